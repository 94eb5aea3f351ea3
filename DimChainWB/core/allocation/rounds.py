"""Allocating on linear stand-ins, checking on the true chains, correcting, and repeating."""

from __future__ import annotations

import math
from collections.abc import Sequence

from DimChainWB.core.allocation import surrogates
from DimChainWB.core.allocation.linear_search import search
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.solving.clock import Clock

_MOST_ROUNDS = 24
_ROUNDS_BEFORE_CAUTION = 6
_HURRY = 0.5  # of the time; after that, an answer that holds matters more than its cost


def in_rounds(chains: Sequence[AnyChain], settings: Settings, clock: Clock) -> Allocation:
    models = [surrogates.first_surrogate(chain) for chain in chains]
    can_centre = len(chains) == 1 and surrogates.can_be_centred(chains[0], settings)
    inexact = [n for n, chain in enumerate(chains) if not surrogates.is_exact(chain, can_centre)]
    if not inexact:
        return search(chains, models, settings, clock)

    results: list[Allocation] = []
    caution = 1e-7 * settings.continuous  # converging from outside would never quite hold
    hurry_at = _HURRY * clock.remaining
    for number in range(_MOST_ROUNDS):
        turn = clock.part(1 - 0.7**number, 1 - 0.7 ** (number + 1), time_share=0.25)
        result = search(chains, models, settings, turn)
        settled = any(
            math.isclose(result.cost, r.cost, rel_tol=1e-7) and result.ok == r.ok for r in results
        )
        results.append(result)
        some_hold, overdue = any(each.ok for each in results), number >= _ROUNDS_BEFORE_CAUTION
        if (some_hold and (settled or (overdue and result.ok))) or clock.expired():
            break
        if not result.ok and (settled or overdue):
            if caution > 0.25:
                break
            caution = max(3 * caution, 1e-5 if settings.continuous else 0.003)
        if not some_hold and (clock.remaining < hurry_at or number > 2 * _ROUNDS_BEFORE_CAUTION):
            caution = max(caution, 0.01)
        for index in inexact:
            if not clock.expired():
                solved = result.chains[index]
                models[index] = surrogates.corrected_surrogate(solved, models[index], caution)

    def rank(result: Allocation) -> tuple[float, float]:
        checks = result.checks.values()
        merit = (
            -sum(check.width for check in checks) if settings.objective == "fill" else result.cost
        )
        return -sum(min(check.margin, 0.0) for check in checks), merit

    return min(results, key=rank).unproven(clock.stopped)
