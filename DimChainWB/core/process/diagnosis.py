"""Why a route cannot hold a drawing size, and what would."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.process.endings import MICROMETRE
from DimChainWB.core.process.equations import Equation, System
from DimChainWB.core.process.plan import Hardening, Plan
from DimChainWB.i18n import tr

_FINEST_SENSIBLE_GRADE = 4


def explain(plan: Plan, system: System, row: int, sizes: Sequence[float]) -> str:
    equation = system.equations[row]
    names = ", ".join(system.unknowns[index].name for index in equation.ratios)
    widths = [unknown.zone(size)[1] for unknown, size in zip(system.unknowns, sizes, strict=True)]
    width, allowed = system.width(equation, widths), equation.high - equation.low
    if width <= allowed + NOISE:
        return tr(
            "No sizes of {names} were found that keep {what}.", names=names, what=equation.name
        )
    cause = tr(
        "Size {size} allows {allowed:.4g} mm, but the route gives {width:.4g} mm, through {names}.",
        size=equation.name,
        allowed=allowed,
        width=width,
        names=names,
    )
    remedies = [
        _finer_grade(system, equation, sizes, widths) or _closer(system, equation, widths),
        _other_datum(plan, row, equation),
    ]
    fallback = tr("Cut these surfaces more closely, or widen the size on the drawing.")
    return f"{cause} {' '.join(filter(None, remedies)) or fallback}"


def _finer_grade(
    system: System, equation: Equation, sizes: Sequence[float], widths: list[float]
) -> str:
    """The coarsest grade that is enough for one cut alone, or else for all of them."""
    graded = [index for index in equation.ratios if system.unknowns[index].grade is not None]

    def enough(cuts: list[int], grade: int) -> bool:
        trial = list(widths)
        for index in cuts:
            finer = replace(system.unknowns[index], grade=grade, nominal=None)
            trial[index] = min(finer.zone(sizes[index])[1], widths[index])
        return system.width(equation, trial) <= equation.high - equation.low + NOISE

    for grade in range(18, _FINEST_SENSIBLE_GRADE - 1, -1):
        for cuts in [*([index] for index in graded), graded]:
            if cuts and enough(cuts, grade):
                names = ", ".join(system.unknowns[index].name for index in cuts)
                return tr("Make {names} to IT{grade} or finer.", names=names, grade=grade)
    return ""


def _closer(system: System, equation: Equation, widths: list[float]) -> str:
    """The tolerance that the others leave to the widest cut that can make up the excess."""
    cuts = [index for index in equation.ratios if system.unknowns[index].side]
    for index in sorted(cuts, key=lambda index: -widths[index] * abs(equation.ratios[index])):
        left = math.floor(system.width_left(equation, index, widths) / MICROMETRE + 1e-6)
        if left > 0:
            return tr(
                "That leaves {name} a tolerance of {width:g} mm, with any set-up error.",
                name=system.unknowns[index].name,
                width=left * MICROMETRE,
            )
    return ""


def _other_datum(plan: Plan, row: int, equation: Equation) -> str:
    """A size is held best when its later end is cut straight from the other."""
    if row >= len(plan.drawing):
        return ""
    size = plan.drawing[row]
    steps = [
        (n, cut) for n, cut in enumerate(plan.cuts) if cut.surface in (size.first, size.second)
    ]
    last = [number for number, cut in steps if not isinstance(cut, Hardening)]
    if len(equation.ratios) < 2 or not last or plan.cuts[last[-1]].datum is None:
        return ""
    datum = size.first if plan.cuts[last[-1]].surface == size.second else size.second
    return tr(
        "Measuring {cut} from {datum} would leave that cut alone in the chain.",
        cut=plan.cut_name(last[-1]),
        datum=datum,
    )
