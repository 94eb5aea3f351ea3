import itertools
from dataclasses import replace

import numpy as np
import pytest
from oracle import assert_sound, closing_limits, every_answer, overrun, small_problem
from problems import gearbox, machine

from DimChainWB.core import Chain, Link, allocate
from DimChainWB.core.solving import highs
from DimChainWB.core.standards.iso286 import PREFERRED_CLASSES


def total_overrun(chains, zones):
    return sum(overrun(chain, zones) for chain in chains)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(120))
def test_against_enumeration(seed):
    chains = small_problem(seed)
    penalty, solver = (0.0, 0.25)[seed % 2], ("exact", "auto", "exact")[seed % 3]
    zones, costs, odd = every_answer(chains)
    misses = total_overrun(chains, zones)
    holds = misses <= 1e-9
    result = allocate(chains, solver=solver, letter_penalty=penalty, time_limit=120)

    assert (result.ok, result.proven, result.impossible) == (
        holds.any(),
        holds.any(),
        not holds.any(),
    )
    if holds.any():
        assert_sound(chains, result)
        penalised = sum(costs[name] * (1 + penalty * odd[name]) for name in costs)
        best = holds & (penalised <= penalised[holds].min() * (1 + 1e-7))
        assert np.isclose(sum(costs.values())[best], result.cost, rtol=1e-7).any()
        assert result.bound <= sum(costs.values())[holds].min() * (1 + 1e-9)
        assert penalty or result.bound == pytest.approx(result.cost, rel=1e-6)
        return
    chosen = {name: link.zone for name, link in result.links.items()}
    assert total_overrun(chains, chosen) == pytest.approx(misses.min(), abs=2e-6)
    assert result.conflicts
    for names in result.conflicts:
        guilty = [chain for chain in chains if chain.name in names]
        assert total_overrun(guilty, zones).min() > 1e-9
        for fewer in itertools.combinations(guilty, len(guilty) - 1):
            assert np.min(total_overrun(fewer, zones)) <= 1e-9


@pytest.mark.parametrize("seed", range(200, 260))
def test_the_ga_is_sound_and_claims_no_proof(seed):
    chains = small_problem(seed)
    zones, costs, _ = every_answer(chains)
    holds = total_overrun(chains, zones) <= 1e-9
    result = allocate(chains, solver="ga", objective=("cost", "fill")[seed % 2], seed=seed)
    assert (result.proven, result.solver) == (False, "ga")
    assert not (result.impossible and holds.any())
    if result.ok:
        assert_sound(chains, result)
        assert result.bound <= sum(costs.values())[holds].min() * (1 + 1e-9)


@pytest.mark.parametrize("seed", range(300, 340))
def test_fill_against_enumeration(seed):
    chains = [
        c for c in small_problem(seed) if c.name == "C0" or None not in (c.minimum, c.maximum)
    ]
    centre = chains[0].nominal
    chains[0] = replace(chains[0], minimum=centre - 0.1, maximum=centre + 0.08)

    def used(zones):
        limits = [(chain, *closing_limits(chain, zones)) for chain in chains]
        return sum(
            ((most - least) / (c.maximum - c.minimum)) ** (1 if c.method == "worst_case" else 2)
            for c, least, most in limits
        )

    zones, _, _ = every_answer(chains)
    holds = total_overrun(chains, zones) <= 1e-9
    result = allocate(chains, solver="exact", objective="fill", time_limit=120)
    assert result.ok == result.proven == holds.any()
    if result.ok:
        chosen = {name: link.zone for name, link in result.links.items()}
        assert used(chosen) == pytest.approx(used(zones)[holds].max(), abs=1e-6)


@pytest.mark.parametrize("method", ["worst_case", "statistical"])
def test_thirty_linked_links_are_proven_repeatably_and_quietly(method, capfd):
    chains = machine(30, 5, method, seed=1)
    auto, again = (allocate(chains, letter_penalty=0, time_limit=120) for _ in range(2))
    exact = allocate(chains, solver="exact", letter_penalty=0, time_limit=120)
    assert_sound(chains, auto)
    assert (auto.proven, exact.proven, auto.stopped) == (True, True, None)
    assert auto.links == again.links
    assert auto.cost == pytest.approx(exact.cost, rel=1e-7)
    assert capfd.readouterr() == ("", "")


@pytest.mark.full_run_only
@pytest.mark.parametrize("method", ["worst_case", "statistical"])
def test_one_long_chain(method):
    chains = machine(60, 1, method, seed=0)
    result = allocate(chains, letter_penalty=0, time_limit=20)
    assert_sound(chains, result)
    assert result.gap < 1e-3


def test_cancel_returns_the_best_answer_so_far():
    chains, shares = machine(100, 20, "statistical", seed=0), [0.0]
    result = allocate(
        chains, time_limit=600, progress=shares.append, cancel=lambda: shares[-1] > 0.3
    )
    assert (result.stopped, result.ok, result.proven) == ("cancelled", True, False)
    assert_sound(chains, result)
    assert result.bound < result.cost


def test_running_out_of_time_proves_nothing():
    result = allocate(machine(300, 60, "statistical", seed=0), time_limit=0.001)
    assert (result.stopped, result.proven, result.impossible) == ("time_limit", False, False)


def test_without_a_python_to_start_highs_runs_in_this_process(monkeypatch):
    chains = machine(12, 3, "worst_case", seed=0)
    expected = allocate(chains, solver="exact", letter_penalty=0).cost
    monkeypatch.setattr(highs, "_idle", [])
    monkeypatch.setattr(highs, "_find_python", lambda: None)
    result = allocate(chains, solver="exact", letter_penalty=0, time_limit=120)
    assert (result.proven, result.cost) == (True, pytest.approx(expected))


def test_conflicting_chains_are_named_with_the_change_that_helps():
    a, b, c = (Link(name, 20, kind="external") for name in "abc")
    chains = [
        Chain("loose", [(a, 1), (b, 1), (c, 1)], 59, 61),
        Chain("above", [(a, 1)], 20.02, 20.1),
        Chain("below", [(a, 1)], 19.9, 20.0),
    ]
    result = allocate(chains)
    assert result.conflicts == (("above", "below"),)
    assert "above, below conflict" in result.message
    assert "smallest change" in result.message
    # The finest zone is 13 µm wide, and the two ranges are 20 µm apart.
    assert sum(max(-check.margin, 0) for check in result.checks.values()) == pytest.approx(0.033)


def test_preferred_classes():
    result = allocate([gearbox(compensator=False)], preferred=True)
    assert result.proven
    assert {link.fit for link in result.links.values()} <= PREFERRED_CLASSES
