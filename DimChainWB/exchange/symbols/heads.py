"""A leader with its arrowheads as one line, for where nothing can be filled. In text heights."""

from __future__ import annotations

import cmath
import math

from DimChainWB.exchange.symbols.lettering import Point, Stroke
from DimChainWB.exchange.symbols.signs import TRIANGLE

_ARROW, _WING, _DOT = 1.0, 0.15, 0.14
_HATCH = 0.05  # closer than the pen is wide


def in_one_stroke(route: Stroke, far: Point | None, *, is_datum: bool, is_on_face: bool) -> Stroke:
    """`route` starts at the feature. With `far` it continues a dimension line across that."""
    tip, second = (complex(*point) for point in route[:2])
    way = cmath.rect(1, cmath.phase(second - tip))
    points = []
    if far is not None:
        other = complex(*far)
        if abs(other - tip) > 2.5 * _ARROW:
            points = [
                *_fan(other, other + way * _ARROW, _WING),
                *_fan(tip, tip - way * _ARROW, _WING),
            ]
        else:
            points = [other - way * 1.6 * _ARROW, *_fan(other, other - way * _ARROW, _WING)]
    if is_on_face:  # a triangle needs an outline to stand on
        spiral = (cmath.rect(_DOT * (n // 8 + 1) / 3, math.tau * n / 8) for n in range(24))
        points += [tip, *(tip + step for step in spiral), tip]
        tip += way * _ARROW * is_datum
    if is_datum:
        points += [tip, *_fan(tip + way * TRIANGLE, tip, TRIANGLE / 2)]
    elif not is_on_face:
        points += _fan(tip, tip + way * _ARROW, _WING)
    return [(point.real, point.imag) for point in points] + route[1:]


def _fan(apex: complex, base: complex, half: float) -> list[complex]:
    """A filled triangle, from its apex and back to it."""
    across, count = cmath.rect(half, cmath.phase(base - apex) + math.pi / 2), round(half / _HATCH)
    points = [apex]
    for step in range(-count, count):
        points += [base + across * step / count, base + across * (step + 1) / count, apex]
    return points
