"""The symbols of geometric tolerancing, in heights of a capital and about their own middle."""

from __future__ import annotations

import math
from functools import cache

from DimChainWB.exchange.symbols.lettering import Point, Stroke, Wording, letter

_IN_CIRCLE = 0.72  # the height of a modifier's letter
MODIFIER_RADIUS = 0.7


@cache
def symbol_of(kind: str) -> list[Stroke]:
    rings = [_arc(0.35), _arc(0.68)]
    bow = moved([_arc(0.72, 0.5)], 0, -0.36)[0]
    return {
        "position": [_arc(0.45), [(-0.75, 0), (0.75, 0)], [(0, -0.75), (0, 0.75)]],
        "concentricity": rings,
        "coaxiality": rings,
        "symmetry": [[(-x, y), (x, y)] for x, y in ((0.42, 0.34), (0.75, 0), (0.42, -0.34))],
        "surface_profile": [[*bow, bow[0]]],
        "line_profile": [bow],
        "parallelism": [[(x - 0.34, -0.6), (x + 0.34, 0.6)] for x in (-0.28, 0.28)],
        "perpendicularity": [[(-0.68, -0.58), (0.68, -0.58)], [(0, -0.58), (0, 0.62)]],
        "angularity": [[(0.7, -0.45), (-0.7, -0.45), (0.6, 0.5)]],
        "circular_runout": _arrow(0),
        "total_runout": [*_arrow(-0.36), *_arrow(0.36), [(-0.76, -0.62), (-0.04, -0.62)]],
        "flatness": [[(-0.76, -0.4), (0.3, -0.4), (0.76, 0.4), (-0.3, 0.4), (-0.76, -0.4)]],
        "straightness": [[(-0.72, 0), (0.72, 0)]],
        "roundness": [_arc(0.6)],
        "cylindricity": [
            _arc(0.39),
            *([(x - 0.36, -0.62), (x + 0.36, 0.62)] for x in (-0.45, 0.45)),
        ],
    }[kind]


@cache
def circled(character: str) -> list[Stroke]:
    """A modifier: M, L or P."""
    text = letter(Wording(character))
    inner = [
        [((x - text.width / 2) * _IN_CIRCLE, (y - 0.5) * _IN_CIRCLE) for x, y in stroke]
        for stroke in text.strokes
    ]
    return [_arc(MODIFIER_RADIUS), *inner]


def moved(strokes: list[Stroke], right: float, up: float) -> list[Stroke]:
    return [[(x + right, y + up) for x, y in stroke] for stroke in strokes]


def _arc(radius: float, turns: float = 1.0) -> Stroke:
    angles = (math.tau * step / 24 for step in range(round(24 * turns) + 1))
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def _arrow(x: float) -> list[Stroke]:
    tip: Point = (0.4, 0.62)
    return moved([[(-0.4, -0.62), tip], [tip, (-0.02, 0.25), (0.24, 0.08), tip]], x, 0)
