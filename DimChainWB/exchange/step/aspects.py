"""From what a tolerance is attached to, a shape aspect, to the faces that it stands for."""

from dataclasses import dataclass

from DimChainWB.exchange.step.entities import Attributes, Entity, StepFile, Unreadable, pointing_at
from DimChainWB.exchange.step.found import Faces
from DimChainWB.i18n import tr

FACES = ("ADVANCED_FACE", "FACE_SURFACE")
DATUMS = ("DATUM", "COMMON_DATUM")
DATUM_TARGETS = ("DATUM_TARGET", "PLACED_DATUM_TARGET_FEATURE")
SIZES = (
    *("DIMENSIONAL_SIZE", "DIMENSIONAL_SIZE_WITH_PATH", "DIMENSIONAL_SIZE_WITH_DATUM_FEATURE"),
    *("ANGULAR_SIZE", "EXTERNALLY_DEFINED_DIMENSION_DEFINITION"),
)
LOCATIONS = (
    *("DIMENSIONAL_LOCATION", "DIRECTED_DIMENSIONAL_LOCATION", "DIMENSIONAL_LOCATION_WITH_PATH"),
    *("DIMENSIONAL_LOCATION_WITH_DATUM_FEATURE", "ANGULAR_LOCATION"),
)

_USAGE = "ITEM_IDENTIFIED_REPRESENTATION_USAGE"
_RELATIONSHIP = "SHAPE_ASPECT_RELATIONSHIP"
_WHOLE = ("PRODUCT_DEFINITION_SHAPE", "MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "CLOSED_SHELL")
# Made from faces, but lying elsewhere. Not a centre of symmetry: a hole stands for its axis.
_CONSTRUCTED = (
    *("APEX", "EXTENSION", "GEOMETRIC_ALIGNMENT", "GEOMETRIC_INTERSECTION", "PARALLEL_OFFSET"),
    *("PERPENDICULAR_TO", "TANGENT", "DERIVED_SHAPE_ASPECT"),
)
_NOTES = {"ALL_AROUND_SHAPE_ASPECT": "all around", "BETWEEN_SHAPE_ASPECT": "between"}


@dataclass(frozen=True)
class Reach:
    """`others` are the types of whatever else is reached, such as curves."""

    faces: Faces
    others: frozenset[str]
    is_constructed: bool
    notes: tuple[str, ...]

    def require_faces(self) -> Faces:
        if self.faces:
            return self.faces
        if self.others & set(_WHOLE):
            raise Unreadable(tr("It applies all over the part, not to particular faces."))
        if any("TRIANGULATED" in name or "TESSELLATED" in name for name in self.others):
            raise Unreadable(tr("It lies on a mesh, not on exact faces."))
        if self.others:
            raise Unreadable(tr("It lies on edges, curves or points, not on faces."))
        raise Unreadable(tr("The file does not tie it to any face."))

    def require_own_faces(self) -> Faces:
        if self.faces and self.is_constructed:
            raise Unreadable(constructed_reason())
        return self.require_faces()


def constructed_reason() -> str:
    return tr("It lies on geometry constructed from faces, such as a tangent or an intersection.")


def ends_of(dimension: Entity) -> list[Entity]:
    """The one aspect of a size, or the two of a location."""
    attributes = dimension_attributes(dimension)
    return [attributes.entity(index) for index in ((0,) if dimension.is_a(*SIZES) else (2, 3))]


def dimension_attributes(dimension: Entity) -> Attributes:
    if not dimension.is_a(*SIZES, *LOCATIONS):
        raise Unreadable(tr("Its kind is unknown."))
    # Where it is a datum feature too, a simple instance begins with a shape aspect's attributes.
    inherited = 4 if dimension.types[0].endswith("DATUM_FEATURE") else 0
    return dimension.own("DIMENSIONAL_SIZE" if dimension.is_a(*SIZES) else _RELATIONSHIP, inherited)


class Aspects:
    def __init__(self, file: StepFile) -> None:
        usages = file.all(_USAGE, "GEOMETRIC_ITEM_SPECIFIC_USAGE")
        drawn = "DRAUGHTING_MODEL_ITEM_ASSOCIATION"
        self._usages = pointing_at((u for u in usages if not u.is_a(drawn)), _USAGE, 2)
        relationships = [
            each
            for each in file.all(_RELATIONSHIP, "SHAPE_ASPECT_DERIVING_RELATIONSHIP")
            if not each.is_a(*LOCATIONS, "FEATURE_FOR_DATUM_TARGET_RELATIONSHIP")
        ]
        self._from = pointing_at(relationships, _RELATIONSHIP, 2)
        self._to = pointing_at(relationships, _RELATIONSHIP, 3)
        self._reaches: dict[int, Reach] = {}

    def reach(self, target: Entity) -> Reach:
        if target.number not in self._reaches:
            self._reaches[target.number] = self._walk(target)
        return self._reaches[target.number]

    def features_of(self, datum: Entity) -> list[Entity]:
        """Its features and targets. A few writers turn the relationship round."""
        features = [r.of(_RELATIONSHIP).entity(2) for r in self._to.get(datum.number, ())]
        return [each for each in features if not each.is_a(*DATUMS)] or self._members(datum)

    def pattern(self, target: Entity) -> tuple[Faces, ...]:
        """The faces of each member of a group of features."""
        if target.is_a(*SIZES):
            target = ends_of(target)[0]
        if not target.is_a("COMPOSITE_GROUP_SHAPE_ASPECT"):
            if not target.is_a("COMPOSITE_SHAPE_ASPECT"):
                return ()
            aspect = target.of("SHAPE_ASPECT")
            if "pattern of features" not in (aspect.word(0), aspect.word(1)):
                return ()
        members = dict.fromkeys(self.reach(member).faces for member in self._members(target))
        members.pop((), None)
        return tuple(members) if len(members) > 1 else ()

    def _members(self, aspect: Entity) -> list[Entity]:
        related = (r.of(_RELATIONSHIP).entity(3) for r in self._from.get(aspect.number, ()))
        return [each for each in related if not each.is_a(*DATUMS)]

    def _walk(self, start: Entity) -> Reach:
        faces: set[int] = set()
        others: set[str] = set()
        notes: set[str] = set()
        is_constructed = False
        seen, waiting = {start.number}, [start]
        while waiting:
            entity = waiting.pop()
            onward = self._members(entity)
            if entity.is_a(*SIZES, *LOCATIONS):
                onward += ends_of(entity)
            items = [
                item
                for usage in self._usages.get(entity.number, ())
                for item in usage.of(_USAGE).entities(4)
            ]
            for item in [*items, entity] if entity.is_a(*_WHOLE, *FACES) else items:
                faces.update(face.number for face in _faces_in(item))
                if not item.is_a(*FACES, "OPEN_SHELL", "ORIENTED_FACE"):
                    others.update(item.types)
            is_constructed |= entity.is_a(*_CONSTRUCTED) and not entity.is_a("CENTRE_OF_SYMMETRY")
            notes.update(_NOTES[name] for name in entity.types if name in _NOTES)
            for each in onward:
                if each.number not in seen:
                    seen.add(each.number)
                    waiting.append(each)
        return Reach(tuple(sorted(faces)), frozenset(others), is_constructed, tuple(sorted(notes)))


def _faces_in(item: Entity) -> list[Entity]:
    found = [item]
    if item.is_a("OPEN_SHELL"):
        found = item.own("CONNECTED_FACE_SET", 1).entities(0)
    elif item.is_a("ORIENTED_FACE"):
        found = [item.own("ORIENTED_FACE", 2).entity(0)]
    return [each for each in found if each.is_a(*FACES)]
