"""What PartReader makes of a part's faces and marks. Figures follow from the plate's sizes."""

import numpy as np
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from models import TILTED, box, solid, tube
from plates import BLIND, CONE, HOLES, Plate, X, Y, Z

from DimChainWB import api
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import Cylinder, Feature, Plane, Width
from DimChainWB.document.geometric.reading import PartReader, has_marks, owner_named
from DimChainWB.document.measuring.picks import element_at


@pytest.fixture
def plate(doc):
    return Plate.made(doc)


def marks_at(pick):
    return PartReader().marks(element_at(pick))


def link_to(part, name="Copy", **properties):
    link = part.Document.addObject("App::Link", name)
    link.LinkedObject = part
    for key, value in properties.items():
        setattr(link, key, value)
    part.Document.recompute()
    return link


def test_either_half_and_the_rim_stand_for_the_whole_hole(plate):
    reader, halves = PartReader(), plate.round(*HOLES[1])
    assert len(halves) == 2
    arc = next(e for e in plate.part.getSubObject(halves[1][1]).Edges if e.Length > 12)
    number = next(n for n, e in enumerate(plate.part.Shape.Edges, 1) if e.isSame(arc))
    (hole,) = {
        reader.feature(element_at(p)) for p in (*halves[::-1], (plate.part, f"Edge{number}"))
    }
    assert (type(hole), hole.diameter, hole.hollow, hole.part) == (Cylinder, 8, True, "Plate")
    assert sorted(hole.ends) == [pytest.approx((65, 10, 0)), pytest.approx((65, 10, 10))]
    assert reader.element(hole).pick == halves[0]
    api.add_frame([*halves, (plate.part, f"Edge{number}")], "cylindricity", 0.02)
    assert marks_at(halves[0]).frames[0].features == (hole,)


def test_two_journals_of_one_diameter_stay_two_features(doc):
    shape = tube(20, 0, 0, 10).fuse(tube(30, 0, 10, 40)).fuse(tube(20, 0, 50, 4))
    shaft = Plate(solid(doc, "Shaft", shape.fuse(tube(20, 0, 54, 6))))
    doc.recompute()
    reader, picks = PartReader(), shaft.faces(lambda f: getattr(f.Surface, "Radius", 0) == 10)
    journals = {reader.feature(element_at(pick)) for pick in picks}
    assert len(picks) == 3
    assert sorted(sorted(round(end[0]) for end in j.ends) for j in journals) == [[0, 10], [50, 60]]


@pytest.mark.parametrize("scale", [(1, 1, 1), (1, 1, -1), (-1, 1, 1)])
def test_marks_are_placed_on_every_copy(plate, scale):
    plate.part.Placement = Placement(Vector(7, 8, 9), Rotation(X, 20))
    plate.add_datums()
    api.add_frame(plate.round(*BLIND), "position", 0.2, ["A", "B", "C"])
    copy = Plate(plate.part, link_to(plate.part, Placement=TILTED, ScaleVector=Vector(*scale)))
    marks = marks_at(copy.flat(Z, 10))

    def placed(*point):
        return np.array(TILTED.multVec(Vector(*np.multiply(point, scale))))

    (hole,), (bottom,) = marks.frames[0].features, marks.datums[0].features
    assert hole.points == pytest.approx(np.array([placed(*BLIND, 6), placed(*BLIND, 0)]))
    assert bottom.direction == pytest.approx(placed(0, 0, -1) - placed(0, 0, 0))
    corners = [placed(x, y, 0) for x in (0, 80) for y in (0, 40)]
    assert all(np.linalg.norm(bottom.points - c, axis=1).min() < 1e-6 for c in corners)
    assert hole.part == "Copy" and hole.hollow and not marks.problems


@pytest.mark.parametrize("way", [1, -1])
def test_a_drilled_hole_ends_at_its_mouth(doc, way):
    drill = Part.makeCylinder(3, 7, Vector(0, 0, 3)).fuse(Part.makeCone(0, 3, 2, Z))
    if way < 0:  # the same hole, with its surface's axis the other way round
        drill = Part.makeCylinder(3, 7, Z * 10, -Z).fuse(Part.makeCone(0, 3, 2, Z))
    block = Plate(solid(doc, "Block", Part.makeBox(20, 20, 10, Vector(-10, -10, 0)).cut(drill)))
    doc.recompute()
    (pick,) = block.faces(lambda face: "Cylinder" in face.Surface.TypeId)
    assert PartReader().feature(element_at(pick)).points[:, 2] == pytest.approx([3, 10])


def test_array_elements_and_namesakes_are_parts_of_their_own(plate):
    plate.add_datums()
    api.add_frame(plate.holes, "position", 0.2, ["A", "B", "C"], "M", size="H7")
    array = link_to(plate.part, "Row", ShowElement=False, ElementCount=2)
    array.PlacementList = [Placement(Y * 50 * n, Rotation()) for n in (1, 2)]
    reader, copies = PartReader(), [Plate(plate.part, array, f"{n}.") for n in (0, 1)]
    first, second = (reader.marks(element_at(copy.flat(Z, 0))) for copy in copies)
    assert [m.frames[0].features[0].centre[1] for m in (first, second)] == pytest.approx([60, 110])
    both = Drawing(*(getattr(first, n) + getattr(second, n) for n in ("datums", "frames", "sizes")))
    assert (list(both.links), len(both.sizes)) == (["S1", "F1"], 4)
    assert both.size_of(second.frames[0].features[1]).zone == (0.015, 0)
    assert owner_named(plate.part.Document, "F1") is first.objects["F1"]


def test_slots_are_paired_across_their_air_in_any_order(plate):
    plate.add_datums()
    walls = [plate.flat(X, x) for x in (39, 41, 47, 33)]
    api.add_frame(walls, "position", 0.1, ["A", "C"], size="+0.1/0")
    api.add_frame(walls[:2], "parallelism", 0.1, ["C"])
    api.add_frame(walls[:2], "parallelism", 0.1, ["C"], "M")
    slots, faces, rib = marks_at(walls[0]).frames
    assert sorted((w.centre[0], w.size, w.inwards) for w in slots.features) == [
        pytest.approx((36, 6, 1)),
        pytest.approx((44, 6, 1)),
    ]
    assert [type(each) for each in (*faces.features, *rib.features)] == [Plane, Plane, Width]
    assert (rib.features[0].size, rib.features[0].inwards) == (pytest.approx(2), -1)


def test_a_cone_carries_a_frame(plate):
    plate.add_datums()
    api.add_frame(plate.round(*CONE), "surface_profile", 0.3, ["A"])
    reader = PartReader()
    (cone,) = reader.marks(element_at(plate.flat(Z, 0))).frames[0].features
    assert type(cone) is Feature and reader.element(cone).pick == plate.round(*CONE)[0]


def test_noise_is_snapped_and_a_real_tilt_is_not(doc):
    blocks = [box(doc, f"Block{n}", 20 * n, 10) for n in range(3)]
    for block, degrees in zip(blocks, (0, 0.01, 1), strict=True):
        block.Placement.Rotation = Rotation(Vector(1, 2, 3), degrees)
    doc.recompute()
    reader = PartReader()
    picks = [(0, "Face6"), (1, "Face5"), (1, "Face2"), (1, "Face4"), (2, "Face6")]
    top, under, side, back, tilted = (
        reader.feature(element_at((blocks[n], name))).direction for n, name in picks
    )
    assert (under == -top).all()
    assert np.abs([top @ side, top @ back, side @ back]).max() < 1e-15
    assert np.linalg.norm(tilted - top) > 0.005


def test_each_solid_has_its_own_letters(doc):
    pair = solid(doc, "Pair", Part.makeCompound([tube(9, 0, x, 5) for x in (0, 10)]))
    doc.recompute()
    assert not has_marks(pair)
    first, second = (api.add_datum((pair, name), "A") for name in ("Face1", "Face4"))
    frame = api.add_frame((pair, "Face5"), "total_runout", 0.1, ["A"])
    api.edit_datum(first, letter="B")
    assert frame.Datums == ["A"] and has_marks(pair)
    assert marks_at((pair, "Face6")).objects == {"A": second, "F1": frame}
    with pytest.raises(api.DimChainError, match="different parts"):
        api.add_frame([(pair, "Face1"), (pair, "Face4")], "roundness", 0.1)
