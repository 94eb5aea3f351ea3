"""Creating and changing datums, frames and sizes. Each is planned, and so checked, first."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about, require_name
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.core.geometric.drawing.frames import Datum, Size, checked_letter
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.editing.loop_adding import add_passages
from DimChainWB.document.editing.removal import release
from DimChainWB.document.geometric import mapping
from DimChainWB.document.geometric.faces import face_meant, faces_of, first_face, remembered
from DimChainWB.document.geometric.link_sizes import pass_to_links
from DimChainWB.document.geometric.reading import PartMarks, PartReader
from DimChainWB.document.geometric.saved import documents_of
from DimChainWB.document.geometric.updates import frames_using, label_of, rename_datum
from DimChainWB.document.measuring.bought import is_bought
from DimChainWB.document.measuring.freshness import require_valid
from DimChainWB.document.measuring.picks import Instance, instance_at
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.objects import PROXIES
from DimChainWB.document.storage.loading import open_whole
from DimChainWB.document.storage.recomputing import recompute, touch_dependents, users_of
from DimChainWB.document.storage.registry import (
    DATUM,
    FRAME,
    MARK_GROUP,
    SIZE,
    TYPE_IDS,
    all_links,
    marks_in,
    symbols_of,
    type_of,
)
from DimChainWB.document.storage.schema import group_in
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.document.symbols.model_figures import instance_of
from DimChainWB.document.write_back import model_symbols
from DimChainWB.i18n import tr

_NO_TOLERANCE = {"fit": None, "upper": None, "lower": None}


@dataclass(frozen=True)
class Place:
    """Features of one solid, by a face each, and the occurrence that they were picked on."""

    instance: Instance
    faces: list[str]
    reader: PartReader = field(default_factory=PartReader)
    is_picked: bool = True

    @property
    def own(self) -> Instance:
        """The part itself, which no link has scaled."""
        return Instance(self.instance.source, "")

    def marks(self, *without: DocumentObject | None) -> PartMarks:
        return self.reader.marks_on(self.own, index_of(self.own).solid_of(self.faces[0]), without)


@dataclass(frozen=True)
class Change:
    """What a mark becomes. `obj` is None for a new one."""

    kind: str
    obj: DocumentObject | None
    place: Place
    properties: dict[str, Any]


def place_at(picks: Any) -> Place:
    found = [instance_at(pick) for pick in pick_list(picks)]
    instance = found[0][0]
    if any(other.key != instance.key for other, _ in found):
        raise DimChainError(tr("Its features are on different parts. Pick those of one."))
    source, doc = instance.source, instance.root.Document
    if source.Document.Partial:  # what is written to it would never be saved
        if doc.Partial:
            raise DimChainError(
                tr("{file} is loaded only in part. Open that file.", file=doc.Label)
            )
        open_whole([Path(source.Document.FileName)])
        recompute(doc)
        instance = Instance(instance.root, instance.path)
        source = instance.source
    if not source.isDerivedFrom("Part::Feature") or not index_of(instance).shape.Faces:
        raise DimChainError(
            tr("{part} is not a solid part. Pick a face of one.", part=instance.label)
        )
    if source.isDerivedFrom("PartDesign::Feature") and source.getParentGeoFeatureGroup():
        raise DimChainError(
            tr("{step} is an earlier step of its body. Pick the finished part.", step=source.Label)
        )
    require_valid(source)
    index, faces = index_of(instance), []
    for _, name in found:
        if (face := face_meant(index, name)) is None:
            raise DimChainError(
                tr(
                    "{element} is neither a face nor the rim of a cylinder. Pick a face.",
                    element=f"{instance.label}.{name}".rstrip("."),
                )
            )
        faces.append(first_face(index, face))
    if len(set(map(index.solid_of, faces))) > 1:
        raise DimChainError(tr("Its features are on different parts. Pick those of one."))
    return Place(instance, list(dict.fromkeys(faces)))


def pick_list(picks: Any) -> list[Any]:
    """One pick, or several. As in FreeCAD's selection, a pick may name several elements."""
    is_listed = isinstance(picks, tuple | list)
    is_one = not is_listed or (len(picks) == 2 and not isinstance(picks[0], tuple | list))
    listed = []
    for pick in [picks] if is_one else picks:
        is_pair = isinstance(pick, tuple | list) and len(pick) == 2
        has_several = is_pair and isinstance(pick[1], tuple | list)
        listed += [(pick[0], path) for path in pick[1]] if has_several else [pick]
    if not listed:
        raise DimChainError(tr("Give at least one feature."))
    return listed


def plan_datum(
    obj: DocumentObject | None, picks: Any, letter: Any, size: Any = None
) -> list[Change]:
    letter = checked_letter(letter)
    place = _place(obj, picks, letter)
    marks = place.marks(obj)
    if any(other.letter == letter for other in marks.datums) or any(
        other.Designation == letter for other in marks.broken if type_of(other) == DATUM
    ):
        raise DimChainError(
            tr(
                "{part} already has a datum {letter}. Choose another letter.",
                part=place.instance.label,
                letter=letter,
            )
        )
    datum = Datum(letter, place.reader.features(place.own, place.faces, widths=True))
    if obj is not None and picks is not None and frames_using(obj):
        now = place.marks()
        if obj not in (*now.objects.values(), *now.broken):  # it would leave its part
            raise DimChainError(_in_use(obj))
        Drawing([*marks.datums, replace(datum, letter=obj.Designation)], now.frames)
    change = Change(DATUM, obj, place, {"Designation": letter, "DatumLabel": letter})
    return [change, *_size_with(change, datum.features, marks, size)]


def plan_frame(obj: DocumentObject | None, picks: Any, changes: dict[str, Any]) -> list[Change]:
    """The frame, and after it the size that `changes` may give its features."""
    options = (mapping.frame_options(obj) if obj else {}) | changes
    size = options.pop("size", None)
    place = _place(obj, picks, options["name"] or tr("Frame"))
    options["name"] = _name(obj, place, options["name"], "F")
    options["fixed"] = bool(options["fixed"]) or is_bought(place.instance)
    frame = mapping.core_frame(place.reader, place.own, place.faces, options)
    marks = place.marks(obj)
    Drawing(marks.datums, [frame, *marks.frames])
    change = Change(FRAME, obj, place, mapping.frame_properties(frame))
    return [change, *_size_with(change, frame.features, marks, size)]


def plan_size(obj: DocumentObject | None, picks: Any, changes: dict[str, Any]) -> list[Change]:
    name = changes.get("name", obj and obj.Designation)
    place = _place(obj, picks, name or tr("Size"))
    return _plan_size(obj, place, changes | {"name": _name(obj, place, name, "S")})


def size_on(features: Sequence[Feature], marks: PartMarks) -> DocumentObject | None:
    """The size that is on just these features."""
    covered: dict[str, set[Any]] = {}
    for size in marks.sizes:
        covered.setdefault(size.link.name, set()).add(tuple(size.features))
    own = {(feature,) for feature in features}
    return next((marks.objects[name] for name, places in covered.items() if places == own), None)


def carry_out(changes: list[Change], title: str) -> DocumentObject:
    """In one undo step. Returns the first object."""
    doc = changes[0].place.instance.source.Document
    with transaction(doc, title):
        marks = [_write(change) for change in changes]
        if changes[0].kind == FRAME and changes[0].obj is None:
            for user in users_of(doc):
                add_passages(user)
        marks_changed(doc)
        _show(marks, changes[0].place)
    return marks[0]


def add_all(doc: Document, changes: Sequence[Change]) -> list[DocumentObject]:
    """New marks on parts of `doc` that no chain passes yet. All are shown at once."""
    with transaction(doc, tr("Add frame")):
        marks = {_write(change): change.place.instance for change in changes}
        if marks:
            recompute(doc)
            model_symbols.show(doc, marks)
    return list(marks)


def free_names(doc: Document, initial: str, *used: str) -> Iterator[str]:
    """Such as F1, F2 and so on, less those that the document or its parts' files have."""
    taken = {*used, *_names_in(documents_of(doc))}
    return (name for n in itertools.count(1) if (name := f"{initial}{n}") not in taken)


def _show(marks: list[DocumentObject], place: Place) -> None:
    """On the occurrence that was picked; after an edit without picks, where the first is shown."""
    shown = map(instance_of, symbols_of(marks[0]))
    for instance in [place.instance] if place.is_picked else filter(None, shown):
        with transaction(instance.root.Document, tr("Show frames")):
            model_symbols.show(instance.root.Document, dict.fromkeys(marks, instance))


def remove(obj: DocumentObject) -> None:
    if type_of(obj) == DATUM and frames_using(obj):
        raise DimChainError(_in_use(obj))
    doc = obj.Document
    with transaction(doc, tr("Remove")):
        release(obj)
        doc.removeObject(obj.Name)
        marks_changed(doc)


def marks_changed(doc: Document) -> None:
    """Every change that the API makes to the marks in `doc` ends here, inside its undo step."""
    for user in touch_dependents(doc):
        recompute(user)


def _place(obj: DocumentObject | None, picks: Any, name: str) -> Place:
    with about(name):
        if obj is not None and picks is None:
            faces = faces_of(obj)
            return Place(Instance(obj.Part, ""), faces, is_picked=False)
        place = place_at(picks)
        if obj is not None and place.instance.source.Document is not obj.Document:
            raise DimChainError(tr("That part is in another file. Add a new one there."))
    return place


def _size_with(
    change: Change, features: Sequence[Feature], marks: PartMarks, text: Any
) -> list[Change]:
    """Gives the features of a datum or a frame a size tolerance, or changes the one they have."""
    name = change.properties["Designation"]
    if text is None:
        return []
    if not all(feature.has_size for feature in features):
        raise DimChainError(
            tr(
                "{name}: Only a hole, a shaft or both faces of a width take a size tolerance.",
                name=name,
            )
        )
    given = {"fit": text, "between": False}
    if (present := size_on(features, marks)) is None:
        given |= {"name": _name(None, change.place, None, "S", name), "fixed": True}
    return _plan_size(present, change.place, given)


def _plan_size(obj: DocumentObject | None, place: Place, changes: dict[str, Any]) -> list[Change]:
    options = mapping.size_options(obj) if obj else dict[str, Any](_NO_TOLERANCE)
    options |= ({} if changes.keys().isdisjoint(_NO_TOLERANCE) else _NO_TOLERANCE) | changes
    options["fixed"] = bool(options["fixed"]) or is_bought(place.instance)
    sizes = mapping.core_sizes(place.reader, place.own, place.faces, options)
    place.marks(obj).add_sizes(sizes)
    return [size_change(obj, place, sizes)]


def size_change(obj: DocumentObject | None, place: Place, sizes: Sequence[Size]) -> Change:
    link, is_between = sizes[0].link, len(sizes[0].features) == 2
    own = {"Designation": link.name, "Fixed": link.fixed, "Between": is_between}
    return Change(SIZE, obj, place, own | mapping.size_properties(sizes))


def _name(obj: DocumentObject | None, place: Place, name: Any, initial: str, *used: str) -> str:
    """A name that is not given is free in the assembly too."""
    own = place.instance.source.Document
    if name is None:
        return next(free_names(place.instance.root.Document, initial, *used))
    require_name(name)
    if name != (obj and obj.Designation) and name in _names_in([own]):
        raise DimChainError(
            tr("{name}: A link, frame or size has this name. Choose another.", name=name)
        )
    return str(name)


def _names_in(documents: Iterable[Document]) -> set[str]:
    named = (obj for doc in documents for obj in (*marks_in(doc), *all_links(doc)))
    return {obj.Designation for obj in named if type_of(obj) != DATUM}


def _in_use(datum: DocumentObject) -> str:
    return tr(
        "Datum {letter} is used by {frames}. Change or remove those first.",
        letter=datum.Designation,
        frames=", ".join(frame.Designation for frame in frames_using(datum)),
    )


def _write(change: Change) -> DocumentObject:
    obj, source = change.obj, change.place.instance.source
    name = change.properties["Designation"]
    if obj is None:
        obj = source.Document.addObject(TYPE_IDS[change.kind], f"Dim{change.kind}")
        PROXIES[change.kind]().attach_to(obj)
        _group(source.Document).addObject(obj)
    elif change.kind == DATUM and name != obj.Designation:
        rename_datum(obj, name)
    if name != obj.Designation or source is not obj.Part:
        write(obj, Label=label_of(name, source))
    write(obj, Part=source, Memory=remembered(source, change.place.faces), **change.properties)
    if change.kind == SIZE:
        pass_to_links(obj)
    return obj


def _group(doc: Document) -> DocumentObject:
    return group_in(doc, MARK_GROUP, "DimFrames", tr("Datums and frames"))
