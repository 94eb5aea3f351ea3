"""Putting a dimension on a view that shows a size."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from DimChainWB.core import DimChainError
from DimChainWB.core.arrays import Floats
from DimChainWB.core.notation import SAME_SIZE
from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings.dimensions import DIMENSION, shown_size
from DimChainWB.document.drawings.matching import SURE, Drawings
from DimChainWB.document.drawings.views import ON_PAPER, View, page_of, square_to
from DimChainWB.document.measuring.geometry import LINE, PLANE
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.i18n import tr

_SPACING = 12.0  # mm of paper from the outline, and between dimension lines


@dataclass(frozen=True)
class Place:
    """How a size can be dimensioned. Its text stands `outward` of `middle`, clear of the part."""

    view: DocumentObject
    size: ModelSize
    type: str
    references: tuple[str, ...]
    middle: Floats
    outward: Floats


def places_for(drawings: Drawings, size: ModelSize) -> list[Place]:
    """Changes nothing."""
    if not (size.elements and size.nominal and size.source.is_dimension):
        return []
    return [
        place
        for view in drawings.views.values()
        for elements in view.copies_of(size.elements)
        if page_of(view.obj) is not None and view.offset is not None
        for place in (_on_cylinder if size.is_round else _on_length)(view, size, elements)
    ]


def add(drawings: Drawings, places: Sequence[Place]) -> DocumentObject:
    """At the first of the places where the new dimension proves to show the size."""
    for place in places:
        doc, page = place.view.Document, page_of(place.view)
        assert page is not None
        x, y = _text_position(drawings, place)
        dimension = doc.addObject(DIMENSION, "Dimension")
        dimension.Type = place.type
        dimension.References2D = [(place.view, name) for name in place.references]
        page.addView(dimension)
        dimension.X, dimension.Y = x, y
        if place.size.is_round and dimension.FormatSpec.startswith("%"):
            dimension.FormatSpec = f"⌀{dimension.FormatSpec}"
        dimension.recompute()
        is_true = abs(shown_size(dimension) - place.size.nominal) < SAME_SIZE
        if is_true and drawings.match(dimension, place.size) == SURE:
            place.view.X = place.view.X  # only then does the tree put it under its view
            return dimension
        remove(dimension)
    raise DimChainError(
        tr("No view shows both of its ends for certain. Add a view or a section that does.")
    )


def remove(dimension: DocumentObject) -> None:
    if (page := page_of(dimension)) is not None:
        page.removeView(dimension)
    dimension.Document.removeObject(dimension.Name)


def _on_length(view: View, size: ModelSize, elements: list[Element]) -> Iterator[Place]:
    along = next((e.geometry.direction for e in elements if e.geometry.kind == PLANE), None)
    if len(elements) == 1 and elements[0].geometry.kind == LINE:
        along = elements[0].geometry.direction
    if along is not None:
        direction = view.flat(along)
    else:
        first, last = (view.flat(e.geometry.point) for e in (elements[0], elements[-1]))
        direction = (last - first) / size.nominal
    if abs(np.linalg.norm(direction) - 1) < 1e-6:  # seen in its true length
        yield from _between(view, size, direction, view.ends_of(elements, direction))


def _on_cylinder(view: View, size: ModelSize, elements: list[Element]) -> Iterator[Place]:
    assert view.offset is not None
    geometry = elements[0].geometry
    centre, axis = view.flat(geometry.point), view.flat(geometry.direction)
    if abs(np.linalg.norm(axis) - 1) < 1e-6:
        direction = square_to(axis)
        ends = [(float(centre @ direction) + s * geometry.radius, elements[0]) for s in (-1, 1)]
        yield from _between(view, size, direction, ends)
    elif np.linalg.norm(axis) < 1e-6:
        for number, edge in enumerate(view.edges):
            if edge.Curve.TypeId == "Part::GeomCircle":
                drawn = view.drawn(edge.Curve.Location)
                is_alike = abs(edge.Curve.Radius / view.scale - geometry.radius) <= ON_PAPER
                if is_alike and np.linalg.norm(drawn + view.offset - centre) <= ON_PAPER:
                    outward = np.array([0.8, 0.6])
                    yield Place(view.obj, size, "Diameter", (f"Edge{number}",), drawn, outward)
                    return


def _between(
    view: View, size: ModelSize, direction: Floats, ends: list[tuple[float, Element]]
) -> Iterator[Place]:
    """Between vertices: FreeCAD 1.0 takes minutes over two circles that are seen edge-on."""
    if view.offset is None or len(ends) != 2 or any(element.shape is None for _, element in ends):
        return
    sideways, points = square_to(direction), _vertices(view)
    along, across = (points + view.offset) @ direction, (points + view.offset) @ sideways
    on_ends = []
    for place, element in ends:
        least, greatest = view.extent([element.shape], sideways)
        is_on_it = (across >= least - ON_PAPER) & (across <= greatest + ON_PAPER)
        on_ends.append(np.flatnonzero(is_on_it & (abs(along - place) <= ON_PAPER)))
    kinds = [kind for kind, part in zip("XY", direction, strict=True) if abs(part) > 1 - 1e-9]
    pairs = [
        (one, other)
        for one, other in itertools.product(*on_ends)
        if kinds or abs(across[one] - across[other]) < 1e-6
    ]
    if pairs:
        # Those furthest out need the shortest extension lines.
        pair = max(pairs, key=lambda pair: abs(points[list(pair)].sum(axis=0) @ sideways))
        middle = points[list(pair)].mean(axis=0)
        outward = sideways if middle @ sideways >= 0 else -sideways
        references = tuple(f"Vertex{number}" for number in pair)
        yield Place(view.obj, size, "Distance" + "".join(kinds), references, middle, outward)


def _vertices(view: View) -> Floats:
    points = []
    for number in itertools.count():
        try:
            point = view.obj.getVertexByIndex(number).Point
        except ValueError:  # the only way to learn how many there are
            break
        points.append((point.x, point.y))
    return np.reshape(points, (-1, 2))


def _text_position(drawings: Drawings, place: Place) -> tuple[float, float]:
    """On the page, from the view's centre: beyond the outline and the dimensions on that side."""
    view = drawings.views[place.view]
    others = [d for d in drawings.dimensions if d.References2D[0][0] is place.view]
    taken = [np.array([d.X.Value, d.Y.Value]) @ place.outward for d in others]
    reach = view.drawn_extent(place.outward)[1] * view.scale + _SPACING
    while any(abs(reach - other) < 0.75 * _SPACING for other in taken):
        reach += _SPACING / 4
    middle = place.middle * view.scale
    x, y = middle + place.outward * (reach - middle @ place.outward)
    return float(x), float(y)
