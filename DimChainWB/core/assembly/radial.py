"""The loop of a clearance between two cylinders, through the seats on their axis."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from DimChainWB.core.assembly.contacts import AXES, PIN, Contact, Passage
from DimChainWB.core.assembly.loops import Loop, Question
from DimChainWB.core.assembly.model import CLOSED, MODELLED, MOST_SKEW, OPEN, Assembly, Spot
from DimChainWB.core.assembly.paths import Network, Rules
from DimChainWB.core.assembly.rivals import rivalry
from DimChainWB.core.assembly.seats import seats_among
from DimChainWB.core.assembly.sight import Sight
from DimChainWB.core.loop import COINCIDENT


def find_radial_loop(assembly: Assembly, question: Question, radii: tuple[float, float]) -> Loop:
    """`question.axis` is that of the cylinders, and positions are radii.

    Without a path, the two diameters are the whole chain.
    """
    start, goal = (
        Spot(end.part, end.feature, radius)
        for end, radius in zip((question.start, question.goal), radii, strict=True)
    )
    direct = Loop(MODELLED, start, goal, (), 1)
    if abs(radii[0] - radii[1]) <= COINCIDENT:
        return direct
    seats = _Seats(assembly, question)
    rules = Rules(
        avoid=question.avoid,
        picked=question.picked,
        gap=frozenset((start.level, goal.level)),
    )
    for shuts_play, hidden in itertools.product((False, True), repeat=2):
        network = Network(seats, replace(rules, shuts_play=shuts_play, hidden=hidden))
        if not (path := network.shortest(start.part, goal.part, question.through)):
            continue
        if not shuts_play:
            return replace(direct, path=path, rivalry=rivalry(network, path, start, goal))
        if question.position in (OPEN, CLOSED):
            return replace(direct, position=question.position, path=path)
        return replace(direct, unshut=tuple(contact for contact in path if contact.play))
    return direct


class _Seats:
    """Cylinders on one axis, one inside the other, as a graph of contacts."""

    def __init__(self, assembly: Assembly, question: Question) -> None:
        self.assembly, faces, noise = assembly, assembly.faces, question.noise
        self._sight = Sight(assembly, question.axis, noise)
        off_axis = np.linalg.norm(
            np.cross(faces.points - question.start.point, question.axis), axis=1
        )
        along = np.abs(faces.directions @ question.axis) > np.cos(MOST_SKEW)
        coaxial = along & (faces.radii != 0) & (off_axis <= noise.parallel + 1e-3)
        self._passages: dict[int, list[Passage]] = defaultdict(list)
        self._floating: dict[tuple[int, int], list[Passage]] = defaultdict(list)
        for seat in seats_among(faces, np.flatnonzero(coaxial), noise):
            hole, shaft = (
                Spot(int(faces.parts[f]), f, abs(float(faces.radii[f]))) for f in seat[:2]
            )
            if seat.clearance > 1e-4:
                for one, other in ((hole, shaft), (shaft, hole)):
                    passage = Passage.of(Contact(PIN, one, other, seat.clearance))
                    self._floating[one.part, 1].append(passage)
                    self._floating[other.part, -1].append(passage)
            elif seat.clearance >= -1e-4:
                for contact in (Contact(AXES, hole, shaft), Contact(AXES, shaft, hole)):
                    self._passages[contact.leaves.part].append(Passage.of(contact))

    def rigid(self, part: int) -> Sequence[Passage]:
        return self._passages[part]

    def pushes(self, part: int, side: int) -> Sequence[Passage]:
        return self._floating[part, side]

    def assumable(self, part: int, kind: str) -> Sequence[Passage]:
        return ()

    def clashes(self, part: int) -> bool:
        return self._sight.clashes(part)
