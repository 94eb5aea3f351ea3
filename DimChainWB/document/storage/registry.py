"""Recognising DimChain's objects in a document. Light enough for start-up."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import FreeCAD

from DimChainWB.document import Document, DocumentObject, MaybeNone
from DimChainWB.i18n import tr

FORMAT_VERSION = 2
CHAIN, LINK, LABEL, LABELS = "Chain", "Link", "Label", "Labels"
FITS_TABLE, PLAN, HOLD = "FitsTable", "Plan", "Hold"
DIMENSION, JOINT = "Dimension", "Joint"
DATUM, FRAME, SIZE, MARK_GROUP = "Datum", "Frame", "Size", "Frames"
SYMBOL, SYMBOLS, PAGE_SYMBOL = "Symbol", "Symbols", "PageSymbol"
PART_MARKS = (DATUM, FRAME, SIZE)
EMPTY_FIGURE = "#Inventor V2.1 ascii\nSeparator {}\n"
PLAN_SHEET_NAME = "DimPlanSheet"
PROXIED = (LINK, CHAIN, PLAN, HOLD, JOINT, SYMBOLS, *PART_MARKS)
_HAS_MARKS = "DimChainHasFrames"  # in the document's Meta
TYPE_IDS = {
    CHAIN: "App::DocumentObjectGroupPython",
    LINK: "App::FeaturePython",
    PLAN: "App::FeaturePython",
    HOLD: "App::FeaturePython",
    JOINT: "App::FeaturePython",
    **dict.fromkeys(PART_MARKS, "App::FeaturePython"),
    MARK_GROUP: "App::DocumentObjectGroup",
    LABEL: "App::AnnotationLabel",
    DIMENSION: "App::InventorObject",
    LABELS: "App::DocumentObjectGroup",
    SYMBOL: "App::InventorObject",
    SYMBOLS: "App::DocumentObjectGroupPython",
    PAGE_SYMBOL: "TechDraw::DrawViewSymbol",
    FITS_TABLE: "TechDraw::DrawViewSymbol",
}

# The GUI adds a function here that gives a new or reopened object its view provider.
view_attachers: list[Callable[[DocumentObject], None]] = []
# And here one that pictures a chain's loop on the model, as PNG.
loop_painters: list[Callable[[DocumentObject], bytes | None]] = []
# The document and object names of chains that were pasted, until `observer` has seen to them.
pasted: list[tuple[str, str]] = []
# Likewise those of chains and plans whose saved verdict is to be renewed.
to_recompute: list[tuple[str, str]] = []
# And those of chains just read from a file without the GUI, whose parts' frames are to be loaded.
restored_chains: list[tuple[str, str]] = []
# The documents in which sizes are being tried.
probed_documents: set[Document] = set()
# What links have measured in the running recompute, by full name, so that their chains need not.
just_measured: dict[str, Any] = {}


def type_of(obj: DocumentObject) -> str | None:
    """The marker that survives even a save without the add-on."""
    try:
        # An App::Link would answer with the marker of its target.
        return obj.DimChainType if obj.TypeId in TYPE_IDS.values() else None
    except (AttributeError, ReferenceError, RuntimeError):
        return None


def objects_of(doc: Document, kind: str) -> list[DocumentObject]:
    return [obj for obj in doc.findObjects(TYPE_IDS[kind]) if type_of(obj) == kind]


def links_of(chain: DocumentObject) -> list[DocumentObject]:
    return [obj for obj in chain.Group if type_of(obj) == LINK]


def joints_of(chain: DocumentObject) -> list[DocumentObject]:
    return [obj for obj in chain.Group if type_of(obj) == JOINT]


def chain_of(link: DocumentObject) -> DocumentObject | None:
    return next((o for o in link.InList if type_of(o) == CHAIN), None)


def rivals_of(chain: DocumentObject) -> list[DocumentObject]:
    """The other loops of its gap, each a chain inside this one."""
    return [obj for obj in chain.Group if type_of(obj) == CHAIN]


def main_of(chain: DocumentObject) -> DocumentObject:
    """The chain that a rival belongs to; any other is its own."""
    return chain_of(chain) or chain


def main_chains(doc: Document) -> list[DocumentObject]:
    return [chain for chain in objects_of(doc, CHAIN) if main_of(chain) is chain]


def all_links(doc: Document) -> list[DocumentObject]:
    """The links that belong to a chain."""
    return [link for chain in objects_of(doc, CHAIN) for link in links_of(chain)]


def is_basic(link: DocumentObject) -> bool:
    """Whether frames give its variation, so that its size is theoretically exact."""
    return bool(getattr(link, "Basic", False))


def labels_of(owner: DocumentObject) -> list[DocumentObject]:
    return list(dict.fromkeys(obj for obj in owner.InList if type_of(obj) == LABEL))


def dimensions_of(link: DocumentObject) -> list[DocumentObject]:
    """Those on the model, not on drawings."""
    return list(dict.fromkeys(obj for obj in link.InList if type_of(obj) == DIMENSION))


def symbols_of(mark: DocumentObject) -> list[DocumentObject]:
    """Those of a datum, frame or size on the model, at most one in each document."""
    symbols = (obj for doc in FreeCAD.listDocuments().values() for obj in objects_of(doc, SYMBOL))
    return [each for each in symbols if each.MarkName == mark.Name and mark_of(each) is mark]


def mark_of(symbol: DocumentObject) -> DocumentObject | MaybeNone:
    """By name: were it a link, FreeCAD would warn against deleting any datum or frame."""
    for root, (path,) in symbol.Occurrence:
        if (part := root.getSubObject(path, 1)) is not None:
            mark = part.getLinkedObject(True).Document.getObject(symbol.MarkName)
            return mark if type_of(mark) in PART_MARKS else None
    return None


def subject_of(symbol: DocumentObject) -> DocumentObject | MaybeNone:
    """The part of a symbol on a page. A list, since 1.0.0 cannot undo a plain XLink."""
    return next(iter(symbol.Subject), None)


def counts_in_tenths(symbol: DocumentObject) -> bool:
    """Before 1.0, TechDraw takes the points of a symbol's leader as tenths of a millimetre."""
    return not hasattr(symbol.Leader, "RotatesWithParent")


def owner_of_mark(mark: DocumentObject) -> DocumentObject | None:
    """The link or chain that a label or a dimension shows."""
    return next((obj for obj in mark.OutList if type_of(obj) in (LINK, CHAIN)), None)


def remove_all(objects: Iterable[DocumentObject]) -> None:
    """Removing one of them may take others with it."""
    for doc, name in [(obj.Document, obj.Name) for obj in objects]:
        if doc.getObject(name) is not None:
            doc.removeObject(name)


def is_plan_sheet(obj: DocumentObject) -> bool:
    return obj.TypeId == "Spreadsheet::Sheet" and obj.Name.startswith(PLAN_SHEET_NAME)


def is_from_newer_format(obj: DocumentObject) -> bool:
    return bool(obj.FormatVersion > FORMAT_VERSION)


def newer_format_message(obj: DocumentObject) -> str:
    return tr(
        "{name} was saved by a newer DimChain, so it is left as it is. Update the add-on.",
        name=obj.Label,
    )


def is_probing() -> bool:
    """While this is true the model has trial sizes, which nothing else should take for real."""
    return bool(probed_documents)


def marks_in(doc: Document) -> list[DocumentObject]:
    return [obj for obj in doc.findObjects(TYPE_IDS[DATUM]) if type_of(obj) in PART_MARKS]


def has_unloaded_marks(doc: Document) -> bool:
    """FreeCAD loads a linked file only as far as the part needs, which leaves out its marks."""
    return bool(doc.Partial) and _HAS_MARKS in doc.Meta


def note_marks(doc: Document) -> None:
    """Before saving, for `has_unloaded_marks`."""
    meta = {key: text for key, text in doc.Meta.items() if key != _HAS_MARKS}
    if marks_in(doc):
        meta[_HAS_MARKS] = "1"
    if meta != doc.Meta and not doc.Partial:
        doc.Meta = meta
