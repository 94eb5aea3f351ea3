"""The three ways to close a chain at assembly, worked out side by side at an economic grade."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from DimChainWB.core.allocation.allocate import allocate
from DimChainWB.core.allocation.mating.notes import on_the_letter
from DimChainWB.core.allocation.mating.pairs import basis_letters
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.allocation.settings import BASES
from DimChainWB.core.analysis.linear import Terms
from DimChainWB.core.analysis.verification import verify
from DimChainWB.core.arrays import MICROMETRE, NOISE, rounded_down
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import checked_chains, links_by_name
from DimChainWB.core.errors import DimChainError, about, one_of
from DimChainWB.core.free_links import split_free_from_settled, tolerance_range
from DimChainWB.core.geometric import FramedChain
from DimChainWB.core.link import Link, checked_grades
from DimChainWB.core.pricing import total_cost
from DimChainWB.core.remedies.common import extent, require_linear, resized, split_off, window
from DimChainWB.core.remedies.fitting import fitting, is_bore
from DimChainWB.core.remedies.selective import MOST_GROUPS, Sorting, selective_assembly
from DimChainWB.core.remedies.shims import shim_set
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Alternative:
    """A `result` that can be applied like any other, or the `problem` that rules it out.

    The result's cost is that of making the parts, without the work at assembly.
    """

    result: Allocation | None
    problem: str = ""


def alternatives(
    chains: AnyChain | Iterable[AnyChain],
    name: str,
    link: str | None = None,
    *,
    grade: int = 11,
    shim_tolerance: float = 0.02,
    allowance: float = 0.0,
    sort_bought: bool = False,
    basis: str | None = None,
    **options: Any,
) -> dict[str, Alternative]:
    """The chain called `name`, closed by "shims", by "fitting" and by "selective" assembly.

    Its free links get their usual letter in `grade`, and `link` (by default the compensator) is
    adjusted. Linked chains are allocated as usual, with `options`, and keep what they need.
    Fitting removes at least `allowance`. Fixed links are sorted only with `sort_bought`.
    With a `basis`, its parts get H or h, and a result's `warnings` name those that lose it.
    Frames keep their values, and sizes that give a bonus or a float are not sorted.
    """
    chains = checked_chains(chains)
    one_of(name, [chain.name for chain in chains], tr("chain"))
    grade, _ = checked_grades((grade, grade))
    if basis is not None:
        one_of(basis, BASES, tr("basis"))
    letters = basis_letters(chains, basis)
    subject = next(chain for chain in chains if chain.name == name)
    if not isinstance(subject, FramedChain):
        require_linear(subject)
    assert isinstance(subject, Chain | FramedChain)
    others = [chain for chain in chains if chain is not subject]
    given = links_by_name(chains)
    groups, links = split_free_from_settled(given)
    if others:
        # Without its limits the subject only keeps the ties between copies alive.
        tied = [Chain(name, [(x, 1) for x in subject.links], -1e6, 1e6)]
        links |= allocate([*others, *tied], basis=basis, **options).links
    claimed = {each.name for chain in others for each in chain.links}
    own = [group for group in groups if claimed.isdisjoint(each.name for each in group)]
    links |= {x.name: _economic(x, grade, _letter(group, letters)) for group in own for x in group}
    whole = subject.with_links(links).without_remedy()
    loose = _as_sum(whole)
    with about(name):
        _require_plain(whole, link)
        adjusted, _, _ = split_off(loose, link)
        window(loose)
        if not any(len(group) == 1 and group[0].name == adjusted.name for group in own):
            raise DimChainError(
                tr(
                    "{link} is fixed, shared or has copies. Adjust another link.",
                    link=adjusted.name,
                )
            )

    sortable = [
        each.name
        for each in loose.links
        if each.nominal and (sort_bought or not each.fixed) and _is_plain(whole, each)
    ]

    def alternative(close: Callable[[], Chain]) -> Alternative:
        try:
            closed = close()
        except DimChainError as error:
            return Alternative(None, str(error))
        before = set(loose.links)
        made = links | {each.name: each for each in closed.links if each not in before}
        remedied = replace(whole.with_links(made), remedy=closed.remedy)
        is_sorted = isinstance(closed.remedy, Sorting)
        priced = made if is_sorted else {**made, adjusted.name: adjusted}
        solved = tuple(remedied if chain is subject else chain.with_links(made) for chain in chains)
        checks = {chain.name: verify(chain) for chain in solved}
        if failing := [chain for chain, check in checks.items() if not check.ok]:
            return Alternative(None, tr("{name}: It does not hold this way.", name=failing[0]))
        free = (priced[each.name] for group in groups for each in group)
        cost = total_cost(each for each in free if each.tolerance)
        result = Allocation.without_proof(made, solved, checks, cost, "remedy")
        notes = (
            on_the_letter(made[each.name], letters[each.name], basis)
            for group in groups
            for each in group
            if basis and each.name in letters
        )
        return Alternative(replace(result, warnings=tuple(filter(None, notes))))

    return {
        "shims": alternative(lambda: shim_set(loose, adjusted.name, tolerance=shim_tolerance)),
        "fitting": alternative(lambda: fitting(loose, adjusted.name, allowance=allowance)),
        "selective": alternative(lambda: _sorted(loose, adjusted.name, own, sortable)),
    }


def _as_sum(chain: Chain | FramedChain) -> Chain:
    """What frames add is fixed in it, and so are the sizes on which that depends."""
    if isinstance(chain, Chain):
        return chain
    total, shared = replace(chain, method="worst_case").as_chain(), chain.bonus_sizes
    return total.with_links(
        {x.name: replace(x, fixed=True) for x in total.links if x.name in shared}
    )


def _is_plain(chain: Chain | FramedChain, link: Link) -> bool:
    return isinstance(chain, Chain) or chain.is_plain(link.name)


def _require_plain(chain: Chain | FramedChain, name: str | None) -> None:
    for link in chain.links:
        is_adjusted = link.name == name or (name is None and link.compensator)
        if is_adjusted and not _is_plain(chain, link):
            text = tr("{link} is a frame, or is tied to one. Adjust a plain link.")
            raise DimChainError(text.format(link=link.name))


def _letter(copies: Sequence[Link], letters: Mapping[str, str]) -> str | None:
    """That of the basis, if one of the copies is its part and all may have it."""
    letter = next((letters[link.name] for link in copies if link.name in letters), None)
    return letter if all(letter in link.allowed_letters for link in copies) else None


def _economic(link: Link, grade: int, letter: str | None) -> Link:
    if link.series:  # a frame has no grade, and keeps its value
        return link
    finest, coarsest = link.allowed_grades
    return link.with_tolerance(
        (letter or ("H" if is_bore(link) else link.usual_letter))
        + iso286.grade_name(min(max(grade, finest), coarsest))
    )


def _sorted(chain: Chain, name: str, own: Sequence[tuple[Link, ...]], sortable: list[str]) -> Chain:
    terms = [(link, ratio) for link, ratio in chain.terms if link.name in sortable]
    single = {group[0].name for group in own if len(group) == 1}
    links = sortable if any(link.fixed for link, _ in terms) else None
    try:
        return selective_assembly(_centred(_balanced(chain, terms, single), name), links=links)
    except DimChainError:
        closer = _in_whole_steps(chain, [term for term in terms if term[0].name in single])
        if closer is None:
            raise
    return selective_assembly(_centred(closer, name), links=links)


def _balanced(chain: Chain, terms: Terms, single: set[str]) -> Chain:
    """Widen a link of the narrower side, into its material, until both sides match."""
    excess = math.fsum(ratio * link.tolerance for link, ratio in terms)
    narrower = [(x, ratio) for x, ratio in terms if ratio * excess < 0 and x.name in single]
    if not narrower or abs(excess) <= NOISE:
        return chain
    link, ratio = max(narrower, key=lambda term: term[0].nominal)
    upper, lower = (link.nominal + end for end in link.zone)
    more = abs(excess / ratio)
    sizes = (lower, upper + more) if is_bore(link) else (lower - more, upper)
    return chain.with_links({link.name: resized(link, *sizes)})


def _in_whole_steps(chain: Chain, terms: Terms) -> Chain | None:
    """Where the unsorted links leave little room: the fewest groups, each some micrometres of every
    link, that leave no link finer than its finest grade."""
    sides = [[link for link, ratio in terms if ratio == way] for way in (1, -1)]
    others = extent(term for term in chain.terms if term not in terms)
    low, high = window(chain)
    room = int((high - low - others[1] + others[0]) / 2 / MICROMETRE + 1e-6)
    if sum(map(len, sides)) < len(terms) or not all(0 < len(side) <= room for side in sides):
        return None
    steps = {link.name: 1 for side in sides for link in side}
    finest = {link.name: tolerance_range([link])[0] / MICROMETRE for link, _ in terms}
    for side in sides:
        for _ in range(room - len(side)):
            steps[max(side, key=lambda link: finest[link.name] / steps[link.name]).name] += 1
    count = math.ceil(max(finest[name] / step for name, step in steps.items()) - 1e-6)
    widths = {name: round(count * step * MICROMETRE, 3) for name, step in steps.items()}
    zones = {
        link.name: link.with_tolerance(
            upper=widths[link.name] * is_bore(link),
            lower=-widths[link.name] * (not is_bore(link)) + 0.0,
        )
        for link, _ in terms
    }
    return chain.with_links(zones) if count <= MOST_GROUPS else None


def _centred(chain: Chain, name: str) -> Chain:
    link, ratio, _ = split_off(chain, name)
    move = (sum(window(chain)) - sum(extent(chain.terms))) / 2 / ratio
    lower = link.nominal + round(link.zone[1] + move, 3)
    return chain.with_links({name: resized(link, lower, lower + rounded_down(link.tolerance))})
