"""From one click on a shaft or a bore to its mate, and to the sizes of their seat."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.assembly.model import MOST_SKEW, Faces, Noise
from DimChainWB.core.assembly.seats import seats_among
from DimChainWB.core.fits.joint import HOLE, SHAFT
from DimChainWB.document import Document, Pick, Shape, Vector
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.measuring.geometry import CIRCLE, CYLINDER
from DimChainWB.document.measuring.occurrences import top_level_objects
from DimChainWB.document.measuring.picks import Element, element_at, element_of
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.i18n import tr

_SAME_SURFACE = 1e-3  # mm
_STATIONS = (0.1, 0.5, 0.9)  # where a stretch of the seat is cut, to find its walls

Stretch = tuple[float, float]  # along the axis


@dataclass(frozen=True)
class Mating:
    """A shaft and its bore, by side. One is missing where the model has no mate.

    bought: for each side, how its part is known to be bought, if it is.
    stretches: where the two overlap, along the axis of the first of the `faces`.
    """

    faces: dict[str, Element]
    bought: dict[str, str]
    stretches: tuple[Stretch, ...] = field(repr=False)

    @property
    def doc(self) -> Document:
        return self._first.instance.root.Document

    @property
    def picks(self) -> Pick | tuple[Pick, Pick]:
        if len(self.faces) == 1:
            return self._first.pick
        return self.faces[SHAFT].pick, self.faces[HOLE].pick

    @property
    def length(self) -> float:
        return tidy(sum(end - start for start, end in self.stretches))

    def diameter(self, side: str) -> float:
        return tidy(2 * self.faces.get(side, self._first).geometry.radius)

    @cached_property
    def hub_outside(self) -> float | None:
        """Where the hub's wall is thinnest. None if the hub is slit, or is not modelled."""
        bore = self.diameter(HOLE) / 2 + _SAME_SURFACE
        walls = []
        for outlines in self._sections(HOLE):
            around = [near for near, _ in outlines if near > bore]
            reach = max((far for near, far in outlines if near <= bore), default=0.0)
            if any(far > reach for near, far in outlines if near > bore):
                walls.append(min(around))
        return round(2 * min(walls), 3) if walls else None

    @cached_property
    def shaft_bore(self) -> float:
        surface = 0.999 * self.diameter(SHAFT) / 2
        inner = (far for outlines in self._sections(SHAFT) for _, far in outlines if far < surface)
        return round(2 * max(inner, default=0.0), 3)

    @property
    def _first(self) -> Element:
        return next(iter(self.faces.values()))

    def _sections(self, side: str) -> Iterator[list[tuple[float, float]]]:
        """For each cut across the seat, how near to the axis and how far each outline runs."""
        if (face := self.faces.get(side)) is None or not self.stretches:
            return
        solid = face.instance.shape().Solids[index_of(face.instance).solid_of(face.name)]
        axis, point = self._first.geometry.direction, face.geometry.point
        start, end = max(self.stretches, key=lambda stretch: stretch[1] - stretch[0])
        for share in _STATIONS:
            place = start + share * (end - start)
            centre = point + axis * (place - point.dot(axis))
            yield [_reach(wire, centre) for wire in solid.slice(axis, place)]


def mating_of(picks: Any) -> Mating:
    """That of two picks, or the likeliest of one."""
    if not (isinstance(picks, tuple | list) and len(picks) == 2 and not isinstance(picks[1], str)):
        return matings_of(element_at(picks))[0]
    one, other = (_cylinder_at(element_at(pick)) for pick in picks)
    if one.geometry.hollow == other.geometry.hollow:
        raise DimChainError(tr("A fit needs a shaft and a bore. Pick one of each."))
    for placed in _assemblies([one, other]):
        faces = placed.assembly.faces
        rows = [_surface(placed, face) for face in (one, other)]
        if any(
            {seat.hole, seat.shaft} & set(rows[0]) and {seat.hole, seat.shaft} & set(rows[1])
            for seat in seats_among(faces, np.concatenate(rows), Noise())
        ):
            return _mating(placed, [one, other])
    raise DimChainError(
        tr(
            "{one} and {other} do not lie one in the other. Pick one, and its mate is found.",
            one=one.label,
            other=other.label,
        )
    )


def matings_of(clicked: Element) -> list[Mating]:
    """The visible, tightest and longest first. Without a mate, the face alone."""
    face = _cylinder_at(clicked)
    for placed in _assemblies([face]):
        faces, parts = placed.assembly.faces, placed.assembly.parts
        own = _surface(placed, face)
        opposite = np.flatnonzero(faces.radii * (1 if face.geometry.hollow else -1) > 0)
        mates: dict[tuple[int, float], int] = {}
        for seat in sorted(
            seats_among(faces, np.concatenate([own, opposite]), Noise()),
            key=lambda seat: (
                any(parts[part].hidden for part in faces.parts[list(seat[:2])]),
                round(abs(seat.clearance), 4),
                -seat.length,
            ),
        ):
            row = seat.shaft if face.geometry.hollow else seat.hole
            if _overlaps(face, faces, row):
                mates.setdefault((faces.parts[row], round(faces.radii[row], 4)), row)
        if mates:
            return [_mating(placed, [face, placed.element(row)]) for row in mates.values()]
    return [_mating(placed, [face])]


def _cylinder_at(element: Element) -> Element:
    """A click on a bore's rim stands for the bore."""
    if element.geometry.kind == CIRCLE and element.name.startswith("Edge"):
        index = index_of(element.instance)
        for name in index.faces_around(element.name):
            geometry = index.elements(name)[name][1]
            if geometry and geometry.kind == CYLINDER:
                return element_of(element.instance, name)
    if element.geometry.kind != CYLINDER or not index_of(element.instance).solids:
        raise DimChainError(
            tr("{element} is no shaft or bore. Pick a cylinder of a solid.", element=element.label)
        )
    return element


def _assemblies(picked: Sequence[Element]) -> Iterator[PlacedAssembly]:
    """The picks' own assembly first, then the whole document."""
    own = list(dict.fromkeys(element.instance.root for element in picked))
    doc = own[0].Document
    everything = list(dict.fromkeys([*own, *top_level_objects(doc)]))
    if len(own) == 1 < len(everything) and picked[0].instance.path:
        yield PlacedAssembly(doc, own, picked)
    yield PlacedAssembly(doc, everything, picked)


def _surface(placed: PlacedAssembly, face: Element) -> np.ndarray:
    """The rows of all the pieces of one cylinder: its halves, and what a groove parts."""
    faces, geometry = placed.assembly.faces, face.geometry
    axis, radius = np.array(geometry.direction), geometry.radius * (-1 if geometry.hollow else 1)
    off_axis = np.linalg.norm(np.cross(faces.points - tuple(geometry.point), axis), axis=1)
    return np.flatnonzero(
        (faces.parts == placed.part_of(face))
        & (np.abs(faces.radii - radius) <= _SAME_SURFACE)
        & (np.abs(faces.directions @ axis) > np.cos(MOST_SKEW))
        & (off_axis <= _SAME_SURFACE)
    )


def _overlaps(face: Element, faces: Faces, row: int) -> bool:
    apart = (faces.points[row] - tuple(face.geometry.point)) @ tuple(face.geometry.direction)
    return bool(abs(apart) < (faces.lengths[row] + face.geometry.length) / 2 - _SAME_SURFACE)


def _mating(placed: PlacedAssembly, picked: Sequence[Element]) -> Mating:
    faces, axis = placed.assembly.faces, np.array(picked[0].geometry.direction)

    def stretches(face: Element) -> list[Stretch]:
        rows = _surface(placed, face)
        middles, halves = faces.points[rows] @ axis, faces.lengths[rows] / 2
        return list(zip((middles - halves).tolist(), (middles + halves).tolist(), strict=True))

    pieces = stretches(picked[0]), stretches(picked[-1])
    joined: list[Stretch] = []
    for start, end in sorted((max(a, c), min(b, d)) for a, b in pieces[0] for c, d in pieces[1]):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], end)
        elif end > start:
            joined.append((start, end))
    by_side = {HOLE if face.geometry.hollow else SHAFT: face for face in picked}
    parts = placed.assembly.parts
    bought = {side: parts[placed.end(face).part].bought for side, face in by_side.items()}
    return Mating(by_side, bought, tuple(joined))


def _reach(wire: Shape, centre: Vector) -> tuple[float, float]:
    points = [point for edge in wire.Edges for point in edge.discretize(Number=101)]
    distances = [(point - centre).Length for point in points]
    return min(distances), max(distances)
