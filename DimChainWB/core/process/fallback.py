"""When the iteration leaves a limit broken: the whole system as one mixed-integer model.

A size near the border of two ISO steps may take either step's tolerance, and then has to lie in
that step. HiGHS finds such a choice if there is one, and keeps the stocks small.
"""

from __future__ import annotations

import itertools
import math
import time
from collections.abc import Sequence

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.process.equations import System, Unknown
from DimChainWB.core.solving.clock import Clock
from DimChainWB.core.solving.highs import Job, Model
from DimChainWB.core.standards import iso286

_REACH = 3.0  # mm; how far a size may end from where the iteration left it, to change its step
_SECONDS = 20
_MICROMETRES = 1e3  # HiGHS's tolerances are absolute
_ABOVE_THE_BORDER = 1e-4


def solve_with_highs(system: System, near: Sequence[float], narrowest: bool) -> list[float] | None:
    """Sizes that hold, if any. Statistical widths are taken from their tangent at `near`.

    With `narrowest`, the tangent is that at each size's narrowest tolerance instead.
    """
    model = Model()
    cost = [0.0] * len(near)
    for equation in system.equations:
        for index, ratio in equation.ratios.items():
            cost[index] += ratio * (math.isinf(equation.high) - math.isinf(equation.low))
    sizes = [model.real(-math.inf, objective=weight) for weight in cost]
    choices, reference = [], []
    for unknown, size, column in zip(system.unknowns, near, sizes, strict=True):
        steps = _steps(unknown, size)
        flags = model.binaries([0.0] * len(steps))
        model.require([(flags, 1.0)], 1.0, 1.0)
        model.require([(column, 1.0), (flags, [-low * _MICROMETRES for low, _ in steps])], low=0.0)
        model.require(
            [(column, 1.0), (flags, [-high * _MICROMETRES for _, high in steps])], high=0.0
        )
        zones = [unknown.zone((low + high) / 2) for low, high in steps]
        choices.append((flags, zones))
        reference.append(min(width for _, width in zones) if narrowest else unknown.zone(size)[1])

    for equation in system.equations:
        base = system.width(equation, reference)
        for side, limit, spare in (
            (-1, equation.low, equation.high),
            (1, equation.high, equation.low),
        ):
            if math.isinf(limit):
                continue
            terms = []
            for index, ratio in equation.ratios.items():
                flags, zones = choices[index]
                added = [
                    side * ratio * middle
                    + _widening(system, abs(ratio) * width, abs(ratio) * reference[index], base) / 2
                    for middle, width in zones
                ]
                terms += [(sizes[index], side * ratio), (flags, [a * _MICROMETRES for a in added])]
            most = (side * limit - base / 2) * _MICROMETRES
            least = most - equation.spare * _MICROMETRES if math.isinf(spare) else -math.inf
            model.require(terms, least, most)
    result = Job(model, _SECONDS, mip_rel_gap=1e-3).wait(Clock(time.monotonic() + 2 * _SECONDS))
    if result.failure:  # "no sizes hold" would be a claim without grounds
        raise DimChainError(result.failure)
    values = result.values
    return (
        None if values is None else [round(values[column] / _MICROMETRES, 11) for column in sizes]
    )


def _widening(system: System, width: float, reference: float, base: float) -> float:
    """What another width of one size adds to the closing width; statistically, at least that."""
    if not system.statistical:
        return width - reference
    return (width**2 - reference**2) / (2 * base) if base else width


def _steps(unknown: Unknown, size: float) -> list[tuple[float, float]]:
    """The ranges near a signed size in each of which its zone is the same."""
    if unknown.side and unknown.grade is None:
        return [(size - 1e3, size + 1e3)]
    ends = [end for end in iso286.step_ends() if unknown.side] or [0.0]
    borders = sorted(
        {sign * end for end in ends for sign in (1, -1) if abs(sign * end - size) < _REACH}
    )
    ranges = itertools.pairwise([size - _REACH, *borders, size + _REACH])
    # A step includes its end that is further from 0.
    return [
        (low + _ABOVE_THE_BORDER * (low >= 0), high - _ABOVE_THE_BORDER * (high < 0))
        for low, high in ranges
    ]
