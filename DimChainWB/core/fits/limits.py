"""The fits whose clearance stays within given limits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.fits.fit import MOST_CANDIDATES, Fit, Suggestions, excess
from DimChainWB.core.fits.joint import HOLE, SHAFT, SIDES, Joint
from DimChainWB.core.fits.pool import grade_of, pairs
from DimChainWB.core.fits.preferred import preferred_names
from DimChainWB.core.requirement import DEFAULTS, REFERENCE_TEMPERATURE, checked_requirement
from DimChainWB.i18n import tr

_MOST_PREFERRED, _MOST_MISSES = 4, 3
_USUAL_GRADE = {HOLE: 7, SHAFT: 6}


@dataclass(frozen=True)
class Clearance:
    """The least and the greatest clearance on the diameter; either may be None."""

    minimum: float | None = None
    maximum: float | None = None

    def __post_init__(self) -> None:
        if self.minimum is None and self.maximum is None:
            raise DimChainError(tr("Give the least clearance, the greatest, or both."))
        checked_requirement(**{**DEFAULTS, **vars(self)})


def within(joint: Joint, wanted: Clearance, basis: str) -> Suggestions:
    """The widest tolerances first. With one limit, that would be absurdly coarse: the nearest."""
    required, temperatures = (wanted.minimum, wanted.maximum), tuple(joint.temperatures)
    preferred = preferred_names(basis)
    pool = pairs(joint, basis, preferred)
    kept = max((grade_of(size) for side in SIDES if (size := joint.fixed(side))), default=0)

    def rank(fit: Fit) -> tuple[float, ...]:
        least, greatest = fit.clearance(*temperatures)
        if wanted.maximum is None:
            return unusualness(fit), round(least, 9), greatest
        if wanted.minimum is None:
            return unusualness(fit), -round(greatest, 9), -least
        off_centre = abs(least + greatest - wanted.minimum - wanted.maximum)
        lopsided = abs(fit.hole.tolerance - fit.shaft.tolerance)
        return -round(greatest - least, 9), round(off_centre, 9), lopsided

    def unusualness(fit: Fit) -> int:
        if fit.name in preferred:
            return 0
        sizes = zip(SIDES, (fit.hole, fit.shaft), strict=True)
        return sum(abs(grade_of(size) - max(_USUAL_GRADE[side], kept)) for side, size in sizes)

    holding = sorted((f for f in pool if not any(excess(f, required, temperatures))), key=rank)
    first = [replace(f, use=tr("A preferred fit")) for f in holding if f.name in preferred]
    found = [*first[:_MOST_PREFERRED], *(f for f in holding if f.name not in preferred)]
    if not found:
        misses = nearest_misses(pool, required, temperatures)
        found = [replace(f, problem=_miss(*excess(f, required, temperatures))) for f in misses]
    return Suggestions(
        tuple(found[:MOST_CANDIDATES]),
        tr("ISO 286 fits that stay within the limits, the preferred ones first."),
        tuple(_notes(required, temperatures)),
        temperatures,
        required,
        limits_are_given=True,
    )


def _notes(
    required: tuple[float | None, float | None], temperatures: Sequence[float]
) -> Iterator[str]:
    if None in required:
        yield tr("With one limit, the fits that come nearest to it are shown. Check the other.")
    if temperatures and not min(temperatures) <= REFERENCE_TEMPERATURE <= max(temperatures):
        yield tr(
            "The limits are not checked at 20 °C, where the parts are assembled. "
            "Add 20 to the temperatures if they must hold there too."
        )


def nearest_misses(
    pool: Sequence[Fit], required: tuple[float | None, float | None], temperatures: Sequence[float]
) -> list[Fit]:
    return sorted(pool, key=lambda fit: sum(excess(fit, required, temperatures)))[:_MOST_MISSES]


def _miss(tight: float, loose: float) -> str:
    texts = tr("It can be {by:g} µm too tight."), tr("It can be {by:g} µm too loose.")
    misses = zip(texts, (tight, loose), strict=True)
    return " ".join(text.format(by=round(1000 * by, 2)) for text, by in misses if by)
