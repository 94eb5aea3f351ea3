"""The cheapest grades for a plan's cuts, chosen by the allocator."""

from __future__ import annotations

from dataclasses import replace

from DimChainWB.core.allocation.allocate import allocate
from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.pricing import table_size
from DimChainWB.core.process.plan import Plan
from DimChainWB.core.process.solution import solve_plan
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

_ROUNDS = 6


def cheapest_grades(plan: Plan, grades: tuple[int, int] = (6, 14), time_limit: float = 10) -> Plan:
    """The plan with the cheapest grades that hold the drawing, for the cuts that decide it.

    Cuts with a given tolerance, and those that only affect stock, stay as they are.
    """
    solved, largest = solve_plan(plan), dict[str, float]()
    for _ in range(_ROUNDS):
        # New grades move the nominals, perhaps into a coarser step, so keep to the largest seen.
        largest |= {x.name: max(table_size(x), largest.get(x.name, 0)) for x in solved.cuts}
        free = {
            x.name: cut
            for x, cut in zip(solved.cuts, plan.cuts, strict=True)
            if cut.tolerance is None
        }
        chains = []
        for chain in solved.chains[: len(plan.drawing)]:
            terms = []
            for link, ratio in chain.terms:
                if link.name not in free:
                    terms.append((_fixed(link.name, link.tolerance), ratio))
                    continue
                size, error = (
                    largest[link.name],
                    free[link.name].setup_error * (free[link.name].datum is not None),
                )
                terms.append((Link(link.name, size, kind="step", grades=grades), ratio))
                if error:  # statistically (T + e)² is at most T² plus this width squared
                    widest = min(iso286.standard_tolerance(size, grades[1]), link.tolerance - error)
                    width = (
                        error
                        if plan.method == "worst_case"
                        else (error * (error + 2 * widest)) ** 0.5
                    )
                    terms.append((_fixed(f"{link.name}+", width), ratio))
            # Only the widths matter here; the nominals will centre each chain.
            middle, half = Chain(chain.name, terms).nominal, (chain.limits[1] - chain.limits[0]) / 2
            chains.append(Chain(chain.name, terms, middle - half, middle + half, plan.method))
        result = allocate(chains, time_limit=time_limit)
        if result.impossible and plan.method == "worst_case":
            raise DimChainError(result.message)
        chosen = {name: link.fit for name, link in result.links.items() if link.fit}
        cuts = [
            replace(cut, grade=iso286.split_class(chosen[link.name])[1])
            if link.name in chosen
            else cut
            for link, cut in zip(solved.cuts, plan.cuts, strict=True)
        ]
        plan = replace(plan, cuts=cuts)
        if (solved := solve_plan(plan)).ok:
            return plan
    raise DimChainError(tr("No grades were found that hold the drawing.") + f"\n{solved.message}")


def _fixed(name: str, width: float) -> Link:
    return Link(name, 0, upper=width / 2, lower=-width / 2, fixed=True)
