"""Checking what the columns of a tolerance were taken for against the numbers in them."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import replace

from DimChainWB.core import DimChainError
from DimChainWB.exchange.tables.cells import TableRow
from DimChainWB.exchange.tables.columns import Column
from DimChainWB.exchange.tables.vocabulary import words_of
from DimChainWB.i18n import tr

Columns = dict[str, Column]
_DEVIATIONS, _LIMITS = ("upper", "lower"), ("greatest", "least")


def checked_columns(columns: Columns, rows: Sequence[TableRow]) -> tuple[Columns, list[str]]:
    """The columns by what they really hold, and what to say of that."""
    columns, notes = _sharing_units(columns), []
    for given, other in ((_DEVIATIONS, _LIMITS), (_LIMITS, _DEVIATIONS)):
        if columns.keys() >= set(given) and columns.keys().isdisjoint(other):
            are_limits = set(_near_the_nominal(rows, given))
            if are_limits == {given is _DEVIATIONS}:
                one, two = (columns.pop(key) for key in given)
                text = (
                    tr("{one} and {two} hold limit sizes, and are read as Min and Max.")
                    if given is _DEVIATIONS
                    else tr("{one} and {two} hold deviations, and are read as such.")
                )
                notes.append(text.format(one=two.title, two=one.title))
                return columns | dict(zip(other, (one, two), strict=True)), notes
    if "lower" in columns and _signs(rows, "lower") == {""}:
        title = columns["lower"].title
        if "tolerance" in words_of(title).meanings and "minus" not in columns:
            columns["minus"] = columns.pop("lower")
            notes.append(tr("{title} has no signs. It is read as below the nominal.", title=title))
        else:
            notes.append(tr("{title} has no signs. It is read as above the nominal.", title=title))
    elif "minus" in columns and _signs(rows, "minus") >= {"", "-"}:
        text = tr(
            "Only some cells of {title} have a sign. The others are read as below the nominal."
        )
        notes.append(text.format(title=columns["minus"].title))
    return columns, notes


def _sharing_units(columns: Columns) -> Columns:
    """A unit that is stated for one of a pair of columns holds for the other."""
    columns = dict(columns)
    for pair in (_DEVIATIONS, _LIMITS, ("upper", "minus"), ("increasing", "decreasing")):
        if columns.keys() >= set(pair):
            unit = columns[pair[0]].unit or columns[pair[1]].unit
            columns |= {key: replace(columns[key], unit=columns[key].unit or unit) for key in pair}
    return columns


def _near_the_nominal(rows: Sequence[TableRow], keys: Sequence[str]) -> Iterator[bool]:
    for row in rows:
        with contextlib.suppress(DimChainError):
            unit = row.stated_unit or "mm"
            size, one, other = (row.length(key, unit) for key in (row.size_key, *keys))
            if size and one is not None and other is not None:
                middle = abs(one + other) / 2
                yield abs(middle - abs(size)) < min(middle, abs(size) / 2) and one * other > 0


def _signs(rows: Sequence[TableRow], key: str) -> set[str]:
    """Of the cells that are not 0; "" for one without a sign."""
    cells = (row.text(key) for row in rows if row.has(key))
    return {
        "-" if cell[0] in "-−–(" or cell[-1] == "-" else "+" * (cell[0] in "+±")
        for cell in cells
        if any(digit in cell for digit in "123456789")
    }
