"""Allocating on linear stand-ins, checking on the true chains, correcting, and repeating."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable, Iterator, Sequence

from DimChainWB.core.allocation import surrogates
from DimChainWB.core.allocation.linear_search import search
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.solving.clock import Clock

_MOST_ROUNDS = 20
_ROUNDS_BEFORE_CAUTION = 6
_PLAIN_SHARES = (1.0, 0.7, 0.5, 0.35, 0.2, 0.1)
_HURRY = 0.5  # of the time; after that, an answer that holds matters more than its cost


def in_rounds(
    chains: Sequence[AnyChain],
    settings: Settings,
    clock: Clock,
    improved: Callable[[Allocation], None] | None = None,
) -> Allocation:
    models = [surrogates.first_surrogate(chain) for chain in chains]
    can_centre = len(chains) == 1 and surrogates.can_be_centred(chains[0], settings)
    inexact = [n for n, chain in enumerate(chains) if not surrogates.is_exact(chain, can_centre)]
    if not inexact:
        return search(chains, models, settings, clock, improved)

    def rank(result: Allocation) -> tuple[float, float]:
        checks = result.checks.values()
        merit = (
            -sum(check.width for check in checks) if settings.objective == "fill" else result.cost
        )
        return -sum(min(check.margin, 0.0) for check in checks), merit

    for index in () if can_centre else inexact:
        models[index] = surrogates.hopeful_surrogate(chains[index])
    results: list[Allocation] = []
    caution = 1e-7 * settings.continuous  # converging from outside would never quite hold
    hurry_at = _HURRY * clock.remaining
    for number in range(_MOST_ROUNDS):
        turn = clock.part(1 - 0.7**number, 1 - 0.7 ** (number + 1), time_share=0.25)
        try:
            result = search(chains, models, settings, turn)
        except DimChainError:
            if not results:
                raise
            break  # a correction has run away
        settled = any(
            math.isclose(result.cost, r.cost, rel_tol=1e-7) and result.ok == r.ok for r in results
        )
        results.append(result)
        if improved is not None and result.ok and min(results, key=rank) is result:
            improved(result.unproven(None))
        some_hold, overdue = any(each.ok for each in results), number >= _ROUNDS_BEFORE_CAUTION
        if (some_hold and (settled or (overdue and result.ok))) or clock.expired():
            break
        if not result.ok and (settled or overdue):
            if caution > 0.25:
                break
            caution = max(3 * caution, 1e-5 if settings.continuous else 0.003)
        if not some_hold and clock.remaining < hurry_at:
            caution = max(caution, 0.01)
        for index in inexact:
            if not clock.expired():
                solved = result.chains[index]
                models[index] = surrogates.corrected_surrogate(solved, models[index], caution)
    if not any(each.ok for each in results):
        results += _about_the_nominals(chains, models, results[-1], settings, clock)

    return min(results, key=rank).unproven(clock.stopped)


def _about_the_nominals(
    chains: Sequence[AnyChain],
    models: Sequence[Chain],
    last: Allocation,
    settings: Settings,
    clock: Clock,
) -> Iterator[Allocation]:
    """Where moving the zones has led nowhere, as across kinks it may: narrow them in place."""
    astray = [n for n, c in enumerate(chains) if not (c.is_linear or last.checks[c.name].ok)]
    tried = list(models)
    for share in _PLAIN_SHARES if astray else ():
        if clock.expired():
            return
        for n in astray:
            tried[n] = surrogates.plain_surrogate(chains[n], models[n], share)
        with contextlib.suppress(DimChainError):
            yield (result := search(chains, tried, settings, clock.part(1, 1, time_share=0.3)))
            if result.ok:
                return
