"""Grades by price: each link buys the room it uses, and each chain sets the price of its own."""

import math

import numpy as np

from DimChainWB.core.allocation.model.budget import Budget
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.arrays import Floats, Indices, padded

_ROUNDS = 60


class _Market:
    def __init__(self, problem: Problem, room: Floats) -> None:
        starts = [gene.level_starts for gene in problem.genes]
        self._scores = padded(
            [np.minimum.reduceat(s, own) for s, own in zip(problem.scores, starts, strict=True)],
            np.inf,
        )
        pairs = [(gene, chain) for gene, held in enumerate(problem.chains_of) for chain in held]
        self._genes, self._chains = np.array(pairs).T
        self._first_term = np.flatnonzero(np.diff(self._genes, prepend=-1))
        self._shares = padded(
            [problem.budgets[c].terms[g].spread[starts[g]] / room[c] for g, c in pairs], 0.0
        )
        self._free = 1 - np.array([budget.fixed_spread for budget in problem.budgets]) / room
        self._free[np.isinf(room)] = 0.0
        self.prices = np.full(len(room), 0.3 / len(room))

    def trade(self) -> tuple[Indices, Floats, float]:
        """Each gene's best level, each chain's overdraft, and the Lagrangian bound."""
        charges = np.add.reduceat(self.prices[self._chains, None] * self._shares, self._first_term)
        totals = self._scores + charges
        levels = totals.argmin(axis=1)
        bought = self._shares[np.arange(len(self._genes)), levels[self._genes]]
        overdraft = np.bincount(self._chains, bought, len(self.prices)) - self._free
        return levels, overdraft, float(totals.min(axis=1).sum() - self.prices @ self._free)

    def settle(self) -> float:
        """Raise the price of overdrawn chains and lower the others'; returns the best bound."""
        best = 0.0
        for number in range(1, _ROUNDS + 1):
            _, overdraft, bound = self.trade()
            best = max(best, bound)
            self.prices *= np.exp(np.clip(overdraft, -1, 1) * 2 / math.sqrt(number))
        return best


def _part_of_room(budget: Budget, share: float) -> float:
    return budget.room - (1 - share) * max(budget.room - budget.spread_range[0], 0.0)


def priced_levels(problem: Problem, share: float = 1.0) -> Indices:
    """Good grades to start from, kept within a `share` of each chain's room if possible."""
    market = _Market(problem, np.array([_part_of_room(b, share) for b in problem.budgets]))
    market.settle()
    for number in range(1, _ROUNDS + 1):
        levels, overdraft, _ = market.trade()
        if (overdraft <= 0).all():
            break
        market.prices[overdraft > 0] *= 1 + 0.01 * number
    return levels


def priced_answer(problem: Problem, share: float = 1.0) -> Answer:
    """Those grades with their plainest letters."""
    levels = zip(problem.genes, priced_levels(problem, share), strict=True)
    choice = np.array([gene.level_starts[level] for gene, level in levels])
    return Answer(choice, np.zeros(len(choice)))


def price_bound(problem: Problem) -> float:
    """A quick lower bound on the score of any answer that holds, good to a few per cent."""
    return _Market(problem, np.array([budget.capacity for budget in problem.budgets])).settle()


def spread_prices(problem: Problem) -> Floats:
    """What a unit of each chain's spread is worth in score. Every chain must have two limits."""
    capacity = np.array([budget.capacity for budget in problem.budgets])
    market = _Market(problem, capacity)
    market.settle()
    return market.prices / capacity
