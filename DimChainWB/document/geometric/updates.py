"""What marks write to their own properties at a recompute, and after an edit."""

from __future__ import annotations

from contextlib import suppress

from DimChainWB.core import DimChainError
from DimChainWB.core.geometric.drawing.frames import Reference, checked_datums, checked_letter
from DimChainWB.core.notation import format_size
from DimChainWB.document import DocumentObject
from DimChainWB.document.geometric.faces import faces_of, remembered
from DimChainWB.document.geometric.mapping import frame_options, size_options, size_properties
from DimChainWB.document.geometric.reading import PartMarks, PartReader
from DimChainWB.document.geometric.saved import marks_of
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.storage.registry import DATUM, FRAME, SIZE, is_from_newer_format, type_of
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr


def update(obj: DocumentObject) -> None:
    try:
        faces = faces_of(obj)
        own = Instance(obj.Part, "")
        reader, marks = _reading(own, index_of(own).solid_of(faces[0]))
        write(obj, Memory=remembered(obj.Part, faces))
        name = reader.name_of(obj, own)
        problem = marks.broken.get(obj, "").removeprefix(f"{name}: ")
    except DimChainError as error:
        problem = str(error)
    if problem:
        write(obj, Problem=problem, Caption=[tr("{name}: broken", name=obj.Designation)])
        return
    if type_of(obj) == SIZE:
        write(obj, **size_properties([size for size in marks.sizes if size.link.name == name]))
    write(obj, Problem="", Caption=[f"{obj.Designation}: {_text(obj, name, marks)}"])


def fellows(mark: DocumentObject, kind: str) -> list[DocumentObject]:
    """The other marks of a kind on its solid, or that may be."""
    others = [] if mark.Part is None else marks_of(mark.Part)
    own = _solid_of(mark)
    return [
        other
        for other in others
        if other is not mark and type_of(other) == kind
        if own is None or _solid_of(other) in (own, None)
    ]


def frames_using(datum: DocumentObject) -> list[DocumentObject]:
    if any(other.Designation == datum.Designation for other in fellows(datum, DATUM)):
        return []  # it is a pasted copy, and the frames keep the original
    return [
        frame
        for frame in fellows(datum, FRAME)
        if any(datum.Designation in reference.letters for reference in _references(frame))
    ]


def rename_datum(datum: DocumentObject, letter: str) -> None:
    old = datum.Designation
    for frame in frames_using(datum):
        renamed = (
            each._replace(letters=tuple(letter if x == old else x for x in each.letters))
            for each in _references(frame)
        )
        write(frame, Datums=list(map(str, renamed)))
    write(datum, Designation=letter, DatumLabel=letter, Label=label_of(letter, datum.Part))


def follow_letter(datum: DocumentObject) -> None:
    """After an edit in the property view. A letter that cannot be used shows as its problem."""
    with suppress(DimChainError):
        letter = checked_letter(datum.DatumLabel)
        if all(other.Designation != letter for other in fellows(datum, DATUM)):
            rename_datum(datum, letter)


def label_of(name: str, part: DocumentObject | None) -> str:
    return name if part is None else f"{name} ({part.Label})"


def _reading(own: Instance, solid: int) -> tuple[PartReader, PartMarks]:
    """A part's marks are recomputed together, and each needs all the others: they share this."""
    options = {DATUM: lambda obj: obj.DatumLabel, FRAME: frame_options, SIZE: size_options}
    marks = [obj for obj in marks_of(own.source) if not is_from_newer_format(obj)]
    said = [(obj, options[obj.DimChainType](obj), _faces_if_found(obj)) for obj in marks]
    memo, key = index_of(own).memo, ("reading", solid)
    if key not in memo or memo[key][0] != (own.label, said):
        reader = PartReader()
        memo[key] = (own.label, said), (reader, reader.marks_on(own, solid))
    return memo[key][1]


def _faces_if_found(mark: DocumentObject) -> list[str]:
    with suppress(DimChainError):
        return faces_of(mark)
    return []


def _references(frame: DocumentObject) -> list[Reference]:
    with suppress(DimChainError):
        return list(map(Reference.read, checked_datums(frame.Datums)))
    return []


def _solid_of(mark: DocumentObject) -> int | None:
    faces = _faces_if_found(mark)
    return index_of(Instance(mark.Part, "")).solid_of(faces[0]) if faces else None


def _text(obj: DocumentObject, name: str, marks: PartMarks) -> str:
    if type_of(obj) == DATUM:
        return tr("datum")
    if type_of(obj) == FRAME:
        frame = next(frame for frame in marks.frames if frame.name == name)
        count, text = len(frame.features), str(frame)
    else:
        sizes = [size for size in marks.sizes if size.link.name == name]
        is_round = len(sizes[0].features) == 1 and sizes[0].features[0].is_round
        count, text = len(sizes), "Ø" * is_round + format_size(sizes[0].link)
    return f"{count}× {text}" if count > 1 else text
