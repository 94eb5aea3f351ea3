"""A one-way clutch as a sketch, with its contact angle as a chain measured on the model."""

from __future__ import annotations

import FreeCAD
import Part
import Sketcher

from DimChainWB import api
from DimChainWB.document import Document

_HUB, _ROLLER, _RING = 55.29, 22.86, 101.6


def build() -> Document:
    """Two rollers wedge between a hub's flats and the ring; the first one's angle is the chain."""
    doc = FreeCAD.newDocument("Clutch")
    sizes = doc.addObject("Spreadsheet::Sheet", "Sizes")
    cells = {"Hub": _HUB, "FirstRoller": _ROLLER, "SecondRoller": _ROLLER, "Ring": _RING}
    for row, (name, size) in enumerate(cells.items(), start=1):
        sizes.set(f"A{row}", name)
        sizes.set(f"B{row}", f"={size} mm")
        sizes.setAlias(f"B{row}", name)
    sketch = _sketch(doc)
    doc.recompute()

    chain = api.make_chain(
        doc, "Contact angle", 5, 9, "statistical", reference=(sketch, "Constraints.Contact")
    )
    for number, name in enumerate(cells, start=1):
        api.add_link(chain, f"X{number}", parameter=(sizes, name), kind="step")
    doc.clearUndos()
    return doc


def _sketch(doc: Document) -> FreeCAD.DocumentObject:
    sketch = doc.addObject("Sketcher::SketchObject", "Clutch")
    sketch.Placement.Rotation = FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90)
    point, up, rule = FreeCAD.Vector, FreeCAD.Vector(0, 0, 1), Sketcher.Constraint
    centre = point(4.81, (_HUB + _ROLLER) / 2, 0)
    ring, roller, flat, arm = sketch.addGeometry(
        [
            Part.Circle(point(), up, _RING / 2),
            Part.Circle(centre, up, _ROLLER / 2),
            Part.LineSegment(point(-25, _HUB / 2, 0), point(25, _HUB / 2, 0)),
            Part.LineSegment(point(), centre),
        ]
    )
    sketch.addConstraint(
        [
            rule("Coincident", ring, 3, -1, 1),
            rule("Coincident", arm, 1, -1, 1),
            rule("Coincident", arm, 2, roller, 3),
            rule("Symmetric", flat, 1, flat, 2, -2),
            rule("DistanceX", flat, 1, flat, 2, 50),
            rule("Tangent", roller, flat),
            rule("Tangent", roller, ring),
        ]
    )
    # The hub floats between its two rollers, so each side works with their mean.
    for driving, formula in (
        (rule("Diameter", ring, _RING), "Sizes.Ring"),
        (rule("Diameter", roller, _ROLLER), "(Sizes.FirstRoller + Sizes.SecondRoller) / 2"),
        (rule("DistanceY", flat, 1, _HUB / 2), "Sizes.Hub / 2"),
    ):
        sketch.setExpression(f"Constraints[{sketch.addConstraint(driving)}]", formula)
    contact = sketch.addConstraint(rule("Angle", arm, 1, -2, 1, 0.1225))
    sketch.setDriving(contact, False)
    sketch.renameConstraint(contact, "Contact")
    return sketch
