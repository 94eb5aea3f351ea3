"""Solving ordered equations as Trukhman et al. do: directly, or by assuming sizes and checking.

In a block, an equation with one new size gives that size, rounded. An equation with more opens a
subsystem, whose other sizes are assumed; one with none checks them.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.process.deadline import require_time
from DimChainWB.core.process.endings import Endings, is_whole
from DimChainWB.core.process.equations import Equation, System
from DimChainWB.core.process.ordering import Ordering
from DimChainWB.core.solving.clock import Clock

_MOST_ITERATIONS = 40
_MOST_SNAPS = 5
_FIRST_STEP = 0.1  # mm
_HOLDS = NOISE / 4


class Iteration:
    """`sizes` after `run`; `iterations` counts passes over coupled blocks, `solves` equations."""

    def __init__(self, system: System, clock: Clock) -> None:
        self.system, self._clock = system, clock
        self.sizes: list[float] = system.arithmetic_solution().tolist()
        self._middles, self._widths = [0.0] * len(self.sizes), [0.0] * len(self.sizes)
        for index, size in enumerate(self.sizes):
            self._set(index, size)
        self.iterations = self.solves = 0

    def run(self, ordering: Ordering) -> None:
        known: set[int] = set()
        for block in ordering.blocks:
            steps, checks, assumed = [], [], []
            for equation in (self.system.equations[row] for row in block):
                new = [index for index in equation.ratios if index not in known]
                known.update(new)
                if new:
                    steps.append((equation, new[-1]))
                    assumed += new[:-1]
                else:
                    checks.append(equation)
            if checks:
                self._solve_coupled(steps, checks, assumed)
            else:
                self._solve_directly(*steps[0])

    def error(self, equation: Equation) -> float:
        """How far an equation is from where it is wanted; 0 anywhere within its window."""
        low, high, wanted = self._window(equation)
        total = self._total(equation)
        return 0.0 if low - _HOLDS <= total <= high + _HOLDS else total - wanted

    def adopt(self, sizes: Sequence[float]) -> None:
        for index, size in enumerate(sizes):
            self._set(index, size)

    def round_what_can_be(self) -> None:
        """Round each size on its own, as far as every equation that holds it has slack."""
        for index, column in enumerate(self.system.matrix.T):
            require_time(self._clock)
            before = self.sizes[index]
            equations = [self.system.equations[row] for row in np.flatnonzero(column).tolist()]
            coarse = sorted(self.system.endings.around(before), key=lambda size: abs(size - before))
            whole = Endings(self.system.grain).around(before)
            shorter = [round(before, places) for places in range(2, 10)]
            for size in (*coarse, *shorter[:2], *whole, *shorter[2:], before):
                self._set(index, size)
                if size == before or not any(map(self.error, equations)):
                    break

    def too_fine(self) -> list[int]:
        """The sizes that are free to choose, and have neither an ending nor the system's grain."""
        system = self.system
        return [
            index
            for index, (unknown, size) in enumerate(zip(system.unknowns, self.sizes, strict=True))
            if system.grain
            and unknown.nominal is None
            and not is_whole(size, system.grain)
            and system.endings.within(size, size, size) is None
        ]

    def has_room_for_grain(self) -> bool:
        """False if some equation's window lies between two sums of whole grains."""
        unknowns = self.system.unknowns
        for equation in self.system.equations:
            free = {i: r for i, r in equation.ratios.items() if unknowns[i].nominal is None}
            settled = self._total(equation) - math.fsum(r * self.sizes[i] for i, r in free.items())
            low, high, _ = (end - settled for end in self._window(equation))
            sums = Endings(self.system.grain * min(map(abs, free.values()), default=0.0))
            if sums.within(low, high, low) is None:
                return False
        return True

    def snap_to_grain(self) -> None:
        """Round sizes together that cannot be rounded one by one.

        A plan's matrix is that of a tree, so moving each equation by whole grains moves each size
        by whole grains. It is repeated, as a size may thereby enter another ISO step.
        """
        system, before, fine = self.system, list(self.sizes), self.too_fine()
        held = [equation for equation in system.equations if not self.error(equation)]
        for exactly in (False, True):
            for index in fine:
                self._set(index, round(system.grain * round(before[index] / system.grain), 9))
            for _ in range(_MOST_SNAPS):
                require_time(self._clock)
                if not any(map(self.error, held)):
                    return
                wanted = [self._move(equation, exactly) for equation in system.equations]
                moves = np.linalg.solve(system.matrix, wanted)
                moves = system.grain * (moves if exactly else np.round(moves))
                self.adopt(np.round(self.sizes + moves, 10).tolist())
            self.adopt(before)

    def _move(self, equation: Equation, exactly: bool) -> float:
        """The least whole move, in grains, that brings an equation into its window.

        With `exactly`, a window that no whole move hits is reached by a part of a grain.
        """
        low, high, _ = self._window(equation)
        if low > high + _HOLDS:
            return 0.0
        total, grain = self._total(equation), self.system.grain
        unit = grain * min(map(abs, equation.ratios.values()))
        miss = max(low - total - _HOLDS, 0.0) + min(high - total + _HOLDS, 0.0)
        move = math.copysign(math.ceil(abs(miss) / unit) * unit, miss)
        if exactly and not low - _HOLDS <= total + move <= high + _HOLDS:
            move = (low + high) / 2 - total
        return move / grain

    def _set(self, index: int, size: float) -> None:
        self.sizes[index] = size
        self._middles[index], self._widths[index] = self.system.unknowns[index].zone(size)

    def _window(self, equation: Equation) -> tuple[float, float, float]:
        return self.system.window(equation, self._middles, self._widths)

    def _total(self, equation: Equation) -> float:
        return math.fsum(ratio * self.sizes[index] for index, ratio in equation.ratios.items())

    def _solve_directly(self, equation: Equation, index: int, *, rounded: bool = True) -> None:
        """Repeats while the new nominal brings another tolerance.

        At the border of two ISO steps each tolerance can lead into the other's step. The size
        that the wider one led to is then kept: it holds with the narrower one too.
        """
        require_time(self._clock)
        self.solves += 1
        ratio, tried = equation.ratios[index], dict[tuple[float, float], float]()
        while (zone := (self._widths[index], self._middles[index])) not in tried:
            rest = self._total(equation) - ratio * self.sizes[index]
            one, other, wanted = ((end - rest) / ratio for end in self._window(equation))
            low, high = (one, other) if ratio > 0 else (other, one)
            tried[zone] = self.system.endings.roundest(low, high, wanted) if rounded else wanted
            self._set(index, tried[zone])
        if self.sizes[index] != tried[zone]:
            self._set(index, tried[max(tried)])

    def _solve_coupled(
        self, steps: list[tuple[Equation, int]], checks: list[Equation], assumed: list[int]
    ) -> None:
        def errors(values: Sequence[float], rounded: bool) -> list[float]:
            self.iterations += 1
            for index, value in zip(assumed, values, strict=True):
                self._set(index, value)
            for equation, index in steps:
                self._solve_directly(equation, index, rounded=rounded)
            self.solves += len(checks)
            return [self._check_error(equation) for equation in checks]

        start = [self.system.endings.around(self.sizes[index])[1] for index in assumed]
        response = self._response(steps, checks, assumed)
        # A size that is checked by a drawing size without slack cannot be rounded.
        for rounded in (True, False):
            misses = partial(errors, rounded=rounded)
            if len(assumed) == 1:
                settled = self._step_then_secant(
                    partial(_of_one, misses), start[0], response[0, 0], rounded
                )
            else:
                settled = self._by_corrections(misses, start, response, rounded)
            if settled:
                return

    def _check_error(self, equation: Equation) -> float:
        """A stock that checks a subsystem is brought as near its minimum as rounding allows."""
        low, high, wanted = self._window(equation)
        if low > high:  # it cannot hold, so centre it
            return round(self._total(equation) - wanted, 9)
        reach = self.system.endings.period if len(self.system.endings.fractions) == 1 else math.inf
        spare = self._total(equation) - wanted
        too_much = (
            math.isinf(equation.high) and reach and spare >= min(reach, equation.spare) + _HOLDS
        )
        return spare if too_much else self.error(equation)

    def _response(
        self, steps: list[tuple[Equation, int]], checks: list[Equation], assumed: list[int]
    ) -> np.ndarray:
        """How the assumed sizes must move for each check's error, by the arithmetic system."""
        moves = dict(zip(assumed, np.eye(len(assumed)), strict=True))

        def moved(equation: Equation) -> np.ndarray:
            parts = (ratio * moves[i] for i, ratio in equation.ratios.items() if i in moves)
            return sum(parts, np.zeros(len(assumed)))

        for equation, index in steps:
            moves[index] = -moved(equation) / equation.ratios[index]
        return np.linalg.pinv(np.array([moved(equation) for equation in checks]))

    def _step_then_secant(
        self, error: Callable[[float], float], start: float, response: float, rounded: bool
    ) -> bool:
        """Step the assumed size until the check's error changes sign, then use the secant."""
        near, near_error = start, error(start)
        far, far_error, step = near, near_error, -math.copysign(_FIRST_STEP, near_error * response)
        for _ in range(_MOST_ITERATIONS):
            if not far_error:
                return True
            if near_error * far_error > 0:
                near, near_error, step = far, far_error, 2 * step
                trial = (
                    self.system.endings.around(far + step / 2)[step > 0]
                    if rounded
                    else far + step / 2
                )
            else:
                trial = far - far_error * (far - near) / (far_error - near_error)
                if rounded:
                    inside = [
                        s
                        for s in self.system.endings.around(trial)
                        if min(near, far) < s < max(near, far)
                    ]
                    if not inside:
                        return False
                    trial = inside[0]
            trial_error = error(trial)
            if near_error * far_error < 0 and trial_error * far_error < 0:
                near, near_error = far, far_error
            far, far_error = trial, trial_error
        return False

    def _by_corrections(
        self,
        errors: Callable[[list[float]], list[float]],
        start: list[float],
        response: np.ndarray,
        rounded: bool,
    ) -> bool:
        """With several assumed sizes, all are corrected at once, instead of one within another."""
        values, seen = start, set[tuple[float, ...]]()
        while len(seen) < _MOST_ITERATIONS // 4 and tuple(values) not in seen:
            seen.add(tuple(values))
            missed = np.array(errors(values))
            if not missed.any():
                return True
            if rounded and (step := self.system.endings.period):
                # Whole steps keep every size round. Stocks may only end above their minimum.
                missed = step * np.floor(missed / step + 1e-6)
            values = np.round(values - response @ missed, 9).tolist()
        return False


def _of_one(errors: Callable[[Sequence[float]], list[float]], value: float) -> float:
    return errors([value])[0]
