"""Which faces of an imported part the file's faces have become, judged by their geometry."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cached_property

import FreeCAD
import numpy as np
import Part

from DimChainWB.core import DimChainError
from DimChainWB.core.arrays import Floats
from DimChainWB.document import Shape
from DimChainWB.document.geometric.faces import first_face, geometry_at, whole_cylinder
from DimChainWB.document.measuring.geometry import across
from DimChainWB.document.measuring.shape_index import ShapeIndex
from DimChainWB.exchange.step.found import Point, StepFace
from DimChainWB.i18n import tr

NEAR = 5e-3  # mm; FreeCAD moves vertices a little as it mends a shape
_SKEW = 1e-4
_SURFACES = {
    "Part::GeomPlane": "plane",
    "Part::GeomCylinder": "cylinder",
    "Part::GeomCone": "cone",
    "Part::GeomSphere": "sphere",
    "Part::GeomToroid": "torus",
}


def vertices_of(shape: Shape) -> Floats:
    return np.reshape([tuple(vertex.Point) for vertex in shape.Vertexes], (-1, 3))


def are_among(points: Iterable[Point] | Floats, others: Floats) -> bool:
    return all((np.abs(others - point).max(axis=1) <= NEAR).any() for point in points)


class FaceMatcher:
    """For one part. `solids` has the index of the solid that each of the file's shells made."""

    def __init__(
        self, index: ShapeIndex, faces: Mapping[int, StepFace], solids: Mapping[int, int]
    ) -> None:
        self._index, self._stated, self._solids = index, faces, solids
        self._found: dict[int, tuple[list[str], bool]] = {}

    def names(self, numbers: Iterable[int], *, patches: bool = False) -> list[str]:
        """One face for each feature. An error unless every one of them is found.

        patches: a piece of a face, or of a cylinder, may stand for the whole.
        """
        found = {number: self._match(number) for number in numbers}
        whole = [
            first_face(self._index, name)
            for names, is_whole in found.values()
            if is_whole or patches
            for name in names
        ]
        for number, (names, _) in found.items():
            if not names:
                text = tr("Its face #{number} matches no face of the imported part.")
                raise DimChainError(text.format(number=number))
            if any(first_face(self._index, name) not in whole for name in names):
                raise DimChainError(tr("It applies to only a piece of a face."))
        matched = {name for names, _ in found.values() for name in names}
        if not (patches or all(self._is_full_length(name, matched) for name in set(whole))):
            raise DimChainError(tr("It applies to only a piece of a face."))
        return list(dict.fromkeys(whole))

    def _is_full_length(self, name: str, matched: set[str]) -> bool:
        """Either half of a cylinder stands for all of it, but a seat split off its end does not."""
        own = geometry_at(self._index, name)
        if own is None or not own.radius:
            return True
        whole = whole_cylinder(self._index, name)
        ends = [
            each.point.dot(own.direction) + way * each.length / 2
            for face in matched.intersection(whole.faces)
            if (each := geometry_at(self._index, face))
            for way in (-1, 1)
        ]
        # The halves of a hole through a slope differ a little.
        return bool(np.ptp(ends) >= math.dist(*whole.ends) - max(own.radius / 2, NEAR))

    def is_found(self, number: int) -> bool:
        return bool(self._match(number)[0])

    def _match(self, number: int) -> tuple[list[str], bool]:
        """The faces, and whether the file's face is the whole of them."""
        if number not in self._found:
            stated = self._stated[number]
            solid = self._solids.get(stated.shell or 0)
            alike = [
                name
                for name, (face, kind) in self._faces.items()
                if kind == stated.surface and solid in (None, self._index.solid_of(name))
                if _is_on_surface(stated, face)
            ]
            same = [name for name in alike if are_among(stated.vertices, self._vertices[name])]
            if same:
                self._found[number] = self._one_of(same, stated), True
            elif stated.in_solid:
                self._found[number] = self._pieces(alike, stated), True
            else:
                under = [name for name in alike if self._carries(name, stated)]
                self._found[number] = self._one_of(under, stated), False
        return self._found[number]

    def _one_of(self, names: list[str], stated: StepFace) -> list[str]:
        """The halves of a cone or a disc share their vertices; their order tells them apart."""
        if len({first_face(self._index, name) for name in names}) <= 1:
            return names[:1]
        exact = [
            name for name in names if are_among(self._vertices[name], np.array(stated.vertices))
        ]
        if len(exact) == 1:
            return exact
        solid = self._solids.get(stated.shell or 0)
        if solid is None or stated.place is None:
            return exact
        placed = self._index.solids[solid].Faces[stated.place : stated.place + 1]
        return [name for name in names if any(map(self._faces[name][0].isSame, placed))]

    def _pieces(self, alike: list[str], stated: StepFace) -> list[str]:
        """FreeCAD may cut a face up. Its pieces adjoin, and together have all its vertices."""
        pieces = [
            name
            for name in alike
            if any(are_among([point], self._vertices[name]) for point in stated.vertices)
        ]
        corners = np.concatenate([np.empty((0, 3)), *(self._vertices[name] for name in pieces)])
        is_one = len({first_face(self._index, name) for name in pieces}) == 1
        is_safe = is_one or stated.surface not in ("plane", "cylinder")
        return pieces if is_safe and are_among(stated.vertices, corners) else []

    def _carries(self, name: str, stated: StepFace) -> bool:
        face = self._faces[name][0]
        return all(face.distToShape(Part.Vertex(*point))[0] <= NEAR for point in stated.vertices)

    @cached_property
    def _faces(self) -> dict[str, tuple[Shape, str]]:
        return {
            name: (face, _SURFACES.get(face.Surface.TypeId, "other"))
            for name, (face, _) in self._index.elements("Face").items()
        }

    @cached_property
    def _vertices(self) -> dict[str, Floats]:
        return {name: vertices_of(face) for name, (face, _) in self._faces.items()}


def _is_on_surface(stated: StepFace, face: Shape) -> bool:
    """Of the same kind already. A free-form surface is known by its vertices alone."""
    if stated.origin is None or stated.axis is None:
        return bool(stated.vertices)
    surface, axis = face.Surface, FreeCAD.Vector(*stated.axis).normalize()
    own = surface.Position if stated.surface == "plane" else surface.Center
    offset = own - FreeCAD.Vector(*stated.origin)
    if stated.surface == "sphere":
        return bool(offset.Length <= NEAR and _agree(surface.Radius, stated.radius))
    if surface.Axis.cross(axis).Length > _SKEW:
        return False
    if stated.surface == "plane":
        return bool(abs(offset.dot(axis)) <= NEAR)
    if stated.surface == "torus":
        return bool(offset.Length <= NEAR and _agree(surface.MinorRadius, stated.minor_radius))
    if across(offset, axis).Length > NEAR:
        return False
    if stated.surface == "cone":
        return _agree(abs(math.degrees(surface.SemiAngle)), stated.half_angle)
    return _agree(surface.Radius, stated.radius)


def _agree(own: float, stated: float | None) -> bool:
    return stated is None or abs(own - abs(stated)) <= NEAR
