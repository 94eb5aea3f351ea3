"""A plain class on another nominal, in place of a compensator's non-standard deviations."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from DimChainWB.core.allocation.model.compensator import plain_classes
from DimChainWB.core.analysis.verification import verify_limits
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import links_by_name
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.free_links import split_free_from_settled
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286

_MOST_TRIES, _MOST_TRIES_ON_A_FUNCTION = 60, 6
_MOST_NEIGHBOURS = 3  # moves in one chain; every choice among them is checked
Moves = Mapping[str, Link]


def moved_nominals(
    chains: Sequence[AnyChain], stop: Callable[[], bool] = lambda: False
) -> dict[str, Link]:
    """For chains that hold. They still do after any of these moves; copies move together."""
    links = links_by_name(chains)
    if not any(link.compensator and not link.fit for link in links.values()):
        return {}
    made: list[Moves] = []
    for group in split_free_from_settled(links)[0]:
        if group[0].fit or not any(link.compensator for link in group):
            continue
        own = [c for c in chains if any(link in c.links for link in group)]
        if any(chain.remedy for chain in own):  # it is closed at assembly, not by a plain class
            continue
        names = {link.name for chain in own for link in chain.links}
        neighbours = [move for move in made if not names.isdisjoint(move)]
        if len(neighbours) <= _MOST_NEIGHBOURS and (
            move := _first_that_holds(group, own, neighbours, stop)
        ):
            made.append(move)
    return {name: link for move in made for name, link in move.items()}


def _first_that_holds(
    group: Sequence[Link],
    chains: Sequence[AnyChain],
    neighbours: Sequence[Moves],
    stop: Callable[[], bool],
) -> Moves | None:
    if len({link.nominal for link in group}) > 1:
        return None
    most = _MOST_TRIES if all(chain.is_linear for chain in chains) else _MOST_TRIES_ON_A_FUNCTION
    for nominal, fit in itertools.islice(candidates(group[0]), most):
        if stop():
            break
        move = {x.name: replace(x, nominal=nominal, fit=fit, upper=None, lower=None) for x in group}
        choices = itertools.product(*(({}, other) for other in neighbours))
        if all(_holds(chain, [move, *others]) for others in choices for chain in chains):
            return move
    return None


def _holds(chain: AnyChain, moves: Sequence[Moves]) -> bool:
    try:
        return verify_limits(chain.with_links({n: x for m in moves for n, x in m.items()})).ok
    except DimChainError:
        return False


def candidates(link: Link) -> Iterator[tuple[float, str]]:
    """Plain classes whose zone lies within the link's: the widest first, then the roundest nominal.

    >>> next(candidates(Link("shim", 2, upper=0.3, lower=0.275, kind="external")))
    (2.3, 'h9')
    """
    top, bottom = (link.nominal + end for end in link.zone)
    if not link.takes_classes or bottom <= 0 or top > iso286.LARGEST_SIZE:
        return
    for grade in range(link.allowed_grades[1], link.allowed_grades[0] - 1, -1):
        # The moved nominal may lie in another size step than the zone's middle.
        sizes = (top + bottom) / 2, top, bottom
        classes = dict.fromkeys(each for size in sizes for each in plain_classes(link, size, grade))
        yield from dict.fromkeys(
            (nominal, fit)
            for decimals in range(4)
            for fit, high, low in classes
            for nominal in [round((top - high + bottom - low) / 2, decimals)]
            if bottom - low - NOISE <= nominal <= top - high + NOISE
            and (fit, high, low) in plain_classes(link, nominal, grade)
        )
