"""What is already on the page around a view."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings.dimensions import DIMENSION, shown_size
from DimChainWB.document.drawings.views import View, page_of
from DimChainWB.document.storage.registry import PAGE_SYMBOL, type_of
from DimChainWB.document.symbols.page_symbols import TEXT_HEIGHT, centre_of
from DimChainWB.exchange.symbols.layout import Room
from DimChainWB.exchange.symbols.lettering import Point, Stroke
from DimChainWB.exchange.symbols.signs import Box
from DimChainWB.exchange.symbols.true_size import size_on_paper

# In mm of paper. TechDraw does not tell how large its texts or a template's title block are.
_MARGIN, _TITLE_BLOCK, _CHARACTER, _LINE = 12.0, (190.0, 58.0), 2.6, 7.0
_BESIDE = 60.0, 40.0


def room_around(view: View) -> Room:
    """In heights of the text from the view's middle; without the stacks that stand on this view."""
    page, (x, y) = page_of(view.obj), centre_of(view.obj)
    assert page is not None

    def near(box: Box) -> Box:
        return Box(*(value / TEXT_HEIGHT for value in box.moved(-x, -y)))

    others = [
        obj
        for top in page.Views
        for obj in (top, *getattr(top, "Views", ()))
        if obj is not view.obj and not (type_of(obj) == PAGE_SYMBOL and obj.OnView is view.obj)
    ]
    room = Room(near(_outline(view)), [near(box) for obj in others if (box := _box_of(obj))])
    views = (obj for obj in (view.obj, *others) if obj.isDerivedFrom("TechDraw::DrawViewPart"))
    room.magnets = [near(_with_symbols(each)) for obj in views if (each := View(obj)).edges]
    room.magnets += [near(box) for obj in others if type_of(obj) and (box := _box_of(obj))]
    room.leaders += [
        [((u + left - x) / TEXT_HEIGHT, (v + bottom - y) / TEXT_HEIGHT) for u, v in line]
        for obj in others
        if obj.isDerivedFrom(DIMENSION) and obj.References2D
        for left, bottom in [centre_of(obj.References2D[0][0])]
        for line in _dimension_lines(obj)
    ]
    if page.Template and (width := page.Template.Width.Value):
        height = page.Template.Height.Value
        room.sheet = near(Box(_MARGIN, _MARGIN, width - _MARGIN, height - _MARGIN))
        if getattr(page.Template, "EditableTexts", None):
            room.taken.append(near(Box(width - _TITLE_BLOCK[0], 0, width, _TITLE_BLOCK[1])))
    return room


def _outline(view: View) -> Box:
    (left, right), (bottom, top) = (view.drawn_extent(way) * view.scale for way in np.eye(2))
    return Box(left, bottom, right, top).moved(*centre_of(view.obj))


def _with_symbols(view: View) -> Box:
    """About its middle, and as large as it may become."""
    left, bottom, right, top = _outline(view)
    x, y = (right - left) / 2 + _BESIDE[0], (top - bottom) / 2 + _BESIDE[1]
    return Box(-x, -y, x, y).moved(*centre_of(view.obj))


def _box_of(obj: DocumentObject) -> Box | None:
    if obj.isDerivedFrom("TechDraw::DrawViewPart"):
        return _outline(view) if (view := View(obj)).edges else None
    if obj.isDerivedFrom(DIMENSION) and obj.References2D:
        has_deviations = obj.OverTolerance.Value or obj.UnderTolerance.Value
        width = _CHARACTER * (len(obj.FormatSpec) + 6 * bool(has_deviations))
        size = (_LINE, width) if obj.Type == "DistanceY" else (width, _LINE)
        return _about(obj, obj.References2D[0][0], size)
    if obj.isDerivedFrom("TechDraw::DrawViewBalloon"):
        return _about(obj, obj.SourceView, (_CHARACTER * len(obj.Text) + _LINE, 1.5 * _LINE))
    if obj.isDerivedFrom("TechDraw::DrawViewAnnotation") and obj.Text:
        height = obj.TextSize.Value
        size = 0.7 * height * max(map(len, obj.Text)), 1.5 * height * len(obj.Text)
        return _about(obj, getattr(obj, "Owner", None), size)
    if obj.isDerivedFrom("TechDraw::DrawViewSymbol") and (stated := size_on_paper(obj.Symbol)):
        size = stated[0] * float(obj.Scale), stated[1] * float(obj.Scale)
        return _about(obj, getattr(obj, "Owner", None), size)
    return None


def _about(obj: DocumentObject, parent: DocumentObject | None, size: Point) -> Box:
    box = Box(-size[0] / 2, -size[1] / 2, size[0] / 2, size[1] / 2).moved(obj.X.Value, obj.Y.Value)
    return box if parent is None else box.moved(*centre_of(parent))


def _dimension_lines(dimension: DocumentObject) -> Iterator[Stroke]:
    x, y = dimension.X.Value, dimension.Y.Value
    if not shown_size(dimension):
        return
    if dimension.Type in ("Diameter", "Radius"):
        centre = dimension.getArcPoints()[0]
        yield [(centre.x, -centre.y), (x, y)]
    elif dimension.Type in ("Distance", "DistanceX", "DistanceY"):
        ends = np.array([(point.x, -point.y) for point in dimension.getLinearPoints()])
        along = {"DistanceX": (1, 0), "DistanceY": (0, 1)}.get(dimension.Type, ends[1] - ends[0])
        tips = (x, y) + np.outer((ends - (x, y)) @ along, along) / np.dot(along, along)
        yield [(u, v) for u, v in (ends[0], *tips, ends[1])]
