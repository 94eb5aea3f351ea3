"""A closed gearbox whose shaft floats between two covers, with the chain of its end play.

The sizes and the chain are those of Frolov 2019, after Anukhin 2001. Each length of the chain is
one named sketch constraint or pad length, and the parts are placed by expressions over them.
The shaft and what it carries are pushed to the left, so all the play shows at the right cover.
"""

from __future__ import annotations

import math
from typing import Any

import FreeCAD

from DimChainWB import api
from DimChainWB.document import Document, DocumentObject
from DimChainWB.examples.modelling import (
    ORIGIN,
    circle,
    end_face,
    pad,
    paint,
    polygon,
    turned_body,
)

# Name, part, and for each end: where it is along the shaft, and a radius on that face.
_LINKS = (
    ("A1", "LeftBearing", (2, 33), (21, 18)),
    ("A2", "Shaft", (21, 18), (41, 18)),
    ("A3", "Gear", (41, 18), (83, 18)),
    ("A4", "Spacer", (83, 18), (103, 18)),
    ("A5", "RightBearing", (103, 18), (122, 33)),
    ("A6", "LeftCover", (-8, 50), (2, 33)),
    ("A7", "Cup", (-8, 50), (0, 50)),
    ("A8", "Housing", (0, 50), (130, 50)),
    ("A9", "Gasket", (130, 50), (132.2, 50)),
    ("A10", "RightCover", (132.2, 50), (122.2, 33)),
)
_OPTIONS: dict[str, dict[str, Any]] = {"A5": {"same_as": "A1"}, "A9": {"compensator": True}}
_STEEL, _CAST_IRON, _COVER = (0.68, 0.75, 0.83), (0.47, 0.60, 0.56), (0.50, 0.62, 0.78)


def build() -> Document:
    """The assembly with its chain, ready to allocate."""
    doc = build_model()
    root = doc.Gearbox
    gap = end_face(root, doc.RightBearing, 122, 33), end_face(root, doc.RightCover, 122.2, 33)
    chain = api.make_chain(doc, "AD", minimum=0.2, maximum=0.45, between=gap)
    for name, part, *ends in _LINKS:
        first, second = (end_face(root, doc.getObject(part), *end) for end in ends)
        api.add_link(chain, name, between=(first, second), **_OPTIONS.get(name, {}))
    doc.clearUndos()
    return doc


def build_model() -> Document:
    """The assembly alone."""
    doc = FreeCAD.newDocument("Gearbox")
    assembly = doc.addObject("App::Part", "Gearbox")
    bearing = _bearing(doc)
    left, right = (doc.addObject("App::Link", f"{side}Bearing") for side in ("Left", "Right"))
    left.Label, right.Label = "Left bearing", "Right bearing"
    left.LinkedObject = right.LinkedObject = bearing

    width = "BearingProfile.Constraints.Width"
    housing = "HousingProfile.Constraints.Length"
    # Each part, what it rests against, and how far beyond that part's origin.
    stack = (
        (_housing(doc), None, "0 mm"),
        (_cup(doc), "Housing", "-CupProfile.Constraints.Flange"),
        (_cover(doc, "Left cover", 1, bore=15.5), "Cup", "0 mm"),
        (left, "LeftCover", "LeftCoverProfile.Constraints.Spigot"),
        (_shaft(doc), "LeftBearing", width),
        (_gear(doc), "Shaft", "ShaftProfile.Constraints.Collar"),
        (_spacer(doc), "Gear", "GearProfile.Constraints.Hub"),
        (right, "Spacer", "SpacerProfile.Constraints.Length"),
        (_gasket(doc), "Housing", housing),
        (_cover(doc, "Right cover", -1, bore=0), "Gasket", "GasketSheet.Length"),
    )
    for part, support, offset in stack:
        assembly.addObject(part)
        if support is not None:
            part.setExpression(".Placement.Base.x", f"{support}.Placement.Base.x + {offset}")
    bearing.Visibility = False
    doc.recompute()
    return doc


def _housing(doc: Document) -> DocumentObject:
    shoulders = {
        "Length": (ORIGIN, 130),
        "LeftBoss": (ORIGIN, 27),
        "LeftWall": (ORIGIN, 35),
        "RightBoss": ("Length", -27),
        "RightWall": ("Length", -35),
    }
    outline = [
        (ORIGIN, 58),
        ("LeftBoss", 72),
        ("RightBoss", 58),
        ("Length", 36),
        ("RightWall", 64),
        ("LeftWall", 44),
    ]
    body = turned_body(doc, "Housing", shoulders, outline)
    side = [(30, -62), (42, -74), (70, -74), (70, -84)]
    foot = [(0, -68), *side, *((-y, z) for y, z in reversed(side))]
    pad(body, "Foot", polygon(foot), 30, 70)
    paint(body, _CAST_IRON)
    return body


def _cup(doc: Document) -> DocumentObject:
    shoulders = {"Flange": (ORIGIN, 8), "Sleeve": ("Flange", 30)}
    body = turned_body(doc, "Cup", shoulders, [(ORIGIN, 58), ("Flange", 44), ("Sleeve", 36)])
    paint(body, (0.78, 0.66, 0.45))
    return body


def _cover(doc: Document, label: str, inwards: int, bore: float) -> DocumentObject:
    shoulders = {
        "Spigot": (ORIGIN, 10 * inwards),
        "Flange": (ORIGIN, -9 * inwards),
        "Floor": ("Flange", 7 * inwards),
    }
    outline = [("Flange", 58), (ORIGIN, 36), ("Spigot", 31), ("Floor", bore)]
    body = turned_body(doc, label, shoulders, outline)
    paint(body, _COVER)
    return body


def _gasket(doc: Document) -> DocumentObject:
    body = doc.addObject("PartDesign::Body", "Gasket")
    pad(body, "GasketSheet", [circle(36.5), circle(58)], 0, 2.2)
    paint(body, (0.80, 0.25, 0.20))
    return body


def _shaft(doc: Document) -> DocumentObject:
    shoulders = {
        "Collar": (ORIGIN, 20),
        "GearSeat": ("Collar", 40),
        "RightJournal": ("GearSeat", 43),
        "LeftJournal": (ORIGIN, -42),
        "Input": ("LeftJournal", -36),
    }
    outline = [
        ("Input", 12),
        ("LeftJournal", 15),
        (ORIGIN, 20),
        ("Collar", 17),
        ("GearSeat", 15),
        ("RightJournal", 0),
    ]
    body = turned_body(doc, "Shaft", shoulders, outline)
    paint(body, _STEEL)
    return body


def _spacer(doc: Document) -> DocumentObject:
    outline = [(ORIGIN, 20), ("Length", 15)]
    body = turned_body(doc, "Spacer", {"Length": (ORIGIN, 20)}, outline)
    paint(body, (0.35, 0.70, 0.70))
    return body


def _gear(doc: Document) -> DocumentObject:
    shoulders = {"Hub": (ORIGIN, 42), "LeftWeb": (ORIGIN, 15), "Web": ("LeftWeb", 12)}
    outline = [(ORIGIN, 27), ("LeftWeb", 46), ("Web", 27), ("Hub", 17)]
    body = turned_body(doc, "Gear", shoulders, outline)

    teeth, pitch = 28, 2 * math.pi / 28
    flanks = ((0.2, 51), (0.38, 59), (0.62, 59), (0.8, 51))
    # Half a pitch round, so that an upright section passes through two teeth.
    rim = [(tooth + share - 0.5, radius) for tooth in range(teeth) for share, radius in flanks]
    corners = [(r * math.sin(turn * pitch), r * math.cos(turn * pitch)) for turn, r in rim]
    pad(body, "Teeth", [*polygon(corners), circle(44)], 6, 30)
    paint(body, (0.85, 0.68, 0.25))
    return body


def _bearing(doc: Document) -> DocumentObject:
    """A 6306 ball bearing, 30 × 72 × 19, as one solid."""
    shoulders = {"Width": (ORIGIN, 19), "CageLeft": (ORIGIN, 9), "Cage": ("CageLeft", 1)}
    left = [(ORIGIN, 20.5), ("CageLeft", 30.5), (ORIGIN, 36)]
    right = [("Width", 30.5), ("Cage", 20.5), ("Width", 15)]
    body = turned_body(doc, "Bearing", shoulders, left + right)
    ball = body.newObject("PartDesign::AdditiveSphere", "Ball")
    ball.Radius = 6
    ball.Placement = FreeCAD.Placement(FreeCAD.Vector(9.5, -25.5, 0), FreeCAD.Rotation(0, 90, 0))
    balls = body.newObject("PartDesign::PolarPattern", "Balls")
    balls.Originals, balls.Axis = [ball], (body.Origin.OriginFeatures[0], [""])
    balls.Angle, balls.Occurrences = 360, 8
    body.Tip = balls
    paint(body, (0.68, 0.60, 0.80))
    return body
