"""The least value of a formula over a box, by subdividing it.

A box whose slope keeps its sign shrinks to that face. One that cannot beat the best point so far is
dropped, and the others are halved. What is left when the work runs out still gives a bound.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from DimChainWB.core.analysis.worst_case.enclosures import Formula
from DimChainWB.core.arrays import NOISE, Floats

CLOSED = NOISE / 4  # a bound this near to a value that occurs is that value
_FEWEST_BOXES = 32  # fewer take no less time
_WORK_PER_PASS = 600  # in slopes of one step, like the work of a box


class Least(NamedTuple):
    """The formula is never below `bound`, and is `value` at `point`: −∞ if it has none there."""

    bound: float
    value: float
    point: Floats

    @property
    def is_closed(self) -> bool:
        return self.bound >= self.value - CLOSED

    def joined(self, other: Least) -> Least:
        best = min(self, other, key=lambda each: each.value)
        return best._replace(bound=min(max(self.bound, other.bound), best.value))


def best_of(formula: Formula, points: Floats, bound: float = -math.inf) -> Least:
    values = formula.values(points)
    values = np.where(np.isfinite(values), values, -math.inf)
    return Least(bound, float(values.min()), points[values.argmin()])


def subdivided(formula: Formula, low: Floats, high: Floats, known: Least, work: float) -> Least:
    """`work` is about the number of slopes to compute."""
    low, high, widths = low[None], high[None], np.where(high > low, high - low, 1.0)
    bounds = np.array([known.bound])
    while len(low) and work > 0 and not known.is_closed:
        work -= len(formula.steps) * (low.size + _WORK_PER_PASS)
        whole = formula.nodes(low, high)[-1]
        assert whole.slopes is not None
        rises, falls = whole.slopes.low >= 0, whole.slopes.high <= 0
        high = np.where(rises, low, high)
        low = np.where(falls, high, low)
        centres = (low + high) / 2
        with np.errstate(invalid="ignore"):
            reach = np.where(high > low, whole.slopes.magnitude * (high - low) / 2, 0.0)
            by_slopes = formula.values(centres) - reach.sum(axis=1)
        bounds = np.fmax(np.fmax(whole.value.low[:, 0], by_slopes), bounds)
        known = known.joined(best_of(formula, centres, float(bounds.min())))

        kept = bounds < known.value - CLOSED
        low, high, bounds, reach = low[kept], high[kept], bounds[kept], reach[kept]
        # Where a slope is unbounded, the widest such side is halved.
        reach = np.where(np.isfinite(reach), reach, 1e30 * (high - low) / widths)
        while len(low):
            low, high, reach = _halved(low, high, reach)
            bounds = np.tile(bounds, 2)
            if len(low) >= _FEWEST_BOXES:
                break
    return known


def _halved(low: Floats, high: Floats, reach: Floats) -> tuple[Floats, Floats, Floats]:
    cut = np.arange(low.shape[1]) == reach.argmax(axis=1)[:, None]
    middle = (low + high) / 2
    return (
        np.vstack([low, np.where(cut, middle, low)]),
        np.vstack([np.where(cut, middle, high), high]),
        np.tile(np.where(cut, reach / 2, reach), (2, 1)),
    )
