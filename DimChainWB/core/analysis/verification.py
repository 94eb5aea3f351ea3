"""The direct problem: from the links' tolerances to the closing link's limits."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

from DimChainWB.core.analysis import linear
from DimChainWB.core.analysis.convolution import Distribution
from DimChainWB.core.analysis.kinds import states_of
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain, require_chain
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Verification:
    """The closing link that a chain's tolerances give, over all its temperatures.

    minimum, maximum: its limits by the chain's method.
    margin: the distance to the nearer required limit; negative if the chain fails.
    std, reject_rate, cpk: statistical figures, whatever the method; None for a chain that is
        closed at assembly. The rate is a fraction, from the true distribution of the linear model.
    contributions: each link's share of the width (worst case) or of the variance (otherwise).
    ratios: each link's ratio, or for a formula its sensitivity.
    at_temperature: the limits at each operating temperature.
    linear_error: how far a formula's linear model is off at the limits.
    """

    nominal: float
    minimum: float
    maximum: float
    ok: bool
    margin: float
    std: float | None
    reject_rate: float | None
    cpk: float | None
    contributions: dict[str, float]
    ratios: dict[str, float]
    at_temperature: dict[float, tuple[float, float]] = field(default_factory=dict)
    linear_error: float = 0.0
    warnings: tuple[str, ...] = ()

    @property
    def middle(self) -> float:
        return (self.minimum + self.maximum) / 2

    @property
    def width(self) -> float:
        return self.maximum - self.minimum


def verify(chain: AnyChain) -> Verification:
    """Check a chain whose links all have tolerances.

    The middle is Σ ξ·(nominal + m). The width is Σ |ξ|·T in the worst case, and t·√(Σ ξ²λ²T²)
    statistically. Touching a limit holds.

    >>> bore, pin = Link("bore", 34, fit="H11"), Link("pin", 34, fit="c11")
    >>> check = verify(Chain("play", [(bore, 1), (pin, -1)], minimum=0.12))
    >>> check.minimum, check.maximum, check.ok
    (0.12, 0.44, True)
    """
    states = states_of(chain)
    low, high = chain.limits
    least = min(each.limits[0] for each in states.values())
    greatest = max(each.limits[1] for each in states.values())
    margin = min(
        math.inf if math.isinf(low) else least - low,
        math.inf if math.isinf(high) else high - greatest,
    )
    by_mean = sorted(states.values(), key=lambda each: each.mean)
    lowest, highest = (Distribution(each.terms, each.mean) for each in (by_mean[0], by_mean[-1]))
    warnings = [warning for each in states.values() for warning in each.warnings]
    if chain.temperatures and not any(link.expansion for link in chain.links):
        warnings.append(tr("No link has an expansion coefficient, so temperature changes nothing."))
    scattered = not chain.remedy and math.isfinite(greatest - least)
    return Verification(
        nominal=_tidy(chain.nominal),
        minimum=_tidy(least),
        maximum=_tidy(greatest),
        ok=margin >= -NOISE,
        margin=0.0 if abs(margin) <= NOISE else _tidy(margin),
        std=lowest.std if scattered else None,
        reject_rate=min(lowest.below(low) + highest.above(high), 1.0) if scattered else None,
        cpk=min(_cpk(lowest.mean - low, lowest.std), _cpk(high - highest.mean, highest.std))
        if scattered
        else None,
        contributions=linear.contributions(chain.method, by_mean[0].terms),
        ratios={link.name: ratio for link, ratio in chain.terms},
        at_temperature={
            t: (_tidy(o.limits[0]), _tidy(o.limits[1]))
            for t, o in states.items()
            if chain.temperatures
        },
        linear_error=max(each.linear_error for each in states.values()),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def distribution(chain: AnyChain, temperature: float = REFERENCE_TEMPERATURE) -> Distribution:
    """The closing link's true distribution, with .below(x), .above(x) and .quantile(share).

    For a formula chain it is that of the linear model; `simulate` uses the true function.

    >>> link = Link("A", 10, upper=0.1, lower=-0.1, distribution="uniform")
    >>> round(distribution(Chain("c", [(link, 1)])).above(10.05), 6)
    0.25
    """
    require_chain(chain)
    (at,) = states_of(replace(chain, temperatures=(temperature,))).values()
    return Distribution(at.terms, at.mean)


def _cpk(distance: float, std: float) -> float:
    if std == 0:
        return math.inf if distance >= -NOISE else -math.inf
    return distance / (3 * std)


def _tidy(length: float) -> float:
    """Drop rounding noise, so that a result that touches a limit compares equal to it."""
    return round(float(length), 12) + 0.0
