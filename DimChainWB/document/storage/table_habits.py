"""How the user had a table read, kept for the next one with the same header."""

from __future__ import annotations

import contextlib
import hashlib
import json
from collections.abc import Sequence

import FreeCAD

from DimChainWB.document.storage.preferences import PATH
from DimChainWB.exchange.tables.headers import MOST_ROWS_ABOVE
from DimChainWB.exchange.tables.layout import Choices
from DimChainWB.exchange.tables.sheets import Sheet

_GROUP = f"{PATH}/Tables"


def remember(sheet: Sheet, top: int, choices: Choices) -> None:
    """Not the rows that were left out: those are this table's own."""
    if top >= 0 and (choices.columns or choices.unit or choices.header_row):
        habit = {"columns": dict(choices.columns), "unit": choices.unit}
        FreeCAD.ParamGet(_GROUP).SetString(_key(sheet.rows[top]), json.dumps(habit))


def recalled(sheet: Sheet) -> Choices:
    saved = FreeCAD.ParamGet(_GROUP)
    for number, row in enumerate(sheet.rows[:MOST_ROWS_ABOVE], start=1):
        with contextlib.suppress(TypeError, ValueError):
            return Choices(number, **json.loads(saved.GetString(_key(row), "")))
    return Choices()


def _key(header: Sequence[str]) -> str:
    titles = "\n".join(cell.strip().casefold() for cell in header).rstrip("\n")
    return "Header" + hashlib.sha256(titles.encode(errors="replace")).hexdigest()[:16]
