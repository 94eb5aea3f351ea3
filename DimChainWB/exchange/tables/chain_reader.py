"""Reading chains from a table. It is all or nothing: the first doubt is an error."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from typing import Any

from DimChainWB.core import Chain, DimChainError, FormulaChain, Link
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import checked_chains, links_by_name
from DimChainWB.exchange.files import as_path, read_bytes
from DimChainWB.exchange.remedy_data import remedy_from_text
from DimChainWB.exchange.tables import text_files, xlsx
from DimChainWB.exchange.tables.cells import TableRow, decimal_marks
from DimChainWB.exchange.tables.columns import (
    UNITS,
    Column,
    column_letters,
    find_header,
    with_units_from,
)
from DimChainWB.exchange.tables.links import link_in
from DimChainWB.i18n import tr

MOST_BYTES, MOST_ROWS = 5_000_000, 20_000
_TOTALS = re.compile(r"(?:sub|grand )?totals?:?|sum:?|итого:?|всего:?|сумма:?", re.IGNORECASE)
_NUMERIC = (
    "nominal",
    "ratio",
    "upper",
    "lower",
    "minus",
    "tolerance",
    "plus_minus",
    "least",
    "greatest",
    "minimum",
    "maximum",
)
_METHODS = {
    **dict.fromkeys(
        ("worst case", "wc", "max min", "максимум минимум", "максимума минимума"), "worst_case"
    ),
    **dict.fromkeys(("statistical", "rss", "вероятностный", "статистический"), "statistical"),
    **dict.fromkeys(("modified rss", "mrss"), "modified_rss"),
}
_PASTED = (
    "name",
    "nominal",
    "ratio",
    "tolerance",
)  # the columns of pasted rows that have no header


def read_table(
    source: str | os.PathLike[str] | bytes, *, encoding: str | None = None, sheet: str | None = None
) -> list[AnyChain]:
    """The chains in a CSV or .xlsx file, or in its bytes. Without a Chain column there is one.

    `encoding` and `sheet` are needed only where the file leaves them in doubt.

    >>> (chain,) = read_table(b"Name;Size;Direction;Tolerance\\nslot;20,5;+;H9\\nkey;20;-;0/-0,1")
    >>> chain.nominal, chain.links[1].lower
    (0.5, -0.1)
    """
    content = source if isinstance(source, bytes) else read_bytes(source, MOST_BYTES)
    name = tr("Imported") if isinstance(source, bytes) else as_path(source).stem
    _require_size(len(content), 0)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise DimChainError(
            tr("The file is not a readable .xlsx workbook. Save it again, or as CSV.")
        )
    if not content.startswith(b"PK"):
        return chains_in(text_files.split_rows(text_files.decoded(content, encoding)), name)

    sheets = xlsx.sheets_of(content, MOST_ROWS)
    tables = [
        title for title, rows in sheets.items() if (title == sheet if sheet else find_header(rows))
    ]
    if len(tables) != 1 and (sheet or tables):
        raise DimChainError(
            tr("Say which sheet to read: {names}.", names=", ".join(tables or sheets))
        )
    return chains_in(sheets[tables[0]] if tables else [], name)


def pasted_links(text: str, unit: str) -> list[tuple[Link, float | None]]:
    """Rows from the clipboard: under a header, or as name, size, direction and tolerance."""
    _require_size(len(text), 0)
    cells = text_files.split_rows(text)
    columns = {key: Column(index, key, None) for index, key in enumerate(_PASTED)}
    rows, stated, own_format = _data_rows(cells, find_header(cells) or (-1, columns))
    return [link_in(row, stated or unit, own_format=own_format) for row in rows]


def chains_in(cells: Sequence[Sequence[str]], default_name: str) -> list[AnyChain]:
    header = find_header(cells)
    if header is None:
        raise DimChainError(
            tr(
                "No header row was found. Name the columns, such as Name, Nominal, Direction, "
                "Tolerance."
            )
        )
    rows, unit, own_format = _data_rows(cells, header)
    by_chain: dict[str, list[TableRow]] = {}
    name = default_name
    for row in rows:
        name = row.text("chain") or name  # people write it once, or merge the cells
        by_chain.setdefault(name, []).append(row)
    chains = [_chain(name, own, unit or "mm", own_format) for name, own in by_chain.items()]
    links_by_name(checked_chains(chains))
    return chains


def _require_size(size: int, rows: int) -> None:
    if size > MOST_BYTES or rows > MOST_ROWS:
        raise DimChainError(tr("The table is over the limit of 5 MB and 20,000 rows. Split it."))


def _data_rows(
    cells: Sequence[Sequence[str]], header: tuple[int, dict[str, Column]]
) -> tuple[list[TableRow], str | None, bool]:
    """The rows that hold links, the unit that the title states, and whether we wrote the table."""
    _require_size(0, len(cells))
    top, columns = header
    width = len(cells[top]) if top >= 0 else len(columns)
    numeric = [columns[key].index for key in _NUMERIC if key in columns]
    marks = decimal_marks([row[i] for row in cells[top + 1 :] for i in numeric if i < len(row)])
    first, rows = top + 1, []
    if first < len(cells) and (with_units := with_units_from(cells[first], columns)):
        first, columns = first + 1, with_units
    for number, own in enumerate(cells[first:], start=first + 1):
        row = TableRow(number, own, columns, marks)
        filled = [cell.strip() for cell in own if cell.strip()]
        repeats_header = top >= 0 and list(own) == list(cells[top])
        if not filled or repeats_header or _is_remark(row, filled):
            continue
        if any(cell.strip() for cell in own[width:]) and not isinstance(own, xlsx.Cells):
            raise DimChainError(
                tr(
                    "Row {row}, column {letter}: there are more cells than columns. "
                    "A decimal comma needs quotes, or semicolons between cells.",
                    row=number,
                    letter=column_letters(width),
                )
            )
        rows.append(row)
    if not rows:
        raise DimChainError(tr("The table has no links."))
    title = " ".join(cell for row in cells[: max(top, 0)] for cell in row).lower()
    stated = {
        UNITS[word]
        for word in re.findall(r"\w+", title)
        if word in UNITS and word not in ("in", "m", "м", "см", "um")
    }
    stated |= {"in"} if re.search(r"[(\[]in[)\]]|units?:? in\b(?! \w)", title) else set()
    if stated - {"mm", "in"} or len(stated) > 1:
        if not all(columns[key].unit for key in _NUMERIC[:1] + _NUMERIC[2:] if key in columns):
            raise DimChainError(
                tr(
                    "The title names units, but not which column is in which. "
                    "Put each unit in its column's header."
                )
            )
        stated = set()
    return (
        rows,
        next(iter(stated), None),
        columns.keys() >= {"kind", "fixed", "compensator", "unit"},
    )


def _is_remark(row: TableRow, filled: list[str]) -> bool:
    """A comment, or a line of totals, which unlike a link has no direction."""
    if len(filled) == 1 and filled[0].startswith("#"):
        return True
    is_link = any(map(row.text, ("ratio", "formula"))) or (
        row.text("chain") == filled[0] and row.text("name")
    )
    return bool(_TOTALS.fullmatch(filled[0])) and not is_link


def _chain(name: str, rows: list[TableRow], unit: str, own_format: bool) -> AnyChain:
    terms = [link_in(row, unit, own_format=own_format) for row in rows]
    seen = set()
    for row, (link, _) in zip(rows, terms, strict=True):
        if link.name in seen:
            with row.at("name"):
                raise DimChainError(
                    tr("The chain already has a link of this name. Choose another.")
                )
        seen.add(link.name)

    def setting(key: str, read: Any) -> Any:
        """A chain's setting may stand in any of its rows, but must be the same in all."""
        given = [(row, read(row)) for row in rows if row.has(key)]
        for row, value in given:
            if value != given[0][1]:
                with row.at(key):
                    raise DimChainError(
                        tr(
                            "It differs from row {row} of the same chain. Make them equal.",
                            row=given[0][0].number,
                        )
                    )
        return given[0][1] if given else None

    def own_unit(row: TableRow) -> str:
        stated = row.choice("unit", UNITS) or getattr(row.columns.get("nominal"), "unit", None)
        return unit if own_format else stated or unit

    asked = {
        key: setting(key, lambda row, k=key: row.length(k, own_unit(row), any_kind=True))
        for key in ("minimum", "maximum")
    }
    asked |= {key: setting(key, lambda row, k=key: row.number_at(k)) for key in ("t", "cpk", "ppm")}
    asked["method"] = setting("method", lambda row: row.choice("method", _METHODS))
    asked["temperatures"] = setting("temperatures", lambda row: row.numbers("temperatures"))
    asked = {key: value for key, value in asked.items() if value is not None}
    formula = setting("formula", lambda row: row.text("formula"))
    result_unit = setting(
        "result_unit", lambda row: row.choice("result_unit", {"mm": "mm", "deg": "deg", "none": ""})
    )
    remedy = setting("remedy", lambda row: row.text("remedy"))
    ratios = [] if formula else _ratios(rows, [ratio for _, ratio in terms])
    with rows[0].at("formula" if formula else ""):
        if formula:
            return FormulaChain(
                name,
                [link for link, _ in terms],
                formula,
                unit="mm" if result_unit is None else result_unit,
                **asked,
            )
        return Chain(
            name,
            [(link, r) for (link, _), r in zip(terms, ratios, strict=True)],
            remedy=remedy_from_text(remedy),
            **asked,
        )


def _ratios(rows: list[TableRow], ratios: list[float | None]) -> list[float]:
    """Without a direction column, negative sizes mark the decreasing links."""
    by_sign = "ratio" not in rows[0].columns and (any(ratios) or len(rows) == 1)
    for row, ratio in zip(rows, ratios, strict=True):
        if ratio is None and not by_sign:
            with row.at("ratio"):
                raise DimChainError(
                    tr("The link has no direction. Give + or - in a Direction column.")
                )
    return [ratio or 1.0 for ratio in ratios]
