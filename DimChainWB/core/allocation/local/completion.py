"""The best classes for some genes of one chain, by dynamic programming with a beam.

A state is the spread and the middle that the genes chosen so far add up to. States that agree
merge, and only those with the best bound go on. The best bound among the states left behind
says how far the result can be from the optimum, so a beam that is wide enough is a proof.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.allocation.local.score_bounds import ScoreBound
from DimChainWB.core.allocation.model.genes import Gene
from DimChainWB.core.arrays import Floats, Indices

_CHILDREN_PER_STATE = 24


@dataclass(frozen=True)
class Step:
    """One gene to choose, with the bound for the genes after it."""

    index: int
    gene: Gene
    scores: Floats
    ahead: ScoreBound


@dataclass(frozen=True)
class Completion:
    """One option per step, or None if nothing beat the ceiling."""

    options: list[int] | None
    score: float  # with the overrun charge, if the chain does not hold
    bound: float  # no choice scores less


def complete(
    steps: Sequence[Step], start: tuple[float, float], beam: int, ceiling: float = math.inf
) -> Completion:
    """Choose an option for each step, from the `start` spread and middle of the other links."""
    budget = steps[0].ahead.budget
    play = budget.play(step.index for step in steps)
    spread, middle, score = np.array([start[0]]), np.array([start[1]]), np.zeros(1)
    left_behind = ceiling
    trail = []
    for step in steps:
        term = budget.terms[step.index]
        parent, option, dropped = _children(step, spread, score, beam * _CHILDREN_PER_STATE)
        spread = spread[parent] + term.spread[option]
        middle = middle[parent] + term.middle[option]
        score = score[parent] + step.scores[option]
        promise = score + step.ahead.at(spread, middle, play)
        if step is steps[-1]:
            kept = np.atleast_1d(promise.argmin())
        else:
            kept, crowded_out = _most_promising(promise, spread / budget.spread_of(1), middle, beam)
            dropped = min(dropped, crowded_out)
        left_behind = min(left_behind, dropped)
        kept = kept[promise[kept] < ceiling]
        if not len(kept):
            return Completion(None, ceiling, left_behind)
        spread, middle, score = spread[kept], middle[kept], score[kept]
        trail.append((parent[kept], option[kept]))

    best = float(promise[kept[0]])
    options, state = [], 0
    for parent, option in reversed(trail):
        options.append(int(option[state]))
        state = parent[state]
    return Completion(options[::-1], best, min(best, left_behind))


def _children(
    step: Step, spread: Floats, score: Floats, most: int
) -> tuple[Indices, Indices, float]:
    """(state, option) pairs worth rating, and a bound on those passed over.

    Grades are sifted by width first, so that letters are tried only where the grade has a chance.
    """
    starts, sizes = step.gene.level_starts, step.gene.level_sizes
    budget = step.ahead.budget
    pairs, passed_over = np.arange(len(spread) * len(starts)), math.inf
    most_pairs = max(most // int(sizes.max()), len(starts))
    if budget.two_sided and len(pairs) > most_pairs:
        widths = spread[:, None] + budget.terms[step.index].spread[starts]
        rough = score[:, None] + np.minimum.reduceat(step.scores, starts)
        promise = (rough + step.ahead.by_width(widths)).ravel()
        pairs, passed_over = _least(promise, most_pairs)
    state, level = np.divmod(pairs, len(starts))
    counts = sizes[level]
    first_child = counts.cumsum() - counts
    option = np.arange(counts.sum()) + (starts[level] - first_child).repeat(counts)
    return state.repeat(counts), option, passed_over


def _least(values: Floats, count: int) -> tuple[Indices, float]:
    """The places of the `count` least values, earlier ones winning ties, and the next value."""
    if len(values) <= count:
        return np.arange(len(values)), math.inf
    cut = np.partition(values, count)[count]
    below = np.flatnonzero(values < cut)
    return np.concatenate([below, np.flatnonzero(values == cut)[: count - len(below)]]), float(cut)


def _most_promising(
    promise: Floats, spread: Floats, middle: Floats, beam: int
) -> tuple[Indices, float]:
    """The best `beam` distinct states, best first, and a bound on the others."""
    kept, crowded_out = _least(promise, 4 * beam)
    kept = kept[promise[kept].argsort(kind="stable")]
    states = np.rint(spread[kept] * 1e14) + 1j * np.rint(middle[kept] * 1e11)
    kept = kept[np.sort(np.unique(states, return_index=True)[1])]
    if len(kept) > beam:
        crowded_out = float(promise[kept[beam]])
    return kept[:beam], crowded_out
