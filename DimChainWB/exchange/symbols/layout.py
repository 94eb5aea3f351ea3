"""Finding room for stacks around a part, and the way of their leaders. In heights of the text."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.exchange.symbols.lettering import Point, Stroke
from DimChainWB.exchange.symbols.signs import Box, Extent

STUB = 2.0  # a leader leaves its feature squarely for at least this far
_KNEE, _CLEARANCE, _OFF_PART, _STEP = 1.0, 0.7, 2.4, 1.5
# What a fault costs, as a length of leader.
_BEND, _CROSSING, _THROUGH_A_SIGN, _SHARED_TIP, _OVER_THE_PART = 2.0, 4.0, 40.0, 30.0, 1.5
_TRIED, _MOST_TIPS = 14, 8  # places for each tip


class Tip(NamedTuple):
    """Where a leader may end, and which way it must leave, if any. `cost` is as a length."""

    point: Point
    outward: Point | None = None
    cost: float = 0.0


def leader(tip: Tip, stack: Extent, origin: Point) -> Stroke:
    """From the tip to the stack that stands at `origin`."""
    port, (x, y), (dx, dy) = stack.port.moved(*origin), tip.point, tip.outward or (0.0, 0.0)
    level, middle = origin[1], (port.left + port.right) / 2
    if abs(dx) < 1e-6 and port.left + 0.3 < x < port.right - 0.3:
        whole = stack.whole
        if dy >= 0 and y < port.bottom and whole.bottom == stack.port.bottom:
            return [tip.point, (x, port.bottom)]
        if dy <= 0 and y > port.top and whole.top == stack.port.top:
            return [tip.point, (x, port.top)]
    if abs(dy) > 0.3 and (reach := (level - y) / dy) >= STUB:
        elbow = x + dx * reach
        if not port.left - _KNEE < elbow < port.right + _KNEE:
            return [tip.point, (elbow, level), (port.left if elbow < middle else port.right, level)]
    side, way = (port.left, -1) if x + dx * STUB < middle else (port.right, 1)
    if abs(y - level) < 1e-6 and abs(dy) < 1e-6 and dx * way <= 0:
        return [tip.point, (side, level)]
    stub = [(x + dx * STUB, y + dy * STUB)] if tip.outward else []
    return [tip.point, *stub, (side + way * _KNEE, level), (side, level)]


@dataclass
class Room:
    """What is taken around a `part`. Nothing goes beyond the `sheet` while it has room."""

    part: Box
    taken: list[Box] = field(default_factory=list)
    leaders: list[Stroke] = field(default_factory=list)
    sheet: Box | None = None

    def take(self, stack: Extent, origin: Point, tip: Tip) -> None:
        self.taken.append(stack.whole.moved(*origin))
        self.leaders.append(leader(tip, stack, origin))

    def place(self, stack: Extent, tips: Sequence[Tip]) -> tuple[Point, int]:
        """The best free origin, and the number of the tip that goes with it. It is then taken."""
        box, order = stack.whole, sorted(range(len(tips)), key=lambda n: self._cost(tips[n]))
        order = order[:_MOST_TIPS]
        origins = self._free_origins(box, stack.port, [tips[n] for n in order])
        options = [(n, at) for n in order for at in _nearest(origins, stack.port, tips[n])]
        routes = [leader(tips[n], stack, origin) for n, origin in options]
        costs = self._costs(routes, np.array([box.moved(*origin) for _, origin in options]))
        tip_costs = {n: self._cost(tips[n]) for n in order}
        number, origin = options[int(np.argmin(costs + [tip_costs[n] for n, _ in options]))]
        self.take(stack, origin, tips[number])
        return origin, number

    def _cost(self, tip: Tip) -> float:
        (x, y), (dx, dy), part = tip.point, tip.outward or (0, 0), self.part
        x, y = x + dx * STUB, y + dy * STUB
        depth = min(x - part.left, part.right - x, y - part.bottom, part.top - y)
        is_shared = any(math.dist(tip.point, other[0]) < 1 for other in self.leaders)
        return tip.cost + _SHARED_TIP * is_shared + _OVER_THE_PART * max(depth, 0)

    def _free_origins(self, box: Box, port: Box, tips: Sequence[Tip]) -> Floats:
        """On a grid that also has the lines along which a leader would run straight."""
        part = _widened(np.array([self.part]), _OFF_PART)
        taken = _widened(np.reshape(self.taken, (-1, 4)), _CLEARANCE)
        # Where the origin must not be.
        barred = np.vstack([part, taken]) - (box.right, box.top, box.left, box.bottom)
        left, bottom, right, top = barred[0]
        for attempt in itertools.count():
            reach = 12 * 2**attempt
            step = max(_STEP, (right - left + top - bottom + 4 * reach) / 160)
            xs = [*np.arange(left - reach, right + reach, step), left, right]
            ys = [*np.arange(bottom - reach, top + reach, step), bottom, top]
            xs += [tip.point[0] - port.right / 2 for tip in tips]
            ys += [tip.point[1] for tip in tips]
            x, y = np.array(xs)[:, None], np.array(ys)[:, None]
            within_x = (barred[:, 0] < x) & (x < barred[:, 2])
            within_y = (barred[:, 1] < y) & (y < barred[:, 3])
            is_free = within_x.astype(np.float32) @ within_y.T.astype(np.float32) == 0
            if self.sheet is not None and attempt < 4:
                is_free &= (self.sheet.left <= x + box.left) & (x + box.right <= self.sheet.right)
                is_free &= (self.sheet.bottom <= y.T + box.bottom) & (
                    y.T + box.top <= self.sheet.top
                )
            columns, rows = np.nonzero(is_free)
            if len(rows) > 2 * _TRIED:
                break
        return np.column_stack([x[columns, 0], y[rows, 0]])

    def _costs(self, routes: Sequence[Stroke], boxes: Floats) -> Floats:
        owners = np.repeat(np.arange(len(routes)), [len(route) - 1 for route in routes])
        lines, others = _lines(routes), _lines(self.leaders)
        each = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1) + _BEND
        each += _THROUGH_A_SIGN * _enter(lines[:, None], np.reshape(self.taken, (-1, 4))).sum(1)
        each += _THROUGH_A_SIGN * _enter(lines, _widened(boxes[owners], -0.1))
        each += _CROSSING * _cross(lines[:, None], others).sum(axis=1)
        covered = _enter(others, _widened(boxes, 0.3)[:, None]).sum(axis=1)
        return np.bincount(owners, each) + _THROUGH_A_SIGN * covered


def _nearest(origins: Floats, port: Box, tip: Tip) -> list[Point]:
    """The very nearest, and ever fewer of those further off, which may avoid other leaders."""
    start = np.array(tip.point) + np.array(tip.outward or (0, 0)) * 2 * STUB
    aside = np.maximum(np.abs(origins[:, 0] + port.right / 2 - start[0]) - port.right / 2, 0)
    order = np.argsort(np.hypot(aside, origins[:, 1] - start[1]), kind="stable")
    straight = np.abs(origins[order] + (port.right / 2, 0) - tip.point).min(axis=1) < 1e-9
    ranks = np.arange(_TRIED) ** 2
    chosen = [*order[ranks[ranks < len(order)]], *order[straight][:2]]
    return [(x, y) for x, y in origins[chosen].tolist()]


def _widened(boxes: Floats, by: float) -> Floats:
    return boxes + np.array([-by, -by, by, by])


def _lines(strokes: Sequence[Stroke]) -> Floats:
    return np.reshape([pair for each in strokes for pair in itertools.pairwise(each)], (-1, 2, 2))


def _enter(lines: Floats, boxes: Floats) -> Floats:
    """1 where a line passes through a box."""
    start, run = lines[..., 0, :], lines[..., 1, :] - lines[..., 0, :]
    run = np.where(run == 0, 1e-12, run)
    one, other = (boxes[..., :2] - start) / run, (boxes[..., 2:] - start) / run
    first, last = np.minimum(one, other), np.maximum(one, other)
    entry = np.maximum(np.maximum(first[..., 0], first[..., 1]), 0)
    return (entry < np.minimum(np.minimum(last[..., 0], last[..., 1]), 1)).astype(float)


def _cross(lines: Floats, others: Floats) -> Floats:
    """1 where two lines cross, or run along each other."""

    def straddles(line: Floats, other: Floats) -> Floats:
        run = line[..., 1:, :] - line[..., :1, :]
        ends = other - line[..., :1, :]
        sides = run[..., 0] * ends[..., 1] - run[..., 1] * ends[..., 0]
        return (sides[..., 0] * sides[..., 1] <= 1e-9).astype(float)

    return straddles(lines, others) * straddles(others, lines)
