from dataclasses import replace

import numpy as np
import pytest
from oracle import assert_sound, every_answer, overrun
from problems import PowerCost, machine, penalised_cost

from DimChainWB.core import Chain, FormulaChain, Link, allocate, verify
from DimChainWB.core.allocation.columns.listing import cheapest_choices
from DimChainWB.core.allocation.columns.pool import Pool
from DimChainWB.core.allocation.model.prices import spread_prices
from DimChainWB.core.allocation.model.problem import Answer, Problem, make_genes
from DimChainWB.core.chain_sets import links_by_name


def linked_problem(seed):
    """Three chains with two limits over six links, few enough classes to try them all."""
    rng = np.random.default_rng(seed)
    letter_sets = [("h", "f", "n"), ("H", "E"), ("js",), ("d", "js", "p")]
    links = [
        Link(
            f"L{number}",
            round(rng.uniform(4, 150), 1),
            letters=letter_sets[rng.integers(4)],
            grades=(7, 9),
            cost=PowerCost(rng.uniform(0.5, 3)),
        )
        for number in range(6)
    ]
    hidden = [x.with_tolerance(f"{rng.choice(x.letters)}{rng.integers(7, 10)}") for x in links]
    chains = []
    for number, members in enumerate(([0, 1, 2, 3], [2, 3, 4], [0, 3, 4, 5])):
        terms = [(links[i], rng.choice([1, -1, 0.5, -0.7071])) for i in members]
        chain = Chain(f"C{number}", terms, method=rng.choice(["worst_case", "statistical"]).item())
        check, spare = (
            verify(chain.with_links({x.name: x for x in hidden})),
            rng.uniform(0, 0.03, 2),
        )
        chains.append(
            replace(chain, minimum=check.minimum - spare[0], maximum=check.maximum + spare[1])
        )
    return chains


def posed(chains):
    groups = [(link,) for link in links_by_name(chains).values()]
    return Problem(
        chains, make_genes(chains, groups, compensate=True, preferred=False), "cost", 0.25
    )


def optimum(chains):
    zones, costs, odd = every_answer(chains)
    holds = sum(overrun(chain, zones) for chain in chains) <= 5e-10
    return sum(costs[name] * (1 + 0.25 * odd[name]) for name in costs)[holds].min()


@pytest.mark.full_run_only
@pytest.mark.parametrize("seed", range(30))
def test_no_bound_on_the_way_passes_the_optimum_and_the_end_is_proven(seed):
    chains, seen = linked_problem(seed), []
    best = optimum(chains)
    result = allocate(chains, improved=seen.append, time_limit=60)
    assert result.proven and penalised_cost(result.links.values()) == pytest.approx(best)
    assert seen
    for each in seen:
        assert_sound(chains, each)
        assert penalised_cost(each.links.values()) / (1 + each.gap) <= best * (1 + 1e-9)
        assert each.bound <= result.cost + 1e-9


@pytest.mark.parametrize("most", [2, 10, 10_000])
@pytest.mark.parametrize("seed", range(8))
def test_a_listing_misses_nothing_below_its_floor(seed, most):
    problem = posed(linked_problem(seed))
    budget, price = problem.budgets[0], spread_prices(problem)[0]
    scores = [problem.scores[gene] for gene in budget.terms]
    listing = cheapest_choices(budget, scores, price, 0.6, most, most)
    expected = {
        options
        for options in np.ndindex(*map(len, scores))
        if sum(s[o] for s, o in zip(scores, options, strict=True)) < listing.floor - 1e-12
        and not budget.overrun(
            *budget.totals(dict(zip(budget.terms, options, strict=True)), [0] * 6)
        )
    }
    assert expected <= set(map(tuple, listing.options.tolist()))
    assert len(listing.options) <= most
    assert most < 10_000 or listing.floor == pytest.approx(0.6)


def test_negotiating_keeps_what_an_answer_scores():
    chains = machine(30, 5, "worst_case", 1)
    problem, links = posed(chains), allocate(chains, solver="ga").links
    choice = np.array([gene.fits.index(links[gene.links[0].name].fit) for gene in problem.genes])
    answer, pool = Answer(choice, np.zeros(30)), Pool(problem, np.random.default_rng(0))
    pool.add_answer(answer)
    before = pool.shares.copy()
    for chain in range(5):
        pool.list_columns(chain, 0.01, 100)
    pool.negotiate(1e-4, 1e-3, 100)
    assert (pool.shares != before).any()
    assert sum(pool.score_of(answer, c) for c in range(5)) == pytest.approx(problem.score(answer))


def test_answers_on_the_way_hold_and_get_better():
    chains, seen = machine(30, 5, "statistical", 2), []
    result = allocate(chains, improved=seen.append, time_limit=60)
    costs = [penalised_cost(each.links.values()) for each in seen]
    assert costs == sorted(costs, reverse=True) and costs[0] > costs[-1]
    assert all(each.ok and each.checks.keys() == result.checks.keys() for each in seen)
    assert result.proven and result.links == allocate(chains, time_limit=60).links


def test_the_first_answer_covers_independent_chains_too():
    lone = Chain("lone", [(Link("X", 20, kind="step"), 1)], 19.9, 20.1)
    chains, seen = [lone, *machine(100, 20, "worst_case", 1)], []
    result = allocate(chains, improved=seen.append, cancel=lambda: bool(seen), time_limit=600)
    assert_sound(chains, seen[0])
    assert_sound(chains, result)
    assert result.stopped == "cancelled"


def test_answers_on_the_way_hold_on_the_true_formula_and_keep_the_links_own_costs():
    links, seen = [Link("a", 20, kind="step"), Link("b", 30, kind="step")], []
    allocate(FormulaChain("area", links, "a * b", 597, 603), "inverse", improved=seen.append)
    assert seen and all(verify(each.chains[0]).ok and each.links["a"].cost is None for each in seen)
