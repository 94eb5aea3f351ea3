"""The worst case beside a search over parts that are placed by exact rigid motions."""

from dataclasses import replace

import four_pins
import numpy as np
import pytest
import random_assemblies
from geometry import between, cylinder, disc, face, pad
from random_assemblies import KINDS, elsewhere
from rigid import extremes

from DimChainWB.core import geometric as g
from DimChainWB.core import simulate, verify
from DimChainWB.core.geometric.space import model
from DimChainWB.core.geometric.space.sampling import Sampler

pytestmark = pytest.mark.full_run_only


def worst(chain):
    return np.array([case.value for case in chain.worst_cases])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", KINDS)
def test_exact_parts_reach_the_worst_case_and_do_not_leave_it(kind, seed):
    chain, gap = kind(np.random.default_rng(seed))
    beyond = (extremes(gap, trials=150, rounds=50) - worst(chain)) * [-1, 1] / np.ptp(worst(chain))
    assert beyond.max() < 0.002
    assert beyond.min() > -0.01


@pytest.mark.parametrize("seed", range(4, 10))
@pytest.mark.parametrize("kind", KINDS)
def test_neither_the_orientation_nor_any_order_matters(kind, seed):
    rng = np.random.default_rng(seed)
    chain, _ = kind(rng)
    assert worst(elsewhere(chain, rng)) == pytest.approx(worst(chain), abs=2e-5)


def test_many_faces_that_only_touch_err_on_the_safe_side():
    chain, gap = random_assemblies.rings(np.random.default_rng(0), 5, "pressed")
    beyond = (extremes(gap, trials=100, rounds=40) - worst(chain)) * [-1, 1] / np.ptp(worst(chain))
    assert -0.15 < beyond.min() <= beyond.max() < 0.002


def test_the_columns_grow_as_far_as_they_must(monkeypatch):
    chain, _ = random_assemblies.shaft(np.random.default_rng(1))
    monkeypatch.setattr(model, "_COLUMNS_PER_FEATURE", 1)
    grown = model.Model(chain.gap, chain.drawing, chain.joints)
    assert grown.columns.count > len(grown.features) + 4
    assert grown.readings == pytest.approx(chain.model.readings)


def slacks(samples):
    own = four_pins.chain().model
    return Sampler(own, four_pins.SIDES).play.slack(four_pins.as_vectors(own, samples))


def test_four_pins_have_the_slack_that_otaf_finds():
    assert slacks(four_pins.SAMPLES) == pytest.approx(four_pins.SLACKS, abs=1e-6)


def test_four_pins_jam_as_often_as_in_otaf():
    samples = four_pins.drawn(4000)
    found = slacks(samples)
    assert found[:40] == pytest.approx([*map(four_pins.slack_by_scipy, samples[:40])], abs=1e-6)
    assert 0.041 < np.mean(found < 0) < 0.064


def test_verify_and_simulate_agree_on_what_jams():
    chain = four_pins.chain()
    intervals = verify(chain).misfit_interval, simulate(chain, 1000).reject_interval
    lows, highs = zip(*intervals, strict=True)
    assert 0 < max(lows) < min(highs)


@pytest.mark.parametrize(("shut", "expected"), [(True, (19.95, 20.1)), (False, (20.25, 20.4))])
def test_a_roller_lies_on_a_face(shut, expected):
    foot, top = face("bed", "foot", 0, -1), face("bed", "top", 10, 1)
    roller = g.Cylinder("roller", "rim", [(-20, 0, 20.3), (20, 0, 20.3)], 20)
    sizes = [g.Size(between("h", 10, 10.1), [foot, top]), g.Size(between("d", 19.9, 20), roller)]
    seat = g.Seat(top, roller, shut=shut)
    chain = g.SpatialChain("c", g.Distance(foot, roller), g.Drawing(sizes=sizes), [seat])
    assert worst(chain) == pytest.approx(expected)


@pytest.mark.parametrize(("length", "mode"), [(60, "touch"), (5, "flat")])
def test_a_long_bore_guides_a_ring_and_a_short_one_does_not(length, mode):
    shoulder, near = disc("shaft", "shoulder", 0, 1, 15), disc("ring", "near", 0, -1, 15)
    bore = cylinder("ring", "bore", 20.02, (0, length), hollow=True)
    joints = [g.Seat(shoulder, near), g.Fit(bore, cylinder("shaft", "journal", 20, (0, 99)))]
    assert (
        g.SpatialChain("c", g.Distance(shoulder, near), g.Drawing(), joints).modes[joints[0]]
        == mode
    )


def test_a_hold_carries_the_tilt_as_a_seat_does():
    chain = pad(100)
    assert worst(replace(chain, joints=[g.Hold(*chain.joints[0].features)])) == pytest.approx(
        (9.75, 10.25)
    )
