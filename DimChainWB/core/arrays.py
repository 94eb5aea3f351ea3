"""Array types and numerical helpers that the core shares."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

NOISE = 1e-9  # mm; lengths this close are equal


def padded(rows: Sequence[Floats], filler: float) -> Floats:
    """Rows of different lengths as one table."""
    table = np.full((len(rows), max(map(len, rows))), filler)
    for target, row in zip(table, rows, strict=True):
        target[: len(row)] = row
    return table
