"""The parts whose datums and frames Apply writes."""

from __future__ import annotations

from collections.abc import Iterable

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.joints import ends_of
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.geometric.saved import documents_of
from DimChainWB.document.measuring.occurrences import occurrences
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.storage.registry import (
    PART_MARKS,
    has_unloaded_marks,
    joints_of,
    marks_in,
    subject_of,
    type_of,
)
from DimChainWB.document.symbols.outdated import page_symbols_in


def framed_parts(doc: Document) -> list[DocumentObject]:
    """In it and in its parts' files, also those whose last frame is left only on a drawing."""
    docs = documents_of(doc)
    parts = [mark.Part for each in docs for mark in marks_in(each)]
    parts += [subject_of(symbol) for each in docs for symbol in page_symbols_in(each)]
    return list(dict.fromkeys(filter(None, parts)))


def parts_in(obj: DocumentObject) -> list[DocumentObject]:
    """Those of a link or a container; for a datum, frame or size, its part."""
    if type_of(obj) is not None:
        return [obj.Part] if type_of(obj) in PART_MARKS and obj.Part else []
    return list(dict.fromkeys(each.instance.source for each in occurrences([obj])))


def parts_along(chains: Iterable[DocumentObject]) -> list[DocumentObject]:
    """Those of their links, and of their joints: a pin may have no link."""
    elements: list[Element] = []
    for chain in chains:
        elements += [element for size in survey(chain).sizes for element in size.elements]
        for joint in (each for each in joints_of(chain) if not each.Problem):
            elements += ends_of(joint)
    return list(dict.fromkeys(element.instance.source for element in elements))


def unloaded_files(docs: Iterable[Document]) -> list[Document]:
    return list(filter(has_unloaded_marks, dict.fromkeys(docs)))
