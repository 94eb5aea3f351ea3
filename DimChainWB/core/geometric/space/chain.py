"""A chain whose parts shift and tilt."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property, lru_cache
from typing import ClassVar, Literal

from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError, about, require_name
from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.forms import LOWER, UPPER, Form, Limit
from DimChainWB.core.geometric.joints import Fit, Joint
from DimChainWB.core.geometric.line.chain import exactly
from DimChainWB.core.geometric.patterns import Pattern, bolt_patterns
from DimChainWB.core.geometric.rows import Row, row_kind
from DimChainWB.core.geometric.space.gaps import Gap
from DimChainWB.core.geometric.space.model import Model
from DimChainWB.core.geometric.space.worst_case import WorstCase, worst_cases
from DimChainWB.core.link import Link
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE, Requirement
from DimChainWB.i18n import tr

_model = lru_cache(maxsize=4)(Model)


@dataclass(frozen=True)
class SpatialChain(Requirement):
    """A gap between rigid parts that `joints` hold together. It goes wherever a `Chain` goes.

    gap: a `Distance`, a `Clearance` or an `Angle`.
    stack: (link, ratio) pairs along the gap. One that is on no feature of the drawing is added as
        it is, and a basic one adds its thermal growth.

    A motion that nothing bounds, and that changes the gap, is an error.

    >>> from DimChainWB.core.geometric import Datum, Distance, Drawing, Frame, Plane, Seat
    >>> def face(part, name, z, up):
    ...     corners = [(x, y, z) for x in (-20, 20) for y in (-10, 10)]
    ...     return Plane(part, name, corners, (0, 0, up))
    >>> foot, pad = face("base", "foot", 0, -1), face("base", "pad", 9, 1)
    >>> arm = face("arm", "underside", 9, -1)
    >>> drawing = Drawing([Datum("A", [foot])], [Frame("F1", "surface_profile", 0.1, [pad], ["A"])])
    >>> tip = Distance(foot, arm, at=[(100, 0, 9)])
    >>> check = verify(SpatialChain("tip", tip, drawing, [Seat(pad, arm)]))
    >>> check.minimum, check.maximum
    (8.75, 9.25)
    """

    name: str
    gap: Gap
    drawing: Drawing
    joints: Sequence[Joint] = ()
    minimum: float | None = None
    maximum: float | None = None
    method: str = "worst_case"
    t: float = 3.0
    _: KW_ONLY
    cpk: float | None = None
    ppm: float | None = None
    temperatures: Sequence[float] = ()
    stack: Sequence[tuple[Link, float]] = ()

    is_linear: ClassVar[Literal[False]] = False
    is_geometric: ClassVar[Literal[True]] = True
    is_slow: ClassVar[bool] = False
    remedy: ClassVar[None] = None

    def __post_init__(self) -> None:
        require_name(self.name)
        object.__setattr__(self, "stack", Chain(self.name, self.stack).terms if self.stack else ())
        with about(self.name):
            self._check_requirement()
            joints = tuple(self.joints) if isinstance(self.joints, Iterable) else (self.joints,)
            if not (
                isinstance(self.gap, Gap)
                and isinstance(self.drawing, Drawing)
                and all(isinstance(joint, Joint) for joint in joints)
            ):
                raise DimChainError(tr("Give a gap, a Drawing, and a list of joints."))
            object.__setattr__(self, "drawing", self.drawing.following(self.stack))
            object.__setattr__(self, "joints", tuple(dict.fromkeys(joints)))
            self.model  # noqa: B018 (so that a free motion is refused here)

    @cached_property
    def model(self) -> Model:
        return _model(self.gap, self.drawing, self.joints)

    @property
    def unit(self) -> str:
        return self.gap.unit

    @property
    def basic(self) -> tuple[str, ...]:
        """The links whose nominals are exact, because frames give their variation."""
        return tuple(dict.fromkeys(self.model.deviations.ties.basic))

    @property
    def modes(self) -> dict[Joint, str]:
        """How each joint is taken: "flat", "touch", "held", or a fit's play."""
        return self.model.mechanism.modes

    @cached_property
    def loose(self) -> list[tuple[Link, float]]:
        """Links on no feature, which are simply added; but a length adds nothing to an angle."""
        return [(link, ratio) for link, ratio in self._unplaced if link.unit == self.unit]

    @property
    def _unplaced(self) -> list[tuple[Link, float]]:
        return [(link, ratio) for link, ratio in self.stack if link.name not in self.drawing.links]

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """Those of the stack, then the other sizes and the frames that it depends on."""
        names = dict.fromkeys([*(link.name for link, _ in self.stack), *self.model.link_names])
        known = {link.name: link for link, _ in self.stack} | self.drawing.links
        return tuple(exactly(known[n]) if n in self.basic else known[n] for n in names)

    @cached_property
    def terms(self) -> tuple[tuple[Link, float], ...]:
        """Each link with its lever: how much its tolerance widens the worst case."""
        least, greatest = self.worst_cases
        stated = {link.name: ratio for link, ratio in self.stack}

        def lever(name: str) -> float:
            if name in self.basic:
                return stated.get(name, 0.0)
            a, b, c, d = (
                case.bound.get(Limit(name, end), 0.0)
                for case in (greatest, least)
                for end in (UPPER, LOWER)
            )
            sign = stated.get(name) or round(a + b + c + d, 6) or 1.0
            return round(math.copysign((a - b - c + d) / 2, sign), 6) + 0.0

        return tuple((link, lever(link.name)) for link in self.links)

    @property
    def nominal(self) -> float:
        return round(self.model.nominal, 9)

    @cached_property
    def worst_cases(self) -> tuple[WorstCase, WorstCase]:
        """The least and the greatest gap, over all its temperatures."""
        cases = list(self.worst_cases_by_temperature.values())
        return min((each[0] for each in cases), key=_value), max((x[1] for x in cases), key=_value)

    @cached_property
    def worst_cases_by_temperature(self) -> dict[float, tuple[WorstCase, WorstCase]]:
        with about(self.name):
            return {t: self._worst_at(t) for t in self.temperatures or (REFERENCE_TEMPERATURE,)}

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """What each tolerance adds to the two worst cases, and then the play that is left."""
        frames = {frame.name: frame for frame in self.drawing.frames}
        rows = []
        for link, ratio in self.terms:
            half = round(abs(ratio) * link.tolerance / 2, 9)
            kind = row_kind(frames[link.name]) if link.name in frames else "size"
            rows.append(Row(link.name, kind, link.name, -half + 0.0, half))
        least, greatest = self.worst_cases
        # The sizes have their share of the play already.
        rest = (greatest.value - least.value) / 2 - sum(row.upper for row in rows)
        plays = {name: play - least.plays[name] for name, play in greatest.plays.items()}
        if rest > 1e-7 and (total := sum(plays.values())) > 1e-9:
            halves = {name: round(rest * play / total, 9) for name, play in plays.items()}
            rows += [Row(name, "play", "", -half, half) for name, half in halves.items() if half]
        return tuple(rows)

    @cached_property
    def fits(self) -> tuple[Fit, ...]:
        return tuple(joint for joint in self.joints if isinstance(joint, Fit))

    @cached_property
    def patterns(self) -> list[Pattern]:
        return bolt_patterns(self.drawing, self.fits)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was left out or assumed."""
        loose = [link.name for link, _ in self._unplaced if link.has_tolerance and link.tolerance]
        text = tr("These links are on no face of one part, so they tilt nothing: {names}.")
        unplaced = [text.format(names=", ".join(loose))] * bool(loose)
        return *self.model.notes, *unplaced, *map(str, self.patterns)

    def growth(self, temperature: float) -> tuple[dict[str, float], float]:
        """Of each link that is on features, and what all the others add to the gap."""
        warming = temperature - REFERENCE_TEMPERATURE
        own = {x.name: x.nominal * x.expansion * warming for x in self.links}
        outside = {*self.basic, *(link.name for link, _ in self.loose)}
        is_length = self.unit == "mm"
        return own, is_length * sum(r * own[x.name] for x, r in self.stack if x.name in outside)

    def without_remedy(self) -> SpatialChain:
        return self

    def with_links(self, links: Mapping[str, Link]) -> SpatialChain:
        """The same chain, with each link and frame that `links` names replaced."""
        links = {name: link for name, link in links.items() if name not in self.basic}
        stack = [(links.get(link.name, link), ratio) for link, ratio in self.stack]
        return replace(self, stack=stack, drawing=self.drawing.with_links(links))

    def _worst_at(self, temperature: float) -> tuple[WorstCase, WorstCase]:
        growth, shift = self.growth(temperature)
        cases = _worst_cases(self.model, tuple(growth.items()))
        zones = {link.name: link for link, _ in self.loose}

        def with_the_rest(case: WorstCase, sign: int) -> WorstCase:
            ends = {Limit(x.name, UPPER if sign * r > 0 else LOWER): r for x, r in self.loose}
            rest = Form(ends.items()) + Form({None: shift})
            value = min(max(case.value + rest.known(zones), self.gap.stop[0]), self.gap.stop[1])
            return replace(case, value=value, bound=case.bound + rest)

        return with_the_rest(cases[0], -1), with_the_rest(cases[1], 1)


@lru_cache(maxsize=4)
def _worst_cases(
    model: Model, growth: tuple[tuple[str, float], ...]
) -> tuple[WorstCase, WorstCase]:
    """Kept, because a recompute and the editor ask for the same one again and again."""
    return worst_cases(model, model.known(dict(growth)))


def _value(case: WorstCase) -> float:
    return case.value
