"""How each kind of chain is verified and simulated."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from DimChainWB.core.analysis import draws, framed, linear, measured, nonlinear, spatial
from DimChainWB.core.analysis.scatter.base import ABOVE, BELOW, Scatter
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain, require_chain
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.geometric import FramedChain, SpatialChain


class Analysis(NamedTuple):
    states: Callable[..., dict[float, linear.ClosingState]]
    scatters: Callable[..., tuple[Scatter, Scatter] | None]
    draw: Callable[..., draws.Drawn]
    misfits: Callable[..., spatial.Misfits | None] = lambda chain: None
    block: Callable[..., int] = lambda chain: sys.maxsize  # the most samples to draw at once


_ANALYSES = {
    Chain: Analysis(linear.states, linear.scatters, draws.of_sum),
    FormulaChain: Analysis(nonlinear.states, nonlinear.scatters, draws.of_function),
    FramedChain: Analysis(framed.states, framed.scatters, framed.draw),
    SpatialChain: Analysis(
        spatial.states, spatial.scatters, spatial.draw, spatial.misfits, spatial.block
    ),
}


def analysis_of(chain: AnyChain) -> Analysis:
    require_chain(chain)
    return next(own for kind, own in _ANALYSES.items() if isinstance(chain, kind))


def states_of(chain: AnyChain) -> dict[float, linear.ClosingState]:
    """The closing link at each of the chain's temperatures."""
    own = analysis_of(chain).states(chain)
    if (twin := measured.cautious_twin(chain)) is None:
        return own
    return {
        t: replace(state, limits=(min(state.limits[0], least), max(state.limits[1], greatest)))
        for (t, state), other in zip(own.items(), states_of(twin).values(), strict=True)
        for least, greatest in [other.limits]
    }


class Rejects(NamedTuple):
    rate: float
    interval: tuple[float, float]
    std: float
    cpk: float


def rejects_of(chain: AnyChain) -> Rejects | None:
    """Of assemblies that fail at any temperature; None if the scatter cannot be known."""
    if chain.remedy or (scatters := analysis_of(chain).scatters(chain)) is None:
        return None
    (lowest, highest), (low, high) = scatters, chain.limits
    ends = zip(lowest.tail_interval(low, BELOW), highest.tail_interval(high, ABOVE), strict=True)
    least, most = (min(below + above, 1.0) for below, above in ends)
    own = Rejects(
        min(lowest.below(low) + highest.above(high), 1.0),
        (least, most),
        lowest.std,
        min(_cpk(lowest.mean - low, lowest.std), _cpk(high - highest.mean, highest.std)),
    )
    twin = measured.cautious_twin(chain)
    cautious = None if twin is None else rejects_of(twin)
    return cautious if cautious and cautious.rate > own.rate else own


def _cpk(distance: float, std: float) -> float:
    if std == 0:
        return math.inf if distance >= -NOISE else -math.inf
    return distance / (3 * std)
