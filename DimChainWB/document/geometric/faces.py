"""The faces that marks are on, in their part's own coordinates, and finding them again."""

from __future__ import annotations

import json
import math
import zlib
from dataclasses import dataclass
from typing import Any

import numpy as np
import Part

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.geometric.drawing.features import Plane
from DimChainWB.document import DocumentObject, Shape
from DimChainWB.document.measuring.fingerprints import find_again, fingerprint, lost
from DimChainWB.document.measuring.freshness import require_valid
from DimChainWB.document.measuring.geometry import CIRCLE, CYLINDER, Geometry, across, geometry_of
from DimChainWB.document.measuring.picks import Instance, element_of
from DimChainWB.document.measuring.shape_index import ShapeIndex, index_of
from DimChainWB.i18n import tr

_SAME = 2e-3  # mm; cylinders that were fitted to B-splines agree no better
_CURVE_POINTS = 65


@dataclass(frozen=True)
class WholeCylinder:
    """A hole or a shaft, however many faces it is made of. A blind hole's open end is last."""

    faces: tuple[str, ...]
    ends: Floats


def geometry_at(index: ShapeIndex, name: str) -> Geometry | None:
    return index.elements(name)[name][1]


def face_meant(index: ShapeIndex, name: str) -> str | None:
    """A face itself, or the cylinder that a circular edge bounds."""
    if name.startswith("Face"):
        return name if name in index.elements(name) else None
    is_edge = name.startswith("Edge") and name in index.elements(name)
    circle = geometry_at(index, name) if is_edge else None
    if circle is None or circle.kind != CIRCLE:
        return None
    around = index.faces_around(name)
    return next((face for face in around if _is_on(circle, geometry_at(index, face))), None)


def first_face(index: ShapeIndex, name: str) -> str:
    """The one that names the feature which this face is part of."""
    geometry = geometry_at(index, name)
    return whole_cylinder(index, name).faces[0] if geometry and geometry.radius else name


def whole_faces(index: ShapeIndex, names: list[str]) -> list[str]:
    """Every face of the features that these faces name."""
    faces: list[str] = []
    for name in names:
        geometry = geometry_at(index, name)
        faces += whole_cylinder(index, name).faces if geometry and geometry.radius else [name]
    return faces


def whole_cylinder(index: ShapeIndex, name: str) -> WholeCylinder:
    """Faces that a groove or a collar parts, such as two journals, are separate cylinders."""
    if ("cylinder", name) not in index.memo:
        faces, own = index.elements(name), geometry_at(index, name)
        assert own is not None
        spans = {
            other: (middle - g.length / 2, middle + g.length / 2)
            for other, (_, g) in faces.items()
            if g and g.hollow == own.hollow and _is_on(own, g)
            if index.solid_of(other) == index.solid_of(name)
            for middle in [(g.point - own.point).dot(own.direction)]
        }
        low, high = spans[name]
        for _ in spans:
            joined = [n for n, (a, b) in spans.items() if a <= high + _SAME and b >= low - _SAME]
            low, high = min(spans[n][0] for n in joined), max(spans[n][1] for n in joined)
        if joined[0] != name:  # so that it does not matter which face was asked for first
            return whole_cylinder(index, joined[0])
        floors = _floors(index, [faces[n][0] for n in joined], own) if own.hollow else []
        is_turned = bool(floors) and min(floors) > (low + high) / 2
        ends = [own.point + own.direction * end for end in (low, high)[:: -1 if is_turned else 1]]
        whole = WholeCylinder(tuple(joined), np.array([tuple(end) for end in ends]))
        index.memo.update({("cylinder", n): whole for n in joined})
    return index.memo["cylinder", name]


def corners(index: ShapeIndex, name: str) -> Floats:
    """Of a flat face's convex outline."""
    if ("corners", name) not in index.memo:
        face, own = index.elements(name)[name]
        assert own is not None
        points = [vertex.Point for vertex in face.OuterWire.Vertexes]
        for edge in face.OuterWire.Edges:
            if not edge.Degenerated and edge.Curve.TypeId != "Part::GeomLine":
                points += edge.discretize(_CURVE_POINTS)
        flat = [tuple(own.point + across(point - own.point, own.direction)) for point in points]
        index.memo["corners", name] = Plane(name, name, flat, tuple(own.direction)).points
    return index.memo["corners", name]


def remembered(source: DocumentObject, names: list[str]) -> str:
    """What a mark keeps in its `Memory`."""
    own = Instance(source, "")
    index = index_of(own)
    return json.dumps(
        [
            fingerprint(element_of(own, name))
            if geometry_at(index, name)
            else _free_form_print(index, name)
            for name in names
        ]
    )


def faces_of(mark: DocumentObject) -> list[str]:
    """The names that its faces have now. An error if any of them is in doubt."""
    if mark.Part is None:
        raise DimChainError(tr("Its part was deleted. Restore it, or pick again."))
    require_valid(mark.Part)
    own = Instance(mark.Part, "")
    index, key = index_of(own), ("marked", mark.Memory)
    if key not in index.memo:
        index.memo[key] = [
            _free_form_again(own, saved) if "surface" in saved else find_again(own, saved)[0].name
            for saved in json.loads(mark.Memory)
        ]
    names = index.memo[key]
    if len({first_face(index, name) for name in names}) < len(names):
        raise DimChainError(tr("Two of its features have become one. Pick again."))
    return list(names)


def _is_on(round_one: Geometry, face: Geometry | None) -> bool:
    return (
        face is not None
        and face.kind == CYLINDER
        and abs(face.radius - round_one.radius) < _SAME
        and face.direction.cross(round_one.direction).Length < 1e-4
        and across(face.point - round_one.point, face.direction).Length < _SAME
    )


def _floors(index: ShapeIndex, walls: list[Shape], hole: Geometry) -> list[float]:
    """Where along a hole's axis the faces lie that close it, or narrow it."""
    edges = (edge for wall in walls for edge in wall.Edges)
    beside = (face for edge in edges for face in index.shape.ancestorsOfType(edge, Part.Face))
    return [
        (face.CenterOfMass - hole.point).dot(hole.direction)
        for face in beside
        if all(
            across(vertex.Point - hole.point, hole.direction).Length < hole.radius + _SAME
            for vertex in face.Vertexes
        )
        and not _is_on(hole, geometry_of(face))
    ]


def _free_form_print(index: ShapeIndex, name: str) -> dict[str, Any]:
    faces = index.elements(name)
    if "surface types" not in index.memo:
        traits = [(face.Surface.TypeId, len(face.Edges)) for face, _ in faces.values()]
        index.memo["surface types"] = zlib.crc32(repr(traits).encode())
    if ("free form", name) not in index.memo:
        face = faces[name][0]
        index.memo["free form", name] = {
            "name": name,
            "surface": face.Surface.TypeId,
            "area": float(f"{face.Area:.9g}"),
            "centre": [round(value, 6) + 0.0 for value in face.CenterOfMass],
            "topology": index.memo["surface types"],
        }
    return index.memo["free form", name]


def _free_form_again(own: Instance, saved: dict[str, Any]) -> str:
    """The face that has not changed; or the same number, while only the part's sizes have."""
    index, name = index_of(own), saved["name"]

    def is_unchanged(other: str) -> bool:
        now = _free_form_print(index, other)
        return (
            now["surface"] == saved["surface"]
            and math.isclose(now["area"], saved["area"], rel_tol=1e-5)
            and math.dist(now["centre"], saved["centre"]) < _SAME
        )

    free = [other for other, (_, geometry) in index.elements(name).items() if geometry is None]
    if name in free and is_unchanged(name):
        return name
    if len(unchanged := list(filter(is_unchanged, free))) == 1:
        return unchanged[0]
    if name in free and _free_form_print(index, name)["topology"] == saved["topology"]:
        return name
    raise lost(own, name)
