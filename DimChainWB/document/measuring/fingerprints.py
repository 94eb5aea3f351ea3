"""Finding a picked element again after its part has been edited.

A name like Face6 is only an index, so a fingerprint of the element is kept beside it, in the
part's own coordinates. The index is trusted while the part's topology is unchanged. After that
the element is sought by its geometry, and where there is any doubt the link is broken instead.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from DimChainWB.core.errors import DimChainError
from DimChainWB.document import Shape
from DimChainWB.document.measuring.geometry import CIRCLE, CYLINDER, LINE, PLANE, Geometry
from DimChainWB.document.measuring.picks import Element, Instance, element_of
from DimChainWB.document.measuring.shape_index import ShapeIndex, index_of
from DimChainWB.i18n import tr

_SAME = 1e-5  # mm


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
        return not any(self.direction) or _facing(other, self.direction) > 0

    def ahead(self, other: Outline) -> float:
        return _dot(other.point, self.direction) - _dot(self.point, self.direction)

    def offset(self, other: Outline) -> tuple[float, float]:
        """How far `other` is off this plane or axis, and how far it has slid along it."""
        ahead = self.ahead(other)
        foot = [start + ahead * way for start, way in zip(self.point, self.direction, strict=True)]
        along, aside = abs(ahead), math.dist(foot, other.point)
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


def _outlines(
    index: ShapeIndex, like: str, kind: str, direction: list[float]
) -> dict[str, Outline]:
    """Of the elements of one kind that lie the given way: no others can be mistaken for it."""
    key = "outlines", like.rstrip("0123456789"), kind, *direction
    if key not in index.memo:
        index.memo[key] = {
            name: _outline(shape, geometry)
            for name, (shape, geometry) in index.elements(like).items()
            if geometry
            and geometry.kind == kind
            and (_facing(geometry, direction) > 0 or not any(direction))
        }
    return index.memo[key]


def _facing(geometry: Geometry | Outline, direction: list[float]) -> int:
    """1 if it lies along `direction`, -1 for a plane that faces the other way, and otherwise 0."""
    cosine = _dot(list(geometry.direction or (0, 0, 0)), direction)
    facing = round(cosine) if abs(cosine) > 1 - 1e-9 else 0
    return facing if geometry.kind == PLANE else abs(facing)


def _outline(shape: Shape, geometry: Geometry) -> Outline:
    corners = (vertex.Point.distanceToPoint(geometry.point) for vertex in shape.Vertexes)
    return Outline(
        geometry.kind,
        _rounded(geometry.point, 7),
        _rounded(geometry.direction or (0, 0, 0), 11),
        round(-geometry.radius if geometry.hollow else geometry.radius, 7),
        float(f"{shape.Area if shape.ShapeType == 'Face' else shape.Length:.9g}"),
        round(max(corners, default=0), 4),
    )


def _topology(index: ShapeIndex, name: str, direction: list[float]) -> int:
    """A digest of the part that stays the same while only its sizes change."""
    key = "topology", name.rstrip("0123456789"), *direction
    if key not in index.memo:
        traits: list[Any] = [index.shape.countElement(kind) for kind in ("Face", "Edge", "Vertex")]
        for _, geometry in (*index.elements("Face").values(), *index.elements(name).values()):
            traits.append(geometry and (geometry.kind, _facing(geometry, direction)))
        index.memo[key] = zlib.crc32(repr(traits).encode())
    return index.memo[key]


def surface_key(element: Element) -> tuple[Any, ...]:
    """Equal for the faces of one part that lie in one plane, or form one cylinder."""
    if not element.name.startswith("Face"):
        return part_key(element), element.name
    index = index_of(element.instance)
    _, own = index.elements(element.name)[element.name]
    assert own is not None and own.direction is not None
    if own.kind == PLANE:
        return (
            part_key(element),
            *_rounded(own.direction, 5),
            round(own.point.dot(own.direction), 4),
        )
    return part_key(element), *_rounded(own.point, 4), round(own.radius, 4)


def part_key(element: Element) -> tuple[Any, ...]:
    """Tells apart the occurrences of a part, and the solids of one shape."""
    solid = (
        index_of(element.instance).solid_of(element.name.partition(":")[0]) if element.name else 0
    )
    return *element.instance.key, solid


def fingerprint(element: Element) -> dict[str, Any]:
    """What `find_again` needs, as JSON data."""
    if not element.name:
        return {"name": ""}
    index = index_of(element.instance)
    _, own = index.elements(element.name).get(element.name, (None, None))
    if own is None:
        raise DimChainError(
            tr("{element} cannot be measured. Pick another.", element=element.label)
        )
    outlines = _outlines(index, element.name, own.kind, _rounded(own.direction or (0, 0, 0), 11))
    outline = outlines[element.name]
    return {
        "name": element.name,
        "outline": dict(vars(outline)),
        "topology": _topology(index, element.name, outline.direction),
        "rank": _rank(outline, outlines.values()),
        "copies": sum(1 for other in outlines.values() if outline.is_copy(other)),
    }


def find_again(instance: Instance, saved: dict[str, Any]) -> tuple[Element, dict[str, Any]]:
    """The element that `saved` was taken from, and its fingerprint as it is now."""
    name = saved["name"]
    if name:
        index, old = index_of(instance), Outline(**saved["outline"])
        same_topology = _topology(index, name, old.direction) == saved["topology"]
        outlines = _outlines(index, name, old.kind, old.direction)
        if same_topology and outlines.get(name) == old:
            return _placed(index, instance, name), saved
        name = _successor(name, old, outlines, same_topology, saved)
    if name is None:
        raise lost(instance, saved["name"])
    element = element_of(instance, name)
    return element, fingerprint(element)


def lost(instance: Instance, name: str) -> DimChainError:
    return DimChainError(
        tr(
            "{part} has changed, and its {name} cannot be told from the others any more. "
            "Pick again.",
            part=instance.label,
            name=name,
        )
    )


def _placed(index: ShapeIndex, instance: Instance, name: str) -> Element:
    """`element_of`, which need not ask the kernel again while the part stays where it is."""
    key = "placed", instance.root.FullName, instance.path, name
    matrix, known = index.memo.get(key, (None, None))
    if matrix != instance.matrix.A:
        known = element_of(instance, name)
        index.memo[key] = instance.matrix.A, known
    return replace(known, instance=instance)


def _successor(
    name: str,
    old: Outline,
    outlines: dict[str, Outline],
    same_topology: bool,
    saved: dict[str, Any],
) -> str | None:
    copies = [key for key, outline in outlines.items() if old.is_copy(outline)]
    unchanged = [key for key in copies if old.is_unchanged(outlines[key])]
    if name in unchanged:
        return name
    if same_topology and name in outlines and old.is_like(outlines[name]):
        kept_its_place = name in copies or _rank(outlines[name], outlines.values()) == saved["rank"]
        if kept_its_place and not unchanged:
            return name  # a size was edited
        if name in copies:
            return None  # renumbered, or a pattern moved by just its pitch
    if unchanged:
        is_one = len(unchanged) == 1 or old.kind == CYLINDER  # either half of a bore will do
        return unchanged[0] if is_one else None

    trimmed = [key for key, outline in outlines.items() if old.is_trimmed(outline)]
    if not trimmed:
        unique = len(copies) == saved["copies"] == 1 and old.size > 0
        moved = unique and _rank(outlines[copies[0]], outlines.values()) == saved["rank"]
        return copies[0] if moved else None
    if len(copies) >= saved["copies"]:
        return None  # the original may have moved, and another taken its place
    return min(trimmed, key=lambda k: (round(old.offset(outlines[k])[1], 4), -outlines[k].size))


def _rank(own: Outline, outlines: Iterable[Outline]) -> list[int]:
    """How many planes that face the same way lie behind this one, and how many ahead."""
    if own.kind != PLANE:
        return [0, 0]
    alike = (other for other in outlines if own.is_like(other))
    offsets = {round(own.ahead(other), 4) for other in alike}
    return [sum(offset < 0 for offset in offsets), sum(offset > 0 for offset in offsets)]


def _dot(one: list[float], other: list[float]) -> float:
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2]  # quicker than NumPy here


def _rounded(vector: Iterable[float], decimals: int) -> list[float]:
    return [round(float(value), decimals) + 0.0 for value in vector]
