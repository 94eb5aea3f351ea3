"""The points of a feature at which a leader can end, for someone who looks from one direction."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import FreeCAD
import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import unit
from DimChainWB.document import Shape
from DimChainWB.document.measuring.geometry import CYLINDER, PLANE, Geometry, geometry_of
from DimChainWB.document.measuring.shape_index import ShapeIndex

SQUARE = 1e-3  # the cosine below which a face is seen edge-on
_AT_END = 8.0
_MOST_FEATURES, _MOST_FACES, _MOST_EDGES = 12, 4, 8
Faces = tuple[tuple[str, ...], ...]  # the names of each feature's faces


@dataclass(frozen=True)
class Aim:
    """`normal` points out of the material. `far` lies opposite, for an axis or a middle plane.

    is_on_outline: the feature is drawn as a line there.
    cost: for being near an end of it, as a length of leader in heights of the text.
    """

    point: Floats
    normal: Floats
    is_on_outline: bool
    far: Floats | None = None
    cost: float = 0.0

    @property
    def outward(self) -> Floats:
        """The leader of an axis or a middle plane continues the line across the feature."""
        return self.normal if self.far is None else unit(self.point - self.far)


def aims_at(index: ShapeIndex, faces: Faces, of_middle: bool, toward: Floats) -> list[Aim]:
    """In the part's own coordinates, those nearest to the viewer first. `toward` points at them."""
    key = "aims", faces, of_middle, tuple(toward.round(6).tolist())
    if key not in index.memo:
        chosen = faces[:: math.ceil(len(faces) / _MOST_FEATURES)]
        features = ([index.shape.getElement(n) for n in names[:_MOST_FACES]] for names in chosen)
        aims = [aim for shapes in features for aim in _on_feature(shapes, of_middle, toward)]
        index.memo[key] = sorted(aims, key=lambda aim: -round(float(aim.point @ toward), 3))
    return index.memo[key]


def _on_feature(shapes: Sequence[Shape], of_middle: bool, toward: Floats) -> Iterator[Aim]:
    geometries = [geometry_of(shape) for shape in shapes]
    planes = [each for each in geometries if each is not None and each.kind == PLANE]
    for shape, geometry in zip(shapes, geometries, strict=True):
        if shape.ShapeType != "Face":
            middle = shape.Point if shape.ShapeType == "Vertex" else shape.discretize(3)[1]
            yield Aim(np.array(middle), toward, True)
        elif geometry is not None and geometry.kind == CYLINDER:
            yield from _on_cylinder(geometry, of_middle, toward)
        elif geometry is not None and geometry.kind == PLANE:
            opposed = (p for p in planes if of_middle and p.direction.dot(geometry.direction) < 0)
            yield from _on_plane(shape, geometry, next(opposed, None), toward)
        else:
            yield from _on_free_form(shape, toward)


def _on_cylinder(cylinder: Geometry, of_middle: bool, toward: Floats) -> Iterator[Aim]:
    axis, centre, side = (np.array(v) for v in (cylinder.direction, cylinder.point, cylinder.side))
    sideways, shares = np.cross(axis, toward), [0.0, -0.25, 0.25, -0.42, 0.42]
    if np.linalg.norm(sideways) < SQUARE:  # seen as a circle, whose centre lines are left clear
        first = unit(np.cross(axis, np.eye(3)[np.abs(axis).round(6).argmin()]))
        angles = np.radians([45, 135, 225, 315, 60, 120, 240, 300])
        radials = [first * math.cos(a) + np.cross(axis, first) * math.sin(a) for a in angles]
        shares = [math.copysign(0.5, axis @ toward)]
    else:
        radials = [unit(sideways), -unit(sideways)]
    on_face = [r for r in radials if r @ side >= math.cos(min(cylinder.sweep / 2, math.pi)) - 1e-6]
    for radial in on_face or [side]:
        for share in shares:
            middle, arm = centre + axis * share * cylinder.length, radial * cylinder.radius
            normal = -radial if cylinder.hollow else radial
            far, cost = middle - arm if of_middle else None, _AT_END * (0.4 < abs(share) < 0.5)
            is_on_outline = bool(abs(radial @ toward) < SQUARE)
            yield Aim(middle + arm, normal, is_on_outline, far, cost)


def _on_plane(
    face: Shape, plane: Geometry, opposed: Geometry | None, toward: Floats
) -> Iterator[Aim]:
    normal = np.array(plane.direction)
    is_edge_on = bool(abs(normal @ toward) < SQUARE)
    points = _along_edge_on(face, normal, toward) if is_edge_on else _inside(face)
    for number, point in enumerate(points):
        cost = _AT_END * (is_edge_on and number >= 5)
        depth = 0 if opposed is None else (np.array(opposed.point) - point) @ normal
        yield Aim(point, normal, is_edge_on, point + normal * depth if depth else None, cost)


def _along_edge_on(face: Shape, normal: Floats, toward: Floats) -> list[Floats]:
    """Points of its border, spread along the line that it is seen as."""
    lines = [np.array(e.discretize(2 if _is_straight(e) else 25)) for e in _edges(face)]
    starts, ends = (np.concatenate([p[cut] for p in lines]) for cut in (np.s_[:-1], np.s_[1:]))
    along = np.cross(normal, toward)
    first, last = starts @ along, ends @ along
    low, high = min(first.min(), last.min()), max(first.max(), last.max())
    points = []
    for place in low + (high - low) * np.array([0.5, 0.3, 0.7, 0.15, 0.85, 0.05, 0.95]):
        if (through := (first > place) != (last > place)).any():
            share = (place - first[through]) / (last - first)[through]
            found = starts[through] + share[:, None] * (ends - starts)[through]
            points.append(found[(found @ toward).argmax()])
    return points or [starts[0]]


def _on_free_form(face: Shape, toward: Floats) -> Iterator[Aim]:
    on_edges = [np.array(edge.discretize(3)[1]) for edge in _edges(face)[:_MOST_EDGES]]
    for point in [*_inside(face), *on_edges]:
        normal = np.array(face.normalAt(*face.Surface.parameter(FreeCAD.Vector(*point))))
        is_edge_on = bool(abs(normal @ toward) < SQUARE)
        if is_edge_on or not any(point is each for each in on_edges):
            yield Aim(point, normal, is_edge_on)


def _inside(face: Shape) -> list[Floats]:
    u_min, u_max, v_min, v_max = face.ParameterRange
    for shares in ((0.5, 0.25, 0.75), (0.1, 0.5, 0.9), np.linspace(0.02, 0.98, 9)):
        grid = [
            (u_min + u * (u_max - u_min), v_min + v * (v_max - v_min))
            for u in shares
            for v in shares
        ]
        if points := [np.array(face.valueAt(*uv)) for uv in grid if face.isPartOfDomain(*uv)]:
            return points[:9]
    return [np.array(_edges(face)[0].discretize(3)[1])]


def _edges(face: Shape) -> list[Shape]:
    return [edge for edge in face.OuterWire.Edges if not edge.Degenerated]


def _is_straight(edge: Shape) -> bool:
    return bool(edge.Curve.TypeId == "Part::GeomLine")
