"""A cut that alone makes a drawing size is written as the drawing writes it: 45 k6."""

from __future__ import annotations

import contextlib
import math
from dataclasses import replace

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.process.endings import MICROMETRE, Endings, is_whole
from DimChainWB.core.process.equations import Equation, Unknown
from DimChainWB.core.standards import iso286

_Zone = tuple[float, float]  # the upper and the lower deviation


def as_drawn(cut: Unknown, equation: Equation, nominal: float, is_round: bool) -> Unknown:
    """The cut at the drawing's `nominal`, with the tolerance that its grade has there.

    A cut that is finer than the drawing keeps its own tolerance, inside the drawing's zone.
    """
    (ratio,) = equation.ratios.values()
    width, allowed = cut.zone(nominal)[1], equation.high - equation.low
    if width > allowed + NOISE >= cut.zone(equation.low)[1]:
        return cut  # only a nominal in the step below can hold
    if width < allowed - 2 * MICROMETRE and cut.zone(round(nominal, 3))[1] == width:
        nominal = round(nominal, 3)
    drawn = round(equation.high - nominal, 10) + 0.0, round(equation.low - nominal, 10) + 0.0
    is_external = cut.side * ratio < 0
    classes = _classes(nominal, is_external, is_round)
    letter = next((letter for letter, _, zone in classes if _same(zone, drawn)), None)
    upper, lower = zone = _zone_within(drawn, width, classes, letter, is_external)
    fits = [
        (own != letter, f"{own}{iso286.grade_name(grade)}")
        for own, grade, other in classes
        if _same(other, zone) and (own == letter or own in ("h", "H", "js", "JS"))
    ]
    fit = min(fits, key=lambda pair: pair[0])[1] if fits else None
    return replace(cut, upper=upper, lower=lower, nominal=math.copysign(nominal, ratio), fit=fit)


def _classes(nominal: float, is_external: bool, is_round: bool) -> list[tuple[str, int, _Zone]]:
    """The likeliest letters first, for classes can share a zone, as h9 and N9 do."""
    own = iso286.SHAFT_LETTERS if is_external else iso286.HOLE_LETTERS
    plain = ("h", "js", "H") if is_external else ("H", "JS", "h")
    letters = (*plain[:2], *own, plain[2]) if is_round else (plain[0], "js", plain[2], *own)
    order = {letter: place for place, letter in enumerate(dict.fromkeys(letters))}
    with contextlib.suppress(DimChainError):  # ISO 286 ends at 3150 mm
        defined = iso286.defined_classes(nominal, tuple(order), (1, 18))
        listed = [(letter, grade, (upper, lower)) for letter, grade, upper, lower in defined]
        return sorted(listed, key=lambda each: order[each[0]])
    return []


def _zone_within(
    drawn: _Zone,
    width: float,
    classes: list[tuple[str, int, _Zone]],
    letter: str | None,
    is_external: bool,
) -> _Zone:
    """The drawing's own zone; else its letter in a finer grade, into the material, or centred."""
    high, low = drawn
    if abs(high - low - width) <= NOISE:
        return drawn
    finer = [zone for own, _, zone in classes if own == letter]
    into_material = (0.0, -width) if is_external else (width, 0.0)
    symmetric = [(width / 2, -width / 2)] if abs(high + low) <= NOISE else []
    for upper, lower in (*finer, *symmetric, into_material):
        inside = low - NOISE <= lower and upper <= high + NOISE
        if inside and abs(upper - lower - width) <= NOISE and is_whole(upper):
            return round(upper, 10), round(lower, 10)
    upper = Endings(0.1).roundest(low + width, high, (high + low + width) / 2)
    return round(upper, 10) + 0.0, round(upper - width, 10) + 0.0


def _same(one: _Zone, other: _Zone) -> bool:
    return abs(one[0] - other[0]) <= NOISE and abs(one[1] - other[1]) <= NOISE
