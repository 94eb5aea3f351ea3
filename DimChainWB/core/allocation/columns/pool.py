"""The Lagrangian decomposition: every chain chooses alone, and pays a share of each shared gene.

However an option's score is shared out, the chains' own optima add up to a lower bound. Each of
them is exact in grades, letters and penalty, which a linear relaxation is not. The shares are
moved until the chains agree as far as they can.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import sparse

from DimChainWB.core.allocation.columns.listing import cheapest_choices, least_scores
from DimChainWB.core.allocation.model.prices import spread_prices
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.arrays import Floats, Indices

_ROUNDS, _STEP, _MOMENTUM = 20, 0.3, 0.8
_PRICE_STEPS = np.geomspace(0.8, 1.25, 9)
_LEAST_LEAD, _HARDEST, _MOST_WORK = 0.2, 27, 25_000
_UNSEEN = 0.07  # the weight of an option that none of a chain's columns has


class Pool:
    """Columns, which are choices that hold one chain, as [column, gene of the chain].

    A column's entries index `shares`, which has a place for each option of each gene of each chain.
    """

    def __init__(self, problem: Problem, rng: np.random.Generator) -> None:
        self.problem = problem
        self._prices = spread_prices(problem)
        charged = [score.copy() for score in problem.scores]
        for budget, price in zip(problem.budgets, self._prices, strict=True):
            for gene, term in budget.terms.items():
                charged[gene] += price * term.spread
        shares = [
            charged[gene] / len(problem.chains_of[gene]) - price * term.spread
            for budget, price in zip(problem.budgets, self._prices, strict=True)
            for gene, term in budget.terms.items()
        ]
        self.shares = np.concatenate(shares)
        self.genes = [np.array(list(budget.terms)) for budget in problem.budgets]
        genes, sizes = np.concatenate(self.genes), np.array([len(each) for each in shares])
        starts = sizes.cumsum() - sizes
        self.starts = np.split(starts, np.cumsum([len(own) for own in self.genes])[:-1])

        gene_starts = np.cumsum([0, *map(len, problem.scores)])
        self._option = np.arange(len(self.shares)) + (gene_starts[genes] - starts).repeat(sizes)
        self._is_shared = np.bincount(self._option)[self._option] > 1
        self._salt = rng.integers(2**56, size=len(self.shares)) * self._is_shared
        self.columns = [np.zeros((0, len(own)), dtype=np.intp) for own in self.genes]
        self._hardness = [1] * len(self.genes)
        self.floors = np.full(len(self.genes), -math.inf)  # what a column not listed scores

    def scores(self, chain: int) -> Floats:
        return self.shares[self.columns[chain]].sum(axis=1)

    def least(self, chain: int) -> float:
        """What the chain scores at least, if it was listed since the shares last moved."""
        return float(self.scores(chain).min(initial=self.floors[chain]))

    def score_of(self, answer: Answer, chain: int) -> float:
        return float(self.shares[self.starts[chain] + answer.choice[self.genes[chain]]].sum())

    def add_answer(self, answer: Answer) -> None:
        """The answer must hold."""
        for chain, (starts, genes) in enumerate(zip(self.starts, self.genes, strict=True)):
            self._add(chain, starts + answer.choice[genes][None])

    def list_columns(self, chain: int, margin: float, most: int) -> None:
        """Add those that score up to `margin` above the chain's best, and drop the dearest."""
        starts, budget = self.starts[chain], self.problem.budgets[chain]
        shares = [
            self.shares[start : start + len(term.spread)]
            for start, term in zip(starts, budget.terms.values(), strict=True)
        ]
        prices = self._prices[chain] * _PRICE_STEPS
        self._prices[chain] = prices[least_scores(budget, shares, prices).argmax()]
        while True:
            best, work = self.scores(chain).min(), min(most * self._hardness[chain], _MOST_WORK)
            listing = cheapest_choices(
                budget, shares, self._prices[chain], best + margin, most, max(work, most)
            )
            self._add(chain, starts + listing.options)
            lead = listing.floor - self.scores(chain).min()
            is_enough = lead > _LEAST_LEAD * margin or len(listing.options) > most / 4
            if is_enough or work == _MOST_WORK or self._hardness[chain] >= _HARDEST:
                break
            self._hardness[chain] *= 3  # few of its choices hold, so it has to sift more
        self.columns[chain] = self.columns[chain][: 2 * most]
        self.floors[chain] = listing.floor

    def negotiate(self, softness: float, stride: float, most: int) -> None:
        """Move each option's score towards the chains that want it most.

        Each chain weighs its `most` best columns by exp(−score / softness), for a smooth bound.
        A spring keeps the shares within a few `stride`s, beyond which the columns say nothing.
        """
        columns = [own[:most] for own in self.columns]
        counts = np.array([len(own) for own in columns])
        firsts = counts.cumsum() - counts
        entries = np.concatenate([own.ravel() for own in columns])
        ends = np.repeat([own.shape[1] for own in columns], counts).cumsum()
        whole = sparse.csr_matrix(
            (np.ones(len(entries)), entries, np.append(0, ends)), (len(ends), len(self.shares))
        )
        in_use = np.bincount(self._option[entries], minlength=self._option.max() + 1) > 0
        moving = np.flatnonzero(in_use[self._option] & self._is_shared)
        matrix, start = whole[:, moving], whole @ self.shares / softness
        transposed = matrix.T
        _, option, holders = np.unique(
            self._option[moving], return_inverse=True, return_counts=True
        )
        moved, speed = np.zeros((2, len(moving)))
        for _ in range(_ROUNDS):
            scores = start + matrix @ (moved + _MOMENTUM * speed)
            lead = np.minimum.reduceat(scores, firsts).repeat(counts) - scores
            weights = np.exp(np.maximum(lead, -40.0))
            weights /= np.add.reduceat(weights, firsts).repeat(counts)
            wish = np.log(transposed @ weights + _UNSEEN) - moved * (softness / stride)
            speed = _MOMENTUM * speed + _STEP * (
                wish - (np.bincount(option, wish) / holders)[option]
            )
            moved += speed
        self.shares[moving] += softness * moved
        self.floors[:] = -math.inf

    def _add(self, chain: int, new: Indices) -> None:
        """Keeps the columns sorted, and only the best of those with the same shared options."""
        columns = np.concatenate([self.columns[chain], new])
        columns = columns[self.shares[columns].sum(axis=1).argsort(kind="stable")]
        _, distinct = np.unique(self._salt[columns].sum(axis=1), return_index=True)
        self.columns[chain] = columns[np.sort(distinct)]
