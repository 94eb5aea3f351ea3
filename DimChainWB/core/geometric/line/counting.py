"""From the links of a loop to the zones, bonuses, shifts and floats that lie on it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import SKEW, Feature, across
from DimChainWB.core.geometric.drawing.forms import Form, half_of
from DimChainWB.core.geometric.drawing.location import (
    SHIFT,
    SIZE,
    SLIDE,
    ZONE,
    Cause,
    Causes,
    Locator,
    direction_between,
)
from DimChainWB.core.geometric.joints import Fit, play_of
from DimChainWB.core.geometric.rows import row_kind
from DimChainWB.core.link import Link
from DimChainWB.i18n import tr

Crossing = tuple[Feature, Feature, float]


class Addend(NamedTuple):
    """It adds `weight` times anything within ± `half`."""

    name: str
    kind: str
    source: str
    weight: float
    half: Form
    feature: Feature


class Count:
    """What the closing link is made of.

    plain: the links that count as they are. `sizes`: those of features, which bonuses share.
    plays: groups of addends that move together, as a zone does with its bonus.
    basic: the links that frames have made exact.
    """

    def __init__(
        self,
        stack: Sequence[tuple[Link, float]],
        drawing: Drawing,
        direction: Floats | None,
        crossings: Sequence[Crossing],
        floats: Mapping[str, Fit],
    ) -> None:
        self._drawing, self._direction, self._locator = drawing, direction, Locator(drawing)
        self.plain: list[tuple[Link, float]] = []
        self.sizes, self._causes = Form(), Causes()
        self._toleranced = Causes()  # of links that have a tolerance of their own
        self.plays: list[list[Addend]] = []
        self.basic: list[str] = []
        self.notes: list[str] = []
        self.met: list[Feature] = []
        places = {size.link.name: size.features for size in reversed(drawing.sizes)}
        for link, ratio in stack:
            if link.name in floats:
                self._add_float(link.name, floats[link.name], ratio)
            else:
                self._add_link(link, ratio, places.get(link.name, ()))
        for first, second, ratio in crossings:
            self._cross(first, second, ratio)
        # Such a link starts at its feature as made, so it cannot undo that feature's zone.
        self._causes = Causes({**self._toleranced, **self._causes})
        uses = Counter(each.frame.name for each in self._causes if each.frame and each.kind == ZONE)
        for cause, vector in self._causes.items():
            if addends := list(self._addends(cause, vector, uses)):
                self.plays.append(addends)

    @property
    def addends(self) -> list[Addend]:
        return [addend for play in self.plays for addend in play]

    def side(self, way: int) -> Form:
        """What the sizes and the plays add at the most, or with `way` -1 at the least."""
        return sum((each.half * (way * each.weight) for each in self.addends), self.sizes)

    def _add_float(self, name: str, fit: Fit, ratio: float) -> None:
        self.met += fit.features
        half = play_of(self._drawing, fit)
        self.plays.append([Addend(name, "float", name, abs(ratio), half, fit.first)])

    def _add_link(self, link: Link, ratio: float, features: Sequence[Feature]) -> None:
        self.met += features
        width = self._drawing.width_of(features[0]) if features else None
        if width is not None and set(width.faces) == set(features):
            features = [width]
        if len(features) == 1:
            self.sizes += Form({features[0]: ratio})
            return
        if features and self._cross(features[0], features[1], ratio, link.name):
            self.basic.append(link.name)
        else:
            self.plain.append((link, ratio))

    def _cross(self, first: Feature, second: Feature, ratio: float, name: str = "") -> bool:
        """Whether frames alone decide the distance."""
        self.met += [first, second]
        causes = self._locator.between(first, second, self._weight(first, second, ratio))
        if name and causes.loose and all(cause.kind != SLIDE for cause in causes):
            self._toleranced += causes
        else:
            self._causes += causes
        zones = [cause for cause in causes if cause.kind == ZONE]
        if causes.loose and zones and zones[0].frame:
            text = (
                tr("{name} does not start at a datum of {frame}, so its own tolerance counts too.")
                if name
                else tr("Nothing ties {first} to the datums of {frame}; that is taken as exact.")
            )
            loose = second if zones[0].feature == first else first
            self.notes.append(text.format(name=name, frame=zones[0].frame.name, first=loose.label))
        return bool(zones) and not causes.loose

    def _weight(self, first: Feature, second: Feature, ratio: float) -> Floats:
        """An oblique link between two axes strays along the chain, and not along itself."""
        way = direction_between(first, second)
        if way is None:
            return ratio * across(first.direction, self._direction)[0]
        if self._direction is None or abs(cosine := way @ self._direction) < SKEW:
            return ratio * way
        return ratio * self._direction / cosine

    def _addends(self, cause: Cause, vector: Floats, uses: Counter[str]) -> Iterator[Addend]:
        drawing, (kind, feature, frame, reference) = self._drawing, cause
        weight = round(float(np.linalg.norm(vector)), 9)
        if feature is not None and kind == SIZE:
            drawing.required_size(feature, feature.label)
            self.sizes += Form({feature: round(float(vector @ feature.direction), 9)})
        if feature is None or frame is None:
            return
        self.met.append(feature)
        if kind == ZONE:
            name = f"{frame.name} ({feature.label})" if uses[frame.name] > 1 else frame.name
            yield Addend(name, row_kind(frame), frame.name, weight, half_of(frame.name), feature)
            if frame.modifier:
                bonus, half = tr("{name} bonus", name=name), drawing.bonus(frame, feature)
                yield Addend(bonus, "bonus", frame.name, weight, half, feature)
        elif kind == SHIFT and reference is not None:
            name = tr("{name} shift at {datum}", name=frame.name, datum=reference)
            name += f" ({feature.part})" * any(name == each.name for each in self.addends)
            half = drawing.shift(frame, reference, feature)
            yield Addend(name, "datum shift", frame.name, weight, half, feature)
