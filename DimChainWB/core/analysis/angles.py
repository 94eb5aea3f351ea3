"""Places where a formula, whose angles are radians, seems to have been written for degrees."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.i18n import tr

_DEGREE = math.pi / 180
_TRIGONOMETRIC = (np.sin, np.cos, np.tan)
_ARCS = (np.arcsin, np.arccos, np.arctan, np.arctan2)
_OF_LIKE_TERMS = (np.add, np.subtract, np.minimum, np.maximum)


class _Value(NamedTuple):
    """What a part of a formula is, as far as angles go."""

    number: float | None = None  # if it has no link
    scale: float | None = None  # of an angle: how many of it make a radian
    size: float | None = None  # the nominal of a bare link that is no angle
    is_radians: bool = False  # a number made with pi or radians()
    is_arc: bool = False  # an angle times a link

    @property
    def looks_like_degrees(self) -> bool:
        if self.number is None or self.is_radians or abs(self.number) < 1:
            return False
        twelfths = self.number / (math.pi / 12)
        return abs(self.number) > 7 or abs(twelfths - round(twelfths)) > 0.01

    @property
    def is_degrees(self) -> bool:
        return self.scale is not None and _is_about(self.scale, 1 / _DEGREE)


def mixed_angles(chain: FormulaChain) -> list[str]:
    """Warnings only: a saved formula keeps its meaning."""
    expression = chain.expression
    if expression is None or not expression.places or not isinstance(chain.formula, str):
        return []
    links = {link.name: link for link in chain.links}
    stack: list[_Value] = []
    found = []
    for step, (start, end) in zip(expression.steps, expression.places, strict=True):
        if isinstance(step, str):
            is_angle = links[step].unit == "deg"
            stack.append(_Value(scale=1.0) if is_angle else _Value(size=links[step].nominal))
        elif not isinstance(step, np.ufunc):
            stack.append(_Value(step, is_radians=step == math.pi))
        else:
            arguments = stack[-step.nin :]
            stack[-step.nin :] = [result := _result(step, arguments)]
            if fault := next(_faults(step, arguments, result), None):
                place = chain.formula[start:end].strip()
                heading = tr("{part}, at position {position}:", part=place, position=start + 1)
                found.append(f"{heading} {fault}")
                stack[-1] = _Value()
    return found + list(_faults_of_result(chain, stack[0]))


def _result(function: Any, arguments: Sequence[_Value]) -> _Value:
    first, last = arguments[0], arguments[-1]
    if all(argument.number is not None for argument in arguments):
        with np.errstate(all="ignore"):
            number = float(function(*(argument.number for argument in arguments)))
        is_radians = function in (np.radians, *_ARCS) or first.is_radians or last.is_radians
        return _Value(number, is_radians=is_radians and function is not np.degrees)
    is_arc = first.is_arc or last.is_arc
    if function in _ARCS:
        return _Value(scale=1.0)
    if function in (*_OF_LIKE_TERMS, np.negative, np.abs):
        return _Value(scale=first.scale or last.scale, is_arc=is_arc)
    if function in (np.radians, np.degrees) and first.scale:
        return _Value(scale=function(first.scale))
    if function is np.radians:
        return _Value(scale=1.0)
    if function in (np.multiply, np.divide) and first.scale and last.number:
        return _Value(scale=abs(function(first.scale, last.number)), is_arc=is_arc)
    if function is np.multiply and first.number and last.scale:
        return _Value(scale=abs(first.number * last.scale), is_arc=is_arc)
    if function in (np.multiply, np.divide) and bool(first.scale) != bool(last.scale):
        scale = first.scale or (last.scale if function is np.multiply else None)
        return _Value(scale=scale, is_arc=True)
    return _Value()


def _faults(function: Any, arguments: Sequence[_Value], result: _Value) -> Iterator[str]:
    first, last = arguments[0], arguments[-1]
    is_by_degrees = function is np.divide and last.number in (180, 360) and not first.is_degrees
    if result.scale and (
        _is_about(result.scale, _DEGREE) or (is_by_degrees and result.scale < 0.1)
    ):
        yield tr("the angle is in radians already. Leave the conversion out.")
    if function in _TRIGONOMETRIC and first.is_degrees:
        yield tr("this function takes radians. Leave the conversion to degrees out.")
    if function in _TRIGONOMETRIC and first.size is not None and first.size > math.tau:
        yield tr("this link is read as radians. If it is in degrees, make it an angle.")
    if function in _OF_LIKE_TERMS and first.scale and last.scale:
        if first.is_degrees != last.is_degrees:
            yield tr("one angle is in degrees and the other in radians. Use radians for both.")
    elif function in _TRIGONOMETRIC or (
        function in _OF_LIKE_TERMS and result.scale in (0.5, 1.0, 2.0) and not result.is_arc
    ):
        for number in (each.number for each in arguments if each.looks_like_degrees):
            yield tr(
                "{number:g} is read as radians. For degrees, write radians({number:g}).",
                number=number,
            )


def _faults_of_result(chain: FormulaChain, result: _Value) -> Iterator[str]:
    low, high = chain.limits
    if chain.unit == "deg" and result.is_degrees:
        yield tr(
            "The formula gives degrees, which are then converted once more, as the chain's unit is "
            "degrees. Leave the formula's own conversion out."
        )
    suits_degrees = low <= math.degrees(chain.nominal) <= high and not low <= chain.nominal <= high
    if chain.unit != "deg" and result.scale == 1 and not result.is_arc and suits_degrees:
        yield tr("The formula gives radians, but its limits suit degrees. Make that its unit.")


def _is_about(scale: float, factor: float) -> bool:
    """Whether `scale` is `factor`, or a half, a double or the like of it."""
    return any(math.isclose(scale, k * factor, rel_tol=1e-3) for k in (0.25, 0.5, 1, 2, 3, 4))
