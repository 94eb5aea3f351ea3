"""Drawing the closing link of one chain, for a block of simulated assemblies."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from DimChainWB.core.analysis import linear
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.distributions import Normal
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE

Sample: TypeAlias = NDArray[np.floating]
Shared: TypeAlias = Mapping[str, Sample]  # the draws of links that several chains have


class Drawn(NamedTuple):
    """Deviations from the chain's `origin`: at its first temperature, and the extremes at any."""

    values: Sample
    least: Sample
    greatest: Sample


def origin(chain: AnyChain) -> float:
    shift = next(iter(linear.thermal_shifts(chain, chain.terms).values()))
    return chain.nominal + sum(ratio * link.middle for link, ratio in chain.terms) + shift


def of_sum(chain: Chain, rng: np.random.Generator, count: int, shared: Shared) -> Drawn:
    """The chain's own normal links add up to one normal, which is drawn once."""
    scales = {link.name: ratio * link.tolerance / 2 for link, ratio in chain.terms}
    normals = [x for x in chain.links if isinstance(x.shape, Normal) and x.name not in shared]
    mean = sum(scales[x.name] * x.shape.mean for x in normals)
    variance = sum(scales[x.name] ** 2 * x.shape.variance for x in normals)
    values = Normal(mean, variance).sample(rng, count) if normals else np.zeros(count, np.float32)
    for link in chain.links:
        if link.name in shared:
            values += shared[link.name] * np.float32(scales[link.name])
        elif not isinstance(link.shape, Normal):
            draw = link.shape.sample(rng, count)
            draw *= np.float32(scales[link.name])
            values += draw
    shifts = list(linear.thermal_shifts(chain, chain.terms).values())
    if len(shifts) == 1:
        return Drawn(values, values, values)
    return Drawn(values, values + (min(shifts) - shifts[0]), values + (max(shifts) - shifts[0]))


def of_function(chain: FormulaChain, rng: np.random.Generator, count: int, shared: Shared) -> Drawn:
    draws = [
        shared[x.name][:count] if x.name in shared else x.shape.sample(rng, count)
        for x in chain.links
    ]
    sizes = np.transpose(draws) * [link.tolerance / 2 for link in chain.links]
    sizes += [link.nominal + link.middle for link in chain.links]
    at_each = [
        chain.values(sizes + [linear.growth(link, t) for link in chain.links]) - origin(chain)
        for t in chain.temperatures or (REFERENCE_TEMPERATURE,)
    ]
    return Drawn(at_each[0], np.min(at_each, axis=0), np.max(at_each, axis=0))
