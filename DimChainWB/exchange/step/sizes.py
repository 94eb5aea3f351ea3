"""Sizes, distances and angles, with their deviations, limits or ISO classes."""

import re
from dataclasses import dataclass, field

from DimChainWB.exchange.step.aspects import (
    LOCATIONS,
    SIZES,
    Aspects,
    dimension_attributes,
    ends_of,
)
from DimChainWB.exchange.step.entities import Entity, StepFile, Unreadable, malformed, pointing_at
from DimChainWB.exchange.step.found import Point, StepSize
from DimChainWB.exchange.step.geometry import direction_of
from DimChainWB.exchange.step.measures import ANGLE, LENGTH, is_measure, measure
from DimChainWB.i18n import tr

_VALUES = "DIMENSIONAL_CHARACTERISTIC_REPRESENTATION"
_PLUS_MINUS = "PLUS_MINUS_TOLERANCE"
_NOMINAL, _LOWER, _UPPER = "nominal value", "lower limit", "upper limit"
_LIMIT_OF = {"minimum": _LOWER, "maximum": _UPPER}
_BASIC, _REFERENCE = ("theoretical", "basic"), ("auxiliary", "reference")
_CLASS = re.compile(r"([A-Za-z]{1,2}?)(?:IT)?(01|[0-9]|1[0-8])")

Pair = tuple[float, float]


@dataclass
class _Statement:
    """What a dimension's representation holds."""

    values: dict[str, float] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    direction: Point | None = None


class Sizes:
    def __init__(self, file: StepFile, aspects: Aspects) -> None:
        self._aspects = aspects
        self._values = pointing_at(file.all(_VALUES), _VALUES, 0)
        self._tolerances = pointing_at(file.all(_PLUS_MINUS), _PLUS_MINUS, 1)
        # Whatever has a value is a dimension, even of a type that is unknown here.
        known = [each.number for each in file.all(*SIZES, *LOCATIONS)]
        self.entities = [file.entity(n) for n in sorted({*known, *self._values, *self._tolerances})]

    def describe(self, entity: Entity) -> str:
        names = {"diameter": tr("Diameter"), "radius": tr("Radius"), "angle": tr("Angle")}
        try:
            kind = _kind(entity)
        except Unreadable:
            kind = ""
        return names.get(kind, tr("Distance") if entity.is_a(*LOCATIONS) else tr("Size"))

    def read(self, entity: Entity) -> StepSize:
        kind = _kind(entity)
        quantity = ANGLE if kind == "angle" else LENGTH
        ends = [self._aspects.reach(end).require_own_faces() for end in ends_of(entity)]
        stated = self._statement(entity, quantity)
        nominal, limits = _nominal_and_limits(stated)
        if nominal < 0 and quantity == LENGTH:
            raise Unreadable(tr("Its value is negative."))
        if abs(nominal) > 360 and quantity == ANGLE:
            raise Unreadable(tr("It is more than a full turn: the file has its unit wrong."))
        deviations, iso_class = self._tolerance(entity, quantity)
        if not (nominal or limits or deviations or stated.notes):  # how some writers say "none"
            raise Unreadable(tr("The file gives it no value."))
        if limits:
            from_limits = (round(limits[0] - nominal, 9), round(limits[1] - nominal, 9))
            if deviations and max(abs(deviations[i] - from_limits[i]) for i in (0, 1)) > 1e-6:
                raise _contradiction()
            deviations = from_limits
        notes = dict.fromkeys(note for note in stated.notes if note not in ("", "designed"))
        return StepSize(
            entity.number,
            kind,
            nominal,
            ends[0],
            ends[1] if len(ends) > 1 else (),
            lower=deviations[0] if deviations else None,
            upper=deviations[1] if deviations else None,
            limits=limits,
            iso_class=iso_class,
            basic=any(word in notes for word in _BASIC),
            reference=any(word in notes for word in _REFERENCE),
            notes=tuple(note for note in notes if note not in _BASIC + _REFERENCE),
            direction=stated.direction,
        )

    def _statement(self, entity: Entity, quantity: str) -> _Statement:
        stated = _Statement()
        items = [
            item
            for link in self._values.get(entity.number, ())
            for item in link.of(_VALUES).entity(1).of("REPRESENTATION").entities(1)
        ]
        seen = set()
        for item in items:  # grows by the members of compound items
            if item.number in seen:
                continue
            seen.add(item.number)
            if item.is_a("COMPOUND_REPRESENTATION_ITEM", "VALUE_RANGE"):
                items += item.own("COMPOUND_REPRESENTATION_ITEM", 1).entities(0)
            elif item.is_a("DESCRIPTIVE_REPRESENTATION_ITEM"):
                note = item.own("DESCRIPTIVE_REPRESENTATION_ITEM", 1).text(0)
                stated.notes.append(note.lower() if note.lower() in _BASIC + _REFERENCE else note)
            elif item.is_a("AXIS2_PLACEMENT_3D"):
                # An oriented dimension is measured along the placement's x axis.
                x_axes = item.of("AXIS2_PLACEMENT_3D").entities(-1)
                stated.direction = direction_of(x_axes[0]) if x_axes else (1.0, 0.0, 0.0)
            elif is_measure(item):
                _add_value(stated, item, quantity)
        return stated

    def _tolerance(self, entity: Entity, quantity: str) -> tuple[Pair | None, str | None]:
        pairs, classes = set(), set()
        for tolerance in self._tolerances.get(entity.number, ()):
            given = tolerance.of(_PLUS_MINUS).entity(0)
            if given.is_a("LIMITS_AND_FITS"):
                classes.add(_iso_class(given))
            elif given.is_a("TOLERANCE_VALUE"):
                pairs.add(_deviations(given, quantity))
            else:
                raise malformed(tolerance.number)
        if len(pairs) > 1 or len(classes) > 1:
            raise _contradiction()
        return next(iter(pairs), None), next(iter(classes), None)


def _kind(entity: Entity) -> str:
    if entity.is_a("ANGULAR_SIZE", "ANGULAR_LOCATION"):
        return "angle"
    if entity.is_a(*SIZES):
        return dimension_attributes(entity).word(1) or "size"
    if entity.is_a("DIMENSIONAL_LOCATION_WITH_PATH"):
        return "curved distance"
    name = dimension_attributes(entity).word(0)
    return "distance" if name in ("linear distance", "") else name


def _add_value(stated: _Statement, item: Entity, quantity: str) -> None:
    is_named = item.is_a("REPRESENTATION_ITEM", "MEASURE_REPRESENTATION_ITEM")
    name = item.of("REPRESENTATION_ITEM").word(0) if is_named else ""
    qualifiers = []
    if item.is_a("QUALIFIED_REPRESENTATION_ITEM"):
        listed = item.of("QUALIFIED_REPRESENTATION_ITEM").entities(0)
        qualifiers = [q.of("TYPE_QUALIFIER").word(0) for q in listed if q.is_a("TYPE_QUALIFIER")]
    if name not in (_NOMINAL, _LOWER, _UPPER):
        name = next((_LIMIT_OF[q] for q in (name, *qualifiers) if q in _LIMIT_OF), _NOMINAL)
    stated.notes += [word for word in qualifiers if _LIMIT_OF.get(word) != name]
    value = measure(item, quantity)
    if stated.values.setdefault(name, value) != value:
        raise _contradiction()


def _nominal_and_limits(stated: _Statement) -> tuple[float, Pair | None]:
    """A single limit becomes a nominal with the note "maximum" or "minimum"."""
    values = stated.values
    if not values:
        raise Unreadable(tr("The file gives it no value."))
    if _LOWER in values and _UPPER in values:
        lower, upper = sorted((values[_LOWER], values[_UPPER]))
        return values.get(_NOMINAL, round((lower + upper) / 2, 9)), (lower, upper)
    if len(set(values.values())) > 1:
        raise Unreadable(tr("It has only one of its two limits."))
    stated.notes += [word for word, name in _LIMIT_OF.items() if name in values]
    return next(iter(values.values())), None


def _deviations(given: Entity, quantity: str) -> Pair:
    bounds = given.of("TOLERANCE_VALUE")
    lower, upper = (measure(bounds.entity(index), quantity) for index in (0, 1))
    if lower < upper or lower == upper == 0:
        return lower, upper
    if upper < 0 < lower:
        return upper, lower
    # 0.2 and 0.1 may be swapped, or be -0.2 and +0.1 without the sign.
    raise Unreadable(
        tr(
            "Its lower deviation {lower} is not below its upper one, {upper}.",
            lower=f"{lower:g}",
            upper=f"{upper:g}",
        )
    )


def _iso_class(given: Entity) -> str:
    attributes = given.of("LIMITS_AND_FITS")
    letters, side, grade = attributes.text(0), attributes.word(1), attributes.text(2)
    text = "".join((letters if letters[-1:].isdigit() else letters + grade).split())
    if not (found := _CLASS.fullmatch(text)):
        raise Unreadable(tr("Its class “{text}” is not one ISO 286 class.", text=text))
    name = found[1] + found[2]
    if side == "shaft" or (side != "hole" and name[0].islower()):
        return name.lower()
    return name.upper()


def _contradiction() -> Unreadable:
    return Unreadable(tr("The file gives it values that contradict each other."))
