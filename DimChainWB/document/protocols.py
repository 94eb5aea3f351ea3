"""What DimChain uses of FreeCAD's vectors, shapes, documents and objects, for the type checker.

An object's properties depend on its type and are added at run time, so members that are not listed
here are let through. The freecad-stubs package cannot do that, and is wrong about vectors and
documents.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, Literal, Protocol, overload

# As in typeshed: `X | MaybeNone` is checked as an X, where callers know that it is one.
MaybeNone = Any


class Vector(Protocol):
    x: float
    y: float
    z: float
    Length: float

    def dot(self, other: Vector, /) -> float: ...
    def cross(self, other: Vector, /) -> Vector: ...
    def normalize(self) -> Vector: ...
    def getAngle(self, other: Vector, /) -> float: ...
    def distanceToPoint(self, other: Vector, /) -> float: ...
    def __add__(self, other: Vector, /) -> Vector: ...
    def __sub__(self, other: Vector, /) -> Vector: ...
    def __mul__(self, factor: float, /) -> Vector: ...
    def __truediv__(self, divisor: float, /) -> Vector: ...
    def __neg__(self) -> Vector: ...
    def __iter__(self) -> Iterator[float]: ...


class Shape(Protocol):
    ShapeType: str
    Area: float
    Length: float
    Volume: float
    CenterOfMass: Vector
    Point: Vector
    ParameterRange: tuple[float, ...]
    Solids: list[Shape]
    Faces: list[Shape]
    Edges: list[Shape]
    Vertexes: list[Shape]

    def isNull(self) -> bool: ...
    def isSame(self, other: Shape, /) -> bool: ...
    def copy(self, geometry: bool = ..., mesh: bool = ..., /) -> Shape: ...
    def common(self, other: Shape, tolerance: float = ..., /) -> Shape: ...
    def normalAt(self, u: float, v: float, /) -> Vector: ...
    def valueAt(self, *parameters: float) -> Vector: ...
    def __getattr__(self, name: str) -> Any: ...
    def __setattr__(self, name: str, value: Any) -> None: ...


class Document(Protocol):
    Name: str
    Label: str
    FileName: str
    Uid: str
    Meta: dict[str, str]
    Objects: list[DocumentObject]
    UndoMode: int
    HasPendingTransaction: bool
    Importing: bool
    Recomputing: bool
    Restoring: bool
    Transacting: bool

    def addObject(self, type_id: str, name: str, /) -> DocumentObject: ...
    def copyObject(self, obj: DocumentObject, /) -> DocumentObject: ...
    def findObjects(self, type_id: str, /) -> list[DocumentObject]: ...
    def getObject(self, name: str, /) -> DocumentObject | MaybeNone: ...
    def getObjectsByLabel(self, label: str) -> list[DocumentObject]: ...
    def removeObject(self, name: str, /) -> None: ...
    def recompute(self, objects: Sequence[DocumentObject] = ..., /) -> int: ...
    def getDependentDocuments(self, sort: bool, /) -> list[Document]: ...
    def getEnumerationsOfProperty(self, name: str, /) -> list[Any]: ...
    def clearUndos(self) -> None: ...
    def __getattr__(self, name: str) -> DocumentObject | Any: ...


class DocumentObject(Protocol):
    Name: str
    FullName: str
    Label: str
    TypeId: str
    Document: Document
    State: list[str]
    MustExecute: bool
    Visibility: bool
    PropertiesList: list[str]
    ExpressionEngine: list[tuple[str, str]]
    InList: list[DocumentObject]
    InListRecursive: list[DocumentObject]
    OutList: list[DocumentObject]
    OutListRecursive: list[DocumentObject]

    Group: list[DocumentObject]  # of a container

    # Those of DimChain's own objects, from `storage.schema`.
    Designation: str
    Unit: str
    Memory: str
    Caption: list[str]
    Status: str
    Method: str
    Formula: str
    Remedy: str
    Sense: int
    Flipped: bool
    Ratio: float
    AutoRatio: bool
    Kind: str
    AutoKind: bool
    Fit: str
    HasTolerance: bool
    Fixed: bool
    Compensator: bool
    SameAs: str
    ShimSet: str
    Problem: str
    Dimensions: list[str]

    def isDerivedFrom(self, type_id: str, /) -> bool: ...
    def isValid(self) -> bool: ...
    def getLinkedObject(self, recursive: bool, /) -> DocumentObject: ...
    def getParentGeoFeatureGroup(self) -> DocumentObject | None: ...
    def getSubObjects(self) -> tuple[str, ...]: ...
    def getSubObjectList(self, path: str, /) -> list[DocumentObject]: ...
    @overload
    def getSubObject(self, path: str, /) -> Shape | MaybeNone: ...
    @overload
    def getSubObject(self, path: str, result: Literal[1], /) -> DocumentObject | None: ...
    @overload
    def getSubObject(self, path: str, result: Literal[6], /) -> Any: ...
    def __getattr__(self, name: str) -> Any: ...
    def __setattr__(self, name: str, value: Any) -> None: ...

    def __hash__(self) -> int: ...
