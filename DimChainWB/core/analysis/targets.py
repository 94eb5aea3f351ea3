"""The limits within which a share of the assemblies lies."""

from __future__ import annotations

import math

from scipy.special import betaincinv

from DimChainWB.core.analysis.scatter.base import ABOVE, BELOW, Scatter
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.i18n import tr

_LEAST_PART = 0.01


def has_ppm_target(chain: AnyChain) -> bool:
    return chain.method == "statistical" and chain.ppm is not None


def normal_tail(t: float) -> float:
    return math.erfc(t / math.sqrt(2)) / 2


def allowed_rejects(chain: AnyChain) -> float:
    """What the chain's target stands for, as a share of the assemblies."""
    is_one_sided = (chain.minimum is None) != (chain.maximum is None)
    return normal_tail(chain.t) * (1 if is_one_sided else 2)


def tail_shares(chain: AnyChain, lowest: Scatter, highest: Scatter) -> tuple[float, float]:
    """The shares that may lie below and above the limits, given the extreme temperatures' scatter.

    A ppm target counts both tails together: each side gets what it needs and half of the rest.
    """
    (low, high), tail = chain.limits, normal_tail(chain.t)
    if not has_ppm_target(chain) or math.isinf(high - low):
        return tail, tail
    below, above = lowest.tail_interval(low, BELOW)[1], highest.tail_interval(high, ABOVE)[1]
    if (spare := 2 * tail - below - above) >= 0:
        return below + spare / 2, above + spare / 2
    part = min(max(below / (below + above), _LEAST_PART), 1 - _LEAST_PART)
    return 2 * tail * part, 2 * tail * (1 - part)


def limits_for(scatter: Scatter, shares: tuple[float, float]) -> tuple[float, float]:
    return scatter.safe_end(shares[0], BELOW), scatter.safe_end(shares[1], ABOVE)


def rate_text(rate: float) -> str:
    if rate >= 1e-3:
        return f"{100 * rate:.3g} %"
    if 0 < rate < 1e-9:
        return tr("below 0.001 ppm")
    return tr("{count:.3g} ppm", count=1e6 * rate)


def rate_interval(count: int, samples: int) -> tuple[float, float]:
    """Clopper and Pearson's interval, which stays honest when few assemblies or none fail."""
    least = betaincinv(count, samples - count + 1, 0.025) if count else 0.0
    most = betaincinv(count + 1, samples - count, 0.975) if count < samples else 1.0
    return float(least), float(most)
