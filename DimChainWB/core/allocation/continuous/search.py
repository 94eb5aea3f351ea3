"""Allocation without ISO classes: any width between a link's grades, wherever it is needed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from scipy import optimize, sparse

from DimChainWB.core.allocation.continuous.lagrange import RELATIVE_GAP, Widths, cheapest_widths
from DimChainWB.core.allocation.result import Findings
from DimChainWB.core.analysis.linear import centre, centre_offset, spread_weight
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.free_links import tolerance_range, unmakeable_error
from DimChainWB.core.link import Link
from DimChainWB.core.pricing import link_costs, total_cost
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr

_MOST_LINKS_FOR_JOINT_PLACING = 80
_MIDDLE_OF_USUAL_ZONE = {"h": -0.5, "H": 0.5, "js": 0.0}


def allocate_continuous(
    chains: Sequence[Chain], groups: Sequence[tuple[Link, ...]], resolution: float, clock: Clock
) -> Findings:
    """Widths by Lagrange multipliers, then zones placed so that every chain is centred.

    With a `resolution`, deviations are rounded inwards to multiples of it.
    """
    system = _System(chains, groups, resolution)
    middles = system.centred(np.zeros(len(groups)))
    widest, problem = system.widths_within(system.half_room), system.widths_about(middles)
    widths, bound = problem.least, -math.inf
    too_narrow = (widest.use(widest.least) > widest.room * (1 + 1e-12)).any()
    if not too_narrow:
        widths, bound = cheapest_widths(widest, clock)
    if system.off_centre(middles) and not too_narrow:
        widths, middles = system.placed_jointly(problem, middles, clock)
        middles = middles - np.linalg.lstsq(system.ratios, system.skews @ widths, rcond=None)[0]
    else:
        usual = [_MIDDLE_OF_USUAL_ZONE[group[0].usual_letter] for group in groups]
        middles = system.centred(widths * usual, widths)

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


class _System:
    """The chains as matrices over the groups of free links."""

    def __init__(
        self, chains: Sequence[Chain], groups: Sequence[tuple[Link, ...]], resolution: float
    ) -> None:
        self.groups = groups
        column = {link.name: index for index, group in enumerate(groups) for link in group}
        self.compensators = np.array([any(link.compensator for link in own) for own in groups])
        self.ratios, self.weights, self.skews = np.zeros((3, len(chains), len(groups)))
        self.statistical = np.array([chain.method == "statistical" for chain in chains])
        self.t = np.array([chain.t for chain in chains])
        self.fixed, self.low, self.high = np.zeros((3, len(chains)))
        for row, chain in enumerate(chains):
            origin, reserve = chain.nominal, 0.0
            for link, ratio in chain.terms:
                weight = spread_weight(chain.method, link, ratio)
                if link.name in column:
                    self.ratios[row, column[link.name]] += ratio
                    self.weights[row, column[link.name]] += weight
                    self.skews[row, column[link.name]] += ratio * centre_offset(chain.method, link)
                    # Rounding inwards moves a zone's middle, which statistical chains feel.
                    reserve += (
                        self.statistical[row]
                        * abs(ratio)
                        * resolution
                        * (0.5 + abs(link.shape.mean))
                    )
                else:
                    self.fixed[row] += weight * link.tolerance ** (1 + self.statistical[row])
                    origin += ratio * centre(chain.method, link)
            low, high = chain.limits
            self.low[row], self.high[row] = low - origin + reserve, high - origin - reserve
        self.least, self.most = np.array([_makeable_range(group) for group in groups]).T

        # A one-sided chain keeps its middle at the nominal, unless a compensator can move it.
        self.two_sided = np.isfinite(self.high - self.low)
        movable = (self.ratios[:, self.compensators] != 0).any(axis=1) & ~self.two_sided
        needed = np.where(movable, self.half_widths(self.most), -np.inf)
        self.target = np.where(np.isfinite(self.low), 0.0, np.minimum(0, self.high - needed))
        self.target[np.isinf(self.high)] = np.maximum(0, self.low + needed)[np.isinf(self.high)]
        both = self.two_sided
        self.target[both] = (self.low[both] + self.high[both]) / 2
        self.half_room = np.minimum(self.high - self.target, self.target - self.low)

    def half_widths(self, widths: Floats) -> Floats:
        spread = np.where(self.statistical, self.weights @ widths**2, self.weights @ widths)
        spread += self.fixed
        return np.where(self.statistical, self.t * np.sqrt(spread), spread) / 2

    def widths_within(self, half_room: Floats) -> Widths:
        width = np.maximum(2 * half_room, 0) + NOISE / 10
        room = np.where(self.statistical, (width / self.t) ** 2, width) - self.fixed
        return Widths(
            [partial(_group_costs, group) for group in self.groups],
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

            best = optimize.minimize(
                lambda x: problem.cost(np.clip(np.exp(x[:count]), self.least, self.most)) / scale,
                np.concatenate([np.log(start), middles / unit]),
                method="SLSQP",
                bounds=[*np.log([self.least, self.most]).T, *[(None, None)] * count],
                constraints={"type": "ineq", "fun": margins},
                options={"ftol": 1e-12, "maxiter": 300},
            )
            candidates.insert(0, best.x[count:] * unit)
        for placed in candidates:
            about = self.widths_about(placed)
            if (about.use(about.least) <= about.room).all():
                return cheapest_widths(about, clock)[0], placed
        return self.least, middles


def _group_costs(group: tuple[Link, ...], widths: Floats) -> Floats:
    return np.sum([link_costs(link, widths) for link in group], axis=0)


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
        top, bottom = math.floor(upper / resolution + 1e-6), math.ceil(lower / resolution - 1e-6)
        if top > bottom and math.isfinite(link_costs(link, [(top - bottom) * resolution])[0]):
            upper, lower = round(top * resolution, 12), round(bottom * resolution, 12)
    return link.with_tolerance(upper=upper, lower=lower)
