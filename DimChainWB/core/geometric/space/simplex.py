"""Many small linear programmes at once, by the dual simplex method.

They share their constraints, and differ in the objective or in the known values. HiGHS takes
milliseconds to set up each, which is far more than solving it takes. A disc is a circumscribed
polygon whose sides are never listed: the one that is broken most follows from an angle.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from DimChainWB.core.arrays import Flags, Floats, Indices
from DimChainWB.core.errors import DimChainError
from DimChainWB.i18n import tr

_BOX = 1e4  # mm; the start, far outside anything real
_FEASIBLE = 2e-10
_PIVOT = 1e-7
_NUDGE = 1e-8  # added to the objective, so that ties cannot make it cycle
_SPARSE = 0.25  # the share of edges below which it pays to change only those
_MOST_ENTRIES = 2**18  # of the inverses, or of the constraints' values, that are held at once


@dataclass(frozen=True)
class Constraints:
    """Over a vector v: row·v ≤ 0, and for each disc (a, b, r), |(a·v, b·v)| ≤ r·v."""

    rows: Floats
    discs: Floats  # [disc, 3, column]
    sides: int

    @cached_property
    def stacked(self) -> Floats:
        return np.concatenate([self.rows, *self.discs.transpose(1, 0, 2)])

    @cached_property
    def normals(self) -> Floats:
        angles = np.arange(self.sides) * math.tau / self.sides
        return np.array([np.cos(angles), np.sin(angles)])

    def lines(self, numbers: Indices, sides: Indices, stacked: Floats) -> Floats:
        """Constraints as rows, in whichever columns `stacked` has."""
        count, (cos, sin) = len(self.discs), self.normals[:, sides, None]
        if not count:
            return stacked[numbers]
        is_disc = (numbers >= len(self.rows))[:, None]
        discs = np.maximum(numbers, len(self.rows))
        side = cos * stacked[discs] + sin * stacked[discs + count] - stacked[discs + 2 * count]
        return np.where(is_disc, side, stacked[numbers]) if len(self.rows) else side

    def breaches(self, values: Floats) -> tuple[Floats, Indices]:
        """From the values of `stacked`: by how much each is broken, and at which side."""
        first, count = len(self.rows), len(self.discs)
        if not count:
            return values, np.empty((len(values), 0), np.intp)
        a, b, radius = (values[:, first + n * count :][:, :count] for n in range(3))
        sides = np.rint(np.arctan2(b, a) * (self.sides / math.tau)).astype(np.intp)
        cos, sin = self.normals
        of_discs = cos.take(sides, mode="wrap") * a + sin.take(sides, mode="wrap") * b - radius
        return np.hstack([values[:, :first], of_discs]) if first else of_discs, sides


@dataclass(frozen=True)
class Optima:
    """One row for each programme. A constraint numbered -1 is none."""

    values: Floats
    feasible: Flags
    numbers: Indices  # the constraints that bind,
    sides: Indices
    prices: Floats  # and their dual values

    def binding(self, constraints: Constraints, which: int) -> Floats:
        """One programme's constraints over all columns, each times its price."""
        real = self.numbers[which] >= 0
        lines = constraints.lines(
            self.numbers[which, real], self.sides[which, real], constraints.stacked
        )
        return self.prices[which, real, None] * lines


def blocks(used: Flags) -> list[Flags]:
    """From which variables each constraint uses: the sets of them that can be solved apart."""
    if not used.shape[1]:
        return []
    sparse = csr_matrix(used, dtype=np.int32)
    count, labels = connected_components(sparse.T @ sparse, directed=False)
    return [labels == label for label in range(count)]


def maximise(constraints: Constraints, unknown: Indices, known: Floats, goals: Floats) -> Optima:
    """`known` has every column, and `goals` the unknown ones. Either may be one row for all."""
    count, size = max(len(known), len(goals)), len(unknown)
    optima = Optima(
        np.zeros((count, size)),
        np.ones(count, bool),
        np.zeros((count, size), np.intp),
        np.zeros((count, size), np.intp),
        np.zeros((count, size)),
    )
    others = np.array(constraints.stacked)
    others[:, unknown] = 0
    matrix = constraints.stacked[:, unknown]
    step = max(_MOST_ENTRIES // max(size**2, len(matrix)), 8)
    start = None
    if len(goals) == 1 and count > 1:  # the first one's optimum is then a fair start for the rest
        first_alone = maximise(constraints, unknown, known[:1], goals)
        start = first_alone if (first_alone.numbers >= 0).all() else None
    goals = np.broadcast_to(goals, (count, size))
    for first in range(0, count, step):
        own = np.arange(first, min(first + step, count))
        offsets = (known[own] if len(known) > 1 else known) @ others.T
        offsets = np.array(np.broadcast_to(offsets, (len(own), len(matrix))))
        batch = _Batch(constraints, matrix, offsets, goals[own], own)
        if start is not None:
            batch.start_at(start)
        batch.solve(optima)
    return optima


class _Batch:
    """Each programme starts at the best corner of a huge box, and is cut back until it fits.

    `edges[k, j]` is how the point of programme k moves as its j-th binding constraint yields.
    """

    def __init__(
        self,
        constraints: Constraints,
        matrix: Floats,
        offsets: Floats,
        goals: Floats,
        places: Indices,
    ) -> None:
        self.constraints, self.matrix, self.offsets = constraints, matrix, offsets
        count, size = goals.shape
        signs = np.where(goals < 0, -1.0, 1.0)
        self.places, self.points = places, signs * _BOX
        self.edges = signs[:, :, None] * np.eye(size)
        self.prices = np.abs(goals) + _NUDGE * np.random.default_rng(0).uniform(0.1, 1, size)
        self.numbers = np.full((count, size), -1)
        self.sides = np.zeros((count, size), np.intp)
        self.feasible = np.ones(count, bool)

    def start_at(self, other: Optima) -> None:
        """With the constraints that bind in another programme of the same objective."""
        lines = partial(self.constraints.lines, other.numbers[0], other.sides[0])
        edges = np.linalg.inv(lines(self.matrix)).T
        self.points = -lines(self.offsets.T).T @ edges
        self.edges[:], self.prices[:] = edges, other.prices
        self.numbers[:], self.sides[:] = other.numbers, other.sides

    def solve(self, optima: Optima) -> None:
        for _ in range(200 + 60 * self.matrix.shape[1]):
            broken, sides = self.constraints.breaches(self.points @ self.matrix.T + self.offsets)
            each, numbers = np.arange(len(broken)), broken.argmax(axis=1)
            breach = broken[each, numbers]
            going = (breach > _FEASIBLE) & self.feasible
            discs = np.maximum(numbers - len(self.constraints.rows), 0)
            side = sides[each, discs] if sides.size else discs
            if np.count_nonzero(going) <= 0.8 * len(going):
                self._hand_in(optima, going)
                if not going.any():
                    return
                numbers, side, breach, going = (x[going] for x in (numbers, side, breach, going))
            self._pivot(numbers, side, breach, going)
        raise DimChainError(tr("The 3D model could not be solved. Check its joints."))

    def _pivot(self, numbers: Indices, sides: Indices, breach: Floats, going: Flags) -> None:
        line = self.constraints.lines(numbers, sides, self.matrix)
        slopes = np.matmul(self.edges, line[:, :, None])[:, :, 0]
        usable = slopes > _PIVOT
        safe = np.where(usable, slopes, 1.0)
        # Harris's test: of those that nearly tie, the steepest, which keeps the inverse accurate.
        bound = np.where(usable, (self.prices + 1e-13) / safe, np.inf).min(axis=1, keepdims=True)
        leaving = np.where(usable & (self.prices <= bound * safe), slopes, 0.0).argmax(axis=1)
        self.feasible &= usable.any(axis=1) | ~going | (breach < 1e-7)
        moving = going & usable.any(axis=1)
        if (stuck := going & ~moving & self.feasible).any():
            self._forgive(stuck, numbers[stuck], breach[stuck])
        each = np.arange(len(moving))
        scale = moving / safe[each, leaving]
        edge, price = self.edges[each, leaving] * scale[:, None], self.prices[each, leaving] * scale
        self.points -= edge * breach[:, None]
        self.prices = np.maximum(self.prices - price[:, None] * slopes, 0.0)
        if np.count_nonzero(changed := np.abs(slopes) > 1e-14) < _SPARSE * slopes.size:
            programmes, others = np.nonzero(changed)
            self.edges[programmes, others] -= slopes[changed][:, None] * edge[programmes]
        else:
            self.edges -= np.einsum("kj,kn->kjn", slopes, edge)
        slots = each[moving], leaving[moving]
        self.edges[slots], self.prices[slots] = edge[moving], price[moving]
        self.numbers[slots], self.sides[slots] = numbers[moving], sides[moving]

    def _forgive(self, which: Flags, numbers: Indices, breach: Floats) -> None:
        """Ease constraints that rounding alone has broken: a row's value, or a disc's radius."""
        is_disc = numbers >= len(self.constraints.rows)
        places = numbers + 2 * len(self.constraints.discs) * is_disc
        self.offsets[which, places] += np.where(is_disc, breach, -breach)

    def _hand_in(self, optima: Optima, going: Flags) -> None:
        done, places = ~going, self.places[~going]
        optima.values[places] = self.points[done]
        for name in ("feasible", "numbers", "sides", "prices"):
            getattr(optima, name)[places] = getattr(self, name)[done]
        held = ("places", "offsets", "points", "edges", "prices", "numbers", "sides", "feasible")
        for name in held:
            setattr(self, name, getattr(self, name)[going])
