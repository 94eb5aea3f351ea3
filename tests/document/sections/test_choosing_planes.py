import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from models import TILTED, box, cylinder_of, face_at, find, solid, tube
from turned import gap_and_loop, gap_between

from DimChainWB.document.measuring.picks import element_at
from DimChainWB.document.sections.choosing import choose_plane
from DimChainWB.document.sections.cutting import cut_through

X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)


def holds(plane, *points):
    return all(abs(plane.coordinates_of(point)[2]) < 1e-6 for point in points)


def passes_through(plane, element):
    sheet = Part.Plane(plane.point_at(0, 0), plane.normal).toShape()
    return element.shape.section(sheet).Length > 0.01


def test_the_gearbox_is_seen_from_the_front_through_its_axis(gearbox):
    cut = cut_through(gearbox, *gap_and_loop(gearbox))
    assert (cut.plane.right, cut.plane.up, cut.plane.normal) == (X, Z, -Y)
    assert holds(cut.plane, Vector())
    assert cut.slits[..., 0].ravel() == pytest.approx([122, 122.2] * 2)
    assert cut.slits[..., 1].round(1).tolist() == [[31, 36], [-36, -31]]


@pytest.mark.parametrize("placement", [TILTED, Placement(Vector(5, 6, 7), Rotation(Y, -90))])
def test_a_turned_gearbox_is_cut_upright_through_its_axis(gearbox, placement):
    gearbox.Gearbox.Placement = placement
    gearbox.recompute()
    gap, loop = gap_and_loop(gearbox)
    plane = choose_plane(gap, loop)
    assert holds(plane, placement.Base, placement.multVec(X * 100), placement.Base + Z * 100)
    assert plane.right.cross(gap.direction).Length < 1e-9 and plane.up.z >= -1e-9
    assert plane.rotation.multVec(Z).isEqual(plane.normal, 1e-9)


def test_it_passes_through_a_small_common_area(doc):
    box(doc, "Wide", 0, 10, width=100)
    box(doc, "Corner", 10.05, 10, y=99.5, width=100, z=8)
    doc.recompute()
    cut = cut_through(doc, gap_between((doc.Wide, "Face2"), (doc.Corner, "Face1")))
    assert 99.5 < cut.plane.point_at(0, 0).y < 100 and cut.plane.up == Z
    assert cut.slits == pytest.approx(np.array([[(10, 8), (10.05, 10)]]))


def test_the_common_area_counts_for_more_than_the_axis(doc):
    ring = solid(doc, "Ring", tube(100, 80, 0, 10))
    box(doc, "Finger", 10.1, 5, y=30, width=3, z=30, height=3)
    gap = gap_between(face_at(ring, "", 10), (doc.Finger, "Face1"))
    cut = cut_through(doc, gap)
    assert all(passes_through(cut.plane, element) for element in gap.elements)
    assert np.ptp(cut.slits[0, :, 1]) > 1


def test_it_slants_to_cut_more_of_the_loop(doc):
    disc, plate = (solid(doc, "Disc", tube(100, 0, x, 10)) for x in (0, 20))
    boss = solid(doc, "Boss", tube(10, 0, 20.1, 0.05))
    pin = solid(doc, "Pin", tube(4, 0, 10, 10).translated(Vector(0, 30, 20)))
    gap = gap_between(face_at(plate, "", 20), face_at(boss, "", 20.1))
    loop = [element_at(face_at(part, "", 10)) for part in (pin, disc)]
    assert choose_plane(gap).up == Z
    assert holds(choose_plane(gap, loop), Vector(), Vector(0, 30, 20))


def test_faces_that_do_not_face_each_other_are_both_cut(doc):
    box(doc, "Low", 0, 10)
    box(doc, "High", 12, 10, y=40, z=25)
    doc.recompute()
    gap = gap_between((doc.Low, "Face2"), (doc.High, "Face1"))
    cut = cut_through(doc, gap)
    assert all(passes_through(cut.plane, element) for element in gap.elements)
    assert np.ptp(cut.slits[0], axis=0) == pytest.approx((2, 0))


def test_a_fit_is_cut_along_its_axis_and_shows_its_clearance(doc):
    shaft, bush = solid(doc, "Shaft", tube(19.98, 0, 0, 50)), solid(doc, "Bush", tube(30, 20, 5, 9))
    picks = cylinder_of(shaft, "", 19.98), cylinder_of(bush, "", 20)
    shaft.Placement = Placement(Vector(0, 3, 4), Rotation(X, 11))
    bush.Placement = Placement(Vector(0, 3, 4), Rotation(X, 64))
    doc.recompute()
    cut = cut_through(doc, gap_between(*picks))
    assert holds(cut.plane, Vector(0, 3, 4)) and (cut.plane.right, cut.plane.up) == (X, Z)
    slits = [[(5, 13.99), (14, 14)], [(5, -5.99), (14, -6)]]
    assert cut.is_radial and cut.slits == pytest.approx(np.array(slits))
    parts = [cut.hit(np.array([8, y]), 0) for y in (13.989, 13.995, 14.001)]
    assert [hit and hit.pick[0] for hit in parts] == [shaft, None, bush]


def test_a_centre_distance_is_cut_through_both_axes(doc):
    one = solid(doc, "One", tube(10, 0, 0, 30))
    other = solid(doc, "Other", tube(8, 0, 0, 30).translated(Vector(0, 30, 40)))
    cut = cut_through(doc, gap_between(cylinder_of(one, "", 10), cylinder_of(other, "", 8)))
    assert holds(cut.plane, Vector(), X, Vector(0, 30, 40))
    assert np.ptp(cut.slits[0], axis=0) == pytest.approx((50, 30))


@pytest.mark.parametrize("y", [0, 10])
@pytest.mark.parametrize("kind", ["Vertex", "Edge"])
def test_corners_and_edges_leave_their_parts_in_view(doc, kind, y):
    def corner(part, x):
        at = Vector(x, y, 10 if kind == "Vertex" else 5)
        return find(part, "", lambda e: e.BoundBox.Center.isEqual(at, 1e-6), kind)

    gap = gap_between(corner(box(doc, "One", 0, 10), 10), corner(box(doc, "Other", 13, 10), 13))
    cut = cut_through(doc, gap)
    assert holds(cut.plane, *(element.geometry.point for element in gap.elements))
    assert [cap.outline.area for cap in cut.caps] == pytest.approx([100, 100])
    assert np.ptp(cut.slits[0], axis=0) == pytest.approx((3, 0))


def test_datums(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    near, far = (body.newObject("PartDesign::Plane", "Datum") for _ in range(2))
    line = body.newObject("PartDesign::Line", "Line")
    near.Placement, far.Placement = (
        Placement(Vector(x, 500, 0), Rotation(Y, 90)) for x in (12, 20)
    )
    line.Placement = FreeCAD.Placement(Vector(15, 4, 900), Rotation())
    face = box(doc, "Block", 0, 10), "Face2"
    doc.recompute()
    for datum, distance in ((near, 2), (line, 5)):
        cut = cut_through(doc, gap_between(face, datum))
        assert [cap.outline.area for cap in cut.caps] == pytest.approx([100])
        assert np.ptp(cut.slits[0], axis=0) == pytest.approx((distance, 10))
    cut = cut_through(doc, gap_between(near, far))
    assert np.ptp(cut.slits[0], axis=0) == pytest.approx((8, 0)) and np.isfinite(cut.size)
