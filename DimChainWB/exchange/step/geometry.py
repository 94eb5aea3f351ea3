"""Where a face is: its surface, its vertices, its shell and its product."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from DimChainWB.exchange.step.aspects import FACES
from DimChainWB.exchange.step.entities import Entity, StepFile, Unreadable, malformed, pointing_at
from DimChainWB.exchange.step.found import Point, StepFace, StepSolid
from DimChainWB.exchange.step.measures import ANGLE, LENGTH, context_scale, scaled
from DimChainWB.i18n import tr

_SURFACES = {
    "PLANE": "plane",
    "CYLINDRICAL_SURFACE": "cylinder",
    "CONICAL_SURFACE": "cone",
    "SPHERICAL_SURFACE": "sphere",
    "TOROIDAL_SURFACE": "torus",
    "DEGENERATE_TOROIDAL_SURFACE": "torus",
}
_SOLIDS = ("MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP")
_RELATIONSHIP = "REPRESENTATION_RELATIONSHIP"
_DEFINED = "PROPERTY_DEFINITION_REPRESENTATION"
_SAMPLED_FACES = 24


class Geometry:
    def __init__(self, file: StepFile) -> None:
        self._file = file
        self._homes: dict[int, tuple[Entity, StepFace]] = {}
        self._products: dict[int, tuple[str, int | None]] = {}
        self._faces: dict[int, StepFace] = {}
        self._shapes = file.all(*file.types(lambda name: name.endswith("SHAPE_REPRESENTATION")))
        for shape in self._shapes:
            # A broken shape costs only its own faces their place.
            with suppress(Unreadable):
                self._house(shape)
        # A relationship with a transformation joins two products; one without stays within one.
        plain = [each for each in file.all(f"SHAPE_{_RELATIONSHIP}") if not _is_placed(each)]
        self._related = [pointing_at(plain, _RELATIONSHIP, index) for index in (2, 3)]
        self._definitions = pointing_at(file.all("SHAPE_DEFINITION_REPRESENTATION"), _DEFINED, 1)

    def face(self, number: int) -> StepFace:
        if number not in self._faces:
            self._faces[number] = self._described(self._file.entity(number))
        return self._faces[number]

    def solids(self) -> Iterator[tuple[int | None, StepSolid]]:
        """Each once, with the definition of its product. One that is broken is passed over."""
        homes: dict[Entity, tuple[int | None, Entity]] = {}
        for shape in self._shapes:
            with suppress(Unreadable):
                for item in shape.of("REPRESENTATION").entities(1):
                    if item.is_a(*_SOLIDS) and homes.get(item, (None,))[0] is None:
                        homes[item] = self.definition_of(shape), shape
        for item, (definition, shape) in homes.items():
            with suppress(Unreadable):
                yield definition, _solid(item, context_scale(shape, LENGTH) or 1.0)

    def definition_of(self, shape: Entity) -> int | None:
        if shape.number not in self._products:
            self._products[shape.number] = self._product(shape)
        return self._products[shape.number][1]

    def _described(self, entity: Entity) -> StepFace:
        if entity.number not in self._homes:
            raise Unreadable(tr("Its face #{number} is in no shape.", number=entity.number))
        shape, face = self._homes[entity.number]
        if (scale := context_scale(shape, LENGTH)) is None:
            raise Unreadable(tr("Its face #{number} has no unit of length.", number=entity.number))
        if shape.number not in self._products:
            self._products[shape.number] = self._product(shape)
        product, definition = self._products[shape.number]
        own = entity.own("FACE_SURFACE", 2)
        face = replace(
            face,
            vertices=_vertices(entity, scale),
            same_sense=own.word(1) != "f",
            product=product,
            definition=definition,
        )
        return _on_surface(face, own.entity(0), scale, shape)

    def _house(self, shape: Entity) -> None:
        for item in shape.of("REPRESENTATION").entities(1):
            if item.is_a(*FACES):
                self._homes.setdefault(item.number, (shape, StepFace(item.number, "other")))
            in_solid = item.is_a(*_SOLIDS)
            for shell in _shells(item):
                for place, face in enumerate(shell.own("CONNECTED_FACE_SET", 1).entities(0)):
                    if face.is_a("ORIENTED_FACE"):
                        face = face.own("ORIENTED_FACE", 2).entity(0)
                    known = self._homes.get(face.number)
                    if not known or (in_solid and not known[1].in_solid):
                        home = StepFace(
                            face.number, "other", shell=shell.number, place=place, in_solid=in_solid
                        )
                        self._homes[face.number] = shape, home

    def _product(self, start: Entity) -> tuple[str, int | None]:
        """That of the nearest shape which defines one."""
        shapes, seen = [start], {start.number}
        for shape in shapes:
            for link in self._definitions.get(shape.number, ()):
                with suppress(Unreadable):
                    return _product_of(link.of(_DEFINED).entity(0))
            for related, other_end in zip(self._related, (3, 2), strict=True):
                for relationship in related.get(shape.number, ()):
                    other = relationship.of(_RELATIONSHIP).entity(other_end)
                    if other.number not in seen:
                        seen.add(other.number)
                        shapes.append(other)
        return "", None


def direction_of(direction: Entity) -> Point:
    x, y, z = _triple(direction, "DIRECTION")
    if not 0 < (length := math.hypot(x, y, z)) < math.inf:
        raise malformed(direction.number)
    return x / length, y / length, z / length


def _is_placed(relationship: Entity) -> bool:
    return relationship.is_a("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")


def _product_of(shape: Entity) -> tuple[str, int]:
    definition = shape.of("PROPERTY_DEFINITION").entity(2)
    if definition.is_a("SHAPE_ASPECT"):
        definition = definition.of("SHAPE_ASPECT").entity(2).of("PROPERTY_DEFINITION").entity(2)
    return name_of(definition), definition.number


def name_of(definition: Entity) -> str:
    """That of its product."""
    formation = definition.of("PRODUCT_DEFINITION").entity(2)
    product = formation.of("PRODUCT_DEFINITION_FORMATION").entity(2)
    if not product.is_a("PRODUCT"):
        raise malformed(formation.number)
    names = product.of("PRODUCT")
    return names.text(1) or names.text(0)


def _solid(item: Entity, scale: float) -> StepSolid:
    shells = _shells(item)
    faces = [face for shell in shells for face in shell.own("CONNECTED_FACE_SET", 1).entities(0)]
    sample = [face for face in faces[:: 1 + len(faces) // _SAMPLED_FACES] if face.is_a(*FACES)]
    vertices = dict.fromkeys(point for face in sample for point in _vertices(face, scale))
    return StepSolid(tuple(shell.number for shell in shells), tuple(vertices), len(faces))


def _shells(item: Entity) -> list[Entity]:
    shells = []
    if item.is_a(*_SOLIDS):
        shells = [item.own("MANIFOLD_SOLID_BREP", 1).entity(0)]
    if item.is_a("BREP_WITH_VOIDS"):
        shells += item.own("BREP_WITH_VOIDS", 2).entities(0)
    if item.is_a("SHELL_BASED_SURFACE_MODEL"):
        shells = item.own("SHELL_BASED_SURFACE_MODEL", 1).entities(0)
    return [
        shell.of(shell.types[0]).entity(-2)
        if shell.is_a("ORIENTED_CLOSED_SHELL", "ORIENTED_OPEN_SHELL")
        else shell
        for shell in shells
    ]


def _on_surface(face: StepFace, surface: Entity, scale: float, shape: Entity) -> StepFace:
    name = next((name for name in _SURFACES if surface.is_a(name)), None)
    if name is None:
        return face
    kind = _SURFACES[name]
    placement = surface.own("ELEMENTARY_SURFACE", 1).entity(0).of("AXIS2_PLACEMENT_3D")
    axes = placement.entities(2)
    sizes = surface.own(name, 2)
    half_angle = None
    if kind == "cone":
        half_angle = scaled(sizes.real(1), context_scale(shape, ANGLE) or math.degrees(1))
    return replace(
        face,
        surface=kind,
        origin=point_of(placement.entity(1), scale),
        axis=direction_of(axes[0]) if axes else (0.0, 0.0, 1.0),
        radius=None if kind == "plane" else scaled(sizes.real(0), scale),
        minor_radius=scaled(sizes.real(1), scale) if kind == "torus" else None,
        half_angle=half_angle,
    )


def _vertices(face: Entity, scale: float) -> tuple[Point, ...]:
    points: list[Entity] = []
    for bound in face.own("FACE", 1).entities(0):
        loop = bound.own("FACE_BOUND", 1).entity(0)
        vertices = []
        if loop.is_a("POLY_LOOP"):
            points += loop.own("POLY_LOOP", 1).entities(0)
        elif loop.is_a("VERTEX_LOOP"):
            vertices = [loop.own("VERTEX_LOOP", 1).entity(0)]
        else:
            for oriented in loop.own("PATH", 1).entities(0):
                ends = oriented.of("ORIENTED_EDGE").entity(-2).own("EDGE", 1)
                vertices += [ends.entity(0), ends.entity(1)]
        points += [vertex.own("VERTEX_POINT", 1).entity(0) for vertex in dict.fromkeys(vertices)]
    return tuple(dict.fromkeys(point_of(point, scale) for point in points))


def point_of(point: Entity, scale: float) -> Point:
    x, y, z = _triple(point, "CARTESIAN_POINT")
    return scaled(x, scale), scaled(y, scale), scaled(z, scale)


def _triple(entity: Entity, name: str) -> list[float]:
    if not entity.is_a(name) or len(values := entity.of(name).reals(-1)) != 3:
        raise malformed(entity.number)
    return values
