"""What shims, fitting and selective assembly share. All three reckon with the worst case."""

from __future__ import annotations

import math
from collections.abc import Iterable

from DimChainWB.core.analysis import linear
from DimChainWB.core.analysis.scatter.convolution import Distribution
from DimChainWB.core.arrays import rounded_down, rounded_up
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.i18n import tr


def require_linear(chain: object) -> None:
    if not isinstance(chain, Chain):
        raise DimChainError(tr("Only a linear chain can be closed at assembly."))


def window(chain: Chain) -> tuple[float, float]:
    """Where the closing link must lie at assembly, to hold at every temperature."""
    shifts = linear.thermal_shifts(chain, chain.terms).values()
    low, high = chain.limits
    low, high = low - min(shifts), high - max(shifts)
    if not 0 < high - low < math.inf:
        raise DimChainError(
            tr("Closing it at assembly needs a minimum and a maximum with room between.")
        )
    return low, high


def split_off(chain: Chain, name: str | None) -> tuple[Link, float, linear.Terms]:
    """The link that is adjusted (by default the compensator), its ratio, and the other terms."""
    for link, ratio in chain.terms:
        if link.name == name or (name is None and link.compensator):
            return link, ratio, [term for term in chain.terms if term[0] is not link]
    raise DimChainError(tr("Name one of its links to adjust, or mark one as the compensator."))


def extent(terms: Iterable[tuple[Link, float]]) -> tuple[float, float]:
    """The least and the greatest sum."""
    ends = [sorted(ratio * (link.nominal + end) for end in link.zone) for link, ratio in terms]
    return math.fsum(end[0] for end in ends), math.fsum(end[1] for end in ends)


def scatter(terms: linear.Terms) -> Distribution:
    means = (ratio * (link.nominal + linear.centre("statistical", link)) for link, ratio in terms)
    return Distribution(terms, math.fsum(means))


def resized(link: Link, least: float, greatest: float) -> Link:
    """The link with a zone from one size to another, rounded outwards to whole micrometres."""
    if link.nominal and least <= 0:
        raise DimChainError(
            tr(
                "{name} would have to be {size:.4g} mm. Make room for it to be thicker.",
                name=link.name,
                size=least,
            )
        )
    return link.with_tolerance(
        upper=rounded_up(greatest - link.nominal), lower=rounded_down(least - link.nominal)
    )
