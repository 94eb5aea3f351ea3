"""The clearance hole of a metric bolt, by ISO 273."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.core.fits.fit import Fit, Suggestions, with_room_temperature
from DimChainWB.core.fits.joint import HOLE, SHAFT, Joint
from DimChainWB.core.fits.pool import require_kept
from DimChainWB.core.notation import SAME_SIZE
from DimChainWB.i18n import tr, tr_later

_SERIES = {
    "medium": ("H13", tr_later("Medium series, the usual one")),
    "fine": ("H12", tr_later("Fine series")),
    "coarse": ("H14", tr_later("Coarse series")),
}
_SHANK = "h13"
_THINNEST_CORE = 0.75  # of the thread; a bolt may be modelled at its minor diameter


@dataclass(frozen=True)
class BoltHole:
    """`thread` is 8 for M8. By default it comes from the modelled bolt and hole."""

    thread: float | None = None

    def __post_init__(self) -> None:
        if self.thread is not None and finite(self.thread, tr("thread")) not in _table():
            raise DimChainError(
                tr(
                    "ISO 273 has no hole for M{thread:g} here. Use one of: {choices}.",
                    thread=self.thread,
                    choices=", ".join(f"{thread:g}" for thread in _table()),
                )
            )


def holes(joint: Joint, wanted: BoltHole) -> Suggestions:
    thread = wanted.thread or _thread_of(joint)
    bolt = joint.kept(SHAFT)
    if bolt is None or abs(bolt.nominal - thread) > SAME_SIZE:
        bolt = joint.size(SHAFT, _SHANK, nominal=thread)
    fits, refusals = [], []
    for series, (grade, use) in _SERIES.items():
        hole = joint.size(HOLE, grade, nominal=_table()[thread][series])
        fit = Fit(f"{hole.nominal:g} {grade}", hole, bolt, tr(use))
        try:
            require_kept(joint, fit, [HOLE])
            fits.append(fit)
        except DimChainError as error:
            refusals.append(error)
    if not fits:
        raise refusals[0]
    fits.sort(key=lambda fit: abs(fit.hole.nominal - joint.hole) > SAME_SIZE)
    notes = [tr("The bolt is taken as M{thread:g}.", thread=thread)]
    if joint.hole < thread - SAME_SIZE:
        notes.append(tr("The modelled hole is narrower than that. If it is tapped, leave it."))
    return Suggestions(
        tuple(fits),
        tr("The clearance holes of ISO 273."),
        tuple(notes),
        with_room_temperature(joint.temperatures),
    )


def _thread_of(joint: Joint) -> float:
    table = _table()
    threads = [t for t in table if _THINNEST_CORE * t <= joint.shaft <= t + SAME_SIZE]
    if not threads:
        raise DimChainError(
            tr("No metric thread from M1 to M64 suits Ø{size:g} mm. Give it.", size=joint.shaft)
        )
    if joint.shaft >= threads[0] - SAME_SIZE:
        return threads[0]
    # The core of M6 would pass for a slim M5, so the hole decides.
    return min(threads, key=lambda t: min(abs(table[t][each] - joint.hole) for each in _SERIES))


def thread_for_hole(diameter: float) -> float:
    """The bolt whose clearance hole is nearest to this one; the medium series decides a tie."""
    table = _table()
    options = [(thread, row[series]) for series in _SERIES for thread, row in table.items()]
    return min(options, key=lambda option: round(abs(option[1] - diameter), 4))[0]


@cache
def _table() -> dict[float, dict[str, float]]:
    with Path(__file__).with_name("clearance_holes.csv").open(encoding="ascii", newline="") as file:
        rows = [{key: float(cell) for key, cell in row.items()} for row in csv.DictReader(file)]
    return {row["thread_mm"]: row for row in rows}
