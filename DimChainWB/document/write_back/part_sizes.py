"""Writing the size tolerances that parts have of their own to the dimensions that show them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from DimChainWB.core import DimChainError, Link
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.drawings import binding
from DimChainWB.document.drawings.account import LinkAccount, reason_to_leave
from DimChainWB.document.drawings.dimensions import shows, write_tolerance
from DimChainWB.document.drawings.fit_callouts import Entry
from DimChainWB.document.drawings.matching import NO, SURE, Drawings
from DimChainWB.document.geometric.faces import faces_of
from DimChainWB.document.geometric.mapping import core_sizes, size_options
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.geometric.saved import marks_of
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import BETWEEN, DIAMETER, size_of_elements
from DimChainWB.document.storage.registry import SIZE, all_links, type_of
from DimChainWB.document.symbols.pages import views_of
from DimChainWB.i18n import tr


def write_sizes(
    doc: Document,
    parts: Iterable[DocumentObject],
    entries: Sequence[Entry],
    may_change: Callable[[DocumentObject], bool],
) -> Iterator[LinkAccount]:
    """For parts that have a view of their own. The links in `entries` have their own accounts."""
    linked = {size.identity for _, size, _ in entries}
    for part, views in views_of(part for part in parts if _sizes_of(part)).items():
        if not (own := [view.obj for view in views if len(view.instances) == 1]):
            continue
        drawings = Drawings(view.Document for view in own)
        dimensions = [each for each in drawings.dimensions if each.References2D[0][0] in own]
        owners = {each: link for link in all_links(doc) for each in binding.bound_dimensions(link)}
        for mark in _sizes_of(part):
            try:
                values, places = _read(mark)
            except DimChainError as error:
                yield LinkAccount(mark, notes=(str(error),), is_part_drawn=True)
                continue
            if linked.issuperset(place.identity for place in places):
                continue
            outcomes = {}
            for dimension in dimensions:
                verdicts = {drawings.match(dimension, place) for place in places} - {NO}
                if verdicts:
                    owner, is_sure = owners.get(dimension), SURE in verdicts
                    outcomes[dimension] = _write(dimension, values, owner, may_change, is_sure)
            written = tuple(dimension for dimension, why in outcomes.items() if not why)
            left = tuple((dimension, why) for dimension, why in outcomes.items() if why)
            yield LinkAccount(mark, written, left, is_part_drawn=True)


def _sizes_of(part: DocumentObject) -> list[DocumentObject]:
    return [mark for mark in marks_of(part) if type_of(mark) == SIZE and mark.HasTolerance]


def _read(mark: DocumentObject) -> tuple[Link, list[ModelSize]]:
    """Its values, and each place of its pattern."""
    reader = FeatureReader()
    sizes = core_sizes(reader, Instance(mark.Part, ""), faces_of(mark), size_options(mark))
    places = []
    for size in sizes:
        ends = tuple(map(reader.element, getattr(size.features[0], "faces", size.features)))
        places.append(size_of_elements(DIAMETER if len(ends) == 1 else BETWEEN, ends))
    return sizes[0].link, places


def _write(
    dimension: DocumentObject,
    values: Link,
    owner: DocumentObject | None,
    may_change: Callable[[DocumentObject], bool],
    is_sure: bool,
) -> str:
    """Why it is left, if it is. A link that is bound to it comes first."""
    if owner is not None:
        taken = tr("It is bound to {name}, whose tolerance differs.", name=owner.Designation)
        return "" if shows(dimension, values) else taken
    if not is_sure:
        return tr("It may show another size. If it shows this one, type the tolerance there.")
    if not (why := reason_to_leave(dimension, values, may_change)):
        write_tolerance(dimension, values)
    return why
