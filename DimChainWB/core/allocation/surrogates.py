"""Linear stand-ins for chains that the solvers cannot take as they are.

The solvers know sums of tolerances and of their squares. A formula, the modified RSS and a ppm
target on skewed links are none of those. So each is allocated as a linear chain whose limits are
then corrected by what the true check found, round after round.
"""

from __future__ import annotations

import math
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.analysis import linear
from DimChainWB.core.analysis.kinds import states_of
from DimChainWB.core.analysis.linear import ClosingState
from DimChainWB.core.analysis.targets import allowed_rejects, has_ppm_target
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.distributions import Normal
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.free_links import is_settled

_INSENSITIVE = 1e-9
_STILL = 0.05  # of the other side's excursion


def is_exact(chain: AnyChain, can_centre: bool = False) -> bool:
    """Whether the first stand-in has the same best answer as the chain itself."""
    if not chain.is_linear or chain.method == "modified_rss":
        return False
    if not has_ppm_target(chain):
        return True
    # Off its centre, a chain may use more than half of its rejects on one side.
    is_even = can_centre or math.isinf(chain.limits[1] - chain.limits[0])
    return is_even and all(isinstance(link.shape, Normal) for link in chain.links)


def can_be_centred(chain: AnyChain, settings: Settings) -> bool:
    if settings.continuous:
        return not settings.resolution
    return any(x.compensator and not (is_settled(x) or x.same_as) for x in chain.links)


def first_surrogate(chain: AnyChain) -> Chain:
    """The linear model at the nominals, with the limits drawn in for the temperatures."""
    terms = _usable(chain.terms)
    shifts = linear.thermal_shifts(chain, terms).values()
    offset = math.fsum(ratio * link.nominal for link, ratio in terms) - chain.nominal
    low, high = chain.limits
    return _surrogate(chain, terms, low + offset - min(shifts), high + offset - max(shifts))


def hopeful_surrogate(chain: AnyChain) -> Chain:
    """The first of several rounds. With a ppm target, either side may take all of the rejects."""
    model = first_surrogate(chain)
    if not has_ppm_target(chain) or math.isinf(chain.limits[1] - chain.limits[0]):
        return model
    return replace(model, t=-NormalDist().inv_cdf(allowed_rejects(chain)))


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
    if isinstance(solved, FormulaChain) and defined:
        ratios = _binding_slopes(solved, lowest, highest, int(np.argmin(spare)))
    model = _surrogate(solved, _usable(list(zip(solved.links, ratios, strict=True))), 0, 0)
    least, greatest = next(iter(states_of(model).values())).limits
    if not defined:
        return _centred(solved, last, model.terms, (greatest - least) / 4)
    if (side := _moving_side(solved, lowest, highest, spare)) is not None:
        # Like a radius, it grows whichever way its links stray, so their zones stay centred.
        excursion = abs((lowest, highest)[side].limits[side] - solved.nominal)
        half = (greatest - least) / 2 * max(1 + spare[side] / excursion, 0.0) * (1 - caution)
        return _centred(solved, last, model.terms, half)
    if _is_symmetric(solved):
        spare = [min(spare)] * 2
    guard = caution * (greatest - least)
    low = -math.inf if math.isinf(low) else least - spare[0] + guard
    high = math.inf if math.isinf(high) else greatest + spare[1] - guard
    return _with_links_of(last, _surrogate(solved, model.terms, low, high))


def plain_surrogate(solved: AnyChain, last: Chain, share: float) -> Chain:
    """A last resort: zones about the nominals, in a `share` of the room to the nearer limit."""
    steepest = max(abs(ratio) for _, ratio in last.terms)
    terms = [(link, math.copysign(max(abs(r), steepest / 2), r)) for link, r in last.terms]
    rooms = [abs(limit - solved.nominal) for limit in solved.limits]
    return _centred(solved, last, terms, share * min([r for r in rooms if r > NOISE] or rooms))


def _centred(solved: AnyChain, last: Chain, terms: linear.Terms, half: float) -> Chain:
    nominal = math.fsum(ratio * link.nominal for link, ratio in terms)
    return _with_links_of(last, _surrogate(solved, terms, nominal - half, nominal + half))


def _with_links_of(last: Chain, model: Chain) -> Chain:
    return replace(model, terms=[(x, r) for x, (_, r) in zip(last.links, model.terms, strict=True)])


def _moving_side(
    chain: AnyChain, lowest: ClosingState, highest: ClosingState, spare: list[float]
) -> int | None:
    """0 or 1 if only the least or only the greatest value depends on the tolerances."""
    if chain.is_linear:
        return None
    down, up = chain.nominal - lowest.limits[0], highest.limits[1] - chain.nominal
    side = int(up > down)
    is_one_sided = min(down, up) < _STILL * max(down, up) and max(down, up) > NOISE
    turns = all(abs(ratio) * x.tolerance < _STILL * max(down, up) for x, ratio in chain.terms)
    is_bound = math.isfinite(spare[side]) and spare[1 - side] >= -NOISE
    return side if is_one_sided and turns and is_bound else None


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
