"""The direct problem: from the links' tolerances to the closing link's limits."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import NOISE, RELATIVE_VARIANCE, Link
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Verification:
    """The closing link that a chain's tolerances give. Lengths are in mm.

    minimum, maximum: its limits by the chain's method.
    margin: the distance to the nearer required limit; negative if the chain fails.
    std, reject_rate, cpk: statistical figures, whatever the method. The rate is a fraction.
    contributions: each link's share of the width (worst case) or of the variance (statistical).
    """

    nominal: float
    minimum: float
    maximum: float
    ok: bool
    margin: float
    std: float
    reject_rate: float
    cpk: float
    contributions: dict[str, float]

    @property
    def middle(self) -> float:
        return (self.minimum + self.maximum) / 2

    @property
    def width(self) -> float:
        return self.maximum - self.minimum


def verify(chain: Chain) -> Verification:
    """Check a chain whose links all have tolerances.

    The middle is Σ ξ·(nominal + m). The width is Σ |ξ|·T in the worst case, and t·√(Σ ξ²λ²T²)
    statistically. Touching a limit holds.

    >>> bore, pin = Link("bore", 34, fit="H11"), Link("pin", 34, fit="c11")
    >>> check = verify(Chain("play", [(bore, 1), (pin, -1)], minimum=0.12))
    >>> check.minimum, check.maximum, check.ok
    (0.12, 0.44, True)
    """
    if not isinstance(chain, Chain):
        raise DimChainError(tr("Only a Chain can be verified, not {what}.", what=repr(chain)))
    low, high = chain.limits
    middle = chain.nominal + math.fsum(ratio * link.middle for link, ratio in chain.terms)
    width = closing_width(chain, chain.terms)
    margin = min(middle - low, high - middle) - width / 2
    std = math.sqrt(_spread("statistical", chain.terms)) / 2
    total = _spread(chain.method, chain.terms)
    return Verification(
        nominal=_tidy(chain.nominal),
        minimum=_tidy(middle - width / 2),
        maximum=_tidy(middle + width / 2),
        ok=margin >= -NOISE,
        margin=0.0 if abs(margin) <= NOISE else _tidy(margin),
        std=std,
        reject_rate=_reject_rate(chain, middle, std),
        cpk=_cpk(min(middle - low, high - middle), std),
        contributions={
            link.name: _spread(chain.method, [(link, ratio)]) / total if total else 0.0
            for link, ratio in chain.terms
        },
    )


def closing_width(chain: Chain, terms: Iterable[tuple[Link, float]]) -> float:
    """The width that `terms` alone give the closing link, by the chain's method."""
    spread = _spread(chain.method, terms)
    return spread if chain.method == "worst_case" else chain.t * math.sqrt(spread)


def spread_weight(method: str, link: Link, ratio: float) -> float:
    """What multiplies T (worst case) or T² (statistical) in the sum that gives the width."""
    if method == "worst_case":
        return abs(ratio)
    return ratio**2 * RELATIVE_VARIANCE[link.distribution]


def _spread(method: str, terms: Iterable[tuple[Link, float]]) -> float:
    power = 1 if method == "worst_case" else 2
    return math.fsum(
        spread_weight(method, link, ratio) * link.tolerance**power for link, ratio in terms
    )


def _reject_rate(chain: Chain, middle: float, std: float) -> float:
    """Both tails of a normal closing link; a tail that no assembly can reach counts as none."""
    low, high = chain.limits
    bounded = all(link.distribution != "normal" or not link.tolerance for link in chain.links)
    reach = _spread("worst_case", chain.terms) / 2 if bounded else math.inf

    def tail(distance: float) -> float:
        if distance >= reach - NOISE:
            return 0.0
        return 1.0 if distance <= -reach else math.erfc(distance / (std * math.sqrt(2))) / 2

    return min(1.0, tail(middle - low) + tail(high - middle))


def _cpk(distance: float, std: float) -> float:
    if std == 0:
        return math.inf if distance >= -NOISE else -math.inf
    return distance / (3 * std)


def _tidy(length: float) -> float:
    """Drop rounding noise, so that a result that touches a limit compares equal to it."""
    return round(length, 12) + 0.0
