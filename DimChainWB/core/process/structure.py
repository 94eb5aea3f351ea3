"""From a plan to its equations.

Each state of a surface, as on the blank or after a cut, is a node. The blank's sizes and the cuts
join the nodes into a tree. A drawing size or a stock is the path between its two ends. Diameters
hang from the axis, at half their size.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.process.endings import Endings
from DimChainWB.core.process.equations import Equation, System, Unknown
from DimChainWB.core.process.plan import OUTWARDS, Cut, Plan, Size, Surface
from DimChainWB.i18n import tr

_Path = dict[int, float]  # a node's position, as ratios of the unknowns


@dataclass(frozen=True)
class Structure:
    """Unknowns: the blank's sizes, then the cuts. Equations: the drawing's, then the stocks."""

    system: System
    stock_rows: list[int | None]  # for each cut; None where it first makes its surface


def structure_of(plan: Plan) -> Structure:
    surfaces = _surfaces_by_name(plan)
    _require_one_size_each(surfaces, plan.drawing, tr("drawing"), list(surfaces))
    on_blank = list(
        dict.fromkeys(name for size in plan.blank for name in (size.first, size.second) if name)
    )
    _require_one_size_each(surfaces, plan.blank, tr("blank"), on_blank)

    unknowns = [Unknown(tr("blank {size}", size=s.name), s.upper, s.lower) for s in plan.blank]
    now = _blank_positions(surfaces, plan)
    eccentric = dict.fromkeys(surfaces, 0.0)
    stocks, stock_rows = list[Equation](), list[int | None]()
    for number, cut in enumerate(plan.cuts):
        surface, name, index = _surface(surfaces, cut.surface), plan.cut_name(number), len(unknowns)
        outwards = OUTWARDS[surface.faces]
        extra = (cut.tolerance or 0.0) + cut.setup_error * (not surface.is_round)
        unknowns.append(
            Unknown(
                name,
                side=-outwards,
                grade=cut.grade if cut.tolerance is None else None,
                extra=extra,
            )
        )
        after = {
            **_datum_position(plan, number, surfaces, now),
            index: 0.5 if surface.is_round else 1.0,
        }
        stock_rows.append(len(plan.drawing) + len(stocks) if cut.surface in now else None)
        if cut.surface in now:
            errors = (2 * cut.setup_error, 2 * eccentric[cut.surface]) if surface.is_round else ()
            ratios = _difference(now[cut.surface], after, outwards)
            stocks.append(
                Equation(
                    tr("the stock of {cut}", cut=name), ratios, cut.min_stock, math.inf, errors
                )
            )
        now[cut.surface], eccentric[cut.surface] = after, cut.setup_error

    for name in surfaces:
        if name not in now:
            raise DimChainError(
                tr(
                    "Surface {name} is neither on the blank nor cut. "
                    "Add a blank size or a cut for it.",
                    name=name,
                )
            )
    drawing = [_drawing_equation(surfaces, size, now) for size in plan.drawing]
    system = System(
        unknowns, drawing + stocks, plan.method == "statistical", Endings.of(plan.endings)
    )
    return Structure(system, stock_rows)


def _surfaces_by_name(plan: Plan) -> dict[str, Surface]:
    surfaces: dict[str, Surface] = {}
    for surface in plan.surfaces:
        if surface.name in surfaces:
            raise DimChainError(
                tr("Two surfaces are called {name}. Rename one.", name=surface.name)
            )
        surfaces[surface.name] = surface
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
    """The sizes must tie the faces into one tree, and give each cylinder one diameter."""
    axis = ""
    group = {name: {name} for name in (*surfaces, axis)}
    for size in sizes:
        ends = [_surface(surfaces, name) for name in (size.first, size.second) if name is not None]
        if any(end.is_round != (size.second is None) for end in ends):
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
    faces = [name for name in names if not surfaces[name].is_round]
    main = max((group[name] for name in faces), key=len, default=set())
    for name in names:
        if name not in (group[axis] if surfaces[name].is_round else main):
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
    pending = [name for name in (*around, *datums)[:1] if name is not None]
    positions.update((name, {}) for name in pending)
    for name in pending:
        for other, index, sign in around.get(name, ()):
            if other not in positions:
                positions[other] = {**positions[name], index: sign}
                pending.append(other)
    return positions


def _datum_position(
    plan: Plan, number: int, surfaces: dict[str, Surface], now: dict[str, _Path]
) -> _Path:
    cut: Cut = plan.cuts[number]
    name = plan.cut_name(number)
    if surfaces[cut.surface].is_round:
        if cut.datum is not None:
            raise DimChainError(
                tr("In {cut}, a diameter is measured from the axis. Leave out its datum.", cut=name)
            )
        return {}
    if cut.datum is None or _surface(surfaces, cut.datum).is_round:
        raise DimChainError(tr("In {cut}, the datum must be a face. Name one.", cut=name))
    if cut.datum not in now:
        later = [i for i in range(number + 1, len(plan.cuts)) if plan.cuts[i].surface == cut.datum]
        existing = ", ".join([other for other in now if not surfaces[other].is_round][:8])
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
    return now[cut.datum]


def _drawing_equation(
    surfaces: dict[str, Surface], size: Size, final: dict[str, _Path]
) -> Equation:
    if size.second is None:
        nominal, ratios = surfaces[size.first].position, _difference(final[size.first], {}, 2)
    else:
        left, right = sorted((size.first, size.second), key=lambda name: surfaces[name].position)
        nominal = round(surfaces[right].position - surfaces[left].position, 10)
        ratios = _difference(final[right], final[left], 1)
    return Equation(size.name, ratios, nominal + size.lower, nominal + size.upper, is_drawing=True)


def _difference(one: _Path, other: _Path, factor: float) -> _Path:
    ratios = {
        index: factor * (one.get(index, 0.0) - other.get(index, 0.0))
        for index in sorted({*one, *other})
    }
    return {index: ratio for index, ratio in ratios.items() if ratio}
