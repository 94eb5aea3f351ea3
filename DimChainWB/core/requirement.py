"""What a chain asks of its closing link; linear and formula chains share it."""

from __future__ import annotations

import math
from collections.abc import Iterable
from statistics import NormalDist
from typing import Any

from DimChainWB.core.errors import DimChainError, finite, one_of
from DimChainWB.i18n import tr

METHODS = ("worst_case", "statistical", "modified_rss")
REFERENCE_TEMPERATURE = 20.0  # °C; sizes on drawings hold here (ISO 1)
DEFAULTS: dict[str, Any] = {
    "minimum": None,
    "maximum": None,
    "method": "worst_case",
    "t": 3.0,
    "cpk": None,
    "ppm": None,
    "temperatures": (),
}


class Requirement:
    """The fields are those of DEFAULTS; each kind of chain declares them in its own order."""

    minimum: float | None
    maximum: float | None

    @property
    def limits(self) -> tuple[float, float]:
        """The minimum and the maximum, with infinity for an absent one."""
        return (
            -math.inf if self.minimum is None else self.minimum,
            math.inf if self.maximum is None else self.maximum,
        )

    @property
    def has_limits(self) -> bool:
        return self.minimum is not None or self.maximum is not None

    def _check_requirement(self) -> None:
        for name, value in checked_requirement(**{n: getattr(self, n) for n in DEFAULTS}).items():
            object.__setattr__(self, name, value)


def checked_requirement(
    minimum: Any, maximum: Any, method: Any, t: Any, cpk: Any, ppm: Any, temperatures: Any
) -> dict[str, Any]:
    """The same keywords, checked. A Cpk or ppm target overrules t, which becomes its equivalent."""
    one_of(method, METHODS, tr("method"))
    minimum = None if minimum is None else finite(minimum, tr("minimum"))
    maximum = None if maximum is None else finite(maximum, tr("maximum"))
    if minimum is not None and maximum is not None and minimum > maximum:
        raise DimChainError(
            tr(
                "The minimum {minimum:g} is above the maximum {maximum:g}. Swap the limits.",
                minimum=minimum,
                maximum=maximum,
            )
        )
    if cpk is not None and ppm is not None:
        raise DimChainError(tr("It has both a Cpk and a ppm target. Give one."))
    if cpk is not None:
        t = 3 * (cpk := finite(cpk, "Cpk"))
    if ppm is not None:
        if not 1e-4 <= (ppm := finite(ppm, "ppm")) < 5e5:
            raise DimChainError(tr("The ppm target must lie between 0.0001 and 500000."))
        sides = 1 if (minimum is None) != (maximum is None) else 2
        t = -NormalDist().inv_cdf(ppm * 1e-6 / sides)
    if (t := finite(t, tr("risk factor t"))) <= 0:
        raise DimChainError(tr("The risk factor t must be above 0. The usual value is 3."))

    listed = temperatures if isinstance(temperatures, Iterable) else [temperatures]
    temperatures = tuple(sorted({finite(value, tr("temperature")) for value in listed}))
    if temperatures and not -273.15 < temperatures[0] <= temperatures[-1] < 3000:
        raise DimChainError(tr("Give the temperatures in °C, between -273 and 3000."))
    checked = minimum, maximum, method, t, cpk, ppm, temperatures
    return dict(zip(DEFAULTS, checked, strict=True))
