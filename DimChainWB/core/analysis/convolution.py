"""The closing link's true distribution, by convolving its links' own.

The normal links add up to one normal, whose tails are exact. The others are convolved on a grid.
So a rate of a few ppm needs no sampling.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import ndtr

from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.distributions import Normal, Shape
from DimChainWB.core.link import Link

_CELLS = 2**14


class Distribution:
    """The distribution of `mean` + Σ ratio · (link − the link's mean)."""

    def __init__(self, terms: Iterable[tuple[Link, float]], mean: float) -> None:
        parts = [(link.shape, ratio * link.tolerance / 2) for link, ratio in terms]
        parts = [(shape, scale) for shape, scale in parts if scale and shape.variance]
        self.mean = mean
        self.std = math.sqrt(sum(shape.variance * scale**2 for shape, scale in parts))
        self._others = [part for part in parts if not isinstance(part[0], Normal)]
        self._sigma = math.sqrt(sum(s.variance * k**2 for s, k in parts if isinstance(s, Normal)))
        spans = np.reshape([_span(*part) for part in parts], (-1, 2))
        self.reach: tuple[float, float] = tuple(mean + spans.sum(axis=0))
        self._bounded = not self._sigma

    def below(self, limit: float) -> float:
        """The share of assemblies under `limit`; those that touch it do not count."""
        return self._tail(limit, 1)

    def above(self, limit: float) -> float:
        return self._tail(limit, -1)

    def quantile(self, share: float) -> float:
        """The size that `share` of the assemblies stay under."""
        low, high = self.reach
        for _ in range(50):
            middle = (low + high) / 2
            # Each tail is summed on its own, which keeps tiny shares exact.
            too_low = self.below(middle) < share if share <= 0.5 else self.above(middle) > 1 - share
            low, high = (middle, high) if too_low else (low, middle)
        return (low + high) / 2

    def histogram(self, edges: Floats) -> Floats:
        """The share of assemblies between each pair of `edges`."""
        return np.diff([self.below(edge) for edge in edges.tolist()])

    def _tail(self, limit: float, side: int) -> float:
        nearest, furthest = self.reach[::side]
        if math.isinf(limit) or (self._bounded and side * (limit - nearest) <= NOISE):
            return float(side * limit == math.inf)
        if self._bounded and side * (limit - furthest) > NOISE:
            return 1.0
        positions, masses, step = self._grid
        inside: Any = side * (limit - positions)
        if self._sigma > step:
            return min(float(masses @ ndtr(inside / self._sigma)), 1.0)
        return min(float(masses @ np.clip(inside / step + 0.5, 0, 1)), 1.0)

    @cached_property
    def _grid(self) -> tuple[Floats, Floats, float]:
        """The positions and masses of the links that are not normal, and the cell size."""
        if not self._others:
            return np.array([self.mean]), np.ones(1), 0.0
        spans = [_span(*part) for part in self._others]
        step = sum(high - low for low, high in spans) / max(_CELLS - 2 * len(spans), _CELLS / 2)
        cells = [math.ceil((high - low) / step) + 1 for low, high in spans]
        size = 2 ** math.ceil(math.log2(sum(cells)))
        spectrum: Any = 1.0
        for (shape, scale), (low, _), count in zip(self._others, spans, cells, strict=True):
            edges = low + step * (np.arange(count + 1) - 0.5)
            spectrum = spectrum * np.fft.rfft(
                np.abs(np.diff(shape.cdf(edges / scale + shape.mean))), size
            )
        masses = np.fft.irfft(spectrum, size)
        masses[masses < 1e-17] = 0.0
        positions = step * np.arange(size)
        return positions - positions @ masses + self.mean, masses, step


def _span(shape: Shape, scale: float) -> tuple[float, float]:
    one, other = (scale * (end - shape.mean) for end in shape.reach)
    return min(one, other), max(one, other)
