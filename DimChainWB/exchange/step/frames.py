"""Geometric tolerances, with their modifiers, zones and datums."""

from DimChainWB.core.geometric.drawing.frames import KINDS, kind_names
from DimChainWB.exchange.step.aspects import Aspects, constructed_reason
from DimChainWB.exchange.step.datums import (
    MATERIAL,
    NO_MODIFIER,
    material_modifier,
    read_references,
)
from DimChainWB.exchange.step.entities import Entity, StepFile, Unreadable, as_word, pointing_at
from DimChainWB.exchange.step.found import StepFrame
from DimChainWB.exchange.step.measures import measure
from DimChainWB.i18n import tr

_KINDS = {f"{kind.upper()}_TOLERANCE": kind for kind in KINDS}
_TOLERANCE = "GEOMETRIC_TOLERANCE"
_WITH_DATUMS = "GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE"
_WITH_MODIFIERS = "GEOMETRIC_TOLERANCE_WITH_MODIFIERS"
_MODIFIED = "MODIFIED_GEOMETRIC_TOLERANCE"
_PER_UNIT = ("GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT", "GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT")
_UNEQUAL = "UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE"
_CAPPED = "GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE"
_KNOWN = (_TOLERANCE, _WITH_DATUMS, _WITH_MODIFIERS, _MODIFIED, _UNEQUAL, _CAPPED, *_PER_UNIT)
_RELATIONSHIP = "GEOMETRIC_TOLERANCE_RELATIONSHIP"
_TURNED_ZONES = ("TOLERANCE_ZONE_WITH_DATUM", "DIRECTED_TOLERANCE_ZONE", "ORIENTED_TOLERANCE_ZONE")
# With these, the feature still lies within a zone of the frame's value.
_HARMLESS = (
    *("free state", "statistical tolerance", "tangent plane", "common zone", "not convex"),
    *("major diameter", "minor diameter", "pitch diameter", "united feature"),
)


class Frames:
    def __init__(self, file: StepFile, aspects: Aspects) -> None:
        leaves = file.types(lambda name: name.endswith("_TOLERANCE") and "PLUS_MINUS" not in name)
        self.entities = file.all(*leaves, *_KNOWN)
        self._aspects = aspects
        zones = file.all("TOLERANCE_ZONE", *_TURNED_ZONES)
        self._zones = pointing_at(zones, "TOLERANCE_ZONE", 0, inherited=4)
        definitions = file.all(*file.types(lambda name: "_ZONE_DEFINITION" in name))
        self._definitions = pointing_at(definitions, "TOLERANCE_ZONE_DEFINITION", 0)
        composites = (r for r in file.all(_RELATIONSHIP) if _is_composite(r))
        self._rows_above = pointing_at(composites, _RELATIONSHIP, 3)

    def describe(self, entity: Entity) -> str:
        kinds = _kinds(entity)
        return kind_names()[kinds[0]] if kinds else tr("Geometric tolerance")

    def read(self, entity: Entity) -> StepFrame:
        kinds = _kinds(entity)
        if len(kinds) != 1:
            raise Unreadable(tr("Its kind is unknown."))
        attributes = entity.of(_TOLERANCE)
        target = attributes.entity(3)
        reach = self._aspects.reach(target)
        faces = reach.require_faces()
        if attributes[2] is None:
            raise Unreadable(tr("The file gives it no value."))
        if (value := measure(attributes.entity(2))) < 0:
            raise Unreadable(tr("Its value is negative."))
        datums, unshown = read_references(_datum_references(entity))
        words = _modifiers(entity)
        notes = [word for word in words if word not in (*MATERIAL, NO_MODIFIER)]
        zones = self._zones.get(entity.number, [])
        definitions = [each for zone in zones for each in self._definitions.get(zone.number, ())]
        caveats = _caveats(entity, zones, definitions)
        caveats += [constructed_reason()] * reach.is_constructed
        # A separate requirement matters only where the datums leave room to shift.
        can_shift = any(datum.endswith(")") for datum in datums)
        harmless = _HARMLESS if can_shift else (*_HARMLESS, "separate requirement")
        caveats += [
            tr("Its modifier “{modifier}” is not understood.", modifier=word)
            for word in dict.fromkeys([note for note in notes if note not in harmless] + unshown)
        ]
        above = self._rows_above.get(entity.number)
        return StepFrame(
            entity.number,
            kinds[0],
            value,
            faces,
            datums,
            modifier=material_modifier(words),
            projected=_projection(definitions),
            zone=_form(zones[0]) if zones else None,
            pattern=self._aspects.pattern(target),
            refines=above[0].of(_RELATIONSHIP).entity(2).number if above else None,
            notes=(*notes, *reach.notes),
            caveats=tuple(caveats),
            name=attributes.text(0),
        )


def _kinds(entity: Entity) -> list[str]:
    return [_KINDS[name] for name in entity.types if name in _KINDS]


def _is_composite(relationship: Entity) -> bool:
    return relationship.of(_RELATIONSHIP).word(0).startswith("composite")


def _datum_references(entity: Entity) -> list[Entity]:
    if entity.is_complex:
        return entity.of(_WITH_DATUMS).entities(0) if entity.is_a(_WITH_DATUMS) else []
    attributes = entity.of(_TOLERANCE)
    return attributes.entities(4) if len(attributes) > 4 else []


def _modifiers(entity: Entity) -> list[str]:
    return [
        as_word(str(value))
        for name in (_WITH_MODIFIERS, _MODIFIED)
        if entity.is_a(name)
        for value in entity.of(name).listed(0)
    ]


def _form(zone: Entity) -> str | None:
    forms = zone.own("TOLERANCE_ZONE", 4).entities(1)
    return (forms[0].of("TOLERANCE_ZONE_FORM").word(0) or None) if forms else None


def _projection(definitions: list[Entity]) -> float | None:
    for definition in definitions:
        if definition.is_a("PROJECTED_ZONE_DEFINITION"):
            length = measure(definition.own("PROJECTED_ZONE_DEFINITION", 2).entity(1))
            if length < 0:
                raise Unreadable(tr("Its value is negative."))
            return length or None
    return None


def _caveats(entity: Entity, zones: list[Entity], definitions: list[Entity]) -> list[str]:
    caveats = []
    if entity.is_a(*_PER_UNIT):
        caveats.append(tr("Its value holds per unit of length or area, not for the whole face."))
    if entity.is_a(_UNEQUAL):
        caveats.append(tr("Its zone is unequally disposed about the face."))
    if entity.is_a(_CAPPED):
        caveats.append(tr("Its bonus is capped at a maximum value."))
    plain = ("TOLERANCE_ZONE_DEFINITION", "PROJECTED_ZONE_DEFINITION", "RUNOUT_ZONE_DEFINITION")
    unknown = [name for name in entity.types if name not in (*_KINDS, *_KNOWN)]
    unknown += [name for each in definitions for name in each.types if name not in plain]
    unknown += [name for each in zones for name in each.types if name in _TURNED_ZONES]
    return caveats + [
        tr("Its modifier “{modifier}” is not understood.", modifier=as_word(name))
        for name in unknown
    ]
