"""What the play of the fits allows, for parts that have been made.

A disc that shares its motions with no other is solved in closed form. Discs that hold each other
need a linear programme for each sample. Vectors are [column, sample].
"""

from __future__ import annotations

import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.geometric.space.model import Model
from DimChainWB.core.geometric.space.simplex import Constraints, blocks, maximise
from DimChainWB.core.geometric.space.thin_rows import ThinRows

_PUSHES = 3  # at most so many of the gap's points are tried on one sample


class Play:
    """floats: whether it moves the gap. needs_programmes: whether that takes one a sample."""

    def __init__(self, model: Model, sides: int) -> None:
        self._columns = columns = np.array(model.mechanism.plays, dtype=np.intp)
        true = [  # the clearance as made, and not its chord
            np.vstack([disc[:2], model.columns.of(model.drawing.clearance(*fit.features)) / 2])
            for fit, disc in model.mechanism.discs
        ]
        self._discs = discs = model.trimmed(np.reshape(true, (-1, 3, model.columns.capacity)))
        used = (discs[:, :2, columns] != 0).any(axis=1)
        groups = [(discs[used[:, own].any(axis=1)], columns[own]) for own in blocks(used)]
        groups.append((discs[~used.any(axis=1)], columns[:0]))
        lone = [(own[0, 2], at) for own, at in groups if len(own) == 1 and len(at) == 2]
        self._radii = np.reshape([radius for radius, _ in lone], (-1, discs.shape[2]))
        self._pairs = np.reshape([at for _, at in lone], (-1, 2)).astype(np.intp)
        self._knots = [_Knot(own, at, sides) for own, at in groups if 2 * len(own) > len(at)]
        self._felt = [knot for knot in self._knots if model.readings[:, knot.columns].any()]
        self.can_jam, self.needs_programmes = bool(self._knots), bool(self._felt)
        self.floats = bool(model.readings[:, columns].any())
        self._readings, self._thin = model.readings, ThinRows(model.readings)
        self.effort = sum((len(knot.columns) + 4) ** 3 for knot in self._knots)

    def slack(self, vectors: Floats) -> Floats:
        """The most radial room that can be left at every end of the pins that hold each other."""
        slacks = [knot.slack(vectors) for knot in self._knots]
        return np.min(slacks, axis=0) if slacks else np.zeros(vectors.shape[1])

    def centred(self, rows: Floats) -> Floats:
        """With the parts in the middle of their play, instead of anywhere in it."""
        if not rows[:, self._columns].any():
            return rows
        offsets = self._discs[:, :2].reshape(-1, rows.shape[1])
        return rows - rows[:, self._columns] @ np.linalg.pinv(offsets[:, self._columns]) @ offsets

    def extremes(self, vectors: Floats, slack: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest gap. Parts that jam get just the room that they lack."""
        readings, values, kind = self._readings, self._thin @ vectors, vectors.dtype
        reach: Floats | float = 0.0
        if (levers := self._levers(readings)).any():
            reach = levers.astype(kind) @ np.maximum(self._radii.astype(kind) @ vectors, 0)
        if self._felt:
            least, greatest = (
                sign * self._pushed(sign * readings, (sign * values + reach).T, vectors, slack)
                for sign in (-1, 1)
            )
        else:
            values -= reach
            least = values.min(axis=0)
            reach *= 2
            values += reach
            greatest = values.max(axis=0)
        return least.astype(float) + self._thin.origin, greatest.astype(float) + self._thin.origin

    def slopes(self, readings: Floats, vector: Floats) -> Floats:
        """Each reading at its greatest, as a row that holds near this one assembly."""
        rows = readings + self._levers(readings) @ self._radii
        for knot in self._felt:
            rows -= knot.prices(readings, knot.known(vector, self.slack(vector)))
        rows[:, self._columns] = 0
        return rows

    def _levers(self, readings: Floats) -> Floats:
        return np.linalg.norm(readings[:, self._pairs], axis=2)

    def _pushed(self, readings: Floats, fixed: Floats, vectors: Floats, slack: Floats) -> Floats:
        """Each assembly is pushed at the point that promises most, and then at any that beat it."""
        knots = [(x, readings[:, x.columns], x.known(vectors, slack)) for x in self._felt]
        promise = fixed + ((self.centred(readings) - readings) @ vectors).T
        promise += sum(knot.typical_reach(goals, known) for knot, goals, known in knots)
        chosen, open_ = promise.argmax(axis=1), np.arange(len(fixed))
        found = np.full(len(fixed), -np.inf)
        for _ in range(_PUSHES):
            values = fixed[open_]
            for knot, goals, known in knots:
                values += knot.pushed(goals[chosen], known[open_]) @ goals.T
            found[open_] = np.maximum(found[open_], values.max(axis=1))
            is_beaten = values.max(axis=1) > values[np.arange(len(chosen)), chosen] + 1e-7
            open_, chosen = open_[is_beaten], values.argmax(axis=1)[is_beaten]
            if not len(open_):
                break
        return found


class _Knot:
    """Discs that hold each other, and the `columns` of their motions.

    Its programme's columns are those, the slack, and each disc's two offsets and radius as made.
    """

    def __init__(self, discs: Floats, columns: Indices, sides: int) -> None:
        self.columns, self._count, self._motions = columns, len(discs), np.arange(len(columns))
        self._made = discs.transpose(1, 0, 2).reshape(3 * self._count, -1)
        given = np.eye(3 * self._count).reshape(3, self._count, -1).transpose(1, 0, 2)
        slack = np.broadcast_to([[0.0], [0.0], [-1.0]], (self._count, 3, 1))
        own = np.concatenate([discs[:, :, columns], slack, given], axis=2)
        self._programme = Constraints(np.empty((0, own.shape[2])), own, sides)

    def known(self, vectors: Floats, slack: Floats | None = None) -> Floats:
        """As [sample, column]. Given their `slack`, the discs are widened until the parts fit."""
        made = self._made @ vectors.astype(float)
        radii = made[-self._count :]
        radii[:] = np.maximum(radii, 0) + (0 if slack is None else np.maximum(-slack, 0) + 1e-8)
        return np.hstack([np.zeros((made.shape[1], len(self.columns) + 1)), made.T])

    def slack(self, vectors: Floats) -> Floats:
        last = len(self.columns)
        goal = np.eye(1, last + 1, last)
        optima = maximise(self._programme, np.arange(last + 1), self.known(vectors), goal)
        return optima.values[:, last]

    def pushed(self, goals: Floats, known: Floats) -> Floats:
        return maximise(self._programme, self._motions, known, goals).values

    def typical_reach(self, goals: Floats, known: Floats) -> Floats | float:
        """How far each goal can be pushed if the pins are in line."""
        if len(goals) == 1:
            return 0.0
        typical = np.zeros_like(known[:1])
        typical[0, -self._count :] = known[:, -self._count :].mean(axis=0)
        return (self.pushed(goals, typical) * goals).sum(axis=1)

    def prices(self, readings: Floats, known: Floats) -> Floats:
        """For each reading, the constraints that stop it times their prices, as one row."""
        optima = maximise(self._programme, self._motions, known, readings[:, self.columns])
        binding = [optima.binding(self._programme, n).sum(axis=0) for n in range(len(readings))]
        return np.array(binding)[:, len(self.columns) + 1 :] @ self._made
