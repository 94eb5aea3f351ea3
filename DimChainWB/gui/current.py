"""Which chain the commands act on. Light enough for start-up."""

from __future__ import annotations

import FreeCAD

from DimChainWB.document import DocumentObject
from DimChainWB.document.storage.registry import (
    CHAIN,
    PAGE_SYMBOL,
    has_unloaded_marks,
    is_basic,
    links_of,
    marks_in,
    objects_of,
    type_of,
)

chain_names: dict[str, str] = {}  # the chain last shown, by document


def current_chain() -> DocumentObject | None:
    """The chain in the editor, or else the active document's first."""
    doc = FreeCAD.ActiveDocument
    chains = objects_of(doc, CHAIN) if doc else []
    wanted = chain_names.get(doc.Name) if doc else None
    return next((chain for chain in chains if chain.Name == wanted), chains[0] if chains else None)


def drawing_pages() -> list[DocumentObject]:
    doc = FreeCAD.ActiveDocument
    return [obj for obj in doc.Objects if obj.TypeId == "TechDraw::DrawPage"] if doc else []


def has_links() -> bool:
    chain = current_chain()
    return chain is not None and bool(links_of(chain) or getattr(chain, "Spatial", False))


def has_only_frames() -> bool:
    """Datums or frames to apply, but no chain."""
    doc = FreeCAD.ActiveDocument
    if doc is None or current_chain() is not None:
        return False
    docs = (doc, *doc.getDependentDocuments(False))
    if any(marks_in(each) or has_unloaded_marks(each) for each in docs):
        return True
    return any(type_of(obj) == PAGE_SYMBOL for obj in doc.Objects)


def has_tolerances() -> bool:
    chain = current_chain()
    if chain is None or not has_links():
        return False
    # Where frames count, a float follows from the sizes of its hole and its pin.
    exempt = ("play", "float_of") if getattr(chain, "Tolerances", ()) else ("play",)
    return all(x.HasTolerance or is_basic(x) or x.Source in exempt for x in links_of(chain))
