"""Sizes and tolerances printed as on a drawing."""

from DimChainWB.core.link import Link
from DimChainWB.core.notation.units import scale_of
from DimChainWB.i18n import tr

# Enough for the finest ISO deviation, 0.15 µm, to read back unchanged.
_DECIMALS = {"mm": 9, "cm": 10, "m": 12, "µm": 6, "in": 8, "deg": 9, "": 9}


def format_length(length: float, unit: str = "mm", *, decimals: int | None = None) -> str:
    """A length in `unit`, without trailing zeros, and with every digit unless `decimals` is set.

    `decimals` counts decimals of a millimetre, whatever the unit.
    """
    places = _DECIMALS[unit]
    if decimals is not None:
        places = decimals + {"cm": 1, "m": 3, "µm": -3, "in": 1}.get(unit, 0)
    text = f"{length / scale_of(unit):.{max(places, 1)}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def format_deviations(upper: float, lower: float, unit: str = "mm") -> str:
    """`0/−0.021`, `+0.2/+0.1` or `±0.1`."""
    texts = [format_length(deviation, unit) for deviation in (upper, lower)]
    if texts[1] == f"−{texts[0]}":
        return f"±{texts[0]}"
    return "/".join(text if text == "0" or text[0] == "−" else f"+{text}" for text in texts)


def format_size(link: Link, unit: str = "mm") -> str:
    """The size as on a drawing; the unit is named unless it is mm.

    >>> format_size(Link("A2", 20, fit="h7"))
    '20 h7 (0/−0.021)'
    """
    parts = [format_length(link.nominal, unit), link.fit]
    if link.has_tolerance:
        parts.append(f"({format_deviations(*link.zone, unit)})")
    if unit != "mm":
        parts.append(unit_sign(unit))
    return " ".join(filter(None, parts))


def unit_name(unit: str) -> str:
    """For use after the word "in"."""
    return tr("inches") if unit == "in" else unit


def unit_sign(unit: str) -> str:
    return "°" if unit == "deg" else unit
