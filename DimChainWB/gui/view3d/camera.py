"""Fitting the view closely around the model and its labels, or around a cut."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.marks.showing import all_marks, outline_of
from DimChainWB.document.sections.cutting import Cut
from DimChainWB.document.storage.registry import CHAIN, LABEL, PLAN, objects_of, type_of
from DimChainWB.document.write_back.annotations import bounding_box, view_of
from DimChainWB.gui.toolkit.qt import QtCore
from DimChainWB.gui.view3d.overlay import ROWS_IN_SIZE

_PIXELS_PER_CHARACTER = 7.2
_NAVIGATION_CUBE = 160  # pixels at the top
_MARGIN = 24  # pixels around a cut
_MOST_ROWS = 6  # of arrows that room is left for
_SETTLING, _SETTLING_STEPS = 100, 30  # milliseconds, and how many of them


class SavedCamera:
    """A view's camera as it is now, with its type."""

    def __init__(self, view: Any) -> None:
        self._view, self._type, self._node = view, view.getCameraType(), view.getCameraNode().copy()

    def restore(self) -> None:
        self._view.setCameraType(self._type)
        self._view.getCameraNode().copyFieldValues(self._node)


def while_settling(doc: Document, fit: Callable[[], None]) -> None:
    """Fit soon, and again if docks resize the view in its first seconds, unless it is moved."""
    name = doc.Name

    def check(steps: int, size: object, looks: object) -> None:
        active = FreeCAD.ActiveDocument
        if active is None or active.Name != name or (view := view_of(active)) is None:
            return
        if looks not in (None, _outlook(view)):
            return
        if view.getSize() != size:
            fit()
        if steps:
            now = view.getSize(), _outlook(view)
            QtCore.QTimer.singleShot(_SETTLING, lambda: check(steps - 1, *now))

    QtCore.QTimer.singleShot(_SETTLING, lambda: check(_SETTLING_STEPS, None, None))


def _widened_for_notes(
    marks: Sequence[DocumentObject], turn: Any, seen: tuple[float, float], pixel: float, width: int
) -> tuple[float, float]:
    """The size of a pixel and the right edge, with room for notes, whose length is in pixels."""
    (left, right), width = seen, width - 2 * _MARGIN
    notes = [
        (
            turn.inverted().multVec(mark.BasePosition + mark.TextPosition).x,
            min(_PIXELS_PER_CHARACTER * max(map(len, mark.LabelText), default=0), 0.9 * width),
        )
        for mark in marks
        if type_of(mark) == LABEL and mark.Visibility
    ]
    pixel = max([pixel, *((x - left) / max(width - text, width / 3, 1) for x, text in notes)])
    return pixel, max([right, *(x + text * pixel for x, text in notes)])


def _outlook(view: Any) -> object:
    camera = view.getCameraNode()
    zoom = camera.height.getValue() if hasattr(camera, "height") else None
    return camera.position.getValue().getValue(), camera.orientation.getValue().getValue(), zoom


def fit_closely(doc: Document) -> None:
    """FreeCAD's own fit frames a sphere, which leaves the model small beside the labels."""
    sizes = [size for chain in objects_of(doc, CHAIN) for size in survey(chain).sizes]
    if (view := view_of(doc)) is None:
        return
    if any(size.elements for size in sizes) and not objects_of(doc, PLAN):
        box = bounding_box(sizes)
        box.ZMax += box.DiagonalLength / 3  # room for the loop's arrows
        frame(view, box, all_marks(doc), view.getSize(), _NAVIGATION_CUBE)
    else:
        view.fitAll()


def frame(
    view: Any, box: Any, marks: Sequence[DocumentObject], size: tuple[int, int], corner: int
) -> None:
    """Fill `size` pixels with the box and the marks, leaving `corner` pixels free at the top."""
    if view.getCameraType() != "Orthographic":
        view.fitAll()
        return
    to_world = view.getCameraOrientation()
    points = [box.getPoint(n) for n in range(8)] + outline_of(marks)
    seen = zip(*(to_world.inverted().multVec(point) for point in points), strict=True)
    (left, right), (bottom, top), (_, near) = ((min(values), max(values)) for values in seen)
    width, height = size
    corner = corner if marks else 20
    pixel = max(
        (right - left) / max(width - 2 * _MARGIN, width / 3),
        (top - bottom) / max(height - corner - 16, height / 2),
    )

    pixel, right = _widened_for_notes(marks, to_world, (left, right), pixel, width)

    camera = view.getCameraNode()
    centre = (left + right) / 2, (bottom + top + corner * pixel) / 2
    camera.position.setValue(*to_world.multVec(FreeCAD.Vector(*centre, near + box.DiagonalLength)))
    camera.focalDistance = 1.5 * box.DiagonalLength
    # The view sets these itself when it next draws, but a saved picture does not.
    camera.nearDistance, camera.farDistance = 0, 4 * box.DiagonalLength
    camera.height = pixel * min(width, height)  # Coin fits this to the shorter side


def face_cut(
    view: Any,
    cut: Cut,
    links: int,
    picture: tuple[int, int] | None = None,
    marks: Sequence[DocumentObject] = (),
) -> None:
    """Look square at a cut, with room for the arrows of `links`, in the view or in a `picture`."""
    (left, bottom), (right, top) = cut.bounds.tolist()
    top += min(links + 2, _MOST_ROWS) * cut.size / ROWS_IN_SIZE
    for x, y, _ in map(cut.plane.coordinates_of, outline_of(marks)):
        left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
    width, height = picture or view.getSize()

    def pixel_with(free: tuple[int, int]) -> float:
        return max(
            (right - left) / max(width - free[0] - 2 * _MARGIN, width / 2, 1),
            (top - bottom) / max(height - free[1] - 2 * _MARGIN, height / 2, 1),
        )

    cube = 0 if picture else _NAVIGATION_CUBE - 2 * _MARGIN
    free = min((cube, 0), (0, cube), key=pixel_with)  # beside it or below it
    pixel, right = _widened_for_notes(
        marks, cut.plane.rotation, (left, right), pixel_with(free), width - free[0]
    )
    centre = (left + right + free[0] * pixel) / 2, (bottom + top + free[1] * pixel) / 2
    view.setCameraType("Orthographic")
    camera, distance = view.getCameraNode(), 2 * cut.size
    camera.orientation.setValue(*cut.plane.rotation.Q)
    camera.position.setValue(*cut.plane.point_at(*centre, distance))
    camera.focalDistance = distance  # so that the view turns about the cut
    camera.nearDistance, camera.farDistance = 0, 5 * distance
    camera.height = pixel * max(min(width, height), 1)
