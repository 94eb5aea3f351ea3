"""How chains and links look in the tree. This module's name and the class's are saved in files."""

from __future__ import annotations

from functools import partial
from typing import Any

import FreeCAD

from DimChainWB.document import DocumentObject, unchecked
from DimChainWB.document.storage.registry import (
    CHAIN,
    HOLD,
    JOINT,
    LINK,
    PART_MARKS,
    PLAN,
    SYMBOLS,
    type_of,
)
from DimChainWB.gui import commands, icon_path
from DimChainWB.gui.toolkit.qt import QtCore
from DimChainWB.gui.view3d import dragging

_MODE = "Default"
_RETRY_MILLISECONDS = 20
_SAVED_WITHOUT_GUI = 1  # what FreeCAD leaves in Proxy


class ViewProvider:
    def attach(self, view: Any) -> None:
        self._view = view
        if type_of(view.Object) in PART_MARKS:  # without a display mode the tree greys it out
            from pivy import coin

            view.addDisplayMode(coin.SoGroup(), _MODE)

    def getDisplayModes(self, view: Any) -> list[str]:
        return [_MODE] if type_of(view.Object) in PART_MARKS else []

    def getIcon(self) -> str:
        obj = self._view.Object
        if type_of(obj) == PLAN:
            return icon_path("ProcessPlan")
        if type_of(obj) == SYMBOLS:
            return icon_path("Apply")
        if type_of(obj) in (HOLD, JOINT):
            return icon_path("Broken" if obj.Problem else "Hold")
        if type_of(obj) in PART_MARKS:
            return icon_path("Broken" if obj.Problem else obj.DimChainType)
        if type_of(obj) == LINK:
            return icon_path("Broken" if obj.Problem else "Link")
        return icon_path("DimChain" if obj.Status in ("holds", "incomplete", "") else "ChainFails")

    def updateData(self, obj: DocumentObject, name: str) -> None:
        if name in ("Status", "Problem"):
            obj.ViewObject.signalChangeIcon()

    def doubleClicked(self, view: Any) -> bool:
        if type_of(view.Object) in PART_MARKS:
            commands.show_mark_form(view.Object.DimChainType, view.Object)
        elif type_of(view.Object) not in (HOLD, SYMBOLS) and (editor := commands.show_editor()):
            editor.show_object(view.Object)
        return True

    def canDropObjects(self) -> bool:
        return False

    def canDragObjects(self) -> bool:
        return False

    def onDelete(self, view: Any, _: Any) -> bool:
        """Without this FreeCAD would ask about a chain's links, which always go with it."""
        return True

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


def attach(obj: DocumentObject) -> None:
    """Give an object its view provider, unless the file brought one."""
    if FreeCAD.GuiUp:
        dragging.install()
    if obj.Document.Restoring:  # the file's view data is read after its objects
        QtCore.QTimer.singleShot(0, partial(_attach_restored, obj.Document.Name, obj.Name))
    elif obj.ViewObject is not None and not isinstance(obj.ViewObject.Proxy, ViewProvider):
        provider = ViewProvider()
        provider.attach(obj.ViewObject)  # FreeCAD does so only for an object's first proxy
        obj.ViewObject.Proxy = provider


def _attach_restored(doc_name: str, name: str) -> None:
    if FreeCAD.isRestoring():  # its progress bar runs timers while the parts' files are still read
        QtCore.QTimer.singleShot(_RETRY_MILLISECONDS, partial(_attach_restored, doc_name, name))
        return
    doc = FreeCAD.listDocuments().get(doc_name)
    obj = doc and doc.getObject(name)
    if obj is None or obj.ViewObject is None:
        return
    if (
        obj.ViewObject.Proxy == _SAVED_WITHOUT_GUI
        and type_of(obj) != LINK
        and not unchecked.problem()
    ):
        from DimChainWB.gui.headless_files import restore_view

        restore_view(doc)
    attach(obj)
    if type_of(obj) == CHAIN and not unchecked.problem():
        from DimChainWB.document.geometric.loading import load_marks

        load_marks(doc)
