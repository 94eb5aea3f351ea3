"""Recognising a rolling bearing among loose solids: rings with balls or rollers between them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.assembly.model import MOST_SKEW, Faces
from DimChainWB.groups import connected_groups

_FEWEST_BALLS, _FEWEST_ROLLERS = 3, 6
_THICKEST_RING = 3.5  # in radii of a rolling element; a thicker one is a shaft or a housing
_WIDEST_RING = 4.0  # in lengths of a rolling element


class Roller(NamedTuple):
    """A ball has no `axis`."""

    centre: Floats
    radius: float
    length: float
    axis: Floats | None = None


class Bearing(NamedTuple):
    parts: list[int]  # the outer ring first
    bore: float
    width: float


def find_bearings(faces: Faces, balls: Mapping[int, Roller]) -> list[Bearing]:
    rollers = {**_cylindrical(faces), **balls}
    if len(rollers) < _FEWEST_BALLS:
        return []
    rows = np.flatnonzero(
        (faces.radii != 0) & (faces.sweeps > 2.9) & ~np.isin(faces.parts, list(rollers))
    )
    races: dict[tuple[int, int], list[int]] = defaultdict(list)
    for part, roller in rollers.items():
        for rings in _rings_around(roller, faces, rows):
            races[rings].append(part)
    wanted = {
        rings: members
        for rings, members in races.items()
        if len(members) >= (_FEWEST_BALLS if members[0] in balls else _FEWEST_ROLLERS)
    }
    ties = [(*rings, *members) for rings, members in wanted.items()]
    groups = connected_groups(dict.fromkeys(part for tie in ties for part in tie), ties)
    return [
        _bearing(faces, [p for p in g if p not in rollers], [p for p in g if p in rollers])
        for g in groups
    ]


def _cylindrical(faces: Faces) -> dict[int, Roller]:
    """Parts that are one plain cylinder."""
    rows = np.flatnonzero(faces.radii != 0)
    radii: dict[int, set[float]] = defaultdict(set)
    for part, radius in zip(
        faces.parts[rows].tolist(), faces.radii[rows].round(3).tolist(), strict=True
    ):
        radii[part].add(radius)
    return {
        int(faces.parts[row]): Roller(
            faces.points[row], faces.radii[row], faces.lengths[row], faces.directions[row]
        )
        for row in rows[(faces.radii[rows] > 0) & (faces.sweeps[rows] > 6)]
        if len(radii[faces.parts[row]]) == 1
    }


def _rings_around(roller: Roller, faces: Faces, rows: np.ndarray) -> Iterator[tuple[int, int]]:
    """Pairs of an outer and an inner ring whose facing cylinders flank it."""
    offsets, axes = roller.centre - faces.points[rows], faces.directions[rows]
    along = np.einsum("ij,ij->i", offsets, axes)
    pitch = np.linalg.norm(offsets - axes * along[:, None], axis=1)
    near = np.abs(along) <= faces.lengths[rows] / 2 + 0.55 * roller.length
    room = np.sign(faces.radii[rows]) * (pitch - np.abs(faces.radii[rows])) / roller.radius
    near &= (room > 0.05) & (room < 1.05) & (pitch > 1.5 * roller.radius)
    if roller.axis is not None:
        near &= np.abs(axes @ roller.axis) > np.cos(MOST_SKEW)
    rings = [n for n in np.flatnonzero(near) if _is_ring(faces, rows[n], pitch[n], roller)]
    yield from {
        (int(faces.parts[rows[outer]]), int(faces.parts[rows[inner]]))
        for outer in rings
        for inner in rings
        if faces.radii[rows[outer]] < 0 < faces.radii[rows[inner]]
        and abs(pitch[outer] - pitch[inner]) < 0.02
        and faces.parts[rows[outer]] != faces.parts[rows[inner]]
    }


def _is_ring(faces: Faces, race: int, pitch: float, roller: Roller) -> bool:
    own = faces.parts == faces.parts[race]
    radii = np.abs(faces.radii[own & (faces.radii != 0)])
    has_both_sides = (faces.radii[own] < 0).any() and (faces.radii[own] > 0).any()
    is_thin = np.abs(radii - pitch).max() <= _THICKEST_RING * roller.radius
    width = np.ptp(faces.points[own] @ faces.directions[race])
    return bool(has_both_sides and is_thin and width <= _WIDEST_RING * roller.length)


def _bearing(faces: Faces, rings: Sequence[int], rollers: Sequence[int]) -> Bearing:
    """With whatever else lies wholly between the rings, such as a cage and seals."""
    own = np.flatnonzero(np.isin(faces.parts, rings))
    outside = own[faces.radii[own].argmax()]
    axis, outer = faces.directions[outside], int(faces.parts[outside])
    bore = -faces.radii[own][faces.radii[own] < 0].max()
    offsets = faces.points - faces.points[outside]
    along = offsets @ axis
    reach = np.linalg.norm(offsets - np.outer(along, axis), axis=1) + np.abs(faces.radii)
    within = (along >= along[own].min() - 1e-3) & (along <= along[own].max() + 1e-3)
    within &= (reach < faces.radii[outside] - 1e-3) & ((faces.radii == 0) | (reach > bore + 1e-3))
    inside = set(faces.parts[within & (faces.radii != 0)].tolist()) - set(
        faces.parts[~within].tolist()
    )
    others = sorted({*rings, *rollers, *inside} - {outer})
    return Bearing([outer, *others], round(2 * float(bore), 4), round(float(np.ptp(along[own])), 4))
