"""Monte Carlo simulation, in blocks, so that memory does not grow with the number of samples."""

from __future__ import annotations

import math
import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from numbers import Real
from typing import Any, overload

import numpy as np

from DimChainWB.core.analysis.draws import origin
from DimChainWB.core.analysis.kinds import analysis_of
from DimChainWB.core.analysis.scatter.convolution import Distribution
from DimChainWB.core.analysis.targets import rate_interval
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import checked_chains, links_by_name
from DimChainWB.core.errors import DimChainError, finite, require_seed
from DimChainWB.i18n import tr

MOST_SAMPLES = 10**10
_MOST_SAMPLES_OF_A_FUNCTION = 20_000
_BLOCK = 2**17
_FEW = 2**10  # samples in a block: each then takes long, and in Python, where threads do not help
_BINS = 2**14
_Z_95 = 1.959964
_Progress = Callable[[float], None] | None
_Cancel = Callable[[], bool] | None


class _Rejects:
    samples: int
    rejects: int

    @property
    def reject_rate(self) -> float:
        return self.rejects / self.samples

    @property
    def reject_interval(self) -> tuple[float, float]:
        return rate_interval(self.rejects, self.samples)


@dataclass(frozen=True)
class Simulation(_Rejects):
    """One chain's simulated closing link. Intervals are at 95 % confidence.

    The figures are those at the chain's first temperature, but an assembly is rejected if it
    fails at any. `undefined` counts those for which a formula had no value, or whose parts do
    not go together; they are rejects.
    """

    samples: int
    mean: float
    std: float
    rejects: int
    undefined: int
    edges: Floats = field(repr=False, compare=False)
    counts: Floats = field(repr=False, compare=False)

    @property
    def mean_interval(self) -> tuple[float, float]:
        error = _Z_95 * self.std / math.sqrt(self.samples)
        return self.mean - error, self.mean + error

    def quantile(self, q: float) -> float:
        """The size that the share `q` of the assemblies stay under."""
        if not 0 <= finite(q, tr("share")) <= 1:
            raise DimChainError(tr("Give the share as a number from 0 to 1."))
        filled, totals = np.flatnonzero(self.counts), np.cumsum(self.counts)
        wanted = q * totals[-1]
        cell = filled[totals[filled].searchsorted(wanted)]
        short = (totals[cell] - wanted) / self.counts[cell]
        return float(self.edges[cell + 1] - short * (self.edges[cell + 1] - self.edges[cell]))

    def quantile_interval(self, q: float) -> tuple[float, float]:
        error = _Z_95 * math.sqrt(abs(q * (1 - q)) / self.samples)
        return self.quantile(max(q - error, 0.0)), self.quantile(min(q + error, 1.0))


@dataclass(frozen=True)
class AssemblySimulation(_Rejects):
    """Several chains on the same drawn sizes. An assembly is rejected if any chain fails."""

    samples: int
    rejects: int
    chains: dict[str, Simulation]

    @property
    def yield_rate(self) -> float:
        return 1 - self.reject_rate


@overload
def simulate(
    chain: AnyChain,
    samples: int = ...,
    seed: int = ...,
    *,
    progress: _Progress = ...,
    cancel: _Cancel = ...,
) -> Simulation: ...
@overload
def simulate(
    chain: Iterable[AnyChain],
    samples: int = ...,
    seed: int = ...,
    *,
    progress: _Progress = ...,
    cancel: _Cancel = ...,
) -> AssemblySimulation: ...
def simulate(
    chain: AnyChain | Iterable[AnyChain],
    samples: int = 1_000_000,
    seed: int = 0,
    *,
    progress: _Progress = None,
    cancel: _Cancel = None,
) -> Simulation | AssemblySimulation:
    """Draw every link from its distribution, about its zone's middle.

    Given several chains, a size that they share is drawn once, which gives the yield of the
    whole assembly. After `cancel`, the result covers the samples drawn so far.

    >>> link = Link("A", 10, upper=0.3, lower=0.1, distribution="uniform")
    >>> round(simulate(Chain("c", [(link, 1)], maximum=10.25)).reject_rate, 2)
    0.25
    """
    chains = checked_chains(chain)
    require_seed(seed)
    slow = any(c.is_slow for c in chains)
    most = _MOST_SAMPLES_OF_A_FUNCTION if slow else MOST_SAMPLES
    if not (isinstance(samples, Real) and 2 <= samples <= most and samples == int(samples)):
        raise DimChainError(tr("Give a whole number of samples from 2 to {most}.", most=most))
    drawer = _Drawer(chains, seed, int(samples))

    workers = 1 if slow or drawer.most < _FEW else min(os.cpu_count() or 1, 4)
    tallies, rejects, drawn = [_Tally(c, drawer) for c in chains], 0, 0
    blocks = range(math.ceil(samples / drawer.block))
    stride = workers * (1 if drawer.most < _BLOCK else 4)
    with ThreadPoolExecutor(workers) as pool:
        for first in blocks[::stride]:
            turn = blocks[first : first + stride]
            for count, failed, parts in (map if slow else pool.map)(
                lambda b: _block(drawer, tallies, b), turn
            ):
                drawn, rejects = drawn + count, rejects + failed
                for tally, part in zip(tallies, parts, strict=True):
                    tally.add(*part)
            if progress is not None:
                progress(drawn / samples)
            if cancel is not None and cancel():
                break
    results = {tally.chain.name: tally.result(drawn) for tally in tallies}
    if isinstance(chain, AnyChain):
        return results[chain.name]
    return AssemblySimulation(drawn, rejects, results)


class _Drawer:
    """Each block has a generator of its own, so the result does not depend on the threads."""

    def __init__(self, chains: Sequence[AnyChain], seed: int, samples: int) -> None:
        self.links, self._seed, self._samples = links_by_name(chains), seed, samples
        uses = Counter(link.name for chain in chains for link in chain.links)
        self.shared = [name for name, count in uses.items() if count > 1]
        kept = len(self.shared) + sum(4 * len(c.links) for c in chains if not c.is_linear)
        self.most = min(analysis_of(chain).block(chain) for chain in chains)
        self.block = min(max(_BLOCK // max(kept // 8, 1), 256), self.most)

    def start(self, block: int) -> tuple[np.random.Generator, int, dict[str, Any]]:
        rng = np.random.Generator(np.random.SFC64([self._seed, block]))
        count = min(self.block, self._samples - block * self.block)
        return rng, count, {name: self.links[name].shape.sample(rng, count) for name in self.shared}


class _Tally:
    """The running sums of one chain, in deviations from `origin`."""

    def __init__(self, chain: AnyChain, drawer: _Drawer) -> None:
        if chain.remedy is not None:
            raise DimChainError(
                tr(
                    "{name}: It is closed at assembly, so there is no scatter to simulate.",
                    name=chain.name,
                )
            )
        self.chain = chain
        self._origin, self._draw = origin(chain), partial(analysis_of(chain).draw, chain)
        mean = sum(r * link.shape.mean * link.tolerance / 2 for link, r in chain.terms)
        low, high = Distribution(chain.terms, mean).reach
        if not chain.is_linear:
            rng, count, shared = drawer.start(0)
            pilot, _, _ = self._draw(rng, min(count, 20 if chain.is_slow else 2000), shared)
            pilot = np.append(pilot[np.isfinite(pilot)], [low, high])
            low, high = pilot.min() - np.ptp(pilot), pilot.max() + np.ptp(pilot)
        self._bins = _BINS // max(len(drawer.links) // 100, 1)  # many chains share the memory
        self._start, self._step = float(low), max(float(high - low), NOISE) / self._bins
        self._sums, self._counts = np.zeros(4), np.zeros(self._bins)

    def examine(
        self, rng: np.random.Generator, count: int, shared: dict[str, Any]
    ) -> tuple[Any, Floats, Floats]:
        """Which assemblies fail, the block's sums, and its histogram."""
        values, coldest, hottest = self._draw(rng, count, shared)
        low, high = (limit - self._origin for limit in self.chain.limits)
        rounding = NOISE + 1e-7 * self._step * self._bins  # single precision must not tip a touch
        failed = ~((coldest >= low - rounding) & (hottest <= high + rounding))
        if not self.chain.is_linear:
            failed |= ~np.isfinite(values)
            values = values[np.isfinite(values)]
        cells = np.clip((values - self._start) / self._step, 0, self._bins - 1).astype(np.intp)
        squares = np.square(values).sum(dtype=float)
        sums = np.array(
            [values.sum(dtype=float), squares, np.count_nonzero(failed), count - len(values)]
        )
        return failed, sums, np.bincount(cells, minlength=self._bins).astype(float)

    def add(self, sums: Floats, counts: Floats) -> None:
        self._sums += sums
        self._counts += counts

    def result(self, samples: int) -> Simulation:
        total, squares, rejects, undefined = self._sums.tolist()
        defined = max(samples - undefined, 2)
        variance = max(squares - total**2 / defined, 0.0) / (defined - 1)
        edges = self._origin + self._start + self._step * np.arange(self._bins + 1)
        mean = self._origin + total / defined
        return Simulation(
            samples, mean, math.sqrt(variance), int(rejects), int(undefined), edges, self._counts
        )


def _block(drawer: _Drawer, tallies: Sequence[_Tally], block: int) -> tuple[int, int, list[Any]]:
    rng, count, shared = drawer.start(block)
    failed, parts = np.zeros(count, dtype=bool), []
    for tally in tallies:
        own, *part = tally.examine(rng, count, shared)
        failed |= own
        parts.append(part)
    return count, int(np.count_nonzero(failed)), parts
