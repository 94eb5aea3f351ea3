"""The parts of a worst case, drawn over the model with their motions magnified."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import FreeCAD
import numpy as np
from pivy import coin

from DimChainWB.core.arrays import Floats
from DimChainWB.document import Shape
from DimChainWB.gui.view3d.overlay import CLOSING, coloured, tag_at
from DimChainWB.i18n import tr

_STILL = 1e-6  # mm
_FURTHEST, _STEEPEST = 0.08, 0.2  # as drawn: of the assembly's size, and in radians
_COLOURS = ("#ff7043", "#26c6da", "#9ccc65", "#ce93d8", "#ffca28")


class MovedPart(NamedTuple):
    """Its point r has moved by shift + turn × r."""

    name: str
    solid: Shape
    shift: Floats
    turn: Floats

    def displacement(self, points: Floats) -> Floats:
        return self.shift + np.cross(self.turn, points)


class Exaggeration(NamedTuple):
    """`parts` are those that move against the `base`, which is the largest."""

    base: str
    parts: list[MovedPart]
    factor: float


def exaggerated(
    solids: Mapping[str, Shape], motions: Mapping[str, tuple[Sequence[float], Sequence[float]]]
) -> Exaggeration:
    """The factor is a round one, at which the largest motion is plain to see."""
    corners = {name: _corners(solids[name]) for name in motions if name in solids}
    base = max(corners, key=lambda name: np.ptp(corners[name], axis=0).prod(), default="")
    parts, most = [], math.inf
    for name, own in corners.items():
        part = MovedPart(name, solids[name], *(np.array(motions[name]) - np.array(motions[base])))
        if (travel := np.linalg.norm(part.displacement(own), axis=1).max()) > _STILL:
            size = np.linalg.norm(np.ptp(np.vstack(list(corners.values())), axis=0))
            tilt = max(float(np.linalg.norm(part.turn)), 1e-12)
            most = min(most, _FURTHEST * size / travel, _STEEPEST / tilt)
            parts.append(part)
    if not parts or most < 1:
        return Exaggeration(base, parts, 1.0)
    decade = 10.0 ** math.floor(math.log10(most))
    return Exaggeration(base, parts, max(n * decade for n in (1, 2, 5) if n * decade <= most))


def worst_case_nodes(picture: Exaggeration, point: Sequence[float], words: str) -> list[Any]:
    """`words` stand at the `point` of the gap."""
    nodes, names = [], []
    for part, colour in zip(picture.parts, itertools.cycle(_COLOURS)):
        nodes += _part_nodes(part, picture.factor, colour)
        middle = np.array(part.solid.BoundBox.Center)
        middle += picture.factor * part.displacement(middle)
        tilt, name = math.degrees(np.linalg.norm(part.turn)), part.name
        if tilt > 1e-5:
            name = tr("{part} tilts {angle:.2g}°", part=name, angle=tilt)
        names.append(tag_at(name, FreeCAD.Vector(*middle), colour))
    at = FreeCAD.Vector(*point)
    return [
        *nodes,
        coloured(CLOSING, 9, [at], coin.SoPointSet()),
        *names,
        tag_at(words, at, CLOSING),
    ]


def _part_nodes(part: MovedPart, factor: float, colour: str) -> list[Any]:
    def moved(points: Sequence[Any]) -> Any:
        own = np.array([tuple(point) for point in points]).reshape(-1, 3)
        return (own + factor * part.displacement(own)).tolist()

    deflection = part.solid.BoundBox.DiagonalLength / 500
    points, triangles = part.solid.copy().tessellate(deflection)
    faces, lines = coin.SoIndexedFaceSet(), coin.SoLineSet()
    faces.coordIndex.setValues([index for corners in triangles for index in (*corners, -1)])
    edges = [edge.discretize(24) for edge in part.solid.Edges if not edge.Degenerated]
    lines.numVertices.setValues(0, len(edges), [len(edge) for edge in edges])
    return [
        coloured(colour, 1, moved(points), faces, transparency=0.8),
        coloured(colour, 2, moved([point for edge in edges for point in edge]), lines),
    ]


def _corners(solid: Shape) -> Floats:
    return np.array([tuple(solid.BoundBox.getPoint(corner)) for corner in range(8)])
