"""From a plan to its equations.

Each state of a surface, as on the blank or after a cut, is a node. The blank's sizes and the cuts
join the nodes into a tree. A drawing size or a stock is the path between its two ends. Diameters
hang from the axis, at half their size. Plating and keyways hang from their surface.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.process.endings import MICROMETRE, Endings
from DimChainWB.core.process.equations import MOST_SPARE_STOCK, Equation, System, Unknown
from DimChainWB.core.process.final_cuts import as_drawn
from DimChainWB.core.process.plan import (
    OUTWARDS,
    Cut,
    Hardening,
    Plan,
    Plating,
    Size,
    Surface,
    finished_offset,
    finished_size,
)
from DimChainWB.i18n import tr

# A node's position, as ratios of the unknowns. The key ~n is the eccentricity of cut n.
_Path = dict[int, float]
_SPARE_IN_PLATING = 0.002  # mm; a rounder size would be paid for with the coat


class State(NamedTuple):
    surface: str
    step: int | None  # None on the blank
    path: _Path


@dataclass(frozen=True)
class Structure:
    """Unknowns: the blank's sizes, then the steps. Equations: the drawing's, stocks, layers."""

    system: System
    stock_rows: list[int | None]  # for each step; None where it removes no stock
    layer_rows: dict[int, int]  # by step
    layers_left: dict[int, Equation]  # by step: the layer on the finished part
    directions: list[float]  # each unknown's sign on the finished part; 0 if it has none
    states: list[State]


def structure_of(plan: Plan) -> Structure:
    surfaces = _surfaces_by_name(plan)
    _require_one_size_each(surfaces, plan.drawing, tr("drawing"), list(surfaces))
    on_blank = list(
        dict.fromkeys(name for size in plan.blank for name in (size.first, size.second) if name)
    )
    for name in on_blank:
        if _surface(surfaces, name).is_keyway:
            raise DimChainError(
                tr("Keyway {name} cannot be on the blank. Let a cut make it.", name=name)
            )
    _require_one_size_each(surfaces, plan.blank, tr("blank"), on_blank)

    route = _Route(plan, surfaces)
    for name in surfaces:
        if name not in route.now:
            raise DimChainError(
                tr(
                    "Surface {name} is neither on the blank nor cut. "
                    "Add a blank size or a cut for it.",
                    name=name,
                )
            )
    drawing = [route.drawing_equation(size) for size in plan.drawing]
    unknowns = list(route.unknowns)
    for size, equation in zip(plan.drawing, drawing, strict=True):
        nominal = finished_size(surfaces, size)
        if len(equation.ratios) == 1 and not equation.known and nominal >= MICROMETRE:
            (index,) = equation.ratios
            if unknowns[index].side:
                unknowns[index] = as_drawn(unknowns[index], equation, nominal, size.second is None)

    left = {number: route.layer_left(number) for number in route.under_layers}
    layers = [route.layer_equation(number, equation) for number, equation in left.items()]
    endings = Endings.of(plan.endings)
    system = System(
        unknowns,
        [*drawing, *route.stocks.values(), *layers],
        plan.method == "statistical",
        endings if endings.period >= MICROMETRE else Endings(MICROMETRE),
        MICROMETRE,
    )
    rows = {number: row for row, number in enumerate([*route.stocks, *left], start=len(drawing))}
    return Structure(
        system,
        [rows[number] if number in route.stocks else None for number in range(len(plan.cuts))],
        {number: rows[number] for number in left},
        left,
        route.directions,
        route.states,
    )


class _Route:
    """Follows the steps. A cylinder's position is that of its side where the keyways are."""

    def __init__(self, plan: Plan, surfaces: dict[str, Surface]) -> None:
        self._plan, self._surfaces = plan, surfaces
        self.unknowns = [
            Unknown(tr("blank {size}", size=s.name), s.upper, s.lower) for s in plan.blank
        ]
        self.directions = [1.0] * len(plan.blank)
        self.now = _blank_positions(surfaces, plan)
        self.states = [State(name, None, path) for name, path in self.now.items()]
        self.stocks: dict[int, Equation] = {}
        self.under_layers: dict[int, _Path] = {}  # the surface that each layer was given to
        self._plated: set[str] = set()
        for number, step in enumerate(plan.cuts):
            _surface(surfaces, step.surface)
            after = self._cut(number, step) if isinstance(step, Cut) else self._layer(number, step)
            self.now[step.surface] = after
            self.states.append(State(step.surface, number, after))

    def drawing_equation(self, size: Size) -> Equation:
        first, nominal = self._surfaces[size.first], finished_size(self._surfaces, size)
        if size.second is None:
            path = difference(self.now[size.first], _far_side(self.now[size.first]), 1)
        else:
            second = self._surfaces[size.second]
            way = finished_offset(self._surfaces, second, first, size.as_depth)
            ends = [self._measured_from(end, size.as_depth) for end in (second, first)]
            path = difference(ends[0], ends[1], -1 if way < 0 else 1)
        equation = self._equation(size.name, path, nominal + size.lower, nominal + size.upper)
        return replace(equation, is_drawing=True)

    def layer_left(self, number: int) -> Equation:
        """A layer ends at the finished surface, or under the next plating."""
        step, under = self._plan.cuts[number], self.under_layers[number]
        assert not isinstance(step, Cut)
        covered = (
            path
            for later, path in self.under_layers.items()
            if later > number
            and isinstance(self._plan.cuts[later], Plating)
            and self._plan.cuts[later].surface == step.surface
        )
        top = next(covered, self.now[step.surface])
        path, name = (
            difference(top, under, self._outwards(step.surface)),
            self._plan.cut_name(number),
        )
        if isinstance(step, Plating):
            return self._equation(tr("what is left of {step}", step=name), path, 0.0, math.inf)
        path[len(self._plan.blank) + number] = 1.0
        name = tr("the case depth of {step}", step=name)
        return replace(self._equation(name, path, step.least, step.most), is_drawing=True)

    def layer_equation(self, number: int, left: Equation) -> Equation:
        """A case is found from what must be left of it; a coat's thickness is given."""
        step, name = self._plan.cuts[number], self._plan.cut_name(number)
        if not isinstance(step, Plating):
            return left
        ratios = {len(self._plan.blank) + number: 1.0}
        return Equation(name, ratios, step.least, step.most, is_drawing=True)

    def _cut(self, number: int, cut: Cut) -> _Path:
        surface, name = self._surfaces[cut.surface], self._plan.cut_name(number)
        outwards, index = self._outwards(cut.surface), len(self.unknowns)
        extra = (cut.tolerance or 0.0) + cut.setup_error * (not surface.is_round)
        grade = cut.grade if cut.tolerance is None else None
        self.unknowns.append(Unknown(name, side=-outwards, grade=grade, extra=extra))
        if (datum := _checked_datum(self._plan, number, self._surfaces, self.now)) is None:
            after = {index: 0.5, ~number: 1.0}
            self.directions.append(1.0)
        else:
            after = {**self._measured_from(datum, cut.as_depth), index: 1.0}
            self.directions.append(finished_offset(self._surfaces, surface, datum, cut.as_depth))
        if cut.surface in self.now:
            path = difference(self.now[cut.surface], after, outwards)
            stock = self._equation(
                tr("the stock of {cut}", cut=name), path, cut.min_stock, math.inf
            )
            spare = _SPARE_IN_PLATING if cut.surface in self._plated else MOST_SPARE_STOCK
            self.stocks[number] = replace(stock, spare=spare)
        return after

    def _layer(self, number: int, step: Plating | Hardening) -> _Path:
        name, index = self._plan.cut_name(number), len(self.unknowns)
        if step.surface not in self.now:
            raise DimChainError(
                tr(
                    "In {step}, the surface does not exist yet. Put it on the blank, or move "
                    "this step after its first cut.",
                    step=name,
                )
            )
        under = self.under_layers[number] = self.now[step.surface]
        self.directions.append(0.0)
        if isinstance(step, Hardening):
            self.unknowns.append(Unknown(name, upper=step.tolerance or 0.0))
            return under
        self._plated.add(step.surface)
        self.unknowns.append(Unknown(name, upper=step.most - step.least, nominal=step.least))
        return {**under, index: float(self._outwards(step.surface))}

    def _outwards(self, name: str) -> int:
        return OUTWARDS[self._surfaces[self._surfaces[name].cylinder or name].faces]

    def _measured_from(self, surface: Surface, as_depth: bool) -> _Path:
        path = self.now[surface.name]
        return _far_side(path) if surface.is_round and not as_depth else path

    def _equation(self, name: str, path: _Path, low: float, high: float) -> Equation:
        ratios = {index: ratio for index, ratio in path.items() if index >= 0}
        cuts = [(self._plan.cuts[~key], ratio) for key, ratio in path.items() if key < 0]
        errors = [2 * abs(ratio) * cut.setup_error for cut, ratio in cuts if isinstance(cut, Cut)]
        return Equation(name, ratios, low, high, tuple(filter(None, errors)))


def _far_side(cylinder: _Path) -> _Path:
    """Its sizes lie the other way from the axis, and its eccentricity the same way."""
    return {key: ratio if key < 0 else -ratio for key, ratio in cylinder.items()}


def _surfaces_by_name(plan: Plan) -> dict[str, Surface]:
    surfaces: dict[str, Surface] = {}
    for surface in plan.surfaces:
        if surface.name in surfaces:
            raise DimChainError(
                tr("Two surfaces are called {name}. Rename one.", name=surface.name)
            )
        surfaces[surface.name] = surface
    for keyway in (surface for surface in plan.surfaces if surface.is_keyway):
        cylinder = _surface(surfaces, keyway.cylinder or "")
        too_deep = cylinder.faces == "outward" and keyway.position >= cylinder.position
        if not cylinder.is_round or too_deep:
            raise DimChainError(
                tr(
                    "Keyway {name} must lie in a cylinder, and not cut it through. Correct its "
                    "cylinder or its depth.",
                    name=keyway.name,
                )
            )
    if not plan.drawing:
        raise DimChainError(tr("The plan has no drawing size. Add its surfaces and their sizes."))
    return surfaces


def _surface(surfaces: dict[str, Surface], name: str) -> Surface:
    if name not in surfaces:
        raise DimChainError(
            tr("The plan has no surface {name}. Add it, or correct the name.", name=name)
        )
    return surfaces[name]


def _require_one_size_each(
    surfaces: dict[str, Surface], sizes: Sequence[Size], where: str, names: list[str]
) -> None:
    """The sizes must tie the faces into one tree, and the cylinders and keyways to the axis."""
    axis = ""
    group = {name: {name} for name in (*surfaces, axis)}
    for size in sizes:
        ends = [_surface(surfaces, name) for name in (size.first, size.second) if name is not None]
        if size.as_depth or any(end.is_keyway for end in ends):
            if not (any(end.is_keyway for end in ends) and any(end.is_round for end in ends)):
                raise DimChainError(
                    tr(
                        "Size {size}: a keyway's size or depth joins a keyway and a cylinder.",
                        size=size.name,
                    )
                )
        elif any(end.is_round != (size.second is None) for end in ends):
            raise DimChainError(
                tr(
                    "Size {size}: a length joins two faces, and a diameter names one cylinder.",
                    size=size.name,
                )
            )
        one, other = group[size.first], group[size.second or axis]
        if one is other:
            raise DimChainError(
                tr(
                    "On the {where}, surface {name} has two sizes: {size} follows from the "
                    "others. Remove one.",
                    where=where,
                    name=size.second or size.first,
                    size=size.name,
                )
            )
        small, large = sorted((one, other), key=len)
        large |= small
        group.update(dict.fromkeys(small, large))
    faces = [name for name in names if surfaces[name].is_face]
    main = max((group[name] for name in faces), key=len, default=set())
    for name in names:
        if name not in (main if surfaces[name].is_face else group[axis]):
            raise DimChainError(
                tr(
                    "On the {where}, surface {name} has no size that ties it to the others. "
                    "Add one.",
                    where=where,
                    name=name,
                )
            )


def _blank_positions(surfaces: dict[str, Surface], plan: Plan) -> dict[str, _Path]:
    positions = {s.first: {i: 0.5} for i, s in enumerate(plan.blank) if s.second is None}
    around: dict[str, list[tuple[str, int, float]]] = {}
    for index, size in enumerate(plan.blank):
        if size.second is not None:
            left, right = sorted(
                (size.first, size.second), key=lambda name: surfaces[name].position
            )
            around.setdefault(left, []).append((right, index, 1.0))
            around.setdefault(right, []).append((left, index, -1.0))
    # A blank without a length, such as a long bar, has just the first cut's datum.
    datums = [cut.datum for cut in plan.cuts if cut.datum in surfaces]
    datums = [name for name in datums if name and surfaces[name].is_face]
    pending = [name for name in (*around, *datums)[:1] if name is not None]
    positions.update((name, {}) for name in pending)
    for name in pending:
        for other, index, sign in around.get(name, ()):
            if other not in positions:
                positions[other] = {**positions[name], index: sign}
                pending.append(other)
    return positions


def _checked_datum(
    plan: Plan, number: int, surfaces: dict[str, Surface], now: dict[str, _Path]
) -> Surface | None:
    cut, name = plan.cuts[number], plan.cut_name(number)
    is_keyway = surfaces[cut.surface].is_keyway
    if isinstance(cut, Cut) and cut.as_depth and not is_keyway:
        raise DimChainError(tr("In {cut}, only a keyway is measured as a depth.", cut=name))
    if surfaces[cut.surface].is_round:
        if cut.datum is not None:
            raise DimChainError(
                tr("In {cut}, a diameter is measured from the axis. Leave out its datum.", cut=name)
            )
        return None
    if is_keyway and (cut.datum is None or not _surface(surfaces, cut.datum).is_round):
        raise DimChainError(
            tr("In {cut}, a keyway's datum must be a cylinder. Name one.", cut=name)
        )
    if cut.datum is None or not (is_keyway or _surface(surfaces, cut.datum).is_face):
        raise DimChainError(tr("In {cut}, the datum must be a face. Name one.", cut=name))
    if cut.datum not in now:
        later = [i for i in range(number + 1, len(plan.cuts)) if plan.cuts[i].surface == cut.datum]
        usable = [n for n in now if (surfaces[n].is_round if is_keyway else surfaces[n].is_face)]
        existing = ", ".join(usable[:8])
        remedy = tr("Put it on the blank, or measure from one of: {names}.", names=existing)
        if later:
            remedy = tr(
                "Move this cut after {other}, or measure from one of: {names}.",
                other=plan.cut_name(later[0]),
                names=existing,
            )
        raise DimChainError(
            tr("In {cut}, the datum {datum} does not exist yet.", cut=name, datum=cut.datum)
            + " "
            + remedy
        )
    return surfaces[cut.datum]


def difference(one: _Path, other: _Path, factor: float) -> _Path:
    ratios = {
        index: factor * (one.get(index, 0.0) - other.get(index, 0.0))
        for index in sorted({*one, *other})
    }
    return {index: ratio for index, ratio in ratios.items() if ratio}
