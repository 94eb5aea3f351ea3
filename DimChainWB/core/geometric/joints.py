"""How parts hold each other."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias

import numpy as np

from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.errors import DimChainError, about, one_of
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import (
    Cylinder,
    Feature,
    Plane,
    Point,
    are_parallel,
    checked_direction,
)
from DimChainWB.core.geometric.drawing.forms import Form
from DimChainWB.i18n import tr

AUTO, FLAT, TOUCH = CONTACTS = ("auto", "flat", "touch")
FREE, CENTRED, PUSHED, PRESSED = PLAYS = ("free", "centred", "pushed", "pressed")


@dataclass(frozen=True)
class _Pair:
    first: Feature
    second: Feature

    def __post_init__(self) -> None:
        if not all(isinstance(each, Feature) and each.is_modelled for each in self.features):
            raise DimChainError(tr("A joint needs two planes or cylinders."))
        if self.first.part == self.second.part:
            raise DimChainError(tr("{joint}: Both features are on one part.", joint=self.label))

    @property
    def features(self) -> tuple[Feature, Feature]:
        return self.first, self.second

    @property
    def parts(self) -> frozenset[str]:
        return frozenset((self.first.part, self.second.part))

    @property
    def label(self) -> str:
        return f"{self.first.label} / {self.second.label}"


@dataclass(frozen=True)
class Seat(_Pair):
    """Two faces that lie on each other, or a shaft that lies on a face.

    contact: "flat" if the one follows the other's tilt, or "touch" if it only rests on the highest
        point. "auto" is "touch" where a close fit guides the part over a longer lever.
    shut: whether modelled play between them is pushed shut, or stays.
    """

    contact: str = AUTO
    _: KW_ONLY
    shut: bool = True

    def __post_init__(self) -> None:
        super().__post_init__()
        with about(self.label):
            one_of(self.contact, CONTACTS, tr("contact"))
            if not any(isinstance(each, Plane) for each in self.features) or not all(
                each.moves_along(self.normal) for each in self.features
            ):
                raise DimChainError(tr("A seat needs a flat face, and another parallel to it."))

    @property
    def normal(self) -> Floats:
        """From the first towards the second."""
        return -self.second.direction if self.first.is_round else self.first.direction

    @property
    def patch(self) -> Feature:
        """The one that lies within the other."""
        return min(self.features, key=lambda each: (not each.is_round, round(each.reach, 6)))


@dataclass(frozen=True)
class Fit(_Pair):
    """A hole and the pin in it. Their play is a disc at each end of the engagement.

    play: "free", "centred", "pressed" (or screwed), or "pushed", which moves the pin `towards` a
        direction. A fit that can have no clearance is pressed.
    pivots: it lets the pin tilt, as a ball bearing does.
    """

    play: str = FREE
    _: KW_ONLY
    towards: Point | None = None
    pivots: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        hole, pin = self.features
        with about(self.label):
            one_of(self.play, PLAYS, tr("play"))
            is_round = isinstance(hole, Cylinder) and isinstance(pin, Cylinder)
            if not (is_round and hole.inwards > pin.inwards):
                raise DimChainError(tr("A fit needs a hole, and then the pin in it."))
            low, high = self._span
            aside = np.linalg.norm(hole.ways @ (pin.centre - hole.centre))
            is_inside = high > low - 1e-6 and aside < hole.size / 2
            if not (are_parallel(hole.direction, pin.direction) and is_inside):
                raise DimChainError(tr("The pin is not in the hole."))
            if self.towards is not None:
                object.__setattr__(self, "towards", tuple(checked_direction(self.towards).tolist()))
            if (
                self.play == PUSHED
                and np.linalg.norm(hole.ways @ (self.towards or (0, 0, 0))) < 0.1
            ):
                raise DimChainError(tr("Give the direction of the push, across the axis."))

    @property
    def ends(self) -> Floats:
        """Of the engagement, on the hole's axis; only its middle if it pivots."""
        low, high = self._span
        places = [(low + high) / 2] if self.pivots or high - low < 1e-6 else [low, high]
        return self.first.centre + np.outer(places, self.first.direction)

    @property
    def _span(self) -> tuple[float, float]:
        places = [
            (each.points - self.first.centre) @ self.first.direction for each in self.features
        ]
        return max(own.min() for own in places), min(own.max() for own in places)


@dataclass(frozen=True)
class Hold(_Pair):
    """Two features that are glued or clamped to each other, so that nothing moves between them."""


Joint: TypeAlias = Seat | Fit | Hold


def is_pressed(drawing: Drawing, fit: Fit) -> bool:
    """Whether it is said to be, or its tolerances leave it no clearance.

    A hole without a tolerance that is modelled no wider than its pin is a thread, or a press fit.
    """
    sizes = [drawing.size_of(feature) for feature in fit.features]
    if fit.play == PRESSED or (sizes[0] is None and fit.first.size <= fit.second.size + NOISE):
        return True
    is_known = all(size is None or size.has_tolerance for size in sizes)
    return is_known and drawing.greatest(drawing.clearance(*fit.features)) <= NOISE


def play_of(drawing: Drawing, fit: Fit) -> Form:
    """To one side. A transition fit's bends at 0, and is replaced by the chord above it."""
    clearance = drawing.clearance(*fit.features)
    if not all(drawing.required_size(each, "").has_tolerance for each in clearance.features):
        return clearance * 0.5
    least, most = drawing.greatest(clearance, -1), drawing.greatest(clearance)
    if least >= 0 or most <= 0:
        return clearance * (0.5 if most > 0 else 0.0)
    widest = clearance.at(drawing.extreme(clearance, 1))
    return (widest - (widest - clearance) * (most / (most - least))) * 0.5
