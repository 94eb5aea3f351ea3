"""What a table states outside its rows of links: its unit, and the closing link's limits."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from DimChainWB.core import DimChainError
from DimChainWB.core.notation import parse_length, parse_size
from DimChainWB.exchange.tables.cells import TableRow
from DimChainWB.exchange.tables.columns import Column
from DimChainWB.exchange.tables.headers import Rows, looks_numeric
from DimChainWB.exchange.tables.sheets import cell_at
from DimChainWB.exchange.tables.vocabulary import UNITS, plain, words_of

_UNIT = "|".join(sorted(map(re.escape, UNITS.keys() - {'"', "°"}), key=len, reverse=True))
_END = r"(?![^\W\d])"
# A unit is stated in brackets, alone, or after words such as "all sizes in" or "unit:".
_STATEMENT = re.compile(
    rf"[(\[]\s*({_UNIT})\s*[)\]]|^\s*({_UNIT})\s*$|,\s*({_UNIT})\s*$"
    rf"|(?:\b(?:in|en|в|are)\s+|(?:units?|uom|unites?|unidad\w*|einheit|изм\w*\.?|单位|dimensions)"
    rf"\s*[:=为]?\s*)(?!in\s+\w)({_UNIT}){_END}(?!\s+(?!unless|if|except)[^\W\d])"
)
_LABEL_AND_VALUE = re.compile(
    r"(?P<label>[^0-9]*[^\W\d][^0-9]*?)\s*[:=≥≤]?\s*(?P<value>[-−+]?[.,]?[0-9].*)"
)
_RANGE = re.compile(
    r"(-?[0-9]*[.,]?[0-9]+) ?(?:to|…|\.\.\.?|–|~|bis|до|à) ?([0-9]*[.,]?[0-9]+)( ?(?:mm|in))?"
)
_SPECIFICATIONS = {"lsl": "minimum", "usl": "maximum"}


class Limit(NamedTuple):
    key: str  # "minimum" or "maximum"
    value: float
    row: int
    label: str


def stated_units(rows: Rows) -> set[str]:
    lines = (" ".join(dict.fromkeys(cell.strip() for cell in row if cell.strip())) for row in rows)
    texts = [*lines, *(cell for row in rows for cell in row if len(row) < 3)]
    found = (word for text in texts for match in _STATEMENT.findall(plain(text)) for word in match)
    return {UNITS[word] for word in found if word} - {"deg"}


def limits_in(
    rows: Rows, index: int, marks: set[str], unit: str, *, only_required: bool = False
) -> Iterator[Limit]:
    """From a label with its value in the same cell, to its right, or under it."""
    row = rows[index]
    for place, cell in enumerate(row):
        if not cell.strip() or looks_numeric(cell) or cell in row[place + 1 : place + 2]:
            continue
        label, value, unit_beside = _labelled(rows, index, place)
        meanings, units, _ = words_of(label)
        is_required = "required" in meanings or plain(label).strip(" :") in _SPECIFICATIONS
        if not value or meanings & {"result", "derived", "cpk"}:
            continue
        if not (is_required or ("gap" in meanings and not only_required)):
            continue
        own_unit = next(iter(units), unit_beside or unit)
        key = _SPECIFICATIONS.get(plain(label).strip(" :")) or _side(meanings, cell)
        if key:
            cells = [""] * place + [value]
            read = TableRow(index + 1, cells, {key: Column(place, label, None)}, marks)
            with contextlib.suppress(DimChainError):  # then it is reported as not used
                if (length := read.length(key, own_unit)) is not None:
                    yield Limit(key, length, index + 1, label)
            continue
        with contextlib.suppress(DimChainError):
            if ends := _RANGE.fullmatch(value.strip()):
                for key, end in zip(("minimum", "maximum"), ends.group(1, 2), strict=True):
                    yield Limit(
                        key, parse_length(end + (ends[3] or ""), own_unit), index + 1, label
                    )
                continue
            zone = parse_size(value, own_unit)
            if zone.nominal is not None and zone.upper is not None and zone.lower is not None:
                for key, end in (("minimum", zone.lower), ("maximum", zone.upper)):
                    yield Limit(key, round(zone.nominal + end, 10), index + 1, label)


def _side(meanings: frozenset[str], cell: str) -> str:
    is_least = bool(meanings & {"min", "lower"}) or "≥" in cell
    is_greatest = bool(meanings & {"max", "upper"}) or "≤" in cell
    return "" if is_least == is_greatest else "minimum" if is_least else "maximum"


def _labelled(rows: Rows, index: int, place: int) -> tuple[str, str, str | None]:
    row: Sequence[str] = rows[index]
    if match := _LABEL_AND_VALUE.fullmatch(row[place].strip()[:120]):
        return match["label"], match["value"], None
    after = [cell for cell in row[place + 1 : place + 6] if cell.strip()]
    if after and looks_numeric(after[0]):
        return row[place].strip(), after[0], UNITS.get(cell_at(after, 1).lower())
    below = rows[index + 1] if index + 1 < len(rows) else ()
    is_value = looks_numeric(cell_at(below, place))
    return row[place].strip(), below[place] if is_value else "", None
