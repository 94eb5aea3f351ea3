"""The loop of a clearance between two cylinders, through the seats on their axis."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from DimChainWB.core.assembly.contacts import AXES, Contact, Passage
from DimChainWB.core.assembly.loops import Loop, Question
from DimChainWB.core.assembly.model import MODELLED, MOST_SKEW, Assembly, Spot
from DimChainWB.core.assembly.paths import Network, Rules
from DimChainWB.core.assembly.rivals import rivalry
from DimChainWB.core.assembly.seats import seats_among
from DimChainWB.core.assembly.sight import Sight


def find_radial_loop(
    assembly: Assembly, question: Question, radii: tuple[float, float]
) -> Loop | None:
    """`question.axis` is that of the cylinders, and positions are radii.

    None if no other seat joins the two parts: then the two diameters are the whole chain.
    """
    start, goal = (
        Spot(end.part, end.feature, radius)
        for end, radius in zip((question.start, question.goal), radii, strict=True)
    )
    seats = _Seats(assembly, question)
    rules = Rules(
        avoid=question.avoid,
        picked=question.picked,
        gap=frozenset((start.level, goal.level)),
    )
    for network in (Network(seats, rules), Network(seats, replace(rules, hidden=True))):
        if (path := network.shortest(start.part, goal.part, question.through)) is not None:
            return Loop(MODELLED, start, goal, path, 1, rivalry(network, path, start, goal))
    return None


class _Seats:
    """Cylinders of one size, one inside the other, as a graph of contacts."""

    def __init__(self, assembly: Assembly, question: Question) -> None:
        self.assembly, faces, noise = assembly, assembly.faces, question.noise
        self._sight = Sight(assembly, question.axis, noise)
        off_axis = np.linalg.norm(
            np.cross(faces.points - question.start.point, question.axis), axis=1
        )
        along = np.abs(faces.directions @ question.axis) > np.cos(MOST_SKEW)
        coaxial = along & (faces.radii != 0) & (off_axis <= noise.parallel + 1e-3)
        self._passages: dict[int, list[Passage]] = defaultdict(list)
        for seat in seats_among(faces, np.flatnonzero(coaxial), noise):
            if abs(seat.clearance) <= 1e-4:
                hole, shaft = (
                    Spot(int(faces.parts[f]), f, abs(float(faces.radii[f]))) for f in seat[:2]
                )
                for contact in (Contact(AXES, hole, shaft), Contact(AXES, shaft, hole)):
                    self._passages[contact.leaves.part].append(Passage.of(contact))

    def rigid(self, part: int) -> Sequence[Passage]:
        return self._passages[part]

    def pushes(self, part: int, side: int) -> Sequence[Passage]:
        return ()

    def assumable(self, part: int, kind: str) -> Sequence[Passage]:
        return ()

    def clashes(self, part: int) -> bool:
        return self._sight.clashes(part)
