"""An allocation problem as arrays: genes, budgets and scores, and an answer to it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.allocation.model.budget import Budget
from DimChainWB.core.allocation.model.genes import Gene, free_gene, standard_gene
from DimChainWB.core.analysis.linear import spread_weight
from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.chain import Chain
from DimChainWB.core.link import Link

# Scores lie between 0 and 1. A step of this size only ever decides between equals.
TIE_BREAK = 1e-13
# An answer this close to a lower bound is proven best; solvers resolve no finer.
PROOF_GAP = 1e-8


@dataclass
class Answer:
    """The chosen option of each gene, and the shift of each compensator's zone."""

    choice: Indices
    shift: Floats

    def copy(self) -> Answer:
        return Answer(self.choice.copy(), self.shift.copy())


class Problem:
    """Chains that are linked by free links, to be solved together.

    Both objectives become one score per option, to be summed and minimised: the cost with the
    letter penalty, or for "fill" the share of each budget that the option leaves unused.
    """

    def __init__(
        self,
        chains: Sequence[Chain],
        genes: Sequence[Gene],
        objective: str,
        letter_penalty: float,
    ) -> None:
        self.objective = objective
        self.genes = genes
        self.penalised = (
            objective == "cost" and letter_penalty > 0 and any(g.odd.any() for g in genes)
        )
        places = {
            link.name: (index, row)
            for index, gene in enumerate(genes)
            for row, link in enumerate(gene.links)
        }
        self.budgets = [Budget(chain, self.genes, places) for chain in chains]
        self.chains_of: list[list[int]] = [[] for _ in self.genes]
        for index, budget in enumerate(self.budgets):
            for gene in budget.terms:
                self.chains_of[gene].append(index)
        self.compensators = [index for index, gene in enumerate(self.genes) if gene.compensates]

        if objective == "fill":
            values, self._offset = self._fill_values()
        else:
            values = [g.cost + letter_penalty * abs(g.cost) * g.odd for g in self.genes]
            self._offset = 0.0
        self._offset += sum(float(value.min()) for value in values)
        self._scale = sum(float(np.ptp(value)) for value in values) or 1.0
        self.scores = [
            (value - value.min()) / self._scale + TIE_BREAK * gene.reluctance
            for value, gene in zip(values, self.genes, strict=True)
        ]

    def part(self, chains: Iterable[int]) -> Problem:
        """Some of the chains alone, with plain cost as the objective."""
        budgets = [self.budgets[index] for index in chains]
        genes = [self.genes[index] for index in sorted({g for b in budgets for g in b.terms})]
        return Problem([budget.chain for budget in budgets], genes, "cost", 0.0)

    def finest(self) -> Answer:
        """Every link at its finest grade and plainest letter."""
        return Answer(np.zeros(len(self.genes), dtype=np.intp), np.zeros(len(self.genes)))

    def score(self, answer: Answer) -> float:
        return math.fsum(s[option] for s, option in zip(self.scores, answer.choice, strict=True))

    def value_of(self, score: float) -> float:
        """A score in the objective's own terms: penalised cost, or budgets left unused."""
        return self._offset + score * self._scale

    def overrun(self, answer: Answer, chains: Iterable[int] | None = None) -> float:
        """How far the closing links pass their limits, added up; 0 when all hold."""
        budgets = self.budgets if chains is None else [self.budgets[index] for index in chains]
        return sum(b.overrun(*b.totals(answer.choice, answer.shift)) for b in budgets)

    def rank(self, answer: Answer) -> tuple[float, float]:
        """Sorts answers best first: by how nearly they hold, then by score."""
        return round(self.overrun(answer), 10), self.score(answer)

    def _fill_values(self) -> tuple[list[Floats], float]:
        values = [np.zeros(len(gene.fits)) for gene in self.genes]
        unused = 0.0
        for budget in self.budgets:
            widest = budget.spread_range[1]
            whole = budget.spread_of(budget.high - budget.low) if budget.two_sided else widest
            whole = whole or widest  # equal limits leave no budget to take a share of
            unused += 1 - budget.fixed_spread / whole
            for gene, term in budget.terms.items():
                values[gene] -= term.spread / whole
        return values, unused


def make_genes(
    chains: Sequence[Chain],
    groups: Sequence[tuple[Link, ...]],
    *,
    compensate: bool,
    preferred: bool,
    only_useful: bool = True,
) -> list[Gene]:
    """One gene per group. Unless `compensate` is set, compensators take standard classes too.

    `only_useful` leaves out the classes that are too wide to hold.
    """
    widest = _widest_tolerances(chains)
    return [
        free_gene(group, widest[group[0].name])
        if any((link.compensator and compensate) or not link.takes_classes for link in group)
        else standard_gene(group, widest[group[0].name] if only_useful else math.inf, preferred)
        for group in groups
    ]


def _widest_tolerances(chains: Sequence[Chain]) -> dict[str, float]:
    """For each link, the tolerance that alone would use up one of its chains."""
    widest: dict[str, float] = {}
    for chain in chains:
        low, high = chain.limits
        for link, ratio in chain.terms:
            weight = spread_weight(chain.method, link, ratio)
            factor = weight if chain.method == "worst_case" else chain.t * math.sqrt(weight)
            widest[link.name] = min(widest.get(link.name, math.inf), (high - low) / factor)
    return widest
