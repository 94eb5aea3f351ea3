"""Which fits are on show, and where."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.marks.dimensions import figure_of
from DimChainWB.document.measuring.sources import measured_if_possible
from DimChainWB.document.storage.registry import (
    CHAIN,
    DIMENSION,
    LABEL,
    LABELS,
    LINK,
    dimensions_of,
    labels_of,
    links_of,
    objects_of,
    owner_of_mark,
    rivals_of,
    type_of,
)
from DimChainWB.document.storage.sharing import namesakes
from DimChainWB.document.storage.transactions import write


def all_marks(doc: Document) -> list[DocumentObject]:
    """The dimensions, and the labels that stand on their own as notes."""
    dimensions = objects_of(doc, DIMENSION)
    hidden = {dimension.TextLabel for dimension in dimensions}
    return dimensions + [label for label in objects_of(doc, LABEL) if label not in hidden]


def marks_of(subject: DocumentObject) -> list[DocumentObject]:
    """Those of a link; or of a chain with its links and rivals."""
    if type_of(subject) == LINK:
        owners = (subject, *namesakes(subject))
        return [mark for owner in owners for mark in dimensions_of(owner) or labels_of(owner)]
    members = links_of(subject) + rivals_of(subject)
    return list(dict.fromkeys(labels_of(subject) + [m for o in members for m in marks_of(o)]))


def show_only(doc: Document, subjects: Sequence[DocumentObject] | None) -> list[DocumentObject]:
    """Show the marks of these chains, links and parts, or all for None. Returns those shown."""
    marks = shown = all_marks(doc)
    if subjects is not None:
        own = {m for each in subjects if type_of(each) in (CHAIN, LINK) for m in marks_of(each)}
        parts = {each for each in subjects if type_of(each) is None}
        shown = [mark for mark in marks if mark in own or (parts and parts & _parts_under(mark))]
    for group in objects_of(doc, LABELS) if shown else ():
        write(group, Visibility=True)  # first, for that shows all its members
    for mark in marks:
        write(mark, Visibility=mark in shown)
    return shown


def outline_of(marks: Iterable[DocumentObject]) -> list[Vector]:
    """Points around those that are visible. A note's size is in pixels, so it gives only one."""
    points = []
    for mark in marks:
        if mark.Visibility and type_of(mark) == LABEL:
            points.append(mark.BasePosition + mark.TextPosition)
        elif mark.Visibility and type_of(mark) == DIMENSION and (figure := figure_of(mark)):
            points += figure.corners()
    return points


def _parts_under(mark: DocumentObject) -> set[DocumentObject]:
    """The parts that its size is on, with the containers and links around them."""
    link = owner_of_mark(mark)
    size = measured_if_possible(link) if link is not None and type_of(link) == LINK else None
    if size is None:
        return set()
    parts = {*size.owners, *(obj for element in size.elements for obj in element.instance.objects)}
    return parts | {body for part in parts if (body := part.getParentGeoFeatureGroup())}
