"""Changing a document in one undo step, or not at all."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.recomputing import changing, recompute
from DimChainWB.text import with_printable_texts

_OUTPUTS = ("Console", "StatusBar", "ReportOutput", "NotificationAreaObserver")
_open: set[str] = set()
_own_writes: list[DocumentObject] = []


@contextmanager
def transaction(doc: Document, title: str) -> Iterator[None]:
    """Ends by recomputing what is needed, or rolls back on an error. Inside another, it joins."""
    if doc.Name in _open:
        yield
        return
    joining = is_in_transaction(doc)
    undo_mode = doc.UndoMode
    if not joining:
        doc.UndoMode = 1  # headless documents start without undo, and so without rollback
        open_everywhere(title)
    _open.add(doc.Name)
    try:
        with changing(doc), keeping_units():
            yield
            recompute(doc)
    except BaseException:
        if not joining:
            FreeCAD.closeActiveTransaction(True)
        raise
    else:
        if not joining:
            FreeCAD.closeActiveTransaction()
    finally:
        _open.discard(doc.Name)
        if not joining and not undo_mode:
            doc.UndoMode = undo_mode


def open_everywhere(title: str) -> None:
    """Open one transaction for all documents, so that it covers the parts' files too.

    After 1.1 FreeCAD does that only while no document is active.
    """
    active = FreeCAD.ActiveDocument
    if not hasattr(active, "getBookedTransactionID") or len(FreeCAD.listDocuments()) == 1:
        FreeCAD.setActiveTransaction(title)
        return
    FreeCAD.setActiveDocument("")
    try:
        with without_complaints():  # it warns of every such transaction
            FreeCAD.setActiveTransaction(title)
    finally:
        FreeCAD.setActiveDocument(active.Name)


@contextmanager
def without_complaints() -> Iterator[None]:
    """Keep FreeCAD's errors and warnings from the user for a while."""
    console = FreeCAD.Console
    channels = [(name, kind) for name in _OUTPUTS for kind in ("Err", "Wrn")]
    muted = [channel for channel in channels if console.GetStatus(*channel)]
    for channel in muted:
        console.SetStatus(*channel, False)
    try:
        yield
    finally:
        for channel in muted:
            console.SetStatus(*channel, True)


@contextmanager
def keeping_units() -> Iterator[None]:
    """FreeCAD 1.0 gives the active document the units of one in which a property changes status."""
    active, schema = FreeCAD.ActiveDocument, FreeCAD.Units.getSchema()
    system = getattr(active, "UnitSystem", None)
    try:
        yield
    finally:
        if active is FreeCAD.ActiveDocument:
            if getattr(active, "UnitSystem", None) != system:
                active.UnitSystem = system
            if FreeCAD.Units.getSchema() != schema:
                FreeCAD.Units.setSchema(schema)


def is_in_transaction(doc: Document) -> bool:
    """After 1.1 a document can have a transaction booked before anything is changed in it."""
    _, number = FreeCAD.getActiveTransaction() or ("", 0)
    booked = getattr(doc, "getBookedTransactionID", None)
    return bool(number or doc.HasPendingTransaction or (booked and booked()))


def write(obj: DocumentObject, **values: Any) -> None:
    """Set the properties that differ. Objects react to users' edits, but not to these.

    Text that may come from outside must be written through here, which makes it safe to save.
    """
    _own_writes.append(obj)
    try:
        for name, given in values.items():
            current, value = getattr(obj, name), with_printable_texts(given)
            if getattr(current, "Value", current) != value:
                setattr(obj, name, value)
    finally:
        _own_writes.pop()


def is_users_edit(obj: DocumentObject) -> bool:
    """Whether a property is changing from outside: not by `write`, loading, undo or redo."""
    doc = obj.Document
    return not (_own_writes or doc.Restoring or doc.Transacting or "Restore" in obj.State)
