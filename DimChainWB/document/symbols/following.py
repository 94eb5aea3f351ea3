"""Keeping a symbol on a page with its view, and its leader with it. It loads without NumPy."""

from __future__ import annotations

from DimChainWB.document import Document, DocumentObject, unchecked
from DimChainWB.document.storage.registry import (
    PAGE_SYMBOL,
    counts_in_tenths,
    is_from_newer_format,
    objects_of,
)
from DimChainWB.document.storage.transactions import is_users_edit


def moved(obj: DocumentObject) -> None:
    """After anything on a page was moved or scaled."""
    if not is_users_edit(obj):
        return
    views = [obj, *obj.Views] if obj.isDerivedFrom("TechDraw::DrawProjGroup") else [obj]
    for symbol in objects_of(obj.Document, PAGE_SYMBOL):
        if _can_follow(symbol) and (symbol is obj or symbol.OnView in views):
            _follow(symbol, was_dragged=symbol is obj)


def opened(doc: Document) -> None:
    """Redraw the leaders that another version of FreeCAD has saved."""
    for symbol in objects_of(doc, PAGE_SYMBOL):
        if _can_follow(symbol) and symbol.InTenths != counts_in_tenths(symbol):
            _follow(symbol, was_dragged=False)


def _can_follow(symbol: DocumentObject) -> bool:
    return bool(
        not is_from_newer_format(symbol) and symbol.Pointing and symbol.OnView and symbol.Leader
    )


def _follow(symbol: DocumentObject, *, was_dragged: bool) -> None:
    if not unchecked.problem():
        from DimChainWB.document.symbols import page_symbols

        (page_symbols.catch_up if was_dragged else page_symbols.follow_view)(symbol)
