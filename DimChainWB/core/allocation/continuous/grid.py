"""Free tolerances on a grid: both deviations of every zone in whole steps of the resolution."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable

import numpy as np

from DimChainWB.core.allocation.continuous.system import System
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.solving.clock import Clock

# What a move adds to a zone's lower deviation and to its width, in steps.
_SHIFTS, _NARROWINGS, _WIDENINGS = ((1, 0), (-1, 0)), ((0, -1), (1, -1)), ((0, 1), (-1, 1))
_MOST_LINKS_FOR_PAIRED_MOVES = 60
_MOVES_IN_NO_TIME = 30


def on_grid(system: System, widths: Floats, middles: Floats, clock: Clock) -> tuple[Floats, Floats]:
    """Round the zones, move or narrow them until the chains hold, and then use what is left."""
    zones = _Zones(system, widths, middles)
    for moves in itertools.count():
        is_late = moves > _MOVES_IN_NO_TIME and clock.expired()
        if is_late or not zones.overrun() or not (zones.shift() or zones.narrow()):
            break
    while not zones.overrun() and not clock.expired() and zones.widen():
        pass
    return zones.steps * system.resolution, (zones.lower + zones.steps / 2) * system.resolution


class _Zones:
    def __init__(self, system: System, widths: Floats, middles: Floats) -> None:
        self._system, self._step = system, system.resolution
        self._wanted = middles / self._step
        self._rows, self._columns = np.nonzero(system.weights)
        self._fewest, self._most = np.rint(np.array([system.least, system.most]) / self._step)
        # With one limit the middle stays where it was put, but for rounding.
        room = system.half_room + np.abs(system.ratios).max(axis=1) * self._step
        self._low = np.where(np.isfinite(system.low), system.low, system.target - room)
        self._high = np.where(np.isfinite(system.high), system.high, system.target + room)
        self._costs: dict[tuple[int, float], float] = {}
        self.steps = np.clip(np.floor(widths / self._step + 1e-6), self._fewest, self._most)
        self.lower = np.rint(self._wanted - self.steps / 2)
        self._keep_the_sum()

    def overrun(self) -> float:
        return float(self._overruns(slice(None), *self._totals()).sum())

    def shift(self) -> bool:
        """Move a compensator if that helps, or else the zone that strays least by it."""

        def merit(move: tuple[int, int], relief: Floats) -> Floats:
            stray = np.abs(self.lower + move[0] + self.steps / 2 - self._wanted)
            return np.where(relief > NOISE, 1e9 * self._system.compensators - stray, -np.inf)

        return self._make_best(_SHIFTS, merit)

    def narrow(self) -> bool:
        extra = np.maximum(self._extra_cost(-1), 1e-300)
        return self._make_best(
            _NARROWINGS,
            lambda _, relief: np.where(
                (relief > 0) & np.isfinite(extra), np.minimum(relief / extra, 1e300), -np.inf
            ),
        )

    def widen(self) -> bool:
        """Widen the zone that saves most and still fits, if need be with another one moved."""
        saving = -self._extra_cost(1)

        def merit(_: tuple[int, int], relief: Floats) -> Floats:
            return np.where((relief >= 0) & (saving > 0), saving, -np.inf)

        if self._make_best(_WIDENINGS, merit):
            return True
        if len(saving) > _MOST_LINKS_FOR_PAIRED_MOVES:
            return False
        for group in np.argsort(-saving)[: np.count_nonzero(saving > 0)]:
            before = self.lower.copy()
            self.steps[group] += 1
            while self.overrun() and self.shift():
                pass
            if not self.overrun():
                return True
            self.lower, self.steps[group] = before, self.steps[group] - 1
        return False

    def _keep_the_sum(self) -> None:
        """Round so that the errors of each chain's middle cancel, rather than add up."""
        errors = np.zeros(len(self._system.ratios))
        for group, ratios in enumerate(self._system.ratios.T):
            exact = self._wanted[group] - self.steps[group] / 2
            self.lower[group] = min(
                (math.floor(exact + 1e-6), math.ceil(exact - 1e-6)),
                key=lambda lower: np.abs(errors + ratios * (lower - exact)).sum(),
            )
            errors += ratios * (self.lower[group] - exact)

    def _make_best(
        self, moves: tuple[tuple[int, int], ...], merit: Callable[[tuple[int, int], Floats], Floats]
    ) -> bool:
        merits = np.array([merit(move, self._relief(*move)) for move in moves])
        move, group = np.unravel_index(merits.argmax(), merits.shape)
        if merits[move, group] == -np.inf:
            return False
        self.lower[group] += moves[move][0]
        self.steps[group] += moves[move][1]
        return True

    def _relief(self, lower: int, steps: int) -> Floats:
        """For each zone, how much less the chains would overrun if it alone made this move."""
        system, at = self._system, (self._rows, self._columns)
        spread, middle = (total[self._rows] for total in self._totals())
        old, power = self.steps[self._columns] * self._step, 1 + system.statistical[self._rows]
        after = self._overruns(
            self._rows,
            spread + system.weights[at] * ((old + steps * self._step) ** power - old**power),
            middle
            + self._step * (system.ratios[at] * (lower + steps / 2) + system.skews[at] * steps),
        )
        relief = self._overruns(self._rows, spread, middle) - after
        return np.bincount(self._columns, relief, len(self.steps)).astype(float)

    def _totals(self) -> tuple[Floats, Floats]:
        system, at = self._system, (self._rows, self._columns)
        widths = self.steps[self._columns] * self._step
        middles = self.lower[self._columns] * self._step + widths / 2
        spreads = system.weights[at] * widths ** (1 + system.statistical[self._rows])
        moves = system.ratios[at] * middles + system.skews[at] * widths
        count = len(system.fixed)
        return system.fixed + np.bincount(self._rows, spreads, count), np.bincount(
            self._rows, moves, count
        ).astype(float)

    def _overruns(self, rows: slice | np.ndarray, spread: Floats, middle: Floats) -> Floats:
        system = self._system
        root = system.t[rows] * np.sqrt(np.maximum(spread, 0.0))
        half = np.where(system.statistical[rows], root, spread) / 2
        beyond = np.array([middle + half - self._high[rows], self._low[rows] - middle + half])
        return np.where(beyond > NOISE / 2, beyond, 0.0).sum(axis=0)

    def _extra_cost(self, change: int) -> Floats:
        return np.array(
            [
                self._cost(g, k + change) - self._cost(g, k)
                for g, k in enumerate(self.steps.tolist())
            ]
        )

    def _cost(self, group: int, steps: float) -> float:
        if not self._fewest[group] <= steps <= self._most[group]:
            return math.inf
        if (group, steps) not in self._costs:
            width = np.array([round(steps * self._step, 12)])
            self._costs[group, steps] = float(self._system.costs[group](width)[0])
        return self._costs[group, steps]
