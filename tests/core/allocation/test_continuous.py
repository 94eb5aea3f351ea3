import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from oracle import closing_limits, overrun
from problems import PowerCost, gearbox, machine
from scipy.optimize import minimize

from DimChainWB.core import (
    Chain,
    CostCurve,
    DimChainError,
    Link,
    allocate,
    fit_limits,
    starting_routes,
)
from DimChainWB.core.pricing import link_costs


def widths(result):
    return np.array([link.tolerance for link in result.links.values()])


def assert_holds(chains, result):
    assert result.ok
    zones = {name: link.zone for name, link in result.links.items()}
    assert max(overrun(chain, zones) for chain in chains) <= 1e-9


@pytest.mark.parametrize(("method", "power"), [("worst_case", 1), ("statistical", 2)])
def test_against_the_closed_form(method, power):
    weights, ratios = np.array([1.0, 2.5, 0.4]), np.array([1, -0.5, 2])
    terms = [(Link(f"L{i}", 40, cost=PowerCost(weights[i])), ratios[i]) for i in range(3)]
    chain = Chain("gap", terms, 99.9, 100.3, method)
    shape = (weights / abs(ratios) ** power) ** (1 / (0.7 + power))
    result = allocate([chain], continuous=True)
    assert widths(result) == pytest.approx(
        shape * 0.4 / np.linalg.norm(ratios * shape, power), rel=1e-5
    )
    assert result.proven
    assert result.bound == pytest.approx(result.cost, rel=1e-6)
    assert_holds([chain], result)


@pytest.mark.parametrize("seed", range(6))
def test_linked_chains_with_bounds_against_scipy(seed):
    curves = [CostCurve("exponential", 1, 9, -20), CostCurve("logarithmic", 3, -2, 0.01)]
    chains = machine(12, 3, "worst_case", seed)
    chains[0] = replace(chains[0], method="statistical")
    links = {link.name: link for chain in chains for link in chain.links}
    links["L0"], links["L1"] = (replace(links[f"L{i}"], cost=curves[i]) for i in range(2))
    links["L2"] = replace(links["L2"], grades=(6, 7))
    chains = [chain.with_links(links) for chain in chains]

    def room(log_widths):
        zones = {name: (width, 0) for name, width in zip(links, np.exp(log_widths), strict=True)}
        return [1 - np.ptp(closing_limits(c, zones)) / (c.maximum - c.minimum) for c in chains]

    bounds = np.log(
        [[-fit_limits(x.nominal, f"h{g}")[1] for g in x.grades] for x in links.values()]
    )
    peer = minimize(
        lambda x: (
            sum(link.cost(t) for link, t in zip(links.values(), np.exp(x), strict=True)) / 100
        ),
        bounds[:, 0],
        method="SLSQP",
        bounds=bounds,
        constraints={"type": "ineq", "fun": room},
        options={"ftol": 1e-13, "maxiter": 500},
    )
    result = allocate(chains, continuous=True)
    assert_holds(chains, result)
    assert result.proven
    assert result.cost == pytest.approx(peer.fun * 100, rel=1e-6)
    assert widths(result) == pytest.approx(np.exp(peer.x), rel=2e-3)


def test_only_the_compensator_leaves_its_usual_place():
    result = allocate([gearbox()], continuous=True)
    assert_holds([gearbox()], result)
    assert result.links["A3"].upper == 0
    assert result.links["A6"].middle == 0
    assert result.links["A1"].zone == result.links["A5"].zone
    assert result.cost < allocate([gearbox()]).cost


@pytest.mark.parametrize("method", ["worst_case", "statistical"])
def test_a_resolution_gives_printable_deviations(method):
    result = allocate([gearbox(method)], continuous=True, resolution=0.001)
    assert_holds([gearbox(method)], result)
    assert all(round(end, 3) == end for link in result.links.values() for end in link.zone)


def test_a_one_sided_chain_keeps_its_middle():
    chain = Chain("gap", [(Link("slot", 20), 1), (Link("key", 19.5), -1)], minimum=0.4)
    check = allocate([chain], continuous=True).checks["gap"]
    assert (check.minimum, check.maximum) == pytest.approx((0.4, 0.6), abs=1e-6)


def test_chains_that_cannot_both_be_centred():
    terms = [(Link("a", 20), 1), (Link("b", 20), 1)]
    chains = [Chain("wide", terms, 40, 41), Chain("narrow", terms, 39.9, 40.1)]
    result = allocate(chains, continuous=True)
    assert_holds(chains, result)
    assert widths(result) == pytest.approx([0.05, 0.05], rel=1e-4)


def test_a_stepped_cost_finds_the_best_steps():
    route = starting_routes()["Turning and grinding"]
    chain = Chain(
        "sum",
        [(Link(f"L{n}", n, cost=route, kind="step"), 1) for n in (8, 40, 130)],
        177.85,
        178.15,
    )
    result = allocate([chain], continuous=True, time_limit=60)
    assert_holds([chain], result)
    assert result.bound <= result.cost == pytest.approx(allocate([chain]).cost)


def test_too_little_room_is_explained():
    result = allocate([replace(gearbox(), maximum=0.21)], continuous=True)
    assert (result.ok, result.impossible, result.gap) == (False, True, math.inf)
    assert "finest allowed grades" in result.message


def test_one_limit_that_the_nominals_miss_moves_the_zones():
    terms = [(Link("bore", 25, kind="internal"), 1), (Link("shaft", 25, kind="external"), -1)]
    chain = Chain("play", terms, minimum=0.02)
    assert_holds([chain], allocate([chain], continuous=True))


def test_the_bound_of_a_one_sided_chain_is_one_that_classes_cannot_beat():
    chain = Chain("gap", [(Link("slot", 20), 1), (Link("key", 19.5), -1)], minimum=0.4)
    result = allocate([chain], continuous=True)
    assert not result.proven and result.bound <= allocate([chain], letter_penalty=0).cost


@pytest.mark.parametrize("method", ["worst_case", "statistical"])
@pytest.mark.parametrize("stepped", [False, True])
def test_a_resolution_comes_near_the_best_widths_on_its_grid(method, stepped):
    cost = starting_routes()["Turning and grinding"] if stepped else None
    links = [Link(f"L{n}", n, cost=cost, kind="step", grades=(7, 12)) for n in (8, 40, 130)]
    chain = Chain("sum", [(link, 1) for link in links], 177.85, 178.15, method)
    result = allocate([chain], continuous=True, resolution=0.01, time_limit=60)
    assert_holds([chain], result)
    assert all(round(end, 2) == end for link in result.links.values() for end in link.zone)
    steps = [
        [
            t / 100
            for t in range(1, 31)
            if -fit_limits(n, "h7")[1] <= t / 100 <= -fit_limits(n, "h12")[1]
        ]
        for n in (8, 40, 130)
    ]
    assert all(round(w, 2) in own for w, own in zip(widths(result), steps, strict=True))
    best = min(
        sum(link_costs(link, [t])[0] for link, t in zip(links, ts, strict=True))
        for ts in itertools.product(*steps)
        if np.linalg.norm(ts, 1 if method == "worst_case" else 2) <= 0.3 + 1e-9
    )
    assert result.bound <= best <= result.cost + 1e-9 <= 1.03 * best


def test_a_resolution_that_no_allowed_width_suits():
    chain = Chain("c", [(Link("a", 20, grades=(6, 7)), 1)], 19.9, 20.1)
    with pytest.raises(DimChainError, match=r"a: .*no multiple of the resolution"):
        allocate([chain], continuous=True, resolution=0.05)
