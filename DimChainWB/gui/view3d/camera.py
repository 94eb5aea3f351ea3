"""Fitting the view closely around the model and its labels, or around a cut."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.sections.cutting import Cut
from DimChainWB.document.storage.registry import CHAIN, LABEL, PLAN, objects_of
from DimChainWB.document.write_back.annotations import bounding_box, view_of
from DimChainWB.gui.view3d.overlay import ROWS_IN_SIZE

_PIXELS_PER_CHARACTER = 7.2
_NAVIGATION_CUBE = 160  # pixels at the top
_MARGIN = 24  # pixels around a cut
_MOST_ROWS = 6  # of arrows that room is left for


class SavedCamera:
    """A view's camera as it is now, with its type."""

    def __init__(self, view: Any) -> None:
        self._view, self._type, self._node = view, view.getCameraType(), view.getCameraNode().copy()

    def restore(self) -> None:
        self._view.setCameraType(self._type)
        self._view.getCameraNode().copyFieldValues(self._node)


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


def face_cut(view: Any, cut: Cut, links: int, picture: tuple[int, int] | None = None) -> None:
    """Look square at a cut, with room for the arrows of `links`, in the view or in a `picture`."""
    (left, bottom), (right, top) = cut.bounds.tolist()
    top += min(links + 2, _MOST_ROWS) * cut.size / ROWS_IN_SIZE
    width, height = picture or view.getSize()

    def pixel_with(free: tuple[int, int]) -> float:
        return max(
            (right - left) / max(width - free[0] - 2 * _MARGIN, width / 2, 1),
            (top - bottom) / max(height - free[1] - 2 * _MARGIN, height / 2, 1),
        )

    cube = 0 if picture else _NAVIGATION_CUBE - 2 * _MARGIN
    free = min((cube, 0), (0, cube), key=pixel_with)  # beside it or below it
    pixel = pixel_with(free)
    centre = (left + right + free[0] * pixel) / 2, (bottom + top + free[1] * pixel) / 2
    view.setCameraType("Orthographic")
    camera, distance = view.getCameraNode(), 2 * cut.size
    camera.orientation.setValue(*cut.plane.rotation.Q)
    camera.position.setValue(*cut.plane.point_at(*centre, distance))
    camera.focalDistance = distance  # so that the view turns about the cut
    camera.nearDistance, camera.farDistance = 0, 5 * distance
    camera.height = pixel * max(min(width, height), 1)
