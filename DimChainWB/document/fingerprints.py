"""Finding a picked element again after its part has been edited.

A name like Face6 is only an index, so a fingerprint of the element is kept beside it, in the
part's own coordinates. The index is trusted while the part's topology is unchanged. After that
the element is sought by its geometry, and where there is any doubt the link is broken instead.
"""

from __future__ import annotations

import zlib
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError
from DimChainWB.document import Shape
from DimChainWB.document.geometry import CIRCLE, CYLINDER, LINE, PLANE, geometry_of
from DimChainWB.document.picks import Element, Instance, element_of
from DimChainWB.i18n import tr

_SAME = 1e-5  # mm
_MOST_CACHED_PARTS = 2000


@dataclass(frozen=True)
class Outline:
    """One element in its part's coordinates."""

    kind: str
    point: list[float]
    direction: list[float]
    radius: float  # negative for a hole
    size: float  # area or length
    reach: float  # of its corners from `point`

    def is_like(self, other: Outline) -> bool:
        """The same kind of element, facing the same way."""
        if self.kind != other.kind or self.radius * other.radius < 0:
            return False
        cosine = float(np.dot(self.direction, other.direction))
        return not any(self.direction) or (cosine if self.kind == PLANE else abs(cosine)) > 1 - 1e-9

    def offset(self, other: Outline) -> tuple[float, float]:
        """How far `other` is off this plane or axis, and how far it has slid along it."""
        shift = np.subtract(other.point, self.point)
        along = abs(float(shift @ self.direction))
        aside = float(np.linalg.norm(shift - (shift @ self.direction) * np.array(self.direction)))
        if self.kind == PLANE:
            return along, aside
        if self.kind in (CYLINDER, LINE):
            return aside + abs(self.radius - other.radius), along
        return along + aside, abs(self.radius - other.radius)

    def is_copy(self, other: Outline) -> bool:
        """The same size and shape, wherever it lies along the direction it is measured in."""
        return (
            self.is_like(other)
            and abs(self.size - other.size) <= 1e-6 * self.size
            and self.offset(other)[1] <= _SAME
        )

    def is_unchanged(self, other: Outline) -> bool:
        return self.is_copy(other) and self.offset(other)[0] <= _SAME

    def is_trimmed(self, other: Outline) -> bool:
        """On the same plane or axis and in about the same place, as after a chamfer or a hole."""
        off, slid = self.offset(other)
        return (
            self.is_like(other)
            and off <= _SAME
            and slid <= max(self.reach, other.reach) * (0.25 if self.kind == CIRCLE else 0.75)
            and min(self.size, other.size) >= 0.2 * max(self.size, other.size)
        )


class PartIndex:
    """A part's elements in its own coordinates. Copies of the part share one index."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self._inverse = shape.Placement.inverse()
        self._outlines: dict[str, dict[str, Outline | None]] = {}
        self._signatures: dict[tuple[Any, ...], int] = {}

    def outlines(self, like: str) -> dict[str, Outline | None]:
        """Every element of the same type as the one named `like`."""
        element_type = like.rstrip("0123456789")
        if element_type not in self._outlines:
            shapes = getattr(
                self.shape, "Vertexes" if element_type == "Vertex" else element_type + "s"
            )
            self._outlines[element_type] = {
                f"{element_type}{number}": self._outline(shape)
                for number, shape in enumerate(shapes, start=1)
            }
        return self._outlines[element_type]

    def signature(self, name: str, direction: list[float]) -> int:
        """A digest of the topology that stays the same while only sizes change."""
        key = name.rstrip("0123456789"), *direction
        if key not in self._signatures:
            parts: list[Any] = [
                self.shape.countElement(kind) for kind in ("Face", "Edge", "Vertex")
            ]
            for outline in (*self.outlines("Face").values(), *self.outlines(name).values()):
                cosine = float(np.dot(outline.direction, direction)) if outline else 0.0
                facing = round(cosine) if abs(cosine) > 1 - 1e-9 else 0
                parts.append(
                    outline and (outline.kind, facing if outline.kind == PLANE else abs(facing))
                )
            self._signatures[key] = zlib.crc32(repr(parts).encode())
        return self._signatures[key]

    def _outline(self, shape: Shape) -> Outline | None:
        geometry = geometry_of(shape)
        if geometry is None:
            return None
        direction = geometry.direction and self._inverse.Rotation.multVec(geometry.direction)
        return Outline(
            geometry.kind,
            _rounded(self._inverse.multVec(geometry.point), 7),
            _rounded(direction or (0, 0, 0), 11),
            round(-geometry.radius if geometry.hollow else geometry.radius, 7),
            float(f"{shape.Area if shape.ShapeType == 'Face' else shape.Length:.9g}"),
            round(
                max((v.Point.distanceToPoint(geometry.point) for v in shape.Vertexes), default=0), 4
            ),
        )


_indexes: dict[str, PartIndex] = {}


def index_of(instance: Instance) -> PartIndex:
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
        index = _indexes[source.FullName] = PartIndex(shape)
    return index


def fingerprint(element: Element) -> dict[str, Any]:
    """What `find_again` needs, as JSON data."""
    if not element.name:
        return {"name": ""}
    index = index_of(element.instance)
    outlines = index.outlines(element.name)
    outline = outlines.get(element.name)
    if outline is None:
        raise DimChainError(
            tr("{element} cannot be measured. Pick another.", element=element.label)
        )
    return {
        "name": element.name,
        "outline": asdict(outline),
        "topology": index.signature(element.name, outline.direction),
        "copies": sum(1 for other in outlines.values() if other and outline.is_copy(other)),
    }


def find_again(instance: Instance, saved: dict[str, Any]) -> tuple[Element, dict[str, Any]]:
    """The element that `saved` was taken from, and its fingerprint as it is now."""
    name = saved["name"]
    if name:
        index, old = index_of(instance), Outline(**saved["outline"])
        same_topology = index.signature(name, old.direction) == saved["topology"]
        if same_topology and index.outlines(name).get(name) == old:
            return element_of(instance, name), saved
        outlines = {key: value for key, value in index.outlines(name).items() if value}
        name = _successor(name, old, outlines, same_topology, saved["copies"])
    if name is None:
        raise DimChainError(
            tr(
                "{part} has changed, and its {name} cannot be told from the others any more. "
                "Pick again.",
                part=instance.label,
                name=saved["name"],
            )
        )
    element = element_of(instance, name)
    return element, fingerprint(element)


def _successor(
    name: str, old: Outline, outlines: dict[str, Outline], same_topology: bool, copies_before: int
) -> str | None:
    copies = [key for key, outline in outlines.items() if old.is_copy(outline)]
    unchanged = [key for key in copies if old.is_unchanged(outlines[key])]
    if name in unchanged:
        return name
    if same_topology and name in outlines and old.is_like(outlines[name]):
        if not unchanged:
            return name  # a size was edited
        if name in copies:
            return None  # renumbered, or a pattern moved by just its pitch
    if unchanged:
        return unchanged[0] if len(unchanged) == 1 else None

    trimmed = [key for key, outline in outlines.items() if old.is_trimmed(outline)]
    if not trimmed:
        moved = len(copies) == copies_before == 1 and old.size > 0
        return copies[0] if moved else None
    if len(copies) >= copies_before:
        return None  # the original may have moved, and another taken its place
    return min(trimmed, key=lambda k: (round(old.offset(outlines[k])[1], 4), -outlines[k].size))


def _rounded(vector: Floats | tuple[float, ...], decimals: int) -> list[float]:
    return [round(float(value), decimals) + 0.0 for value in vector]
