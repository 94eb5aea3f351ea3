"""The fits that Apply has drawn on the model."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD

from DimChainWB.api.arguments import open_document, require_type
from DimChainWB.core import DimChainError
from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.marks import showing
from DimChainWB.document.storage.registry import CHAIN, DIMENSION, LINK, objects_of, type_of
from DimChainWB.document.storage.schema import require_known_format
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.document.write_back.annotations import annotate, move
from DimChainWB.i18n import tr


def show_fits(
    doc: Document, only: DocumentObject | Sequence[DocumentObject] | None = None
) -> list[DocumentObject]:
    """Show the fits of some chains, links or parts and hide the rest; without `only`, show all.

    An empty list hides them all. Returns the dimensions and notes that are now shown.
    """
    subjects = only if only is None or isinstance(only, Sequence) else [only]
    if not all(hasattr(subject, "TypeId") for subject in subjects or ()):
        raise DimChainError(tr("Give chains, links or parts whose fits are to be shown."))
    return showing.show_only(open_document(doc), subjects)


def move_fit(link: DocumentObject, place: Vector | Sequence[float]) -> None:
    """Move a link's dimension, so that its line passes through `place` with the text there."""
    require_type(link, LINK)
    dimensions = [m for m in showing.marks_of(link) if type_of(m) == DIMENSION and m.TextLabel]
    if not dimensions:
        raise DimChainError(
            tr("{name} has no dimension on the model. Apply first.", name=link.Designation)
        )
    with transaction(link.Document, tr("Move a dimension")):
        move(dimensions[0], FreeCAD.Vector(*place))


def arrange_fits(doc: Document) -> None:
    """Lay out the applied fits anew, also those that were moved."""
    chains = [chain for chain in objects_of(open_document(doc), CHAIN) if showing.marks_of(chain)]
    for chain in chains:
        require_known_format(chain)
    if chains:
        with transaction(doc, tr("Arrange the fits")):
            annotate(chains, afresh=True)
