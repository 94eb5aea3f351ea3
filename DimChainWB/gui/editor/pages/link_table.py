"""The editor's table of links."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from DimChainWB.core.errors import about
from DimChainWB.core.geometric.rows import row_names
from DimChainWB.core.notation import format_deviations, format_length, parse_length
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.survey import SurveyedLink
from DimChainWB.document.measuring.drivers import driver_of
from DimChainWB.document.measuring.sources import (
    source_of,
)
from DimChainWB.document.storage.units import unit_of
from DimChainWB.gui.editor.geometric.reading import Line, Reading
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import number_in, tolerance_changes
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtGui, QtWidgets
from DimChainWB.gui.toolkit.widgets import BAD, Table, choice_box
from DimChainWB.i18n import tr

NAME, PART, NOMINAL, DIRECTION, KIND, CLASS, DEVIATIONS, FIXED, SHARE = range(9)
_AUTOMATIC = "auto"
BOXED = Qt.UserRole


def kind_names() -> dict[str, str]:
    return {"external": tr("outer"), "internal": tr("inner"), "step": tr("step"), "any": tr("any")}


class LinkTable(Table):
    """The chain's links, and under them the `lines` that frames and play add.

    Edits go to `attempt`, which runs them and shows any error.
    """

    def __init__(self, attempt: Callable[[Callable[[], object]], object]) -> None:
        headers = [tr("Name"), tr("Part"), tr("Size"), tr("Dir."), tr("Kind"), tr("Class")]
        super().__init__([*headers, tr("Deviations"), tr("Fixed"), tr("Share")], elastic=PART)
        self.rows: list[SurveyedLink] = []
        self.lines: list[Line] = []
        self.edit_line: Callable[[Line], object] = lambda line: None
        self.fix_line: Callable[[Line, bool], object] = lambda line, fixed: None
        self.paste: Callable[[], object] = lambda: None
        self._attempt = attempt
        self._choices = _ChoiceDelegate(self)
        for column in (DIRECTION, KIND):
            self.setItemDelegateForColumn(column, self._choices)
        self._boxes = _BoxDelegate(self)
        self.setItemDelegateForColumn(NOMINAL, self._boxes)
        self.itemChanged.connect(self._changed)
        self.cellDoubleClicked.connect(self._double_clicked)

    @property
    def selected(self) -> SurveyedLink | None:
        rows = self.selectionModel().selectedRows()
        return self.rows[rows[0].row()] if rows and rows[0].row() < len(self.rows) else None

    @property
    def selected_line(self) -> Line | None:
        rows = self.selectionModel().selectedRows()
        return self._line_at(rows[0].row()) if rows else None

    @property
    def is_being_edited(self) -> bool:
        return bool(self.state() == QtWidgets.QAbstractItemView.EditingState)

    def wants_key(self, event: Any) -> bool:
        return bool(event.matches(QtGui.QKeySequence.Paste)) or super().wants_key(event)

    def keyPressEvent(self, event: Any) -> None:
        if event.matches(QtGui.QKeySequence.Paste):
            self.paste()
        else:
            super().keyPressEvent(event)

    def show_reading(self, reading: Reading | None) -> None:
        self.rows, self.lines = (reading.found.rows, reading.lines) if reading else ([], [])
        self.blockSignals(True)
        self.clearSpans()
        self.setRowCount(len(self.rows) + len(self.lines))
        if reading is not None:
            self._linear = kind_of(reading.chain).is_linear
            shares = reading.status.check.contributions if reading.status.check else {}
            for number, row in enumerate(self.rows):
                self._show_row(number, row, shares.get(row.link.Designation))
                self._show_as_counted(number, row, reading)
            for number, line in enumerate(self.lines, len(self.rows)):
                self._show_line(number, line, shares.get(line.key), unit_of(reading.chain))
        self.blockSignals(False)
        self.fit_columns()

    def _show_row(self, number: int, row: SurveyedLink, share: float | None) -> None:
        link, size, unit = row.link, row.size, unit_of(row.link)
        problem = row.problem or link.Problem
        notes = [
            tr("Compensator") * link.Compensator,
            tr("Same class as {name}", name=link.SameAs) if link.SameAs else "",
        ]
        self.put(number, NAME, link.Designation, tip=". ".join(filter(None, notes)), editable=True)
        if link.Compensator:
            font = self.font()
            font.setItalic(True)
            font.setBold(True)
            self.item(number, NAME).setFont(font)
        if size is None:
            self.put(number, PART, tr("broken"), tip=problem, colour=BAD)
            self.put(number, NOMINAL, "?", tip=problem, colour=BAD)
        else:
            driver = driver_of(size)
            part = size.part or tr("typed")
            if driver and not size.parameter:
                part += f" · {driver.path.removeprefix('Constraints.')}"
            tip = problem or (tr("Driven by {parameter}", parameter=driver.label) if driver else "")
            self.put(number, PART, part, tip=tip, colour=BAD * bool(problem))
            nominal = (
                "Ø" * size.is_round
                + format_length(size.nominal, unit, decimals=4)
                + "°" * (unit == "deg")
            )
            self.put(number, NOMINAL, nominal, editable=not size.source.on_model)

        by_hand = tr("Set by hand"), tr("From the model")
        ratio = f"{row.ratio:+.4g}".replace("-", "−") + "*" * (not link.AutoRatio)
        if not self._linear:  # a sensitivity, known once the chain is verified
            ratio = "" if share is None else ratio.rstrip("*")
        self.put(number, DIRECTION, ratio, tip=by_hand[link.AutoRatio], editable=self._linear)
        kind = kind_names()[link.Kind] + "*" * (not link.AutoKind)
        self.put(number, KIND, kind, tip=by_hand[link.AutoKind], editable=True)

        hint = problem or tr("Type h7, ±0.1, +0.2/-0.1, 2768-m or 492-d25 (a bearing's bore)")
        known = link.HasTolerance and not problem
        zone = link.UpperDeviation.Value, link.LowerDeviation.Value
        self.put(number, CLASS, link.Fit, tip=hint, colour=BAD * bool(problem), editable=True)
        deviations = format_deviations(*zone, unit) * known if row.counts else tr("pushed shut")
        if link.ShimSet:
            deviations, hint = tr("shim set"), link.ShimSet
        self.put(number, DEVIATIONS, deviations, tip=hint, editable=row.counts and not link.ShimSet)
        fixed = self.put(number, FIXED, "", tip=tr("Bought or settled: never reallocated"))
        fixed.setCheckState(Qt.Checked if link.Fixed else Qt.Unchecked)
        self.put(number, SHARE, "" if share is None else f"{share:.0%}")

    def _show_as_counted(self, number: int, row: SurveyedLink, reading: Reading) -> None:
        """Where frames or 3D make something else of a link."""
        name, check = row.link.Designation, reading.status.check
        own = reading.rows.get(name)
        if name in reading.basic:
            tip = tr("Basic: the size is exact, and frames give its variation")
            self.item(number, NOMINAL).setData(BOXED, True)
            for column, text in ((CLASS, ""), (DEVIATIONS, tr("basic")), (FIXED, ""), (SHARE, "")):
                self.put(number, column, text, tip=tip)
        elif row.counts and source_of(row.link).from_fits and reading.spatial:
            self.put(number, DEVIATIONS, tr("as a joint"))
        elif own and own.kind == "float":
            zone = format_deviations(own.upper, own.lower, unit_of(row.link))
            self.put(number, DEVIATIONS, zone, tip=row_names()[own.kind])
        elif reading.spatial and check and self._linear and name in check.ratios:
            lever, cell = abs(check.ratios[name]), self.item(number, DIRECTION)
            if abs(lever - abs(row.ratio)) > 0.005:
                tip = tr("In 3D its tolerance counts {lever:.3g} times", lever=lever)
                sign = cell.text()[0] if lever else ""
                self.put(number, DIRECTION, f"{sign}{lever:.3g}", tip=tip, editable=True)

    def _show_line(self, number: int, line: Line, share: float | None, unit: str) -> None:
        places = [feature.label for feature in line.features]
        parts = " / ".join(dict.fromkeys(feature.part for feature in line.features))
        self.put(number, NAME, line.name, tip=line.description)
        self.put(number, PART, places[0] if len(places) == 1 else parts, tip=", ".join(places))
        self.put(number, NOMINAL, line.value, tip=line.description)
        self.put(number, KIND, row_names()[line.kind], tip=line.description)
        for first, covered in ((NOMINAL, DIRECTION), (KIND, CLASS)):
            self.put(number, covered, "")
            self.setSpan(number, first, 1, 2)
            cell = self.item(number, first)  # Qt would widen the first column for all its text
            width = self.fontMetrics().boundingRect(cell.text()).width() + 12
            cell.setSizeHint(QtCore.QSize(max(width - 30, 1), 1))
        adds = ""
        if line.adds is not None:
            upper, lower = (round(each, 4) for each in line.adds)
            adds = format_deviations(upper, lower, unit)
        self.put(number, DEVIATIONS, adds, tip=tr("What it adds to the worst case"))
        fixed = self.put(number, FIXED, "", tip=tr("Bought or settled: never reallocated"))
        if line.owner is not None and line.value:
            fixed.setCheckState(Qt.Checked if line.owner.Fixed else Qt.Unchecked)
        self.put(number, SHARE, "" if share is None else f"{share:.0%}")

    def _line_at(self, number: int) -> Line | None:
        number -= len(self.rows)
        return self.lines[number] if 0 <= number < len(self.lines) else None

    def _double_clicked(self, number: int, column: int) -> None:
        if (line := self._line_at(number)) and column != FIXED:
            QtCore.QTimer.singleShot(0, lambda: self.edit_line(line))

    def _changed(self, item: Any) -> None:
        if line := self._line_at(item.row()):
            is_fixed = item.checkState() == Qt.Checked
            QtCore.QTimer.singleShot(0, lambda: self.fix_line(line, is_fixed))
            return
        link, column = self.rows[item.row()].link, item.column()
        value = item.checkState() == Qt.Checked if column == FIXED else item.text().strip()

        def edit() -> None:
            with about(link.Designation):
                changes = _changes(link, column, value)
            recorder.call("edit_link", link, **changes)

        QtCore.QTimer.singleShot(0, lambda: self._attempt(edit))  # once the cell has closed


def _changes(link: DocumentObject, column: int, value: Any) -> dict[str, Any]:
    if column == NAME:
        return {"name": value}
    if column == NOMINAL:
        return {"nominal": parse_length(value, unit_of(link))}
    if column == DIRECTION:
        return {"ratio": None if value in ("", _AUTOMATIC) else number_in(value.rstrip("*"))}
    if column == KIND:
        return {"kind": None if value in ("", _AUTOMATIC) else value}
    if column == FIXED:
        return {"fixed": value}
    return tolerance_changes(
        value, link.Nominal.Value, unit_of(link), typed=not source_of(link).on_model, kind=link.Kind
    )


class _BoxDelegate(QtWidgets.QStyledItemDelegate):
    """Boxes a basic size, as a drawing does."""

    def paint(self, painter: Any, option: Any, index: Any) -> None:
        super().paint(painter, option, index)
        if index.data(BOXED):
            box = option.rect.adjusted(0, 1, 0, -3)
            box.setWidth(
                min(option.fontMetrics.boundingRect(index.data()).width() + 8, box.width())
            )
            is_selected = option.state & QtWidgets.QStyle.State_Selected
            ink = option.palette.highlightedText() if is_selected else option.palette.text()
            painter.save()
            painter.setPen(ink.color())
            painter.drawRect(box)
            painter.restore()


class _ChoiceDelegate(QtWidgets.QStyledItemDelegate):
    """Lists for the direction, which may also be typed, and for the kind."""

    def createEditor(self, parent: Any, option: Any, index: Any) -> Any:
        row = self.parent().rows[index.row()]
        automatic = {_AUTOMATIC: tr("From the model")}
        if index.column() == KIND:
            box = choice_box(
                automatic | kind_names(), _AUTOMATIC if row.link.AutoKind else row.link.Kind
            )
        else:
            box = choice_box(automatic | {"1": tr("+1 increasing"), "-1": tr("−1 decreasing")})
            box.setEditable(True)
            if not row.link.AutoRatio:
                box.setEditText(f"{row.ratio:.12g}")
            box.lineEdit().selectAll()  # or a typed 2 would make 1 into 12
        box.setParent(parent)
        box.setMinimumWidth(box.sizeHint().width())
        box.setProperty("before", box.currentText())
        box.activated.connect(lambda *_: QtCore.QTimer.singleShot(0, lambda: self._finish(box)))
        return box

    def setEditorData(self, box: Any, index: Any) -> None:
        """The box was filled when it was made."""

    def setModelData(self, box: Any, model: Any, index: Any) -> None:
        if box.currentText() != box.property("before"):
            box.setProperty("before", box.currentText())
            model.setData(index, box.itemData(box.findText(box.currentText())) or box.currentText())

    def _finish(self, box: Any) -> None:
        """A choice from the list ends the edit, unless Enter has ended it already."""
        if self.parent().is_being_edited:
            self.commitData.emit(box)
            self.closeEditor.emit(box, QtWidgets.QAbstractItemDelegate.NoHint)
