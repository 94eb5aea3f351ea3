"""The order in which to solve the equations, and their coupled subsystems (Trukhman et al.)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Ordering:
    """Equations by their index from 0. Each block can be solved once those before it are."""

    order: tuple[int, ...]
    blocks: tuple[tuple[int, ...], ...]

    @property
    def coupled(self) -> tuple[tuple[int, ...], ...]:
        return tuple(block for block in self.blocks if len(block) > 1)


def order_equations(matrix: Any, drawing: Sequence[bool] | None = None) -> Ordering:
    """Order the rows of a square system; `drawing` marks those that are drawing sizes.

    With a the number of sizes in an equation and p the number that no earlier one holds: start
    from the least a, then keep taking the least p. A tie with p = 1 goes to the greater a; other
    ties go to a drawing size, then to the greater a.

    >>> order_equations([[1, 1, 0], [0, 1, 0], [1, 1, 1]]).order
    (1, 0, 2)
    """
    holds = square_matrix(matrix) != 0
    count = len(holds)
    sizes, is_drawing = holds.sum(axis=1), np.zeros(count, dtype=int)
    if drawing is not None:
        is_drawing += np.asarray(drawing, dtype=bool)
    tie_at_one, other_tie = 2 * sizes + is_drawing, is_drawing * (count + 1) + sizes
    unknown, seen, order = sizes.copy(), np.zeros(count, dtype=bool), []
    for _ in range(count):
        least = unknown.min()
        row = int(np.where(unknown == least, tie_at_one if least == 1 else other_tie, -1).argmax())
        order.append(row)
        unknown -= holds[:, holds[row] & ~seen].sum(axis=1)
        seen |= holds[row]
        unknown[row] = 3 * count
    return in_order(holds, order)


def in_order(matrix: Any, order: Sequence[int]) -> Ordering:
    """The blocks of a given order: one closes where as many sizes as equations have come."""
    seen_so_far = np.logical_or.accumulate(np.asarray(matrix)[list(order)] != 0).sum(axis=1)
    ends = [
        *(np.flatnonzero(seen_so_far[:-1] == np.arange(1, len(order))) + 1).tolist(),
        len(order),
    ]
    blocks = tuple(tuple(order[start:end]) for start, end in zip([0, *ends], ends, strict=False))
    return Ordering(tuple(order), blocks)


def square_matrix(matrix: Any) -> Floats:
    try:
        array = np.array(matrix, dtype=float)
    except (TypeError, ValueError):
        array = np.empty(0)
    if (
        array.ndim != 2
        or array.shape[0] != array.shape[1]
        or not array.size
        or not np.isfinite(array).all()
    ):
        raise DimChainError(tr("Give as many equations as sizes, as a square table of numbers."))
    return array
