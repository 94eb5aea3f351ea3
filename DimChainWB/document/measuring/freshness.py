"""Whether the shapes that FreeCAD holds are those of the model as it is now."""

from __future__ import annotations

from collections.abc import Iterable

from DimChainWB.core.errors import DimChainError
from DimChainWB.document import DocumentObject
from DimChainWB.document.storage.history import outdated_among, wants_recompute, with_inputs
from DimChainWB.i18n import tr


def require_valid(obj: DocumentObject) -> None:
    """A feature that failed keeps its last good shape, which is no longer the model's."""
    if obj.isDerivedFrom("App::Link") and obj.LinkedObject is None:
        raise DimChainError(
            tr("{part} links to a part or a file that is missing. Restore it.", part=obj.Label)
        )
    history = obj.Group if obj.isDerivedFrom("PartDesign::Body") else []
    for feature in (obj, *history):
        if not feature.isValid():
            raise DimChainError(
                tr("{part} has failed to recompute. Mend it first.", part=feature.Label)
            )


def pending_recompute(objects: Iterable[DocumentObject]) -> str:
    """Shapes show the model as it was last recomputed, which may be out of date.

    A mark that FreeCAD added on opening an old file does not count: the saved shape is right.
    """
    model = with_inputs(obj for obj in objects if not obj.Document.Recomputing)
    marked = (obj for obj in model if not obj.Document.Recomputing and wants_recompute(obj))
    outdated = outdated_among(marked)
    if not outdated:
        return ""
    first = min(outdated, key=lambda obj: (not outdated.isdisjoint(obj.OutList), obj.FullName))
    return tr("{part} has changed. Recompute the model.", part=first.Label)
