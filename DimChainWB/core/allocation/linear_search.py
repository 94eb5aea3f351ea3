"""One search on linear chains: split into independent problems, solved, and verified."""

from __future__ import annotations

import math
from collections.abc import Sequence

from DimChainWB.core.allocation.diagnosis import explain_conflict, explain_failure
from DimChainWB.core.allocation.discrete import allocate_classes
from DimChainWB.core.allocation.result import Allocation, Findings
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
    chains: Sequence[AnyChain], models: Sequence[Chain], settings: Settings, clock: Clock
) -> Allocation:
    """Allocate the linear `models`, and judge the result on the `chains` that they stand for."""
    given = links_by_name(chains)
    groups, settled = split_free_from_settled(given)
    findings, done = [], 0
    for linked, own in _independent_parts([model.with_links(settled) for model in models], groups):
        share = len(own) / (len(groups) - done)
        turn = clock.part(done / len(groups), (done + len(own)) / len(groups), time_share=share)
        findings.append(_solve(linked, own, settings, turn))
        done += len(own)
    return _assembled(chains, {**given, **settled}, findings, settings, clock.stopped)


def _solve(chains: list[Chain], groups: _Groups, settings: Settings, clock: Clock) -> Findings:
    if not settings.continuous:
        return allocate_classes(chains, groups, settings, clock)
    # Imported here because it needs scipy.optimize, which is slow to load.
    from DimChainWB.core.allocation.continuous.search import allocate_continuous

    return allocate_continuous(chains, groups, settings.resolution, clock)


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
