"""All the cheap ways for one chain to hold, by meeting in the middle.

With a price on the spread, a choice scores a constant, plus each option's reduced score, plus the
price of the spread that it leaves unused. None of those is negative, so the choices within some
reach of the constant can be listed completely: each half of the genes alone, then those pairs
of halves that centre the closing link.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.allocation.model.budget import SLACK, Budget, Term
from DimChainWB.core.arrays import Floats, Indices

_TIERS = 6
_HALVES_PER_COLUMN, _PAIRS_PER_COLUMN = 12, 120


@dataclass(frozen=True)
class Listing:
    """Every choice that holds and scores less than `floor`, as [choice, gene of the chain]."""

    options: Indices
    floor: float


def least_scores(budget: Budget, scores: Sequence[Floats], prices: Floats) -> Floats:
    """The constant at each price. The higher it is, the less there is to list."""
    spreads = np.concatenate([term.spread for term in budget.terms.values()])
    starts = np.cumsum([0, *map(len, scores[:-1])])
    least = np.minimum.reduceat(np.concatenate(scores) + prices[:, None] * spreads, starts, axis=1)
    return least.sum(axis=1) - prices * (budget.capacity - budget.fixed_spread)


def cheapest_choices(
    budget: Budget, scores: Sequence[Floats], price: float, ceiling: float, most: int, work: int
) -> Listing:
    """Those below `ceiling`, or below a lower floor if there would be more than `most`.

    The floor is lower too if they take more `work` than that many columns usually do.
    """
    terms = list(budget.terms.values())
    reduced = [score + price * term.spread for score, term in zip(scores, terms, strict=True)]
    least = [float(each.min()) for each in reduced]
    reduced = [each - own for each, own in zip(reduced, least, strict=True)]
    constant = sum(least) - price * (budget.capacity - budget.fixed_spread)
    reach = max(ceiling - constant, 1e-12)

    by_size = sorted(range(len(terms)), key=lambda place: np.count_nonzero(reduced[place] < reach))
    places = by_size[0::4] + by_size[3::4], by_size[1::4] + by_size[2::4]
    halves = []
    for own in places:
        halves.append(
            _Half([(reduced[p], terms[p]) for p in own], reach, work * _HALVES_PER_COLUMN)
        )
        reach = halves[-1].reach
    one, other = halves
    first, second, reach = _centred_pairs(budget, one, other, price, reach, work)

    spread = budget.fixed_spread + one.spread[first] + other.spread[second]
    excess = one.reduced[first] + other.reduced[second] + price * (budget.capacity - spread)
    off_centre = np.abs(one.middle[first] + other.middle[second] - (budget.low + budget.high) / 2)
    holds = off_centre + budget.half_width(spread) <= (budget.high - budget.low) / 2 + SLACK
    kept = np.flatnonzero(holds & (excess < reach))
    if len(kept) > most:
        order = excess[kept].argpartition(most)
        kept, reach = kept[order[:most]], float(excess[kept[order[most]]])
    options = np.empty((len(kept), len(terms)), dtype=np.intp)
    for half, own, states in zip(halves, places, (first[kept], second[kept]), strict=True):
        for place, (parent, option) in zip(reversed(own), reversed(half.trail), strict=True):
            options[:, place], states = option[states], parent[states]
    return Listing(options, constant + reach)


class _Half:
    """The sums of every choice for some genes whose reduced score is below `reach`."""

    def __init__(self, genes: Sequence[tuple[Floats, Term]], reach: float, most: int) -> None:
        self.reduced, self.spread, self.middle = np.zeros((3, 1))
        self.trail: list[tuple[Indices, Indices]] = []
        for reduced, term in genes:
            order = reduced.argsort(kind="stable")
            ranked = reduced[order]
            while (counts := ranked.searchsorted(reach - self.reduced)).sum() > most:
                reach = reach * 0.9 if reach > 1e-12 else 0.0
            parent, rank = _ranges(counts)
            option = order[rank]
            self.reduced = self.reduced[parent] + reduced[option]
            self.spread = self.spread[parent] + term.spread[option]
            self.middle = self.middle[parent] + term.middle[option]
            self.trail.append((parent, option))
        self.reach = reach


def _centred_pairs(
    budget: Budget, one: _Half, other: _Half, price: float, reach: float, work: int
) -> tuple[Indices, Indices, float]:
    """The pairs of states that may hold within the reach, and the reach that could be afforded.

    The dearer a pair, the less spread it may leave unused, and the better centred it must be.
    So the second half is sorted into tiers by score, and within each by its middle.
    """
    if not (reach and len(one.reduced) and len(other.reduced)):
        return np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp), 0.0
    step, lowest, span = reach / _TIERS, other.middle.min(), float(np.ptp(other.middle)) + 1
    keys = np.floor(other.reduced / step) * 2 * span + (other.middle - lowest)
    order = keys.argsort()
    keys = keys[order]
    by_middle = (-one.middle).argsort()  # so that the searches below run through `keys` in order
    while True:
        left = reach - step * np.arange(_TIERS)[:, None] - one.reduced[by_middle]
        tier, state = np.nonzero(left > 0)
        unused = left[tier, state] / price if price else budget.capacity
        play = (budget.high - budget.low) / 2 + 2 * SLACK
        play -= budget.half_width(np.maximum(budget.capacity - unused, 0.0))
        state = by_middle[state]
        wanted = (budget.low + budget.high) / 2 - one.middle[state] - lowest
        start, end = (
            keys.searchsorted(tier * 2 * span + np.clip(wanted + side * play, -0.5, span - 0.5))
            for side in (-1, 1)
        )
        if (end - start).sum() <= work * _PAIRS_PER_COLUMN:
            parent, rank = _ranges(end - start)
            return state[parent], order[start[parent] + rank], reach
        reach = reach * 0.85 if reach > 1e-12 else 0.0


def _ranges(counts: Indices) -> tuple[Indices, Indices]:
    """Each i, counts[i] times over, and beside it 0 up to counts[i]."""
    parent = np.arange(len(counts)).repeat(counts)
    return parent, np.arange(len(parent)) - (counts.cumsum() - counts)[parent]
