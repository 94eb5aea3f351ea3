"""The plane of a cut, and coordinates in it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import FreeCAD
import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.document import Vector

# Planes through an axis meet seams and vertices exactly, so they cut this far behind themselves.
HAIR = 1.7e-6  # mm


@dataclass(frozen=True, eq=False)
class CutPlane:
    """x runs along `right`, which is the gap's direction or a fit's axis, and y along `up`.

    z runs along `normal`, towards the viewer: what lies at z > 0 is cut away.
    """

    right: Vector
    up: Vector
    offset: float  # from the world's origin, along the normal

    @property
    def normal(self) -> Vector:
        return self.right.cross(self.up)

    @property
    def rotation(self) -> FreeCAD.Rotation:
        """That of a camera which looks square at the cut."""
        return FreeCAD.Rotation(self.right, self.up, self.normal, "XYZ")

    @cached_property
    def from_world(self) -> Floats:
        matrix = np.eye(4)
        matrix[:3, :3] = [tuple(axis) for axis in (self.right, self.up, self.normal)]
        matrix[2, 3] = -self.offset
        return matrix

    def point_at(self, x: float, y: float, z: float = 0.0) -> Vector:
        return self.right * float(x) + self.up * float(y) + self.normal * (self.offset + float(z))

    def coordinates_of(self, point: Vector) -> Floats:
        return transformed(np.array(tuple(point)), self.from_world)


def transformed(points: Floats, matrix: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def crossing_points(starts: Floats, ends: Floats) -> Floats:
    """The x and y at which lines, each with one end on either side, pass through the cut."""
    share = (starts[:, 2:] + HAIR) / (starts[:, 2:] - ends[:, 2:])
    return starts[:, :2] + share * (ends[:, :2] - starts[:, :2])
