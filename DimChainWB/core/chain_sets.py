"""Several chains taken together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import fields

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.i18n import tr

MOST_LINKS = 5000


def checked_chains(chains: AnyChain | Iterable[AnyChain]) -> list[AnyChain]:
    listed = list(chains) if isinstance(chains, Iterable) else [chains]
    if not listed or not all(isinstance(chain, AnyChain) for chain in listed):
        raise DimChainError(tr("Give a list of at least one Chain."))
    name, uses = Counter(chain.name for chain in listed).most_common(1)[0]
    if uses > 1:
        raise DimChainError(tr("{name}: Two chains have this name. Rename one.", name=name))
    require_few_links(len({link.name for chain in listed for link in chain.links}))
    return listed


def require_few_links(count: int) -> None:
    if count > MOST_LINKS:
        raise DimChainError(
            tr(
                "{count} links are more than the {most} that one allocation takes. "
                "Allocate the machine in parts.",
                count=count,
                most=MOST_LINKS,
            )
        )


def links_by_name(chains: Iterable[AnyChain]) -> dict[str, Link]:
    """Every link once: a name shared between chains is one link, so it must agree with itself."""
    links: dict[str, Link] = {}
    for chain in chains:
        for link in chain.links:
            first = links.setdefault(link.name, link)
            if first is not link and (field := _first_difference(first, link)):
                raise DimChainError(
                    tr(
                        "{name}: Its {field} in chain {chain} differs from that in another chain, "
                        "but one name is one size. Make them equal, or rename one.",
                        name=link.name,
                        field=field,
                        chain=chain.name,
                    )
                )
    return links


def _first_difference(one: Link, other: Link) -> str | None:
    for field in fields(Link):
        a, b = getattr(one, field.name), getattr(other, field.name)
        if a != b and not (isinstance(a, float) and isinstance(b, float) and abs(a - b) <= NOISE):
            return field.name
    return None
