"""The two genetic stages: first the tolerances, then the deviations."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from DimChainWB.core.allocation.genetic.islands import evolve
from DimChainWB.core.allocation.genetic.network import Network, deviation_network, tolerance_network
from DimChainWB.core.allocation.model.budget import SLACK, Budget
from DimChainWB.core.allocation.model.prices import priced_levels
from DimChainWB.core.allocation.model.problem import Problem
from DimChainWB.core.arrays import Floats, Indices, padded
from DimChainWB.core.solving.clock import Clock

# Any overrun outweighs any score, and a smaller overrun outweighs a larger one.
_OVERRUN_STEP = 1e3
_OVERRUN_SLOPE = 1e6


def choose_tolerances(
    problem: Problem, generations: int, rng: np.random.Generator, clock: Clock
) -> Indices:
    """Stage one: a grade for each gene, as that grade's plainest option."""
    levels = [gene.level_starts for gene in problem.genes]
    links = _LinkTable(problem, [gene.tolerance for gene in problem.genes], levels)
    scores = padded([score[own] for score, own in zip(problem.scores, levels, strict=True)], np.inf)
    room = np.array([budget.room for budget in problem.budgets])
    network = tolerance_network(problem.budgets, links.links, room)
    every_gene = np.arange(len(levels))

    def excess(population: Indices) -> Floats:
        """Each neuron as a share of its chain's room, so that chains weigh alike."""
        tolerances = links.values(population)
        return network.neurons(np.hstack([tolerances, tolerances**2])) / room

    def fitness(population: Indices) -> Floats:
        neurons = excess(population)
        if problem.objective == "fill":
            merit = Network.output(neurons) / len(room)
        else:
            merit = scores[every_gene, population].sum(axis=1)
        return merit + _overrun_charge(neurons, 0.0)

    best = evolve(
        np.array([len(own) for own in levels]),
        fitness,
        founders=[np.zeros(len(levels), dtype=np.intp), priced_levels(problem)],
        generations=generations,
        rng=rng,
        clock=clock,
    )
    return np.array([own[level] for own, level in zip(levels, best, strict=True)])


def choose_deviations(
    problem: Problem, plainest: Indices, generations: int, rng: np.random.Generator, clock: Clock
) -> Indices:
    """Stage two: a letter for each gene, at the grades of stage one."""
    letters = [
        np.flatnonzero(gene.level == gene.level[option])
        for gene, option in zip(problem.genes, plainest, strict=True)
    ]
    links = _LinkTable(problem, [gene.middle for gene in problem.genes], letters)
    scores = padded([s[own] for s, own in zip(problem.scores, letters, strict=True)], np.inf)
    least, most = np.array([_middle_window(budget, plainest) for budget in problem.budgets]).T
    centred = np.isfinite(least) & np.isfinite(most)
    required = np.zeros(len(least))
    required[centred] = (least[centred] + most[centred]) / 2
    network = deviation_network(problem.budgets, links.links, required)
    # A skewed link's mean is off its zone's middle, by the same amount whatever its letter.
    plain = network.neurons(links.values(np.zeros((1, len(letters)), dtype=np.intp)))[0] + required
    skew = [
        budget.totals(plainest, np.zeros(len(letters)))[1] for budget in problem.budgets
    ] - plain
    network = Network(network.bias + skew, network.weights)
    every_gene = np.arange(len(letters))

    def fitness(population: Indices) -> Floats:
        neurons = network.neurons(links.values(population))
        merit = scores[every_gene, population].sum(axis=1)
        if problem.objective == "fill":
            merit += Network.output(neurons[:, centred])
        middles = neurons + required
        return merit + _overrun_charge(np.maximum(least - middles, middles - most), SLACK)

    best = evolve(
        np.array([len(own) for own in letters]),
        fitness,
        founders=[np.zeros(len(letters), dtype=np.intp)],
        generations=generations,
        rng=rng,
        clock=clock,
    )
    return np.array([own[letter] for own, letter in zip(letters, best, strict=True)])


class _LinkTable:
    """Turns chromosomes into the network's inputs, one per link; copies read the same gene."""

    def __init__(
        self, problem: Problem, values: Sequence[Floats], options: Sequence[Indices]
    ) -> None:
        self.links = [link for gene in problem.genes for link in gene.links]
        self._gene = np.repeat(np.arange(len(values)), [len(rows) for rows in values])
        self._table = padded(
            [row[own] for rows, own in zip(values, options, strict=True) for row in rows], 0.0
        )

    def values(self, population: Indices) -> Floats:
        return self._table[np.arange(len(self.links)), population[:, self._gene]]


def _overrun_charge(excess: Floats, allowed: float) -> Floats:
    overrun = np.where(excess > allowed, excess, 0.0).sum(axis=1)
    return (overrun > 0) * _OVERRUN_STEP + overrun * _OVERRUN_SLOPE


def _middle_window(budget: Budget, choice: Indices) -> tuple[float, float]:
    """Where the letters must put the middle, given what a compensator can still move."""
    spread, _ = budget.totals(choice, np.zeros(len(choice)))
    half = float(budget.half_width(spread))
    down, up = budget.play(budget.terms)
    return budget.low + half - up, budget.high - half - down
