"""A system of size equations, in which each size's tolerance may depend on its own nominal."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.process.endings import Endings
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

MOST_SPARE_STOCK = 0.5  # mm; how far rounding may raise the least stock above its minimum


@dataclass(frozen=True)
class Unknown:
    """A signed size. Its zone lies to the `side` of it (±1) if it has one, else as given.

    Given deviations are those of the size's magnitude. A size whose `nominal` is settled
    beforehand has them too, and may have a `fit`.
    """

    name: str
    upper: float = 0.0
    lower: float = 0.0
    side: int = 0
    grade: int | None = None
    extra: float = 0.0  # width beyond the grade's, or the whole width if there is no grade
    nominal: float | None = None
    fit: str | None = None

    def zone(self, size: float) -> tuple[float, float]:
        """The middle's deviation and the width, at a nominal."""
        if not self.side or self.nominal is not None:
            return math.copysign(1, size) * (self.upper + self.lower) / 2, self.upper - self.lower
        width = self.extra
        if self.grade is not None:
            width += iso286.standard_tolerance(
                min(max(abs(size), 1.0), iso286.LARGEST_SIZE), self.grade
            )
        return self.side * width / 2, width


@dataclass(frozen=True)
class Equation:
    """Σ ratio · size, with its tolerance, must lie from `low` to `high`.

    A stock has only a `low`, and is kept near it. `known` are the widths of other links, whose
    middles are already in the limits.
    """

    name: str
    ratios: dict[int, float]
    low: float
    high: float = math.inf
    known: tuple[float, ...] = ()
    is_drawing: bool = False
    spare: float = MOST_SPARE_STOCK


@dataclass(frozen=True)
class System:
    unknowns: Sequence[Unknown]
    equations: Sequence[Equation]
    statistical: bool
    endings: Endings
    grain: float = 0.0  # sizes are multiples of this at least, if any such sizes hold

    @cached_property
    def matrix(self) -> Floats:
        matrix = np.zeros((len(self.equations), len(self.unknowns)))
        for row, equation in zip(matrix, self.equations, strict=True):
            row[list(equation.ratios)] = list(equation.ratios.values())
        return matrix

    def width(self, equation: Equation, widths: Sequence[float]) -> float:
        """The closing width; statistically for normal sizes, at three standard deviations."""
        parts = [
            *(abs(ratio) * widths[index] for index, ratio in equation.ratios.items()),
            *equation.known,
        ]
        return math.hypot(*parts) if self.statistical else math.fsum(parts)

    def width_left(self, equation: Equation, index: int, widths: Sequence[float]) -> float:
        """The widest tolerance that the other sizes leave to one; 0 if they take it all."""
        rest = self.width(equation, [*widths[:index], 0.0, *widths[index + 1 :]])
        allowed = max(equation.high - equation.low, rest)
        left = math.sqrt(allowed**2 - rest**2) if self.statistical else allowed - rest
        return left / abs(equation.ratios[index])

    def settled_total(self, equation: Equation) -> float | None:
        """Σ ratio · nominal, if the equation is the one that settled its only size."""
        if len(equation.ratios) != 1 or not equation.is_drawing:
            return None
        ((index, ratio),) = equation.ratios.items()
        nominal = self.unknowns[index].nominal
        return None if nominal is None else ratio * nominal

    def window(
        self, equation: Equation, middles: Sequence[float], widths: Sequence[float]
    ) -> tuple[float, float, float]:
        """The least, the greatest and the wanted Σ ratio · nominal; inverted if nothing holds."""
        if (settled := self.settled_total(equation)) is not None:
            return settled, settled, settled
        offset = sum(ratio * middles[index] for index, ratio in equation.ratios.items())
        half = self.width(equation, widths) / 2
        low, high = equation.low + half - offset, equation.high - half - offset
        if math.isinf(high):
            return low, low + equation.spare, low
        return (
            (high - equation.spare, high, high)
            if math.isinf(low)
            else (low, high, (low + high) / 2)
        )

    def arithmetic_solution(self) -> Floats:
        """The sizes if there were no tolerances; an error if the equations leave them open."""
        wanted = [
            np.mean([end for end in (e.low, e.high) if math.isfinite(end)]) for e in self.equations
        ]
        try:
            sizes = np.linalg.solve(
                self.matrix, np.column_stack([wanted, np.random.default_rng(0).random(len(wanted))])
            )
        except np.linalg.LinAlgError:
            sizes = np.full((1, 2), math.inf)
        # A matrix that is singular but for rounding shows in the answer to an arbitrary right side.
        if np.abs(sizes[:, 1]).max() * np.abs(self.matrix).max() > 1e11:
            dependence = np.abs(np.linalg.svd(self.matrix)[0][:, -1])
            names = [
                e.name
                for e, weight in zip(self.equations, dependence, strict=True)
                if weight > 1e-6
            ]
            raise DimChainError(
                tr(
                    "The system is singular: {names} follow from each other, so a size is left "
                    "undetermined. Replace one of them.",
                    names=", ".join(names),
                )
            )
        return sizes[:, 0]
