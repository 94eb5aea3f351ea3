"""Moving and comparing planes and cylinders."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from DimChainWB.document.measuring.geometry import PLANE, Geometry, across, are_parallel

SAME = 1e-5  # mm


def transformed(geometry: Geometry, matrix: Any) -> Geometry:
    point = matrix.multVec(geometry.point)
    if geometry.direction is None:
        return replace(geometry, point=point)
    direction = matrix.multVec(geometry.point + geometry.direction) - point
    return replace(geometry, point=point, direction=direction)


def is_same_surface(one: Geometry, other: Geometry) -> bool:
    if one.kind != other.kind or not are_parallel(one.direction, other.direction):
        return False
    offset = other.point - one.point
    if one.kind == PLANE:
        return abs(offset.dot(one.direction)) <= SAME
    return across(offset, one.direction).Length + abs(one.radius - other.radius) <= SAME
