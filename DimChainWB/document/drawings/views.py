"""Where the model lies on a TechDraw view.

TechDraw keeps only flat, centred geometry. The model is projected the same way, and the two
outlines are laid over each other; where they differ, as in a detail view, nothing is certain.
"""

from __future__ import annotations

import math
from functools import cached_property

import FreeCAD
import numpy as np
import Part

from DimChainWB.core.arrays import Floats
from DimChainWB.document import DocumentObject, Shape, Vector
from DimChainWB.document.measuring.geometry import CYLINDER, PLANE, transformed
from DimChainWB.document.measuring.occurrences import occurrences
from DimChainWB.document.measuring.picks import Element, Instance, element_of, top_instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize

ON_PAPER = 0.02  # mm of the model; projected curves are approximate


def instances_in(view: DocumentObject) -> list[Instance]:
    sources = [*getattr(view, "Source", ()), *getattr(view, "XSource", ())]
    tips = [
        s.getParentGeoFeatureGroup() if s.isDerivedFrom("PartDesign::Feature") else s
        for s in sources
    ]
    return [occurrence.instance for occurrence in occurrences(filter(None, tips))]


def page_of(view: DocumentObject) -> DocumentObject | None:
    holders = [view, *(o for o in view.InList if o.isDerivedFrom("TechDraw::DrawViewCollection"))]
    users = (user for holder in holders for user in holder.InList)
    return next((user for user in users if user.isDerivedFrom("TechDraw::DrawPage")), None)


def square_to(direction: Floats) -> Floats:
    return np.array([-direction[1], direction[0]])


class View:
    """Flat positions are in mm of the model, with x to the right of the page and y up."""

    def __init__(self, obj: DocumentObject) -> None:
        self.obj = obj
        self._shifts: dict[tuple[float, ...], float | None] = {}

    @cached_property
    def instances(self) -> list[Instance]:
        return instances_in(self.obj)

    @cached_property
    def is_of_one_solid(self) -> bool:
        return len(self.instances) == 1 and len(index_of(self.instances[0]).solids) == 1

    @cached_property
    def scale(self) -> float:
        groups = [o for o in self.obj.InList if o.isDerivedFrom("TechDraw::DrawProjGroup")]
        return float((groups[0] if groups else self.obj).Scale)

    @cached_property
    def edges(self) -> list[Shape]:
        """The part's visible edges. Centre lines and other cosmetic edges come after them."""
        edges = list(self.obj.getVisibleEdges())
        added = len(self.obj.CosmeticEdges) + len(self.obj.CenterLines)
        return edges[: max(len(edges) - added, 0)]

    @cached_property
    def offset(self) -> Floats | None:
        """What takes a drawn point to a projected one; None if the outlines differ."""
        shifts = [self.shift(direction) for direction in np.eye(2)]
        return None if None in shifts else np.array(shifts)

    def shows_part_of(self, size: ModelSize) -> bool:
        drawn = {o for i in self.instances for o in (i.source, *i.source.OutListRecursive)}
        return not drawn.isdisjoint(size.owners)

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

    def ends_of(self, elements: list[Element], direction: Floats) -> list[tuple[float, Element]]:
        """The ends of a length in their order along `direction`. One edge has both of them."""
        if len(elements) == 1:
            ends = [(vertex.Point, elements[0]) for vertex in elements[0].shape.Vertexes]
        else:
            ends = [(element.geometry.point, element) for element in elements]
        places = [(float(self.flat(point) @ direction), element) for point, element in ends]
        return sorted(places, key=lambda end: end[0])

    def faces_at(self, instance: Instance, direction: Floats, place: float) -> list[Element]:
        """The faces of a part whose plane or axis is drawn at one place along `direction`."""
        found = []
        for name, (_, own) in index_of(instance).elements("Face").items():
            if own is not None and own.kind in (PLANE, CYLINDER):
                placed = transformed(own, instance.matrix)
                along = abs(self.flat(placed.direction) @ direction)
                is_square = along > 1 - 1e-6 if own.kind == PLANE else along < 1e-6
                if is_square and abs(self.flat(placed.point) @ direction - place) <= ON_PAPER:
                    found.append(Element(instance, name, placed, instance.shape(name)))
        return found

    def drawn(self, point: Vector) -> Floats:
        """A dimension's points are scaled, and their y runs downwards."""
        return np.array([point.x, -point.y]) / self.scale

    def flat(self, vector: Vector) -> Floats:
        return self.axes @ np.array(vector)

    def shift(self, direction: Floats) -> float | None:
        """What takes a drawn position to a projected one; None if the outlines differ."""
        key = tuple(direction.round(9))
        if key not in self._shifts:
            self._shifts[key] = None
            if self.edges and self.instances:
                drawn = self.drawn_extent(direction)
                model = self.extent([instance.shape() for instance in self.instances], direction)
                if abs(np.ptp(drawn) - np.ptp(model)) <= ON_PAPER:
                    self._shifts[key] = float(model[0] - drawn[0])
        return self._shifts[key]

    def drawn_extent(self, direction: Floats) -> Floats:
        along = np.array([direction[0], -direction[1], 0])
        return _reach(self.edges, along, np.eye(3)[2]) / self.scale

    def extent(self, shapes: list[Shape], direction: Floats) -> Floats:
        return _reach(shapes, direction @ self.axes, np.cross(*self.axes))

    def reaches(self, shape: Shape, direction: Floats, place: float) -> bool:
        least, greatest = self.extent([shape], direction)
        return bool(least - ON_PAPER <= place <= greatest + ON_PAPER)

    @cached_property
    def axes(self) -> Floats:
        """The model's directions that point right and up on the page."""
        up = self.obj.Direction.cross(self.obj.XDirection).normalize()
        right = up.cross(self.obj.Direction).normalize()
        angle = math.radians(self.obj.Rotation.Value)
        turn = [[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]]
        return turn @ np.array([right, up])


def _reach(shapes: list[Shape], along: Floats, normal: Floats) -> Floats:
    """The least and greatest position of shapes along a direction square to `normal`."""
    whole = Part.makeCompound(shapes).copy()  # a copy has no mesh, which would loosen the box
    axes = (FreeCAD.Vector(*axis) for axis in (along, np.cross(normal, along), normal))
    whole.Placement = FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(*axes, "XYZ").inverted())
    box = whole.optimalBoundingBox(False)
    return np.array([box.XMin, box.XMax])
