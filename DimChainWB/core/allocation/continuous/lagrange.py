"""The cheapest free tolerances under the chains' budgets, by Lagrange multipliers.

Each chain's budget has a multiplier. Given those, every link on its own minimises
cost(T) + a·T + b·T² within its bounds, where a and b sum the multipliers of its worst-case and
statistical chains. The multipliers maximise the total of these minima, which is a lower bound.
Costs are only sampled, so any function will do; one that is not convex can leave a gap, and then
HiGHS chooses among the samples.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import optimize, sparse

from DimChainWB.core.arrays import Flags, Floats
from DimChainWB.core.solving.clock import Clock
from DimChainWB.core.solving.highs import Job, Model
from DimChainWB.core.solving.minimising import minimised

RELATIVE_GAP = 1e-6  # this close to the bound counts as proven
_SAMPLES = 96
_ZOOM_SAMPLES = 25
_ZOOMS = 5


@dataclass(frozen=True)
class Widths:
    """Minimise Σ costs[g](T[g]) with least <= T <= most and linear·T + square·T² <= room."""

    costs: Sequence[Callable[[Floats], Floats]]
    least: Floats
    most: Floats
    linear: sparse.csr_matrix
    square: sparse.csr_matrix
    room: Floats

    def use(self, widths: Floats) -> Floats:
        return self.linear @ widths + self.square @ widths**2

    def cost(self, widths: Floats) -> float:
        return float(self.sampled(widths[:, None]).sum())

    def sampled(self, grid: Floats) -> Floats:
        return np.array([cost(row) for cost, row in zip(self.costs, grid, strict=True)])

    def shrunk_to_fit(self, widths: Floats) -> Floats:
        """Move the links of overdrawn chains towards their finest, just far enough."""
        widths = np.clip(widths, self.least, self.most)
        holds = (self.linear + self.square).T.astype(bool)
        for share in np.geomspace(1e-12, 1, 60):
            overdrawn = self.use(widths) > self.room
            if not overdrawn.any():
                break
            widths = np.where(holds @ overdrawn, widths + share * (self.least - widths), widths)
        return widths


def cheapest_widths(problem: Widths, clock: Clock) -> tuple[Floats, float]:
    """The best widths and a lower bound on their cost. The finest widths must fit."""
    grid = np.geomspace(problem.least, problem.most, _SAMPLES, axis=1)
    costs = problem.sampled(grid)
    prices = np.full(len(problem.room), 1.0)
    widths, prices = _balanced(problem, grid, costs, prices, clock)
    convex = is_convex(grid, costs)
    if convex.all() and not clock.expired():
        close = _around(problem, widths, grid)
        widths, prices = _balanced(problem, close, problem.sampled(close), prices, clock)
    widths = problem.shrunk_to_fit(widths)
    bound = _lower_bound(problem, grid, costs, convex & (not clock.expired()), prices)
    if not problem.cost(widths) - bound <= RELATIVE_GAP * abs(bound) and not clock.expired():
        chosen = _best_samples(problem, clock)
        widths = min(widths, chosen, _polished(problem, chosen, prices, clock), key=problem.cost)
    return widths, bound


def _polished(problem: Widths, widths: Floats, prices: Floats, clock: Clock) -> Floats:
    """Balance the links whose cost is convex near `widths`; those at a jump stay there."""
    grid = _around(problem, widths, np.outer(widths, [1.0, 1.02]))
    grid = np.where(is_convex(grid, problem.sampled(grid))[:, None], grid, widths[:, None])
    near = replace(problem, least=grid[:, 0], most=grid[:, -1])
    return near.shrunk_to_fit(_balanced(near, grid, near.sampled(grid), prices, clock)[0])


def _charges(problem: Widths, prices: Floats, grid: Floats) -> Floats:
    multipliers = prices / problem.room
    a, b = problem.linear.T @ multipliers, problem.square.T @ multipliers
    return (a[:, None] + b[:, None] * grid) * grid


def _balanced(
    problem: Widths, grid: Floats, costs: Floats, prices: Floats, clock: Clock
) -> tuple[Floats, Floats]:
    """The widths and the prices (multiplier × room) at which no budget is overdrawn or idle."""
    genes = np.arange(len(grid))
    step = np.log(grid[:, 1] / grid[:, 0])
    costs = np.minimum(costs - costs.min(axis=1, keepdims=True), 1e100)

    def respond(prices: Floats) -> tuple[Floats, float]:
        """Each link's best width, from a parabola through its best three samples."""
        totals = costs + _charges(problem, prices, grid)
        best = totals.argmin(axis=1)
        centre = np.clip(best, 1, grid.shape[1] - 2)
        before, at, after = (totals[genes, centre + offset] for offset in (-1, 0, 1))
        slope, bend = (after - before) / 2, after - 2 * at + before
        smooth = (bend > 0) & (bend < 1e50)
        offset = np.where(smooth, np.clip(-slope / np.where(smooth, bend, 1), -1, 1), best - centre)
        least = np.where(smooth, at + offset * (slope + offset * bend / 2), totals[genes, best])
        return grid[genes, centre] * np.exp(offset * step), float(least.sum() - prices.sum())

    def overdraft(widths: Floats) -> Floats:
        return problem.use(widths) / problem.room - 1

    if grid.shape[1] == _SAMPLES:  # find each price's order of magnitude first
        for stride in np.geomspace(4, 0.02, 60):
            if stride < 1 and clock.expired():
                break
            prices = prices * np.exp(stride * np.clip(4 * overdraft(respond(prices)[0]), -1, 1))
    scale = np.maximum(prices, prices.max() * 1e-3) + 1e-300

    def negative_dual(scaled: Floats) -> tuple[float, Floats]:
        widths, value = respond(scaled * scale)
        return -value / scale.mean(), -overdraft(widths) * scale / scale.mean()

    best = minimised(
        negative_dual,
        prices / scale,
        clock,
        jac=True,
        method="L-BFGS-B",
        bounds=optimize.Bounds(0, np.inf),
        options={"ftol": 1e-15, "gtol": 1e-10, "maxfun": 500},
    )
    return np.clip(respond(best * scale)[0], problem.least, problem.most), best * scale


def _around(problem: Widths, widths: Floats, grid: Floats) -> Floats:
    """A finer grid that reaches two steps of `grid` to either side of `widths`."""
    reach = (grid[:, 1] / grid[:, 0]) ** 2
    least, most = (
        np.maximum(widths / reach, problem.least),
        np.minimum(widths * reach, problem.most),
    )
    return np.geomspace(least, most, _ZOOM_SAMPLES, axis=1)


def is_convex(grid: Floats, costs: Floats) -> Flags:
    with np.errstate(invalid="ignore", divide="ignore"):
        slopes = np.diff(costs) / np.diff(grid)
        bends = np.diff(slopes) >= -1e-7 * np.abs(slopes).max(axis=1, keepdims=True)
    return (bends.all(axis=1) & np.isfinite(costs).all(axis=1)) | (grid[:, 0] == grid[:, -1])


def _lower_bound(
    problem: Widths, grid: Floats, costs: Floats, convex: Flags, prices: Floats
) -> float:
    """The dual's value, with each link's minimum taken on its true cost."""
    # Between two samples a falling cost is no less than at the wider one.
    charges = _charges(problem, prices, grid)
    cautious = (np.minimum(costs[:, 1:], costs[:, :-1]) + charges[:, :-1]).min(axis=1)
    totals = costs + charges
    for _ in range(_ZOOMS if convex.any() else 0):
        best = grid[np.arange(len(grid)), totals.argmin(axis=1)]
        reach = grid[:, 1] / grid[:, 0]
        grid = np.geomspace(
            np.maximum(best / reach, problem.least),
            np.minimum(best * reach, problem.most),
            17,
            axis=1,
        )
        totals = problem.sampled(grid) + _charges(problem, prices, grid)
    total = float(np.where(convex, totals.min(axis=1), cautious).sum() - prices.sum())
    return total - 1e-9 * abs(total)


def _best_samples(problem: Widths, clock: Clock) -> Floats:
    """Let HiGHS choose one sample per link, then again among finer samples around its choice."""
    grid = np.geomspace(problem.least, problem.most, 4 * _SAMPLES, axis=1)
    widths = problem.least
    for _ in range(_ZOOMS):
        if clock.expired():
            break
        samples = np.column_stack([grid, widths])
        costs = problem.sampled(samples)
        # Only a sample that is cheaper than every narrower one is worth choosing.
        order = samples.argsort(axis=1, kind="stable")
        samples, costs = (np.take_along_axis(values, order, axis=1) for values in (samples, costs))
        useful = (
            np.minimum.accumulate(np.insert(costs, 0, math.inf, axis=1), axis=1)[:, :-1] > costs
        )
        scale = 1e4 / (np.abs(costs[useful]).mean() or 1)
        model = Model()
        columns = [model.binaries(scale * row[own]) for row, own in zip(costs, useful, strict=True)]
        options = [row[own] for row, own in zip(samples, useful, strict=True)]
        for own in columns:
            model.require([(own, 1.0)], 1.0, 1.0)
        for linear, square, room in zip(problem.linear, problem.square, problem.room, strict=True):
            terms = [
                (columns[gene], 1e3 * weight * options[gene] ** power / room)
                for power, row in ((1, linear), (2, square))
                for gene, weight in zip(row.indices, row.data, strict=True)
            ]
            model.require(terms, high=1e3)
        values = Job(model, clock.remaining / 2, mip_rel_gap=RELATIVE_GAP * 10).wait(clock).values
        if values is None:
            break
        chosen = np.array(
            [row[values[own].argmax()] for row, own in zip(options, columns, strict=True)]
        )
        if (problem.use(chosen) > problem.room * (1 + 1e-12)).any():
            break  # HiGHS's own tolerance has become visible
        widths, grid = chosen, _around(problem, chosen, grid)
    return widths
