"""How each feature may lie on its own part, within its zones."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import SKEW, Feature, Width, across, unit
from DimChainWB.core.geometric.drawing.forms import Form, half_of, middle_of
from DimChainWB.core.geometric.drawing.frames import Frame, Reference
from DimChainWB.core.geometric.drawing.location import Locator
from DimChainWB.core.geometric.drawing.sense import rests_on
from DimChainWB.core.geometric.drawing.settling import settle
from DimChainWB.core.geometric.space.columns import (
    Columns,
    Zone,
    freedoms,
    gauge,
    shift,
    stance,
    turn,
)
from DimChainWB.core.geometric.space.links import Tie, Ties


class System(NamedTuple):
    """Where a frame's datums are, and as columns the motions that they leave free."""

    twist: Floats
    free: Floats


# A zone that locates a feature, the axis about which it does not hold it, and what bounds it.
Placing = tuple[Zone, Floats | None, Callable[[Floats], None]]


class Deviations:
    """A feature follows what it is located from, and strays from there by variables of its own."""

    def __init__(self, columns: Columns, towards: Floats) -> None:
        self._columns, self._drawing, self._towards = columns, columns.drawing, towards
        self._locator = Locator(self._drawing)
        self.ties = Ties(self._drawing, self._locator)
        self.bases: dict[Feature, list[Feature]] = {}  # what each feature is toleranced from
        self._twists: dict[Hashable, Floats] = {}
        self._systems: dict[Hashable, System] = {}

    def of(self, feature: Feature) -> Floats:
        if feature not in self._twists:
            self._twists[feature] = self._columns.still()  # which ends a circle of links
            self.bases[feature] = []
            self._twists[feature] = self._deviation(feature)
        return self._twists[feature]

    def ways(self, feature: Feature) -> Floats:
        """The first lies along the gap, so that a disc's polygon is exact there."""
        return across(feature.direction, self._towards) if feature.is_round else feature.ways

    def _deviation(self, feature: Feature) -> Floats:
        located = self._locator.locating_frames(feature)[:1]
        others = [frame for frame in self._drawing.frames_on(feature) if frame not in located]
        width, ties = self._drawing.width_of(feature), self.ties.of_features.get(feature, [])
        points = self._zone_points(located[0], feature) if located else feature.points
        open_axes = [self._open_axis(frame, feature) for frame in others]
        own_axes = [tie.way for tie in ties if feature.is_round and tie.way is not None]
        tilts = _tilts(feature, points, [*own_axes, *(a for a in open_axes if a is not None)])
        limits = [
            [
                (frame.name, self._columns.of(self._drawing.room(frame, feature)))
                for frame, axis in zip(others, open_axes, strict=True)
                if _covers(axis, tilt)
            ]
            for tilt in tilts
        ]
        placing: list[Placing]
        if located:
            twist, placing = self._in_frame(located[0], feature, points)
        elif width is not None:
            twist, placing = self._on_width(width, feature)
        else:
            twist, placing = self._in_ties(ties, feature)
        if others and (not placing or others[0].value <= self._width(placing[0][0])):
            twist = twist + self._alignment(others[0], feature, twist, tilts, open_axes[0])
        for tilt, own in zip(tilts, limits, strict=True):
            zone = next((zone for zone, axis, _ in placing if _covers(axis, tilt)), None)
            if zone is None and own:
                self._columns.zones.append(zone := Zone(own[0][0], [], None))
            if zone is not None:
                tilted, (column,) = self._columns.moved([tilt])
                twist = twist + tilted
                zone.tilts.append((column, own))
        for _, _, bound in placing:
            bound(twist)
        for frame in others:
            self._refine(frame, feature, twist)
        return twist

    def _in_frame(
        self, frame: Frame, feature: Feature, points: Floats
    ) -> tuple[Floats, list[Placing]]:
        columns, ways = self._columns, self.ways(feature)
        true = self._system(frame, feature).twist + self._slide(frame)
        room = columns.of(self._drawing.room(frame, feature))
        if frame.kind == "symmetry" and feature.is_round:
            ways = self._across_the_middle(frame, ways)
        shifted, shifts = columns.moved(map(shift, ways))
        columns.zones.append(zone := Zone(frame.name, shifts, room))
        open_axis = ways[0] if len(ways) < len(feature.ways) else None

        def bound(twist: Floats) -> None:
            columns.keep_within(gauge(points, ways) @ (twist - true), room)

        self._twists["true", feature] = true
        return true + shifted, [(zone, open_axis, bound)]

    def _on_width(self, width: Width, face: Feature) -> tuple[Floats, list[Placing]]:
        """Each face has half of the size, and may tilt within half of its tolerance."""
        columns, middle = self._columns, self.of(width)
        self.bases[face].append(width)
        if (link := self._drawing.size_of(width)) is None:
            return middle, []
        outwards, room = width.outwards(face), columns.of(half_of(link.name) * 0.5)
        centred = middle + np.outer(shift(outwards), columns.of(middle_of(link.name)))
        grown = middle + np.outer(shift(outwards), columns.of(Form({width: 1.0})))
        columns.zones.append(zone := Zone(link.name, [], room))

        def bound(twist: Floats) -> None:
            columns.keep_within(gauge(face.points, face.ways) @ (twist - centred), room)

        return grown, [(zone, None, bound)]

    def _in_ties(self, ties: Sequence[Tie], feature: Feature) -> tuple[Floats, list[Placing]]:
        columns, levels, placing = self._columns, [], []
        scale, own, taken = freedoms(feature.centre, feature.reach), columns.still(), np.zeros(3)
        for tie in ties:
            self.bases[feature].append(tie.base)
            base = self._true(tie.base)
            ways = self.ways(feature) if tie.way is None else tie.way[None]
            gauges = stance(feature.centre, feature.arms, ways)
            levels.append((gauges @ scale, -gauges @ base))
            fresh = ways if tie.way is None else [unit(tie.way - taken * (taken @ tie.way))]
            taken = fresh[0]
            shifted, shifts = columns.moved(map(shift, fresh))
            own = own + shifted
            room, middle = columns.of(half_of(tie.link)), columns.of(middle_of(tie.link))
            if tie.way is None:  # an eccentricity, of at most the further limit
                room, middle = room + middle * np.sign(self._middle(tie.link)), 0 * middle
            columns.zones.append(zone := Zone(tie.link, shifts, room, middle))

            def bound(
                twist: Floats, ways: Floats = ways, base: Floats = base, z: Zone = zone
            ) -> None:
                assert z.room is not None and z.middle is not None
                offsets = gauge(feature.points, ways) @ (twist - base)
                columns.keep_within(offsets - z.middle, z.room)

            placing.append((zone, tie.way if feature.is_round else None, bound))
        if len(ties) == 1 and not feature.is_round:
            return self._true(ties[0].base) + own, list(placing)
        return scale @ settle(levels, 6, columns.capacity)[0] + own, list(placing)

    def _true(self, feature: Feature) -> Floats:
        """A link from a feature that a frame locates starts at its true position."""
        twist = self.of(feature)
        return self._twists.get(("true", feature), twist)

    def _slide(self, frame: Frame) -> Floats:
        """A link moves a whole pattern in a direction that its datums leave free."""
        if (key := ("slide", frame.system)) not in self._twists:
            columns = self._columns
            self._twists[key] = columns.still()
            for tie in self.ties.of_systems.get(frame.system, ()):
                assert tie.way is not None
                shifted, shifts = columns.moved([shift(tie.way)])
                columns.keep_between(columns.unit(shifts[0])[None], tie.link)
                room, middle = columns.of(half_of(tie.link)), columns.of(middle_of(tie.link))
                columns.zones.append(Zone(tie.link, shifts, room, middle))
                carried = gauge(frame.features[0].centre[None], tie.way[None])[0, 0]
                shifted += np.outer(shift(tie.way), carried @ self._true(tie.base))
                self._twists[key] = self._twists[key] + shifted
                self.bases[frame.features[0]] = [*self.bases.get(frame.features[0], ()), tie.base]
        return self._twists[key]

    def _refine(self, frame: Frame, feature: Feature, twist: Floats) -> None:
        """A further zone, which floats in whatever its datums, or its kind, leave free."""
        columns, system = self._columns, self._system(frame, feature)
        locates = frame.locates(feature)
        if (key := ("float", frame.system, None if locates else (frame.name, feature))) not in (
            self._twists
        ):
            motions = np.hstack([system.free, np.eye(6, 0 if locates else 3)])
            members = [f for f in frame.features if f.is_modelled] if locates else [feature]
            felt = np.concatenate([gauge(f.points, f.ways).reshape(-1, 6) for f in members])
            _, strengths, mixes = np.linalg.svd(felt @ motions, full_matrices=False)
            self._twists[key], _ = columns.moved(mixes[strengths > 1e-3] @ motions.T)
        offsets = gauge(self._zone_points(frame, feature), self.ways(feature))
        room = columns.of(self._drawing.room(frame, feature))
        columns.keep_within(offsets @ (twist - system.twist - self._twists[key]), room)

    def _alignment(
        self,
        frame: Frame,
        feature: Feature,
        twist: Floats,
        tilts: Sequence[Floats],
        open_axis: Floats | None,
    ) -> Floats:
        """The tilt that lines a feature up with the datums of its tightest zone."""
        if not (covered := [tilt for tilt in tilts if _covers(open_axis, tilt)]):
            return self._columns.still()
        gauges = stance(feature.centre, feature.arms, feature.ways)[len(feature.ways) :]
        motions, off = np.transpose(covered), self._system(frame, feature).twist - twist
        return motions @ np.linalg.lstsq(gauges @ motions, gauges @ off, rcond=None)[0]

    def _open_axis(self, frame: Frame, feature: Feature) -> Floats | None:
        """The axis about which the frame lets the feature tilt freely, if there is one."""
        free = self._system(frame, feature).free[3:]
        felt = free - np.outer(feature.direction, feature.direction @ free)
        lengths = np.linalg.norm(felt, axis=0)
        is_open = lengths.size and lengths.max() > SKEW * np.linalg.norm(free, axis=0).max() + 1e-9
        return unit(felt[:, lengths.argmax()]) if is_open else None

    def _system(self, frame: Frame, feature: Feature) -> System:
        bases = [self._drawing.features_of(frame, reference) for reference in frame.references]
        self.bases[feature] += [base for own in bases for base in own] + [frame.features[0]]
        if frame.system not in self._systems:
            points = np.concatenate([each.points for own in (*bases, [feature]) for each in own])
            scale = freedoms(points.mean(axis=0), float(np.linalg.norm(np.ptp(points, axis=0))) / 2)
            levels: list[tuple[Floats, Floats]] = []
            for reference, own in zip(frame.references, bases, strict=True):
                gauges = [stance(base.centre, base.arms, base.ways) for base in own]
                twists = [self._simulated(frame, reference, base) for base in own]
                of_motions = np.concatenate(gauges) @ scale
                wanted = np.concatenate([g @ t for g, t in zip(gauges, twists, strict=True)])
                levels.append((of_motions, -wanted))
                if len(levels) > 1 and len(own) == 1 and not own[0].has_size:
                    system = scale @ settle(levels, 6, self._columns.capacity)[0]
                    wanted[0] += self._proudest(own[0], twists[0] - system)
                    levels[-1] = of_motions, -wanted
            settled, free = settle(levels, 6, self._columns.capacity)
            self._systems[frame.system] = System(scale @ settled, scale @ free)
        return self._systems[frame.system]

    def _proudest(self, face: Feature, twist: Floats) -> Floats:
        """A secondary datum touches its face at the highest point."""
        heights = (gauge(face.points, face.ways) - gauge(face.centre[None], face.ways))[
            :, 0
        ] @ twist
        if np.abs(heights).max() < 1e-9:
            return np.zeros(self._columns.capacity)
        lift = self._columns.lift(heights, heights)
        self._columns.rows += [*(heights - lift)]
        return lift

    def _simulated(self, frame: Frame, reference: Reference, base: Feature) -> Floats:
        """Where a datum is: on its feature, or at M or L anywhere in the room that this leaves."""
        columns, datums = self._columns, self._drawing.datums_of(base.part)
        own = self._locator.locating_frames(base)
        twist = columns.still() if own and rests_on(own[0], base, datums) else self.of(base)
        if not reference.modifier:
            return twist
        room, ways = columns.of(self._drawing.shift(frame, reference, base)), self.ways(base)
        shifted, shifts = columns.moved(map(shift, ways))
        tilted, tilts = columns.moved(_tilts(base, base.points, []))
        columns.keep_within(gauge(base.points, ways) @ (shifted + tilted), room)
        owner = self._drawing.required_size(base, frame.name).name
        columns.zones.append(Zone(owner, shifts, room, None, True, [(each, []) for each in tilts]))
        return twist + shifted + tilted

    def _zone_points(self, frame: Frame, feature: Feature) -> Floats:
        if not frame.projected:
            return feature.points
        far, near = feature.points
        for base in self._drawing.features_of(frame, frame.references[0]) if frame.datums else ():
            heights = np.abs((feature.points - base.centre) @ base.direction)
            if not base.is_round and heights[0] < 0.2 * heights[1]:
                far, near = feature.points[::-1]
        outwards = unit(near - far) if feature.reach else feature.direction
        return np.array([near, near + frame.projected * outwards])

    def _across_the_middle(self, frame: Frame, ways: Floats) -> Floats:
        """Symmetry to a width holds an axis only across that width."""
        bases = (f for each in frame.references for f in self._drawing.features_of(frame, each))
        middle = next((base for base in bases if isinstance(base, Width)), None)
        return ways if middle is None else middle.ways

    def _middle(self, name: str) -> float:
        link = self._drawing.links[name]
        return link.middle if link.has_tolerance else 0.0

    def _width(self, zone: Zone) -> float:
        link = self._drawing.links[zone.owner]
        return link.tolerance if link.has_tolerance else np.inf


def _tilts(feature: Feature, points: Floats, open_axes: Sequence[Floats]) -> list[Floats]:
    """Independent tilts about the middle of `points`, which together move the furthest by 1.

    The first turns about an axis that some zone leaves open, if there is one.
    """
    centre = points.mean(axis=0)
    axes = across(feature.direction, next(iter(open_axes), None))
    moves = [(gauge(points, feature.ways) @ turn(axis, centre)) for axis in axes]
    tilts, done = list[Floats](), list[Floats]()
    for axis, move in zip(axes, moves, strict=True):
        tilt = turn(axis, centre)
        for other, theirs in zip(tilts, done, strict=True):
            overlap = float((move * theirs).sum())
            tilt, move = tilt - overlap * other, move - overlap * theirs
        if (size := float(np.linalg.norm(move))) > 1e-3:
            tilts.append(tilt / size)
            done.append(move / size)
    furthest = np.sqrt(np.square(done).sum(axis=0).max()) if done else 1.0
    return [tilt / furthest for tilt in tilts]


def _covers(open_axis: Floats | None, tilt: Floats) -> bool:
    return open_axis is None or bool(np.linalg.norm(np.cross(open_axis, unit(tilt[3:]))) > SKEW)
