"""A shaft in two bearings, with an overhung gear in its guard and a doweled cover."""

from __future__ import annotations

import FreeCAD
import Part

from DimChainWB import api
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.examples.modelling import Colour, end_face

Vector = FreeCAD.Vector
_Ring = tuple[float, float, float, float]  # outer and inner diameter; from and to, along X
_DOWELS = -46.0, 46.0  # along Z


def build() -> Document:
    """The chain is the clearance between the gear's tips and the guard, on the radius."""
    doc = FreeCAD.newDocument("OverhungGear")
    housing, _, _, gear, bearing, dowel = parts = _parts(doc)
    _copy(bearing, "Cover bearing", Vector(100, 0, 0))
    _copy(dowel, "Second dowel", Vector(0, 0, _DOWELS[1] - _DOWELS[0]))
    doc.recompute()
    for bought in (bearing, dowel):
        api.mark_bought(bought)
    drawings = _housing, _cover, _shaft, _gear, _bearing, _dowel
    for part, tolerance in zip(parts, drawings, strict=True):
        tolerance(part)

    between = _round(gear, 70)[0], _round(housing, 71)[0]
    api.find_links(api.make_chain(doc, "Tip clearance", 0.38, between=between, across="radius"))
    doc.clearUndos()
    return doc


def _parts(doc: Document) -> list[DocumentObject]:
    holes = [_rod(8, 88, 110, z) for z in _DOWELS]
    housing = _turned((84, 71, -40, -4), (84, 40, -4, 0), (84, 47, 0, 14), (84, 70, 14, 84))
    housing = housing.fuse(_turned((110, 70, 84, 100))).cut(holes)
    cover = _turned((110, 47, 100, 110), (62, 47, 110, 114.3), (62, 0, 114.3, 120)).cut(holes)
    shaft = _turned((18, 0, -35, -15), (19.5, 0, -15, 0), (20, 0, 0, 14), (26, 0, 14, 100))
    shaft = shaft.fuse(_turned((20, 0, 100, 114)))
    return [
        _part(doc, "Housing", housing, (0.62, 0.68, 0.74)),
        _part(doc, "Cover", cover, (0.45, 0.62, 0.80)),
        _part(doc, "Shaft", shaft, (0.85, 0.85, 0.87)),
        _part(doc, "Gear", _turned((70, 18, -35, -15)), (0.90, 0.68, 0.30)),
        _part(doc, "Bearing", _turned((47, 20, 0, 14)), (0.40, 0.70, 0.50)),
        _part(doc, "Dowel", _rod(8, 88, 110, _DOWELS[0]), (0.80, 0.40, 0.35)),
    ]


def _housing(part: DocumentObject) -> None:
    api.add_datum(end_face(part, part, 100, 50), "A")
    api.add_datum(_round(part, 47), "B", size="H7")
    api.add_frame(_round(part, 71), "position", 0.1, ["A", "B"], size="H9")
    api.add_frame(_round(part, 8), "position", 0.012, ["A", "B"], projected=10, size="P7")


def _cover(part: DocumentObject) -> None:
    api.add_datum(end_face(part, part, 100, 50), "A")
    api.add_frame(_round(part, 8), "position", 0.012, ["A"], "M", size="D8")
    api.add_datum(_round(part, 8), "B")
    api.add_frame(_round(part, 47), "position", 0.03, ["A", "B"], size="H7")


def _shaft(part: DocumentObject) -> None:
    journals = _round(part, 20)
    api.add_size(journals, "k6")
    for journal, letter in zip(journals, "AB", strict=True):
        api.add_datum(journal, letter)
    api.add_frame(_round(part, 18), "circular_runout", 0.02, ["A-B"], size="s6")


def _gear(part: DocumentObject) -> None:
    api.add_datum(_round(part, 18), "A", size="H7")
    api.add_frame(_round(part, 70), "circular_runout", 0.03, ["A"], size="h9")


def _bearing(part: DocumentObject) -> None:
    """A 6204, drawn as one ring."""
    api.add_datum(_round(part, 20), "A", size="0/-0.010")
    api.add_frame(_round(part, 47), "circular_runout", 0.01, ["A"], size="0/-0.011")


def _dowel(part: DocumentObject) -> None:
    api.add_size(_round(part, 8), "m6")


def _rod(diameter: float, start: float, end: float, z: float = 0.0) -> Part.Shape:
    return Part.makeCylinder(diameter / 2, end - start, Vector(start, 0, z), Vector(1, 0, 0))


def _turned(*rings: _Ring) -> Part.Shape:
    first, *others = (
        _rod(outer, *ends).cut(_rod(inner, *ends)) if inner else _rod(outer, *ends)
        for outer, inner, *ends in rings
    )
    return first.fuse(others) if others else first


def _part(doc: Document, name: str, shape: Part.Shape, colour: Colour) -> DocumentObject:
    part = doc.addObject("Part::Feature", name)
    part.Shape = shape.removeSplitter().Solids[0]
    if (shown := part.ViewObject) is not None:
        shown.ShapeColor, shown.LineWidth, shown.AngularDeflection = colour, 1, 10
    return part


def _copy(part: DocumentObject, label: str, shift: FreeCAD.Vector) -> None:
    copy = part.Document.addObject("App::Link", label.title().replace(" ", ""))
    copy.Label, copy.LinkedObject, copy.Placement.Base = label, part, shift


def _round(part: DocumentObject, diameter: float) -> list[Pick]:
    """The part's cylinders of this diameter, from left to right."""
    faces = sorted(enumerate(part.Shape.Faces, start=1), key=lambda each: each[1].BoundBox.XMin)
    return [
        (part, f"Face{number}")
        for number, face in faces
        if abs(getattr(face.Surface, "Radius", 0) - diameter / 2) < 1e-6
    ]
