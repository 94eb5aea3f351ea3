"""Selective assembly: parts are sorted by size, and only those of one group go together."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from numbers import Integral

import numpy as np

from DimChainWB.core.analysis import linear
from DimChainWB.core.arrays import MICROMETRE, NOISE, Floats, rounded_down, rounded_up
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
        _require_few(min(counts) - 1)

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
            least, greatest = extent(
                (_as_group(link, *zones[link.name]) if link.name in zones else link, ratio)
                for link, ratio in chain.terms
            )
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
    """The chain with `links` sorted; that is its `remedy`.

    By default they are all of a nominal above 0 that are not fixed, as bought parts are.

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
        names = (
            [x.name for x in chain.links if x.nominal and not x.fixed] if links is None else links
        )
        bought = [x.name for x in chain.links if x.fixed and x.nominal and links is None]
        if not names:
            raise DimChainError(tr("Every link is fixed or bought. Name those to be sorted."))
        if groups is not None:
            _require_few(groups)
            return replace(chain, remedy=_equal_groups(chain, names, int(groups)))
        widest = max(_named(chain, name).tolerance for name in names)
        for count in range(1, min(MOST_GROUPS, max(int(widest / MICROMETRE + 1e-6), 1)) + 1):
            sorting = _equal_groups(chain, names, count)
            if _miss(chain, sorting, window(chain)) <= NOISE:
                return replace(chain, remedy=sorting)
        text = tr(
            "No number of groups makes it hold. Groups match only if the increasing and the "
            "decreasing tolerances have equal sums, and the middle lies between the limits."
        )
        unsorted = tr("Bought parts are sorted only if you ask: {names}.", names=", ".join(bought))
        raise DimChainError(f"{text} {unsorted}" if bought else text)


def _require_few(groups: object) -> None:
    if not isinstance(groups, Integral) or not 1 <= int(groups) <= MOST_GROUPS:
        raise DimChainError(tr("Give from 1 to {most} groups.", most=MOST_GROUPS))


def _equal_groups(chain: Chain, names: Sequence[str], count: int) -> Sorting:
    """As equal as whole micrometres allow, rounded the way that suits the chain best."""
    ratios = {link.name: ratio for link, ratio in chain.terms}
    # A link with less than a micrometre for each group is left unsorted.
    names = [
        n for n in names if count == 1 or _named(chain, n).tolerance > count * MICROMETRE - NOISE
    ]
    if not names:
        raise DimChainError(tr("The groups would be under a micrometre wide. Use fewer."))

    def bounds(name: str, lean: float) -> list[float]:
        upper, lower = _named(chain, name).zone
        inner = np.linspace(lower, upper, count + 1)[1:-1] + lean * np.sign(ratios[name])
        first, last = rounded_down(lower), rounded_up(upper)
        return [first, *(np.clip(inner.round(3), first, last) + 0.0).tolist(), last]

    leans = (0.0, 0.499 * MICROMETRE, -0.499 * MICROMETRE)
    tried = [Sorting({name: bounds(name, lean) for name in names}) for lean in leans]
    shifts = linear.thermal_shifts(chain, chain.terms).values()
    limits = chain.limits[0] - min(shifts), chain.limits[1] - max(shifts)
    return min(tried, key=lambda sorting: round(_miss(chain, sorting, limits), 9))


def _miss(chain: Chain, sorting: Sorting, limits: tuple[float, float]) -> float:
    least, greatest = sorting.closing_limits(chain)
    return max(limits[0] - least, greatest - limits[1], 0.0)


def _named(chain: Chain, name: str) -> Link:
    for link in chain.links:
        if link.name == name:
            return link
    raise DimChainError(tr("It has no link {name} to sort.", name=name))


def _as_group(link: Link, lower: float, upper: float) -> Link:
    """A bound may be rounded past the link's own limit, where there are no parts."""
    most, least = link.zone
    upper, lower = (min(max(end, least), most) for end in (upper, lower))
    return Link(link.name, link.nominal, upper=upper, lower=lower, unit=link.unit)


def _group_shares(link: Link, bounds: Sequence[float]) -> Floats:
    """Of the parts that pass inspection."""
    if not link.tolerance:
        return np.full(len(bounds) - 1, 1 / (len(bounds) - 1))
    edges = (np.array(bounds) - link.middle) / (link.tolerance / 2)
    edges[0] -= 1e-9
    shares = np.diff(link.shape.cdf(edges))
    return shares / shares.sum()
