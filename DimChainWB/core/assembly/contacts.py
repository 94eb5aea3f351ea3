"""How a part that moves along a direction takes others with it.

Contacts are proposed cheaply, from positions and boxes. Whether two faces really overlap is slow to
tell, so that is asked only of those that a loop would use.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.assembly.model import FASTENER, MOST_SKEW, Assembly, End, Noise, Spot
from DimChainWB.core.assembly.seats import Seat, by_direction, seats_among
from DimChainWB.core.assembly.sight import Facings, Sight

FACES, PIN = "faces", "pin"  # these push, once their play is shut
AXES, JOINT, HELD = "axes", "joint", "held"  # these hold both ways
PRESSED, SCREWED, GLUED = "pressed", "screwed", "glued"  # and so may these, as a last resort
ASSUMED = (PRESSED, SCREWED, GLUED)
TAPPING_CLEARANCE = 0.07  # of the radius; a wider hole is a clearance hole


@dataclass(frozen=True)
class Contact:
    """One step of a loop, from one part to the next.

    play: how far the first moves before it pushes; negative where the parts overlap.
    size: of the common area, which tells a frame's joint from that of a loose part.
    pulled: it is travelled against the way it pushes, so the parts must stay together.
    """

    kind: str
    leaves: Spot
    enters: Spot
    play: float = 0.0
    size: float = 0.0
    pulled: bool = False

    @property
    def is_rigid(self) -> bool:
        return self.kind not in (FACES, PIN)

    @property
    def pair(self) -> frozenset[int]:
        return frozenset((self.leaves.part, self.enters.part))

    @property
    def place(self) -> frozenset[tuple[int, float, float]]:
        """Two parts often meet in one plane with several faces, or with a face and a joint."""
        return frozenset((self.leaves.level, self.enters.level))

    @property
    def is_apart(self) -> bool:
        return abs(self.enters.position - self.leaves.position) > 1e-4

    def turned(self) -> Contact:
        pulled = not (self.pulled or self.is_rigid)
        return replace(self, leaves=self.enters, enters=self.leaves, pulled=pulled)


@dataclass(frozen=True)
class Passage:
    """The proposed contacts of one kind from one part to another. None has less than `play`."""

    kind: str
    parts: tuple[int, int]
    play: float
    contacts: Callable[[float], Iterable[Contact]]  # the real ones up to a play, the nearest first

    @classmethod
    def of(cls, contact: Contact) -> Passage:
        parts = contact.leaves.part, contact.enters.part
        return cls(
            contact.kind, parts, contact.play, lambda reach: [contact] * (contact.play <= reach)
        )


class Contacts:
    """`joints` are those that hold along the direction."""

    def __init__(
        self,
        assembly: Assembly,
        direction: Floats,
        noise: Noise,
        joints: Sequence[tuple[End, End]] = (),
    ) -> None:
        self.assembly, self.noise = assembly, noise
        self.sight = Sight(assembly, direction, noise)
        self.pushes = cache(self._pushes)
        self.clashes = cache(self.sight.clashes)
        self._meet = cache(lambda *pair: len(self.sight.meeting_points(*pair)) > 0)
        self._pins: dict[tuple[int, int], list[Passage]] = defaultdict(list)
        self._rigid: dict[int, list[Passage]] = defaultdict(list)
        for seat in seats_among(assembly.faces, self.sight.across, noise):
            self._add_pin(seat)
        for one, other in joints:
            if one.feature is None or other.feature is None:
                self._add_hold(self._rigid, JOINT, one.part, other.part)
            else:
                self._add_rigid(Contact(JOINT, one.along(direction), other.along(direction)))
        for pair in assembly.holds:
            seats = [s for s in self._seats_along if set(assembly.faces.parts[list(s[:2])]) == pair]
            self._add_hold(self._rigid, HELD, min(pair), max(pair), *seats[:1])

    def rigid(self, part: int) -> list[Passage]:
        return self._rigid[part]

    def assumable(self, part: int, kind: str) -> list[Passage]:
        """The holds of one kind that the model suggests."""
        table = self._glued if kind == GLUED else self._seated
        return [passage for passage in table[part] if passage.kind == kind]

    def _pushes(self, part: int, side: int) -> list[Passage]:
        """Those in which the part pushes, or with side -1 those in which it is pushed."""
        facings = self.sight.facings(part, side)
        others = self.assembly.faces.parts[facings.downs if side > 0 else facings.ups]
        found = []
        for other, first in zip(*np.unique(others, return_index=True), strict=True):
            parts = (part, int(other)) if side > 0 else (int(other), part)
            contacts = partial(self._real, facings, others == other)
            found.append(Passage(FACES, parts, self._play(facings.distances[first]), contacts))
        return found + self._pins[part, side]

    def _real(self, facings: Facings, rows: np.ndarray, reach: float) -> Iterator[Contact]:
        places = set()
        for up, down, distance, size in zip(*(c[rows].tolist() for c in facings), strict=True):
            if self._play(distance) > reach:
                return
            spots = self.sight.spot(up, 1), self.sight.spot(down, -1)
            contact = Contact(FACES, *spots, self._play(distance), size)
            if contact.place not in places and self._meet(up, down, distance):
                places.add(contact.place)
                yield contact

    def _play(self, distance: float) -> float:
        return 0.0 if abs(distance) <= self.noise.touching + 1e-7 else float(distance)

    def _add_pin(self, seat: Seat) -> None:
        sight, faces = self.sight, self.assembly.faces
        hole, pin = sight.spot(seat.hole), sight.spot(seat.shaft)
        if seat.clearance <= 1e-4:
            self._add_rigid(Contact(AXES, hole, pin))
            return
        for side in (1, -1):  # on which the two touch
            if faces.covers(np.array(seat[:2]), side * sight.direction).all():
                play = self._play(seat.clearance + side * (hole.position - pin.position))
                spots = (sight.spot(seat.shaft, side), sight.spot(seat.hole, side))[::side]
                passage = Passage.of(Contact(PIN, spots[0], spots[1], play, seat.length))
                self._pins[passage.parts[0], 1].append(passage)
                self._pins[passage.parts[1], -1].append(passage)

    def _add_rigid(self, contact: Contact) -> None:
        for way in (contact, contact.turned()) * (len(contact.pair) == 2):
            self._rigid[way.leaves.part].append(Passage.of(way))

    def _add_hold(
        self,
        table: dict[int, list[Passage]],
        kind: str,
        one: int,
        other: int,
        seat: Seat | None = None,
    ) -> None:
        for parts in ((one, other), (other, one)) * (one != other):
            located = cache(partial(self._located, kind, *parts, seat))
            table[parts[0]].append(Passage(kind, parts, 0.0, lambda _, found=located: found()))  # type: ignore[misc]

    def _located(self, kind: str, one: int, other: int, seat: Seat | None) -> list[Contact]:
        """Where held parts meet: at a shoulder, at flush ends, or else at their nearest ends."""
        for side in (1, -1):
            for passage in self.pushes(one, side):
                for contact in passage.contacts(0.0) if other in passage.parts else ():
                    if contact.kind == FACES and not contact.play:
                        return [
                            replace(
                                contact if side > 0 else contact.turned(), kind=kind, pulled=False
                            )
                        ]
        sight, faces = self.sight, self.assembly.faces
        rows = []
        for part in (one, other):
            planes, across = (own[faces.parts[own] == part] for own in (sight.planes, sight.across))
            rows.append(planes if len(planes) else across)
        if not all(map(len, rows)):
            return []
        apart = np.abs(sight.positions[rows[0], None] - sight.positions[rows[1]])
        remoteness = sight.sideways_distance(*rows)
        for face in seat[:2] if seat else ():  # only the ends of the seat locate it
            mine = int(faces.parts[face] != one)
            off = np.abs(
                np.abs(sight.positions[rows[mine]] - sight.positions[face])
                - faces.lengths[face] / 2
            )
            off += sight.sideways_distance(rows[mine], np.array([face]))[:, 0]
            remoteness += np.expand_dims(4 * np.maximum(off - 1.0, 0), 1 - mine)
        cost = remoteness + np.where(apart <= self.noise.touching, 0, 2 + apart / 10)
        first, second = np.unravel_index(cost.argmin(), cost.shape)
        return [Contact(kind, sight.spot(int(rows[0][first])), sight.spot(int(rows[1][second])))]

    @cached_property
    def _seats_along(self) -> list[Seat]:
        faces = self.assembly.faces
        along = np.abs(faces.directions @ self.sight.direction) > np.cos(MOST_SKEW)
        seats = seats_among(faces, np.flatnonzero(along & (faces.radii != 0)), self.noise)
        return sorted(seats, key=lambda seat: (round(seat.clearance, 4), -seat.length))

    @cached_property
    def _seated(self) -> dict[int, list[Passage]]:
        assembly, table = self.assembly, defaultdict[int, list[Passage]](list)
        known = set(assembly.holds | assembly.loose)
        for seat in self._seats_along:
            hole, shaft = assembly.faces.parts[list(seat[:2])].tolist()
            is_thread = FASTENER in (assembly.parts[hole].bought, assembly.parts[shaft].bought)
            loosest = TAPPING_CLEARANCE * assembly.faces.radii[seat.shaft] if is_thread else 1e-4
            if seat.clearance <= loosest and frozenset((hole, shaft)) not in known:
                known.add(frozenset((hole, shaft)))
                self._add_hold(table, SCREWED if is_thread else PRESSED, hole, shaft, seat)
        return table

    @cached_property
    def _glued(self) -> dict[int, list[Passage]]:
        table = defaultdict[int, list[Passage]](list)
        for pair in {frozenset(pair) for pair in self._side_by_side()} - self.assembly.loose:
            self._add_hold(table, GLUED, min(pair), max(pair))
        return table

    def _side_by_side(self) -> Iterator[tuple[int, int]]:
        """Parts that touch with faces along which they could slide."""
        faces = self.assembly.faces
        sides = np.flatnonzero((faces.radii == 0) & (self.sight.facing == 0))
        for normal, rows in by_direction(faces.directions, sides):
            facing = faces.directions[rows] @ normal > 0
            if facing.all() or len(set(faces.parts[rows])) < 2:
                continue
            sight = Sight(self.assembly, normal, self.noise)
            for part in np.unique(faces.parts[rows[facing]]).tolist():
                facings, found = sight.facings(part, 1), set()
                for up, down, distance, _ in zip(*facings, strict=True):
                    other = int(faces.parts[down])
                    if distance > self.noise.touching:
                        break
                    if other not in found and len(sight.meeting_points(up, down, distance)):
                        found.add(other)
                        yield part, other
