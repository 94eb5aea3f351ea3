"""The exact solver: the best answer, with a lower bound that proves it.

One short chain is solved by dynamic programming. Otherwise HiGHS solves a relaxation, whose
optimum is the bound; the joint stage turns its grades into an answer; and the relaxation is
tightened where that fails, until answer and bound meet or time runs out.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.allocation.exact.letters import Lettering, find_letters
from DimChainWB.core.allocation.exact.relaxation import SCORE_UNITS, Relaxation
from DimChainWB.core.allocation.local.chain_moves import LocalSearch
from DimChainWB.core.allocation.local.score_bounds import OVERRUN_STEP
from DimChainWB.core.allocation.model.prices import price_bound, priced_answer
from DimChainWB.core.allocation.model.problem import PROOF_GAP, TIE_BREAK, Answer, Problem
from DimChainWB.core.solving.clock import Clock
from DimChainWB.core.solving.highs import Job, SolverResult

_HIGHS_TIME_SHARE = 0.8  # the rest is for turning its grades into an answer


@dataclass
class Solution:
    """An answer, whose it is, and a bound on the score; an infinite bound means none holds."""

    problem: Problem
    answer: Answer
    solver: str
    bound: float = 0.0
    any_will_do: bool = False

    @property
    def holds(self) -> bool:
        return not self.problem.overrun(self.answer)

    @property
    def score(self) -> float:
        return self.problem.score(self.answer) if self.holds else math.inf

    @property
    def impossible(self) -> bool:
        return self.bound == math.inf

    @property
    def proven(self) -> bool:
        return self.holds and self.score <= self.bound + PROOF_GAP

    @property
    def final(self) -> bool:
        return self.proven or self.impossible or (self.any_will_do and self.holds)

    def offer(self, answer: Answer, solver: str = "exact") -> None:
        """Keep `answer` if it is better. One that is merely plainer does not change the credit."""
        new, old = self.problem.rank(answer), self.problem.rank(self.answer)
        if new < old:
            self.answer = answer
            if new[0] < old[0] or new[1] < old[1] - 1e4 * TIE_BREAK:
                self.solver = solver


def solve_exactly(
    problem: Problem,
    rng: np.random.Generator,
    clock: Clock,
    genetic: Callable[[Clock], Answer] | None = None,
    *,
    any_will_do: bool = False,
) -> Solution:
    """The best answer. A `genetic` search runs first, while HiGHS starts on the bound."""
    search, relaxation = LocalSearch(problem, rng), Relaxation(problem)
    job = None
    if not search.is_one_short_chain:
        job = Job(relaxation.model(), clock.remaining * _HIGHS_TIME_SHARE)
    try:
        solution = Solution(problem, problem.finest(), "exact", price_bound(problem), any_will_do)
        if genetic is not None:
            solution.answer, solution.solver = genetic(clock.part(0, 0.5, time_share=0.9)), "ga"
        elif job is not None:
            solution.offer(search.rebuilt(priced_answer(problem), clock.part(0, 0.1)))
        if job is None:
            answer, bound = search.best_for_single_chain(solution.answer, clock.part(0.5, 0.6))
            solution.offer(answer)
            solution.bound = math.inf if bound >= OVERRUN_STEP else max(solution.bound, bound)
        if is_too_narrow(problem):
            solution.bound = math.inf
        _close_the_gap(solution, search, relaxation, job, clock.part(0.6, 1))
    finally:
        if job is not None:
            job.abandon()
    if not (solution.holds or any_will_do or genetic):
        solution.offer(search.improved(solution.answer, 2, clock.part(1, 1)))
    return solution


def _close_the_gap(
    solution: Solution, search: LocalSearch, relaxation: Relaxation, job: Job | None, clock: Clock
) -> None:
    problem = solution.problem
    while not solution.final:
        cutoff = math.inf
        if job is None:
            if clock.expired():
                return
            cutoff = solution.score - PROOF_GAP / 2
            job = Job(relaxation.model(cutoff), clock.remaining * _HIGHS_TIME_SHARE)
        outcome = _search_while_waiting(solution, job, clock)
        job = None
        if outcome.failure:
            if solution.holds:
                return
            break
        _accept_bound(solution, min(outcome.bound / SCORE_UNITS, cutoff))
        if outcome.values is None or solution.proven:
            if outcome.finished:
                return
            break
        relaxed = relaxation.answer(outcome.values)
        lettering = find_letters(problem, relaxed, clock.part(0, 0, time_share=0.3))
        troubled = _complete(solution, search, relaxed, lettering, clock)
        if not outcome.finished:
            break
        if solution.final:
            return
        for conflict in lettering.conflicts:
            relaxation.exclude_grades(relaxed, conflict)
        if not (
            lettering.conflicts
            or relaxation.refine(relaxed, troubled)
            or relaxation.refine(relaxed, range(len(problem.budgets)))
        ):
            return  # exact already: what is left is below the precision of HiGHS
    if not solution.final:
        solution.offer(search.explored(solution.answer, clock), solution.solver)


def _search_while_waiting(solution: Solution, job: Job, clock: Clock) -> SolverResult:
    """What the wait brings counts only if HiGHS runs out of time, so that results repeat."""
    spare = LocalSearch(solution.problem, np.random.default_rng(0))
    meanwhile = spare.explored(solution.answer, clock.until(job.done))
    outcome = job.wait(clock)
    if not (outcome.finished or (outcome.failure and solution.holds)):
        solution.offer(meanwhile, solution.solver)
    return outcome


def _accept_bound(solution: Solution, bound: float) -> None:
    """A bound above an answer in hand would be a numerical failure of HiGHS, so it is ignored."""
    if bound <= solution.score + PROOF_GAP:
        solution.bound = max(solution.bound, bound)


def _complete(
    solution: Solution, search: LocalSearch, relaxed: Answer, lettering: Lettering, clock: Clock
) -> list[int]:
    """Make an answer of the relaxation's grades. Returns the chains that fell short of it."""
    problem, quiet = solution.problem, clock.part(0, 0)
    best = min(relaxed, lettering.answer, key=problem.rank)
    if problem.penalised:
        best = min(best, search.rebuilt(relaxed, quiet), key=problem.rank)
    best = search.improved(best, 1, quiet, goal=solution.bound + PROOF_GAP)
    solution.offer(best)
    dearer = [
        scores[best.choice[gene]] > scores[relaxed.choice[gene]] + PROOF_GAP
        for gene, scores in enumerate(problem.scores)
    ]
    return [
        index
        for index, budget in enumerate(problem.budgets)
        if problem.overrun(best, [index]) or any(dearer[gene] for gene in budget.terms)
    ]


def is_too_narrow(problem: Problem) -> bool:
    return any(budget.spread_range[0] > budget.capacity for budget in problem.budgets)
