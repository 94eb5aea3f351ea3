"""Machining chains: from a part's drawing and its cuts to the size of every operation."""

from DimChainWB.core.process.grades import cheapest_grades
from DimChainWB.core.process.nominals import solve_chains
from DimChainWB.core.process.ordering import Ordering, order_equations
from DimChainWB.core.process.plan import Cut, Hardening, Plan, Plating, Size, Surface
from DimChainWB.core.process.solution import SolvedPlan, solve_plan
from DimChainWB.core.process.systems import SolvedSystem, solve_system

__all__ = [
    "Cut",
    "Hardening",
    "Ordering",
    "Plan",
    "Plating",
    "Size",
    "SolvedPlan",
    "SolvedSystem",
    "Surface",
    "cheapest_grades",
    "order_equations",
    "solve_chains",
    "solve_plan",
    "solve_system",
]
