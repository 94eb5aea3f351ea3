"""Recomputing what DimChain needs and no more: rebuilding an old file's features can break them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage import history
from DimChainWB.document.storage.registry import (
    CHAIN,
    PROXIED,
    SYMBOLS,
    all_links,
    marks_in,
    objects_of,
    type_of,
)

# What the observer does before FreeCAD's own recompute, and so wants done before ours.
preparations: list[Callable[[Document], None]] = []
_PASSES = 2  # as in FreeCAD: a chain may write to its links
_changes: list[tuple[set[str], set[str]]] = []
# For a part's document, the assemblies whose chains are touched.
_waiting: dict[str, list[str]] = {}


@contextmanager
def changing(doc: Document) -> Iterator[None]:
    """Within this, `recompute` also takes in whatever has been changed or marked since."""
    unmarked = {obj.FullName for obj in doc.Objects if not _is_marked(obj)}
    with history.watching() as changed:
        _changes.append((unmarked, changed))
        try:
            yield
        finally:
            _changes.pop()


def recompute(doc: Document, also: Iterable[DocumentObject] = ()) -> None:
    """Recompute DimChain's objects, this session's edits to their parts, and what reads those."""
    for prepare in preparations:
        prepare(doc)
    documents = {doc, *doc.getDependentDocuments(False)}
    marked = {obj for each in documents for obj in each.Objects if _is_marked(obj)}
    needed = _needed(doc, marked, set(also))
    if needed == marked:
        doc.recompute()
    elif not doc.RecomputesFrozen:
        # Given some objects, FreeCAD would recompute their marked inputs as well.
        model = {obj for each in documents for obj in each.Objects}
        own = {obj for obj in model if type_of(obj) is not None}  # they may mark each other
        _recompute_singly(needed, history.with_followers(needed | own, model), marked - needed)


def _is_marked(obj: DocumentObject) -> bool:
    return "Touched" in obj.State


def _needed(
    doc: Document, marked: set[DocumentObject], wanted: set[DocumentObject]
) -> set[DocumentObject]:
    needed = {obj for obj in marked if obj in wanted or type_of(obj) is not None}
    for unmarked, changed in _changes:
        needed |= {obj for obj in marked if obj.FullName in changed or obj.FullName in unmarked}
    if needed != marked:
        measured = history.with_inputs(obj for obj in doc.Objects if type_of(obj) in PROXIED)
        needed |= history.edited_among((marked - needed) & measured)
    return needed


def _recompute_singly(
    needed: set[DocumentObject], followers: set[DocumentObject], spared: set[DocumentObject]
) -> None:
    order, blocked = _inputs_first(followers), set()
    for _ in range(_PASSES):
        for obj in order:
            if obj in blocked or not (obj in needed or (obj not in spared and _is_marked(obj))):
                continue
            needed.discard(obj)
            spared.discard(obj)
            if obj.recompute():
                obj.purgeTouched()
            else:  # only DimChain's objects go on, to say that they are broken
                blocked |= {o for o in (obj, *obj.InListRecursive) if type_of(o) is None}
            for reader in obj.InList:
                reader.enforceRecompute()
                needed.add(reader)


def _inputs_first(objects: set[DocumentObject]) -> list[DocumentObject]:
    """Objects in a cycle are left out; FreeCAD cannot recompute them either."""
    waiting = {obj: objects.intersection(obj.OutList) - {obj} for obj in objects}
    order = sorted((obj for obj in objects if not waiting[obj]), key=lambda obj: obj.ID)
    for obj in order:
        for reader in dict.fromkeys(obj.InList):
            if obj in waiting.get(reader, ()):
                waiting[reader].remove(obj)
                if not waiting[reader]:
                    order.append(reader)
    return order


def users_of(doc: Document) -> list[Document]:
    """It, and then the open documents that link to it."""
    others = (other for other in FreeCAD.listDocuments().values() if other is not doc)
    return [doc, *(other for other in others if doc in other.getDependentDocuments(False))]


def touch_dependents(doc: Document) -> list[Document]:
    """After a change to a mark in `doc`. Returns the documents that now need a recompute.

    No chain refers to a mark, so FreeCAD cannot know. Any chain may count it: one in 3D passes
    through pins that none of its links is on.
    """
    for obj in (
        *marks_in(doc),
        *objects_of(doc, SYMBOLS),
        *objects_of(doc, CHAIN),
        *all_links(doc),
    ):
        obj.touch()
    return [doc, *touch_assemblies(doc)]


def touch_geometric_chains(doc: Document) -> None:
    """They take sizes from the links of other chains, which FreeCAD does not know."""
    is_marked = any(marks_in(each) for each in (doc, *doc.getDependentDocuments(False)))
    for chain in objects_of(doc, CHAIN):
        if is_marked or getattr(chain, "Spatial", False):  # without SciPy nothing is migrated
            chain.touch()


def touch_assemblies(doc: Document) -> list[Document]:
    """The chains and the symbols of the other documents that link to `doc`."""
    others = users_of(doc)[1:]
    readers = [
        obj for user in others for kind in (CHAIN, SYMBOLS) for obj in objects_of(user, kind)
    ]
    for reader in (*readers, *(link for user in others for link in all_links(user))):
        reader.touch()
    users = list(dict.fromkeys(reader.Document for reader in readers))
    _waiting[doc.Name] = [user.Name for user in users]
    return users


def recompute_assemblies(doc: Document) -> None:
    """After a recompute of `doc`. FreeCAD's own never reaches the documents that link to it."""
    for name in _waiting.pop(doc.Name, ()):
        if (user := FreeCAD.listDocuments().get(name)) and not user.Recomputing:
            recompute(user)
