"""The digits of a size and its deviations on a drawing, never beyond the true limits."""

from __future__ import annotations

import math
from dataclasses import dataclass

from DimChainWB.core.notation.units import scale_of

_SHOP_DECIMALS = {"mm": 4, "cm": 5, "m": 7, "in": 4}
UNITS = tuple(_SHOP_DECIMALS)
_FEWEST_DECIMALS = {"in": 3}
_LEAST_SHARE = 0.8  # of the zone that rounding must leave; otherwise it takes another digit
_MOST_DECIMALS = 12
_NOISE = 2e-9  # mm


@dataclass(frozen=True)
class PrintedZone:
    """`upper` and `lower` are texts, with their signs."""

    size_decimals: int
    upper: str
    lower: str

    @property
    def is_symmetric(self) -> bool:
        return self.upper.startswith("+") and self.lower == f"-{self.upper[1:]}"

    @property
    def in_one_line(self) -> str:
        return f"±{self.upper[1:]}" if self.is_symmetric else f"{self.upper}/{self.lower}"


def printed_zone(
    nominal: float, zone: tuple[float, float], unit: str, size_decimals: int = 0, sign: str = "."
) -> PrintedZone:
    """Deviations from the size as it is printed, with at least `size_decimals`, rounded inwards.

    >>> printed_zone(33.5, (0, -0.039), "in")
    PrintedZone(size_decimals=4, upper='-0.0001', lower='-0.0015')
    >>> printed_zone(20.125, (0, 0), "in")
    PrintedZone(size_decimals=4, upper='0', lower='0')
    """
    scale, shop = scale_of(unit), _SHOP_DECIMALS[unit]
    size, noise = nominal / scale, _NOISE / scale
    width = (zone[0] - zone[1]) / scale

    def exact(*numbers: float, most: int) -> int | None:
        fits = (n for n in range(most + 1) if all(abs(round(x, n) - x) <= noise for x in numbers))
        return next(fits, None)

    for most in range(shop, _MOST_DECIMALS):
        # One digit more if that is exact: libraries differ in how they round a half.
        needed = exact(size, most=most + 1)
        places = max(size_decimals, most if needed is None else needed)
        upper, lower = (size + deviation / scale - round(size, places) for deviation in zone)
        decimals = exact(upper, lower, most=most + (unit != "in" or needed is not None))
        decimals = max(most if decimals is None else decimals, _FEWEST_DECIMALS.get(unit, 0))
        steps = 10**decimals
        over, under = math.floor((upper + noise) * steps), math.ceil((lower - noise) * steps)
        if zone[0] == -zone[1]:
            over = min(over, -under)
            under = -over
        if zone == (0, 0):  # a basic size has no limits to keep, so it takes the usual digits
            over = under = 0
        if over - under >= _LEAST_SHARE * width * steps:
            break
    texts = (f"{n / steps:+.{decimals}f}".replace(".", sign) if n else "0" for n in (over, under))
    return PrintedZone(places, *texts)


def printed_limit(length: float, unit: str, sign: str = ".", *, upwards: bool = False) -> str:
    """A length that must not be exceeded, such as a frame's value, rounded down; or else `upwards`.

    >>> printed_limit(0.05, "in"), printed_limit(0.05, "mm", ",")
    ('0.0019', '0,05')
    """
    size, noise = length / scale_of(unit), _NOISE / scale_of(unit)
    for decimals in range(_SHOP_DECIMALS[unit], _MOST_DECIMALS):
        steps = 10**decimals
        count = math.ceil((size - noise) * steps) if upwards else math.floor((size + noise) * steps)
        if count >= _LEAST_SHARE * size * steps:
            break
    whole, _, digits = f"{count / steps:.{decimals}f}".partition(".")
    digits = digits.rstrip("0").ljust(_FEWEST_DECIMALS.get(unit, 0), "0")
    return whole + (sign + digits) * bool(digits)


def printed_size(
    nominal: float, zone: tuple[float, float], unit: str, sign: str = "."
) -> tuple[str, str]:
    """The size and its deviations, where TechDraw does not print them.

    >>> printed_size(33.5, (0, -0.039), "in")
    ('1.3189', '−0.0001/−0.0015')
    """
    printed = printed_zone(nominal, zone, unit, sign=sign)
    size = f"{nominal / scale_of(unit):.{printed.size_decimals}f}".replace(".", sign)
    return size.replace("-", "−"), printed.in_one_line.replace("-", "−")
