"""A seeded island GA over integer genes. All islands advance in the same array operations."""

from collections.abc import Callable, Sequence

import numpy as np

from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.solving.clock import Clock

_ISLANDS = 4
_POPULATION = 32
_MIGRATION_INTERVAL = 8
_MUTATIONS_PER_CHILD = 2


def evolve(
    counts: Indices,
    fitness: Callable[[Indices], Floats],
    *,
    founders: Sequence[Indices],
    generations: int,
    rng: np.random.Generator,
    clock: Clock,
) -> Indices:
    """The fittest chromosome found, where gene g takes the values 0 to counts[g] - 1.

    `fitness` rates a whole population [individual, gene]; less is better. Each founder starts
    on an island of its own. The search ends early once a third of the generations bring nothing.
    """

    def rate(population: Indices) -> Floats:
        return fitness(population.reshape(-1, len(counts))).reshape(_ISLANDS, -1)

    population = rng.integers(counts, size=(_ISLANDS, _POPULATION, len(counts)), dtype=np.intp)
    for island, founder in enumerate(founders):
        population[island, 0] = founder
    population, ratings = _survivors(population, rate(population))

    best, improved_at = ratings.min(), 0
    for generation in range(1, generations + 1):
        if generation - improved_at > generations // 3 or clock.expired():
            break
        children = _mutated(_crossed(population, rng), counts, rng)
        population, ratings = _survivors(
            np.concatenate([population, children], axis=1),
            np.concatenate([ratings, rate(children)], axis=1),
        )
        if generation % _MIGRATION_INTERVAL == 0:
            population[:, -1] = np.roll(population[:, 0], 1, axis=0)
            ratings[:, -1] = np.roll(ratings[:, 0], 1)
            clock.report(generation / generations)
        if ratings.min() < best:
            best, improved_at = ratings.min(), generation
    return population[ratings[:, 0].argmin(), 0]


def _survivors(population: Indices, ratings: Floats) -> tuple[Indices, Floats]:
    """The best of each island, best first. Repeated ratings go last, to keep variety."""
    island = np.arange(_ISLANDS)[:, None]
    order = ratings.argsort(axis=1, kind="stable")
    ranked = ratings[island, order]
    repeated = np.zeros(ranked.shape, dtype=bool)
    repeated[:, 1:] = ranked[:, 1:] == ranked[:, :-1]
    kept = order[island, repeated.argsort(axis=1, kind="stable")[:, :_POPULATION]]
    return population[island, kept], ratings[island, kept]


def _crossed(population: Indices, rng: np.random.Generator) -> Indices:
    """Uniform crossover. Islands are sorted, so the lower of two indices wins a tournament."""
    island = np.arange(_ISLANDS)[:, None]
    mothers, fathers = rng.integers(_POPULATION, size=(2, 2, _ISLANDS, _POPULATION)).min(axis=0)
    from_mother = rng.integers(2, size=population.shape, dtype=bool)
    return np.where(from_mother, population[island, mothers], population[island, fathers])


def _mutated(children: Indices, counts: Indices, rng: np.random.Generator) -> Indices:
    """Mostly steps to a neighbouring value, sometimes jumps to any."""
    flat = children.reshape(-1, len(counts))
    child = rng.integers(len(flat), size=len(flat) * _MUTATIONS_PER_CHILD)
    gene = rng.integers(len(counts), size=len(child))
    dice = rng.random(len(child))
    stepped = flat[child, gene] + np.where(dice < 0.35, -1, 1)
    values = np.where(dice < 0.7, stepped, rng.integers(counts[gene]))
    flat[child, gene] = np.minimum(np.maximum(values, 0), counts[gene] - 1)
    return flat.reshape(children.shape)
