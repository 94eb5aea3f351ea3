"""Planning the datums, sizes and frames of one imported part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from DimChainWB.core import DimChainError
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.frames import Datum, Frame, kind_names
from DimChainWB.core.geometric.drawing.sense import require_sense
from DimChainWB.core.notation import format_deviations, format_length
from DimChainWB.document.editing.frame_editing import Change, Place, size_change
from DimChainWB.document.geometric import mapping
from DimChainWB.document.geometric.reading import PartMarks, PartReader
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.step.account import StepItem
from DimChainWB.document.step.frames import remarks_on, require_no_wider_twin, require_same_meaning
from DimChainWB.document.step.matching import FaceMatcher
from DimChainWB.document.step.sizes import places_of, require_tolerance
from DimChainWB.document.storage.registry import DATUM, FRAME
from DimChainWB.exchange.step.found import StepDatum, StepFrame, StepSize
from DimChainWB.i18n import tr

Stated = StepDatum | StepSize | StepFrame
_UNNAMED = "?"  # a mark gets its name once it is accepted, so that the numbers have no holes


@dataclass(frozen=True)
class Names:
    """Those that are still free in the document."""

    frames: Iterator[str]
    sizes: Iterator[str]


class PartPlan:
    """Checks each item as `add_datum`, `add_size` and `add_frame` do, but reads the part once."""

    def __init__(self, instance: Instance, matcher: FaceMatcher, names: Names) -> None:
        self._instance, self._own = instance, Instance(instance.source, "")
        self._matcher, self._names, self._reader = matcher, names, PartReader()
        self._marks: dict[str, PartMarks] = {}  # of each solid
        self.accepted: list[tuple[StepItem, Change]] = []
        self.refused: list[StepItem] = []

    def add(self, items: Sequence[Stated], has_zones: bool) -> None:
        for each in items:
            with self._refusing(each):
                if isinstance(each, StepDatum):
                    self._add_datum(each)
                elif isinstance(each, StepSize):
                    self._add_size(each)
        self._add_frames([each for each in items if isinstance(each, StepFrame)], has_zones)

    def _add_datum(self, stated: StepDatum) -> None:
        # A target's area may be drawn as a surface beside the part, like the jaw of a gauge.
        faces = [n for n in stated.faces if not stated.targets or self._matcher.is_found(n)]
        place = self._place(self._matcher.names(faces or stated.faces, patches=True))
        datum = Datum(stated.letter, self._reader.features(self._own, place.faces, widths=True))
        marks = self._marks_at(place)
        if datum in marks.datums:
            raise DimChainError(tr("The file states it twice."))
        marks.add_datum(datum)
        remarks = [tr("Its whole faces stand for its targets.")] if stated.targets else []
        if not all(feature.is_modelled for feature in datum.features):
            remarks += [tr("It is neither flat nor cylindrical, so its frames count in no chain.")]
        letters = {"Designation": datum.letter, "DatumLabel": datum.letter}
        self._accept(stated, Change(DATUM, None, place, letters), remarks)

    def _add_size(self, stated: StepSize) -> None:
        require_tolerance(stated)
        first, second = (self._matcher.names(faces) for faces in (stated.first, stated.second))
        marks = self._marks_at(self._place([*first, *second]))
        for each in places_of(stated, self._reader, self._own, first, second):
            with self._refusing(stated):
                options = {**each.options, "name": _UNNAMED, "fixed": True}
                sizes = mapping.core_sizes(self._reader, self._own, each.faces, options)
                taken = {mapping.sized_faces(size): size.link.name for size in marks.sizes}
                if other := next(
                    filter(None, (taken.get(mapping.sized_faces(x)) for x in sizes)), ""
                ):
                    raise DimChainError(tr("{name} already tolerances this size.", name=other))
                link = replace(sizes[0].link, name=next(self._names.sizes))
                sizes = [replace(size, link=link) for size in sizes]
                marks.add_sizes(sizes)
                change = size_change(None, self._place(each.faces), sizes)
                self._accept(stated, change, [*each.remarks, *_notes(stated)])

    def _add_frames(self, frames: Sequence[StepFrame], has_zones: bool) -> None:
        """What a frame means may depend on the others, so that is asked once all are known."""
        sound: list[tuple[StepFrame, Place, Frame]] = []
        for stated in frames:
            with self._refusing(stated):
                sound.append((stated, *self._frame(stated)))
        drawings = {
            solid: Drawing(marks.datums, marks.frames, marks.sizes)
            for solid, marks in self._marks.items()
        }
        for stated, place, frame in sound:
            with self._refusing(stated):
                require_no_wider_twin(stated, frames)
                require_same_meaning(stated, frame, drawings[frame.part], has_zones)
                remarks = [*remarks_on(stated, frame, drawings[frame.part]), *_notes(stated)]
                named = replace(frame, name=next(self._names.frames))
                change = Change(FRAME, None, place, mapping.frame_properties(named))
                self._accept(stated, change, remarks)

    def _frame(self, stated: StepFrame) -> tuple[Place, Frame]:
        in_order = [*(face for member in stated.pattern for face in member), *stated.faces]
        place = self._place(self._matcher.names(in_order))
        options = {key: getattr(stated, key) for key in ("kind", "datums", "modifier", "projected")}
        options |= {"name": f"#{stated.number}", "value": round(stated.value, 7), "fixed": True}
        frame = mapping.core_frame(self._reader, self._own, place.faces, options)
        marks = self._marks_at(place)
        datums = {datum.letter: datum for datum in marks.datums}
        for letter in (x for each in frame.references for x in each.letters if x not in datums):
            raise DimChainError(tr("Its datum {letter} could not be placed.", letter=letter))
        together = [frame, *marks.frames]
        for each in together:
            require_sense(each, datums, together)
        marks.frames.append(frame)
        return place, frame

    def _place(self, faces: list[str]) -> Place:
        if len(set(map(index_of(self._own).solid_of, faces))) > 1:
            raise DimChainError(tr("Its faces are on different parts."))
        return Place(self._instance, faces, self._reader)

    def _marks_at(self, place: Place) -> PartMarks:
        solid = self._reader.face(self._own, place.faces[0]).part
        return self._marks.setdefault(solid, PartMarks())

    def _accept(self, stated: Stated, change: Change, remarks: Sequence[str]) -> None:
        self.accepted.append((self._item(stated, " ".join(remarks)), change))

    @contextmanager
    def _refusing(self, stated: Stated) -> Iterator[None]:
        try:
            yield
        except DimChainError as error:
            reason = str(error).removeprefix(f"#{stated.number}: ").removeprefix(f"{_UNNAMED}: ")
            self.refused.append(self._item(stated, reason))

    def _item(self, stated: Stated, reason: str) -> StepItem:
        return StepItem(described(stated), stated.number, reason, self._own.root)


def described(stated: Stated) -> str:
    """As the file has it, in mm."""
    if isinstance(stated, StepDatum):
        return tr("Datum {letter}", letter=stated.letter)
    if isinstance(stated, StepFrame):
        zone = "Ø" * ("cylindrical" in (stated.zone or "")) + _number(stated.value)
        zone += f" ({stated.modifier})" if stated.modifier else ""
        zone += f" (P) {_number(stated.projected)}" if stated.projected else ""
        return " | ".join([kind_names().get(stated.kind, stated.kind), zone, *stated.datums])
    signs = {"diameter": "Ø", "radius": "R", "spherical diameter": "SØ", "spherical radius": "SR"}
    words = [signs.get(stated.kind, "") + _number(stated.nominal) + "°" * (stated.kind == "angle")]
    words += [stated.iso_class] if stated.iso_class else []
    if stated.upper is not None and stated.lower is not None:
        words.append(format_deviations(round(stated.upper, 5), round(stated.lower, 5)))
    return " ".join(words)


def _number(length: float) -> str:
    return format_length(length, decimals=5)


def _notes(stated: StepSize | StepFrame) -> list[str]:
    notes = [note for note in stated.notes if note != "all around"]  # its faces say as much
    return [tr("Not taken into account: {notes}.", notes=", ".join(notes))] if notes else []
