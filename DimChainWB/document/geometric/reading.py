"""The marks of a part as the core's values, placed on one of its occurrences."""

from __future__ import annotations

from dataclasses import dataclass, field

from DimChainWB.core.errors import DimChainError, about
from DimChainWB.core.geometric.drawing.frames import Datum, Frame, Size
from DimChainWB.core.geometric.drawing.sense import require_sense
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.geometric.faces import faces_of
from DimChainWB.document.geometric.mapping import (
    core_frame,
    core_sizes,
    frame_options,
    size_options,
    sized_faces,
)
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.geometric.saved import (
    has_marks,
    marks_of,
    named_marks,
    owner_named,
)
from DimChainWB.document.measuring.bought import is_bought
from DimChainWB.document.measuring.picks import Element, Instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.storage.registry import DATUM, FRAME, SIZE, has_unloaded_marks, type_of
from DimChainWB.document.storage.schema import require_known_format
from DimChainWB.i18n import tr

__all__ = ["PartMarks", "PartReader", "has_marks", "owner_named"]


@dataclass
class PartMarks:
    """Those of one solid. The sound ones make a valid `Drawing`; the rest are in `problems`."""

    datums: list[Datum] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)
    sizes: list[Size] = field(default_factory=list)
    objects: dict[str, DocumentObject] = field(default_factory=dict)  # by letter, or by name
    broken: dict[DocumentObject, str] = field(default_factory=dict)
    unloaded: str = ""

    @property
    def problems(self) -> list[str]:
        return list(filter(None, (self.unloaded, *self.broken.values())))

    def add_datum(self, datum: Datum) -> None:
        if any(other.letter == datum.letter for other in self.datums):
            text = tr("{part} has two datums {letter}. Rename one.")
            raise DimChainError(text.format(part=datum.part, letter=datum.letter))
        self.datums.append(datum)

    def add_sizes(self, sizes: list[Size]) -> None:
        places = set(map(sized_faces, sizes))
        if other := next((size for size in self.sizes if sized_faces(size) in places), None):
            raise DimChainError(
                tr(
                    "{name}: {other} already tolerances this size. Edit that, or remove it.",
                    name=sizes[0].link.name,
                    other=other.link.name,
                )
            )
        self.sizes += sizes


class PartReader(FeatureReader):
    """For one reading of a chain in `doc`, which by default is that of the first pick."""

    def __init__(self, doc: Document | None = None) -> None:
        super().__init__()
        self._doc = doc
        self._names: dict[DocumentObject, str] | None = None
        self._marks: dict[str, PartMarks] = {}

    def marks(self, element: Element) -> PartMarks:
        if element.shape is None:
            return PartMarks()
        if (part := self.part(element)) not in self._marks:
            solid = index_of(element.instance).solid_of(element.name)
            self._marks[part] = self.marks_on(element.instance, solid)
        return self._marks[part]

    def marks_on(
        self, instance: Instance, solid: int, without: tuple[DocumentObject | None, ...] = ()
    ) -> PartMarks:
        """A mark that has lost its faces is a problem of every solid of the shape."""
        source, marks = instance.source, PartMarks()
        if has_unloaded_marks(source.Document):
            marks.unloaded = tr(
                "{file} is loaded only in part, without its datums and frames. Open that file.",
                file=source.Document.Label,
            )
        for obj in (obj for obj in marks_of(source) if obj not in without):
            try:
                self._add(marks, obj, instance, solid)
            except DimChainError as error:
                marks.broken[obj] = str(error)
        datums, frames = {datum.letter: datum for datum in marks.datums}, list(marks.frames)
        lost = {obj.Designation for obj in marks.broken if type_of(obj) == DATUM} - datums.keys()
        for frame in frames:
            try:
                _require_datums(frame, lost)
                require_sense(frame, datums, frames)
            except DimChainError as error:
                marks.frames.remove(frame)
                marks.broken[marks.objects.pop(frame.name)] = str(error)
        return marks

    def name_of(self, obj: DocumentObject, instance: Instance) -> str:
        if type_of(obj) == DATUM:
            return obj.Designation
        if self._names is None:
            named = named_marks(self._doc or instance.root.Document, FRAME, SIZE)
            self._names = {mark: name for name, mark in named.items()}
        return self._names.get(obj, obj.Designation)

    def _add(self, marks: PartMarks, obj: DocumentObject, instance: Instance, solid: int) -> None:
        require_known_format(obj)
        name = self.name_of(obj, instance)
        with about(name):
            faces = faces_of(obj)
        if solid not in map(index_of(instance).solid_of, faces):
            return
        if type_of(obj) == DATUM:
            marks.add_datum(Datum(obj.DatumLabel, self.features(instance, faces, widths=True)))
            marks.objects.setdefault(name, obj)
            return
        own = {"name": name, "fixed": obj.Fixed or is_bought(instance)}
        if type_of(obj) == FRAME:
            marks.frames.append(core_frame(self, instance, faces, frame_options(obj) | own))
        else:
            marks.add_sizes(core_sizes(self, instance, faces, size_options(obj) | own))
        marks.objects[name] = obj


def _require_datums(frame: Frame, lost: set[str]) -> None:
    if letters := [x for reference in frame.references for x in reference.letters if x in lost]:
        text = tr("{name}: Its datum {letter} is broken. Mend that first.")
        raise DimChainError(text.format(name=frame.name, letter=letters[0]))
