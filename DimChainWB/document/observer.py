"""Keeps DimChain's objects whole whatever else is done to a document. Light enough for start-up.

It gives objects that were saved without the add-on their behaviour back, separates pasted
chains from their originals, and removes what a deleted object would leave behind.
"""

from __future__ import annotations

import sys

import FreeCAD

from DimChainWB.document import Document, DocumentObject, unchecked
from DimChainWB.document.drawings import unit_changes
from DimChainWB.document.storage import history, recomputing
from DimChainWB.document.storage.registry import (
    DIMENSION,
    FITS_TABLE,
    LABEL,
    PAGE_SYMBOL,
    PART_MARKS,
    PROXIED,
    SYMBOL,
    dimensions_of,
    is_from_newer_format,
    just_measured,
    note_marks,
    objects_of,
    owner_of_mark,
    pasted,
    restored_chains,
    to_recompute,
    type_of,
)
from DimChainWB.document.storage.transactions import is_users_edit, write

# What a link draws its dimension from. It cannot depend on these, for their objects depend on it.
_DRAWN_FROM = {
    "TextPosition": LABEL,
    **dict.fromkeys(("Along", "Normal", "TextHeight"), DIMENSION),
    **dict.fromkeys(("TextColor", "BackgroundColor"), DIMENSION),
}
_TEXT_TYPES = ("App::PropertyString", "App::PropertyStringList")
# All SVG from `true_size` has this. Asking that module would load NumPy with every drawing.
_OF_TRUE_SIZE = "<defs>"


class _Observer:
    def slotActivateDocument(self, doc: Document) -> None:
        reattach(doc)
        if not doc.Restoring and _taken_from(restored_chains, doc) and not unchecked.problem():
            from DimChainWB.document.geometric.loading import load_marks

            load_marks(doc, has_just_opened=True)

    def slotBeforeRecomputeDocument(self, doc: Document) -> None:
        just_measured.clear()
        reattach(doc)

    def slotRecomputedDocument(self, doc: Document) -> None:
        just_measured.clear()
        recomputing.recompute_assemblies(doc)

    def slotCreatedObject(self, obj: DocumentObject) -> None:
        _follow_undo(obj)

    def slotStartSaveDocument(self, doc: Document, path: str) -> None:
        note_marks(doc)

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        _follow_undo(obj)
        _clean_typed_text(obj, name)
        if (
            name in ("X", "Y", "Scale")
            and obj.TypeId.startswith("TechDraw::")
            and _has_page_symbols(obj.Document)
        ):
            from DimChainWB.document.symbols import following

            following.moved(obj)
        if name not in _DRAWN_FROM or type_of(obj) != _DRAWN_FROM[name]:
            return
        if not (obj.Document.Transacting or obj.Document.Restoring):
            link = owner_of_mark(obj)
            if link is not None and dimensions_of(link):
                link.touch()

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        _follow_undo(obj)
        by_user = not (obj.Document.Transacting or obj.Document.Restoring)
        if type_of(obj) in (*PROXIED, DIMENSION, SYMBOL, PAGE_SYMBOL) and by_user:
            from DimChainWB.document.editing.removal import release

            release(obj)


def install() -> None:
    FreeCAD.addDocumentObserver(_Observer())
    history.install()
    unit_changes.install()
    recomputing.preparations.append(reattach)


def reattach(doc: Document) -> None:
    if doc.Restoring:
        return
    if "TechDraw" in sys.modules:  # otherwise there are no symbols, and looking would load it
        _upgrade_symbols(doc)
        if _has_page_symbols(doc):
            from DimChainWB.document.symbols import following

            following.opened(doc)
    for kind in PROXIED:
        for obj in objects_of(doc, kind):
            if not hasattr(obj.Proxy, "execute"):
                from DimChainWB.document.objects import revive

                revive(obj)
    for obj in _taken_from(to_recompute, doc):
        for each in (obj, *getattr(obj, "Group", ())):
            each.touch()
    for chain in _taken_from(pasted, doc):
        from DimChainWB.document.editing.pasting import untangle

        untangle(chain)


def _upgrade_symbols(doc: Document) -> None:
    """Give the symbols and tables that an earlier release put on drawings their true size."""
    for symbol in (*objects_of(doc, PAGE_SYMBOL), *objects_of(doc, FITS_TABLE)):
        is_old = _OF_TRUE_SIZE not in symbol.Symbol and not is_from_newer_format(symbol)
        if is_old and not unchecked.problem():
            from DimChainWB.exchange.symbols.true_size import upgraded

            write(symbol, Symbol=upgraded(symbol.Symbol))


def _clean_typed_text(obj: DocumentObject, name: str) -> None:
    """What is pasted into the property view may hold characters that would ruin the saved file."""
    if type_of(obj) is None or obj.Document is None or not is_users_edit(obj):
        return
    if name in obj.PropertiesList and obj.getTypeIdOfProperty(name) in _TEXT_TYPES:
        write(obj, **{name: getattr(obj, name)})


def _follow_undo(obj: DocumentObject) -> None:
    """A macro can undo in a part's file alone, which leaves an assembly's verdicts as they were."""
    if type_of(obj) in PART_MARKS and obj.Document is not None and obj.Document.Transacting:
        recomputing.touch_assemblies(obj.Document)


def _has_page_symbols(doc: Document) -> bool:
    return bool(objects_of(doc, PAGE_SYMBOL))


def _taken_from(waiting: list[tuple[str, str]], doc: Document) -> list[DocumentObject]:
    names = [name for owner, name in waiting if owner == doc.Name]
    waiting[:] = [entry for entry in waiting if entry[0] != doc.Name]
    return [obj for name in names if (obj := doc.getObject(name)) is not None]
