"""Writing an allocation to the frames and sizes that belong to parts."""

from __future__ import annotations

from typing import Any

from DimChainWB.core import Allocation, DimChainError
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.geometric.mapping import tolerance_properties
from DimChainWB.document.geometric.saved import named_marks
from DimChainWB.document.storage.recomputing import recompute, touch_dependents
from DimChainWB.document.storage.registry import FRAME, SIZE, type_of
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr

Changes = dict[DocumentObject, dict[str, Any]]


def changed_marks(doc: Document, result: Allocation, *, other_files: bool) -> Changes:
    """The result holds only with all of them, so those in other files cannot be left out."""
    changes: Changes = {}
    for name, obj in named_marks(doc, FRAME, SIZE).items():
        if (link := result.links.get(name)) is None or link.fixed:
            continue
        is_frame = type_of(obj) == FRAME
        new = (
            {"ToleranceValue": round(link.tolerance, 9)} if is_frame else tolerance_properties(link)
        )
        old = (getattr(obj, key) for key in new)
        if [getattr(value, "Value", value) for value in old] != list(new.values()):
            changes[obj] = new
    if not other_files and (files := sorted({o.Document.Label for o in changes} - {doc.Label})):
        raise DimChainError(
            tr(
                "This answer changes frames in {files}. Allow other files to be changed, or fix "
                "those frames and allocate again.",
                files=", ".join(files),
            )
        )
    return changes


def write_marks(changes: Changes) -> None:
    for obj, properties in changes.items():
        write(obj, **properties)
    for doc in {user for obj in changes for user in touch_dependents(obj.Document)}:
        recompute(doc)
