"""Tells the editor when documents or the selection change."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.registry import PROXIED, type_of
from DimChainWB.gui.toolkit.qt import QtCore

_SETTLE_MILLISECONDS = 20
_SHOWN = ("Shape", "Placement", "Visibility", "LinkedObject", "PlacementList", "ScaleVector")


class Watcher:
    """Many changes in a row lead to one call of `changed`, after the last."""

    def __init__(
        self, changed: Callable[[], None], leaving: Callable[[], None], selected: Callable[[], None]
    ) -> None:
        self._leaving = leaving
        self._document = FreeCAD.ActiveDocument and FreeCAD.ActiveDocument.Name
        self._changed, self._selected = _timer(changed), _timer(selected)
        self._watching = False
        self.revision = 0  # counts the changes to what the 3D view shows
        self._edits = 0

    @property
    def state(self) -> object:
        """Stays equal only while no document can have changed."""
        return self._edits if self._watching else object()

    def start(self) -> None:
        if not self._watching:
            self._edits += 1
            FreeCAD.addDocumentObserver(self)
            FreeCADGui.Selection.addObserver(self, 0)
        self._watching = True

    def stop(self) -> None:
        if self._watching:
            FreeCAD.removeDocumentObserver(self)
            FreeCADGui.Selection.removeObserver(self)
        self._watching = False

    def touch(self, *_: Any) -> None:
        self._changed.start()

    def _edited(self, *_: Any) -> None:
        self._edits += 1
        self.touch()

    slotRecomputedDocument = slotUndoDocument = slotRedoDocument = _edited

    def slotChangedObject(self, obj: DocumentObject, name: str = "Shape") -> None:
        self.revision += name in _SHOWN and type_of(obj) not in PROXIED
        self._edited()

    slotDeletedObject = slotCreatedObject = slotChangedObject

    def slotActivateDocument(self, doc: Document) -> None:
        if doc.Name != self._document:
            self._document = doc.Name
            self._leaving()
        self._edited()

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc.Name == self._document:
            self._document = None
            self._leaving()
        self._edited()

    def addSelection(self, *_: Any) -> None:
        self._selected.start()


def _timer(action: Callable[[], None]) -> Any:
    timer = QtCore.QTimer()
    timer.setSingleShot(True)
    timer.setInterval(_SETTLE_MILLISECONDS)
    timer.timeout.connect(action)
    return timer
