"""The variables of a 3D model, and the constraints on them.

Every length is a row of weights over one vector: 1, the links' limits, what differs from part to
part (made sizes, and features within their zones), and the motions that joints leave free.
A displacement is a twist, six such rows: the point r moves by t + ω × r.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.core.geometric.drawing.forms import LOWER, UPPER, Form, Limit


class Drift(NamedTuple):
    """A tighter frame holds a pattern together, so its features stray mostly as one."""

    pattern: Hashable
    owner: str
    room: Floats
    ways: Floats  # turns the pattern's shift into the feature's


@dataclass
class Zone:
    """How some variables are drawn: a shift about `middle` within ± `room`, then tilts.

    Each tilt takes what the shift leaves of the room, and no more than any of its own limits.
    """

    owner: str  # the link or the frame
    shifts: list[int]
    room: Floats | None
    middle: Floats | None = None
    is_play: bool = False
    tilts: list[tuple[int, list[tuple[str, Floats]]]] = field(default_factory=list)
    drift: Drift | None = None


class Lift(NamedTuple):
    """How far the highest point of a tilted face lifts what rests on it."""

    column: int
    heights: Floats  # of its points, over its middle
    stray: Floats  # how far its middle has risen within its own zone


class OutOfColumnsError(Exception):
    """The model has to be begun again, with a greater capacity."""


class Columns:
    def __init__(self, drawing: Drawing, capacity: int) -> None:
        self.drawing, self.capacity = drawing, capacity
        self.count = 1
        self.keys: dict[Hashable, int] = {None: 0}
        self.rows = [csr_matrix((0, capacity))]  # a round face has 128, of a few columns each
        self.discs: list[Floats] = []
        self.zones: list[Zone] = []
        self.lifts: list[Lift] = []

    def new(self, count: int = 1) -> list[int]:
        self.count += count
        if self.count > self.capacity:
            raise OutOfColumnsError
        return list(range(self.count - count, self.count))

    def unit(self, column: int) -> Floats:
        return np.eye(1, self.capacity, column)[0]

    def still(self) -> Floats:
        return np.zeros((6, self.capacity))

    def of(self, form: Form) -> Floats:
        row = np.zeros(self.capacity)
        for key, weight in form.items():
            if key not in self.keys:
                (self.keys[key],) = self.new()
                if isinstance(key, Feature):
                    name = self.drawing.required_size(key, key.label).name
                    self.keep_between(self.unit(self.keys[key])[None], name)
            row[self.keys[key]] += weight
        return row

    def limits(self, link: str) -> tuple[Floats, Floats]:
        return self.of(Form({Limit(link, LOWER): 1})), self.of(Form({Limit(link, UPPER): 1}))

    def keep_between(self, rows: Floats, link: str) -> None:
        lower, upper = self.limits(link)
        self._keep_below_zero(rows - upper, lower - rows)

    def keep_within(self, offsets: Floats, room: Floats) -> None:
        """`offsets` are [point, way, column]: one way makes a slab, and two a cylinder."""
        if offsets.shape[1] == 1:
            self._keep_below_zero(offsets[:, 0] - room, -offsets[:, 0] - room)
        else:
            self.discs += [np.vstack([offset, room]) for offset in offsets]

    def moved(self, motions: Iterable[Floats]) -> tuple[Floats, list[int]]:
        """A twist with a new variable for each of these motions."""
        twist, columns = self.still(), []
        for motion in motions:
            columns += self.new()
            twist[:, columns[-1]] = motion
        return twist, columns

    def _keep_below_zero(self, *rows: Floats) -> None:
        self.rows.append(csr_matrix(without_rounding(np.vstack(rows))))


def without_rounding(rows: Floats) -> Floats:
    return np.where(np.abs(rows) > 1e-9, rows, 0.0)


def gauge(points: Floats, ways: Floats) -> Floats:
    """As [point, way, 6], what turns a twist into each point's displacement along each way."""
    along = np.broadcast_to(ways, (len(points), *ways.shape))
    return np.concatenate([along, np.cross(points[:, None], along)], axis=2)


def stance(centre: Floats, arms: Floats, ways: Floats) -> Floats:
    """Gauges for the shift of a centre, then for the tilt along each arm."""
    tilts = gauge(arms, ways) - gauge(np.zeros_like(arms), ways)
    return np.concatenate([gauge(centre[None], ways), tilts]).reshape(-1, 6)


def shift(way: Floats) -> Floats:
    return np.concatenate([way, np.zeros(3)])


def turn(axis: Floats, centre: Floats) -> Floats:
    return np.concatenate([np.cross(centre, axis), axis])


def freedoms(centre: Floats, reach: float) -> Floats:
    """Six motions as columns, each of which moves a body of this reach by about 1 mm."""
    axes = np.eye(3)
    return np.transpose(
        [*map(shift, axes), *(turn(axis / max(reach, 1.0), centre) for axis in axes)]
    )


def freedoms_of(features: Sequence[Feature]) -> Floats:
    points = np.concatenate([feature.points for feature in features])
    centre = np.mean([feature.centre for feature in features], axis=0)
    return freedoms(centre, float(np.linalg.norm(points - centre, axis=1).max()))
