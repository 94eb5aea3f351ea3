"""The least and the greatest gap over all assemblies that fit, and what causes them."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, vstack

from DimChainWB.core.arrays import Flags, Floats, Indices
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.geometric.drawing.forms import Form
from DimChainWB.core.geometric.space.model import Model
from DimChainWB.core.geometric.space.simplex import Constraints, Optima, blocks, maximise
from DimChainWB.i18n import tr

SIDES = 1024  # a disc is then at most 5 millionths too wide
_FEW_LIFTS = 4


@dataclass(frozen=True)
class WorstCase:
    """One extreme of the gap.

    point: where it occurs; `reading` numbers that place.
    motions: for each part (t, ω): its point r has moved by t + ω × r, in mm and radians.
    bound: its value from the links' limits. For other limits it errs on the safe side.
    plays: what the play of each fit adds to it.
    """

    value: float
    point: tuple[float, ...]
    reading: int
    motions: dict[str, tuple[tuple[float, ...], tuple[float, ...]]] = field(repr=False)
    bound: Form = field(repr=False)
    plays: dict[str, float] = field(repr=False)


def worst_cases(model: Model, known: Floats) -> tuple[WorstCase, WorstCase]:
    """The least and the greatest: two linear programmes for each point of the gap."""
    columns = model.columns
    rows = vstack(columns.rows, "csr")[:, : columns.count]
    discs = np.reshape([model.trimmed(disc) for disc in columns.discs], (-1, 3, columns.count))
    if columns.lifts:
        rows = _with(rows, _lift_limits(model, rows, discs, known))
    programme = _Programme(rows, discs, model.unknown, known)
    programme.require_fit(len(model.mechanism.discs), model.readings)
    count, optima = (
        len(model.readings),
        programme.solved(np.vstack([-model.readings, model.readings])),
    )
    least, greatest = (int(own.argmax()) for own in optima.values.round(10).reshape(2, count))
    return _case(model, optima, least, -1), _case(model, optima, count + greatest, 1)


def _case(model: Model, solved: _Solved, goal: int, sign: int) -> WorstCase:
    mechanism, reading = model.mechanism, goal % len(model.readings)
    bound, vector = sign * solved.bound(goal), solved.vectors[goal]
    twists = {part: model.trimmed(mechanism.motion(part)) @ vector for part in mechanism.parts}
    plays: dict[str, float] = defaultdict(float)
    prices, first = solved.disc_prices(goal), len(model.columns.discs) - len(mechanism.discs)
    for number, (fit, disc) in enumerate(mechanism.discs, first):
        plays[fit.label] += sign * prices[number] * float(model.trimmed(disc[2]) @ vector)
    limits = Form((x, float(bound[n])) for x, n in model.limits.items() if abs(bound[n]) > 1e-6)
    return WorstCase(
        round(sign * float(solved.values[goal]), 8) + 0.0,
        tuple(model.points[reading].tolist()),
        reading,
        {part: (tuple(t[:3].tolist()), tuple(t[3:].tolist())) for part, t in twists.items()},
        limits + Form({None: float(bound[0])}),
        dict(plays),
    )


def _with(rows: csr_matrix, more: Floats) -> csr_matrix:
    return vstack([rows, csr_matrix(more)], "csr")


def _lift_limits(model: Model, rows: csr_matrix, discs: Floats, known: Floats) -> Floats:
    """Linear limits that hold every true lift, which is the greatest of its heights.

    A lift is at most what the tilts allow, and with its face's own stray at most what both allow
    together; these are solved for first. That it is no less than any height ties its tilts into one
    programme, so of many lifts that is said only where the same tilts move the gap.
    """
    lifts = model.columns.lifts
    units = model.trimmed(np.array([model.columns.unit(lift.column) for lift in lifts]))
    is_lift = units.sum(axis=0) > 0

    def caps(limits: Floats, ignored: Flags) -> Floats:
        programme, found = _Programme(_with(rows, limits), discs, model.unknown, known), []
        for lift, unit in zip(lifts, units, strict=True):
            heights, stray = model.trimmed(lift.heights), model.trimmed(lift.stray)
            solved = programme.solved(np.where(ignored, 0, np.vstack([heights, heights + stray])))
            alone, together = solved.values.reshape(2, -1).argmax(axis=1)
            found += [
                unit - solved.bound(alone),
                unit + stray - solved.bound(len(heights) + together),
            ]
        return np.vstack([-units, *found])

    limits = caps(-units, is_lift)
    if any(model.trimmed(lift.heights + lift.stray)[:, is_lift].any() for lift in lifts):
        limits = caps(limits, np.zeros_like(is_lift))  # one lift tilts the face of another
    felt = model.unknown
    if len(lifts) > _FEW_LIFTS:
        felt = felt[model.readings[:, felt].any(axis=0)]
    floors = [
        heights - unit
        for lift, unit in zip(lifts, units, strict=True)
        if (heights := model.trimmed(lift.heights))[:, felt].any()
    ]
    return model.trimmed(np.vstack([limits, *floors]))


class _Block(NamedTuple):
    """Constraints over some `columns`, and the numbers that its discs have among all."""

    constraints: Constraints
    columns: Indices
    unknown: Indices  # the first of those columns
    discs: Indices

    def optima(self, known: Floats, goals: Floats) -> Optima:
        own = np.arange(len(self.unknown))
        optima = maximise(self.constraints, own, known[None, self.columns], goals)
        if not optima.feasible.all():
            raise DimChainError(
                tr("No parts within their tolerances fit together. Check the joints and sizes.")
            )
        if (optima.prices[optima.numbers < 0] > 1e-5).any():
            raise DimChainError(tr("A feature is free to tilt or shift without limit."))
        return optima


class _Programme:
    """Variables that share no constraint are solved apart; most zones stand alone."""

    def __init__(self, rows: csr_matrix, discs: Floats, unknown: Indices, known: Floats) -> None:
        self._unknown, self._known, self._disc_count = unknown, known, len(discs)
        used = np.vstack([rows.astype(bool).toarray(), discs.any(axis=1)])
        self._blocks = []
        for own in (unknown[each] for each in blocks(used[:, unknown])):
            concerned = used[:, own].any(axis=1)
            of_rows, of_discs = map(np.flatnonzero, np.split(concerned, [rows.shape[0]]))
            given = np.setdiff1d(np.flatnonzero(used[concerned].any(axis=0)), own)
            columns = np.concatenate([own, given])
            constraints = Constraints(
                rows[of_rows].toarray()[:, columns], discs[of_discs][:, :, columns], SIDES
            )
            self._blocks.append(_Block(constraints, columns, own, of_discs))

    def require_fit(self, count: int, goals: Floats) -> None:
        """The last so many discs are of play, and must hold even if the goals do not feel them."""
        for block in self._blocks:
            has_play = (block.discs >= self._disc_count - count).any()
            if has_play and not goals[:, block.unknown].any():
                block.optima(self._known, np.zeros((1, len(block.unknown))))

    def solved(self, goals: Floats) -> _Solved:
        vectors, parts = np.tile(self._known, (len(goals), 1)), []
        for block in self._blocks:
            if (own := goals[:, block.unknown].round(12)).any():
                wanted, back = np.unique(own, axis=0, return_inverse=True)
                optima = block.optima(self._known, wanted)
                vectors[:, block.unknown] = optima.values[back.ravel()]
                parts.append((block, optima, back.ravel()))
        return _Solved(goals, vectors, (goals * vectors).sum(axis=1), self._unknown, parts)


class _Solved(NamedTuple):
    """A row for each goal. `parts`: each block's optima, and which of them each goal has."""

    goals: Floats
    vectors: Floats
    values: Floats
    unknown: Indices
    parts: list[tuple[_Block, Optima, Indices]]

    def bound(self, goal: int) -> Floats:
        """The optimum as a row over the known columns, by duality."""
        row = np.array(self.goals[goal])
        for block, optima, back in self.parts:
            row[block.columns] -= optima.binding(block.constraints, back[goal]).sum(axis=0)
        row[self.unknown] = 0
        return row

    def disc_prices(self, goal: int) -> dict[int, float]:
        prices = defaultdict[int, float](float)
        for block, optima, back in self.parts:
            numbers = optima.numbers[back[goal]] - len(block.constraints.rows)
            for number, price in zip(numbers, optima.prices[back[goal]], strict=True):
                if number >= 0:
                    prices[int(block.discs[number])] += float(price)
        return prices
