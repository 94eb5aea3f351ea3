"""A picked element as the lines around it: all that placing a cut needs to know of it."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cached_property

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.document import Shape
from DimChainWB.document.measuring.geometry import CIRCLE, CYLINDER, LINE, PLANE, geometry_of
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.sections.planes import HAIR, CutPlane, crossing_points, transformed

SQUARE = 1e-4  # the cosine below which two directions count as at right angles
_DEFLECTION = 2e-4  # of an edge's length
_LEAST_TURN = 0.9 * math.pi  # of arcs about one centre; less is a rounded corner, not a round part


class Border:
    """`lines` are in the world's coordinates. A vertex or a datum has one, of no length."""

    def __init__(self, element: Element) -> None:
        self.geometry, shape = element.geometry, element.shape
        self.is_datum = shape is None
        self.is_flat_face = (
            not self.is_datum and shape.ShapeType == "Face" and self.geometry.kind == PLANE
        )
        self._edges = [] if self.is_datum else [e for e in shape.Edges if not e.Degenerated]
        self.lines: Floats = np.concatenate(
            [_lines_of(edge) for edge in self._edges] or [np.array([[self.geometry.point] * 2])]
        )

    @property
    def is_round(self) -> bool:
        return self.geometry.kind in (CYLINDER, CIRCLE)

    @cached_property
    def middle(self) -> Floats:
        return np.array(self.geometry.point) if self.is_flat_face else self.lines.mean(axis=(0, 1))

    @cached_property
    def axes(self) -> list[tuple[Floats, Floats]]:
        """A point on, and the direction of, each axis that it is round about; the largest first."""
        if self.is_round or (self.is_datum and self.geometry.kind == LINE):
            return [(np.array(self.geometry.point), np.array(self.geometry.direction))]
        turns: dict[tuple[float, ...], float] = defaultdict(float)
        axes = {}
        arcs = [(g, e) for e in self._edges if (g := geometry_of(e)) and g.kind == CIRCLE]
        for circle, edge in sorted(arcs, key=lambda arc: -arc[0].radius):
            key = tuple(round(value, 2) for value in circle.point)
            turns[key] += edge.Length / circle.radius
            axes[key] = np.array(circle.point), np.array(circle.direction)
        return [axis for key, axis in axes.items() if turns[key] > _LEAST_TURN]

    def reach(self, direction: Floats) -> tuple[float, float]:
        """From where to where it extends along `direction`. Datum planes and lines have no end."""
        if self.is_datum and self.geometry.direction is not None:
            cosine = abs(direction @ tuple(self.geometry.direction))
            if cosine < 1 - SQUARE if self.geometry.kind == PLANE else cosine > SQUARE:
                return -math.inf, math.inf
        along = self.lines @ direction
        return float(along.min()), float(along.max())

    def crossings(self, plane: CutPlane) -> Floats:
        """The x and y at which its lines pass through the plane, from the bottom up."""
        lines = transformed(self.lines, plane.from_world)
        in_front = lines[..., 2] > -HAIR
        through = lines[in_front[:, 0] != in_front[:, 1]]
        points = crossing_points(through[:, 0], through[:, 1])
        return points[points[:, 1].argsort()]


def _lines_of(edge: Shape) -> Floats:
    points = np.array([tuple(p) for p in edge.discretize(Deflection=edge.Length * _DEFLECTION)])
    # The curves of imported edges end only near their vertices, which would leave cracks.
    points[0], points[-1] = edge.firstVertex().Point, edge.lastVertex().Point
    return np.stack([points[:-1], points[1:]], axis=1)
