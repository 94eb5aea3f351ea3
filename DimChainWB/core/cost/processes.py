"""Cost when a size can be made by any of several processes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from DimChainWB.core.cost.curves import CostCurve
from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Process:
    """A process holds tolerances from `least` on, and gets no cheaper beyond `most`."""

    curve: CostCurve
    least: float
    most: float

    def __post_init__(self) -> None:
        least, most = (finite(end, tr("tolerance")) for end in (self.least, self.most))
        if not (isinstance(self.curve, CostCurve) and 0 < least <= most):
            raise DimChainError(
                tr("A process needs a cost curve, and a range of tolerances above 0.")
            )

    def __call__(self, tolerance: float) -> float:
        return (
            self.curve(min(tolerance, self.most)) if tolerance >= self.least - 1e-12 else math.inf
        )


@dataclass(frozen=True)
class ProcessChoice:
    """The cost of the cheapest process that holds a tolerance. Give it as a link's `cost`."""

    processes: Sequence[Process]

    def __post_init__(self) -> None:
        object.__setattr__(self, "processes", tuple(self.processes))
        if not self.processes or not all(isinstance(each, Process) for each in self.processes):
            raise DimChainError(tr("Give at least one process."))

    def __call__(self, tolerance: float) -> float:
        return min(process(tolerance) for process in self.processes)

    def cheapest(self, tolerance: float) -> int:
        """The index of the process to use."""
        return min(range(len(self.processes)), key=lambda index: self.processes[index](tolerance))
