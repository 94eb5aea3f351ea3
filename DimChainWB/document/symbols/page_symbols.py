"""A stack on a page: a native symbol with a native leader, so it shows without the add-on."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass

import FreeCAD

from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings.views import View, page_of
from DimChainWB.document.storage.registry import PAGE_SYMBOL, TYPE_IDS, counts_in_tenths
from DimChainWB.document.storage.schema import add_properties
from DimChainWB.document.storage.transactions import write
from DimChainWB.exchange.symbols.heads import in_one_stroke
from DimChainWB.exchange.symbols.layout import Tip, leader
from DimChainWB.exchange.symbols.lettering import Point
from DimChainWB.exchange.symbols.signs import Box, Extent
from DimChainWB.i18n import tr

TEXT_HEIGHT = 3.5  # mm of paper
_LEADER = "TechDraw::DrawLeaderLine"


@dataclass(frozen=True)
class Pointing:
    """What the leader is drawn from. Points are in mm of the model from the view's middle."""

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
    write(symbol, Leader=symbol.Leader or _new_leader(symbol.OnView))
    follow_view(symbol)


def follow_view(symbol: DocumentObject) -> None:
    left, bottom = _base(symbol)
    write(symbol, X=left + symbol.Offset.x, Y=bottom + symbol.Offset.y)
    write(symbol, Placed=FreeCAD.Vector(symbol.X.Value, symbol.Y.Value, 0))
    _draw_leader(symbol)


def catch_up(symbol: DocumentObject) -> None:
    """With a move by the user, also one that was made without the add-on."""
    now = FreeCAD.Vector(symbol.X.Value, symbol.Y.Value, 0)
    if now.distanceToPoint(symbol.Placed) > 1e-3:
        write(symbol, Offset=now - FreeCAD.Vector(*_base(symbol), 0), Placed=now, Moved=True)
        _draw_leader(symbol)


def _base(symbol: DocumentObject) -> Point:
    return (0.0, 0.0) if getattr(symbol, "Owner", None) else centre_of(symbol.OnView)


def _to_middle(symbol: DocumentObject) -> Point:
    box = Pointing.of(symbol).extent.whole
    return (box.left + box.right) / 2, (box.bottom + box.top) / 2


def _draw_leader(symbol: DocumentObject) -> None:
    """It hangs on the view's middle, because 1.0 would snap any other point to the view's axes.

    TechDraw would put its own arrowheads there too, so they are part of the line.
    """
    line, pointing, scale = symbol.Leader, Pointing.of(symbol), View(symbol.OnView).scale
    route = leader(pointing.tip(scale), pointing.extent, origin_of(symbol))
    far = pointing.far and (
        pointing.far[0] * scale / TEXT_HEIGHT,
        pointing.far[1] * scale / TEXT_HEIGHT,
    )
    points = in_one_stroke(
        route, far, is_datum=pointing.ends_in_triangle, is_on_face=not pointing.outward
    )
    in_tenths = counts_in_tenths(symbol)
    factor = (10 if in_tenths else 1) * TEXT_HEIGHT / scale
    write(line, X=0.0, Y=0.0, WayPoints=[FreeCAD.Vector(x, -y, 0) * factor for x, y in points])
    write(line, StartSymbol="None", EndSymbol="None", AutoHorizontal=False)
    write(line, Scalable=True, LockPosition=True)
    if not in_tenths:
        write(line, RotatesWithParent=False)
    write(symbol, InTenths=in_tenths)


def _new_leader(view: DocumentObject) -> DocumentObject:
    line, page = view.Document.addObject(_LEADER, "DimLeader"), page_of(view)
    assert page is not None
    write(line, LeaderParent=view, Label=tr("Leader"))
    page.addView(line)
    return line
