"""Parts that A2plus has copied: their parameters and drawings are in the file that they name."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD
import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError
from DimChainWB.document import Document, DocumentObject, Shape
from DimChainWB.document.measuring.freshness import pending_recompute, require_valid
from DimChainWB.document.measuring.occurrences import occurrences, top_level_objects
from DimChainWB.document.measuring.picks import Instance, element_of
from DimChainWB.document.measuring.shape_index import ShapeIndex, index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import size_of_elements
from DimChainWB.document.storage.history import until_changed
from DimChainWB.document.storage.loading import open_unseen
from DimChainWB.i18n import tr

_SAME = 1e-4  # mm
_DEEPEST = 8  # sub-assemblies within each other
_Placed = tuple[Instance, FreeCAD.Placement]  # a part, and where the copy has it


def is_copy(part: DocumentObject) -> bool:
    """A copy of a STEP file has no parameters and no drawing to go back to."""
    name = getattr(part, "sourceFile", None)
    return isinstance(name, str) and name.lower().endswith(".fcstd")


def is_on_copy(size: ModelSize) -> bool:
    elements = size.elements
    return len(size.parts) == 1 and all(e.name and is_copy(e.instance.source) for e in elements)


def file_of(copy: DocumentObject) -> Path:
    """The part's file, where the copy says that it is."""
    named, home = Path(copy.sourceFile.replace("\\", "/")), copy.Document.FileName
    path = Path(home).parent / named
    if not ((home or named.is_absolute()) and path.is_file()):
        raise DimChainError(
            tr(
                "{part} is a copy from {file}, which is missing. "
                "Restore that file, or correct the part's source file.",
                part=copy.Label,
                file=copy.sourceFile,
            )
        )
    return path.resolve()


def open_document_at(path: Path) -> Document | None:
    documents = FreeCAD.listDocuments().values()
    return next((d for d in documents if d.FileName and Path(d.FileName).resolve() == path), None)


def original_of(size: ModelSize, *, open_files: bool) -> ModelSize | None:
    """The same size on the part that was copied.

    None if it runs between two parts of a sub-assembly, or the file is closed and must stay so.
    """
    for _ in range(_DEEPEST):
        copy = size.elements[0].instance
        path = file_of(copy.source)
        doc = open_document_at(path) or (open_unseen(path) if open_files else None)
        if doc is None:
            return None
        parts = _parts_in(doc, copy)
        found = [_counterpart(copy, element.name, parts) for element in size.elements]
        if len({instance.key for instance, _ in found}) > 1:
            return None
        require_valid(found[0][0].source)
        if problem := pending_recompute([found[0][0].source]):
            raise DimChainError(f"{path.name}: {problem}")
        original = size_of_elements(size.source, tuple(element_of(*each) for each in found))
        if abs(original.nominal - size.nominal) > _SAME:
            raise _differs(copy.source)
        if not is_on_copy(original):
            return original
        size = original
    raise _differs(size.elements[0].instance.source)


def _parts_in(doc: Document, copy: Instance) -> list[_Placed]:
    """The parts that together have just the copy's faces."""
    key = "originals", copy.source.FullName, doc.Name
    if not (parts := until_changed(key, lambda: _matching_parts(doc, copy))):
        raise _differs(copy.source)
    return parts


def _matching_parts(doc: Document, copy: Instance) -> list[_Placed]:
    """A2plus takes the part that it was told to, or all that are visible."""
    wanted = _marks(index_of(copy), "Face", FreeCAD.Placement())
    instances = [each.instance for each in occurrences(top_level_objects(doc))]
    if label := getattr(copy.source, "sourcePart", ""):
        instances = [each for each in instances if any(obj.Label == label for obj in each.objects)]
    else:
        instances = [each for each in instances if all(obj.Visibility for obj in each.objects)]
    # A single part may have been moved in its file since, which changes none of its sizes.
    unplaced = [FreeCAD.Placement()] * (len(instances) == 1)
    parts, covered = [], np.zeros(len(wanted), dtype=bool)
    for instance in instances:
        for placement in (FreeCAD.Placement(instance.matrix), *unplaced):
            same = _alike(_marks(index_of(instance), "Face", placement), wanted)
            if same.any(axis=1).all():
                parts.append((instance, placement))
                covered |= same.any(axis=0)
                break
    return parts if covered.all() else []


def _counterpart(copy: Instance, name: str, parts: list[_Placed]) -> tuple[Instance, str]:
    kind = name.rstrip("0123456789")
    wanted = _marks(index_of(copy), kind, FreeCAD.Placement())[[int(name[len(kind) :]) - 1]]
    found = [
        (instance, f"{kind}{number + 1}")
        for instance, placement in parts
        for number in np.flatnonzero(_alike(_marks(index_of(instance), kind, placement), wanted))
    ]
    if len(found) != 1:
        raise DimChainError(
            tr(
                "{file} has no one part that {part} is a copy of. "
                "Hide the others there, or import the part again.",
                file=copy.source.sourceFile,
                part=copy.label,
            )
        )
    return found[0]


def _marks(index: ShapeIndex, kind: str, placement: FreeCAD.Placement) -> Floats:
    """For each element its centre, its length and the root of its area."""

    def mark(shape: Shape) -> list[float]:
        if kind == "Vertex":
            return [*shape.Point, 0, 0]
        return [*shape.CenterOfMass, shape.Length, abs(shape.Area) ** 0.5]

    if ("marks", kind) not in index.memo:
        shapes = getattr(index.shape, "Vertexes" if kind == "Vertex" else f"{kind}s")
        index.memo["marks", kind] = np.reshape([mark(shape) for shape in shapes], (-1, 5))
    marks, matrix = index.memo["marks", kind], np.reshape(placement.toMatrix().A, (4, 4))
    return np.column_stack([marks[:, :3] @ matrix[:3, :3].T + matrix[:3, 3], marks[:, 3:]])


def _alike(some: Floats, others: Floats) -> Any:
    return np.array([np.abs(others - mark).max(axis=1) <= _SAME for mark in some])


def _differs(copy: DocumentObject) -> DimChainError:
    return DimChainError(
        tr(
            "{part} no longer matches its file, {file}. Update the imported parts in A2plus.",
            part=copy.Label,
            file=copy.sourceFile,
        )
    )
