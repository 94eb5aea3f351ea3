"""Where a picked face, edge or vertex goes when a parameter changes."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

import FreeCAD
import numpy as np
import Part

from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.measuring.drivers import sketches
from DimChainWB.document.measuring.drivers.formulas import Change, Doubt
from DimChainWB.document.measuring.drivers.makers import Step, makers_of
from DimChainWB.document.measuring.drivers.motions import Motion, agreed, motion_of
from DimChainWB.document.measuring.drivers.origins import origins_of
from DimChainWB.document.measuring.drivers.surfaces import SAME, transformed
from DimChainWB.document.measuring.geometry import (
    CIRCLE,
    CYLINDER,
    LINE,
    PLANE,
    POINT,
    Geometry,
    across,
    are_parallel,
)
from DimChainWB.document.measuring.parameters import Parameter
from DimChainWB.document.measuring.picks import Element, Instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.storage.history import until_changed


def in_own_coordinates(element: Element) -> Element:
    """The end of an edge, "Edge3:0", becomes the vertex there."""
    index, (name, _, end) = index_of(element.instance), element.name.partition(":")
    shape, geometry = index.elements(name)[name]
    if end:
        corner = shape.Vertexes[int(end)]
        name = next(key for key, (v, _) in index.elements("Vertex").items() if v.isSame(corner))
        shape, geometry = index.elements(name)[name]
    if geometry is None:
        raise Doubt
    return Element(element.instance, name, geometry, shape)


def locate(change: Change, feature: DocumentObject, name: str) -> tuple[Geometry, Geometry]:
    """An element that a later sketch is attached to or refers to, before and after a change."""
    key = "located", feature.FullName, name
    if key not in change.memo:
        change.memo[key] = None
        if not re.fullmatch(r"(Face|Edge|Vertex)[0-9]+", name):
            raise Doubt
        shape, geometry = index_of(Instance(feature, "")).elements(name).get(name, (None, None))
        if geometry is None:
            raise Doubt
        element = Element(Instance(feature, ""), name, geometry, shape)
        end = end_at(element, None, placed=True)
        if any(
            step.is_moved_by(change)
            for route in [(Step(feature),), *end.routes()]
            for step in route
        ):
            raise Doubt
        matrix = feature.Placement.toMatrix()
        change.memo[key] = transformed(geometry, matrix), transformed(end.after(change), matrix)
    if change.memo[key] is None:
        raise Doubt
    return change.memo[key]


def end_at(element: Element, direction: Vector | None, *, placed: bool) -> SolidEnd | SketchEnd:
    """Unless `placed`, only its radius matters. With a `direction`, only its place along that."""
    if sketches.is_sketch(element.instance.source):
        return SketchEnd(element)
    return SolidEnd(element, direction, placed)


class SolidEnd:
    """It goes with the faces that fix its place."""

    def __init__(self, element: Element, direction: Vector | None, placed: bool) -> None:
        self.element, self._placed = element, placed
        self._faces = [_motions(element.instance, name) for name in _carriers(element, direction)]

    def parameters(self) -> list[tuple[Parameter, float]]:
        return [each for face in self._faces for motion in face for each in motion.parameters()]

    def routes(self) -> list[tuple[Step, ...]]:
        return [motion.route for face in self._faces for motion in face]

    def after(self, change: Change) -> Geometry:
        own = self.element.geometry
        faces = [
            agreed(motion.after(change, placed=self._placed) for motion in face)
            for face in self._faces
        ]
        if self.element.name.startswith("Face"):
            return faces[0]
        if faces[0].kind == CYLINDER:
            cylinder = agreed(faces)
            shift = across(cylinder.point - own.point, cylinder.direction)
            return replace(own, point=own.point + shift, radius=cylinder.radius)
        if own.direction is not None:  # an edge must stay parallel to itself
            for face in faces:
                cosine = abs(face.direction.dot(own.direction))
                if (cosine if own.kind == LINE else 1 - cosine) > 1e-9:
                    raise Doubt
        normals = np.array([face.direction for face in faces])
        gaps = np.array([(face.point - own.point).dot(face.direction) for face in faces])
        solution = np.linalg.lstsq(normals, gaps, rcond=1e-6)[0]
        if np.abs(normals @ solution - gaps).max() > SAME:
            raise Doubt
        return replace(own, point=own.point + FreeCAD.Vector(*solution))


class SketchEnd:
    """One that was picked on a sketch itself."""

    def __init__(self, element: Element) -> None:
        self.element, self._sketch = element, element.instance.source

    def parameters(self) -> list[tuple[Parameter, float]]:
        return sketches.lengths_of(self._sketch)

    def routes(self) -> list[tuple[Step, ...]]:
        return []

    def after(self, change: Change) -> Geometry:
        own = self.element.geometry
        moved = [
            new
            for pair in sketches.curves_of(self._sketch, change)
            for old, new in zip(*map(_elements_of, pair), strict=True)
            if old.kind == own.kind
            and (old.point - own.point).Length + abs(old.radius - own.radius) <= SAME
        ]
        if not moved or any((new.point - moved[0].point).Length > SAME for new in moved):
            raise Doubt
        return moved[0]


def _elements_of(curve: Any) -> list[Geometry]:
    ends = [getattr(curve, name) for name in ("StartPoint", "EndPoint") if hasattr(curve, name)]
    found = [Geometry(POINT, end) for end in ends]
    if isinstance(curve, Part.LineSegment):
        found.append(Geometry(LINE, (ends[0] + ends[1]) / 2, (ends[1] - ends[0]).normalize()))
    elif isinstance(curve, Part.Circle | Part.ArcOfCircle):
        found.append(Geometry(CIRCLE, curve.Location, curve.Axis, curve.Radius))
    return found


def _motions(instance: Instance, face: str) -> list[Motion]:
    """One for each feature that made some of a face."""

    def find() -> list[Motion]:
        shape, geometry = index_of(instance).elements("Face")[face]
        assert geometry is not None
        makers = until_changed(("makers", part.FullName), lambda: makers_of(part))
        return [motion_of(origin) for origin in origins_of(shape, geometry, makers)]

    part = instance.source
    return until_changed(("motions", part.FullName, face), find)


def _carriers(element: Element, direction: Vector | None) -> list[str]:
    """The faces that fix an element's place."""
    own, index = element.geometry, index_of(element.instance)
    if element.name.startswith("Face"):
        return [element.name]
    around = {name: index.elements("Face")[name][1] for name in index.faces_around(element.name)}
    planes = {name: g.direction for name, g in around.items() if g and g.kind == PLANE}
    found = [
        n for n, way in planes.items() if direction is not None and are_parallel(way, direction)
    ]
    if not found and own.kind == CIRCLE:
        cylinders = {name: g.radius for name, g in around.items() if g and g.kind == CYLINDER}
        found = [name for name, radius in cylinders.items() if abs(radius - own.radius) <= SAME]
    elif not found and len(planes) == len(around) > 1:
        found = list(planes)
    if not found:
        raise Doubt
    return found
