"""Reading a whole callout: its count and symbols, size, class and deviations."""

# ruff: noqa: RUF001

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.notation.characters import plain_text
from DimChainWB.core.notation.classes import read_class
from DimChainWB.core.notation.pairs import Context
from DimChainWB.core.notation.printing import format_length
from DimChainWB.core.notation.refusals import refusal
from DimChainWB.core.notation.stated import ToleranceText
from DimChainWB.core.notation.zones import read_zone
from DimChainWB.core.standards import fit_limits
from DimChainWB.core.standards.designations import CLASS_PATTERN
from DimChainWB.i18n import tr

SAME_SIZE = 1e-4  # mm; sizes are shown to four decimals
_INCH_ROUNDING = 0.0001 * 25.4

# 4x10 stays the class x10 at 4 mm.
_COUNT = re.compile(r"[1-9][0-9]*(?:[xXхХ] |×| ?(?:[-xXхХ×]|отв\.?|(?i:holes)) ?(?=S?[ØR])) ?")
# R7 alone, or before its deviations in brackets, stays a class.
_SYMBOL = re.compile(r"(?:S?Ø|□|[SC]R|R(?![0-9]{1,2}(?:$| ?\(| ?[-/] ?[a-z])))+ ?")
_REMARKS = re.compile(r"(?: ?(?:Ⓔ|\(E\))| (?i:thru|typ)\.?)+(?=$| ?\()")
_BRACKETED = re.compile(r"(?P<head>[^()]*?) ?\((?P<zone>[^()]*)\)(?P<unit> ?[a-zµмк\"°]*)")
_AFTER_CLASS = re.compile(rf"(?P<head>.*?{CLASS_PATTERN})(?: |(?=[+±]))(?P<zone>[-+±0].*)")


def parse_tolerance(
    text: str, unit: str = "mm", nominal: float | None = None, *, kind: str = "any"
) -> ToleranceText:
    """Read `h7`, `20 H7`, `±0.1`, `+0.2/-0.1`, `20.1/19.9`, `2768-mK`, `±0°30'` and the like.

    Numbers are in `unit` unless they have their own; "deg" makes the text an angle's. The link's
    `nominal` tells sizes from deviations, and limit sizes become deviations from it. Its `kind`
    picks the half of a fit such as `H7/g6`. If the result has a nominal, the deviations are from
    that one, and the caller must adopt or refuse it.

    >>> parse_tolerance("+-0,1")
    ToleranceText(nominal=None, fit=None, upper=0.1, lower=-0.1)
    >>> parse_tolerance("25.00-25.05", "mm", 25)
    ToleranceText(nominal=None, fit=None, upper=0.05, lower=0.0)
    """
    return _read(Context(text, unit, nominal), kind)


def parse_size(text: str, unit: str = "mm", *, kind: str = "any") -> ToleranceText:
    """A size with its tolerance, where a size is expected. That of limit sizes is their middle."""
    return _read(Context(text, unit, None, starts_with_size=True), kind)


def tolerance_at(text: str, unit: str, nominal: float, *, kind: str = "any") -> dict[str, Any]:
    """The tolerance of a size that the text cannot change, as `Link`'s keywords."""
    stated = parse_tolerance(text, unit, nominal, kind=kind)
    if stated.nominal is not None and abs(stated.nominal - nominal) > SAME_SIZE:
        raise DimChainError(
            tr(
                "The model has {size} here, not {typed}. Change the size in the model.",
                size=format_length(nominal, unit),
                typed=format_length(stated.nominal, unit),
            )
        )
    return {"fit": stated.fit, "upper": stated.upper, "lower": stated.lower}


def _read(context: Context, kind: str) -> ToleranceText:
    plain = plain_text(context.text)
    text = _REMARKS.sub("", plain)
    if count := _COUNT.match(text):
        text = text[count.end() :]
    if text.startswith("R") and context.nominal and (parts := _AFTER_CLASS.fullmatch(text)):
        with suppress(DimChainError):  # R7 before its own deviations is the class, not a radius
            if named := _in_two_parts(parts["head"], parts["zone"], "", context, kind):
                return named
    if symbol := _SYMBOL.match(text):
        text = text[symbol.end() :]
        if re.match("[0-9.,]*[1-9]", text):
            text = re.sub(rf"(?<=[-/… ]){re.escape(symbol[0].strip())}(?=[0-9.])", "", text)
            context = replace(context, starts_with_size=True)
        elif "R" in symbol[0]:  # on a diameter's link, a radius's tolerance would count half
            raise refusal(context.text, plain, context.unit)
    if parts := _BRACKETED.fullmatch(text):
        stated = _in_two_parts(parts["head"], parts["zone"], parts["unit"].strip(), context, kind)
    elif parts := _AFTER_CLASS.fullmatch(text):
        is_thread = parts["head"][0] in "MМ"
        stated = (
            None if is_thread else _in_two_parts(parts["head"], parts["zone"], "", context, kind)
        )
    else:
        stated = read_class(text, context, kind) or read_zone(text, context)
    if stated is None:
        raise refusal(context.text, plain, context.unit)
    return stated


def _in_two_parts(
    head: str, zone_text: str, unit: str, context: Context, kind: str
) -> ToleranceText | None:
    """`20 h7 (0/-0.021)` and `20 (±0.1)`, as `format_size` prints them."""
    zone_text = f"{zone_text.strip()} {unit}".strip()
    if context.unit != "deg" and unit in ("in", "inch", '"', "mm", "cm", "m"):
        context = replace(context, unit="in" if unit in ("inch", '"') else unit)
    named = read_class(head, context, kind)
    if named is None:
        # With ±0 the head is read as a size, or not at all.
        named = read_zone(f"{head} ±0 {unit}".strip(), context)
        if named is None:
            return None
    size = context.nominal if named.nominal is None else named.nominal
    zone = read_zone(zone_text, replace(context, nominal=size, starts_with_size=False))
    if zone is None or zone.nominal is not None:
        return None
    if named.fit is None:
        return replace(zone, nominal=named.nominal)
    in_inches = context.unit == "in"
    if size is not None:
        _require_agreement(named.fit, size, zone, _INCH_ROUNDING if in_inches else 1e-6)
    # Converted deviations are rounded, and the class is exact.
    return named if in_inches else replace(zone, nominal=named.nominal, fit=named.fit)


def _require_agreement(fit: str, size: float, zone: ToleranceText, within: float) -> None:
    written = zone.upper or 0.0, zone.lower or 0.0
    if any(abs(a - b) > within for a, b in zip(written, fit_limits(size, fit), strict=True)):
        raise DimChainError(
            tr(
                "The deviations {upper:g}/{lower:g} are not those of {nominal:g} {fit}. "
                "Give the class or the deviations, not both.",
                upper=written[0],
                lower=written[1],
                nominal=size,
                fit=fit,
            )
        )
