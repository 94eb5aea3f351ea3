"""The genetic search from end to end: tolerances, deviations, compensator, joint stage."""

from collections.abc import Callable

import numpy as np

from DimChainWB.core.allocation.genetic.stages import choose_deviations, choose_tolerances
from DimChainWB.core.allocation.local.chain_moves import LocalSearch
from DimChainWB.core.allocation.model.compensator import compensate
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.solving.clock import Clock

_GENERATIONS_ALONE = 400
_GENERATIONS_BEFORE_JOINT_STAGE = 40
_PATIENCE = 4
_WIDEST_BEAM = 1536  # a wider one serves only the proof, which is the exact solver's job


def two_stages(
    problem: Problem, rng: np.random.Generator, clock: Clock, generations: int = _GENERATIONS_ALONE
) -> Answer:
    """Grades, then letters, then the compensator, and nothing more."""
    grades = choose_tolerances(problem, generations, rng, clock.part(0, 0.5, time_share=0.5))
    choice = choose_deviations(problem, grades, generations, rng, clock.part(0.5, 1))
    answer = Answer(choice, np.zeros(len(choice)))
    compensate(problem, answer)
    return answer


def genetic_search(
    problem: Problem,
    rng: np.random.Generator,
    clock: Clock,
    halfway: Callable[[Answer], object] = lambda answer: None,
) -> Answer:
    """A short run of the two stages, improved by the joint stage."""
    answer = two_stages(
        problem, rng, clock.part(0, 0.2, time_share=0.1), _GENERATIONS_BEFORE_JOINT_STAGE
    )
    search = LocalSearch(problem, rng)
    if search.is_one_short_chain:
        return search.best_for_single_chain(answer, clock.part(0.2, 1), _WIDEST_BEAM)[0]
    answer = min(answer, search.rebuilt(answer, clock.part(0.2, 0.3)), key=problem.rank)
    halfway(answer)
    return search.improved(answer, _PATIENCE, clock.part(0.3, 1))
