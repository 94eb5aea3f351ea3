"""Solving a system of size equations: iteration first, and HiGHS if that fails."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from DimChainWB.core.analysis.verification import verify
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_sets import checked_chains, links_by_name
from DimChainWB.core.errors import DimChainError, finite
from DimChainWB.core.link import Link
from DimChainWB.core.process.endings import Endings
from DimChainWB.core.process.equations import Equation, System, Unknown
from DimChainWB.core.process.fallback import solve_with_highs
from DimChainWB.core.process.iteration import Iteration
from DimChainWB.core.process.ordering import Ordering, in_order, order_equations, square_matrix
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class SolvedSystem:
    """`iterations` counts passes over coupled blocks, and `solves` single equations solved.

    `solver` is "iteration", or "highs" where the iteration left a limit broken.
    """

    sizes: tuple[float, ...]
    ordering: Ordering
    iterations: int
    solves: int
    solver: str


def solve_system(matrix: Any, right: Sequence[float], *, ordered: bool = True) -> SolvedSystem:
    """Solve a plain square system, matrix · sizes = right, by ordering and iteration.

    >>> solve_system([[1, -1], [1, 1]], [2, 10]).sizes
    (6.0, 4.0)
    """
    rows = square_matrix(matrix)
    if not isinstance(right, Iterable) or len(right := list(right)) != len(rows):
        raise DimChainError(tr("Give one right side for each equation."))
    equations = [
        Equation(
            tr("equation {number}", number=number),
            {i: r for i, r in enumerate(row) if r},
            value,
            value,
        )
        for number, (row, value) in enumerate(
            zip(rows.tolist(), (finite(v, tr("size")) for v in right), strict=True), start=1
        )
    ]
    unknowns = [Unknown(str(index)) for index in range(len(rows))]
    return solve(System(unknowns, equations, False, Endings(0.0)), ordered=ordered)


def solve_chains(
    chains: Iterable[Chain], unknown: Sequence[str], *, endings: float | Sequence[float] = 0.1
) -> dict[str, Link]:
    """Find the nominals of the `unknown` links, one for each chain, so that all the chains hold.

    The links keep their deviations. A chain with one limit is brought as near to it as the
    `endings` allow.

    >>> rough, fine = Link("rough", 0, upper=0, lower=-0.11), Link("fine", 12.2, fit="h9")
    >>> stock = Chain("stock", [(rough, 1), (fine, -1)], minimum=0.15)
    >>> solve_chains([stock], ["rough"])["rough"].nominal
    12.5
    """
    listed = checked_chains(chains)
    links, columns = links_by_name(listed), {name: index for index, name in enumerate(unknown)}
    plain = all(
        isinstance(c, Chain) and c.has_limits and c.method == listed[0].method != "modified_rss"
        for c in listed
    )
    if not plain or len(columns) != len(listed) or not links.keys() >= columns.keys():
        raise DimChainError(
            tr(
                "Give linear chains with limits and one method, and name one of their links for "
                "each."
            )
        )
    equations = []
    for chain in listed:
        known = [(link, ratio) for link, ratio in chain.terms if link.name not in columns]
        rest = math.fsum(ratio * (link.nominal + link.middle) for link, ratio in known)
        ratios = {columns[link.name]: ratio for link, ratio in chain.terms if link.name in columns}
        low, high = (limit - rest for limit in chain.limits)
        widths = tuple(abs(ratio) * link.tolerance for link, ratio in known)
        equations.append(Equation(chain.name, ratios, low, high, widths, math.isfinite(high - low)))
    unknowns = [Unknown(name, *links[name].zone) for name in columns]
    solved = solve(
        System(unknowns, equations, listed[0].method == "statistical", Endings.of(endings))
    )
    found = {
        name: replace(links[name], nominal=solved.sizes[i], fit=None) for name, i in columns.items()
    }
    for chain in listed:
        if not verify(chain.with_links(found)).ok:
            raise DimChainError(
                tr(
                    "{name}: No nominals make it hold. Its tolerances are too wide.",
                    name=chain.name,
                )
            )
    return {**links, **found}


def solve(system: System, *, ordered: bool = True) -> SolvedSystem:
    iteration = Iteration(system)
    ordering = in_order(system.matrix, range(len(system.equations)))
    if ordered:
        ordering = order_equations(system.matrix, [e.is_drawing for e in system.equations])
    iteration.run(ordering)
    solver, first = "iteration", list(iteration.sizes)

    def holds() -> bool:
        return not any(map(iteration.error, system.equations))

    if not holds() and _could_hold(system, first):
        for narrowest in (False, True)[: 1 + system.statistical]:
            if (sizes := solve_with_highs(system, first, narrowest)) is not None:
                iteration.adopt(sizes)
                if holds():
                    solver = "highs"
                    break
        else:
            iteration.adopt(first)
    iteration.round_what_can_be()
    sizes = [round(size, 10) + 0.0 for size in iteration.sizes]
    return SolvedSystem(tuple(sizes), ordering, iteration.iterations, iteration.solves, solver)


def _could_hold(system: System, sizes: Sequence[float]) -> bool:
    """False if a drawing size is too tight even with each size in the finest step near it."""
    widths = [
        u.zone(max(abs(size) - 3, 0))[1] for u, size in zip(system.unknowns, sizes, strict=True)
    ]
    return all(system.width(e, widths) <= e.high - e.low + 1e-9 for e in system.equations)
