"""The exact solver: the best answer, with a lower bound that proves it.

One short chain is solved by dynamic programming, and linked ones with a letter penalty by their
columns. For the rest, and for what the columns leave open, HiGHS solves a relaxation, whose
optimum is the bound; the joint stage turns its grades into an answer; and the relaxation is
tightened where that fails, until answer and bound meet or time runs out.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from DimChainWB.core.allocation.columns.search import improve_by_columns, suits_columns
from DimChainWB.core.allocation.exact.letters import Lettering, find_letters
from DimChainWB.core.allocation.exact.relaxation import SCORE_UNITS, Relaxation
from DimChainWB.core.allocation.local.chain_moves import LocalSearch
from DimChainWB.core.allocation.local.score_bounds import OVERRUN_STEP
from DimChainWB.core.allocation.model.prices import price_bound, priced_answer
from DimChainWB.core.allocation.model.problem import PROOF_GAP, Answer, Problem
from DimChainWB.core.allocation.model.solution import Solution
from DimChainWB.core.solving.clock import Clock
from DimChainWB.core.solving.highs import Job, SolverResult

_SHARES_OF_ROOM = (1.0, 0.8, 0.5)  # finer grades to start from leave the letters more play
_HIGHS_TIME_SHARE = 0.8  # the rest is for turning its grades into an answer


def solve_exactly(
    problem: Problem,
    rng: np.random.Generator,
    clock: Clock,
    genetic: Callable[[Clock], Answer] | None = None,
    *,
    any_will_do: bool = False,
    watcher: Callable[[Solution], None] | None = None,
) -> Solution:
    """The best answer. A `genetic` search runs while HiGHS starts on the bound."""
    search = LocalSearch(problem, rng)
    by_columns = suits_columns(problem)
    solver = "ga" if genetic and not by_columns else "exact"
    solution = Solution(
        problem, problem.finest(), solver, price_bound(problem), any_will_do, watcher
    )
    if search.is_one_short_chain:
        if watcher is not None:  # only to show: the result must not depend on being watched
            quick = LocalSearch(problem, np.random.default_rng(0))
            replace(solution, answer=quick.rebuilt(problem.finest(), clock.part(0, 0))).tell()
    elif not is_too_narrow(problem):
        # With a generator of its own, so that the searches below do not depend on it.
        first = first_answer(problem, np.random.default_rng(0), clock.part(0, 0.02))
        solution.offer(first, solver)
        if by_columns and not solution.holds:
            turn = clock.part(0, 0, time_share=0.2)
            solution.offer(search.improved(solution.answer, 4, turn, goal=math.inf))
        if by_columns and solution.holds and not solution.final:
            improve_by_columns(solution, search, rng, clock.part(0.02, 0.7))
            if solution.final or clock.expired():
                return solution
            clock, genetic = clock.part(0.7, 1), None

    relaxation, job = Relaxation(problem), None
    if not search.is_one_short_chain:
        job = Job(relaxation.model(), clock.remaining * _HIGHS_TIME_SHARE)
    try:
        if genetic is not None:
            solution.offer(genetic(clock.part(0, 0.5, time_share=0.9)), "ga")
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


def first_answer(problem: Problem, rng: np.random.Generator, clock: Clock) -> Answer:
    """The quickest way to an answer that holds, though it may fail."""
    search, clock, answers = LocalSearch(problem, rng), clock.part(0, 0, time_share=0.8), []
    for share in _SHARES_OF_ROOM:
        answers.append(search.mended(search.rebuilt(priced_answer(problem, share), clock), clock))
        if not problem.overrun(answers[-1]) or clock.expired():
            break
    return min(answers, key=problem.rank)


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
        solution.accept_bound(min(outcome.bound / SCORE_UNITS, cutoff))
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
