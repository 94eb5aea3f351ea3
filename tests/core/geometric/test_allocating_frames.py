import itertools
from dataclasses import replace

import pytest
from geometry import casters, cylinder, overhang, pad, wall

from DimChainWB.core import Link, allocate, verify
from DimChainWB.core import geometric as g
from DimChainWB.core.geometric.drawing.frames import PREFERRED_VALUES
from DimChainWB.core.pricing import total_cost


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
