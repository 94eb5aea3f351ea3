"""Choose fit: the purpose on the left, and the candidates side by side on the right."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.fits import Fit, Suggestions
from DimChainWB.core.fits.joint import HOLE, SHAFT
from DimChainWB.document import DocumentObject
from DimChainWB.document.editing.fit_choosing import FitChoice, reasons
from DimChainWB.document.finding.mates import Mating
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange import zone_diagram
from DimChainWB.gui.dialogs.fit_purposes import PurposeFields
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import Form, size_label
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtWidgets, position_of
from DimChainWB.gui.toolkit.widgets import BAD, Chart, Table, choice_box, page, row, text_label
from DimChainWB.i18n import tr

_TYPING_PAUSE = 100  # ms
_HEADER_WIDTH = 35  # characters, at least
_MOST_COLUMNS_WITH_RANGES = 4  # more are too narrow for two figures


class Candidates(QtWidgets.QWidget):
    """The diagram, with a column of figures under each fit. A click on either chooses it."""

    def __init__(self, chosen: Callable[[], object]) -> None:
        super().__init__()
        self.fits: Sequence[Fit] = ()
        self.chart, self.caption, self.table = Chart(), text_label(), Table([], elastic=None)
        self.chart.setMinimumHeight(170)
        self.chart.mousePressEvent = self._clicked
        self.table.verticalHeader().setHighlightSections(False)
        self.table.verticalHeader().show()
        self.table.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        self.table.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectColumns)
        self.table.fit_columns = lambda: None  # type: ignore[method-assign]
        self.table.itemSelectionChanged.connect(self._draw)
        self.table.itemSelectionChanged.connect(chosen)
        layout = QtWidgets.QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.caption, 0, 0)
        layout.addWidget(self.chart, 0, 1)
        layout.addWidget(self.table, 1, 0, 1, 2)

    @property
    def fit(self) -> Fit | None:
        place = self.table.currentColumn()
        return self.fits[place] if 0 <= place < len(self.fits) else None

    def show_fits(self, found: Suggestions | None, preferring: str | None) -> None:
        table, self.fits = self.table, found.candidates if found else ()
        rows = _figures(found) if found else {}
        table.blockSignals(True)
        table.clear()
        table.setColumnCount(len(self.fits))
        table.setHorizontalHeaderLabels([fit.name for fit in self.fits])
        table.setRowCount(len(rows))
        table.setVerticalHeaderLabels(list(rows))
        for number, cells in enumerate(rows.values()):
            for place, (fit, text) in enumerate(zip(self.fits, cells, strict=True)):
                tip = " ".join(reasons(fit))
                item = table.put(number, place, text, tip=tip, colour="" if fit.ok else BAD)
                item.setTextAlignment(Qt.AlignCenter)
        names = [fit.name for fit in self.fits]
        table.selectColumn(names.index(preferring) if preferring in names else 0)
        table.blockSignals(False)
        least = self.fontMetrics().averageCharWidth() * _HEADER_WIDTH
        width = max(least, table.verticalHeader().sizeHint().width())
        # With one width, the chart's zones stand over their columns.
        for widget in (self.caption, table.verticalHeader()):
            widget.setFixedWidth(width)
        heights = table.horizontalHeader().sizeHint().height() + table.verticalHeader().length()
        table.setFixedHeight(min(heights, 260) + 2 * table.frameWidth())
        table.setVisible(bool(rows))
        self._draw()

    def _draw(self) -> None:
        unit, fit = display_unit(), self.fit
        self.caption.setText(zone_diagram.caption(fit, unit) if fit else "")
        place = self.table.currentColumn()
        self.chart.draw(zone_diagram.zones(self.fits, place, unit) if fit else None)

    def _clicked(self, event: Any) -> None:
        self.table.selectColumn(position_of(event).x() * len(self.fits) // self.chart.width())


class FitDialog(Form):
    """`matings` are those of one click; `lit` is told which is on show."""

    def __init__(
        self, matings: Sequence[Mating], basis: str, lit: Callable[[Mating], object]
    ) -> None:
        super().__init__(tr("Choose fit"))
        self.chain: DocumentObject | None = None
        self._matings, self._basis, self._lit = matings, basis, lit
        self._found: Suggestions | None = None
        self._clicked: str | None = None  # the user's own choice outlasts a change of the fields
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_TYPING_PAUSE)
        self._timer.timeout.connect(self._suggest)

        self.mate = self.add(tr("Joint"), choice_box(dict(enumerate(map(_title, matings)))))
        self.mate.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.candidates = Candidates(self._take_click)
        self.notes = QtWidgets.QPlainTextEdit()
        self.notes.setReadOnly(True)
        self.notes.setFixedHeight(8 * self.fontMetrics().lineSpacing() + 12)
        self.resize_model = QtWidgets.QCheckBox()
        self.resize_model.toggled.connect(lambda *_: self._explain())
        self._left = QtWidgets.QScrollArea()
        self._left.setWidgetResizable(True)
        self._left.setFrameShape(QtWidgets.QFrame.NoFrame)
        sides = row(self._left, page(self.candidates, self.notes, self.resize_model))
        sides.setStretch(1, 1)
        self.add_wide(page(sides))
        self._show_mating()
        self.mate.currentIndexChanged.connect(lambda *_: self._show_mating())
        self.resize(1120, 620)

    def ask(self) -> DocumentObject | None:
        """The chain, unless the user cancels."""
        self.run(self._choose)
        return self.chain

    def _show_mating(self) -> None:
        mating = self._matings[self.mate.currentIndex()]
        self._choice = FitChoice(mating)
        self.purpose = PurposeFields(self._choice, self._basis, self._timer.start)
        self.purpose.inputs["purpose"].currentIndexChanged.connect(self._forget_click)
        self._left.setWidget(self.purpose)
        self.purpose.setAutoFillBackground(False)  # the system's colour is light under any theme
        self._lit(mating)
        self._suggest()

    def _suggest(self) -> None:
        self._timer.stop()
        self.purpose.show_rows()
        self._left.setMinimumWidth(
            max(self._left.minimumWidth(), self.purpose.sizeHint().width() + 20)
        )
        self.error.clear()
        try:
            options = self.purpose.options()
            basis = options.pop("basis", HOLE)
            self._found = self._choice.suggest(self.purpose.purpose(), basis, options)
        except DimChainError as error:
            self._found = None
            self.error.say(str(error), BAD)
        self.candidates.show_fits(self._found, self._clicked)
        self._explain()

    def _take_click(self) -> None:
        self._clicked = self.candidates.fit.name if self.candidates.fit else None
        self._explain()

    def _forget_click(self, *_: object) -> None:
        self._clicked = None

    def _explain(self) -> None:
        found, fit = self._found, self.candidates.fit
        moved = self._choice.remodelled(fit) if fit else {}
        sizes = " / ".join(dict.fromkeys(f"Ø{size_label(s.nominal)}" for s in moved.values()))
        files = ", ".join(self._other_files(fit)) if fit else ""
        text = tr("Change {files} to {sizes}") if files else tr("Change the model to {sizes}")
        self.resize_model.setText(text.format(files=files, sizes=sizes).replace("&", "&&"))
        self.resize_model.setVisible(bool(moved))
        if found is None or fit is None:
            self.notes.clear()
            return
        offsets = () if self.resize_model.isChecked() else self._choice.offset_notes(fit)
        lines = " ".join(reasons(fit)), " ".join((*found.notes, *offsets)), found.source
        self.notes.setPlainText("\n".join(line for line in lines if line.strip()))

    def _other_files(self, fit: Fit) -> list[str]:
        """Those that a change of the model would reach."""
        mating = self._choice.mating
        docs = {
            mating.faces[side].instance.source.Document for side in self._choice.remodelled(fit)
        }
        return sorted(doc.Label for doc in docs if doc is not mating.doc)

    def _choose(self) -> None:
        if self._timer.isActive():
            self._suggest()
        purpose, options, fit = self.purpose.purpose(), self.purpose.options(), self.candidates.fit
        if fit is not None and (fit.ok or fit.name == self._clicked):
            options["fit"] = fit.name
        if fit is not None and self.resize_model.isVisible() and self.resize_model.isChecked():
            options |= {"resize": True} | ({"other_files": True} if self._other_files(fit) else {})
        self.chain = recorder.call("choose_fit", self._choice.mating.picks, purpose, **options)


def _title(mating: Mating) -> str:
    shaft, hole = (
        f"{mating.faces[side].instance.label} Ø{size_label(mating.diameter(side))}"
        if side in mating.faces
        else tr("(not modelled)")
        for side in (SHAFT, HOLE)
    )
    return tr("{shaft} in {hole}", shaft=shaft, hole=hole)


def _figures(found: Suggestions) -> dict[str, list[str]]:
    """Rows by their headers, with a cell for each candidate."""
    unit, fits = display_unit(), found.candidates
    fine = zone_diagram.fine_unit(unit)
    least, greatest = zip(*(fit.clearance() for fit in fits), strict=True)
    rows = {
        tr("Least clearance, {unit}", unit=fine): [zone_diagram.signed(x, unit) for x in least],
        tr("Greatest, {unit}", unit=fine): [zone_diagram.signed(x, unit) for x in greatest],
    }
    for temperature in (t for t in found.temperatures if t != 20):
        ends = [[zone_diagram.signed(x, unit) for x in fit.clearance(temperature)] for fit in fits]
        at = {"t": temperature, "unit": fine}
        if len(fits) <= _MOST_COLUMNS_WITH_RANGES:
            rows[tr("At {t:g} °C, {unit}", **at)] = [" … ".join(both) for both in ends]
        else:
            rows[tr("Least at {t:g} °C, {unit}", **at)] = [both[0] for both in ends]
            rows[tr("Greatest at {t:g} °C, {unit}", **at)] = [both[1] for both in ends]
    if pressings := [fit.pressing for fit in fits if fit.pressing]:
        rows[tr("Slips at, N·m")] = [f"{p.loosest.torque:.1f}" for p in pressings]
        rows[tr("Greatest pressure, MPa")] = [f"{p.tightest.pressure:.1f}" for p in pressings]
        rows[tr("Pressing force, kN")] = [f"{p.force / 1000:.2f}" for p in pressings]
        rows[tr("Shrink on at, °C")] = [
            "" if p.shrink_temperature is None else str(math.ceil(p.shrink_temperature))
            for p in pressings
        ]
    if not all(fit.ok for fit in fits):
        rows[tr("Serves")] = [tr("Yes") if fit.ok else tr("No") for fit in fits]
    return rows
