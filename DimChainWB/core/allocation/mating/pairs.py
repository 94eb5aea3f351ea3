"""Which links of some chains are a shaft in a bore."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286
from DimChainWB.core.standards.steps import SIZE_NOISE

_SAME_RATIO = 1e-3  # a formula's ratios are numerical slopes
_MOST_DRAWN_IN = 0.1  # of the size


@dataclass(frozen=True)
class Pair:
    """Two links by name. `guessed` means that nothing but their directions tells them apart."""

    bore: str
    shaft: str
    guessed: bool = False

    def basis_part(self, basis: str) -> tuple[str, str]:
        """Its name, and the letter that it should have."""
        return (self.bore, "H") if basis == "hole" else (self.shaft, "h")


def mating_pairs(chains: Iterable[AnyChain]) -> list[Pair]:
    """An inner and an outer size of one nominal, with opposite ratios in some chain."""
    found: dict[frozenset[str], Pair] = {}
    for chain in chains:
        for pair in _pairs_in(chain):
            found.setdefault(frozenset((pair.bore, pair.shaft)), pair)
    return list(found.values())


def basis_letters(chains: Iterable[AnyChain], basis: str | None) -> dict[str, str]:
    """The links that a basis gives H or h, with that letter."""
    return dict(pair.basis_part(basis) for pair in mating_pairs(chains)) if basis else {}


def interference(bore: Link, shaft: Link) -> float:
    """The greatest; negative if they always have play."""
    return shaft.nominal + shaft.zone[0] - bore.nominal - bore.zone[1]


def grade_of(link: Link) -> int | None:
    return None if link.fit is None or not is_class(link.fit) else iso286.split_class(link.fit)[1]


def letter_of(link: Link) -> str | None:
    return None if link.fit is None or not is_class(link.fit) else iso286.split_class(link.fit)[0]


def is_class(fit: str) -> bool:
    """As against a general tolerance or a bearing's, which have no letter and no grade."""
    letter = fit.rstrip("0123456789")
    return letter != fit and letter in iso286.LETTERS


def _pairs_in(chain: AnyChain) -> Iterator[Pair]:
    if len(chain.links) == 2:
        yield from _lone_pair(chain)
        return
    bores, shafts = (
        [place for place, link in enumerate(chain.links) if _kind(link) == kind]
        for kind in ("internal", "external")
    )
    links = chain.links
    alike = [(b, s) for b in bores for s in shafts if _same_size(links[b], links[s])]
    if not alike:
        return
    ratios = [ratio for _, ratio in chain.terms]
    alike.sort(key=lambda places: abs(places[0] - places[1]))  # neighbours in the loop mate
    taken: set[int] = set()
    for bore, shaft in alike:
        if taken.isdisjoint((bore, shaft)) and _cancel(ratios[bore], ratios[shaft]):
            taken |= {bore, shaft}
            yield Pair(links[bore].name, links[shaft].name)
    # A pin between two holes counts whole, and each hole by half.
    left = [(b, s) for b, s in alike if taken.isdisjoint((b, s)) and ratios[b] * ratios[s] < 0]
    for bore, shaft in left:
        all_bores = sum(ratios[b] for b, s in left if s == shaft)
        if _cancel(all_bores, sum(ratios[s] for b, s in left if b == bore)):
            yield Pair(links[bore].name, links[shaft].name)


def _lone_pair(chain: AnyChain) -> Iterator[Pair]:
    """Two links alone are a fit even if their kinds are not given."""
    is_fit = _same_size(*chain.links) or _is_drawn_in(*chain.links)
    if not is_fit or not _cancel(*(ratio for _, ratio in chain.terms)):
        return
    rising, falling = (link for link, _ in sorted(chain.terms, key=lambda term: -term[1]))
    for bore, shaft in ((rising, falling), (falling, rising)):
        if _kind(bore) in ("internal", "any") and _kind(shaft) in ("external", "any"):
            yield Pair(bore.name, shaft.name, guessed=_kind(bore) == _kind(shaft))
            return


def _kind(link: Link) -> str:
    """For a link of kind "any", what its fixed class or its allowed letters say."""
    if link.kind != "any":
        return link.kind
    own = letter_of(link) if link.fixed else None
    capitals = {letter.isupper() for letter in ([own] if own else link.allowed_letters)}
    return "any" if len(capitals) > 1 else "internal" if capitals.pop() else "external"


def _same_size(one: Link, other: Link) -> bool:
    takes_classes = one.takes_classes and other.takes_classes
    return takes_classes and abs(one.nominal - other.nominal) <= SIZE_NOISE


def _is_drawn_in(one: Link, other: Link) -> bool:
    """A fit whose clearance is in the nominals, such as 8 in 8.08."""
    return (
        {_kind(one), _kind(other)} == {"internal", "external"}
        and one.takes_classes
        and other.takes_classes
        and math.isclose(one.nominal, other.nominal, rel_tol=_MOST_DRAWN_IN)
    )


def _cancel(one: float, other: float) -> bool:
    return one != 0 and math.isclose(one, -other, rel_tol=_SAME_RATIO)
