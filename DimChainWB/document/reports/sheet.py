"""A cut's plane as a report shows it, and where on it the ends of a size lie."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.document import Vector
from DimChainWB.document.measuring.geometry import CYLINDER
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.sections.borders import Border
from DimChainWB.document.sections.outlines import Outline
from DimChainWB.document.sections.planes import CutPlane
from DimChainWB.exchange.report.content import Foot

_SKEW = 0.02  # a cosine that counts as a right angle
_IN_PLANE = 0.02  # mm


@dataclass(frozen=True, eq=False)
class Sheet:
    """A radial cut `is_turned` by a right angle, so that its sizes too run along x."""

    plane: CutPlane
    is_turned: bool

    @property
    def right(self) -> Vector:
        return self.plane.up if self.is_turned else self.plane.right

    @property
    def up(self) -> Vector:
        return self.plane.right * -1 if self.is_turned else self.plane.up

    def points(self, in_plane: Floats) -> Floats:
        return in_plane[..., ::-1] * [1, -1] if self.is_turned else in_plane

    def strips(self, outline: Outline) -> Floats:
        return (Outline(self.points(outline.lines)) if self.is_turned else outline).trapezoids

    def feet_of(self, size: ModelSize) -> tuple[Foot, Foot] | None:
        """None for a size that has no extent along the sheet's x."""
        if size.is_round:
            return self._sides_of(size.elements[0])
        span = size.span
        if span is None or span.direction is None or abs(span.direction.dot(self.right)) < _SKEW:
            return None
        return self.foot_of(span.first), self.foot_of(span.second)

    def foot_of(self, element: Element) -> Foot:
        border, x = Border(element), float(element.geometry.point.dot(self.right))
        if border.is_flat_face:
            heights = np.sort(self.points(border.crossings(self.plane)[:, :2])[:, 1]).tolist()
            if stretches := list(zip(heights[::2], heights[1::2], strict=False)):
                return Foot(x, stretches)
            return Foot(x, [self._heights(element)], is_cut=False)
        near, far = np.array(border.reach(np.array(self.plane.normal))) - self.plane.offset
        return Foot(x, [self._heights(element)], bool(near < _IN_PLANE and far > -_IN_PLANE))

    def centre_lines(self, elements: Sequence[Element]) -> list[float]:
        """The x of the upright axes that lie in the plane."""
        axes = (e for e in elements if e.geometry.kind == CYLINDER and self._holds_axis(e))
        return sorted({round(e.geometry.point.dot(self.right), 3) for e in axes})

    def _sides_of(self, element: Element) -> tuple[Foot, Foot] | None:
        geometry = element.geometry
        if abs(geometry.direction.dot(self.right)) > _SKEW:
            return None
        x, heights, is_cut = self._axis_of(element)
        return Foot(x - geometry.radius, heights, is_cut), Foot(
            x + geometry.radius, heights, is_cut
        )

    def _axis_of(self, element: Element) -> tuple[float, list[tuple[float, float]], bool]:
        axis = self.foot_of(element)
        is_end_on = abs(element.geometry.direction.dot(self.up)) < _SKEW
        return axis.x, list(axis.stretches), axis.is_cut if is_end_on else self._holds_axis(element)

    def _holds_axis(self, element: Element) -> bool:
        depth = self.plane.coordinates_of(element.geometry.point)[2]
        is_along = abs(element.geometry.direction.dot(self.plane.normal)) < _SKEW
        is_upright = abs(element.geometry.direction.dot(self.right)) < _SKEW
        return bool(is_along and is_upright and abs(depth) < _IN_PLANE)

    def _heights(self, element: Element) -> tuple[float, float]:
        """A datum has no ends, and a cylinder that is seen end on is measured at its centre."""
        geometry = element.geometry
        low, high = Border(element).reach(np.array(self.up))
        is_end_on = geometry.kind == CYLINDER and abs(geometry.direction.dot(self.up)) < _SKEW
        if is_end_on or not np.isfinite([low, high]).all():
            low = high = geometry.point.dot(self.up)
        return float(low), float(high)
