"""Keeping links and the dimensions that show them in step."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import FreeCAD

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.drawings import dimensions
from DimChainWB.document.drawings.matching import NO, SURE, Drawings
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr


def bound_dimensions(link: DocumentObject) -> list[DocumentObject]:
    """Those that the user bound, or that Apply wrote, and that are open now."""
    found = []
    for entry in link.Dimensions:
        doc_name, _, name = entry.rpartition("#")
        doc = FreeCAD.listDocuments().get(doc_name) if doc_name else link.Document
        if (obj := doc and doc.getObject(name)) and obj.isDerivedFrom(dimensions.DIMENSION):
            found.append(obj)
    return found


def bind(link: DocumentObject, dimension: DocumentObject) -> None:
    entry = dimension.Name if dimension.Document is link.Document else dimension.FullName
    write(link, Dimensions=sorted({*link.Dimensions, entry}))


def unbind(link: DocumentObject, dimension: DocumentObject) -> None:
    entry = dimension.Name if dimension.Document is link.Document else dimension.FullName
    write(link, Dimensions=[other for other in link.Dimensions if other != entry])


def require_dimension(dimension: Any, nominal: float | None = None) -> None:
    if not (
        isinstance(dimension, FreeCAD.DocumentObject)
        and dimension.isDerivedFrom(dimensions.DIMENSION)
    ):
        raise DimChainError(tr("This needs a dimension of a TechDraw page."))
    shown = dimensions.shown_size(dimension)
    if dimension.Type in ("Angle", "Angle3Pt", "Radius") or not dimensions.can_carry_a_tolerance(
        dimension
    ):
        raise DimChainError(
            tr(
                "{dimension} is not a plain length or diameter. Choose another.",
                dimension=dimension.Label,
            )
        )
    if shown and nominal is not None and abs(shown - nominal) > COINCIDENT:
        raise DimChainError(
            tr(
                "{dimension} shows {shown:g}, not {nominal:g}. Choose another.",
                dimension=dimension.Label,
                shown=shown,
                nominal=nominal,
            )
        )


def documents_of(doc: Document, sizes: Iterable[ModelSize]) -> list[Document]:
    """The assembly's document and those of its parts, where their drawings usually are."""
    return [doc, *(element.instance.source.Document for size in sizes for element in size.elements)]


def assign(
    drawings: Drawings, entries: Sequence[tuple[DocumentObject, ModelSize, Link]]
) -> tuple[
    list[tuple[DocumentObject, DocumentObject, Link]], list[tuple[DocumentObject, DocumentObject]]
]:
    """(dimension, link object, its values) to write, and (dimension, link object) to ask about."""
    bound = {link: bound_dimensions(link) for link, _, _ in entries}
    certain, doubtful = [], []
    for dimension in dict.fromkeys(
        [*drawings.dimensions, *(d for own in bound.values() for d in own)]
    ):
        shown = dimensions.shown_size(dimension)
        verdicts = [
            SURE
            if dimension in bound[link] and (not shown or abs(shown - size.nominal) <= COINCIDENT)
            else drawings.match(dimension, size)
            for link, size, _ in entries
        ]
        sure = [entry for entry, verdict in zip(entries, verdicts, strict=True) if verdict == SURE]
        chosen = [entry for entry in sure if dimension in bound[entry[0]]] or sure
        if len({(values.fit, values.zone) for _, _, values in chosen}) == 1:
            certain += [(dimension, link, values) for link, _, values in chosen]
        else:  # nothing certain, or copies of one part that were given different classes
            doubtful += [
                (dimension, e[0])
                for e, verdict in zip(entries, verdicts, strict=True)
                if verdict != NO
            ]
    return certain, doubtful


def outdated_dimension(link: DocumentObject, values: Link) -> DocumentObject | None:
    return next((d for d in bound_dimensions(link) if not dimensions.shows(d, values)), None)
