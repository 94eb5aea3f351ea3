"""One chain as the search sees it: the room its free links may use."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from DimChainWB.core.allocation.model.genes import Gene
from DimChainWB.core.analysis.linear import centre, centre_offset, spread_weight
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.chain import Chain

# Stricter than verification, so that what the search accepts always verifies.
SLACK = NOISE / 2


@dataclass(frozen=True)
class Term:
    """What each option of one gene adds to one chain."""

    spread: Floats  # Σ|ξ|T, or Σξ²λ²T²
    middle: Floats  # Σξm
    ratio: float  # Σξ, by which a compensator's shift moves the closing link


class Budget:
    """A chain holds when its free links' middle ± half_width(spread) is within low and high."""

    def __init__(
        self, chain: Chain, genes: Sequence[Gene], places: Mapping[str, tuple[int, int]]
    ) -> None:
        """`places` gives each free link's gene, and its row in that gene."""
        self.chain = chain
        self.statistical = chain.method == "statistical"
        self.terms: dict[int, Term] = {}
        self.fixed_spread = 0.0
        power = 2 if self.statistical else 1
        origin = chain.nominal
        for link, ratio in chain.terms:
            weight = spread_weight(chain.method, link, ratio)
            if link.name not in places:
                self.fixed_spread += weight * link.tolerance**power
                origin += ratio * centre(chain.method, link)
                continue
            index, row = places[link.name]
            gene = genes[index]
            middle = gene.middle[row] + centre_offset(chain.method, link) * gene.tolerance[row]
            term = Term(weight * gene.tolerance[row] ** power, ratio * middle, ratio)
            if copy := self.terms.get(index):
                term = Term(
                    term.spread + copy.spread, term.middle + copy.middle, ratio + copy.ratio
                )
            self.terms[index] = term
        self.low, self.high = (limit - origin for limit in chain.limits)
        self.two_sided = math.isfinite(self.high - self.low)
        self.capacity = self.spread_of(self.high - self.low + 2 * SLACK)
        self._least_shift = {i: genes[i].least_shift for i in self.terms if genes[i].compensates}

    @cached_property
    def spread_range(self) -> tuple[float, float]:
        """The spread with every link at its finest, and at its coarsest."""
        least, most = (sum(t.spread[end] for t in self.terms.values()) for end in (0, -1))
        return self.fixed_spread + float(least), self.fixed_spread + float(most)

    @property
    def room(self) -> float:
        """The spread to plan with. A one-sided chain is given that of symmetric zones."""
        if self.two_sided:
            return self.capacity
        down, up = self.play(self.terms)
        distance = max(min(self.high - down, up - self.low), SLACK)
        return min(self.spread_of(2 * distance), self.spread_range[1] * (1 + 1e-9))

    def half_width(self, spread: Any) -> Any:
        if self.statistical:
            return self.chain.t / 2 * np.sqrt(np.maximum(spread, 0.0))
        return spread / 2

    def spread_of(self, width: float) -> float:
        return (width / self.chain.t) ** 2 if self.statistical else width

    def overrun(self, spread: float, middle: float) -> float:
        """How far the closing link passes a limit; 0 when the chain holds."""
        miss = max(middle - self.high, self.low - middle) + float(self.half_width(spread))
        return miss if miss > SLACK else 0.0

    def totals(self, choice: Any, shift: Any, without: Iterable[int] = ()) -> tuple[float, float]:
        """The spread and the middle of an answer, leaving out the genes `without`."""
        spread, middle = self.fixed_spread, 0.0
        for gene, term in self.terms.items():
            if gene not in without:
                spread += term.spread[choice[gene]]
                middle += term.middle[choice[gene]] + term.ratio * shift[gene]
        return float(spread), float(middle)

    def play(self, genes: Iterable[int]) -> tuple[float, float]:
        """How far down and up the compensators among `genes` can move the closing link."""
        down = up = 0.0
        for gene in genes:
            if gene in self._least_shift and (ratio := self.terms[gene].ratio):
                ends = ratio * self._least_shift[gene], ratio * math.inf
                down, up = down + min(ends), up + max(ends)
        return down, up
