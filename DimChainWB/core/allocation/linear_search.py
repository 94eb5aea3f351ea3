"""One search on linear chains: split into independent problems, solved, and verified."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from DimChainWB.core.allocation.diagnosis import explain_conflict, explain_failure
from DimChainWB.core.allocation.discrete import allocate_classes
from DimChainWB.core.allocation.mating.free_zones import moved_onto_basis
from DimChainWB.core.allocation.mating.notes import departures
from DimChainWB.core.allocation.mating.pairs import Pair, mating_pairs
from DimChainWB.core.allocation.mating.rules import rules_for
from DimChainWB.core.allocation.mating.search import allocate_on_basis
from DimChainWB.core.allocation.mating.ties import with_ties_settled
from DimChainWB.core.allocation.result import Allocation, Findings, Watcher
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.analysis.verification import verify_limits
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import links_by_name
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.free_links import split_free_from_settled
from DimChainWB.core.link import Link
from DimChainWB.core.pricing import total_cost
from DimChainWB.core.solving.clock import Clock
from DimChainWB.groups import connected_groups
from DimChainWB.i18n import tr

_Groups = list[tuple[Link, ...]]


def search(
    chains: Sequence[AnyChain],
    models: Sequence[Chain],
    settings: Settings,
    clock: Clock,
    improved: Callable[[Allocation], None] | None = None,
) -> Allocation:
    """Allocate the linear `models`, and judge the result on the `chains` that they stand for."""
    given = links_by_name(chains)
    groups, settled = split_free_from_settled(given)
    pairs = mating_pairs(chains)
    parts = [
        _Part(linked, own, pairs, chains, settings)
        for linked, own in _independent_parts([m.with_links(settled) for m in models], groups)
    ]
    best: dict[int, Findings] = {}

    def assembled(findings: Sequence[Findings], stopped: str | None) -> Allocation:
        result = _assembled(chains, {**given, **settled}, findings, settings, stopped)
        if settings.basis is None or not result.ok:
            return result
        free = {link.name for group in groups for link in group}
        notes = departures(pairs, chains, result.links, free, settings.basis)
        return replace(result, warnings=tuple(dict.fromkeys(notes)))

    def note(number: int, found: Findings) -> None:
        old = best.get(number)
        if old is None or (found.value, -found.value_bound) < (old.value, -old.value_bound):
            best[number] = replace(found, proven=False)
            is_whole = len(best) == len(parts)
            if improved and is_whole and (result := assembled(list(best.values()), None)).ok:
                improved(result)

    if improved is not None and not settings.continuous:
        # Some answer for each later part, so that there is a whole one while the first is solved.
        for number, part in list(enumerate(parts))[1:]:
            hurry = clock.part(0, 0, time_share=0.3).until(partial(best.__contains__, number))
            part.solved(hurry, partial(note, number))
    findings, done = [], 0
    for number, part in enumerate(parts):
        size = len(part.groups)
        share = size / (len(groups) - done)
        turn = clock.part(done / len(groups), (done + size) / len(groups), time_share=share)
        found = part.solved(turn, partial(note, number) if improved else None)
        if number in best and not found.proven:  # it may have been cut short
            found = min(found, best[number], key=lambda each: (not each.holds, each.value))
        findings.append(found)
        done += size
    return assembled(findings, clock.stopped)


class _Part:
    """Linked chains, their free links, and the mating pairs among those."""

    def __init__(
        self,
        chains: list[Chain],
        groups: _Groups,
        pairs: Sequence[Pair],
        asked: Sequence[AnyChain],
        settings: Settings,
    ) -> None:
        self.groups, self._chains, self._settings = groups, chains, settings
        free = {link.name for group in groups for link in group}
        known = free | {link.name for chain in chains for link in chain.links}
        self._pairs = [
            pair
            for pair in pairs
            if (names := {pair.bore, pair.shaft}) <= known and not names.isdisjoint(free)
        ]
        self._rules = rules_for(self._pairs, asked, settings.basis) if settings.basis else []

    def solved(self, clock: Clock, watcher: Watcher | None) -> Findings:
        chains, groups, settings = self._chains, self.groups, self._settings
        tell = None if watcher is None else lambda found: watcher(self._conventional(found))
        if settings.continuous:
            # Imported here because it needs scipy.optimize, which is slow to load.
            from DimChainWB.core.allocation.continuous.search import allocate_continuous

            found = allocate_continuous(chains, groups, settings.resolution, clock)
        elif self._rules:
            found = allocate_on_basis(chains, groups, self._rules, settings, clock, tell)
        else:
            found = allocate_classes(chains, groups, settings, clock, tell)
        return self._conventional(found)

    def _conventional(self, found: Findings) -> Findings:
        settings, problem = self._settings, (self._chains, self.groups, self._pairs)
        if not (self._pairs and found.holds):
            return found
        if not settings.continuous:
            return replace(found, links=with_ties_settled(found.links, *problem, settings))
        if settings.basis:
            return replace(found, links=moved_onto_basis(found.links, *problem, settings.basis))
        return found


def _independent_parts(
    chains: Sequence[Chain], groups: _Groups
) -> list[tuple[list[Chain], _Groups]]:
    """Sets of chains that share no free link with each other, the smallest first."""
    group_of = {link.name: index for index, group in enumerate(groups) for link in group}
    free = [[group_of[link.name] for link in c.links if link.name in group_of] for c in chains]
    limiting = [(c, own) for c, own in zip(chains, free, strict=True) if c.has_limits and own]
    limited = {index for _, own in limiting for index in own}
    for chain, own in zip(chains, free, strict=True):
        if not limited.issuperset(own):
            raise DimChainError(
                tr(
                    "{name}: It has no limits to allocate for. Give a minimum, a maximum or both.",
                    name=chain.name,
                )
            )
    parts = connected_groups(range(len(groups)), [own for _, own in limiting])
    part_of = {index: number for number, part in enumerate(parts) for index in part}
    linked: list[list[Chain]] = [[] for _ in parts]
    for chain, own in limiting:
        linked[part_of[own[0]]].append(chain)
    pairs = zip(linked, ([groups[index] for index in part] for part in parts), strict=True)
    return sorted(pairs, key=lambda pair: len(pair[1]))


def _assembled(
    given: Sequence[AnyChain],
    links: dict[str, Link],
    findings: Sequence[Findings],
    settings: Settings,
    stopped: str | None,
) -> Allocation:
    """The verdict comes from verification alone, never from the search's own sums."""
    chosen = {link.name: link for found in findings for link in found.links}
    links = {**links, **chosen}
    chains = tuple(chain.with_links(links) for chain in given)
    checks = {chain.name: verify_limits(chain) for chain in chains}
    failing = [chain for chain in chains if not checks[chain.name].ok]
    finest = {link.name: link for found in findings if failing for link in found.finest()}
    unproven = {link.name for found in findings if not found.nearest_proven for link in found.links}
    beyond_help = [(c.name,) for c in failing if not any(link.name in chosen for link in c.links)]
    conflicts = (*beyond_help, *(names for found in findings for names in found.conflicts))
    reasons = [explain_conflict(names) for names in conflicts if len(names) > 1] + [
        explain_failure(
            chain,
            checks[chain.name],
            finest,
            nearest_proven=unproven.isdisjoint(link.name for link in chain.links),
        )
        for chain in failing
    ]
    cost = total_cost(chosen.values())
    proven = not failing and all(found.proven for found in findings)
    return Allocation(
        links=links,
        chains=chains,
        checks=checks,
        ok=not failing,
        message="\n".join(reasons),
        cost=cost,
        bound=min(math.fsum(found.cost_bound for found in findings), cost),
        proven=proven,
        gap=math.inf if failing else 0.0 if proven else _gap(findings, settings, len(chains)),
        impossible=bool(failing) and (bool(conflicts) or any(f.impossible for f in findings)),
        conflicts=conflicts,
        solver="exact"
        if settings.solver == "exact" or any(f.solver == "exact" for f in findings)
        else "ga",
        moved_nominals={},
        stopped=stopped,
    )


def _gap(findings: Sequence[Findings], settings: Settings, chain_count: int) -> float:
    value = math.fsum(found.value for found in findings)
    bound = math.fsum(found.value_bound for found in findings)
    if settings.objective == "fill" and not settings.continuous:
        return (value - bound) / chain_count
    return (value - bound) / abs(bound) if bound else math.inf
