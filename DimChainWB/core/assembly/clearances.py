"""Every clearance and every fit of an assembly, the likeliest to matter first."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.assembly.model import FASTENER, Assembly, Noise
from DimChainWB.core.assembly.seats import by_direction, seats_among
from DimChainWB.core.assembly.sight import Sight
from DimChainWB.core.solving.clock import Clock

GAP, FIT = "gap", "fit"
_RUNNING = 1.0  # mm; a wider gap is more often room than a requirement


@dataclass(frozen=True)
class Clearance:
    """Between two `faces`; for a fit the shaft comes first, and the size is on the diameter."""

    kind: str
    size: float
    faces: tuple[int, int]
    extent: float
    is_tightest: bool = True  # of those between its two parts, that way


def find_clearances(
    assembly: Assembly,
    parts: Collection[int] | None,
    sizes: tuple[float, float],
    noise: Noise,
    clock: Clock,
) -> list[list[Clearance]]:
    """Groups of alike ones. With `parts`: those between them, or all around a single one.

    After Cancel it gives what was found so far.
    """
    faces, least, most = assembly.faces, *sizes
    hidden = np.array([part.hidden for part in assembly.parts])
    shown = ~hidden
    shown[_merely_hidden(assembly, noise)] = True
    chosen = shown.copy() if parts is None else np.isin(np.arange(len(shown)), list(parts))
    shown |= chosen

    def is_wanted(clearance: Clearance) -> bool:
        owners = faces.parts[list(clearance.faces)]
        is_chosen = chosen[owners].all() if chosen.sum() > 1 else chosen[owners].any()
        takes_part = shown[owners].all() and not (hidden[owners].all() and parts is None)
        return bool(is_chosen and takes_part and least - 1e-6 <= abs(clearance.size) <= most + 1e-6)

    found = list(_fits(assembly, shown, noise))
    planes = np.flatnonzero((faces.radii == 0) & shown[faces.parts])
    done = 0
    for way, rows in by_direction(faces.directions, planes):
        normal = way * np.sign(max(way, key=abs))  # so that the lower part is named first
        ups = rows[faces.directions[rows] @ normal > 0]
        if len(ups) < len(rows) and len(set(faces.parts[rows].tolist())) > 1:
            sight, owners = Sight(assembly, normal, noise), np.unique(faces.parts[ups]).tolist()
            for number, part in enumerate(owners):
                if clock.expired():
                    break
                found += _gaps(sight, part, shown, most)
                clock.report((done + len(rows) * number / len(owners)) / len(planes))
        done += len(rows)

    groups: dict[Hashable, list[Clearance]] = defaultdict(list)
    for clearance in sorted(filter(is_wanted, found), key=lambda each: _rank(assembly, each)):
        owners = faces.parts[list(clearance.faces)].tolist()
        likes = frozenset(assembly.parts[part].like or part for part in owners)
        groups[clearance.kind, round(clearance.size, 3), round(clearance.extent, 1), likes].append(
            clearance
        )
    return list(groups.values())


def _merely_hidden(assembly: Assembly, noise: Noise) -> list[int]:
    """Hidden parts that are no earlier version of a visible one."""
    faces, found = assembly.faces, []
    hidden = np.array([part.hidden for part in assembly.parts])
    planes = np.flatnonzero((faces.radii == 0) & hidden[faces.parts])
    by_size = planes[np.argsort(-np.ptp(faces.corners[planes], axis=1).sum(axis=1))]
    largest = by_size[np.unique(faces.parts[by_size], return_index=True)[1]]
    for normal, rows in by_direction(faces.directions, largest):
        sight = Sight(assembly, normal, noise)
        found += [part for part in faces.parts[rows].tolist() if not sight.clashes(part)]
    return found


def _gaps(sight: Sight, part: int, shown: np.ndarray, most: float) -> Iterator[Clearance]:
    """One for each pair of levels that see each other, with nothing in between."""
    faces, levels, nearest = sight.assembly.faces, set(), dict[int, float]()
    facings = sight.facings(part, 1)
    touching = sight.noise.touching + 1e-7
    columns = (column[facings.distances <= most + 1e-6].tolist() for column in facings)
    pairs = [
        row
        for row in zip(*columns, strict=True)
        if not (faces.radii[row[0]] or faces.radii[row[1]])
    ]
    parted = {faces.parts[down] for _, down, distance, _ in pairs if distance > touching}
    for up, down, distance, extent in pairs:
        other, level = int(faces.parts[down]), (sight.spot(up).level, sight.spot(down).level)
        if other not in parted or not shown[other] or level in levels:
            continue
        points = sight.meeting_points(up, down, distance)
        if len(points):
            nearest.setdefault(other, distance)
        span = sight.positions[up] + touching, sight.positions[down] - touching
        in_sight = (
            not any(
                shown[faces.parts[face]]
                for face in sight.planes_over(point, span[0] - 2 * touching, span[1])
                if face != up and sight.facing[face] < 0
            )
            for point in points
        )
        if distance > touching and any(in_sight):
            levels.add(level)
            yield Clearance(
                GAP, distance, (up, down), extent, distance <= nearest[other] + touching
            )


def _fits(assembly: Assembly, shown: np.ndarray, noise: Noise) -> Iterator[Clearance]:
    """A bore that is split into halves, or that a groove interrupts, is one fit."""
    faces, seen = assembly.faces, set()
    rows = np.flatnonzero((faces.radii != 0) & shown[faces.parts])
    for seat in sorted(seats_among(faces, rows, noise), key=lambda seat: -seat.length):
        axis, point = faces.directions[seat.shaft], faces.points[seat.shaft]
        foot = (point - axis * (point @ axis)).round(2).tolist()
        pair = [seat.shaft, seat.hole]
        place = *faces.parts[pair].tolist(), *faces.radii[pair].round(4).tolist(), *foot
        if place not in seen:
            seen.add(place)
            yield Clearance(
                FIT, 2 * seat.clearance, (seat.shaft, seat.hole), 2 * faces.radii[seat.shaft]
            )


def _rank(assembly: Assembly, clearance: Clearance) -> tuple[int, float, float]:
    """Close gaps that stop a movement, fits, the rest, and last fasteners and hidden parts."""
    owners = assembly.faces.parts[list(clearance.faces)]
    if any(p.hidden or p.bought == FASTENER for p in map(assembly.parts.__getitem__, owners)):
        tier = 4
    elif clearance.kind == FIT:
        tier = 1 if clearance.size < _RUNNING else 3
    else:
        tier = 3 if not clearance.is_tightest else 0 if clearance.size <= _RUNNING + 1e-6 else 2
    return tier, round(abs(clearance.size), 3), -clearance.extent
