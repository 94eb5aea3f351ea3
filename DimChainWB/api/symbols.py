"""The symbols of datums, frames and sizes on the model."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD

from DimChainWB.api.arguments import open_document
from DimChainWB.core import DimChainError
from DimChainWB.core.geometric.drawing.features import checked_points
from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.storage.registry import (
    PART_MARKS,
    SYMBOL,
    SYMBOLS,
    mark_of,
    objects_of,
    symbols_of,
    type_of,
)
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.document.write_back import model_symbols
from DimChainWB.document.write_back.framed_parts import framed_parts, parts_in
from DimChainWB.i18n import tr


def show_frames(
    doc: Document, only: DocumentObject | Sequence[DocumentObject] | None = None
) -> list[DocumentObject]:
    """Show the symbols of some parts, datums, frames or sizes and hide the rest; or show all.

    Those that the document has not drawn yet are added. An empty list hides them all. Returns the
    symbols that are now shown.
    """
    doc = open_document(doc)
    subjects = only if only is None or isinstance(only, Sequence) else [only]
    if not all(hasattr(subject, "TypeId") for subject in subjects or ()):
        raise DimChainError(
            tr("Give parts, datums, frames or sizes whose symbols are to be shown.")
        )
    marks = [each for each in subjects or () if type_of(each) in PART_MARKS]
    others = [each for each in subjects or () if each not in marks]
    parts = framed_parts(doc) if subjects is None else [p for o in others for p in parts_in(o)]
    with transaction(doc, tr("Show frames")):
        model_symbols.show_missing(doc, [*parts, *(p for mark in marks for p in parts_in(mark))])
        symbols = objects_of(doc, SYMBOL)
        shown = [s for s in symbols if (m := mark_of(s)) and (m in marks or m.Part in parts)]
        for group in objects_of(doc, SYMBOLS) if shown else ():
            write(group, Visibility=True)  # first, for that shows all its members
        for symbol in symbols:
            write(symbol, Visibility=symbol in shown)
    return shown


def move_frame(frame: DocumentObject, place: Vector | Sequence[float]) -> None:
    """Move the symbol of a datum, frame or size, with its stack, so that it starts at `place`.

    If several documents show it, give the symbol itself.
    """
    symbols = symbols_of(frame) if type_of(frame) in PART_MARKS else [frame]
    if len(symbols) != 1 or type_of(symbols[0]) != SYMBOL:
        raise DimChainError(tr("Give a datum, frame or size that has one symbol, or the symbol."))
    point = FreeCAD.Vector(*checked_points([place])[0])
    with transaction(symbols[0].Document, tr("Move a symbol")):
        model_symbols.move(symbols[0], point)


def arrange_frames(doc: Document) -> None:
    """Lay out the symbols on the model anew, also those that were moved."""
    with transaction(open_document(doc), tr("Arrange the symbols")):
        model_symbols.arrange(doc)
