"""Which features made a face: those with a face on the same surface that overlaps it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import Part

from DimChainWB.document import Shape
from DimChainWB.document.measuring.drivers.formulas import Doubt
from DimChainWB.document.measuring.drivers.makers import Maker
from DimChainWB.document.measuring.drivers.surfaces import SAME, is_same_surface, transformed
from DimChainWB.document.measuring.geometry import PLANE, Geometry
from DimChainWB.document.measuring.shape_index import ShapeIndex

_MOST_CACHED_TOOLS = 2000
_LEAST_COVERED = 0.5  # a fillet adds area to the faces at its ends


@dataclass(frozen=True)
class Origin:
    """A maker's share in a face, in the maker's own coordinates."""

    maker: Maker
    geometry: Geometry
    overlap: Shape


def origins_of(face: Shape, geometry: Geometry, makers: Iterable[Maker]) -> list[Origin]:
    found, box = [], face.BoundBox
    box.enlarge(0.01)
    for maker in makers:
        index, inverse = _index_of(maker), maker.matrix.inverse()
        near = box.transformed(inverse)
        if index is None or not near.intersect(index.memo["box"]):
            continue
        own = transformed(geometry, inverse)
        for other, its_geometry in index.elements("Face").values():
            if _is_on(its_geometry, own, maker.removes) and near.intersect(other.BoundBox):
                overlap = _overlap(face, inverse, other)
                if overlap.Area > 1e-6 * face.Area:
                    found.append(Origin(maker, own, overlap))
    if sum(origin.overlap.Area for origin in found) < _LEAST_COVERED * face.Area:
        raise Doubt
    return found


def _is_on(tool: Geometry | None, face: Geometry, removes: bool) -> bool:
    """What a tool removes leaves a face that looks the other way."""
    if tool is None or not is_same_surface(tool, face):
        return False
    if face.kind == PLANE:
        return (tool.direction.dot(face.direction) < 0) == removes
    return (tool.hollow != face.hollow) == removes


def _overlap(face: Shape, matrix: Any, other: Shape) -> Shape:
    """On copies, because a boolean may widen the tolerances of its operands."""
    moved = face.copy()
    moved.transformShape(matrix, True)
    try:
        return moved.common(other.copy(), SAME)
    except (Part.OCCError, RuntimeError, ValueError):
        raise Doubt from None


_tools: dict[tuple[str, bool], ShapeIndex] = {}


def _index_of(maker: Maker) -> ShapeIndex | None:
    shape, key = maker.shape, (maker.feature.FullName, maker.is_tool)
    if shape.isNull():
        return None
    index = _tools.get(key)
    if index is None or not index.shape.isPartner(shape):
        if len(_tools) > _MOST_CACHED_TOOLS:
            _tools.clear()
        index = _tools[key] = ShapeIndex(shape)
        if maker.is_tool:  # unlike a feature's shape, its placement is not the feature's
            index.shape.Placement = shape.Placement
        index.memo["box"] = index.shape.BoundBox
    return index
