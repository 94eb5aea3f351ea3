"""A process plan, as the engineer states it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from numbers import Integral
from typing import Any

from DimChainWB.core.errors import DimChainError, about, finite, one_of, require_name
from DimChainWB.core.link import Link
from DimChainWB.core.process.endings import Endings
from DimChainWB.i18n import tr

# The way out of the material, along the axis or the radius.
OUTWARDS = {"left": -1, "right": 1, "inward": -1, "outward": 1}
MOST_CUTS = 2000


@dataclass(frozen=True)
class Surface:
    """A face at its finished `position`, looking "left" or "right" along the axis.

    A cylinder looks "outward" or, if it is a bore, "inward"; its position is its diameter.
    """

    name: str
    position: float
    faces: str

    def __post_init__(self) -> None:
        require_name(self.name)
        with about(self.name):
            object.__setattr__(self, "position", finite(self.position, tr("position")))
            one_of(self.faces, OUTWARDS, tr("side"))
            if self.is_round and self.position <= 0:
                raise DimChainError(tr("A diameter must be above 0."))

    @property
    def is_round(self) -> bool:
        return self.faces in ("inward", "outward")


@dataclass(frozen=True)
class Size:
    """The deviations of the distance between two faces, or with `second` None of a diameter."""

    first: str
    second: str | None = None
    upper: float = 0.0
    lower: float = 0.0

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
    """

    surface: str
    datum: str | None = None
    grade: int | None = None
    min_stock: float = 0.0
    _: KW_ONLY
    tolerance: float | None = None
    setup_error: float = 0.0
    operation: str = ""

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
class Plan:
    """The finished `surfaces` and their `drawing` sizes, the `blank`'s sizes, and the `cuts`.

    Cuts come in machining order. A surface that no blank size names first appears in a cut.
    `method` is "worst_case" or "statistical". Nominals are rounded to `endings` where slack
    allows: a step in mm, or the allowed fractions of a millimetre, such as (0, 0.2, 0.5, 0.8).
    """

    surfaces: Sequence[Surface]
    drawing: Sequence[Size]
    blank: Sequence[Size]
    cuts: Sequence[Cut]
    method: str = "worst_case"
    endings: float | Sequence[float] = 0.1

    def __post_init__(self) -> None:
        for field, kind in (
            ("surfaces", Surface),
            ("drawing", Size),
            ("blank", Size),
            ("cuts", Cut),
        ):
            object.__setattr__(self, field, _all_of(getattr(self, field), kind))
        one_of(self.method, ("worst_case", "statistical"), tr("method"))
        Endings.of(self.endings)
        if isinstance(self.endings, Iterable):
            object.__setattr__(self, "endings", tuple(self.endings))
        if max(len(self.cuts), len(self.surfaces)) > MOST_CUTS:
            raise DimChainError(tr("A plan takes at most {most} cuts.", most=MOST_CUTS))

    def cut_name(self, index: int) -> str:
        return tr("cut {number} ({surface})", number=index + 1, surface=self.cuts[index].surface)


def _all_of(items: Any, kind: type) -> tuple[Any, ...]:
    listed = tuple(items) if isinstance(items, Iterable) else (items,)
    if not all(isinstance(item, kind) for item in listed):
        raise DimChainError(tr("Give a list of {kind}.", kind=kind.__name__))
    return listed
