"""How a sheet is read: its header, columns, unit and rows, as guessed and as the user chooses."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Integral

from DimChainWB.core import DimChainError
from DimChainWB.core.chain_sets import MOST_LINKS, require_few_links
from DimChainWB.core.errors import one_of
from DimChainWB.exchange.tables.cells import TableRow, decimal_marks
from DimChainWB.exchange.tables.columns import KEYS, LENGTHS, Column
from DimChainWB.exchange.tables.deviations import checked_columns
from DimChainWB.exchange.tables.headers import (
    Header,
    column_for,
    find_header,
    header_at,
    looks_numeric,
)
from DimChainWB.exchange.tables.results import required_limits, results_among
from DimChainWB.exchange.tables.sheets import Sheet, cell_at, column_letters, require_size
from DimChainWB.exchange.tables.statements import Limit, limits_in, stated_units
from DimChainWB.exchange.tables.vocabulary import words_of
from DimChainWB.i18n import tr

TABLE_UNITS = ("mm", "in", "µm", "cm", "m")
_MOST_NAMED = 12
_LEAST_COLUMNS = "ABCD"  # pasted rows may lack the last ones


@dataclass(frozen=True)
class Choices:
    """See `read_table`. What is not given is guessed."""

    header_row: int | None = None
    columns: Mapping[str, str | None] = field(default_factory=dict)
    unit: str | None = None
    skip_rows: frozenset[int] = frozenset()
    keep_rows: frozenset[int] = frozenset()

    def __post_init__(self) -> None:
        for name in ("skip_rows", "keep_rows"):
            given = getattr(self, name)
            rows = list(given) if isinstance(given, Iterable) else [given]
            if not all(isinstance(row, Integral) for row in [*rows, self.header_row or 0]):
                raise DimChainError(tr("Give rows by their numbers, from 1."))
            object.__setattr__(self, name, frozenset(rows))
        if not isinstance(self.columns, Mapping):
            raise DimChainError(
                tr('Give the columns like {{"B": "nominal", "Notes": None}}.').format()
            )
        for key in filter(None, self.columns.values()):
            one_of(key, KEYS, tr("column"))
        one_of(self.unit or "mm", TABLE_UNITS, tr("unit"))


class Layout:
    """It is filled step by step, so that a preview can show how far the reading came.

    left_out: the reason for each row that holds no link, by its number.
    notes: all that was guessed or not used.
    """

    def __init__(self, sheet: Sheet, choices: Choices, default_name: str) -> None:
        self.sheet, self._choices, self._default_name = sheet, choices, default_name
        self.header = Header(-1, 0, (), {})
        self.unit, self.is_unit_stated = choices.unit or "mm", bool(choices.unit)
        self.rows_by_chain: dict[str, list[TableRow]] = {}
        self.limits: dict[str, float] = {}
        self.left_out: dict[int, str] = {}
        self.notes = list(sheet.notes)
        self._marks: set[str] = set()

    @property
    def is_own_format(self) -> bool:
        """What we wrote needs no second-guessing."""
        return self.header.columns.keys() >= {"kind", "fixed", "compensator", "unit"}

    def work_out(self) -> None:
        if self.sheet.problem:
            raise DimChainError(self.sheet.problem)
        require_size(0, len(self.sheet.rows))
        chosen = self._choices
        for row in (chosen.skip_rows | chosen.keep_rows).difference(
            range(1, len(self.sheet.rows) + 1)
        ):
            raise DimChainError(tr("The table has no row {row}.", row=row))
        self._find_columns()
        self._find_unit()
        rows = self._sifted(self._rows())
        if (count := len({row.text("name") or row.number for row in rows})) > MOST_LINKS + 50:
            require_few_links(count)  # at once; a few of them might yet be totals
        if not self.is_own_format:
            columns, notes = checked_columns(dict(self.header.columns), rows)
            if not {"upper", "lower", "minus", "least"} & set(self._choices.columns.values()):
                self.header, self.notes = replace(self.header, columns=columns), self.notes + notes
            rows = [replace(row, columns=self.header.columns) for row in rows]
        self._group(rows)
        self._find_limits()
        self.notes += [*self._on_columns(), *self._on_rows()]
        if not self.rows_by_chain:
            raise DimChainError(tr("The table has no links."))

    def _find_columns(self) -> None:
        rows, number = self.sheet.rows, self._choices.header_row
        if number and not 0 < number <= len(rows):
            raise DimChainError(tr("The table has no row {row}.", row=number))
        found = (
            find_header(rows) if number is None else header_at(rows, number - 1) if number else None
        )
        if found is None and number is None and self._choices.columns:
            found = _header_by_shape(rows)
        header = found or self.header
        columns, chosen = dict(header.columns), self._chosen_columns(header.titles)
        known = {column.index: column for column in columns.values()}
        columns = {key: column for key, column in columns.items() if column.index not in chosen}
        for index, key in chosen.items():
            columns |= {key: known.get(index) or column_for(header.titles, index)} if key else {}
        self.header = header = replace(
            header, columns=columns, doubtful=header.doubtful - set(chosen.values())
        )
        for key, twin in header.twins:
            if twin.index not in chosen and key in columns and columns[key].index not in chosen:
                text = tr(
                    "Row {row}: the columns {one} and {other} mean the same. Rename or remove one."
                )
                one, other = repr(columns[key].title), repr(twin.title)
                raise DimChainError(text.format(row=header.top + 1, one=one, other=other))
        if not header.has_sizes:
            raise DimChainError(
                tr("No column was taken for the sizes. Say which holds them.")
                if found or chosen
                else tr(
                    "No header row was found. Name the columns, such as Name, Nominal, Direction, "
                    "Tolerance."
                )
            )

    def _chosen_columns(self, titles: Sequence[str]) -> dict[int, str | None]:
        width = max(map(len, self.sheet.rows), default=0)
        places = {
            column_letters(index): index
            for index in range(min(max(width, len(_LEAST_COLUMNS)), 256))
        }
        places |= {title: index for index, title in enumerate(titles) if title not in places}
        keys = [key for key in self._choices.columns.values() if key]
        if len(set(keys)) < len(keys):
            raise DimChainError(tr("Two columns are taken for the same thing. Change one."))
        for name in self._choices.columns.keys() - places.keys():
            raise DimChainError(tr("The table has no column {name}.", name=repr(name)))
        return {places[name]: key for name, key in self._choices.columns.items()}

    def _find_unit(self) -> None:
        rows = self.sheet.rows
        footnotes = [row for row in rows[self.header.first :][-5:] if _is_one_text(row)]
        stated = stated_units(rows[: max(self.header.top, 0)]) or stated_units(footnotes)
        if self._choices.unit or not stated:
            return
        if len(stated) == 1 and stated != {"µm"}:
            self.unit, self.is_unit_stated = stated.pop(), True
        elif not all(c.unit for key, c in self.header.columns.items() if key in LENGTHS):
            raise DimChainError(
                tr(
                    "The title names units, but not which column is in which. "
                    "Put each unit in its column's header."
                )
            )

    def _rows(self) -> Iterator[TableRow]:
        cells, header = self.sheet.rows, self.header
        numeric = [
            c.index for k, c in header.columns.items() if k in (*LENGTHS, "ratio", "sensitivity")
        ]
        self._marks = decimal_marks(
            [r[i] for r in cells[header.first :] for i in numeric if i < len(r)]
        )
        repeats = [list(row) for row in cells[max(header.top, 0) : header.first]]
        for number, own in enumerate(cells[header.first :], start=header.first + 1):
            if any(cell.strip() for cell in own) and list(own) not in repeats:
                yield TableRow(number, own, header.columns, self._marks, self.is_own_format)

    def _sifted(self, rows: Iterable[TableRow]) -> list[TableRow]:
        kept = []
        for row in rows:
            if row.number in self._choices.skip_rows:
                self.left_out[row.number] = tr("as you chose")
            elif row.number not in self._choices.keep_rows and (reason := _why_no_link(row)):
                self.left_out[row.number] = reason
            else:
                self._require_no_slip(row)
                kept.append(row)
        return kept

    def _require_no_slip(self, row: TableRow) -> None:
        width = len(self.header.titles) or 1 + max(self._chosen_columns(()))
        if not self.sheet.name and any(cell.strip() for cell in row.cells[width:]):
            raise DimChainError(
                tr(
                    "Row {row}, column {letter}: there are more cells than columns. "
                    "A decimal comma needs quotes, or semicolons between cells.",
                    row=row.number,
                    letter=column_letters(width),
                )
            )

    def _group(self, rows: Sequence[TableRow]) -> None:
        by_number, name = {row.number: row for row in rows}, self._default_name
        for row in self._rows():
            name = row.text("chain") or name  # people write it once, or over their links
            if row.number in by_number:
                self.rows_by_chain.setdefault(name, []).append(by_number[row.number])
        for name, own in list(self.rows_by_chain.items()):
            if self.is_own_format or any(row.has("formula") for row in own):
                continue
            results, doubts = results_among(own, self.unit, self._choices.keep_rows)
            self.left_out |= results
            self.notes += doubts
            self.rows_by_chain[name] = [row for row in own if row.number not in results]
        self.rows_by_chain = {name: own for name, own in self.rows_by_chain.items() if own}

    def _find_limits(self) -> None:
        cells, top = self.sheet.rows, max(self.header.top, 0)
        links = [row for own in self.rows_by_chain.values() for row in own]
        units = {row.stated_unit or self.unit for row in links} - {"deg"}
        unit = units.pop() if len(units) == 1 and not self.is_unit_stated else self.unit
        marks = self._marks | decimal_marks(
            [cell for row in cells[:top] for cell in row if looks_numeric(cell)]
        )
        found: list[Limit] = []
        if len(self.rows_by_chain) == 1:
            found += (x for n in range(top) for x in limits_in(cells[:top], n, marks, unit))
            for number in sorted(self.left_out.keys() - self._choices.skip_rows)[-_MOST_NAMED:]:
                own = TableRow(number, cells[number - 1], self.header.columns, marks)
                asked = required_limits(own, self.unit) if number > self.header.first else {}
                found += [Limit(key, value, number, own.label) for key, value in asked.items()] or (
                    limits_in(cells[:number], number - 1, marks, unit, only_required=True)
                )
        for limit in (x for x in found if x.row not in self._choices.skip_rows):
            if self.limits.setdefault(limit.key, limit.value) != limit.value:
                text = tr(
                    "Row {row}: {label} states a limit anew, with another value. Leave one out."
                )
                raise DimChainError(text.format(row=limit.row, label=limit.label))
            text = tr("Row {row}: {label} is taken as a limit of the closing link.")
            self.notes.append(text.format(row=limit.row, label=limit.label))
            self.left_out.pop(limit.row, None)
        used = {limit.row + step for limit in found for step in (0, 1)} | self._choices.skip_rows
        for number, row in enumerate(cells[:top], start=1):
            is_about_limits = any(
                words_of(cell).meanings & {"gap", "required"} and re.search("[0-9][.,][0-9]", cell)
                for cell in row
            )
            if number not in used and (is_about_limits or any(map(looks_numeric, row))):
                self.left_out[number] = tr("it has numbers above the header that are not used")

    def _on_columns(self) -> Iterator[str]:
        header = self.header
        links = [row for own in self.rows_by_chain.values() for row in own]
        used = {column.index for column in header.columns.values()}
        used |= self._chosen_columns(header.titles).keys()
        unused = {
            i
            for row in links
            for i, cell in enumerate(row.cells)
            if i not in used and looks_numeric(cell)
        }
        if unused:
            names = _listed(
                [_column_name(Column(i, cell_at(header.titles, i), None)) for i in sorted(unused)]
            )
            yield tr("Columns with numbers that are not used: {names}.", names=names)
        switches = [
            _column_name(Column(index, title, None))
            for index, title in enumerate(header.titles)
            if index not in used | unused
            and "note" not in words_of(title).meanings
            and 1 < len({cell_at(row.cells, index) for row in links}) < 4
        ]
        if switches:
            yield tr("Columns with words that are not used: {names}.", names=_listed(switches))
        for key in sorted(header.doubtful & header.columns.keys()):
            text = tr("Column {name} is taken for: {meaning}.")
            yield text.format(name=_column_name(header.columns[key]), meaning=tr(KEYS[key]))

    def _on_rows(self) -> Iterator[str]:
        cells, by_reason = self.sheet.rows, dict[str, list[str]]()
        for number, reason in sorted(self.left_out.items()):
            if number not in self._choices.skip_rows:
                label = next(cell.strip() for cell in cells[number - 1] if cell.strip())
                by_reason.setdefault(reason, []).append(f"{number} ({label[:40]})")
        for reason, rows in by_reason.items():
            yield tr("Left out, row {rows}: {reason}.", rows=_listed(rows), reason=reason)
        links = [row for own in self.rows_by_chain.values() for row in own]
        hidden = self.sheet.hidden_rows - self._choices.keep_rows
        if numbers := [str(row.number) for row in links if row.number in hidden]:
            yield tr("Row {rows} is hidden, but is read as a link.", rows=_listed(numbers))
        bare = [str(row.number) for row in links if not (self.is_unit_stated or row.stated_unit)]
        if bare and len(bare) == len(links):
            yield tr("No unit is stated, so the sizes are taken as mm, not inches.")
        elif bare:
            yield tr("Row {rows} states no unit, and is taken as mm.", rows=_listed(bare))


def _header_by_shape(rows: Sequence[Sequence[str]]) -> Header | None:
    """The row of words above the first row that has numbers."""
    first = next((n for n, row in enumerate(rows) if any(map(looks_numeric, row[1:]))), 0)
    return header_at(rows, first - 1) if first else None


def _is_one_text(row: Sequence[str]) -> bool:
    return len({cell.strip() for cell in row} - {""}) == 1


def _why_no_link(row: TableRow) -> str:
    if row.is_switched_off:
        return tr("it is switched off")
    filled = {cell.strip() for cell in row.cells if cell.strip()}
    lengths = [
        row.text(key) for key in LENGTHS if key not in ("minimum", "maximum") and row.has(key)
    ]
    if len(filled) == 1 and not any(map(looks_numeric, lengths)):
        return tr("it has no size")
    is_unnamed = not any(letter.isalpha() for letter in row.label)
    is_blank = not any(digit in text for text in lengths for digit in "123456789")
    if not lengths and not row.has_direction and not row.has("fit"):
        return tr("it has no size")
    if is_blank and is_unnamed and not (lengths and row.has_direction and row.is_own_format):
        return tr("it has no size")
    return tr("its quantity is 0") if row.text("quantity") == "0" else ""


def _column_name(column: Column) -> str:
    return f"{column_letters(column.index)} ({column.title})".removesuffix(" ()")


def _listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + f" (+{more})" * (more > 0)
