"""How the parts lie, once their joints have put them together."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Sequence

import numpy as np
from scipy.linalg import qr

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import Feature, unit
from DimChainWB.core.geometric.drawing.settling import WEAK, settle
from DimChainWB.core.geometric.joints import (
    AUTO,
    CENTRED,
    FLAT,
    FREE,
    PRESSED,
    PUSHED,
    TOUCH,
    Fit,
    Hold,
    Joint,
    Seat,
    is_pressed,
    play_of,
)
from DimChainWB.core.geometric.space.columns import (
    Columns,
    Lift,
    freedoms,
    freedoms_of,
    gauge,
    stance,
)
from DimChainWB.core.geometric.space.deviations import Deviations

HELD = "held"
_GUIDING = 0.02  # of the diameter; a fit that is modelled looser guides nothing
_Condition = tuple[Floats, Floats]  # on the parts' motions, and on the columns


class Mechanism:
    """Seats and holds come first, then pressed fits, then centred and pushed ones. Each takes the
    motions that are left, and joints of one rank share a conflict evenly. Play takes the rest.

    modes: how each joint was taken.
    plays: the columns of the motions that only play bounds, and `discs` those bounds.
    loose: as columns over the parts' motions, those that nothing bounds.
    """

    def __init__(
        self,
        columns: Columns,
        deviations: Deviations,
        joints: Sequence[Joint],
        features: Sequence[Feature],
    ) -> None:
        self._columns, self._deviations, self._joints = columns, deviations, joints
        self.parts = list(dict.fromkeys(feature.part for feature in features))
        self._scales = {
            part: freedoms_of([f for f in features if f.part == part]) for part in self.parts
        }
        self._size = 6 * len(self.parts)
        self.modes = self._modes()
        self._lifted: dict[Seat, int] = {}
        ground = np.eye(6, self._size), np.zeros((6, columns.capacity))
        ranks = (FLAT, TOUCH, HELD), (PRESSED,), (CENTRED, PUSHED)
        levels = [
            _stacked([self._condition(j) for j in joints if self.modes[j] in rank], ground)
            for rank in ranks
        ]
        self._motions, free = settle([ground, *levels], self._size, columns.capacity)
        self.shared = self._shared(levels[0])

        floating = [j for j in joints if isinstance(j, Fit) and self.modes[j] == FREE]
        offsets = [self._offsets(fit) for fit in floating]
        self.plays, self.loose = self._released(_stacked(offsets, ground), free)
        self.discs = [
            (fit, np.vstack([offset, columns.of(play_of(columns.drawing, fit))]))
            for fit, own in zip(floating, offsets, strict=True)
            for offset in self.resolved(own).reshape(-1, 2, columns.capacity)
        ]
        columns.discs += [disc for _, disc in self.discs]
        columns.lifts += [self._lift(seat, column) for seat, column in self._lifted.items()]

    def motion(self, part: str) -> Floats:
        return self._gauged(np.eye(6), part) @ self._motions

    def relative(self, gauges: Floats, first: Feature, second: Feature) -> _Condition:
        """How far the second feature moves from the first, by these gauges."""
        gauges, of = gauges.reshape(-1, 6), self._deviations.of
        of_motions = self._gauged(gauges, second.part) - self._gauged(gauges, first.part)
        return of_motions, gauges @ (of(second) - of(first))

    def resolved(self, condition: _Condition) -> Floats:
        return condition[0] @ self._motions + condition[1]

    def twists(self, motions: Floats) -> dict[str, Floats]:
        return {part: self._gauged(np.eye(6), part) @ motions for part in self.parts}

    def _released(self, offsets: _Condition, free: Floats) -> tuple[list[int], Floats]:
        """The columns of play, and the motions that are still loose.

        Each column is one offset of one pin, so that pins share none unless they hold each other.
        """
        if not (free.size and len(offsets[0])):
            return [], free
        _, strengths, mixes = np.linalg.svd(offsets[0] @ free)
        rank = int(np.count_nonzero(strengths > WEAK))
        plays, motions = self._columns.new(rank), free @ mixes[:rank].T
        if rank:
            felt = offsets[0] @ motions
            leading = qr(felt.T, mode="r", pivoting=True)[1][:rank]
            motions = motions @ np.linalg.inv(felt[leading])
            self._motions -= motions @ self.resolved(offsets)[leading]
            self._motions[:, plays] = motions
        return plays, free @ mixes[rank:].T

    def _gauged(self, gauges: Floats, part: str) -> Floats:
        rows, first = np.zeros((len(gauges), self._size)), 6 * self.parts.index(part)
        rows[:, first : first + 6] = gauges @ self._scales[part]
        return rows

    def _between(self, gauges: Floats, joint: Joint) -> Floats:
        gauges = gauges.reshape(-1, 6)
        return self._gauged(gauges, joint.second.part) - self._gauged(gauges, joint.first.part)

    def _modes(self) -> dict[Joint, str]:
        drawing, modes = self._columns.drawing, dict[Joint, str]()
        guides = [np.zeros((1, self._size))]
        for joint in self._joints:
            if isinstance(joint, Fit):
                modes[joint] = PRESSED if is_pressed(drawing, joint) else joint.play
                if joint.first.size - joint.second.size <= _GUIDING * joint.second.size:
                    guides.append(self._between(gauge(joint.ends, joint.first.ways), joint))
            else:
                modes[joint] = HELD if isinstance(joint, Hold) else joint.contact
        seats = [joint for joint in self._joints if isinstance(joint, Seat)]
        for seat in sorted(seats, key=lambda seat: -round(seat.patch.reach, 6)):
            tilts = self._between(_seat_gauges(seat)[1:], seat)
            if seat.contact == AUTO:
                held = np.concatenate(guides)
                gains = tilts @ np.linalg.pinv(held, rcond=WEAK / 4)
                is_held = np.abs(gains @ held - tilts).max(initial=0) < WEAK
                is_guided = is_held and np.linalg.norm(gains, axis=1).max(initial=0) < 0.7
                modes[seat] = TOUCH if is_guided and len(tilts) and len(guides) > 1 else FLAT
            if modes[seat] == FLAT and any(seat.parts != other.parts for other in seats):
                guides += [tilts] * (Counter(other.parts for other in seats)[seat.parts] == 1)
        return modes

    def _condition(self, joint: Joint) -> _Condition:
        if isinstance(joint, Fit):
            return self._offsets(joint)
        if isinstance(joint, Hold):
            near = min(joint.features, key=lambda feature: feature.reach)
            gauges = np.linalg.inv(freedoms(near.centre, near.reach)).astype(float)
            return self.relative(gauges, *joint.features)
        gauges = _seat_gauges(joint)[: None if self.modes[joint] == FLAT else 1]
        of_motions, of_columns = self.relative(gauges, *joint.features)
        apart = float((joint.second.centre - joint.first.centre) @ joint.normal)
        of_columns[0, 0] += apart * joint.shut
        for feature in (each for each in joint.features if each.is_round):
            size = self._columns.of(self._columns.drawing.made_size(feature))
            size[0] -= feature.size * (not joint.shut)
            of_columns[0] -= size / 2
        if self.modes[joint] == TOUCH:
            (self._lifted[joint],) = self._columns.new()
            of_columns[0, self._lifted[joint]] = -1
        return of_motions, of_columns

    def _offsets(self, fit: Fit) -> _Condition:
        """Of the pin's axis from where it should be, at each end of the engagement."""
        ways = self._deviations.ways(fit.first)
        of_motions, of_columns = self.relative(gauge(fit.ends, ways), *fit.features)
        modelled = ways @ (fit.second.centre - fit.first.centre) * (self.modes[fit] != PRESSED)
        of_columns[:, 0] += np.tile(modelled, len(fit.ends))
        if self.modes[fit] == PUSHED:
            push = np.tile(unit(ways @ np.array(fit.towards)), len(fit.ends))
            of_columns -= np.outer(push, self._columns.of(play_of(self._columns.drawing, fit)))
        return of_motions, of_columns

    def _lift(self, seat: Seat, column: int) -> Lift:
        patch, way = seat.patch, -seat.normal[None]
        middle = gauge(patch.centre[None], way)
        heights = self.resolved(self.relative(gauge(patch.points, way) - middle, *seat.features))
        first, second = map(self._deviations.stray, seat.features)
        return Lift(column, heights, middle[0, 0] @ (second - first))

    def _shared(self, seats: _Condition) -> list[str]:
        """The parts that rest on more seats than they need."""
        left, strengths, _ = np.linalg.svd(seats[0][:, 6:])
        spare = np.abs(left[:, np.count_nonzero(strengths > WEAK) :]).sum(axis=1) > 1e-3
        rows = seats[0][spare].reshape(-1, len(self.parts), 6)
        return list(itertools.compress(self.parts, np.abs(rows).sum(axis=(0, 2)) > 0))


def _seat_gauges(seat: Seat) -> Floats:
    return stance(seat.patch.centre, seat.patch.arms, seat.normal[None])


def _stacked(conditions: Sequence[_Condition], like: _Condition) -> _Condition:
    of_motions, of_columns = (
        np.concatenate([like[side][:0], *(each[side] for each in conditions)]) for side in (0, 1)
    )
    return of_motions, of_columns
