"""Where a size comes from: choosing it, saving it in an object, and measuring it again."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field
from typing import Any

from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.document import Document, DocumentObject, Vector
from DimChainWB.document.measuring.bought import is_bought
from DimChainWB.document.measuring.fingerprints import (
    find_again,
    fingerprint,
    part_key,
    surface_key,
)
from DimChainWB.document.measuring.geometry import CIRCLE, CYLINDER, LINE, POINT, Geometry, across
from DimChainWB.document.measuring.parameters import Parameter, recall, remember
from DimChainWB.document.measuring.picks import Element, element_at, split_pick, top_instance
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.spans import Span, span_between, tidy
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr

SOURCES = ("nominal", "between", "diameter", "radius", "edge", "parameter", "play", "float_of")
_PAIRS = ("between", "play", "float_of", "distance", "angle")
_REFERENCES = ("First", "Second")


@dataclass(frozen=True)
class ModelSize:
    """A size as the model has it now. `source` is one of SOURCES."""

    source: str
    nominal: float
    kind: str = "any"
    elements: tuple[Element, ...] = ()
    span: Span | None = None
    parameter: Parameter | None = None
    memory: list[dict[str, Any]] = field(default_factory=list)  # to find it again

    @property
    def unit(self) -> str:
        return (
            "deg"
            if self.source == "angle" or (self.parameter and self.parameter.is_angle)
            else "mm"
        )

    @property
    def is_round(self) -> bool:
        return self.source in ("diameter", "radius")

    @property
    def identity(self) -> tuple[Any, ...]:
        """Equal for two links that measure one physical size, or type the same one."""
        if self.parameter is not None:
            return self.parameter.key
        if not self.elements:
            return (self.nominal,)
        return "diameter" if self.is_round else self.source, frozenset(
            map(surface_key, self.elements)
        )

    @property
    def parts(self) -> set[tuple[Any, ...]]:
        return set(map(part_key, self.elements))

    @property
    def is_on_one_part(self) -> bool:
        """On the solids of one part, or of one bought unit."""
        on_solids = all(e.shape is not None and index_of(e.instance).solids for e in self.elements)
        whole = len(self.parts) == 1 or self.is_bought
        return on_solids and whole and self.source not in ("play", "float_of")

    @property
    def is_bought(self) -> bool:
        return bool(self.elements) and all(is_bought(e.instance) for e in self.elements)

    @property
    def part(self) -> str:
        if self.parameter is not None:
            return self.parameter.label
        return " / ".join(dict.fromkeys(element.instance.label for element in self.elements))

    @property
    def anchor(self) -> Vector | None:
        """Where a leader line should point."""
        if self.span is None or self.span.direction is None:
            return self.elements[0].rim if self.elements else None
        # Halfway along the size, at the rim of the smaller end, which is sure to be on the part.
        end = min(
            self.elements,
            key=lambda e: (e.shape is None, e.shape and e.shape.BoundBox.DiagonalLength),
        )
        middle = (self.span.first.geometry.point + self.span.second.geometry.point) / 2
        return middle + across(end.rim - middle, self.span.direction)


def choose_size(**given: Any) -> ModelSize:
    """The size that exactly one of the keywords in SOURCES describes."""
    chosen = [(source, value) for source, value in given.items() if value is not None]
    if len(chosen) != 1:
        raise DimChainError(tr("Give exactly one of: {sources}.", sources=", ".join(SOURCES)))
    ((source, value),) = chosen
    if source == "nominal":
        return ModelSize(source, finite(value, tr("nominal size")))
    if source == "parameter":
        return _of_parameter(Parameter(*split_pick(value)))
    if source in _PAIRS and not (isinstance(value, tuple | list) and len(value) == 2):
        raise DimChainError(tr("Give two picks to measure between."))
    return size_of_elements(source, tuple(map(element_at, value if source in _PAIRS else [value])))


def size_of_elements(source: str, elements: tuple[Element, ...]) -> ModelSize:
    return _of_elements(source, elements, [fingerprint(element) for element in elements])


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
    write(obj, Source=size.source, Memory=json.dumps(size.memory))


def measure(obj: DocumentObject) -> ModelSize:
    """The size that `obj` refers to, from the model as it is now. Changes nothing."""
    if obj.Source == "nominal":
        return ModelSize("nominal", obj.Nominal.Value)
    memory = json.loads(obj.Memory)
    references: list[Any] = [
        next(iter(getattr(obj, name)), None) for name in _REFERENCES[: len(memory)]
    ]
    if not all(reference and reference[0] for reference in references):
        raise DimChainError(
            tr("Its part was deleted, or that part's file is missing. Restore it, or pick again.")
        )
    if obj.Source == "parameter":
        require_valid(references[0][0])
        return _of_parameter(recall(references[0][0], memory[0]))

    found = []
    for (root, paths), saved in zip(references, memory, strict=True):
        instance = top_instance(root, paths[0] if paths else "")
        require_valid(instance.source)
        found.append(find_again(instance, saved))
    return _of_elements(obj.Source, tuple(e for e, _ in found), [saved for _, saved in found])


def require_valid(obj: DocumentObject) -> None:
    """A feature that failed keeps its last good shape, which is no longer the model's."""
    history = obj.Group if obj.isDerivedFrom("PartDesign::Body") else []
    for feature in (obj, *history):
        if not feature.isValid():
            raise DimChainError(
                tr("{part} has failed to recompute. Mend it first.", part=feature.Label)
            )


def _of_parameter(parameter: Parameter) -> ModelSize:
    nominal = round(parameter.value if parameter.is_angle else abs(parameter.value), 9)
    return ModelSize("parameter", nominal, parameter=parameter, memory=[remember(parameter)])


def _of_elements(
    source: str, elements: tuple[Element, ...], memory: list[dict[str, Any]]
) -> ModelSize:
    if source == "angle":
        one, other = (element.geometry.direction for element in elements)
        if one is None or other is None:
            raise DimChainError(tr("An angle needs two faces, edges or axes."))
        return ModelSize(source, math.degrees(one.getAngle(other)), "step", elements, memory=memory)
    if source == "float_of":
        if sorted((e.geometry.kind, e.geometry.hollow) for e in elements) != [
            (CYLINDER, False),
            (CYLINDER, True),
        ]:
            raise DimChainError(tr("A float needs a hole and the pin in it. Pick those two."))
        return ModelSize(source, 0.0, "step", elements, memory=memory)
    if source in _PAIRS:
        span = span_between(*elements)
        return ModelSize(source, abs(span.signed), span.kind, elements, span, memory=memory)

    (element,) = elements
    geometry = element.geometry
    if source != "edge":
        if geometry.kind not in (CYLINDER, CIRCLE):
            raise DimChainError(
                tr("{element} is not round. Pick a cylinder.", element=element.label)
            )
        kind = "any" if not geometry.solid else "internal" if geometry.hollow else "external"
        return ModelSize(source, tidy(2 * geometry.radius), kind, elements, memory=memory)
    if not element.name.startswith("Edge"):
        raise DimChainError(tr("{element} is not an edge. Pick an edge.", element=element.label))
    ends = Span(*_corners(element), geometry.direction) if geometry.kind == LINE else None
    return ModelSize(source, tidy(element.shape.Length), "any", elements, ends, memory=memory)


def _corners(edge: Element) -> tuple[Element, Element]:
    first, second = (
        Element(
            edge.instance, f"{edge.name}:{end}", Geometry(POINT, edge.shape.Vertexes[end].Point)
        )
        for end in (0, -1)
    )
    return first, second
