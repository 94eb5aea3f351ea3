"""What decides where a feature is along a direction, as far as frames say."""

from __future__ import annotations

import itertools
from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import SKEW, Feature, unit
from DimChainWB.core.geometric.drawing.frames import Frame, Reference
from DimChainWB.core.geometric.drawing.sense import rests_on
from DimChainWB.core.geometric.drawing.settling import settle

ROOT, SLIDE, ZONE, SHIFT, SIZE = "root", "slide", "zone", "shift", "size"


class Cause(NamedTuple):
    """One thing that puts a feature out of place.

    ROOT: a feature that no frame locates. SLIDE: what the datums of a system leave free.
    ZONE: a feature in its frame's zone. SHIFT: a datum feature at M or L. SIZE: of a width.
    """

    kind: str
    feature: Feature | None = None
    frame: Frame | None = None
    reference: Reference | None = None


class Causes(dict[Cause, Floats]):
    """Each cause with the vector by which its own displacement counts."""

    def __add__(self, other: Causes) -> Causes:
        zero = np.zeros(3)
        sums = {key: self.get(key, zero) + other.get(key, zero) for key in {**self, **other}}
        return Causes({key: each for key, each in sums.items() if np.linalg.norm(each) > SKEW})

    @property
    def loose(self) -> list[Cause]:
        """Those that no frame bounds."""
        return [cause for cause in self if cause.kind in (ROOT, SLIDE)]


class Locator:
    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._first: dict[Hashable, Frame] = {}  # stands for all the frames of its system
        self._aliases: dict[Feature, Feature] = {}
        groups = [datum.features for datum in drawing.datums]
        for frame in drawing.frames:
            self._first.setdefault(frame.system, frame)
            groups += [drawing.features_of(frame, reference) for reference in frame.references]
        for first, *others in groups:  # what one datum is made of is taken to be in line
            leader = self._aliases.get(first, first)
            self._aliases.update((each, leader) for each in others if first.coincides(each))

    def between(self, first: Feature, second: Feature, weight: Floats) -> Causes:
        """What moves the second from the first. Of several frames, the tightest that do count."""
        size = float(np.linalg.norm(weight))
        pairs = itertools.product(
            self._choices(first, -weight / size), self._choices(second, weight / size)
        )
        best = min((one + other for one, other in pairs), key=_looseness)
        return Causes({cause: vector * size for cause, vector in best.items()})

    def of(self, feature: Feature, weight: Floats) -> Causes:
        return min(self._choices(feature, weight), key=_looseness)

    def locating_frames(self, feature: Feature, *, as_datum: bool = False) -> list[Frame]:
        """The one that fixes the most comes first, and then the tightest."""
        datums = self._drawing.datums_of(feature.part)
        held = {
            frame: len(feature.ways) - _rank(feature.ways @ self.slides(frame))
            for frame in self._drawing.frames_on(feature)
            if frame.locates(feature) and not (as_datum and rests_on(frame, feature, datums))
        }
        frames = [frame for frame in held if held[frame] or self._drawing.is_pattern(frame)]
        return sorted(frames, key=lambda frame: -held[frame])

    def slides(self, frame: Frame) -> Floats:
        """As columns, the directions that its datums leave free."""
        return self._carriers(frame)[1]

    def _choices(
        self, feature: Feature, weight: Floats, *, as_datum: bool = False
    ) -> Iterator[Causes]:
        weight = feature.ways.T @ (feature.ways @ weight) if feature.is_modelled else weight
        found = [
            causes
            for frame in self.locating_frames(feature, as_datum=as_datum)
            if (causes := self._by_frame(frame, feature, weight)) is not None
        ]
        if (width := self._drawing.width_of(feature)) is not None:
            growth = Causes(
                {Cause(SIZE, width): width.direction * (width.outwards(feature) @ weight)}
            )
            found += [causes + growth for causes in self._choices(width, weight, as_datum=as_datum)]
        yield from found or [Causes({Cause(ROOT, self._aliases.get(feature, feature)): weight})]

    def _by_frame(self, frame: Frame, feature: Feature, weight: Floats) -> Causes | None:
        carriers, free = self._carriers(frame)
        slide, first = free @ (free.T @ weight), self._first[frame.system]
        if np.linalg.norm(slide - weight) < SKEW and not self._drawing.is_pattern(frame):
            return None
        causes = Causes({Cause(ZONE, feature, frame): weight})
        causes += Causes({Cause(SLIDE, frame=first): slide})
        for reference, carrier in zip(frame.references, carriers, strict=True):
            bases, carried = self._drawing.features_of(frame, reference), carrier.T @ weight
            if np.linalg.norm(carried) < SKEW * np.linalg.norm(weight):
                continue
            if reference.modifier:
                causes += Causes({Cause(SHIFT, bases[0], first, reference): carried})
            for base in bases:
                choices = self._choices(base, carried / len(bases), as_datum=True)
                causes += min(choices, key=_looseness)
        return causes

    def _carriers(self, frame: Frame) -> tuple[list[Floats], Floats]:
        """For each datum, how its shift shifts the system; and the directions that stay free."""
        count = len(frame.references)
        ways = [
            np.concatenate([base.ways for base in self._drawing.features_of(frame, reference)])
            for reference in frame.references
        ]
        levels = ((own, -own @ np.eye(3, 3 * count, 3 * n)) for n, own in enumerate(ways))
        settled, free = settle(levels, 3, 3 * count)
        return [settled[:, 3 * n : 3 * n + 3] for n in range(count)], free


def direction_between(first: Feature, second: Feature) -> Floats | None:
    """The way in which their distance is measured; None for two on one axis."""
    offset = second.centre - first.centre
    flat = next((each for each in (first, second) if not each.is_round), None)
    if flat is not None:
        way = flat.direction
    elif np.linalg.norm(crossing := np.cross(first.direction, second.direction)) > SKEW:
        way = unit(crossing)
    elif first.coincides(second):
        return None
    else:
        return unit(first.ways.T @ (first.ways @ offset))
    return -way if way @ offset < -1e-6 else way


def _rank(matrix: Floats) -> int:
    return int(np.linalg.matrix_rank(matrix, tol=SKEW)) if matrix.size else 0


def _looseness(causes: Causes) -> tuple[int, int, float]:
    slides = sum(cause.kind == SLIDE for cause in causes)
    zones = (
        cause.frame.value * float(np.linalg.norm(vector))
        for cause, vector in causes.items()
        if cause.kind == ZONE and cause.frame
    )
    return bool(causes.loose), slides, sum(zones)
