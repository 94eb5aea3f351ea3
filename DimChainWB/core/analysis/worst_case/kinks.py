"""The least value of a formula with min, max or abs, by linear programmes.

Subdivision is slow where many kinks meet. Between its kinks a formula is linear but for a small
remainder, which intervals enclose. So each kink and each remainder becomes a variable, and the
search branches on which side of a kink holds. Without remainders that is exact.
"""

from __future__ import annotations

import heapq
import itertools
from typing import NamedTuple

import numpy as np

from DimChainWB.core.analysis.worst_case.enclosures import Formula, Node
from DimChainWB.core.analysis.worst_case.intervals import KINKS
from DimChainWB.core.analysis.worst_case.subdivision import CLOSED, Least, best_of
from DimChainWB.core.arrays import Floats

_MOST_PROGRAMMES = 64


class _Form(NamedTuple):
    """A linear form: its constant, then a factor for each variable. Those run from −1 to 1."""

    row: Floats
    at_centre: float  # the true value at the box's centre

    @property
    def stray(self) -> float:
        """How far it can be from that."""
        return abs(self.row[0] - self.at_centre) + float(np.abs(self.row[1:]).sum())


class _Relaxation:
    def __init__(self, formula: Formula, low: Floats, high: Floats) -> None:
        nodes = formula.nodes(low[None], high[None])
        self._names, self._centre, self._radius = formula.names, (low + high) / 2, (high - low) / 2
        self._units = np.eye(1 + len(low) + len(nodes))
        self._unused = iter(self._units[1 + len(low) :])
        self.kinks: list[tuple[Floats, Floats]] = []  # two forms that are ≤ 0; one of them is 0
        self.chords: list[Floats] = []  # forms that are ≤ 0
        forms: dict[int, _Form] = {}
        with np.errstate(all="ignore"):
            for node in nodes:
                forms[id(node)] = self._form(node, [forms[id(each)] for each in node.arguments])
        self.objective = forms[id(nodes[-1])].row

    def point(self, variables: Floats) -> Floats:
        return self._centre + self._radius * np.clip(variables[1 : 1 + len(self._centre)], -1, 1)

    def _form(self, node: Node, arguments: list[_Form]) -> _Form:
        one = self._units[0]
        if node.slopes is None:
            return _Form(node.value.low * one, node.value.low)
        if isinstance(node.step, str):
            at = self._names.index(node.step)
            row = self._centre[at] * one + self._radius[at] * self._units[1 + at]
            return _Form(row, self._centre[at])
        at_centre = node.step(*(argument.at_centre for argument in arguments))
        if node.step in KINKS and np.any(node.partials[0].radius > 0):
            return _Form(self._kink(node, [argument.row for argument in arguments]), at_centre)
        row, remainder = at_centre * one, 0.0
        for partial, argument in zip(node.partials, arguments, strict=True):
            if argument.stray:
                row = row + np.squeeze(partial.middle) * (argument.row - argument.at_centre * one)
                remainder += np.squeeze(partial.radius) * argument.stray
        return _Form(row + remainder * next(self._unused), at_centre)

    def _kink(self, node: Node, rows: list[Floats]) -> Floats:
        one, sign = self._units[0], -1 if node.step is np.minimum else 1
        own = node.value.middle.item() * one + node.value.radius.item() * next(self._unused)
        first, second = (sign * (row - own) for row in (*rows, -rows[0])[:2])
        self.kinks.append((first, second))
        # The larger of the two lies under the chord through the ends of their difference.
        lead = first - second
        ahead, behind = (np.abs(lead[1:]).sum() + side * lead[0] for side in (1, -1))
        if min(ahead, behind) > 0:
            self.chords.append(-second - ahead * (lead + behind * one) / (ahead + behind))
        return own


def across_kinks(formula: Formula, low: Floats, high: Floats, known: Least) -> Least:
    from scipy.optimize import linprog  # slow to import, and seldom needed

    relaxed = _Relaxation(formula, low, high)
    shared = [*itertools.chain(*relaxed.kinks), *relaxed.chords]
    if not relaxed.kinks or not np.isfinite([*shared, relaxed.objective]).all():
        return known
    scale = np.abs(relaxed.objective[1:]).max() or 1.0
    order = itertools.count()
    branches: list[tuple[float, int, list[Floats]]] = [(known.bound, 0, [])]
    floor = known.value  # of the branches that have ended
    for _ in range(_MOST_PROGRAMMES):
        if not branches or branches[0][0] >= known.value - CLOSED:
            break
        bound, _, chosen = heapq.heappop(branches)
        rows = np.array([*shared, *chosen])
        rows /= np.abs(rows[:, 1:]).max(axis=1, keepdims=True) + 1e-300
        found = linprog(relaxed.objective[1:] / scale, rows[:, 1:], -rows[:, 0], bounds=(-1, 1))
        if found.status != 0:
            floor = floor if found.status == 2 else min(floor, bound)  # 2: no such sizes
            continue
        variables = np.append(1.0, found.x)
        bound = max(bound, float(relaxed.objective @ variables))
        known = known.joined(best_of(formula, relaxed.point(variables)[None]))
        slack = [-max(side @ variables for side in kink) for kink in relaxed.kinks]
        if max(slack) <= CLOSED:
            floor = min(floor, bound)
            continue
        for side in relaxed.kinks[int(np.argmax(slack))]:
            heapq.heappush(branches, (bound, -next(order) - 1, [*chosen, -side]))
    return known.joined(known._replace(bound=min([floor, *(branch[0] for branch in branches)])))
