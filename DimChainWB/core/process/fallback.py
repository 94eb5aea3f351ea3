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
from DimChainWB.core.process.deadline import require_time
from DimChainWB.core.process.equations import System, Unknown
from DimChainWB.core.solving.clock import Clock
from DimChainWB.core.solving.highs import Job, Model
from DimChainWB.core.standards import iso286

_REACH = 3.0  # mm; how far a size may end from where the iteration left it, to change its step
_SECONDS = 20
_SECONDS_TO_ROUND = 2  # sizes that hold are known by then, and only their digits are at stake
_MICROMETRES = 1e3  # HiGHS's tolerances are absolute
_ABOVE_THE_BORDER = 1e-3
_BITS = 5  # of the whole number of grains that a size may move by


def solve_with_highs(
    system: System, near: Sequence[float], narrowest: bool, clock: Clock, *, whole: bool = False
) -> list[float] | None:
    """Sizes that hold, if any. Statistical widths are taken from their tangent at `near`.

    With `narrowest`, the tangent is that at each size's narrowest tolerance instead.
    With `whole`, each free size is a multiple of the system's grain, a few grains from `near`.
    """
    model = Model()
    cost = [0.0] * len(near)
    for equation in system.equations:
        for index, ratio in equation.ratios.items():
            cost[index] += ratio * (math.isinf(equation.high) - math.isinf(equation.low))
    sizes = [model.real(-math.inf, objective=weight) for weight in cost]
    choices, reference = [], []
    for unknown, size, column in zip(system.unknowns, near, sizes, strict=True):
        require_time(clock)
        if unknown.nominal is not None:
            model.require([(column, 1.0)], *[unknown.nominal * _MICROMETRES] * 2)
        elif whole:
            grain = system.grain * _MICROMETRES
            start = (round(size / system.grain) - 2 ** (_BITS - 1)) * grain
            bits = model.binaries([0.0] * _BITS), [-grain * 2**bit for bit in range(_BITS)]
            model.require([(column, 1.0), bits], start, start)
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
        if system.settled_total(equation) is not None:
            continue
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
    seconds = min(_SECONDS_TO_ROUND, clock.remaining / 4) if whole else _SECONDS
    own = Clock(time.monotonic() + 2 * seconds, clock.expired)
    result = Job(model, seconds, mip_rel_gap=0.5 if whole else 1e-3).wait(own)
    require_time(clock)
    if result.failure:  # "no sizes hold" would be a claim without grounds
        raise DimChainError(result.failure)
    if result.values is None:
        return None
    found = [float(result.values[column]) / _MICROMETRES for column in sizes]
    return [
        round(size, 6 if whole else 11) if unknown.nominal is None else unknown.nominal
        for unknown, size in zip(system.unknowns, found, strict=True)
    ]


def _widening(system: System, width: float, reference: float, base: float) -> float:
    """What another width of one size adds to the closing width; statistically, at least that."""
    if not system.statistical:
        return width - reference
    return (width**2 - reference**2) / (2 * base) if base else width


def _steps(unknown: Unknown, size: float) -> list[tuple[float, float]]:
    """The ranges near a signed size in each of which its zone is the same."""
    if unknown.nominal is not None or (unknown.side and unknown.grade is None):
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
