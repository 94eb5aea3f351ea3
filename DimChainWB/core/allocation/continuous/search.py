"""Allocation without ISO classes: any width between a link's grades, wherever it is needed."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from DimChainWB.core.allocation.continuous.grid import on_grid
from DimChainWB.core.allocation.continuous.lagrange import RELATIVE_GAP, cheapest_widths
from DimChainWB.core.allocation.continuous.system import System
from DimChainWB.core.allocation.result import Findings
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.pricing import total_cost
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr

_MIDDLE_OF_USUAL_ZONE = {"h": -0.5, "H": 0.5, "js": 0.0}


def allocate_continuous(
    chains: Sequence[Chain], groups: Sequence[tuple[Link, ...]], resolution: float, clock: Clock
) -> Findings:
    """Widths by Lagrange multipliers, then zones placed so that every chain is centred.

    With a `resolution`, deviations are multiples of it.
    """
    system = System(chains, groups, resolution)
    middles = system.centred(np.zeros(len(groups)))
    widest, problem = system.widths_within(system.half_room), system.widths_about(middles)
    widths, bound = problem.least, -math.inf
    too_narrow = (widest.use(widest.least) > widest.room * (1 + 1e-12)).any()
    if not too_narrow:
        widths, bound = cheapest_widths(widest, clock.part(0, 1, time_share=0.8))
        # One limit alone could be met by moving the zones, so it bounds nothing.
        unbounded = system.half_widths(system.most)
        if (~system.two_sided & (system.half_room < unbounded - NOISE)).any():
            loose = system.widths_within(np.where(system.two_sided, system.half_room, unbounded))
            bound = cheapest_widths(loose, clock)[1] if system.two_sided.any() else -math.inf
    if system.off_centre(middles) and not too_narrow:
        widths, middles = system.placed_jointly(problem, middles, clock)
        middles = middles - np.linalg.lstsq(system.ratios, system.skews @ widths, rcond=None)[0]
    else:
        usual = [_MIDDLE_OF_USUAL_ZONE[group[0].usual_letter] for group in groups]
        middles = system.centred(widths * usual, widths)
    if resolution:
        widths, middles = on_grid(system, widths, middles, clock)

    links = [
        _toleranced(link, width, middle, resolution)
        for group, width, middle in zip(groups, widths.tolist(), middles.tolist(), strict=True)
        for link in group
    ]
    cost = total_cost(links)
    bound = min(bound, cost) if math.isfinite(bound) else problem.cost(problem.most)
    gap = (cost - bound) / abs(bound) if bound else cost - bound
    return Findings(
        links=links,
        finest=lambda: [
            link.with_tolerance(upper=float(least), lower=0.0)
            for group, least in zip(groups, problem.least, strict=True)
            for link in group
        ],
        solver="exact",
        cost_bound=bound,
        value=cost,
        value_bound=bound,
        proven=gap <= RELATIVE_GAP and not too_narrow,
        impossible=bool(too_narrow),
    )


def _toleranced(link: Link, width: float, middle: float, resolution: float) -> Link:
    upper, lower = middle + width / 2, middle - width / 2
    if link.takes_classes and link.nominal + lower <= 0:
        raise DimChainError(
            tr(
                "{name}: The nominal sizes are so far from the limits that this size would "
                "vanish. Correct a nominal size or the limits.",
                name=link.name,
            )
        )
    if resolution:
        upper, lower = round(upper, 12) + 0.0, round(lower, 12) + 0.0
    return link.with_tolerance(upper=upper, lower=lower)
