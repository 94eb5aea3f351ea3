"""The faces and cylinders of a part along an axis, under names that last through edits."""

from __future__ import annotations

import itertools
import json
from dataclasses import dataclass
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.core.process import Surface
from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.measuring.fingerprints import find_again, fingerprint
from DimChainWB.document.measuring.freshness import require_valid
from DimChainWB.document.measuring.geometry import CYLINDER, PLANE, across, are_parallel
from DimChainWB.document.measuring.picks import Element, element_of, top_instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class PartSurfaces:
    """`memory` finds the axis and each named surface again."""

    axis: Element
    direction: Vector
    elements: dict[str, Element]
    memory: list[dict[str, Any]]

    @property
    def surfaces(self) -> dict[str, Surface]:
        """Faces from left to right, counted from the first; then cylinders."""
        flat = [e for e in self.elements.values() if e.geometry.kind == PLANE]
        origin = min((e.geometry.point.dot(self.direction) for e in flat), default=0.0)
        found = [Surface(n, *_place(e, self.direction, origin)) for n, e in self.elements.items()]
        return {
            s.name: s
            for s in sorted(found, key=lambda s: (s.is_round, s.position * (not s.is_round)))
        }

    def name_of(self, element: Element) -> str:
        if element.instance.source is self.axis.instance.source:
            own = element_of(self.axis.instance, element.name)
            for name, known in self.elements.items():
                if _belongs(own, self.axis, self.direction) and _same(own, known, self.direction):
                    return name
        raise DimChainError(
            tr(
                "{element} is no face across the plan's axis, nor a cylinder on it. Pick another.",
                element=element.label,
            )
        )


def scan(axis: Element, known: dict[str, Element] | None = None) -> PartSurfaces:
    """Every surface along the axis. Those that are not `known` get the next free names."""
    if axis.shape is None or axis.geometry.direction is None:
        raise DimChainError(tr("Pick a cylinder, an edge or a face of the part for the axis."))
    # The part's own coordinates decide which way is right, so that turning it changes nothing.
    _, own = index_of(axis.instance).elements(axis.name)[axis.name]
    assert own is not None and own.direction is not None
    direction = axis.geometry.direction * (1 if max(own.direction, key=abs) > 0 else -1)

    elements = dict(known or {})
    faces = (element_of(axis.instance, name) for name in index_of(axis.instance).face_table.names)
    new = [face for face in faces if _belongs(face, axis, direction)]
    for face in sorted(
        new, key=lambda face: (round(face.geometry.point.dot(direction), 4), -face.shape.Area)
    ):
        if not any(_same(face, other, direction) for other in elements.values()):
            prefix = "D" * (face.geometry.kind == CYLINDER)
            name = next(
                n for number in itertools.count(1) if (n := f"{prefix}{number}") not in elements
            )
            elements[name] = face
    memory = [fingerprint(axis), *({**fingerprint(e), "surface": n} for n, e in elements.items())]
    return PartSurfaces(axis, direction, elements, memory)


def follow(plan: DocumentObject, used: set[str]) -> PartSurfaces:
    """The surfaces as the model has them now. Losing one that is `used` is an error."""
    if not plan.First:
        raise DimChainError(
            tr("Its part was deleted, or that part's file is missing. Restore it, or pick again.")
        )
    root, paths = plan.First[0]
    instance = top_instance(root, paths[0] if paths else "")
    require_valid(instance.source)
    axis, *surfaces = json.loads(plan.Memory)
    known = {}
    for saved in surfaces:
        try:
            with about(tr("Surface {name}", name=saved["surface"])):
                known[saved["surface"]], _ = find_again(instance, saved)
        except DimChainError:
            if saved["surface"] in used:
                raise
    return scan(find_again(instance, axis)[0], known)


def _belongs(face: Element, axis: Element, direction: Vector) -> bool:
    geometry = face.geometry
    if not geometry.solid or not are_parallel(geometry.direction, direction):
        return False
    off_axis = across(geometry.point - axis.geometry.point, direction).Length
    return geometry.kind == PLANE or (bool(axis.geometry.radius) and off_axis <= COINCIDENT)


def _place(face: Element, direction: Vector, origin: float = 0.0) -> tuple[float, str]:
    geometry = face.geometry
    if geometry.kind == CYLINDER:
        return tidy(2 * geometry.radius), "inward" if geometry.hollow else "outward"
    return tidy(geometry.point.dot(direction) - origin), "right" if geometry.direction.dot(
        direction
    ) > 0 else "left"


def _same(one: Element, other: Element, direction: Vector) -> bool:
    """Faces in one plane are one surface; cylinders of one size only where they lie together."""
    (position, side), (other_position, other_side) = (
        _place(one, direction),
        _place(other, direction),
    )
    apart = abs((one.geometry.point - other.geometry.point).dot(direction))
    return side == other_side and max(abs(position - other_position), apart) <= COINCIDENT
