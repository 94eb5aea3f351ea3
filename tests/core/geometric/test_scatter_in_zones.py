"""Statistics beside plain simulations of the scatter that the manual states."""

from dataclasses import replace

import numpy as np
import pytest
from geometry import between, casters, cylinder, face, overhang, pad, two_pins, wall
from scipy.stats import norm

from DimChainWB.core import Link, simulate, verify
from DimChainWB.core import geometric as g

COUNT = 400_000


def normal(rng, least, most):
    return rng.normal((least + most) / 2, (most - least) / 6, COUNT)


def of_the_casters(rng):
    total = 50 + normal(rng, -0.25, 0.25) + normal(rng, -0.25, 0.25)
    for hole in (normal(rng, 11, 11.5) for _ in range(2)):
        total += (
            normal(rng, -1, 1) * (hole - 10.5) / 2 + rng.uniform(-1, 1, COUNT) * (hole - 10) / 2
        )
    return total, total


def of_the_pad(rng):
    """The shift, then two tilts that together reach what it leaves at a corner."""
    shift = normal(rng, -0.05, 0.05)
    rise = 10 + shift + normal(rng, -1, 1) * np.maximum(0.05 - abs(shift), 0) / 2**0.5 * 100 / 20
    return rise, rise


def of_the_shaft(rng):
    offset = sum(lever * normal(rng, -0.01, 0.01) for lever in (-0.4, 1.4, 1))
    return offset - 1.8 * 0.005, offset + 1.8 * 0.005


def of_the_plate(rng):
    first, second = ((normal(rng, 6.03, 6.05) - normal(rng, 5.992, 6)) / 2 for _ in range(2))
    return -1.5 * first - 2.5 * second, 1.5 * first + 2.5 * second


CASES = {
    "casters": (lambda: casters(floating=0, with_float=1), of_the_casters, 48.8, 51.3),
    "pad": (lambda: pad(100), of_the_pad, 9.88, 10.13),
    "shaft": (overhang, of_the_shaft, -0.023, 0.025),
    "plate": (lambda: two_pins((250, 0, 0), (0, 1, 0)), of_the_plate, -1, 0.098),
}


@pytest.mark.parametrize("case", CASES)
def test_the_reject_rate(case):
    make, plain, low, high = CASES[case]
    chain = replace(make(), minimum=low, maximum=high, method="statistical")
    least, greatest = plain(np.random.default_rng(0))
    rate = np.mean((least < low) | (greatest > high))
    assert verify(chain).reject_rate == pytest.approx(rate, rel=0.2)
    assert simulate(chain, 8000 if case == "plate" else COUNT).reject_rate == pytest.approx(
        rate, rel=0.2
    )


@pytest.mark.parametrize("case", ["casters", "pad", "shaft"])
def test_limits_for_a_ppm_target_hold_it(case):
    make, plain, *_ = CASES[case]
    check = verify(replace(make(), method="statistical", ppm=1000))
    least, greatest = plain(np.random.default_rng(0))
    assert 5e-4 < np.mean((least < check.minimum) | (greatest > check.maximum)) < 1.15e-3


@pytest.mark.parametrize("case", ["casters", "pad"])
def test_sigma_and_cpk(case):
    make, plain, low, high = CASES[case]
    check = verify(replace(make(), minimum=low, maximum=high, method="statistical"))
    values, _ = plain(np.random.default_rng(0))
    assert check.std == pytest.approx(values.std(), rel=0.02)
    assert check.cpk == pytest.approx((values.mean() - low) / 3 / values.std(), rel=0.02)


def on_two_pins(*values):
    """The holes have 0.05 of play, and one frame for each value."""
    top, under = face("base", "top", 0, 1), face("lid", "under", 0, -1)
    back = g.Plane("lid", "back", [(x, 9, z) for x in (0, 99) for z in (0, 5)], (0, 1, 0))
    holes = [cylinder("lid", f"h{x}", 6.05, (2, 2), (x, 0), True) for x in (0, 100)]
    pins = [cylinder("base", f"p{x}", 6, (0, 5), (x, 0)) for x in (0, 100)]
    datums = [
        g.Datum("A", under),
        g.Datum("B", back),
        g.Datum("C", end := wall("lid", "c", -9, -1)),
    ]
    systems = zip(values, (["A", "B", "C"], ["A"]), strict=False)
    frames = [g.Frame(f"F{value}", "position", value, holes, own) for value, own in systems]
    joints = [g.Seat(top, under), *map(g.Fit, holes, pins)]
    gap = g.Distance(pins[0], end, (1, 0, 0), [(-9, 0, 2)])
    return g.SpatialChain("c", gap, g.Drawing(datums, frames), joints)


@pytest.mark.parametrize("values", [(0.15,), (0.8, 0.15)])
def test_two_pins_jam_when_the_spacing_is_off_by_more_than_the_play(values):
    chain, expected = on_two_pins(*values), 2 * norm.sf(0.05 / (2**0.5 * 0.15 / 6))
    least, most = verify(chain).misfit_interval
    assert least < expected < most
    assert simulate(chain, 5000).undefined / 5000 == pytest.approx(expected, abs=0.02)


def test_the_upper_segment_of_a_composite_frame_moves_the_whole_pattern():
    check = verify(replace(on_two_pins(0.8, 0.05), method="statistical"))
    assert check.std == pytest.approx(0.75 / 6, rel=0.05)
    assert check.contributions["F0.8"] > 0.95


def hole_and_step(modifier):
    edge, step = wall("p", "edge", 0, -1), wall("p", "step", 50, 1)
    hole = cylinder("p", "hole", 10, (0, 10), (20, 0), True)
    centre, on = Link("centre", 20), between("on", 30, 30.06)
    sizes = [g.Size(centre, [edge, hole]), g.Size(on, [hole, step])]
    sizes.append(g.Size(between("bore", 10, 10.1), hole))
    frames = [g.Frame("F", "position", 0.1, hole, ["A"], modifier=modifier)]
    drawing, stack = g.Drawing([g.Datum("A", edge)], frames, sizes), [(centre, 1), (on, 1)]
    gap = g.Distance(edge, step, at=[step.centre])
    return g.FramedChain("c", stack, drawing), g.SpatialChain("c", gap, drawing, stack=stack)


@pytest.mark.parametrize("modifier", [None, "M", "L"])
def test_without_a_lever_one_direction_and_3d_agree(modifier):
    half = 0.1 if modifier else 0.05
    for chain in hole_and_step(modifier):
        check = verify(chain)
        assert (check.minimum, check.maximum) == pytest.approx((50 - half, 50.06 + half), abs=1e-6)
        assert check.std == pytest.approx(np.hypot(0.0252 if modifier else 0.1 / 6, 0.01), rel=0.02)


def test_a_simulation_of_programmes_can_be_cancelled_soon():
    result = simulate(two_pins((250, 0, 0), (0, 1, 0)), 10**9, cancel=lambda: True)
    assert result.samples < 20_000


def test_the_angle_between_parallel_faces_is_that_of_the_tilt():
    chain = pad(0, 0.002)
    stack = [(Link("paint", 0, upper=0.5, lower=0), 1)]
    angle = replace(chain, gap=g.Angle(*chain.gap.features), stack=stack)
    tilts = np.random.default_rng(0).normal(0, 0.001 / 3 / 2**0.5, (2, COUNT)) / [[20], [10]]
    assert simulate(angle, 50_000).mean == pytest.approx(
        np.degrees(np.hypot(*tilts)).mean(), rel=0.03
    )
    assert verify(angle).maximum == pytest.approx(np.degrees(0.002 / 20), rel=0.002)
