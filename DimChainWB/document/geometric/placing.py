"""From faces of the model to the core's features, placed in the assembly."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import (
    COINCIDENT,
    SKEW,
    Cylinder,
    Feature,
    Plane,
    Width,
    are_opposed,
    are_parallel,
    unit,
)
from DimChainWB.document.geometric.faces import (
    corners,
    face_meant,
    first_face,
    geometry_at,
    whole_cylinder,
)
from DimChainWB.document.geometric.saved import unique
from DimChainWB.document.measuring.fingerprints import part_key
from DimChainWB.document.measuring.geometry import PLANE, POINT, Geometry, transformed
from DimChainWB.document.measuring.picks import Element, Instance, element_of
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.i18n import tr


class FeatureReader:
    """Gives equal features for one face, for as long as the model stays as it is."""

    def __init__(self) -> None:
        self._parts: dict[tuple[Any, ...], str] = {}
        self._features: dict[tuple[str, str], Feature] = {}
        self._places: dict[Feature, Instance] = {}
        self._elements: dict[Feature, Element] = {}
        self._directions: list[Floats] = []

    def part(self, element: Element) -> str:
        """A name for its solid that no other part of this reading has."""
        return self.solid(element.instance, part_key(element)[-1])

    def solid(self, instance: Instance, number: int) -> str:
        key = *instance.key, number
        if key not in self._parts:
            label = instance.label
            if number:
                label = tr("{part} solid {number}", part=label, number=number + 1)
            self._parts[key] = unique(label, set(self._parts.values()))
        return self._parts[key]

    def feature(self, element: Element) -> Feature:
        """A vertex, a datum plane or an edge that bounds no cylinder is a bare `Feature`."""
        has_shape = element.shape is not None
        if has_shape and (name := face_meant(index_of(element.instance), element.name)):
            return self.face(element.instance, name)
        bare = Feature(self.part(element), element.name or element.instance.label)
        self._elements[bare] = element
        return bare

    def face(self, instance: Instance, name: str) -> Feature:
        index = index_of(instance)
        key = self.solid(instance, index.solid_of(name)), first_face(index, name)
        if key not in self._features:
            self._features[key] = self._placed(instance, *key)
            self._places[self._features[key]] = instance
        return self._features[key]

    def features(self, instance: Instance, names: Sequence[str], *, widths: bool) -> list[Feature]:
        """With `widths`, flat faces that all come in opposed pairs are taken pair by pair."""
        features = list(dict.fromkeys(self.face(instance, name) for name in names))
        planes = [feature for feature in features if isinstance(feature, Plane)]
        if not (widths and (pairs := _pairs(planes))):
            return features
        made = [Width(one.part, f"{one.name}+{other.name}", (one, other)) for one, other in pairs]
        return [*made, *(feature for feature in features if feature not in planes)]

    def element(self, feature: Feature) -> Element:
        """Its first face. That of a free-form face has only a point for its geometry."""
        if isinstance(feature, Width):
            feature = feature.faces[0]
        if feature not in self._elements:
            instance, name = self._places[feature], feature.name
            if feature.is_modelled:
                self._elements[feature] = element_of(instance, name)
            else:
                shape = instance.shape(name)
                point = Geometry(POINT, shape.CenterOfMass)
                self._elements[feature] = Element(instance, name, point, shape)
        return self._elements[feature]

    def _placed(self, instance: Instance, part: str, name: str) -> Feature:
        index, matrix = index_of(instance), np.reshape(instance.matrix.A, (4, 4))
        own, turn = geometry_at(index, name), matrix[:3, :3]
        if own is None or (own.radius and not _stays_round(own, turn)):
            return Feature(part, name)
        placed = transformed(own, instance.matrix)
        points = corners(index, name) if own.kind == PLANE else whole_cylinder(index, name).ends
        points = points @ turn.T + matrix[:3, 3]
        if own.kind == PLANE:
            normal = self._snapped(np.array(placed.direction))
            heights = (points - np.array(placed.point)) @ normal
            return Plane(part, name, (points - np.outer(heights, normal)).tolist(), tuple(normal))
        axis, middle = self._snapped(unit(points[1] - points[0])), points.mean(axis=0)
        ends = middle + np.outer((points - middle) @ axis, axis)
        return Cylinder(part, name, ends.tolist(), tidy(2 * placed.radius), own.hollow, tuple(axis))

    def _snapped(self, direction: Floats) -> Floats:
        """A solver's noise would otherwise let a joint hold, by a hair, what it leaves free."""
        for known in self._directions:
            if are_parallel(known, direction):
                return known * np.sign(known @ direction)
        square = [known for known in self._directions if abs(known @ direction) < SKEW]
        if len(square) == 1:
            direction = unit(direction - square[0] * (square[0] @ direction))
        elif square:
            pairs = itertools.combinations(square, 2)
            normal = unit(max((np.cross(*pair) for pair in pairs), key=lambda n: float(n @ n)))
            if are_parallel(normal, direction):
                direction = normal * np.sign(normal @ direction)
        self._directions.append(direction)
        return direction


def _stays_round(cylinder: Geometry, turn: Floats) -> bool:
    """A link may be scaled unevenly."""
    assert cylinder.side is not None
    sides = cylinder.side, cylinder.side.cross(cylinder.direction)
    one, other = (turn @ np.array(side) for side in sides)
    return bool(abs(one @ one - other @ other) + abs(one @ other) < 1e-6)


def _pairs(planes: list[Plane]) -> list[tuple[Plane, Plane]]:
    """Widths of one size if there are such, or else in the order picked; none if a face is left."""
    if len(planes) % 2:
        return []
    by_opening: dict[float, list[tuple[Plane, Plane]]] = {}
    for pair in itertools.combinations(planes, 2):
        if opening := _opening(*pair):
            by_opening.setdefault(round(opening, 3), []).append(pair)
    choices = [_nearest(by_opening[opening]) for opening in sorted(by_opening, key=abs)]
    choices.append(
        [pair for pair in zip(planes[::2], planes[1::2], strict=True) if _opening(*pair)]
    )
    chosen = next((pairs for pairs in choices if 2 * len(pairs) == len(planes)), [])
    return [(a, b) if int(a.name[4:]) < int(b.name[4:]) else (b, a) for a, b in chosen]


def _opening(one: Plane, other: Plane) -> float:
    """Positive across air, negative across material, and 0 if the two make no width."""
    opening = float((other.centre - one.centre) @ one.direction)
    return opening if are_opposed(one, other) and abs(opening) > COINCIDENT else 0.0


def _nearest(pairs: list[tuple[Plane, Plane]]) -> list[tuple[Plane, Plane]]:
    chosen: list[tuple[Plane, Plane]] = []
    for pair in sorted(pairs, key=lambda p: float(np.linalg.norm(p[0].centre - p[1].centre))):
        if not any(face in taken for face in pair for taken in chosen):
            chosen.append(pair)
    return chosen
