"""Satisfying conditions in order of precedence, as datums and joints do."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from DimChainWB.core.arrays import Floats

WEAK = 1e-3  # a condition that a motion of 1 mm changes by less does not hold that motion


def settle(
    levels: Iterable[tuple[Floats, Floats]], motions: int, causes: int
) -> tuple[Floats, Floats]:
    """For each level (A, B) in turn, make A·y + B·x least, using what earlier ones left free.

    Returns Y and N, with y = Y·x + N·z for any z.
    """
    settled, free = np.zeros((motions, causes)), np.eye(motions)
    for of_motions, of_causes in levels:
        if not (len(of_motions) and free.size):
            continue
        left, strengths, right = np.linalg.svd(of_motions @ free)
        rank = int(np.count_nonzero(strengths > WEAK))
        misses = left[:, :rank].T @ (of_motions @ settled + of_causes)
        settled -= free @ right[:rank].T @ (misses / strengths[:rank, None])
        free = free @ right[rank:].T
    return settled, free
