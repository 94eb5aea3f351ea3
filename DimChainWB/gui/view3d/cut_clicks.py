"""Clicks on the caps of a cut, where faces are seen edge-on.

Caps belong to no object, so FreeCAD selects nothing there and passes the event on to here. What
lies behind the cut it picks itself, and Coin leaves out what is clipped.
"""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np
from pivy import coin

from DimChainWB.core.arrays import Floats
from DimChainWB.document import Document, MaybeNone
from DimChainWB.document.sections.cutting import Cut, Hit
from DimChainWB.document.storage.theme import BLACK, Colour
from DimChainWB.gui.toolkit.qt import QtCore
from DimChainWB.gui.view3d.flat_nodes import flat_group, joined_lines
from DimChainWB.gui.view3d.overlay import Layer

_REACH = 10  # pixels from a line
_EDGE_ON = 1e-3  # the cosine between the line of sight and the normal, below which there is no hit
_HOVERED: Colour = (1.0, 0.9, 0.0)
_SELECTED: Colour = (0.1, 0.8, 0.1)


class CutClicks:
    """Selects faces by their lines in a cut, and lights what is pointed at or was selected."""

    def __init__(self, doc: Document, view: Any) -> None:
        self._doc, self._view = doc, view
        self._cut: Cut | MaybeNone = None
        self._caps: Any = None
        self._hovered: Hit | None = None
        self._selected: list[Hit] = []
        self._lit = Layer()
        self._callbacks = [
            (coin.SoLocation2Event.getClassTypeId(), self._moved),
            (coin.SoMouseButtonEvent.getClassTypeId(), self._pressed),
        ]
        for kind, callback in self._callbacks:
            view.addEventCallbackPivy(kind, callback)

    def serve(self, cut: Cut, caps: Any) -> None:
        """Until `rest`. `caps` is the node that draws the cut."""
        self._cut, self._caps = cut, caps
        FreeCADGui.Selection.addObserver(self, 0)

    def rest(self) -> None:
        FreeCADGui.Selection.removeObserver(self)
        self._cut = self._caps = self._hovered = None
        self._selected = []
        self._lit.clear()

    def unhook(self) -> None:
        """Needed only if the view stays open."""
        for kind, callback in self._callbacks:
            self._view.removeEventCallbackPivy(kind, callback)

    def clearSelection(self, *_: Any) -> None:
        self._selected = []
        self._light_soon()

    def _moved(self, node: Any) -> None:
        hit, before = self._hit(node), self._hovered
        self._hovered = hit = hit if hit and hit.face is not None else None
        if (hit and (hit.cap, hit.face)) != (before and (before.cap, before.face)):
            self._light_soon()
            if hit:  # the line alone does not tell which of two touching parts is meant
                name = f"{hit.cap.solid.instance.label}.{hit.pick[1].rpartition('.')[2]}"
                FreeCADGui.getMainWindow().statusBar().showMessage(name, 3000)

    def _pressed(self, node: Any) -> None:
        event = node.getEvent()
        if event.getButton() != event.BUTTON1 or (hit := self._hit(node)) is None:
            return
        released, adding = event.getState() == event.UP, bool(event.wasCtrlDown())
        if released:
            node.setHandled()  # or FreeCAD takes it for a click on nothing, and deselects
        if released != adding:  # from 1.0, FreeCAD keeps a release with Ctrl to itself
            self._select(hit, adding)

    def _select(self, hit: Hit, adding: bool) -> None:
        selection, (root, path) = FreeCADGui.Selection, hit.pick
        if not adding:
            selection.clearSelection()
            self._selected = []
        if same := [each for each in self._selected if each.pick == (root, path)]:
            self._selected.remove(same[0])
            selection.removeSelection(root.Document.Name, root.Name, path)
        else:
            self._selected.append(hit)
            point = self._cut.plane.point_at(*hit.point)
            selection.addSelection(root.Document.Name, root.Name, path, *point)
        self._light_soon()

    def _hit(self, node: Any) -> Hit | None:
        picked = node.getPickedPoint()
        if self._cut is None or picked is None or not picked.getPath().containsNode(self._caps):
            return None
        # Coin's own point snaps to the nearest line, which loses the side that was clicked.
        x, y = node.getEvent().getPosition().getValue()
        reach = round(_REACH * FreeCADGui.getMainWindow().devicePixelRatioF())
        point, beside = self._in_plane(x, y), self._in_plane(x + reach, y)
        if point is None or beside is None:
            return None
        hit = self._cut.hit(point, float(np.linalg.norm(beside - point)))
        return hit if hit and hit.cap.solid.is_current else None

    def _in_plane(self, x: int, y: int) -> Floats | None:
        """Where the line of sight through a pixel meets the cut."""
        view, plane = self._view, self._cut.plane
        seen, sight = view.getPoint(x, y), view.getViewDirection()
        if view.getCameraType() == "Perspective":
            sight = seen - FreeCAD.Vector(*view.getCameraNode().position.getValue().getValue())
        start, way = plane.coordinates_of(seen), plane.from_world[:3, :3] @ tuple(sight.normalize())
        return None if abs(way[2]) < _EDGE_ON else start[:2] - way[:2] * start[2] / way[2]

    def _light_soon(self) -> None:
        # The scene must not change while an event is on its way through it.
        QtCore.QTimer.singleShot(0, self._light)

    def _light(self) -> None:
        lit = [(hit, _SELECTED) for hit in self._selected]
        lit += [(self._hovered, _HOVERED)] if self._hovered else []
        if not lit:
            self._lit.clear()
            return
        figures = []
        for hit, colour in lit:  # with the whole outline, to show whose line it is
            figures.append(joined_lines(hit.cap.outline.lines, colour, 2))
            figures += [joined_lines(hit.lines, BLACK, 6), joined_lines(hit.lines, colour, 4)]
        self._lit.show(self._doc, [flat_group(self._cut.plane, *figures, pickable=False)])
