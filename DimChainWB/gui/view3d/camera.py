"""Fitting the view closely around the model and its labels, or around a cut."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import FreeCAD
import numpy as np

from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.marks.label_layout import loop_height
from DimChainWB.document.marks.showing import all_marks, outline_of
from DimChainWB.document.sections.cutting import Cut
from DimChainWB.document.storage.registry import CHAIN, LABEL, PLAN, SYMBOL, objects_of, type_of
from DimChainWB.document.symbols.model_figures import corners_of
from DimChainWB.document.write_back.annotations import bounding_box, view_of
from DimChainWB.gui.toolkit.qt import QtCore

_CHARACTER, _LINE = 6.6, 15  # pixels in a note
_NAVIGATION_CUBE = 160  # pixels at the top
_MARGIN = 24  # pixels around a cut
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
        marks = [*all_marks(doc), *objects_of(doc, SYMBOL)]
        frame(view, box, marks, view.getSize(), _NAVIGATION_CUBE)
    else:
        view.fitAll()


def frame(
    view: Any, box: Any, marks: Sequence[DocumentObject], size: tuple[int, int], corner: int
) -> None:
    """Fill `size` pixels with the box and the marks, clear of a `corner` at the top right."""
    if view.getCameraType() != "Orthographic":
        view.fitAll()
        return
    to_world = view.getCameraOrientation()
    points = [to_world.inverted().multVec(box.getPoint(n)) for n in range(8)]
    pixel, centre = _fitted([(p.x, p.y) for p in points], marks, to_world, size, corner)
    near, (width, height) = max(point.z for point in points), size

    camera = view.getCameraNode()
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
    corners = [(left, bottom), (right, top + loop_height(links, cut.size))]
    width, height = picture or view.getSize()
    cube = 0 if picture else _NAVIGATION_CUBE
    pixel, centre = _fitted(corners, marks, cut.plane.rotation, (width, height), cube)
    view.setCameraType("Orthographic")
    camera, distance = view.getCameraNode(), 2 * cut.size
    camera.orientation.setValue(*cut.plane.rotation.Q)
    camera.position.setValue(*cut.plane.point_at(*centre, distance))
    camera.focalDistance = distance  # so that the view turns about the cut
    camera.nearDistance, camera.farDistance = 0, 5 * distance
    camera.height = pixel * max(min(width, height), 1)


def _fitted(
    points: Sequence[tuple[float, float]],
    marks: Sequence[DocumentObject],
    turn: Any,
    size: tuple[int, int],
    corner: int,
) -> tuple[float, tuple[float, float]]:
    """The size of a pixel and the middle of the view, for a camera turned by `turn`.

    All lies beside or below a square of `corner` pixels at the top right.
    """

    def seen(point: Vector) -> tuple[float, float]:
        x, y, _ = turn.inverted().multVec(point)
        return x, y

    flags = [point for box in corners_of(m for m in marks if type_of(m) == SYMBOL) for point in box]
    fixed = np.array([*points, *map(seen, outline_of(marks)), *map(seen, flags)])
    notes = [mark for mark in marks if type_of(mark) == LABEL and mark.Visibility]
    corners = np.reshape([seen(n.BasePosition + n.TextPosition) for n in notes], (-1, 2))
    texts = [
        (_CHARACTER * max(map(len, n.LabelText), default=0), _LINE * len(n.LabelText))
        for n in notes
    ]

    def leaving(free: tuple[int, int]) -> tuple[float, tuple[float, float]]:
        room = np.maximum(np.subtract(size, free) - 2 * _MARGIN, np.maximum(size, 2) / 2)
        extents, pixel = np.minimum(np.reshape(texts, (-1, 2)), 0.8 * room), 0.0
        for _ in range(20):  # a note's size in the model itself depends on the zoom
            everything = np.concatenate([fixed, corners + extents * pixel])
            pixel = float((np.ptp(everything, axis=0) / room).max())
        x, y = (everything.min(axis=0) + everything.max(axis=0) + np.multiply(free, pixel)) / 2
        return pixel, (float(x), float(y))

    side = max(corner - 2 * _MARGIN, 0)
    return min(leaving((side, 0)), leaving((0, side)))
