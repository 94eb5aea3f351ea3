"""What a change does to a sketch, asked of a solver that belongs to no document."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from typing import Any

import FreeCAD
import Part
import Sketcher

from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.measuring.drivers.formulas import Change, Doubt
from DimChainWB.document.measuring.drivers.surfaces import SAME, transformed
from DimChainWB.document.measuring.geometry import (
    CIRCLE,
    LINE,
    POINT,
    Geometry,
    across,
    are_parallel,
    geometry_of,
)
from DimChainWB.document.measuring.parameters import Parameter
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.shape_index import index_of

_NO_GEOMETRY = -2000
_START, _END, _CENTRE = 1, 2, 3
_CURVES = ("First", "Second", "Third")
_Z = FreeCAD.Vector(0, 0, 1)


def is_sketch(obj: DocumentObject) -> bool:
    return obj.isDerivedFrom("Sketcher::SketchObject")


def lengths_of(sketch: DocumentObject) -> list[tuple[Parameter, float]]:
    """The constraints that set a length, with their values."""
    return [
        (Parameter(sketch, f"Constraints.{c.Name}" if c.Name else f"Constraints[{n}]"), c.Value)
        for n, c in enumerate(sketch.Constraints)
        if c.Driving and c.IsActive and c.Type.startswith(("Distance", "Radius", "Diameter"))
    ]


def curves_of(
    sketch: DocumentObject, change: Change, *, with_externals: bool = True
) -> list[tuple[Any, Any]]:
    """Each curve that makes the sketch's shape, before and after the change.

    Without `with_externals`, the geometry that it refers to is taken to stay where it is.
    """
    pairs = _pairs(sketch, change, with_externals)
    return [pair for n, pair in enumerate(pairs) if not sketch.getConstruction(n)]


def moves_axis(sketch: DocumentObject, name: str, change: Change) -> bool:
    """Whether an axis of the sketch, named as features refer to it, leaves its line."""
    if name.startswith("Edge"):
        ends = [vertex.Point for vertex in sketch.getSubObject(name).Vertexes]
        start, end = (sketch.Placement.inverse().multVec(point) for point in (ends[0], ends[-1]))
        direction = (end - start).normalize()
    elif name.startswith("Axis"):
        axis = sketch.getAxis(int(name.removeprefix("Axis")))
        start, direction = axis.Base, axis.Direction.normalize()
    else:
        return False

    def is_on_it(line: Any) -> bool:
        ends = line.StartPoint, line.EndPoint
        return all(across(point - start, direction).Length < 1e-7 for point in ends)

    lines = (pair for pair in _pairs(sketch, change) if isinstance(pair[0], Part.LineSegment))
    return any(is_on_it(old) and not is_on_it(new) for old, new in lines)


def _pairs(
    sketch: DocumentObject, change: Change, with_externals: bool = True
) -> list[tuple[Any, Any]]:
    key = "curves", sketch.FullName, with_externals
    if key not in change.memo:
        before, shifts = sketch.Geometry, _shifts(sketch, change)
        stirred = with_externals and any(change.affects(o) for o, _ in sketch.ExternalGeometry)

        def external(number: int) -> Any:
            curve = _external(sketch, number)
            return _followed(sketch, curve, change) if stirred and number < -2 else curve

        after = _solved(sketch, shifts, external) if shifts or stirred else before
        change.memo[key] = list(zip(before, after, strict=False))
    return change.memo[key]


def _shifts(sketch: DocumentObject, change: Change) -> dict[int, float]:
    paths = [path.lstrip(".") for path, _ in sketch.ExpressionEngine]
    if change.root.owner is sketch:
        paths.append(change.root.path)
    parameters = (Parameter(sketch, path) for path in paths if path.startswith("Constraints"))
    shifts = {}
    for parameter in parameters:
        index = parameter.constraint
        if index is None or (parameter.is_angle and change.shift(parameter)):
            raise Doubt
        if shift := change.shift(parameter):
            shifts[index] = shift
    return shifts


def _solved(
    sketch: DocumentObject, shifts: dict[int, float], external: Callable[[int], Any]
) -> list[Any]:
    curves, rules = sketch.Geometry, []
    numbers: dict[int, int] = {}
    for index, rule in enumerate(sketch.Constraints):
        if not (rule.Driving and rule.IsActive):
            continue
        if rule.Type == "Block":
            rules += _pins(curves[rule.First], rule.First)
            continue
        rule = _with_value(rule, rule.Value + shifts[index]) if index in shifts else rule
        for field in _CURVES:  # this solver knows no axes and no external geometry
            if _NO_GEOMETRY < (number := getattr(rule, field)) < 0:
                if number not in numbers:
                    numbers[number] = len(curves)
                    curves.append(external(number))
                    rules += _pins(curves[-1], numbers[number])
                setattr(rule, field, numbers[number])
        rules.append(rule)
    solver = Sketcher.Sketch()
    solver.addGeometry(curves)
    solver.addConstraint(rules)
    if solver.solve() != 0 or solver.Conflicts or len(solver.Geometries) != len(curves):
        raise Doubt
    return list(solver.Geometries)


def _with_value(rule: Any, value: float) -> Any:
    made = Sketcher.Constraint(rule.Type, 0, value)
    for field in _CURVES:
        setattr(made, field, getattr(rule, field))
        setattr(made, f"{field}Pos", getattr(rule, f"{field}Pos"))
    return made


def _pins(curve: Any, number: int) -> list[Any]:
    """Constraints that hold a curve where it is."""
    rules = []
    if isinstance(curve, Part.Point):
        points = {_START: FreeCAD.Vector(curve.X, curve.Y, 0)}
    elif isinstance(curve, Part.LineSegment):
        points = {_START: curve.StartPoint, _END: curve.EndPoint}
    elif isinstance(curve, Part.Circle):
        points = {_CENTRE: curve.Location}
        rules.append(Sketcher.Constraint("Radius", number, curve.Radius))
    elif isinstance(curve, Part.ArcOfCircle):
        start = curve.StartPoint if curve.Axis.z > 0 else curve.EndPoint
        points = {_CENTRE: curve.Location, _START: start}
        sweep = curve.LastParameter - curve.FirstParameter
        rules.append(Sketcher.Constraint("Angle", number, sweep))
    else:
        raise Doubt
    for place, point in points.items():
        rules.append(Sketcher.Constraint("DistanceX", number, place, point.x))
        rules.append(Sketcher.Constraint("DistanceY", number, place, point.y))
    return rules


def _external(sketch: DocumentObject, number: int) -> Any:
    """-1 and -2 are the sketch's axes."""
    if number >= -2:
        return Part.LineSegment(FreeCAD.Vector(), FreeCAD.Vector(number == -1, number == -2, 0))
    if len(known := getattr(sketch, "ExternalGeo", ())) >= -number:
        return known[-number - 1]
    # Before 1.0 only its points can be read.
    edges = [(other, name) for other, names in sketch.ExternalGeometry for name in names]
    try:
        other, name = edges[-number - 3]
        start, end, centre = (sketch.getPoint(number, place) for place in (_START, _END, _CENTRE))
    except (IndexError, ValueError):
        raise Doubt from None
    shape = other.getSubObject(name)
    geometry = geometry_of(shape) if shape is not None and name.startswith("Edge") else None
    normal = sketch.Placement.Rotation.multVec(_Z)
    if geometry and geometry.kind == CIRCLE and are_parallel(geometry.direction, normal):
        circle = Part.Circle(centre, _Z, geometry.radius)
        angles = (math.atan2(point.y - centre.y, point.x - centre.x) for point in (start, end))
        return circle if shape.isClosed() else Part.ArcOfCircle(circle, *angles)
    return Part.LineSegment(start, end) if (end - start).Length > 1e-7 else Part.Point(start)


def _followed(sketch: DocumentObject, curve: Any, change: Change) -> Any:
    """External geometry goes where the edge or the vertex goes that it is projected from."""
    if change.displaces(sketch):
        raise Doubt
    to_sketch = sketch.Placement.inverse()

    def flat(point: Vector) -> Vector:
        return across(to_sketch.multVec(point), _Z)

    def moved(point: Vector, kind: str, radius: float = 0) -> tuple[Vector, float]:
        found = [
            change.locate(change, other, name)[1] if change.affects(other) else geometry
            for other, name, geometry in _projected(sketch)
            if geometry.kind == kind
            and (flat(geometry.point) - point).Length + abs(geometry.radius - radius) <= SAME
        ]
        if not found or any((flat(g.point) - flat(found[0].point)).Length > SAME for g in found):
            raise Doubt
        return flat(found[0].point), found[0].radius

    if isinstance(curve, Part.Point):
        return Part.Point(moved(FreeCAD.Vector(curve.X, curve.Y, 0), POINT)[0])
    if isinstance(curve, Part.LineSegment):
        return Part.LineSegment(*(moved(p, POINT)[0] for p in (curve.StartPoint, curve.EndPoint)))
    if not isinstance(curve, Part.Circle):
        raise Doubt
    centre, radius = moved(curve.Location, CIRCLE, curve.Radius)
    return Part.Circle(centre, _Z, radius)


def _projected(sketch: DocumentObject) -> Iterator[tuple[DocumentObject, str, Geometry]]:
    """The elements that the sketch refers to, and their corners."""
    for other, names in sketch.ExternalGeometry:
        for name in filter(re.compile(r"(Edge|Vertex)[0-9]+").fullmatch, names):
            index, matrix = index_of(Instance(other, "")), other.Placement.toMatrix()
            shape, geometry = index.elements(name).get(name, (None, None))
            if shape is None or geometry is None:
                continue
            yield other, name, transformed(geometry, matrix)
            corners = shape.Vertexes if geometry.kind == LINE else []
            for key, (vertex, point) in index.elements("Vertex").items():
                if point and any(map(vertex.isSame, corners)):
                    yield other, key, transformed(point, matrix)
