"""Figures from SOLIDWORKS' TolAnalyst help, ASME Y14.5's appendix B, Cogorno and Drake."""

import math

import pytest
from geometry import between, casters, cylinder, face, overhang, pad, two_pins, wall

from DimChainWB.core import Link, verify
from DimChainWB.core import geometric as g


def limits(chain):
    check = verify(chain)
    return check.minimum, check.maximum


@pytest.mark.parametrize(
    ("floating", "with_float", "expected"),
    [(0, 0, (48.5, 51.5)), (0, 1, (47, 53)), (1, 0, (48, 52)), (1, 1, (46, 54))],
)
def test_the_casters(floating, with_float, expected):
    chain = casters(floating=floating, with_float=with_float)
    assert limits(chain) == pytest.approx(expected)
    assert len(chain.basic) == 3
    assert {row.kind for row in chain.rows} == {"position", "bonus", *["float"] * with_float}
    assert sum(verify(chain).contributions.values()) == pytest.approx(1)


@pytest.mark.parametrize(
    ("hollow", "size", "value", "modifier", "expected"),
    [
        (True, (0.073, 0.077), 0.005, "L", (0.064, 0.082)),
        (True, (0.073, 0.077), 0.001, "M", (0.072, 0.082)),
        (True, (0.073, 0.077), 0.005, None, (0.068, 0.082)),
        (True, (0.52, 0.56), 0.02, "M", (0.5, 0.62)),
        (False, (1, 1.01), 0.01, "M", (0.98, 1.02)),
    ],
)
def test_the_boundaries_of_a_hole_and_a_pin(hollow, size, value, modifier, expected):
    edge, hole = wall("p", "edge", 0, -1), cylinder("p", "hole", size[0], (0, 10), (5, 0), hollow)
    centre, diameter = Link("centre", 5), between("d", *size)
    drawing = g.Drawing(
        [g.Datum("A", [edge])],
        [g.Frame("F", "position", value, [hole], ["A"], modifier=modifier)],
        [g.Size(centre, [edge, hole]), g.Size(diameter, [hole])],
    )
    far_side = g.FramedChain("far", [(centre, 1), (diameter, 0.5)], drawing)
    assert [2 * (end - 5) for end in limits(far_side)] == pytest.approx(expected)


def bolted(bolt, hole, values, *, fixed, depth=8, cover=12, projected=None):
    def holes(part, diameter, z):
        return [cylinder(part, f"h{x}", diameter, z, (x, 0), True) for x in (0, 50)]

    lower, upper = (
        holes("base", bolt if fixed else hole, (-depth, 0)),
        holes("lid", hole, (0, cover)),
    )
    bolts = [cylinder(f"bolt{x}", "shank", bolt, (-depth, cover), (x, 0)) for x in (0, 50)]
    top, under = face("base", "top", 0, 1), face("lid", "under", 0, -1)
    frames = [
        g.Frame("F1", "position", values[0], lower, ["A"], projected=projected),
        g.Frame("F2", "position", values[1], upper, ["A"], modifier="M"),
    ]
    size = between("hole", hole, hole + 0.2)
    sizes = [g.Size(size, [each]) for each in upper + lower * (not fixed)]
    drawing = g.Drawing([g.Datum("A", [top]), g.Datum("A", [under])], frames, sizes)
    return drawing, [*map(g.Fit, lower, bolts), *map(g.Fit, upper, bolts)], top


@pytest.mark.parametrize(
    ("bolt", "values", "options", "expected"),
    [
        (0.25, (0.02, 0.02), {"fixed": False}, None),
        (0.25, (0.024, 0), {"fixed": True, "projected": 12}, 0.274),
        (6.35, (0.4, 0.2), {"fixed": True}, 8.15),
        (6.35, (0.4, 0.2), {"fixed": True, "projected": 12}, 6.95),
    ],
)
def test_the_smallest_clearance_hole(bolt, values, options, expected):
    expected = expected or 0.27
    for hole, assembles in ((expected, True), (expected - 0.001, False)):
        (pattern,) = g.bolt_patterns(*bolted(bolt, hole, values, **options)[:2])
        assert pattern.smallest_hole == pytest.approx(expected)
        assert pattern.always_assembles is assembles
        assert pattern.kind == ("fixed" if options["fixed"] else "floating")


@pytest.mark.parametrize(("projected", "expected"), [(None, 0.8), (12, 0.2)])
def test_a_screw_leans_in_its_tapped_hole(projected, expected):
    drawing, fits, top = bolted(6.35, 8, (0.4, 0.2), fixed=True, projected=projected)
    gap = g.Distance(top, fits[0].second, (1, 0, 0), [(0, 0, 12)])
    chain = g.SpatialChain("lean", gap, drawing, fits[:1])
    assert limits(chain) == pytest.approx((-expected, expected))


def test_a_stepped_pin_with_its_datum_at_m():
    def steps(part, diameters, value, hollow):
        large, small = (
            cylinder(part, f"d{z}", d, (z, z + 10), hollow=hollow)
            for d, z in zip(diameters, (0, 10), strict=True)
        )
        zone = {"upper": 0.05, "lower": 0} if hollow else {"upper": 0, "lower": -0.05}
        sizes = [g.Size(Link(x.label, x.diameter, **zone), [x]) for x in (large, small)]
        frame = g.Frame(part, "position", value, [small], ["A(M)"], modifier="M")
        return large, small, g.Datum("A", [large]), frame, sizes

    pin, bore = steps("pin", (19.95, 9.95), 0.04, False), steps("bore", (20, 10), 0.06, True)
    drawing = g.Drawing([pin[2], bore[2]], [pin[3], bore[3]], pin[4] + bore[4])
    (pattern,) = g.bolt_patterns(drawing, [g.Fit(bore[0], pin[0]), g.Fit(bore[1], pin[1])])
    assert pattern.spare == 0
    stack = [(Link("none", 0, upper=0, lower=0), 1)]
    offset = g.FramedChain("offset", stack, drawing, crossings=[(pin[0], pin[1], 1)])
    assert limits(offset) == pytest.approx((-0.07, 0.07))
    assert [row.kind for row in offset.rows] == ["position", "bonus", "datum shift"]


@pytest.mark.parametrize(
    ("point", "direction", "expected"),
    [
        ((50, 0, 0), (0, 1, 0), 0.029),
        ((250, 0, 0), (0, 1, 0), 0.116),
        ((0, 80, 0), (1, 0, 0), 0.0547171),
    ],
)
def test_a_plate_floats_on_two_pins(point, direction, expected):
    assert limits(two_pins(point, direction)) == pytest.approx((-expected, expected), abs=1e-6)


def test_a_plate_turns_on_two_pins():
    greatest = limits(two_pins((0, 0, 0), (1, 0, 0), angle=True))[1]
    assert math.radians(greatest - 90) == pytest.approx(0.58e-3, abs=1e-8)


def test_the_overhung_shaft():
    check = verify(overhang())
    assert (check.minimum, check.maximum) == pytest.approx((-0.037, 0.037), abs=1e-6)
    assert list(check.ratios.values()) == pytest.approx([0.4, 1.4, 1])
    assert sum(check.contributions.values()) == pytest.approx(1)
    assert check.contributions["F1"] == pytest.approx(0.014 / 0.037)


@pytest.mark.parametrize(
    ("x", "parallelism", "expected"),
    [(0, None, 0.05), (20, None, 0.05), (100, None, 0.25), (100, 0.02, 0.09)],
)
def test_the_tilting_pad(x, parallelism, expected):
    assert limits(pad(x, parallelism)) == pytest.approx((10 - expected, 10 + expected))
