"""A chain's section for a report: the cut through its parts, and its sizes placed on that."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Sequence

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.arrays import Floats
from DimChainWB.core.notation import format_length
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import link_options
from DimChainWB.document.chains.survey import Survey, SurveyedLink
from DimChainWB.document.finding.assumptions import length_text
from DimChainWB.document.measuring.bought import is_marked
from DimChainWB.document.measuring.spans import Span
from DimChainWB.document.reports.sheet import Sheet
from DimChainWB.document.sections.cutting import Cut, cut_through
from DimChainWB.document.sections.hatching import hatch_lines, patterns_of
from DimChainWB.document.sections.planes import transformed
from DimChainWB.document.sections.solids import Solid
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange.report.content import (
    CLOSING,
    DECREASING,
    INCREASING,
    PLAY,
    Dimension,
    Foot,
    Region,
    SectionView,
)
from DimChainWB.exchange.report.sizes import size_cells
from DimChainWB.i18n import tr

_SAME = 1e-4  # mm


def section_view(chain: DocumentObject, found: Survey) -> SectionView | None:
    """None if the chain is no sum of sizes on solids."""
    if not kind_of(chain).is_linear or (guide := _guide(found)) is None:
        return None
    rows = [found.rows[index] for index in found.order]
    elements = [element for row in rows if row.size for element in row.size.elements]
    cut = cut_through(chain.Document, guide, elements)
    if not any(cap.solid.in_loop for cap in cut.caps):
        return None
    sheet = Sheet(cut.plane, is_turned=cut.is_radial)
    drawn = [_dimension(row, sheet) for row in rows]
    dimensions = [dimension for dimension in drawn if dimension]
    left_out = [row.link.Designation for row, d in zip(rows, drawn, strict=True) if d is None]
    slits = list(sheet.points(cut.slits)) if found.gap else []
    if closing := _closing(chain.Designation, found, slits, dimensions, sheet):
        dimensions.append(closing)
    if not dimensions:
        return None

    names = dict(map(_part_of, cut.loop_solids))
    numbers = {key: number for number, key in enumerate(names)}
    cut_parts = {_part_of(cap.solid)[0] for cap in cut.caps if cap.solid.in_loop}
    x, y = slits[0].mean(axis=0) if slits else _middle_of(dimensions[0].feet[0])
    return SectionView(
        regions=list(_regions(cut, sheet, numbers)),
        shadows=[_shadow(solid, cut, sheet) for solid in cut.loop_solids],
        dimensions=dimensions,
        parts=[
            name if key in cut_parts else tr("{part} (not cut)", part=name)
            for key, name in names.items()
        ],
        focus=(float(x), float(y)),
        slits=slits if all(foot.is_cut for foot in (closing.feet if closing else ())) else [],
        centre_lines=sheet.centre_lines([*guide.elements, *elements]),
        notes=list(_notes(found, dimensions, left_out)),
    )


def _guide(found: Survey) -> Span | None:
    """What the plane must pass through: the gap, or else a link."""
    spans = [size.span for size in found.sizes if size.span]
    if found.gap is not None:
        return found.gap.span
    if directed := [span for span in spans if span.direction is not None]:
        return directed[0]
    rounds = [size.elements[0] for size in found.sizes if size.is_round]
    if not rounds:
        return None
    first = rounds[0]
    return Span(first, next((e for e in reversed(rounds) if e.key != first.key), first), None)


def _part_of(solid: Solid) -> tuple[Hashable, str]:
    """Its key and its name. A bought part is one, however many solids it has."""
    instance = solid.instance
    for depth, obj in enumerate(instance.objects):
        if is_marked(obj):
            return (instance.root.FullName, *instance.path.split(".")[:depth]), obj.Label
    which = f" ({solid.number + 1})" * (len(solid.index.solids) > 1)
    return (instance.key, solid.number), instance.label + which


def _regions(cut: Cut, sheet: Sheet, numbers: dict[Hashable, int]) -> Iterator[Region]:
    for cap, pattern in zip(cut.caps, patterns_of(cut), strict=True):
        yield Region(
            numbers[_part_of(cap.solid)[0]] if cap.solid.in_loop else None,
            sheet.points(cap.outline.lines),
            sheet.strips(cap.outline),
            sheet.points(hatch_lines(cap.outline, pattern, cut.size * 0.7)),
        )


def _shadow(solid: Solid, cut: Cut, sheet: Sheet) -> Floats:
    points = transformed(solid.mesh.points, cut.to_plane(solid))
    return sheet.points(points[solid.mesh.triangles, :2])


def _dimension(row: SurveyedLink, sheet: Sheet) -> Dimension | None:
    size, unit = row.size, display_unit()
    if size is None or (feet := sheet.feet_of(size)) is None:
        return None
    if not row.counts:
        nominal = format_length(size.nominal, unit, decimals=4)
        return Dimension(row.link.Designation, tr("play {size}", size=nominal), PLAY, feet)
    try:
        link = Link(**link_options(row.link, size))
    except DimChainError:  # the verdict says what is wrong with it
        return None
    nominal, fit, deviations = size_cells(link, unit, size.is_round, row.link.ShimSet)
    text = deviations if row.link.ShimSet else f"{nominal} {fit or deviations}".strip()
    if row.link.Basic:  # it may still hold the tolerance that it had before its frames
        text = f"[{nominal}]"
    if abs(abs(feet[1].x - feet[0].x) - size.nominal) > max(size.parallel, 1e-3 * size.nominal):
        text = tr("{size}, seen at a slant", size=text)
    return Dimension(link.name, text, INCREASING if row.ratio > 0 else DECREASING, feet)


def _closing(
    name: str, found: Survey, slits: Sequence[Floats], links: Sequence[Dimension], sheet: Sheet
) -> Dimension | None:
    """The gap as the model has it; without one, what lies between the loop's open ends."""
    unit = display_unit()
    if found.gap is None or found.gap.span is None or found.modelled is None:
        feet = [foot for link in links for foot in link.feet]
        ends = [f for f in feet if sum(abs(f.x - other.x) < _SAME for other in feet) % 2]
        if len(links) < len(found.rows) or len(ends) != 2 or sheet.is_turned:
            return None
        if abs(abs(ends[1].x - ends[0].x) - abs(_nominal(found))) > _SAME:
            return None
        text = format_length(_nominal(found), unit, decimals=4)
        return Dimension(name, text, CLOSING, (ends[0], ends[1]))
    text = format_length(found.modelled, unit, decimals=4)
    if found.across:
        across = (
            tr("{span} on the diameter")
            if found.across == "diameter"
            else tr("{span} on the radius")
        )
        text = across.format(span=text)
    if _is_moved(found):
        text = tr("{size} as modelled", size=text)
    span = found.gap.span
    if span.direction is not None:
        return Dimension(
            name, text, CLOSING, (sheet.foot_of(span.first), sheet.foot_of(span.second))
        )
    (one, start), (other, end) = slits[0].tolist()
    stretch = [(min(start, end), max(start, end))]
    return Dimension(name, text, CLOSING, (Foot(one, stretch), Foot(other, stretch)))


def _nominal(found: Survey) -> float:
    return math.fsum(row.ratio * row.size.nominal for row in found.counted if row.size)


def _is_moved(found: Survey) -> bool:
    """Whether the chain's gap is another than the one that the picture shows."""
    return found.modelled is not None and abs(found.modelled - _nominal(found)) > _SAME / 2


def _middle_of(foot: Foot) -> tuple[float, float]:
    return foot.x, sum(foot.stretches[-1]) / 2


def _notes(found: Survey, drawn: Sequence[Dimension], left_out: Sequence[str]) -> Iterator[str]:
    yield tr(
        "A section through the parts as modelled, broken off where they run out of the picture. "
        "Links above it increase the closing link, and links below decrease it."
    )
    if found.counted and _is_moved(found):
        yield tr(
            "In the chain's position the nominal gap is {size}.", size=length_text(_nominal(found))
        )
    if any(dimension.role == PLAY for dimension in drawn):
        yield tr("Play is grey, and is pushed shut.")
    if not all(foot.is_cut for dimension in drawn for foot in dimension.feet):
        yield tr("Dashed lines come from faces before or behind the plane.")
    if left_out:
        yield tr("Not drawn: {names}.", names=", ".join(left_out))
