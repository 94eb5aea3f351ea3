"""One look at a chain on the model: every size, the closing link, and the loop they form."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from DimChainWB.core.assembly.model import CLOSED, MOST_SKEW, OPEN, SLIGHT_OVERLAP
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.loop import COINCIDENT, End, Loop, Member, orient
from DimChainWB.core.notation import format_length
from DimChainWB.document import DocumentObject, MaybeNone, Vector
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.measuring.fingerprints import part_key
from DimChainWB.document.measuring.freshness import pending_recompute
from DimChainWB.document.measuring.geometry import PARALLEL, PLANE, across
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    measure,
    source_of,
)
from DimChainWB.document.measuring.spans import Span, tidy
from DimChainWB.document.storage.registry import just_measured, links_of
from DimChainWB.document.storage.transactions import write
from DimChainWB.document.storage.units import display_unit
from DimChainWB.i18n import tr


@dataclass
class SurveyedLink:
    """One link. `start` and `end` are where the loop enters and leaves it, along the axis."""

    link: DocumentObject
    size: ModelSize | None
    problem: str
    ratio: float
    start: float | None = None
    end: float | None = None

    @property
    def counts(self) -> bool:
        """Play that is pushed shut completes the loop on the model, but is no size."""
        return source_of(self.link).counts


@dataclass
class Survey:
    rows: list[SurveyedLink]
    gap: ModelSize | None = None
    gap_problem: str = ""
    axis: Vector | MaybeNone = None
    modelled: float | None = None  # the closing link as the model has it
    gap_start: float = 0.0
    across: str = ""  # "diameter" or "radius" if the gap is radial
    order: list[int] = field(default_factory=list)  # of the rows, along the loop
    loop_problem: str = ""

    @property
    def sizes(self) -> list[ModelSize]:
        """All that could be measured, the gap first."""
        return [size for size in (self.gap, *(row.size for row in self.rows)) if size]

    @property
    def counted(self) -> list[SurveyedLink]:
        return [row for row in self.rows if row.counts]

    @property
    def anchor(self) -> Vector | None:
        """Where the verdict's leader line points."""
        return next((size.anchor for size in self.sizes if size.anchor is not None), None)

    @property
    def mismatch(self) -> str:
        """Why figures from this survey would not be those of the model."""
        return self.loop_problem or pending_recompute(o for size in self.sizes for o in size.owners)

    @property
    def broken(self) -> list[str]:
        """What cannot be measured."""
        problems = [f"{row.link.Designation}: {row.problem}" for row in self.rows if row.problem]
        return [self.gap_problem, *problems] if self.gap_problem else problems


def survey(chain: DocumentObject, *, afresh: bool = False) -> Survey:
    """Measure a chain, changing nothing.

    Without a picked gap nothing says which way is positive. The links then keep the directions
    they have, unless `afresh` asks for those that make the closing link positive.
    """
    found = Survey([_row(link) for link in links_of(chain)])
    if source_of(chain).on_model:
        try:
            found.gap = measure(chain)
        except DimChainError as error:
            found.gap_problem = f"{chain.Designation}: {error}"
    found.order = list(range(len(found.rows)))
    if kind_of(chain).is_linear and not found.broken:
        _Tracer(chain, found).trace(afresh)
    return found


def require_along(chain: DocumentObject, size: ModelSize, replacing: DocumentObject | None) -> None:
    """Refuse a size that lies across the chain, where the loop could give it no ratio."""
    if not kind_of(chain).is_linear:
        return
    for obj in (chain, *links_of(chain)):
        span = None if obj is replacing or not source_of(obj).on_model else _span_of(obj)
        if span is not None and span.is_fit and obj is chain:
            return
        if span is not None and span.direction is not None:
            if (
                size.span
                and size.span.direction is not None
                and not _cosine(size.span, span.direction)
            ):
                raise DimChainError(_across_the_chain())
            return


def _span_of(obj: DocumentObject) -> Span | None:
    try:
        return measure(obj).span
    except DimChainError:
        return None


def _cosine(span: Span, axis: Vector) -> float:
    """How much of a span counts along the axis. Only one between axes or points may be oblique."""
    cosine = float(span.direction.dot(axis))
    if span.direction.cross(axis).Length < (MOST_SKEW if span.is_flat else PARALLEL):
        return math.copysign(1, cosine)
    return 0.0 if span.is_flat or abs(cosine) < PARALLEL else cosine


def _across_the_chain() -> str:
    return tr(
        "It is measured across the chain's direction. "
        "Pick faces along the chain, or give its ratio."
    )


def gap_sense(span: Span) -> int:
    """+1 if the gap grows along the span's direction. Kept, so that it can later go negative."""
    if span.is_fit:
        one, other = (element.geometry for element in span.elements)
        if one.hollow != other.hollow:
            return 1 if other.hollow else -1
        return 1 if other.radius >= one.radius else -1
    return 1 if span.signed >= 0 or (span.faces_oppose and _is_interference(span)) else -1


def _is_interference(span: Span) -> bool:
    """Faces that stand back to back are a gap closed too far, or else an overall size."""
    numbers = [index_of(e.instance).solid_of(e.name) for e in span.elements]
    if (span.first.instance.key, numbers[0]) == (span.second.instance.key, numbers[1]):
        return False
    if -span.signed <= SLIGHT_OVERLAP:
        return True
    one, other = (
        next(iter(element.instance.shape().Solids[number:]), element.shape)
        for element, number in zip(span.elements, numbers, strict=True)
    )
    # A nut at its minor diameter overlaps its bolt, but not all the way from face to face.
    depths = [vertex.Point.dot(span.direction) for vertex in one.common(other).Vertexes]
    return bool(depths) and max(depths) - min(depths) > -0.99 * span.signed


def _row(link: DocumentObject) -> SurveyedLink:
    try:
        return SurveyedLink(
            link, just_measured.pop(link.FullName, None) or measure(link), "", link.Ratio
        )
    except DimChainError as error:
        return SurveyedLink(link, None, str(error), link.Ratio)


class _Tracer:
    """Projects a survey on the chain's axis and fills in what the loop says."""

    def __init__(self, chain: DocumentObject, found: Survey) -> None:
        self.chain, self.found = chain, found
        self.sizes = [row.size for row in found.rows if row.size is not None]
        self.gap = found.gap.span if found.gap else None
        self.radial = self.gap is not None and self.gap.is_fit
        rounds = [size.source.on_diameter for size in self.sizes if size.is_round]
        self.on_diameter = self.radial and (
            any(rounds) if rounds and chain.AutoAcross else chain.Across == "diameter"
        )
        found.across = ("diameter" if self.on_diameter else "radius") * self.radial
        self.sense = chain.Sense * (-1 if chain.Flipped else 1)
        spans = [self.gap, *(size.span for size in self.sizes)]
        directions = [span.direction for span in spans if span and span.direction is not None]
        if directions and not self.radial:
            found.axis = directions[0] * (1 if self.gap is None else self.sense)

    def trace(self, afresh: bool) -> None:
        found, closing = self.found, self._closing()
        factors, members = [], []
        for row, size in zip(found.rows, self.sizes, strict=True):
            factor, member = self._member(row, size, closing is not None)
            factors.append(factor)
            members.append(member)
        loop = orient(members, closing, max(self.chain.Touching, COINCIDENT))
        signs = loop.signs
        total = math.fsum(sign * member.length for sign, member in zip(signs, members, strict=True))
        all_automatic = all(m.sign is None or not m.length for m in members)
        if closing is None and afresh and all_automatic and total < 0:
            signs = [member.sign or -sign for sign, member in zip(signs, members, strict=True)]

        for row, sign, factor, member in zip(found.rows, signs, factors, members, strict=True):
            if row.link.AutoRatio and not row.problem:
                row.ratio = round(sign * factor, 12)
            if member.ends:
                row.start, row.end = (end.position for end in member.ends[::sign])
        found.order = [index for run in loop.runs for index in run]
        if closing is not None:
            found.gap_start = closing[0].position
            found.modelled = tidy(closing[1].position - closing[0].position)
        if found.rows:
            found.loop_problem = self._loop_problem(loop)

    def _closing(self) -> tuple[End, End] | None:
        if self.gap is None:
            return None
        if self.radial:
            return self._surface(self.gap.first), self._surface(self.gap.second)
        return self._end(self.gap.first), self._end(self.gap.second)

    def _member(self, row: SurveyedLink, size: ModelSize, has_gap: bool) -> tuple[float, Member]:
        """The link's ratio when travelled forwards, and its place in the loop."""
        span, axis = size.span, self.found.axis
        factor, ends, given = size.source.ratio, None, None
        if self.radial and size.is_round:
            factor = self.sense * (1.0 if self.on_diameter else 0.5)
            surface = self._surface(size.elements[0])
            ends = End(0.0, surface.part, surface.part, 0, surface.place), surface
        elif self.on_diameter and span is not None and span.direction is None:
            factor = 2.0  # misalignment counts on both sides
        elif span is not None and span.direction is not None and axis is not None:
            if cosine := _cosine(span, axis):
                factor = cosine * math.copysign(1, span.signed)
                ends = self._end(span.first), self._end(span.second)
            elif row.link.AutoRatio:
                row.problem = _across_the_chain()
        elif not has_gap and size.is_round:
            given = -1 if size.kind == "external" else 1
        if has_gap and row.link.Travel:
            given = row.link.Travel * (-1 if self.chain.Flipped and ends is None else 1)

        likely = 1 if row.ratio * factor > 0 else -1
        if not row.link.AutoRatio:
            return factor, Member(likely * row.ratio * size.nominal, ends, likely)
        return factor, Member(factor * size.nominal, ends, given, likely)

    def _end(self, element: Element) -> End:
        geometry, axis = element.geometry, self.found.axis
        position = 0.0 if axis is None else geometry.point.dot(axis)
        is_face = geometry.kind == PLANE and geometry.solid
        facing = round(geometry.direction.dot(axis)) if is_face else 0
        place = geometry.point if axis is None else across(geometry.point, axis)
        return End(position, element.key, part_key(element), facing, tuple(place))

    def _surface(self, element: Element) -> End:
        """A cylinder in a radial chain, where position is radius or diameter."""
        geometry = element.geometry
        position = self.sense * geometry.radius * (2 if self.on_diameter else 1)
        facing = (-1 if geometry.hollow else 1) * geometry.solid
        return End(position, element.key, part_key(element), facing, tuple(geometry.point))

    def _tilt(self) -> float:
        """What the sizes lose or gain along the axis because their parts are slightly askew."""
        return sum(
            abs(abs(row.end - row.start) - size.nominal)
            for row, size in zip(self.found.rows, self.sizes, strict=True)
            if row.start is not None and row.end is not None and size.span and size.span.is_flat
        )

    def _loop_problem(self, loop: Loop) -> str:
        found, unit = self.found, display_unit()
        undecided, detached = loop.undecided, loop.detached

        def names(indices: list[int]) -> str:
            return ", ".join(found.rows[index].link.Designation for index in indices)

        # Pushed sideways it is not the modelled gap; a new search checks such a loop.
        is_pushed = self.radial and self.chain.LoopPosition in (OPEN, CLOSED)
        is_pushed |= self.radial and self.chain.Spatial  # its joints lead round it, not its links
        if found.modelled is not None and self.chain.CheckLoop and not is_pushed:
            # A pin's radii take the place of its play, which is measured between the axes.
            pairs = [
                (row, size)
                for row, size in zip(found.rows, self.sizes, strict=True)
                if self.radial or not (size.is_round and row.link.Travel)
            ]
            total = math.fsum(row.ratio * size.nominal for row, size in pairs)
            if abs(total - found.modelled) > COINCIDENT + loop.noise + self._tilt():
                return tr(
                    "The links add up to {total} {unit}, but the modelled gap is {gap} {unit}. "
                    "A link of {missing} {unit} is missing, or one is wrong.",
                    total=format_length(total, unit, decimals=4),
                    gap=format_length(found.modelled, unit, decimals=4),
                    missing=format_length(abs(total - found.modelled), unit, decimals=4),
                    unit=unit,
                )
            bridged = any(row.start is None and row.size and row.size.nominal for row in found.rows)
            if detached and not bridged:
                return tr(
                    "The sizes add up, but the loop does not pass through {names}. "
                    "Add the missing links, or set the directions yourself.",
                    names=names(detached),
                )
        if undecided and not self.chain.Spatial:
            return tr(
                "The model does not tell the direction of {names}. Set it, or pick the gap.",
                names=names(undecided),
            )
        return ""


def store_ratios(found: Survey) -> None:
    for row in found.rows:
        write(row.link, Ratio=row.ratio)
