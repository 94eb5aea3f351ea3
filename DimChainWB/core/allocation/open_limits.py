"""Chains with one limit: nothing keeps their tolerances from growing on the other side."""

from __future__ import annotations

from collections.abc import Iterator

from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.free_links import split_free_from_settled
from DimChainWB.core.link import Link
from DimChainWB.core.notation import format_length
from DimChainWB.core.pricing import table_size
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

_COARSEST_GRADE_OF_FITS = 11


def open_limit_notes(result: Allocation) -> Iterator[str]:
    """What the missing limit came to, for each chain that has one."""
    for chain in filter(_has_one_limit, result.chains):
        check = result.checks[chain.name]
        if chain.maximum is None:
            size = format_length(check.maximum, decimals=4)
            yield tr("{name}: It has no maximum, and comes to {size}.", name=chain.name, size=size)
        else:
            size = format_length(check.minimum, decimals=4)
            yield tr("{name}: It has no minimum, and comes to {size}.", name=chain.name, size=size)


def unchecked_coarse_links(result: Allocation, name: str) -> list[Link]:
    """The links of a chain that were given more than IT11, and that no two limits hold in check."""
    chain = next(chain for chain in result.chains if chain.name == name)
    if not (result.ok and _has_one_limit(chain)):
        return []
    closed = [c for c in result.chains if c.minimum is not None and c.maximum is not None]
    checked = {link.name for other in closed for link in other.links}
    groups, _ = split_free_from_settled(result.links)
    loose = {x.name for g in groups if checked.isdisjoint(x.name for x in g) for x in g}
    return [
        link
        for link in chain.links
        if link.name in loose
        and link.takes_classes
        and link.tolerance
        > iso286.standard_tolerance(table_size(link), _COARSEST_GRADE_OF_FITS) + NOISE
    ]


def _has_one_limit(chain: AnyChain) -> bool:
    return (chain.minimum is None) != (chain.maximum is None)
