"""Selective assembly: parts are sorted by size, and only those of one group go together."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from numbers import Integral

import numpy as np

from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError, about, finite
from DimChainWB.core.link import Link
from DimChainWB.core.remedies.common import extent, require_linear, window
from DimChainWB.i18n import tr

MOST_GROUPS = 50


@dataclass(frozen=True)
class Group:
    """The lower and upper deviation of each sorted link, and the closing link that they give."""

    zones: dict[str, tuple[float, float]]
    minimum: float
    maximum: float


@dataclass(frozen=True)
class Sorting:
    """For each sorted link, the deviations that bound its groups, in rising order."""

    bounds: Mapping[str, Sequence[float]]

    def __post_init__(self) -> None:
        bounds = {
            n: tuple(finite(b, tr("deviation")) for b in own) for n, own in self.bounds.items()
        }
        object.__setattr__(self, "bounds", bounds)
        counts = {len(own) for own in bounds.values()}
        if (
            len(counts) != 1
            or min(counts) < 2
            or any(a > b for own in bounds.values() for a, b in pairwise(own))
        ):
            raise DimChainError(tr("Give each sorted link the same number of rising group bounds."))

    def groups(self, chain: Chain) -> list[Group]:
        """The table of group limits."""
        for name, own in self.bounds.items():
            link = _named(chain, name)
            if own[0] > link.zone[1] + NOISE or own[-1] < link.zone[0] - NOISE:
                raise DimChainError(
                    tr("The groups of {name} do not cover its tolerance. Sort it again.", name=name)
                )
        groups = []
        for pairs in zip(*map(pairwise, self.bounds.values()), strict=True):
            zones = dict(zip(self.bounds, pairs, strict=True))
            links = {n: _as_group(_named(chain, n), *zone) for n, zone in zones.items()}
            least, greatest = extent(chain.with_links(links).terms)
            groups.append(Group(zones, round(least, 12), round(greatest, 12)))
        return groups

    def unmatched(self, chain: Chain, batch: int | None = None) -> float:
        """The expected share of parts that find no partners, in the long run or in a batch."""
        shares = np.array([_group_shares(_named(chain, n), own) for n, own in self.bounds.items()])
        if batch is None:
            return max(1 - float(shares.min(axis=0).sum()), 0.0)
        counts = np.random.default_rng(0).multinomial(batch, shares, size=(4000, len(shares)))
        return 1 - float(counts.min(axis=1).sum(axis=1).mean()) / batch

    def closing_limits(self, chain: Chain) -> tuple[float, float]:
        groups = self.groups(chain)
        return min(group.minimum for group in groups), max(group.maximum for group in groups)


def selective_assembly(
    chain: Chain,
    groups: int | Mapping[str, Sequence[float]] | None = None,
    *,
    links: Sequence[str] | None = None,
) -> Chain:
    """The chain with `links` (by default all of a nominal above 0) sorted; that is its `remedy`.

    `groups` is their number, or each link's bounds; by default the fewest equal groups that hold.

    >>> bore, pin = Link("bore", 20, upper=0.03, lower=0), Link("pin", 20, upper=0.02, lower=-0.01)
    >>> sorted_chain = selective_assembly(Chain("play", [(bore, 1), (pin, -1)], 0, 0.02))
    >>> sorted_chain.remedy.bounds["pin"], verify(sorted_chain).ok
    ((-0.01, 0.0, 0.01, 0.02), True)
    """
    require_linear(chain)
    with about(chain.name):
        if isinstance(groups, Mapping):
            return replace(chain, remedy=Sorting(groups))
        names = [link.name for link in chain.links if link.nominal] if links is None else links

        def equal(count: int) -> Sorting:
            zones = {name: _named(chain, name).zone for name in names}
            return Sorting(
                {
                    n: np.linspace(lo, up, count + 1).round(12).tolist()
                    for n, (up, lo) in zones.items()
                }
            )

        if groups is not None:
            if not isinstance(groups, Integral) or not 1 <= int(groups) <= MOST_GROUPS:
                raise DimChainError(tr("Give from 1 to {most} groups.", most=MOST_GROUPS))
            return replace(chain, remedy=equal(int(groups)))
        low, high = window(chain)
        for sorting in map(equal, range(1, MOST_GROUPS + 1)):
            least, greatest = sorting.closing_limits(chain)
            if low - NOISE <= least and greatest <= high + NOISE:
                return replace(chain, remedy=sorting)
        raise DimChainError(
            tr(
                "No number of groups makes it hold. Groups match only if the increasing and the "
                "decreasing tolerances have equal sums, and the middle lies between the limits."
            )
        )


def _named(chain: Chain, name: str) -> Link:
    for link in chain.links:
        if link.name == name:
            return link
    raise DimChainError(tr("It has no link {name} to sort.", name=name))


def _as_group(link: Link, lower: float, upper: float) -> Link:
    return Link(link.name, link.nominal, upper=upper, lower=lower)


def _group_shares(link: Link, bounds: Sequence[float]) -> Floats:
    """Of the parts that pass inspection."""
    if not link.tolerance:
        return np.full(len(bounds) - 1, 1 / (len(bounds) - 1))
    edges = (np.array(bounds) - link.middle) / (link.tolerance / 2)
    edges[0] -= 1e-9
    shares = np.diff(link.shape.cdf(edges))
    return shares / shares.sum()
