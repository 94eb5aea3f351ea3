"""What reading a tolerance gives."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ToleranceText:
    """What a text stated, in mm or degrees; the rest is None."""

    nominal: float | None = None
    fit: str | None = None
    upper: float | None = None
    lower: float | None = None


def between(one: float, other: float, nominal: float | None = None) -> ToleranceText:
    """The zone between two deviations, in either order."""
    lower, upper = sorted(round(deviation, 9) + 0.0 for deviation in (one, other))
    return ToleranceText(nominal, None, upper, lower)
