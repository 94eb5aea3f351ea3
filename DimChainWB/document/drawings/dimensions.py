"""Reading and writing the tolerance of a TechDraw dimension."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.errors import about
from DimChainWB.core.notation import format_deviations, format_length, parse_length, tolerance_at
from DimChainWB.core.standards import is_ready_tolerance, iso286
from DimChainWB.document import DocumentObject
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import display_unit
from DimChainWB.i18n import tr

DIMENSION = "TechDraw::DrawViewDimension"
_LETTERS = "|".join(sorted((*iso286.LETTERS, "Js"), key=len, reverse=True))
_CYRILLIC = r"[\u0400-\u04ff]{1,2}"
_CLASS = rf"(?:{_LETTERS}|{_CYRILLIC})\d{{1,2}}\b(?![.,]\d|°)"
_VALUE = re.compile(
    r"%(?P<flags>[+ ]?\d*)(?:\.(?P<decimals>\d+))?(?P<form>[a-zA-Z])"
    rf"(?: ?(?P<fit>{_CLASS}(?: ?/ ?{_CLASS})?))?"
)
# How a tolerance starts that was typed after the value, unlike a remark such as "deep" or "(2x)".
_TYPED = re.compile(
    r"\s*(?:\(?\s*(?:±|[-+−]\s*[-/.,\d]|0\s*/|0\s+[-+−])|/\s*[.\d]|(?:max|min)\b"
    r"|(?:ISO ?)?2768)",
    re.IGNORECASE,
)


def shown_size(dimension: DocumentObject) -> float:
    """0 while the dimension's view has no geometry."""
    return tidy(abs(dimension.getRawValue()))


def read_tolerance(
    dimension: DocumentObject, kind: str = "any", nominal: float | None = None
) -> dict[str, Any]:
    """The tolerance on a dimension, as `Link`'s keywords.

    `kind` picks the half of a fit. `nominal` serves while the view has no geometry.
    """
    size = shown_size(dimension) or nominal or 0.0
    with about(dimension.Label):
        typed = _typed_tolerance(dimension, size, kind)
        upper, lower = _deviations(dimension, size)
        both = (upper or lower) and typed.get("upper") is not None
        if both and max(abs(typed["upper"] - upper), abs(typed["lower"] - lower)) > 1e-6:
            raise DimChainError(tr("It shows two different tolerances. Remove one."))
    if upper or lower:
        return {"fit": typed.get("fit"), "upper": upper, "lower": lower}
    if typed:
        return typed if typed["upper"] is not None else {"fit": typed["fit"]}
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
        classes = fit
        if fit and "/" in (match["fit"] or ""):  # the mating part keeps its half of a fit
            hole, shaft = (half.strip() for half in match["fit"].split("/"))
            classes = f"{fit}/{shaft}" if fit[1].isupper() else f" {hole}/{fit[1:]}"
        return f"%{match['flags']}.{decimals}{form}{classes}"

    return {
        "EqualTolerance": symmetric,
        "ArbitraryTolerances": True,
        "OverTolerance": upper,
        "UnderTolerance": lower,
        "FormatSpecOverTolerance": over,
        **({} if symmetric else {"FormatSpecUnderTolerance": under}),
        "FormatSpec": _VALUE.sub(value, _without_typed_zone(dimension.FormatSpec, link), count=1),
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
        drawn = Link(link.name, link.nominal, **read_tolerance(dimension, link.kind, link.nominal))
    except DimChainError:
        return link.zone == (0, 0)
    same_zone = all(abs(a - b) < 1e-6 for a, b in zip(drawn.zone, link.zone, strict=True))
    return same_zone and (not size or abs(size - link.nominal) < 1e-4)


def _typed_tolerance(dimension: DocumentObject, size: float, kind: str) -> dict[str, Any]:
    """What stands after the value."""
    spec, unit = dimension.FormatSpec, display_unit()
    match = _VALUE.search(spec)
    if match is None:
        return {}
    text, rest = match["fit"] or "", spec[match.end() :]
    if _TYPED.match(rest):
        text = f"{text} {rest}".strip()
    return tolerance_at(text, unit, size, kind=kind) if text else {}


def _without_typed_zone(spec: str, link: Link) -> str:
    """Deviations that were typed after the value would contradict the new ones."""
    match = _VALUE.search(spec)
    if match and _TYPED.match(spec, match.end()):
        with suppress(DimChainError):
            tolerance_at(spec[match.end() :], display_unit(), link.nominal)
            return spec[: match.end()]
    return spec


def _deviations(dimension: DocumentObject, size: float) -> tuple[float, float]:
    upper, lower = dimension.OverTolerance.Value, dimension.UnderTolerance.Value
    if not dimension.ArbitraryTolerances:
        return upper, -upper if dimension.EqualTolerance else lower
    over, under = dimension.FormatSpecOverTolerance, dimension.FormatSpecUnderTolerance
    upper = _deviation(over, upper)
    if dimension.EqualTolerance:
        return upper, -upper
    lower = _deviation(under, lower)
    if upper > 0 and lower > 0 and "+" not in over + under:  # perhaps stacked limit sizes
        stacked = tolerance_at(f"{over}/{under}", display_unit(), size)
        return stacked["upper"], stacked["lower"]
    return upper, lower


def _deviation(text: str, number: float) -> float:
    """What is printed counts; the number only adds the digits that a unit conversion lost."""
    printed = parse_length(text.lstrip("± ") or "0", display_unit())
    as_millimetres = parse_length(text.lstrip("± ") or "0")
    return number if min(abs(printed - number), abs(as_millimetres - number)) < 1e-6 else printed
