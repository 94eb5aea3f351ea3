"""The tree of a file's products: their names, their solids, and where each is used."""

import os
import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import about
from DimChainWB.core.geometric.drawing.features import across
from DimChainWB.exchange.files import as_path, read_bytes
from DimChainWB.exchange.step.entities import Entity, StepFile, Unreadable, opened
from DimChainWB.exchange.step.found import StepSolid
from DimChainWB.exchange.step.geometry import Geometry, direction_of, name_of, point_of
from DimChainWB.exchange.step.measures import LENGTH, context_scale
from DimChainWB.exchange.step.reading import LARGEST_MB
from DimChainWB.exchange.step.soundness import require_sound_geometry
from DimChainWB.i18n import tr

MOST_LEVELS, MOST_OCCURRENCES = 64, 100_000
_USE = "PRODUCT_DEFINITION_RELATIONSHIP"
_PLACING = "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"
# What writers put where there is no name.
_NO_NAME = re.compile(
    r"=>.*|Open CASCADE STEP translator.*|none|next assembly relationship|NAUO\d+", re.IGNORECASE
)


@dataclass(frozen=True, eq=False)
class StepUse:
    """One component of an assembly. `matrix` leads from its coordinates to the assembly's."""

    name: str
    product: "StepProduct"
    matrix: Floats


@dataclass(frozen=True, eq=False)
class StepProduct:
    definition: int | None
    name: str
    solids: tuple[StepSolid, ...]
    uses: tuple[StepUse, ...] = ()


def read_products(path: str | os.PathLike[str]) -> list[StepProduct]:
    """Those at the top. A tree that FreeCAD's reader would never get out of is refused."""
    content = read_bytes(path, LARGEST_MB * 2**20)
    with about(as_path(path).name):
        try:
            with opened(content) as file:
                return _products(file)
        except Unreadable as fault:
            raise DimChainError(
                tr("The file is malformed: {fault} Export it again.", fault=fault)
            ) from None


def _products(file: StepFile) -> list[StepProduct]:
    require_sound_geometry(file)
    geometry, solids = Geometry(file), defaultdict[int | None, list[StepSolid]](list)
    for definition, solid in geometry.solids():
        solids[definition].append(solid)
    uses = defaultdict[int | None, list[tuple[Entity, int]]](list)
    for use in file.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE"):
        uses[use.of(_USE).entity(3).number].append((use, use.of(_USE).entity(4).number))
    children = {each: [child for _, child in uses.get(each, ())] for each in (*uses, *solids)}
    matrices, made = _matrices(file, geometry), dict[int | None, StepProduct]()
    for definition in _parts_first(children):
        name = ""
        with suppress(Unreadable):
            name = "" if definition is None else _meant(name_of(file.entity(definition)))
        own = (
            StepUse(_meant(use.of(_USE).text(1)), made[child], matrices.get(use.number, np.eye(4)))
            for use, child in uses.get(definition, ())
        )
        made[definition] = StepProduct(definition, name, tuple(solids[definition]), tuple(own))
    used = {child for each in children.values() for child in each}
    return [made[definition] for definition in children if definition not in used]


def _parts_first(children: dict[int | None, list[int]]) -> list[int | None]:
    try:
        order = list(TopologicalSorter[int | None](children).static_order())
    except CycleError:
        raise DimChainError(tr("An assembly contains itself. Export it again.")) from None
    levels, counts = dict[int | None, int](), dict[int | None, int]()
    for each in order:
        own = children.get(each, [])
        levels[each] = 1 + max((levels[child] for child in own), default=0)
        counts[each] = 1 + sum(counts[child] for child in own)
        if levels[each] > MOST_LEVELS or counts[each] > MOST_OCCURRENCES:
            text = tr(
                "Its assembly has over {levels} levels or {count} parts. Export it in pieces."
            )
            raise DimChainError(text.format(levels=MOST_LEVELS, count=MOST_OCCURRENCES))
    return order


def _meant(name: str) -> str:
    return "" if _NO_NAME.fullmatch(name) else name


def _matrices(file: StepFile, geometry: Geometry) -> dict[int, Floats]:
    """By the number of the use. The importer checks them against where FreeCAD puts the solids."""
    matrices = {}
    for placing in file.all(_PLACING):
        with suppress(Unreadable):
            relation = placing.of(_PLACING).entity(0)
            use = placing.of(_PLACING).entity(1).of("PROPERTY_DEFINITION").entity(2)
            shapes = [relation.of("REPRESENTATION_RELATIONSHIP").entity(n) for n in (2, 3)]
            moved = relation.own("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION", 4).entity(0)
            start, end = (
                _matrix(moved.of("ITEM_DEFINED_TRANSFORMATION").entity(n), shape)
                for n, shape in zip((2, 3), shapes, strict=True)
            )
            # Some writers name the assembly first.
            if geometry.definition_of(shapes[0]) == use.of(_USE).entity(3).number:
                start, end = end, start
            matrices[use.number] = end @ np.linalg.inv(start)
    return matrices


def _matrix(placement: Entity, shape: Entity) -> Floats:
    axes = placement.of("AXIS2_PLACEMENT_3D")
    z, x = (
        np.array(direction_of(axes.entity(index)) if axes[index] else usual, dtype=float)
        for index, usual in ((2, (0, 0, 1)), (3, (1, 0, 0)))
    )
    matrix = np.eye(4)
    matrix[:3, :3] = np.array([*across(z, x), z]).T
    matrix[:3, 3] = point_of(axes.entity(1), context_scale(shape, LENGTH) or 1.0)
    return matrix
