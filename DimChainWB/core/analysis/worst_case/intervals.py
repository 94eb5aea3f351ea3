"""Interval arithmetic: what each function of a formula, and its slopes, can be over a range.

Every end may be an array, one entry for each box. Rounding is far below the core's NOISE, and is
ignored. An argument is cut to its function's domain; `leaves_domain` tells when that matters.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

import numpy as np


class Interval(NamedTuple):
    low: Any
    high: Any

    @property
    def middle(self) -> Any:
        return (self.low + self.high) / 2

    @property
    def radius(self) -> Any:
        return (self.high - self.low) / 2

    @property
    def magnitude(self) -> Any:
        return np.maximum(np.abs(self.low), np.abs(self.high))


# The value, and its slope by each argument. At a kink the slope has both sides' values.
Enclosed: TypeAlias = tuple[Interval, tuple[Interval, ...]]
KINKS = (np.minimum, np.maximum, np.abs)


def exactly(value: Any) -> Interval:
    return Interval(value, value)


_ONE = exactly(1.0)


def plus(a: Interval, b: Interval) -> Interval:
    return Interval(a.low + b.low, a.high + b.high)


def times(a: Interval, b: Interval) -> Interval:
    products = [x * y for x in a for y in b]  # fmin and fmax pass over 0·∞
    low, high = reduce(np.fmin, products), reduce(np.fmax, products)
    return Interval(np.where(np.isnan(low), 0.0, low), np.where(np.isnan(high), 0.0, high))


def _negated(a: Interval) -> Interval:
    return Interval(-a.high, -a.low)


def _inverse(a: Interval) -> Interval:
    return Interval(
        np.where((a.low < 0) & (a.high >= 0), -math.inf, np.divide(1.0, a.high)),
        np.where((a.low <= 0) & (a.high > 0), math.inf, np.divide(1.0, a.low)),
    )


def _absolute(a: Interval) -> Interval:
    return Interval(np.maximum(np.maximum(a.low, -a.high), 0.0), a.magnitude)


def _within(a: Interval, low: float, high: float = math.inf) -> Interval:
    return Interval(np.clip(a.low, low, high), np.clip(a.high, low, high))


def _monotonic(function: Callable[[Any], Any], a: Interval) -> Interval:
    ends = function(a.low), function(a.high)
    return Interval(np.minimum(*ends), np.maximum(*ends))


def _raised(a: Interval, power: float) -> Interval:
    if power < 0:
        return _inverse(_raised(a, -power))
    base = _absolute(a) if power % 2 == 0 else a if power % 2 == 1 else _within(a, 0)
    return _monotonic(lambda end: np.power(end, power), base)


def _meets(a: Interval, angle: float, period: float) -> Any:
    return np.floor((a.high - angle) / period) >= np.ceil((a.low - angle) / period)


def _cosine(a: Interval, peak: float = 0.0) -> Interval:
    ends = _monotonic(np.sin if peak == math.pi / 2 else lambda end: np.cos(end - peak), a)
    return Interval(
        np.where(_meets(a, peak + math.pi, math.tau), -1.0, ends.low),
        np.where(_meets(a, peak, math.tau), 1.0, ends.high),
    )


def _unless(broken: Any, a: Interval, end: float = math.inf) -> Interval:
    return Interval(np.where(broken, -end, a.low), np.where(broken, end, a.high))


def _divide(a: Interval, b: Interval) -> Enclosed:
    inverse = _inverse(b)
    return times(a, inverse), (inverse, _negated(times(a, _raised(b, -2))))


def _power(a: Interval, b: Interval) -> Enclosed:
    if np.ndim(b.low) == 0:  # a number
        return _raised(a, b.low), (times(b, _raised(a, b.low - 1)), exactly(0.0))
    logarithm, (inverse,) = _logarithm(a)
    value = _monotonic(np.exp, times(b, logarithm))
    return value, (times(times(value, b), inverse), times(value, logarithm))


def _logarithm(a: Interval, base: float = math.e) -> Enclosed:
    a, scale = _within(a, 0), exactly(1 / math.log(base))
    return times(_monotonic(np.log, a), scale), (times(_inverse(a), scale),)


def _tangent(a: Interval) -> Enclosed:
    pole = _meets(a, math.pi / 2, math.pi)
    value = _unless(pole, _monotonic(np.tan, a))
    return value, (_unless(pole, plus(_ONE, _raised(value, 2))),)


def _arc(function: Callable[[Any], Any], a: Interval, sign: float) -> Enclosed:
    a = _within(a, -1, 1)
    slope = _raised(plus(_ONE, _negated(_raised(a, 2))), -0.5)
    return _monotonic(function, a), (times(exactly(sign), slope),)


def _hypot(a: Interval, b: Interval) -> Enclosed:
    value = Interval(*map(np.hypot, _absolute(a), _absolute(b)))
    return value, tuple(_within(times(side, _inverse(value)), -1, 1) for side in (a, b))


def _direction(y: Interval, x: Interval) -> Enclosed:
    jumps = (x.low <= 0) & (y.low <= 0) & (y.high >= 0)
    corners = [np.arctan2(up, along) for up in y for along in x]
    value = Interval(reduce(np.minimum, corners), reduce(np.maximum, corners))
    inverse = _inverse(plus(_raised(x, 2), _raised(y, 2)))
    slopes = times(x, inverse), _negated(times(y, inverse))
    return _unless(jumps, value, math.pi), tuple(_unless(jumps, slope) for slope in slopes)


def _is_less(a: Interval, b: Interval) -> Interval:
    """1 where a is always the less, 0 where never, and 0 to 1 where it may be."""
    always = a.high <= b.low
    return Interval(always * 1.0, (always | (a.low < b.high)) * 1.0)


def _either(function: Any, a: Interval, b: Interval, first: Interval) -> Enclosed:
    return Interval(*map(function, a, b)), (first, plus(_ONE, _negated(first)))


def _scaled(a: Interval, factor: float) -> Enclosed:
    return times(a, exactly(factor)), (exactly(factor),)


RULES: dict[Any, Callable[..., Enclosed]] = {
    np.add: lambda a, b: (plus(a, b), (_ONE, _ONE)),
    np.subtract: lambda a, b: (plus(a, _negated(b)), (_ONE, exactly(-1.0))),
    np.multiply: lambda a, b: (times(a, b), (b, a)),
    np.divide: _divide,
    np.power: _power,
    np.negative: lambda a: _scaled(a, -1.0),
    np.radians: lambda a: _scaled(a, math.pi / 180),
    np.degrees: lambda a: _scaled(a, 180 / math.pi),
    np.sqrt: lambda a: _power(a, exactly(0.5)),
    np.exp: lambda a: (_monotonic(np.exp, a), (_monotonic(np.exp, a),)),
    np.log: _logarithm,
    np.log10: lambda a: _logarithm(a, 10),
    np.sin: lambda a: (_cosine(a, math.pi / 2), (_cosine(a),)),
    np.cos: lambda a: (_cosine(a), (_cosine(a, -math.pi / 2),)),
    np.tan: _tangent,
    np.arcsin: lambda a: _arc(np.arcsin, a, 1.0),
    np.arccos: lambda a: _arc(np.arccos, a, -1.0),
    np.arctan: lambda a: (_monotonic(np.arctan, a), (_inverse(plus(_ONE, _raised(a, 2))),)),
    np.arctan2: _direction,
    np.hypot: _hypot,
    np.minimum: lambda a, b: _either(np.minimum, a, b, _is_less(a, b)),
    np.maximum: lambda a, b: _either(np.maximum, a, b, _is_less(b, a)),
    np.abs: lambda a: (
        _absolute(a),
        (plus(_ONE, times(exactly(-2.0), _is_less(a, exactly(0.0)))),),
    ),
}


def critical_argument(function: Any) -> int:
    """The argument that `leaves_domain` depends on most."""
    return 1 if function is np.divide else 0


def leaves_domain(function: Any, *arguments: Interval) -> bool:
    """Whether the function has no value for some of these arguments, over one box."""
    a = arguments[critical_argument(function)]
    has_zero = np.any((a.low <= 0) & (a.high >= 0))
    if function is np.power:
        power = arguments[1]
        is_whole = np.ndim(power.low) == 0 and power.low % 1 == 0
        return bool((has_zero and np.any(power.low < 0)) or (not is_whole and np.any(a.low < 0)))
    if function is np.divide:
        return bool(has_zero)
    if function is np.tan:
        return bool(np.any(_meets(a, math.pi / 2, math.pi)))
    if function in (np.arcsin, np.arccos):
        return bool(np.any(a.magnitude > 1))
    if function in (np.log, np.log10):
        return bool(np.any(a.low <= 0))
    return function is np.sqrt and bool(np.any(a.low < 0))
