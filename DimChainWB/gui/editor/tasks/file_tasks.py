"""The commands that read or write files: reports, tables in and out, and STEP files in."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD
import FreeCADGui

from DimChainWB import api
from DimChainWB.exchange import TableWarning
from DimChainWB.gui.dialogs.import_dialog import ImportDialog
from DimChainWB.gui.dialogs.step_dialogs import StepAccountDialog, StepFileDialog
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import FileForm
from DimChainWB.gui.toolkit.qt import QtCore, QtGui, QtWidgets
from DimChainWB.gui.toolkit.widgets import GOOD, NOTE, choice_box
from DimChainWB.i18n import tr


class FileTasks:
    def __init__(self, editor: Host) -> None:
        self._editor = editor

    def report(self) -> None:
        doc = FreeCAD.ActiveDocument
        form = FileForm(tr("Report"), "PDF (*.pdf);;HTML (*.html)", suggested=".pdf")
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
            FileForm(tr("Export table"), "CSV (*.csv)", suggested=".csv"),
        )
        scope = form.add(
            tr("For"), choice_box({0: tr("All chains"), 1: self._editor.chain.Designation})
        )
        styles = {".": tr("1.5 with commas"), ",": tr("1,5 with semicolons")}
        is_comma = "," in (QtCore.QLocale.system().decimalPoint(), QtCore.QLocale().decimalPoint())
        decimal = form.add(tr("Numbers"), choice_box(styles, "," if is_comma else "."))
        to_sheet = form.add_check(tr("Into a spreadsheet of this document instead"), False)

        def submit() -> None:
            subject = self._editor.chain if scope.currentData() else doc
            if to_sheet.isChecked():
                recorder.call("export_table", subject)
            else:
                recorder.call("export_table", subject, form.target(), decimal=decimal.currentData())

        if form.run(submit) and not to_sheet.isChecked():
            self._written(form.path.text())

    def import_(self) -> None:
        doc, selected = FreeCAD.ActiveDocument, FreeCADGui.Selection.getSelection()
        dialog = ImportDialog(next((o for o in selected if o.TypeId == "Spreadsheet::Sheet"), None))

        def submit() -> None:
            source, options = dialog.arguments()
            with _table_warnings():  # the preview has shown them
                chains = recorder.call("import_table", doc, source, **options)
            dialog.remember()
            self._editor.show_object(chains[0])

        dialog.run(submit)

    def import_step(self) -> None:
        dialog = StepFileDialog()
        if dialog.run(dialog.import_file) and dialog.imported:
            StepAccountDialog(dialog.imported).run(lambda: None)

    def paste(self) -> None:
        text = QtWidgets.QApplication.clipboard().text()
        message = self._editor.message
        with _table_warnings() as said:
            self._editor.attempt(lambda: recorder.call("paste_links", self._editor.chain, text))
        if notes := [str(each.message) for each in said if each.category is TableWarning]:
            message.say("\n".join(notes), NOTE, [(tr("Close"), message.clear)])

    def _written(self, path: str) -> None:
        def show() -> None:
            QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(path))

        message = self._editor.message
        message.say(
            tr("Written: {path}", path=path),
            GOOD,
            [(tr("Open"), show), (tr("Close"), message.clear)],
        )


@contextmanager
def _table_warnings() -> Iterator[list[warnings.WarningMessage]]:
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", TableWarning)
        yield said
