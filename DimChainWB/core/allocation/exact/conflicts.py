"""When no answer exists: which chains are to blame, and the answer that comes nearest."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from DimChainWB.core.allocation.exact.relaxation import SCORE_UNITS, Relaxation
from DimChainWB.core.allocation.exact.search import solve_exactly
from DimChainWB.core.allocation.local.chain_moves import LocalSearch
from DimChainWB.core.allocation.local.score_bounds import OVERRUN_SLOPE, OVERRUN_STEP
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.solving.clock import Clock
from DimChainWB.core.solving.highs import Job

_MOST_GENES_TO_PROVE_NEAREST = 100


def find_conflicts(
    problem: Problem, nearest: Answer, rng: np.random.Generator, clock: Clock
) -> list[list[int]]:
    """Sets of chains that cannot hold together, for a problem that is proven impossible.

    Given the time, no chain can be left out of a set.
    """
    everything = set(range(len(problem.budgets)))

    def impossible(chains: Collection[int]) -> bool:
        if len(chains) == len(everything):
            return True
        if not problem.overrun(nearest, chains) or clock.expired():
            return False
        part, share = problem.part(sorted(chains)), clock.part(0, 0, time_share=0.3)
        return solve_exactly(part, rng, share, any_will_do=True).impossible

    suspects = {chain for chain in everything if problem.overrun(nearest, [chain])}
    if alone := [[chain] for chain in sorted(suspects) if impossible([chain])]:
        return alone
    while not impossible(suspects):
        genes = {gene for chain in suspects for gene in problem.budgets[chain].terms}
        wider = {chain for gene in genes for chain in problem.chains_of[gene]}
        suspects = everything if wider == suspects or clock.expired() else wider
    for chain in sorted(suspects):
        if impossible(suspects - {chain}):
            suspects.remove(chain)
    return [sorted(suspects)]


def nearest_answer(
    problem: Problem, answer: Answer, rng: np.random.Generator, clock: Clock
) -> tuple[Answer, bool]:
    """The answer with the least overrun, and whether that is proven."""
    search = LocalSearch(problem, rng)
    if search.is_one_short_chain:
        answer, bound = search.best_for_single_chain(answer, clock)
        if problem.overrun(answer) <= (bound - OVERRUN_STEP) / OVERRUN_SLOPE + 1e-6:
            return answer, True
    relaxation = Relaxation(problem, elastic=True)
    while len(problem.genes) <= _MOST_GENES_TO_PROVE_NEAREST and not clock.expired():
        outcome = Job(relaxation.model(), clock.remaining * 0.8).wait(clock)
        if outcome.values is None:
            break
        relaxed = relaxation.answer(outcome.values)
        answer = min(answer, search.improved(relaxed, 2, clock), key=problem.rank)
        if problem.overrun(answer) <= outcome.bound / SCORE_UNITS + 1e-7:
            return answer, True
        if not (outcome.finished and relaxation.refine(relaxed, range(len(problem.budgets)))):
            break
    return answer, False
