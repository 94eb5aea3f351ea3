"""A press fit that carries a load without slipping and without yielding."""

from __future__ import annotations

import math
from dataclasses import KW_ONLY, dataclass, replace

from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.core.fits.fit import (
    MOST_CANDIDATES,
    Fit,
    Pressing,
    Suggestions,
    excess,
    rounded_down,
    with_room_temperature,
)
from DimChainWB.core.fits.joint import HOLE, SHAFT, Joint
from DimChainWB.core.fits.lame import Rings
from DimChainWB.core.fits.limits import nearest_misses
from DimChainWB.core.fits.pool import grade_of, pairs
from DimChainWB.core.fits.preferred import preferred_names
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE
from DimChainWB.i18n import tr

_JOINING_CLEARANCE = 0.001  # of the diameter, so that the warm hub does not catch halfway
_FEWEST_SHOWN = 3
_USUAL_GRADES = ((7, 6), (8, 7), (8, 8), (7, 7), (6, 5), (6, 6))  # of bore and shaft, in order


@dataclass(frozen=True)
class PressLoad:
    """A `torque` in N·m and an axial `force` in N, carried together by friction alone.

    roughness: the Rz of shaft and hub, in µm.
    safety: the factor on the load, against slipping. The yield strengths count in full.
    """

    torque: float = 0.0
    force: float = 0.0
    _: KW_ONLY
    friction: float = 0.12
    roughness: tuple[float, float] = (4.0, 6.0)
    safety: float = 1.5

    def __post_init__(self) -> None:
        if not any([finite(self.torque, tr("torque")), finite(self.force, tr("force"))]):
            raise DimChainError(tr("Give the torque or the axial force that it must carry."))
        if finite(self.safety, tr("safety factor")) < 1:
            raise DimChainError(tr("The safety factor must be 1 or more."))


def carrying(joint: Joint, load: PressLoad, basis: str) -> Suggestions:
    rings = Rings(joint, load.friction, load.roughness)
    resultant = math.hypot(load.force, 2000 * load.torque / rings.diameter)
    needed = load.safety * resultant / rings.force_per_pressure
    weaker, bearable = min(rings.yield_pressures().items(), key=lambda item: item[1])
    yields = tr("The hub can yield.") if weaker == HOLE else tr("The shaft can yield.")
    if needed > bearable:
        raise DimChainError(
            tr(
                "The load needs a pressure of {needed:.1f} MPa, but {part} yields at "
                "{bearable:.1f} MPa. Lengthen the seat, or take a stronger or thicker part.",
                needed=needed,
                bearable=bearable,
                part=tr("the hub") if weaker == HOLE else tr("the shaft"),
            )
        )
    required = (
        -rounded_down(rings.interference(bearable)),
        rounded_down(-rings.interference(needed)),
    )
    temperatures, preferred = with_room_temperature(joint.temperatures), preferred_names(basis)
    pool = pairs(joint, basis, preferred)

    def rank(fit: Fit) -> tuple[bool, int, float]:
        grades = grade_of(fit.hole), grade_of(fit.shaft)
        places = (
            place
            for place, usual in enumerate(_USUAL_GRADES)
            if all(
                joint.fixed(side) or own == wanted
                for side, own, wanted in zip((HOLE, SHAFT), grades, usual, strict=True)
            )
        )
        return fit.name not in preferred, next(places, len(_USUAL_GRADES)), -fit.clearance()[0]

    def judged(fit: Fit) -> Fit:
        tight, loose = excess(fit, required, temperatures)
        problems = [yields] * bool(tight) + [tr("It can slip.")] * bool(loose)
        pressing = _pressing(joint, rings, fit, temperatures)
        use = tr(
            "Safety against slipping {slip:.2f}, against yielding {strength:.2f}",
            slip=pressing.loosest.force / resultant,
            strength=bearable / pressing.tightest.pressure
            if pressing.tightest.pressure
            else math.inf,
        )
        return replace(fit, use=use, problem=" ".join(problems), pressing=pressing)

    holding = sorted((f for f in pool if not any(excess(f, required, temperatures))), key=rank)
    found = holding[:MOST_CANDIDATES] or nearest_misses(pool, required, temperatures)
    if holding:  # a designer will ask why it is not one of the usual fits
        usual = [fit for fit in pool if fit.name in preferred and fit not in holding]
        found += nearest_misses(usual, required, temperatures)[: max(_FEWEST_SHOWN - len(found), 0)]
    candidates = tuple(map(judged, found))
    return Suggestions(
        candidates,
        tr(
            "Lamé's elastic rings, yielding by Tresca, and smoothing as in DIN 7190-1. "
            "Fatigue and centrifugal force are not counted."
        ),
        _notes(joint, load, required),
        temperatures,
        required,
        limits_are_given=True,
    )


def _pressing(joint: Joint, rings: Rings, fit: Fit, temperatures: tuple[float, ...]) -> Pressing:
    tightest, loosest = (rings.grip(-clearance) for clearance in fit.clearance(*temperatures))
    interference, expansion = -fit.clearance()[0], joint.material(HOLE).expansion
    strain = interference / rings.diameter + _JOINING_CLEARANCE
    heat = REFERENCE_TEMPERATURE + max(strain, 0) / expansion if expansion > 0 else None
    return Pressing(loosest, tightest, rings.grip(interference).force, heat)


def _notes(joint: Joint, load: PressLoad, required: tuple[float, float]) -> tuple[str, ...]:
    return (
        tr(
            "{torque:g} N·m and {force:g} N, times {safety:g}, need an interference of "
            "{least:.1f} µm; yielding begins at {most:.1f} µm.",
            torque=load.torque,
            force=load.force,
            safety=load.safety,
            least=-1000 * required[1],
            most=-1000 * required[0],
        ),
        tr(
            "That is for a seat {length:g} mm long, a hub of Ø{outside:g} mm, a shaft bore of "
            "{bore:g} mm, friction {friction:g}, Rz {rz[0]:g} and {rz[1]:g} µm, and yield "
            "strengths of {shaft:g} MPa (shaft) and {hub:g} MPa (hub).",
            length=joint.length,
            outside=joint.hub_outside,
            bore=joint.shaft_bore,
            friction=load.friction,
            rz=load.roughness,
            shaft=joint.material(SHAFT).yield_strength,
            hub=joint.material(HOLE).yield_strength,
        ),
    )
