"""Where on a TechDraw view a feature can be seen, and so pointed at."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import unit
from DimChainWB.document.drawings.views import View
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.symbols.aims import SQUARE, Aim, aims_at
from DimChainWB.document.symbols.subjects import Group
from DimChainWB.exchange.symbols.lettering import Point

_FINENESS = 1 / 2000  # of the part's size: how far its mesh may be from it
# What makes a spot the worse choice, as a length of leader in heights of the text.
_ON_A_FACE, _AT_A_SLANT, _OVER_MATERIAL = 30.0, 60.0, 6.0


class Spot(NamedTuple):
    """In mm of the model from the view's middle. Without `outward` it lies inside a face."""

    point: Point
    outward: Point | None
    far: Point | None
    cost: float


class Sight:
    """Of a view that shows one part."""

    def __init__(self, view: View) -> None:
        self.view, self._index = view, index_of(view.instances[0])
        matrix = np.reshape(view.instances[0].matrix.A, (4, 4))
        axes = np.vstack([view.axes, np.cross(*view.axes)])
        self._turn, self._shift = axes @ matrix[:3, :3], axes @ matrix[:3, 3]
        self._error = _FINENESS * self._index.shape.BoundBox.DiagonalLength

    def spots(self, group: Group) -> list[Spot]:
        if self.view.offset is None:
            return []
        aims = aims_at(self._index, group.faces, group.of_middle, unit(self._turn[2]))
        return [spot for aim in aims if (spot := self._spot(aim))]

    def _spot(self, aim: Aim) -> Spot | None:
        point, normal = self._seen(aim.point), unit(self._turn @ aim.normal)
        far = None if aim.far is None else self._seen(aim.far)
        if aim.is_on_outline:
            if not all(self._is_drawn(each) for each in (point, far) if each is not None):
                return None
        elif far is not None or normal[2] < SQUARE or point[2] > self._cut_at + self._error:
            return None
        if self._is_covered(point + normal * 3 * self._error):
            return None
        slant = _AT_A_SLANT * bool(np.abs(unit(self._turn[2])).max() < 0.99)
        if not aim.is_on_outline:
            return Spot(_flat(point), None, None, slant + _ON_A_FACE)
        outward = unit((self._turn @ aim.outward)[:2])
        beside = np.array([*point[:2] + outward * 20 * self._error, -np.inf])
        cost = aim.cost + slant + _OVER_MATERIAL * self._is_covered(beside)
        way = _flat(outward) if outward.any() else None
        return Spot(_flat(point), way, None if far is None else _flat(far), cost)

    def _seen(self, points: Floats) -> Floats:
        """With the height towards the viewer."""
        assert self.view.offset is not None
        return points @ self._turn.T + self._shift - (*self.view.offset, 0)

    def _is_drawn(self, point: Floats) -> bool:
        starts, runs = self._edges
        shares = ((point[:2] - starts) * runs).sum(axis=1) / ((runs**2).sum(axis=1) + 1e-18)
        nearest = starts + np.clip(shares, 0, 1)[:, None] * runs
        return bool(np.linalg.norm(nearest - point[:2], axis=1).min() <= 2 * self._error)

    def _is_covered(self, point: Floats) -> bool:
        """Whether material lies between it and the viewer."""
        corners, low, high = self._triangles
        x, y, height = point
        near = corners[(low[:, 0] <= x) & (x <= high[:, 0]) & (low[:, 1] <= y) & (y <= high[:, 1])]
        one, other = (np.roll(near[:, :, :2] - (x, y), -n, axis=1) for n in (1, 2))
        areas = one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]
        whole = areas.sum(axis=1)
        is_hit = (areas * whole[:, None] >= 0).all(axis=1) & (np.abs(whole) > 1e-9)
        heights = (areas * near[:, :, 2]).sum(axis=1)[is_hit] / whole[is_hit]
        # A ray meets a surface that faces the viewer as it leaves the material.
        start = min(height, self._cut_at) + self._error
        is_cut_open = np.sign(whole[is_hit])[heights > self._cut_at].sum() > 0
        return bool(is_cut_open or ((heights > start) & (heights < self._cut_at)).any())

    @cached_property
    def _cut_at(self) -> float:
        """The height of a section's plane."""
        origin = getattr(self.view.obj, "SectionOrigin", None)
        return np.inf if origin is None else float(np.cross(*self.view.axes) @ tuple(origin))

    @cached_property
    def _edges(self) -> tuple[Floats, Floats]:
        deflection = self._error * self.view.scale / 2
        lines = [np.array(e.discretize(QuasiDeflection=deflection))[:, :2] for e in self.view.edges]
        lines = [line * (1, -1) / self.view.scale for line in lines]
        starts = np.concatenate([line[:-1] for line in lines])
        return starts, np.concatenate([line[1:] for line in lines]) - starts

    @cached_property
    def _triangles(self) -> tuple[Floats, Floats, Floats]:
        """Their corners, anticlockwise from outside, and the least and greatest of those."""
        if "sight" not in self._index.memo:
            points, triangles = self._index.shape.copy().tessellate(self._error)
            self._index.memo["sight"] = np.array([tuple(p) for p in points])[np.array(triangles)]
        corners = self._seen(self._index.memo["sight"])
        corners = corners if np.linalg.det(self._turn) > 0 else corners[:, ::-1]
        return corners, corners.min(axis=1), corners.max(axis=1)


def _flat(point: Floats) -> Point:
    return round(float(point[0]), 9), round(float(point[1]), 9)
