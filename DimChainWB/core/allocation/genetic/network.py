"""Frolov's two-layer network: linked chains as one matrix, a population as one product."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from DimChainWB.core.allocation.model.budget import Budget
from DimChainWB.core.analysis.linear import spread_weight
from DimChainWB.core.arrays import Floats
from DimChainWB.core.link import Link


@dataclass(frozen=True)
class Network:
    """Layer 1 has one neuron per chain, u = W·(1, x); layer 2 adds up u²."""

    bias: Floats
    weights: sparse.csr_matrix

    def neurons(self, inputs: Floats) -> Floats:
        """u as [individual, chain], for inputs as [individual, input]."""
        return (self.weights @ inputs.T).T + self.bias

    @staticmethod
    def output(neurons: Floats) -> Floats:
        return np.square(neurons).sum(axis=1)


def tolerance_network(
    budgets: Sequence[Budget], links: Sequence[Link], room: Sequence[float] | np.ndarray
) -> Network:
    """u is a chain's spread less its `room`. The inputs are every T, then every T²."""
    column = {link.name: index for index, link in enumerate(links)}
    entries = [
        (
            row,
            column[link.name] + len(links) * budget.statistical,
            spread_weight(budget.chain.method, link, ratio),
        )
        for row, budget in enumerate(budgets)
        for link, ratio in budget.chain.terms
        if link.name in column
    ]
    bias = np.array([budget.fixed_spread for budget in budgets]) - room
    return Network(bias, _matrix(entries, len(budgets), 2 * len(links)))


def deviation_network(budgets: Sequence[Budget], links: Sequence[Link], middles: Floats) -> Network:
    """u is a chain's middle less the required one. The inputs are the zones' middles."""
    column = {link.name: index for index, link in enumerate(links)}
    entries = [
        (row, column[link.name], ratio)
        for row, budget in enumerate(budgets)
        for link, ratio in budget.chain.terms
        if link.name in column
    ]
    return Network(-middles, _matrix(entries, len(budgets), len(links)))


def _matrix(entries: list[tuple[int, int, float]], rows: int, columns: int) -> sparse.csr_matrix:
    row, column, weight = zip(*entries, strict=True)
    return sparse.csr_matrix((weight, (row, column)), shape=(rows, columns))
