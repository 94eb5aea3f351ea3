"""Building turned parts as a designer would: a fully constrained sketch, revolved."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import FreeCAD
import Part
import Sketcher

from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.measuring.geometry import PLANE, geometry_of

Vector = FreeCAD.Vector
Colour = tuple[float, float, float]
# A shoulder's name -> the shoulder it is dimensioned from, and the signed distance.
Shoulders = Mapping[str, tuple[str, float]]
ORIGIN = "Origin"


def turned_body(
    doc: Document,
    label: str,
    shoulders: Shoulders,
    outline: Sequence[tuple[str, float]],
) -> DocumentObject:
    """A body about the X axis. Each step of `outline` runs along a shoulder to a radius.

    Every shoulder's dimension is a sketch constraint of that name.
    """
    body = doc.addObject("PartDesign::Body", label.title().replace(" ", ""))
    body.Label = label
    sketch = body.newObject("Sketcher::SketchObject", f"{body.Name}Profile")
    sketch.Placement = FreeCAD.Placement(Vector(), FreeCAD.Rotation(Vector(1, 0, 0), 90))
    _draw_outline(sketch, shoulders, outline)
    turn = body.newObject("PartDesign::Revolution", f"{body.Name}Turn")
    turn.Profile, turn.ReferenceAxis = sketch, (sketch, ["H_Axis"])
    turn.Angle, turn.Reversed = 360, True
    sketch.Visibility = False
    return body


def pad(
    body: DocumentObject, name: str, edges: Sequence[object], x: float, length: float
) -> DocumentObject:
    """Extrude an outline, drawn in Y and Z, from `x` along the X axis."""
    sketch = body.newObject("Sketcher::SketchObject", f"{name}Outline")
    sketch.Placement = FreeCAD.Placement(Vector(x, 0, 0), FreeCAD.Rotation(Vector(1, 1, 1), 120))
    sketch.addGeometry(list(edges))
    feature = body.newObject("PartDesign::Pad", name)
    feature.Profile, feature.Length = sketch, length
    sketch.Visibility = False
    return feature


def polygon(corners: Sequence[tuple[float, float]]) -> list[object]:
    points = [Vector(*corner, 0) for corner in corners]
    return [Part.LineSegment(a, b) for a, b in zip(points, points[1:] + points[:1], strict=True)]


def circle(radius: float) -> object:
    return Part.Circle(Vector(), Vector(0, 0, 1), radius)


def paint(body: DocumentObject, colour: Colour) -> None:
    """Colour a body and show its last feature alone."""
    for feature in body.Group:
        feature.Visibility = feature is body.Tip
    if body.ViewObject is not None:
        for shown in (body.ViewObject, body.Tip.ViewObject):
            shown.ShapeColor, shown.LineWidth, shown.AngularDeflection = colour, 1, 10


def end_face(root: DocumentObject, part: DocumentObject, x: float, radius: float) -> Pick:
    """The face of `part` that lies across the X axis at `x` and includes `radius`."""
    path = "" if part is root else f"{part.Name}."
    probe = Part.Vertex(Vector(x, radius, 0))
    for number, face in enumerate(root.getSubObject(path).Faces, start=1):
        geometry = geometry_of(face)
        across_axis = geometry and geometry.kind == PLANE and abs(geometry.direction.x) > 0.999
        if across_axis and face.distToShape(probe)[0] < 1e-6:
            return root, f"{path}Face{number}"
    raise LookupError(f"{part.Label} has no face at x = {x}, radius {radius}")


def _draw_outline(
    sketch: DocumentObject, shoulders: Shoulders, outline: Sequence[tuple[str, float]]
) -> None:
    x = {ORIGIN: 0.0}
    for name, (base, distance) in shoulders.items():
        x[name] = x[base] + distance
    radii = [radius for _, radius in outline]
    corners = [
        (x[shoulder], radius)
        for step, (shoulder, _) in enumerate(outline)
        for radius in (radii[step - 1], radii[step])
    ]
    sketch.addGeometry(polygon(corners))

    # Even lines are shoulders, odd lines are diameters.
    constraint = Sketcher.Constraint
    rules = [constraint("Coincident", n, 2, (n + 1) % len(corners), 1) for n in range(len(corners))]
    points = {ORIGIN: (-1, 1)}
    for step, (shoulder, radius) in enumerate(outline):
        face, diameter = 2 * step, 2 * step + 1
        rules += [constraint("Vertical", face), constraint("Horizontal", diameter)]
        rules.append(constraint("DistanceY", diameter, 1, radius))
        if shoulder in points:
            rules.append(constraint("Vertical", *points[shoulder], face, 1))
        points.setdefault(shoulder, (face, 1))
    for name, (base, distance) in shoulders.items():
        left, right = (base, name) if distance > 0 else (name, base)
        rules.append(constraint("DistanceX", *points[left], *points[right], abs(distance)))
        rules[-1].Name = name
    sketch.addConstraint(rules)
