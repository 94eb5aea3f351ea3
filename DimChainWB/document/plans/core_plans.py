"""From a plan object and its part to the core's plan."""

from __future__ import annotations

import itertools
import json
from collections.abc import Collection, Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from DimChainWB.core import DimChainError, Link, fit_limits
from DimChainWB.core.errors import about
from DimChainWB.core.loop import COINCIDENT
from DimChainWB.core.process import Cut, Hardening, Plan, Plating, Size
from DimChainWB.core.process.plan import Step, finished_size
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.geometric_chains import framed_link
from DimChainWB.document.chains.mapping import link_options
from DimChainWB.document.chains.tolerancing import is_basic
from DimChainWB.document.drawings.dimensions import shown_size, stated_tolerance
from DimChainWB.document.drawings.matching import NO, SURE, UNSURE, Drawings
from DimChainWB.document.measuring.freshness import pending_recompute
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    BETWEEN,
    DIAMETER,
    measured_links,
    size_of_elements,
)
from DimChainWB.document.plans.surfaces import PartSurfaces, follow
from DimChainWB.groups import connected_groups
from DimChainWB.i18n import tr

_LAYERS = {"plating": Plating, "hardening": Hardening}  # as files name them
_Ends = frozenset[str | None]  # the surfaces of a size


@dataclass(frozen=True)
class PlanReading:
    """`origins` says, for each drawing size, where its tolerance came from.

    `cautions` name the dimensions whose tolerances may be meant for the part, but were not taken.
    """

    plan: Plan
    part: PartSurfaces
    origins: list[str]
    cautions: tuple[str, ...] = ()


def stored(obj: DocumentObject, name: str) -> list[Any]:
    """The steps or sizes in one of the properties Cuts, Blank and Drawing."""
    plain = Cut if name == "Cuts" else Size
    try:
        return [
            (_LAYERS[entry.pop("layer")] if "layer" in entry else plain)(**entry)
            for entry in map(dict, json.loads(getattr(obj, name)))
        ]
    except (KeyError, TypeError, ValueError):
        raise DimChainError(tr("The plan's data is damaged. Enter it again.")) from None


def as_text(items: Sequence[Step | Size]) -> str:
    marks: dict[type, dict[str, str]] = {kind: {"layer": key} for key, kind in _LAYERS.items()}
    return json.dumps([asdict(item) | marks.get(type(item), {}) for item in items])


def names_in(items: Sequence[Step | Size]) -> set[str]:
    pairs = ((i.first, i.second) if isinstance(i, Size) else (i.surface, i.datum) for i in items)
    return {name for pair in pairs for name in pair if name}


def read(obj: DocumentObject) -> PlanReading:
    """Surfaces take part once they are on the blank, are cut, or have a toleranced size."""
    cuts, blank, typed = (stored(obj, name) for name in ("Cuts", "Blank", "Drawing"))
    used = names_in([*cuts, *blank, *typed])
    part = follow(obj, used)
    if problem := pending_recompute([part.axis.instance.source]):
        raise DimChainError(problem)
    surfaces = part.surfaces
    drawing: dict[_Ends, tuple[Size, str]] = {}
    for size, origin in [*((s, tr("typed")) for s in typed), *_fits(obj, part)]:
        drawing.setdefault(frozenset((size.first, size.second)), (size, origin))
    drawn, cautions = _dimensions(obj, part, drawing.keys())
    drawing |= drawn

    used |= names_in([size for size, _ in drawing.values()])
    used |= {s.cylinder for name, s in surfaces.items() if name in used and s.cylinder}
    taking_part = [surface for name, surface in surfaces.items() if name in used]
    sizes = list(drawing.values())
    faces = [surface.name for surface in taking_part if surface.is_face]
    ties = [(s.first, s.second) for s, _ in sizes if s.second in faces and s.first in faces]
    base, *loose = connected_groups(faces, ties) or [[]]
    for first, *_ in loose:
        length = abs(surfaces[first].position - surfaces[base[0]].position)
        sizes.append(
            (Size(base[0], first, *fit_limits(max(length, 0.5), obj.General)), obj.General)
        )
    for surface in taking_part:
        if surface.is_round and frozenset((surface.name, None)) not in drawing:
            sizes.append(
                (Size(surface.name, None, *fit_limits(surface.position, obj.General)), obj.General)
            )
        if surface.is_keyway and not any(surface.name in ends for ends in drawing):
            nominal = finished_size(surfaces, Size(surface.name, surface.cylinder))
            zone = fit_limits(max(nominal, 0.5), obj.General)
            sizes.append((Size(surface.name, surface.cylinder, *zone), obj.General))
    endings = obj.Endings[0] if len(obj.Endings) == 1 else obj.Endings
    plan = Plan(taking_part, [size for size, _ in sizes], blank, cuts, obj.Method, endings)
    return PlanReading(plan, part, [origin for _, origin in sizes], cautions)


def _fits(obj: DocumentObject, part: PartSurfaces) -> Iterator[tuple[Size, str]]:
    for link, size in measured_links(obj.Document):
        is_framed = is_basic(size)
        if (link.HasTolerance or is_framed) and not link.ShimSet and size.source.between_surfaces:
            try:
                names = [part.name_of(element) for element in size.elements]
            except DimChainError:
                continue  # on another part, or across this axis
            ends = [part.surfaces[name] for name in names]
            if all(end.is_round if size.is_round else end.is_face for end in ends):
                made = framed_link(link, size)[0] if is_framed else Link(**link_options(link, size))
                zone = made.zone
                yield Size(names[0], None if size.is_round else names[1], *zone), link.Designation


def _dimensions(
    obj: DocumentObject, part: PartSurfaces, settled: Collection[_Ends]
) -> tuple[dict[_Ends, tuple[Size, str]], tuple[str, ...]]:
    """The tolerances on drawings, and cautions. One that cannot be read is an error."""
    found: dict[_Ends, tuple[Size, str]] = {}
    doubts: list[tuple[_Ends, DocumentObject]] = []
    for dimension, first, second, size, verdict in _matches(obj, part):
        if (ends := frozenset((first, second))) in settled:
            continue
        if verdict != SURE:
            doubts += [(ends, dimension)] * _may_be_toleranced(dimension, size)
        elif (tolerance := stated_tolerance(dimension, size.kind, size.nominal)) is not None:
            with about(tr("Drawing")):
                drawn = Size(first, second, *Link(dimension.Label, size.nominal, **tolerance).zone)
            other, label = found.setdefault(ends, (drawn, dimension.Label))
            if other != drawn:
                raise DimChainError(
                    tr(
                        "{one} and {other} give one size different tolerances. Correct one.",
                        one=label,
                        other=dimension.Label,
                    )
                )
    taken = {label for _, label in found.values()}
    labels = dict.fromkeys(d.Label for ends, d in doubts if ends not in found)
    return found, tuple(
        tr(
            "The tolerance of {dimension} was not taken: it is not certain which size it shows. "
            "Add it as a drawing size.",
            dimension=label,
        )
        for label in labels
        if label not in taken
    )


def _may_be_toleranced(dimension: DocumentObject, size: ModelSize) -> bool:
    try:
        return stated_tolerance(dimension, size.kind, size.nominal) is not None
    except DimChainError:
        return True


def _matches(
    obj: DocumentObject, part: PartSurfaces
) -> Iterator[tuple[DocumentObject, str, str | None, ModelSize, str]]:
    """Each dimension with the surfaces of a size that it may show, the size, and how surely."""
    drawings = Drawings([obj.Document, part.axis.instance.source.Document])
    surfaces = part.surfaces.values()
    candidates = [([s.name], s.position) for s in surfaces if s.is_round]
    if drawings.dimensions:
        pairs = itertools.combinations((s for s in surfaces if s.is_face), 2)
        candidates += [([a.name, b.name], b.position - a.position) for a, b in pairs]
    for dimension in drawings.dimensions:
        shown = shown_size(dimension) * (2 if dimension.Type == "Radius" else 1)
        # A view that has not been computed gives no value, and could show any size.
        for names, _ in (c for c in candidates if not shown or abs(c[1] - shown) <= COINCIDENT):
            elements = tuple(part.elements[name] for name in names)
            size = size_of_elements(BETWEEN if names[1:] else DIAMETER, elements)
            if (verdict := drawings.match(dimension, size)) != NO:
                verdict = UNSURE if dimension.Type == "Radius" else verdict
                yield dimension, names[0], names[1] if names[1:] else None, size, verdict
                if not shown:
                    break
