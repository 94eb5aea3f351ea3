"""A picture of a chain's loop on the model, for reports."""

from __future__ import annotations

import math
import tempfile
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.survey import Survey, survey
from DimChainWB.document.marks.showing import all_marks
from DimChainWB.document.sections.cutting import cut_through
from DimChainWB.document.storage.registry import SYMBOL, objects_of
from DimChainWB.document.storage.theme import WHITE
from DimChainWB.document.write_back.annotations import bounding_box, view_of
from DimChainWB.gui.view3d.camera import SavedCamera, face_cut, frame
from DimChainWB.gui.view3d.cutaway import Cutaway
from DimChainWB.gui.view3d.overlay import Layer, loop_nodes, side_for_loop
from DimChainWB.gui.view3d.scene import SECTION, attach, scene_of, set_aside

_SIZE = 960, 510
_LEAST_FACING = 0.6  # the cosine between the view and the normal of the loop's plane


def loop_picture(chain: DocumentObject) -> bytes | None:
    """None without a view or a loop.

    While a section is shown, each chain is pictured in its own. Otherwise it is seen from where
    the user looks, if the loop shows from there.
    """
    doc, found = chain.Document, survey(chain)
    view = view_of(doc)
    if view is None or found.axis is None or not found.sizes:
        return None
    scene = scene_of(view)
    with ExitStack() as undo:
        in_section = SECTION in undo.enter_context(set_aside(scene))
        undo.callback(SavedCamera(view).restore)
        _hide_labels(doc, undo)
        _hide_navigation_cube(view.getViewer(), undo)
        if in_section and found.gap is not None and found.gap.span is not None:
            loop = [element for size in found.sizes for element in size.elements]
            cut = cut_through(doc, found.gap.span, loop)
            cutaway = Cutaway(doc, cut, WHITE)
            attach(scene, cutaway.root, SECTION)
            undo.callback(scene.removeChild, cutaway.root)
            face_cut(view, cut, len(found.rows), _SIZE)
        else:
            cut = None
            _face_loop(view, found)
        layer = Layer()
        undo.callback(layer.clear)
        layer.show(doc, loop_nodes(chain.Designation, found, cut=cut, on_paper=True))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "loop.png")
            view.saveImage(str(path), *_SIZE, "White")
            return path.read_bytes() if path.exists() else None


def _hide_labels(doc: Document, undo: ExitStack) -> None:
    """In the scene only, so the document does not change."""
    for label in (*all_marks(doc), *objects_of(doc, SYMBOL)):
        shown = label.ViewObject.SwitchNode.whichChild
        undo.callback(shown.setValue, shown.getValue())
        shown.setValue(-1)


def _hide_navigation_cube(viewer: Any, undo: ExitStack) -> None:
    """After 1.1 it would be in the picture."""
    if hasattr(viewer, "isEnabledNaviCube") and viewer.isEnabledNaviCube():
        undo.callback(viewer.setEnabledNaviCube, True)
        viewer.setEnabledNaviCube(False)


def _face_loop(view: Any, found: Survey) -> None:
    box, up = bounding_box(found.sizes), side_for_loop(found.axis)
    if abs(view.getViewDirection().dot(found.axis.cross(up))) < _LEAST_FACING:
        right = found.axis * math.copysign(1, found.axis.x + found.axis.y - found.axis.z)
        facing = FreeCAD.Rotation(right, up, right.cross(up), "XYZ")
        view.getCameraNode().orientation.setValue(*facing.Q)
    box.add(box.Center + up * 0.55 * box.DiagonalLength)
    frame(view, box, [], _SIZE, corner=20)
