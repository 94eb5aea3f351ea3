"""The closing link of a linear chain, by each method."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from DimChainWB.core.analysis.convolution import Distribution
from DimChainWB.core.arrays import Floats
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.errors import about
from DimChainWB.core.link import Link
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE

Terms: TypeAlias = Sequence[tuple[Link, float]]


@dataclass(frozen=True)
class ClosingState:
    """A chain at one temperature. `terms` and `mean` are its linear model there."""

    limits: tuple[float, float]
    terms: Terms
    mean: float
    points: Floats | None = None  # the sizes that give the two limits
    linear_error: float = 0.0
    warnings: tuple[str, ...] = ()


def states(chain: Chain) -> dict[float, ClosingState]:
    terms = chain.terms
    middle, mean = (
        chain.nominal + math.fsum(ratio * centre(method, link) for link, ratio in terms)
        for method in (chain.method, "statistical")
    )
    with about(chain.name):
        limits = (
            chain.remedy.closing_limits(chain)
            if chain.remedy
            else closing_limits(chain, terms, middle)
        )
    return {
        temperature: ClosingState((limits[0] + shift, limits[1] + shift), terms, mean + shift)
        for temperature, shift in thermal_shifts(chain, terms).items()
    }


def spread_weight(method: str, link: Link, ratio: float) -> float:
    """What multiplies T (worst case) or T² (otherwise) in the sum that gives the width."""
    return abs(ratio) if method == "worst_case" else ratio**2 * link.shape.variance


def spread(method: str, terms: Iterable[tuple[Link, float]]) -> float:
    power = 1 if method == "worst_case" else 2
    return math.fsum(spread_weight(method, link, r) * link.tolerance**power for link, r in terms)


def centre_offset(method: str, link: Link) -> float:
    """How far a link's centre lies from its zone's middle, in tolerances."""
    return 0.0 if method == "worst_case" else link.shape.mean / 2


def centre(method: str, link: Link) -> float:
    """The deviation about which a link varies: its zone's middle, or statistically its mean."""
    return link.middle + centre_offset(method, link) * link.tolerance


def closing_width(chain: AnyChain, terms: Terms) -> float:
    """The width that `terms` alone give the closing link, by the chain's method.

    The modified RSS (Drake) lies between the other two: RSS + (WC − RSS) / (2·(√n − 1)).
    """
    worst = spread("worst_case", terms)
    count = sum(1 for link, _ in terms if link.tolerance)
    if chain.method == "worst_case" or (chain.method == "modified_rss" and count < 2):
        return worst
    rss = chain.t * math.sqrt(spread("statistical", terms))
    if chain.method == "statistical":
        return rss
    return rss + max(worst - rss, 0.0) / (2 * (math.sqrt(count) - 1))


def closing_limits(chain: AnyChain, terms: Terms, middle: float) -> tuple[float, float]:
    """The least and the greatest closing link. A ppm target is met on the true distribution."""
    if chain.method == "statistical" and chain.ppm is not None:
        tail = math.erfc(chain.t / math.sqrt(2)) / 2
        distribution = Distribution(terms, middle)
        return distribution.quantile(tail), distribution.quantile(1 - tail)
    half = closing_width(chain, terms) / 2
    return middle - half, middle + half


def growth(link: Link, temperature: float) -> float:
    """How much longer a link's nominal is at an operating temperature."""
    return link.nominal * link.expansion * (temperature - REFERENCE_TEMPERATURE)


def thermal_shifts(chain: AnyChain, terms: Terms) -> dict[float, float]:
    """How far the closing link moves at each of the chain's temperatures."""
    return {
        temperature: math.fsum(ratio * growth(link, temperature) for link, ratio in terms)
        for temperature in chain.temperatures or (REFERENCE_TEMPERATURE,)
    }


def contributions(method: str, terms: Terms) -> dict[str, float]:
    total = spread(method, terms)
    return {link.name: spread(method, [(link, r)]) / total if total else 0.0 for link, r in terms}
