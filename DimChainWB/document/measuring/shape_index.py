"""What is worth knowing about a part's shape, worked out once and shared by all its copies.

Everything is in the part's own coordinates, so moving the part changes nothing here.
"""

from __future__ import annotations

import itertools
import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import FreeCAD
import numpy as np
import Part

from DimChainWB.core.arrays import Floats
from DimChainWB.core.assembly.model import Faces
from DimChainWB.core.assembly.outlines import DEFLECTION
from DimChainWB.core.errors import DimChainError
from DimChainWB.document import Shape
from DimChainWB.document.measuring.geometry import Geometry, geometry_of
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.i18n import tr

_MOST_CACHED_PARTS = 5000


@dataclass(frozen=True)
class FaceTable:
    """The planar and cylindrical faces; their `parts` are the numbers of their solids."""

    names: list[str]
    faces: Faces


class ShapeIndex:
    def __init__(self, shape: Shape) -> None:
        self.shape = Part.Shape(shape)
        self.shape.Placement = FreeCAD.Placement()
        if hasattr(self.shape, "ElementMap"):  # naming every sub-shape is slow, and unused here
            self.shape.ElementMap, self.shape.Tag = {}, 0
        self.memo: dict[Any, Any] = {}  # for what other modules derive from this shape
        self._elements: dict[str, dict[str, tuple[Shape, Geometry | None]]] = {}

    def elements(self, like: str) -> dict[str, tuple[Shape, Geometry | None]]:
        """Every element of the same type as the one named `like`, by name."""
        kind = like.rstrip("0123456789")
        if kind not in self._elements:
            shapes = getattr(self.shape, "Vertexes" if kind == "Vertex" else f"{kind}s")
            self._elements[kind] = {
                f"{kind}{number}": (shape, geometry_of(shape))
                for number, shape in enumerate(shapes, start=1)
            }
        return self._elements[kind]

    @cached_property
    def solids(self) -> list[Shape]:
        return list(self.shape.Solids)

    def solid_of(self, name: str) -> int:
        if len(self.solids) < 2:
            return 0
        face = name if name.startswith("Face") else next(iter(self.faces_around(name)), "")
        return self._solid_by_face.get(face, 0)

    def faces_around(self, name: str) -> list[str]:
        """The faces that an edge or a vertex belongs to."""
        faces = self.shape.ancestorsOfType(self.shape.getElement(name), Part.Face)
        return [self._name_of(face) for face in faces]

    @cached_property
    def face_table(self) -> FaceTable:
        rows = [(name, face, g) for name, (face, g) in self.elements("Face").items() if g]
        boxes = [face.BoundBox for _, face, _ in rows]
        spans = [((b.XMin, b.XMax), (b.YMin, b.YMax), (b.ZMin, b.ZMax)) for b in boxes]
        solids = [self.solid_of(name) for name, _, _ in rows]
        # A bore is often made of two halves.
        rounds = [
            (solid, g.hollow, round(g.radius, 4), *(round(x, 3) for x in g.point))
            if g.radius
            else ()
            for solid, (_, _, g) in zip(solids, rows, strict=True)
        ]
        sweeps = Counter[object]()
        for key, (_, _, g) in zip(rounds, rows, strict=True):
            sweeps[key] += round(1000 * g.sweep)
        faces = Faces(
            np.array(solids, dtype=np.intp),
            np.reshape([tuple(g.point) for _, _, g in rows], (-1, 3)),
            np.reshape([tuple(g.direction) for _, _, g in rows], (-1, 3)),
            np.array([-g.radius if g.hollow else g.radius for _, _, g in rows]),
            np.reshape([list(itertools.product(*span)) for span in spans], (-1, 8, 3)),
            np.array([g.length for _, _, g in rows]),
            np.array(
                [
                    math.tau if sweeps[key] > 5200 else g.sweep
                    for key, (_, _, g) in zip(rounds, rows, strict=True)
                ]
            ),
            np.reshape([tuple(g.side or (0, 0, 0)) for _, _, g in rows], (-1, 3)),
        )
        return FaceTable([name for name, _, _ in rows], faces)

    def outline(self, name: str) -> Floats:
        """A face's edges as [segment, 2, 3]."""
        if ("outline", name) not in self.memo:
            edges = (edge for edge in self.elements(name)[name][0].Edges if not edge.Degenerated)
            lines = [np.array(edge.discretize(QuasiDeflection=DEFLECTION * 0.9)) for edge in edges]
            self.memo["outline", name] = np.concatenate(
                [np.stack([p[:-1], p[1:]], axis=1) for p in lines]
            )
        return self.memo["outline", name]

    @cached_property
    def _faces_by_hash(self) -> dict[int, list[tuple[str, Shape]]]:
        faces: dict[int, list[tuple[str, Shape]]] = {}
        for name, (face, _) in self.elements("Face").items():
            faces.setdefault(face.hashCode(), []).append((name, face))
        return faces

    @cached_property
    def _solid_by_face(self) -> dict[str, int]:
        return {
            self._name_of(face): n for n, solid in enumerate(self.solids) for face in solid.Faces
        }

    def _name_of(self, face: Shape) -> str:
        return next(name for name, own in self._faces_by_hash[face.hashCode()] if own.isSame(face))


_indexes: dict[str, ShapeIndex] = {}


def index_of(instance: Instance) -> ShapeIndex:
    source = instance.source
    shape = getattr(source, "Shape", None)
    if shape is None or shape.isNull():
        raise DimChainError(
            tr(
                "{part} has no shape: its file may be missing. Restore it, or pick again.",
                part=instance.label,
            )
        )
    index = _indexes.get(source.FullName)
    if index is None or not index.shape.isPartner(shape):
        if len(_indexes) > _MOST_CACHED_PARTS:
            _indexes.clear()
        index = _indexes[source.FullName] = ShapeIndex(shape)
    return index
