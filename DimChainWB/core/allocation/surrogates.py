"""Linear stand-ins for chains that the solvers cannot take as they are.

The solvers know sums of tolerances and of their squares. A formula, the modified RSS and a ppm
target on skewed links are none of those. So each is allocated as a linear chain whose limits are
then corrected by what the true check found, round after round.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from DimChainWB.core.analysis import linear
from DimChainWB.core.analysis.kinds import states_of
from DimChainWB.core.analysis.linear import ClosingState
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.distributions import Normal
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.free_links import is_settled

_INSENSITIVE = 1e-9


def is_exact(chain: AnyChain) -> bool:
    """Whether the first stand-in holds exactly when the chain itself does."""
    if not chain.is_linear or chain.method == "modified_rss":
        return False
    normal = all(isinstance(link.shape, Normal) for link in chain.links)
    return chain.method == "worst_case" or chain.ppm is None or normal


def first_surrogate(chain: AnyChain) -> Chain:
    """The linear model at the nominals, with the limits drawn in for the temperatures."""
    terms = _usable(chain.terms)
    shifts = linear.thermal_shifts(chain, terms).values()
    offset = math.fsum(ratio * link.nominal for link, ratio in terms) - chain.nominal
    low, high = chain.limits
    return _surrogate(chain, terms, low + offset - min(shifts), high + offset - max(shifts))


def corrected_surrogate(solved: AnyChain, last: Chain, caution: float) -> Chain:
    """The stand-in for the next round, given the chain with the last round's tolerances.

    Its limits lie as far from the linear model's as the true ones do from the true check, less
    `caution` times the width. Where the limits and all free zones are symmetric, they stay so.
    """
    states = list(states_of(solved).values())
    lowest = min(states, key=lambda each: each.limits[0])
    highest = max(states, key=lambda each: each.limits[1])
    low, high = solved.limits
    spare = [lowest.limits[0] - low, high - highest.limits[1]]
    defined = math.isfinite(lowest.limits[0] - highest.limits[1])

    ratios = [ratio for _, ratio in last.terms]
    if not solved.is_linear and defined:
        ratios = _binding_slopes(solved, lowest, highest, int(np.argmin(spare)))
    model = _surrogate(solved, _usable(list(zip(solved.links, ratios, strict=True))), 0, 0)
    least, greatest = next(iter(states_of(model).values())).limits
    if not defined:
        spare = [(least - greatest) / 4] * 2
    elif _is_symmetric(solved):
        spare = [min(spare)] * 2
    guard = caution * (greatest - least)
    low = -math.inf if math.isinf(low) else least - spare[0] + guard
    high = math.inf if math.isinf(high) else greatest + spare[1] - guard
    corrected = _surrogate(solved, model.terms, low, high)
    return replace(
        corrected, terms=[(x, r) for x, (_, r) in zip(last.links, model.terms, strict=True)]
    )


def _is_symmetric(chain: AnyChain) -> bool:
    free = [link for link in chain.links if not is_settled(link)]
    unmoved = all(
        link.fit is None and not link.compensator and abs(link.middle) < NOISE for link in free
    )
    return unmoved and abs(sum(chain.limits) / 2 - chain.nominal) < NOISE


def _binding_slopes(
    chain: FormulaChain, lowest: ClosingState, highest: ClosingState, side: int
) -> list[float]:
    """In the worst case, the slopes in the corner that comes nearest to its limit."""
    state = (lowest, highest)[side]
    central = np.array([ratio for _, ratio in state.terms])
    if state.points is None:
        return central.tolist()
    corners = np.nan_to_num(chain.slopes(state.points), posinf=0, neginf=0)
    if not (corners * central > 0).all():  # not monotonic: reckon with the steepest
        return np.copysign(np.abs([*corners, central]).max(axis=0), central).tolist()
    return (corners[side] if chain.method == "worst_case" else central).tolist()


def _usable(terms: linear.Terms) -> linear.Terms:
    return [(link, r if _INSENSITIVE < abs(r) < math.inf else _INSENSITIVE) for link, r in terms]


def _surrogate(chain: AnyChain, terms: linear.Terms, low: float, high: float) -> Chain:
    if low > high:
        low = high = (low + high) / 2
    return Chain(
        chain.name,
        terms,
        None if math.isinf(low) else low,
        None if math.isinf(high) else high,
        "worst_case" if chain.method == "worst_case" else "statistical",
        chain.t,
    )
