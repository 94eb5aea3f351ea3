"""Reading and writing the tolerance of a TechDraw dimension."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.errors import about
from DimChainWB.core.notation import SAME_SIZE, parse_length, scale_of, tolerance_at, unit_name
from DimChainWB.core.notation.rounding import printed_zone
from DimChainWB.core.standards import is_ready_tolerance
from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings import records
from DimChainWB.document.drawings.callouts import Callout, parse_callout
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import (
    ZERO_LOSES_ITS_SIGN,
    decimal_sign,
    drawing_unit,
    in_units_of,
    printed_unit,
    system_with_only,
)
from DimChainWB.i18n import tr

DIMENSION = "TechDraw::DrawViewDimension"
_SIZES = ("Distance", "DistanceX", "DistanceY", "DistanceZ", "Diameter")
_SAME = 1e-6  # mm


def shown_size(dimension: DocumentObject) -> float:
    """0 while the dimension's view has no geometry."""
    return tidy(abs(dimension.getRawValue()))


def callout_of(dimension: DocumentObject) -> Callout:
    text = dimension.FormatSpec
    return Callout(text) if dimension.Arbitrary else parse_callout(text)


def is_exact(dimension: DocumentObject) -> bool:
    return bool(dimension.TheoreticalExact or callout_of(dimension).is_basic)


def obstacle(dimension: DocumentObject, *, basic: bool = False) -> str:
    """Why a dimension cannot carry a size's tolerance, or show a `basic` size; empty if it can."""
    callout = callout_of(dimension)
    if dimension.Type not in _SIZES:
        return tr("It shows no length or diameter. Dimension the diameter instead.")
    if is_exact(dimension) and not (basic or records.is_boxed_by_us(dimension)):
        return tr("It is theoretically exact, and so takes no tolerance.")
    if not callout.form:
        return tr(
            "Its text, {text}, was typed in place of its value. Correct it by hand.",
            text=repr(dimension.FormatSpec),
        )
    if callout.is_reference:
        return tr("It is for reference, and so takes no tolerance.")
    return tr("It names a thread.") if callout.is_thread else ""


def read_tolerance(
    dimension: DocumentObject, kind: str = "any", nominal: float | None = None
) -> dict[str, Any]:
    """The tolerance on a dimension, as `Link`'s keywords.

    `kind` picks the half of a fit. `nominal` serves while the view has no geometry.
    """
    if (tolerance := stated_tolerance(dimension, kind, nominal)) is None:
        raise DimChainError(
            tr("{dimension} shows no tolerance. Give it one first.", dimension=dimension.Label)
        )
    return tolerance


def stated_tolerance(
    dimension: DocumentObject, kind: str = "any", nominal: float | None = None
) -> dict[str, Any] | None:
    """As `read_tolerance`, but None if it shows none. One that cannot be read is still an error."""
    size, callout = shown_size(dimension) or nominal or 0.0, callout_of(dimension)
    if is_exact(dimension) or callout.is_reference or callout.is_thread:
        return None
    with about(dimension.Label):
        _require_unchanged_unit(dimension, size)
        if record := _intact_record(dimension):
            classes = record.fit if record.fit in callout.classes else "/".join(callout.classes)
            typed = _typed(dimension, classes, size, kind)
            return {"fit": typed.get("fit"), "upper": record.upper, "lower": record.lower}
        if callout.form:
            _require_clear(dimension, callout, size)
            typed = _typed(dimension, callout.tolerance, size, kind)
        else:
            typed = _typed(dimension, callout.prefix * callout.has_stray_tolerance, size, kind)
        upper, lower = _deviations(dimension, size)
        both = (upper or lower) and typed.get("upper") is not None
        if both and max(abs(typed["upper"] - upper), abs(typed["lower"] - lower)) > _SAME:
            raise DimChainError(tr("It shows two different tolerances. Remove one."))
    if upper or lower:
        return {"fit": typed.get("fit"), "upper": upper, "lower": lower}
    if typed:
        return typed if typed["upper"] is not None else {"fit": typed["fit"]}
    return None


def refusal_to_write(dimension: DocumentObject, link: Link, *, basic: bool = False) -> str:
    """Why this link's tolerance cannot be written there; empty if it can."""
    try:
        _writable(dimension, link, basic)
    except DimChainError as error:
        return str(error)
    return ""


def write_tolerance(
    dimension: DocumentObject, link: Link, *, alone: bool = False, basic: bool = False
) -> None:
    """Replace the old tolerance, and keep the rest of the text; if `alone`, not a mate's class.
    A `basic` size is boxed instead.

    Deviations go in as text, because TechDraw's own printing drops digits, signs a zero, and in
    some versions shows micrometres without saying so.
    """
    with about(dimension.Label):
        callout, unit = _writable(dimension, link, basic)
    if basic:
        _write_exact(dimension, callout, link.nominal, unit)
        return
    if alone or records.written_pair(dimension):  # nothing vouches for its other half now
        callout = replace(callout, classes=())
    upper, lower = link.zone
    printed = printed_zone(link.nominal, link.zone, unit, callout.decimals, decimal_sign())
    fit = link.fit if link.fit and not is_ready_tolerance(link.fit) else ""
    properties: dict[str, object]  # in the order in which TechDraw needs them set
    if callout.ends_in_another_size:
        texts = [printed.in_one_line]
        properties = {
            "ArbitraryTolerances": False,
            "EqualTolerance": True,
            "OverTolerance": 0.0,
            "UnderTolerance": 0.0,
            "FormatSpec": callout.rewritten(printed.size_decimals, fit, printed.in_one_line),
        }
    else:
        texts = [printed.upper[1:]] if printed.is_symmetric else [printed.upper, printed.lower]
        names = "FormatSpecOverTolerance", "FormatSpecUnderTolerance"
        over, under = _number(upper, printed.upper, unit), _number(lower, printed.lower, unit)
        properties = {
            "EqualTolerance": printed.is_symmetric,
            "ArbitraryTolerances": True,
            "OverTolerance": over,
            "UnderTolerance": -over if printed.is_symmetric else under,
            **dict(zip(names, texts, strict=False)),
            "FormatSpec": callout.rewritten(printed.size_decimals, fit),
        }
    with in_units_of(dimension.Document):
        write(dimension, TheoreticalExact=False, **properties)
        records.keep(dimension, records.Record(unit, texts, fit, upper, lower))


def _number(deviation: float, text: str, unit: str) -> float:
    """The number to keep beside a deviation's text. It is zero only if the text is, because
    TechDraw may print the text of a zero without its sign."""
    return deviation if abs(deviation) > _SAME else parse_length(text, unit)


def write_classes(dimension: DocumentObject, link: Link, classes: str) -> None:
    """A fit such as H7/g6 at the nominal of `link`, in place of the old tolerance."""
    with about(dimension.Label):
        callout, unit = _writable(dimension, link, False)
    printed = printed_zone(link.nominal, link.zone, unit, callout.decimals, decimal_sign())
    with in_units_of(dimension.Document):
        write(
            dimension,
            ArbitraryTolerances=False,
            EqualTolerance=True,
            OverTolerance=0.0,
            UnderTolerance=0.0,
            FormatSpec=replace(callout, classes=()).rewritten(printed.size_decimals, classes),
        )
        records.keep(dimension, records.Record(unit, [], classes, 0.0, 0.0))


def _write_exact(dimension: DocumentObject, callout: Callout, nominal: float, unit: str) -> None:
    was_exact = is_exact(dimension) and not records.is_boxed_by_us(dimension)
    decimals = printed_zone(nominal, (0, 0), unit, callout.decimals).size_decimals
    with in_units_of(dimension.Document):
        if dimension.ArbitraryTolerances:  # 1.0 warns of texts without a number's place
            write(dimension, FormatSpecOverTolerance="%+.4w", FormatSpecUnderTolerance="%+.4w")
        write(dimension, ArbitraryTolerances=False, EqualTolerance=True)
        write(dimension, OverTolerance=0.0, UnderTolerance=0.0)
        write(dimension, FormatSpec=callout.rewritten(decimals, ""))
        if not was_exact:
            write(dimension, TheoreticalExact=True)
            records.keep(dimension, records.Record(unit, [], "", 0.0, 0.0))


def shows(dimension: DocumentObject, link: Link, *, basic: bool = False) -> bool:
    """Whether a dimension still shows this link's size and tolerance."""
    size = shown_size(dimension)
    if basic:
        return is_exact(dimension) and (not size or abs(size - link.nominal) < SAME_SIZE)
    try:
        tolerance = stated_tolerance(dimension, link.kind, link.nominal)
        zone = Link(link.name, link.nominal, **tolerance).zone if tolerance else (0, 0)
    except DimChainError:
        return False
    if (record := _intact_record(dimension)) and not _has_its_digits(dimension, record, link):
        return False
    if record and _has_lost_a_sign(dimension):
        return False
    same_zone = all(abs(a - b) < _SAME for a, b in zip(zone, link.zone, strict=True))
    return same_zone and (not size or abs(size - link.nominal) < SAME_SIZE)


def _has_its_digits(dimension: DocumentObject, record: records.Record, link: Link) -> bool:
    """Rounded deviations hold only for the size that they were counted from."""
    callout = callout_of(dimension)
    printed = printed_zone(link.nominal, link.zone, record.unit, callout.decimals)
    size = link.nominal / scale_of(record.unit)
    same_size = round(size, callout.decimals) == round(size, printed.size_decimals)
    ways = [printed.in_one_line], [printed.upper[1:]], [printed.upper, printed.lower]
    return bool(callout.form) and same_size and [t.replace(",", ".") for t in record.texts] in ways


def _has_lost_a_sign(dimension: DocumentObject) -> bool:
    """Whether a deviation such as -0.0001 has a zero for its number, and is printed as 0.0001."""
    numbers = dimension.OverTolerance.Value, dimension.UnderTolerance.Value
    pairs = zip(records.stacked_texts(dimension), numbers, strict=False)
    return ZERO_LOSES_ITS_SIGN and any(text[0] in "+-" and not number for text, number in pairs)


def _writable(dimension: DocumentObject, link: Link, basic: bool) -> tuple[Callout, str]:
    if reason := obstacle(dimension, basic=basic):
        raise DimChainError(reason)
    callout, unit = callout_of(dimension), _unit(dimension, link.nominal)
    _require_clear(dimension, callout, link.nominal, link.fit)
    if callout.zone[:1].isdigit():  # such as 1/4, which must not be lost if it is a note
        _typed(dimension, callout.zone, link.nominal, link.kind)
    return callout, unit


def _unit(dimension: DocumentObject, size: float) -> str:
    """The drawing's unit. It is an error if the dimension's value is printed in another."""
    if (unit := drawing_unit(dimension.Document)) is None:
        raise DimChainError(
            tr(
                "The unit system of {file} is not one that tolerances can be printed in. "
                "Choose millimetres or decimal inches.",
                file=dimension.Document.Label,
            )
        )
    _require_drawing_unit(dimension, size)
    typed = callout_of(dimension).unit
    if typed and parse_length(f"1 {typed}") != scale_of(unit):
        raise DimChainError(
            tr(
                "Its text says {typed}, but its value is in {unit}. Correct the text.",
                typed=typed.strip(),
                unit=unit_name(unit),
            )
        )
    return unit


def _require_clear(
    dimension: DocumentObject, callout: Callout, size: float, fit: str | None = None
) -> None:
    record = records.record_of(dimension)
    is_known = callout.classes in ((fit,), (record and record.fit,))
    if callout.has_stray_tolerance or (callout.may_be_a_note(size) and not is_known):
        raise DimChainError(
            tr(
                "It is not clear what in its text, {text}, is the tolerance. "
                "Put that right after the value, or remove it.",
                text=repr(dimension.FormatSpec),
            )
        )


def _require_drawing_unit(dimension: DocumentObject, size: float) -> None:
    unit, own = drawing_unit(dimension.Document), printed_unit(dimension, size)
    if own != unit:
        raise DimChainError(
            tr(
                "FreeCAD prints this size in {own}, not in {unit}, so no deviations fit beside it. "
                "Give {file} the unit system “{system}”, and apply again.",
                own=own,
                unit=unit_name(unit or ""),
                file=dimension.Document.Label,
                system=system_with_only(unit),
            )
        )


def _require_unchanged_unit(dimension: DocumentObject, size: float) -> None:
    written = records.written_unit(dimension) or _unit_of_unrecorded(dimension)
    if written is not None:
        _require_drawing_unit(dimension, size)
    if written not in (None, drawing_unit(dimension.Document)):
        raise DimChainError(
            tr(
                "Its deviations were written in {unit}, but the drawing's units have changed. "
                "Apply again, or change the units back.",
                unit=unit_name(written),
            )
        )


def _unit_of_unrecorded(dimension: DocumentObject) -> str | None:
    """Format 1 kept no record, but kept the numbers equal to the texts."""
    numbers = dimension.OverTolerance.Value, dimension.UnderTolerance.Value
    pairs = list(zip(records.stacked_texts(dimension), numbers, strict=False))
    is_bare = all(re.fullmatch(r"[-+]?\d+(?:\.\d+)?", text) for text, _ in pairs)
    if is_bare and any(number for _, number in pairs):
        for unit in ("mm", "in", "cm", "m"):
            if all(abs(float(text) * scale_of(unit) - number) < _SAME for text, number in pairs):
                # Whoever edits 0.1 to 0.01 does not mean centimetres.
                return unit if unit in ("mm", "in") else None
    return None


def _intact_record(dimension: DocumentObject) -> records.Record | None:
    """The record, if the deviations that are printed are just those written."""
    record, typed = records.record_of(dimension), callout_of(dimension)
    if record is None or not record.texts or typed.has_stray_tolerance:
        return None
    has_numbers = dimension.OverTolerance.Value or dimension.UnderTolerance.Value
    stacked = records.stacked_texts(dimension) or ["numbers"] * bool(has_numbers)
    return record if [*stacked, *filter(None, [typed.zone])] == record.texts else None


def _typed(dimension: DocumentObject, text: str, size: float, kind: str) -> dict[str, Any]:
    callout = callout_of(dimension)
    if not text:
        return {}
    unit = "mm" if text == "/".join(callout.classes) else _unit(dimension, size)
    if text.startswith("/"):  # the value is one of two limit sizes
        text = f"{size / scale_of(unit):.{callout.decimals}f}{text}"
    return tolerance_at(text, unit, size, kind=kind)


def _deviations(dimension: DocumentObject, size: float) -> tuple[float, float]:
    upper, lower = dimension.OverTolerance.Value, dimension.UnderTolerance.Value
    if not dimension.ArbitraryTolerances:
        return upper, -upper if dimension.EqualTolerance else lower
    unit = _unit(dimension, size)
    over, under = dimension.FormatSpecOverTolerance, dimension.FormatSpecUnderTolerance
    upper = _deviation(over, upper, unit)
    if dimension.EqualTolerance:
        return upper, -upper
    lower = _deviation(under, lower, unit)
    if upper > 0 and lower > 0 and "+" not in over + under:  # perhaps stacked limit sizes
        stacked = tolerance_at(f"{over}/{under}", unit, size)
        return stacked["upper"], stacked["lower"]
    return upper, lower


def _deviation(text: str, number: float, unit: str) -> float:
    """What is printed counts; the number only adds the digits that a unit conversion lost."""
    printed = parse_length(text.lstrip("± ") or "0", unit)
    return number if abs(printed - number) < _SAME else printed
