"""The preferred endings that nominals are rounded to."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.i18n import tr

MICROMETRE = 0.001


def is_whole(size: float, step: float = MICROMETRE) -> bool:
    return abs(size - step * round(size / step)) <= NOISE / 10


@dataclass(frozen=True)
class Endings:
    """Sizes whose remainder by `period` is one of `fractions`. A period of 0 allows any size."""

    period: float
    fractions: tuple[float, ...] = (0.0,)

    @classmethod
    def of(cls, given: Any) -> Endings:
        if not isinstance(given, Iterable):
            if (step := finite(given, tr("rounding step"))) and not 1e-6 <= step <= 100:
                raise DimChainError(tr("The rounding step must lie between 0 and 100 mm."))
            return cls(step)
        fractions = tuple(sorted({finite(value, tr("ending")) for value in given}))
        if not fractions or not 0 <= fractions[0] <= fractions[-1] < 1:
            raise DimChainError(
                tr("Give the endings as fractions of a millimetre, like 0 and 0.5.")
            )
        return cls(1.0, fractions)

    def around(self, size: float) -> tuple[float, float]:
        """The nearest preferred sizes below and above; both are `size` if it is one."""
        if not self.period:
            return size, size
        base = math.floor(abs(size) / self.period)
        sizes = [(base + n) * self.period + f for n in (-1, 0, 1) for f in self.fractions]
        below = max(s for s in sizes if s <= abs(size) + NOISE / 10)
        above = min(s for s in sizes if s >= abs(size) - NOISE / 10)
        return (
            (round(below, 9), round(above, 9))
            if size >= 0
            else (round(-above, 9), round(-below, 9))
        )

    def within(self, low: float, high: float, wanted: float) -> float | None:
        """The preferred size from `low` to `high` that is nearest to `wanted`."""
        fitting = [s for s in self.around(wanted) if low - NOISE / 10 <= s <= high + NOISE / 10]
        return min(fitting, key=lambda size: abs(size - wanted), default=None)

    def roundest(self, low: float, high: float, wanted: float) -> float:
        """A preferred size if the range has one, and otherwise the one with the fewest decimals."""
        finer = (Endings(10.0**-places) for places in range(1, 7) if 10.0**-places < self.period)
        found = (endings.within(low, high, wanted) for endings in (self, *finer))
        return next((size for size in found if size is not None), wanted)
