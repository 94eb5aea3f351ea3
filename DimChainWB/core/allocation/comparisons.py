"""What the optimum is weighed against: the classical rules, and other closing tolerances."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from DimChainWB.core.allocation.allocate import allocate
from DimChainWB.core.allocation.model.budget import Budget
from DimChainWB.core.allocation.model.genes import Gene
from DimChainWB.core.allocation.model.problem import Problem, make_genes
from DimChainWB.core.allocation.result import Allocation
from DimChainWB.core.allocation.surrogates import first_surrogate
from DimChainWB.core.arrays import Floats
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import checked_chains, links_by_name
from DimChainWB.core.errors import DimChainError, finite, one_of
from DimChainWB.core.free_links import split_free_from_settled
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

RULES = ("equal", "one_grade", "proportional")


def baseline(chains: AnyChain | Iterable[AnyChain], rule: str, **options: Any) -> Allocation:
    """Allocate by a classical rule: "equal" tolerances, "one_grade", or "proportional" to size.

    Each link gets h, H or js in the coarsest grade that the rule and the budget allow, and a
    compensator takes the rest. A chain that names none uses its smallest link of its own.
    `options` go to `allocate`.
    """
    one_of(rule, RULES, tr("rule"))
    chains = checked_chains(chains)
    if any(chain.is_geometric for chain in chains):
        raise DimChainError(tr("The classical rules know no geometric tolerances."))
    given = links_by_name(chains)
    groups, settled = split_free_from_settled(given)
    plain = [tuple(replace(link, letters=[link.usual_letter]) for link in own) for own in groups]
    known = [first_surrogate(chain).with_links(settled) for chain in chains]
    genes = make_genes(known, plain, compensate=False, preferred=False)
    problem = Problem(known, genes, "cost", 0.0)

    scales = [_scale(gene, rule) for gene in genes]
    reach = [_furthest_reach(budget, scales, rule) for budget in problem.budgets]
    compensators = {_compensator(problem, budget) for budget in problem.budgets if budget.terms}
    narrowed = {}
    for index, gene in enumerate(genes):
        fit = gene.fits[_option(scales[index], min(reach[c] for c in problem.chains_of[index]))]
        for link in gene.links:
            if index in compensators or fit is None:
                narrowed[link.name] = replace(link, compensator=index in compensators)
            else:
                grade = iso286.split_class(fit)[1]
                narrowed[link.name] = replace(
                    link, grades=(grade, grade), letters=[link.usual_letter], compensator=False
                )
    result = allocate([chain.with_links(narrowed) for chain in chains], **options)

    return replace(result.with_links_like(given, chains).unproven(result.stopped), solver=rule)


def _scale(gene: Gene, rule: str) -> Floats:
    """For each option, the value of what the rule makes equal."""
    if rule == "one_grade" and gene.fits[0] is not None:
        return np.array([float(iso286.split_class(fit or "")[1]) for fit in gene.fits])
    return gene.tolerance[0] / (
        (abs(gene.links[0].nominal) or 1.0) if rule == "proportional" else 1.0
    )


def _option(scale: Floats, reach: float) -> int:
    return max(int(scale.searchsorted(reach * (1 + 1e-12), side="right")) - 1, 0)


def _furthest_reach(budget: Budget, scales: Sequence[Floats], rule: str) -> float:
    """The rule's common value for one chain, lowered until the standard grades below it fit."""
    if not budget.chain.has_limits:
        return math.inf
    room, exact = max(budget.room - budget.fixed_spread, 0.0), math.inf
    if rule != "one_grade" and budget.terms:
        power = 2 if budget.statistical else 1
        per_unit = sum(t.spread[0] / scales[g][0] ** power for g, t in budget.terms.items())
        exact = (room / per_unit) ** (1 / power)
    steps = {min(value, exact) for gene in budget.terms for value in scales[gene]}
    for reach in sorted(steps, reverse=True):
        if sum(t.spread[_option(scales[g], reach)] for g, t in budget.terms.items()) <= room:
            return float(reach)
    return -math.inf


def _compensator(problem: Problem, budget: Budget) -> int:
    def unsuitability(index: int) -> tuple[bool, bool, int, int, float]:
        links = problem.genes[index].links
        named = any(link.compensator for link in links)
        cancels = not budget.terms[index].ratio
        return not named, cancels, len(problem.chains_of[index]), len(links), links[0].nominal

    return min(budget.terms, key=unsuitability)


@dataclass(frozen=True)
class TradeOff:
    """The least cost when a chain's limits are moved apart by `extra` mm; None if none holds."""

    extra: float
    minimum: float | None
    maximum: float | None
    cost: float | None


def trade_off(
    chains: AnyChain | Iterable[AnyChain],
    name: str,
    extras: Iterable[float],
    *,
    progress: Callable[[float], None] | None = None,
    **options: Any,
) -> list[TradeOff]:
    """Cost against the closing tolerance of the chain called `name`, by rising `extras`.

    Two limits move by half of each extra, a single one by all of it. `options` go to `allocate`.

    >>> chain = Chain("gap", [(Link("A", 20, kind="step"), 1)], minimum=19.95, maximum=20.05)
    >>> now, wider = trade_off(chain, "gap", [0, 0.05])
    >>> round(wider.cost / now.cost, 2)  # IT11 instead of IT10
    0.65
    """
    chains = checked_chains(chains)
    one_of(name, [chain.name for chain in chains], tr("chain"))
    target = next(chain for chain in chains if chain.name == name)
    others = [chain for chain in chains if chain is not target]
    steps = sorted(finite(extra, tr("extra tolerance")) for extra in extras)
    low, high = target.limits
    if steps and high - low + steps[0] < 0:
        raise DimChainError(tr("{name}: Its tolerance cannot be made less than 0.", name=name))

    points, cheapest = [], math.inf
    for extra in steps:
        move = extra / 2 if math.isfinite(high - low) else extra
        minimum = None if target.minimum is None else round(low - move, 12)
        maximum = None if target.maximum is None else round(high + move, 12)
        result = allocate([replace(target, minimum=minimum, maximum=maximum), *others], **options)
        if result.stopped == "cancelled":
            break
        if result.ok:  # an answer for narrower limits also holds for these
            cheapest = min(cheapest, result.cost)
        points.append(TradeOff(extra, minimum, maximum, cheapest if cheapest < math.inf else None))
        if progress is not None:
            progress(len(points) / len(steps))
    return points
