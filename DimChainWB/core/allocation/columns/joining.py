"""One column for each chain, such that they agree on the shared genes: a beam search.

The shared genes are chosen one by one. A state is rated by the best column that each chain has
left, so the best rating that the beam leaves behind bounds everything that it did not try.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.allocation.columns.pool import Pool
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.arrays import Floats, Indices
from DimChainWB.core.solving.clock import Clock

_DEAD_END = 2.0  # what a chain with no column left is rated, in multiples of its floor


@dataclass(frozen=True)
class Joined:
    """The answer need not hold. The bound is valid if every shared gene was free."""

    answer: Answer
    bound: float


def shared_genes(problem: Problem, first: int, most: int, rng: np.random.Generator) -> list[int]:
    """Up to `most`, from the chain `first` on, in an order that closes chains early."""
    waiting = [[g for g in b.terms if len(problem.chains_of[g]) > 1] for b in problem.budgets]
    urgency = rng.random(len(waiting)) / 4 - np.array([len(own) for own in waiting]) / 2
    urgency[first] = math.inf
    order: list[int] = []
    for _ in waiting:
        chain = int(urgency.argmax())
        for gene in list(waiting[chain]):
            order.append(gene)
            for other in problem.chains_of[gene]:
                waiting[other].remove(gene)
                urgency[other] += 4
        urgency[chain] = -math.inf
        if len(order) >= most:
            break
    return order


def joined(
    pool: Pool,
    answer: Answer,
    free: Sequence[int],
    beam: int,
    rng: np.random.Generator,
    clock: Clock,
) -> Joined | None:
    """The best answer that differs from `answer` in no shared gene but the `free` ones."""
    problem = pool.problem
    chains = dict.fromkeys(chain for gene in free for chain in problem.chains_of[gene])
    trees = [_Tree(pool, chain, answer, set(free)) for chain in chains]
    number_of = {chain: number for number, chain in enumerate(chains)}
    nodes = np.zeros((1, len(trees)), dtype=np.int32)
    rating, mark = np.array([sum(tree.ratings[0] for tree in trees)]), np.zeros(1, dtype=np.int64)
    left_behind = min(tree.floor for tree in trees)
    trail = []
    for gene in free:
        if clock.expired():
            return None
        numbers = [number_of[chain] for chain in problem.chains_of[gene]]
        offered = sum(trees[number].offers(gene) for number in numbers)
        options = np.flatnonzero(offered == np.max(offered))
        ratings, steps = np.repeat(rating[:, None], len(options), axis=1), []
        for number in numbers:
            tree, own = trees[number], nodes[:, number]
            ratings -= tree.ratings[own, None]
            mark = mark - tree.marks[own]
            children = tree.branch(gene, options, rng)[own]
            ratings += tree.ratings[children]
            steps.append(children.ravel())
        flat = ratings.ravel()
        kept = np.arange(len(flat))
        if len(flat) > 2 * beam:
            kept = flat.argpartition(2 * beam)
            left_behind, kept = min(left_behind, flat[kept[2 * beam]]), kept[: 2 * beam]
        kept = kept[flat[kept].argsort()]
        mark = mark[kept // len(options)]
        for number, children in zip(numbers, steps, strict=True):
            mark += trees[number].marks[children[kept]]
        distinct = np.sort(np.unique(mark, return_index=True)[1])  # equal futures: keep the best
        if len(distinct) > beam:
            left_behind, distinct = min(left_behind, flat[kept[distinct[beam]]]), distinct[:beam]
        kept, mark = kept[distinct], mark[distinct]
        parent, option = np.divmod(kept, len(options))
        nodes, rating = nodes[parent], flat[kept]
        for number, children in zip(numbers, steps, strict=True):
            nodes[:, number] = children[kept]
        trail.append((parent, options[option]))

    best, state = answer.copy(), 0
    for gene, (parent, option) in zip(reversed(free), reversed(trail), strict=True):
        best.choice[gene], state = option[state], parent[state]
    for tree, node in zip(trees, nodes[0], strict=True):
        tree.write(node, best)
    return Joined(best, sum(tree.least for tree in trees) + float(min(left_behind, rating[0])))


class _Tree:
    """One chain's columns, grouped by the genes chosen so far. The last node is a dead end."""

    def __init__(self, pool: Pool, chain: int, answer: Answer, free: set[int]) -> None:
        self._problem, self._genes = pool.problem, pool.genes[chain]
        self._place = {gene: place for place, gene in enumerate(self._genes.tolist())}
        self._open = len(free & self._place.keys())
        options = pool.columns[chain] - pool.starts[chain]
        scores = pool.scores(chain)
        self.least = float(scores.min(initial=pool.floors[chain]))
        self.floor = float(pool.floors[chain]) - self.least
        for gene, place in self._place.items():
            if gene not in free and len(pool.problem.chains_of[gene]) > 1:
                agrees = options[:, place] == answer.choice[gene]
                options, scores = options[agrees], scores[agrees]
        self._options, self._scores = options, scores - self.least
        self._dead_end = _DEAD_END * max(self.floor, self._scores.max(initial=0.0))
        self._node = np.zeros(len(options), dtype=np.intp)
        self._best: Indices = self._node[:1]  # of each node's columns
        self.ratings: Floats = np.append(self._scores[:1], self._dead_end)
        self.marks = np.zeros(2, dtype=np.int64)

    def offers(self, gene: int) -> Indices:
        """1 for each option of the gene that some column has."""
        size = len(self._problem.scores[gene])
        return np.minimum(np.bincount(self._options[:, self._place[gene]], minlength=size), 1)

    def branch(self, gene: int, options: Indices, rng: np.random.Generator) -> Indices:
        """Split the nodes by a gene. Returns the new node for [old node, option]."""
        rank = np.full(len(self._problem.scores[gene]), -1)
        rank[options] = np.arange(len(options))
        ranks = rank[self._options[:, self._place[gene]]]
        alive = ranks >= 0
        self._options, self._scores = self._options[alive], self._scores[alive]
        keys, self._best, self._node = np.unique(
            self._node[alive] * len(options) + ranks[alive], return_index=True, return_inverse=True
        )
        children = np.full((len(self.ratings), len(options)), len(keys), dtype=np.intp)
        children.ravel()[keys] = np.arange(len(keys))
        self.ratings = np.append(self._scores[self._best], self._dead_end)
        self._open -= 1
        self.marks = rng.integers(2**48, size=len(self.ratings)) * bool(self._open)
        return children

    def write(self, node: int, answer: Answer) -> None:
        if node < len(self._best):
            answer.choice[self._genes] = self._options[self._best[node]]
