"""A link: one size of a dimensional chain, with its tolerance and what it may become."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from numbers import Integral
from typing import Any, ClassVar

import numpy as np

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.cost.routes import Route
from DimChainWB.core.distributions import DISTRIBUTIONS, Measured, Shape, shape_of
from DimChainWB.core.errors import DimChainError, about, finite, one_of, require_name
from DimChainWB.core.standards import fit_limits, iso286
from DimChainWB.core.standards.designations import in_latin, standard_spelling
from DimChainWB.core.standards.steps import SIZE_NOISE
from DimChainWB.i18n import tr

LETTERS_BY_KIND = {
    "any": iso286.LETTERS,
    "external": iso286.SHAFT_LETTERS,
    "internal": iso286.HOLE_LETTERS,
    "step": ("js",),
}
UNITS = ("mm", "deg")


@dataclass(frozen=True)
class Link:
    """One size, in mm, with signed deviations.

    Give a class (`fit`), both deviations, or neither and let `allocate` choose.

    fixed: bought or settled, so never reallocated.
    kind: "external" takes shaft letters, "internal" hole letters, "step" js, "any" all.
    grades: the finest and the coarsest grade allowed; IT01 is "01" or -1.
    letters: the allowed letters, overriding `kind`.
    same_as: the name of a link that must get the same class.
    compensator: may take non-standard deviations.
    distribution: "normal", "triangular", "uniform", "truncated_normal" or "rayleigh", over the
        zone. `cp` narrows it to T / 6σ; `mean_shift` moves it by that share of half the zone.
    data: measured sizes, which make the distribution "measured". Such a link is not reallocated.
    expansion: the coefficient of thermal expansion, per kelvin, such as 11.5e-6 for steel.
    unit: "deg" for an angle, which has no class.
    tolerances: the narrowest and the widest free tolerance, in place of those of the grades.
    cost: a Route, or a function of the tolerance in mm that is infinite where the size cannot be
        made; by default tolerance unit / tolerance.

    >>> Link("A3", 42, fit="h8").lower
    -0.039
    """

    name: str
    nominal: float
    _: KW_ONLY
    fit: str | None = None
    upper: float | None = None
    lower: float | None = None
    fixed: bool = False
    kind: str = "any"
    grades: tuple[int, int] = (6, 16)
    letters: Sequence[str] | None = None
    same_as: str | None = None
    compensator: bool = False
    distribution: str = "normal"
    cost: Callable[[float], float] | Route | None = None
    cp: float | None = None
    mean_shift: float = 0.0
    data: Sequence[float] | None = field(default=None, repr=False)
    expansion: float = 0.0
    unit: str = "mm"
    tolerances: tuple[float, float] | None = None

    series: ClassVar[tuple[float, ...]] = ()  # the tolerances that stand in for ISO classes

    def __post_init__(self) -> None:
        require_name(self.name)
        with about(self.name):
            one_of(self.unit, UNITS, tr("unit"))
            is_angle = self.unit == "deg"
            if is_angle and self.fit is not None:
                raise DimChainError(tr("An angle has no ISO class. Give its deviations."))
            nominal = (
                finite(self.nominal, tr("angle")) if is_angle else _checked_nominal(self.nominal)
            )
            fit = None if self.fit is None else standard_spelling(self.fit)
            upper, lower = _checked_zone(nominal, fit, self.upper, self.lower)
            one_of(self.kind, LETTERS_BY_KIND, tr("kind"))
            one_of(self.distribution, DISTRIBUTIONS, tr("distribution"))
            if self.same_as is not None:
                require_name(self.same_as)
            if self.same_as == self.name:
                raise DimChainError(tr("It is marked the same as itself. Name another link."))
            if not (self.cost is None or callable(self.cost) or isinstance(self.cost, Route)):
                raise DimChainError(tr("Its cost must be a route, or a function of the tolerance."))
            normalised = {
                "nominal": nominal,
                "fit": fit,
                "upper": upper,
                "lower": lower,
                "grades": checked_grades(self.grades),
                "letters": _checked_letters(self.letters),
                "tolerances": _checked_tolerances(self.tolerances),
                **_checked_process(self.cp, self.mean_shift, self.expansion),
            }
            if self.data is not None or self.distribution == "measured":
                normalised.update(_checked_data(self.data, nominal, upper, lower))
        for name, value in normalised.items():
            object.__setattr__(self, name, value)

    @cached_property
    def shape(self) -> Shape:
        """How made sizes scatter, from the zone's middle in half tolerances."""
        if self.data is None:
            return shape_of(self.distribution, self.cp, self.mean_shift)
        return Measured((np.array(self.data) - self.nominal - self.middle) / (self.tolerance / 2))

    @property
    def takes_classes(self) -> bool:
        return self.unit == "mm" and self.nominal > SIZE_NOISE

    @property
    def has_tolerance(self) -> bool:
        return self.upper is not None

    @property
    def zone(self) -> tuple[float, float]:
        """The upper and lower deviation; an error if the link has none yet."""
        if self.upper is None or self.lower is None:
            raise DimChainError(
                tr(
                    "{name}: It has no tolerance yet. Give it a class or deviations, or allocate.",
                    name=self.name,
                )
            )
        return self.upper, self.lower

    @property
    def tolerance(self) -> float:
        """The width of the zone."""
        upper, lower = self.zone
        return upper - lower

    @property
    def middle(self) -> float:
        """The deviation of the zone's middle."""
        return sum(self.zone) / 2

    @property
    def allowed_letters(self) -> tuple[str, ...]:
        return LETTERS_BY_KIND[self.kind] if self.letters is None else tuple(self.letters)

    @property
    def usual_letter(self) -> str:
        """The letter a designer would choose: into the material, or symmetric."""
        return {"external": "h", "internal": "H"}.get(self.kind, "js")

    @property
    def allowed_grades(self) -> tuple[int, int]:
        """`grades`, narrowed to those of the link's route."""
        if not isinstance(self.cost, Route):
            return self.grades
        finest = max(self.grades[0], self.cost.grades[0])
        return finest, min(self.grades[1], max(finest, self.cost.grades[1]))

    def with_tolerance(
        self, fit: str | None = None, *, upper: float | None = None, lower: float | None = None
    ) -> Link:
        """The same link with another class, other deviations, or no tolerance."""
        return replace(self, fit=fit, upper=upper, lower=lower)


def _checked_nominal(value: Any) -> float:
    nominal = finite(value, tr("nominal size"))
    if nominal < -SIZE_NOISE:
        raise DimChainError(
            tr(
                "The nominal size is {nominal:g}. Give it as a positive number, and the "
                "direction as the ratio.",
                nominal=nominal,
            )
        )
    return max(nominal, 0.0)


def _checked_zone(
    nominal: float, fit: str | None, upper: Any, lower: Any
) -> tuple[float, float] | tuple[None, None]:
    if upper is None and lower is None:
        return (None, None) if fit is None else fit_limits(nominal, fit)
    if upper is None or lower is None:
        raise DimChainError(tr("Only one deviation is given. Give both, even if one is 0."))
    upper, lower = finite(upper, tr("upper deviation")), finite(lower, tr("lower deviation"))
    if upper < lower:
        raise DimChainError(
            tr(
                "The upper deviation {upper:g} is below the lower deviation {lower:g}. Swap them.",
                upper=upper,
                lower=lower,
            )
        )
    if fit is None:
        return upper, lower
    standard = fit_limits(nominal, fit)
    if max(abs(upper - standard[0]), abs(lower - standard[1])) > NOISE:
        raise DimChainError(
            tr(
                "The deviations {upper:g}/{lower:g} are not those of {nominal:g} {fit}. "
                "Give the class or the deviations, not both.",
                upper=upper,
                lower=lower,
                nominal=nominal,
                fit=fit,
            )
        )
    return standard


def checked_grades(grades: Any) -> tuple[int, int]:
    pair = [-1 if g == "01" else g for g in grades] if isinstance(grades, tuple | list) else []
    if len(pair) != 2 or not all(isinstance(g, Integral) and g in iso286.GRADES for g in pair):
        raise DimChainError(
            tr(
                "The grades are {grades}. Give the finest and the coarsest between IT01 and "
                "IT18, such as (6, 16).",
                grades=repr(grades),
            )
        )
    finest, coarsest = map(int, pair)
    if finest > coarsest:
        raise DimChainError(
            tr(
                "No grade is allowed: the finest, IT{finest}, is coarser than IT{coarsest}. "
                "Swap them.",
                finest=iso286.grade_name(finest),
                coarsest=iso286.grade_name(coarsest),
            )
        )
    return finest, coarsest


def _checked_letters(letters: Any) -> tuple[str, ...] | None:
    if letters is None:
        return None
    if isinstance(letters, str):
        letters = letters.replace(",", " ").split()
    listed = list(letters) if isinstance(letters, Iterable) else [letters]
    if not listed:
        raise DimChainError(tr("No letter is allowed. List at least one, such as h."))
    listed = [in_latin(letter) if isinstance(letter, str) else letter for letter in listed]
    for letter in listed:
        iso286.require_letter(letter)
    return tuple(letter for letter in iso286.LETTERS if letter in listed)


def _checked_tolerances(tolerances: Any) -> tuple[float, float] | None:
    if tolerances is None:
        return None
    pair = (
        [finite(end, tr("tolerance")) for end in tolerances]
        if isinstance(tolerances, Iterable)
        else []
    )
    if len(pair) != 2 or not 0 < pair[0] <= pair[1]:
        raise DimChainError(tr("Give the narrowest and the widest tolerance, both above 0."))
    return pair[0], pair[1]


def _checked_process(cp: Any, mean_shift: Any, expansion: Any) -> dict[str, Any]:
    if cp is not None and not 0.05 <= (cp := finite(cp, "Cp")) <= 100:
        raise DimChainError(tr("Cp must lie between 0.05 and 100."))
    if abs(mean_shift := finite(mean_shift, tr("mean shift"))) > 1:
        raise DimChainError(
            tr("Give the mean shift as a share of half the tolerance, from -1 to 1.")
        )
    if abs(expansion := finite(expansion, tr("expansion coefficient"))) > 0.01:
        raise DimChainError(tr("Give the expansion coefficient per kelvin, such as 11.5e-6."))
    return {"cp": cp, "mean_shift": mean_shift, "expansion": expansion}


def _checked_data(
    data: Any, nominal: float, upper: float | None, lower: float | None
) -> dict[str, Any]:
    """Without a tolerance of its own, the link's zone is that of its data."""
    sizes = (
        tuple(finite(x, tr("measured size")) for x in data) if isinstance(data, Iterable) else ()
    )
    if len(set(sizes)) < 2:
        raise DimChainError(tr("A measured distribution needs at least two different sizes."))
    if upper is None or lower is None:
        upper, lower = round(max(sizes) - nominal, 12), round(min(sizes) - nominal, 12)
        allowance = max(abs(nominal) / 2, 3 * (upper - lower))
        off = abs(upper + lower) / 2 > allowance
    else:
        off = upper == lower or abs(sum(sizes) / len(sizes) - nominal - (upper + lower) / 2) > 3 * (
            upper - lower
        )
    if off:
        raise DimChainError(
            tr(
                "The measured sizes lie far from its zone. "
                "Give whole sizes of this link, not deviations."
            )
        )
    return {"data": sizes, "distribution": "measured", "upper": upper, "lower": lower}
