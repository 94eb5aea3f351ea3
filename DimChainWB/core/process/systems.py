"""Solving a system of size equations: iteration first, and HiGHS if that fails."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.core.process.deadline import clock_for, require_time
from DimChainWB.core.process.endings import Endings
from DimChainWB.core.process.equations import Equation, System, Unknown
from DimChainWB.core.process.fallback import solve_with_highs
from DimChainWB.core.process.iteration import Iteration
from DimChainWB.core.process.ordering import Ordering, in_order, order_equations, square_matrix
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class SolvedSystem:
    """`iterations` counts passes over coupled blocks, and `solves` single equations solved.

    `solver` is "iteration", or "highs" where the iteration left a limit broken.
    """

    sizes: tuple[float, ...]
    ordering: Ordering
    iterations: int
    solves: int
    solver: str


def solve_system(matrix: Any, right: Sequence[float], *, ordered: bool = True) -> SolvedSystem:
    """Solve a plain square system, matrix · sizes = right, by ordering and iteration.

    >>> solve_system([[1, -1], [1, 1]], [2, 10]).sizes
    (6.0, 4.0)
    """
    rows = square_matrix(matrix)
    if not isinstance(right, Iterable) or len(right := list(right)) != len(rows):
        raise DimChainError(tr("Give one right side for each equation."))
    equations = [
        Equation(
            tr("equation {number}", number=number),
            {i: r for i, r in enumerate(row) if r},
            value,
            value,
        )
        for number, (row, value) in enumerate(
            zip(rows.tolist(), (finite(v, tr("size")) for v in right), strict=True), start=1
        )
    ]
    unknowns = [Unknown(str(index)) for index in range(len(rows))]
    return solve(System(unknowns, equations, False, Endings(0.0)), ordered=ordered)


def solve(system: System, *, ordered: bool = True, clock: Clock | None = None) -> SolvedSystem:
    clock = clock or clock_for()
    require_time(clock)
    iteration, equations = Iteration(system, clock), system.equations
    if ordered:
        ordering = order_equations(system.matrix, [e.is_drawing for e in equations])
    else:  # settled sizes are given rather than sought, so they come first even so
        rows = sorted(
            range(len(equations)), key=lambda r: system.settled_total(equations[r]) is None
        )
        ordering = in_order(system.matrix, rows)
    iteration.run(ordering)
    solver, first = "iteration", list(iteration.sizes)

    def holds() -> bool:
        return not any(map(iteration.error, system.equations))

    if not holds() and _could_hold(system, first):
        for narrowest in (False, True)[: 1 + system.statistical]:
            if (sizes := solve_with_highs(system, first, narrowest, clock)) is not None:
                iteration.adopt(sizes)
                if holds():
                    solver = "highs"
                    break
        else:
            iteration.adopt(first)
    iteration.round_what_can_be()
    if iteration.too_fine():
        iteration.snap_to_grain()
        iteration.round_what_can_be()
    if iteration.too_fine() and holds() and iteration.has_room_for_grain():
        fine = list(iteration.sizes)
        iteration.adopt(solve_with_highs(system, fine, False, clock, whole=True) or fine)
        if holds():
            iteration.round_what_can_be()
        else:
            iteration.adopt(fine)
    sizes = [round(size, 10) + 0.0 for size in iteration.sizes]
    return SolvedSystem(tuple(sizes), ordering, iteration.iterations, iteration.solves, solver)


def _could_hold(system: System, sizes: Sequence[float]) -> bool:
    """False if a drawing size is too tight even with each size in the finest step near it."""
    widths = [
        u.zone(max(abs(size) - 3, 0))[1] for u, size in zip(system.unknowns, sizes, strict=True)
    ]
    return all(system.width(e, widths) <= e.high - e.low + 1e-9 for e in system.equations)
