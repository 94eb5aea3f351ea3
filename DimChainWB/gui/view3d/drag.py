"""One drag of a dimension or a symbol. The document changes only when the button is let go."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.marks.dimensions import figure_of, inks_of
from DimChainWB.document.storage.registry import (
    SYMBOL,
    is_from_newer_format,
    owner_of_mark,
    type_of,
)
from DimChainWB.document.symbols.model_figures import Drawn, cluster_of, scene_of_drawn
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.view3d.overlay import Layer
from DimChainWB.gui.view3d.scene import parsed

Pixel = tuple[int, int]
_CLICK = 4  # pixels that a click may wander
_EDGE_ON = 0.02  # the cosine between the line of sight and the normal
_WIDEST = 30  # text heights from the place of any text to its end


class Drag:
    def __init__(self, view: Any, dimension: DocumentObject, figure: Drawn, start: Pixel) -> None:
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
        scene = scene_of_drawn(figure.moved_to(self._place), inks_of(dimension), in_turn=True)
        self._preview.show(dimension.Document, [parsed(scene)])

    def end(self, *, keep: bool) -> None:
        """A mere click selects it."""
        self._preview.clear()
        if keep and self._place is None:
            FreeCADGui.Selection.clearSelection()
            FreeCADGui.Selection.addSelection(self._dimension)
        elif keep and self._place is not None:
            place = tuple(round(value, 4) for value in self._place)
            if type_of(self._dimension) == SYMBOL:
                recorder.call("move_frame", self._dimension, place)
            else:
                recorder.call("move_fit", owner_of_mark(self._dimension), place)


def drag_at(view: Any, dimensions: Sequence[DocumentObject], pixel: Pixel) -> Drag | None:
    """That of the dimension whose text is at the pixel."""
    for dimension in dimensions:
        if is_from_newer_format(dimension) or (place := _place_of(dimension)) is None:
            continue
        height = dimension.TextHeight.Value
        roughly = _seen_at(view, pixel, place, view.getViewDirection())
        if roughly is None or roughly.distanceToPoint(place) > _WIDEST * height:
            continue  # which spares measuring its link
        if (figure := _figure_of(dimension)) and _is_on_text(view, pixel, figure):
            return Drag(view, dimension, figure, pixel)
    return None


def _place_of(mark: DocumentObject) -> Vector | None:
    if type_of(mark) == SYMBOL:
        return mark.Place
    return mark.TextLabel and mark.TextLabel.BasePosition + mark.TextLabel.TextPosition


def _figure_of(mark: DocumentObject) -> Drawn | None:
    if type_of(mark) != SYMBOL:
        return figure_of(mark)
    cluster = cluster_of(mark)
    return cluster.figures[cluster.symbols.index(mark)] if cluster else None


def _is_on_text(view: Any, pixel: Pixel, figure: Drawn) -> bool:
    seen = _seen_at(view, pixel, figure.place, figure.frame.normal)
    if seen is None:
        return False
    offset = (seen - figure.place) / figure.text_height
    return figure.has_text_at(offset.dot(figure.frame.along), offset.dot(figure.frame.up))


def _seen_at(view: Any, pixel: Pixel, point: Vector, normal: Vector) -> Vector | None:
    """Where the line of sight through a pixel meets a plane."""
    seen: Vector = view.getPoint(*pixel)
    sight: Vector = view.getViewDirection()
    if view.getCameraType() == "Perspective":
        sight = seen - FreeCAD.Vector(*view.getCameraNode().position.getValue().getValue())
    cosine = sight.normalize().dot(normal)
    return None if abs(cosine) < _EDGE_ON else seen + sight * ((point - seen).dot(normal) / cosine)
