"""The least that the genes still open in one chain can add to the score."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from DimChainWB.core.allocation.model.budget import SLACK, Budget
from DimChainWB.core.arrays import Floats

# Scores of answers that hold are below 2, so these rank every overrun behind them all.
OVERRUN_STEP = 10.0
OVERRUN_SLOPE = 1e6


@dataclass(frozen=True)
class _Frontier:
    """The least score for each use of one resource: `use` rises as `score` falls."""

    use: Floats
    score: Floats

    def at(self, room: Any) -> Floats:
        """With less room than the least use, the score of that least use."""
        return self.score[self.use[1:].searchsorted(room, side="right")]

    def plus(self, use: Floats, score: Floats, most_points: int, most_use: float) -> _Frontier:
        """The frontier with one more gene, whose options have `use` and `score`."""
        use, score = _undominated(use, score)
        use, score = _undominated(
            (use[:, None] + self.use).ravel(), (score[:, None] + self.score).ravel()
        )
        useful = max(int(use.searchsorted(most_use, side="right")), 1)
        use, score = use[:useful], score[:useful]
        if len(use) > most_points:
            # Each run of points becomes its least use with its least score: still a lower bound.
            starts = np.linspace(0, len(use), most_points, endpoint=False).astype(np.intp)
            use, score = use[starts], np.minimum.reduceat(score, starts)
        return _Frontier(use, score)


def _undominated(use: Floats, score: Floats) -> tuple[Floats, Floats]:
    order = use.argsort(kind="stable")
    use, score = use[order], np.minimum.accumulate(score[order])
    falls = np.ones(len(use), dtype=bool)
    falls[1:] = score[1:] < score[:-1] - 1e-15
    use, score = use[falls], score[falls]
    last_of_equals = np.ones(len(use), dtype=bool)
    last_of_equals[:-1] = use[1:] > use[:-1] + 1e-17
    return use[last_of_equals], score[last_of_equals]


_NOTHING = _Frontier(np.zeros(1), np.zeros(1))


@dataclass(frozen=True)
class ScoreBound:
    """A lower bound on the score of the open genes, given the sums of the others.

    It is the largest of three exact bounds that each respect one limit alone: the width, the
    maximum and the minimum. The statistical half width is concave in the spread, so for the
    last two a line of slope `slope` below it stands in.
    """

    budget: Budget
    slope: float
    genes: tuple[int, ...] = ()
    least_spread: float = 0.0
    most_spread: float = 0.0
    width: _Frontier = _NOTHING
    top: _Frontier = _NOTHING
    bottom: _Frontier = _NOTHING

    @classmethod
    def empty(cls, budget: Budget) -> ScoreBound:
        least, most = budget.spread_range
        most = max(least, min(most, budget.capacity))
        if not budget.statistical:
            return cls(budget, 0.5)
        return cls(budget, budget.chain.t / 2 / (math.sqrt(least) + math.sqrt(most)))

    def with_gene(self, gene: int, scores: Floats, most_points: int) -> ScoreBound:
        budget, term = self.budget, self.budget.terms[gene]
        half = self.slope * term.spread
        return ScoreBound(
            budget,
            self.slope,
            (gene, *self.genes),
            self.least_spread + term.spread[0],
            self.most_spread + term.spread[-1],
            self.width.plus(term.spread, scores, most_points, budget.capacity),
            self.top.plus(half + term.middle, scores, most_points, math.inf),
            self.bottom.plus(half - term.middle, scores, most_points, math.inf),
        )

    def by_width(self, spread: Floats) -> Floats:
        """A quicker and weaker bound, which ignores the middle."""
        room = self.budget.capacity - spread
        return self.width.at(room) + OVERRUN_STEP * (room < self.least_spread)

    def at(self, spread: Floats, middle: Floats, play: tuple[float, float]) -> Floats:
        """The bound, with a charge where the chain cannot hold. Compensators give the `play`."""
        budget = self.budget
        narrowest = budget.half_width(spread + self.least_spread)
        half = narrowest - self.slope * self.least_spread
        if budget.statistical and self.genes:
            widest = np.minimum(spread + self.most_spread, budget.capacity)
            widest = np.maximum(widest, spread + self.least_spread)
            half = np.minimum(half, budget.half_width(widest) - self.slope * (widest - spread))
        above = (budget.high - play[0]) - middle - half
        below = middle - half - (budget.low - play[1])

        overrun = np.maximum(self.top.use[0] - above, self.bottom.use[0] - below)
        overrun = np.maximum(overrun, narrowest - (budget.high - budget.low) / 2)
        bound = np.where(overrun > SLACK, OVERRUN_STEP + OVERRUN_SLOPE * overrun, 0.0)
        if self.genes:
            by_limits = np.maximum(self.top.at(above + SLACK), self.bottom.at(below + SLACK))
            bound += np.maximum(by_limits, self.width.at(budget.capacity - spread))
        return bound
