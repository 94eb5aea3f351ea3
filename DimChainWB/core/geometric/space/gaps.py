"""What a chain in 3D measures."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, TypeAlias

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import (
    SKEW,
    Feature,
    Point,
    across,
    are_parallel,
    as_tuples,
    checked_direction,
    checked_points,
    unit,
)
from DimChainWB.core.geometric.drawing.forms import Form
from DimChainWB.core.geometric.drawing.location import direction_between
from DimChainWB.core.geometric.space.columns import gauge
from DimChainWB.i18n import tr

_ANGLES = np.linspace(0, math.tau, 64, endpoint=False)
_ROUND = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


class Readings(NamedTuple):
    """The gap at each of its `points` is `base` and `slant`, plus its gauge of the displacement."""

    base: Form
    gauges: Floats
    points: Floats
    slant: Floats | float = 0.0


@dataclass(frozen=True)
class _Gap:
    first: Feature
    second: Feature

    unit: ClassVar[str] = "mm"

    def __post_init__(self) -> None:
        if not all(isinstance(each, Feature) and each.is_modelled for each in self.features):
            raise DimChainError(tr("A gap in 3D lies between planes, axes or widths."))

    @property
    def features(self) -> tuple[Feature, Feature]:
        return self.first, self.second

    @property
    def towards(self) -> Floats:
        return np.zeros(3)

    @property
    def stop(self) -> tuple[float, float]:
        """The least and the greatest that it can be at all."""
        return -math.inf, math.inf

    @property
    def opens(self) -> int:
        """1 if any tilt makes it grow from its nominal, -1 if any makes it shrink, or else 0."""
        return 0


@dataclass(frozen=True)
class Distance(_Gap):
    """From the first feature to the second along `direction`, by default the one between them.

    It is judged `at` some points: by default the outline of the smaller face, or an axis's ends.
    """

    direction: Point | None = None
    at: tuple[Point, ...] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        way = direction_between(*self.features) if self.direction is None else self.direction
        if way is None:
            raise DimChainError(tr("These two are on one axis. Give the direction to measure in."))
        smaller = min(self.features, key=lambda each: (not each.is_round, round(each.reach, 6)))
        points = smaller.points if self.at is None else checked_points(self.at)
        object.__setattr__(self, "direction", tuple(checked_direction(way).tolist()))
        object.__setattr__(self, "at", as_tuples(points))

    @property
    def towards(self) -> Floats:
        return np.array(self.direction)

    def readings(self, drawing: Drawing) -> Readings:
        points, way = np.array(self.at), self.towards
        nominal = float((self.second.centre - self.first.centre) @ way)
        slant = _rise(self.second, points, way) - _rise(self.first, points, way)
        return Readings(Form({None: nominal}), gauge(points, way[None])[:, 0], points, slant)


@dataclass(frozen=True)
class Clearance(_Gap):
    """The second cylinder's radius less the first's, all round and at both ends of the shorter.

    A `ratio` of 2 puts it on the diameter.
    """

    ratio: float = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        finite(self.ratio, tr("ratio"))
        is_round = all(each.is_round for each in self.features)
        if not (is_round and are_parallel(self.first.direction, self.second.direction)):
            raise DimChainError(tr("A clearance lies between two parallel cylinders."))

    def readings(self, drawing: Drawing) -> Readings:
        shorter = min(self.features, key=lambda each: round(each.reach, 6))
        spans = [(each.points - shorter.centre) @ shorter.direction for each in self.features]
        low, high = max(own.min() for own in spans), min(own.max() for own in spans)
        ends = shorter.centre + np.outer(
            [low, high] if low < high else spans[self.features.index(shorter)], shorter.direction
        )
        ways = _ROUND @ shorter.ways
        base = (drawing.made_size(self.second) - drawing.made_size(self.first)) * (self.ratio / 2)
        rim = (ends[:, None] + ways * shorter.size / 2).reshape(-1, 3)
        return Readings(base, self.ratio * gauge(ends, ways).reshape(-1, 6), rim)


@dataclass(frozen=True)
class Angle(_Gap):
    """Between two normals or axes, in degrees. Parallel ones may part in any direction."""

    unit = "deg"

    @property
    def stop(self) -> tuple[float, float]:
        return 0.0, 180.0

    @property
    def opens(self) -> int:
        one, other = self.first.direction, self.second.direction
        return round(float(one @ other)) if are_parallel(one, other) else 0

    def readings(self, drawing: Drawing) -> Readings:
        one, other = self.first.direction, self.second.direction
        normal = np.cross(one, other)
        nominal = math.degrees(math.atan2(np.linalg.norm(normal), one @ other))
        axes = _ROUND @ across(one) if self.opens else unit(normal)[None]
        gauges = np.degrees(np.hstack([np.zeros_like(axes), axes]))
        return Readings(Form({None: nominal}), gauges, np.tile(self.second.centre, (len(axes), 1)))


def _rise(feature: Feature, points: Floats, way: Floats) -> Floats:
    """How far a feature that slopes lies along `way` at these points, beyond its centre."""
    offsets, cosine = points - feature.centre, float(feature.direction @ way)
    sideways = offsets - np.outer(offsets @ way, way)
    if not SKEW < abs(cosine) < math.cos(SKEW):
        return np.zeros(len(points))
    slope = cosine / (1 - cosine**2) if feature.is_round else -1 / cosine
    return sideways @ feature.direction * slope


Gap: TypeAlias = Distance | Clearance | Angle
