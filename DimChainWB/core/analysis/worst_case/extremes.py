"""A formula chain's worst case: enclosed if its formula is text, and otherwise searched for."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.analysis.worst_case.enclosures import Formula
from DimChainWB.core.analysis.worst_case.intervals import (
    Interval,
    critical_argument,
    leaves_domain,
)
from DimChainWB.core.analysis.worst_case.kinks import across_kinks
from DimChainWB.core.analysis.worst_case.search import Probes, descended, probed
from DimChainWB.core.analysis.worst_case.subdivision import CLOSED, Least, best_of, subdivided
from DimChainWB.core.arrays import Floats
from DimChainWB.core.formula_chain import FormulaChain

_QUICK_WORK, _THOROUGH_WORK = 4e4, 1.5e6


@dataclass(frozen=True)
class Extremes:
    """`found` are values that occur, at `points`, and no value lies beyond `enclosure`.

    Without an enclosure it was only a search. Where the value is undefined, all are infinite.
    """

    found: tuple[float, float]
    enclosure: tuple[float, float] | None
    points: Floats
    monotonic: bool

    @property
    def limits(self) -> tuple[float, float]:
        return self.enclosure or self.found

    @property
    def is_defined(self) -> bool:
        return math.isfinite(self.found[1] - self.found[0])


def extremes(chain: FormulaChain, low: Floats, high: Floats, *, thorough: bool = True) -> Extremes:
    probes = probed(chain, low, high)
    undefined = Extremes((-math.inf, math.inf), None, probes.points[:2], monotonic=False)
    if not np.isfinite(probes.values).all():
        return undefined
    if chain.is_slow:
        (least, at_least), (greatest, at_greatest) = (
            probes.best(side)
            if probes.monotonic or not thorough
            else descended(chain, low, high, probes.starts(side), side)
            for side in (1, -1)
        )
        return Extremes(
            (least, greatest), None, np.array([at_least, at_greatest]), probes.monotonic
        )

    formula = Formula.of(chain)
    is_defined = _is_defined(formula, low, high, probes.points)
    if is_defined is False:
        return undefined
    down, up = (_least(chain, formula, low, high, probes, side, thorough) for side in (1, -1))
    enclosure = _bound(down), -_bound(up)
    return Extremes(
        (down.value, -up.value),
        enclosure if is_defined and math.isfinite(enclosure[1] - enclosure[0]) else None,
        np.array([down.point, up.point]),
        probes.monotonic,
    )


def _least(
    chain: FormulaChain,
    formula: Formula,
    low: Floats,
    high: Floats,
    probes: Probes,
    side: int,
    thorough: bool,
) -> Least:
    formula = formula if side > 0 else formula.negated()
    value, point = probes.best(side)
    known = subdivided(formula, low, high, Least(-math.inf, side * value, point), _QUICK_WORK)
    if thorough and not known.is_closed:
        known = across_kinks(formula, low, high, known)
    if thorough and not known.is_closed:
        _, point = descended(chain, low, high, np.array([known.point, *probes.starts(side)]), side)
        known = known.joined(best_of(formula, point[None]))
        known = subdivided(formula, low, high, known, _THOROUGH_WORK)
    return known


def _bound(least: Least) -> float:
    return least.value if least.is_closed else least.bound


def _is_defined(formula: Formula, low: Floats, high: Floats, probes: Floats) -> bool | None:
    """Whether every function's argument stays in its domain; None if that cannot be told."""
    answer: bool | None = True
    for node in formula.nodes(low[None], high[None]):
        values, at = [each.value for each in node.arguments], critical_argument(node.step)
        if not values or not leaves_domain(node.step, *values) or node.arguments[at].slopes is None:
            continue
        part = formula.part(node.arguments[at])
        down, up = (
            subdivided(each, low, high, best_of(each, probes), _THOROUGH_WORK / 8)
            for each in (part, part.negated())
        )
        values[at] = Interval(down.value + CLOSED / 1e3, -up.value - CLOSED / 1e3)
        if leaves_domain(node.step, *values):
            return False
        values[at] = Interval(_bound(down), -_bound(up))
        answer = None if leaves_domain(node.step, *values) else answer
    return answer
