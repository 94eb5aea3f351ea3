"""Filling in a feature control frame, laid out as on a drawing."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.geometric.drawing.frames import (
    CENTRING,
    FORMS,
    ORIENTATIONS,
    Reference,
    kind_names,
)
from DimChainWB.core.notation import unit_name
from DimChainWB.document import DocumentObject
from DimChainWB.document.editing.frame_editing import Place, plan_frame
from DimChainWB.document.geometric.mapping import frame_options
from DimChainWB.document.geometric.reading import PartMarks
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange.symbols.glyphs import symbol_of
from DimChainWB.gui.geometric.feature_form import FeatureForm
from DimChainWB.gui.geometric.size_field import SizeField
from DimChainWB.gui.toolkit.fitted import FittedBox, LengthEdit
from DimChainWB.gui.toolkit.forms import length_text, optional_length
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtGui, QtWidgets
from DimChainWB.gui.toolkit.recorder import call
from DimChainWB.gui.toolkit.theme import ink_of
from DimChainWB.gui.toolkit.widgets import choice_box, row, text_label
from DimChainWB.i18n import tr

_DEFAULTS: dict[str, Any] = {"datums": [], "modifier": None, "projected": None, "fixed": False}
_ICON = 48


class DatumCell:
    """One datum compartment. It offers the part's letters, and takes a typed A-B too."""

    def __init__(self, text: str) -> None:
        modifier = None
        with suppress(DimChainError):  # what cannot be read is shown as it is, to be mended
            letters, modifier = Reference.read(text)
            text = "-".join(letters)
        self.letters, self.modifier = FittedBox("A-B"), _modifier_box(modifier)
        self.letters.setEditable(True)
        self.letters.setCompleter(None)
        self.letters.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
        self.letters.setEditText(text)

    def offer(self, choices: list[str]) -> None:
        text = self.letters.currentText()
        self.letters.clear()
        self.letters.addItems(["", *choices])
        self.letters.setEditText(text)

    def text(self) -> str:
        letters, modifier = self.letters.currentText().strip(), self.modifier.currentData()
        return f"{letters}({modifier})" if letters and modifier else str(letters)


class FrameForm(FeatureForm):
    def __init__(self, frame: DocumentObject | None = None) -> None:
        title = tr("Frame {name}", name=frame.Designation) if frame else tr("New frame")
        super().__init__(title, frame)
        self._unit = display_unit()
        self._saved = saved = frame_options(frame) if frame else _DEFAULTS
        self._is_round = False
        self.kind = choice_box(kind_names(), saved.get("kind"))
        self.kind.setMaxVisibleItems(self.kind.count())
        self.kind.setIconSize(QtCore.QSize(20, 20))
        for number, kind in enumerate(kind_names()):
            self.kind.setItemIcon(number, _icon(kind, ink_of(self.features)))
        self.diameter = text_label("Ø", wrap=False)
        policy = self.diameter.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.diameter.setSizePolicy(policy)
        self.value = self._length(saved.get("value"))
        self.modifier = _modifier_box(saved["modifier"])
        self.projected = self._length(saved["projected"])
        self.cells = [DatumCell(text) for text in [*saved["datums"], "", "", ""][:3]]
        self.fields.addRow(self._compartments())
        self.size_field = self.add(tr("Size tolerance"), SizeField())
        self.fixed = self.add_check(tr("Fixed: Allocate keeps its value"), saved["fixed"])
        self.start()
        self.value.setFocus()

    def show_place(self, place: Place, marks: PartMarks) -> None:
        self._is_round = place.reader.face(place.own, place.faces[0]).is_round
        self.size_field.show_place(place, marks)
        datums = sorted(marks.datums, key=lambda datum: datum.letter)
        common = [
            f"{one.letter}-{other.letter}"
            for number, one in enumerate(datums)
            for other in datums[number + 1 :]
            if one.features[0].coincides(other.features[0])
        ]
        for cell in self.cells:
            cell.offer([datum.letter for datum in datums] + common)

    def check(self, *_: Any) -> None:
        kind = self.kind.currentData()
        self.diameter.setVisible(self._is_round and kind in ("position", *CENTRING, *ORIENTATIONS))
        for cell in self.cells:
            cell.letters.setEnabled(kind not in FORMS)
            cell.modifier.setEnabled(kind not in FORMS)
        super().check()

    def plan(self) -> object:
        name = {} if self.obj else {"name": None}
        return plan_frame(self.obj, self.new_picks, self._options() | name)

    def save(self) -> None:
        options = self._options()
        changes = {key: v for key, v in options.items() if v != self._saved.get(key)}
        if self.obj is None:
            call("add_frame", self.picks, changes.pop("kind"), changes.pop("value"), **changes)
        else:
            call("edit_frame", self.obj, **self.picks_option, **changes)

    def _options(self) -> dict[str, Any]:
        if (value := self._read(self.value, "value")) is None:
            raise DimChainError(tr("Type the tolerance, in {unit}.", unit=unit_name(self._unit)))
        return {
            "kind": self.kind.currentData(),
            "value": value,
            "datums": [c.text() for c in self.cells if c.text() and c.letters.isEnabled()],
            "modifier": self.modifier.currentData() or None,
            "projected": self._read(self.projected, "projected"),
            "fixed": self.fixed.isChecked(),
            **self.size_field.options(),
        }

    def _read(self, edit: Any, option: str) -> float | None:
        """A length that was not retyped keeps its digits, which inches may not show."""
        saved = self._saved.get(option)
        is_kept = edit.text() == length_text(saved, self._unit)
        return saved if is_kept else optional_length(edit.text(), self._unit)

    def _length(self, length: float | None) -> Any:
        edit = LengthEdit(length_text(length, self._unit))
        edit.setPlaceholderText(self._unit)
        return edit

    def _compartments(self) -> Any:
        self.projected.setToolTip(tr("The length of a projected zone"))
        contents = {
            tr("Kind"): row(self.kind),
            tr("Tolerance"): row(self.diameter, self.value, self.modifier, "P", self.projected),
        }
        headings = tr("Primary"), tr("Secondary"), tr("Tertiary")
        for heading, cell in zip(headings, self.cells, strict=True):
            contents[heading] = row(cell.letters, cell.modifier)
        grid, line = QtWidgets.QGridLayout(), f"2px solid {ink_of(self.features).name()}"
        grid.setSpacing(0)
        for number, (heading, layout) in enumerate(contents.items()):
            box = QtWidgets.QFrame()
            box.setObjectName("compartment")
            shared = "; border-left: none" * bool(number)
            box.setStyleSheet(f"#compartment {{border: {line}{shared}}}")
            layout.setContentsMargins(4, 4, 4, 4)
            box.setLayout(layout)
            grid.addWidget(text_label(heading, wrap=False), 0, number, Qt.AlignHCenter)
            grid.addWidget(box, 1, number)
        grid.setColumnStretch(0, 1)
        return grid


def _modifier_box(current: str | None) -> Any:
    box = choice_box({"": "", "M": "M", "L": "L"}, current or "", sample="M")
    box.setToolTip(tr("M: at maximum material. L: at least material."))
    return box


def _icon(kind: str, ink: Any) -> Any:
    picture = QtGui.QPixmap(_ICON, _ICON)
    picture.fill(Qt.transparent)
    painter, scale = QtGui.QPainter(picture), _ICON / 1.7
    painter.setRenderHint(QtGui.QPainter.Antialiasing)
    painter.setPen(QtGui.QPen(ink, _ICON / 14))
    for stroke in symbol_of(kind):
        points = [QtCore.QPointF(_ICON / 2 + x * scale, _ICON / 2 - y * scale) for x, y in stroke]
        painter.drawPolyline(QtGui.QPolygonF(points))
    painter.end()
    return QtGui.QIcon(picture)
