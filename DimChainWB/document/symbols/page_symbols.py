"""A stack on a page: a native symbol with native leaders, so it shows without the add-on."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from typing import Any

import FreeCAD

from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings.views import View, page_of
from DimChainWB.document.storage.registry import PAGE_SYMBOL, TYPE_IDS, remove_all
from DimChainWB.document.storage.schema import add_properties
from DimChainWB.document.storage.transactions import write
from DimChainWB.exchange.symbols.layout import Tip, leader
from DimChainWB.exchange.symbols.lettering import Point, Stroke
from DimChainWB.exchange.symbols.signs import Box, Extent
from DimChainWB.i18n import tr

TEXT_HEIGHT = 3.5  # mm of paper
_ROOM_FOR_ARROWS, _ARROW_TAIL = 9.0, 5.0  # mm of paper
_LEADER = "TechDraw::DrawLeaderLine"


@dataclass(frozen=True)
class Pointing:
    """What the leaders are drawn from. Points are in mm of the model from the view's middle."""

    point: Point
    outward: Point | None
    far: Point | None
    extent: Extent
    ends_in_triangle: bool

    @classmethod
    def of(cls, symbol: DocumentObject) -> Pointing:
        saved = json.loads(symbol.Pointing)
        return cls(**saved | {"extent": Extent(*(Box(*box) for box in saved["extent"]))})

    def tip(self, scale: float) -> Tip:
        x, y = (value * scale / TEXT_HEIGHT for value in self.point)
        return Tip((x, y), self.outward)


def new_symbol(view: DocumentObject) -> DocumentObject:
    symbol, page = view.Document.addObject(TYPE_IDS[PAGE_SYMBOL], "DimSymbol"), page_of(view)
    assert page is not None
    add_properties(symbol, PAGE_SYMBOL)
    page.addView(symbol)
    write(symbol, ScaleType="Custom", Scale=1.0, OnView=view)
    if hasattr(symbol, "Owner"):  # from 1.0 FreeCAD moves it with its view
        write(symbol, Owner=view)
    return symbol


def centre_of(view: DocumentObject) -> Point:
    """On the page."""
    groups = [o for o in view.InList if o.isDerivedFrom("TechDraw::DrawProjGroup")]
    holders = [view, *groups[:1] * view.isDerivedFrom("TechDraw::DrawProjGroupItem")]
    return sum(each.X.Value for each in holders), sum(each.Y.Value for each in holders)


def origin_of(symbol: DocumentObject) -> Point:
    """That of its stack, in heights of the text from the view's middle."""
    x, y = _to_middle(symbol)
    return symbol.Offset.x / TEXT_HEIGHT - x, symbol.Offset.y / TEXT_HEIGHT - y


def put(symbol: DocumentObject, pointing: Pointing, origin: Point) -> None:
    write(symbol, Pointing=json.dumps(vars(pointing)))
    x, y = (TEXT_HEIGHT * (a + b) for a, b in zip(origin, _to_middle(symbol), strict=True))
    if math.dist((x, y), (symbol.Offset.x, symbol.Offset.y)) > 1e-6:
        write(symbol, Offset=FreeCAD.Vector(x, y, 0))
    lines = _lines(symbol)
    leaders = [each for each in symbol.Leaders if each.isDerivedFrom(_LEADER)]
    leaders += [_new_leader(symbol.OnView) for _ in lines[len(leaders) :]]
    write(symbol, Leaders=leaders[: len(lines)])
    remove_all(leaders[len(lines) :])
    follow_view(symbol)


def follow_view(symbol: DocumentObject) -> None:
    left, bottom = _base(symbol)
    write(symbol, X=left + symbol.Offset.x, Y=bottom + symbol.Offset.y)
    write(symbol, Placed=FreeCAD.Vector(symbol.X.Value, symbol.Y.Value, 0))
    _draw_leaders(symbol)


def catch_up(symbol: DocumentObject) -> None:
    """With a move by the user, also one that was made without the add-on."""
    now = FreeCAD.Vector(symbol.X.Value, symbol.Y.Value, 0)
    if now.distanceToPoint(symbol.Placed) > 1e-3:
        write(symbol, Offset=now - FreeCAD.Vector(*_base(symbol), 0), Placed=now, Moved=True)
        _draw_leaders(symbol)


def _base(symbol: DocumentObject) -> Point:
    return (0.0, 0.0) if getattr(symbol, "Owner", None) else centre_of(symbol.OnView)


def _to_middle(symbol: DocumentObject) -> Point:
    box = Pointing.of(symbol).extent.whole
    return (box.left + box.right) / 2, (box.bottom + box.top) / 2


def _lines(symbol: DocumentObject) -> list[tuple[Stroke, str, str]]:
    """In mm of paper, each with what it starts and ends in."""
    pointing, scale = Pointing.of(symbol), View(symbol.OnView).scale
    route = leader(pointing.tip(scale), pointing.extent, origin_of(symbol))
    head = "Filled Arrow" if pointing.outward else "Dot"
    head = "Filled Triangle" if pointing.ends_in_triangle else head
    lines = [([(x * TEXT_HEIGHT, y * TEXT_HEIGHT) for x, y in route], head, "None")]
    if pointing.far is not None and pointing.outward is not None:
        near, far = ((x * scale, y * scale) for x, y in (pointing.point, pointing.far))
        if math.dist(near, far) >= _ROOM_FOR_ARROWS:
            lines.append(([far, near], "Filled Arrow", "Filled Arrow"))
        else:
            x, y = (at - way * _ARROW_TAIL for at, way in zip(far, pointing.outward, strict=True))
            lines.append(([far, (x, y), near], "Filled Arrow", "None"))
    return lines


def _draw_leaders(symbol: DocumentObject) -> None:
    view = symbol.OnView
    for line, (points, start, end) in zip(symbol.Leaders, _lines(symbol), strict=False):
        tip, steps = FreeCAD.Vector(*points[0], 0) / View(view).scale, 10
        if hasattr(line, "RotatesWithParent"):  # before 1.0: in tenths of mm, and never turned
            turn = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), -view.Rotation.Value)
            tip, steps = turn.multVec(tip), 1
        x0, y0 = points[0]
        way = [FreeCAD.Vector(x - x0, y0 - y, 0) * steps for x, y in points]
        write(line, X=tip.x, Y=tip.y, WayPoints=way, StartSymbol=start, EndSymbol=end)


def _new_leader(view: DocumentObject) -> DocumentObject:
    line, page = view.Document.addObject(_LEADER, "DimLeader"), page_of(view)
    assert page is not None
    settings: dict[str, Any] = {"AutoHorizontal": False, "Scalable": False}
    settings |= {"RotatesWithParent": False} if hasattr(line, "RotatesWithParent") else {}
    write(line, LeaderParent=view, Label=tr("Leader"), **settings)
    page.addView(line)
    return line
