"""A stepped shaft with a groove and a blind bore, and the route that makes it from sawn bar."""

from __future__ import annotations

import FreeCAD

from DimChainWB import api
from DimChainWB.core.process import Cut, Size
from DimChainWB.document import Document
from DimChainWB.examples.modelling import ORIGIN, end_face, paint, turned_body

# The faces, from the left: 1 end, 2 bottom of the bore, 3 and 4 collar, 5 and 6 groove, 7 end.
_CUTS = (
    Cut("7", "1", 12, 1.0, operation="Face"),
    Cut("4", "7", 12, operation="Rough turn"),
    Cut("1", "4", 10, 0.8, operation="Face"),
    Cut("3", "1", 12, operation="Rough turn"),
    Cut("2", "1", 13, operation="Drill"),
    Cut("7", "1", 10, 0.4, operation="Finish face"),
    Cut("4", "1", 9, 0.3, operation="Finish turn"),
    Cut("5", "4", 11, operation="Groove"),
    Cut("6", "5", 12, operation="Groove"),
    Cut("3", "4", 8, 0.15, operation="Grind"),
    Cut("D4", None, 12, operation="Rough turn"),
    Cut("D4", None, 9, 0.4, operation="Finish turn"),
    Cut("D4", None, 6, 0.1, setup_error=0.02, operation="Grind"),
)


def build() -> Document:
    doc = FreeCAD.newDocument("SteppedShaft")
    shoulders = {
        "Bore": (ORIGIN, 22),
        "Journal": (ORIGIN, 35),
        "Collar": ("Journal", 25),
        "Seat": ("Collar", 42),
        "Groove": ("Seat", 3),
        "Length": (ORIGIN, 120),
    }
    outline = [
        (ORIGIN, 15),
        ("Journal", 24),
        ("Collar", 17.5),
        ("Seat", 16),
        ("Groove", 17),
        ("Length", 0),
        ("Bore", 6),
    ]
    shaft = turned_body(doc, "Shaft", shoulders, outline)
    paint(shaft, (0.80, 0.82, 0.85))
    doc.recompute()

    # One fit comes from a chain, as it would after Apply; the rest is typed or general.
    collar = api.make_chain(doc, "Collar", 24.95, 25)
    api.add_link(
        collar,
        "A1",
        between=(end_face(shaft, shaft, 35, 20), end_face(shaft, shaft, 60, 20)),
        fit="h8",
    )
    axis = next(
        f"Face{n}" for n, face in enumerate(shaft.Shape.Faces, 1) if hasattr(face.Surface, "Radius")
    )
    drawing = [
        Size("1", "7", 0, -0.2),
        Size("4", "5", 0.1, -0.1),
        Size("5", "6", 0.14, 0),
        Size("1", "2", 0.4, -0.4),
        Size("D4", None, 0.018, 0.002),
    ]
    api.make_plan(doc, "Route", (shaft, axis), cuts=_CUTS, drawing=drawing)
    doc.clearUndos()
    return doc
