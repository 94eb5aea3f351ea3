"""The size of a part that a chain's link lies on."""

from __future__ import annotations

from collections.abc import Container
from typing import Any

from DimChainWB.core import Link
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.document import DocumentObject
from DimChainWB.document.geometric.mapping import sized_faces, tolerance_properties
from DimChainWB.document.geometric.reading import PartReader
from DimChainWB.document.geometric.saved import has_marks
from DimChainWB.document.measuring.geometry import CIRCLE
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import measured_if_possible, measured_links
from DimChainWB.document.storage.recomputing import users_of
from DimChainWB.document.storage.sharing import TOLERANCE_PROPERTIES, copy_properties, share
from DimChainWB.document.storage.transactions import write


def covering_size(reader: PartReader, size: ModelSize) -> Link | None:
    """As among links, flat faces in one plane stand for each other."""
    ends = size.elements
    if not (size.source.between_surfaces and has_marks(ends[0].instance.source)):
        return None
    if len(size.parts) > 1 or (len(ends) == 2 and CIRCLE in (e.geometry.kind for e in ends)):
        return None  # between circles it may be a depth, which their cylinders do not tell
    own = [reader.feature(end) for end in ends]
    for each in reader.marks(ends[0]).sizes:
        faces = sized_faces(each)
        if len(faces) == len(own) and all(any(stands_for(f, g) for g in own) for f in faces):
            return each.link
    return None


def has_play(reader: PartReader, one: Element, other: Element) -> bool:
    """Whether the parts' own sizes let a hole and its pin float, or two holes on one bolt.

    That bolt is taken to fill the smaller hole. A hole without a size may be a thread.
    """
    if not any(has_marks(end.instance.source) for end in (one, other)):
        return False
    pair = reader.feature(one), reader.feature(other)
    sizes = (size for end in (one, other) for size in reader.marks(end).sizes)
    zones = {tuple(x.features): x.link.zone for x in sizes if x.link.has_tolerance}
    pins = [f.size + min(zones.get((f,), (0,))) for f in pair if f.inwards < 0]
    holes = [f.size + max(zones[f,]) for f in pair if f.inwards > 0 and (f,) in zones]
    return any(hole > min(pins or [f.size for f in pair]) + NOISE for hole in holes)


def pass_to_links(part_size: DocumentObject) -> None:
    """One size has one tolerance, so the links that lie on it follow a change."""
    for doc in users_of(part_size.Document):
        reader = PartReader(doc)
        for link, size in measured_links(doc):
            drawn = covering_size(reader, size) if part_size.Part in size.owners else None
            if drawn and reader.marks(size.elements[0]).objects[drawn.name] is part_size:
                write(link, Fixed=drawn.fixed)
                if drawn.has_tolerance:
                    write(link, **tolerance_properties(drawn))
                share(link)


def pass_to_part(link: DocumentObject, but: Container[str] = ()) -> None:
    """The part's size follows its link, unless it covers more than that or is in another file."""
    reader, size = PartReader(link.Document), measured_if_possible(link)
    if not (size and link.HasTolerance) or link.Basic or not (drawn := covering_size(reader, size)):
        return
    marks = reader.marks(size.elements[0])
    mark, places = marks.objects[drawn.name], sum(x.link.name == drawn.name for x in marks.sizes)
    if places == 1 and mark.Document is link.Document and drawn.name not in but:
        copy_properties(link, mark, (*TOLERANCE_PROPERTIES, "Fixed"))


def tolerance_options(link: Link) -> dict[str, Any]:
    if link.fit:
        return {"fit": link.fit}
    return {"upper": link.upper, "lower": link.lower} if link.has_tolerance else {}


def stands_for(one: Feature, other: Feature) -> bool:
    """Itself, or a flat face in the same plane."""
    is_flush = not one.is_round and one.coincides(other) and one.direction @ other.direction > 0
    return bool(one == other or is_flush)
