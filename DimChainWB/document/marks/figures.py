"""The geometry of one dimension: extension lines, a line with two arrows, and text above it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import FreeCAD
import numpy as np

from DimChainWB.document import Vector
from DimChainWB.document.measuring.geometry import across
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.sections.borders import Border
from DimChainWB.exchange.symbols.lettering import Lettering, Wording, letter

# In heights of the text.
ARROW, MARGIN, LIFT = 1.05, 0.2, 0.25
WING, _OVERSHOOT = 0.24, 0.4

Line = tuple[Vector, Vector]


@dataclass(frozen=True)
class Frame:
    """Text reads along `along`, for someone whom `normal` points at."""

    along: Vector
    normal: Vector

    @cached_property
    def up(self) -> Vector:
        return self.normal.cross(self.along)

    def turned_to(self, size: ModelSize | None) -> Frame:
        """The nearest frame that runs the way in which `size` is measured."""
        if size is None or not has_ends(size):
            return self
        if size.is_round:
            axis = size.elements[0].geometry.direction
            along = _first_across(axis, self.along, self.up)
        else:
            assert size.span is not None
            along = size.span.direction
            cosine = along.dot(self.along)
            along = along * math.copysign(1, cosine if abs(cosine) > 1e-3 else along.dot(self.up))
        return Frame(along, _first_across(along, self.normal, self.up))


@dataclass(frozen=True)
class Figure:
    """`place` is on the dimension line, under the middle of the text. Only text without `size`."""

    size: ModelSize | None
    wording: Wording
    frame: Frame
    place: Vector
    text_height: float

    @cached_property
    def lettering(self) -> Lettering:
        return letter(self.wording)

    @property
    def plate(self) -> tuple[float, float, float]:
        """Half the width, the bottom and the top of the text's background, in text heights."""
        return self.lettering.width / 2 + MARGIN, LIFT, LIFT + self.lettering.height + 2 * MARGIN

    @cached_property
    def ends(self) -> list[float]:
        """Where the arrows point, in text heights along the line from `place`."""
        if self.size is None:
            return []
        return [
            (point - self.place).dot(self.frame.along) / self.text_height
            for point in _measured_points(self.size, self.frame.along)
        ]

    @property
    def has_room_for_arrows(self) -> bool:
        return max(self.ends) - min(self.ends) > 2.1 * ARROW

    @property
    def extent(self) -> tuple[float, float]:
        """From where to where the line runs: through the arrows, and on under the text."""
        half = self.plate[0]
        if not self.ends:
            return -half, half
        tail = 0 if self.has_room_for_arrows else 1.4 * ARROW
        return min(min(self.ends) - tail, -half), max(max(self.ends) + tail, half)

    def point_at(self, x: float, y: float) -> Vector:
        return self.place + (self.frame.along * x + self.frame.up * y) * self.text_height

    def moved_to(self, place: Vector) -> Figure:
        return replace(self, place=place)

    def corners(self) -> list[Vector]:
        """Of the room that the line, its arrows and its text take."""
        return [self.point_at(x, y) for x in self.extent for y in (-_OVERSHOOT, self.plate[2])]

    def plate_corners(self) -> list[Vector]:
        half, bottom, top = self.plate
        return [self.point_at(x, y) for x in (-half, half) for y in (bottom, top)]

    def has_text_at(self, x: float, y: float) -> bool:
        half, _, top = self.plate
        return abs(x) <= half and 0 <= y <= top

    def arrows(self) -> list[list[Vector]]:
        """They point at a narrow size from outside."""
        if not self.ends:
            return []
        back = ARROW if self.has_room_for_arrows else -ARROW
        return [
            [self.point_at(tip, 0), self.point_at(base, WING), self.point_at(base, -WING)]
            for tip, way in zip(sorted(self.ends), (back, -back), strict=True)
            for base in [tip + way]
        ]

    def lines(self) -> list[Line]:
        """The dimension line, and then the two extension lines."""
        if self.size is None:
            return []
        start, end = self.extent
        lines = [(self.point_at(start, 0), self.point_at(end, 0))]
        tips = [self.point_at(x, 0) for x in self.ends]
        for foot, tip in zip(self._feet(self.size, tips), tips, strict=True):
            reach = (tip - foot).Length or 1.0
            lines.append((foot, tip + (tip - foot) * (_OVERSHOOT * self.text_height / reach)))
        return lines

    def _feet(self, size: ModelSize, tips: list[Vector]) -> list[Vector]:
        if size.span is not None:
            pairs = zip(size.span.elements, tips, strict=True)
            return [_foot_on(element, tip, self.frame) for element, tip in pairs]
        round_ = size.elements[0].geometry
        towards = (self.place - round_.point).dot(round_.direction)
        shift = round_.direction * max(-round_.length / 2, min(towards, round_.length / 2))
        return [point + shift for point in _measured_points(size, self.frame.along)]


def has_ends(size: ModelSize) -> bool:
    """Whether it is a length between two places on the model, so that it can be dimensioned."""
    is_straight = size.span is not None and size.span.direction is not None
    return size.source.is_dimension and (size.is_round or is_straight)


def _measured_points(size: ModelSize, along: Vector) -> list[Vector]:
    if size.span is not None:
        return [element.geometry.point for element in size.span.elements]
    round_ = size.elements[0].geometry
    return [round_.point + along * (side * round_.radius) for side in (-1, 1)]


def _foot_on(element: Element, tip: Vector, frame: Frame) -> Vector:
    """Where a face's border passes through the dimension's plane, or else comes nearest to it."""
    geometry = element.geometry
    if element.shape is None or element.shape.ShapeType == "Vertex":
        return geometry.point
    if geometry.radius:  # it is measured from its axis
        towards = (tip - geometry.point).dot(geometry.direction)
        half = geometry.length / 2
        return geometry.point + geometry.direction * max(-half, min(towards, half))
    lines = Border(element).lines - tuple(tip)
    depths = lines @ tuple(frame.normal)
    through = (depths[:, 0] > 0) != (depths[:, 1] > 0)
    if through.any():
        lines, depths = lines[through], depths[through]
        share = depths[:, :1] / (depths[:, :1] - depths[:, 1:])
        points = lines[:, 0] + share * (lines[:, 1] - lines[:, 0])
    else:
        points = lines.reshape(-1, 3)
    return tip + FreeCAD.Vector(*points[np.square(points).sum(axis=1).argmin()])


def _first_across(axis: Vector, *wanted: Vector) -> Vector:
    """The first of two square directions that is well off the axis, made square to it."""
    return next(part for each in wanted if (part := across(each, axis)).Length > 0.5).normalize()
