"""Drawing parts within their zones, and putting them together.

A feature's middle scatters as its link does along one direction; under a frame that is a normal
with σ = t/6, each way for an axis. Its tilt is a normal too, with 3σ in what the zone has left.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import ndtr

from DimChainWB.core.arrays import Floats
from DimChainWB.core.distributions import Normal, Shape
from DimChainWB.core.geometric.space.columns import Zone
from DimChainWB.core.geometric.space.model import Model
from DimChainWB.core.geometric.space.simplex import Constraints, maximise

SIDES = 64
Scores = Callable[[], Any]  # gives the next variable's standard normal scores


class Sampler:
    """Vectors are [column, sample] here."""

    def __init__(self, model: Model, sides: int = SIDES) -> None:
        self._model, self._sides = model, sides
        self._plays = np.array(model.mechanism.plays, dtype=np.intp)
        discs = [disc for _, disc in model.mechanism.discs]
        self._discs = model.trimmed(np.reshape(discs, (-1, 3, model.columns.capacity)))
        self.can_jam = 2 * len(discs) > len(self._plays)
        self.floats = bool(np.abs(model.readings[:, self._plays]).max(initial=0) > 1e-9)
        self.dimensions = len(model.sizes) + sum(
            len(zone.shifts) + len(zone.tilts) for zone in model.columns.zones
        )
        for number, (fit, _) in enumerate(model.mechanism.discs):  # the true play, not its chord
            clearance = model.columns.of(model.drawing.clearance(*fit.features))
            self._discs[number, 2] = model.trimmed(clearance) / 2

    def parts(self, known: Floats, scores: Scores, count: int, kind: type = float) -> Floats:
        """Made parts, with all play centred."""
        model = self._model
        vectors: Floats = np.zeros((len(known), count), kind)
        vectors[known != 0] = known[known != 0, None]
        for feature, column in model.sizes.items():
            link = model.drawing.required_size(feature, "")
            middle = sum(known[model.limits[link.name, end]] for end in (0, 1)) / 2  # type: ignore[index]
            vectors[column] = _at(link.shape, scores()) * (link.tolerance / 2) + float(middle)
        for zone in model.columns.zones:
            self._place(zone, known, vectors, scores)
        for lift in model.columns.lifts:
            heights = self._centred(model.trimmed(lift.heights))
            vectors[lift.column] = _extremes(heights, vectors)[1]
        return vectors

    def gaps(
        self, vectors: Floats, *, whether_they_fit: bool = True
    ) -> tuple[Floats, Floats, Floats]:
        """The least and the greatest gap that play allows, and the slack.

        Parts that do not fit are measured as if they had been forced together.
        """
        needs_slack = self.floats or (self.can_jam and whether_they_fit)
        slack = self.slack(vectors) if needs_slack and self.can_jam else np.zeros(vectors.shape[1])
        if not self.floats:
            return *_extremes(self._model.readings, vectors), slack
        known = self._as_discs(vectors, np.maximum(-slack, 0) + 1e-9)
        least, greatest = (sign * self._greatest(sign, vectors, known) for sign in (-1, 1))
        return least, greatest, slack

    def slack(self, vectors: Floats) -> Floats:
        """The most radial room that can be left at every end of every pin; negative if they jam."""
        count = len(self._plays)
        goal = np.eye(1, count + 1, count)
        known = self._as_discs(vectors, 0.0)
        return maximise(self._programme, np.arange(count + 1), known, goal).values[:, count]

    def slopes(self, vectors: Floats, sign: int) -> Floats:
        """How the greatest gap of the middlemost of these assemblies depends on each column."""
        readings, mean = sign * self._model.readings, vectors.mean(axis=1, keepdims=True)
        spread = (self._centred(readings) @ vectors).std(axis=1)
        if not self.floats:
            return sign * readings[(readings @ mean[:, 0] + 3 * spread).argmax()]
        known = self._as_discs(mean, np.maximum(-self.slack(mean), 0) + 1e-9)
        optima = maximise(
            self._programme, np.arange(len(self._plays)), known, readings[:, self._plays]
        )
        reach = (optima.values * readings[:, self._plays]).sum(axis=1)
        best = int((readings @ mean[:, 0] + reach + 3 * spread).argmax())
        prices = optima.binding(self._programme, best).sum(axis=0)[len(self._plays) + 1 :]
        return sign * (readings[best] - prices @ self._flat_discs)

    def variances(self, vectors: Floats, slopes: Floats) -> dict[str, float]:
        """What each link and frame adds to the variance of the gap."""
        model, found = self._model, defaultdict[str, float](float)
        own = np.square(slopes) * vectors.var(axis=1)
        for feature, column in model.sizes.items():
            found[model.drawing.required_size(feature, "").name] += own[column]
        for zone in model.columns.zones:
            found[zone.owner] += own[zone.shifts].sum()
            for column, limits in zone.tilts:
                rooms = [(row[: len(vectors)] @ vectors.mean(axis=1), name) for name, row in limits]
                if zone.room is not None:
                    rooms.append(
                        (0.75 * zone.room[: len(vectors)] @ vectors.mean(axis=1), zone.owner)
                    )
                found[min(rooms)[1]] += own[column]
        return dict(found)

    def _place(self, zone: Zone, known: Floats, vectors: Floats, scores: Scores) -> None:
        def length(row: Floats) -> Any:
            own = row[: len(known)]
            made = [column for column in self._model.sizes.values() if own[column]]
            fixed = float(own @ known)
            return (
                np.maximum(sum((float(own[c]) * vectors[c] for c in made), fixed), 0)
                if made
                else fixed
            )

        left: Any = np.inf if zone.room is None else length(zone.room)
        drawn = [scores() for _ in zone.shifts]
        if zone.is_play and len(drawn) == 2:  # evenly over the disc
            squares = drawn[0] ** 2 + drawn[1] ** 2 + 1e-12
            drawn = [each * np.sqrt(-np.expm1(-squares / 2) / squares) for each in drawn]
        elif zone.is_play:
            drawn = [2 * ndtr(each) - 1 for each in drawn]
        else:
            shape = self._model.drawing.links[zone.owner].shape
            drawn = [_at(shape, each) if len(drawn) == 1 else each / 3 for each in drawn]
        for column, each in zip(zone.shifts, drawn, strict=True):
            vectors[column] = each * left + (0.0 if zone.middle is None else length(zone.middle))
        if drawn and zone.tilts:
            taken = np.abs(drawn[0]) if len(drawn) == 1 else np.hypot(*drawn)
            left = np.maximum(1 - taken, 0) * left
        for column, limits in zone.tilts:
            room = left
            for _, row in limits:
                room = np.minimum(room, length(row))
            vectors[column] = scores() * (room / 3)

    def _centred(self, rows: Floats) -> Floats:
        """With the parts in the middle of their play, instead of anywhere in it."""
        if not len(self._plays):
            return rows
        offsets = self._discs[:, :2].reshape(-1, rows.shape[1])
        return rows - rows[:, self._plays] @ np.linalg.pinv(offsets[:, self._plays]) @ offsets

    def _greatest(self, sign: int, vectors: Floats, known: Floats) -> Floats:
        """Each assembly is pushed at the point that promises most, and then at any that beat it."""
        readings, plays = sign * self._model.readings, np.arange(len(self._plays))
        goals, fixed = readings[:, self._plays], (readings @ vectors).T
        typical = np.median(known, axis=0, keepdims=True)
        typical[:, -len(self._discs) :] += 1e-6 + np.abs(typical[:, : -len(self._discs)]).sum()
        reach = (maximise(self._programme, plays, typical, goals).values * goals).sum(axis=1)
        chosen = ((self._centred(readings) @ vectors).T + reach - reach.max()).argmax(axis=1)
        found, open_ = np.full(len(known), -np.inf), np.arange(len(known))
        for _ in range(3):
            optima = maximise(self._programme, plays, known[open_], goals[chosen])
            values = fixed[open_] + optima.values @ goals.T
            found[open_] = np.maximum(found[open_], values.max(axis=1))
            is_beaten = values.max(axis=1) > values[np.arange(len(chosen)), chosen] + 1e-7
            open_, chosen = open_[is_beaten], values.argmax(axis=1)[is_beaten]
            if not len(open_):
                break
        return found

    @cached_property
    def _flat_discs(self) -> Floats:
        return self._discs.transpose(1, 0, 2).reshape(-1, self._discs.shape[2])

    @cached_property
    def _programme(self) -> Constraints:
        """Its columns: the plays, the slack, and each disc's two offsets and radius as made."""
        count = len(self._discs)
        given = np.eye(3 * count).reshape(3, count, -1).transpose(1, 0, 2)
        slack = np.broadcast_to([[0.0], [0.0], [-1.0]], (count, 3, 1))
        discs = np.concatenate([self._discs[:, :, self._plays], slack, given], axis=2)
        return Constraints(np.empty((0, discs.shape[2])), discs, self._sides)

    def _as_discs(self, vectors: Floats, widening: Floats | float) -> Floats:
        made = self._flat_discs @ vectors.astype(float)
        radii = made[-len(self._discs) :]
        radii[:] = np.maximum(radii, 0) + widening
        return np.hstack([np.zeros((made.shape[1], len(self._plays) + 1)), made.T])


def _at(shape: Shape, scores: Any) -> Any:
    """Keeps single precision where it can."""
    if isinstance(shape, Normal):
        return scores * shape.variance**0.5 + shape.mean
    return shape.at(scores.astype(float))


def _extremes(rows: Floats, vectors: Floats) -> tuple[Floats, Floats]:
    """Many points of one rigid feature move in few ways, which saves most of the product."""
    varying = np.array(rows)
    varying[:, 0] = 0
    left, strengths, right = np.linalg.svd(varying, full_matrices=False)
    kept = strengths > 1e-9
    modes = right[kept].astype(vectors.dtype) @ vectors
    values = (left[:, kept] * strengths[kept]).astype(vectors.dtype) @ modes
    values += (rows[:, :1] - rows[0, 0]).astype(vectors.dtype)
    return values.min(axis=0).astype(float) + rows[0, 0], values.max(axis=0).astype(float) + rows[
        0, 0
    ]
