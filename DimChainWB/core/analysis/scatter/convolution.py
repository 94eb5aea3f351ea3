"""A linear closing link's true distribution, by convolving its links' own.

The normal links add up to one normal, whose tails are exact. The others are convolved on a grid.
So a rate of a few ppm needs no sampling.
"""

from __future__ import annotations

import copy
import math
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr

from DimChainWB.core.analysis.scatter.base import Scatter
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.distributions import Normal, Shape
from DimChainWB.core.link import Link

_CELLS = 2**14
_FEWEST_CELLS = 8  # a link that spans fewer is too small for its shape to matter
_HOEFFDING = 9  # times the root sum of the squared spans holds all but 1e-17 of a sum


class _Grid(NamedTuple):
    """The links that are not normal, about the mean, and the sigma of the rest."""

    positions: Floats
    masses: Floats
    step: float
    sigma: float


class Distribution(Scatter):
    """The distribution of `mean` + Σ ratio · (link − the link's mean)."""

    def __init__(self, terms: Iterable[tuple[Link, float]], mean: float) -> None:
        parts = [(link.shape, ratio * link.tolerance / 2) for link, ratio in terms]
        parts = [(shape, scale) for shape, scale in parts if scale and shape.variance]
        self.mean = mean
        self.std = math.sqrt(sum(shape.variance * scale**2 for shape, scale in parts))
        self._others = [part for part in parts if not isinstance(part[0], Normal)]
        spans = np.reshape([_span(*part) for part in parts], (-1, 2))
        self.reach = tuple(mean + spans.sum(axis=0))
        self._bounded = len(self._others) == len(parts)

    def moved(self, shift: float) -> Distribution:
        other = copy.copy(self)
        other._grid = self._grid
        other.mean, other.reach = self.mean + shift, (self.reach[0] + shift, self.reach[1] + shift)
        return other

    @property
    def is_normal(self) -> bool:
        return not self._others

    def tail(self, limit: float, side: int) -> float:
        nearest, furthest = self.reach[::side]
        if math.isinf(limit) or (self._bounded and side * (limit - nearest) <= NOISE):
            return float(side * limit == math.inf)
        if self._bounded and side * (limit - furthest) > NOISE:
            return 1.0
        positions, masses, step, sigma = self._grid
        inside: Any = side * (limit - self.mean - positions)
        if sigma > step / 2:
            return min(float(masses @ ndtr(inside / sigma)), 1.0)
        return min(float(masses @ np.clip(inside / step + 0.5, 0, 1)), 1.0)

    @cached_property
    def _grid(self) -> _Grid:
        if self.is_normal:
            return _Grid(np.zeros(1), np.ones(1), 0.0, self.std)
        widths = np.array([np.ptp(_span(*part)) for part in self._others])
        step = min(
            widths.sum() / max(_CELLS - 2 * len(widths), 1),
            _HOEFFDING * np.linalg.norm(widths) / _CELLS,
        )
        parts = Counter(
            part
            for part, width in zip(self._others, widths, strict=True)
            if width >= _FEWEST_CELLS * step
        )
        if not parts:
            return _Grid(np.zeros(1), np.ones(1), 0.0, self.std)
        spectrum: Any = 1.0
        centre = last = 0.0  # in cells
        for (shape, scale), copies in parts.items():
            low, high = _span(shape, scale)
            edges = low + step * (np.arange(math.ceil((high - low) / step) + 2) - 0.5)
            spectrum = spectrum * _spectrum(shape, edges / scale) ** copies
            centre, last = centre - copies * low / step, last + copies * (len(edges) - 2)
        # A long chain's sum wraps round the grid, where its tails are empty.
        masses = np.roll(np.fft.irfft(spectrum, _CELLS), -_first_cell(centre, last))
        cells = np.flatnonzero(masses > 1e-17 * math.sqrt(len(widths)))
        masses = masses[cells] / masses[cells].sum()
        positions = step * (cells - cells @ masses)
        variance = sum(copies * s.variance * scale**2 for (s, scale), copies in parts.items())
        positions *= math.sqrt(
            variance / (masses @ positions**2)
        )  # cells widen every link a little
        return _Grid(positions, masses, float(step), math.sqrt(max(self.std**2 - variance, 0.0)))


def _spectrum(shape: Shape, edges: Floats) -> Any:
    return np.fft.rfft(np.abs(np.diff(shape.cdf(edges + shape.mean))), _CELLS)


def _first_cell(centre: float, last: float) -> int:
    return int(max(min(centre - _CELLS / 2, last + 1 - _CELLS), 0))


def _span(shape: Shape, scale: float) -> tuple[float, float]:
    one, other = (scale * (end - shape.mean) for end in shape.reach)
    return min(one, other), max(one, other)
