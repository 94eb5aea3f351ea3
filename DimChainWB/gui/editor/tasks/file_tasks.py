"""The commands that read or write files: reports, and tables in and out."""

from __future__ import annotations

from pathlib import Path

import FreeCAD
import FreeCADGui

from DimChainWB import api
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import Form
from DimChainWB.gui.toolkit.qt import QtCore, QtGui, QtWidgets
from DimChainWB.gui.toolkit.widgets import GOOD, button, choice_box, row
from DimChainWB.i18n import tr


class FileTasks:
    def __init__(self, editor: Host) -> None:
        self._editor = editor

    def report(self) -> None:
        doc = FreeCAD.ActiveDocument
        form = _FileForm(tr("Report"), "PDF (*.pdf);;HTML (*.html)", suggested=".pdf")
        subjects = [doc, *api.chains(doc).values(), *api.plans(doc).values()]
        names = [tr("All chains"), *(obj.Designation for obj in subjects[1:])]
        scope = form.add(tr("For"), choice_box(dict(enumerate(names))))
        if form.run(
            lambda: recorder.call("write_report", subjects[scope.currentData()], form.target())
        ):
            self._written(form.path.text())

    def export(self) -> None:
        doc, form = (
            FreeCAD.ActiveDocument,
            _FileForm(tr("Export table"), "CSV (*.csv)", suggested=".csv"),
        )
        scope = form.add(
            tr("For"), choice_box({0: tr("All chains"), 1: self._editor.chain.Designation})
        )
        to_sheet = form.add_check(tr("Into a spreadsheet of this document instead"), False)

        def submit() -> None:
            subject = self._editor.chain if scope.currentData() else doc
            recorder.call(
                "export_table", subject, *([] if to_sheet.isChecked() else [form.target()])
            )

        if form.run(submit) and not to_sheet.isChecked():
            self._written(form.path.text())

    def import_(self) -> None:
        doc = FreeCAD.ActiveDocument
        sheets = [
            obj for obj in FreeCADGui.Selection.getSelection() if obj.TypeId == "Spreadsheet::Sheet"
        ]
        if sheets:
            self._editor.attempt(
                lambda: self._editor.show_object(recorder.call("import_table", doc, sheets[0])[0])
            )
            return
        form = _FileForm(tr("Import table"), tr("Tables") + " (*.csv *.tsv *.txt *.xlsx)")
        encodings = {
            "": tr("Automatic"),
            "windows-1251": "Windows-1251",
            "windows-1252": "Windows-1252",
        }
        encoding, sheet = (
            form.add(tr("Encoding"), choice_box(encodings)),
            form.add_text(tr("Sheet"), hint=tr("Automatic")),
        )

        def submit() -> None:
            stated = {"encoding": encoding.currentData(), "sheet": sheet.text().strip()}
            chains = recorder.call(
                "import_table", doc, form.path.text(), **{k: v for k, v in stated.items() if v}
            )
            self._editor.show_object(chains[0])

        form.run(submit)

    def paste(self) -> None:
        text = QtWidgets.QApplication.clipboard().text()
        self._editor.attempt(lambda: recorder.call("paste_links", self._editor.chain, text))

    def _written(self, path: str) -> None:
        def show() -> None:
            QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(path))

        message = self._editor.message
        message.say(
            tr("Written: {path}", path=path),
            GOOD,
            [(tr("Open"), show), (tr("Close"), message.clear)],
        )


class _FileForm(Form):
    """With a `suggested` ending the file is to be written, otherwise read."""

    def __init__(self, title: str, kinds: str, suggested: str = "") -> None:
        super().__init__(title)
        doc = FreeCAD.ActiveDocument
        stem = Path(doc.FileName) if doc.FileName else Path.home() / doc.Name
        self.path = QtWidgets.QLineEdit(str(stem.with_suffix(suggested)) if suggested else "")
        self._confirmed = ""

        def browse() -> None:
            dialogs = QtWidgets.QFileDialog
            ask = dialogs.getSaveFileName if suggested else dialogs.getOpenFileName
            if chosen := ask(self, title, self.path.text() or str(stem.parent), kinds)[0]:
                self.path.setText(chosen)
                self._confirmed = chosen

        self.add(tr("File"), row(self.path, button(tr("Browse…"), browse)))
        self.setMinimumWidth(520)

    def target(self) -> str:
        path = self.path.text().strip()
        if path != self._confirmed and Path(path).is_file():
            self._confirmed = path
            raise api.DimChainError(tr("That file exists. Press OK again to replace it."))
        return path
