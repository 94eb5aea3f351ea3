"""Naming a dimension so that it is found again after reopening, and no other in its place.

A document's name lasts only while it is open, its Uid is shared by its copies, and its path changes
when it is moved. So an entry holds the Uid and the path, and one alone is not believed.
"""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any

import FreeCAD

from DimChainWB.core import DimChainError
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.drawings.dimensions import DIMENSION
from DimChainWB.document.drawings.matching import SURE, UNSURE, Drawings
from DimChainWB.document.measuring.copies import (
    is_on_copy,
    open_document_at,
    original_of,
)
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.storage.registry import is_basic
from DimChainWB.i18n import tr


def entry_for(link: DocumentObject, dimension: DocumentObject, is_matched: bool) -> str:
    """The ID tells a dimension from a later one that was given its name."""
    entry: dict[str, Any] = {"name": dimension.Name, "id": dimension.ID}
    if (doc := dimension.Document) is not link.Document:
        entry |= {"uid": doc.Uid, "file": _path_from(link.Document, doc), "shows": _values(link)}
    return json.dumps(entry | {"matched": True} if is_matched else entry)


def was_matched(link: DocumentObject, dimension: DocumentObject) -> bool:
    """Whether the geometry agreed when they were bound; otherwise it is only the user's word."""
    return any(_parsed(e).get("matched") for e in link.Dimensions if may_name(link, e, dimension))


def find(link: DocumentObject, entry: str) -> DocumentObject | None:
    """None if it was deleted, its file is not open, or it cannot be told for certain."""
    saved = _parsed(entry)
    if "document" in saved:
        return _from_format_1(link, saved)
    doc = _document(link.Document, saved)
    dimension = _dimension(doc, saved["name"]) if doc else None
    return dimension if dimension and saved.get("id", dimension.ID) == dimension.ID else None


def may_name(link: DocumentObject, entry: str, dimension: DocumentObject) -> bool:
    """Whether a new binding of `dimension` takes the place of this entry."""
    saved = _parsed(entry)
    if saved["name"] != dimension.Name:
        return False
    if "document" in saved:
        return dimension.Document is not link.Document
    return _document(link.Document, saved) is dimension.Document


def outdated_unloaded(link: DocumentObject) -> str | None:
    """Names a dimension that was given other values, and that FreeCAD has left unloaded.

    On opening an assembly it loads of each part's file only the part.
    """
    for saved in map(_parsed, link.Dimensions):
        if "shows" in saved and saved["shows"] != _values(link):
            doc = _document(link.Document, saved)
            if doc is not None and doc.Partial and _dimension(doc, saved["name"]) is None:
                return f"{saved['name']} [{doc.Label}]"
    return None


def _values(link: DocumentObject) -> list[float]:
    if is_basic(link):
        return [round(link.Nominal.Value, 6)]
    return [round(v.Value, 6) for v in (link.Nominal, link.UpperDeviation, link.LowerDeviation)]


def out_of_reach(link: DocumentObject) -> list[str]:
    """A message for each binding that cannot be followed now."""
    messages = []
    for saved in map(_parsed, link.Dimensions):
        if "document" in saved and not _from_format_1(link, saved):
            text = tr(
                "It was bound to {dimension} in a file that cannot be told for certain. "
                "Open that drawing and bind it again.",
                dimension=saved["name"],
            )
            messages.append(text)
        elif "uid" in saved and _document(link.Document, saved) is None:
            text = tr(
                "It is bound to {dimension} in {file}, which is not open. Open it and apply again.",
                dimension=saved["name"],
                file=Path(saved["file"]).name or tr("an unsaved file"),
            )
            messages.append(text)
    return messages


def _parsed(entry: str) -> dict[str, Any]:
    """Format 1 wrote "Name", or "Document#Name" for another file."""
    try:
        saved = json.loads(entry)
    except ValueError:
        saved = None
    if isinstance(saved, dict) and isinstance(saved.get("name"), str):
        return {"file": "", **saved}
    document, _, name = entry.rpartition("#")
    return {"name": name, "document": document} if document else {"name": name}


def _path_from(home: Document, doc: Document) -> str:
    if not (home.FileName and doc.FileName):
        return doc.FileName
    try:
        folder = Path(home.FileName).resolve().parent
        return Path(os.path.relpath(Path(doc.FileName).resolve(), folder)).as_posix()
    except ValueError:  # on another drive
        return doc.FileName


def _document(home: Document, saved: dict[str, Any]) -> Document | None:
    if "uid" not in saved:
        return home
    path = (Path(home.FileName).parent / saved["file"]).resolve()
    linked = home.getDependentDocuments(False)
    if saved["file"] and (doc := open_document_at(path)):
        # FreeCAD gives a file a new Uid if a copy of it is open already.
        return doc if doc.Uid == saved["uid"] or doc in linked else None
    same = [doc for doc in FreeCAD.listDocuments().values() if doc.Uid == saved["uid"]]
    if saved["file"]:  # moved, or renamed
        same = [] if path.is_file() else [doc for doc in same if doc in linked]
    return same[0] if len(same) == 1 else None


def _dimension(doc: Document, name: str) -> DocumentObject | None:
    obj = doc.getObject(name)
    return obj if obj is not None and obj.isDerivedFrom(DIMENSION) else None


def _from_format_1(link: DocumentObject, saved: dict[str, Any]) -> DocumentObject | None:
    """The saved document name proves nothing, so the dimension must be one of the link's part."""
    try:
        size = measure(link)
        size = (is_on_copy(size) and original_of(size, open_files=False)) or size
    except DimChainError:
        return None
    found = []
    for doc in {owner.Document for owner in size.owners} - {link.Document}:
        if dimension := _dimension(doc, saved["name"]):
            verdict = Drawings([doc]).match(dimension, size)
            is_named = Path(doc.FileName).stem == saved["document"]
            if verdict == SURE or (verdict == UNSURE and is_named):
                found.append(dimension)
    return found[0] if len(found) == 1 else None
