"""Random combinations of all options. Nothing marked ok, and nothing suggested, may fail."""

import os
import random
from dataclasses import replace

import numpy as np
import pytest
from judges import assert_it_holds, closing, on_a_grid, rejects, simulated

from DimChainWB.core import (
    Chain,
    DimChainError,
    Fitting,
    FormulaChain,
    Link,
    Shims,
    allocate,
    alternatives,
    starting_routes,
    verify,
)

pytestmark = pytest.mark.full_run_only

SEEDS = range(int(os.environ.get("DIMCHAIN_SEEDS", 30)))
SHAPES = ("normal", "normal", "uniform", "triangular", "truncated_normal", "rayleigh")
FORMULAS = (
    "a - max(b, c) + d",
    "min(a - b, 2*d - 10) + c/20",
    "hypot(b - 20, c - 20) + (a - 30)/50 + d/100",
    "hypot(b - c, a - d - 20)",
    "abs(b - c) + a - d",
    "a*b/c - d",
    "sqrt(a^2 - b^2) + c*cos(d/10)",
    "min(min(a - b, b - d), min(c - d, a - c))",
    "max(abs(b - c), abs(a - 3*d))",
    "30*acos((b + c)/(a + d + 0.9))",
    "(b - c)^2*9 + a - d",
    "20*atan2(b - d, a - c)",
)


def random_link(rng, name, nominal, toleranced):
    options = {"kind": rng.choice(["external", "internal", "step", "step"])}
    options |= {"distribution": rng.choice(SHAPES), "expansion": rng.choice([0, 11e-6, 23e-6])}
    if rng.random() < 0.25:
        options |= {"cp": rng.choice([1, 1.33]), "mean_shift": rng.choice([0, 0.15, -0.2])}
    half = rng.choice([0.01, 0.02, 0.05])
    if rng.random() < 0.12:
        data = [round(rng.gauss(nominal, half / 3), 4) for _ in range(rng.choice([6, 40]))]
        return Link(name, nominal, data=data, upper=half, lower=-half)
    if toleranced or rng.random() < 0.15:
        middle = rng.choice([0, 0, half, -half])
        return Link(name, nominal, upper=middle + half, lower=middle - half, fixed=True, **options)
    cost = starting_routes()["Turning and grinding"] if rng.random() < 0.1 else None
    return Link(name, nominal, compensator=name == "d" and rng.random() < 0.6, cost=cost, **options)


def random_chain(rng, toleranced=False, linear=None):
    links = [
        random_link(rng, *own, toleranced) for own in zip("abcd", (30, 20, 20, 10), strict=True)
    ]
    options = {"method": rng.choice(["worst_case", "statistical", "statistical", "modified_rss"])}
    options |= rng.choice([{}, {"cpk": 1.33}, {"ppm": 200}, {"ppm": 5000}, {"t": 2.5}])
    options["temperatures"] = rng.choice([(), (), (-20, 20, 80), (60,)])
    if rng.random() < 0.4 if linear is None else linear:
        chain = Chain("c", [(x, rng.choice([1, -1, -1, 0.5, 0.7])) for x in links], **options)
    else:
        chain = FormulaChain("c", links, rng.choice(FORMULAS), **options)
    low, high = (round(chain.nominal + side * rng.uniform(0.05, 0.4), 3) for side in (-1, 1))
    low, high = rng.choice([(low, high)] * 4 + [(low, None), (None, high)])
    return replace(chain, minimum=low, maximum=high)


def is_on_grid(sizes, step=0.001):
    return all(abs(size / step - round(size / step)) < 1e-6 for size in sizes)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_figures_are_those_of_the_true_function(seed):
    rng = random.Random(seed)
    chain = random_chain(rng, toleranced=True)
    check = verify(chain)
    if chain.method == "worst_case":
        least, greatest = on_a_grid(chain)
        assert check.minimum - 1e-9 <= least <= greatest <= check.maximum + 1e-9
        assert check.width <= 1.1 * (greatest - least)
    # Limits that it only just meets, or that a good share breaks.
    tight = replace(chain, minimum=check.minimum, maximum=check.maximum)
    if verify(tight).ok:
        assert_it_holds(tight)
    narrow = replace(chain, minimum=check.minimum + check.width / 5, maximum=None, ppm=None)
    truth = rejects(narrow, simulated(narrow))
    assert verify(narrow).reject_rate == pytest.approx(truth, rel=0.15, abs=3e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_allocated_or_suggested_holds(seed):
    rng = random.Random(seed)
    chain = random_chain(rng)
    options = rng.choice([{}, {}, {"continuous": True}, {"objective": "fill"}, {"solver": "ga"}])
    options = rng.choice(
        [options, options, {"continuous": True, "resolution": rng.choice([0.001, 0.005])}]
    )
    result = allocate(chain, time_limit=60, **options)
    (solved,) = result.chains
    if not result.ok:
        free = (x for x in chain.links if not x.has_tolerance)
        finest = {x.name: x.with_tolerance(x.usual_letter + "6") for x in free}
        assert not verify(chain.with_links(finest)).ok
        assert result.message and not result.moved_nominals
        return
    assert_it_holds(solved)
    if result.moved_nominals:
        assert_it_holds(solved.with_links(result.moved_nominals))
    for link in (x for x in solved.links if not (x.fixed or x.data or x.fit)):
        if step := options.get("resolution", 0.001 * ("continuous" not in options)):
            assert is_on_grid(link.zone, step)
        finest = -link.with_tolerance("h6").lower
        assert link.tolerance >= finest - 1e-9


@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_closed_at_assembly_holds_in_whole_micrometres(seed):
    rng = random.Random(seed)
    chain = random_chain(rng, linear=True)
    chain = chain.with_links({"d": Link("d", 10, kind=rng.choice(["external", "internal"]))})
    chain = replace(chain, minimum=chain.nominal - 0.0617, maximum=chain.nominal + rng.random() / 5)
    allowance, sort_bought = rng.choice([0, 0.05]), rng.random() < 0.5
    try:
        offered = alternatives(chain, "c", "d", allowance=allowance, sort_bought=sort_bought)
    except DimChainError as error:
        assert "room between" in str(error)
        return
    for (closed,) in (offer.result.chains for offer in offered.values() if offer.result):
        remedy, (part, ratio) = closed.remedy, closed.terms[-1]
        shares = np.clip(np.random.default_rng(seed).uniform(-0.5, 1.5, (4, 500)), 0, 1)

        def sizes(zones, closed=closed, shares=shares):
            ends = [zones.get(x.name, (x.lower, x.upper)) for x in closed.links]
            return {
                x.name: np.clip(low + s * (high - low), x.lower, x.upper) + x.nominal
                for x, s, (low, high) in zip(closed.links, shares, ends, strict=True)
            }

        assert is_on_grid(part.zone)
        if isinstance(remedy, Shims):
            assert is_on_grid(remedy.sizes)
            parts = sizes({})
            rest = closing(closed, parts) - ratio * parts["d"]
            chosen = np.array([remedy.choose(closed, value) for value in rest])
            assemblies = [parts | {"d": chosen + error} for error in (-0.01, 0.01)]
        elif isinstance(remedy, Fitting):
            assert is_on_grid([remedy.most_to_remove])
            parts, way = sizes({}), 1 if part.kind == "internal" else -1
            gaps = np.array([closing(closed, parts, t) for t in closed.temperatures or (20,)])
            needed = np.maximum(
                (closed.minimum - gaps) / (way * ratio), (closed.maximum - gaps) / (way * ratio)
            )
            removed = np.minimum(needed.min(axis=0), remedy.most_to_remove)
            assert removed.min() >= allowance - 1e-9
            assemblies = [parts | {"d": parts["d"] + way * removed}]
        else:
            assert all(is_on_grid(bounds) for bounds in remedy.bounds.values())
            assert sort_bought or not any(x.fixed and x.name in remedy.bounds for x in closed.links)
            assemblies = [sizes(group.zones) for group in remedy.groups(closed)]
        for parts in assemblies:
            for t in closed.temperatures or (20,):
                gaps = closing(closed, parts, t)
                assert closed.minimum - 2e-9 <= gaps.min() <= gaps.max() <= closed.maximum + 2e-9


@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_cancel_ends_every_search_within_a_few_questions(seed, continuous):
    rng, asked = random.Random(seed), []
    chain, patience = random_chain(rng), rng.randrange(40)

    def cancel():
        asked.append(True)
        return len(asked) > patience

    result = allocate(chain, continuous=continuous, time_limit=3600, cancel=cancel)
    assert len(asked) <= patience + 3
    assert result.ok == verify(result.chains[0]).ok
