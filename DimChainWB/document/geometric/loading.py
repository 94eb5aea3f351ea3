"""Loading the marks that FreeCAD left out when it opened an assembly's linked files."""

from __future__ import annotations

from pathlib import Path

import FreeCAD

from DimChainWB.document import Document
from DimChainWB.document.geometric.saved import documents_of
from DimChainWB.document.storage.loading import open_whole
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import has_unloaded_marks, is_probing


def load_marks(doc: Document, *, has_just_opened: bool = False) -> None:
    """Does nothing while FreeCAD is at work on objects that this would replace.

    FreeCAD still claims to be restoring when it activates a document that it `has_just_opened`.
    """
    documents = FreeCAD.listDocuments().values()
    if not any(map(has_unloaded_marks, documents)) or doc.Partial:
        return
    is_busy = (FreeCAD.isRestoring() and not has_just_opened) or is_probing()
    if is_busy or any(each.Recomputing for each in documents):
        return
    if paths := [Path(each.FileName) for each in documents_of(doc) if has_unloaded_marks(each)]:
        open_whole(paths)
        recompute(doc)
