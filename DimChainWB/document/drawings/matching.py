"""Which dimensions of a drawing show a size, judged by where their ends lie on the part."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.drawings.dimensions import DIMENSION, callout_of, shown_size
from DimChainWB.document.drawings.views import ON_PAPER, View, square_to
from DimChainWB.document.measuring.geometry import CYLINDER, PLANE
from DimChainWB.document.measuring.picks import Element, element_of
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize

SURE, UNSURE, NO = "sure", "unsure", "no"
_LINEAR = {"Distance": None, "DistanceX": (1, 0), "DistanceY": (0, 1)}
_ROUND = {"Diameter": 1, "Radius": 2}  # from the value to the diameter


class Drawings:
    """The views and dimensions in some documents."""

    def __init__(self, docs: Iterable[Document]) -> None:
        objects = [obj for doc in dict.fromkeys(docs) for obj in doc.Objects]
        self.dimensions = [o for o in objects if o.isDerivedFrom(DIMENSION) and o.References2D]
        self.views = {o: View(o) for o in objects if o.isDerivedFrom("TechDraw::DrawViewPart")}

    def match(self, dimension: DocumentObject, size: ModelSize) -> str:
        view = self.views.get(dimension.References2D[0][0]) if dimension.References2D else None
        if view is None or dimension.Type not in (*_LINEAR, *_ROUND) or not size.nominal:
            return NO
        value = shown_size(dimension) * _ROUND.get(dimension.Type, 1)
        if value and abs(value - size.nominal) > COINCIDENT:
            return NO
        if not size.elements:  # a parameter has no place, so only its value can agree
            return UNSURE if value and view.shows_part_of(size) else NO
        copies = view.copies_of(size.elements)
        if not copies or (dimension.Type in _ROUND and not size.is_round):
            return NO
        if not value:
            return UNSURE  # the view has not been computed
        if size.is_round:
            verdicts = [_judge_diameter(view, dimension, elements[0]) for elements in copies]
        else:
            verdicts = [_judge_length(view, dimension, elements) for elements in copies]
        verdict = min(verdicts, key=(SURE, UNSURE, NO).index)
        # "4x" stands for features that it does not point at.
        return UNSURE if verdict == NO and callout_of(dimension).is_repeated else verdict


@dataclass(frozen=True)
class _End:
    """What one end of a dimension touches, of all that lies level with that end of the size."""

    on_own: bool
    on_alike: bool  # another face that looks the same way
    on_opposed: bool  # one that looks the other way, as a tongue's does beside a groove's
    is_alone: bool  # nothing else lies level with it


def _judge_length(view: View, dimension: DocumentObject, elements: list[Element]) -> str:
    points, direction = _ends(view, dimension)
    planes = [e.geometry.direction for e in elements if e.geometry.kind == PLANE]
    if planes and abs(view.flat(planes[0]) @ direction) < 1 - 1e-6:
        return NO
    wanted = view.ends_of(elements, direction)
    shift, side_shift = view.shift(direction), view.shift(square_to(direction))
    if shift is None or len(wanted) != 2:
        return UNSURE
    points = points[np.argsort(points @ direction)]
    if math.dist(points @ direction + shift, [place for place, _ in wanted]) > 2 * ON_PAPER:
        return NO
    sides = points @ square_to(direction) + (math.nan if side_shift is None else side_shift)
    ends = [
        _end(view, element, direction, place, side)
        for (place, element), side in zip(wanted, sides, strict=True)
    ]
    if all(end.on_own for end in ends):
        return UNSURE if all(end.on_opposed for end in ends) else SURE
    if any(end.on_opposed and not (end.on_own or end.on_alike) for end in ends):
        return NO
    return SURE if view.is_of_one_solid and all(e.on_own or e.is_alone for e in ends) else UNSURE


def _end(view: View, element: Element, direction: Floats, place: float, side: float) -> _End:
    def is_under(each: Element) -> bool:
        return each.shape is not None and view.reaches(each.shape, square_to(direction), side)

    level = view.faces_at(element.instance, direction, place)
    is_axis = element.geometry.radius > 0
    faces = [face for face in level if (face.geometry.kind == CYLINDER) == is_axis]
    if element.name.startswith("Face") and not is_axis:
        own = [element]
    else:  # an edge or a vertex stands for the faces that it lies on; a bore has two halves
        own = [element, *(face for face in faces if _touch(face, element))]
    others = [face for face in faces if face.name not in {each.name for each in own}]
    facings = {_facing(view, each, direction) for each in own} - {0}
    touched = {_facing(view, face, direction) for face in others if is_under(face)}
    opposed = touched - facings - {0} if facings else set()
    return _End(any(map(is_under, own)), bool(touched - opposed), bool(opposed), not others)


def _touch(face: Element, element: Element) -> bool:
    if element.shape is None:
        return False
    return bool(face.shape.distToShape(element.shape)[0] <= COINCIDENT)


def _facing(view: View, element: Element, direction: Floats) -> int:
    geometry = element.geometry
    is_face = geometry.kind == PLANE and geometry.solid
    return round(float(view.flat(geometry.direction) @ direction)) if is_face else 0


def _judge_diameter(view: View, dimension: DocumentObject, cylinder: Element) -> str:
    geometry = cylinder.geometry
    centre, axis = view.flat(geometry.point), view.flat(geometry.direction)
    end_on = np.linalg.norm(axis) < 1e-6
    if dimension.Type in _ROUND:
        offset = view.offset
        if offset is None or not end_on:
            return UNSURE
        drawn = view.drawn(dimension.getArcPoints()[0]) + offset
        verdict = SURE if math.dist(drawn, centre) <= ON_PAPER else NO
    else:
        points, direction = _ends(view, dimension)
        if abs(axis @ direction) > 1e-6:
            return NO
        sideways = square_to(direction)
        shift, side_shift = view.shift(direction), view.shift(sideways)
        if shift is None:
            return UNSURE
        sides = [float(centre @ direction) + side * geometry.radius for side in (-1, 1)]
        if math.dist(sorted(points @ direction + shift), sides) > 2 * ON_PAPER:
            return NO
        if side_shift is None:
            return UNSURE
        on_it = [view.reaches(cylinder.shape, sideways, s) for s in points @ sideways + side_shift]
        verdict = SURE if all(on_it) else UNSURE if any(on_it) else NO
    return UNSURE if verdict == SURE and end_on and _has_double(cylinder) else verdict


def _has_double(cylinder: Element) -> bool:
    """Seen end on, two seats of one diameter on one axis draw the same circle."""
    index = index_of(cylinder.instance)
    own = index.elements(cylinder.name)[cylinder.name][1]
    for name, (_, other) in index.elements("Face").items():
        if own and other and abs(other.radius - own.radius) <= COINCIDENT:
            offset = other.point - own.point
            if offset.cross(own.direction).Length <= COINCIDENT < offset.Length and (
                own.kind == CYLINDER or not _touch(element_of(cylinder.instance, name), cylinder)
            ):
                return True
    return False


def _ends(view: View, dimension: DocumentObject) -> tuple[Floats, Floats]:
    ends = np.array([view.drawn(point) for point in dimension.getLinearPoints()])
    direction = np.array(_LINEAR[dimension.Type] or ends[1] - ends[0], dtype=float)
    return ends, direction / np.linalg.norm(direction)
