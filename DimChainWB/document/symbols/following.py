"""Keeping a symbol on a page with its view, and its leader with it. Light enough for start-up."""

from __future__ import annotations

from DimChainWB.document import DocumentObject, unchecked
from DimChainWB.document.storage.registry import PAGE_SYMBOL, is_from_newer_format, type_of
from DimChainWB.document.storage.transactions import is_users_edit

_PLACING = ("X", "Y", "Scale")


def changed(obj: DocumentObject, name: str) -> None:
    if name not in _PLACING or not (obj.TypeId.startswith("TechDraw::") and is_users_edit(obj)):
        return
    views = [obj, *obj.Views] if obj.isDerivedFrom("TechDraw::DrawProjGroup") else [obj]
    users = [obj] if type_of(obj) == PAGE_SYMBOL else [o for view in views for o in view.InList]
    for symbol in dict.fromkeys(each for each in users if type_of(each) == PAGE_SYMBOL):
        if symbol.Pointing and symbol.OnView and not is_from_newer_format(symbol):
            _follow(symbol, was_dragged=symbol is obj)


def _follow(symbol: DocumentObject, *, was_dragged: bool) -> None:
    if not unchecked.problem():
        from DimChainWB.document.symbols import page_symbols

        (page_symbols.catch_up if was_dragged else page_symbols.follow_view)(symbol)
