"""Cost from a table of tolerances and costs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.cost.curves import FORMS, CostCurve, checked_points, fit_cost_curve
from DimChainWB.core.errors import one_of
from DimChainWB.i18n import tr

TABLE_FORMS = ("best", *FORMS, "lines")


@dataclass(frozen=True)
class CostTable:
    """Points joined by a fitted curve, or by straight "lines". It never extrapolates.

    A tolerance tighter than the first point cannot be made, so its cost is infinite. One wider
    than the last point costs what the last does.

    >>> table = CostTable([0.02, 0.1], [5, 1], form="lines")
    >>> table(0.01), table(0.06), table(0.5)
    (inf, 3.0, 1.0)
    """

    tolerances: Sequence[float]
    costs: Sequence[float]
    form: str = "best"
    curve: CostCurve | None = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        one_of(self.form, TABLE_FORMS, tr("curve form"))
        x, y = checked_points(self.tolerances, self.costs, least=2)
        curve = None if self.form == "lines" else fit_cost_curve(x, y, self.form)
        object.__setattr__(self, "tolerances", tuple(x.tolist()))
        object.__setattr__(self, "costs", tuple(y.tolist()))
        object.__setattr__(self, "curve", curve)

    def __call__(self, tolerance: float) -> float:
        if tolerance < self.tolerances[0] - NOISE:
            return math.inf
        if self.curve is None:
            return float(np.interp(tolerance, self.tolerances, self.costs))
        return self.curve(min(max(tolerance, self.tolerances[0]), self.tolerances[-1]))
