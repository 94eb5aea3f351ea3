"""From the two faces of a gap to the loops that could close it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import FreeCAD
import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.core.notation import format_length
from DimChainWB.document import Document, Vector
from DimChainWB.document.finding import contacts as kinds
from DimChainWB.document.finding.contacts import Contact, PlacedFaces, Spot, face_holding, spot_of
from DimChainWB.document.finding.joints import joint_contacts
from DimChainWB.document.finding.paths import ContactGraph
from DimChainWB.document.measuring.geometry import PLANE, across
from DimChainWB.document.measuring.occurrences import (
    Occurrence,
    occurrence_of,
    occurrences,
    top_level_objects,
)
from DimChainWB.document.measuring.picks import Element, element_of
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    BETWEEN,
    DIAMETER,
    FLOAT,
    PLAY,
    RADIUS,
    size_of_elements,
)
from DimChainWB.document.measuring.spans import Span
from DimChainWB.document.storage.units import display_unit
from DimChainWB.i18n import tr

_MOST_CANDIDATES = 12
_MOST_PATHS = 200
_PLAY = 1.0  # mm; faces further apart are not taken for parts that float
_FAR = 1e9


@dataclass(frozen=True)
class Candidate:
    """One loop. `caveats` name what it assumes: play that is pushed shut, floats, joint offsets."""

    description: str
    caveats: tuple[str, ...]
    sizes: tuple[ModelSize, ...] = field(repr=False)


@dataclass(frozen=True)
class LoopSearch:
    """The shortest loops. `message` is empty only if there is just one, and it assumes nothing."""

    candidates: tuple[Candidate, ...]
    message: str
    break_faces: tuple[Element, ...] = field(default=(), repr=False)


def find_loops(doc: Document, gap: Span) -> LoopSearch:
    """Searches the gap's own assembly first, then the whole document."""
    own = list(dict.fromkeys(element.instance.root for element in gap.elements))
    everything = list(dict.fromkeys([*own, *top_level_objects(doc)]))
    is_assembly = len(own) == 1 and len(everything) > 1
    for roots in [own, everything] if is_assembly else [everything]:
        search = _Search(gap, occurrences(roots))
        if candidates := search.candidates():
            return LoopSearch(candidates, _question(candidates))
    return search.where_it_breaks()


def flat_face_at(element: Element) -> Element | None:
    """A click on a narrow face often lands on its edge. This gives the face that was meant."""
    if not element.name.startswith("Edge"):
        return element
    index = index_of(element.instance)
    around = {name: index.elements(name)[name][1] for name in index.faces_around(element.name)}
    flat = [name for name, geometry in around.items() if geometry and geometry.kind == PLANE]
    return element_of(element.instance, flat[0]) if len(flat) == 1 else None


def facing_face(doc: Document, face: Element) -> Element | None:
    """The nearest face of another part that looks straight at `face`."""
    if face.geometry.kind != PLANE or not face.geometry.solid:
        return None
    found = occurrences(dict.fromkeys([face.instance.root, *top_level_objects(doc)]))
    own = occurrence_of(face, found)
    if own is None:
        return None
    axis = face.geometry.direction
    contacts = PlacedFaces(found).face_contacts(
        np.array(axis), _sideways(face, axis), _FAR, spot_of(face, own, 0.0)
    )
    nearest_first = sorted(
        (c for c in contacts if c.one.part != c.other.part), key=lambda c: c.distance
    )
    return next((contact.other.element for contact in nearest_first if contact.is_real), None)


class _Search:
    def __init__(self, gap: Span, found: Sequence[Occurrence]) -> None:
        self.gap, self.found = gap, found
        if gap.direction is None and not gap.is_fit:
            raise DimChainError(tr("The gap has no direction. Pick two faces for it."))
        self.start, self.goal = (self._spot(element) for element in gap.elements)
        self.faces = PlacedFaces(found)
        self.graph = ContactGraph(c for c in self._contacts() if not self._is_the_gap(c))

    def candidates(self) -> tuple[Candidate, ...]:
        paths: Iterator[list[Contact]] = iter([[]])
        is_a_fit = self.gap.is_fit and abs(self.start.position - self.goal.position) <= COINCIDENT
        if self.start.part != self.goal.part and not is_a_fit:
            paths = itertools.islice(
                self.graph.shortest(self.start.part, self.goal.part), _MOST_PATHS
            )
        found: dict[frozenset[object], Candidate] = {}
        for path in () if is_a_fit else paths:
            if (candidate := self._candidate(path)).sizes:
                found.setdefault(frozenset(size.identity for size in candidate.sizes), candidate)
            if len(found) == _MOST_CANDIDATES:
                break
        if not found and self.gap.is_fit:  # a pin in its hole: the two diameters are the chain
            sizes = tuple(size_of_elements(DIAMETER, (element,)) for element in self.gap.elements)
            return (Candidate(_route([self.start, self.goal]), (), sizes),)
        return tuple(found.values())

    def where_it_breaks(self) -> LoopSearch:
        sides = [self.graph.reachable(spot.part) for spot in (self.start, self.goal)]
        axis = self.gap.direction
        across_the_break = [
            contact
            for contact in self.faces.face_contacts(
                np.array(axis), _sideways(self.gap.first, axis), _FAR
            )
            if all({contact.one.part, contact.other.part} & side for side in sides)
            and contact.one.part != contact.other.part
            and not self._is_the_gap(contact)
        ]
        nearest = next(
            (c for c in sorted(across_the_break, key=lambda c: c.distance) if c.is_real), None
        )
        message = tr(
            "No path of touching parts leads from {first} to {second}.",
            first=self.start.occurrence.label,
            second=self.goal.occurrence.label,
        )
        if nearest is None:
            remedy = tr("Check that the parts rest on each other, or pick the links yourself.")
            return LoopSearch((), f"{message} {remedy}", self.gap.elements)
        place = tr(
            "It breaks between {one} and {other}, which are {distance} apart. "
            "Add the missing part, or pick the links yourself.",
            one=nearest.one.occurrence.label,
            other=nearest.other.occurrence.label,
            distance=_length(nearest.distance),
        )
        return LoopSearch((), f"{message} {place}", (nearest.one.element, nearest.other.element))

    def _spot(self, element: Element) -> Spot:
        occurrence = occurrence_of(element, self.found)
        if occurrence is None:
            raise DimChainError(
                tr(
                    "{element} is not on a solid part. Pick the gap between two parts.",
                    element=element.label,
                )
            )
        if self.gap.is_fit:
            return spot_of(element, occurrence, element.geometry.radius)
        position = element.geometry.point.dot(self.gap.direction)
        return spot_of(face_holding(element, self.gap.direction), occurrence, position)

    def _contacts(self) -> Iterator[Contact]:
        if self.gap.is_fit:
            cylinder = self.gap.first.geometry
            return self.faces.radial_contacts(
                np.array(cylinder.point), np.array(cylinder.direction)
            )
        axis = self.gap.direction
        reach = max(_PLAY, 2 * abs(self.gap.signed)) if self.gap.faces_oppose else _PLAY
        return itertools.chain(
            self.faces.face_contacts(
                np.array(axis), _sideways(self.gap.first, axis), min(reach, 5 * _PLAY)
            ),
            joint_contacts(self.found, axis),
            self.faces.pin_contacts(np.array(axis)),
        )

    def _is_the_gap(self, contact: Contact) -> bool:
        """The gap's own two faces, or a joint between them, are what the loop must explain."""
        ends = {spot.part: spot.position for spot in (self.start, self.goal)}
        return all(
            abs(ends.get(spot.part, _FAR) - spot.position) <= COINCIDENT
            for spot in (contact.one, contact.other)
        )

    def _candidate(self, path: Sequence[Contact]) -> Candidate:
        entries = [self.start, *(contact.other for contact in path)]
        exits = [*(contact.one for contact in path), self.goal]
        sizes, caveats = [], []
        for entry, leaving, contact in itertools.zip_longest(entries, exits, path):
            sizes += self._sizes_across(entry, leaving)
            if contact is not None and not contact.is_firm:
                size, caveat = _assumption(contact)
                sizes.append(size)
                caveats.append(caveat)
        return Candidate(_route(entries), tuple(caveats), tuple(sizes))

    def _sizes_across(self, entry: Spot, leaving: Spot) -> list[ModelSize]:
        """Nothing where the loop enters and leaves a part on one surface."""
        if abs(entry.position - leaving.position) <= COINCIDENT:
            return []
        if self.gap.is_fit:
            return [size_of_elements(RADIUS, (spot.element,)) for spot in (entry, leaving)]
        return [size_of_elements(BETWEEN, (entry.element, leaving.element))]


def _assumption(contact: Contact) -> tuple[ModelSize, str]:
    elements = contact.one.element, contact.other.element
    words = {
        "one": contact.one.occurrence.label,
        "other": contact.other.occurrence.label,
        "distance": _length(contact.distance),
    }
    if contact.kind == kinds.PLAY:
        return size_of_elements(PLAY, elements), tr(
            "{distance} between {one} and {other} is pushed shut", **words
        )
    if contact.kind == kinds.FLOAT:
        return size_of_elements(FLOAT, elements), tr(
            "{one} and {other} float by their clearance", **words
        )
    return size_of_elements(BETWEEN, elements), tr(
        "a joint holds {one} and {other} {distance} apart", **words
    )


def _question(candidates: Sequence[Candidate]) -> str:
    if len(candidates) == 1 and not candidates[0].caveats:
        return ""
    if any(candidate.caveats for candidate in candidates):
        return tr(
            "No loop of touching parts closes the gap, because parts float. Choose what to assume."
        )
    return tr("{count} loops are equally short. Choose one.", count=len(candidates))


def _route(spots: Sequence[Spot]) -> str:
    return " → ".join(spot.occurrence.label for spot in spots)


def _length(distance: float) -> str:
    return f"{format_length(distance, display_unit(), decimals=4)} {display_unit()}"


def _sideways(element: Element, axis: Vector) -> np.ndarray:
    """A direction across `axis` that lines up with the part, which keeps bounding boxes tight."""
    turn = FreeCAD.Placement(element.instance.matrix).Rotation
    candidates = [across(turn.multVec(FreeCAD.Vector(*own)), axis) for own in np.eye(3)]
    return np.array(max(candidates, key=lambda vector: round(vector.Length, 6)).normalize())
