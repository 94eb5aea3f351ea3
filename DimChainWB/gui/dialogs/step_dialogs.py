"""Choosing a STEP file, and the account of what came in with it."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from DimChainWB.api import ImportedStep, StepItem
from DimChainWB.core import DimChainError
from DimChainWB.document import Document
from DimChainWB.document.geometric.faces import faces_of, whole_faces
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.storage.registry import (
    DATUM,
    FRAME,
    SIZE,
    SYMBOL,
    objects_of,
    symbols_of,
    type_of,
)
from DimChainWB.document.symbols.model_figures import instance_of
from DimChainWB.document.write_back.annotations import view_of
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import FileForm, Form
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets
from DimChainWB.gui.toolkit.widgets import Table, button, text_label
from DimChainWB.i18n import tr

_WIDTH, _HEIGHT = 680, 460


class StepFileDialog(FileForm):
    def __init__(self) -> None:
        super().__init__(tr("Import STEP"), "STEP (*.stp *.step *.STP *.STEP *.p21)")
        self.imported: ImportedStep | None = None

    def import_file(self) -> None:
        """Into the active document, or else into a new one, which a failure closes again."""
        if not (path := self.path.text().strip()):
            raise DimChainError(tr("Choose a STEP file."))
        is_new = FreeCAD.ActiveDocument is None
        doc = FreeCAD.newDocument() if is_new else FreeCAD.ActiveDocument
        was_empty = not doc.Objects
        QtWidgets.QApplication.setOverrideCursor(Qt.WaitCursor)
        try:
            self.imported = recorder.call("import_step", doc, path)
        finally:
            QtWidgets.QApplication.restoreOverrideCursor()
            if is_new and self.imported is None:
                FreeCAD.closeDocument(doc.Name)
        if view := view_of(doc):
            if was_empty and (outlook := _facing_symbols(doc)):
                view.setCameraOrientation(outlook)
            view.fitAll()


class StepAccountDialog(Form):
    """What was left out comes first. A selected row lights its faces."""

    def __init__(self, imported: ImportedStep) -> None:
        super().__init__(tr("Imported from STEP"))
        window = FreeCADGui.getMainWindow().geometry()
        self.resize(_WIDTH, _HEIGHT)
        self.move(window.right() - _WIDTH, window.center().y() - _HEIGHT // 2)  # beside the model
        self.buttons.setStandardButtons(QtWidgets.QDialogButtonBox.Ok)
        self.summary = text_label(_summary(imported))
        self.fields.addRow(self.summary)
        plain = (item for item in imported.placed if not item.reason)
        self._items = [*imported.skipped, *imported.remarks, *plain]
        headings = [tr("Part"), tr("In the file"), tr("On the model"), tr("Outcome")]
        self.table = self.add_wide(Table(headings, elastic=3))
        self.table.setWordWrap(True)
        self.table.setColumnHidden(0, len({item.part for item in self._items} - {None}) < 2)
        self.copy = button(tr("Copy the list"), self._copy)
        self.buttons.addButton(self.copy, QtWidgets.QDialogButtonBox.ActionRole)
        self.table.show_rows(list(map(_cells, self._items)))
        self.table.verticalHeader().setSectionResizeMode(QtWidgets.QHeaderView.ResizeToContents)
        self.table.itemSelectionChanged.connect(self._light_faces)
        self.finished.connect(lambda *_: FreeCADGui.Selection.clearSelection())

    def _copy(self) -> None:
        lines = ("\t".join(cells).strip() for cells in self.table.texts())
        QtWidgets.QApplication.clipboard().setText("\n".join([self.summary.text(), *lines]))

    def _light_faces(self) -> None:
        FreeCADGui.Selection.clearSelection()
        mark = self._items[self.table.currentRow()].mark
        for instance in filter(None, map(instance_of, symbols_of(mark) if mark else ())):
            for face in whole_faces(index_of(instance), faces_of(mark)):
                FreeCADGui.Selection.addSelection(instance.root, instance.path + face)


def _facing_symbols(doc: Document) -> tuple[float, ...]:
    """The camera's quaternion from which the first part's symbols read upright; empty if none."""
    for symbol in objects_of(doc, SYMBOL):
        if instance := instance_of(symbol):
            own = FreeCAD.Rotation(symbol.Along, symbol.Normal.cross(symbol.Along), symbol.Normal)
            return tuple(FreeCAD.Placement(instance.matrix).Rotation.multiply(own).Q)
    return ()


def _summary(imported: ImportedStep) -> str:
    kinds = [type_of(item.mark) for item in imported.placed if item.mark]
    lines = [tr("Parts: {count}.", count=len(imported.parts))]
    if kinds:
        text = tr("Placed: datums {datums}, frames {frames}, sizes {sizes}.")
        lines.append(
            text.format(
                datums=kinds.count(DATUM), frames=kinds.count(FRAME), sizes=kinds.count(SIZE)
            )
        )
    if imported.remarks:
        lines.append(tr("Of those, with a remark: {count}.", count=len(imported.remarks)))
    if left := sum(item.number is not None for item in imported.skipped):
        lines.append(tr("Left out: {count}.", count=left))
    return " ".join(lines)


def _cells(item: StepItem) -> tuple[str, str, str, str]:
    what = item.what if item.number is None else f"{item.what}  #{item.number}"
    if item.mark is not None:
        outcome = f"{tr('Placed.')} {item.reason}".strip()
    else:
        outcome = (
            item.reason if item.number is None else tr("Left out. {reason}", reason=item.reason)
        )
    return getattr(item.part, "Label", ""), what, getattr(item.mark, "Designation", ""), outcome
