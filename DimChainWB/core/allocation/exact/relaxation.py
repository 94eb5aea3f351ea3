"""A problem as a mixed-integer model that is never too strict, and that can be made exact.

Options of one grade start out bundled into one variable, which offers each limit its most
convenient letter. The statistical half width is replaced by chords below it. Both are refined
only where a solution shows that it matters, so the model stays small.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from DimChainWB.core.allocation.model.budget import SLACK, Budget
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.solving.highs import Model

# HiGHS has absolute tolerances, so lengths go to it in µm and scores in parts per 10,000.
_MICROMETRES = 1e3
SCORE_UNITS = 1e4
_MOST_OPTIONS_UNBUNDLED = 300
_PATIENCE = 3  # troubles with one chain before all its letters are spelled out

_Terms = list[tuple[Any, Any]]


class Relaxation:
    """Minimises the score, or if `elastic` the chains' total overrun in mm."""

    def __init__(self, problem: Problem, *, elastic: bool = False) -> None:
        self.problem = problem
        self.elastic = elastic
        self._small = sum(len(gene.fits) for gene in problem.genes) <= _MOST_OPTIONS_UNBUNDLED
        self._troubles: Counter[int] = Counter()
        self._starts = [self._first_bundles(index) for index in range(len(problem.genes))]
        self._knots = [self._first_knots(budget) for budget in problem.budgets]
        # Without a penalty, letters can nearly always centre a chain: leave that out at first.
        self._placed = {
            index
            for index, budget in enumerate(problem.budgets)
            if elastic
            or self._small
            or problem.penalised
            or not budget.two_sided
            or self._is_stiff(budget)
        }
        self._excluded: list[dict[int, Indices]] = []
        self._columns: list[Indices] = []
        self._shifts: dict[int, int] = {}

    def model(self, cutoff: float = math.inf) -> Model:
        """The model as refined so far, admitting only answers that beat `cutoff`."""
        problem, model = self.problem, Model()
        scores = [
            np.minimum.reduceat(score, starts) * SCORE_UNITS * (not self.elastic)
            for score, starts in zip(problem.scores, self._starts, strict=True)
        ]
        self._columns = [model.binaries(score) for score in scores]
        for columns in self._columns:
            model.require([(columns, 1.0)], 1.0, 1.0)
        self._shifts = {
            gene: model.real(problem.genes[gene].least_shift * _MICROMETRES)
            for gene in problem.compensators
        }
        for index in range(len(problem.budgets)):
            self._add_chain(model, index)
        for options in self._excluded:
            terms = [
                (self._columns[gene][np.isin(self._starts[gene], own)], 1.0)
                for gene, own in options.items()
            ]
            model.require(terms, high=len(options) - 1)
        if math.isfinite(cutoff) and not self.elastic:
            model.require(zip(self._columns, scores, strict=True), high=cutoff * SCORE_UNITS)
        return model

    def answer(self, values: Floats) -> Answer:
        """A solution of the latest model, with each bundle's plainest option."""
        answer = self.problem.finest()
        for gene, (starts, columns) in enumerate(zip(self._starts, self._columns, strict=True)):
            answer.choice[gene] = starts[values[columns].argmax()]
        for gene, column in self._shifts.items():
            answer.shift[gene] = values[column] / _MICROMETRES
        return answer

    def exclude_grades(self, answer: Answer, chains: Sequence[int]) -> None:
        """Rule out the grades of `chains`, once it is known that no letters make them hold."""
        self._troubles.update(chains)
        self.refine(answer, [chain for chain in chains if self._troubles[chain] >= _PATIENCE])
        genes = self.problem.genes
        self._excluded.append(
            {
                gene: np.flatnonzero(genes[gene].level == genes[gene].level[answer.choice[gene]])
                for chain in chains
                for gene in self.problem.budgets[chain].terms
            }
        )

    def refine(self, answer: Answer, chains: Iterable[int]) -> bool:
        """Make the model exact for the grades that `answer` has in `chains`; False if it was."""
        changed = False
        for chain in chains:
            budget = self.problem.budgets[chain]
            changed |= chain not in self._placed
            self._placed.add(chain)
            self._troubles[chain] += 1
            for gene in budget.terms:
                level = self.problem.genes[gene].level
                letters = np.flatnonzero(
                    (level == level[answer.choice[gene]]) | (self._troubles[chain] > _PATIENCE)
                )
                starts = np.union1d(self._starts[gene], letters)
                changed |= len(starts) > len(self._starts[gene])
                self._starts[gene] = starts
            spread, _ = budget.totals(answer.choice, answer.shift)
            knots = self._knots[chain]
            if knots and spread < knots[-1] and not np.isclose(knots, spread, 1e-9, 0).any():
                self._knots[chain] = sorted([*knots, spread])
                changed = True
        return changed

    def _add_chain(self, model: Model, index: int) -> None:
        budget = self.problem.budgets[index]
        unit = budget.spread_of(1 / _MICROMETRES)
        if budget.statistical:  # squares of micrometres would be too large
            unit = self._knots[index][-1] / _MICROMETRES
        spread: _Terms = [
            (self._columns[gene], term.spread[self._starts[gene]] / unit)
            for gene, term in budget.terms.items()
        ]
        if budget.two_sided and not self.elastic:
            model.require(spread, high=(budget.capacity - budget.fixed_spread) / unit)
        if index not in self._placed:
            return

        if budget.statistical:
            half, fixed_half = self._chords(model, index, spread, unit), 0.0
        else:
            half = [(columns, weights / 2) for columns, weights in spread]
            fixed_half = budget.fixed_spread / 2
        if self.elastic:
            half.append((model.real(objective=SCORE_UNITS / _MICROMETRES), -1.0))
            if budget.two_sided:
                room = (budget.high - budget.low) / 2 - fixed_half
                model.require(half, high=(room + SLACK) * _MICROMETRES)
        for side, limit in ((1, budget.high), (-1, -budget.low)):
            if math.isfinite(limit):
                row = half + self._middle(budget, side)
                model.require(row, high=(limit - fixed_half + SLACK) * _MICROMETRES)

    def _middle(self, budget: Budget, side: int) -> _Terms:
        """The closing link's middle times `side`, each bundle giving the least it can."""
        terms: _Terms = []
        for gene, term in budget.terms.items():
            least = np.minimum.reduceat(side * term.middle, self._starts[gene])
            terms.append((self._columns[gene], least * _MICROMETRES))
            if gene in self._shifts:
                terms.append((self._shifts[gene], side * term.ratio))
        return terms

    def _chords(self, model: Model, index: int, spread: _Terms, unit: float) -> _Terms:
        """The statistical half width: one chord is chosen, and a point along it."""
        budget, knots = self.problem.budgets[index], self._knots[index]
        chosen = model.binaries([0.0] * (len(knots) - 1))
        model.require([(chosen, 1.0)], 1.0, 1.0)
        half: _Terms = []
        balance = list(spread)
        for flag, (start, end) in zip(chosen, pairwise(knots), strict=True):
            along = model.real(0.0, 1.0)
            model.require([(along, 1.0), (flag, -1.0)], high=0.0)
            balance += [(flag, -start / unit), (along, (start - end) / unit)]
            low, high = (float(budget.half_width(knot)) * _MICROMETRES for knot in (start, end))
            half += [(flag, low), (along, high - low)]
        model.require(balance, high=-budget.fixed_spread / unit)
        return half

    def _first_bundles(self, index: int) -> Indices:
        """One bundle per grade; where odd letters cost extra, the plain ones stand alone."""
        gene = self.problem.genes[index]
        if self._small:
            return np.arange(len(gene.fits))
        if not self.problem.penalised or self.elastic:
            return gene.level_starts
        after_plain = np.flatnonzero(~gene.odd[:-1]) + 1
        return np.union1d(gene.level_starts, after_plain)

    def _first_knots(self, budget: Budget) -> list[float]:
        if not budget.statistical:
            return []
        least, most = budget.spread_range
        if not self.elastic:
            most = min(most, budget.capacity)
        most = max(most, least) * (1 + 1e-6)
        if budget.two_sided and not self.elastic:  # good answers use most of the budget
            return [least, *(k for k in most * np.array([0.4, 0.7, 0.9]) if k > least), most]
        return np.geomspace(least, most, 12).tolist()

    def _is_stiff(self, budget: Budget) -> bool:
        """Whether a chain has too few letters to be centred at will."""
        letters = (self.problem.genes[gene].level_sizes.max() for gene in budget.terms)
        return sum(map(math.log, letters)) < math.log(500)
