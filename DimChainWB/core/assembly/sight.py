"""An assembly seen along one direction: which faces look at each other, and what lies between."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.assembly.model import MOST_SKEW, SLIGHT_OVERLAP, Assembly, Noise, Spot
from DimChainWB.core.assembly.outlines import common_points, contains

_LINE_WIDTH = 0.06  # mm; of the strip in which a cylinder meets a plane
_PROBED_FACES = 6


class Facings(NamedTuple):
    """Pairs of faces whose boxes overlap, the nearest first. `ups` look along the direction."""

    ups: Indices
    downs: Indices
    distances: Floats
    sizes: Floats  # the diagonal of what the boxes have in common


class Sight:
    """Planes across the direction take part, and the crests of convex cylinders that lie across."""

    def __init__(self, assembly: Assembly, direction: Floats, noise: Noise) -> None:
        self.assembly, self.direction, self.noise = assembly, direction, noise
        faces = self._faces = assembly.faces
        cosines, flat = faces.directions @ direction, faces.radii == 0
        square = np.abs(cosines) > np.cos(MOST_SKEW)
        self.planes = np.flatnonzero(flat & square)
        self.across = np.flatnonzero(~flat & (np.abs(cosines) < MOST_SKEW))
        self.positions = faces.points @ direction
        self.facing = np.where(flat & square, np.sign(cosines), 0)
        self._frame = _frame(direction, faces.directions[flat & (np.abs(cosines) < 1e-3)])
        self._centres = faces.points @ self._frame.T
        self._slopes = -(faces.directions @ self._frame.T) * self.facing[:, None]

        seen = faces.corners @ self._frame.T
        self._low, self._high = seen.min(axis=1), seen.max(axis=1)
        crests = self.across[faces.radii[self.across] > 0]
        reach = np.abs(faces.directions[crests] @ self._frame.T) * faces.lengths[crests, None] / 2
        self._low[crests] = self._centres[crests] - reach - _LINE_WIDTH / 2
        self._high[crests] = self._centres[crests] + reach + _LINE_WIDTH / 2
        self._looking = {
            side: np.concatenate(
                [
                    np.flatnonzero(self.facing == side),
                    crests[faces.covers(crests, side * direction)],
                ]
            )
            for side in (1, -1)
        }
        self._tables = {
            side: (faces.parts[rows], *self._low[rows].T.copy(), *self._high[rows].T.copy())
            for side, rows in self._looking.items()
        }
        self._outlines: dict[int, Floats] = {}

    def spot(self, face: int, side: int = 0) -> Spot:
        """With a `side`, a cylinder touches there."""
        part, offset = int(self._faces.parts[face]), side * abs(float(self._faces.radii[face]))
        return Spot(part, face, float(self.positions[face]), offset)

    def facings(self, part: int, side: int) -> Facings:
        """The faces of other parts that this one looks at, along the direction or against it."""
        own = self._looking[side][self._tables[side][0] == part]
        parts, left, bottom, right, top = self._tables[-side]
        low, high = self._low[own] + 1e-3, self._high[own] - 1e-3
        overlap = (left < high[:, :1]) & (right > low[:, :1]) & (parts != part)
        mine, theirs = np.nonzero(overlap & (bottom < high[:, 1:]) & (top > low[:, 1:]))
        ups, downs = (own[mine], self._looking[-side][theirs])[::side]

        low = np.maximum(self._low[ups], self._low[downs])
        high = np.minimum(self._high[ups], self._high[downs])
        middle, radii = (low + high) / 2, self._faces.radii
        distances = (
            self._height(downs, middle) - radii[downs] - self._height(ups, middle) - radii[ups]
        )
        sizes = np.linalg.norm(high - low, axis=1)
        wedge = np.linalg.norm(self._slopes[ups] - self._slopes[downs], axis=1) * np.max(
            high - low, axis=1
        )
        wanted = (wedge <= self.noise.parallel + 1e-6) & (distances >= -SLIGHT_OVERLAP)
        kept = np.flatnonzero(wanted & (radii[ups] * radii[downs] == 0))
        kept = kept[np.lexsort((-sizes[kept], distances[kept].round(4)))]
        return Facings(ups[kept], downs[kept], distances[kept], sizes[kept])

    def meeting_points(self, up: int, down: int, distance: float) -> Floats:
        """Where two faces would meet. If they have passed each other, their parts must overlap."""
        points = common_points(self._outline(up), self._outline(down))[:8]
        if distance >= -self.noise.touching:
            return points
        pair = self._faces.parts[[up, down]]
        start = self.positions[down] - self._faces.radii[down]
        span = start - 1e-3, start - distance + 1e-3
        return points[
            [
                not any(
                    self.facing[face] == side
                    for face in self.planes_over(point, *span)
                    for part, side in zip(pair, (-1, 1), strict=True)
                    if self._faces.parts[face] == part
                )
                for point in points
            ]
        ]

    def planes_over(self, point: Floats, start: float, end: float) -> list[int]:
        """Those that a ray through `point` meets between two positions, in that order."""
        rows = self.planes[
            (self.positions[self.planes] > start) & (self.positions[self.planes] < end)
        ]
        rows = rows[((self._low[rows] < point) & (point < self._high[rows])).all(axis=1)]
        rows = rows[self.positions[rows].argsort()]
        return [face for face in rows.tolist() if contains(self._outline(face), point)]

    def clashes(self, part: int) -> bool:
        """Whether a visible part takes up the same room, as with an earlier version."""
        owners, parts = self._faces.parts, self.assembly.parts
        own = self.planes[owners[self.planes] == part]
        areas = np.prod(self._high[own] - self._low[own], axis=1)
        for face in own[np.argsort(-areas)[:_PROBED_FACES]].tolist():
            for point in common_points(self._outline(face), self._outline(face))[:2]:
                met = self.planes_over(point, -np.inf, np.inf)
                steps = [
                    abs(self.positions[f] - self.positions[face]) for f in met if owners[f] == part
                ]
                depth = min([SLIGHT_OVERLAP, *(step / 2 for step in steps if step > 1e-3)])
                probe = self.positions[face] - self.facing[face] * depth
                last = {owners[f]: self.facing[f] for f in met if self.positions[f] < probe}
                first = {owners[f]: self.facing[f] for f in met[::-1] if self.positions[f] > probe}
                around = (other for other in first if (last.get(other), first[other]) == (-1, 1))
                if any(other != part and not parts[other].hidden for other in around):
                    return True
        return False

    def width(self, part: int) -> float:
        """The diagonal of a part's box, as it is seen."""
        own = self._faces.parts == part
        return float(np.linalg.norm(self._high[own].max(axis=0) - self._low[own].min(axis=0)))

    def sideways_distance(self, ones: Indices, others: Indices) -> Floats:
        """Between the boxes of faces, as [one, other]."""
        apart = np.maximum(
            self._low[ones, None] - self._high[others], self._low[others] - self._high[ones, None]
        )
        return np.linalg.norm(np.maximum(apart, 0), axis=2)

    def _height(self, faces: Indices, at: Floats) -> Floats:
        return self.positions[faces] + ((at - self._centres[faces]) * self._slopes[faces]).sum(
            axis=1
        )

    def _outline(self, face: int) -> Floats:
        if face not in self._outlines:
            if self._faces.radii[face]:
                way = self._frame @ self._faces.directions[face]
                along, aside = (
                    way * self._faces.lengths[face] / 2,
                    way[::-1] * (1, -1) * _LINE_WIDTH / 2,
                )
                ring = self._centres[face] + [
                    along + aside,
                    along - aside,
                    -along - aside,
                    aside - along,
                ]
                self._outlines[face] = np.stack([ring, np.roll(ring, 1, axis=0)], axis=1)
            else:
                self._outlines[face] = self.assembly.outline(face) @ self._frame.T
        return self._outlines[face]


def _frame(direction: Floats, side_normals: Floats) -> Floats:
    """Two directions across. Lining them up with the parts keeps the faces' boxes tight."""
    first = side_normals[0] if len(side_normals) else np.eye(3)[np.abs(direction).argmin()]
    first = first - direction * (first @ direction)
    first /= np.linalg.norm(first)
    return np.array([first, np.cross(direction, first)])
