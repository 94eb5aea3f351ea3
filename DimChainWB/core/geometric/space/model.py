"""A chain in 3D, written out as linear constraints and readings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import Feature, unit
from DimChainWB.core.geometric.drawing.forms import Limit
from DimChainWB.core.geometric.joints import Fit, Joint
from DimChainWB.core.geometric.rows import uncounted
from DimChainWB.core.geometric.space.columns import (
    Columns,
    OutOfColumnsError,
    gauge,
    without_rounding,
)
from DimChainWB.core.geometric.space.deviations import Deviations
from DimChainWB.core.geometric.space.gaps import Gap
from DimChainWB.core.geometric.space.mechanism import Mechanism
from DimChainWB.groups import connected_groups
from DimChainWB.i18n import tr

MOST_PARTS, MOST_JOINTS = 40, 120
_COLUMNS_PER_FEATURE = 5  # to begin with
_FELT = 3e-3  # how much of a free motion must reach the gap to count


class Model:
    """`readings` are the gap at each of its `points`, as rows over the `columns`."""

    def __init__(self, gap: Gap, drawing: Drawing, joints: Sequence[Joint]) -> None:
        self.gap, self.drawing, self.joints = gap, drawing, joints
        self.features = list(dict.fromkeys(f for each in (gap, *joints) for f in each.features))
        _require_small({feature.part for feature in self.features}, joints)
        capacity = _COLUMNS_PER_FEATURE * (len(self.features) + 4)
        while True:
            try:
                self._build(capacity)
                return
            except OutOfColumnsError:
                capacity *= 2

    def _build(self, capacity: int) -> None:
        gap, drawing = self.gap, self.drawing
        self.columns = Columns(drawing, capacity)
        self.deviations = Deviations(self.columns, gap.towards)
        self.mechanism = Mechanism(self.columns, self.deviations, self.joints, self.features)
        base, gauges, self.points, slant = gap.readings(drawing)
        relative = self.mechanism.relative(gauges, *gap.features)
        self._require_held(relative[0] / np.abs(relative[0]).max(initial=1e-12))
        readings = self.mechanism.resolved(relative) + self.columns.of(base)
        readings[:, 0] += slant
        self.readings = self.trimmed(readings)

    def trimmed(self, rows: Floats) -> Floats:
        """Without the spare columns, and without what is only rounding."""
        return without_rounding(rows[..., : self.columns.count])

    @cached_property
    def limits(self) -> dict[Limit, int]:
        return {key: n for key, n in self.columns.keys.items() if isinstance(key, Limit)}

    @cached_property
    def sizes(self) -> dict[Feature, int]:
        return {key: n for key, n in self.columns.keys.items() if isinstance(key, Feature)}

    @cached_property
    def unknown(self) -> Indices:
        return np.setdiff1d(np.arange(1, self.columns.count), list(self.limits.values()))

    @cached_property
    def link_names(self) -> list[str]:
        return list(dict.fromkeys(limit.link for limit in self.limits))

    @cached_property
    def nominal(self) -> float:
        """With every part as modelled, and its play centred."""
        plays, middle = self.mechanism.plays, np.eye(1, self.columns.count)[0]
        if plays:
            offsets = np.concatenate([disc[:2] for _, disc in self.mechanism.discs])
            middle[plays] = np.linalg.lstsq(offsets[:, plays], -offsets[:, 0], rcond=None)[0]
        return float((self.readings @ middle).mean())

    def known(self, growth: Mapping[str, float]) -> Floats:
        """The vector with 1 and the limits in it, each link grown by the temperature."""
        values = np.eye(1, self.columns.count)[0]
        for (name, end), column in self.limits.items():
            values[column] = self.drawing.links[name].zone[end] + growth.get(name, 0.0)
        return values

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What was left out or assumed."""
        reason = tr("it bounds nothing on the way")
        met = [*self.deviations.bases]
        found = [
            *self.deviations.ties.notes,
            *self.deviations.notes,
            *uncounted(self.drawing, met, self.link_names, reason),
            *self._untied(),
        ]
        fits = [joint for joint in self.joints if isinstance(joint, Fit)]
        sized = [f for fit in fits for f in fit.features if not self.drawing.size_of(f)]
        if bare := list(dict.fromkeys(feature.label for feature in sized)):
            text = tr("These diameters have no tolerance, and are taken as modelled: {names}.")
            found.append(text.format(names=", ".join(bare)))
        if shared := self.mechanism.shared:
            text = tr("{names} meet on more seats than they need, and lie evenly among them.")
            found.append(text.format(names=", ".join(shared)))
        return tuple(found)

    def _bulk(self, part: str) -> float:
        own = (feature for feature in self.features if feature.part == part)
        return sum(feature.reach + feature.size for feature in own)

    def _untied(self) -> Iterator[str]:
        bases = self.deviations.bases
        everything = dict.fromkeys(f for feature, own in bases.items() for f in (feature, *own))
        groups = connected_groups(everything, [(feature, *own) for feature, own in bases.items()])
        for part in self.mechanism.parts:
            own = [feature for feature in self.features if feature.part == part]
            own.sort(key=lambda f: -max(len(group) for group in groups if f in group))
            first = next(group for group in groups if own[0] in group)
            untied = self.deviations.ties.untied(own)
            if apart := [f.name for f in own[1:] if f not in first or f in untied]:
                yield tr(
                    "On {part}, no frame or link fully ties {names} to {first}; "
                    "what is missing is taken as perfect.",
                    part=part,
                    names=", ".join(apart),
                    first=own[0].name,
                )

    def _require_held(self, readings: Floats) -> None:
        loose = self.mechanism.loose
        if not loose.size or np.abs(felt := readings @ loose).max() < _FELT:
            return
        twists = self.mechanism.twists(loose @ felt[np.linalg.norm(felt, axis=1).argmax()])
        pairs = [joint.features for joint in self.joints]
        parts = connected_groups(twists, [[feature.part for feature in pair] for pair in pairs])
        if self.gap.second.part not in parts[0]:
            raise DimChainError(
                tr(
                    "No joints lead from {one} to {other}. Add a joint, or a hold.",
                    one=self.gap.first.part,
                    other=self.gap.second.part,
                )
            )

        def slip(pair: tuple[Feature, Feature]) -> float:
            twist = twists[pair[1].part] - twists[pair[0].part]
            return float(np.linalg.norm(gauge(self.points, np.eye(3)) @ twist))

        # A part that turns on its bolt turns on its seat too, and that is the pair to name.
        most = max(map(slip, pairs))
        slipping = (pair for pair in pairs if slip(pair) >= most / 2)
        largest = max(slipping, key=lambda pair: sorted(self._bulk(f.part) for f in pair))
        base, mover = sorted(largest, key=lambda f: -self._bulk(f.part))
        twist = twists[mover.part] - twists[base.part]
        slide = gauge(mover.centre[None], np.eye(3))[0] @ twist
        lever = max(mover.reach, float(np.linalg.norm(self.points - mover.centre, axis=1).max()))
        turns = np.linalg.norm(twist[3:]) * lever > np.linalg.norm(slide)
        text = (
            tr("{part} is free to turn on {other}, about {way}, and that changes the gap.")
            if turns
            else tr("{part} is free to slide on {other}, along {way}, and that changes the gap.")
        )
        way = unit(twist[3:] if turns else slide)
        named = "({:g}, {:g}, {:g})".format(*(way * np.sign(max(way, key=abs))).round(2) + 0.0)
        raise DimChainError(
            text.format(part=mover.part, other=base.part, way=named)
            + " "
            + tr("Add a joint that stops it, or hold the two together.")
        )


def _require_small(parts: set[str], joints: Sequence[Joint]) -> None:
    if len(parts) > MOST_PARTS or len(joints) > MOST_JOINTS:
        raise DimChainError(
            tr(
                "It has {parts} parts and {joints} joints; 3D takes at most {most_parts} and "
                "{most_joints}. Remove some joints, or mark a sub-assembly as bought.",
                parts=len(parts),
                joints=len(joints),
                most_parts=MOST_PARTS,
                most_joints=MOST_JOINTS,
            )
        )
