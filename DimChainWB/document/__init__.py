"""FreeCAD's App side: the saved objects, reading the model and writing back. No Qt.

Start-up imports this package, so it must stay free of NumPy and SciPy.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from DimChainWB.document.protocols import Document, DocumentObject, MaybeNone, Shape, Vector

    Pick = tuple[DocumentObject, str]
else:  # start-up has no use for the protocols, and Python 3.8 cannot subscript a tuple
    Document = DocumentObject = MaybeNone = Shape = Vector = Any
    Pick = tuple

__all__ = ["Document", "DocumentObject", "MaybeNone", "Pick", "Shape", "Vector"]
