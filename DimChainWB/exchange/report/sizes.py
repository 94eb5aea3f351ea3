"""A size in the words of a report."""

from __future__ import annotations

from DimChainWB.core import Link
from DimChainWB.core.notation import format_deviations, format_length
from DimChainWB.core.notation.rounding import printed_size
from DimChainWB.i18n import tr


def basic_cells(link: Link, length_unit: str) -> list[str]:
    """As `size_cells`, for a size that is exact."""
    return [f"[{format_length(link.nominal, length_unit, decimals=4)}]", "", tr("basic")]


def size_cells(link: Link, length_unit: str, is_round: bool = False, shims: str = "") -> list[str]:
    """The nominal, the class and the deviations. A set of shims has no one size to be made to."""
    if shims:
        return ["", "", shims]
    unit = "deg" if link.unit == "deg" else length_unit
    if unit == "in" and link.has_tolerance:  # the drawing's digits: the exact ones have no end
        size, deviations = printed_size(link.nominal, link.zone, unit)
        return ["Ø" * is_round + size, link.fit or "", deviations]
    degrees = "°" * (unit == "deg")
    return [
        "Ø" * is_round + format_length(link.nominal, unit, decimals=4) + degrees,
        link.fit or "",
        format_deviations(*link.zone, unit) + degrees if link.has_tolerance else "",
    ]
