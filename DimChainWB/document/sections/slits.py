"""Where a gap shows in a cut."""

from __future__ import annotations

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.document.measuring.geometry import PLANE
from DimChainWB.document.measuring.spans import Span
from DimChainWB.document.sections.borders import SQUARE, Border
from DimChainWB.document.sections.planes import CutPlane

Range = tuple[float, float]


def slits_of(gap: Span, plane: CutPlane) -> Floats:
    """The rectangles between the gap's elements, each as two opposite corners.

    The longest comes first, and of equals the topmost. There is always one, if only a point.
    """
    borders = [Border(element) for element in gap.elements]
    (x1, y1, _), (x2, _, _) = (plane.coordinates_of(b.geometry.point) for b in borders)
    if gap.direction is not None:
        one, other = (_heights(border, plane) for border in borders)
        slits = [[(x1, low), (x2, high)] for low, high in _shared(one, other, y1)]
    else:
        one, other = ([border.reach(np.array(plane.right))] for border in borders)
        ((left, right),) = _shared(one, other, x1)
        r1, r2 = (border.geometry.radius * gap.is_fit for border in borders)
        sides = [side for side in (1, -1) if all(_reaches(b, plane, side) for b in borders)]
        slits = [[(left, y1 + side * r1), (right, y1 + side * r2)] for side in sides or [1]]
    corners = np.array(sorted(slits, key=lambda slit: -slit[0][1]))
    lengths = np.ptp(corners, axis=1)[:, int(gap.direction is not None)]
    return corners[np.argsort(lengths < 0.95 * lengths.max(), kind="stable")]


def _heights(border: Border, plane: CutPlane) -> list[Range]:
    """The ranges of y in which an element lies in the plane."""
    geometry = border.geometry
    if border.is_flat_face and len(crossings := border.crossings(plane)[:, 1]) > 1:
        return list(zip(crossings[::2], crossings[1::2], strict=False))
    upright = geometry.direction is not None and abs(geometry.direction.dot(plane.up)) > 1 - SQUARE
    if upright or geometry.kind == PLANE:
        return [border.reach(np.array(plane.up))]
    return [(geometry.point.dot(plane.up),) * 2]


def _shared(one: list[Range], other: list[Range], anywhere: float) -> list[Range]:
    """What the ranges have in common, or else the place where they come nearest."""
    pairs = [(max(a, c), min(b, d)) for a, b in one for c, d in other]
    if not np.isfinite(pairs).all():  # two datums
        return [(anywhere, anywhere)]
    nearest = sum(min(pairs, key=lambda pair: pair[0] - pair[1])) / 2
    return [(low, high) for low, high in pairs if low < high] or [(nearest, nearest)]


def _reaches(border: Border, plane: CutPlane, side: int) -> bool:
    """Whether a cylinder, which may be part of a turn only, is there above or below its axis."""
    direction = np.array(plane.up) * side
    farthest = border.reach(direction)[1] - direction @ tuple(border.geometry.point)
    return bool(border.geometry.radius and farthest > 0.99 * border.geometry.radius)
