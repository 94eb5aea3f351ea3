"""The compensator step: what error is left in a chain moves into its compensating link."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from DimChainWB.core.allocation.model.budget import SLACK
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286


def compensate(problem: Problem, answer: Answer) -> None:
    """Shift the compensators so that their chains hold, as far as shifting can."""
    genes = problem.compensators
    reached = [b for b in problem.budgets if b.two_sided and any(g in b.terms for g in genes)]
    if len(genes) > 1 and reached:  # compensators that share chains must move together
        ratios = [[b.terms[g].ratio if g in b.terms else 0.0 for g in genes] for b in reached]
        errors = [(b.low + b.high) / 2 - b.totals(answer.choice, answer.shift)[1] for b in reached]
        answer.shift[genes] += np.linalg.lstsq(np.array(ratios), np.array(errors), rcond=None)[0]
    for gene in genes:
        place(problem, answer, gene, problem.chains_of[gene])


def place(problem: Problem, answer: Answer, gene: int, chains: Sequence[int]) -> None:
    """Shift one compensator to suit `chains`; where they disagree, the earlier ones win."""
    least, most = _shift_window(problem, answer, gene, chains)
    answer.shift[gene] = _preferred_shift(problem, answer, gene, least, most)


def finished_links(problem: Problem, answer: Answer) -> list[Link]:
    """Every free link with its tolerance. A compensator gets a plain class or round deviations."""
    links = []
    for index, gene in enumerate(problem.genes):
        if gene.compensates:
            links += _finished_compensator(problem, answer, index)
        else:
            links += gene.toleranced(answer.choice[index], 0.0)
    return links


def moved_nominal(link: Link) -> Link | None:
    """The widest plain class, on the roundest nominal, whose zone lies within the link's own.

    >>> moved = moved_nominal(Link("shim", 2, upper=0.3, lower=0.275, kind="external"))
    >>> moved.nominal, moved.fit
    (2.3, 'h9')
    """
    upper, lower = link.zone
    size = link.nominal + link.middle
    if not link.takes_classes or link.nominal + lower <= 0 or size > iso286.LARGEST_SIZE:
        return None
    for grade in range(link.allowed_grades[1], link.allowed_grades[0] - 1, -1):
        # The moved nominal may lie in another size step than the zone's middle.
        for probe in (size, link.nominal + upper, link.nominal + lower):
            for fit, high, low in _plain_classes(link, min(probe, iso286.LARGEST_SIZE), grade):
                least, most = link.nominal + lower - low, link.nominal + upper - high
                if least > most + NOISE:
                    continue
                nominal = roundest(least, most, (least + most) / 2)
                if nominal <= iso286.LARGEST_SIZE and (fit, high, low) in _plain_classes(
                    link, nominal, grade
                ):
                    return replace(link, nominal=nominal, fit=fit, upper=None, lower=None)
    return None


def roundest(least: float, most: float, preferred: float, coarsest_decimals: int = 0) -> float:
    """The number with the fewest decimals from `least` to `most`, near `preferred`."""
    for decimals in range(coarsest_decimals, 10):
        for candidate in (preferred, preferred - 10**-decimals, preferred + 10**-decimals):
            if least - SLACK / 10 <= (rounded := round(candidate, decimals)) <= most + SLACK / 10:
                return rounded + 0.0
    return preferred


def _plain_classes(link: Link, size: float, grade: int) -> list[tuple[str, float, float]]:
    plain = dict.fromkeys((link.usual_letter, *iso286.PLAIN_LETTERS))
    letters = tuple(letter for letter in plain if letter in link.allowed_letters)
    return [
        (letter + iso286.grade_name(grade), upper, lower)
        for letter, _, upper, lower in iso286.defined_classes(size, letters, (grade, grade))
    ]


def _shift_window(
    problem: Problem, answer: Answer, gene: int, chains: Iterable[int]
) -> tuple[float, float]:
    least, most = problem.genes[gene].least_shift, math.inf
    for budget in (problem.budgets[index] for index in chains):
        if not (ratio := budget.terms[gene].ratio):
            continue
        spread, middle = budget.totals(answer.choice, answer.shift)
        middle -= ratio * answer.shift[gene]
        half = min(float(budget.half_width(spread)), (budget.high - budget.low) / 2)
        ends = (budget.low + half - middle) / ratio, (budget.high - half - middle) / ratio
        least, most = min(max(min(ends), least), most), max(min(max(ends), most), least)
    return float(least), float(most)


def _preferred_shift(
    problem: Problem, answer: Answer, gene: int, least: float, most: float
) -> float:
    """The centre between two limits; with one limit, as near to a symmetric zone as it allows."""
    if any(problem.budgets[index].two_sided for index in problem.chains_of[gene]) and math.isfinite(
        most - least
    ):
        return (least + most) / 2
    symmetric = -float(problem.genes[gene].middle[0, answer.choice[gene]])
    return min(max(symmetric, least), most)


def _finished_compensator(problem: Problem, answer: Answer, index: int) -> list[Link]:
    gene, option = problem.genes[index], answer.choice[index]
    if problem.overrun(answer, problem.chains_of[index]) > 0:
        least, most = answer.shift[index] - 5e-5, answer.shift[index] + 5e-5
        least = max(least, gene.least_shift)
        preferred = float(answer.shift[index])
    else:
        least, most = _shift_window(problem, answer, index, problem.chains_of[index])
        preferred = _preferred_shift(problem, answer, index, least, most)
        for fit, upper, lower in _shared_plain_classes(gene.links):
            same_width = abs(upper - lower - gene.tolerance[0, option]) <= NOISE / 100
            if same_width and least - SLACK / 10 <= lower <= most + SLACK / 10:
                answer.shift[index] = lower
                return [link.with_tolerance(fit) for link in gene.links]
    answer.shift[index] = shift = roundest(least, most, preferred, coarsest_decimals=3)
    return gene.toleranced(option, shift)


def _shared_plain_classes(links: Sequence[Link]) -> list[tuple[str, float, float]]:
    if not all(link.takes_classes and link.nominal <= iso286.LARGEST_SIZE for link in links):
        return []
    first, *others = (
        [
            plain
            for grade in range(link.allowed_grades[0], link.allowed_grades[1] + 1)
            for plain in _plain_classes(link, link.nominal, grade)
        ]
        for link in links
    )
    return [plain for plain in first if all(plain in other for other in others)]
