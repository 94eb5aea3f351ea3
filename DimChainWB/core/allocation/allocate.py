"""`allocate`: the entry to the design problem."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import replace

from DimChainWB.core.allocation.geometric.rounds import with_frames
from DimChainWB.core.allocation.moved_nominals import moved_nominals
from DimChainWB.core.allocation.open_limits import open_limit_notes
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.allocation.rounds import in_rounds
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.analysis.verification import verify
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import checked_chains, links_by_name
from DimChainWB.core.cost.curves import CostCurve
from DimChainWB.core.link import Link
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr

_WRAP_UP_SECONDS_PER_LINK = 2e-4
_SECONDS_FOR_SUGGESTIONS = 0.1  # beyond the time limit


def allocate(
    chains: AnyChain | Iterable[AnyChain],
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
    basis: str | None = None,
    progress: Callable[[float], None] | None = None,
    cancel: Callable[[], bool] | None = None,
    improved: Callable[[Allocation], None] | None = None,
) -> Allocation:
    """Choose a tolerance for every link that is not fixed, so that all the chains hold.

    objective: "cost" for the least total cost, or "fill" to leave the least budget unused;
        "inverse" for the least Σ 1/t, t being the ± tolerance in per cent, or "box" for the
        largest product of the tolerances. For the last two, `cost` is Σ 1/t or −Σ ln t.
    solver: "ga", "exact", or "auto": the GA, bounded, proven or improved by the exact solver.
    seed: the same seed gives the same answer, unless `time_limit` (seconds) cuts the search short.
    letter_penalty: a letter other than h, H or js counts as this share of the link's cost extra.
    continuous: free tolerances instead of classes, in steps of `resolution` mm if that is set.
    preferred: only the preferred classes of ISO 286-1.
    joint: False stops the GA after it has chosen the grades and then the letters; by default it
        goes on to change both together, which finds cheaper answers.
    basis: "hole" or "shaft". Of each shaft in a bore, that part gets H or h unless it is fixed,
        and the bore the shaft's grade or the next coarser. `warnings` says where that fails.
    progress: called with the share of the work that is done.
    cancel: polled; once it returns true, the best answer so far is returned.
    improved: called during the search with the first answer that is verified to hold, and again
        whenever the answer or its `gap` has become better. Any of them may be applied.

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
        basis,
    )
    asked = [chain.without_remedy() for chain in checked_chains(chains)]
    given = links_by_name(asked)
    search_time = max(time_limit - _WRAP_UP_SECONDS_PER_LINK * len(given), time_limit / 2)
    clock = Clock(started + search_time, cancel, progress)

    is_priced = objective in ("inverse", "box")

    def as_asked(result: Allocation) -> Allocation:
        if is_priced:
            result = result.with_links_like(given, asked)
        notes = [*result.warnings, *(open_limit_notes(result) if result.ok else ())]
        if resolution and not continuous:
            notes.append(tr("The resolution is for free tolerances, and was not used."))
        checks = {chain.name: verify(chain) for chain in result.chains}
        return replace(result, checks=checks, warnings=tuple(notes))

    posed = asked
    if is_priced:
        priced = {
            name: replace(link, cost=_cost_for(objective, link)) for name, link in given.items()
        }
        posed, settings = [c.with_links(priced) for c in asked], replace(settings, objective="cost")
    tell = None if improved is None else lambda result: improved(as_asked(result))
    solve = with_frames if any(chain.is_geometric for chain in posed) else in_rounds
    result = as_asked(solve(posed, settings, clock, tell))
    result = _finished(result, replace(clock, deadline=started + time_limit))
    clock.report(1.0)
    return result


def _finished(result: Allocation, clock: Clock) -> Allocation:
    """With what the search had no use for: the suggestions, and the solver's failures."""
    late = Clock(clock.deadline + _SECONDS_FOR_SUGGESTIONS, clock.cancel)
    return replace(
        result,
        moved_nominals=moved_nominals(result.chains, late.expired) if result.ok else {},
        warnings=(*result.warnings, *dict.fromkeys(clock.failures)),
    )


def _cost_for(objective: str, link: Link) -> CostCurve:
    """In terms of t = 50·T / nominal; a nominal of 0 counts as 1."""
    per_cent = 50 / (abs(link.nominal) or 1.0)
    if objective == "inverse":
        return CostCurve("power", 0, 1 / per_cent, -1)
    return CostCurve("logarithmic", -math.log(per_cent), -1, 0)
