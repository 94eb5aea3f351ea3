"""Coin nodes for figures that lie in the plane of a cut, from arrays of their x and y."""

from __future__ import annotations

from typing import Any

import numpy as np
from pivy import coin

from DimChainWB.core.arrays import Floats
from DimChainWB.document.sections.planes import CutPlane
from DimChainWB.document.storage.theme import Colour


def setting(kind: Any, **fields: Any) -> Any:
    """A node of this kind with these values."""
    node = kind()
    for name, value in fields.items():
        node.getField(name).setValue(value)
    return node


def group(*children: Any, kind: Any = coin.SoSeparator) -> Any:
    node = kind()
    for child in children:
        node.addChild(child)
    return node


def flat_group(plane: CutPlane, *figures: Any, pickable: bool = True) -> Any:
    """Figures put into the plane, unlit."""
    place = coin.SoTransform()
    place.translation.setValue(*plane.point_at(0, 0))
    place.rotation.setValue(*plane.rotation.Q)
    style = coin.SoPickStyle.SHAPE if pickable else coin.SoPickStyle.UNPICKABLE
    unlit = setting(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR)
    return group(place, unlit, setting(coin.SoPickStyle, style=style), *figures)


def polygons(corners: Floats, colour: Colour, opacity: float = 1.0) -> Any:
    """Convex ones, by polygon, corner and coordinate."""
    return _figures(coin.SoFaceSet(), corners, colour, opacity)


def lines(points: Floats, colour: Colour, width: float) -> Any:
    """By line, point and coordinate."""
    style = setting(coin.SoDrawStyle, lineWidth=width)
    return group(style, _figures(coin.SoLineSet(), points, colour, 1.0))


def joined_lines(points: Floats, colour: Colour, width: float) -> Any:
    """Lines that meet end to end. Those shorter than a pixel would leave holes but for the dots."""
    style = setting(coin.SoDrawStyle, lineWidth=width, pointSize=width)
    strokes, dots = _figures(coin.SoLineSet(), points, colour, 1.0), coin.SoPointSet()
    dots.vertexProperty.setValue(strokes.vertexProperty.getValue())
    return group(style, strokes, dots)


def _figures(shape: Any, points: Floats, colour: Colour, opacity: float) -> Any:
    count, each, _ = points.shape
    if not count:
        return coin.SoGroup()
    in_space = np.zeros((count * each, 3))
    in_space[:, :2] = points.reshape(-1, 2)
    vertices = coin.SoVertexProperty()
    vertices.vertex.setValues(0, len(in_space), in_space.tolist())
    packed = bytes(round(255 * share) for share in (*colour, opacity))
    vertices.orderedRGBA.setValue(int.from_bytes(packed, "big"))
    shape.vertexProperty.setValue(vertices)
    shape.numVertices.setValues(0, count, [each] * count)
    return shape
