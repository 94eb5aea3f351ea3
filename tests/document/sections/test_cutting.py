import json
import math
import time

import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector
from models import SHARED_MODELS, box, face_at, shared_copy, snapshot, solid, tube
from turned import gap_and_loop, gap_between

from DimChainWB.document.measuring.picks import element_at
from DimChainWB.document.sections.cutting import cut_through
from DimChainWB.document.sections.hatching import hatch_lines, patterns_of
from DimChainWB.document.sections.outlines import Outline


@pytest.fixture
def gap(doc):
    """Between two blocks, so that the cut is at y = 5, with x and z as its coordinates."""
    picks = (box(doc, "Left", -30, 10), "Face2"), (box(doc, "Right", -19.95, 10), "Face1")
    doc.recompute()
    return gap_between(*picks)


def exact_area(cap, plane):
    shape = cap.solid.instance.shape().Solids[cap.solid.number]
    sheet = Part.Face(Part.Wire(Part.makeCircle(5000, plane.point_at(0, 0), plane.normal)))
    return shape.common(sheet).Area


def face_hit(cut, x, y, reach=1):
    return element_at(cut.hit(np.array([x, y]), reach).pick)


def others(cut):
    """Where each cap outside the loop begins."""
    return sorted(round(cap.outline.bounds[0, 0]) for cap in cut.caps if not cap.solid.in_loop)


def test_an_outline_with_a_hole_is_filled_and_hatched_around_it():
    squares = [np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * half for half in (5.0, 2.0)]
    lines = np.concatenate([np.stack([s, np.roll(s, 1, axis=0)], axis=1) for s in squares])
    outline = Outline(np.random.default_rng(0).permutation(lines))
    assert outline.area == pytest.approx(84)
    assert [outline.contains(np.array([x, 0.0])) for x in (0, 3, 6)] == [False, True, False]
    hatch = outline.hatch(45, 0.1)
    ways = hatch[:, 1] - hatch[:, 0]
    assert ways[:, 0] == pytest.approx(ways[:, 1])
    assert np.linalg.norm(ways, axis=1).sum() * 0.1 == pytest.approx(84, rel=0.01)


def test_the_gearbox_has_the_caps_of_an_exact_section_and_does_not_change(gearbox):
    def state():
        return snapshot(gearbox), gearbox.Housing.Shape.exportBrepToString()

    before = state()
    cut = cut_through(gearbox, *gap_and_loop(gearbox))
    assert state() == before
    assert len(cut.caps) == 10 and all(cap.solid.in_loop for cap in cut.caps)
    for cap in cut.caps:
        assert cap.outline.area == pytest.approx(exact_area(cap, cut.plane), rel=2e-3)
    assert cut.bounds == pytest.approx(np.array([(-57, -84), (141.2, 72)]), abs=1e-3)


def test_touching_parts_are_hatched_differently(gearbox):
    cut = cut_through(gearbox, *gap_and_loop(gearbox))
    names = [cap.solid.instance.objects[-1].Name for cap in cut.caps]
    patterns = dict(zip(names, patterns_of(cut), strict=True))
    touching = {
        "Housing": ["Cup", "Gasket", "RightCover", "RightBearing"],
        "Shaft": ["LeftBearing", "Gear", "Spacer", "RightBearing", "LeftCover"],
        "Spacer": ["Gear", "RightBearing"],
        "LeftCover": ["Cup", "LeftBearing"],
        "RightCover": ["Gasket", "RightBearing"],
    }
    assert not [(a, b) for a, near in touching.items() for b in near if patterns[a] == patterns[b]]
    for cap, name in zip(cut.caps, names, strict=True):
        assert len(hatch_lines(cap.outline, patterns[name], cut.size)) > 4


def test_the_side_of_a_line_decides_between_touching_parts(gearbox):
    cut = cut_through(gearbox, *gap_and_loop(gearbox))
    for x, label, facing in ((82.9, "Gear", 1), (83.1, "Spacer", -1)):
        face = face_hit(cut, x, 18.5)
        assert (face.instance.label, face.geometry.direction.x) == (label, pytest.approx(facing))
        assert face.geometry.point.x == pytest.approx(83)
    assert face_hit(cut, 122.15, 33).instance.label == "Right cover"  # in the air of the gap
    assert face_hit(cut, 60, 16.5).geometry.radius == pytest.approx(17)
    assert cut.hit(np.array([60, 0]), 1).pick == (gearbox.Gearbox, "Shaft.")
    assert cut.hit(np.array([128, 0]), 1) is None


def test_hidden_parts_are_cut_only_if_they_are_in_the_loop(doc, gap):
    unit = doc.addObject("App::Part", "Unit")
    box(doc, "Shown", 0, 5)
    box(doc, "Hidden", 10, 5).Visibility = False
    box(doc, "Inside", 20, 5, unit)
    box(doc, "Behind", 30, 5, y=20)
    unit.Visibility = doc.Left.Visibility = False
    doc.Inside.Visibility = True
    doc.recompute()
    cut = cut_through(doc, gap)
    assert (others(cut), len(cut.caps)) == ([0], 3)
    cut = cut_through(doc, gap, [element_at((unit, "Inside.Face1"))])
    assert (others(cut), len(cut.caps)) == ([0], 4)


@pytest.mark.parametrize("show_element", [True, False])
def test_arrays(doc, gap, show_element):
    array = doc.addObject("App::Link", "Array")
    array.LinkedObject, array.ShowElement = box(doc, "Source", 500, 5), False
    array.ElementCount = 3
    array.PlacementList = [Placement(Vector(10 * n, 0, 0), Rotation()) for n in range(3)]
    if show_element:
        array.ShowElement = True
    doc.Source.Visibility = False
    doc.recompute()
    array.setElementVisible(array.getSubObjects()[1].rstrip("."), False)
    cut = cut_through(doc, gap)
    assert others(cut) == [0, 20]
    assert face_hit(cut, 24.9, 5).geometry.point.isEqual(Vector(25, 5, 5), 1e-6)


def test_a_mirrored_link(doc, gap):
    wedge = Part.makeBox(10, 10, 10).cut(Part.makeBox(4, 10, 5))
    mirror = doc.addObject("App::Link", "Mirror")
    mirror.LinkedObject, mirror.ScaleVector = solid(doc, "Source", wedge), Vector(-1, 1, 1)
    mirror.Placement.Base = Vector(50, 0, 0)
    doc.recompute()
    cut = cut_through(doc, gap)
    assert others(cut) == [0, 40]
    assert [cap.outline.area for cap in cut.caps[:2]] == pytest.approx([80, 80])
    assert face_hit(cut, 45.9, 2).geometry.point.isEqual(Vector(46, 5, 2.5), 1e-6)


def test_a_link_that_keeps_the_placement_of_its_source(doc, gap):
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.LinkTransform = box(doc, "Source", 7, 5), True
    link.Placement = Placement(Vector(50, 0, 0), Rotation())
    doc.recompute()
    assert others(cut_through(doc, gap)) == [7, 57]


def test_of_long_parts_the_stretch_at_the_gap_is_framed(doc):
    post, stop = box(doc, "Post", 0, 10, height=900), box(doc, "Stop", 10.1, 9.9, z=500)
    doc.recompute()
    cut = cut_through(doc, gap_between((post, "Face2"), (stop, "Face1")))
    assert cut.bounds == pytest.approx(np.array([(0, 475), (20, 535)]))


def test_the_solids_of_one_shape_are_parts_of_their_own(doc):
    rings = solid(doc, "Rings", Part.Compound([tube(20, 10, x, 5) for x in (0, 5, 10.1)]))
    cut = cut_through(doc, gap_between(face_at(rings, "", 10), face_at(rings, "", 10.1)))
    assert (others(cut), len(cut.caps)) == ([0], 3)
    assert face_hit(cut, 4.9, 7).pick == face_at(rings, "", 5, facing=1)
    assert face_hit(cut, 5.1, 7).pick == face_at(rings, "", 5, facing=-1)


def test_a_bore_across_the_cut_is_round(doc, gap):
    solid(doc, "Pin", Part.makeCylinder(4, 10, Vector(0, 0, 5), Vector(0, 1, 0)))
    outline = cut_through(doc, gap).caps[0].outline
    assert np.linalg.norm(outline.lines - (0, 5), axis=2) == pytest.approx(4)
    assert outline.area == pytest.approx(16 * math.pi, rel=2e-3)


def test_caps_are_kept_until_their_part_changes(doc, gap):
    block = box(doc, "Block", 0, 5)
    doc.recompute()
    first = cut_through(doc, gap).caps[0]
    assert cut_through(doc, gap).caps[0].outline is first.outline
    block.Placement.Base = Vector(7, 0, 0)
    doc.recompute()
    assert others(cut_through(doc, gap)) == [7]
    block.Length = 8
    doc.recompute()
    assert cut_through(doc, gap).caps[0].outline.area == pytest.approx(80)
    assert not first.solid.is_current


def test_a_thousand_parts(doc, gap):
    for n in range(1000):
        corner = Vector(10 * (n % 20), 10 * (n // 100), 10 * (n // 20 % 5))
        solid(doc, "Part", Part.makeBox(10, 10, 10, corner))
    start = time.process_time()
    cut = cut_through(doc, gap)
    patterns_of(cut)
    assert len(cut.caps) == 102
    assert time.process_time() - start < 5


@pytest.mark.slow
@pytest.mark.parametrize("name", ["delta_printer/bearing_ujoint.FCStd", "car/motor4.FCStd"])
def test_real_models(tmp_path, name):
    folder, file = name.split("/")
    (tmp_path / "real").mkdir()
    doc = FreeCAD.openDocument(str(shared_copy(f"real/{folder}", tmp_path) / file))
    for *picks, size in json.loads((SHARED_MODELS / "real" / "gaps.json").read_text())[name][:2]:
        cut = cut_through(doc, gap_between(*((doc.getObject(o), face) for o, face in picks)))
        width, height = np.ptp(cut.slits[0], axis=0)
        assert width == pytest.approx(size, abs=1e-4) and height > 0
        caps = [cap for cap in cut.caps if cap.solid.in_loop]
        assert len(caps) == 2
        for cap in caps:
            assert cap.outline.area == pytest.approx(exact_area(cap, cut.plane), rel=0.01)
