"""A candidate fit, and the answer that holds several."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from DimChainWB.core.analysis.linear import growth
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.fits.lame import Grip
from DimChainWB.core.link import Link
from DimChainWB.core.notation import format_deviations
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE
from DimChainWB.i18n import tr

MOST_CANDIDATES = 6


@dataclass(frozen=True)
class Pressing:
    """A press fit at its `loosest` and `tightest`, over all its temperatures.

    force: to press the tightest together at 20 °C, in N.
    shrink_temperature: of the hub, for it to slip over a shaft at 20 °C; None if it does not grow.
    """

    loosest: Grip
    tightest: Grip
    force: float
    shrink_temperature: float | None


@dataclass(frozen=True)
class Fit:
    """A hole and a shaft with their tolerances.

    use: what it is for, in a few words.
    problem: why it does not serve the purpose; empty if it does.
    """

    name: str
    hole: Link
    shaft: Link
    use: str = ""
    problem: str = ""
    pressing: Pressing | None = None

    @property
    def ok(self) -> bool:
        return not self.problem

    def clearance(self, *temperatures: float) -> tuple[float, float]:
        """The least and the greatest, at 20 °C or over the given temperatures."""
        hole, shaft = self.hole, self.shaft
        gaps = [
            hole.nominal - shaft.nominal + growth(hole, temperature) - growth(shaft, temperature)
            for temperature in temperatures or (REFERENCE_TEMPERATURE,)
        ]
        return (
            round(min(gaps) + hole.zone[1] - shaft.zone[0], 12) + 0.0,
            round(max(gaps) + hole.zone[0] - shaft.zone[1], 12) + 0.0,
        )


@dataclass(frozen=True)
class Suggestions:
    """The `candidates`, the recommended one first.

    source: where they come from. `notes` say what else was assumed or found.
    temperatures: at which they were judged; empty for 20 °C alone.
    required: the least and greatest clearance that the purpose allows, where it says.
    limits_are_given: those are the whole requirement, rather than the fit's own limits.
    """

    candidates: tuple[Fit, ...]
    source: str
    notes: tuple[str, ...] = ()
    temperatures: tuple[float, ...] = ()
    required: tuple[float | None, float | None] = (None, None)
    limits_are_given: bool = False

    def chosen(self, name: str | None = None) -> Fit:
        """The candidate of this name, or else the first, provided that it serves."""
        first = self.candidates[0]
        if name is None and not first.ok:
            raise DimChainError(
                tr(
                    "No fit serves. The nearest is {fit}. {problem}",
                    fit=first.name,
                    problem=first.problem,
                )
            )
        for fit in self.candidates:
            if name in (None, fit.name):
                return fit
        raise DimChainError(
            tr(
                "{name} is not a candidate. Use one of: {choices}.",
                name=repr(name),
                choices=", ".join(fit.name for fit in self.candidates),
            )
        )

    def limits(self, fit: Fit) -> tuple[float | None, float | None]:
        """For a chain with this fit: one that breaks `required` makes the chain fail."""
        if self.limits_are_given:
            return self.required
        least, greatest = fit.clearance(*self.temperatures)
        low, high = self.required
        least, greatest = rounded_down(least), -rounded_down(-greatest) + 0.0
        if low is not None and least < low:
            return low, greatest if greatest >= low else None
        if high is not None and greatest > high:
            return least if least <= high else None, high
        return least, greatest


def paired(hole: Link, shaft: Link, use: str = "") -> Fit:
    return Fit("/".join(map(class_name, (hole, shaft))), hole, shaft, use)


def rounded_down(limit: float) -> float:
    """To 0.1 µm."""
    return math.floor(round(limit * 1e4, 6)) / 1e4


def class_name(size: Link) -> str:
    return size.fit or f"({format_deviations(*size.zone)})"


def excess(
    fit: Fit, required: tuple[float | None, float | None], temperatures: Sequence[float]
) -> tuple[float, float]:
    """By how much it can be too tight, and too loose."""
    (least, greatest), (low, high) = fit.clearance(*temperatures), required
    tight, loose = 0.0 if low is None else low - least, 0.0 if high is None else greatest - high
    return tight * (tight > NOISE), loose * (loose > NOISE)


def with_room_temperature(temperatures: Sequence[float]) -> tuple[float, ...]:
    """Parts are assembled at 20 °C, whatever they work at."""
    return tuple(sorted({*temperatures, REFERENCE_TEMPERATURE})) if temperatures else ()
