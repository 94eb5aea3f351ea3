"""Gathering what the drawings say about the parts that a chain passes."""

from __future__ import annotations

import contextlib
import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.geometric import Cylinder, Drawing, Feature, Fit, Plane, Size
from DimChainWB.core.geometric.drawing.features import are_opposed
from DimChainWB.core.geometric.drawing.location import ZONE, Locator, direction_between
from DimChainWB.core.notation import tolerance_at
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.mapping import core_link, float_diameters
from DimChainWB.document.geometric.mapping import sized_faces
from DimChainWB.document.geometric.reading import PartMarks, PartReader, has_marks
from DimChainWB.document.measuring.bought import is_bought
from DimChainWB.document.measuring.picks import Element, element_of
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import measured_links
from DimChainWB.document.storage.registry import chain_of, main_of
from DimChainWB.i18n import tr

_LOOSEST_PIN = 0.6  # of its hole


class Tolerancing:
    """For one reading of a chain. `elements` are all that it passes through.

    `spatial` is the chain, if it is in 3D.
    """

    def __init__(
        self,
        doc: Document,
        elements: Iterable[Element],
        spatial: DocumentObject | None = None,
        *,
        to_allocate: bool = False,
    ) -> None:
        self._doc, self._spatial, self._to_allocate = doc, spatial, to_allocate
        self.reader = PartReader(doc)
        self._elements = [element for element in elements if element.shape is not None]
        self._parts = {self.reader.part(element): element for element in self._elements}
        self.marks: list[PartMarks] = [self.reader.marks(each) for each in self._parts.values()]
        if problems := [problem for marks in self.marks for problem in marks.problems]:
            raise DimChainError("\n".join(dict.fromkeys(problems)))
        self._named = {
            face
            for marks in self.marks
            for own in (*(x.features for x in marks.datums), *(x.features for x in marks.frames))
            for feature in own
            for face in (feature, *getattr(feature, "faces", ()))
        }
        self.bought = {name for name, each in self._parts.items() if is_bought(each.instance)}
        self._merged: dict[Feature, Feature] = {}

    def feature(self, element: Element) -> Feature:
        own = self.reader.feature(element)
        return self._merged.get(own, own)

    def merge_coplanar_faces(self) -> None:
        """Those that no mark tells apart are made in one cut, as links also take them to be."""
        groups: list[list[Plane]] = []
        for face in dict.fromkeys(map(self.reader.feature, self._elements)):
            if isinstance(face, Plane) and face not in self._named:
                alike = (g for g in groups if g[0].part == face.part and g[0].coincides(face))
                if group := next((g for g in alike if not are_opposed(g[0], face)), None):
                    group.append(face)
                else:
                    groups.append([face])
        for first, *others in (group for group in groups if len(group) > 1):
            outline = [point for face in (first, *others) for point in face.outline]
            whole = Plane(first.part, first.name, outline, first.normal)
            self._merged.update(dict.fromkeys((first, *others), whole))

    def drawing(
        self, own: Sequence[tuple[Link, ModelSize]], floats: Iterable[Size] = ()
    ) -> Drawing:
        """In each place the chain's own size counts, or else another chain's, or the part's."""
        sizes = [size for link, place in own for size in self._size(link, place, place.elements)]
        sizes += [
            *floats,
            *self._of_other_links(
                {size.features[0].part for size in sizes if len(size.features) > 1}
            ),
        ]
        for size in (size for marks in self.marks for size in marks.sizes):
            sizes.append(Size(size.link, [self._merged.get(f, f) for f in size.features]))
        return Drawing(
            [datum for marks in self.marks for datum in marks.datums],
            [frame for marks in self.marks for frame in marks.frames],
            _first_in_each_place(sizes),
        )

    def float_sizes(self, link: DocumentObject, size: ModelSize) -> list[Size]:
        """The hole and the pin of a float, where it gives their tolerances."""
        found = []
        for element in size.elements:
            kind = "internal" if element.geometry.hollow else "external"
            if text := link.HoleFit if element.geometry.hollow else link.PinFit:
                name = tr("{name} hole") if element.geometry.hollow else tr("{name} pin")
                diameter = float_diameters(size)[kind]
                zone = tolerance_at(text, "mm", diameter, kind=kind)
                made = Link(name.format(name=link.Designation), diameter, **zone, fixed=True)
                found.append(Size(made, [self.feature(element)]))
        return found

    def fits(self) -> list[Fit]:
        """Among the cylinders that have frames, or that the chain passes."""
        return fits_among([*self._named, *map(self.feature, self._elements)])

    def _size(self, link: Link, size: ModelSize, elements: Sequence[Element]) -> Iterator[Size]:
        features = list(dict.fromkeys(map(self.feature, elements)))
        if size.source.between_surfaces and len(features) == len(elements):
            is_on_one_part = len({feature.part for feature in features}) == 1
            if is_on_one_part and all(feature.is_modelled for feature in features):
                yield Size(link, features)

    def _of_other_links(self, spanned: set[str]) -> Iterator[Size]:
        """A link holds for every copy of its part. Between faces, those across a width that has a
        mark count; and on parts that have none, those of this gap's loops or between its joints."""
        copies = defaultdict(list)
        for element in self._parts.values():
            copies[element.instance.source].append(element)
        met = set(map(self.reader.feature, self._elements))
        for link, size in sorted(measured_links(self._doc), key=lambda x: x[1].source.from_fits):
            if size.source.from_fits:
                floats = self.float_sizes(link, size)
                yield from (each for each in floats if each.features[0].part in self._parts)
            if len(size.parts) != 1 or not all(element.name for element in size.elements):
                continue
            is_own = main_of(chain_of(link) or link) is self._spatial
            first = size.elements[0]
            for copy in copies[first.instance.source]:
                index = index_of(copy.instance)
                if index.solid_of(copy.name) != index.solid_of(first.name.partition(":")[0]):
                    continue
                with contextlib.suppress(DimChainError):
                    elements = [element_of(copy.instance, each.name) for each in size.elements]
                    is_width = self._named.issuperset(map(self.reader.feature, elements)) and (
                        size.kind != "step"
                    )
                    is_needed = self._spatial and self.reader.part(copy) not in spanned
                    is_met = met.issuperset(map(self.reader.feature, elements))
                    if size.is_round or is_width or (is_needed and (is_own or is_met)):
                        made = core_link(link, size, to_allocate=self._to_allocate)
                        yield from self._size(made, size, elements)


def passes_marks(elements: Iterable[Element]) -> bool:
    return any(map(has_marks, {element.instance.source for element in elements}))


def is_basic(size: ModelSize) -> bool:
    """Whether frames locate the two ends of a size to each other."""
    if len(size.elements) != 2 or not (
        size.source.between_surfaces and passes_marks(size.elements)
    ):
        return False
    reader = PartReader()
    first, second = map(reader.feature, size.elements)
    marks = reader.marks(size.elements[0])
    if first.part != second.part or not (first.is_modelled and second.is_modelled and marks.frames):
        return False
    way = direction_between(first, second)
    locator = Locator(Drawing(marks.datums, marks.frames))
    causes = locator.between(first, second, first.ways[0] if way is None else way)
    return not causes.loose and any(cause.kind == ZONE for cause in causes)


def fits_among(features: Iterable[Feature]) -> list[Fit]:
    rounds = sorted({f for f in features if isinstance(f, Cylinder)}, key=lambda f: f.label)
    found = []
    for hole, pin in itertools.product(
        (f for f in rounds if f.hollow), (f for f in rounds if not f.hollow)
    ):
        if hole.part != pin.part and _LOOSEST_PIN < pin.size / hole.size < 1 / _LOOSEST_PIN:
            with contextlib.suppress(DimChainError):
                found.append(Fit(hole, pin))
    return [fit for fit in found if len(fit.ends) > 1]


def _first_in_each_place(sizes: Iterable[Size]) -> list[Size]:
    kept: dict[frozenset[Feature], Size] = {}
    for size in sizes:
        kept.setdefault(sized_faces(size), size)
    return list(kept.values())
