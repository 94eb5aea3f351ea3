"""What two numbers are: limit sizes, deviations, or a size and its one deviation.

Signs decide. Where they are missing, the nominal does, if it leaves one reading plausible.
"""

import re
from dataclasses import dataclass

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.notation.printing import format_length
from DimChainWB.core.notation.quantities import Quantity
from DimChainWB.core.notation.stated import ToleranceText, between
from DimChainWB.core.standards.steps import SIZE_NOISE
from DimChainWB.i18n import tr

_BEYOND_ANY_CLASS = 4.0  # mm; no ISO 286 zone starts this far from its nominal


@dataclass(frozen=True)
class Context:
    text: str  # as typed, for messages
    unit: str
    nominal: float | None
    starts_with_size: bool = False  # as after Ø, or in a column of sizes


def read_pair(first: Quantity, second: Quantity, context: Context) -> ToleranceText:
    one, other = first.value(context.unit), second.value(context.unit)
    if first.sign or (second.sign and second.before in ("/", "…")):
        return _signed(first, second, context)
    if not second.sign:
        return _unsigned(first, second, context)
    if one == 0:
        may_be_range = not second.before and other < 0
        if may_be_range and context.nominal is not None and context.nominal <= -other:
            raise _in_doubt(context)
        return between(0.0, other)

    is_size = context.starts_with_size or _is_nominal(one, context)
    if other < -one / 2:
        # 20-19.9 is a range, 1 -0.6 a deviation, and 0.5-0.4 either.
        if not _is_nominal(one, context) or -other >= 0.9 * one:
            return read_limits(one, -other, context)
        if not second.before:
            raise _in_doubt(context)
    if not is_size:
        if other < 0 and not second.before and context.nominal == 0:
            return read_limits(one, -other, context)
        raise DimChainError(
            tr(
                "In {text}, the first number could be a size or a deviation. "
                "Write both deviations with a slash, like +0.2/-0.1.",
                text=repr(context.text),
            )
        )
    return between(0.0, other, one)


def read_limits(one: float, other: float, context: Context) -> ToleranceText:
    """As deviations from the nominal; without one, from the middle."""
    least, greatest = sorted((one, other))
    nominal = context.nominal
    if nominal is None:
        is_narrow = greatest - least <= least / 5 and least >= _BEYOND_ANY_CLASS
        if not (is_narrow or (context.starts_with_size and greatest < 2 * least)):
            raise _in_doubt(context)
        middle = round((least + greatest) / 2, 9)
        return between(greatest - middle, least - middle, middle)
    if not (abs(nominal) <= SIZE_NOISE or _are_limits_of(nominal, least, greatest)):
        raise DimChainError(
            tr(
                "As limit sizes, {text} lies far from the size {size}. Correct the size, "
                "or write deviations with their signs, like +0.2/+0.1.",
                text=repr(context.text),
                size=format_length(nominal, context.unit),
            )
        )
    return between(greatest - nominal, least - nominal)


def _signed(first: Quantity, second: Quantity, context: Context) -> ToleranceText:
    one, other = first.value(context.unit), second.value(context.unit)
    nominal = context.nominal or 0.0
    if nominal < 0 and _are_limits_of(-nominal, *sorted((-one, -other))):
        raise _in_doubt(context)  # the limits of a negative angle have signs too
    if not first.sign and one:
        is_large = one > max(1.0, nominal / 20, min(10 * abs(other), max(nominal / 2, 3.0)))
        if context.starts_with_size or _is_nominal(one, context) or is_large:
            raise _in_doubt(context)
    if not second.sign and other >= one and other and second.before != "…":
        raise _in_doubt(context)  # -0.02/0.04 may share its sign, and +0.1/0.1 has lost one
    if one == other < 0 and not second.before:
        raise _in_doubt(context)  # -0.1-0.1 is meant as a range
    return between(one, other)


def _unsigned(first: Quantity, second: Quantity, context: Context) -> ToleranceText:
    one, other = first.value(context.unit), second.value(context.unit)
    least, greatest = sorted((one, other))
    nominal = context.nominal
    if least == 0 and not context.starts_with_size:
        spans_nominal = nominal is not None and SIZE_NOISE < nominal <= greatest + SIZE_NOISE
        if (spans_nominal and second.before != "…") or (one and second.before == " "):
            raise _in_doubt(context)
        return read_limits(one, other, context) if spans_nominal else between(one, other)
    if second.before == "/":
        is_fraction = re.fullmatch("[0-9]+/(2|4|8|16|32|64)", f"{first.digits}/{second.digits}")
        if nominal is None and is_fraction and one < other:
            raise _in_doubt(context)
        if one > other and not context.starts_with_size and _are_deviations(one, other, nominal):
            if _are_limits_in_another_unit(first, second, nominal or 0.0):
                raise _in_doubt(context)
            return between(one, other)
    return read_limits(one, other, context)


def _is_nominal(size: float, context: Context) -> bool:
    return context.nominal is not None and abs(size - context.nominal) <= SIZE_NOISE


def _are_limits_of(nominal: float, least: float, greatest: float) -> bool:
    """The zone may lie wholly to one side, as that of a press fit does."""
    if least <= nominal <= greatest:
        return greatest - nominal < nominal / 2 and nominal - least < nominal / 2
    nearer, further = sorted(abs(limit - nominal) for limit in (least, greatest))
    return nearer <= nominal / 10 and further < nominal / 2


def _are_deviations(upper: float, lower: float, nominal: float | None) -> bool:
    """Small beside the nominal, and not like the limits of some smaller size."""
    if nominal is None or upper > abs(nominal) / 2 or lower > abs(nominal) / 4:
        return False
    if lower < 1:
        return upper - lower >= lower / 20
    return lower <= abs(nominal) / 20 and upper - lower >= lower / 3


def _are_limits_in_another_unit(first: Quantity, second: Quantity, nominal: float) -> bool:
    return first.unit is None and any(
        all(abs(end.value(unit) - nominal) <= nominal / 20 for end in (first, second))
        for unit in ("mm", "in")
    )


def _in_doubt(context: Context) -> DimChainError:
    return DimChainError(
        tr(
            "{text} could hold sizes or deviations. Write the size and both deviations with "
            "their signs, like 20 +0.2/-0.1.",
            text=repr(context.text),
        )
    )
