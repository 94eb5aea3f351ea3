"""Other loops that decide a gap for some sizes within tolerance: whichever contact comes first."""

from __future__ import annotations

import heapq
import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from DimChainWB.core.assembly.contacts import Contact
from DimChainWB.core.assembly.model import Spot
from DimChainWB.core.assembly.paths import PER_MM, Network, Path, play_of
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.core.standards import fit_limits

MOST_RIVALS = 8
_MOST_STEPS = 3000
_MOST_PASSES = 4
_FURTHEST = 1.0  # mm; no loop that is longer by more is a rival
_GENERAL = "2768-m"


@dataclass(frozen=True)
class Rival:
    """`side` is 1 if it can stop the push sooner, -1 if it can hold the parts further along, and 0
    if it is rigid. `slack` is by how much it does not, at the nominal sizes."""

    path: Path
    side: int
    slack: float


@dataclass(frozen=True)
class Rivalry:
    rivals: tuple[Rival, ...] = ()
    has_copies: bool = False  # loops of like parts, which count once
    complete: bool = True


def rivalry(network: Network, main: Path, start: Spot, goal: Spot) -> Rivalry:
    network = Network(network.graph, replace(network.rules, shuts_play=True, keeps_play=False))
    parts, own = network.graph.assembly.parts, spans(main, start, goal)

    def build(sizes: dict[object, tuple[Spot, float]]) -> object:
        return frozenset(
            Counter((parts[a.part].like or a.part, x) for a, x in sizes.values()).items()
        )

    found, builds, has_copies, complete = list[Rival](), {build(own): own.keys()}, False, True
    for side in (1, -1) if main else ():
        detours = _Detours(network, main if side > 0 else _reversed(main))
        for path in detours if side > 0 else map(_reversed, detours):
            theirs, slack = spans(path, start, goal), side * (play_of(path) - play_of(main))
            differing = [(own | theirs)[key][1] for key in own.keys() ^ theirs.keys()]
            if slack > sum(map(_usual_deviation, differing)):
                continue
            if build(theirs) in builds:
                has_copies |= builds[build(theirs)] != theirs.keys()
                continue
            builds[build(theirs)] = theirs.keys()
            is_rigid = all(contact.is_rigid for contact in _missing(path, main))
            found.append(Rival(path, 0 if is_rigid else side, round(slack, 7)))
            if len(found) > MOST_RIVALS:
                break
        has_copies, complete = (
            has_copies or detours.has_copies,
            complete and not detours.is_cut_short,
        )
    found.sort(key=lambda rival: rival.slack)
    return Rivalry(tuple(found[:MOST_RIVALS]), has_copies, complete and len(found) <= MOST_RIVALS)


def spans(path: Path, start: Spot, goal: Spot) -> dict[object, tuple[Spot, float]]:
    """The sizes that a path runs through, by their place: where each begins, and its length."""
    stops = [start, *(spot for c in path for spot in (c.leaves, c.enters)), goal]
    inside = list(zip(stops[::2], stops[1::2], strict=True))
    between = [(c.leaves, c.enters) for c in path if c.is_rigid]
    lengths = {
        (a.level, b.level): (a, round(b.position + b.offset - a.position - a.offset, 4))
        for a, b in inside + between
    }
    return {key: span for key, span in lengths.items() if abs(span[1]) > COINCIDENT}


class _Detours:
    """Paths that push where `lead` does not, the shortest first."""

    def __init__(self, network: Network, lead: Path) -> None:
        self._network, self._lead = network, lead
        self._start, self._goal = lead[0].leaves.part, lead[-1].enters.part
        self._own = {contact.leaves.part: contact for contact in lead}
        self._places = {contact.place for contact in lead}
        # Travelled backwards the lead's own play is shut already, and costs nothing.
        is_forward = not any(contact.pulled and contact.play > 0 for contact in lead)
        self._most = _FURTHEST + is_forward * sum(max(contact.play, 0) for contact in lead)
        self._hopes = (
            network.hopes(self._start, self._goal, _FURTHEST * PER_MM) if is_forward else {-1: 0}
        )
        self._arrivals = Counter[object]()
        self.has_copies = self.is_cut_short = False

    def __iter__(self) -> Iterator[Path]:
        order = itertools.count()
        queue: list[tuple[float, int, int, float, Path]] = [(0.0, 0, 0, 0.0, ())]
        for _ in range(_MOST_STEPS):
            if not queue:
                return
            *_, play, path = heapq.heappop(queue)
            if path and not self._is_worth_following(path):
                continue
            if path and path[-1].enters.part == self._goal:
                if _missing(path, self._lead) and _gives_way(_missing(self._lead, path)):
                    yield path
                continue
            for contact, left in self._onward(path, self._most - play):
                total = play + max(contact.play, 0) * (not contact.pulled)
                heapq.heappush(
                    queue, (round(total + left, 3), len(path), next(order), total, (*path, contact))
                )
        self.is_cut_short = True

    def _is_worth_following(self, path: Path) -> bool:
        part, parts = path[-1].enters.part, self._network.graph.assembly.parts
        on_lead = [n for n, contact in enumerate(path) if contact.leaves.part in self._own]
        branch = path[on_lead[-1] :]
        if part in self._own or part == self._goal:
            if branch[0].place not in self._places and not _pushes(branch):
                return False
            # Like parts in like places lead on to the same loops.
            build = tuple(
                (parts[c.enters.part].like or c.enters.part, c.leaves.level[1:], c.enters.level[1:])
                for c in path
            )
            self._arrivals[part, build] += 1
            self.has_copies |= self._arrivals[part, build] > 1
            return self._arrivals[part, build] == 1
        # Bolted parts form countless rings, so each is passed only a few times in one way.
        way = part, path[: on_lead[-1]], branch[0].leaves.level, _pushes(branch)
        self._arrivals[way] += 1
        return self._arrivals[way] <= _MOST_PASSES

    def _onward(self, path: Path, room: float) -> Iterator[tuple[Contact, float]]:
        """The next contacts, each with the least play that is left after it."""
        visited = [self._start, *(contact.enters.part for contact in path)]
        own = self._own.get(visited[-1])
        if own is not None and own.enters.part not in visited:
            yield own, self._hopes.get(own.enters.part, 0) / PER_MM
        for way in self._network.ways(visited[-1]):
            hope = self._hopes.get(way.other, self._hopes.get(-1))
            if way.other not in visited and hope is not None and hope / PER_MM <= room:
                for _, contact in self._network.contacts(way, room - hope / PER_MM):
                    if contact.place not in self._places:
                        yield contact, hope / PER_MM


def _pushes(run: Sequence[Contact]) -> bool:
    """A branch that both pushes and pulls gives way at its smallest contact."""
    loose = [contact for contact in run if not contact.is_rigid]
    weakest = min(loose, key=lambda c: (c.play <= 0, c.size, not c.pulled), default=None)
    return weakest is None or not weakest.pulled


def _gives_way(replaced: Sequence[Contact]) -> bool:
    """Against contacts that are only pulled, one that pushes is a jam, not another loop."""
    is_reopened = any(contact.pulled and contact.play > 0 for contact in replaced)
    return not is_reopened and not all(contact.pulled for contact in replaced)


def _missing(path: Path, other: Path) -> list[Contact]:
    places = {contact.place for contact in other}
    return [contact for contact in path if contact.place not in places]


def _reversed(path: Path) -> Path:
    return tuple(contact.turned() for contact in reversed(path))


def _usual_deviation(length: float) -> float:
    """Tolerances are not known yet, so a size is taken to vary by its general tolerance."""
    return fit_limits(min(max(abs(length), 1.0), 3000.0), _GENERAL)[0]
