"""Reading a table: for a macro, with warnings, and for a preview, with how far it came."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.exchange.files import as_path, read_bytes
from DimChainWB.exchange.tables import text_files, xlsx
from DimChainWB.exchange.tables.chain_reader import chains_of, terms_of
from DimChainWB.exchange.tables.headers import find_header
from DimChainWB.exchange.tables.layout import Choices, Layout
from DimChainWB.exchange.tables.sheets import MOST_BYTES, Sheet, require_size
from DimChainWB.i18n import tr
from DimChainWB.text import printable

Source: TypeAlias = "str | os.PathLike[str] | bytes | Sheet"
_PASTED = {"A": "name", "B": "nominal", "C": "ratio", "D": "tolerance"}  # without a header


class TableWarning(UserWarning):
    """Something in a table was guessed, or not used."""


@dataclass(frozen=True)
class Reading:
    """Either `chains`, or the `problem` that stopped the reading."""

    layout: Layout
    chains: Sequence[AnyChain]
    problem: str = ""


def read_table(
    source: Source,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    header_row: int | None = None,
    columns: Mapping[str, str | None] | None = None,
    unit: str | None = None,
    skip_rows: Iterable[int] = (),
    keep_rows: Iterable[int] = (),
) -> list[AnyChain]:
    """The chains in a CSV or .xlsx file, or in its bytes. Without a Chain column there is one.

    What is guessed or not used gives a TableWarning. The options overrule the guesses:

    encoding, sheet: where the file leaves them in doubt.
    header_row: its number, from 1; 0 if there is none.
    columns: what a column holds, by its letter or title, like {"C": "plus_minus", "Old": None}.
        The keys are name, id, description, nominal, increasing, decreasing, ratio (a direction),
        sensitivity, quantity, tolerance, plus_minus, width, upper, lower, minus, least and greatest
        (limit sizes), fit, unit and others; a wrong one gives the whole list.
    unit: of the sizes that state none: "mm", "in", "µm", "cm" or "m".
    skip_rows, keep_rows: the numbers of rows to leave out, and of those that are links after all.

    >>> table = b"Name;Size, mm;Direction;Tolerance\\nslot;20,5;+;H9\\nkey;20;-;0/-0,1"
    >>> (chain,) = read_table(table)
    >>> chain.nominal, chain.links[1].lower
    (0.5, -0.1)
    """
    choices = Choices(header_row, columns or {}, unit, skip_rows, keep_rows)  # type: ignore[arg-type]
    sheets = sheets_in(source, encoding)
    chosen, notes = _only_table(sheets, sheet)
    reading = read_sheet(chosen, choices, name_of(source))
    if reading.problem:
        raise DimChainError(reading.problem)
    _warn([*notes, *reading.layout.notes])
    return list(reading.chains)


def pasted_links(text: str, unit: str) -> list[tuple[Link, float | None]]:
    """Rows from the clipboard: under a header, or as name, size, direction and tolerance."""
    require_size(len(text), 0)
    sheet = Sheet("", text_files.split_rows(text))
    layout = Layout(sheet, Choices() if find_header(sheet.rows) else Choices(0, _PASTED), "")
    layout.unit, layout.is_unit_stated = unit, True
    layout.work_out()
    terms = [term for rows in layout.rows_by_chain.values() for term in terms_of(layout, rows)]
    _warn(layout.notes)
    return [(link, ratio) for _, link, ratio in terms]


def name_of(source: Source) -> str:
    if isinstance(source, Sheet):
        return source.name
    return tr("Imported") if isinstance(source, bytes) else as_path(source).stem


def sheets_in(source: Source, encoding: str | None = None) -> list[Sheet]:
    if isinstance(source, Sheet):
        return [source]
    content = source if isinstance(source, bytes) else read_bytes(source, MOST_BYTES)
    require_size(len(content), 0)
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        return xlsx.sheets_of(content)
    text, notes = text_files.decoded(content, encoding)
    return [Sheet("", text_files.split_rows(text), notes=notes)]


def read_sheet(sheet: Sheet, choices: Choices, default_name: str) -> Reading:
    layout = Layout(sheet, choices, printable(default_name) or tr("Imported"))
    try:
        layout.work_out()
        chains = chains_of(layout)
    except DimChainError as error:
        place = tr("Sheet {name}: ", name=sheet.name) if sheet.name else ""
        return Reading(layout, [], f"{place}{error}")
    layout.notes = list(dict.fromkeys(layout.notes))
    return Reading(layout, chains)


def likely_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Those with a header and rows under it; hidden ones only if there is no other."""
    headed = [(sheet, header) for sheet in sheets if (header := find_header(sheet.rows))]
    tables = [sheet for sheet, header in headed if header.first < len(sheet.rows)]
    return [s for s in tables if not s.is_hidden] or tables or [sheet for sheet, _ in headed]


def _only_table(sheets: Sequence[Sheet], name: str | None) -> tuple[Sheet, list[str]]:
    tables = [s for s in sheets if s.name in (name, "")] if name else likely_sheets(sheets)
    if len(tables) > 1 or (name and not tables):
        names = ", ".join(sheet.name for sheet in tables or sheets)
        raise DimChainError(tr("Say which sheet to read: {names}.", names=names))
    chosen = next(iter(tables or [s for s in sheets if s.rows or s.problem] or sheets))
    others = [s.name for s in sheets if s is not chosen and (s.rows or s.problem) and not name]
    text = tr(
        "Only sheet {name} is read, and not {others}.", name=chosen.name, others=", ".join(others)
    )
    return chosen, [text] * bool(others)


def _warn(notes: Iterable[str]) -> None:
    for note in dict.fromkeys(notes):
        warnings.warn(note, TableWarning, stacklevel=3)
