"""The least and the greatest gap over all assemblies that fit, and what causes them."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.geometric.drawing.forms import Form
from DimChainWB.core.geometric.space.model import Model
from DimChainWB.core.geometric.space.simplex import Constraints, Optima, blocks, maximise
from DimChainWB.i18n import tr

SIDES = 1024  # a disc is then at most 5 millionths too wide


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
    columns, count = model.columns, len(model.readings)
    rows = model.trimmed(np.reshape(columns.rows, (-1, columns.capacity)))
    discs = model.trimmed(np.reshape(columns.discs, (-1, 3, columns.capacity)))
    rows = np.concatenate([rows, _lift_limits(model, rows, discs, known)])
    goals = np.vstack([-model.readings, model.readings])
    solved = _Solved(rows, discs, model.unknown, known, goals, len(model.mechanism.discs))
    cases = []
    for sign, first in ((-1, 0), (1, count)):
        best = first + int(solved.values[first : first + count].round(10).argmax())
        bound, vector = sign * solved.bound(best), solved.vectors[best]
        twists = {
            p: model.trimmed(model.mechanism.motion(p)) @ vector for p in model.mechanism.parts
        }
        plays: dict[str, float] = defaultdict(float)
        prices = solved.disc_prices(best)[len(discs) - len(model.mechanism.discs) :]
        for (fit, disc), price in zip(model.mechanism.discs, prices, strict=True):
            plays[fit.label] += sign * price * float(model.trimmed(disc[2]) @ vector)
        limits = Form((x, float(bound[n])) for x, n in model.limits.items() if abs(bound[n]) > 1e-6)
        cases.append(
            WorstCase(
                round(sign * float(solved.values[best]), 8) + 0.0,
                tuple(model.points[best - first].tolist()),
                best - first,
                {p: (tuple(t[:3].tolist()), tuple(t[3:].tolist())) for p, t in twists.items()},
                limits + Form({None: float(bound[0])}),
                dict(plays),
            )
        )
    return cases[0], cases[1]


def _lift_limits(model: Model, rows: Floats, discs: Floats, known: Floats) -> Floats:
    """Linear limits that hold every true lift, which is the greatest of its heights.

    A lift is at most what the tilts allow, and with its face's own stray at most what both allow
    together; these are solved for first. That it is no less than any height matters only where
    the same tilts move the gap.
    """
    lifts = model.columns.lifts
    if not lifts:
        return rows[:0]
    own = np.eye(model.columns.count)[[lift.column for lift in lifts]]
    heights = [model.trimmed(lift.heights) for lift in lifts]
    strays = [model.trimmed(lift.stray) for lift in lifts]
    capped = np.vstack([own, own + strays])
    goals = [*heights, *(each + stray for each, stray in zip(heights, strays, strict=True))]
    starts, stacked = np.cumsum([0, *map(len, goals)]), np.concatenate(goals)

    def caps(limits: Floats, wanted: Floats) -> Floats:
        solved = _Solved(np.vstack([rows, -own, limits]), discs, model.unknown, known, wanted)
        bests = (a + int(solved.values[a:b].argmax()) for a, b in pairwise(starts))
        return capped - [solved.bound(best) for best in bests]

    found = caps(rows[:0], stacked * (1 - own.sum(axis=0)))
    if (stacked @ own.T).any():  # one lift tilts the face of another
        found = caps(found, stacked)
    felt = model.unknown[model.readings[:, model.unknown].any(axis=0)]
    floors = [each - lift for each, lift in zip(heights, own, strict=True) if each[:, felt].any()]
    return model.trimmed(np.vstack([-own, found, *floors]))


class _Solved:
    """Variables that share no constraint are solved apart; most zones stand alone."""

    def __init__(
        self, rows: Floats, discs: Floats, unknown: Indices, known: Floats, goals: Floats, fits: int = 0
    ) -> None:
        """The last `fits` discs must be able to hold, even if the goals do not feel them."""
        self._goals, self._unknown, self._disc_count = goals, unknown, len(discs)
        self.vectors = np.tile(known, (len(goals), 1))
        self._blocks: list[tuple[Constraints, Indices, Optima, Indices]] = []
        used = np.vstack([rows[:, unknown] != 0, (discs[:, :, unknown] != 0).any(axis=1)])
        checked = used[len(used) - fits :].any(axis=0)
        for own in blocks(used):
            if not (goals[:, unknown[own]].any() or checked[own].any()):
                continue
            of_rows, of_discs = np.split(used[:, own].any(axis=1), [len(rows)])
            constraints = Constraints(rows[of_rows], discs[of_discs], SIDES)
            wanted, back = np.unique(goals[:, unknown[own]].round(12), axis=0, return_inverse=True)
            optima = maximise(constraints, unknown[own], known[None], wanted)
            if not optima.feasible.all():
                raise DimChainError(
                    tr("No parts within their tolerances fit together. Check the joints and sizes.")
                )
            if (optima.prices[optima.numbers < 0] > 1e-5).any():
                raise DimChainError(tr("A feature is free to tilt or shift without limit."))
            self.vectors[:, unknown[own]] = optima.values[back.ravel()]
            self._blocks.append((constraints, np.flatnonzero(of_discs), optima, back.ravel()))
        self.values = (goals * self.vectors).sum(axis=1)

    def bound(self, goal: int) -> Floats:
        """The optimum as a row over the known columns, by duality."""
        row = np.array(self._goals[goal])
        for constraints, _, optima, back in self._blocks:
            row -= optima.binding(constraints, back[goal]).sum(axis=0)
        row[self._unknown] = 0
        return row

    def disc_prices(self, goal: int) -> Floats:
        prices = np.zeros(self._disc_count)
        for constraints, numbers, optima, back in self._blocks:
            own = optima.numbers[back[goal]] - len(constraints.rows)
            np.add.at(prices, numbers[own[own >= 0]], optima.prices[back[goal]][own >= 0])
        return prices
