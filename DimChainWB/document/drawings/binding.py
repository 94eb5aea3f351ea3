"""Keeping links and the dimensions that show them in step."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import FreeCAD

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.drawings import dimensions, identity
from DimChainWB.document.drawings.matching import NO, Drawings
from DimChainWB.document.drawings.table_cells import outdated_table
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import measured_if_possible
from DimChainWB.document.storage.registry import all_links, is_basic
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr


def bound_dimensions(link: DocumentObject) -> list[DocumentObject]:
    """Those that the user bound, or that Apply wrote, and that are open now."""
    return list(dict.fromkeys(filter(None, (identity.find(link, e) for e in link.Dimensions))))


def bind(link: DocumentObject, dimension: DocumentObject, is_matched: bool | None = None) -> None:
    """`is_matched`, if known already, says whether it may show the link by where its ends lie."""
    if is_matched is None:
        size = measured_if_possible(link)
        is_matched = bool(size and Drawings([dimension.Document]).match(dimension, size) != NO)
    entry = identity.entry_for(link, dimension, is_matched)
    write(link, Dimensions=sorted({*_entries_without(link, dimension), entry}))


def unbind(link: DocumentObject, dimension: DocumentObject) -> None:
    write(link, Dimensions=_entries_without(link, dimension))


def _entries_without(link: DocumentObject, dimension: DocumentObject) -> list[str]:
    return [entry for entry in link.Dimensions if not identity.may_name(link, entry, dimension)]


def require_dimension(dimension: Any, nominal: float | None = None, *, basic: bool = False) -> None:
    if not (
        isinstance(dimension, FreeCAD.DocumentObject)
        and dimension.isDerivedFrom(dimensions.DIMENSION)
    ):
        raise DimChainError(tr("This needs a dimension of a TechDraw page."))
    shown = dimensions.shown_size(dimension)
    if dimensions.obstacle(dimension, basic=basic):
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
    """The assembly's document, those of its parts, and the open ones that refer to any of them."""
    own = dict.fromkeys([doc, *(owner.Document for size in sizes for owner in size.owners)])
    opened = FreeCAD.listDocuments().values()
    users = [d for d in opened if d not in own and own.keys() & d.getDependentDocuments(False)]
    return [*own, *users]


def toleranced_shims(link: DocumentObject) -> list[tuple[DocumentObject, str]]:
    """The bound dimensions that give a set of shims one tolerance, each with what to do."""
    found = []
    for dimension in bound_dimensions(link) if link.ShimSet else ():
        with suppress(DimChainError):  # a tolerance that cannot be read is still one
            if dimensions.stated_tolerance(dimension, link.Kind, link.Nominal.Value) is None:
                continue
        why = tr(
            "{dimension} gives {name} one tolerance, but it is a set of shims. Remove that "
            "tolerance, and list the set with the table of fits.",
            dimension=dimension.Label,
            name=link.Designation,
        )
        found.append((dimension, why))
    return found


class Unloaded(NamedTuple):
    """Stands for a dimension that FreeCAD has not loaded."""

    Label: str


def _files_of(link: DocumentObject) -> Iterator[Document]:
    """Its own, and those of its parts unless they have chains, whose names may be the same."""
    yield link.Document
    if len(link.Document.getDependentDocuments(False)) > 1 and (size := measured_if_possible(link)):
        yield from (doc for doc in {o.Document for o in size.owners} if not all_links(doc))


def outdated_dimension(link: DocumentObject, values: Link) -> DocumentObject | Unloaded | None:
    """A bound dimension, or else a table of fits, that gives the link other values."""
    if name := identity.outdated_unloaded(link):
        return Unloaded(name)
    basic = is_basic(link)
    outdated = (d for d in bound_dimensions(link) if not dimensions.shows(d, values, basic=basic))
    return next(outdated, None) or outdated_table(_files_of(link), values, basic=basic)
