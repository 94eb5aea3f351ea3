"""How each kind of feature moves one of its faces when a parameter changes."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any

import FreeCAD
import Part

from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.measuring.drivers import sketches
from DimChainWB.document.measuring.drivers.formulas import Change, Doubt
from DimChainWB.document.measuring.drivers.makers import Step
from DimChainWB.document.measuring.drivers.origins import Origin
from DimChainWB.document.measuring.drivers.patterns import moves_reference
from DimChainWB.document.measuring.drivers.surfaces import SAME, is_same_surface, transformed
from DimChainWB.document.measuring.geometry import (
    CYLINDER,
    PLANE,
    Geometry,
    across,
    are_parallel,
    geometry_of,
)
from DimChainWB.document.measuring.parameters import Parameter

_X, _Y, _Z = (FreeCAD.Vector(*axis) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
_Ends = list[tuple[str, float]]  # a property, and where it puts a face for each unit of its value


class Motion:
    """Of a face of a feature that is not understood: it stays, if its feature is left alone."""

    sizes: tuple[str, ...] = ()  # the properties whose effect is known

    def __init__(self, origin: Origin) -> None:
        self.origin, self.feature, self.face = origin, origin.maker.feature, origin.geometry

    @property
    def route(self) -> tuple[Step, ...]:
        """All that places the face as a whole."""
        return self.origin.maker.route

    def parameters(self) -> list[tuple[Parameter, float]]:
        """Those that might move the face, with their values."""
        return [(Parameter(self.feature, name), self._value(name)) for name in self.sizes]

    def after(self, change: Change, *, placed: bool) -> Geometry:
        """In the part's coordinates. Unless `placed`, only its radius can be trusted."""
        if self.sizes and change.reshapes(self.feature, self.sizes):
            raise Doubt
        return transformed(self._moved(change, placed), self.origin.maker.matrix)

    def _moved(self, change: Change, placed: bool) -> Geometry:
        return self._unless_affected(change, self.feature)

    def _unless_affected(self, change: Change, obj: DocumentObject) -> Geometry:
        if change.affects(obj):
            raise Doubt
        return self.face

    def _value(self, name: str) -> float:
        return float(getattr(self.feature, name).Value)

    def _shift(self, change: Change, place: float, ends: _Ends) -> float | None:
        """How far the face at `place` moves; None if it is at none of these ends."""
        shifts = {
            share * change.shift(Parameter(self.feature, name))
            for name, share in ends
            if abs(share * self._value(name) - place) <= SAME
        }
        if len(shifts) > 1:
            raise Doubt
        return shifts.pop() if shifts else None

    def _cap(self, change: Change, start: Vector, normal: Vector, ends: _Ends) -> Geometry:
        place = (self.face.point - start).dot(normal)
        shift = self._shift(change, place, ends)
        if shift is None:
            return self.face if abs(place) <= SAME else self._unless_affected(change, self.feature)
        return replace(self.face, point=self.face.point + normal * shift)


class _Primitive(Motion):
    def __init__(self, origin: Origin, lengths: dict[str, Vector], radii: tuple[str, ...]) -> None:
        super().__init__(origin)
        self.lengths, self.radii, self.sizes = lengths, radii, (*lengths, *radii)

    @property
    def route(self) -> tuple[Step, ...]:
        maker = self.origin.maker
        return (*maker.route, Step(self.feature)) if maker.is_tool else maker.route

    def _moved(self, change: Change, placed: bool) -> Geometry:
        face = self.face
        if face.kind == CYLINDER:
            shift = self._shift(change, face.radius, [(name, 1) for name in self.radii])
            if shift is not None:
                return replace(face, radius=face.radius + shift)
        for name, axis in self.lengths.items():
            if face.kind == PLANE and are_parallel(face.direction, axis):
                return self._cap(change, FreeCAD.Vector(), axis, [(name, 1)])
        return self._unless_affected(change, self.feature)


class _Swept(Motion):
    """A feature made from a flat profile."""

    @cached_property
    def profile(self) -> DocumentObject:
        names = ("Profile", "Source", "Base")
        link = next(getattr(self.feature, name) for name in names if hasattr(self.feature, name))
        if not link:
            raise Doubt
        return link[0] if isinstance(link, tuple) else link

    @cached_property
    def to_feature(self) -> Any:
        """From the coordinates in which the profile is placed."""
        return (
            self.feature.Placement.inverse() if self.origin.maker.is_tool else FreeCAD.Placement()
        )

    @cached_property
    def frame(self) -> Any:
        """From the sketch's coordinates to the feature's."""
        return self.to_feature * self.profile.Placement

    @property
    def route(self) -> tuple[Step, ...]:
        return (*self.origin.maker.route, Step(self.profile))

    def parameters(self) -> list[tuple[Parameter, float]]:
        drawn = sketches.lengths_of(self.profile) if sketches.is_sketch(self.profile) else []
        return super().parameters() + drawn

    def _curves(self, change: Change, placed: bool) -> list[tuple[Any, Any]]:
        try:
            return sketches.curves_of(self.profile, change)
        except Doubt:
            if placed:
                raise
        return sketches.curves_of(self.profile, change, with_externals=False)

    def _lines(self, change: Change, placed: bool) -> Iterable[tuple[list[Vector], list[Vector]]]:
        """The ends of each straight line, before and after."""
        for pair in self._curves(change, placed):
            if isinstance(pair[0], Part.LineSegment):
                old, new = (
                    [self.frame.multVec(p) for p in (c.StartPoint, c.EndPoint)] for c in pair
                )
                yield old, new

    def _circles(self, change: Change, placed: bool) -> Iterable[tuple[Any, Geometry]]:
        """Each circle or arc on the face's axis, and the face as that circle leaves it."""
        face = self.face
        for old, new in self._curves(change, placed):
            if isinstance(old, Part.Circle | Part.ArcOfCircle):
                centre, moved = (self.frame.multVec(circle.Location) for circle in (old, new))
                if across(centre - face.point, face.direction).Length <= SAME:
                    yield old, replace(face, point=face.point + moved - centre, radius=new.Radius)

    def _share(self, ends: list[Vector], along: Vector) -> bool:
        """Whether a line made some of the face."""
        corners = [vertex.Point.dot(along) for vertex in self.origin.overlap.Vertexes]
        return _ranges_overlap([end.dot(along) for end in ends], corners)


class _Extruded(_Swept):
    sizes: tuple[str, ...] = ("Length", "Length2")

    def _moved(self, change: Change, placed: bool) -> Geometry:
        start, normal = self._plane(change)
        if self.face.kind == PLANE and are_parallel(self.face.direction, normal):
            return self._cap(change, start, normal, self._ends(normal))
        if not sketches.is_sketch(self.profile):
            return self._unless_affected(change, self.profile)
        if self.face.kind == CYLINDER:
            return agreed(self._cylinders(change, placed))
        return agreed(self._sides(change, normal))

    def _plane(self, change: Change) -> tuple[Vector, Vector]:
        if self.profile.isDerivedFrom("Part::Part2DObject"):
            return self.frame.Base, self.frame.Rotation.multVec(_Z)
        names = self.feature.Profile[1] if self.origin.maker.is_tool else ()
        shape = self.profile.getSubObject(names[0] if names else "")
        plane = geometry_of(shape.Faces[0]) if shape is not None and shape.Faces else None
        if plane is None or plane.kind != PLANE or change.affects(self.profile):
            raise Doubt
        plane = transformed(plane, self.to_feature.toMatrix())
        return plane.point, plane.direction

    def _ends(self, normal: Vector) -> _Ends:
        feature = self.feature
        sides = getattr(feature, "SideType", "")
        symmetric = sides == "Symmetric" if sides else feature.Midplane
        if feature.Type == "Length" and sides != "Two sides":
            return _both_ways("Length", 0.5 if symmetric else 1)
        if symmetric or (feature.Type, getattr(feature, "Type2", "Length")) not in (
            ("TwoLengths", "Length"),
            ("Length", "Length"),
        ):
            return []
        way = -1.0 if feature.TypeId == "PartDesign::Pocket" else 1.0
        if getattr(feature, "UseCustomVector", False):
            way = math.copysign(1, self.to_feature.Rotation.multVec(feature.Direction).dot(normal))
        way *= -1 if feature.Reversed else 1
        return [("Length", way), ("Length2", -way)]

    def _cylinders(self, change: Change, placed: bool) -> Iterable[Geometry]:
        for circle, moved in self._circles(change, placed):
            if abs(circle.Radius - self.face.radius) <= SAME:
                yield moved

    def _sides(self, change: Change, normal: Vector) -> Iterable[Geometry]:
        face = self.face
        if abs(face.direction.dot(normal)) > 1e-6:
            raise Doubt
        for old, new in self._lines(change, placed=True):
            in_plane = all(abs((end - face.point).dot(face.direction)) <= SAME for end in old)
            if in_plane and self._share(old, normal.cross(face.direction)):
                outward = normal.cross(new[1] - new[0]).normalize()
                outward *= math.copysign(1, outward.dot(face.direction))
                point = face.point + outward * (new[0] - face.point).dot(outward)
                yield replace(face, point=point, direction=outward)


class _PartExtrusion(_Extruded):
    sizes = ("LengthFwd", "LengthRev")

    def _ends(self, normal: Vector) -> _Ends:
        if self.feature.Symmetric:
            return [] if self._value("LengthRev") else _both_ways("LengthFwd", 0.5)
        way = math.copysign(1, self.feature.Dir.dot(normal)) * (-1 if self.feature.Reversed else 1)
        return [("LengthFwd", way), ("LengthRev", -way)]


class _Hole(_Extruded):
    """The sketch's circles only say where the holes are."""

    sizes = ("Diameter", "Depth", "HoleCutDiameter", "HoleCutDepth")

    def _ends(self, normal: Vector) -> _Ends:
        names = ["Depth"] * (self.feature.DepthType == "Dimension")
        names += ["HoleCutDepth"] * self._has_own_counterbore()
        return [end for name in names for end in _both_ways(name, 1)]

    def _cylinders(self, change: Change, placed: bool) -> Iterable[Geometry]:
        # A thread's table sets the diameter, and overwrites one that is typed.
        names = ["Diameter"] * (self.feature.ThreadType == "None")
        names += ["HoleCutDiameter"] * self._has_own_counterbore()
        shift = self._shift(change, self.face.radius, [(name, 0.5) for name in names])
        if shift is None and change.alters(self.feature):
            raise Doubt
        widened = replace(self.face, radius=self.face.radius + (shift or 0))
        if not placed:
            return [widened]
        return (replace(widened, point=moved.point) for _, moved in self._circles(change, placed))

    def _has_own_counterbore(self) -> bool:
        hole = self.feature
        is_typed = hole.ThreadType == "None" or getattr(hole, "HoleCutCustomValues", False)
        return bool(hole.HoleCutType == "Counterbore" and is_typed)


class _Revolved(_Swept):
    def _moved(self, change: Change, placed: bool) -> Geometry:
        feature, face = self.feature, self.face
        if not sketches.is_sketch(self.profile) or not change.affects(feature):
            return self._unless_affected(change, feature)
        self._require_still_axis(change)
        start = self.to_feature.multVec(feature.Base)
        axis = self.to_feature.Rotation.multVec(feature.Axis).normalize()
        if change.reshapes(feature, ()) or not are_parallel(face.direction, axis):
            raise Doubt

        def radii(points: list[Vector]) -> list[float]:
            return [across(point - start, axis).Length for point in points]

        def heights(points: list[Vector]) -> list[float]:
            return [(point - face.point).dot(axis) for point in points]

        moved = []
        for old, new in self._lines(change, placed=True):
            if face.kind == CYLINDER:
                if math.dist(radii(old), [face.radius] * 2) <= SAME and self._share(old, axis):
                    moved += [replace(face, radius=radius) for radius in radii(new)]
            elif math.hypot(*heights(old)) <= SAME:
                centre = Part.Vertex(face.point - across(face.point - start, axis))
                corners = [vertex.Point for vertex in self.origin.overlap.Vertexes]
                made = [self.origin.overlap.distToShape(centre)[0], *radii(corners)]
                if _ranges_overlap(radii(old), made):
                    moved += [replace(face, point=face.point + axis * h) for h in heights(new)]
        return agreed(moved)

    def _require_still_axis(self, change: Change) -> None:
        reference = getattr(self.feature, "ReferenceAxis", None) or getattr(
            self.feature, "AxisLink", None
        )
        if reference and reference[0] is self.profile:
            if sketches.moves_axis(self.profile, "".join(reference[1]), change):
                raise Doubt
        elif change.displaces(self.profile) or (reference and moves_reference(change, reference)):
            raise Doubt


_SWEPT = {
    "PartDesign::Pad": _Extruded,
    "PartDesign::Pocket": _Extruded,
    "PartDesign::Hole": _Hole,
    "PartDesign::Revolution": _Revolved,
    "PartDesign::Groove": _Revolved,
    "Part::Extrusion": _PartExtrusion,
    "Part::Revolution": _Revolved,
}
_PRIMITIVES = {
    "Box": ({"Length": _X, "Width": _Y, "Height": _Z}, ()),
    "Cylinder": ({"Height": _Z}, ("Radius",)),
    "Cone": ({"Height": _Z}, ()),
    "Prism": ({"Height": _Z}, ()),
    "TubeFeature": ({"Height": _Z}, ("InnerRadius", "OuterRadius")),
}


def motion_of(origin: Origin) -> Motion:
    feature = origin.maker.feature
    if feature.isDerivedFrom("PartDesign::Feature") and not origin.maker.is_tool:
        return Motion(origin)
    if feature.TypeId in _SWEPT:
        return _SWEPT[feature.TypeId](origin)
    name = feature.TypeId.partition("::")[2].removeprefix("Additive").removeprefix("Subtractive")
    if type(getattr(feature, "Proxy", None)).__name__ == "TubeFeature":
        name = "TubeFeature"
    return _Primitive(origin, *_PRIMITIVES[name]) if name in _PRIMITIVES else Motion(origin)


def agreed(surfaces: Iterable[Geometry]) -> Geometry:
    """A face whose pieces go different ways has no one size any more."""
    found = list(surfaces)
    if not found or not all(is_same_surface(found[0], other) for other in found):
        raise Doubt
    return found[0]


def _both_ways(name: str, share: float) -> _Ends:
    return [(name, share), (name, -share)]


def _ranges_overlap(one: list[float], other: list[float]) -> bool:
    if max(other) - min(other) <= SAME:
        return min(one) - SAME <= other[0] <= max(one) + SAME
    return min(max(one), max(other)) - max(min(one), min(other)) > SAME
