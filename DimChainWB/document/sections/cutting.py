"""A document cut through a gap: the faces of the cut, and what a point on them stands for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.document import Document, Pick
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.spans import Span
from DimChainWB.document.sections.choosing import choose_plane
from DimChainWB.document.sections.meshes import Mesh
from DimChainWB.document.sections.outlines import Outline, bounds_of
from DimChainWB.document.sections.planes import CutPlane, transformed
from DimChainWB.document.sections.slits import slits_of
from DimChainWB.document.sections.solids import Solid, solids_of

_MOST_CACHED_CAPS = 4000
_TALLEST = 3.0  # the bounds' height over their width
_LEAST_SIZE = 1.0  # mm; of the bounds, which two datums may leave a mere point


@dataclass(frozen=True, eq=False)
class Cap:
    """What the plane cuts from one solid. `faces` says which face each line of it lies on."""

    solid: Solid
    outline: Outline
    faces: Indices


@dataclass(frozen=True, eq=False)
class Hit:
    """A place on a cap: on the line of a face, or well inside, where `face` is None."""

    cap: Cap
    face: int | None
    point: Floats

    @property
    def pick(self) -> Pick:
        return self.cap.solid.pick(self.face)

    @property
    def lines(self) -> Floats:
        lines = self.cap.outline.lines
        return lines if self.face is None else lines[self.cap.faces == self.face]


@dataclass(frozen=True, eq=False)
class Cut:
    """Coordinates are those of `plane`."""

    plane: CutPlane
    caps: list[Cap]  # in the order to paint them: the loop's last, and small ones over large
    loop_solids: list[Solid]
    slits: Floats  # see `slits_of`
    is_radial: bool  # the slits are narrow along y, not along x

    @cached_property
    def bounds(self) -> Floats:
        """The corners of what is worth seeing: what is left of the loop's parts, or else all caps.

        Of parts that run far across the gap, such as tubes, only the stretch beside it counts.
        """
        caps = [cap for cap in self.caps if cap.solid.in_loop or not self.loop_solids]
        points = [self.slits.reshape(-1, 2), *(cap.outline.bounds for cap in caps)]
        for solid in self.loop_solids:
            placed = transformed(solid.mesh.points, self.to_plane(solid))
            points.append(placed[placed[:, 2] <= 0, :2])
        low, high = bounds_of(np.concatenate(points))
        margin = np.maximum(_LEAST_SIZE - (high - low), 0) / 2
        low, high = low - margin, high + margin
        if self.loop_solids and not self.is_radial:
            height = min(high[1] - low[1], _TALLEST * (high[0] - low[0]))
            low[1] = max(low[1], min(self.slits[0, :, 1].mean() + height / 2, high[1]) - height)
            high[1] = low[1] + height
        return np.array([low, high])

    @property
    def size(self) -> float:
        """The diagonal of `bounds`."""
        return float(np.linalg.norm(self.bounds[1] - self.bounds[0]))

    def to_plane(self, solid: Solid) -> Floats:
        return self.plane.from_world @ solid.to_world

    def hit(self, point: Floats, reach: float) -> Hit | None:
        """The face whose line is within `reach`, or else the part under the point.

        Touching parts share a line, so only the cap that the point is on counts, if there is one.
        """
        low, high = self._cap_bounds[:, 0] - reach, self._cap_bounds[:, 1] + reach
        close = np.flatnonzero(((low <= point) & (point <= high)).all(axis=1))
        near = [self.caps[index] for index in close[::-1]]
        under = [cap for cap in near if cap.outline.contains(point)]
        lines = [(cap, *cap.outline.nearest(point)) for cap in under or near]
        if lines := [line for line in lines if line[1] <= reach]:
            cap, _, index, foot = min(lines, key=lambda line: line[1])
            return Hit(cap, int(cap.faces[index]), foot)
        return Hit(under[0], None, point) if under else None

    @cached_property
    def _cap_bounds(self) -> Floats:
        return np.reshape([cap.outline.bounds for cap in self.caps], (-1, 2, 2))


def cut_through(doc: Document, gap: Span, loop: Sequence[Element] = ()) -> Cut:
    """Cut the visible solids, and those of the gap and its loop, where the gap shows best."""
    plane, solids = choose_plane(gap, loop), solids_of(doc, [*gap.elements, *loop])
    caps = [cap for solid in solids if (cap := _cap_of(solid, plane))]
    caps.sort(key=lambda cap: (cap.solid.in_loop, -np.ptp(cap.outline.bounds, axis=0).prod()))
    in_loop = [solid for solid in solids if solid.in_loop]
    return Cut(plane, caps, in_loop, slits_of(gap, plane), gap.direction is None)


def _cap_of(solid: Solid, plane: CutPlane) -> Cap | None:
    to_plane = plane.from_world @ solid.to_world
    depths = transformed(solid.corners, to_plane)[:, 2]
    if depths.min() > 0 or depths.max() < 0:
        return None
    outline, faces = _cut(solid.mesh, tuple(to_plane.round(12).flat))
    return Cap(solid, outline, faces) if len(faces) else None


@lru_cache(_MOST_CACHED_CAPS)
def _cut(mesh: Mesh, to_plane: tuple[float, ...]) -> tuple[Outline, Indices]:
    """Gaps along one shaft share their plane, and an edit leaves most parts as they were."""
    return mesh.cut(np.reshape(to_plane, (4, 4)))
