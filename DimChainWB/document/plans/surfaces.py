"""The faces, cylinders and keyways of a part along an axis, under names that last through edits."""

from __future__ import annotations

import itertools
import json
from dataclasses import dataclass
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.core.process import Surface
from DimChainWB.core.process.plan import KEYWAY
from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.measuring.fingerprints import find_again, fingerprint
from DimChainWB.document.measuring.freshness import require_valid
from DimChainWB.document.measuring.geometry import (
    CYLINDER,
    LINE,
    PARALLEL,
    PLANE,
    across,
    are_parallel,
)
from DimChainWB.document.measuring.picks import Element, element_of, top_instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.i18n import tr

_OFF_CENTRE = 0.01  # mm; how far to the side of its radius a floor's middle may lie


@dataclass(frozen=True)
class PartSurfaces:
    """`memory` finds the axis and each named surface again."""

    axis: Element
    direction: Vector
    elements: dict[str, Element]
    memory: list[dict[str, Any]]

    @property
    def surfaces(self) -> dict[str, Surface]:
        """Faces from left to right, counted from the first; then cylinders; then keyways."""
        along = {n: e for n, e in self.elements.items() if _belongs(e, self.axis, self.direction)}
        flat = [e for e in along.values() if e.geometry.kind == PLANE]
        origin = min((e.geometry.point.dot(self.direction) for e in flat), default=0.0)
        found = [Surface(n, *_place(e, self.direction, origin)) for n, e in along.items()]
        found.sort(key=lambda s: (s.is_round, s.position * (not s.is_round)))
        for name, element in self.elements.items():
            if name not in along and (seat := _keyway_in(element, along, self.direction)):
                found.append(Surface(name, seat[0], KEYWAY, seat[1]))
        return {surface.name: surface for surface in found}

    def name_of(self, element: Element) -> str:
        """A click on a narrow shoulder often lands on its rim, which then stands for it."""
        if element.instance.source is self.axis.instance.source:
            surfaces, faces = self.surfaces, self._faces_at(element.name)
            names = {name for face in faces if (name := self._surface_of(face, surfaces))}
            # A cylinder is meant only by a click on itself, or on its seam.
            if element.geometry.kind not in (CYLINDER, LINE) or len(faces) > 1:
                names = {n for n in names if self.elements[n].geometry.kind == PLANE}
            if len(names) == 1:
                return names.pop()
        raise DimChainError(
            tr(
                "{element} is no face across the plan's axis, nor a cylinder on it, nor the "
                "floor of a keyway. Pick another.",
                element=element.label,
            )
        )

    def _faces_at(self, name: str) -> list[Element]:
        """A face itself, or the flat and cylindrical ones around an edge or a vertex."""
        index = index_of(self.axis.instance)
        faces = [name] if name.startswith("Face") else dict.fromkeys(index.faces_around(name))
        return [element_of(self.axis.instance, n) for n in faces if index.elements(n)[n][1]]

    def _surface_of(self, face: Element, surfaces: dict[str, Surface]) -> str | None:
        along = _belongs(face, self.axis, self.direction)
        for name, surface in surfaces.items():
            known = self.elements[name]
            if surface.is_keyway:
                if _same_floor(face, known):
                    return name
            elif along and _same(face, known, self.direction):
                return name
        return None


def axis_for(picked: Element) -> Element:
    """A click on a cylinder can land on its seam, which lies beside the axis that is meant."""
    if picked.geometry.kind != LINE or picked.shape is None:
        return picked
    index = index_of(picked.instance)
    names = sorted(set(index.faces_around(picked.name)))
    around = [index.elements(name)[name][1] for name in names]
    radii = {round(face.radius, 6) if face and face.kind == CYLINDER else None for face in around}
    is_seam = len(radii) == 1 and None not in radii
    return element_of(picked.instance, names[0]) if is_seam else picked


def scan(axis: Element, known: dict[str, Element] | None = None) -> PartSurfaces:
    """Every surface along the axis. Those that are not `known` get the next free names."""
    if axis.shape is None or axis.geometry.direction is None:
        raise DimChainError(tr("Pick a cylinder, an edge or a face of the part for the axis."))
    # The part's own coordinates decide which way is right, so that turning it changes nothing.
    _, own = index_of(axis.instance).elements(axis.name)[axis.name]
    assert own is not None and own.direction is not None
    direction = axis.geometry.direction * (1 if max(own.direction, key=abs) > 0 else -1)

    elements = dict(known or {})
    faces = [element_of(axis.instance, name) for name in index_of(axis.instance).face_table.names]
    along = {n: e for n, e in elements.items() if _belongs(e, axis, direction)}

    def add(face: Element, prefix: str) -> str:
        name = next(n for i in itertools.count(1) if (n := f"{prefix}{i}") not in elements)
        elements[name] = face
        return name

    new = [face for face in faces if _belongs(face, axis, direction)]
    for face in sorted(new, key=lambda face: (round(_along(face, direction), 4), -face.shape.Area)):
        if not any(_same(face, other, direction) for other in along.values()):
            along[add(face, "D" * (face.geometry.kind == CYLINDER))] = face
    floors = [face for face in faces if _keyway_in(face, along, direction)]
    for face in sorted(floors, key=lambda face: round(_along(face, direction), 4)):
        if not any(_same_floor(face, other) for other in elements.values()):
            add(face, "K")
    memory = [fingerprint(axis), *({**fingerprint(e), "surface": n} for n, e in elements.items())]
    return PartSurfaces(axis, direction, elements, memory)


def follow(plan: DocumentObject, used: set[str]) -> PartSurfaces:
    """The surfaces as the model has them now. Losing one that is `used` is an error."""
    if not plan.First:
        raise DimChainError(
            tr("Its part was deleted, or that part's file is missing. Restore it, or pick again.")
        )
    root, paths = plan.First[0]
    instance = top_instance(root, paths[0] if paths else "")
    require_valid(instance.source)
    axis, *surfaces = json.loads(plan.Memory)
    known = {}
    for saved in surfaces:
        try:
            with about(tr("Surface {name}", name=saved["surface"])):
                known[saved["surface"]], _ = find_again(instance, saved)
        except DimChainError:
            if saved["surface"] in used:
                raise
    return scan(find_again(instance, axis)[0], known)


def _belongs(face: Element, axis: Element, direction: Vector) -> bool:
    geometry = face.geometry
    if not geometry.solid or not are_parallel(geometry.direction, direction):
        return False
    off_axis = across(geometry.point - axis.geometry.point, direction).Length
    return geometry.kind == PLANE or (bool(axis.geometry.radius) and off_axis <= COINCIDENT)


def _along(face: Element, direction: Vector) -> float:
    return float(face.geometry.point.dot(direction))


def _keyway_in(
    face: Element, along: dict[str, Element], direction: Vector
) -> tuple[float, str] | None:
    """The depth and the cylinder, if the face is the floor of a keyway or a flat.

    A floor lies square to a radius through its middle, which its walls do not. Its cylinder is
    the one beside most of its length, as a keyway may run out into the next step.
    """
    floor = face.geometry
    if floor.kind != PLANE or not floor.solid or abs(floor.direction.dot(direction)) > PARALLEL:
        return None
    seats = []
    for name, element in along.items():
        cylinder = element.geometry
        radial = across(floor.point - cylinder.point, direction)
        if cylinder.kind != CYLINDER or across(radial, floor.direction).Length > _OFF_CENTRE:
            continue
        height = radial.dot(floor.direction)
        depth = -height - cylinder.radius if cylinder.hollow else cylinder.radius - height
        if depth > COINCIDENT and (cylinder.hollow or height > 0):
            places = [vertex.Point.dot(direction) for vertex in face.shape.Vertexes]
            middle, half = _along(element, direction), cylinder.length / 2
            shared = min(max(places), middle + half) - max(min(places), middle - half)
            if shared > COINCIDENT:
                seats.append((-round(shared, 4), tidy(depth), name))
    return min(seats)[1:] if seats else None


def _same_floor(one: Element, other: Element) -> bool:
    a, b = one.geometry, other.geometry
    return bool(a.kind == b.kind == PLANE and (a.point - b.point).Length <= COINCIDENT)


def _place(face: Element, direction: Vector, origin: float = 0.0) -> tuple[float, str]:
    geometry = face.geometry
    if geometry.kind == CYLINDER:
        return tidy(2 * geometry.radius), "inward" if geometry.hollow else "outward"
    return tidy(geometry.point.dot(direction) - origin), "right" if geometry.direction.dot(
        direction
    ) > 0 else "left"


def _same(one: Element, other: Element, direction: Vector) -> bool:
    """Faces in one plane are one surface; cylinders of one size only where they lie together."""
    (position, side), (other_position, other_side) = (
        _place(one, direction),
        _place(other, direction),
    )
    apart = abs((one.geometry.point - other.geometry.point).dot(direction))
    return side == other_side and max(abs(position - other_position), apart) <= COINCIDENT
