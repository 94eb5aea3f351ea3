"""Tying a link to a dimension of a drawing, in either direction."""

from __future__ import annotations

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.errors import about
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.fit_chains import fit_pairs
from DimChainWB.document.chains.mapping import link_options
from DimChainWB.document.drawings import adding, binding
from DimChainWB.document.drawings.dimensions import obstacle, read_tolerance, write_tolerance
from DimChainWB.document.drawings.fit_callouts import pair_shown
from DimChainWB.document.drawings.matching import SURE, Drawings
from DimChainWB.document.editing.link_editing import edit_link
from DimChainWB.document.measuring.copies import is_on_copy, original_of
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.storage.registry import (
    CHAIN,
    all_links,
    is_basic,
    objects_of,
)
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.i18n import tr


def bind_dimension(link: DocumentObject, dimension: DocumentObject) -> None:
    """The user's word that a dimension shows this link. It is written at once."""
    with about(link.Designation):
        values = Link(**link_options(link, measure(link)))
        binding.require_dimension(dimension, values.nominal, basic=is_basic(link))
    with transaction(link.Document, tr("Bind dimension")):
        if (values.has_tolerance and not link.ShimSet) or is_basic(link):
            write_tolerance(dimension, values, basic=is_basic(link))
        for other in all_links(link.Document):
            (binding.bind if other.Designation == link.Designation else binding.unbind)(
                other, dimension
            )
        for chain in objects_of(link.Document, CHAIN):
            chain.touch()  # its status depends on the drawings


def add_dimension(
    link: DocumentObject, view: DocumentObject | None, *, other_files: bool
) -> DocumentObject:
    """Draw a link's size on the given view, or on the first that shows both of its ends."""
    with about(link.Designation):
        size = measure(link)
        sizes = [size]
        if is_on_copy(size) and (original := original_of(size, open_files=False)):
            sizes.insert(0, original)
        drawings = Drawings(binding.documents_of(link.Document, sizes))
        if view is not None and view not in list(drawings.views):
            raise DimChainError(tr("This needs a TechDraw view that shows its part."))
        places = [
            place
            for each in sizes
            for place in adding.places_for(drawings, each)
            if view is None or place.view is view
        ]
        allowed = [p for p in places if other_files or p.view.Document is link.Document]
        if places and not allowed:
            raise DimChainError(
                tr(
                    "Its drawing is in {file}. Allow changes to other files.",
                    file=places[0].view.Document.Label,
                )
            )
    with transaction(link.Document, tr("Add dimension")):
        with about(link.Designation):
            dimension = adding.add(drawings, allowed)
        try:
            bind_dimension(link, dimension)
        except DimChainError:  # within the caller's own transaction, nothing is rolled back
            adding.remove(dimension)
            raise
        if pair := pair_shown(drawings, dimension, list(fit_pairs(link.Document))):
            pair.write_to(dimension)
    return dimension


def take_tolerance(link: DocumentObject, dimension: DocumentObject | None) -> None:
    """Fix a link at the tolerance of a dimension: the given one, or the one that shows it."""
    with about(link.Designation):
        size = measure(link)
        kind = size.kind if link.AutoKind else link.Kind
        if dimension is None:
            drawings = Drawings(binding.documents_of(link.Document, [size]))
            showing = [d for d in drawings.dimensions if drawings.match(d, size) == SURE]
            showing = [d for d in showing if not obstacle(d)]
            showing = binding.bound_dimensions(link) or showing
            if len({repr(read_tolerance(d, kind, size.nominal)) for d in showing}) != 1:
                raise DimChainError(tr("No one dimension shows this size. Select the one to take."))
            dimension = showing[0]
        binding.require_dimension(dimension, size.nominal)
        drawn = read_tolerance(dimension, kind, size.nominal)
    with transaction(link.Document, tr("Take tolerance")):
        binding.bind(link, dimension)
        edit_link(link, {**drawn, "fixed": True})
