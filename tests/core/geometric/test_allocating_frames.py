import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from geometry import casters, cylinder, overhang, pad, wall
from random_assemblies import bolted_plates

from DimChainWB.core import Chain, DimChainError, FormulaChain, Link, allocate, alternatives, verify
from DimChainWB.core import geometric as g
from DimChainWB.core.geometric.drawing.frames import PREFERRED_VALUES
from DimChainWB.core.pricing import total_cost

pytestmark = pytest.mark.full_run_only


def wall_thickness(modifier, **options):
    edge, hole = wall("p", "edge", 0, -1), cylinder("p", "hole", 10, (0, 10), (20, 0), True)
    centre, bore = (
        Link("centre", 20),
        Link("bore", 10, kind="internal", letters="H", grades=(6, 13)),
    )
    drawing = g.Drawing(
        [g.Datum("A", [edge])],
        [g.Frame("F", "position", 0.1, [hole], ["A"], modifier=modifier)],
        [g.Size(centre, [edge, hole]), g.Size(bore, [hole])],
    )
    return g.FramedChain("wall", [(centre, 1), (bore, -0.5)], drawing, 14.85, 15.06, **options)


@pytest.mark.parametrize("modifier", [None, "M", "L"])
def test_a_proven_answer_is_the_cheapest_of_all(modifier):
    chain = wall_thickness(modifier)
    bore, frame = chain.drawing.links["bore"], chain.drawing.links["F"]
    choices = [
        (bore.with_tolerance(f"H{grade}"), frame.with_tolerance(upper=value / 2, lower=-value / 2))
        for grade, value in itertools.product(range(6, 14), PREFERRED_VALUES)
        if 0.02 <= value <= 0.3
    ]
    choices.sort(key=total_cost)
    best = next(x for x in choices if verify(chain.with_links({y.name: y for y in x})).ok)
    result = allocate(chain)
    assert (result.ok, result.proven) == (True, True)
    assert result.cost == pytest.approx(total_cost(best))


@pytest.mark.parametrize("method", ["worst_case", "statistical", "modified_rss"])
@pytest.mark.parametrize(
    "make",
    [
        lambda method: wall_thickness("M", method=method),
        lambda method: pad(100, 0.02, minimum=9.9, maximum=10.1, method=method),
        lambda method: overhang(minimum=-0.06, maximum=0.06, method=method),
        lambda method: casters(floating=0, with_float=1, minimum=48, maximum=52, method=method),
    ],
    ids=["wall", "pad", "overhang", "casters"],
)
def test_every_answer_holds_on_the_full_model_and_wastes_little(make, method):
    result = allocate(make(method), time_limit=5)
    (chain,) = result.chains
    check = verify(chain)
    assert result.ok
    assert check.ok
    assert check.margin < 0.15 * (chain.maximum - chain.minimum)
    assert {frame.value for frame in chain.drawing.frames} <= set(PREFERRED_VALUES)


def test_a_fixed_frame_stays_and_may_leave_no_answer():
    chain = pad(100, minimum=9.9, maximum=10.1)
    frames = [replace(frame, fixed=True) for frame in chain.drawing.frames]
    result = allocate(replace(chain, drawing=replace(chain.drawing, frames=frames)))
    assert not result.ok
    assert "F1 (100%)" in result.message


def with_a_spacer(modifier="M", **spacer):
    chain = wall_thickness(modifier)
    stack = [*chain.stack, (Link("spacer", 5, kind="external", **spacer), -1)]
    return replace(chain, stack=stack, minimum=9.85, maximum=10.1)


def in_3d(**options):
    chain = wall_thickness("M")
    (edge, hole), limits = chain.drawing.sizes[0].features, {"minimum": 19.8, "maximum": 20.2}
    gap = g.Distance(edge, hole, at=[(20, 0, 25)])
    return g.SpatialChain("lean", gap, chain.drawing, **limits | options)


def linked():
    chain, pin = with_a_spacer(), Link("pin", 10, kind="external")
    bore, spacer = chain.drawing.links["bore"], chain.stack[2][0]
    copy = replace(spacer, name="copy", same_as="spacer")
    return [
        chain,
        Chain("fit", [(bore, 1), (pin, -1)], 0.005, 0.06),
        FormulaChain("area", [copy, pin], "copy * pin", 49.5, 50.3),
        in_3d(),
    ]


@pytest.mark.parametrize(
    "options",
    [{}, {"basis": "hole"}, {"preferred": True}, {"continuous": True}, {"objective": "inverse"}],
    ids=str,
)
def test_frames_with_other_chains_and_options(options):
    result = allocate(linked(), time_limit=3, **options)
    assert result.ok
    assert all(verify(chain).ok for chain in result.chains)
    assert result.links["copy"].zone == result.links["spacer"].zone
    assert result.chains[0].drawing.frames == result.chains[3].drawing.frames
    assert (result.proven, result.impossible, result.gap) == (False, False, math.inf)
    assert result.bound <= 0


@pytest.mark.parametrize("method", ["worst_case", "statistical"])
@pytest.mark.parametrize("open_limit", ["minimum", "maximum"])
def test_one_limit_and_a_compensator(open_limit, method):
    for chain in (with_a_spacer(), with_a_spacer(compensator=True), in_3d()):
        result = allocate(replace(chain, method=method, **{open_limit: None}), time_limit=2)
        assert result.ok
        assert verify(result.chains[0]).ok


def test_only_an_exact_search_says_impossible():
    tight = {"minimum": 19.9999, "maximum": 20.0001}
    assert allocate(replace(wall_thickness("M"), minimum=14.999, maximum=15)).impossible
    result = allocate(in_3d(**tight))
    assert (result.ok, result.impossible) == (False, False)


def test_cancel_gives_what_there_is():
    result = allocate(linked(), cancel=lambda: True)
    assert (result.stopped, result.proven) == ("cancelled", False)
    assert result.ok == all(verify(chain).ok for chain in result.chains)


def test_a_pattern_still_assembles():
    chain = replace(bolted_plates(2, 2), minimum=-3, maximum=3)
    sizes = [replace(x, link=replace(x.link, fixed=True)) for x in chain.drawing.sizes]
    result = allocate(replace(chain, drawing=replace(chain.drawing, sizes=sizes)))
    (pattern,) = result.chains[0].patterns
    assert result.ok
    assert pattern.spare == 0


@pytest.mark.parametrize("method", ["worst_case", "statistical"])
def test_a_framed_chain_is_closed_at_assembly(method):
    chain = replace(with_a_spacer(), minimum=9.95, maximum=10.05, method=method)
    found = alternatives(chain, "wall", "spacer")
    for name in ("shims", "fitting"):
        (closed,) = found[name].result.chains
        assert closed.drawing.frames == chain.drawing.frames
        assert verify(closed).ok
    (shimmed,) = found["shims"].result.chains
    assert shimmed.drawing.links["bore"].fit == "H11"
    for without in np.linspace(15 - 0.045 - 0.095, 15 + 0.05, 20):
        gaps = without - np.array(shimmed.remedy.sizes)
        assert np.abs(gaps - 10).min() <= 0.04 + 1e-9
    assert found["selective"].problem


def test_sorting_leaves_room_for_the_frames():
    chain = with_a_spacer(None)
    stack = [*chain.stack, (Link("slot", 30, kind="internal"), 1)]
    chain = replace(chain, stack=stack, minimum=39.9, maximum=40.1)
    (closed,) = alternatives(chain, "wall", "spacer")["selective"].result.chains
    assert len(closed.remedy.groups(closed.as_chain())) > 2
    assert verify(closed).ok


@pytest.mark.parametrize("name", ["F", "centre", "bore"])
def test_what_frames_depend_on_cannot_be_adjusted(name):
    with pytest.raises(DimChainError, match="Adjust a plain link"):
        alternatives(with_a_spacer(), "wall", name)


def test_a_size_that_gives_a_bonus_is_not_sorted():
    chain = with_a_spacer()
    stack = [*chain.stack, (Link("slot", 30, kind="internal"), 1)]
    chain = replace(chain, stack=stack, minimum=39.85, maximum=40.15)
    found = alternatives(chain, "wall", "spacer", sort_bought=True)["selective"]
    assert set(found.result.chains[0].remedy.bounds) == {"spacer", "slot"}
