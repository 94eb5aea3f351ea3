"""Where a size comes from: choosing it, saving it in an object, and measuring it again."""

from __future__ import annotations

import contextlib
import json
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from DimChainWB.core.assembly.model import Noise
from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.measuring.fingerprints import (
    find_again,
    fingerprint,
)
from DimChainWB.document.measuring.freshness import require_valid
from DimChainWB.document.measuring.geometry import CIRCLE, CYLINDER, LINE, POINT, Geometry
from DimChainWB.document.measuring.parameters import Parameter, recall, remember
from DimChainWB.document.measuring.picks import (
    Element,
    element_at,
    element_of,
    split_pick,
    top_instance,
)
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize, Source
from DimChainWB.document.measuring.spans import Span, span_between, tidy
from DimChainWB.document.storage.registry import all_links
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr, tr_later

_ENDS = (
    tr_later("Click the first face of a link, or an edge, vertex, axis or datum."),
    tr_later("Click the face at the other end of that size."),
)
_ANY_TWO = tr_later("Click the first face, edge or vertex."), tr_later("Click the second.")

TYPED = Source("nominal", on_model=False)
PARAMETER = Source("parameter")
BETWEEN = Source("between", _ENDS, between_surfaces=True)
DIAMETER = Source(
    "diameter",
    (tr_later("Click the cylinder."),),
    is_round=True,
    on_diameter=True,
    between_surfaces=True,
)
RADIUS = replace(DIAMETER, name="radius", ratio=0.5, on_diameter=False)
EDGE = Source("edge", (tr_later("Click the edge."),), along_element=True)
PLAY = Source("play", _ENDS, is_dimension=False, counts=False)
FLOAT = Source(
    "float_of",
    (tr_later("Click the hole."), tr_later("Click the pin or bolt in it.")),
    is_dimension=False,
    from_fits=True,
    distribution="uniform",
)
DISTANCE = Source("distance", _ANY_TWO)
ANGLE = Source("angle", _ANY_TWO, unit="deg")

LINK_SOURCES = (TYPED, BETWEEN, DIAMETER, RADIUS, EDGE, PARAMETER, PLAY, FLOAT)
SOURCES = {source.name: source for source in (*LINK_SOURCES, DISTANCE, ANGLE)}
_REFERENCES = ("First", "Second")


def source_of(obj: DocumentObject) -> Source:
    return SOURCES[obj.Source]


def choose_size(parallel: float = Noise.parallel, /, **given: Any) -> ModelSize:
    """The size that exactly one keyword, the name of a source, describes."""
    chosen = [(SOURCES[name], value) for name, value in given.items() if value is not None]
    if len(chosen) != 1:
        names = ", ".join(source.name for source in LINK_SOURCES)
        raise DimChainError(tr("Give exactly one of: {sources}.", sources=names))
    ((source, value),) = chosen
    if not source.on_model:
        return ModelSize(source, finite(value, tr("nominal size")))
    if source.is_parameter:
        return _of_parameter(Parameter(*split_pick(value)))
    picks = [value] if len(source.prompts) == 1 else value
    if not (isinstance(picks, tuple | list) and len(picks) == len(source.prompts)):
        raise DimChainError(tr("Give two picks to measure between."))
    return size_of_elements(source, tuple(map(element_at, picks)), parallel)


def size_of_elements(
    source: Source, elements: tuple[Element, ...], parallel: float = Noise.parallel
) -> ModelSize:
    return _of_elements(source, elements, [fingerprint(element) for element in elements], parallel)


def require_reachable(doc: Document, size: ModelSize) -> None:
    owners = [size.parameter.owner] if size.parameter else [e.instance.root for e in size.elements]
    for owner in owners:
        if owner.Document is not doc and not (owner.Document.FileName and doc.FileName):
            raise DimChainError(
                tr("{part} is in another document. Save both documents first.", part=owner.Label)
            )


def store_size(obj: DocumentObject, size: ModelSize) -> None:
    """The references hold only the way to each part; the memory names its element."""
    targets: list[Any] = [(e.instance.root, [e.instance.path]) for e in size.elements]
    if size.parameter is not None:
        targets = [(size.parameter.owner, [""])]
    for name, target in zip(_REFERENCES, [*targets, None, None], strict=False):
        setattr(obj, name, [target] if target else [])
    write(obj, Source=size.source.name, Memory=json.dumps(size.memory), Parallel=size.parallel)


def measure(obj: DocumentObject) -> ModelSize:
    """The size that `obj` refers to, from the model as it is now. Changes nothing."""
    source = source_of(obj)
    if not source.on_model:
        return ModelSize(source, obj.Nominal.Value)
    if source.is_parameter:
        ((owner, _, saved),) = _references(obj)
        require_valid(owner)
        return _of_parameter(recall(owner, saved))
    size = _of_elements(source, *picked_elements(obj), obj.Parallel)
    return as_fit(size) if getattr(obj, "IsFit", False) else size


def as_fit(size: ModelSize) -> ModelSize:
    """A shaft in its bore as their clearance, rather than as the distance between their axes."""
    if size.source is not BETWEEN or size.span is None or not size.span.is_shaft_in_bore:
        return size
    return replace(size, nominal=0.0, span=replace(size.span, direction=None))


def picked_elements(
    obj: DocumentObject, *, any_face: bool = False
) -> tuple[tuple[Element, ...], list[dict[str, Any]]]:
    """What an object's picks are now, and their fingerprints."""
    found = []
    for root, path, saved in _references(obj):
        instance = top_instance(root, path)
        require_valid(instance.source)
        if any_face and len((index := index_of(instance)).solids) == 1 and index.face_table.names:
            found.append((element_of(instance, index.face_table.names[0]), saved))
        else:
            found.append(find_again(instance, saved))
    return tuple(element for element, _ in found), [saved for _, saved in found]


def _references(obj: DocumentObject) -> Iterator[tuple[DocumentObject, str, dict[str, Any]]]:
    for name, saved in zip(_REFERENCES, json.loads(obj.Memory), strict=False):
        owner, paths = next(iter(getattr(obj, name)), (None, ()))
        if not owner:
            raise DimChainError(
                tr(
                    "Its part was deleted, or that part's file is missing. "
                    "Restore it, or pick again."
                )
            )
        yield owner, paths[0] if paths else "", saved


def measured_links(doc: Document) -> Iterable[tuple[DocumentObject, ModelSize]]:
    """The links that can be measured on the model."""
    for link in all_links(doc):
        if source_of(link).on_model and (size := measured_if_possible(link)):
            yield link, size


def measured_if_possible(link: DocumentObject) -> ModelSize | None:
    with contextlib.suppress(DimChainError):
        return measure(link)
    return None


def _of_parameter(parameter: Parameter) -> ModelSize:
    nominal = round(parameter.value if parameter.is_angle else abs(parameter.value), 9)
    return ModelSize(PARAMETER, nominal, parameter=parameter, memory=[remember(parameter)])


def _of_elements(
    source: Source, elements: tuple[Element, ...], memory: list[dict[str, Any]], parallel: float
) -> ModelSize:
    nominal, kind, span = _MEASURES[source](*elements, parallel)
    return ModelSize(source, nominal, kind, elements, span, memory=memory, parallel=parallel)


_Measured = tuple[float, str, Span | None]  # the nominal, the kind, and where it lies


def _distance(first: Element, second: Element, parallel: float) -> _Measured:
    span = span_between(first, second, parallel)
    return abs(span.signed), span.kind, span


def _angle(first: Element, second: Element, _: float) -> _Measured:
    one, other = first.geometry.direction, second.geometry.direction
    if one is None or other is None:
        raise DimChainError(tr("An angle needs two faces, edges or axes."))
    return math.degrees(one.getAngle(other)), "step", None


def _float(first: Element, second: Element, _: float) -> _Measured:
    one, other = first.geometry, second.geometry
    if not (one.kind == other.kind == CYLINDER and one.hollow != other.hollow):
        raise DimChainError(tr("A float needs a hole and the pin in it. Pick those two."))
    return 0.0, "step", None


def _diameter(element: Element, _: float) -> _Measured:
    geometry = element.geometry
    if geometry.kind not in (CYLINDER, CIRCLE):
        raise DimChainError(tr("{element} is not round. Pick a cylinder.", element=element.label))
    kind = "any" if not geometry.solid else "internal" if geometry.hollow else "external"
    return tidy(2 * geometry.radius), kind, None


def _edge(element: Element, _: float) -> _Measured:
    if not element.name.startswith("Edge"):
        raise DimChainError(tr("{element} is not an edge. Pick an edge.", element=element.label))
    geometry = element.geometry
    ends = Span(*_corners(element), geometry.direction) if geometry.kind == LINE else None
    return tidy(element.shape.Length), "any", ends


def _corners(edge: Element) -> tuple[Element, Element]:
    first, second = (
        Element(
            edge.instance, f"{edge.name}:{end}", Geometry(POINT, edge.shape.Vertexes[end].Point)
        )
        for end in (0, -1)
    )
    return first, second


_MEASURES: dict[Source, Callable[..., _Measured]] = {
    BETWEEN: _distance,
    PLAY: _distance,
    DISTANCE: _distance,
    ANGLE: _angle,
    FLOAT: _float,
    DIAMETER: _diameter,
    RADIUS: _diameter,
    EDGE: _edge,
}
