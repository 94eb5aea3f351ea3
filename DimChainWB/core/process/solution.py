"""`solve_plan`: every operation's size, checked by the ordinary verification of chains."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Sequence
from dataclasses import dataclass

from DimChainWB.core.analysis.verification import Verification, verify
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.process.diagnosis import explain
from DimChainWB.core.process.equations import Equation, Unknown
from DimChainWB.core.process.ordering import Ordering
from DimChainWB.core.process.plan import Plan
from DimChainWB.core.process.structure import structure_of
from DimChainWB.core.process.systems import solve
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class SolvedPlan:
    """The sizes of a plan, in its own order. If it is not `ok`, `message` says why.

    stocks: the least and the most that each cut removes, per side; None where it makes the surface.
    drawing: what each drawing size comes out as.
    crossed: the sizes, by name, whose two faces lie the other way round than on the finished
        part, because of their stock. `message` names them too.
    chains: the drawing's chains, then the stocks', as `ordering` numbers them.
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


def solve_plan(plan: Plan, *, ordered: bool = True) -> SolvedPlan:
    """Size the blank and every cut, so that the drawing holds and each cut has its stock.

    Zones lie into the material. `ordered=False` takes the equations as they come.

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
    if not isinstance(plan, Plan):
        raise DimChainError(tr("This needs a Plan."))
    structure = structure_of(plan)
    system = structure.system
    solved = solve(system, ordered=ordered)
    sizes = solved.sizes
    links = [_link(unknown, size) for unknown, size in zip(system.unknowns, sizes, strict=True)]
    chains = [_chain(equation, links, sizes, plan.method) for equation in system.equations]
    checks = [verify(chain) for chain in chains]

    problems = [
        explain(plan, system, row, sizes) for row, check in enumerate(checks) if not check.ok
    ]
    rounds = [surface.name for surface in plan.surfaces if surface.is_round]
    is_diameter = [size.second is None for size in plan.blank] + [
        cut.surface in rounds for cut in plan.cuts
    ]
    for index, (link, size) in enumerate(zip(links, sizes, strict=True)):
        if is_diameter[index] and size + min(link.zone) <= 0:
            problems.append(
                tr(
                    "The stocks leave no bore for {name}. Let the first cut make the hole.",
                    name=link.name,
                )
            )
    place = {surface.name: surface.position for surface in plan.surfaces}
    finished = [1.0] * len(plan.blank) + [
        place[c.surface] - place[c.datum] if c.datum else 1.0 for c in plan.cuts
    ]
    crossed = [
        link.name for link, size, way in zip(links, sizes, finished, strict=True) if size * way < 0
    ]
    return SolvedPlan(
        ok=not problems,
        message="\n".join(
            problems
            + [
                tr(
                    "In {names} the faces lie the other way round than on the finished part.",
                    names=", ".join(crossed),
                )
            ]
            * bool(crossed)
        ),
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
    )


def _link(unknown: Unknown, size: float) -> Link:
    middle, width = unknown.zone(size)
    middle *= math.copysign(1, size)
    kind = "any" if not unknown.side else "external" if middle < 0 else "internal"
    if unknown.grade is not None and not unknown.extra:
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
