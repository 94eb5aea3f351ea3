"""Reading and writing the tolerance of a TechDraw dimension."""

from __future__ import annotations

import re
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.notation import format_deviations, format_length, parse_length
from DimChainWB.core.standards import is_ready_tolerance, iso286
from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import display_unit
from DimChainWB.i18n import tr

DIMENSION = "TechDraw::DrawViewDimension"
_LETTERS = "|".join(sorted((*iso286.LETTERS, "Js"), key=len, reverse=True))
_VALUE = re.compile(
    rf"%(?P<flags>[+ ]?\d*)(?:\.(?P<decimals>\d+))?(?P<form>[a-zA-Z])"
    rf"(?: ?(?P<fit>(?:{_LETTERS})\d{{1,2}})\b(?![.,]\d|°))?"
)


def shown_size(dimension: DocumentObject) -> float:
    """0 while the dimension's view has no geometry."""
    return tidy(abs(dimension.getRawValue()))


def read_tolerance(dimension: DocumentObject) -> dict[str, Any]:
    """The tolerance on a dimension, as `Link`'s keywords."""
    match = _VALUE.search(dimension.FormatSpec)
    upper, lower = dimension.OverTolerance.Value, dimension.UnderTolerance.Value
    if dimension.ArbitraryTolerances:
        texts = dimension.FormatSpecOverTolerance, dimension.FormatSpecUnderTolerance
        upper = _deviation(texts[0], upper)
        lower = -upper if dimension.EqualTolerance else _deviation(texts[1], lower)
    elif dimension.EqualTolerance:
        lower = -upper
    fit = match and match["fit"]
    if upper or lower:
        return {"fit": fit, "upper": upper, "lower": lower}
    if fit:
        return {"fit": fit}
    raise DimChainError(
        tr("{dimension} shows no tolerance. Give it one first.", dimension=dimension.Label)
    )


def properties_for(dimension: DocumentObject, link: Link) -> dict[str, object]:
    """In the order in which TechDraw needs them set.

    Deviations go in as text, because TechDraw's own printing drops digits, signs a zero, and in
    some versions shows micrometres without saying so. The numbers are kept equal to the text.
    """
    unit = display_unit()
    upper, lower = link.zone
    texts = format_deviations(upper, lower, unit).replace("−", "-")
    symmetric = texts.startswith("±")
    over, under = (texts[1:], f"-{texts[1:]}") if symmetric else texts.split("/")
    fit = f" {link.fit}" if link.fit and not is_ready_tolerance(link.fit) else ""
    needed = len(format_length(link.nominal, unit, decimals=4).partition(".")[2])

    def value(match: re.Match[str]) -> str:
        decimals = max(int(match["decimals"] or 0), needed)
        form = match["form"] if match["form"] in "fw" else "w"
        return f"%{match['flags']}.{decimals}{form}{fit}"

    return {
        "EqualTolerance": symmetric,
        "ArbitraryTolerances": True,
        "OverTolerance": upper,
        "UnderTolerance": lower,
        "FormatSpecOverTolerance": over,
        **({} if symmetric else {"FormatSpecUnderTolerance": under}),
        "FormatSpec": _VALUE.sub(value, dimension.FormatSpec, count=1),
    }


def can_carry_a_tolerance(dimension: DocumentObject) -> bool:
    """Not a basic dimension, nor one whose text was typed in place of its value."""
    return not (dimension.TheoreticalExact or dimension.Arbitrary) and bool(
        _VALUE.search(dimension.FormatSpec)
    )


def write_tolerance(dimension: DocumentObject, link: Link) -> None:
    write(dimension, **properties_for(dimension, link))


def shows(dimension: DocumentObject, link: Link) -> bool:
    """Whether a dimension still shows this link's size and tolerance."""
    size = shown_size(dimension)
    try:
        drawn = Link(link.name, link.nominal, **read_tolerance(dimension))
    except DimChainError:
        return link.zone == (0, 0)
    same_zone = all(abs(a - b) < 1e-6 for a, b in zip(drawn.zone, link.zone, strict=True))
    return same_zone and (not size or abs(size - link.nominal) < 1e-4)


def _deviation(text: str, number: float) -> float:
    """What is printed counts; the number only adds the digits that a unit conversion lost."""
    printed = parse_length(text.lstrip("± ") or "0", display_unit())
    as_millimetres = parse_length(text.lstrip("± ") or "0")
    return number if min(abs(printed - number), abs(as_millimetres - number)) < 1e-6 else printed
