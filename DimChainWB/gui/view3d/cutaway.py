"""A cut as Coin nodes: hatched caps, the loop's parts behind them, and the rest of the model faded.

The model's own nodes are left alone. The nodes here go ahead of them, and clip and recolour them.
"""

from __future__ import annotations

import colorsys
import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from pivy import coin

from DimChainWB.core.arrays import Floats
from DimChainWB.document import Document
from DimChainWB.document.sections.cutting import Cut
from DimChainWB.document.sections.hatching import hatch_lines, patterns_of
from DimChainWB.document.sections.solids import Solid
from DimChainWB.document.storage.registry import DIMENSION, SYMBOL, objects_of
from DimChainWB.document.storage.theme import BLACK, WHITE, Colour, is_light, mixed
from DimChainWB.gui.view3d.flat_nodes import (
    flat_group,
    group,
    joined_lines,
    lines,
    polygons,
    setting,
)
from DimChainWB.gui.view3d.gap_mark import gap_mark

_INK: Colour = (0.07, 0.08, 0.11)
# For parts that have no colour of their own, as most have not.
_TINTS: list[Colour] = [
    (0.45, 0.64, 0.86),
    (0.88, 0.72, 0.38),
    (0.48, 0.74, 0.55),
    (0.70, 0.58, 0.82),
    (0.86, 0.58, 0.46),
    (0.42, 0.74, 0.76),
]
_GREY = 0.12  # the saturation below which a colour tells nothing
_CLIP_DEPTH = 2e-4  # of the cut's size: behind the caps, so that nothing flickers through them


class Cutaway:
    """`root` goes into the scene. Of all in it, only `caps` can be clicked."""

    def __init__(self, doc: Document, cut: Cut, paper: Colour) -> None:
        self._cut, self._paper = cut, paper
        self._faded = paper if is_light(paper) else mixed(paper, WHITE, 0.1)
        self._colours = _colours_of(cut.loop_solids)
        # All this lies in one plane, so each figure is painted over the last, whatever its depth.
        in_turn = setting(coin.SoDepthBuffer, function=coin.SoDepthBuffer.ALWAYS)
        self.caps = flat_group(cut.plane, in_turn, *self._cap_nodes())
        mark = flat_group(cut.plane, in_turn, *gap_mark(cut, paper), pickable=False)
        # Annotations would be cut away or faded, so each is drawn ahead of that as well.
        marks = objects_of(doc, DIMENSION) + objects_of(doc, SYMBOL)
        marks += doc.findObjects("App::AnnotationLabel")
        labels = [each.ViewObject.RootNode for each in marks]
        self.root = group(
            self.caps,
            mark,
            group(setting(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE), *labels),
            self._clipping(),
            self._loop_parts(),
            *self._fading(),
            kind=coin.SoGroup,
        )

    def _cap_nodes(self) -> Iterator[Any]:
        cut = self._cut
        contrast = BLACK if is_light(self._paper) else WHITE
        faded = mixed(self._paper, WHITE, 0.2), mixed(self._paper, contrast, 0.36)
        for cap, pattern in zip(cut.caps, patterns_of(cut), strict=True):
            colour = self._colours.get(cap.solid)
            fill, hatch = (mixed(colour, WHITE, 0.5), mixed(colour, _INK, 0.6)) if colour else faded
            yield polygons(cap.outline.trapezoids, fill)
            yield lines(hatch_lines(cap.outline, pattern, cut.size), hatch, 1)
        for in_loop, colour, width in (
            (False, mixed(self._paper, contrast, 0.5), 1),
            (True, _INK, 2),
        ):
            if outlines := [cap.outline.lines for cap in cut.caps if cap.solid.in_loop == in_loop]:
                yield joined_lines(np.concatenate(outlines), colour, width)

    def _clipping(self) -> Any:
        plane = self._cut.plane
        behind = plane.point_at(0, 0, -_CLIP_DEPTH * self._cut.size)
        kept = coin.SbPlane(coin.SbVec3f(*-plane.normal), coin.SbVec3f(*behind))
        clipping = coin.SoClipPlane()
        clipping.plane.setValue(kept)
        return clipping

    def _loop_parts(self) -> Any:
        """Drawn again, over their faded selves, and also where they are hidden."""
        return group(
            setting(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
            setting(coin.SoPolygonOffset, factor=1, units=1),
            # A known order with an unknown shape type lights both sides, as mirrored parts need.
            setting(
                coin.SoShapeHints, vertexOrdering=coin.SoShapeHints.COUNTERCLOCKWISE, creaseAngle=1
            ),
            *(_shaded(s, mixed(c, self._faded, 0.45)) for s, c in self._colours.items()),
        )

    def _fading(self) -> list[Any]:
        """Faces take little more than the paper's colour, and edges the diffuse one."""
        edges = mixed(self._faded, BLACK, 0.38 if is_light(self._paper) else 0.55)
        glow = [own - 0.85 * edge for own, edge in zip(self._faded, edges, strict=True)]
        material = setting(
            coin.SoMaterial,
            diffuseColor=edges,
            emissiveColor=tuple(glow),
            ambientColor=BLACK,
            specularColor=BLACK,
        )
        nodes = [
            material,
            setting(coin.SoMaterialBinding, value=coin.SoMaterialBinding.OVERALL),
            setting(coin.SoPolygonOffset, factor=2, units=32),
            _thin_lines(),
        ]
        for node in nodes:
            node.setOverride(True)
        return nodes


def _thin_lines() -> Any:
    style = setting(coin.SoDrawStyle, lineWidth=1, pointSize=1)
    style.style.setIgnored(True)
    style.linePattern.setIgnored(True)
    return style


def _colours_of(solids: Sequence[Solid]) -> dict[Solid, Colour]:
    """A part's own, or else a tint unlike those in use. Copies of a part look alike."""
    colours = {(solid.index, solid.number): _own_colour(solid) for solid in solids}
    used = [colour for colour in colours.values() if colour]
    for part in [part for part, colour in colours.items() if not colour]:
        crowding = [sum(1 / (0.01 + math.dist(t, other) ** 2) for other in used) for t in _TINTS]
        colours[part] = tint = _TINTS[crowding.index(min(crowding))]
        used.append(tint)
    return {solid: colours[solid.index, solid.number] or WHITE for solid in solids}


def _own_colour(solid: Solid) -> Colour | None:
    colour = getattr(solid.instance.source.ViewObject, "ShapeColor", WHITE)[:3]
    return colour if colorsys.rgb_to_hsv(*colour)[1] > _GREY and max(colour) > 0.3 else None


def _shaded(solid: Solid, colour: Colour) -> Any:
    mesh, memo, key = solid.mesh, solid.index.memo, ("nodes", solid.number)
    if key not in memo:
        points, faces = coin.SoCoordinate3(), coin.SoIndexedFaceSet()
        points.point.setValues(0, len(mesh.points), mesh.points.tolist())
        indices = np.pad(mesh.triangles, ((0, 0), (0, 1)), constant_values=-1).ravel().tolist()
        faces.coordIndex.setValues(0, len(indices), indices)
        memo[key] = group(points, faces)
    material = setting(
        coin.SoMaterial,
        diffuseColor=mixed(colour, BLACK, 0.55),
        emissiveColor=mixed(colour, BLACK, 0.5),
    )
    return group(material, _placed(solid.to_world), memo[key])


def _placed(matrix: Floats) -> Any:
    placed = coin.SoMatrixTransform()
    placed.matrix.setValue(coin.SbMatrix(*matrix.T.ravel().tolist()))
    return placed
