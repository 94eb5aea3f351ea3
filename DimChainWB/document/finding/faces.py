"""From what was clicked to the face that was meant, and to the one opposite."""

from __future__ import annotations

import numpy as np

from DimChainWB.core.assembly.model import MOST_SKEW, Noise
from DimChainWB.core.assembly.sight import Sight
from DimChainWB.document import Document, Vector
from DimChainWB.document.finding.placed import PlacedAssembly
from DimChainWB.document.measuring.geometry import PLANE
from DimChainWB.document.measuring.occurrences import top_level_objects
from DimChainWB.document.measuring.picks import Element, element_of
from DimChainWB.document.measuring.shape_index import index_of


def flat_face_at(element: Element) -> Element | None:
    """A click on a narrow face often lands on its edge. This gives the face that was meant."""
    if not element.name.startswith("Edge"):
        return element
    flat = _flat_faces_around(element)
    return flat[0] if len(flat) == 1 else None


def face_holding(element: Element, axis: Vector) -> Element:
    """The planar face across `axis` that an edge or a vertex lies on; else the element itself."""
    if element.shape is None or element.name.startswith("Face"):
        return element
    flat = _flat_faces_around(element)
    return next((f for f in flat if f.geometry.direction.cross(axis).Length < MOST_SKEW), element)


def facing_face(doc: Document, face: Element) -> Element | None:
    """The nearest face of another part that looks straight at `face`."""
    if face.geometry.kind != PLANE or not face.geometry.solid:
        return None
    placed = PlacedAssembly(
        doc, dict.fromkeys([face.instance.root, *top_level_objects(doc)]), [face]
    )
    if (part := placed.part_of(face)) is None:
        return None
    assembly, sight = (
        placed.assembly,
        Sight(placed.assembly, np.array(face.geometry.direction), Noise()),
    )
    for up, down, distance, _ in zip(*(c.tolist() for c in sight.facings(part, 1)), strict=True):
        other = assembly.faces.parts[down]
        if placed.element(up).key == face.key and not assembly.faces.radii[down]:
            is_old = assembly.parts[other].hidden and sight.clashes(other)
            if not is_old and len(sight.meeting_points(up, down, distance)):
                return placed.element(down)
    return None


def _flat_faces_around(element: Element) -> list[Element]:
    index = index_of(element.instance)
    around = {name: index.elements(name)[name][1] for name in index.faces_around(element.name)}
    flat = (name for name, geometry in around.items() if geometry and geometry.kind == PLANE)
    return [element_of(element.instance, name) for name in flat]
