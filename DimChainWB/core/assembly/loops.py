"""From the two ends of a gap to the loop that decides it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.assembly.contacts import ASSUMED, FACES, PRESSED, SCREWED, Contact, Contacts
from DimChainWB.core.assembly.model import AUTO, CLOSED, MODELLED, OPEN, Assembly, End, Noise, Spot
from DimChainWB.core.assembly.parting import part_contacts
from DimChainWB.core.assembly.paths import Network, Path, Rules, play_of
from DimChainWB.core.assembly.rivals import Rivalry, rivalry

_NEAR = 2.0  # mm


@dataclass(frozen=True)
class Question:
    """`axis` is the way in which the gap grows from `start` to `goal`."""

    start: End
    goal: End
    axis: Floats
    position: str = AUTO
    through: Sequence[frozenset[int]] = ()  # one part of each group
    avoid: frozenset[int] = frozenset()
    joints: Sequence[tuple[End, End]] = ()
    noise: Noise = field(default_factory=Noise)

    @property
    def picked(self) -> frozenset[int]:
        return frozenset((self.start.part, self.goal.part)).union(*self.through)


@dataclass(frozen=True)
class Loop:
    """`sense` is 1 if the gap grows along the spots' positions, and -1 if against them.

    sliding: pairs of parts that were let slide, although a press fit would explain them.
    in_the_way: hidden parts that would stop the movement sooner.
    keeps_play: its play is not shut, but stays as modelled.
    parted, staying: touching contacts that play elsewhere would catch, as they were judged.
    unshut: play between parts of the loop that pushing would bring in.
    """

    position: str
    start: Spot
    goal: Spot
    path: Path
    sense: int
    rivalry: Rivalry = field(default_factory=Rivalry)
    sliding: tuple[tuple[int, int], ...] = ()
    in_the_way: tuple[int, ...] = ()
    keeps_play: bool = False
    parted: tuple[Contact, ...] = ()
    staying: tuple[Contact, ...] = ()
    unshut: tuple[Contact, ...] = ()

    def nominal(self, path: Path) -> float:
        """The gap in this position, by its own path or a rival's."""
        moved = play_of([contact for contact in path if contact.play < 0 or not self.keeps_play])
        return self.sense * (self.goal.position - self.start.position - moved)


@dataclass(frozen=True)
class Free:
    """No loop: `part` can leave, and `neighbour` is the likeliest to hold it.

    `nearest` is where the two sides come closest with faces that look at each other.
    """

    part: int
    neighbour: int
    nearest: Contact | None


def find_loop(assembly: Assembly, question: Question) -> Loop | Free:
    """What is known is tried before what is hidden, and that before what is assumed."""
    search = _Search(assembly, question)
    for rules in search.attempts():
        if (path := search.shortest(rules)) is None:
            continue
        if rules.assumes:
            assumed = frozenset(contact.pair for contact in path if contact.kind in ASSUMED)
            rules = replace(rules, assumes=rules.assumes * bool(assumed), assumed=assumed)
        return search.loop(path, rules)
    return search.free()


class _Search:
    def __init__(self, assembly: Assembly, question: Question) -> None:
        self.question, self.sense = question, 1 if question.position == CLOSED else -1
        direction = self.sense * np.asarray(question.axis, dtype=float)  # of the push on the start
        self.start, self.goal = question.start.along(direction), question.goal.along(direction)
        self.contacts = Contacts(assembly, direction, question.noise, question.joints)
        self.rules = Rules(
            avoid=question.avoid,
            picked=question.picked,
            gap=frozenset((self.start.level, self.goal.level)),
            shuts_gap=question.position == CLOSED,
        )

    def attempts(self) -> Iterator[Rules]:
        position = self.question.position
        has_hidden = any(part.hidden for part in self.contacts.assembly.parts)
        shutting = {AUTO: (False, True), MODELLED: (False,)}.get(position, (True,))
        for assumes in ((), (PRESSED, SCREWED), ASSUMED):
            for shuts_play in shutting:
                for hidden in (False, True)[: 1 + has_hidden]:
                    yield replace(self.rules, assumes=assumes, shuts_play=shuts_play, hidden=hidden)
            if position == MODELLED and assumes:
                yield replace(self.rules, assumes=assumes, keeps_play=True, hidden=has_hidden)

    def shortest(self, rules: Rules) -> Path | None:
        through = self.question.through
        return Network(self.contacts, rules).shortest(self.start.part, self.goal.part, through)

    def loop(self, path: Path, rules: Rules) -> Loop:
        loop = Loop(MODELLED, self.start, self.goal, path, self.sense, keeps_play=rules.keeps_play)
        if rules.shuts_play:
            path, rules, parted, staying = part_contacts(self.contacts, self.shortest, path, rules)
            position = CLOSED if self.question.position == CLOSED else OPEN
            loop = replace(loop, position=position, path=path, parted=parted, staying=staying)
        if not rules.keeps_play:
            found = rivalry(Network(self.contacts, rules), path, self.start, self.goal)
            loop = replace(loop, rivalry=found)
        if self.question.position == AUTO and not rules.shuts_play:
            loop = replace(loop, unshut=tuple(self._unshut(path)))
        if rules.shuts_play:
            loop = replace(
                loop, sliding=self._sliding(path), in_the_way=self._in_the_way(path, rules)
            )
        return loop

    def free(self) -> Free:
        touching = Network(self.contacts, replace(self.rules, hidden=True, assumes=ASSUMED))
        ends = self.start.part, self.goal.part
        sides = [touching.reachable(part) for part in ends]
        bridges = [
            passage
            for part in sides[0]
            for way in (1, -1)
            for passage in self.contacts.pushes(part, way)
            if passage.kind == FACES and not sides[1].isdisjoint(set(passage.parts) - {part})
        ]
        across = (c for p in bridges for c in p.contacts(math.inf) if c.place != self.rules.gap)
        nearest = min(across, key=lambda contact: contact.play, default=None)
        lighter = int(self._bulk(sides[1]) < self._bulk(sides[0]))
        if nearest is None:
            return Free(ends[lighter], ends[1 - lighter], None)
        part, neighbour = sorted(nearest.pair, key=lambda part: part not in sides[lighter])
        return Free(part, neighbour, nearest)

    def _bulk(self, parts: set[int]) -> float:
        faces = self.contacts.assembly.faces
        corners = faces.corners[np.isin(faces.parts, list(parts))].reshape(-1, 3)
        return float(np.ptp(corners, axis=0).sum()) if len(corners) else 0.0

    def _unshut(self, path: Path) -> Iterator[Contact]:
        """Like a circlip that is drawn against the wall of its groove that takes no load."""
        for contact in (contact for contact in path if contact.pulled):
            ahead = self.contacts.pushes(contact.leaves.part, 1)
            own = (p for p in ahead if frozenset(p.parts) == contact.pair)
            catches = (c for p in own for c in p.contacts(_NEAR) if c.place != self.rules.gap)
            if (catch := min(catches, key=lambda c: c.play, default=None)) and catch.play > 0:
                yield catch

    def _sliding(self, path: Path) -> tuple[tuple[int, int], ...]:
        floating = {part for contact in path if contact.play > 0 for part in contact.pair}
        used = {contact.pair for contact in path if contact.play <= 0}
        passages = (p for part in sorted(floating) for p in self.contacts.assumable(part, PRESSED))
        pairs = {frozenset(p.parts): p.parts for p in passages if frozenset(p.parts) not in used}
        return tuple(pairs.values())

    def _in_the_way(self, path: Path, rules: Rules) -> tuple[int, ...]:
        parts = self.contacts.assembly.parts
        if rules.hidden or not any(part.hidden for part in parts):
            return ()
        other = self.shortest(replace(rules, hidden=True)) or ()
        if play_of(other) >= play_of(path) - self.question.noise.touching:
            return ()
        met = (contact.enters.part for contact in other)
        return tuple(part for part in met if parts[part].hidden and part not in rules.picked)
