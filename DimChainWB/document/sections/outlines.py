"""Plane regions, given by the lines around them in any order.

A point is inside if a ray from it crosses an odd number of lines. So holes, islands and mirror
images need no care, and the lines never have to be joined into loops.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from DimChainWB.core.arrays import Floats, Indices


@dataclass(frozen=True, eq=False)
class Outline:
    lines: Floats  # by line, end and coordinate

    @cached_property
    def bounds(self) -> Floats:
        """The lower left and the upper right corner."""
        return bounds_of(self.lines)

    @cached_property
    def trapezoids(self) -> Floats:
        """The region in strips, each with four corners in turn."""
        levels = np.unique(self.lines[..., 1].round(7))
        strips, sides = self._crossed((levels[:-1] + levels[1:]) / 2)
        y = np.column_stack([levels[strips + n] for n in (0, 0, 1, 1)])
        return np.stack([self._x_at(sides[:, [0, 1, 1, 0]], y), y], axis=-1)

    @property
    def area(self) -> float:
        x, y = self.trapezoids.T
        return float((x[1] - x[0] + x[2] - x[3]) @ (y[2] - y[0]) / 2)

    def spans(self, levels: Floats) -> tuple[Indices, Floats]:
        """The stretches of ascending `levels` of y that are inside: which level, and both x."""
        which, sides = self._crossed(levels)
        return which, self._x_at(sides, levels[which, None])

    def hatch(self, degrees: float, spacing: float) -> Floats:
        """Parallel lines that fill the region."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        turn = np.array([[cos, -sin], [sin, cos]])
        turned = Outline(self.lines @ turn)
        low, high = turned.bounds[:, 1] / spacing
        levels = (np.arange(math.floor(low), high) + 0.5) * spacing
        which, x = turned.spans(levels)
        return np.stack([x, levels[which, None].repeat(2, axis=1)], axis=-1) @ turn.T

    def contains(self, point: Floats) -> bool:
        _, x = self.spans(point[1:2])
        return bool(((x[:, 0] <= point[0]) & (point[0] <= x[:, 1])).any())

    def nearest(self, point: Floats) -> tuple[float, int, Floats]:
        """The distance to the nearest line, its index, and the nearest point on it."""
        starts, ways = self.lines[:, 0], self.lines[:, 1] - self.lines[:, 0]
        shares = ((point - starts) * ways).sum(axis=1) / np.maximum((ways**2).sum(axis=1), 1e-30)
        feet = starts + ways * shares.clip(0, 1)[:, None]
        distances = np.linalg.norm(feet - point, axis=1)
        index = int(distances.argmin())
        return float(distances[index]), index, feet[index]

    def _crossed(self, levels: Floats) -> tuple[Indices, Indices]:
        """For each stretch inside: its level, and the lines on its left and its right."""
        first, last = np.searchsorted(levels, np.sort(self.lines[..., 1], axis=1)).T
        counts = last - first
        lines = np.repeat(np.arange(len(counts)), counts)
        which = np.arange(len(lines)) + np.repeat(last - counts.cumsum(), counts)
        order = np.lexsort((self._x_at(lines, levels[which]), which))
        # A level that slips through a crack in a faulty shape is left empty.
        order = order[np.bincount(which)[which[order]] % 2 == 0]
        return which[order][::2], lines[order].reshape(-1, 2)

    def _x_at(self, lines: Indices, y: Floats) -> Floats:
        start, end = self.lines[lines, 0], self.lines[lines, 1]
        share = (y - start[..., 1]) / (end[..., 1] - start[..., 1])
        return start[..., 0] + share.clip(0, 1) * (end[..., 0] - start[..., 0])


def bounds_of(points: Floats) -> Floats:
    """The least and the greatest of each coordinate."""
    flat = points.reshape(-1, points.shape[-1])
    return np.array([flat.min(axis=0), flat.max(axis=0)])


def common_spans(one: Outline, other: Outline, levels: Floats) -> tuple[Indices, Floats]:
    """Like `Outline.spans`, for what is inside both."""
    own, others = one.spans(levels), other.spans(levels)
    which = np.concatenate([own[0], others[0]]).repeat(2)
    x = np.concatenate([own[1], others[1]]).ravel()
    steps = np.resize([1, -1], len(x))  # in, out
    order = np.lexsort((x, which))
    starts = np.flatnonzero(steps[order].cumsum() == 2)
    return which[order[starts]], np.column_stack([x[order[starts]], x[order[starts + 1]]])
