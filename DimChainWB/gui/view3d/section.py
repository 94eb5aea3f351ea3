"""Seeing inside: the 3D view cut through a gap. The document does not change."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.spans import Span
from DimChainWB.document.sections.cutting import Cut, cut_through
from DimChainWB.document.storage.registry import SYMBOL, objects_of
from DimChainWB.document.storage.theme import background
from DimChainWB.document.symbols.model_figures import instance_of
from DimChainWB.document.write_back.annotations import view_of
from DimChainWB.gui.view3d.camera import SavedCamera, face_cut
from DimChainWB.gui.view3d.cut_clicks import CutClicks
from DimChainWB.gui.view3d.cutaway import Cutaway
from DimChainWB.gui.view3d.scene import SECTION, attach, scene_of


class Section:
    """Shows one cut at a time. `cut`, `up` and `normal` are None while there is none."""

    def __init__(self) -> None:
        self.cut: Cut | None = None
        self._visit: _Visit | None = None

    @property
    def is_shown(self) -> bool:
        return self.cut is not None

    @property
    def up(self) -> Vector | None:
        return self.cut.plane.up if self.cut else None

    @property
    def normal(self) -> Vector | None:
        """Towards the viewer, and the side that is cut away."""
        return self.cut.plane.normal if self.cut else None

    def show(
        self,
        doc: Document,
        gap: Span,
        loop: Sequence[Element],
        marks: Sequence[DocumentObject] = (),
        *,
        move_camera: bool = True,
    ) -> None:
        """Cut through the gap. Call it again for another gap, or when loop or model have changed.

        The camera leaves room for `marks`, and for the frames on the loop's parts. A document
        without a 3D view shows nothing.
        """
        view = view_of(doc)
        if self._visit is not None and view is not self._visit.view:
            self.leave()
        if view is None:
            return
        cut = cut_through(doc, gap, loop)
        cutaway = Cutaway(doc, cut, background())
        if self._visit is None:
            self._visit = _Visit(doc, view)
            FreeCAD.addDocumentObserver(self)
        self._visit.draw(cut, cutaway)
        self.cut = cut
        if move_camera:
            FreeCADGui.getMainWindow().setActiveWindow(view)  # a drawing may be in front
            face_cut(view, cut, len(loop) // 2, marks=[*marks, *_symbols_on(doc, loop)])

    def leave(self) -> None:
        """Restore the scene, and the camera as it was before the first `show`."""
        if self._visit is not None:
            self._end(self._visit, self._visit.view_is_open)

    def slotDeletedDocument(self, doc: Document) -> None:
        if self._visit is not None and doc.Name == self._visit.doc_name:
            self._end(self._visit, view_is_open=False)

    def _end(self, visit: _Visit, view_is_open: bool) -> None:
        FreeCAD.removeDocumentObserver(self)
        self._visit = self.cut = None
        visit.erase()
        if view_is_open:  # a call on a view that is closing crashes FreeCAD 1.0
            visit.restore_view()


def _symbols_on(doc: Document, loop: Sequence[Element]) -> list[DocumentObject]:
    """Return the symbols of the datums, frames and sizes on the loop's parts."""
    parts = {element.instance.key for element in loop}
    symbols = objects_of(doc, SYMBOL)
    return [each for each in symbols if (part := instance_of(each)) and part.key in parts]


class _Visit:
    """What a section has done to one view, and how to undo it."""

    def __init__(self, doc: Document, view: Any) -> None:
        self.doc_name, self.view = doc.Name, view
        self._scene, self._camera = scene_of(view), SavedCamera(view)
        self._clicks = CutClicks(doc, view)
        self._cutaway: Cutaway | None = None

    @property
    def view_is_open(self) -> bool:
        try:
            views = FreeCADGui.getDocument(self.doc_name).mdiViewsOfType("Gui::View3DInventor")
        except NameError:  # the document is closing
            return False
        return any(view is self.view for view in views)

    def draw(self, cut: Cut, cutaway: Cutaway) -> None:
        self.erase()
        self._cutaway = cutaway
        attach(self._scene, cutaway.root, SECTION)
        self._clicks.serve(cut, cutaway.caps)

    def erase(self) -> None:
        if self._cutaway is not None:
            self._clicks.rest()
            self._scene.removeChild(self._cutaway.root)
            self._cutaway = None

    def restore_view(self) -> None:
        self._clicks.unhook()
        self._camera.restore()
