"""A solid as triangles, and the outline that a plane cuts from them.

Meshing costs about as much as one exact section, but serves every later plane and every copy of
the part, and cannot fail on a tangent or a seam.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import Part

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.document import Shape
from DimChainWB.document.sections.outlines import Outline
from DimChainWB.document.sections.planes import HAIR, crossing_points, transformed

_DEFLECTION = 0.01  # of the solid's size: coarse enough that the 3D view's own mesh is taken over
_CHORDS = 4  # that each line cut from a round face is divided into


@dataclass(frozen=True)
class _Round:
    """A cylinder, or a sphere, whose `axis` is zero."""

    centre: Floats
    axis: Floats
    radius: float

    def nearest(self, points: Floats) -> Floats:
        offsets = points - self.centre
        radial = offsets - np.outer(offsets @ self.axis, self.axis)
        lengths = np.maximum(np.linalg.norm(radial, axis=1, keepdims=True), 1e-12)
        return points + radial * (self.radius / lengths - 1)


class Mesh:
    """In the part's own coordinates. Faces are counted within the solid, from 0."""

    def __init__(self, solid: Shape) -> None:
        deflection = solid.BoundBox.DiagonalLength * _DEFLECTION
        points: list[tuple[float, ...]] = []
        rows: list[tuple[int, ...]] = []
        self._rounds: dict[int, _Round] = {}
        # On a copy, since a mesh would change the bounding boxes of the model's own shape.
        for number, face in enumerate(solid.copy(False, True).Faces):
            try:
                corners, triangles = face.tessellate(deflection)
                surface = face.Surface
            except (Part.OCCError, TypeError):
                continue  # a faulty face leaves a hole here, as it does in the 3D view
            base = len(points)
            rows += [(base + a, base + b, base + c, number) for a, b, c in triangles]
            points += [(corner.x, corner.y, corner.z) for corner in corners]
            if isinstance(surface, Part.Cylinder | Part.Sphere):
                axis = np.array(surface.Axis) * isinstance(surface, Part.Cylinder)
                self._rounds[number] = _Round(np.array(surface.Center), axis, surface.Radius)
        table = np.array(rows, dtype=np.intp).reshape(-1, 4)
        self.points: Floats = np.reshape(points, (-1, 3))
        self.triangles, self._faces = table[:, :3], table[:, 3]

    def cut(self, to_plane: Floats) -> tuple[Outline, Indices]:
        """The outline in the plane, and the face that each of its lines lies on."""
        points = transformed(self.points, to_plane)
        in_front = (points[:, 2] > -HAIR)[self.triangles]
        triangles, sides = np.nonzero(in_front != np.roll(in_front, -1, axis=1))
        starts, ends = (points[self.triangles[triangles, (sides + n) % 3]] for n in (0, 1))
        lines = crossing_points(starts, ends).reshape(-1, 2, 2)
        lines, faces = self._made_round(lines, self._faces[triangles[::2]], to_plane)
        return Outline(lines), faces

    def _made_round(
        self, lines: Floats, faces: Indices, to_plane: Floats
    ) -> tuple[Floats, Indices]:
        """Put lines back on their round faces: a mesh strays by more than a fit's clearance."""
        is_round = np.isin(faces, list(self._rounds))
        if not is_round.any():
            return lines, faces
        shares = np.linspace(0, 1, _CHORDS + 1)[:, None]
        stops = lines[is_round, :1] * (1 - shares) + lines[is_round, 1:] * shares
        chords = np.stack([stops[:, :-1], stops[:, 1:]], axis=2).reshape(-1, 2, 2)
        lines = np.concatenate([lines[~is_round], chords])
        faces = np.concatenate([faces[~is_round], faces[is_round].repeat(_CHORDS)])

        # Lines that meet must move together, or the outline would tear.
        joints, ends = np.unique(lines.round(8) @ [1, 1j], return_inverse=True)
        ends = ends.reshape(-1, 2)
        in_plane = np.column_stack([joints.real, joints.imag, np.zeros(len(joints))])
        points = transformed(in_plane, np.linalg.inv(to_plane).astype(float))
        for face in self._rounds.keys() & set(faces.tolist()):
            own = np.unique(ends[faces == face])
            points[own] = self._rounds[face].nearest(points[own])
        return transformed(points, to_plane)[ends, :2], faces
