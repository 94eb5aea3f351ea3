"""Which dimensions of a drawing show a size, judged by where their ends lie on the part.

TechDraw keeps only flat, centred geometry. The model is projected the same way, and the two
outlines are laid over each other; where they differ, as in a detail view, the match is unsure.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property

import FreeCAD
import numpy as np
import Part

from DimChainWB.core.arrays import Floats
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import Document, DocumentObject, Shape
from DimChainWB.document.drawings.dimensions import DIMENSION, can_carry_a_tolerance, shown_size
from DimChainWB.document.measuring.occurrences import occurrences
from DimChainWB.document.measuring.picks import Element, Instance, element_of, top_instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize

SURE, UNSURE, NO = "sure", "unsure", "no"
_LINEAR = {"Distance": None, "DistanceX": (1, 0), "DistanceY": (0, 1)}
_ON_PAPER = 0.02  # mm of the model; projected curves are approximate


class Drawings:
    """The dimensions in some documents."""

    def __init__(self, docs: Iterable[Document]) -> None:
        self.dimensions = [
            obj
            for doc in dict.fromkeys(docs)
            for obj in doc.Objects
            if obj.isDerivedFrom(DIMENSION) and obj.References2D and can_carry_a_tolerance(obj)
        ]
        self._views: dict[DocumentObject, _View] = {}

    def match(self, dimension: DocumentObject, size: ModelSize) -> str:
        view = dimension.References2D[0][0]
        projection = self._views.setdefault(view, _View(view))
        value = shown_size(dimension)
        if dimension.Type not in (*_LINEAR, "Diameter") or not size.nominal:
            return NO
        if not size.elements:  # a parameter has no place, so only its value can agree
            owner = size.parameter and size.parameter.owner
            drawn = any(
                owner in (i.source, *i.source.OutListRecursive) for i in projection.instances
            )
            return UNSURE if drawn and abs(value - size.nominal) <= COINCIDENT else NO
        copies = projection.copies_of(size.elements)
        if not copies or (value and abs(value - size.nominal) > COINCIDENT):
            return NO
        if not value:
            return UNSURE  # the view has not been computed
        verdicts = [projection.judge(dimension, size, elements) for elements in copies]
        return min(verdicts, key=(SURE, UNSURE, NO).index)


def instances_in(view: DocumentObject) -> list[Instance]:
    sources = [*getattr(view, "Source", ()), *getattr(view, "XSource", ())]
    tips = [
        s.getParentGeoFeatureGroup() if s.isDerivedFrom("PartDesign::Feature") else s
        for s in sources
    ]
    return [occurrence.instance for occurrence in occurrences(filter(None, tips))]


class _View:
    def __init__(self, view: DocumentObject) -> None:
        self._view = view

    @cached_property
    def instances(self) -> list[Instance]:
        return instances_in(self._view)

    def copies_of(self, elements: tuple[Element, ...]) -> list[list[Element]]:
        """The same elements on each copy of their part that the view shows."""
        sources = {element.instance.source for element in elements}
        shown = [instance for instance in self.instances if instance.source in sources]
        if len({element.instance.key for element in elements}) == 1:
            return [[element_of(instance, e.name) for e in elements] for instance in shown]
        routes = {top_instance(instance.root, instance.path).key: instance for instance in shown}
        found = [routes.get(element.instance.key) for element in elements]
        placed = [element_of(i, e.name) for i, e in zip(found, elements, strict=True) if i]
        return [placed] if len(placed) == len(elements) else []

    def judge(self, dimension: DocumentObject, size: ModelSize, elements: list[Element]) -> str:
        if (dimension.Type == "Diameter") > size.is_round:
            return NO
        if size.is_round:
            return self._judge_diameter(dimension, elements[0])
        if size.source.along_element:
            places = [self._flat(vertex.Point) for vertex in elements[0].shape.Vertexes]
        else:
            places = [self._flat(element.geometry.point) for element in elements]
        ends, direction = self._ends(dimension)
        planes = [e.geometry.direction for e in elements if e.geometry.kind == "plane"]
        if planes and abs(self._flat(planes[0]) @ direction) < 1 - 1e-6:
            return NO
        return self._judge_ends(
            ends, direction, [float(place @ direction) for place in places], elements
        )

    def _judge_diameter(self, dimension: DocumentObject, cylinder: Element) -> str:
        geometry = cylinder.geometry
        centre, axis = self._flat(geometry.point), self._flat(geometry.direction)
        end_on = np.linalg.norm(axis) < 1e-6
        if dimension.Type != "Diameter":
            ends, direction = self._ends(dimension)
            if abs(axis @ direction) > 1e-6:
                return NO
            sides = [float(centre @ direction) + side * geometry.radius for side in (-1, 1)]
            verdict = self._judge_ends(ends, direction, sides, [cylinder], anywhere=False)
        else:
            shifts = [self._shift(direction) for direction in np.eye(2)]
            if None in shifts or not end_on:
                return UNSURE
            drawn = self._drawn(dimension.getArcPoints()[0]) + np.array(shifts)
            verdict = SURE if math.dist(drawn, centre) <= _ON_PAPER else NO
        return UNSURE if verdict == SURE and end_on and self._has_double(cylinder) else verdict

    def _judge_ends(
        self,
        ends: Floats,
        direction: Floats,
        wanted: list[float],
        elements: list[Element],
        anywhere: bool = True,
    ) -> str:
        """`anywhere`: any edge in the right planes will do, if it can only be this part's."""
        sideways = np.array([-direction[1], direction[0]])
        shift, side_shift = self._shift(direction), self._shift(sideways)
        if shift is None or len(wanted) != 2:
            return UNSURE
        if math.dist(sorted(ends @ direction + shift), sorted(wanted)) > 2 * _ON_PAPER:
            return NO
        if anywhere and len(self.instances) == 1 and len(index_of(self.instances[0]).solids) == 1:
            return SURE
        if side_shift is None:
            return UNSURE
        spans = np.array([self._extent([element.shape], sideways) for element in elements])
        drawn = ends @ sideways + side_shift
        on_them = (drawn >= spans.min() - _ON_PAPER) & (drawn <= spans.max() + _ON_PAPER)
        return SURE if on_them.all() else UNSURE if anywhere or on_them.any() else NO

    def _has_double(self, cylinder: Element) -> bool:
        """Seen end on, two seats of one diameter on one axis draw the same circle."""
        index = index_of(cylinder.instance)
        own = index.elements(cylinder.name)[cylinder.name][1]
        for _, other in index.elements("Face").values():
            if own and other and abs(other.radius - own.radius) <= COINCIDENT:
                offset = other.point - own.point
                if offset.cross(own.direction).Length <= COINCIDENT < offset.Length:
                    return True
        return False

    def _ends(self, dimension: DocumentObject) -> tuple[Floats, Floats]:
        ends = np.array([self._drawn(point) for point in dimension.getLinearPoints()])
        direction = np.array(_LINEAR[dimension.Type] or ends[1] - ends[0], dtype=float)
        return ends, direction / np.linalg.norm(direction)

    def _drawn(self, point: FreeCAD.Vector) -> Floats:
        """TechDraw's points are scaled, and their y runs downwards."""
        return np.array([point.x, -point.y]) / self._scale

    def _flat(self, vector: FreeCAD.Vector) -> Floats:
        return self._frame @ np.array(vector)

    @cached_property
    def _scale(self) -> float:
        groups = [o for o in self._view.InList if o.isDerivedFrom("TechDraw::DrawProjGroup")]
        return float((groups[0] if groups else self._view).Scale)

    @cached_property
    def _frame(self) -> Floats:
        """The model's directions that point right and up on the page."""
        up = self._view.Direction.cross(self._view.XDirection).normalize()
        right = up.cross(self._view.Direction).normalize()
        angle = math.radians(self._view.Rotation.Value)
        turn = [[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]]
        return turn @ np.array([right, up])

    def _shift(self, direction: Floats) -> float | None:
        """What takes a drawn position to a projected one; None if the outlines differ."""
        edges = self._view.getVisibleEdges()
        if not edges:
            return None
        drawn = (
            _reach(edges, np.array([direction[0], -direction[1], 0]), np.eye(3)[2]) / self._scale
        )
        model = self._extent([instance.shape() for instance in self.instances], direction)
        return (
            float(model[0] - drawn[0]) if abs(np.ptp(drawn) - np.ptp(model)) <= _ON_PAPER else None
        )

    def _extent(self, shapes: list[Shape], direction: Floats) -> Floats:
        return _reach(shapes, direction @ self._frame, np.cross(*self._frame))


def _reach(shapes: list[Shape], along: Floats, normal: Floats) -> Floats:
    """The least and greatest position of shapes along a direction square to `normal`."""
    whole = Part.makeCompound(shapes).copy()  # a copy has no mesh, which would loosen the box
    axes = (FreeCAD.Vector(*axis) for axis in (along, np.cross(normal, along), normal))
    whole.Placement = FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(*axes, "XYZ").inverted())
    box = whole.optimalBoundingBox(False)
    return np.array([box.XMin, box.XMax])
