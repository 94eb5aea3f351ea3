"""A size as the model has it now, and what its source says about it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from DimChainWB.core.assembly.model import Noise
from DimChainWB.document import DocumentObject, Vector
from DimChainWB.document.measuring.bought import is_bought
from DimChainWB.document.measuring.fingerprints import (
    part_key,
    surface_key,
)
from DimChainWB.document.measuring.geometry import across
from DimChainWB.document.measuring.parameters import Parameter
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.spans import Span


@dataclass(frozen=True, eq=False)
class Source(str):
    """How the sizes of one source behave.

    `name` is saved, and is the keyword of the API. A source equals it, as macros expect.
    """

    name: str
    prompts: tuple[str, ...] = ()  # one for each pick
    on_model: bool = True  # false if the size is typed
    unit: str = "mm"
    ratio: float = 1.0  # in a loop that runs through it forwards
    is_round: bool = False  # it tolerances a diameter
    on_diameter: bool = False  # it puts a radial chain on the diameter
    is_dimension: bool = True  # a part can be made to it
    between_surfaces: bool = False  # a process plan can take its tolerance
    along_element: bool = False  # its ends are those of the one element
    counts: bool = True  # false if it only completes the loop
    from_fits: bool = False  # its zone follows from those of a hole and a pin
    distribution: str | None = None  # unless the user gives one

    def __new__(cls, name: str, *_: object, **__: object) -> Source:
        return super().__new__(cls, name)

    @property
    def is_picked(self) -> bool:
        """On faces, edges or vertices, so that it has a place in a loop."""
        return bool(self.prompts)

    @property
    def is_parameter(self) -> bool:
        return self.on_model and not self.is_picked


@dataclass(frozen=True)
class ModelSize:
    source: Source
    nominal: float
    kind: str = "any"
    elements: tuple[Element, ...] = ()
    span: Span | None = None
    parameter: Parameter | None = None
    memory: list[dict[str, Any]] = field(default_factory=list)  # to find it again
    parallel: float = Noise.parallel  # how far out of parallel its faces may be

    @property
    def unit(self) -> str:
        return "deg" if self.parameter and self.parameter.is_angle else self.source.unit

    @property
    def is_round(self) -> bool:
        return self.source.is_round

    @property
    def identity(self) -> tuple[Any, ...]:
        """Equal for two links that measure one physical size, or type the same one."""
        if self.parameter is not None:
            return self.parameter.key
        if not self.elements:
            return (self.nominal,)
        return "diameter" if self.is_round else self.source.name, frozenset(
            map(surface_key, self.elements)
        )

    @property
    def owners(self) -> list[DocumentObject]:
        """The objects that hold its shapes, or its parameter."""
        if self.parameter is not None:
            return [self.parameter.owner]
        return [element.instance.source for element in self.elements]

    @property
    def parts(self) -> set[tuple[Any, ...]]:
        return set(map(part_key, self.elements))

    @property
    def is_on_one_part(self) -> bool:
        """On the solids of one part, or of one bought unit."""
        on_solids = all(e.shape is not None and index_of(e.instance).solids for e in self.elements)
        whole = len(self.parts) == 1 or self.is_bought
        return on_solids and whole and self.source.is_dimension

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
