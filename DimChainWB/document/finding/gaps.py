"""The clearances and fits of an assembly, as picks."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from DimChainWB.core.assembly.clearances import FIT, find_clearances
from DimChainWB.core.assembly.model import Noise
from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.core.solving.clock import Clock
from DimChainWB.document import Document, Pick
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.measuring.occurrences import top_level_objects
from DimChainWB.document.measuring.picks import instance_at
from DimChainWB.document.measuring.spans import tidy
from DimChainWB.i18n import tr

_READING = 0.7  # the share of the work that reading the shapes takes


@dataclass(frozen=True)
class Gap:
    """A clearance between two faces, or a shaft in a bore.

    kind: "gap" or "fit".
    size: as modelled; for a fit on the diameter, and negative if the parts overlap.
    count: how many are alike. `picks` are the faces of the first, for `make_chain`.
    parts: the names of its two parts; for a fit, the shaft's first.
    diameter: of a fit's shaft.
    """

    kind: str
    size: float
    count: int
    parts: tuple[str, str]
    picks: tuple[Pick, Pick] = field(repr=False)
    diameter: float | None = None


class FitPicks(tuple[Pick, Pick]):
    """A shaft and its bore, whose chain is their clearance even if they are off centre."""


class _Cancelled(Exception):
    pass


def find_gaps(
    doc: Document,
    among: Sequence[Pick] | None,
    sizes: tuple[float, float],
    noise: Noise,
    progress: Callable[[float], None] | None,
    cancel: Callable[[], bool] | None,
) -> list[Gap]:
    if not 0 <= finite(sizes[0], tr("size")) <= finite(sizes[1], tr("size")):
        raise DimChainError(tr("Give the smallest and the largest size, from 0 upwards."))
    clock = Clock(math.inf, cancel, progress)

    def reading(share: float) -> None:
        clock.report(_READING * share)
        if clock.expired():
            raise _Cancelled

    # A part that is linked into an assembly is its library copy, wherever it happens to lie.
    links = (link for link in doc.findObjects("App::Link") if link.getParentGeoFeatureGroup())
    library = {link.getLinkedObject(True) for link in links}
    roots = [obj for obj in top_level_objects(doc) if obj not in library]
    roots += [instance_at(pick)[0].root for pick in among or ()]
    try:
        placed = PlacedAssembly(doc, dict.fromkeys(roots), progress=reading)
    except _Cancelled:
        return []
    assembly, found = placed.assembly, []
    parts = None if among is None else frozenset[int]().union(*map(placed.parts_at, among))
    if not assembly.parts or parts == frozenset():
        return []
    for first, *alike in find_clearances(assembly, parts, sizes, noise, clock.part(_READING, 1)):
        one, other = (assembly.parts[assembly.faces.parts[face]].name for face in first.faces)
        picks = placed.pick(first.faces[0]), placed.pick(first.faces[1])
        picks = FitPicks(picks) if first.kind == FIT else picks
        diameter = tidy(first.extent) if first.kind == "fit" else None
        found.append(
            Gap(first.kind, tidy(first.size), 1 + len(alike), (one, other), picks, diameter)
        )
    clock.report(1.0)
    return found
