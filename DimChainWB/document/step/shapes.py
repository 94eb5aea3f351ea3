"""The file's solids as objects of the document: parts, assemblies, and links for repeats.

FreeCAD's reader that keeps names needs the GUI and follows the user's preferences. So the shapes
come from `Part.read`, and the tree from the file; the tree is used only if it puts every solid
just where `Part.read` did.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import FreeCAD
import numpy as np
import Part

from DimChainWB.core import DimChainError
from DimChainWB.core.arrays import Floats
from DimChainWB.document import Document, DocumentObject, Shape
from DimChainWB.document.measuring.picks import Instance
from DimChainWB.document.step.matching import NEAR, are_among, vertices_of
from DimChainWB.exchange.step.found import StepSolid
from DimChainWB.exchange.step.products import StepProduct
from DimChainWB.i18n import tr
from DimChainWB.text import printable

_SAME_TURN = 1e-6


@dataclass(frozen=True, eq=False)
class ImportedPart:
    """Its first occurrence. `solids` has the index of the solid that each shell made."""

    instance: Instance
    definition: int | None
    solids: dict[int, int]


class _Body:
    """A solid in its own coordinates, and the places where FreeCAD has put it."""

    def __init__(self, solid: Shape) -> None:
        self.shape = Part.Shape(solid)
        self.shape.Placement = FreeCAD.Placement()
        self.vertices, self.face_count = vertices_of(self.shape), len(self.shape.Faces)
        self.places: list[Any] = []

    def is_made_from(self, stated: StepSolid) -> bool:
        return are_among(stated.vertices, self.vertices)


def read_shape(path: Path) -> Shape:
    try:
        with TemporaryDirectory() as folder:  # FreeCAD goes by the ending, and knows only two
            plain = path
            if path.suffix.lower() not in (".stp", ".step"):
                plain = Path(folder, "shape.stp")
                plain.write_bytes(path.read_bytes())
            shape = Part.read(str(plain))
    except (OSError, RuntimeError, ValueError, Part.OCCError) as error:
        text = tr("FreeCAD cannot read the shapes of {file}: {error}")
        raise DimChainError(text.format(file=path.name, error=error)) from None
    if shape.isNull() or not shape.Faces:
        text = tr("{file} has no solids or surfaces. Export it again with exact geometry.")
        raise DimChainError(text.format(file=path.name))
    return shape


class Shapes:
    """Adds the objects to `doc`. `name` is for what the file does not name."""

    def __init__(
        self, doc: Document, shape: Shape, products: Sequence[StepProduct], name: str
    ) -> None:
        self._doc, self._name = doc, name
        self._first: dict[StepProduct, DocumentObject] = {}
        self._own: dict[StepProduct, list[tuple[StepSolid, _Body]]] = {}
        self.roots: list[DocumentObject] = []
        self.parts: list[ImportedPart] = []
        self.notes: list[str] = []
        bodies = _bodies(shape)
        if self._explains(products, bodies):
            for product in filter(self._has_solids, products):
                self._add(product, None, product.name, FreeCAD.Placement())
        else:
            self._add_flat(bodies, products)
        self._add_surfaces(shape)

    def _explains(self, products: Sequence[StepProduct], bodies: Sequence[_Body]) -> bool:
        """Whether the file's tree accounts for every placed solid. Notes which each product has."""
        owners = [body for body in bodies for _ in body.places]
        places = np.reshape(
            [place.Matrix.A for body in bodies for place in body.places], (-1, 4, 4)
        )
        is_free, missing = np.ones(len(owners), dtype=bool), set()
        for product, matrix in _occurrences(products, np.eye(4)):
            apart = np.abs(places - matrix)
            is_there = (apart[:, :3, :3].max(axis=(1, 2), initial=0) <= _SAME_TURN) & (
                apart[:, :3, 3].max(axis=1, initial=0) <= NEAR / 50
            )
            known, own = dict(self._own.get(product, ())), []
            for solid in product.solids:
                fitting = (
                    n
                    for n in np.flatnonzero(is_there & is_free)
                    if (
                        owners[n] is known[solid]
                        if solid in known
                        else owners[n].is_made_from(solid)
                    )
                )
                misfits = {n: abs(owners[n].face_count - solid.face_count) for n in fitting}
                if (number := min(misfits, key=misfits.__getitem__, default=None)) is None:
                    missing.add(product.name or self._name)
                else:
                    is_free[number] = False
                    own.append((solid, owners[number]))
            if self._own.setdefault(product, own) != own:
                return False
        if is_free.any():
            return False
        text = tr("FreeCAD could not make a solid of {part}.")
        self.notes += [text.format(part=part) for part in sorted(missing)]
        return True

    def _has_solids(self, product: StepProduct) -> bool:
        return bool(self._own.get(product)) or any(
            self._has_solids(u.product) for u in product.uses
        )

    def _add(self, product: StepProduct, parent: Instance | None, label: str, place: Any) -> None:
        """The first occurrence holds the product, and the others are links to that."""
        if product in self._first:
            self._link(self._first[product], parent, label or product.name, place)
            return
        own = self._own.get(product, [])
        if product.uses:
            instance = self._new("App::Part", parent, product.name)
            if own:
                self._part(own, instance, product.name, product.definition)
            for use in (use for use in product.uses if self._has_solids(use.product)):
                matrix = FreeCAD.Matrix(*use.matrix.flatten().tolist())
                self._add(use.product, instance, use.name, FreeCAD.Placement(matrix))
        else:
            instance = self._part(own, parent, product.name, product.definition)
        instance.source.Placement = place
        self._first[product] = instance.source

    def _add_flat(self, bodies: Sequence[_Body], products: Sequence[StepProduct]) -> None:
        """A solid that several products could have made gets no name, and so no tolerances."""
        stated = {s: p for p, _ in _occurrences(products, np.eye(4)) for s in p.solids}
        parent = None
        if sum(len(body.places) for body in bodies) > 1:
            parent = self._new("App::Part", None, products[0].name if products else "")
            self.notes.append(
                tr("Its tree was not understood. The solids are in their places, in one list.")
            )
        for body in bodies:
            makers = list(filter(body.is_made_from, stated))
            if len(makers) == 1:
                product = stated[makers[0]]
                first = self._part([(makers[0], body)], parent, product.name, product.definition)
            else:
                first = self._part([(StepSolid(), body)], parent, "", None)
            first.source.Placement = body.places[0]
            for place in body.places[1:]:
                self._link(first.source, parent, first.source.Label, place)

    def _add_surfaces(self, shape: Shape) -> None:
        if not (loose := list(_surfaces(shape))):
            return
        surfaces = self._new("Part::Feature", None, tr("{name} surfaces", name=self._name)).source
        surfaces.Shape = Part.makeCompound(loose)
        surfaces.Visibility = not self.parts
        text = tr("Faces that belong to no solid: {count}. They are in the object {name}.")
        self.notes.append(text.format(count=len(surfaces.Shape.Faces), name=surfaces.Label))

    def _part(
        self,
        own: Sequence[tuple[StepSolid, _Body]],
        parent: Instance | None,
        label: str,
        definition: int | None,
    ) -> Instance:
        instance, shapes = self._new("Part::Feature", parent, label), [x.shape for _, x in own]
        instance.source.Shape = shapes[0] if len(shapes) == 1 else Part.makeCompound(shapes)
        if not all(shape.isValid() for shape in shapes):
            text = tr("FreeCAD finds faults in the shape of {part}. Check it before you measure.")
            self.notes.append(text.format(part=instance.source.Label))
        solids = {shell: n for n, (solid, _) in enumerate(own) for shell in solid.shells}
        self.parts.append(ImportedPart(instance, definition, solids))
        return instance

    def _link(self, to: DocumentObject, parent: Instance | None, label: str, place: Any) -> None:
        link = self._new("App::Link", parent, label).objects[-1]
        link.LinkedObject, link.Placement = to, place

    def _new(self, type_id: str, parent: Instance | None, label: str) -> Instance:
        names = {"App::Part": "Assembly", "App::Link": "Link", "Part::Feature": "Part"}
        obj = self._doc.addObject(type_id, names[type_id])
        obj.Label = " ".join(printable(label).split()) or printable(self._name)
        if parent is None:
            self.roots.append(obj)
            return Instance(obj, "")
        parent.source.addObject(obj)
        return Instance(parent.root, f"{parent.path}{obj.Name}.")


def _bodies(shape: Shape) -> list[_Body]:
    bodies: dict[int, list[_Body]] = {}
    for solid in shape.Solids:
        own = Part.Shape(solid)
        own.Placement = FreeCAD.Placement()
        alike = bodies.setdefault(len(own.Faces), [])
        if (body := next((each for each in alike if each.shape.isPartner(own)), None)) is None:
            alike.append(body := _Body(solid))
        body.places.append(solid.Placement)
    return [body for alike in bodies.values() for body in alike]


def _occurrences(
    products: Sequence[StepProduct], matrix: Floats
) -> Iterator[tuple[StepProduct, Floats]]:
    for product in products:
        yield product, matrix
        for use in product.uses:
            yield from _occurrences([use.product], matrix @ use.matrix)


def _surfaces(shape: Shape) -> Iterator[Shape]:
    if shape.ShapeType == "Compound":
        for child in shape.childShapes():
            yield from _surfaces(child)
    elif shape.ShapeType in ("Shell", "Face"):
        yield shape
