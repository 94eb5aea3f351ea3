"""Rows that are multiplied with very many samples."""

from __future__ import annotations

import numpy as np

from DimChainWB.core.arrays import Floats


class ThinRows:
    """The many points of one rigid feature move in few ways, which saves most of the product.

    Values are taken from the first row's constant, `origin`, so that single precision will do.
    """

    def __init__(self, rows: Floats) -> None:
        self.origin = float(rows[0, 0]) if len(rows) else 0.0
        self._columns = np.union1d([0], np.flatnonzero(rows.any(axis=0)))
        varying = rows[:, self._columns] - self.origin * (self._columns == 0)
        left, strengths, right = np.linalg.svd(varying, full_matrices=False)
        kept = strengths > 1e-9
        self._left, self._right = left[:, kept] * strengths[kept], right[kept]

    def __matmul__(self, vectors: Floats) -> Floats:
        modes = self._right.astype(vectors.dtype) @ vectors[self._columns]
        return self._left.astype(vectors.dtype) @ modes

    def greatest(self, vectors: Floats) -> Floats:
        return (self @ vectors).max(axis=0).astype(float) + self.origin
