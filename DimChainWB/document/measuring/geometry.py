"""A face, edge or vertex reduced to what a dimension can refer to.

Imported parts often store a plane, a circle or a cylinder as a B-spline, so those are recognised
from sampled points too.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import FreeCAD
import numpy as np

from DimChainWB.document import MaybeNone, Shape, Vector

PLANE, CYLINDER, CIRCLE, LINE, POINT = "plane", "cylinder", "circle", "line", "point"
PARALLEL = 1e-6  # radians
_SAMPLED_FIT = 1e-3  # mm; how far a B-spline may stray from the circle that it stands for


@dataclass(frozen=True)
class Geometry:
    """`direction` is a normal or an axis. A plane's normal points out of the material."""

    kind: str
    point: Vector
    direction: Vector | MaybeNone = None  # a point has none
    radius: float = 0.0
    solid: bool = False  # a face of a part, with material on one side
    hollow: bool = False  # a cylinder that is a hole
    side: Vector | MaybeNone = None  # from a cylinder's axis to the middle of its face
    length: float = 0.0  # of a cylinder, along its axis
    sweep: float = 0.0  # and the angle that it covers


def are_parallel(one: Vector, other: Vector) -> bool:
    return bool(one.cross(other).Length < PARALLEL)


def across(offset: Vector, axis: Vector) -> Vector:
    """The part of `offset` at right angles to `axis`."""
    return offset - axis * offset.dot(axis)


def transformed(geometry: Geometry, matrix: Any) -> Geometry:
    """Under a matrix that may mirror or scale."""
    turn = np.reshape(matrix.A, (4, 4))[:3, :3]
    placed = replace(geometry, point=matrix.multVec(geometry.point))
    if geometry.direction is None:
        return placed
    is_normal = geometry.kind in (PLANE, CIRCLE)
    direction = (np.linalg.inv(turn).T if is_normal else turn) @ tuple(geometry.direction)
    stretch = float(np.linalg.norm(turn @ tuple(geometry.direction)))
    widening = math.sqrt(abs(np.linalg.det(turn)) / stretch)
    return replace(
        placed,
        direction=FreeCAD.Vector(*direction).normalize(),
        radius=geometry.radius * widening,
        length=geometry.length * stretch,
        side=None
        if geometry.side is None
        else FreeCAD.Vector(*turn @ tuple(geometry.side)).normalize(),
    )


def is_rigid(matrix: Any) -> bool:
    turn = np.reshape(matrix.A, (4, 4))[:3, :3]
    return bool(np.abs(turn @ turn.T - np.eye(3)).max() < 1e-7 and np.linalg.det(turn) > 0)


def geometry_of(shape: Shape) -> Geometry | None:
    """None if the shape is no plane, cylinder, circle, line or point."""
    kind = shape.ShapeType  # read once: a shape's attributes are slow
    if kind == "Vertex":
        return Geometry(POINT, shape.Point)
    if kind == "Edge":
        return None if shape.Degenerated else _of_edge(shape)
    return _of_face(shape) if kind == "Face" else None


def _of_face(face: Shape) -> Geometry | None:
    surface = face.Surface
    if surface.TypeId == "Part::GeomPlane":
        return Geometry(PLANE, face.CenterOfMass, face.normalAt(0, 0), solid=True)
    u_min, u_max, v_min, v_max = face.ParameterRange
    middle = (u_min + u_max) / 2, (v_min + v_max) / 2
    if surface.TypeId == "Part::GeomCylinder":
        bare = Geometry(CYLINDER, surface.Center, surface.Axis, surface.Radius)
        return _cylinder(face, middle, bare, v_max - v_min, u_max - u_min)
    if surface.TypeId in ("Part::GeomCone", "Part::GeomSphere", "Part::GeomToroid"):
        return None

    grid = [(u, v) for u in np.linspace(u_min, u_max, 7) for v in np.linspace(v_min, v_max, 7)]
    points = np.array([face.valueAt(*uv) for uv in grid])
    if np.ptp(points @ face.normalAt(*middle)) < 1e-6:
        return Geometry(PLANE, face.CenterOfMass, face.normalAt(*middle), solid=True)
    axis = np.linalg.svd(np.array([face.normalAt(*uv) for uv in grid]))[2][-1]
    circle = _fitted_circle(points, axis)
    if circle is None:
        return None
    length = float(np.ptp(points @ axis))
    sweep = min(face.Area / (circle.radius * length), math.tau)
    return _cylinder(face, middle, replace(circle, kind=CYLINDER), length, sweep)


def _cylinder(
    face: Shape, middle: tuple[float, float], bare: Geometry, length: float, sweep: float
) -> Geometry:
    offset = face.valueAt(*middle) - bare.point
    outward = across(offset, bare.direction)
    hollow = face.normalAt(*middle).dot(outward) < 0
    point, side = bare.point + offset - outward, outward / outward.Length
    return Geometry(CYLINDER, point, bare.direction, bare.radius, True, hollow, side, length, sweep)


def _of_edge(edge: Shape) -> Geometry | None:
    curve = edge.Curve
    if curve.TypeId == "Part::GeomLine":
        return Geometry(LINE, edge.CenterOfMass, curve.Direction)
    if curve.TypeId == "Part::GeomCircle":
        return Geometry(CIRCLE, curve.Location, curve.Axis, curve.Radius)

    points = np.array(edge.discretize(25))
    centred = points - points.mean(axis=0)
    along, sideways, normal = np.linalg.svd(centred)[2]
    if np.ptp(centred @ sideways) < 1e-6:
        return Geometry(LINE, edge.CenterOfMass, FreeCAD.Vector(*along))
    if np.ptp(centred @ normal) > 1e-5:
        return None
    flat = Geometry(PLANE, edge.CenterOfMass, FreeCAD.Vector(*normal))
    return _fitted_circle(points, normal) or flat


def _fitted_circle(points: np.ndarray, axis: np.ndarray) -> Geometry | None:
    """The circle about `axis` that the points lie on, seen along that axis."""
    mean = points.mean(axis=0)
    flat = points - mean - np.outer((points - mean) @ axis, axis)
    # |p|² = 2 p·c + k is linear in the centre c.
    system = np.column_stack([2 * flat, np.ones(len(flat))])
    centre = np.linalg.lstsq(system, (flat**2).sum(axis=1), rcond=1e-9)[0][:3]
    radii = np.linalg.norm(flat - centre, axis=1)
    if np.ptp(radii) > _SAMPLED_FIT:
        return None
    radius = float(radii.mean())
    # The fit is no more exact than its scatter, so digits below that are noise.
    if abs(radius - round(radius, 3)) <= np.ptp(radii):
        radius = round(radius, 3)
    return Geometry(CIRCLE, FreeCAD.Vector(*(mean + centre)), FreeCAD.Vector(*axis), radius)
