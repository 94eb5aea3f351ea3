"""Fitting: one part is made with stock, and machined at assembly until the chain closes."""

from __future__ import annotations

from dataclasses import dataclass, replace

from DimChainWB.core.arrays import NOISE, rounded_down, rounded_up
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError, about, finite
from DimChainWB.core.link import Link
from DimChainWB.core.remedies.common import (
    extent,
    require_linear,
    resized,
    scatter,
    split_off,
    window,
)
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Fitting:
    """At most `most_to_remove` comes off the link called `link`, to within `accuracy`.

    With an `allowance`, at least that much comes off in every assembly. `in_bore` says that
    removal enlarges the link, even if its kind is not "internal".
    """

    link: str
    most_to_remove: float
    accuracy: float = 0.0
    allowance: float = 0.0
    in_bore: bool = False

    def __post_init__(self) -> None:
        sizes = finite(self.most_to_remove, tr("size")), finite(self.allowance, tr("allowance"))
        if min(*sizes, finite(self.accuracy, tr("accuracy"))) < 0:
            raise DimChainError(tr("The stock and the accuracy of fitting cannot be negative."))

    def share_fitted(self, chain: Chain) -> float:
        """The share of assemblies that need any fitting."""
        if self.allowance:
            return 1.0
        low, high = window(chain)
        distribution = scatter(chain.terms)
        return distribution.below(low) + distribution.above(high)

    def closing_limits(self, chain: Chain) -> tuple[float, float]:
        link, ratio, _ = split_off(chain, self.link)
        (low, high), (least, greatest) = window(chain), extent(chain.terms)
        lowers = (ratio > 0) != (self.in_bore or link.kind == "internal")
        if self.allowance:
            way = abs(ratio) * (-1 if lowers else 1)
            taken = way * self.allowance, way * (self.allowance + self.accuracy)
            least, greatest = least + min(taken), greatest + max(taken)
        gain = abs(ratio) * max(self.most_to_remove - self.allowance - self.accuracy, 0.0)
        error = abs(ratio) * self.accuracy
        if lowers:
            return (
                (min(least, high - error), max(greatest - gain, high))
                if greatest > high
                else (least, greatest)
            )
        return (
            (min(least + gain, low), max(greatest, low + error))
            if least < low
            else (least, greatest)
        )


def fitting(
    chain: Chain, link: str | None = None, *, accuracy: float = 0.0, allowance: float = 0.0
) -> Chain:
    """The chain with `link`'s zone placed so that removing material always closes it.

    Removal shortens the link, unless its kind or class is a bore's. The plan is the `remedy`.
    `allowance` is the least stock, for a face that is to be cleaned up in every assembly.

    >>> stack = Link("stack", 50, upper=0.25, lower=-0.25)
    >>> ring = Link("ring", 2, upper=0, lower=-0.1)
    >>> fitted = fitting(Chain("gap", [(stack, -1), (ring, 1)], -48.1, -47.9), "ring")
    >>> fitted.links[1].zone, fitted.remedy.most_to_remove
    ((0.25, 0.15), 0.4)
    """
    require_linear(chain)
    with about(chain.name):
        part, ratio, _ = split_off(chain, link)
        (low, high), (least, greatest) = window(chain), extent(chain.terms)
        if abs(ratio) * finite(accuracy, tr("accuracy")) > high - low:
            raise DimChainError(
                tr("Fitting is less accurate than the closing tolerance. Fit more closely.")
            )
        stock = Fitting(part.name, 0.0, accuracy, allowance).allowance
        stock += accuracy * bool(stock)  # the least cut is not exact either
        grows = is_bore(part)
        lowers = (ratio > 0) != grows
        move = (low - least if lowers else high - greatest) / ratio + (-stock if grows else stock)
        # The end with the least stock is rounded towards more; the width stays, or shrinks.
        upper, lower = (end + move for end in part.zone)
        width = rounded_down(part.tolerance) or rounded_up(part.tolerance)
        lower = rounded_down(upper) - width if grows else rounded_up(lower)
        sizes = part.nominal + lower, part.nominal + lower + width
        placed = chain.with_links({part.name: resized(part, *sizes)})

        least, greatest = extent(placed.terms)
        excess = (greatest - high if lowers else low - least) / abs(ratio)
        most = rounded_up(max(excess, stock) + accuracy if stock or excess > NOISE else 0.0)
        resized(part, sizes[0] - most * (not grows), sizes[1])  # some must be left of it
        return replace(placed, remedy=Fitting(part.name, most, accuracy, allowance, grows))


def is_bore(link: Link) -> bool:
    return link.kind == "internal" or (link.kind == "any" and (link.fit or "")[:1].isupper())
