"""FreeCAD's App side: the saved objects, reading the model and writing back. No Qt.

Start-up imports this package, so it must stay free of NumPy and SciPy.
"""

from typing import Any, TypeAlias

# FreeCAD has no type stubs; these names say what an Any is.
Document: TypeAlias = Any
DocumentObject: TypeAlias = Any
Shape: TypeAlias = Any
Vector: TypeAlias = Any
Pick: TypeAlias = tuple[DocumentObject, str]
