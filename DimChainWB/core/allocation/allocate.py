"""`allocate`: checks the input, splits it into independent problems and assembles the result."""

from __future__ import annotations

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from DimChainWB.core.allocation.clock import Clock
from DimChainWB.core.allocation.compensator import moved_nominal
from DimChainWB.core.allocation.diagnosis import explain_conflict, explain_failure
from DimChainWB.core.allocation.discrete import allocate_classes
from DimChainWB.core.allocation.genes import split_free_from_settled
from DimChainWB.core.allocation.result import Allocation, Findings
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.analysis.verification import verify
from DimChainWB.core.chain import Chain, links_by_name
from DimChainWB.core.cost.pricing import total_cost
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.groups import connected_groups
from DimChainWB.core.link import Link
from DimChainWB.i18n import tr

MOST_LINKS = 5000
_WRAP_UP_SECONDS_PER_LINK = 2e-4

_Groups = list[tuple[Link, ...]]


def allocate(
    chains: Chain | Iterable[Chain],
    objective: str = "cost",
    solver: str = "auto",
    seed: int = 0,
    time_limit: float = 10,
    letter_penalty: float = 0.25,
    continuous: bool = False,
    *,
    resolution: float = 0.0,
    preferred: bool = False,
    joint: bool = True,
    progress: Callable[[float], None] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Allocation:
    """Choose a tolerance for every link that is not fixed, so that all the chains hold.

    objective: "cost" for the least total cost, or "fill" to leave the least budget unused.
    solver: "ga", "exact", or "auto": the GA, bounded, proven or improved by the exact solver.
    seed: the same seed gives the same answer, unless `time_limit` (seconds) cuts the search short.
    letter_penalty: a letter other than h, H or js counts as this share of the link's cost extra.
    continuous: free tolerances instead of classes, in steps of `resolution` mm if that is set.
    preferred: only the preferred classes of ISO 286-1.
    joint: False leaves the GA with the paper's two stages alone.
    progress: called with the share of the work that is done.
    cancel: polled; once it returns true, the best answer so far is returned.

    When nothing holds, the result is the nearest answer, with `ok` false and a `message`.

    >>> slot, key = Link("slot", 20, kind="internal"), Link("key", 20, kind="external")
    >>> result = allocate([Chain("play", [(slot, 1), (key, -1)], minimum=0, maximum=0.07)])
    >>> result.links["slot"].fit, result.links["key"].fit, result.proven
    ('H8', 'h8', True)
    """
    started = time.monotonic()
    settings = Settings(
        objective,
        solver,
        seed,
        time_limit,
        letter_penalty,
        continuous,
        resolution,
        preferred,
        joint,
    )
    chains = checked_chains(chains)
    given = links_by_name(chains)
    groups, settled = split_free_from_settled(given)
    parts = _independent_parts([chain.with_links(settled) for chain in chains], groups)
    search_time = max(time_limit - _WRAP_UP_SECONDS_PER_LINK * len(given), time_limit / 2)
    clock = Clock(started + search_time, cancel, progress)

    findings, done = [], 0
    for linked, own in parts:
        share = len(own) / (len(groups) - done)
        turn = clock.part(done / len(groups), (done + len(own)) / len(groups), time_share=share)
        findings.append(_solve(linked, own, settings, turn))
        done += len(own)
    clock.report(1.0)
    return _assembled(chains, {**given, **settled}, findings, settings, clock.stopped)


def checked_chains(chains: Chain | Iterable[Chain]) -> list[Chain]:
    listed = list(chains) if isinstance(chains, Iterable) else [chains]
    if not listed or not all(isinstance(chain, Chain) for chain in listed):
        raise DimChainError(tr("Give a list of at least one Chain."))
    name, uses = Counter(chain.name for chain in listed).most_common(1)[0]
    if uses > 1:
        raise DimChainError(tr("{name}: Two chains have this name. Rename one.", name=name))
    count = len({link.name for chain in listed for link in chain.links})
    if count > MOST_LINKS:
        raise DimChainError(
            tr(
                "{count} links are more than the {most} that one allocation takes. "
                "Allocate the machine in parts.",
                count=count,
                most=MOST_LINKS,
            )
        )
    return listed


def _solve(chains: list[Chain], groups: _Groups, settings: Settings, clock: Clock) -> Findings:
    if not settings.continuous:
        return allocate_classes(chains, groups, settings, clock)
    # Imported here because it needs scipy.optimize, which is slow to load.
    from DimChainWB.core.allocation.continuous import allocate_continuous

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
    given: Sequence[Chain],
    links: dict[str, Link],
    findings: Sequence[Findings],
    settings: Settings,
    stopped: str | None,
) -> Allocation:
    """The verdict comes from `verify` alone, never from the search's own sums."""
    chosen = {link.name: link for found in findings for link in found.links}
    links = {**links, **chosen}
    chains = tuple(chain.with_links(links) for chain in given)
    checks = {chain.name: verify(chain) for chain in chains}
    failing = [chain for chain in chains if not checks[chain.name].ok]
    finest = {link.name: link for found in findings for link in found.finest}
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
    moved = (moved_nominal(link) for link in chosen.values() if link.compensator and not link.fit)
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
        moved_nominals={link.name: link for link in moved if link is not None},
        stopped=stopped,
    )


def _gap(findings: Sequence[Findings], settings: Settings, chain_count: int) -> float:
    value = math.fsum(found.value for found in findings)
    bound = math.fsum(found.value_bound for found in findings)
    if settings.objective == "fill" and not settings.continuous:
        return (value - bound) / chain_count
    return (value - bound) / abs(bound) if bound else math.inf
