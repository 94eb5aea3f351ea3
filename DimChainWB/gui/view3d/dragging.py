"""Moving a dimension or a symbol by dragging its text. Opening a document loads this."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, Any

import FreeCAD
import FreeCADGui

from DimChainWB.document import unchecked
from DimChainWB.document.storage.registry import DIMENSION, SYMBOL, objects_of
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtWidgets, position_of

if TYPE_CHECKING:
    from DimChainWB.gui.view3d.drag import Drag

_EVENT = QtCore.QEvent


@lru_cache(maxsize=1)
def install() -> None:
    """Watch the mouse in every view, from when it first comes to the front."""
    area = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea)
    area.subWindowActivated.connect(_watch)
    for window in area.subWindowList():
        _watch(window)


def _watch(window: Any) -> None:
    if window is not None and window.widget().inherits("Gui::View3DInventor"):
        canvas = window.findChild(QtWidgets.QGraphicsView)
        canvas.viewport().installEventFilter(_mouse())  # Qt keeps a filter only once


@lru_cache(maxsize=1)
def _mouse() -> _Mouse:
    return _Mouse()


class _Mouse(QtCore.QObject):
    """It comes before FreeCAD's navigation, some styles of which turn the model on a drag."""

    _drag: Drag | None = None

    def eventFilter(self, viewport: Any, event: Any) -> bool:
        kind, drag = event.type(), self._drag
        if kind == _EVENT.MouseButtonPress and drag is None:
            if event.buttons() == Qt.LeftButton and event.modifiers() == Qt.NoModifier:
                self._drag = _drag_at(_pixel(viewport, event))
            return self._drag is not None
        if drag is None:
            return False
        if kind == _EVENT.MouseMove:
            drag.move_to(_pixel(viewport, event))
        elif kind in (_EVENT.MouseButtonRelease, _EVENT.MouseButtonPress):
            self._drag = None
            drag.end(keep=kind == _EVENT.MouseButtonRelease)  # a second button cancels
        else:
            return False
        return True


def _drag_at(pixel: tuple[int, int]) -> Drag | None:
    doc = FreeCAD.ActiveDocument
    marks = [*objects_of(doc, DIMENSION), *objects_of(doc, SYMBOL)] if doc else []
    dimensions = [each for each in marks if each.Visibility]
    if not dimensions or unchecked.problem() or FreeCADGui.ActiveDocument.getInEdit():
        return None
    from DimChainWB.gui.view3d.drag import drag_at

    return drag_at(FreeCADGui.ActiveDocument.ActiveView, dimensions, pixel)


def _pixel(viewport: Any, event: Any) -> tuple[int, int]:
    """As Coin counts: in device pixels, from the bottom."""
    at, scale = position_of(event), viewport.devicePixelRatioF()
    return round(at.x() * scale), round((viewport.height() - 1 - at.y()) * scale)
