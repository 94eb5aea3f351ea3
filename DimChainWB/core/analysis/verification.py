"""The direct problem: from the links' tolerances to the closing link's limits."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

from DimChainWB.core.analysis import linear
from DimChainWB.core.analysis.cautions import cautions
from DimChainWB.core.analysis.kinds import analysis_of, rejects_of, states_of
from DimChainWB.core.analysis.scatter.base import Scatter
from DimChainWB.core.analysis.scatter.convolution import Distribution
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain, require_chain
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE


@dataclass(frozen=True)
class Verification:
    """The closing link that a chain's tolerances give, over all its temperatures.

    minimum, maximum: its limits by the chain's method.
    margin: the distance to the nearer required limit; negative if the chain fails.
    std, reject_rate, cpk: statistical figures, whatever the method; None for a chain that is
        closed at assembly. The rate is a fraction, from the closing link's true distribution.
    contributions: each link's share of the width (worst case) or of the variance (otherwise).
    ratios: each link's ratio, or for a formula its sensitivity.
    at_temperature: the limits at each operating temperature.
    linear_error: how far a formula's linear model is off at the limits.
    reject_interval: where the rate is an estimate, the range of the true one, at 95 % confidence.
    uncertainty: how far the limits are moved outwards for the error of that estimate.
    misfit_rate, misfit_interval: in 3D, the estimated share of sets of parts that do not go
        together, and its range at 95 % confidence.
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
    reject_interval: tuple[float, float] | None = None
    uncertainty: float = 0.0
    misfit_rate: float | None = None
    misfit_interval: tuple[float, float] | None = None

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
    check = verify_limits(chain)
    rejects = rejects_of(chain) if math.isfinite(check.width) else None
    rate = rejects.rate if rejects and check.ok else None
    more = cautions(chain, states_of(chain).values(), rate)
    if misfits := analysis_of(chain).misfits(chain):
        check = replace(check, misfit_rate=misfits.rate, misfit_interval=misfits.interval)
        more += misfits.warnings
    check = replace(check, warnings=tuple(dict.fromkeys([*check.warnings, *more])))
    if rejects is None:
        return check
    is_estimate = rejects.interval[0] < rejects.interval[1]
    return replace(
        check,
        std=rejects.std,
        reject_rate=rejects.rate,
        cpk=rejects.cpk,
        reject_interval=rejects.interval if is_estimate else None,
    )


def verify_limits(chain: AnyChain) -> Verification:
    """The verdict of `verify`, without the figures and cautions that a search has no use for."""
    states = states_of(chain)
    low, high = chain.limits
    least = min(each.limits[0] for each in states.values())
    greatest = max(each.limits[1] for each in states.values())
    margin = min(
        math.inf if math.isinf(low) else least - low,
        math.inf if math.isinf(high) else high - greatest,
    )
    lowest = min(states.values(), key=lambda each: each.mean)
    return Verification(
        nominal=_tidy(chain.nominal),
        minimum=_tidy(least),
        maximum=_tidy(greatest),
        ok=margin >= -NOISE,
        margin=0.0 if abs(margin) <= NOISE else _tidy(margin),
        std=None,
        reject_rate=None,
        cpk=None,
        contributions=lowest.shares or linear.contributions(chain.method, lowest.terms),
        ratios={link.name: ratio for link, ratio in chain.terms},
        at_temperature={
            t: (_tidy(o.limits[0]), _tidy(o.limits[1]))
            for t, o in states.items()
            if chain.temperatures
        },
        linear_error=max(each.linear_error for each in states.values()),
        warnings=tuple(dict.fromkeys(text for each in states.values() for text in each.warnings)),
        uncertainty=max(each.uncertainty for each in states.values()),
    )


def distribution(chain: AnyChain, temperature: float = REFERENCE_TEMPERATURE) -> Scatter:
    """The closing link's true distribution, with .below(x), .above(x) and .quantile(share).

    For a formula chain it is that of the true function.

    >>> link = Link("A", 10, upper=0.1, lower=-0.1, distribution="uniform")
    >>> round(distribution(Chain("c", [(link, 1)])).above(10.05), 6)
    0.25
    """
    require_chain(chain)
    there = replace(chain, temperatures=(temperature,))
    if scatters := analysis_of(there).scatters(there):
        return scatters[0]
    (at,) = states_of(there).values()  # too costly to sample: the linear model's
    return Distribution(at.terms, at.mean)


def _tidy(length: float) -> float:
    """Drop rounding noise, so that a result that touches a limit compares equal to it."""
    return round(float(length), 12) + 0.0
