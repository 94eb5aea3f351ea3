"""Where parts touch, or nearly touch, along a chain.

Contacts are proposed cheaply, from positions and bounding boxes. Whether two faces really
overlap is slow to tell, so `Contact.is_real` is asked only of those that a loop would use.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from DimChainWB.core.arrays import Flags, Floats, Indices
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import Vector
from DimChainWB.document.measuring.geometry import CYLINDER, PARALLEL, PLANE, are_parallel
from DimChainWB.document.measuring.occurrences import Occurrence
from DimChainWB.document.measuring.picks import Element, element_of
from DimChainWB.document.measuring.shape_index import index_of

# The first three hold parts together as modelled; the others need the user's consent.
FACES, AXES, JOINT, PLAY, FLOAT, OFFSET = "faces", "axes", "joint", "play", "float", "offset"
_LEAST_AREA = 1e-4  # mm²
_COAXIAL = 1e-3  # mm


@dataclass(frozen=True)
class Spot:
    """An element of one part, and its position along the chain (its radius, in a radial chain)."""

    occurrence: Occurrence
    solid: int
    name: str
    position: float

    @property
    def part(self) -> Hashable:
        return self.occurrence.part_key(self.solid)

    @cached_property
    def element(self) -> Element:
        return element_of(self.occurrence.instance, self.name)


@dataclass(frozen=True, eq=False)
class Contact:
    kind: str
    one: Spot
    other: Spot

    @property
    def is_firm(self) -> bool:
        return self.kind in (FACES, AXES, JOINT)

    @property
    def distance(self) -> float:
        return abs(self.other.position - self.one.position)

    @cached_property
    def is_real(self) -> bool:
        return self.kind not in (FACES, PLAY) or faces_overlap(self.one.element, self.other.element)

    def turned(self) -> Contact:
        return Contact(self.kind, self.other, self.one)


def faces_overlap(one: Element, other: Element) -> bool:
    """Whether two parallel faces share some area, seen along their normal."""
    if _covers(one, one.geometry.point) and _covers(other, one.geometry.point):
        return True
    normal = one.geometry.direction
    moved = other.shape.copy()
    moved.translate(normal * (one.geometry.point - other.geometry.point).dot(normal))
    return bool(one.shape.common(moved, COINCIDENT / 10).Area > _LEAST_AREA)


def _covers(face: Element, point: Vector) -> bool:
    return bool(face.shape.isPartOfDomain(*face.shape.Surface.parameter(point)))


class PlacedFaces:
    """The planes and cylinders of many occurrences, placed globally, as arrays."""

    def __init__(self, occurrences: Sequence[Occurrence]) -> None:
        self._owners: list[tuple[Occurrence, int, str]] = []
        blocks = []
        for occurrence in occurrences:
            table = index_of(occurrence.instance).face_table
            matrix = np.reshape(occurrence.instance.matrix.A, (4, 4))
            turn, shift = matrix[:3, :3], matrix[:3, 3]
            scale = abs(np.linalg.det(turn)) ** (1 / 3)
            directions = table.directions @ np.linalg.inv(turn)
            directions /= np.linalg.norm(directions, axis=1, keepdims=True)
            blocks.append(
                (
                    table.kinds,
                    table.points @ turn.T + shift,
                    directions,
                    table.radii * scale,
                    table.corners @ turn.T + shift,
                )
            )
            self._owners += [
                (occurrence, *face) for face in zip(table.solids, table.names, strict=True)
            ]
        self._kinds, self._points, self._directions, self._radii, self._corners = (
            np.concatenate(column) for column in zip(*blocks, strict=True)
        )

    def face_contacts(
        self, axis: Floats, sideways: Floats, reach: float, only: Spot | None = None
    ) -> Iterator[Contact]:
        """Opposed planar faces across `axis` that are at most `reach` apart; `only` from one."""
        up, down = (self._facing(side * axis) for side in (1, -1))
        if only is not None:
            up = up[[self._owners[face] == (only.occurrence, only.solid, only.name) for face in up]]
        positions = self._points @ axis
        down = down[positions[down].argsort(kind="stable")]
        flat = self._corners @ np.transpose([sideways, np.cross(axis, sideways)])
        low, high = flat.min(axis=1) + COINCIDENT, flat.max(axis=1) - COINCIDENT
        starts = positions[down].searchsorted(positions[up] - COINCIDENT)
        ends = positions[down].searchsorted(positions[up] + reach + COINCIDENT)
        for face, start, end in zip(up, starts, ends, strict=True):
            near = down[start:end]
            for other in near[((low[near] < high[face]) & (low[face] < high[near])).all(axis=1)]:
                kind = FACES if positions[other] - positions[face] <= COINCIDENT else PLAY
                yield Contact(kind, self._spot(face, positions), self._spot(other, positions))

    def pin_contacts(self, axis: Floats) -> Iterator[Contact]:
        """Pins in holes whose axes cross `axis`."""
        across = np.abs(self._directions @ axis) < PARALLEL
        positions = self._points @ axis
        for hole, pin, clearance in self._fits(across):
            if clearance <= max(0.5, self._radii[pin] / 4):
                kind = FLOAT if clearance > COINCIDENT else AXES
                yield Contact(kind, self._spot(hole, positions), self._spot(pin, positions))

    def radial_contacts(self, point: Floats, axis: Floats) -> Iterator[Contact]:
        """Cylinders of one size, one inside the other, on the axis through `point`."""
        off_axis = np.linalg.norm(np.cross(self._points - point, axis), axis=1)
        coaxial = (off_axis < _COAXIAL) & (np.abs(self._directions @ axis) > 1 - PARALLEL)
        radii = np.abs(self._radii)
        for hole, pin, clearance in self._fits(coaxial):
            if clearance <= COINCIDENT:
                yield Contact(AXES, self._spot(hole, radii), self._spot(pin, radii))

    def _facing(self, direction: Floats) -> Indices:
        parallel = np.linalg.norm(self._directions - direction, axis=1) < PARALLEL
        return np.flatnonzero((self._kinds == PLANE) & parallel)

    def _fits(self, wanted: Flags) -> Iterator[tuple[int, int, float]]:
        """Each hole and pin on one axis that overlap along it, with their radial clearance."""
        cylinders = np.flatnonzero(wanted & (self._kinds == CYLINDER))
        if not len(cylinders):
            return
        directions, points = self._directions[cylinders], self._points[cylinders]
        feet = points - directions * np.einsum("ij,ij->i", points, directions)[:, None]
        # The outer product names an axis's direction whichever way it points.
        lines = np.hstack(
            [feet, 100 * np.einsum("ij,ik->ijk", directions, directions).reshape(-1, 9)]
        )
        for pair in sorted(cKDTree(lines).query_pairs(_COAXIAL)):
            hole, pin = sorted(cylinders[list(pair)], key=self._radii.__getitem__)
            clearance = -self._radii[hole] - self._radii[pin]
            if self._radii[hole] < 0 < self._radii[pin] and clearance >= -COINCIDENT:
                along = self._corners[[hole, pin]] @ self._directions[hole]
                if along.max(axis=1).min() - along.min(axis=1).max() > COINCIDENT:
                    yield hole, pin, clearance

    def _spot(self, face: int, positions: Floats) -> Spot:
        return Spot(*self._owners[face], float(positions[face]))


def face_holding(element: Element, axis: Vector) -> Element:
    """The planar face across `axis` that an edge or a vertex lies on; else the element itself."""
    if element.shape is None or element.name.startswith("Face"):
        return element
    index = index_of(element.instance)
    for name in index.faces_around(element.name):
        _, geometry = index.elements(name)[name]
        if geometry is not None and geometry.kind == PLANE:
            face = element_of(element.instance, name)
            if are_parallel(face.geometry.direction, axis):
                return face
    return element


def spot_of(element: Element, occurrence: Occurrence, position: float) -> Spot:
    return Spot(
        occurrence, index_of(element.instance).solid_of(element.name), element.name, position
    )
