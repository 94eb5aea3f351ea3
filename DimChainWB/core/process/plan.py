"""A process plan, as the engineer states it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from numbers import Integral
from typing import Any, ClassVar, TypeAlias

from DimChainWB.core.errors import DimChainError, about, finite, one_of, require_name
from DimChainWB.core.link import Link
from DimChainWB.core.process.endings import Endings
from DimChainWB.i18n import tr

# The way out of the material, along the axis or the radius.
OUTWARDS = {"left": -1, "right": 1, "inward": -1, "outward": 1}
KEYWAY = "keyway"
MOST_CUTS = 2000


@dataclass(frozen=True)
class Surface:
    """A face at its finished `position`, looking "left" or "right" along the axis.

    A cylinder looks "outward" or, if it is a bore, "inward"; its position is its diameter.
    The floor of a keyway or a flat is a "keyway" in a `cylinder`; its position is its depth.
    """

    name: str
    position: float
    faces: str
    cylinder: str | None = None

    def __post_init__(self) -> None:
        require_name(self.name)
        with about(self.name):
            object.__setattr__(self, "position", finite(self.position, tr("position")))
            one_of(self.faces, (*OUTWARDS, KEYWAY), tr("side"))
            if self.is_round and self.position <= 0:
                raise DimChainError(tr("A diameter must be above 0."))
            if self.is_keyway != (self.cylinder is not None):
                raise DimChainError(tr("A keyway, and only a keyway, names its cylinder."))
            if self.cylinder is not None:
                require_name(self.cylinder)
                if self.position <= 0:
                    raise DimChainError(tr("A keyway's depth must be above 0."))

    @property
    def is_face(self) -> bool:
        return self.faces in ("left", "right")

    @property
    def is_keyway(self) -> bool:
        return self.faces == KEYWAY

    @property
    def is_round(self) -> bool:
        return self.faces in ("inward", "outward")


@dataclass(frozen=True)
class Size:
    """The deviations of the distance between two faces, or with `second` None of a diameter.

    Between a keyway and a cylinder it runs to the cylinder's far side, or `as_depth` to the near.
    """

    first: str
    second: str | None = None
    upper: float = 0.0
    lower: float = 0.0
    as_depth: bool = False

    def __post_init__(self) -> None:
        require_name(self.first)
        if self.second is not None:
            require_name(self.second)
        upper, lower = Link(self.name, 0, upper=self.upper, lower=self.lower).zone
        object.__setattr__(self, "upper", upper)
        object.__setattr__(self, "lower", lower)

    @property
    def name(self) -> str:
        return f"Ø{self.first}" if self.second is None else f"{self.first}–{self.second}"


@dataclass(frozen=True)
class Cut:
    """One cut of `surface`, measured from the face `datum`; a diameter has no datum.

    Its tolerance is that of `grade` at the cut's own nominal, or is given as `tolerance`.
    `min_stock` is the least it must remove, per side; it does not apply where the cut first
    makes the surface. `setup_error` widens a length's zone; for a diameter it is the eccentricity.
    A keyway's datum is a cylinder as it then is: its far side, or `as_depth` its near side.
    """

    surface: str
    datum: str | None = None
    grade: int | None = None
    min_stock: float = 0.0
    _: KW_ONLY
    tolerance: float | None = None
    setup_error: float = 0.0
    operation: str = ""
    as_depth: bool = False

    def __post_init__(self) -> None:
        require_name(self.surface)
        if self.datum is not None:
            require_name(self.datum)
        with about(tr("The cut of {surface}", surface=self.surface)):
            if self.tolerance is None and not (
                isinstance(self.grade, Integral) and 1 <= int(self.grade) <= 18
            ):
                raise DimChainError(tr("Give its grade, from 1 to 18, or its tolerance."))
            if not isinstance(self.operation, str):
                raise DimChainError(tr("Give the operation's name as text."))
            for field, what in (
                ("min_stock", tr("stock")),
                ("setup_error", tr("set-up error")),
                ("tolerance", tr("tolerance")),
            ):
                if field != "tolerance" or self.tolerance is not None:
                    if (value := finite(getattr(self, field), what)) < 0:
                        raise DimChainError(tr("The {what} cannot be negative.", what=what))
                    object.__setattr__(self, field, value)


@dataclass(frozen=True)
class Layer:
    """A step that gives `surface` a layer, from `least` to `most` thick on each side."""

    surface: str
    least: float
    most: float
    _: KW_ONLY
    operation: str = ""

    datum: ClassVar[None] = None

    def __post_init__(self) -> None:
        require_name(self.surface)
        with about(tr("The layer on {surface}", surface=self.surface)):
            for field in ("least", "most"):
                object.__setattr__(self, field, finite(getattr(self, field), tr("thickness")))
            if not 0 < self.least <= self.most:
                raise DimChainError(tr("Give its least and then its most thickness, both above 0."))
            if not isinstance(self.operation, str):
                raise DimChainError(tr("Give the operation's name as text."))


@dataclass(frozen=True)
class Plating(Layer):
    """A coat from `least` to `most` thick. The drawing's sizes hold over it."""


@dataclass(frozen=True)
class Hardening(Layer):
    """Carburising or nitriding, whose case must be `least` to `most` deep on the finished part.

    The plan finds the depth to harden to, with the `tolerance` given or else all that is left.
    """

    _: KW_ONLY
    tolerance: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        with about(tr("The layer on {surface}", surface=self.surface)):
            if self.tolerance is not None:
                object.__setattr__(self, "tolerance", finite(self.tolerance, tr("tolerance")))
            if self.least == self.most or (self.tolerance is not None and self.tolerance <= 0):
                raise DimChainError(tr("A case depth needs a tolerance above 0."))


Step: TypeAlias = Cut | Plating | Hardening


@dataclass(frozen=True)
class Plan:
    """The finished `surfaces` and their `drawing` sizes, the `blank`'s sizes, and the `cuts`.

    Cuts come in machining order, with any `Plating` and `Hardening` in its place among them.
    A surface that no blank size names first appears in a cut.
    `method` is "worst_case" or "statistical". Nominals are rounded to `endings` where slack
    allows: a step in mm, or the allowed fractions of a millimetre, such as (0, 0.2, 0.5, 0.8).
    """

    surfaces: Sequence[Surface]
    drawing: Sequence[Size]
    blank: Sequence[Size]
    cuts: Sequence[Step]
    method: str = "worst_case"
    endings: float | Sequence[float] = 0.1

    def __post_init__(self) -> None:
        for field, kinds in (
            ("surfaces", (Surface,)),
            ("drawing", (Size,)),
            ("blank", (Size,)),
            ("cuts", (Cut, Plating, Hardening)),
        ):
            object.__setattr__(self, field, _all_of(getattr(self, field), kinds))
        one_of(self.method, ("worst_case", "statistical"), tr("method"))
        Endings.of(self.endings)
        if isinstance(self.endings, Iterable):
            object.__setattr__(self, "endings", tuple(self.endings))
        if max(len(self.cuts), len(self.surfaces)) > MOST_CUTS:
            raise DimChainError(tr("A plan takes at most {most} cuts.", most=MOST_CUTS))

    @property
    def ends(self) -> list[tuple[str, str | None]]:
        """The surfaces that each of the blank's sizes joins, and then each step."""
        blank = [(size.first, size.second) for size in self.blank]
        return blank + [(cut.surface, cut.datum) for cut in self.cuts]

    def cut_name(self, index: int) -> str:
        step = self.cuts[index]
        if isinstance(step, Plating):
            return tr("plating {number} ({surface})", number=index + 1, surface=step.surface)
        if isinstance(step, Hardening):
            return tr("hardening {number} ({surface})", number=index + 1, surface=step.surface)
        return tr("cut {number} ({surface})", number=index + 1, surface=step.surface)


def finished_size(surfaces: Mapping[str, Surface], size: Size) -> float:
    """The nominal of a size on the finished part."""
    first = surfaces[size.first]
    if size.second is None:
        return first.position
    return abs(finished_offset(surfaces, first, surfaces[size.second], size.as_depth))


def finished_offset(
    surfaces: Mapping[str, Surface], surface: Surface, datum: Surface, as_depth: bool
) -> float:
    """From `datum` to `surface`: to the right, or for a keyway away from the axis."""

    def place(end: Surface) -> float:
        if end.cylinder is not None:
            cylinder = surfaces[end.cylinder]
            return cylinder.position / 2 - OUTWARDS[cylinder.faces] * end.position
        return end.position * ((0.5 if as_depth else -0.5) if end.is_round else 1)

    return round(place(surface) - place(datum), 10)


def _all_of(items: Any, kinds: tuple[type, ...]) -> tuple[Any, ...]:
    listed = tuple(items) if isinstance(items, Iterable) else (items,)
    if not all(isinstance(item, kinds) for item in listed):
        raise DimChainError(tr("Give a list of {kind}.", kind=kinds[0].__name__))
    return listed
