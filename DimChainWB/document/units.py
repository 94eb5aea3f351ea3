"""The length unit that the user works in."""

import FreeCAD


def display_unit() -> str:
    """ "mm", "cm", "m" or "in", by the active unit schema."""
    unit = FreeCAD.Units.Quantity(100, FreeCAD.Units.Length).getUserPreferred()[2]
    return unit if unit in ("mm", "cm", "m") else "in"
