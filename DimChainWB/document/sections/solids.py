"""The solids that a section concerns: those on show, and those of the loop."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError
from DimChainWB.document import Document, Pick
from DimChainWB.document.measuring.occurrences import (
    Occurrence,
    occurrence_of,
    occurrences,
    top_level_objects,
)
from DimChainWB.document.measuring.picks import Element, Instance
from DimChainWB.document.measuring.shape_index import ShapeIndex, index_of
from DimChainWB.document.sections.meshes import Mesh

_BOX_MARGIN = 0.01  # of its size: the box of a meshed shape is that of its mesh


@dataclass(frozen=True, eq=False)
class Solid:
    """One solid of one occurrence."""

    instance: Instance
    index: ShapeIndex
    number: int
    in_loop: bool

    @cached_property
    def to_world(self) -> Floats:
        return np.reshape(self.instance.matrix.A, (4, 4))

    @property
    def corners(self) -> Floats:
        """Those of a box around it, in the part's own coordinates."""
        key = "corners", self.number
        if key not in self.index.memo:
            box = self.index.solids[self.number].BoundBox
            box.enlarge(box.DiagonalLength * _BOX_MARGIN)
            ranges = (box.XMin, box.XMax), (box.YMin, box.YMax), (box.ZMin, box.ZMax)
            self.index.memo[key] = np.array(list(itertools.product(*ranges)))
        return self.index.memo[key]

    @property
    def mesh(self) -> Mesh:
        key = "mesh", self.number
        if key not in self.index.memo:
            self.index.memo[key] = Mesh(self.index.solids[self.number])
        return self.index.memo[key]

    @property
    def is_current(self) -> bool:
        """False once its part is deleted or reshaped, when its faces may have other numbers."""
        try:
            now = Instance(self.instance.root, self.instance.path)
            return bool(index_of(now).shape.isPartner(self.index.shape))
        except (DimChainError, ReferenceError, RuntimeError):
            return False

    def pick(self, face: int | None = None) -> Pick:
        """One of its mesh's faces, or else the whole part."""
        if face is None:
            return self.instance.root, self.instance.path
        if len(self.index.solids) > 1 or self.index.shape.ShapeType != "Solid":
            own = self.index.solids[self.number].Faces[face]
            face = next(n for n, each in enumerate(self.index.shape.Faces) if each.isSame(own))
        return self.instance.root, f"{self.instance.path}Face{face + 1}"


def solids_of(doc: Document, loop: Sequence[Element]) -> list[Solid]:
    """Every visible solid, and every one that `loop` has an element on, even if it is hidden."""
    on_solids = [e for e in loop if e.shape is not None and index_of(e.instance).solids]
    roots = [obj for obj in top_level_objects(doc) if obj.Visibility]
    found = occurrences(dict.fromkeys([*roots, *(e.instance.root for e in on_solids)]))
    in_loop = set()
    for element in on_solids:
        if (occurrence := occurrence_of(element, found)) is None:  # the input of a later feature
            found.append(occurrence := Occurrence(element.instance, None))
        in_loop.add(occurrence.part_key(index_of(element.instance).solid_of(element.name)))

    solids = []
    for occurrence in found:
        index, visible = index_of(occurrence.instance), _is_visible(occurrence.instance)
        for number in range(len(index.solids)):
            if (wanted := occurrence.part_key(number) in in_loop) or visible:
                solids.append(Solid(occurrence.instance, index, number, wanted))
    return solids


def _is_visible(instance: Instance) -> bool:
    steps = zip(itertools.pairwise(instance.objects), instance.path.split("."), strict=False)
    for (parent, child), name in steps:
        said = parent.isElementVisible(name)  # negative unless the parent decides, as arrays do
        if not (child.Visibility if said < 0 else said):
            return False
    source = instance.source
    if source.isDerivedFrom("PartDesign::Body"):  # which shows only through its features
        features = [o for o in source.Group if o.isDerivedFrom("PartDesign::Feature")]
        if features and not any(feature.Visibility for feature in features):
            return False
    return instance.root.Visibility
