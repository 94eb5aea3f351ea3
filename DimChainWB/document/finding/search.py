"""From a chain's gap to the loops that decide it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.analysis.rivals import EITHER, GREATEST, LEAST
from DimChainWB.core.assembly.contacts import Contact
from DimChainWB.core.assembly.loops import Free, Loop, Question, find_loop
from DimChainWB.core.assembly.model import AUTO, CLOSED, MODELLED, OPEN, Noise
from DimChainWB.core.assembly.paths import play_of
from DimChainWB.core.assembly.radial import find_radial_loop
from DimChainWB.core.notation import format_length
from DimChainWB.document import Document, Pick
from DimChainWB.document.finding.assumptions import Assumption, assumptions, length_text
from DimChainWB.document.finding.faces import face_holding
from DimChainWB.document.finding.joints import joints_along
from DimChainWB.document.finding.loop_links import LoopLink, LoopReader
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.measuring.occurrences import top_level_objects
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import DIAMETER, RADIUS
from DimChainWB.document.measuring.spans import Span, tidy
from DimChainWB.document.storage.units import display_unit
from DimChainWB.i18n import tr


class Route(NamedTuple):
    """A loop as its contacts in the assembly that was searched."""

    placed: PlacedAssembly
    loop: Loop
    path: Sequence[Contact]


@dataclass(frozen=True)
class Candidate:
    """One loop. `caveats` name what it assumes, such as play that is pushed shut, or a press fit.

    nominal: the gap that it gives.
    decides: whether the gap is the "least" or the "greatest" of it and the first loop, or "either".
    """

    description: str
    caveats: tuple[str, ...]
    sizes: tuple[ModelSize, ...] = field(repr=False)
    nominal: float = 0.0
    decides: str = EITHER
    links: tuple[LoopLink, ...] = field(default=(), repr=False)
    assumptions: tuple[Assumption, ...] = field(default=(), repr=False)
    route: Route | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class LoopSearch:
    """The loop that decides a gap, then its rivals, which may do so for some sizes.

    message: why there is no loop; otherwise empty.
    position: where the parts are: "modelled", "open" or "closed".
    free: without a loop, a face of the part that is free and one of its neighbour, for `hold`.
    """

    candidates: tuple[Candidate, ...]
    message: str
    break_faces: tuple[Element, ...] = field(default=(), repr=False)
    position: str = ""
    free: tuple[Pick, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Request:
    """`sense` is 1 if the gap grows along its span."""

    gap: Span
    sense: int
    noise: Noise
    position: str = AUTO
    on_diameter: bool = True
    through: Sequence[Pick] = ()
    avoid: Sequence[Pick] = ()
    centres_pins: bool = False


def find_loops(doc: Document, request: Request) -> LoopSearch:
    """Searches the gap's own assembly first, then the whole document."""
    gap = request.gap
    if gap.direction is None and not gap.is_fit:
        raise DimChainError(tr("The gap has no direction. Pick two faces for it."))
    own = list(dict.fromkeys(element.instance.root for element in gap.elements))
    everything = list(dict.fromkeys([*own, *top_level_objects(doc)]))
    is_assembly = len(own) == 1 < len(everything) and bool(gap.first.instance.path)
    for roots in [own, everything] if is_assembly else [everything]:
        search = _Search(PlacedAssembly(doc, roots, gap.elements), request)
        found = search.radial() if gap.is_fit else search.axial()
        if found.candidates:
            break
    return found


class _Search:
    def __init__(self, placed: PlacedAssembly, request: Request) -> None:
        self.placed, self.request, self.parts = placed, request, placed.assembly.parts

    def axial(self) -> LoopSearch:
        gap, placed = self.request.gap, self.placed
        axis = gap.direction * self.request.sense
        ends = [face_holding(element, axis) for element in gap.elements]
        question = replace(
            self._question(ends, np.array(axis)), joints=list(joints_along(placed, axis))
        )
        loop = find_loop(placed.assembly, question)
        if isinstance(loop, Free):
            return self._no_loop(loop, question)
        reader = LoopReader(
            placed, loop, self.request.noise, centres_pins=self.request.centres_pins
        )
        rules = {0: EITHER, -loop.sense: LEAST, loop.sense: GREATEST}
        candidates = [
            self._candidate(loop, loop.path, reader.axial(loop.path), loop.nominal(loop.path))
        ] + [
            self._candidate(
                loop,
                rival.path,
                reader.axial(rival.path),
                loop.nominal(rival.path),
                rules[rival.side],
            )
            for rival in loop.rivalry.rivals
        ]
        return LoopSearch(_told_apart(candidates), "", position=loop.position)

    def radial(self) -> LoopSearch:
        request, (first, second) = self.request, (e.geometry for e in self.request.gap.elements)
        question = self._question(request.gap.elements, np.array(first.direction))
        radii, offset = (first.radius, second.radius), request.gap.eccentricity
        is_off_centre = offset > request.noise.parallel
        if is_off_centre and request.position in (OPEN, CLOSED):
            text = tr(
                "Its two axes are {distance} apart, so it cannot be pushed along a radius. "
                "Leave it as modelled, or pick the links yourself.",
                distance=length_text(offset),
            )
            return LoopSearch((), text, request.gap.elements)
        loop = find_radial_loop(self.placed.assembly, question, radii)
        if not loop.path and request.through:
            return LoopSearch((), tr("No loop passes through those parts."), request.gap.elements)
        reader = LoopReader(self.placed, loop, request.noise, centres_pins=False)
        source = DIAMETER if request.on_diameter else RADIUS
        size = request.sense * (radii[1] - radii[0])
        if loop.position != MODELLED:
            push = 1 if loop.position == OPEN else -1
            size += push * play_of(loop.path)
            loops = [(loop.path, reader.floating(source, push * request.sense, request.sense))]
        else:
            paths = [loop.path, *(rival.path for rival in loop.rivalry.rivals)]
            loops = [(path, reader.radial(path or None, source)) for path in paths]
        candidates = [
            self._candidate(loop, path or None, links, size * 2 * source.ratio)
            for path, links in loops
        ]
        if is_off_centre:
            text = tr(
                "its axes are {distance} apart, which is not counted", distance=length_text(offset)
            )
            candidates = [replace(each, caveats=(text, *each.caveats)) for each in candidates]
        return LoopSearch(_told_apart(candidates), "", position=loop.position)

    def _question(self, ends: Sequence[Element], axis: np.ndarray) -> Question:
        request = self.request
        start, goal = map(self.placed.end, ends)
        through = [self.placed.parts_at(pick) for pick in request.through]
        avoid = frozenset[int]().union(*map(self.placed.parts_at, request.avoid))
        if any(group <= avoid for group in through):
            raise DimChainError(tr("The loop cannot both pass a part and avoid it."))
        if not avoid.isdisjoint((start.part, goal.part)):
            raise DimChainError(tr("The loop cannot avoid a part that the gap is on."))
        return Question(start, goal, axis, request.position, through, avoid, noise=request.noise)

    def _candidate(
        self,
        loop: Loop,
        path: Sequence[Contact] | None,
        links: Sequence[LoopLink],
        nominal: float,
        decides: str = EITHER,
    ) -> Candidate:
        stops = [loop.start, loop.goal] if path is None else [loop.start, *(c.enters for c in path)]
        route = " → ".join(self.parts[spot.part].name for spot in stops)
        made = tuple(assumptions(self.placed, loop, path))
        sizes = tuple(link.size for link in links)
        return Candidate(
            route,
            tuple(a.text for a in made),
            sizes,
            tidy(nominal),
            decides,
            tuple(links),
            made,
            Route(self.placed, loop, path or ()),
        )

    def _no_loop(self, free: Free, question: Question) -> LoopSearch:
        gap = self.request.gap
        if self.request.through and not isinstance(
            find_loop(self.placed.assembly, replace(question, through=())), Free
        ):
            return LoopSearch((), tr("No loop passes through those parts."), gap.elements)
        words = [
            tr(
                "No path of touching parts leads from {first} to {second}.",
                first=self.parts[question.start.part].name,
                second=self.parts[question.goal.part].name,
            )
        ]
        faces: tuple[Element, ...] = gap.elements
        if (nearest := free.nearest) is not None:
            faces = tuple(
                self.placed.element(spot.feature) for spot in (nearest.leaves, nearest.enters)
            )
            one, other = sorted(nearest.pair, key=lambda part: part == free.part)
            words.append(
                tr(
                    "It breaks between {one} and {other}, which are {distance} apart.",
                    one=self.parts[one].name,
                    other=self.parts[other].name,
                    distance=length_text(nearest.play),
                )
            )
        words.append(
            tr(
                "{part} is free to leave. If it is fixed to {other}, hold the two together; "
                "otherwise add the missing part, or pick the links yourself.",
                part=self.parts[free.part].name,
                other=self.parts[free.neighbour].name,
            )
        )
        ends = {self.placed.part_of(face): face for face in faces}
        return LoopSearch(
            (),
            " ".join(words),
            faces,
            free=tuple(ends[p].pick for p in (free.part, free.neighbour)),
        )


def _told_apart(candidates: Sequence[Candidate]) -> tuple[Candidate, ...]:
    """Where there are several, each shows its sizes, and if need be their faces."""
    if len(candidates) == 1:
        return tuple(candidates)

    def text(candidate: Candidate, with_faces: bool) -> str:
        sizes = (
            "Ø" * size.is_round
            + format_length(size.nominal, display_unit(), decimals=4)
            + f" {'–'.join(e.name for e in size.elements)}" * with_faces
            for size in candidate.sizes
            if size.source.counts
        )
        return f"{candidate.description} ({', '.join(sizes)})"

    plain = [text(candidate, False) for candidate in candidates]
    return tuple(
        replace(candidate, description=text(candidate, plain.count(own) > 1))
        for candidate, own in zip(candidates, plain, strict=True)
    )
