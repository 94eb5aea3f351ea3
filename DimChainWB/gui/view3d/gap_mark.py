"""The mark on the gap in a cut, which shows however narrow the gap is."""

from __future__ import annotations

from typing import Any

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.document.sections.cutting import Cut
from DimChainWB.document.storage.theme import WHITE, Colour, is_light
from DimChainWB.gui.view3d.flat_nodes import lines, polygons

_ON_DARK: Colour = (1.0, 0.16, 0.52)
_ON_LIGHT: Colour = (0.86, 0.05, 0.42)
_RING = 1 / 26  # its radius, of the cut's size


def gap_mark(cut: Cut, paper: Colour) -> list[Any]:
    """Every slit filled, between bold lines. Two arrowheads point at one, in a ring if it fits."""
    colour = _ON_LIGHT if is_light(paper) else _ON_DARK
    across = np.eye(2)[int(cut.is_radial)]
    starts, diagonals = cut.slits[:, 0], cut.slits[:, 1] - cut.slits[:, 0]
    widths, lengths = diagonals * across, diagonals * (1 - across)
    corners = np.stack([starts, starts + lengths, starts + diagonals, starts + widths], axis=1)
    nodes = [polygons(corners, colour, 0.4), lines(corners.reshape(-1, 2, 2), colour, 3)]

    middle, half = cut.slits[0].mean(axis=0), float(np.abs(widths[0]).sum() / 2)
    radius = cut.size * _RING
    if half < radius / 2:
        turn = np.linspace(0, 2 * np.pi, 49)
        ring = middle + (radius + half) * np.column_stack([np.cos(turn), np.sin(turn)])[None]
        nodes += [lines(ring, WHITE, 5), lines(ring, colour, 2.5)]
    heads = np.array([_head(middle + way * half, way * radius) for way in (across, -across)])
    return [
        *nodes,
        lines(heads[None, :, 0], colour, 1.5),
        lines(heads[:, [0, 1, 2, 0]], WHITE, 2),
        polygons(heads, colour),
    ]


def _head(tip: Floats, back: Floats) -> Floats:
    wing = back[::-1] * 0.2
    return np.array([tip, tip + back * 0.7 + wing, tip + back * 0.7 - wing])
