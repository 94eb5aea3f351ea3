"""The time limit and Cancel of a plan's solvers, which have no partial answer to give."""

from __future__ import annotations

import math
import time
from collections.abc import Callable

from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr


def clock_for(time_limit: float | None = None, cancel: Callable[[], bool] | None = None) -> Clock:
    seconds = math.inf if time_limit is None else finite(time_limit, tr("time limit"))
    if seconds <= 0:
        raise DimChainError(tr("The time limit must be above 0."))
    if not (cancel is None or callable(cancel)):
        raise DimChainError(tr("Give cancel as a function that returns true to stop."))
    return Clock(time.monotonic() + seconds, cancel)


def require_time(clock: Clock) -> None:
    if clock.expired():
        raise DimChainError(
            tr("Cancelled before the sizes were found.")
            if clock.stopped == "cancelled"
            else tr("The time ran out before the sizes were found. Raise the time limit.")
        )
