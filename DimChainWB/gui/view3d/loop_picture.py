"""A picture of a chain's loop on the model, for reports."""

from __future__ import annotations

import math
import tempfile
from pathlib import Path

import FreeCAD

from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.storage.registry import LABEL, objects_of
from DimChainWB.document.write_back.annotations import bounding_box, view_of
from DimChainWB.gui.view3d.camera import frame
from DimChainWB.gui.view3d.overlay import Layer, loop_nodes, side_for_loop

_SIZE = 960, 510
_LEAST_FACING = 0.6  # the cosine between the view and the normal of the loop's plane


def loop_picture(chain: DocumentObject) -> bytes | None:
    """From where the user looks, if the loop shows from there. None without a view or a loop."""
    doc, found, layer = chain.Document, survey(chain), Layer()
    view, nodes = view_of(doc), loop_nodes(chain.Designation, found, on_paper=True)
    if view is None or not nodes:
        return None
    camera = view.getCameraNode()
    before = camera.copy()
    switches = [label.ViewObject.SwitchNode for label in objects_of(doc, LABEL)]
    shown = [switch.whichChild.getValue() for switch in switches]
    try:
        for switch in switches:  # hidden in the scene only, so the document does not change
            switch.whichChild = -1
        layer.show(doc, nodes)
        box, up = bounding_box(found.sizes), side_for_loop(found.axis)
        if abs(view.getViewDirection().dot(found.axis.cross(up))) < _LEAST_FACING:
            right = found.axis * math.copysign(1, found.axis.x + found.axis.y - found.axis.z)
            camera.orientation.setValue(*FreeCAD.Rotation(right, up, right.cross(up), "XYZ").Q)
        box.add(box.Center + up * 0.55 * box.DiagonalLength)
        frame(view, box, [], _SIZE, corner=20)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "loop.png")
            view.saveImage(str(path), *_SIZE, "White")
            return path.read_bytes() if path.exists() else None
    finally:
        layer.clear()
        for switch, child in zip(switches, shown, strict=True):
            switch.whichChild = child
        camera.copyFieldValues(before)
