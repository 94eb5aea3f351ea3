"""An assembly as plain values: parts, their placed planes and cylinders, and what joins them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.i18n import tr

MOST_SKEW = 2e-3  # radians; however small two faces are, more than this is no noise
SLIGHT_OVERLAP = 1.0  # mm; faces that pass each other by more are not neighbours
AUTO, MODELLED, OPEN, CLOSED = POSITIONS = ("auto", "modelled", "open", "closed")
MARKED, BEARING, FASTENER = "marked", "bearing", "fastener"


@dataclass(frozen=True)
class Noise:
    """What counts as modelling noise, in mm.

    touching: faces this close touch.
    parallel: faces whose distance varies by no more than this are parallel.
    """

    touching: float = 0.005
    parallel: float = 0.01

    def __post_init__(self) -> None:
        if not all(0 <= finite(value, tr("noise")) <= 1 for value in vars(self).values()):
            raise DimChainError(tr("Give the noise of the model as 0 to 1 mm."))


@dataclass(frozen=True)
class Part:
    """A solid, or a bought unit. Copies of one part have the same `like`."""

    name: str
    like: Hashable = None
    hidden: bool = False
    bought: str = ""  # how that is known: MARKED, BEARING or FASTENER


@dataclass(frozen=True)
class Faces:
    """Planes and cylinders, one row each."""

    parts: Indices
    points: Floats  # a plane's centroid, or the middle of an axis
    directions: Floats  # a normal, out of the material, or an axis
    radii: Floats  # 0 for a plane, negative for a hole
    corners: Floats  # [face, 8, 3], of a box around it
    lengths: Floats  # of a cylinder, along its axis
    sweeps: Floats  # the angle that a cylinder covers,
    sides: Floats  # and the way from its axis to the middle of that

    @classmethod
    def joined(cls, tables: Sequence[Faces]) -> Faces:
        return cls(*(np.concatenate([getattr(t, f.name) for t in tables]) for f in fields(cls)))

    @classmethod
    def none(cls) -> Faces:
        vectors, numbers = np.empty((0, 3)), np.empty(0)
        corners, parts = np.empty((0, 8, 3)), np.empty(0, np.intp)
        return cls(parts, vectors, vectors, numbers, corners, numbers, numbers, vectors)

    def taken(self, rows: Indices) -> Faces:
        return Faces(*(getattr(self, field.name)[rows] for field in fields(self)))

    def placed(self, matrix: Floats, first_part: int) -> Faces:
        """Moved by a 4 × 4 matrix, which may mirror or scale, and with the parts renumbered."""
        turn, shift = matrix[:3, :3], matrix[:3, 3]
        directions, sides = self.directions @ turn.T, self.sides @ turn.T
        radii, lengths = self.radii, self.lengths
        if np.abs(turn @ turn.T - np.eye(3)).max() > 1e-9:
            stretch = np.linalg.norm(directions, axis=1)
            widening = np.sqrt(abs(np.linalg.det(turn)) / stretch)
            directions = np.where(radii[:, None], directions, self.directions @ np.linalg.inv(turn))
            directions /= np.linalg.norm(directions, axis=1, keepdims=True)
            radii, lengths, sides = radii * widening, lengths * stretch, sides / widening[:, None]
        points, corners = self.points @ turn.T + shift, self.corners @ turn.T + shift
        return Faces(
            self.parts + first_part, points, directions, radii, corners, lengths, self.sweeps, sides
        )

    def covers(self, rows: Indices | int, direction: Floats) -> np.ndarray:
        """Whether cylinders have surface on that side of their axis, and not merely an edge."""
        sweeps = self.sweeps[rows]
        return (sweeps > 6) | (self.sides[rows] @ direction > np.cos(sweeps / 2 - 0.05))


@dataclass(frozen=True)
class Spot:
    """A place on a part. `feature` is a row of the faces, or whatever else the caller knows it by.

    Positions run along the direction of the search. A cylinder across it lies at its axis, and
    touches `offset` from there.
    """

    part: int
    feature: Hashable
    position: float
    offset: float = 0.0

    @property
    def level(self) -> tuple[int, float, float]:
        """Equal for the faces of one part that lie in one plane."""
        return self.part, round(self.position, 3), round(self.offset, 3)


@dataclass(frozen=True)
class End:
    """An end of a gap or of a joint, as a point; a `feature` of None is anywhere on the part."""

    part: int
    feature: Hashable = None
    point: Sequence[float] = (0.0, 0.0, 0.0)

    def along(self, direction: Floats) -> Spot:
        return Spot(self.part, self.feature, float(direction @ self.point))


@dataclass(frozen=True)
class Assembly:
    """`outline` gives the edges of a planar face as [segment, 2, 3]; it is asked for only a few."""

    parts: Sequence[Part]
    faces: Faces
    outline: Callable[[int], Floats]
    holds: frozenset[frozenset[int]] = frozenset()  # pairs of parts that the user says are held,
    loose: frozenset[frozenset[int]] = frozenset()  # and those that are not

    def with_units(self, units: Iterable[tuple[Sequence[int], Part]]) -> tuple[Assembly, Indices]:
        """Each group of parts as one, in the place of its first; and every part's new number."""
        numbers, parts = np.arange(len(self.parts)), list(self.parts)
        for members, unit in units:
            numbers[list(members)], parts[members[0]] = members[0], unit
        faces = replace(self.faces, parts=numbers[self.faces.parts])
        return replace(self, parts=parts, faces=faces), numbers
