"""What a part's datums, frames and sizes say, and which of them share a leader."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.core.geometric.drawing.frames import Frame, checked_letter
from DimChainWB.core.notation import format_length
from DimChainWB.document import DocumentObject
from DimChainWB.document.geometric import mapping
from DimChainWB.document.geometric.faces import faces_of, whole_cylinder
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.marks.dimensions import toleranced
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.storage.registry import DATUM, FRAME, type_of
from DimChainWB.document.storage.schema import require_known_format
from DimChainWB.document.symbols.aims import Faces
from DimChainWB.exchange.symbols.lettering import Wording
from DimChainWB.exchange.symbols.signs import Entry, FrameText, Stack, is_of_middle, stacked

Saying = str | Frame | Link  # a datum's letter, a frame, or a size


@dataclass
class Group:
    """The marks on the same features. `ends` are the two faces of a size that is a length."""

    faces: Faces
    of_middle: bool
    is_round: bool
    ends: tuple[str, ...] = ()
    marks: dict[DocumentObject, Saying] = field(default_factory=dict)

    def entries(self, unit: str, sign: str = ".") -> tuple[Entry, ...]:
        return tuple(self._entry(each, unit, sign) for each in self.marks.values())

    def stack(self, unit: str, sign: str = ".") -> Stack:
        return stacked(self.entries(unit, sign), len(self.faces))

    def _entry(self, saying: Saying, unit: str, sign: str) -> Entry:
        if isinstance(saying, Frame):
            return FrameText.of(saying, unit, sign)
        if isinstance(saying, str):
            return saying
        if not saying.has_tolerance:
            return Wording("Ø" * self.is_round + format_length(saying.nominal, unit, decimals=4))
        fit = saying.fit or ""
        return toleranced(saying.nominal, fit, saying.zone, unit, is_round=self.is_round)


def grouped(marks: Iterable[DocumentObject]) -> tuple[list[Group], dict[DocumentObject, str]]:
    """The groups of one part's marks, and why each of the others cannot be drawn."""
    groups: dict[object, Group] = {}
    broken, reader = {}, FeatureReader()
    for mark in sorted(marks, key=lambda mark: mark.ID):
        try:
            group, saying = _read(mark, reader)
        except DimChainError as error:
            broken[mark] = str(error)
        else:
            key = mark if group.ends else (group.faces, group.of_middle)
            groups.setdefault(key, group).marks[mark] = saying
    return list(groups.values()), broken


def _read(mark: DocumentObject, reader: FeatureReader) -> tuple[Group, Saying]:
    require_known_format(mark)
    names, own = faces_of(mark), Instance(mark.Part, "")
    if mark.Problem:
        raise DimChainError(mark.Problem)
    ends: list[Feature] = []
    saying: Saying
    if type_of(mark) == DATUM:
        saying, features = checked_letter(mark.DatumLabel), reader.features(own, names, widths=True)
        of_middle = features[0].has_size
    elif type_of(mark) == FRAME:
        saying = mapping.core_frame(reader, own, names, mapping.frame_options(mark))
        features, of_middle = list(saying.features), is_of_middle(saying)
    else:
        sizes = mapping.core_sizes(reader, own, names, mapping.size_options(mark))
        features = [feature for size in sizes for feature in size.features]
        saying, of_middle = sizes[0].link, True
        ends = list(getattr(features[0], "faces", features)) if len(sizes) == 1 else []
    faces = tuple(sorted(_faces(own, feature) for feature in features))
    length = tuple(end.name for end in ends if len(ends) == 2)
    return Group(faces, of_middle, features[0].is_round and not length, length), saying


def _faces(own: Instance, feature: Feature) -> tuple[str, ...]:
    if feature.is_round:
        return whole_cylinder(index_of(own), feature.name).faces
    return tuple(face.name for face in getattr(feature, "faces", [feature]))
