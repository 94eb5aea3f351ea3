"""Chains with one limit: nothing keeps their tolerances from growing on the other side."""

from __future__ import annotations

from collections.abc import Iterator

from DimChainWB.core.allocation.mating.pairs import interference, mating_pairs
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.free_links import split_free_from_settled
from DimChainWB.core.link import Link
from DimChainWB.core.notation import format_length
from DimChainWB.core.pricing import table_size
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

_COARSEST_GRADE, _COARSEST_TIGHT_GRADE = 11, 8  # as in H11/c11 and H8/u8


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
    """The links of a chain that are coarser than in any usual fit, and that no two limits hold
    in check."""
    chain = next(chain for chain in result.chains if chain.name == name)
    if not (result.ok and _has_one_limit(chain)):
        return []
    closed = [c for c in result.chains if c.minimum is not None and c.maximum is not None]
    checked = {link.name for other in closed for link in other.links}
    groups, _ = split_free_from_settled(result.links)
    loose = {x.name for g in groups if checked.isdisjoint(x.name for x in g) for x in g}
    tight = _in_tight_fits(chain)
    return [
        link
        for link in chain.links
        if link.name in loose
        and link.takes_classes
        and _is_coarser(link, _COARSEST_TIGHT_GRADE if link.name in tight else _COARSEST_GRADE)
    ]


def _is_coarser(link: Link, grade: int) -> bool:
    return link.tolerance > iso286.standard_tolerance(table_size(link), grade) + NOISE


def _in_tight_fits(chain: AnyChain) -> set[str]:
    """The names of the shafts and bores that can interfere."""
    links = {link.name: link for link in chain.links}
    return {
        name
        for pair in mating_pairs([chain])
        if not pair.guessed and interference(links[pair.bore], links[pair.shaft]) > NOISE
        for name in (pair.bore, pair.shaft)
    }


def _has_one_limit(chain: AnyChain) -> bool:
    return (chain.minimum is None) != (chain.maximum is None)
