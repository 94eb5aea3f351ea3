"""The length unit that the user works in, and the one that a drawing is printed in."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.preferences import UNIT_PREFERENCES
from DimChainWB.document.storage.transactions import keeping_units

# By schema number. TechDraw does not tell Python its unit, so these were read off its pages.
_DRAWING_UNITS = {0: "mm", 2: "in", 3: "in", 4: "cm", 6: "mm", 8: "mm", 9: "m"}
_MKS, _MKS_UNITS = 1, {(0, 20): "m", (0, 21): None}  # "mm" from 1.0
_ONLY_INCHES, _ONLY_MM = 3, 6
_UNIT_SIGNS = {'"': "in", "'": "ft"}
_VERSION = int(FreeCAD.Version()[0]), int(FreeCAD.Version()[1])
# After 1.1, TechDraw strips the sign from the text of a deviation whose number is zero.
ZERO_LOSES_ITS_SIGN = _VERSION > (1, 1)


def display_unit() -> str:
    """ "mm", "cm", "m" or "in", by the active unit schema."""
    unit = FreeCAD.Units.Quantity(100, FreeCAD.Units.Length).getUserPreferred()[2]
    return unit if unit in ("mm", "cm", "m") else "in"


def unit_of(obj: DocumentObject) -> str:
    """The unit in which to show a link or a closing link; "" for a pure number."""
    return {"mm": display_unit(), "deg": "deg"}.get(getattr(obj, "Unit", "mm"), "")


def schema_of(doc: Document) -> int:
    """From FreeCAD 1.0 each document has its own unit schema, unless a preference overrides it."""
    preferences = FreeCAD.ParamGet(UNIT_PREFERENCES)
    if not hasattr(doc, "UnitSystem") or preferences.GetBool("IgnoreProjectSchema", False):
        return int(FreeCAD.Units.getSchema())
    return int(doc.getEnumerationsOfProperty("UnitSystem").index(doc.UnitSystem))


def drawing_unit(doc: Document) -> str | None:
    """The unit in which a document's pages are read; None for feet, fractions and the unknown."""
    schema = schema_of(doc)
    return _MKS_UNITS.get(_VERSION, "mm") if schema == _MKS else _DRAWING_UNITS.get(schema)


def printed_unit(dimension: DocumentObject, nominal: float = 0.0) -> str | None:
    """The unit in which TechDraw prints a dimension's value, which may not be the drawing's.

    From 1.1 it picks one for each size by its magnitude, such as µm or feet, and does not name it.
    `nominal` serves while the dimension's view has no geometry.
    """
    doc = dimension.Document
    unit = drawing_unit(doc)
    if unit is None or _VERSION < (1, 1) or not (size := abs(dimension.getRawValue()) or nominal):
        return unit
    length = FreeCAD.Units.Quantity(size, FreeCAD.Units.Length)
    sign = FreeCAD.Units.schemaTranslate(length, schema_of(doc))[2]
    return _UNIT_SIGNS.get(sign, str(sign))


def system_with_only(unit: str | None) -> str:
    """FreeCAD's name for a unit system that prints every size in inches, or else in mm."""
    return str(FreeCAD.Units.listSchemas(_ONLY_INCHES if unit == "in" else _ONLY_MM))


def decimal_sign() -> str:
    """That of FreeCAD's number format, which TechDraw prints sizes in."""
    sample = FreeCAD.Units.Quantity(1.5, FreeCAD.Units.Length)
    sample.Format = {"Precision": 1}
    return "," if "," in FreeCAD.Units.schemaTranslate(sample, 0)[0] else "."


@contextmanager
def in_units_of(doc: Document) -> Iterator[None]:
    """TechDraw redraws a changed dimension in the active document's units, not in its own."""
    active, own = FreeCAD.Units.getSchema(), schema_of(doc)
    if active == own or doc is FreeCAD.ActiveDocument:
        yield
        return
    with keeping_units():
        FreeCAD.Units.setSchema(own)
        yield
