"""Whether the shapes that FreeCAD holds are those of the model as it is now."""

from __future__ import annotations

from collections.abc import Iterable

from DimChainWB.core.errors import DimChainError
from DimChainWB.document import DocumentObject
from DimChainWB.i18n import tr


def require_valid(obj: DocumentObject) -> None:
    """A feature that failed keeps its last good shape, which is no longer the model's."""
    history = obj.Group if obj.isDerivedFrom("PartDesign::Body") else []
    for feature in (obj, *history):
        if not feature.isValid():
            raise DimChainError(
                tr("{part} has failed to recompute. Mend it first.", part=feature.Label)
            )


def pending_recompute(objects: Iterable[DocumentObject]) -> str:
    """Shapes show the model as it was last recomputed, which may be out of date."""
    seen = set(objects)
    pending = list(seen)
    while pending:
        obj = pending.pop()
        if obj.Document.Recomputing:
            continue
        if obj.MustExecute or ("Touched" in obj.State and obj.isDerivedFrom("Spreadsheet::Sheet")):
            return tr("{part} has changed. Recompute the model.", part=obj.Label)
        pending += [other for other in obj.OutList if other not in seen]
        seen.update(pending)
    return ""
