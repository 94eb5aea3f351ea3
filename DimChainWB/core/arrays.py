"""Array types and numerical helpers that the core shares."""

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

NOISE = 1e-9  # mm; lengths this close are equal
MICROMETRE = 0.001


def rounded_down(length: float) -> float:
    """To a whole micrometre."""
    return math.floor((length + NOISE / 10) * 1000) / 1000 + 0.0


def rounded_up(length: float) -> float:
    return 0.0 - rounded_down(-length)


def padded(rows: Sequence[Floats], filler: float) -> Floats:
    """Rows of different lengths as one table."""
    table = np.full((len(rows), max(map(len, rows))), filler)
    for target, row in zip(table, rows, strict=True):
        target[: len(row)] = row
    return table
