"""Drawing parts within their zones, and putting them together.

A feature's middle scatters as its link does along one direction; under a frame that is a normal
with σ = t/6, each way for an axis. Its tilt is a normal too, with 3σ in what the zone has left.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable
from functools import reduce
from typing import Any

import numpy as np
from scipy.special import ndtr

from DimChainWB.core.arrays import Floats
from DimChainWB.core.distributions import Normal, Shape
from DimChainWB.core.geometric.drawing.forms import middle_of
from DimChainWB.core.geometric.space.columns import Zone
from DimChainWB.core.geometric.space.model import Model
from DimChainWB.core.geometric.space.play import Play
from DimChainWB.core.geometric.space.thin_rows import ThinRows

SIDES = 64
_LEFT_TO_TILT = 0.75  # of a zone, on average, once the feature has shifted in it
Scores = Callable[[], Any]  # gives the next variable's standard normal scores


class Sampler:
    """Vectors are [column, sample] here."""

    def __init__(self, model: Model, sides: int = SIDES) -> None:
        self._model, self.play = model, Play(model, sides)
        self.floats, self.can_jam = self.play.floats, self.play.can_jam
        zones = model.columns.zones
        self._patterns = list(dict.fromkeys(zone.drift.pattern for zone in zones if zone.drift))
        own = sum(len(zone.shifts) + len(zone.tilts) for zone in zones)
        self.dimensions = len(model.sizes) + 3 * len(self._patterns) + own
        self._heights = [
            ThinRows(self.play.centred(model.trimmed(x.heights))) for x in model.columns.lifts
        ]

    def parts(self, known: Floats, scores: Scores, count: int, kind: type = float) -> Floats:
        """Made parts, before their play is taken up."""
        model = self._model
        vectors: Floats = np.zeros((len(known), count), kind)
        vectors[known != 0] = known[known != 0, None]
        for feature, column in model.sizes.items():
            link = model.drawing.required_size(feature, "")
            middle = self._length(model.columns.of(middle_of(link.name)), known, vectors)
            vectors[column] = _at(link.shape, scores()) * (link.tolerance / 2) + middle
        drifts = {each: np.array([scores() for _ in range(3)]) / 3 for each in self._patterns}
        for zone in model.columns.zones:
            self._place(zone, known, vectors, scores, drifts)
        for lift, heights in zip(model.columns.lifts, self._heights, strict=True):
            vectors[lift.column] = heights.greatest(vectors)
        return vectors

    def gaps(
        self, vectors: Floats, *, whether_they_fit: bool = True
    ) -> tuple[Floats, Floats, Floats]:
        """The least and the greatest gap that play allows, and the slack.

        Parts that do not fit are measured as if they had been forced together.
        """
        play = self.play
        needs_slack = whether_they_fit or play.needs_programmes
        slack = play.slack(vectors) if needs_slack else np.zeros(vectors.shape[1])
        return *play.extremes(vectors, slack), slack

    def slopes(self, vectors: Floats, sign: int) -> Floats:
        """How the greatest gap of the middlemost of these assemblies depends on each column."""
        readings, mean = sign * self._model.readings, vectors.mean(axis=1, keepdims=True)
        spread = (self.play.centred(readings) @ vectors).std(axis=1)
        rows = self.play.slopes(readings, mean)
        return sign * rows[(rows @ mean[:, 0] + 3 * spread).argmax()]

    def variances(self, vectors: Floats, slopes: Floats) -> dict[str, float]:
        """What each link and frame adds to the variance of the gap."""
        model, found = self._model, defaultdict[str, float](float)
        own, mean = np.square(slopes) * vectors.var(axis=1), vectors.mean(axis=1)
        for feature, column in model.sizes.items():
            found[model.drawing.required_size(feature, "").name] += own[column]
        drifts = defaultdict[tuple[Hashable, str], Any](float)
        for zone in model.columns.zones:
            room = math.inf if zone.room is None else model.trimmed(zone.room) @ mean
            if drift := zone.drift:
                inner = min(model.trimmed(drift.room) @ mean, room)
                found[drift.owner] += np.square(slopes[zone.shifts] * inner / 3).sum()
                common = slopes[zone.shifts] @ drift.ways * (room - inner) / 3
                drifts[drift.pattern, zone.owner] += common
            else:
                found[zone.owner] += own[zone.shifts].sum()
            for column, limits in zone.tilts:
                rooms = [(model.trimmed(row) @ mean, name) for name, row in limits]
                found[min([*rooms, (_LEFT_TO_TILT * room, zone.owner)])[1]] += own[column]
        for (_, owner), common in drifts.items():
            found[owner] += np.square(common).sum()
        return dict(found)

    def _place(
        self,
        zone: Zone,
        known: Floats,
        vectors: Floats,
        scores: Scores,
        drifts: dict[Hashable, Floats],
    ) -> None:
        def length(row: Floats | None, otherwise: float = math.inf) -> Any:
            return otherwise if row is None else self._length(row, known, vectors)

        left, middle = length(zone.room), length(zone.middle, 0.0)
        middles = [middle] * len(zone.shifts)
        if drift := zone.drift:
            outer, left = left, np.minimum(left, length(drift.room))
            middles = list(drift.ways @ drifts[drift.pattern] * (outer - left))
        drawn = self._shifts(zone, scores)
        for column, each, middle in zip(zone.shifts, drawn, middles, strict=True):
            vectors[column] = each * left + middle
        if drawn and zone.tilts:
            taken = np.abs(drawn[0]) if len(drawn) == 1 else np.hypot(*drawn)
            left = np.maximum(1 - taken, 0) * left
        for column, limits in zone.tilts:
            room = reduce(np.minimum, (length(row) for _, row in limits), left)
            vectors[column] = scores() * (room / 3)

    def _shifts(self, zone: Zone, scores: Scores) -> list[Any]:
        """As shares of the room. A datum shift lies evenly over its disc or its line."""
        drawn = [scores() for _ in zone.shifts]
        if zone.is_play and len(drawn) == 2:
            squares = drawn[0] ** 2 + drawn[1] ** 2 + 1e-12
            return [each * np.sqrt(-np.expm1(-squares / 2) / squares) for each in drawn]
        if zone.is_play:
            return [2 * ndtr(each) - 1 for each in drawn]
        shape = self._model.drawing.links[zone.owner].shape
        return [_at(shape, each) if len(drawn) == 1 else each / 3 for each in drawn]

    def _length(self, row: Floats, known: Floats, vectors: Floats) -> Any:
        """A number, unless it depends on made sizes; a bonus is then never taken below 0."""
        fixed = float(row[: len(known)] @ known)
        made = [float(row[n]) * vectors[n] for n in self._model.sizes.values() if row[n]]
        return np.maximum(sum(made, fixed), 0) if made else fixed


def _at(shape: Shape, scores: Any) -> Any:
    """Keeps single precision where it can."""
    if isinstance(shape, Normal):
        return scores * shape.variance**0.5 + shape.mean
    return shape.at(scores.astype(float))
