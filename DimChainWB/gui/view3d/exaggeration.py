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

_MOST_FILLED = 2  # more would hide each other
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
    """`parts` move against the `base`, which is the largest; those that tilt most come first."""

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
    parts.sort(key=lambda part: -float(np.linalg.norm(part.turn)))
    if not parts or most < 1:
        return Exaggeration(base, parts, 1.0)
    decade = 10.0 ** math.floor(math.log10(most))
    return Exaggeration(base, parts, max(n * decade for n in (1, 2, 5) if n * decade <= most))


def worst_case_nodes(picture: Exaggeration, point: Sequence[float], words: str) -> list[Any]:
    """The first parts are filled and named, the rest outlined. `words` stand at the `point`."""
    nodes, names = [], []
    for number, (part, colour) in enumerate(zip(picture.parts, itertools.cycle(_COLOURS))):
        nodes.append(_edges(part, picture.factor, colour, 2 if number < _MOST_FILLED else 1))
        if number < _MOST_FILLED:
            nodes.append(_faces(part, picture.factor, colour))
            names.append(_name(part, picture.factor, colour, above=not number))
    at = FreeCAD.Vector(*point)
    dot = coloured(CLOSING, 9, [at], coin.SoPointSet())
    return [*nodes, dot, *names, tag_at(words, at, CLOSING)]


def _moved(part: MovedPart, factor: float, points: Sequence[Any]) -> Any:
    own = np.array([tuple(point) for point in points]).reshape(-1, 3)
    return (own + factor * part.displacement(own)).tolist()


def _faces(part: MovedPart, factor: float, colour: str) -> Any:
    points, triangles = part.solid.copy().tessellate(part.solid.BoundBox.DiagonalLength / 200)
    faces = coin.SoIndexedFaceSet()
    faces.coordIndex.setValues([index for corners in triangles for index in (*corners, -1)])
    return coloured(colour, 1, _moved(part, factor, points), faces, transparency=0.8)


def _edges(part: MovedPart, factor: float, colour: str, width: float) -> Any:
    edges = [edge.discretize(24) for edge in part.solid.Edges if not edge.Degenerated]
    lines = coin.SoLineSet()
    lines.numVertices.setValues(0, len(edges), [len(edge) for edge in edges])
    points = _moved(part, factor, [point for edge in edges for point in edge])
    return coloured(colour, width, points, lines)


def _name(part: MovedPart, factor: float, colour: str, *, above: bool) -> Any:
    """Off the middle, which parts on one axis share."""
    box, tilt = part.solid.BoundBox, math.degrees(np.linalg.norm(part.turn))
    aside = FreeCAD.Vector(0, 0, box.ZLength / (3 if above else -3))
    (place,) = _moved(part, factor, [box.Center + aside])
    text = tr("{part} tilts {angle:.2g}°") if tilt > 1e-5 else tr("{part} shifts")
    return tag_at(text.format(part=part.name, angle=tilt), FreeCAD.Vector(*place), colour)


def _corners(solid: Shape) -> Floats:
    return np.array([tuple(solid.BoundBox.getPoint(corner)) for corner in range(8)])
