"""What has happened to each object since its file was opened. Light enough for start-up.

FreeCAD has one mark, "Touched", for two things: an edit that awaits its recompute, and a sound
feature that a newer FreeCAD would like to rebuild. Only the first makes a shape out of date.
"""

from __future__ import annotations

import json
import math
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from html import unescape
from pathlib import Path
from typing import Any

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.registry import is_probing, type_of

_SOUND = "DimChainSoundShapes"  # in the document's Meta
_SAVED_MARK = re.compile(r'<Object type="[^"]*" name="([^"]*)"[^>]* Touched="1"')
_SAVED_STAMP = re.compile(r'<XLink file="([^"]+)" stamp="([^"]*)"')
_HARMLESS = {"Output", "NoRecompute"}


@dataclass
class _File:
    """A document as it was opened."""

    path: str
    unchanged: set[str] = field(default_factory=set)
    marked: set[str] | None = None  # saved with a recompute due; read when first needed
    stamps: dict[str, str] = field(default_factory=dict)  # the dates of the files it refers to


class _Observer:
    def slotCreatedObject(self, obj: DocumentObject) -> None:
        doc = obj.Document
        if doc.Restoring and not doc.Importing:
            file = _files.setdefault(doc.Name, _File(doc.FileName))
            file.path, file.marked = doc.FileName, None  # it may be being reverted
            file.unchanged.add(obj.Name)
        else:
            self._note_change(obj)

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        if type_of(obj) is not None:
            return
        _memo.clear()
        doc = obj.Document
        if doc is None or doc.Restoring or name.startswith("_"):
            return
        if _is_watched(obj) and _is_input(obj, name):
            self._note_change(obj)

    def slotRecomputedObject(self, obj: DocumentObject) -> None:
        _forget(obj)
        if not is_probing():
            _behind_inputs.update(reader.FullName for reader in obj.InList)
            _behind_inputs.discard(obj.FullName)

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        _memo.clear()

    def slotDeletedDocument(self, doc: Document) -> None:
        _memo.clear()
        _files.pop(doc.Name, None)
        _behind_inputs.difference_update(
            [n for n in _behind_inputs if n.startswith(f"{doc.Name}#")]
        )

    def slotStartSaveDocument(self, doc: Document, path: str) -> None:
        """FreeCAD saves both kinds of mark alike, so a file with chains notes which are idle."""
        marked = [obj for obj in doc.Objects if "Touched" in obj.State]
        sound = {obj.Name for obj in set(marked) - outdated_among(marked)}
        meta = {key: text for key, text in doc.Meta.items() if key != _SOUND}
        if sound and any(type_of(o) or "DimChainFits" in o.PropertiesList for o in doc.Objects):
            meta[_SOUND] = json.dumps({doc.LastModifiedDate: sorted(sound)})
        if meta != doc.Meta:
            doc.Meta = meta

    def _note_change(self, obj: DocumentObject) -> None:
        for changed in _watches:
            changed.add(obj.FullName)
        _forget(obj)


_files: dict[str, _File] = {}
_watches: list[set[str]] = []
_behind_inputs: set[str] = set()
_memo: dict[Any, Any] = {}
_observers: list[_Observer] = []


def install() -> None:
    if not _observers:
        _observers.append(_Observer())
        FreeCAD.addDocumentObserver(_observers[0])


def until_changed(key: Any, find: Callable[[], Any]) -> Any:
    """What `find` returns, remembered until a user's object changes in any document."""
    install()
    if key not in _memo:
        _memo[key] = find()
    return _memo[key]


@contextmanager
def watching() -> Iterator[set[str]]:
    """Collects the full names of the objects that are made or changed."""
    install()
    _watches.append(set())
    try:
        yield _watches[-1]
    finally:
        _watches.pop()


def wants_recompute(obj: DocumentObject) -> bool:
    """Hiding or moving a part marks it too, but leaves its shape right."""
    if obj.MustExecute:
        return True
    return "Touched" in obj.State and (
        obj.FullName in _behind_inputs
        or obj.isDerivedFrom("Spreadsheet::Sheet")
        or (_is_unchanged(obj) and obj.isDerivedFrom("Part::Feature") and not hasattr(obj, "Tip"))
    )


def with_inputs(objects: Iterable[DocumentObject]) -> set[DocumentObject]:
    """These, and all that they are made from."""
    found = set(objects)
    pending = list(found)
    while pending:
        inputs = set(pending.pop().OutList) - found
        found |= inputs
        pending += inputs
    return found


def edited_among(objects: Iterable[DocumentObject]) -> set[DocumentObject]:
    """Those that are new or changed since their file was opened, or are made from such."""
    objects = set(objects)
    model = with_inputs(objects)
    return objects & with_followers({obj for obj in model if not _is_unchanged(obj)}, model)


def outdated_among(objects: Iterable[DocumentObject]) -> set[DocumentObject]:
    """Of objects that FreeCAD wants to recompute, those whose shape may really be out of date."""
    objects = set(objects)
    model = with_inputs(objects)
    causes = {obj for obj in model if not _is_unchanged(obj) or _was_saved_outdated(obj)}
    doubtful = with_followers(causes, model)
    # A link, or a boolean, asks for a recompute on behalf of its marked inputs.
    marked = {obj for obj in model if "Touched" in obj.State}
    excused = with_followers(marked, model) - with_followers(marked & doubtful, model)
    return objects - excused


def with_followers(objects: set[DocumentObject], model: set[DocumentObject]) -> set[DocumentObject]:
    """These, and all in `model` that are made from them."""
    found, pending = set(objects), list(objects)
    while pending and len(found) < len(model):
        followers = model.intersection(pending.pop().InList) - found
        found |= followers
        pending += followers
    return found


def _is_watched(obj: DocumentObject) -> bool:
    return bool(_watches) or _is_unchanged(obj)


def _is_input(obj: DocumentObject, name: str) -> bool:
    """Not a label, a visibility or a record, which change no shape."""
    try:
        flags = {*obj.getTypeOfProperty(name), *obj.getPropertyStatus(name)}
    except AttributeError:  # it is being removed
        return False
    return name in ("Placement", "Shape") or not flags & _HARMLESS


def _is_unchanged(obj: DocumentObject) -> bool:
    file = _files.get(obj.Document.Name)
    return file is not None and obj.Name in file.unchanged


def _forget(obj: DocumentObject) -> None:
    if not is_probing() and (file := _files.get(obj.Document.Name)):  # a probe is rolled back
        file.unchanged.discard(obj.Name)


def _was_saved_outdated(obj: DocumentObject) -> bool:
    """It was saved with a recompute due, or reads a file that has been saved since."""
    if "Touched" not in obj.State:
        return False
    doc, file = obj.Document, _files[obj.Document.Name]
    if file.marked is None:
        _read(doc, file)
    others = {other.Document for other in obj.OutList} - {doc}
    return (obj.Name in (file.marked or ()) and not _shows_its_tip(obj)) or any(
        file.stamps.get(Path(other.FileName).name) != other.LastModifiedDate for other in others
    )


def _shows_its_tip(obj: DocumentObject) -> bool:
    """Hiding a sketch marks its body, and people save files so."""
    if not obj.isDerivedFrom("PartDesign::Body") or obj.Tip is None or obj.ExpressionEngine:
        return False
    own, tip = obj.Shape, obj.Tip.Shape
    return not (own.isNull() or tip.isNull()) and math.isclose(own.Area, tip.Area, rel_tol=1e-10)


def _read(doc: Document, file: _File) -> None:
    """FreeCAD does not tell which marks it read from the file, and which it added."""
    try:
        with zipfile.ZipFile(file.path) as archive:
            text = archive.read("Document.xml").decode("utf-8", "replace")
        # The date shows that no FreeCAD without this add-on has saved the file since.
        sound = json.loads(doc.Meta.get(_SOUND, "{}")).get(doc.LastModifiedDate, ())
    except (OSError, KeyError, ValueError, AttributeError, zipfile.BadZipFile):
        file.marked = set(file.unchanged)
        return
    file.marked = set(_SAVED_MARK.findall(text)).difference(sound)
    file.stamps = {Path(unescape(path)).name: date for path, date in _SAVED_STAMP.findall(text)}
