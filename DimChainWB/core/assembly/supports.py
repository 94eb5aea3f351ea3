"""The contacts that locate the parts of a loop in every direction, and not only along it."""

from __future__ import annotations

import itertools
from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.assembly.model import MOST_SKEW, Assembly, Noise
from DimChainWB.core.assembly.seats import Seat, by_direction, seats_among
from DimChainWB.core.assembly.sight import Sight

_LONGEST_DETOUR = 3  # parts, as from a shaft by a bearing, a cover and a dowel to the housing
_CLOSE, _SNUG = 0.02, 0.15  # of the radius, and in mm; a looser pin is a bolt


class Supports:
    """`known` parts count even if they are hidden."""

    def __init__(self, assembly: Assembly, noise: Noise, known: Collection[int]) -> None:
        self._assembly, self._noise, faces = assembly, noise, assembly.faces
        self._shown = np.array([not x.hidden or n in known for n, x in enumerate(assembly.parts)])
        self._fits: dict[int, dict[int, list[Seat]]] = defaultdict(lambda: defaultdict(list))
        rows = np.flatnonzero((faces.radii != 0) & self._shown[faces.parts])
        for seat in sorted(seats_among(faces, rows, noise), key=lambda seat: -seat.length):
            hole, shaft = faces.parts[list(seat[:2])].tolist()
            self._fits[hole][shaft].append(seat)
            self._fits[shaft][hole].append(seat)
        self._sights: list[Sight] = []
        self._touching = cache(self._touching_faces)

    def leave_out(self, is_gap: Callable[[Seat], bool]) -> None:
        """A gap's own loose bore is no support if closer fits carry the part."""
        for one, mates in self._fits.items():
            for other, seats in mates.items():
                loose = [x for x in seats if not self._is_close(x) and is_gap(x)]
                if loose and self._way(one, other, self.close_mates):
                    seats[:] = [seat for seat in seats if seat not in loose]
        for mates in self._fits.values():
            for other in [other for other, seats in mates.items() if not seats]:
                del mates[other]

    def route(self, start: int, goal: int) -> list[int]:
        """The fewest parts that lead from one to the other; else just the two. Close fits come
        first, for they locate a part, and loose ones last."""
        choices: list[Callable[[int], Iterable[int]]] = [
            self.close_mates,
            lambda part: (*self.close_mates(part), *self._touching(part)),
            lambda part: (*self._fits[part], *self._touching(part)),
        ]
        direct = [start, goal]
        if goal in self._touching(start):
            return direct
        return next(filter(None, (self._way(start, goal, mates) for mates in choices)), direct)

    def close_mates(self, part: int) -> list[int]:
        mates = self._fits.get(part, {})
        return [other for other, seats in mates.items() if any(map(self._is_close, seats))]

    def _way(self, start: int, goal: int, mates: Callable[[int], Iterable[int]]) -> list[int]:
        ways, waiting = {start: [start]}, deque([start])
        while waiting and goal not in ways:
            part = waiting.popleft()
            held = (other for pair in self._assembly.holds if part in pair for other in pair)
            for other in (*mates(part), *held):
                if other not in ways:
                    ways[other] = [*ways[part], other]
                    waiting.append(other)
        return ways.get(goal, [])

    def bodies(self, loop: Sequence[int], axis: Floats | None) -> list[int]:
        """The loop's parts; copies that stand beside them, like the other posts under a plate;
        and what carries a shaft's other end, unless the gap lies along that shaft."""
        parts, found = self._assembly.parts, list(dict.fromkeys(loop))
        for other in (other for part in loop for other in self._touching(part)):
            is_copy = parts[other].like is not None and any(
                parts[other].like == parts[p].like for p in loop
            )
            if is_copy and len(set(loop) & self._touching(other).keys()) > 1 and other not in found:
                found.append(other)
        for part in loop:
            for detour in self._detours(part, set(found), axis):
                found += [each for each in detour[:2] if each not in found]  # a third is a pin
        return found

    def pins(self, bodies: Collection[int]) -> list[int]:
        """Parts that fit into two bodies. Bolts are left out where two close pins do the work."""
        by_pair = defaultdict(list)
        for other in sorted({other for part in bodies for other in self._fits[part]} - set(bodies)):
            if len(joined := frozenset(self._fits[other]) & set(bodies)) > 1:
                by_pair[joined].append(other)
        found = []
        for joined, pins in by_pair.items():
            close = [p for p in pins if all(self._is_close(self._fits[p][x][0]) for x in joined)]
            found += close if len(close) > 1 else pins
        return found

    def fits(self, bodies: Collection[int], pins: Collection[int]) -> Iterator[Seat]:
        pairs = (*itertools.combinations(bodies, 2), *itertools.product(pins, bodies))
        return (seat for one, other in pairs for seat in self._fits[one].get(other, ()))

    def seats(self, bodies: Sequence[int]) -> Iterator[tuple[int, int]]:
        """The faces that touch, as pairs."""
        for one, other in itertools.combinations(bodies, 2):
            yield from self._touching(one).get(other, ())

    def _is_close(self, seat: Seat) -> bool:
        return bool(seat.clearance <= min(_CLOSE * self._assembly.faces.radii[seat.shaft], _SNUG))

    def _detours(self, shaft: int, inside: set[int], axis: Floats | None) -> Iterator[list[int]]:
        faces = self._assembly.faces
        waiting = deque(
            [other]
            for other, (seat, *_) in self._fits[shaft].items()
            if other not in inside
            and faces.parts[seat.shaft] == shaft
            and (axis is None or abs(faces.directions[seat.shaft] @ axis) < MOST_SKEW)
        )
        seen = {shaft, *(way[0] for way in waiting)}
        while waiting:
            way = waiting.popleft()
            others = [other for other in self._fits[way[-1]] if other not in seen]
            if not inside.isdisjoint(others):
                yield way
            elif len(way) < _LONGEST_DETOUR:
                seen.update(others)
                waiting += [[*way, other] for other in others]

    def _touching_faces(self, part: int) -> dict[int, list[tuple[int, int]]]:
        faces, found = self._assembly.faces, defaultdict(list)
        for normal, _ in by_direction(
            faces.directions, np.flatnonzero((faces.parts == part) & (faces.radii == 0))
        ):
            sight = self._sight(normal)
            for side in (1, -1):
                for up, down, distance in self._near(sight, part, side):
                    other = int(faces.parts[down if side > 0 else up])
                    if self._shown[other] and len(sight.meeting_points(up, down, distance)):
                        found[other].append((up, down))
        return dict(found)

    def _near(self, sight: Sight, part: int, side: int) -> Iterable[tuple[int, int, float]]:
        ups, downs, distances, _ = sight.facings(part, side)
        radii = self._assembly.faces.radii
        near = (
            (np.abs(distances) <= self._noise.touching + 1e-7)
            & (radii[ups] == 0)
            & (radii[downs] == 0)
        )
        return zip(ups[near].tolist(), downs[near].tolist(), distances[near].tolist(), strict=True)

    def _sight(self, normal: Floats) -> Sight:
        for sight in self._sights:
            if abs(sight.direction @ normal) > np.cos(MOST_SKEW):
                return sight
        self._sights.append(Sight(self._assembly, normal, self._noise))
        return self._sights[-1]
