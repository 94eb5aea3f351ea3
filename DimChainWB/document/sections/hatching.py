"""Hatching as on a drawing: neighbours lean opposite ways, or else differ in spacing."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.arrays import Flags, Floats
from DimChainWB.document.sections.cutting import Cut
from DimChainWB.document.sections.outlines import Outline

_SPACING = 1 / 72  # of the cut's size
_LEAST_LINES, _MOST_LINES = 7, 400  # across one cap
_NEAR = 1 / 150  # of the cut's size: caps this close together look as if they touched


@dataclass(frozen=True)
class Pattern:
    degrees: float
    spacing: float  # relative to the usual one


PATTERNS = [
    Pattern(degrees, spacing)
    for angles in ((45, 135), (30, 120))
    for spacing, degrees in itertools.product((1.0, 0.6, 1.5), angles)
]


def patterns_of(cut: Cut) -> list[Pattern]:
    """One for each cap. The loop's parts choose first."""
    outlines = [cap.outline for cap in cut.caps]
    bounds, reach = np.reshape([o.bounds for o in outlines], (-1, 2, 2)), cut.size * _NEAR
    near = _overlap(bounds, bounds, reach)
    chosen: dict[int, Pattern] = {}
    for index, outline in reversed(list(enumerate(outlines))):
        others = [n for n in np.flatnonzero(near[index]).tolist() if n in chosen]
        taken = [chosen[n] for n in others if _touch(outline, outlines[n], reach)]
        angles = [pattern.degrees for pattern in taken]
        chosen[index] = min(
            PATTERNS, key=lambda p: (taken.count(p), p.degrees % 45 > 0, angles.count(p.degrees))
        )
    return [chosen[index] for index in range(len(outlines))]


def hatch_lines(outline: Outline, pattern: Pattern, cut_size: float) -> Floats:
    size = float(np.linalg.norm(outline.bounds[1] - outline.bounds[0]))
    spacing = min(max(cut_size * _SPACING, size / _MOST_LINES), size / _LEAST_LINES)
    return outline.hatch(pattern.degrees, max(spacing, 1e-6) * pattern.spacing)


def _touch(one: Outline, other: Outline, reach: float) -> bool:
    """Judged by the boxes of their lines, which errs towards touching."""
    own, others = (np.sort(outline.lines, axis=1) for outline in (one, other))
    own = own[_overlap(own, other.bounds[None], reach)[:, 0]]
    others = others[_overlap(others, one.bounds[None], reach)[:, 0]]
    return bool(_overlap(own, others, reach).any())


def _overlap(boxes: Floats, others: Floats, reach: float) -> Flags:
    """For each pair of boxes, whether they come within `reach`."""
    (left, bottom), (right, top) = boxes.transpose(1, 2, 0)[..., None]
    (other_left, other_bottom), (other_right, other_top) = others.transpose(1, 2, 0)
    beside = (left > other_right + reach) | (other_left > right + reach)
    return ~(beside | (bottom > other_top + reach) | (other_bottom > top + reach))
