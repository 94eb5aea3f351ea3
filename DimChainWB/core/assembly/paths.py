"""The shortest way from one part to another through contacts.

A part that moves pushes the next once their play is shut: uᵢ ≤ uⱼ + play. So the furthest that
one part can move against another is the least sum of plays along a path between them.
"""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

from DimChainWB.core.assembly.contacts import (
    ASSUMED,
    FACES,
    GLUED,
    PIN,
    PRESSED,
    SCREWED,
    Contact,
    Passage,
)
from DimChainWB.core.assembly.model import Assembly

Path = tuple[Contact, ...]
Pairs = frozenset[frozenset[int]]

# A cost is one integer that ranks by assumptions, then by play, then by the number of steps.
_TENTH_MICROMETRE = 10**6
PER_MM = 10**4 * _TENTH_MICROMETRE
_ASSUMPTION = 10**8 * PER_MM
_BUSY = 3
_DOUBT = {PIN: 1, PRESSED: 2, SCREWED: 2, FACES: 3, GLUED: 7}


class Graph(Protocol):
    assembly: Assembly

    def pushes(self, part: int, side: int, /) -> Sequence[Passage]: ...
    def rigid(self, part: int, /) -> Sequence[Passage]: ...
    def assumable(self, part: int, kind: str, /) -> Sequence[Passage]: ...
    def clashes(self, part: int, /) -> bool: ...


@dataclass(frozen=True)
class Rules:
    """Which contacts a path may use."""

    shuts_play: bool = False
    keeps_play: bool = False  # play stays as modelled, and is then an assumption
    assumes: tuple[str, ...] = ()  # kinds of hold, wherever the model suggests them
    assumed: Pairs = frozenset()  # or, once some are taken, only there
    hidden: bool = False
    avoid: frozenset[int] = frozenset()
    picked: frozenset[int] = frozenset()  # these take part even if they are hidden
    least_pull: float = 0.0  # smaller contacts may part,
    pinned: Pairs = frozenset()  # except these
    gap: frozenset[object] = frozenset()  # the place that the loop has to explain
    shuts_gap: bool = False


@dataclass(frozen=True)
class Way:
    """A passage as it is travelled, with the least that it can cost."""

    passage: Passage
    pulled: bool
    other: int
    cost: int


class Network:
    def __init__(self, graph: Graph, rules: Rules) -> None:
        self.graph, self.rules = graph, rules

    def ways(self, part: int, side: int = 1) -> Iterator[Way]:
        """Those that leave a part, or with side -1 those that enter it."""
        graph, rules = self.graph, self.rules
        passages = [(p, False) for p in (*graph.rigid(part), *graph.pushes(part, side))]
        passages += [(p, True) for p in graph.pushes(part, -side)]
        for kind in rules.assumes:
            holds = graph.assumable(part, kind)
            passages += [
                (p, False)
                for p in holds
                if not rules.assumed or frozenset(p.parts) in rules.assumed
            ]
        for passage, pulled in passages:
            other = passage.parts[passage.parts[0] == part]
            if passage.play <= self._reach(pulled) and other not in rules.avoid:
                is_hidden = graph.assembly.parts[other].hidden and other not in rules.picked
                if rules.hidden or not is_hidden:
                    yield Way(
                        passage,
                        pulled,
                        other,
                        self._cost(passage.kind, passage.parts, passage.play),
                    )

    def contacts(self, way: Way, most_play: float = math.inf) -> Iterator[tuple[int, Contact]]:
        """The real ones of a way that leaves a part, each with its cost, the cheapest first."""
        rules, is_hidden = self.rules, self.graph.assembly.parts[way.other].hidden
        if is_hidden and way.other not in rules.picked and self.graph.clashes(way.other):
            return
        for contact in way.passage.contacts(min(self._reach(way.pulled), most_play)):
            if contact.place == rules.gap and (way.pulled or not rules.shuts_gap):
                continue
            if way.pulled and contact.size < rules.least_pull and contact.pair not in rules.pinned:
                continue
            cost = self._cost(contact.kind, way.passage.parts, contact.play)
            cost += 2 * (contact.is_rigid and contact.is_apart) + is_hidden
            yield cost, contact.turned() if way.pulled else contact

    def hopes(self, start: int, goal: int, beyond: float = 0) -> dict[int, int]:
        """The least that is left to pay from each part, if every proposed contact were real.

        It stops `beyond` the start, and so leaves out parts that cost at least as much as its last.
        """
        hopes: dict[int, int] = {}
        queue, corridor = [(0, goal)], self._corridor(start, goal)
        while queue:
            cost, part = heapq.heappop(queue)
            if part not in hopes:
                hopes[part] = cost
                if cost > hopes.get(start, math.inf) + beyond:
                    return {**hopes, -1: cost}
                for way in self.ways(part, -1) if part != start else ():
                    if way.other not in hopes and (corridor is None or way.other in corridor):
                        heapq.heappush(queue, (cost + way.cost, way.other))
        return hopes

    def shortest(
        self, start: int, goal: int, through: Sequence[frozenset[int]] = ()
    ) -> Path | None:
        """By A*, so that only contacts on a promising path are ever examined.

        It passes one part of each group in `through`.
        """
        hopes, order = self.hopes(start, goal), itertools.count()
        if start not in hopes:
            return None
        queue: list[tuple[int, float, int, int, Path, Way | None]] = [(0, 0.0, 0, 0, (), None)]
        settled: set[object] = set()

        def passed(group: frozenset[int], parts: Sequence[int]) -> bool:
            return not group.isdisjoint(parts)

        def state(parts: Sequence[int]) -> object:
            # On its way through given parts, a path may need a part that a cheaper one has used.
            return (
                (*parts[-2:], *map(passed, through, itertools.repeat(parts)))
                if through
                else parts[-1]
            )

        while queue:
            _, _, _, cost, path, way = heapq.heappop(queue)
            parts = [start, *(contact.enters.part for contact in path)]
            if way is not None:
                if state([*parts, way.other]) not in settled:
                    for own, contact in itertools.islice(self.contacts(way), 1):
                        hope = cost + own + hopes.get(way.other, hopes.get(-1, 0))
                        entry = hope, -contact.size, next(order), cost + own, (*path, contact), None
                        heapq.heappush(queue, entry)
            elif parts[-1] == goal:
                if all(passed(group, parts) for group in through):
                    return path
            elif state(parts) not in settled:
                settled.add(state(parts))
                for onward in self.ways(parts[-1]):
                    left = hopes.get(onward.other, hopes.get(-1))
                    if left is not None and onward.other not in parts:
                        heapq.heappush(
                            queue,
                            (cost + onward.cost + left, -math.inf, next(order), cost, path, onward),
                        )
        return None

    def reachable(self, part: int) -> set[int]:
        found, pending = {part}, [part]
        while pending:
            for way in self.ways(pending.pop()):
                if way.other not in found and next(self.contacts(way), None):
                    found.add(way.other)
                    pending.append(way.other)
        return found

    def _corridor(self, start: int, goal: int) -> set[int] | None:
        """Where the goal is a frame that carries much else: the parts that the start leads to."""
        if len(list(self.ways(goal, -1))) < _BUSY * len(list(self.ways(start))):
            return None
        found, pending = {start, goal}, [start]
        while pending:
            new = {way.other for way in self.ways(pending.pop())} - found
            found |= new
            pending += new
        return found

    def _reach(self, pulled: bool) -> float:
        return math.inf if self.rules.keeps_play or (self.rules.shuts_play and not pulled) else 0.0

    def _cost(self, kind: str, parts: tuple[int, int], play: float) -> int:
        is_assumed = kind in ASSUMED and frozenset(parts) not in self.rules.assumed
        is_kept = self.rules.keeps_play and play > 0
        doubt = _DOUBT[kind] if is_assumed or is_kept else 0
        return doubt * _ASSUMPTION + round(max(play, 0) * 1e4) * _TENTH_MICROMETRE + 4


def play_of(path: Sequence[Contact]) -> float:
    """How far the first part moves until the path is shut."""
    return math.fsum(-c.play if c.pulled else c.play for c in path)
