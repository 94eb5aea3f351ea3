"""The sizes that a loop runs through, as links to be."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from DimChainWB.core.assembly.contacts import AXES, JOINT, PIN, Contact
from DimChainWB.core.assembly.loops import Loop
from DimChainWB.core.assembly.model import BEARING, FASTENER, Noise, Spot
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.geometric.link_sizes import has_play
from DimChainWB.document.geometric.reading import PartReader, has_marks
from DimChainWB.document.measuring.sizes import ModelSize, Source
from DimChainWB.document.measuring.sources import (
    BETWEEN,
    DIAMETER,
    FLOAT,
    PLAY,
    RADIUS,
    TYPED,
    size_of_elements,
)

_FASTENER_LENGTH, _FASTENER_SHANK = "js15", "h13"
_RING_DIAMETER = "h6"  # a little wider than ISO 492 allows
_ANY_WEDGE = 1.0  # mm; the search has judged these faces over their common area already


@dataclass(frozen=True)
class LoopLink:
    """`travel` is 1 from its first pick to its second; for a round size it is the ratio's sign."""

    size: ModelSize
    travel: int = 1
    options: dict[str, Any] = field(default_factory=dict)


class LoopReader:
    def __init__(
        self, placed: PlacedAssembly, loop: Loop, noise: Noise, *, centres_pins: bool
    ) -> None:
        self._placed, self._loop, self._noise = placed, loop, noise
        self._centres_pins = centres_pins or loop.keeps_play

    def axial(self, path: Sequence[Contact]) -> list[LoopLink]:
        links: list[LoopLink] = []
        stops, previous = list(self._stops(path)), [None, *path]
        for (entry, leaving, contact), before in zip(stops, previous, strict=True):
            if self._joins_bearings(before):
                entry = self._placed.on_solid_of(leaving, entry)
            elif self._joins_bearings(contact):
                leaving = self._placed.on_solid_of(entry, leaving)
            links += self._across(entry, leaving)
            links += self._between(contact) if contact else ()
        if not any(link.size.source.counts for link in links):  # the gap's own faces stop it
            links.append(
                LoopLink(ModelSize(TYPED, 0.0), 1, {"upper": 0, "lower": 0, "fixed": True})
            )
        return links

    def radial(self, path: Sequence[Contact] | None, source: Source) -> list[LoopLink]:
        """Without a path, the gap's own two diameters."""
        pairs = (
            [(self._loop.start, self._loop.goal)]
            if path is None
            else [
                (entry, leaving)
                for entry, leaving, _ in self._stops(path)
                if abs(entry.position - leaving.position) > COINCIDENT
            ]
        )
        return [
            LoopLink(self._size(source, spot), travel, self._bought(spot.part, None))
            for pair in pairs
            for spot, travel in zip(pair, (-1, 1), strict=True)
        ]

    def floating(self, source: Source, push: int, sense: int) -> list[LoopLink]:
        """The gap's two diameters, and those of each seat with play; tight seats only centre."""
        loop, links = self._loop, dict[object, LoopLink]()
        pairs = [(loop.start, loop.goal, 1)] + [
            (c.leaves, c.enters, push if c.leaves.position < c.enters.position else -push)
            for c in loop.path
            if c.play
        ]
        for first, second, way in pairs:
            for spot, travel in ((first, -way), (second, way)):
                link = LoopLink(self._size(source, spot), travel, self._bought(spot.part, None))
                if (before := links.pop(link.size.identity, None)) is None:
                    links[link.size.identity] = link
                elif before.travel == travel:
                    twice = {**link.options, "ratio": 2 * sense * travel * source.ratio}
                    links[link.size.identity] = replace(link, options=twice)
        return list(links.values())

    def _stops(self, path: Sequence[Contact]) -> Iterator[tuple[Spot, Spot, Contact | None]]:
        """Where the loop enters and leaves each part, and the contact that follows."""
        path = [self._centred(contact) for contact in path]
        entries = [self._loop.start, *(contact.enters for contact in path)]
        exits = [*(contact.leaves for contact in path), self._loop.goal]
        return zip(entries, exits, [*path, None], strict=True)

    def _joins_bearings(self, contact: Contact | None) -> bool:
        """Those touch with both rings, and a width is that of one ring."""
        parts = self._placed.assembly.parts
        return contact is not None and all(parts[part].bought == BEARING for part in contact.pair)

    def _centred(self, contact: Contact) -> Contact:
        """A cylinder whose play is not shut counts by its axis."""
        stays = self._centres_pins if contact.kind == PIN else self._loop.keeps_play
        if not (stays and contact.play > 0):
            return contact
        return replace(
            contact,
            leaves=replace(contact.leaves, offset=0),
            enters=replace(contact.enters, offset=0),
        )

    def _across(self, entry: Spot, leaving: Spot) -> list[LoopLink]:
        """Nothing where the loop enters and leaves a part on one surface."""
        before, after = self._radius(entry, -1), self._radius(leaving, 1)
        if before and after and before[0].size.identity == after[0].size.identity:
            is_through = before[0].travel == after[0].travel
            return [replace(after[0], size=self._size(DIAMETER, leaving))] * is_through
        if abs(entry.position - leaving.position) <= COINCIDENT:
            return [*before, *self._between_frames(entry, leaving), *after]
        size = self._size(BETWEEN, entry, leaving)
        own = [LoopLink(size, 1, self._bought(entry.part, size.nominal))]
        return [*before, *own * (size.nominal > COINCIDENT), *after]

    def _between_frames(self, entry: Spot, leaving: Spot) -> list[LoopLink]:
        """Two faces in one plane are one surface, unless a frame lets them differ."""
        ends = [self._placed.element(spot.feature) for spot in (entry, leaving)]
        if not any(has_marks(end.instance.source) for end in ends):
            return []
        reader = PartReader()
        features = set(map(reader.feature, ends))
        framed = (feature for frame in reader.marks(ends[0]).frames for feature in frame.features)
        if len(features) < 2 or features.isdisjoint(framed):
            return []
        return [LoopLink(self._size(BETWEEN, entry, leaving), 1, {"upper": 0, "lower": 0})]

    def _radius(self, spot: Spot, way: int) -> list[LoopLink]:
        if not spot.offset:
            return []
        travel = int(math.copysign(1, self._loop.sense * way * spot.offset))
        return [LoopLink(self._size(RADIUS, spot), travel, self._bought(spot.part, None))]

    def _between(self, contact: Contact) -> list[LoopLink]:
        ends = contact.leaves, contact.enters
        links = []
        if (contact.kind == PIN and not contact.leaves.offset) or self._may_float(contact):
            links.append(LoopLink(self._size(FLOAT, *ends)))
        is_set = contact.kind != AXES and contact.is_rigid
        is_kept = contact.kind != PIN and contact.play > 0 and self._loop.keeps_play
        if abs(ends[0].position - ends[1].position) > max(self._noise.touching, COINCIDENT):
            size = self._size(BETWEEN if is_set or is_kept else PLAY, *ends, parallel=_ANY_WEDGE)
            links.append(
                LoopLink(
                    size,
                    1,
                    {"kind": "step"} if size.source.counts and contact.kind != JOINT else {},
                )
            )
        return links

    def _may_float(self, contact: Contact) -> bool:
        """A pin is modelled as wide as its hole, but the parts' sizes leave it play."""
        if contact.kind != AXES:
            return False
        ends = [self._placed.element(spot.feature) for spot in (contact.leaves, contact.enters)]
        return has_play(PartReader(), *ends)

    def _size(self, source: Source, *spots: Spot, parallel: float | None = None) -> ModelSize:
        elements = tuple(self._placed.element(spot.feature) for spot in spots)
        return size_of_elements(source, elements, parallel or self._noise.parallel)

    def _bought(self, part: int, length: float | None) -> dict[str, Any]:
        """A part that was recognised as bought is fixed, at what its standard usually allows."""
        bought = self._placed.assembly.parts[part].bought
        if bought == FASTENER:
            return {"fixed": True, "fit": _FASTENER_LENGTH if length else _FASTENER_SHANK}
        if bought != BEARING:
            return {}
        bore = min(max(self._placed.bearings[part].bore, 0.6), 2000)
        return {"fixed": True, "fit": _RING_DIAMETER if length is None else f"492-d{bore:g}"}
