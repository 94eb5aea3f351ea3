"""A linear chain through features that have frames."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar, Literal

import numpy as np

from DimChainWB.core.chain import Chain, Remedy
from DimChainWB.core.errors import DimChainError, about
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import (
    Feature,
    Point,
    as_tuples,
    checked_direction,
    checked_points,
)
from DimChainWB.core.geometric.drawing.forms import Form
from DimChainWB.core.geometric.joints import Fit
from DimChainWB.core.geometric.line.counting import Addend, Count, Crossing
from DimChainWB.core.geometric.line.levers import Zone, lever_warning
from DimChainWB.core.geometric.patterns import Pattern, bolt_patterns
from DimChainWB.core.geometric.rows import Row, uncounted
from DimChainWB.core.link import Link
from DimChainWB.core.requirement import DEFAULTS, Requirement
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class FramedChain(Requirement):
    """A `Chain` that also counts the frames on its way. It goes wherever a `Chain` goes.

    stack: its (link, ratio) pairs. The drawing's sizes say which features each link is on. A link
        whose ends are located to each other by frames is basic, and needs no tolerance.
    direction: that of the closing link, if the links do not all lie along it.
    crossings: (feature, feature, ratio) where the loop passes a part without a length, as between
        two journals.
    floats: for a link that is a fastener's float, by name, the fit that it comes from.
    fits: those of its bolt patterns, to say whether they assemble.
    at: points of the gap, to warn of a lever.

    A size is one variable: its link, its bonus and its float are never at odds.

    >>> from DimChainWB.core.geometric import Cylinder, Datum, Drawing, Frame, Plane, Size
    >>> edge = Plane("plate", "edge", [(0, 0, 0), (0, 9, 0), (0, 0, 9)], (-1, 0, 0))
    >>> hole = Cylinder("plate", "hole", [(20, 5, 0), (20, 5, 9)], 10, hollow=True)
    >>> centre, bore = Link("centre", 20), Link("bore", 10, upper=0.2, lower=0)
    >>> drawing = Drawing(
    ...     [Datum("A", [edge])],
    ...     [Frame("F1", "position", 0.1, [hole], ["A"], modifier="M")],
    ...     [Size(centre, [edge, hole]), Size(bore, [hole])],
    ... )
    >>> wall = verify(FramedChain("wall", [(centre, 1), (bore, -0.5)], drawing))
    >>> wall.minimum, wall.maximum
    (14.75, 15.05)
    """

    name: str
    stack: Sequence[tuple[Link, float]]
    drawing: Drawing
    minimum: float | None = None
    maximum: float | None = None
    method: str = "worst_case"
    t: float = 3.0
    _: KW_ONLY
    cpk: float | None = None
    ppm: float | None = None
    temperatures: Sequence[float] = ()
    remedy: Remedy | None = None
    direction: Point | None = None
    crossings: Sequence[Crossing] = ()
    floats: Mapping[str, Fit] = field(default_factory=dict, hash=False)
    fits: Sequence[Fit] = ()
    at: Sequence[Point] = ()

    is_linear: ClassVar[Literal[False]] = False
    is_geometric: ClassVar[Literal[True]] = True
    is_slow: ClassVar[bool] = False

    def __post_init__(self) -> None:
        stack = Chain(self.name, self.stack).terms
        with about(self.name):
            self._check_requirement()
            if not isinstance(self.drawing, Drawing):
                raise DimChainError(tr("Give the datums, frames and sizes as a Drawing."))
            way = None if self.direction is None else checked_direction(self.direction)
            normalised = {
                "stack": stack,
                "drawing": self.drawing.following(stack),
                "direction": None if way is None else tuple(way.tolist()),
                "crossings": tuple(self.crossings),
                "fits": tuple(dict.fromkeys([*self.fits, *self.floats.values()])),
                "at": as_tuples(checked_points(self.at)) if len(self.at) else (),
            }
            for name, value in normalised.items():
                object.__setattr__(self, name, value)
            self.count  # noqa: B018 (so that a missing size is refused here)

    @cached_property
    def count(self) -> Count:
        direction = None if self.direction is None else np.array(self.direction)
        return Count(self.stack, self.drawing, direction, self.crossings, self.floats)

    @property
    def basic(self) -> tuple[str, ...]:
        """The links whose nominals are exact, because frames give their variation."""
        return tuple(self.count.basic)

    @cached_property
    def terms(self) -> tuple[tuple[Link, float], ...]:
        """The links, then the other sizes and the frames that it depends on."""
        count, ratios = self.count, dict[str, float]()
        for each in count.addends:
            for limit in each.half.limits:
                own = each.weight * (limit.link == each.source and each.kind != "bonus") / 2
                ratios[limit.link] = ratios.get(limit.link, 0.0) + own
        for feature in count.side(1).features:
            name = self.drawing.required_size(feature, self.name).name
            ratios[name] = ratios.get(name, 0.0) + count.sizes.get(feature, 0.0)
        names = {link.name for link, _ in self.stack}
        others = ((self.drawing.links[n], ratio) for n, ratio in ratios.items() if n not in names)
        return *self._stated, *others

    @property
    def links(self) -> tuple[Link, ...]:
        return tuple(link for link, _ in self.terms)

    @property
    def nominal(self) -> float:
        return math.fsum(ratio * link.nominal for link, ratio in self.stack)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """What each size of a feature, each frame and each float adds in the two worst cases."""
        drawing, count = self.drawing, self.count
        ends = [drawing.extreme(count.side(way), way) for way in (-1, 1)]

        def row(name: str, kind: str, source: str, least: Form, most: Form) -> Row:
            pairs = zip((least, most), ends, strict=True)
            lower, upper = (round(f.at(end).known(drawing.links), 9) + 0.0 for f, end in pairs)
            return Row(name, kind, source, lower, upper)

        sizes = [
            row(name, "size", link.name, *[Form({feature: ratio})] * 2)
            for name, link, feature, ratio in self.sized
        ]
        return *sizes, *(
            row(x.name, x.kind, x.source, x.half * -x.weight, x.half * x.weight)
            for x in count.addends
        )

    @cached_property
    def sized(self) -> list[tuple[str, Link, Feature, float]]:
        """The sizes of features that count by themselves: a name for the row, and the ratio."""
        found: list[tuple[str, Link, Feature, float]] = []
        for feature in self.count.sizes.features:
            link = self.drawing.required_size(feature, self.name)
            is_taken = any(link.name == name for name, *_ in found)
            name = f"{link.name} ({feature.label})" if is_taken else link.name
            found.append((name, link, feature, self.count.sizes[feature]))
        return found

    @cached_property
    def patterns(self) -> list[Pattern]:
        return bolt_patterns(self.drawing, self.fits)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What was left out or assumed."""
        counted = [link.name for link in self.links]
        features = [*self.count.met, *(each for fit in self.fits for each in fit.features)]
        reason = tr("along one direction it moves nothing on the loop; 3D counts its tilt")
        left_out = uncounted(self.drawing, features, counted, reason)
        return *self.count.notes, *left_out, *map(str, self.patterns)

    @property
    def bonus_sizes(self) -> set[str]:
        """The links on which a bonus, a datum shift or a float depends."""
        features = (feature for each in self.count.addends for feature in each.half.features)
        return {self.drawing.required_size(feature, self.name).name for feature in features}

    def is_plain(self, name: str) -> bool:
        """Whether a link of the stack counts just as it would without frames."""
        tied = {*self.basic, *self.floats, *self.bonus_sizes}
        return name not in tied and any(link.name == name for link, _ in self.stack)

    def lever(self, width: float) -> str:
        """A warning if the closing link, this wide, could be much wider in 3D."""
        return lever_warning(self._zones(), np.array(self.at), width) if self.at else ""

    def as_chain(self) -> Chain:
        """With a link for each row. It has the same limits, but no longer follows its sizes."""
        asked: dict[str, Any] = {name: getattr(self, name) for name in DEFAULTS}
        terms = list(self._stated)
        names = {link.name for link, _ in terms}
        terms += [
            (_about_zero(name, link), ratio)
            for name, link, _, ratio in self.sized
            if name not in names and ratio
        ]
        is_worst = self.method == "worst_case" or self.remedy is not None
        rows = self._worst_rows(terms) if is_worst else self._scattered_rows()
        return Chain(self.name, _merged(terms, list(rows)), **asked, remedy=self.remedy)

    def without_remedy(self) -> FramedChain:
        return replace(self, remedy=None) if self.remedy else self

    def with_links(self, links: Mapping[str, Link]) -> FramedChain:
        """The same chain, with each link and frame that `links` names replaced."""
        kept = {*self.count.basic, *self.floats}
        links = {name: link for name, link in links.items() if name not in kept}
        stack = [(links.get(link.name, link), ratio) for link, ratio in self.stack]
        return replace(self, stack=stack, drawing=self.drawing.with_links(links))

    def moments(self, form: Form) -> tuple[float, float]:
        """The mean and the variance of a length that depends on made sizes."""
        mean, variance = form.known(self.drawing.links), 0.0
        for feature in form.features:
            link = self.drawing.required_size(feature, self.name)
            mean += form[feature] * (link.middle + link.shape.mean * link.tolerance / 2)
            variance += (form[feature] * link.tolerance / 2) ** 2 * link.shape.variance
        return mean, variance

    @property
    def _stated(self) -> list[tuple[Link, float]]:
        """The stack, without the tolerances that frames and floats stand in for."""
        exact = {*self.count.basic, *self.floats}
        return [(exactly(x) if x.name in exact else x, ratio) for x, ratio in self.stack]

    def _worst_rows(self, terms: Sequence[tuple[Link, float]]) -> Iterator[tuple[Link, float]]:
        """What depends on sizes is one link, which adds just what their own links do not."""
        sized = {name for name, *_ in self.sized}
        own = [sorted(r * end for end in x.zone) for x, r in terms if x.name in sized]
        lower, upper = (-math.fsum(ends[end] for ends in own) for end in (0, 1))
        shared = sized | {each.name for each in self.count.addends if each.half.features}
        for row in self.rows:
            if row.name in shared:
                lower, upper = lower + row.lower, upper + row.upper
            else:
                yield Link(row.name, 0, upper=row.upper, lower=row.lower, fixed=True), 1.0
        if upper - lower > 1e-9:
            name = tr("{name}: bonus, shift and float", name=self.name)
            yield Link(name, 0, upper=round(upper, 9), lower=round(lower, 9), fixed=True), 1.0

    def _scattered_rows(self) -> Iterator[tuple[Link, float]]:
        """Each has its greatest width, and the variance that it adds."""
        for play in self.count.plays:
            half, before = Form(), 0.0
            for each in play:
                half += each.half
                mean, variance = self.moments(half)
                square, before = mean**2 + variance - before, mean**2 + variance
                if (most := round(self.drawing.greatest(each.half), 9)) > 0 and square > 0:
                    sigma = math.sqrt(square / (3 if is_uniform(each) else 9))
                    link = Link(each.name, 0, upper=most, lower=-most, fixed=True)
                    shape = "uniform" if is_uniform(each) else "normal"
                    cp = min(max(most / 3 / sigma, 0.05), 100)
                    yield replace(link, distribution=shape, cp=cp), each.weight

    def _zones(self) -> Iterator[Zone]:
        places = {size.link.name: size.features for size in reversed(self.drawing.sizes)}
        widths = [
            (min(places[x.name], key=lambda each: each.reach), abs(ratio) * x.tolerance)
            for x, ratio in self.count.plain
            if x.name in places
        ]
        widths += [
            (play[0].feature, sum(2 * x.weight * self.drawing.greatest(x.half) for x in play))
            for play in self.count.plays
            if not is_uniform(play[0])
        ]
        located = {feature for feature, _ in widths}
        for feature in dict.fromkeys(self.count.met):
            frames = [f for f in self.drawing.frames_on(feature) if not f.locates(feature)]
            if frames and feature not in located:
                yield Zone(feature, frames[0].value, math.inf)
            for width in (width for own, width in widths if own == feature):
                yield Zone(feature, width, frames[0].value if frames else math.inf)


def _about_zero(name: str, link: Link) -> Link:
    """A size whose nominal is already in another link's."""
    data = link.data and [size - link.nominal for size in link.data]
    return replace(link, name=name, nominal=0, fit=None, fixed=True, same_as=None, data=data)


def is_uniform(addend: Addend) -> bool:
    """Play may be taken up anywhere; a zone is hit as a normal process hits it."""
    return addend.kind in ("float", "datum shift")


def exactly(link: Link) -> Link:
    return Link(link.name, link.nominal, upper=0, lower=0, fixed=True, expansion=link.expansion)


def _merged(
    terms: Sequence[tuple[Link, float]], rows: Sequence[tuple[Link, float]]
) -> list[tuple[Link, float]]:
    """A float's row takes the place of its link."""
    return list({link.name: (link, ratio) for link, ratio in (*terms, *rows)}.values())
