"""The mathematics of dimensional chains. It needs NumPy and SciPy, but not FreeCAD.

Lengths are floats in mm and deviations are signed. Only the names below are public.
"""

from DimChainWB.core.allocation.allocate import allocate
from DimChainWB.core.allocation.comparisons import TradeOff, baseline, trade_off
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.analysis.verification import Verification, verify
from DimChainWB.core.chain import Chain
from DimChainWB.core.cost.curves import CostCurve, fit_cost_curve
from DimChainWB.core.cost.routes import Operation, Route, starting_routes
from DimChainWB.core.cost.tables import CostTable
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.standards import fit_limits

__all__ = [
    "Allocation",
    "Chain",
    "CostCurve",
    "CostTable",
    "DimChainError",
    "Link",
    "Operation",
    "Route",
    "TradeOff",
    "Verification",
    "allocate",
    "baseline",
    "fit_cost_curve",
    "fit_limits",
    "starting_routes",
    "trade_off",
    "verify",
]
