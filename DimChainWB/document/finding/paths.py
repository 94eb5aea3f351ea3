"""The shortest ways from one part to another through contacts."""

from __future__ import annotations

import heapq
import itertools
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

from DimChainWB.document.finding.contacts import Contact

_LOOSE = 1000  # one contact that needs consent outweighs any number of firm ones


class ContactGraph:
    def __init__(self, contacts: Iterable[Contact]) -> None:
        self._around: dict[Hashable, list[Contact]] = defaultdict(list)
        for contact in contacts:
            if contact.one.part != contact.other.part:
                self._around[contact.one.part].append(contact)
                self._around[contact.other.part].append(contact.turned())

    def shortest(self, start: Hashable, goal: Hashable) -> Iterator[list[Contact]]:
        """Every shortest path of real contacts.

        The search is A*, guided by distances that take every proposed contact as real. So only
        contacts on a promising path are ever examined.
        """
        hope = self._distances(goal)
        reached, arrivals = {start: 0}, defaultdict[Hashable, list[Contact]](list)
        queue: list[tuple[int, int, int, Contact]] = []
        order = itertools.count()

        def leave(part: Hashable) -> None:
            for contact in self._around[part]:
                if contact.other.part in hope:
                    length = reached[part] + _length(contact)
                    heapq.heappush(
                        queue, (length + hope[contact.other.part], next(order), length, contact)
                    )

        leave(start)
        while queue and (goal not in reached or queue[0][0] <= reached[goal]):
            _, _, length, contact = heapq.heappop(queue)
            part = contact.other.part
            repeats = any(_same_place(contact, known) for known in arrivals[part])
            if length > reached.get(part, length) or repeats or not contact.is_real:
                continue
            arrivals[part].append(contact)
            if part not in reached:
                reached[part] = length
                leave(part)

        unfinished: list[list[Contact]] = [[contact] for contact in reversed(arrivals[goal])]
        while unfinished:
            path = unfinished.pop()
            if path[0].one.part == start:
                yield path
            else:
                unfinished += ([contact, *path] for contact in reversed(arrivals[path[0].one.part]))

    def reachable(self, start: Hashable) -> set[Hashable]:
        """The parts that firm, real contacts lead to."""
        found, pending = {start}, [start]
        while pending:
            for contact in self._around[pending.pop()]:
                if contact.other.part not in found and contact.is_firm and contact.is_real:
                    found.add(contact.other.part)
                    pending.append(contact.other.part)
        return found

    def _distances(self, goal: Hashable) -> dict[Hashable, int]:
        distances: dict[Hashable, int] = {}
        order = itertools.count()
        queue = [(0, next(order), goal)]
        while queue:
            distance, _, part = heapq.heappop(queue)
            if part not in distances:
                distances[part] = distance
                for contact in self._around[part]:
                    heapq.heappush(
                        queue, (distance + _length(contact), next(order), contact.other.part)
                    )
        return distances


def _length(contact: Contact) -> int:
    return 1 if contact.is_firm else _LOOSE


def _same_place(one: Contact, other: Contact) -> bool:
    """Two parts often meet in one plane with several faces, or with a face and a joint."""
    apart = abs(one.one.position - other.one.position) + abs(
        one.other.position - other.other.position
    )
    return one.one.part == other.one.part and apart < 1e-3
