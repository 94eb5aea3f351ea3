"""The distance between two picked elements, and what kind of size it is."""

from __future__ import annotations

import math
from dataclasses import dataclass

from DimChainWB.core.assembly.model import MOST_SKEW, Noise
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.document import MaybeNone, Vector
from DimChainWB.document.measuring.geometry import (
    CIRCLE,
    CYLINDER,
    LINE,
    PARALLEL,
    PLANE,
    POINT,
    Geometry,
    across,
    are_parallel,
)
from DimChainWB.document.measuring.picks import Element
from DimChainWB.i18n import tr

_CLEARLY_CROSSED = 0.1  # the sine of the angle between two axes


@dataclass(frozen=True)
class Span:
    """`direction` is that of measuring; it is None between axes or points that coincide."""

    first: Element
    second: Element
    direction: Vector | MaybeNone

    @property
    def elements(self) -> tuple[Element, Element]:
        return self.first, self.second

    @property
    def signed(self) -> float:
        """From the first element to the second, along `direction`."""
        return tidy(self.exact)

    @property
    def exact(self) -> float:
        offset = self.second.geometry.point - self.first.geometry.point
        return 0.0 if self.direction is None else float(offset.dot(self.direction))

    @property
    def is_flat(self) -> bool:
        """Whether a plane fixes the direction, whatever the distance."""
        return any(element.geometry.kind == PLANE for element in self.elements)

    @property
    def faces_oppose(self) -> bool:
        one, other = (element.geometry for element in self.elements)
        flat = one.kind == other.kind == PLANE and one.solid and other.solid
        return flat and one.direction.dot(other.direction) < 0

    @property
    def kind(self) -> str:
        """External across material, internal across air, and otherwise a step."""
        if not self.faces_oppose or not self.signed:
            return "step"
        return "internal" if self.signed > 0 else "external"

    @property
    def eccentricity(self) -> float:
        """Of two cylinders."""
        one, other = (element.geometry for element in self.elements)
        return float(across(other.point - one.point, one.direction).Length)

    @property
    def is_shaft_in_bore(self) -> bool:
        one, other = (element.geometry for element in self.elements)
        if not (one.kind == other.kind == CYLINDER and one.hollow != other.hollow):
            return False
        is_parallel = one.direction.cross(other.direction).Length <= MOST_SKEW
        return (
            is_parallel and self.eccentricity <= abs(one.radius - other.radius) + 2 * Noise.parallel
        )

    @property
    def is_fit(self) -> bool:
        """Whether these are two cylinders on one axis."""
        return self.direction is None and all(e.geometry.kind == CYLINDER for e in self.elements)


def span_between(first: Element, second: Element, parallel: float = Noise.parallel) -> Span:
    """Faces count as parallel if their distance varies by at most `parallel` over the smaller."""
    if first.key == second.key:
        raise DimChainError(tr("{element} is picked twice. Pick two.", element=first.label))
    one, other = first.geometry, second.geometry
    if other.kind == PLANE and one.kind != PLANE:
        one, other = other, one
    offset = second.geometry.point - first.geometry.point

    if one.kind == PLANE:
        skew = _skew_to_plane(one, other)
        # Where one is a datum or an edge, only the other has an outside to stand proud of.
        direction = (
            other.direction if other.kind == PLANE and other.solid > one.solid else one.direction
        )
        if skew >= PARALLEL and one.kind == other.kind:  # so that a lever does not magnify it
            larger = max((first, second), key=_extent).geometry.direction
            direction = larger * math.copysign(1, larger.dot(direction))
    else:
        axes = [g.direction for g in (one, other) if g.kind != POINT]
        skew = axes[0].cross(axes[-1]).Length if axes else 0.0
        is_crossed = {one.kind, other.kind} == {CYLINDER} and skew > _CLEARLY_CROSSED
        if is_crossed or (len(axes) == 2 and abs(axes[0].dot(axes[1])) < PARALLEL):
            return Span(first, second, axes[0].cross(axes[1]).normalize())  # like a worm gear's
        sideways = across(offset, axes[0]) if axes else offset
        along_axis = not {one.kind, other.kind} & {CYLINDER, LINE} and bool(axes)
        offset = offset if along_axis and sideways.Length <= COINCIDENT else sideways
        # A shaft that a solver has left slightly off its bore's axis is still in it.
        is_seated = one.kind == other.kind == CYLINDER and one.hollow != other.hollow
        least = Noise.parallel if is_seated else COINCIDENT
        direction = offset / offset.Length if offset.Length > least else None
    if skew >= PARALLEL and (
        skew > MOST_SKEW or skew * min(map(_extent, (first, second))) > parallel
    ):
        raise DimChainError(
            tr(
                "{first} and {second} are not parallel: they are {angle:.4g}° apart. "
                "Pick parallel ones, or type the size.",
                first=first.label,
                second=second.label,
                angle=math.degrees(math.asin(min(skew, 1.0))),
            )
        )
    return Span(first, second, direction)


def _extent(element: Element) -> float:
    """A datum has no end."""
    if element.shape is None:
        return math.inf
    box = element.shape.BoundBox
    return float(max(box.XLength, box.YLength, box.ZLength))


def tidy(length: float) -> float:
    """A measured length without the modeller's noise: 30.0000001 becomes 30."""
    short = round(length, 4)
    return (short if abs(length - short) < 3e-6 else round(length, 7)) + 0.0


def _skew_to_plane(plane: Geometry, other: Geometry) -> float:
    """The sine of the angle by which `other` fails to keep one distance from the plane."""
    if other.kind == POINT or (
        other.kind == CIRCLE and are_parallel(plane.direction, other.direction)
    ):
        return 0.0
    if other.kind == PLANE or (
        other.kind == CIRCLE and abs(plane.direction.dot(other.direction)) > 0.7
    ):
        return float(plane.direction.cross(other.direction).Length)
    return abs(float(plane.direction.dot(other.direction)))
