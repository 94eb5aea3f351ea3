"""Fitting the view closely around the model and its labels."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.storage.registry import CHAIN, LABEL, PLAN, objects_of
from DimChainWB.document.write_back.annotations import bounding_box, view_of

_PIXELS_PER_CHARACTER = 7.2
_NAVIGATION_CUBE = 160  # pixels at the top


def fit_closely(doc: Document) -> None:
    """FreeCAD's own fit frames a sphere, which leaves the model small beside the labels."""
    sizes = [size for chain in objects_of(doc, CHAIN) for size in survey(chain).sizes]
    if (view := view_of(doc)) is None:
        return
    if any(size.elements for size in sizes) and not objects_of(doc, PLAN):
        box = bounding_box(sizes)
        box.ZMax += box.DiagonalLength / 3  # room for the loop's arrows
        frame(view, box, objects_of(doc, LABEL), view.getSize(), _NAVIGATION_CUBE)
    else:
        view.fitAll()


def frame(
    view: Any, box: Any, labels: Sequence[DocumentObject], size: tuple[int, int], corner: int
) -> None:
    """Fill `size` pixels with the box and the labels, leaving `corner` pixels free at the top."""
    if view.getCameraType() != "Orthographic":
        view.fitAll()
        return
    to_world = view.getCameraOrientation()
    points = [box.getPoint(n) for n in range(8)] + [o.BasePosition + o.TextPosition for o in labels]
    seen = zip(*(to_world.inverted().multVec(point) for point in points), strict=True)
    (left, right), (bottom, top), (_, near) = ((min(values), max(values)) for values in seen)
    text = _PIXELS_PER_CHARACTER * max(
        (len(line) for o in labels for line in o.LabelText), default=0
    )
    width, height = size
    corner = corner if labels else 20
    pixel = max(
        (right - left) / max(width - text - 30, width / 3),
        (top - bottom) / max(height - corner - 16, height / 2),
    )

    camera = view.getCameraNode()
    centre = (left + right + text * pixel) / 2, (bottom + top + corner * pixel) / 2
    camera.position.setValue(*to_world.multVec(FreeCAD.Vector(*centre, near + box.DiagonalLength)))
    camera.focalDistance = 1.5 * box.DiagonalLength
    # The view sets these itself when it next draws, but a saved picture does not.
    camera.nearDistance, camera.farDistance = 0, 4 * box.DiagonalLength
    camera.height = pixel * min(width, height)  # Coin fits this to the shorter side
