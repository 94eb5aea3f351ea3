"""The search by columns: bound linked chains by decomposition, and join their columns."""

from __future__ import annotations

import numpy as np

from DimChainWB.core.allocation.columns.joining import joined, shared_genes
from DimChainWB.core.allocation.columns.pool import Pool
from DimChainWB.core.allocation.local.chain_moves import LocalSearch
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.allocation.model.solution import Solution
from DimChainWB.core.solving.clock import Clock

_MOST_GENES_IN_A_CHAIN = 14
# In shares of the mean score of a chain:
_MARGIN, _SOFTNESS, _STRIDE = 0.06, 0.003, 0.018
_WIDE_MARGIN = 0.25
_COOLING, _COLDEST = 0.82, 0.1
_COLUMNS, _BEAM = 300, 300
_STAGES = ((5, 1), (4, 2), (3, 4), (2, 8), (1, 16), (1, 48))  # rounds of negotiation, and effort
_MOST_COLUMNS = 1_500_000  # listed for all chains together; this limits the memory
_MOVES_TO_CHOOSE_FROM = 6
_NEIGHBOURHOOD = 60  # shared genes


def suits_columns(problem: Problem) -> bool:
    """Whether letters cost extra, and short chains with two limits have to be centred by them."""
    return (
        problem.penalised
        and len(problem.budgets) > 1
        and not problem.compensators
        and all(b.two_sided and len(b.terms) <= _MOST_GENES_IN_A_CHAIN for b in problem.budgets)
    )


def improve_by_columns(
    solution: Solution, search: LocalSearch, rng: np.random.Generator, clock: Clock
) -> None:
    """Raise the bound and lower the score of a `solution` that holds, with growing effort."""
    problem = solution.problem
    chains = len(problem.budgets)
    pool, unit, heat = Pool(problem, rng), solution.score / chains, 1.0
    quiet = clock.part(0, 0)

    def listed(margin: float, most: int) -> bool:
        for chain in range(chains):
            if solution.final or clock.expired():
                return False
            pool.list_columns(chain, margin, most)
        solution.accept_bound(sum(map(pool.least, range(chains))))
        return True

    for stage, (rounds, effort) in enumerate(_STAGES):
        pool.add_answer(solution.answer)
        for _ in range(rounds):
            if not listed(_MARGIN * unit, _COLUMNS):
                return
            pool.negotiate(_SOFTNESS * unit * heat, _STRIDE * unit * heat, _COLUMNS)
            heat = max(heat * _COOLING, _COLDEST)
        margin = _MARGIN * unit * (1.5 + stage / 2)
        if not listed(margin, min(2 * effort * _COLUMNS, _MOST_COLUMNS // chains)):
            return
        order = shared_genes(problem, int(rng.integers(chains)), len(problem.genes), rng)
        whole = joined(pool, solution.answer, order, effort * _BEAM, rng, quiet)
        if whole is None:
            return
        solution.offer(whole.answer)
        solution.accept_bound(whole.bound)
        if not solution.final:
            start = whole.answer if stage == 0 or len(order) <= 2 * _NEIGHBOURHOOD else None
            _rejoin(solution, start or solution.answer, pool, search, effort * _BEAM, rng, quiet)
        clock.report((stage + 1) / len(_STAGES))


def _rejoin(
    solution: Solution,
    answer: Answer,
    pool: Pool,
    search: LocalSearch,
    beam: int,
    rng: np.random.Generator,
    clock: Clock,
) -> None:
    """Mend an answer, then join it anew about the chains that pay most for agreeing."""
    problem = solution.problem
    chains = range(len(problem.budgets))

    def about(chain: int, answer: Answer) -> Answer:
        free = shared_genes(problem, chain, _NEIGHBOURHOOD, rng)
        found = joined(pool, answer, free, beam, rng, clock)
        return answer if found is None else min(answer, found.answer, key=problem.rank)

    careful = Clock(clock.deadline - clock.remaining / 4, clock.expired)  # then any repair will do
    for chain in chains:
        if problem.overrun(answer, [chain]) and not careful.expired():  # it ran out of columns
            pool.list_columns(chain, _WIDE_MARGIN * solution.score / len(chains), 12 * _COLUMNS)
            answer = about(chain, answer)
    answer = search.mended(search.mended(answer, careful, _MOVES_TO_CHOOSE_FROM), clock)
    if problem.overrun(answer):
        answer = solution.answer
    solution.offer(answer)
    pool.add_answer(answer)
    worst = np.argsort([pool.least(chain) - pool.score_of(answer, chain) for chain in chains])
    for chain in worst[: 1 + len(chains) // 5].tolist():
        if clock.expired():
            return
        solution.offer(answer := about(chain, answer))
