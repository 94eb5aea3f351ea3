"""Drawing over the 3D view: the loop as offset arrows, and lit faces. Nothing here is saved."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import FreeCAD
from pivy import coin

from DimChainWB.document import Document, Vector
from DimChainWB.document.chains.survey import Survey
from DimChainWB.document.marks.label_layout import ROWS_IN_SIZE
from DimChainWB.document.measuring.geometry import across
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.sections.borders import SQUARE, Border
from DimChainWB.document.sections.cutting import Cut
from DimChainWB.document.storage.theme import background, is_light
from DimChainWB.document.write_back.annotations import bounding_box, view_of
from DimChainWB.gui.toolkit.qt import QtGui
from DimChainWB.gui.view3d.name_tags import name_tag
from DimChainWB.gui.view3d.scene import OVERLAY, attach, scene_of

_SOLID, _DASHED = 0xFFFF, 0xF8F8
_INCREASING, _DECREASING, CLOSING, LIT = "#2fc4f0", "#ffa726", "#ff6bae", "#ffe600"


class Layer:
    """Nodes that are drawn on top of the model, that clicks pass through and no section cuts."""

    def __init__(self) -> None:
        self.root = coin.SoAnnotation()
        self.root.ref()
        self._scene: Any = None

    def show(self, doc: Document | None, nodes: Iterable[Any]) -> None:
        self.clear()
        view, nodes = view_of(doc), list(nodes)
        if view is None or not nodes:
            return
        unpickable, unlit = coin.SoPickStyle(), coin.SoLightModel()
        unpickable.style, unlit.model = coin.SoPickStyle.UNPICKABLE, coin.SoLightModel.BASE_COLOR
        for node in (unpickable, unlit, *nodes):
            self.root.addChild(node)
        self._scene = scene_of(view)
        attach(self._scene, self.root, OVERLAY)

    def clear(self) -> None:
        self.root.removeAllChildren()
        if self._scene is not None:
            self._scene.removeChild(self.root)
            self._scene = None


@dataclass(frozen=True)
class _Arrow:
    text: str
    start: float
    end: float
    colour: str
    ends: tuple[Element, ...]


def loop_nodes(
    name: str, found: Survey, *, cut: Cut | None = None, on_paper: bool = False
) -> list[Any]:
    """Increasing links are solid and signed +, decreasing dashed and signed −, the gap bold.

    They lie in the plane of `cut`, above its parts, if the loop runs along that.
    """
    axis = found.axis
    if axis is None or not found.sizes:
        return []
    arrows = [
        _Arrow(
            ("+" if row.ratio > 0 else "−") + row.link.Designation,
            row.start,
            row.end,
            _INCREASING if row.ratio > 0 else _DECREASING,
            row.size.span.elements,
        )
        for row in sorted(found.rows, key=lambda row: row.ratio > 0)
        if row.start is not None and row.end is not None and row.size and row.size.span
    ]
    if found.gap is not None and found.modelled is not None:
        gap_end = found.gap_start + found.modelled
        arrows.append(_Arrow(f"[{name}]", found.gap_start, gap_end, CLOSING, found.gap.elements))

    if cut is not None and axis.cross(cut.plane.right).Length > SQUARE:
        cut = None
    top, up, size = _above_the_model(found) if cut is None else _above_the_cut(cut)
    step = size / ROWS_IN_SIZE
    base = top + up * 0.6 * step
    darkness = 140 if on_paper or is_light(background()) else 100

    nodes, names = [], []
    for arrow, level in zip(arrows, _levels(arrows, step * 0.45), strict=True):
        start, end = (base + up * level * step + axis * at for at in (arrow.start, arrow.end))
        colour = QtGui.QColor(arrow.colour).darker(darkness).name()
        feet = [element.rim if cut is None else _foot_in(cut, element) for element in arrow.ends]
        nodes += _arrow_nodes(arrow, colour, (start, end), feet, (axis, up), step)
        names.append(tag_at(arrow.text, (start + end) / 2 + up * step * 0.18, arrow.colour))
    return nodes + names  # so that no line runs over a name


def _above_the_model(found: Survey) -> tuple[Vector, Vector, float]:
    """Where the loop's axis has its zero on top of the parts, which way is up, and their size."""
    box, up = bounding_box(found.sizes), side_for_loop(found.axis)
    middle = across(found.sizes[0].anchor or box.Center, found.axis)
    top = max(box.getPoint(corner).dot(up) for corner in range(8))
    return middle + up * (top - middle.dot(up)), up, box.DiagonalLength


def _above_the_cut(cut: Cut) -> tuple[Vector, Vector, float]:
    return cut.plane.point_at(0, cut.bounds[1, 1]), cut.plane.up, cut.size


def _foot_in(cut: Cut, element: Element) -> Vector:
    """The top of a face's line in the cut. What has none is projected into it."""
    border = Border(element)
    if border.is_flat_face and len(crossings := border.crossings(cut.plane)):
        return cut.plane.point_at(*crossings[-1])
    return cut.plane.point_at(*cut.plane.coordinates_of(element.geometry.point)[:2])


def side_for_loop(axis: Vector) -> Vector:
    """The side of the model on which a loop along `axis` is drawn."""
    up = FreeCAD.Vector(0, 0, 1) if abs(axis.z) < 0.9 else FreeCAD.Vector(1, 0, 0)
    return across(up, axis).normalize()


def name_nodes(elements: Mapping[str, Element]) -> list[Any]:
    """Each face's name on a short line above it, and each cylinder's on the cylinder."""
    nodes = []
    reach = max((element.shape.BoundBox.DiagonalLength for element in elements.values()), default=0)
    for number, (name, element) in enumerate(elements.items()):
        geometry = element.geometry
        up = across(element.rim - geometry.point, geometry.direction)
        if geometry.radius:
            nodes.append(
                tag_at(name, geometry.point - up * (1.15 + 0.25 * (number % 2)), _DECREASING)
            )
        elif up.Length:
            top = geometry.point + up * (reach * (0.5 + 0.06 * (number % 2)) / up.Length)
            nodes += [_line([element.rim, top], _INCREASING, 1), tag_at(name, top, _INCREASING)]
    return nodes


def lit_nodes(elements: Iterable[Element], colour: str = LIT) -> list[Any]:
    nodes = []
    for element in elements:
        shape = element.shape
        if shape is None or shape.ShapeType == "Vertex":
            nodes.append(coloured(colour, 10, [element.geometry.point], coin.SoPointSet()))
            continue
        if shape.ShapeType == "Face":
            points, triangles = shape.copy().tessellate(shape.BoundBox.DiagonalLength / 300)
            faces = coin.SoIndexedFaceSet()
            faces.coordIndex.setValues([index for corners in triangles for index in (*corners, -1)])
            nodes.append(coloured(colour, 1, points, faces, transparency=0.45))
        nodes += [
            _line(edge.discretize(40), colour, 3) for edge in shape.Edges if not edge.Degenerated
        ]
    return nodes


def _levels(arrows: Sequence[_Arrow], character: float) -> list[int]:
    """The lowest row for each arrow where it and its name are clear of the others."""
    taken: list[tuple[int, float, float]] = []
    for arrow in arrows:
        middle = (arrow.start + arrow.end) / 2
        half = max(abs(arrow.end - arrow.start), character * len(arrow.text)) / 2 - 1e-6
        blocked = {level for level, at, reach in taken if abs(at - middle) < reach + half}
        taken.append((min(set(range(len(taken) + 1)) - blocked), middle, half))
    return [level for level, _, _ in taken]


def _arrow_nodes(
    arrow: _Arrow,
    colour: str,
    ends: tuple[Vector, Vector],
    feet: Sequence[Vector],
    frame: tuple[Vector, Vector],
    step: float,
) -> list[Any]:
    (start, end), (axis, up) = ends, frame
    closing = arrow.colour == CLOSING
    pattern = _DASHED if arrow.colour == _DECREASING else _SOLID
    forwards = axis * (1 if arrow.end >= arrow.start else -1)
    nodes = [_line([start, end], colour, 5 if closing else 2.5, pattern)]
    # The gap is usually tiny, so its two heads point at it from outside.
    for tip, way in [(start, forwards), (end, -forwards)] if closing else [(end, forwards)]:
        tail = tip - way * step * 0.38
        corners = [tip, tail + up * step * 0.12, tail - up * step * 0.12]
        nodes += [
            coloured(colour, 1, corners, coin.SoFaceSet()),
            _line([*corners, tip], colour, 1),
        ]
    for foot in feet:
        above = start + axis * (foot - start).dot(axis)
        nodes.append(_line([foot, above + up * step * 0.15], colour, 1, transparency=0.55))

    return nodes


def tag_at(words: str, position: Vector, colour: str) -> Any:
    place = coin.SoTranslation()
    place.translation = tuple(position)
    return coloured(colour, 1, [], place, name_tag(words, colour))


def _line(
    points: Sequence[Vector],
    colour: str,
    width: float,
    pattern: int = _SOLID,
    transparency: float = 0.0,
) -> Any:
    return coloured(
        colour, width, points, coin.SoLineSet(), pattern=pattern, transparency=transparency
    )


def coloured(
    colour: str,
    width: float,
    points: Sequence[Vector],
    *shapes: Any,
    pattern: int = _SOLID,
    transparency: float = 0.0,
) -> Any:
    material, style, coordinates = coin.SoMaterial(), coin.SoDrawStyle(), coin.SoCoordinate3()
    material.diffuseColor = QtGui.QColor(colour).getRgbF()[:3]
    material.transparency = transparency
    style.lineWidth, style.pointSize, style.linePattern = width, width, pattern
    if points:
        coordinates.point.setValues(0, len(points), [tuple(point) for point in points])
    group = coin.SoSeparator()
    for child in (material, style, coordinates, *shapes):
        group.addChild(child)
    return group
