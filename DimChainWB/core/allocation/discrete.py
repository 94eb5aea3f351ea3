"""Allocation with ISO classes for one set of linked chains, by the solver that was asked for."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from DimChainWB.core.allocation.columns.search import suits_columns
from DimChainWB.core.allocation.exact.conflicts import find_conflicts, nearest_answer
from DimChainWB.core.allocation.exact.search import first_answer, is_too_narrow, solve_exactly
from DimChainWB.core.allocation.genetic.search import genetic_search, two_stages
from DimChainWB.core.allocation.local.chain_moves import LocalSearch
from DimChainWB.core.allocation.local.score_bounds import OVERRUN_STEP
from DimChainWB.core.allocation.model.compensator import finished_links, is_whole
from DimChainWB.core.allocation.model.prices import price_bound
from DimChainWB.core.allocation.model.problem import PROOF_GAP, Problem, make_genes
from DimChainWB.core.allocation.model.solution import Solution
from DimChainWB.core.allocation.result import Findings, Watcher
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.arrays import MICROMETRE
from DimChainWB.core.chain import Chain
from DimChainWB.core.link import Link
from DimChainWB.core.solving.clock import Clock

_LEAST_SECONDS_FOR_A_PROOF = 0.25  # with less, all the time goes to finding an answer
# Verifying a large answer takes a while, so news of one gets only a share of the time.
_SLOW_NEWS_SECONDS, _SHARE_FOR_NEWS = 0.05, 0.08


def allocate_classes(
    chains: Sequence[Chain],
    groups: Sequence[tuple[Link, ...]],
    settings: Settings,
    clock: Clock,
    watcher: Watcher | None = None,
    *,
    explain: bool = True,
) -> Findings:
    """Unless it has to `explain` a failure, it does not look for the nearest answer."""
    found = _allocated(chains, groups, settings, clock, watcher, explain)
    odd = _not_whole(found.links)
    if not found.holds or not odd:
        return found
    # A compensator at its finest has nothing to give up, so the others must leave it room.
    tighter = [_with_room_to_round(chain, odd) for chain in chains]
    other = _allocated(tighter, groups, settings, clock.part(1, 1), None, explain=False)
    if not other.holds:
        return found
    return replace(found, links=other.links, value=other.value, proven=False)


def _not_whole(links: Sequence[Link]) -> set[str]:
    return {link.name for link in links if link.compensator and not is_whole(link)}


class _News:
    """Passes a solution on to a watcher whenever its answer or its bound has become better."""

    def __init__(self, watcher: Watcher) -> None:
        self._watcher, self._told = watcher, (math.inf, 0.0)
        self._quiet_until = 0.0

    def __call__(self, solution: Solution) -> None:
        problem, news = solution.problem, (solution.score, -solution.bound)
        started = time.monotonic()
        if news >= self._told or started < self._quiet_until:
            return
        self._told = news
        links = finished_links(problem, solution.answer.copy())
        value, bound = _value_and_bound(solution)
        least_cost = sum(float(gene.cost.min()) for gene in problem.genes)
        if not _not_whole(links):
            self._watcher(Findings(links, list, solution.solver, least_cost, value, bound))
        if (taken := time.monotonic() - started) > _SLOW_NEWS_SECONDS:
            self._quiet_until = started + taken / _SHARE_FOR_NEWS


def _value_and_bound(solution: Solution) -> tuple[float, float]:
    problem = solution.problem
    value = problem.value_of(problem.score(solution.answer))
    return value, min(problem.value_of(max(solution.bound - PROOF_GAP / 100, 0.0)), value)


def _with_room_to_round(chain: Chain, names: set[str]) -> Chain:
    room = sum(abs(ratio) for link, ratio in chain.terms if link.name in names) * MICROMETRE
    (low, high), room = chain.limits, min(room, (chain.limits[1] - chain.limits[0]) / 2)
    return replace(
        chain,
        minimum=None if chain.minimum is None else low + room,
        maximum=None if chain.maximum is None else max(high - room, low + room),
    )


def _allocated(
    chains: Sequence[Chain],
    groups: Sequence[tuple[Link, ...]],
    settings: Settings,
    clock: Clock,
    watcher: Watcher | None,
    explain: bool,
) -> Findings:
    rng = np.random.default_rng(settings.seed)

    def posed(*, compensate: bool, only_useful: bool = True) -> Problem:
        genes = make_genes(
            chains,
            groups,
            compensate=compensate,
            preferred=settings.preferred,
            only_useful=only_useful,
        )
        return Problem(chains, genes, settings.objective, settings.letter_penalty)

    def solve(clock: Clock, *, compensate: bool) -> Solution:
        problem = posed(compensate=compensate)
        news = None if watcher is None else _News(watcher)
        genetic = partial(genetic_search if settings.joint else two_stages, problem, rng)
        hurried = clock.remaining < _LEAST_SECONDS_FOR_A_PROOF and len(chains) > 1
        hurried = hurried and settings.solver == "auto" and not suits_columns(problem)
        if settings.solver != "ga" and not hurried:
            alongside = genetic if settings.solver == "auto" else None
            return solve_exactly(problem, rng, clock, alongside, watcher=news)
        solution = Solution(problem, problem.finest(), "ga", price_bound(problem), watcher=news)
        if hurried:
            solution.offer(first_answer(problem, rng, clock.part(0, 0)), "ga")
        if settings.joint:
            genetic = partial(
                genetic_search, problem, rng, halfway=partial(solution.offer, solver="ga")
            )
        solution.offer(genetic(clock), "ga")
        return solution

    has_compensator = any(link.compensator for group in groups for link in group)
    if settings.objective == "fill" and has_compensator:
        solution = solve(clock.part(0, 0.5, time_share=0.6), compensate=False)
        if not solution.holds:
            solution = solve(clock.part(0.5, 1), compensate=True)
    else:
        solution = solve(clock, compensate=True)

    problem, conflicts, nearest_proven = solution.problem, [], False
    if solution.impossible and explain:
        # A zone that is too wide to hold may still come nearest. Options keep their numbers.
        problem = solution.problem = posed(compensate=True, only_useful=False)
        rest = clock.part(1, 1)
        nearest, nearest_proven = nearest_answer(
            problem, solution.answer, rng, rest.part(0, 0, time_share=0.5)
        )
        solution.offer(nearest)
        if solution.holds:  # the proof was a numerical failure
            solution.bound, nearest_proven = 0.0, False
        else:
            conflicts = find_conflicts(problem, solution.answer, rng, rest)
    value, value_bound = _value_and_bound(solution)
    holds = solution.holds
    return Findings(
        links=finished_links(problem, solution.answer),
        finest=lambda: [link for gene in problem.genes for link in gene.toleranced(0, 0.0)],
        solver=solution.solver,
        cost_bound=_cost_bound(solution, value_bound, settings, rng, clock),
        value=value,
        value_bound=value_bound,
        proven=solution.proven and settings.solver != "ga",
        impossible=solution.impossible or is_too_narrow(problem),
        conflicts=[tuple(chains[index].name for index in conflict) for conflict in conflicts],
        nearest_proven=nearest_proven,
        holds=holds,
    )


def _cost_bound(
    solution: Solution,
    value_bound: float,
    settings: Settings,
    rng: np.random.Generator,
    clock: Clock,
) -> float:
    """A bound on cost alone, where the search itself minimised something else."""
    problem = solution.problem
    if problem.objective == "cost" and not problem.penalised:
        return value_bound
    plain = problem.part(range(len(problem.budgets)))
    bound, search = price_bound(plain), LocalSearch(plain, rng)
    if search.is_one_short_chain and solution.proven and settings.solver != "ga":
        _, exact = search.best_for_single_chain(solution.answer, clock.part(1, 1))
        bound = max(bound, min(exact, OVERRUN_STEP))
    bound = plain.value_of(max(bound - PROOF_GAP / 100, 0.0))
    if problem.penalised and all(gene.cost.min() >= 0 for gene in problem.genes):
        return max(bound, value_bound / (1 + settings.letter_penalty))
    return bound
