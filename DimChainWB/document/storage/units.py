"""The length unit that the user works in."""

import FreeCAD

from DimChainWB.document import DocumentObject


def display_unit() -> str:
    """ "mm", "cm", "m" or "in", by the active unit schema."""
    unit = FreeCAD.Units.Quantity(100, FreeCAD.Units.Length).getUserPreferred()[2]
    return unit if unit in ("mm", "cm", "m") else "in"


def unit_of(obj: DocumentObject) -> str:
    """The unit in which to show a link or a closing link; "" for a pure number."""
    return {"mm": display_unit(), "deg": "deg"}.get(getattr(obj, "Unit", "mm"), "")
