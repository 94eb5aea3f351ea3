"""One drag of a dimension. The document changes only when the button is let go."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.marks.dimensions import figure_of, inks_of
from DimChainWB.document.marks.figures import Figure
from DimChainWB.document.marks.inventor import scene_of
from DimChainWB.document.storage.registry import is_from_newer_format, owner_of_mark
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.view3d.overlay import Layer
from DimChainWB.gui.view3d.scene import parsed

Pixel = tuple[int, int]
_CLICK = 4  # pixels that a click may wander
_EDGE_ON = 0.02  # the cosine between the line of sight and the normal
_WIDEST = 20  # text heights from the middle of any text to its end


class Drag:
    def __init__(self, view: Any, dimension: DocumentObject, figure: Figure, start: Pixel) -> None:
        self._view, self._dimension, self._figure, self._start = view, dimension, figure, start
        self._grip = _seen_at(view, start, figure.place, figure.frame.normal)
        self._place: Vector | None = None
        self._preview = Layer()

    def move_to(self, pixel: Pixel) -> None:
        figure, dimension = self._figure, self._dimension
        seen = _seen_at(self._view, pixel, figure.place, figure.frame.normal)
        is_click = self._place is None and math.dist(pixel, self._start) < _CLICK
        if seen is None or self._grip is None or is_click:
            return
        self._place = figure.place + seen - self._grip
        scene = scene_of(figure.moved_to(self._place), inks_of(dimension), in_turn=True)
        self._preview.show(dimension.Document, [parsed(scene)])

    def end(self, *, keep: bool) -> None:
        """A mere click selects it."""
        self._preview.clear()
        if keep and self._place is None:
            FreeCADGui.Selection.clearSelection()
            FreeCADGui.Selection.addSelection(self._dimension)
        elif keep and self._place is not None:
            place = tuple(round(value, 4) for value in self._place)
            recorder.call("move_fit", owner_of_mark(self._dimension), place)


def drag_at(view: Any, dimensions: Sequence[DocumentObject], pixel: Pixel) -> Drag | None:
    """That of the dimension whose text is at the pixel."""
    for dimension in dimensions:
        if (label := dimension.TextLabel) is None or is_from_newer_format(dimension):
            continue
        place, height = label.BasePosition + label.TextPosition, dimension.TextHeight.Value
        roughly = _seen_at(view, pixel, place, view.getViewDirection())
        if roughly is None or roughly.distanceToPoint(place) > _WIDEST * height:
            continue  # which spares measuring its link
        if (figure := figure_of(dimension)) and _is_on_text(view, pixel, figure):
            return Drag(view, dimension, figure, pixel)
    return None


def _is_on_text(view: Any, pixel: Pixel, figure: Figure) -> bool:
    seen = _seen_at(view, pixel, figure.place, figure.frame.normal)
    if seen is None:
        return False
    offset, (half, _, top) = (seen - figure.place) / figure.text_height, figure.plate
    return abs(offset.dot(figure.frame.along)) <= half and 0 <= offset.dot(figure.frame.up) <= top


def _seen_at(view: Any, pixel: Pixel, point: Vector, normal: Vector) -> Vector | None:
    """Where the line of sight through a pixel meets a plane."""
    seen: Vector = view.getPoint(*pixel)
    sight: Vector = view.getViewDirection()
    if view.getCameraType() == "Perspective":
        sight = seen - FreeCAD.Vector(*view.getCameraNode().position.getValue().getValue())
    cosine = sight.normalize().dot(normal)
    return None if abs(cosine) < _EDGE_ON else seen + sight * ((point - seen).dot(normal) / cosine)
