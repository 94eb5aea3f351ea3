"""The document's solids as the core's plain assembly, and the way back to their faces."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.arrays import Floats
from DimChainWB.core.assembly.bearings import Bearing, Roller, find_bearings
from DimChainWB.core.assembly.model import (
    BEARING,
    FASTENER,
    MARKED,
    Assembly,
    End,
    Faces,
    Part,
    Spot,
)
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.finding.holds import saved_holds
from DimChainWB.document.measuring.bought import is_fastener, is_made
from DimChainWB.document.measuring.fingerprints import part_key
from DimChainWB.document.measuring.occurrences import Occurrence, occurrences
from DimChainWB.document.measuring.picks import Element, element_of, instance_at
from DimChainWB.document.measuring.shape_index import ShapeIndex, index_of
from DimChainWB.i18n import tr


class PlacedAssembly:
    """`picked` elements are on parts whatever else the document has made of their objects."""

    def __init__(
        self,
        doc: Document,
        roots: Iterable[DocumentObject],
        picked: Sequence[Element] = (),
        progress: Callable[[float], None] = lambda share: None,
    ) -> None:
        found = {each.instance.key: each for each in occurrences(roots)}
        for element in picked:
            if element.shape is not None and index_of(element.instance).solids:
                found.setdefault(element.instance.key, Occurrence(element.instance, None))
        if all(each.hidden for each in found.values()):  # as in a file saved without the GUI
            found = {key: replace(each, hidden=False) for key, each in found.items()}
        self.instances = [each.instance for each in found.values()]
        self._solids: list[tuple[Occurrence, int]] = []
        self._rows: list[tuple[Occurrence, str]] = []
        self._balls: dict[int, Roller] = {}
        self._parts: list[Part] = []
        tables = [Faces.none()]
        for each in found.values():
            progress((len(tables) - 1) / len(found))
            tables.append(self._read(each))
        faces = Faces.joined(tables)
        self._numbers = {(o.instance.key, solid): n for n, (o, solid) in enumerate(self._solids)}

        originals = self._originals(faces, [self._number(element) for element in picked])
        kept = np.flatnonzero(originals[faces.parts] == faces.parts)
        self._rows = [self._rows[row] for row in kept]
        plain = Assembly(self._parts, faces.taken(kept), self._outline)
        self.bearings = self._bearings(
            plain, {p: b for p, b in self._balls.items() if originals[p] == p}
        )
        self.assembly, units = plain.with_units(self._units())
        self._final = units[originals]
        held, loose = (self._pairs(doc, is_held) for is_held in (True, False))
        self.assembly = replace(self.assembly, holds=held, loose=loose)

    def part_of(self, element: Element) -> int | None:
        number = self._number(element)
        return None if number is None else int(self._final[number])

    def end(self, element: Element) -> End:
        if (part := self.part_of(element)) is None:
            raise DimChainError(
                tr(
                    "{element} is not on a solid part. Pick the gap between two parts.",
                    element=element.label,
                )
            )
        return End(part, _Picked(element), tuple(element.geometry.point))

    def element(self, feature: Hashable) -> Element:
        if isinstance(feature, _Picked):
            return feature.element
        assert isinstance(feature, int)
        occurrence, name = self._rows[feature]
        return element_of(occurrence.instance, name)

    def pick(self, row: int) -> Pick:
        occurrence, name = self._rows[row]
        return occurrence.instance.root, occurrence.instance.path + name

    def on_solid_of(self, other: Spot, spot: Spot) -> Spot:
        """A face in the plane of `spot` on the same solid of a unit as `other`, if there is one."""
        faces, wanted = self.assembly.faces, part_key(self.element(other.feature))
        plane = self.element(spot.feature).geometry
        level = np.abs((faces.points - tuple(plane.point)) @ tuple(plane.direction)) < COINCIDENT
        level &= (faces.directions @ tuple(plane.direction) > 0.999) & (faces.radii == 0)
        rows = np.flatnonzero(level & (faces.parts == spot.part)).tolist()
        row = next((row for row in rows if part_key(self.element(row)) == wanted), None)
        return spot if row is None else replace(spot, feature=row)

    def some_face(self, part: int) -> Element | None:
        rows = np.flatnonzero(self.assembly.faces.parts == part)
        return self.element(int(rows[0])) if len(rows) else None

    def parts_at(self, pick: Pick) -> frozenset[int]:
        """The solid of a picked face, or all within an object or any of its copies."""
        instance, name = instance_at(pick)
        if name:
            numbers = [self._numbers.get((instance.key, index_of(instance).solid_of(name)))]
        else:
            root, path = instance.key
            numbers = [
                number
                for number, (each, _) in enumerate(self._solids)
                if (each.instance.key[0] == root and each.instance.key[1].startswith(path))
                or (not pick[1] and pick[0] in (*each.instance.objects, each.instance.source))
            ]
        return frozenset(int(self._final[number]) for number in numbers if number is not None)

    def _number(self, element: Element) -> int | None:
        if element.shape is None:
            return None
        return self._numbers.get((element.instance.key, part_key(element)[-1]))

    def _read(self, occurrence: Occurrence) -> Faces:
        instance, index = occurrence.instance, index_of(occurrence.instance)
        first, matrix = len(self._parts), np.reshape(instance.matrix.A, (4, 4))
        is_screw = is_fastener(instance.source) and not is_made(instance.objects[-1])
        for solid, (like, ball) in enumerate(_solids_of(index)):
            name = f"{instance.label} ({solid + 1})" if len(index.solids) > 1 else instance.label
            self._parts.append(Part(name, like, occurrence.hidden, FASTENER * is_screw))
            self._solids.append((occurrence, solid))
            if ball is not None:
                self._balls[first + solid] = ball._replace(centre=matrix[:3] @ (*ball.centre, 1))
        self._rows += [(occurrence, name) for name in index.face_table.names]
        return index.face_table.faces.placed(matrix, first)

    def _outline(self, row: int) -> Floats:
        occurrence, name = self._rows[row]
        matrix = np.reshape(occurrence.instance.matrix.A, (4, 4))
        return index_of(occurrence.instance).outline(name) @ matrix[:3, :3].T + matrix[:3, 3]

    def _originals(self, faces: Faces, picked: Sequence[int | None]) -> np.ndarray:
        """For each solid, the one that stands for all that are the same and in the same place."""
        count = len(self._parts)
        # Any uneven function of the points will do to tell two places apart.
        marks = np.sin(faces.points @ (0.11, 0.23, 0.37)) + 2 + faces.points @ (1.0, 1.7, 2.9)
        places = np.bincount(faces.parts, marks, count).round(4)
        originals, first = np.arange(count), dict[Hashable, int]()
        for n in sorted(range(count), key=lambda n: (n not in picked, self._parts[n].hidden)):
            if self._parts[n].like is not None and n not in picked[1:]:
                originals[n] = first.setdefault((self._parts[n].like, places[n]), n)
            first.setdefault((self._parts[n].like, places[n]), n)
        return originals

    def _bearings(self, assembly: Assembly, balls: dict[int, Roller]) -> dict[int, Bearing]:
        return {
            bearing.parts[0]: bearing
            for bearing in find_bearings(assembly.faces, balls)
            if not any(
                self._solids[part][0].unit
                or any(map(is_made, self._solids[part][0].instance.objects))
                for part in bearing.parts
            )
        }

    def _units(self) -> list[tuple[Sequence[int], Part]]:
        marked: dict[Hashable, list[int]] = {}
        for number, (occurrence, _) in enumerate(self._solids):
            if occurrence.unit is not None:
                marked.setdefault(occurrence.unit.key, []).append(number)
        units: list[tuple[Sequence[int], Part]] = [
            (
                members,
                replace(
                    self._parts[members[0]], name=self._solids[members[0]][0].label, bought=MARKED
                ),
            )
            for members in marked.values()
        ]
        for outer, bearing in self.bearings.items():
            instances = [self._solids[part][0].instance for part in bearing.parts]
            around = [o for o in instances[0].objects if all(o in i.objects for i in instances)]
            is_alone = around and len(self._parts_within(around[-1])) < 2 * len(instances)
            name = around[-1].Label if is_alone else self._parts[outer].name
            units.append((bearing.parts, replace(self._parts[outer], name=name, bought=BEARING)))
        return units

    def _parts_within(self, container: DocumentObject) -> list[int]:
        return [n for n, (each, _) in enumerate(self._solids) if container in each.instance.objects]

    def _pairs(self, doc: Document, is_held: bool) -> frozenset[frozenset[int]]:
        pairs = ({self.part_of(end) for end in ends} - {None} for ends in saved_holds(doc, is_held))
        return frozenset(
            frozenset(p for p in pair if p is not None) for pair in pairs if len(pair) == 2
        )


class _Picked:
    """An element as a feature of the core, which wants to hash it."""

    def __init__(self, element: Element) -> None:
        self.element = element


def _solids_of(index: ShapeIndex) -> list[tuple[Hashable, Roller | None]]:
    """For each solid, a mark that its copies share wherever they lie, and its figures if a ball."""
    if "solids" not in index.memo:
        faces, found = index.face_table.faces, list[tuple[Hashable, Roller | None]]()
        for number, solid in enumerate(index.solids):
            own = faces.parts == number
            if own.any():
                points = faces.points[own]
                spread = np.linalg.norm(points - points.mean(axis=0), axis=1) + faces.radii[own]
                found.append(
                    (hash((len(points), round(spread.sum(), 4), round(spread @ spread, 2))), None)
                )
                continue
            radius = (solid.Area / (4 * np.pi)) ** 0.5
            is_ball = abs(abs(solid.Volume) / (solid.Area * radius / 3) - 1) < 0.005
            found.append(
                (
                    None,
                    Roller(np.array(solid.CenterOfMass), radius, 2 * radius) if is_ball else None,
                )
            )
        index.memo["solids"] = found
    return index.memo["solids"]
