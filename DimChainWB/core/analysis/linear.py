"""The closing link of a linear chain, by each method."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from DimChainWB.core.analysis import targets
from DimChainWB.core.analysis.scatter.base import Scatter
from DimChainWB.core.analysis.scatter.convolution import Distribution
from DimChainWB.core.arrays import Floats
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.errors import about
from DimChainWB.core.link import Link
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE

Terms: TypeAlias = Sequence[tuple[Link, float]]
_TINY = 1 / 16  # of the largest link's tolerance


@dataclass(frozen=True)
class ClosingState:
    """A chain at one temperature. `terms` and `mean` are its linear model there."""

    limits: tuple[float, float]
    terms: Terms
    mean: float
    points: Floats | None = None  # the sizes that give the two limits
    linear_error: float = 0.0
    warnings: tuple[str, ...] = ()
    reach: tuple[float, float] | None = (
        None  # of parts within their zones, beside statistical limits
    )
    uncertainty: float = 0.0  # what the limits include for the error of an estimate
    shares: dict[str, float] | None = None  # where they are not those of the terms


def states(chain: Chain) -> dict[float, ClosingState]:
    terms, mean = chain.terms, _centre(chain, "statistical")
    if chain.remedy:
        with about(chain.name):
            limits = chain.remedy.closing_limits(chain)
    elif targets.has_ppm_target(chain):
        scatter = Distribution(terms, mean)
        shares = targets.tail_shares(chain, *_at_the_extremes(chain, scatter))
        limits = targets.limits_for(scatter, shares)
    else:
        middle, half = _centre(chain, chain.method), closing_width(chain, terms) / 2
        limits = middle - half, middle + half
    down, up = (0.0, 0.0) if chain.method == "worst_case" else reach(terms)
    return {
        temperature: ClosingState(
            (limits[0] + shift, limits[1] + shift),
            terms,
            mean + shift,
            reach=(mean + shift + down, mean + shift + up) if up > down else None,
        )
        for temperature, shift in thermal_shifts(chain, terms).items()
    }


def scatters(chain: Chain) -> tuple[Scatter, Scatter]:
    """At the temperatures that make the closing link least, and greatest."""
    return _at_the_extremes(chain, Distribution(chain.terms, _centre(chain, "statistical")))


def _at_the_extremes(chain: Chain, scatter: Distribution) -> tuple[Scatter, Scatter]:
    shifts = thermal_shifts(chain, chain.terms).values()
    return scatter.moved(min(shifts)), scatter.moved(max(shifts))


def _centre(chain: Chain, method: str) -> float:
    return chain.nominal + math.fsum(ratio * centre(method, link) for link, ratio in chain.terms)


def reach(terms: Terms) -> tuple[float, float]:
    """How far below and above its mean parts within their zones can put the closing link."""
    ends = [
        sorted(
            ratio * link.tolerance / 2 * (min(max(end, -1.0), 1.0) - link.shape.mean)
            for end in link.shape.reach
        )
        for link, ratio in terms
    ]
    return math.fsum(end[0] for end in ends), math.fsum(end[1] for end in ends)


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
    """The width that `terms` alone give the closing link, by the chain's method."""
    if chain.method == "worst_case":
        return spread("worst_case", terms)
    if chain.method == "statistical":
        return chain.t * math.sqrt(spread("statistical", terms))
    return _modified_rss(chain.t, terms)


def _modified_rss(t: float, terms: Terms) -> float:
    """RSS + (WC − RSS) / (2·(√n − 1)) (Drake), but for two links no more than the worst case.

    Every link raises n, and so a tiny one would narrow the stack. The width is therefore the
    greatest that leaving out any of the tiny ones gives.
    """
    rows = [
        (spread("worst_case", [term]), spread("statistical", [term]))
        for term in terms
        if term[0].tolerance
    ]
    if len(rows) < 2:
        return spread("worst_case", terms)
    widths, squares = np.transpose(sorted(rows, reverse=True))
    worst, rss = np.cumsum(widths), t * np.sqrt(np.cumsum(squares))
    share = 1 / np.maximum(2 * (np.sqrt(np.arange(1, len(rows) + 1)) - 1), 1.0)
    notable = np.count_nonzero(widths >= _TINY * widths[0])
    return float((rss + np.maximum(worst - rss, 0.0) * share)[notable - 1 :].max())


def worst_case_share(chain: AnyChain, terms: Terms) -> float:
    """How far the modified RSS lies from the RSS towards the worst case, from 0 to 1."""
    worst, rss = spread("worst_case", terms), chain.t * math.sqrt(spread("statistical", terms))
    return max(_modified_rss(chain.t, terms) - rss, 0.0) / (worst - rss) if worst > rss else 1.0


def growth(link: Link, temperature: float) -> float:
    """How much longer a link's nominal is at an operating temperature. Angles stay as they are."""
    if link.unit == "deg":
        return 0.0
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
