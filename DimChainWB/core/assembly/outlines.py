"""Flat regions, each given by its edges as [segment, 2, 2]: where two of them overlap."""

from __future__ import annotations

import numpy as np

from DimChainWB.core.arrays import Floats

DEFLECTION = 0.01  # mm; how far a segment may stray from the curve that it stands for
_LEAST_DEPTH = 1.2 * DEFLECTION  # two polygons for one circle overlap by less
_MOST_LINES = 150
_MOST_POINTS = 200


def common_points(one: Floats, other: Floats) -> Floats:
    """Some points well inside both regions, the deepest first; none if they only meet."""
    low = np.maximum(one.min(axis=(0, 1)), other.min(axis=(0, 1)))
    high = np.minimum(one.max(axis=(0, 1)), other.max(axis=(0, 1)))
    if (high - low <= 2 * _LEAST_DEPTH).any():
        return np.empty((0, 2))
    # Uneven, so that they miss the corners of symmetric outlines.
    lines = low[1] + (high[1] - low[1]) * np.array([0.5013, 0.2741, 0.7309, 0.0917, 0.9133])
    if len(found := _common_points_on(lines, one, other)):
        return found
    levels = np.unique(np.clip(np.concatenate([one, other])[..., 1], low[1], high[1]).round(4))
    bands = np.argsort(-np.diff(levels))[:_MOST_LINES]
    return _common_points_on((levels[bands] + levels[bands + 1]) / 2, one, other)


def contains(edges: Floats, point: Floats) -> bool:
    return bool(np.count_nonzero(_crossings(edges, point[1:])[1] < point[0]) % 2)


def _common_points_on(lines: Floats, one: Floats, other: Floats) -> Floats:
    (line_a, x_a), (line_b, x_b) = _crossings(one, lines), _crossings(other, lines)
    line, x = np.concatenate([line_a, line_b]), np.concatenate([x_a, x_b])
    order = np.lexsort((x, line))
    line, x, is_one = line[order], x[order], order < len(x_a)
    inside = (np.cumsum(is_one) & np.cumsum(~is_one) & 1).astype(bool)[:-1]
    widths = np.where(inside & (np.diff(line) == 0), np.diff(x), 0.0)
    starts = np.argsort(-widths, kind="stable")[:_MOST_POINTS]
    starts = starts[widths[starts] > 2 * _LEAST_DEPTH]
    points = np.column_stack([x[starts] + widths[starts] / 2, lines[line[starts]]])
    depths = _depths(points, np.concatenate([one, other]))
    order = np.argsort(-depths.round(3), kind="stable")
    return points[order[depths[order] > _LEAST_DEPTH]]


def _crossings(edges: Floats, lines: Floats) -> tuple[np.ndarray, Floats]:
    """For each crossing of an edge with a line y = const: that line's number, and x."""
    below = edges[None, :, :, 1] < lines[:, None, None]
    line, edge = np.nonzero(below[..., 0] != below[..., 1])
    start, run = edges[edge, 0], edges[edge, 1] - edges[edge, 0]
    return line, start[:, 0] + run[:, 0] * (lines[line] - start[:, 1]) / run[:, 1]


def _depths(points: Floats, edges: Floats) -> Floats:
    """Each point's distance from the nearest edge."""
    starts, ends = (edges[:, end, 0] + 1j * edges[:, end, 1] for end in (0, 1))
    offsets, runs = (points[:, 0] + 1j * points[:, 1])[:, None] - starts, ends - starts
    shares = np.clip((offsets * runs.conj()).real / np.maximum(np.abs(runs) ** 2, 1e-18), 0, 1)
    return np.abs(offsets - shares * runs).min(axis=1)
