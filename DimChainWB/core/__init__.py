"""The mathematics of dimensional chains. It needs NumPy and SciPy, but not FreeCAD.

Lengths are floats in mm and deviations are signed. Only the names below are public.
"""

from DimChainWB.core.allocation.allocate import allocate
from DimChainWB.core.allocation.comparisons import TradeOff, baseline, trade_off
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.analysis.simulation import AssemblySimulation, Simulation, simulate
from DimChainWB.core.analysis.verification import Verification, distribution, verify
from DimChainWB.core.chain import Chain
from DimChainWB.core.cost.curves import CostCurve, fit_cost_curve
from DimChainWB.core.cost.processes import Process, ProcessChoice
from DimChainWB.core.cost.routes import Operation, Route, starting_routes
from DimChainWB.core.cost.tables import CostTable
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.link import Link
from DimChainWB.core.notation import format_size
from DimChainWB.core.remedies.alternatives import Alternative, alternatives
from DimChainWB.core.remedies.fitting import Fitting, fitting
from DimChainWB.core.remedies.selective import Sorting, selective_assembly
from DimChainWB.core.remedies.shims import ShimPack, Shims, shim_pack, shim_set
from DimChainWB.core.standards import fit_limits

__all__ = [
    "Allocation",
    "Alternative",
    "AssemblySimulation",
    "Chain",
    "CostCurve",
    "CostTable",
    "DimChainError",
    "Fitting",
    "FormulaChain",
    "Link",
    "Operation",
    "Process",
    "ProcessChoice",
    "Route",
    "ShimPack",
    "Shims",
    "Simulation",
    "Sorting",
    "TradeOff",
    "Verification",
    "allocate",
    "alternatives",
    "baseline",
    "distribution",
    "fit_cost_curve",
    "fit_limits",
    "fitting",
    "format_size",
    "selective_assembly",
    "shim_pack",
    "shim_set",
    "simulate",
    "starting_routes",
    "trade_off",
    "verify",
]
