"""How made sizes scatter. A shape is measured from its zone's middle, in half tolerances."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from DimChainWB.core.arrays import Floats

DISTRIBUTIONS = ("normal", "triangular", "uniform", "truncated_normal", "rayleigh", "measured")
_NEGLIGIBLE = 8.5  # standard deviations; a normal tail beyond is below 1e-17


class Shape(ABC):
    """`mean` is the asymmetry α, and `variance` is λ²."""

    mean: float
    variance: float

    @property
    @abstractmethod
    def reach(self) -> tuple[float, float]:
        """The least and the greatest value; for an unbounded shape, all but a negligible share."""

    @abstractmethod
    def cdf(self, x: Floats) -> Floats: ...

    @abstractmethod
    def at(self, scores: Floats) -> Floats:
        """The values that are as rare as these scores of a standard normal."""

    @abstractmethod
    def sample(self, rng: np.random.Generator, count: int) -> Any:
        """A new array, in single precision: a deviation needs no more, and it is drawn faster."""

    def _scaled(self, values: Any, scale: float, offset: float) -> Any:
        values *= np.float32(scale)
        values += np.float32(offset)
        return values


@dataclass(frozen=True)
class Normal(Shape):
    mean: float
    variance: float

    @property
    def reach(self) -> tuple[float, float]:
        spread = _NEGLIGIBLE * math.sqrt(self.variance)
        return self.mean - spread, self.mean + spread

    def cdf(self, x: Floats) -> Floats:
        return ndtr((x - self.mean) / math.sqrt(self.variance))

    def at(self, scores: Floats) -> Floats:
        return self.mean + math.sqrt(self.variance) * scores

    def sample(self, rng: np.random.Generator, count: int) -> Any:
        return self._scaled(rng.standard_normal(count, np.float32), self.variance**0.5, self.mean)


@dataclass(frozen=True)
class Uniform(Shape):
    mean: float
    variance: float

    @property
    def reach(self) -> tuple[float, float]:
        half = math.sqrt(3 * self.variance)
        return self.mean - half, self.mean + half

    def cdf(self, x: Floats) -> Floats:
        return np.interp(x, self.reach, (0.0, 1.0))

    def at(self, scores: Floats) -> Floats:
        low, high = self.reach
        return low + (high - low) * ndtr(scores)

    def sample(self, rng: np.random.Generator, count: int) -> Any:
        low, high = self.reach
        return self._scaled(rng.random(count, np.float32), high - low, low)


@dataclass(frozen=True)
class Triangular(Shape):
    mean: float
    variance: float

    @property
    def reach(self) -> tuple[float, float]:
        half = math.sqrt(6 * self.variance)
        return self.mean - half, self.mean + half

    def cdf(self, x: Floats) -> Floats:
        z = np.interp(x, self.reach, (-1.0, 1.0))
        return 0.5 + z - z * np.abs(z) / 2

    def at(self, scores: Floats) -> Floats:
        outwards = 1 - np.sqrt(2 * ndtr(-np.abs(scores)))
        return self.mean + (self.reach[1] - self.mean) * np.copysign(outwards, scores)

    def sample(self, rng: np.random.Generator, count: int) -> Any:
        values = rng.random(count, np.float32)
        values -= rng.random(count, np.float32)
        return self._scaled(values, self.reach[1] - self.mean, self.mean)


@dataclass(frozen=True)
class Rayleigh(Shape):
    """Run-out and eccentricity: from `start` upwards."""

    start: float
    scale: float

    @property
    def mean(self) -> float:  # type: ignore[override]
        return self.start + self.scale * math.sqrt(math.pi / 2)

    @property
    def variance(self) -> float:  # type: ignore[override]
        return (2 - math.pi / 2) * self.scale**2

    @property
    def reach(self) -> tuple[float, float]:
        return self.start, self.start + 9 * self.scale

    def cdf(self, x: Floats) -> Floats:
        return -np.expm1(-((np.maximum(x - self.start, 0) / self.scale) ** 2) / 2)

    def at(self, scores: Floats) -> Floats:
        return self.start + self.scale * np.sqrt(-2 * np.log(ndtr(-scores)))

    def sample(self, rng: np.random.Generator, count: int) -> Any:
        values = np.sqrt(rng.standard_exponential(count, np.float32))
        return self._scaled(values, self.scale * math.sqrt(2), self.start)


@dataclass(frozen=True)
class TruncatedNormal(Shape):
    """A normal process whose parts outside the zone are sorted out."""

    centre: float
    sigma: float

    @cached_property
    def _moments(self) -> tuple[float, float]:
        x, weights = np.polynomial.legendre.leggauss(96)
        low, high = self.reach
        x = (low + high + x * (high - low)) / 2
        density = weights * np.exp(-(((x - self.centre) / self.sigma) ** 2) / 2)
        mean = float(np.average(x, weights=density))
        return mean, float(np.average((x - mean) ** 2, weights=density))

    @property
    def mean(self) -> float:  # type: ignore[override]
        return round(self._moments[0], 14)

    @property
    def variance(self) -> float:  # type: ignore[override]
        return self._moments[1]

    @property
    def reach(self) -> tuple[float, float]:
        spread = _NEGLIGIBLE * self.sigma
        return max(self.centre - spread, -1.0), min(self.centre + spread, 1.0)

    def cdf(self, x: Floats) -> Floats:
        low, high = self._kept
        return np.clip((ndtr((x - self.centre) / self.sigma) - low) / (high - low), 0, 1)

    def at(self, scores: Floats) -> Floats:
        low, high = self._kept
        values = self.centre + self.sigma * ndtri(low + (high - low) * ndtr(scores))
        return np.clip(values, *self.reach)

    def sample(self, rng: np.random.Generator, count: int) -> Any:
        values = Normal(self.centre, self.sigma**2).sample(rng, count)
        outside = np.flatnonzero(np.abs(values) > 1)
        values[outside] = self.centre + self.sigma * ndtri(rng.uniform(*self._kept, len(outside)))
        return values

    @property
    def _kept(self) -> tuple[float, float]:
        return ndtr((-1 - self.centre) / self.sigma), ndtr((1 - self.centre) / self.sigma)


class Measured(Shape):
    """Exactly the sizes that were measured, each as likely as the next."""

    def __init__(self, values: Floats) -> None:
        self._values = np.sort(values)
        self.mean, self.variance = float(values.mean()), float(values.var())

    @property
    def reach(self) -> tuple[float, float]:
        return float(self._values[0]), float(self._values[-1])

    def cdf(self, x: Floats) -> Floats:
        return self._values.searchsorted(x, side="right") / len(self._values)

    def at(self, scores: Floats) -> Floats:
        return self._values.take((ndtr(scores) * len(self._values)).astype(np.intp), mode="clip")

    def sample(self, rng: np.random.Generator, count: int) -> Any:
        return self._values.astype(np.float32)[rng.integers(len(self._values), size=count)]


@lru_cache(maxsize=256)
def shape_of(distribution: str, cp: float | None, mean_shift: float) -> Shape:
    """Cp is the tolerance over six standard deviations; without it a shape just fills its zone."""
    variance = None if cp is None else 1 / (3 * cp) ** 2
    if distribution == "uniform":
        return Uniform(mean_shift, variance or 1 / 3)
    if distribution == "triangular":
        return Triangular(mean_shift, variance or 1 / 6)
    if distribution == "truncated_normal":
        return TruncatedNormal(mean_shift, math.sqrt(variance or 1 / 9))
    if distribution == "rayleigh":
        fills_zone = 2 / math.sqrt(-2 * math.log(0.0027))  # leaves 0.27 % out, as a normal does
        return Rayleigh(
            mean_shift - 1, math.sqrt(variance / (2 - math.pi / 2)) if variance else fills_zone
        )
    return Normal(mean_shift, variance or 1 / 9)
