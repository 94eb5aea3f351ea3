"""A table as it will be imported, with every guess open to correction."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

from DimChainWB.core import DimChainError, verify
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.notation import format_length
from DimChainWB.document import DocumentObject
from DimChainWB.document.editing.importing import cells_of
from DimChainWB.document.storage import table_habits
from DimChainWB.exchange.tables.columns import KEYS
from DimChainWB.exchange.tables.layout import TABLE_UNITS, Choices, Layout
from DimChainWB.exchange.tables.reading import (
    Reading,
    likely_sheets,
    name_of,
    read_sheet,
    sheets_in,
)
from DimChainWB.exchange.tables.sheets import Sheet, cell_at, column_letters
from DimChainWB.exchange.tables.text_files import CODE_PAGES
from DimChainWB.exchange.wording import describe
from DimChainWB.gui.toolkit.forms import FileForm
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets
from DimChainWB.gui.toolkit.theme import ink_of, legible
from DimChainWB.gui.toolkit.widgets import BAD, GOOD, Banner, Table, choice_box, page, row
from DimChainWB.i18n import tr

_MOST_ROWS, _MOST_COLUMNS, _MOST_CHAINS = 500, 40, 4  # that are shown
_FADED = "#8a8a8a"


class ImportDialog(FileForm):
    """Reads a file, or else the `spreadsheet`. The grid's first row says what each column is."""

    def __init__(self, spreadsheet: DocumentObject | None = None) -> None:
        super().__init__(tr("Import table"), tr("Tables") + " (*.csv *.tsv *.txt *.xlsx)")
        self._spreadsheet, self._sheets, self._loaded = spreadsheet, list[Sheet](), ""
        self._choices = Choices()
        self.meanings: list[Any] = []
        self.encoding = choice_box({"": tr("Automatic"), **{name: name for name in CODE_PAGES}})
        self.sheet, self.header = choice_box({}), QtWidgets.QSpinBox()
        self.unit = choice_box({unit: unit for unit in TABLE_UNITS})
        self.header.setSpecialValueText(tr("none"))
        self.header.setKeyboardTracking(False)
        self.grid, self.notes, self.outcome = (
            Table([], elastic=None),
            QtWidgets.QPlainTextEdit(),
            Banner(),
        )
        self.grid.setSelectionMode(QtWidgets.QAbstractItemView.NoSelection)
        self.notes.setReadOnly(True)
        self.notes.setMaximumHeight(5 * self.fontMetrics().height())
        options = row(
            *(tr("Encoding"), self.encoding, tr("Sheet"), self.sheet),
            *(tr("Header row"), self.header, tr("Unit where none is stated"), self.unit, None),
        )
        self.add_wide(page(options, self.grid, self.notes, self.outcome))
        self.resize(900, 560)

        self.path.editingFinished.connect(self._load_if_new)
        self.encoding.activated.connect(lambda *_: self._load())
        self.sheet.activated.connect(lambda *_: self._start_sheet())
        self.header.valueChanged.connect(lambda n: self._choose(header_row=n, columns={}))
        self.unit.activated.connect(lambda *_: self._choose(unit=self.unit.currentData()))
        self.grid.itemChanged.connect(self._tick)
        if spreadsheet is not None:
            self.path.setText(spreadsheet.Label)
            for widget in (self.path, self.browse, self.encoding):
                widget.setEnabled(False)
            self._load()

    def arguments(self) -> tuple[Any, dict[str, Any]]:
        """The source and the options for `import_table`."""
        if self._load_if_new() and self.notes.toPlainText():
            raise DimChainError(tr("Check the notes on this table, and press OK again."))
        chosen = self._choices
        options = {
            "encoding": self.encoding.currentData(),
            "sheet": self._sheet.name if len(self._sheets) > 1 else "",
            "columns": dict(chosen.columns),
            "unit": chosen.unit,
            "skip_rows": sorted(chosen.skip_rows),
            "keep_rows": sorted(chosen.keep_rows),
        }
        options = {key: value for key, value in options.items() if value}
        options |= {} if chosen.header_row is None else {"header_row": chosen.header_row}
        return self._spreadsheet or self._loaded, options

    def remember(self) -> None:
        table_habits.remember(self._sheet, self._top, self._choices)

    def file_chosen(self) -> None:
        self._load()

    def keyPressEvent(self, event: Any) -> None:
        """Enter in a field shows the table; it does not import it unseen."""
        if event.key() not in (Qt.Key_Return, Qt.Key_Enter):
            super().keyPressEvent(event)

    @property
    def _sheet(self) -> Sheet:
        return self._sheets[self.sheet.currentIndex()]

    def _load_if_new(self) -> bool:
        if is_new := self.path.text().strip() != self._loaded:
            self._load()
        return is_new

    def _load(self) -> None:
        self._loaded = self.path.text().strip()
        try:
            source = cells_of(self._spreadsheet) if self._spreadsheet else self._loaded
            self._name, self._sheets = (
                name_of(source),
                sheets_in(source, self.encoding.currentData() or None),
            )
        except DimChainError as error:
            self._name, self._sheets = "", [Sheet("", [], problem=str(error))]
        likely = likely_sheets(self._sheets) or self._sheets
        best = next(
            (s for s in likely if read_sheet(s, table_habits.recalled(s), self._name).chains),
            likely[0],
        )
        self.sheet.clear()
        self.sheet.addItems([sheet.name for sheet in self._sheets])
        self.sheet.setCurrentIndex([sheet is best for sheet in self._sheets].index(True))
        self.sheet.setEnabled(len(self._sheets) > 1)
        self._start_sheet()

    def _start_sheet(self) -> None:
        self._choices = table_habits.recalled(self._sheet)
        self._show(rebuild=True)

    def _choose(self, **changes: Any) -> None:
        if self._sheets:
            self._choices = replace(self._choices, **changes)
            self._show()

    def _take_for(self, index: int, *_: object) -> None:
        key = self.meanings[index].currentData() or None
        others = {name: own for name, own in self._choices.columns.items() if own != key or not own}
        self._choose(columns=others | {column_letters(index): key})

    def _tick(self, item: Any) -> None:
        number, chosen = {item.row()}, self._choices
        if item.checkState() == Qt.Checked:
            self._choose(skip_rows=chosen.skip_rows - number, keep_rows=chosen.keep_rows | number)
        else:
            self._choose(skip_rows=chosen.skip_rows | number, keep_rows=chosen.keep_rows - number)

    def _show(self, *, rebuild: bool = False) -> None:
        reading = read_sheet(self._sheet, self._choices, self._name)
        layout, self._top = reading.layout, reading.layout.header.top
        for widget in (self.grid, self.header):
            widget.blockSignals(True)
        if rebuild:
            self._fill_grid()
        self._mark_grid(layout)
        self.grid.fit_columns()
        self.header.setRange(0, len(self._sheet.rows))
        self.header.setValue(layout.header.top + 1)
        for widget in (self.grid, self.header):
            widget.blockSignals(False)
        self.unit.setCurrentIndex(self.unit.findData(layout.unit))
        self.notes.setPlainText("\n".join(layout.notes))
        self.outcome.say(
            reading.problem or _closing_links(reading), BAD if reading.problem else GOOD
        )
        self.error.clear()

    def _fill_grid(self) -> None:
        rows, grid = self._sheet.rows[:_MOST_ROWS], self.grid
        width = min(max(map(len, rows), default=0), _MOST_COLUMNS)
        grid.setRowCount(0)
        grid.setRowCount(len(rows) + 1)
        grid.setColumnCount(width + 1)
        grid.setHorizontalHeaderLabels([tr("Row"), *map(column_letters, range(width))])
        names = {"": tr("not used"), **{key: tr(name) for key, name in KEYS.items()}}
        self.meanings = [choice_box(names, sample=names[""]) for _ in range(width)]
        for index, box in enumerate(self.meanings):
            box.activated.connect(partial(self._take_for, index))
            grid.setCellWidget(0, index + 1, box)
            grid.setRowHeight(0, box.sizeHint().height())
        for number, cells in enumerate(rows, start=1):
            for place, text in enumerate([str(number), *(cell_at(cells, i) for i in range(width))]):
                grid.put(number, place, text[:200])

    def _mark_grid(self, layout: Layout) -> None:
        keys = {column.index: key for key, column in layout.header.columns.items()}
        for index, box in enumerate(self.meanings):
            box.setCurrentIndex(box.findData(keys.get(index, "")))
        header, ink, faded = layout.header, ink_of(self.grid), legible(_FADED, self.grid)
        for number in range(1, self.grid.rowCount()):
            is_link = number > header.first and number not in layout.left_out
            is_empty = not any(cell.strip() for cell in self._sheet.rows[number - 1])
            tick = self.grid.item(number, 0)
            tick.setData(Qt.CheckStateRole, None)
            if number > header.first and not is_empty:
                tick.setCheckState(Qt.Checked if is_link else Qt.Unchecked)
            for place in range(self.grid.columnCount()):
                item, font = self.grid.item(number, place), self.grid.font()
                font.setBold(header.top < number <= header.first)
                is_used = (is_link or font.bold()) and (place == 0 or place - 1 in keys)
                item.setFont(font)
                item.setForeground(ink if is_used else faded)


def _closing_links(reading: Reading) -> str:
    lines = [_closing_link(chain) for chain in reading.chains[:_MOST_CHAINS]]
    more = len(reading.chains) - _MOST_CHAINS
    return "\n".join(lines + [f"+{more}"] * (more > 0))


def _closing_link(chain: AnyChain) -> str:
    unit = getattr(chain, "unit", "mm")
    text = tr(
        "{name}: links: {count}; closing link: {size} {unit}.",
        name=chain.name,
        count=len(chain.links),
        size=format_length(chain.nominal, unit, decimals=4),
        unit=unit,
    )
    try:
        return f"{text} {describe(chain, verify(chain), unit)}"
    except DimChainError as error:
        return f"{text} {error}"
