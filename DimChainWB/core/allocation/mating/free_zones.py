"""A basis for free tolerances: the basis part's zone starts at its nominal, like H or h."""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.core.allocation.mating.pairs import Pair
from DimChainWB.core.analysis.verification import verify_limits
from DimChainWB.core.chain import Chain
from DimChainWB.core.link import Link
from DimChainWB.groups import connected_groups


def offset_from_basis(link: Link, basis: str) -> float:
    upper, lower = link.zone
    return lower if basis == "hole" else upper


def moved_onto_basis(
    chosen: Sequence[Link],
    chains: Sequence[Chain],
    groups: Sequence[tuple[Link, ...]],
    pairs: Sequence[Pair],
    basis: str,
) -> list[Link]:
    """Move mates together, which leaves their fit as it is, wherever the chains then still hold."""
    links = {link.name: link for link in chosen}
    movable = [pair for pair in pairs if pair.bore in links and pair.shaft in links]
    ties = [[link.name for link in group] for group in groups]
    together = connected_groups(links, ties + [[pair.bore, pair.shaft] for pair in movable])
    for pair in reversed(movable):
        part = pair.basis_part(basis)[0]
        shift = offset_from_basis(links[part], basis)
        names = next(names for names in together if part in names)
        zones = {name: [round(end - shift, 12) + 0.0 for end in links[name].zone] for name in names}
        moved = links | {
            name: links[name].with_tolerance(upper=upper, lower=lower)
            for name, (upper, lower) in zones.items()
        }
        if all(verify_limits(chain.with_links(moved)).ok for chain in chains):
            links = moved
    return list(links.values())
