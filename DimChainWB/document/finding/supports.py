"""The joints of a chain in 3D, from its loop and from what locates the loop's parts sideways."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.assembly.contacts import AXES, FACES, PIN, TAPPING_CLEARANCE, Contact
from DimChainWB.core.assembly.model import BEARING, FASTENER, MODELLED, MOST_SKEW, Noise
from DimChainWB.core.assembly.seats import Seat
from DimChainWB.core.assembly.supports import Supports
from DimChainWB.core.geometric.joints import AUTO, CENTRED, FREE, PRESSED, PUSHED, TOUCH
from DimChainWB.document import Document
from DimChainWB.document.chains.joints import HELD, OFF
from DimChainWB.document.chains.tolerancing import passes_marks
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.finding.search import Route
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.measuring.geometry import PLANE
from DimChainWB.document.measuring.occurrences import top_level_objects
from DimChainWB.document.measuring.picks import Element


@dataclass(frozen=True)
class FoundJoint:
    ends: tuple[Element, Element]
    properties: dict[str, Any] = field(default_factory=dict)


def find_joints(
    doc: Document,
    gap: Sequence[Element],
    noise: Noise,
    route: Route | None,
    axis: Floats | None,
    *,
    centres_pins: bool,
    centres_gap: bool,
) -> list[FoundJoint]:
    """`axis` is the way in which the gap grows; a radial gap and an angle have none.

    `centres_gap` is for a clearance on the diameter, which does not depend on where the pin lies.
    """
    roots = dict.fromkeys([*(end.instance.root for end in gap), *top_level_objects(doc)])
    placed = route.placed if route else PlacedAssembly(doc, roots, gap)
    return list(
        _Finder(
            placed, gap, noise, route if axis is not None else None, axis, centres_pins, centres_gap
        ).joints()
    )


class _Finder:
    def __init__(
        self,
        placed: PlacedAssembly,
        gap: Sequence[Element],
        noise: Noise,
        route: Route | None,
        axis: Floats | None,
        centres_pins: bool,
        centres_gap: bool,
    ) -> None:
        self._placed, self._faces, self._axis = placed, placed.assembly.faces, axis
        self._route, self._centres_pins, self._centres_gap = route, centres_pins, centres_gap
        self._reader = FeatureReader()
        self._gap = set(map(self._reader.feature, gap))
        self._path = route.path if route else ()
        ends = [placed.end(end).part for end in gap]
        loop = [ends[0], *(contact.enters.part for contact in self._path)]
        self._supports = Supports(placed.assembly, noise, [*loop, *ends])
        if not route:
            self._supports.leave_out(self._is_gap)
            loop = self._supports.route(*ends)
        self._bodies = self._supports.bodies(loop, axis)
        self._fits = list(self._supports.fits(self._bodies, self._supports.pins(self._bodies)))
        self._fitted = {self._pair(seat[:2]) for seat in self._fits}
        rigid = (c.pair for c in self._path if c.is_rigid and c.kind != AXES)
        self._held = {*rigid, *(p for p in placed.assembly.holds if p <= set(self._bodies))}

    def joints(self) -> Iterator[FoundJoint]:
        welded = self._held - self._fitted
        touching = list(self._supports.seats(self._bodies))
        for contact in (each for each in self._path if each.kind not in (PIN, AXES)):
            if contact.pair not in welded:
                yield self._of_the_loop(contact)
        for faces in touching:
            if self._pair(faces) not in welded and self._stays(faces):
                yield self._joint(
                    faces, Mode=OFF if self._is_rival(faces) else self._contact(faces)
                )
        for pair in sorted(welded, key=sorted):
            spots = [(c.leaves.feature, c.enters.feature) for c in self._path if c.pair == pair]
            anywhere = tuple(int(np.flatnonzero(self._faces.parts == part)[0]) for part in pair)
            places = [*spots, *(faces for faces in touching if self._pair(faces) == pair), anywhere]
            yield self._joint(next(p for p in places if self._are_faces(p)), Mode=HELD)
        yield from map(self._of_a_fit, self._fits)

    def _of_the_loop(self, contact: Contact) -> FoundJoint:
        features = contact.leaves.feature, contact.enters.feature
        assert self._route is not None
        if contact.kind == FACES:
            stays_open = self._route.loop.keeps_play and contact.play > 0
            return self._joint(features, Mode=self._contact(features), Shut=not stays_open)
        is_flat = all(self._placed.element(each).geometry.kind == PLANE for each in features)
        mode = TOUCH if is_flat and self._are_faces(features) else HELD
        return self._joint(features, Mode=mode, Shut=not contact.is_apart)

    def _of_a_fit(self, seat: Seat) -> FoundJoint:
        pair, parts = self._pair(seat[:2]), self._placed.assembly.parts
        pin, radius = parts[self._faces.parts[seat.shaft]], self._faces.radii[seat.shaft]
        is_screwed = pin.bought == FASTENER and seat.clearance <= TAPPING_CLEARANCE * radius
        pivots = self._is_bearing(int(self._faces.parts[seat.shaft]))
        if is_screwed or seat.clearance < -1e-4 or pair in self._held:
            return self._joint(seat[:2], Mode=PRESSED, Pivots=pivots)
        push = self._push(seat)
        mode = PUSHED if push else FREE
        if self._centres_gap and self._is_gap(seat):
            return self._joint(seat[:2], Mode=CENTRED)
        return self._joint(seat[:2], Mode=mode, Push=push or 1, Pivots=pivots)

    def _is_bearing(self, part: int) -> bool:
        """It has balls, or is a short bought ring on a shaft that something else carries too."""
        faces, bought = self._faces, self._placed.assembly.parts[part].bought
        if bought in (BEARING, FASTENER) or not bought:
            return bought == BEARING
        return any(
            faces.parts[bore.hole] == part
            and bore.length < 2 * faces.radii[bore.shaft]
            and len(self._mates(int(faces.parts[bore.shaft]))) > 1
            for bore in self._fits
        )

    def _push(self, seat: Seat) -> int:
        """A pin of the loop whose play is shut lies against its hole, and so do those beside it."""
        route, faces = self._route, self._faces
        if (
            route is None
            or self._centres_pins
            or abs(faces.directions[seat.shaft] @ self._axis) > MOST_SKEW
        ):
            return 0
        parts = self._placed.assembly.parts
        hole, pin = faces.parts[list(seat[:2])].tolist()
        for contact in (c for c in self._path if c.kind == PIN and hole in c.pair):
            (other,) = contact.pair - {hole}
            is_beside = other == pin or (
                pin not in self._bodies
                and self._mates(other) == self._mates(pin)
                and parts[other].like == parts[pin].like
            )
            if is_beside and not (route.loop.keeps_play and contact.play > 0):
                return int(np.sign(contact.leaves.offset)) * route.loop.sense
        return 0

    def _is_gap(self, faces: Sequence[Any]) -> bool:
        return {self._reader.feature(self._placed.element(face)) for face in faces[:2]} == self._gap

    def _contact(self, features: Sequence[Any]) -> str:
        """A shoulder cannot keep a bearing square that pivots with its shaft."""
        pair = {self._placed.part_of(self._placed.element(each)) for each in features}
        for bore in self._fits:
            ring, shaft = self._faces.parts[list(bore[:2])].tolist()
            carried = {shaft, *self._supports.close_mates(shaft)}
            others = {part for part in carried - {ring, shaft} if len(self._mates(part)) > 1}
            if ring in pair and others and not pair <= carried and self._is_bearing(ring):
                return TOUCH
        return AUTO

    def _mates(self, part: int) -> set[int]:
        return {other for pair in self._fitted if part in pair for other in pair} - {part}

    def _stays(self, faces: tuple[int, int]) -> bool:
        """Where play is pushed shut, faces that touch along the gap may come apart."""
        if self._is_gap(faces):
            return False
        route = self._route
        if route is None or abs(self._faces.directions[faces[0]] @ self._axis) < np.cos(MOST_SKEW):
            return True
        return route.loop.position == MODELLED or self._is_beside_the_loop(faces)

    def _is_rival(self, faces: tuple[int, int]) -> bool:
        """A second way along the gap. Without frames it would pass for perfect, and so hide half
        of the loop's tolerances."""
        in_loop = {part for contact in self._path for part in contact.pair}
        return bool(
            self._pair(faces) <= in_loop
            and abs(self._faces.directions[faces[0]] @ self._axis) > np.cos(MOST_SKEW)
            and not self._is_beside_the_loop(faces)
            and not passes_marks(map(self._placed.element, faces))
        )

    def _is_beside_the_loop(self, faces: tuple[int, int]) -> bool:
        """Level with a contact of the loop, and between the same parts or their copies."""
        route = self._route
        assert route is not None
        parts, level = self._placed.assembly.parts, self._faces.points[faces[0]] @ self._axis
        likes = {parts[part].like or part for part in self._pair(faces)}
        return any(
            abs(contact.leaves.position - route.loop.sense * level) < 1e-2
            and not contact.play
            and {parts[part].like or part for part in contact.pair} == likes
            for contact in self._path
        )

    def _are_faces(self, features: Sequence[Any]) -> bool:
        return all(self._placed.element(each).name.startswith("Face") for each in features)

    def _pair(self, faces: Sequence[int]) -> frozenset[int]:
        return frozenset(self._faces.parts[list(faces)].tolist())

    def _joint(self, features: Sequence[Any], **properties: Any) -> FoundJoint:
        first, second = map(self._placed.element, features)
        return FoundJoint((first, second), properties)
