"""Shafts in bores."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.assembly.model import MOST_SKEW, Faces, Noise

_HALF_ROUND = 2.9  # radians; less than this is a fillet, and holds nothing
_DEEPEST_THREAD = 0.3  # of the radius


class Seat(NamedTuple):
    """A shaft in a bore. `clearance` is on the radius, and negative for a press fit or a thread."""

    hole: int
    shaft: int
    clearance: float
    length: float
    eccentricity: float


def seats_among(faces: Faces, rows: Indices, noise: Noise) -> list[Seat]:
    """Among these cylinders, each shaft that lies in a bore of about its size."""
    found: list[Seat] = []
    for axis, group in by_direction(faces.directions, rows[faces.sweeps[rows] > _HALF_ROUND]):
        holes, shafts = group[faces.radii[group] < 0], group[faces.radii[group] > 0]
        if not (len(holes) and len(shafts)):
            continue
        along = faces.points @ axis
        feet = faces.points - np.outer(along, axis)
        slack = noise.parallel + noise.touching
        reaches = _loosest(faces.radii[shafts]) + slack
        near = cKDTree(feet[holes]).query_ball_point(feet[shafts], reaches)
        shaft = np.repeat(shafts, [len(own) for own in near])
        hole = holes[np.concatenate(near).astype(int)]
        clearance = -faces.radii[hole] - faces.radii[shaft]
        eccentricity = np.linalg.norm(feet[hole] - feet[shaft], axis=1)
        halves = faces.lengths[[hole, shaft]] / 2
        length = (along[[hole, shaft]] + halves).min(axis=0) - (along[[hole, shaft]] - halves).max(
            axis=0
        )
        fits = (
            (faces.parts[hole] != faces.parts[shaft])
            & (length > slack)
            & (eccentricity <= np.abs(clearance) + slack)
            & (clearance <= _loosest(faces.radii[shaft]))
            & (clearance >= -_DEEPEST_THREAD * faces.radii[shaft])
        )
        columns = (
            column[fits].tolist() for column in (hole, shaft, clearance, length, eccentricity)
        )
        found += map(Seat, *columns)
    return found


def by_direction(directions: Floats, rows: Indices) -> Iterator[tuple[Floats, Indices]]:
    """The rows, grouped by their direction whichever way it points."""
    while len(rows):
        axis = directions[rows[0]]
        alike = np.abs(directions[rows] @ axis) > np.cos(MOST_SKEW)
        yield axis, rows[alike]
        rows = rows[~alike]


def _loosest(radii: Floats) -> Floats:
    return np.maximum(0.5, radii / 4)
