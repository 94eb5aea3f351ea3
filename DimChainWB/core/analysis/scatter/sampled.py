"""Any function's scatter, from seeded samples, with its tails followed by subset simulation.

The most extreme samples start Markov chains that stay beyond the least extreme of them. Each such
level is about ten times rarer than the last, so a part per million takes five (Au and Beck, 2001).
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from DimChainWB.core.analysis.scatter.base import ABOVE, BELOW, Scatter
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.formula_chain import FormulaChain

_MOST_SAMPLES, _MOST_SIZES, _SAMPLES_OF_A_FUNCTION = 2**17, 2**21, 2**15
_SAMPLES_PER_CHAIN, _STEPS = 64, 10
_CORRELATION = 7.0  # how many of a Markov chain's steps are worth one fresh sample
RAREST = 1e-7  # unless the target is rarer
_Z_95 = 1.96


class _Level(NamedTuple):
    """Samples of the share of the assemblies that is most extreme on one side."""

    share: float
    variance: float  # of the logarithm of that share
    values: Floats  # times the side, so that the most extreme come first
    seeds: Floats  # the standard scores [link, chain] that start the next level
    worth: float  # of one sample, in independent ones


class Sampled(Scatter):
    """`values` turns standard scores [variable, sample] into the closing link as [case, sample].

    The cases are such as temperatures: an assembly's worst one counts, and the first gives the
    mean. Tails are followed down to a share of about `rarest`.
    """

    def __init__(
        self, values: Callable[[Floats], Floats], variables: int, samples: int, rarest: float
    ) -> None:
        self._values, self._rarest, self.samples = values, rarest, samples
        self._chains = samples // _SAMPLES_PER_CHAIN
        scores = standard_scores(variables, samples)
        self.cases = values(scores)
        defined = self.cases[0][np.isfinite(self.cases[0])]
        defined = defined if len(defined) else np.zeros(1)
        self.mean, self.std = float(defined.mean()), float(defined.std())
        self.reach = float(defined.min()), float(defined.max())
        self._levels = {
            (side, 0): self._level(1.0, 0.0, (side * self.cases).min(axis=0), scores, 1.0)
            for side in (BELOW, ABOVE)
        }

    def histogram(self, edges: Floats) -> Floats:
        """Of the first case, as a simulation counts it."""
        return np.histogram(self.cases[0], edges)[0] / self.samples

    def tail(self, limit: float, side: int) -> float:
        level, count = self._beyond(limit, side)
        return level.share * count / len(level.values)

    def tail_interval(self, limit: float, side: int) -> tuple[float, float]:
        level, count = self._beyond(limit, side)
        one = level.share / len(level.values)
        if not count:
            return 0.0, 0.0 if math.isinf(limit) else 3 * one / level.worth
        doubt = _doubt(level, count)
        return one * count / doubt, min(one * count * doubt, 1.0)

    def end(self, share: float, side: int) -> float:
        level, count = self._holding(share, side)
        return side * float(level.values[min(int(count), len(level.values) - 1)])

    def safe_end(self, share: float, side: int) -> float:
        return self.end(share / _doubt(*self._holding(share, side)), side)

    def _holding(self, share: float, side: int) -> tuple[_Level, float]:
        """The level that resolves a share best, and how many of its samples make that share."""
        for level in self._descent(side):
            if (count := share / level.share * len(level.values)) >= self._chains:
                break
        return level, max(count, 0.5)

    def _beyond(self, limit: float, side: int) -> tuple[_Level, int]:
        if math.isinf(limit):
            return self._levels[side, 0], self.samples * (side * limit > 0)
        for level in self._descent(side):
            if (count := int(level.values.searchsorted(side * limit - NOISE))) >= self._chains:
                break
        return level, count

    def _descent(self, side: int) -> Iterator[_Level]:
        level, depth = self._levels[side, 0], 0
        yield level
        while level.seeds.size and level.share > 100 * self._rarest:
            depth += 1
            if (side, depth) not in self._levels:
                rng = np.random.Generator(np.random.SFC64([depth, side + 1]))
                self._levels[side, depth] = self._deeper(level, side, rng)
            yield (level := self._levels[side, depth])

    def _deeper(self, last: _Level, side: int, rng: np.random.Generator) -> _Level:
        count = last.seeds.shape[1]
        threshold, share = last.values[count], last.share * count / len(last.values)
        starts = np.arange(self._chains) % count
        scores, values = last.seeds[:, starts], last.values[starts]
        stride, visited = min(1.2 / math.sqrt(-2 * math.log(share)), 0.9), []
        for _ in range(_STEPS):
            tried = math.sqrt(1 - stride**2) * scores + stride * rng.standard_normal(scores.shape)
            theirs = (side * self._values(tried)).min(axis=0)
            taken = theirs < threshold
            scores, values = np.where(taken, tried, scores), np.where(taken, theirs, values)
            stride = min(stride * math.exp(taken.mean() - 0.4), 0.9)
            visited.append((values, scores))
        values, scores = (np.hstack(each) for each in zip(*visited, strict=True))
        return self._level(share, _variance(last, count), values, scores, 1 / _CORRELATION)

    def _level(
        self, share: float, variance: float, values: Floats, scores: Floats, worth: float
    ) -> _Level:
        rising = np.sort(values)
        extreme = np.flatnonzero(values < rising[self._chains])
        seeds = scores[:, extreme[values[extreme].argsort()]]
        return _Level(share, variance, rising, seeds, worth)


class SampledFormula(Sampled):
    """`origins` are the links' zone middles at each temperature.

    An undefined value counts as beyond the chain's limit.
    """

    def __init__(self, chain: FormulaChain, origins: Sequence[Floats], rarest: float) -> None:
        self._chain, self._origins = chain, origins
        self._undefined = math.inf if chain.minimum is None else -math.inf
        most = _SAMPLES_OF_A_FUNCTION if chain.is_slow else _MOST_SAMPLES
        samples = max(min(most, _MOST_SIZES // len(chain.links)), 4096)
        super().__init__(self._of_scores, len(chain.links), samples, min(rarest, RAREST))
        if not np.isfinite(self.cases[0]).any():
            self.mean, self.reach = chain.nominal, (chain.nominal, chain.nominal)

    def sizes(self, count: int) -> Floats:
        """Some of the sampled assemblies, as [point, link]."""
        scores = standard_scores(len(self._chain.links), self.samples)[:, :count]
        return self._origins[0] + self._deviations(scores)

    def _deviations(self, scores: Floats) -> Floats:
        pairs = zip(self._chain.links, scores, strict=True)
        return np.array([link.shape.at(own) * (link.tolerance / 2) for link, own in pairs]).T

    def _of_scores(self, scores: Floats) -> Floats:
        """[temperature, sample]"""
        deviations = self._deviations(scores)
        values = np.array([self._chain.values(deviations + origin) for origin in self._origins])
        return np.where(np.isfinite(values), values, self._undefined)


def _variance(level: _Level, count: float) -> float:
    return level.variance + max(1 / count - 1 / len(level.values), 0.0) / level.worth


def _doubt(level: _Level, count: float) -> float:
    """The factor by which a share may be off, at 95 % confidence."""
    return math.exp(_Z_95 * math.sqrt(_variance(level, count)))


@lru_cache(maxsize=1)
def standard_scores(links: int, samples: int) -> Floats:
    """The same for any tolerances, so that the figures change smoothly as they do."""
    return np.random.Generator(np.random.SFC64(0)).standard_normal((links, samples))
