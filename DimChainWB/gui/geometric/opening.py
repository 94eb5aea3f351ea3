"""Which dialog adds or edits a mark."""

from __future__ import annotations

from DimChainWB.document import DocumentObject
from DimChainWB.document.storage.registry import DATUM, FRAME, is_from_newer_format
from DimChainWB.gui.geometric.datum_form import DatumForm
from DimChainWB.gui.geometric.frame_form import FrameForm
from DimChainWB.gui.geometric.size_form import SizeForm


def open_form(kind: str, obj: DocumentObject | None = None) -> None:
    if obj is not None and is_from_newer_format(obj):
        return
    if kind == DATUM:
        DatumForm(obj)
    elif kind == FRAME:
        FrameForm(obj)
    else:
        SizeForm(obj)
