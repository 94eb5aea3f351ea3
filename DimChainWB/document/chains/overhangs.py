"""Warning a chain without frames where its gap lies beside a face that could tilt."""

from __future__ import annotations

import numpy as np

from DimChainWB.core import Chain
from DimChainWB.core.geometric import Feature, Plane
from DimChainWB.core.geometric.line.levers import Zone, lever_warning
from DimChainWB.document.chains.survey import Survey
from DimChainWB.document.geometric.placing import FeatureReader
from DimChainWB.document.measuring.geometry import PLANE, Geometry, across, geometry_of
from DimChainWB.document.measuring.occurrences import occurrences, top_level_objects
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sizes import ModelSize

_LEVEL = 0.02  # mm


def overhang_warning(found: Survey, chain: Chain) -> str:
    if found.gap is None or found.axis is None or not _is_flat(found.gap):
        return ""
    gap, ends, widths = _smaller(found.gap), {end.key for end in found.gap.elements}, []
    for row, (link, ratio) in zip(found.counted, chain.terms, strict=True):
        if row.size and _is_flat(row.size) and len(row.size.parts) == 1:
            face = _smaller(row.size)
            aside = across(gap.geometry.point - face.geometry.point, found.axis).Length
            if aside > face.shape.BoundBox.DiagonalLength / 2 and face.key not in ends:
                widths.append((face, abs(ratio) * link.tolerance))
    if not widths:
        return ""
    reader, whole = FeatureReader(), sum(abs(r) * link.tolerance for link, r in chain.terms)
    points = reader.feature(gap).points
    if not lever_warning([Zone(reader.feature(f), w, np.inf) for f, w in widths], points, whole):
        return ""  # without the slower look at the other parts
    zones = [Zone(_whole_seat(reader, face, found), width, np.inf) for face, width in widths]
    return lever_warning(zones, points, whole)


def _whole_seat(reader: FeatureReader, face: Element, found: Survey) -> Feature:
    """With all else that its mate rests on, like the other posts under a plate."""
    own, normal = reader.feature(face), face.geometry.direction

    def is_level(geometry: Geometry | None, side: int) -> bool:
        return bool(
            geometry
            and geometry.kind == PLANE
            and side * geometry.direction.dot(normal) > 0.999
            and abs((geometry.point - face.geometry.point).dot(normal)) < _LEVEL
        )

    elements = (element for size in found.sizes for element in size.elements if element.shape)
    if (mate := next((e for e in elements if is_level(e.geometry, -1)), None)) is None:
        return own
    box, outline = mate.shape.BoundBox, own.points.tolist()
    box.enlarge(_LEVEL)
    for each in occurrences(top_level_objects(face.instance.root.Document)):
        if (shape := each.instance.shape()).BoundBox.intersect(box):
            for other in (other for other in shape.Faces if other.BoundBox.intersect(box)):
                if is_level(geometry_of(other), 1) and other.distToShape(mate.shape)[0] < _LEVEL:
                    outline += [list(p) for edge in other.Edges for p in edge.discretize(9)]
    return Plane(own.part, own.name, outline, tuple(normal))


def _is_flat(size: ModelSize) -> bool:
    return len(size.elements) == 2 and all(
        each.geometry.kind == PLANE and each.geometry.solid for each in size.elements
    )


def _smaller(size: ModelSize) -> Element:
    return min(size.elements, key=lambda element: round(element.shape.Area, 6))
