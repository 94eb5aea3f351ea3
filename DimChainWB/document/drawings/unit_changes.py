"""Noticing that units have changed under written deviations. Light enough for start-up."""

from __future__ import annotations

from collections.abc import Callable

import FreeCAD

from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.preferences import UNIT_PREFERENCES
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import (
    CHAIN,
    PAGE_SYMBOL,
    is_probing,
    links_of,
    objects_of,
    type_of,
)
from DimChainWB.i18n import tr

# The GUI adds a function here that calls its argument once the current event is over.
deferrers: list[Callable[[Callable[[], None]], object]] = []
_preferences = FreeCAD.ParamGet(UNIT_PREFERENCES)  # it notifies only while it is held
_misprinted: dict[str, list[str]] = {}  # as last said, by document


class _Observer:
    def slotActivateDocument(self, doc: Document) -> None:
        _check_soon()

    def slotRecomputedDocument(self, doc: Document) -> None:
        if deferrers:
            _check_soon()

    def slotChangedDocument(self, doc: Document, name: str) -> None:
        if name == "UnitSystem":
            _check_soon()

    def slotDeletedDocument(self, doc: Document) -> None:
        _misprinted.pop(doc.Name, None)

    def onChange(self, _: object, name: str) -> None:
        if name in ("UserSchema", "IgnoreProjectSchema"):
            _check_soon()


_observer = _Observer()


def install() -> None:
    FreeCAD.addDocumentObserver(_observer)
    _preferences.Attach(_observer)


def _check_soon() -> None:
    """FreeCAD announces new units just before they take effect."""
    if deferrers:
        deferrers[0](_check)
    else:
        _check()


def _check() -> None:
    """Name the dimensions that have become wrong, and have the chains say so too."""
    docs = list(FreeCAD.listDocuments().values())
    if is_probing() or any(doc.Restoring or doc.Recomputing or doc.Transacting for doc in docs):
        return
    if not [doc for doc in docs if _has_news(doc)]:
        return
    has_symbols = any(type_of(obj) == PAGE_SYMBOL for doc in docs for obj in doc.Objects)
    for doc in docs:
        chains = [
            chain
            for chain in objects_of(doc, CHAIN)
            if has_symbols or any(getattr(link, "Dimensions", ()) for link in links_of(chain))
        ]
        for chain in chains:
            chain.touch()
        if chains:
            recompute(doc)


def _has_news(doc: Document) -> bool:
    """Whether other dimensions are wrong than at the last look. It says which."""
    dimensions = [obj for obj in doc.Objects if obj.TypeId.startswith("TechDraw::DrawViewDim")]
    symbols = [obj for obj in doc.Objects if type_of(obj) == PAGE_SYMBOL]
    wrong = _in_other_units(doc, dimensions, symbols) if dimensions or symbols else []
    if wrong == _misprinted.get(doc.Name, []):
        return False
    _misprinted[doc.Name] = wrong
    if wrong:
        message = tr(
            "{file}: the units have changed, so the deviations of {dimensions} are wrong. "
            "Apply again, or change the units back.",
            file=doc.Label,
            dimensions=", ".join(wrong),
        )
        FreeCAD.Console.PrintError(f"{message}\n")
    return True


def _in_other_units(
    doc: Document, dimensions: list[DocumentObject], symbols: list[DocumentObject]
) -> list[str]:
    from DimChainWB.document.drawings.records import written_unit
    from DimChainWB.document.storage.units import drawing_unit, printed_unit

    wrong = [d for d in dimensions if (unit := written_unit(d)) and unit != printed_unit(d)]
    wrong += [s for s in symbols if s.PrintedIn and s.PrintedIn != drawing_unit(doc)]
    return [obj.Label for obj in wrong]
