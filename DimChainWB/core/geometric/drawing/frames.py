"""Datums, feature control frames, and the sizes that go with them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, NamedTuple

from DimChainWB.core.cost.curves import CostCurve
from DimChainWB.core.errors import DimChainError, about, finite, one_of, require_name
from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

CENTRING = ("concentricity", "coaxiality")
PROFILES = ("surface_profile", "line_profile")
ORIENTATIONS = ("parallelism", "perpendicularity", "angularity")
RUNOUTS = ("circular_runout", "total_runout")
FORMS = ("flatness", "straightness", "roundness", "cylindricity")
KINDS = ("position", *CENTRING, "symmetry", *PROFILES, *ORIENTATIONS, *RUNOUTS, *FORMS)
MODIFIERS = ("M", "L")
PREFERRED_VALUES = tuple(
    value
    for decade in (0.001, 0.01, 0.1, 1)
    for step in (1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8)
    if 0.002 <= (value := round(step * decade, 4)) <= 2
)
_LETTER = r"[^\W\d_]{1,3}[0-9]{0,2}"
_MODIFIER = re.compile(r"\(([ML])\)|([ⓂⓁ])")


def kind_names() -> dict[str, str]:
    return {
        "position": tr("Position"),
        "concentricity": tr("Concentricity"),
        "coaxiality": tr("Coaxiality"),
        "symmetry": tr("Symmetry"),
        "surface_profile": tr("Profile of a surface"),
        "line_profile": tr("Profile of a line"),
        "parallelism": tr("Parallelism"),
        "perpendicularity": tr("Perpendicularity"),
        "angularity": tr("Angularity"),
        "circular_runout": tr("Circular run-out"),
        "total_runout": tr("Total run-out"),
        "flatness": tr("Flatness"),
        "straightness": tr("Straightness"),
        "roundness": tr("Roundness"),
        "cylindricity": tr("Cylindricity"),
    }


class Reference(NamedTuple):
    """One datum compartment of a frame. A common datum has several letters."""

    letters: tuple[str, ...]
    modifier: str | None = None

    @classmethod
    def read(cls, text: Any) -> Reference:
        """
        >>> Reference.read("a-b (M)")
        Reference(letters=('A', 'B'), modifier='M')
        """
        plain = re.sub(r"\s", "", text).upper().replace("–", "-") if isinstance(text, str) else ""
        modifiers = {a or "ML"["ⓂⓁ".index(b)] for a, b in _MODIFIER.findall(plain)}
        letters = tuple(_MODIFIER.sub("", plain).split("-"))
        if len(modifiers) > 1 or not all(re.fullmatch(_LETTER, letter) for letter in letters):
            raise DimChainError(
                tr("{text} is not a datum. Write it like A, B(M) or A-B.", text=repr(text))
            )
        return cls(letters, next(iter(modifiers), None))

    def __str__(self) -> str:
        return "-".join(self.letters) + (f"({self.modifier})" if self.modifier else "")


@dataclass(frozen=True)
class Datum:
    """A letter for one feature of a part, or for several taken together."""

    letter: str
    features: Sequence[Feature]

    def __post_init__(self) -> None:
        object.__setattr__(self, "letter", checked_letter(self.letter))
        with about(self.letter):
            object.__setattr__(self, "features", _of_one_part(self.features))

    @property
    def part(self) -> str:
        return self.features[0].part


class FrameValue(Link):
    """A frame's value as a link, ± half of it, so that it is allocated with the sizes."""

    series = PREFERRED_VALUES


@dataclass(frozen=True)
class Frame:
    """A geometric tolerance of one feature, or of a pattern. Copies of a part share its `name`.

    value: the zone's width in mm; for an axis, its diameter.
    datums: in order of precedence, such as ("A", "B(M)") or ("A-B",).
    modifier: "M" or "L" adds a bonus as the feature's size leaves that material limit.
    projected: the zone stands this far out of a hole, on the side of its primary datum plane, or
        else at the second end of its axis.
    fixed: `allocate` keeps its value.
    """

    name: str
    kind: str
    value: float
    features: Sequence[Feature]
    datums: Sequence[str] = ()
    _: KW_ONLY
    modifier: str | None = None
    projected: float | None = None
    fixed: bool = False

    def __post_init__(self) -> None:
        require_name(self.name)
        with about(self.name):
            one_of(self.kind, KINDS, tr("kind of frame"))
            if self.modifier is not None:
                one_of(self.modifier, MODIFIERS, tr("modifier"))
            if (value := finite(self.value, tr("tolerance"))) < 0:
                raise DimChainError(tr("The tolerance cannot be negative."))
            projected = self.projected
            if projected is not None and (projected := finite(projected, tr("length"))) <= 0:
                raise DimChainError(tr("A projected zone needs a length above 0."))
            normalised = {
                "value": value,
                "projected": projected,
                "features": _of_one_part(self.features),
                "datums": checked_datums(self.datums),
            }
        for name, each in normalised.items():
            object.__setattr__(self, name, each)

    @property
    def part(self) -> str:
        return self.features[0].part

    @cached_property
    def references(self) -> tuple[Reference, ...]:
        return tuple(map(Reference.read, self.datums))

    @property
    def system(self) -> tuple[str, ...]:
        """Equal for frames whose features are gauged together, and so shift together."""
        is_shared = self.datums and self.kind in ("position", *PROFILES)
        return (self.part, *self.datums) if is_shared else (self.part, "", self.name)

    @cached_property
    def link(self) -> FrameValue:
        """It costs what a size tolerance of that width costs on a feature so large."""
        extent = max(max(2 * feature.reach, feature.size) for feature in self.features)
        unit = iso286.tolerance_unit(min(max(round(extent, 1), 1.0), iso286.LARGEST_SIZE))
        return FrameValue(
            self.name,
            0.0,
            upper=self.value / 2,
            lower=-self.value / 2,
            fixed=self.fixed,
            cost=CostCurve("power", 0, unit, -1),
            tolerances=(PREFERRED_VALUES[0], PREFERRED_VALUES[-1]),
        )

    def locates(self, feature: Feature) -> bool:
        """Whether it bounds where the feature is, and not only how it is turned."""
        return self.kind not in (*FORMS, *ORIENTATIONS) and (
            self.kind not in RUNOUTS or feature.is_round
        )

    def __str__(self) -> str:
        is_round = self.features[0].is_round and self.kind in ("position", *CENTRING, *ORIENTATIONS)
        zone = f"{'Ø' * is_round}{self.value:g}" + (f" ({self.modifier})" if self.modifier else "")
        zone += f" (P) {self.projected:g}" if self.projected else ""
        return " | ".join([kind_names()[self.kind], zone, *self.datums])


@dataclass(frozen=True)
class Size:
    """Says where a `link` is: on one cylinder as its diameter, or between two features of a part.

    One link may serve several, such as the holes of a pattern; each then scatters on its own.
    """

    link: Link
    features: Sequence[Feature]

    def __post_init__(self) -> None:
        if not isinstance(self.link, Link):
            raise DimChainError(tr("A size needs a link."))
        with about(self.link.name):
            features = _of_one_part(self.features)
            if len(features) != 2 and not (len(features) == 1 and features[0].has_size):
                raise DimChainError(tr("A size lies on one cylinder, or between two features."))
        object.__setattr__(self, "features", features)


def checked_letter(letter: Any) -> str:
    if not (isinstance(letter, str) and re.fullmatch(_LETTER, letter.strip())):
        raise DimChainError(
            tr("{text} is not a datum letter. Use a letter such as A.", text=repr(letter))
        )
    return letter.strip().upper()


def checked_datums(datums: Any) -> tuple[str, ...]:
    """A list, or one text such as "A | B(M)"; in the usual spelling."""
    if isinstance(datums, str):
        datums = re.split(r"[\s|,;]+(?![\s(Ⓜ Ⓛ-])(?<!-\s)", datums.strip(" |")) * bool(
            datums.strip()
        )
    listed = datums if isinstance(datums, Iterable) else [datums] * (datums is not None)
    return tuple(str(Reference.read(text)) for text in listed)


def _of_one_part(features: Any) -> tuple[Feature, ...]:
    listed = list(features) if isinstance(features, Iterable) else [features]
    if not listed or not all(isinstance(feature, Feature) for feature in listed):
        raise DimChainError(tr("Give at least one feature."))
    if len({feature.part for feature in listed}) > 1:
        raise DimChainError(tr("Its features are on different parts. Pick those of one."))
    return tuple(dict.fromkeys(listed))
