"""Adjustment: the assembly is measured, and one shim of a set is chosen to close it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from DimChainWB.core.arrays import MICROMETRE, NOISE, Floats, rounded_down, rounded_up
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError, about, finite
from DimChainWB.core.remedies.common import (
    extent,
    require_linear,
    resized,
    scatter,
    split_off,
    window,
)
from DimChainWB.i18n import tr

MOST_SHIMS = 200


@dataclass(frozen=True)
class Shims:
    """The set that stands in for the link called `link`; each size is made to ± tolerance / 2."""

    link: str
    sizes: Sequence[float]
    tolerance: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "sizes", tuple(sorted(finite(s, tr("size")) for s in self.sizes)))
        if not self.sizes or finite(self.tolerance, tr("tolerance")) < 0:
            raise DimChainError(
                tr("A shim set needs at least one size, and a tolerance of 0 or more.")
            )
        _require_few(len(self.sizes))

    def choose(self, chain: Chain, without_shim: float) -> float:
        """The size to fit, given the closing link as it would be with a shim of size 0."""
        _, ratio, _ = split_off(chain, self.link)
        centre = sum(window(chain)) / 2
        return min(self.sizes, key=lambda size: abs(without_shim + ratio * size - centre))

    def shares(self, chain: Chain) -> list[float]:
        """How often each size is needed."""
        _, ratio, others = split_off(chain, self.link)
        distribution = scatter(others)
        below = [distribution.below(bound) for bound in np.sort(self._changeovers(chain))]
        shares: list[float] = np.diff([0.0, *below, 1.0]).tolist()
        return shares[::-1] if ratio > 0 else shares

    def closing_limits(self, chain: Chain) -> tuple[float, float]:
        _, ratio, others = split_off(chain, self.link)
        least, greatest = extent(others)
        bounds = np.clip([least, *np.sort(self._changeovers(chain)), greatest], least, greatest)
        added = np.sort(ratio * np.array(self.sizes))[::-1]
        used = np.diff(bounds) > 0
        used[np.abs(least + added - sum(window(chain)) / 2).argmin()] = True
        half = abs(ratio) * self.tolerance / 2
        return (bounds[:-1] + added)[used].min() - half, (bounds[1:] + added)[used].max() + half

    def _changeovers(self, chain: Chain) -> Floats:
        """The measured values at which one size gives way to the next."""
        sizes = np.array(self.sizes)
        return (
            sum(window(chain)) / 2 - split_off(chain, self.link)[1] * (sizes[1:] + sizes[:-1]) / 2
        )


def _require_few(count: float) -> None:
    if count > MOST_SHIMS:
        raise DimChainError(
            tr("That takes more than {most} shims. Use a wider step, or fitting.", most=MOST_SHIMS)
        )


def shim_set(chain: Chain, link: str | None = None, *, tolerance: float = 0.02) -> Chain:
    """The chain closed by the fewest shims in place of `link`; they are its `remedy`.

    The step between sizes, plus a shim's own `tolerance`, fits within the closing tolerance.
    The link's zone becomes that of the whole set.

    >>> stack = Link("stack", 50, upper=0.25, lower=-0.25)
    >>> chain = Chain("gap", [(stack, -1), (Link("shim", 2), 1)], minimum=-48.1, maximum=-47.9)
    >>> shim_set(chain, "shim").remedy.sizes
    (1.82, 2.0, 2.18)
    """
    require_linear(chain)
    with about(chain.name):
        shim, ratio, others = split_off(chain, link)
        low, high = window(chain)
        reach = (high - low) / abs(ratio) - finite(tolerance, tr("tolerance"))
        thinnest, thickest = sorted(((low + high) / 2 - end) / ratio for end in extent(others))
        if reach < MICROMETRE - NOISE or (thickest - thinnest) / reach > MOST_SHIMS:
            raise DimChainError(
                tr("The shims' own tolerance leaves too small a step. Make them closer.")
            )
        sizes = _round_sizes(thinnest, thickest, reach)
        whole_set = resized(shim, sizes[0] - tolerance / 2, sizes[-1] + tolerance / 2)
        return replace(
            chain.with_links({shim.name: whole_set}), remedy=Shims(shim.name, sizes, tolerance)
        )


def _round_sizes(thinnest: float, thickest: float, reach: float) -> list[float]:
    """The fewest evenly spaced sizes, in hundredths or else in whole micrometres, that leave every
    need within reach / 2."""
    count = max(math.ceil((thickest - thinnest) / reach - 1e-9), 1)
    while True:
        _require_few(count)
        for decimals in (2, 3):
            step = math.floor(reach * 10**decimals + 1e-6) / 10**decimals
            first = round((thinnest + thickest - (count - 1) * step) / 2, decimals)
            sizes = [round(first + number * step, decimals) for number in range(count)]
            is_covered = max(sizes[0] - thinnest, thickest - sizes[-1]) <= reach / 2 + NOISE / 10
            if is_covered and (step or count == 1):
                return sizes
        count += 1


@dataclass(frozen=True)
class ShimPack:
    """One `fixed` shim, and up to `count` equal ones of `thickness` stacked on it."""

    fixed: float
    count: int
    thickness: float


def shim_pack(least: float, greatest: float, closing_tolerance: float) -> ShimPack:
    """A pack of equal shims that makes up any size from `least` to `greatest`.

    The count is the range over the closing tolerance, plus one, rounded up.

    >>> shim_pack(0.1, 1.68, 0.2)
    ShimPack(fixed=0.1, count=9, thickness=0.18)
    """
    span = finite(greatest, tr("size")) - finite(least, tr("size"))
    if least < 0 or span <= 0 or finite(closing_tolerance, tr("tolerance")) <= 0:
        raise DimChainError(tr("Give a least size, a greater one, and a tolerance above 0."))
    span, thickest = greatest - rounded_down(least), rounded_down(closing_tolerance)
    _require_few(span / thickest + 1 if thickest else math.inf)
    count = max(math.ceil(span / closing_tolerance + 1 - 1e-9), math.ceil(span / thickest - 1e-9))
    hundredths = math.ceil(span / count * 100 - 1e-9) / 100
    thickness = hundredths if hundredths <= closing_tolerance else rounded_up(span / count)
    return ShimPack(rounded_down(least), count, thickness)
