"""Fitting the view closely around the model and its labels."""

from __future__ import annotations

import FreeCAD

from DimChainWB.document import Document
from DimChainWB.document.annotations import bounding_box, view_of
from DimChainWB.document.registry import CHAIN, LABEL, objects_of
from DimChainWB.document.survey import survey

_PIXELS_PER_CHARACTER = 7.2
_CORNER = 180  # pixels at the top that the navigation cube needs


def fit_closely(doc: Document) -> None:
    """FreeCAD's own fit frames a sphere, which leaves the model small beside the labels."""
    view = view_of(doc)
    if view is None:
        return
    sizes = [size for chain in objects_of(doc, CHAIN) for size in survey(chain).sizes]
    if view.getCameraType() != "Orthographic" or not any(size.elements for size in sizes):
        view.fitAll()
        return
    box = bounding_box(sizes)
    box.ZMax += box.DiagonalLength / 5  # room for the loop's arrows
    labels = objects_of(doc, LABEL)
    to_world = view.getCameraOrientation()
    corners = [box.getPoint(corner) for corner in range(8)]
    points = [
        to_world.inverted().multVec(point)
        for point in corners + [label.BasePosition + label.TextPosition for label in labels]
    ]
    (left, right), (bottom, top), (_, near) = ((min(v), max(v)) for v in zip(*points, strict=True))
    text = _PIXELS_PER_CHARACTER * max((len(s) for o in labels for s in o.LabelText), default=0)
    width, height = view.getSize()
    pixel = max(
        (right - left) / max(width - text - 30, width / 3),
        (top - bottom) / max(height - _CORNER, height / 2),
    )

    camera = view.getCameraNode()
    centre = (left + right + text * pixel) / 2, (bottom + top + (_CORNER - 16) * pixel) / 2
    camera.position.setValue(*to_world.multVec(FreeCAD.Vector(*centre, near + box.DiagonalLength)))
    camera.focalDistance = 1.5 * box.DiagonalLength
    camera.height = pixel * min(width, height)  # Coin fits this to the shorter side
