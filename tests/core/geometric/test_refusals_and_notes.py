from dataclasses import replace

import numpy as np
import pytest
from geometry import between, cylinder, face, overhang, pad, two_pins, wall
from random_assemblies import stack

from DimChainWB.core import DimChainError, Link, verify
from DimChainWB.core import geometric as g

FOOT, TOP, EDGE = face("p", "foot", 0, -1), face("p", "top", 10, 1), wall("p", "edge", -20, -1)
BORE, SINK, ASIDE = (
    cylinder("p", name, 8, z, (x, 0), True)
    for name, z, x in (("bore", (0, 8), 0), ("sink", (8, 10), 0), ("aside", (0, 10), 9))
)
DATUMS = [g.Datum(x, each) for x, each in zip("ABCD", (FOOT, EDGE, BORE, ASIDE), strict=True)]


@pytest.mark.parametrize(
    ("kind", "feature", "datums", "options", "reason"),
    [
        ("total_runout", SINK, "C", {"modifier": "M"}, "bounds a surface"),
        ("position", TOP, "A", {"modifier": "L"}, "A plane has no size"),
        ("position", SINK, "A", {"value": 0}, "tolerance of 0"),
        ("parallelism", TOP, "A", {"projected": 5}, "projected zone"),
        ("coaxiality", TOP, "C", {}, "needs a round feature"),
        ("flatness", SINK, "", {}, "needs a flat face"),
        ("symmetry", TOP, "C", {}, "needs a middle"),
        ("flatness", TOP, "A", {}, "takes no datum"),
        ("position", SINK, "", {}, "needs a datum"),
        ("position", SINK, "A B C D", {}, "at most three"),
        ("position", SINK, "A E", {}, "no datum E"),
        ("position", SINK, "A E(M)", {}, "no datum E"),
        ("position", SINK, "A B A", {}, "named twice"),
        ("circular_runout", SINK, "C(M)", {}, "datum of a run-out"),
        ("position", SINK, "A(M)", {}, "Datum A is a plane"),
        ("parallelism", TOP, "B", {}, "not parallel"),
        ("perpendicularity", TOP, "A", {}, "not square"),
        ("coaxiality", SINK, "A", {}, "needs a datum axis"),
        ("coaxiality", SINK, "D", {}, "not on the datum axis"),
        ("symmetry", SINK, "B", {}, "not in the middle"),
        ("symmetry", SINK, "D", {}, "not in the middle"),
        ("position", BORE, "A C", {}, "Datum C depends on p.bore"),
    ],
)
def test_a_frame_that_makes_no_sense(kind, feature, datums, options, reason):
    frame = g.Frame("F", kind, features=feature, datums=datums, **{"value": 0.1, **options})
    with pytest.raises(DimChainError, match=f"F: .*{reason}"):
        g.Drawing(DATUMS, [frame])


def test_two_datums_cannot_depend_on_each_other():
    frames = [g.Frame("F", "position", 0.1, BORE, "D"), g.Frame("G", "position", 0.1, ASIDE, "C")]
    with pytest.raises(DimChainError, match="depends on"):
        g.Drawing(DATUMS, frames)


@pytest.mark.parametrize(
    ("kept", "message"),
    [
        (0, "No joints lead from base to plate"),
        (1, r"free to (slide|turn) on"),
        (2, r"free to turn on \w+, about \(0, 0, 1\)"),
    ],
)
def test_a_free_motion_is_named(kept, message):
    chain = two_pins((250, 0, 0), (0, 1, 0))
    with pytest.raises(DimChainError, match=message):
        replace(chain, joints=chain.joints[:kept])


def test_a_shaft_without_a_shoulder_slides():
    chain = overhang()
    with pytest.raises(DimChainError, match=r"free to slide on \w+, along \(0, 0, 1\)"):
        replace(chain, gap=replace(chain.gap, direction=(0, 0, 1)))


@pytest.mark.parametrize("direction", [(1, 0, 0), (0, 0, 1)])
def test_parts_that_never_fit_are_refused_whether_or_not_the_gap_feels_it(direction):
    chain = two_pins((0, 0, 0), direction)
    seat, first, second = chain.joints
    moved = cylinder("base", "moved", 6, (0, 5), (100.5, 0))
    with pytest.raises(DimChainError, match="fit together"):
        verify(replace(chain, joints=[seat, first, replace(second, second=moved)]))


def test_too_many_parts():
    with pytest.raises(DimChainError, match=r"41 parts .* at most 40"):
        stack(np.random.default_rng(0), 41)


def test_what_is_not_counted_is_listed():
    chain = pad(100)
    top, cone = chain.joints[0].first, g.Feature("base", "cone")
    frames = [g.Frame("F2", "flatness", 0.01, top), g.Frame("F3", "angularity", 0.01, top, "B")]
    drawing = g.Drawing(
        [*chain.drawing.datums, g.Datum("B", cone)], [*chain.drawing.frames, *frames]
    )
    extra = Link("paint", 0, upper=0.01, lower=0)
    told = " ".join(verify(replace(chain, drawing=drawing, stack=[(extra, 1)])).warnings)
    assert "F2 (Flatness | 0.01) is not counted: it refines the form" in told
    assert "F3 (Angularity | 0.01 | B) is not counted: it or its datum is neither flat" in told
    assert "tilt nothing: paint" in told
    assert "taken as perfect" in " ".join(replace(chain, drawing=g.Drawing()).notes)


def test_a_link_of_the_stack_overrides_the_drawing():
    drawing = g.Drawing(sizes=[g.Size(between("h", 10, 10.1), [FOOT, TOP])])
    chain = g.SpatialChain("c", g.Distance(FOOT, TOP), drawing, stack=[(between("h", 10, 10.3), 1)])
    assert verify(chain).maximum == pytest.approx(10.3)


def test_a_distance_to_a_sloping_axis_is_read_at_both_ends():
    pin = g.Cylinder("p", "pin", [(0, 0, 5), (10, 0, 8)], 2)
    check = verify(g.SpatialChain("c", g.Distance(FOOT, pin), g.Drawing()))
    assert (check.minimum, check.maximum) == pytest.approx((5, 8))


@pytest.mark.parametrize(
    ("grade", "runout", "square"), [("H", 0.1, 0.2), ("K", 0.2, 0.4), ("L", 0.5, 0.6)]
)
def test_iso_2768_2_stands_in(grade, runout, square):
    long, short = cylinder("s", "long", 20, (0, 90)), cylinder("s", "short", 10, (90, 110))
    drawing = g.with_general_tolerances(g.Drawing(), [short, long, EDGE, FOOT], grade)
    assert {(x.features[0], x.kind, x.value) for x in drawing.frames} == {
        (short, "circular_runout", runout),
        (EDGE, "perpendicularity", square),
    }
    check = verify(g.SpatialChain("c", g.Distance(long, short, (1, 0, 0)), drawing))
    assert (check.minimum, check.maximum) == pytest.approx((-runout / 2, runout / 2), abs=1e-6)


def test_a_width_cannot_be_located_from_its_own_face():
    frame = g.Frame("F", "position", 0.1, g.Width("p", "thickness", (FOOT, TOP)), "A")
    with pytest.raises(DimChainError, match=r"Datum A depends on p\.foot"):
        g.Drawing(DATUMS, [frame])


def test_two_frames_to_different_datums():
    frames = [g.Frame("F", "position", 0.1, SINK, "D"), g.Frame("G", "position", 0.2, SINK, "C")]
    chain = g.SpatialChain("c", g.Distance(ASIDE, SINK), g.Drawing(DATUMS, frames))
    assert "It follows F, and G only narrows" in " ".join(chain.notes)


def test_two_frames_that_each_hold_one_way():
    back = g.Plane("p", "back", [(x, 10, z) for x in (-20, 20) for z in (0, 10)], (0, 1, 0))
    frames = [
        g.Frame("F", "position", 0.1, ASIDE, "A B"),
        g.Frame("G", "position", 0.4, ASIDE, "A E"),
    ]
    drawing = g.Drawing([*DATUMS, g.Datum("E", back)], frames)
    for base, width in ((EDGE, 0.1), (back, 0.4)):
        chain = g.SpatialChain("c", g.Distance(base, ASIDE), drawing)
        assert verify(chain).width == pytest.approx(width, abs=1e-5)
