"""Allocating on a geometric chain's stand-ins, verifying on its full model, and repeating."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from DimChainWB.core.allocation.geometric.cuts import TWIN, cuts, guards, twin_of
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.allocation.rounds import in_rounds
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.analysis.verification import verify_limits
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import links_by_name
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.free_links import split_free_from_settled, tolerance_range
from DimChainWB.core.geometric import FramedChain
from DimChainWB.core.link import Link
from DimChainWB.core.pricing import total_cost
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr

_MOST_ROUNDS = 12
_STARTING_GRADE = 8
_HURRY = 0.5  # of the time; after that, an answer that holds matters more than its cost


def with_frames(
    chains: Sequence[AnyChain],
    settings: Settings,
    clock: Clock,
    improved: Callable[[Allocation], None] | None = None,
) -> Allocation:
    """Along one direction and in the worst case the stand-ins are exact, and one round is all."""
    search = _Search(chains, replace(settings, objective="cost"))
    results: list[Allocation] = []
    caution, hurry_at = 0.0, _HURRY * clock.remaining
    for number in range(_MOST_ROUNDS):
        share = 1.0 if search.is_exact else 0.25
        turn = clock.part(1 - 0.7**number, 1 - 0.7 ** (number + 1), time_share=share)
        result = search.round(caution, turn)
        is_repeated = any(result.links == earlier.links for earlier in results)
        results.append(result)
        if improved is not None and result.ok and min(results, key=_rank) is result:
            improved(result.unproven(None))
        some_hold = any(each.ok for each in results)
        if search.is_exact or (some_hold and (is_repeated or number > 4)) or clock.expired():
            break
        if not result.ok and (is_repeated or number > 1):
            if caution > 0.1 or search.is_hopeless:
                break
            caution = max(3 * caution, 0.004)
        if not some_hold and clock.remaining < hurry_at:
            caution = max(caution, 0.03)
    best = min(results, key=_rank)
    if settings.objective == "fill":
        text = tr("With frames the cost is made least, in place of filling the budget.")
        best = replace(best, warnings=(*best.warnings, text))
    return (
        best if search.is_exact and settings.objective == "cost" else best.unproven(clock.stopped)
    )


class _Search:
    def __init__(self, chains: Sequence[AnyChain], settings: Settings) -> None:
        self._chains, self._settings = chains, settings
        self._given = links_by_name(chains)
        groups, settled = split_free_from_settled(self._given)
        self._free = [link.name for group in groups for link in group]
        self._links = settled | {x.name: _to_start_from(x) for group in groups for x in group}
        self._cuts: dict[str, Chain] = {}
        self.is_hopeless = False
        self.is_exact = all(
            isinstance(chain, FramedChain) and chain.method == "worst_case" and not chain.floats
            for chain in chains
            if chain.is_geometric
        )
        limited = {link.name for chain in chains if chain.has_limits for link in chain.links}
        for chain in chains:
            if any(x.name not in limited and x.name in self._free for x in chain.links):
                text = tr(
                    "{name}: It has no limits to allocate for. Give a minimum, a maximum or both."
                )
                raise DimChainError(text.format(name=chain.name))

    def round(self, caution: float, clock: Clock) -> Allocation:
        expected: dict[str, Chain] = {}
        for asked in self._chains:
            if asked.is_geometric:
                chain = asked.with_links(self._links)
                self._cuts |= cuts(chain, verify_limits(chain), caution)
                expected |= {
                    text: guard for text, guard in guards(chain) if self._can_change(guard)
                }
        found = self._solved(
            list(expected.values()), clock.part(0, 1, time_share=0.7 if expected else 1)
        )
        notes = []
        if expected and not found.ok:
            found = self._solved([], clock.part(1, 1))
            text = tr("No tolerances were found with which, besides, {condition}.")
            broken = (
                t for t, g in expected.items() if not verify_limits(g.with_links(found.links)).ok
            )
            notes = [text.format(condition=condition) for condition in broken] * found.ok
        self.is_hopeless = found.impossible
        if not self._felt.issuperset(self._free):  # those others were not searched
            found = replace(found, proven=False, gap=math.inf)
        self._links |= {
            name: _centred(self._given[name], found.links[name])
            for name in self._free
            if name in found.links
        }
        return self._verified(found, notes)

    @property
    def _felt(self) -> set[str]:
        plain = (chain for chain in self._chains if not chain.is_geometric)
        return {link.name for chain in (*plain, *self._cuts.values()) for link in chain.links}

    def _can_change(self, guard: Chain) -> bool:
        return any(link.name in self._free for link in guard.links)

    def _solved(self, expected: Sequence[Chain], clock: Clock) -> Allocation:
        """A frame or a size that no stand-in feels keeps what it has."""
        others = [chain for chain in self._chains if not chain.is_geometric]
        stand_ins = [*self._cuts.values(), *expected]
        felt = self._felt
        named = {link.name.removesuffix(TWIN) for chain in stand_ins for link in chain.links}
        drawn = {n: x for c in self._chains if c.is_geometric for n, x in c.drawing.links.items()}
        links = {n: replace(drawn[n], fixed=True, same_as=None) for n in named - self._given.keys()}
        for name, link in self._given.items():
            is_free = name in self._free and name in felt
            links[name] = link if is_free else replace(self._links[name], fixed=True, same_as=None)
        links |= {n: replace(x, same_as=None) for n, x in links.items() if x.same_as not in felt}
        links |= {name + TWIN: twin_of(link) for name, link in links.items()}
        posed = [chain.with_links(links) for chain in (*others, *stand_ins)]
        nothing = Chain(TWIN, [(Link(TWIN, 0, upper=0, lower=0), 1)])
        return in_rounds(posed or [nothing], self._settings, clock)

    def _verified(self, found: Allocation, notes: Sequence[str]) -> Allocation:
        chains = tuple(chain.with_links(self._links) for chain in self._chains)
        checks = {chain.name: verify_limits(chain) for chain in chains}
        failing = [chain for chain in chains if not checks[chain.name].ok]
        cost = total_cost(self._links[name] for name in self._free if self._links[name].tolerance)
        conflicts = (dict.fromkeys(name.split(TWIN)[0] for name in own) for own in found.conflicts)
        warnings = (text.replace(TWIN, "") for text in found.warnings)
        return replace(
            found,
            links={name: self._links[name] for name in self._given},
            chains=chains,
            checks=checks,
            ok=not failing,
            message="\n".join(
                _failure(chain, checks[chain.name].contributions) for chain in failing
            ),
            cost=cost,
            bound=min(found.bound, cost),
            proven=found.proven and not failing,
            gap=math.inf if failing else found.gap,
            impossible=found.impossible and bool(failing),
            conflicts=tuple(dict.fromkeys(map(tuple, conflicts))),
            warnings=tuple(dict.fromkeys([*warnings, *notes])),
        )


def _to_start_from(link: Link) -> Link:
    """Some tolerance, at which to take the first ratios."""
    if link.has_tolerance and link.tolerance:
        return link
    if link.takes_classes and not link.tolerances:
        finest, coarsest = link.allowed_grades
        width = tolerance_range(
            [replace(link, grades=(min(max(_STARTING_GRADE, finest), coarsest),) * 2)]
        )[0]
        upper = {"h": 0.0, "H": width}.get(link.usual_letter, width / 2)
        return link.with_tolerance(upper=upper, lower=upper - width)
    width = math.sqrt(math.prod(tolerance_range([link])))
    return link.with_tolerance(upper=width / 2, lower=-width / 2)


def _centred(given: Link, found: Link) -> Link:
    """A frame has a value, and no middle that a search could move."""
    if given.series:
        half = round(found.tolerance / 2, 10)
        return given.with_tolerance(upper=half, lower=-half)
    return replace(given, fit=found.fit, upper=found.upper, lower=found.lower)


def _rank(result: Allocation) -> tuple[float, float]:
    return -sum(min(check.margin, 0.0) for check in result.checks.values()), result.cost


def _failure(chain: AnyChain, shares: Mapping[str, float]) -> str:
    largest = sorted(shares, key=lambda name: -shares[name])[:3]
    return tr(
        "{name}: No tolerances were found for which it holds. In the nearest answer most comes "
        "from {shares}. Widen the limits, allow finer tolerances, or free what is fixed.",
        name=chain.name,
        shares=", ".join(f"{name} ({shares[name]:.0%})" for name in largest),
    )
