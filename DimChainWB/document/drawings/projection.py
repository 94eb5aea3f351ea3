"""Waiting for the views of a file that has just been opened."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.drawings.dimensions import shown_size
from DimChainWB.document.drawings.matching import Drawings
from DimChainWB.document.drawings.views import page_of
from DimChainWB.document.storage.registry import marks_in

# Seconds without progress. A dimension that has lost its edges never gets a value.
_FOR_VIEWS, _FOR_VALUES = 10.0, 2.0


def await_views(docs: Iterable[Document]) -> None:
    """From 1.0 views are projected in the background, and only while the GUI handles events."""
    if FreeCAD.GuiUp:
        drawings = Drawings(docs)
        dimensions = drawings.dimensions
        views = {dimension.References2D[0][0] for dimension in dimensions}
        views |= {view for view in drawings.views if marks_in(view.Document) and page_of(view)}
        projected = (view for view in views if hasattr(view, "getVisibleEdges"))
        _await(projected, lambda view: view.getVisibleEdges(), _FOR_VIEWS)
        _await(dimensions, shown_size, _FOR_VALUES)


def _await(
    objects: Iterable[DocumentObject], is_ready: Callable[[DocumentObject], object], patience: float
) -> None:
    waiting, deadline = list(objects), time.monotonic() + patience
    while (still := [obj for obj in waiting if not is_ready(obj)]) and time.monotonic() < deadline:
        if len(still) < len(waiting):
            waiting, deadline = still, time.monotonic() + patience
        time.sleep(0.02)
        FreeCAD.Gui.updateGui()
