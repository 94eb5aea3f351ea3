"""Finding a part's marks, and telling what depends on them. Light enough for start-up."""

from __future__ import annotations

import itertools
from collections.abc import Container

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.registry import (
    CHAIN,
    DATUM,
    PART_MARKS,
    TYPE_IDS,
    all_links,
    objects_of,
    type_of,
)

_HAS_MARKS = "DimChainHasFrames"  # in the document's Meta


def marks_in(doc: Document) -> list[DocumentObject]:
    return [obj for obj in doc.findObjects(TYPE_IDS[DATUM]) if type_of(obj) in PART_MARKS]


def marks_of(source: DocumentObject) -> list[DocumentObject]:
    """Oldest first."""
    own = {obj for obj in source.InList if type_of(obj) in PART_MARKS and obj.Part is source}
    return sorted(own, key=lambda obj: obj.ID)


def has_marks(source: DocumentObject) -> bool:
    """Also true if it may have some that are not loaded."""
    return bool(marks_of(source)) or has_unloaded_marks(source.Document)


def has_unloaded_marks(doc: Document) -> bool:
    """FreeCAD loads a linked file only as far as the part needs, which leaves out its marks."""
    return bool(doc.Partial) and _HAS_MARKS in doc.Meta


def note_marks(doc: Document) -> None:
    """Before saving, for `has_unloaded_marks`."""
    meta = {key: text for key, text in doc.Meta.items() if key != _HAS_MARKS}
    if marks_in(doc):
        meta[_HAS_MARKS] = "1"
    if meta != doc.Meta and not doc.Partial:
        doc.Meta = meta


def documents_of(doc: Document) -> list[Document]:
    """It, and then the files of its linked parts."""
    others = set(doc.getDependentDocuments(False)) - {doc}
    return [doc, *sorted(others, key=lambda other: other.FileName)]


def users_of(doc: Document) -> list[Document]:
    """It, and then the open documents that link to it."""
    others = (other for other in FreeCAD.listDocuments().values() if other is not doc)
    return [doc, *(other for other in others if doc in other.getDependentDocuments(False))]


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
            name = f"{obj.Part.Label}.{name}"
        if name in taken:
            name = unique(f"{name}@{obj.Document.Label}", taken)
        taken.add(name)
        named[name] = obj
    return {name: obj for name, obj in named.items() if type_of(obj) in (kinds or PART_MARKS)}


def owner_named(doc: Document, name: str) -> DocumentObject | None:
    """The frame or size that the chains of `doc` know by this name."""
    return named_marks(doc).get(name)


def unique(name: str, taken: Container[str]) -> str:
    numbered = (f"{name} ({number})" for number in itertools.count(2))
    return next(each for each in itertools.chain([name], numbered) if each not in taken)


def touch_dependents(doc: Document) -> list[Document]:
    """After a change to a mark in `doc`. Returns the documents that now need a recompute.

    No chain refers to a mark, so FreeCAD cannot know. Any chain may count it: one in 3D passes
    through pins that none of its links is on.
    """
    users = [user for user in users_of(doc) if user is doc or objects_of(user, CHAIN)]
    for obj in (*marks_in(doc), *(chain for user in users for chain in objects_of(user, CHAIN))):
        obj.touch()
    return users
