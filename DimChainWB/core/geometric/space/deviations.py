"""How each feature may lie on its own part, within its zones."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.features import (
    SKEW,
    Feature,
    Width,
    across,
    are_parallel,
    unit,
)
from DimChainWB.core.geometric.drawing.forms import Form, half_of, middle_of
from DimChainWB.core.geometric.drawing.frames import Frame, Reference
from DimChainWB.core.geometric.drawing.location import Locator
from DimChainWB.core.geometric.drawing.sense import rests_on
from DimChainWB.core.geometric.drawing.settling import settle
from DimChainWB.core.geometric.space.columns import (
    Columns,
    Drift,
    Lift,
    Zone,
    freedoms,
    freedoms_of,
    gauge,
    shift,
    stance,
    turn,
)
from DimChainWB.core.geometric.space.links import Tie, Ties
from DimChainWB.i18n import tr


class System(NamedTuple):
    """Where a frame's datums are, and as columns the motions that they leave free."""

    twist: Floats
    free: Floats


class Placing(NamedTuple):
    """A zone that locates a feature: at `points`, along `ways`, from `origin`.

    open_axis: that about which it lets the feature tilt freely, if there is one.
    """

    zone: Zone
    origin: Floats
    points: Floats
    ways: Floats
    open_axis: Floats | None = None


class Deviations:
    """A feature follows what it is located from, and strays from there by variables of its own."""

    def __init__(self, columns: Columns, towards: Floats) -> None:
        self._columns, self._drawing, self._towards = columns, columns.drawing, towards
        self._locator = Locator(self._drawing)
        self.ties = Ties(self._drawing, self._locator)
        self.bases: dict[Feature, list[Feature]] = {}  # what each feature is toleranced from
        self.notes: list[str] = []
        self._twists: dict[Hashable, Floats] = {}
        self._systems: dict[Hashable, System] = {}
        self._strays: dict[Feature, Floats] = {}

    def of(self, feature: Feature) -> Floats:
        if feature not in self._twists:
            self._twists[feature] = self._columns.still()  # which ends a circle of links
            self.bases[feature] = []
            self._twists[feature] = self._deviation(feature)
        return self._twists[feature]

    def stray(self, feature: Feature) -> Floats:
        """The part of a face's deviation that lies within the zone that locates it."""
        return self._strays.get(feature, self._columns.still())

    def ways(self, feature: Feature) -> Floats:
        """The first lies along the gap, so that a disc's polygon is exact there."""
        return across(feature.direction, self._towards) if feature.is_round else feature.ways

    def _deviation(self, feature: Feature) -> Floats:
        columns, locating = self._columns, self._locator.locating_frames(feature)
        others = [frame for frame in self._drawing.frames_on(feature) if frame not in locating[:1]]
        twist, placings = self._placed(feature, locating)
        twist = self._tilted(feature, twist, placings, others)
        for zone, origin, points, ways, _ in placings:
            assert zone.room is not None
            offsets = gauge(points, ways) @ (twist - origin)
            columns.keep_within(offsets - (0 if zone.middle is None else zone.middle), zone.room)
        for frame in others:
            self._refine(frame, feature, twist)
        if placings and not feature.is_round:
            self._strays[feature] = twist - placings[0].origin
        return twist

    def _placed(self, feature: Feature, frames: Sequence[Frame]) -> tuple[Floats, list[Placing]]:
        """Its shift. If a frame holds an axis only one way, a link or a frame holds the other."""
        ties = self.ties.of_features.get(feature, [])
        if not frames:
            if (width := self._drawing.width_of(feature)) is not None:
                return self._on_width(width, feature)
            return self._in_ties(ties, feature, self._columns.still())
        held = [self._held_ways(frame, feature) for frame in frames]
        crossing = [
            (frame, own)
            for frame, own in zip(frames, held, strict=True)
            if len(own) == len(held[0]) == 1 and not are_parallel(own[0], held[0][0])
        ]
        is_partial = len(held[0]) < len(feature.ways) and bool(ties or crossing)
        is_symmetry = frames[0].kind == "symmetry"
        ways = held[0] if is_partial or is_symmetry else self.ways(feature)
        twist, placing = self._in_frame(frames[0], feature, ways)
        if is_partial and crossing:
            theirs, second = self._in_frame(crossing[0][0], feature, crossing[0][1])
            pairs = [(ways, twist), (second.ways, theirs)]
            return _following(feature, pairs, twist), [placing, second]
        if is_partial:
            twist, tied = self._in_ties(ties, feature, twist)
            return twist, [placing, *tied]
        self._note_rivals(feature, frames)
        placing.zone.drift = self._drift(frames, feature, ways)
        return twist, [placing]

    def _note_rivals(self, feature: Feature, frames: Sequence[Frame]) -> None:
        for frame in frames:
            if not _has_nested_datums(frame, frames[0]):
                text = tr(
                    "{feature} is located from different datums by {first} and {other}. It follows "
                    "{first}, and {other} only narrows the worst case."
                )
                names = {"feature": feature.label, "first": frames[0].name, "other": frame.name}
                self.notes.append(text.format(**names))

    def _tilted(
        self, feature: Feature, twist: Floats, placings: Sequence[Placing], frames: Sequence[Frame]
    ) -> Floats:
        """With a variable for each tilt that a zone bounds. `frames` are those that refine."""
        columns = self._columns
        open_axes = [self._open_axis(frame, feature) for frame in frames]
        axes = [a for a in (*(each.open_axis for each in placings), *open_axes) if a is not None]
        tilts = _tilts(feature, placings[0].points if placings else feature.points, axes)
        if frames and (not placings or frames[0].value <= self._width(placings[0].zone)):
            twist = twist + self._alignment(frames[0], feature, twist, tilts, open_axes[0])
        for tilt in tilts:
            limits = [
                (frame.name, columns.of(self._drawing.room(frame, feature)))
                for frame, axis in zip(frames, open_axes, strict=True)
                if _covers(axis, tilt)
            ]
            zone = next((each.zone for each in placings if _covers(each.open_axis, tilt)), None)
            if zone is None and limits:
                columns.zones.append(zone := Zone(limits[0][0], [], None))
            if zone is not None:
                tilted, (column,) = columns.moved([tilt])
                twist = twist + tilted
                zone.tilts.append((column, limits))
        return twist

    def _in_frame(self, frame: Frame, feature: Feature, ways: Floats) -> tuple[Floats, Placing]:
        columns = self._columns
        true = self._system(frame, feature).twist + self._slide(frame)
        shifted, shifts = columns.moved(map(shift, ways))
        zone = Zone(frame.name, shifts, columns.of(self._drawing.room(frame, feature)))
        columns.zones.append(zone)
        open_axis = ways[0] if len(ways) < len(feature.ways) else None
        points = self._zone_points(frame, feature)
        return true + shifted, Placing(zone, true, points, ways, open_axis)

    def _held_ways(self, frame: Frame, feature: Feature) -> Floats:
        """Symmetry holds an axis only across its datum, and any frame only as its datums do."""
        ways = self.ways(feature)
        bases = (f for each in frame.references for f in self._drawing.features_of(frame, each))
        if frame.kind == "symmetry" and feature.is_round:
            for base in (base for base in bases if base.has_size):
                if not base.is_round:
                    return base.ways
                if not are_parallel(base.direction, feature.direction):
                    return unit(np.cross(base.direction, feature.direction))[None]
        free = ways @ self._locator.slides(frame)
        if self._drawing.is_pattern(frame) or np.linalg.norm(free) < SKEW or len(ways) == 1:
            return ways
        return np.linalg.svd(free)[0][:, 1:].T @ ways

    def _drift(self, frames: Sequence[Frame], feature: Feature, ways: Floats) -> Drift | None:
        """What the lower segment of a composite frame, or any tighter one, makes of the scatter."""
        inner = min(frames, key=lambda frame: frame.value)
        if inner.value >= frames[0].value:
            return None
        slides, room = self._locator.slides(inner), self._drawing.room(inner, feature)
        return Drift(inner.system, inner.name, self._columns.of(room), ways @ slides @ slides.T)

    def _on_width(self, width: Width, face: Feature) -> tuple[Floats, list[Placing]]:
        """Each face has half of the size, and may tilt within half of its tolerance."""
        columns, middle = self._columns, self.of(width)
        self.bases[face].append(width)
        if (link := self._drawing.size_of(width)) is None:
            return middle, []
        outwards = shift(width.outwards(face))
        centred = middle + np.outer(outwards, columns.of(middle_of(link.name)))
        grown = middle + np.outer(outwards, columns.of(Form({width: 1.0})))
        columns.zones.append(zone := Zone(link.name, [], columns.of(half_of(link.name) * 0.5)))
        return grown, [Placing(zone, centred, face.points, face.ways)]

    def _in_ties(
        self, ties: Sequence[Tie], feature: Feature, otherwise: Floats
    ) -> tuple[Floats, list[Placing]]:
        """It follows the other end of each of its links, and `otherwise` in all else."""
        columns, placings, pairs = self._columns, [], []
        for tie in ties:
            self.bases[feature].append(tie.base)
            base = self.of(tie.base)
            ways = self.ways(feature) if tie.way is None else tie.way[None]
            shifted, shifts = columns.moved(map(shift, ways))
            room, middle = columns.of(half_of(tie.link)), columns.of(middle_of(tie.link))
            if tie.way is None:  # an eccentricity, of at most the further limit
                room, middle = room + middle * np.sign(self._middle(tie.link)), 0 * middle
            columns.zones.append(zone := Zone(tie.link, shifts, room, middle))
            open_axis = tie.way if feature.is_round else None
            placings.append(Placing(zone, base, feature.points, ways, open_axis))
            pairs.append((ways, base + shifted))
        if len(ties) == 1 and not feature.is_round:
            return pairs[0][1], placings
        return _following(feature, pairs, otherwise), placings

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
                shifted += np.outer(shift(tie.way), carried @ self.of(tie.base))
                self._twists[key] = self._twists[key] + shifted
                self.bases[frame.features[0]] = [*self.bases.get(frame.features[0], ()), tie.base]
        return self._twists[key]

    def _refine(self, frame: Frame, feature: Feature, twist: Floats) -> None:
        """A further zone, which floats in whatever its datums, or its kind, leave free."""
        columns, system = self._columns, self._system(frame, feature)
        locates = frame.locates(feature)
        key = "float", frame.system, None if locates else (frame.name, feature)
        if key not in self._twists:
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
        return motions @ np.linalg.pinv(gauges @ motions) @ gauges @ off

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
            scale = freedoms_of([base for own in bases for base in own] or [feature])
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
        columns, middle = self._columns, gauge(face.centre[None], face.ways)[0, 0]
        heights = (gauge(face.points, face.ways)[:, 0] - middle) @ twist
        if np.abs(heights).max() < 1e-9:
            return np.zeros(columns.capacity)
        (column,) = columns.new()
        columns.lifts.append(Lift(column, heights, middle @ self.stray(face)))
        return columns.unit(column)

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

    def _middle(self, name: str) -> float:
        link = self._drawing.links[name]
        return link.middle if link.has_tolerance else 0.0

    def _width(self, zone: Zone) -> float:
        link = self._drawing.links[zone.owner]
        return link.tolerance if link.has_tolerance else np.inf


def _has_nested_datums(one: Frame, other: Frame) -> bool:
    pairs = zip(one.references, other.references, strict=False)
    return all(ours.letters == theirs.letters for ours, theirs in pairs)


def _following(
    feature: Feature, pairs: Sequence[tuple[Floats, Floats]], otherwise: Floats
) -> Floats:
    """The twist that moves a feature along each of some ways as the twist paired with it does."""
    scale = freedoms(feature.centre, feature.reach)
    gauges = ((stance(feature.centre, feature.arms, ways), twist) for ways, twist in pairs)
    levels = ((own @ scale, own @ (otherwise - twist)) for own, twist in gauges)
    return otherwise + scale @ settle(levels, 6, otherwise.shape[1])[0]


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
