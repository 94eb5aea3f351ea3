"""Finding a part's marks, and the names that chains know them by."""

from __future__ import annotations

import itertools
from collections.abc import Container

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.registry import (
    DATUM,
    PART_MARKS,
    all_links,
    has_unloaded_marks,
    marks_in,
    type_of,
)
from DimChainWB.text import printable


def marks_of(source: DocumentObject) -> list[DocumentObject]:
    """Oldest first."""
    own = {obj for obj in source.InList if type_of(obj) in PART_MARKS and obj.Part is source}
    return sorted(own, key=lambda obj: obj.ID)


def has_marks(source: DocumentObject) -> bool:
    """Also true if it may have some that are not loaded."""
    return bool(marks_of(source)) or has_unloaded_marks(source.Document)


def documents_of(doc: Document) -> list[Document]:
    """It, and then the files of its linked parts."""
    others = set(doc.getDependentDocuments(False)) - {doc}
    return [doc, *sorted(others, key=lambda other: other.FileName)]


def named_marks(doc: Document, *kinds: str) -> dict[str, DocumentObject]:
    """Those of a document and its parts' files, by names that no other mark or link has there.

    A datum is named after its part, like Base.A. A second F1 is named after its file.
    """
    marks = [obj for each in documents_of(doc) for obj in marks_in(each)]
    taken = {link.Designation for link in all_links(doc)} if marks else set()
    named = {}
    for obj in marks:
        name = obj.Designation
        if type_of(obj) == DATUM and obj.Part is not None:
            name = f"{printable(obj.Part.Label)}.{name}"
        if name in taken:
            name = unique(f"{name}@{printable(obj.Document.Label)}", taken)
        taken.add(name)
        named[name] = obj
    return {name: obj for name, obj in named.items() if type_of(obj) in (kinds or PART_MARKS)}


def owner_named(doc: Document, name: str) -> DocumentObject | None:
    """The frame or size that the chains of `doc` know by this name."""
    return named_marks(doc).get(name)


def unique(name: str, taken: Container[str]) -> str:
    numbered = (f"{name} ({number})" for number in itertools.count(2))
    return next(each for each in itertools.chain([name], numbered) if each not in taken)
