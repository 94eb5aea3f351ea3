"""Lengths in mm and angles in degrees, each from the unit that it names."""

import math

from DimChainWB.exchange.step.entities import Entity, Unreadable
from DimChainWB.i18n import tr

LENGTH, ANGLE = "metre", "radian"

_BASES = {LENGTH: 1000.0, ANGLE: math.degrees(1)}
_PREFIXES = {"": 0, "kilo": 3, "hecto": 2, "deca": 1, "deci": -1, "centi": -2, "milli": -3}
_PREFIXES |= {"micro": -6, "nano": -9, "pico": -12}
_LONGEST_CONVERSION = 16
_LARGEST = 1e12


def is_measure(entity: Entity) -> bool:
    return entity.is_a("MEASURE_REPRESENTATION_ITEM") or any(
        name.endswith("MEASURE_WITH_UNIT") for name in entity.types
    )


def measure(entity: Entity, quantity: str = LENGTH) -> float:
    value, unit = _value_and_unit(entity)
    return scaled(value, scale_of(unit, quantity))


def scaled(value: float, scale: float) -> float:
    """Rounded, so that 0.005 in is 0.127 mm to the last digit."""
    if not abs(value * scale) < _LARGEST:
        raise Unreadable(tr("A value is too large to be meant."))
    return round(value * scale, 9) + 0.0


def scale_of(unit: Entity, quantity: str) -> float:
    """How many mm, or degrees, one `unit` is."""
    factor, named = 1.0, unit
    for _ in range(_LONGEST_CONVERSION):
        if not unit.is_a("CONVERSION_BASED_UNIT"):
            break
        value, unit = _value_and_unit(unit.own("CONVERSION_BASED_UNIT", 1).entity(1))
        factor *= value
    if unit.is_a("SI_UNIT") and factor > 0:
        si = unit.own("SI_UNIT", 1)
        if si.word(1) == quantity and si.word(0) in _PREFIXES:
            scale = factor * _BASES[quantity] * 10.0 ** _PREFIXES[si.word(0)]
            # Writers cut the degree short, as 0.01745329 rad.
            return 1.0 if quantity == ANGLE and abs(scale - 1) < 1e-4 else scale
    if quantity == ANGLE:
        raise Unreadable(tr("#{number} is not a known unit of angle.", number=named.number))
    raise Unreadable(tr("#{number} is not a known unit of length.", number=named.number))


def context_scale(representation: Entity, quantity: str) -> float | None:
    """The unit of a representation's geometry, if it has one."""
    context = representation.of("REPRESENTATION").entity(2)
    if context.is_a("GLOBAL_UNIT_ASSIGNED_CONTEXT"):
        for unit in context.own("GLOBAL_UNIT_ASSIGNED_CONTEXT", 2).entities(0):
            if unit.is_a("LENGTH_UNIT" if quantity == LENGTH else "PLANE_ANGLE_UNIT"):
                return scale_of(unit, quantity)
    return None


def _value_and_unit(entity: Entity) -> tuple[float, Entity]:
    if not is_measure(entity):
        raise Unreadable(tr("#{number} is not a measure.", number=entity.number))
    # A simple MEASURE_REPRESENTATION_ITEM has its name first.
    attributes = entity.of("MEASURE_WITH_UNIT")
    return attributes.real(-2), attributes.entity(-1)
