"""SciPy's local minimisers, under the clock."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from typing import Any

from scipy import optimize

from DimChainWB.core.arrays import Floats
from DimChainWB.core.solving.clock import Clock


class _OutOfTime(Exception):
    pass


def minimised(
    function: Callable[[Floats], Any], start: Floats, clock: Clock, **options: Any
) -> Floats:
    """The minimum, or the last point reached when the clock stopped."""
    last = start

    def note(point: Floats) -> None:
        nonlocal last
        last = point.copy()
        if clock.expired():
            raise _OutOfTime

    with contextlib.suppress(_OutOfTime):
        last = optimize.minimize(function, start, callback=note, **options).x
    return last
