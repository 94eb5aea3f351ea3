"""FreeCAD's App side: the saved objects, reading the model and writing back. No Qt.

Start-up imports this package, so it must stay free of NumPy and SciPy.
"""

from typing import TypeAlias

from DimChainWB.document.protocols import Document, DocumentObject, MaybeNone, Shape, Vector

Pick: TypeAlias = tuple[DocumentObject, str]

__all__ = ["Document", "DocumentObject", "MaybeNone", "Pick", "Shape", "Vector"]
