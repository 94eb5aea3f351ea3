"""Linked chains as matrices, for free tolerances: their room, and where their zones go."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from scipy import sparse

from DimChainWB.core.allocation.continuous.lagrange import (
    Widths,
    cheapest_widths,
    is_convex,
)
from DimChainWB.core.analysis.linear import centre, centre_offset, spread_weight
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.free_links import tolerance_range, unmakeable_error
from DimChainWB.core.link import Link
from DimChainWB.core.pricing import link_costs
from DimChainWB.core.solving.clock import Clock
from DimChainWB.core.solving.minimising import minimised
from DimChainWB.i18n import tr

_MOST_LINKS_FOR_JOINT_PLACING = 80


class System:
    """The chains as matrices over the groups of free links."""

    def __init__(
        self, chains: Sequence[Chain], groups: Sequence[tuple[Link, ...]], resolution: float
    ) -> None:
        self.resolution = resolution
        self.costs = [partial(_group_costs, group) for group in groups]
        column = {link.name: index for index, group in enumerate(groups) for link in group}
        self.compensators = np.array([any(link.compensator for link in own) for own in groups])
        self.ratios, self.weights, self.skews = np.zeros((3, len(chains), len(groups)))
        self.statistical = np.array([chain.method == "statistical" for chain in chains])
        self.t = np.array([chain.t for chain in chains])
        self.fixed, self.low, self.high = np.zeros((3, len(chains)))
        for row, chain in enumerate(chains):
            origin = chain.nominal
            for link, ratio in chain.terms:
                weight = spread_weight(chain.method, link, ratio)
                if link.name in column:
                    self.ratios[row, column[link.name]] += ratio
                    self.weights[row, column[link.name]] += weight
                    self.skews[row, column[link.name]] += ratio * centre_offset(chain.method, link)
                else:
                    self.fixed[row] += weight * link.tolerance ** (1 + self.statistical[row])
                    origin += ratio * centre(chain.method, link)
            low, high = chain.limits
            self.low[row], self.high[row] = low - origin, high - origin
        self.least, self.most = np.array([_range_on_grid(group, resolution) for group in groups]).T
        self._priced = [self._as_rounded(group) for group in range(len(groups))]

        # A one-sided chain keeps its middle at the nominal, unless it has a compensator or would
        # not hold there.
        self.two_sided = np.isfinite(self.high - self.low)
        is_cramped = np.minimum(self.high, -self.low) < self.half_widths(self.least) - NOISE / 20
        movable = (
            (self.ratios[:, self.compensators] != 0).any(axis=1) | is_cramped
        ) & ~self.two_sided
        needed = np.where(movable, self.half_widths(self.most), -np.inf)
        self.target = np.where(np.isfinite(self.low), 0.0, np.minimum(0, self.high - needed))
        self.target[np.isinf(self.high)] = np.maximum(0, self.low + needed)[np.isinf(self.high)]
        both = self.two_sided
        self.target[both] = (self.low[both] + self.high[both]) / 2
        self.half_room = np.minimum(self.high - self.target, self.target - self.low)

    def _as_rounded(self, group: int) -> Callable[[Floats], Floats]:
        """A cost with steps is that of the width on the grid, or rounding could fall off a step."""
        cost, step = self.costs[group], self.resolution
        samples = np.geomspace(self.least[group], self.most[group], 96)[None]
        if not step or is_convex(samples, cost(samples[0])[None])[0]:
            return cost
        return lambda widths: cost(np.round(np.floor(widths / step + 1e-6) * step, 12))

    def half_widths(self, widths: Floats) -> Floats:
        spread = np.where(self.statistical, self.weights @ widths**2, self.weights @ widths)
        spread += self.fixed
        return np.where(self.statistical, self.t * np.sqrt(spread), spread) / 2

    def widths_within(self, half_room: Floats) -> Widths:
        width = np.maximum(2 * half_room, 0) + NOISE / 10
        room = np.where(self.statistical, (width / self.t) ** 2, width) - self.fixed
        return Widths(
            self._priced,
            self.least,
            self.most,
            sparse.csr_matrix(self.weights * ~self.statistical[:, None]),
            sparse.csr_matrix(self.weights * self.statistical[:, None]),
            np.maximum(room, 1e-30),
        )

    def widths_about(self, middles: Floats) -> Widths:
        at = self.ratios @ middles
        return self.widths_within(np.minimum(self.high - at, at - self.low))

    def centred(self, middles: Floats, widths: Floats | None = None) -> Floats:
        """Move the zones as little as will centre the chains: the compensators' alone if enough."""
        freedom = np.ones(len(middles)) if widths is None else np.sqrt(widths)
        importance = 1 / np.maximum(self.half_room, 1e-4)
        target = self.target if widths is None else self.target - self.skews @ widths
        for movable in (freedom * self.compensators, freedom):
            error = (target - self.ratios @ middles) * importance
            matrix = importance[:, None] * self.ratios * movable
            moved = middles + movable * np.linalg.lstsq(matrix, error, rcond=None)[0]
            if np.abs(self.ratios @ moved - target).max() <= NOISE / 10:
                break
        return moved

    def off_centre(self, middles: Floats) -> bool:
        return bool(np.abs(self.ratios @ middles - self.target).max() > NOISE / 10)

    def placed_jointly(
        self, problem: Widths, middles: Floats, clock: Clock
    ) -> tuple[Floats, Floats]:
        """For chains that cannot all be centred: search the widths and the middles together."""
        count = len(middles)
        candidates = [middles]
        if count <= _MOST_LINKS_FOR_JOINT_PLACING:
            unit = float(np.median(self.half_room[self.half_room > 0])) or 1.0
            start = np.clip(unit / count, self.least, self.most)
            scale = abs(problem.cost(start)) or 1.0

            def margins(x: Floats) -> Floats:
                at, half = self.ratios @ x[count:] * unit, self.half_widths(np.exp(x[:count]))
                both = np.concatenate([self.high - at - half, at - half - self.low])
                return both[np.isfinite(both)] / unit

            best = minimised(
                lambda x: problem.cost(np.clip(np.exp(x[:count]), self.least, self.most)) / scale,
                np.concatenate([np.log(start), middles / unit]),
                clock,
                method="SLSQP",
                bounds=[*np.log([self.least, self.most]).T, *[(None, None)] * count],
                constraints={"type": "ineq", "fun": margins},
                options={"ftol": 1e-12, "maxiter": 300},
            )
            candidates.insert(0, best[count:] * unit)
        for placed in candidates:
            about = self.widths_about(placed)
            if (about.use(about.least) <= about.room).all():
                return cheapest_widths(about, clock)[0], placed
        return self.least, middles


def _group_costs(group: tuple[Link, ...], widths: Floats) -> Floats:
    return np.sum([link_costs(link, widths) for link in group], axis=0)


def _range_on_grid(group: tuple[Link, ...], step: float) -> tuple[float, float]:
    least, most = _makeable_range(group)
    if not step:
        return least, most
    fewest, most_steps = max(math.ceil(least / step - 1e-6), 1), math.floor(most / step + 1e-6)
    if fewest > most_steps:
        raise DimChainError(
            tr(
                "{name}: Its tolerance must be from {least:g} to {most:g}, and no multiple of the "
                "resolution {step:g} is. Use a finer resolution, or allow more grades.",
                name=group[0].name,
                least=least,
                most=most,
                step=step,
            )
        )
    return round(fewest * step, 12), round(most_steps * step, 12)


def _makeable_range(group: tuple[Link, ...]) -> tuple[float, float]:
    """The range of the grades, less any end that the cost data rules out."""
    ends = np.array(tolerance_range(group))
    if np.isfinite(_group_costs(group, ends)).all():
        return ends[0], ends[1]
    samples = np.geomspace(ends[0], ends[1], 400)
    makeable = samples[np.isfinite(_group_costs(group, samples))]
    if not len(makeable):
        raise unmakeable_error(group)
    inside, outside = makeable[[0, -1]], ends
    for _ in range(60):
        between = (inside + outside) / 2
        finite = np.isfinite(_group_costs(group, between))
        inside, outside = np.where(finite, between, inside), np.where(finite, outside, between)
    # Stay clear of the edge, or rounding could tip a width over it.
    return inside[0] + NOISE / 200, max(inside[0] + NOISE / 200, inside[1] - NOISE / 200)
