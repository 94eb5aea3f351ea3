"""The compensator step: what error is left in a chain moves into its compensating link."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np

from DimChainWB.core.allocation.model.budget import SLACK
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.arrays import MICROMETRE, NOISE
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


def plain_classes(link: Link, size: float, grade: int) -> list[tuple[str, float, float]]:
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
    gene, option, chains = problem.genes[index], answer.choice[index], problem.chains_of[index]
    if problem.overrun(answer, chains) > 0:
        answer.shift[index] = max(round(answer.shift[index], 4), gene.least_shift) + 0.0
        return gene.toleranced(option, answer.shift[index])
    least, most = _shift_window(problem, answer, index, chains)
    for fit, upper, lower in _shared_plain_classes(gene.links):
        same_width = abs(upper - lower - gene.tolerance[0, option]) <= NOISE / 100
        if same_width and least - SLACK / 10 <= lower <= most + SLACK / 10:
            answer.shift[index] = lower
            return [link.with_tolerance(fit) for link in gene.links]
    rounded = answer.copy()
    # A narrower zone has more room to move in, and so sooner or later finds a whole micrometre.
    for rounded.choice[index] in range(option, -1, -1):
        least, most = _shift_window(problem, rounded, index, chains)
        preferred = _preferred_shift(problem, rounded, index, least, most)
        for step in (0.0, -MICROMETRE, MICROMETRE):
            rounded.shift[index] = shift = round(preferred + step, 3) + 0.0
            links = gene.toleranced(rounded.choice[index], shift)
            if (
                shift >= gene.least_shift
                and is_whole(links[0])
                and not problem.overrun(rounded, chains)
            ):
                answer.choice[index], answer.shift[index] = rounded.choice[index], shift
                return links
    return gene.toleranced(option, answer.shift[index])


def is_whole(link: Link) -> bool:
    """Whether a shop can work to it: a class, or deviations in whole thousandths."""
    return link.fit is not None or all(abs(end - round(end, 3)) < NOISE / 100 for end in link.zone)


def _shared_plain_classes(links: Sequence[Link]) -> list[tuple[str, float, float]]:
    if not all(link.takes_classes and link.nominal <= iso286.LARGEST_SIZE for link in links):
        return []
    first, *others = (
        [
            plain
            for grade in range(link.allowed_grades[0], link.allowed_grades[1] + 1)
            for plain in plain_classes(link, link.nominal, grade)
        ]
        for link in links
    )
    return [plain for plain in first if all(plain in other for other in others)]
