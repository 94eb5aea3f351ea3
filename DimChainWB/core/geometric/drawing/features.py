"""The features that frames speak of, of ideal form and placed in the assembly."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError, about, finite, require_name
from DimChainWB.i18n import tr

Point = Sequence[float]
SKEW = 2e-3  # radians; directions this close are parallel
COINCIDENT = 0.02  # mm; planes or axes this close are one
_MOST_CORNERS = 64


@dataclass(frozen=True)
class Feature:
    """A surface that is neither flat nor cylindrical. It may carry frames, which count nowhere."""

    part: str
    name: str

    is_round: ClassVar[bool] = False
    has_size: ClassVar[bool] = False  # it is a feature of size, and so may take M and L
    is_modelled: ClassVar[bool] = False

    def __post_init__(self) -> None:
        require_name(self.part)
        require_name(self.name)

    @property
    def label(self) -> str:
        return f"{self.part}.{self.name}"

    @property
    def points(self) -> Floats:
        """The extreme points, which a zone bounds."""
        return np.zeros((1, 3))

    @property
    def direction(self) -> Floats:
        """The normal, or the axis."""
        return np.zeros(3)

    @property
    def inwards(self) -> int:
        """1 if its size grows as material is taken away, as a hole's does; otherwise -1."""
        return -1

    @property
    def size(self) -> float:
        return 0.0

    @cached_property
    def ways(self) -> Floats:
        """The directions in which it can be out of place."""
        if not self.is_modelled:
            return np.empty((0, 3))
        return across(self.direction) if self.is_round else self.direction[None]

    @cached_property
    def centre(self) -> Floats:
        return self.points.mean(axis=0)

    @cached_property
    def reach(self) -> float:
        """Of its furthest point from its centre."""
        return float(np.linalg.norm(self.points - self.centre, axis=1).max())

    @cached_property
    def arms(self) -> Floats:
        """Its principal directions, each as long as its points lie out on average."""
        offsets = (self.points - self.centre) / math.sqrt(len(self.points))
        _, lengths, directions = np.linalg.svd(offsets, full_matrices=False)
        return (lengths[:, None] * directions)[lengths > 1e-4][: 1 if self.is_round else 2]

    def moves_along(self, direction: Floats) -> bool:
        return bool(np.linalg.norm(self.ways @ unit(direction)) > math.cos(SKEW))

    def holds(self, other: Feature) -> bool:
        """Whether the other's points lie in this plane."""
        return bool(np.abs((other.points - self.centre) @ self.direction).max() <= COINCIDENT)

    def coincides(self, other: Feature) -> bool:
        """Whether the two lie in one plane, or on one axis."""
        is_alike = self.is_modelled and other.is_modelled and self.is_round == other.is_round
        return (
            is_alike
            and are_parallel(self.direction, other.direction)
            and bool(np.linalg.norm(self.ways @ (other.centre - self.centre)) <= COINCIDENT)
        )


@dataclass(frozen=True)
class Plane(Feature):
    """A flat face: some points of its `outline`, and the `normal` out of the material.

    >>> Plane("base", "pad", [(0, 0, 5), (40, 0, 5), (40, 20, 5), (0, 20, 5)], (0, 0, 1)).centre
    array([20., 10.,  5.])
    """

    outline: Sequence[Point] = field(hash=False, repr=False)
    normal: Point = field(hash=False, repr=False)

    is_modelled = True

    def __post_init__(self) -> None:
        super().__post_init__()
        with about(self.label):
            normal, points = checked_direction(self.normal), checked_points(self.outline)
            heights = points @ normal
            if np.ptp(heights) > COINCIDENT + SKEW * np.ptp(points, axis=0).max():
                raise DimChainError(tr("Its outline does not lie across its normal."))
        flat = points - np.outer(heights - heights.mean(), normal)
        object.__setattr__(self, "outline", as_tuples(_corners(flat, normal)))
        object.__setattr__(self, "normal", tuple(normal.tolist()))

    @cached_property
    def points(self) -> Floats:
        return np.array(self.outline)

    @cached_property
    def direction(self) -> Floats:
        return np.array(self.normal)


@dataclass(frozen=True)
class Cylinder(Feature):
    """A shaft, or if `hollow` a hole, by the two `ends` of its axis.

    One of no length, such as a narrow bearing seat, needs its `axis`.
    """

    ends: Sequence[Point] = field(hash=False, repr=False)
    diameter: float
    hollow: bool = False
    axis: Point | None = field(default=None, hash=False, repr=False)

    is_round = has_size = is_modelled = True

    def __post_init__(self) -> None:
        super().__post_init__()
        with about(self.label):
            ends = checked_points(self.ends)
            if len(ends) != 2 or finite(self.diameter, tr("diameter")) <= 0:
                raise DimChainError(tr("Give the two ends of its axis, and a diameter above 0."))
            axis = checked_direction(ends[1] - ends[0] if self.axis is None else self.axis)
        object.__setattr__(self, "ends", as_tuples(ends))
        object.__setattr__(self, "axis", tuple(axis.tolist()))

    @cached_property
    def points(self) -> Floats:
        return np.array(self.ends)

    @cached_property
    def direction(self) -> Floats:
        return np.array(self.axis)

    @property
    def inwards(self) -> int:
        return 1 if self.hollow else -1

    @property
    def size(self) -> float:
        return self.diameter


@dataclass(frozen=True)
class Width(Feature):
    """A slot or a tab: two opposed `faces`. Frames speak of the plane halfway between them."""

    faces: tuple[Plane, Plane] = field(hash=False, repr=False)

    has_size = is_modelled = True

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "faces", tuple(self.faces))
        if not (len(self.faces) == 2 and are_opposed(*self.faces)):
            raise DimChainError(
                tr("{name}: A width lies between two opposed flat faces.", name=self.label)
            )

    @cached_property
    def direction(self) -> Floats:
        return self.faces[0].direction

    @cached_property
    def points(self) -> Floats:
        smaller = min(self.faces, key=lambda face: face.reach)
        middle = (self.faces[0].centre + self.faces[1].centre) / 2
        return smaller.points + self.direction * ((middle - smaller.centre) @ self.direction)

    @property
    def inwards(self) -> int:
        return 1 if self._opening > 0 else -1

    @property
    def size(self) -> float:
        return abs(self._opening)

    def outwards(self, face: Feature) -> Floats:
        """How far one of its faces moves as its size grows by 1."""
        return -self.inwards * face.direction / 2

    @property
    def _opening(self) -> float:
        return float((self.faces[1].centre - self.faces[0].centre) @ self.direction)


def are_opposed(one: Feature, other: Feature) -> bool:
    is_flat = isinstance(one, Plane) and isinstance(other, Plane)
    return is_flat and bool(one.direction @ other.direction < -math.cos(SKEW))


def are_parallel(one: Floats, other: Floats) -> bool:
    return bool(abs(one @ other) > math.cos(SKEW))


def unit(vector: Floats) -> Floats:
    return vector / (float(np.linalg.norm(vector)) or 1.0)


def across(axis: Floats, towards: Floats | None = None) -> Floats:
    """Two unit vectors at right angles to `axis` and each other, the first nearest to `towards`."""
    if towards is None or are_parallel(axis, unit(towards)) or not towards.any():
        towards = np.eye(3)[np.abs(axis).round(6).argmin()]
    first = unit(towards - axis * (towards @ axis))
    return np.array([first, np.cross(axis, first)])


def as_tuples(points: Floats) -> tuple[Point, ...]:
    return tuple(map(tuple, points.tolist()))


def checked_points(points: Iterable[Any]) -> Floats:
    try:
        checked = np.array(points, dtype=float)
    except (TypeError, ValueError):
        checked = np.empty(0)
    if checked.ndim != 2 or checked.shape[1:] != (3,) or not np.isfinite(checked).all():
        raise DimChainError(tr("Give each point or direction as three finite numbers."))
    return checked


def checked_direction(direction: Any) -> Floats:
    (vector,) = checked_points([direction])
    if np.linalg.norm(vector) < 1e-9:
        raise DimChainError(tr("A direction has no length. Give one that points somewhere."))
    return unit(vector)


def _corners(points: Floats, normal: Floats) -> Floats:
    """The convex outline, in order. A round one keeps 64 points, whichever way it is turned."""
    offsets = points - points.mean(axis=0)
    flat = offsets @ across(normal, offsets[np.linalg.norm(offsets, axis=1).round(6).argmax()]).T
    for count in (16 * _MOST_CORNERS, _MOST_CORNERS):
        angles = np.linspace(0, math.tau, count, endpoint=False) + 1e-4
        outermost = (flat @ [np.cos(angles), np.sin(angles)]).argmax(axis=0)
        if len(kept := list(dict.fromkeys(outermost.tolist()))) <= _MOST_CORNERS:
            break
    return points[kept]
