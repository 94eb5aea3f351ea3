"""Dialogs that stay open, with the reason shown, until their input is good."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.core import DimChainError
from DimChainWB.core.notation import (
    SAME_SIZE,
    format_length,
    parse_length,
    parse_tolerance,
    tolerance_at,
)
from DimChainWB.core.standards import is_ready_tolerance
from DimChainWB.document.storage.units import display_unit
from DimChainWB.gui.toolkit.qt import QtWidgets, run_modal
from DimChainWB.gui.toolkit.theme import amend_theme
from DimChainWB.gui.toolkit.widgets import BAD, Banner, button, column, row
from DimChainWB.i18n import tr


class Form(QtWidgets.QDialog):
    """Labelled fields over OK and Cancel. OK runs `submit`, which may raise DimChainError."""

    def __init__(self, title: str) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        amend_theme(self)
        self.setWindowTitle(title)
        self.fields = QtWidgets.QFormLayout()
        self.fields.setFieldGrowthPolicy(QtWidgets.QFormLayout.AllNonFixedFieldsGrow)
        self.error = Banner()
        self.buttons = QtWidgets.QDialogButtonBox(
            QtWidgets.QDialogButtonBox.Ok | QtWidgets.QDialogButtonBox.Cancel
        )
        self.buttons.accepted.connect(self._try_submit)
        self.buttons.rejected.connect(self.reject)
        self.body = column(self, self.fields, self.error, self.buttons, margin=10)
        self.body.addStrut(400)  # unlike a minimum width, this yields to fields that need more
        self._submit: Callable[[], object] = lambda: None

    def add(self, label: str, widget: Any) -> Any:
        self.fields.addRow(label, widget)
        return widget

    def add_text(self, label: str, text: str = "", hint: str = "") -> Any:
        edit = QtWidgets.QLineEdit(text)
        edit.setPlaceholderText(hint)
        return self.add(label, edit)

    def add_check(self, label: str, checked: bool) -> Any:
        box = QtWidgets.QCheckBox(label)
        box.setChecked(checked)
        return self.add("", box)

    def add_wide(self, widget: Any) -> Any:
        """A widget that takes the whole width, and the height that is left."""
        self.body.insertWidget(self.body.indexOf(self.error), widget, 1)
        return widget

    def run(self, submit: Callable[[], object]) -> bool:
        self._submit = submit
        accepted = bool(run_modal(self))
        self.deleteLater()
        return accepted

    def _try_submit(self) -> None:
        try:
            self._submit()
        except DimChainError as error:
            self.error.say(str(error), BAD)
        else:
            self.accept()


def number_in(text: str) -> float:
    try:
        return float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        raise DimChainError(tr("{text} is not a number.", text=repr(text))) from None


def numbers_in(text: str) -> list[float]:
    """Separated by spaces or semicolons; a comma separates only before a space."""
    return [number_in(part) for part in re.split(r",?\s+|;", text.strip()) if part]


def optional_number(text: str) -> float | None:
    return number_in(text) if text.strip() else None


def optional_length(text: str, unit: str) -> float | None:
    return parse_length(text, unit) if text.strip() else None


def length_text(length: float | None, unit: str | None = None) -> str:
    return "" if length is None else format_length(length, display_unit() if unit is None else unit)


def size_label(length: float) -> str:
    """Rounded, so only for reading."""
    return format_length(length, display_unit(), decimals=4)


def tolerance_changes(
    text: str, nominal: float, unit: str, *, typed: bool, kind: str = "any"
) -> dict[str, Any]:
    """The options that a tolerance cell's text stands for."""
    if not text:
        return {"fit": None}
    if not typed:
        tolerance_at(text, unit, nominal, kind=kind)  # refuses another size than the model's
    stated = parse_tolerance(text, unit, nominal, kind=kind)
    changes: dict[str, Any] = {"fit": stated.fit} if stated.fit else {}
    if stated.upper is not None:
        changes.update(upper=stated.upper, lower=stated.lower)
    if stated.fit and is_ready_tolerance(stated.fit):
        changes["fixed"] = True
    if stated.nominal is not None and abs(stated.nominal - nominal) > SAME_SIZE:
        changes["nominal"] = stated.nominal
    return changes


class FileForm(Form):
    """With a `suggested` ending the file is to be written, otherwise read."""

    def __init__(self, title: str, kinds: str, suggested: str = "") -> None:
        super().__init__(title)
        doc = FreeCAD.ActiveDocument
        stem = (
            Path(doc.FileName) if doc and doc.FileName else Path.home() / getattr(doc, "Name", "_")
        )
        self.path = QtWidgets.QLineEdit(str(stem.with_suffix(suggested)) if suggested else "")
        self._confirmed = ""

        def browse() -> None:
            dialogs = QtWidgets.QFileDialog
            ask = dialogs.getSaveFileName if suggested else dialogs.getOpenFileName
            if chosen := ask(self, title, self.path.text() or str(stem.parent), kinds)[0]:
                self.path.setText(chosen)
                self._confirmed = chosen
                self.file_chosen()

        self.browse = button(tr("Browse…"), browse)
        self.add(tr("File"), row(self.path, self.browse))
        self.body.addStrut(500)

    def file_chosen(self) -> None:
        """For a form that shows the file."""

    def target(self) -> str:
        path = self.path.text().strip()
        if path != self._confirmed and Path(path).is_file():
            self._confirmed = path
            raise DimChainError(tr("That file exists. Press OK again to replace it."))
        return path
