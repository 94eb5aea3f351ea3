"""`solve_plan`: every operation's size, checked by the ordinary verification of chains."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from DimChainWB.core.analysis.verification import Verification, verify
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.process.cautions import coarser_finishing, crossings
from DimChainWB.core.process.deadline import clock_for, require_time
from DimChainWB.core.process.diagnosis import explain
from DimChainWB.core.process.endings import MICROMETRE, Endings, is_whole
from DimChainWB.core.process.equations import Equation, System, Unknown
from DimChainWB.core.process.ordering import Ordering
from DimChainWB.core.process.plan import Hardening, Plan, Plating
from DimChainWB.core.process.structure import Structure, structure_of
from DimChainWB.core.process.systems import solve
from DimChainWB.core.solving.clock import Clock
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class SolvedPlan:
    """The sizes of a plan, in its own order. If it is not `ok`, `message` says why.

    cuts: the size of each step; for plating its thickness, and for hardening the depth to reach.
    stocks: the least and the most that each cut removes, per side; None where it makes the surface,
        and for plating and hardening.
    layers: the least and the most that the finished part keeps of each step's coat or case; None
        for a cut.
    drawing: what each drawing size comes out as.
    crossed: the sizes and other pairs of faces, by name, that lie the other way round than on the
        finished part, because of their stock. `message` names them too.
    chains: the drawing's chains, then the stocks', then the layers', as `ordering` numbers them.
    iterations, solves, solver: as in `SolvedSystem`.
    """

    ok: bool
    message: str
    blank: list[Link]
    cuts: list[Link]
    stocks: list[tuple[float, float] | None]
    drawing: list[Verification]
    crossed: list[str]
    chains: list[Chain]
    ordering: Ordering
    iterations: int
    solves: int
    solver: str
    layers: list[tuple[float, float] | None] = field(default_factory=list)


def solve_plan(
    plan: Plan,
    *,
    ordered: bool = True,
    time_limit: float | None = None,
    cancel: Callable[[], bool] | None = None,
) -> SolvedPlan:
    """Size the blank and every cut, so that the drawing holds and each cut has its stock.

    A cut that alone makes a drawing size has the drawing's nominal, and its class if it is no
    finer. Other zones lie into the material. `ordered=False` takes the equations as they come.
    It is an error if `time_limit` (seconds) passes first, or if `cancel` returns true.

    >>> from DimChainWB.core.process import Cut, Size, Surface
    >>> plan = Plan(
    ...     [Surface("a", 0, "left"), Surface("b", 50, "right")],
    ...     drawing=[Size("a", "b", upper=0, lower=-0.25)],
    ...     blank=[Size("a", "b", upper=1.0, lower=-0.5)],
    ...     cuts=[Cut("b", datum="a", grade=12, min_stock=1.0)],
    ... )
    >>> solved = solve_plan(plan)
    >>> solved.blank[0].nominal, solved.cuts[0].fit, solved.stocks
    (51.5, 'h12', [(1.0, 2.75)])
    """
    return solve_within(plan, clock_for(time_limit, cancel), ordered=ordered)


def solve_within(plan: Plan, clock: Clock, *, ordered: bool = True) -> SolvedPlan:
    if not isinstance(plan, Plan):
        raise DimChainError(tr("This needs a Plan."))
    structure = structure_of(plan)
    system = structure.system
    solved = solve(system, ordered=ordered, clock=clock)
    sizes = list(solved.sizes)
    links = [_link(unknown, size) for unknown, size in zip(system.unknowns, sizes, strict=True)]
    for number, step in enumerate(plan.cuts):
        if isinstance(step, Hardening) and step.tolerance is None:
            index = len(plan.blank) + number
            links[index] = _widest_case(system, structure.layers_left[number], index, sizes)

    def checked(chain: Chain) -> Verification:
        require_time(clock)
        return verify(chain)

    chains = [_chain(equation, links, sizes, plan.method) for equation in system.equations]
    checks = list(map(checked, chains))
    layers = {
        number: checked(_chain(equation, links, sizes, plan.method))
        for number, equation in structure.layers_left.items()
    }
    problems = []
    for row in (row for row, check in enumerate(checks) if not check.ok):
        require_time(clock)
        problems.append(explain(plan, system, row, sizes))
    problems += _closed_bores(plan, links, sizes)
    problems += _spoilt_layers(plan, structure, links, layers)
    crossed, notes = crossings(plan, structure, sizes, clock)
    notes += coarser_finishing(plan, links[len(plan.blank) :])
    if not problems and (fine := _finer_than_micrometres(system, links)):
        notes.append(
            tr(
                "The drawing leaves no room to round {names} to whole micrometres.",
                names=", ".join(fine),
            )
        )
    return SolvedPlan(
        ok=not problems,
        message="\n".join(problems + notes),
        blank=links[: len(plan.blank)],
        cuts=links[len(plan.blank) :],
        stocks=[
            None if row is None else (checks[row].minimum, checks[row].maximum)
            for row in structure.stock_rows
        ],
        drawing=checks[: len(plan.drawing)],
        crossed=crossed,
        chains=chains,
        ordering=solved.ordering,
        iterations=solved.iterations,
        solves=solved.solves,
        solver=solved.solver,
        layers=[
            (layers[number].minimum, layers[number].maximum) if number in layers else None
            for number in range(len(plan.cuts))
        ],
    )


def _closed_bores(plan: Plan, links: Sequence[Link], sizes: Sequence[float]) -> Iterator[str]:
    rounds = {surface.name for surface in plan.surfaces if surface.is_round}
    for (name, other), link, size in zip(plan.ends, links, sizes, strict=True):
        if name in rounds and other is None and size + min(link.zone) <= 0:
            yield tr(
                "The stocks leave no bore for {name}. Let the first cut make the hole.",
                name=link.name,
            )


def _spoilt_layers(
    plan: Plan, structure: Structure, links: Sequence[Link], layers: dict[int, Verification]
) -> Iterator[str]:
    for number, left in layers.items():
        link = links[len(plan.blank) + number]
        if isinstance(plan.cuts[number], Plating):
            if left.minimum <= NOISE:
                yield tr(
                    "Later cuts can go through {step}. Plate thicker, or cut more closely and "
                    "with less stock.",
                    step=link.name,
                )
        elif left.ok and not link.tolerance:
            yield tr(
                "The cuts leave no tolerance for {what}. Cut more closely, or widen its limits.",
                what=structure.layers_left[number].name,
            )


def _finer_than_micrometres(system: System, links: Sequence[Link]) -> list[str]:
    return [
        link.name
        for unknown, link in zip(system.unknowns, links, strict=True)
        if unknown.nominal is None
        and not is_whole(link.nominal)
        and system.endings.within(link.nominal, link.nominal, link.nominal) is None
    ]


def _widest_case(system: System, equation: Equation, index: int, sizes: Sequence[float]) -> Link:
    """The depths to harden between, in whole micrometres: all that the cuts leave."""
    zones = [unknown.zone(size) for unknown, size in zip(system.unknowns, sizes, strict=True)]
    middles, widths = map(list, zip(*zones, strict=True))
    rest = math.fsum(r * (sizes[i] + middles[i]) for i, r in equation.ratios.items() if i != index)
    centre, name = (equation.low + equation.high) / 2 - rest, system.unknowns[index].name
    half, whole = system.width_left(equation, index, widths) / 2, Endings(MICROMETRE)
    least, most = whole.around(centre - half)[1], whole.around(centre + half)[0]
    while 0 < least < most:
        # Statistically, a zone that rounding moved off centre has to be narrower still.
        widths[index] = most - least
        needed = system.width(equation, widths) + abs(least + most - 2 * centre)
        if needed <= equation.high - equation.low + NOISE / 2:
            return Link(name, least, upper=round(most - least, 9), lower=0.0)
        least, most = round(least + MICROMETRE, 9), round(most - MICROMETRE, 9)
    return Link(name, abs(sizes[index]), upper=0.0, lower=0.0)


def _link(unknown: Unknown, size: float) -> Link:
    middle, width = unknown.zone(size)
    middle *= math.copysign(1, size)
    is_external = unknown.side * math.copysign(1, size) < 0
    kind = "any" if not unknown.side else "external" if is_external else "internal"
    if unknown.nominal is not None:
        if unknown.fit:
            return Link(unknown.name, abs(size), fit=unknown.fit, kind=kind)
    elif unknown.grade is not None and not unknown.extra:
        with contextlib.suppress(DimChainError):  # ISO 286 names no class at 0 or above 3150 mm
            return Link(
                unknown.name,
                abs(size),
                fit=f"{'h' if middle < 0 else 'H'}{unknown.grade}",
                kind=kind,
            )
    upper, lower = round(middle + width / 2, 12), round(middle - width / 2, 12)
    return Link(unknown.name, abs(size), upper=upper, lower=lower, kind=kind)


def _chain(equation: Equation, links: Sequence[Link], sizes: Sequence[float], method: str) -> Chain:
    terms = [(links[i], ratio * math.copysign(1, sizes[i])) for i, ratio in equation.ratios.items()]
    for number, width in enumerate(filter(None, equation.known), start=1):
        name = tr("eccentricity {number} in {stock}", number=number, stock=equation.name)
        terms.append((Link(name, 0, upper=width / 2, lower=-width / 2), 1.0))
    return Chain(
        equation.name,
        terms,
        equation.low,
        None if math.isinf(equation.high) else equation.high,
        method,
    )
