"""The seat of a rolling bearing, on a shaft or in a housing."""

from __future__ import annotations

import csv
import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cache
from pathlib import Path

from DimChainWB.core.errors import DimChainError, one_of
from DimChainWB.core.fits.fit import Fit, Suggestions, with_room_temperature
from DimChainWB.core.fits.joint import HOLE, SHAFT, Joint, is_round_size
from DimChainWB.core.fits.pool import require_kept
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso492
from DimChainWB.core.standards.designations import standard_spelling
from DimChainWB.core.standards.steps import up_to
from DimChainWB.i18n import tr

SEATS = ("shaft", "housing")
TURNING = ("inner", "outer", "indeterminate")
LOADS = ("light", "normal", "heavy")
ROLLING_ELEMENTS = ("ball", "roller")


@dataclass(frozen=True)
class BearingSeat:
    """The `seat` of a radial bearing: "shaft" or "housing".

    turning: the ring that turns relative to the load: "inner", "outer" or "indeterminate".
    load: "light", "normal" or "heavy", which includes shocks.
    bearing: "ball" or "roller".
    catalogue: the seat's class from the maker's catalogue, which overrules the table.
    """

    seat: str
    turning: str = "inner"
    load: str = "normal"
    _: KW_ONLY
    bearing: str = "ball"
    catalogue: str | None = None

    def __post_init__(self) -> None:
        one_of(self.seat, SEATS, tr("seat"))
        one_of(self.turning, TURNING, tr("turning ring"))
        one_of(self.load, LOADS, tr("load"))
        one_of(self.bearing, ROLLING_ELEMENTS, tr("bearing"))
        if self.catalogue is not None:
            initial = standard_spelling(self.catalogue)[0]
            if not (initial.islower() if self.seat == "shaft" else initial.isupper()):
                raise DimChainError(
                    tr("Write a shaft's class like k5, and a housing's in capitals, like H7.")
                )

    @property
    def ring_side(self) -> str:
        return HOLE if self.seat == "shaft" else SHAFT


def ring(joint: Joint, side: str, nominal: float) -> Link:
    """The bearing's own diameter: its bore if it is the joint's hole."""
    zone = iso492.diameter_limits(nominal, outside=side == SHAFT)
    return joint.size(side, zone=zone, nominal=nominal)


def seats(joint: Joint, wanted: BearingSeat) -> Suggestions:
    own_side = SHAFT if wanted.ring_side == HOLE else HOLE
    if joint.nominal is None and is_round_size(modelled := joint.modelled(wanted.ring_side)):
        joint = replace(joint, nominal=modelled)
    bearing = ring(joint, wanted.ring_side, joint.nominal_of(wanted.ring_side))
    classes = (
        {wanted.catalogue: tr("From the maker's catalogue")}
        if wanted.catalogue
        else _tabulated(wanted, bearing.nominal)
    )
    fits, refusals = [], []
    for name, use in classes.items():
        seat = joint.size(own_side, name)
        hole, shaft = (bearing, seat) if own_side == SHAFT else (seat, bearing)
        fit = Fit(str(seat.fit), hole, shaft, use)
        try:
            require_kept(joint, fit, [own_side])
            fits.append(fit)
        except DimChainError as error:
            refusals.append(error)
    if not fits:
        raise refusals[0]
    return Suggestions(
        tuple(fits),
        tr("The seat's class is as typed.")
        if wanted.catalogue
        else tr(
            "Customary seats for solid steel shafts and for housings, from makers' tables. "
            "The catalogue of your bearing's maker overrules them."
        ),
        (
            tr("The ring has the deviations of ISO 492, Normal class; not for tapered rollers."),
            *_creeping(fits[0], wanted, joint.temperatures),
        ),
        with_room_temperature(joint.temperatures),
    )


def _load_on_ring(wanted: BearingSeat) -> str:
    own_ring = "inner" if wanted.seat == "shaft" else "outer"
    conditions = {own_ring: "rotating", "indeterminate": "indeterminate"}
    return conditions.get(wanted.turning, "stationary")


def _creeping(fit: Fit, wanted: BearingSeat, temperatures: Sequence[float]) -> Iterator[str]:
    """The tables do not reckon with a seat that grows away from its ring, as light alloy does."""
    if not temperatures or _load_on_ring(wanted) == "stationary":
        return
    worst = max(temperatures, key=fit.clearance)
    if sum(fit.clearance(worst)) > max(sum(fit.clearance()), 0.0):
        yield tr(
            "At {t:g} °C the seat is looser, and most rings have play, so they can creep. "
            "Ask the bearing's maker for a tighter class.",
            t=worst,
        )


def _tabulated(wanted: BearingSeat, diameter: float) -> dict[str, str]:
    on_ring = _load_on_ring(wanted)
    uses = {
        "rotating": tr("The ring turns under the load, so it must not creep"),
        "indeterminate": tr("The load changes direction"),
        "stationary": tr("The ring stands still under the load"),
        "slides": tr("The ring stands still, and must slide along"),
    }
    found = {
        row["class"]: uses["slides" if row["slides"] else on_ring]
        for row in _rows()
        if row["seat"] == wanted.seat
        and on_ring in row["load_on_ring"].split()
        and wanted.load in row["load"].split()
        and wanted.bearing in row["bearing"].split()
        and not up_to(diameter, float(row["over_mm"] or 0))
        and up_to(diameter, float(row["to_mm"] or math.inf))
    }
    if not found:
        raise DimChainError(
            tr(
                "The table of bearing seats has no row for this load at Ø{diameter:g} mm. "
                "Give the class from the catalogue of the bearing's maker.",
                diameter=diameter,
            )
        )
    return found


@cache
def _rows() -> list[dict[str, str]]:
    with Path(__file__).with_name("bearing_seats.csv").open(encoding="ascii", newline="") as file:
        return list(csv.DictReader(file))
