"""The joint stage: grade and letter change together, one chain at a time.

The two stages leave no slack for the letters to work in. Here each move gives one chain its
best classes outright, charging a shared link for what its change would cost the other chains,
and then mends those chains in turn.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Collection, Sequence

import numpy as np

from DimChainWB.core.allocation.local.completion import Completion, Step, complete
from DimChainWB.core.allocation.local.score_bounds import OVERRUN_STEP, ScoreBound
from DimChainWB.core.allocation.model.compensator import place
from DimChainWB.core.allocation.model.problem import PROOF_GAP, TIE_BREAK, Answer, Problem
from DimChainWB.core.arrays import Floats
from DimChainWB.core.solving.clock import Clock

_BEAM = 96
_POINTS_PER_STATE = 8
_WIDEST_BEAM = 96 * 4**3
_LONGEST_WAVE = 4  # chains of one move that may change shared links
_TEMPERATURE = 0.03  # the loss that exploring tolerates, as a share of one gene's score
_MOST_GENES_AT_ONCE = 20
_MOST_TRIES_TO_MEND = 6
_MOST_CACHED_SCORE_BOUNDS = 20_000


class LocalSearch:
    """Local improvement of answers to one problem."""

    def __init__(self, problem: Problem, rng: np.random.Generator) -> None:
        self.problem = problem
        self._rng = rng
        self._private = [
            self._in_order([gene for gene in budget.terms if len(problem.chains_of[gene]) == 1])
            for budget in problem.budgets
        ]
        self._score_bounds: dict[tuple[int, tuple[int, ...], int], ScoreBound] = {}

    @property
    def is_one_short_chain(self) -> bool:
        return len(self.problem.budgets) == 1 and len(self.problem.genes) <= _MOST_GENES_AT_ONCE

    def best_for_single_chain(
        self, answer: Answer, clock: Clock, widest: int = _WIDEST_BEAM
    ) -> tuple[Answer, float]:
        """Widen the beam until the answer is proven. Also returns a lower bound on the score."""
        problem, beam, bound = self.problem, _BEAM, 0.0
        while True:
            overrun, score = problem.rank(answer)
            candidate = answer.copy()
            ceiling = math.inf if overrun else score - TIE_BREAK / 2
            found = self._solve(candidate, 0, self._private[0], [], beam, ceiling)
            answer = min(answer, candidate, key=problem.rank)
            bound = max(bound, found.bound)
            clock.report(math.log(beam) / math.log(widest))
            if bound >= found.score - TIE_BREAK / 2 or beam >= widest or clock.expired():
                return answer, bound
            beam *= 4

    def rebuilt(self, answer: Answer, clock: Clock) -> Answer:
        """Solve every chain once, starting from the grades of `answer`."""
        answer = answer.copy()
        own = self._peeled()
        for done, (chain, genes) in enumerate(own.items()):
            if clock.expired():
                break
            for first in range(0, len(genes), _MOST_GENES_AT_ONCE):
                some = genes[first : first + _MOST_GENES_AT_ONCE]
                self._revise(answer, chain, some, own.__getitem__, disturbance=0.0)
            clock.report(done / len(own))
        return answer

    def improved(self, answer: Answer, patience: int, clock: Clock, goal: float = 0.0) -> Answer:
        """Try moves until `patience` rounds over the chains bring nothing, or `goal` is scored."""
        problem = self.problem
        idle = np.zeros(len(problem.budgets), dtype=np.intp)  # fruitless moves, by chain
        # A move sees only part of a long chain, which therefore needs more of them.
        moves = patience * (1 + np.array([len(b.terms) for b in problem.budgets]) // 12) ** 2
        score, done = problem.score(answer), 0.0
        failing = {chain for chain in range(len(idle)) if problem.overrun(answer, [chain])}
        while len(waiting := np.flatnonzero(idle < moves)):
            for chain in sorted(self._rng.permutation(waiting), key=lambda c: c not in failing):
                if (score <= goal and not failing) or clock.expired():
                    return answer
                idle[chain] += 1
                candidate, touched = self._moved(answer, int(chain), score)
                relief, gain = self._benefit(answer, candidate, touched)
                if (relief, gain) > (0, 0):
                    answer, score = candidate, score - gain
                    failing -= touched
                    failing |= {other for other in touched if problem.overrun(answer, [other])}
                    if relief > 0 or gain > PROOF_GAP:
                        idle[list(touched)] = 0
                done = max(done, float(np.mean(idle / moves)))
                clock.report(done)
        return answer

    def mended(self, answer: Answer, clock: Clock, moves: int = 1) -> Answer:
        """Give the chains that fail the best of some `moves`, for as long as that helps."""
        problem, score = self.problem, self.problem.score(answer)
        tries = np.zeros(len(problem.budgets), dtype=np.intp)
        failing = {chain for chain in range(len(tries)) if problem.overrun(answer, [chain])}
        while failing and not clock.expired():
            chain = min(failing, key=lambda each: (tries[each], each))
            if tries[chain] >= _MOST_TRIES_TO_MEND:
                break
            tries[chain] += 1
            tried = [self._moved(answer, chain, score) for _ in range(moves)]
            benefits = [self._benefit(answer, *move) for move in tried]
            if max(benefits) > (0, 0):
                candidate, touched = tried[benefits.index(max(benefits))]
                answer = candidate
                failing -= touched
                failing |= {other for other in touched if problem.overrun(answer, [other])}
        return answer

    def explored(self, answer: Answer, clock: Clock) -> Answer:
        """Keep moving until the clock stops, at times for the worse, to leave local optima."""
        problem = self.problem
        best, best_rank = answer, problem.rank(answer)
        overrun, score = best_rank
        started = clock.remaining
        while not clock.expired():
            chain = int(self._rng.integers(len(problem.budgets)))
            candidate, touched = self._moved(answer, chain, score)
            relief, gain = self._benefit(answer, candidate, touched)
            allowance = _TEMPERATURE * score / len(problem.genes) * self._rng.exponential()
            if (relief, gain) > (0, -allowance):
                answer, overrun, score = candidate, round(overrun - relief, 10), score - gain
                if (overrun, score) < best_rank:
                    best, best_rank = answer, (overrun, score)
            clock.report(1 - clock.remaining / started)
        return best

    def _benefit(self, old: Answer, new: Answer, touched: set[int]) -> tuple[float, float]:
        """By how much `new` has less overrun, and less score."""
        problem = self.problem
        relief = problem.overrun(old, touched) - problem.overrun(new, touched)
        gain = math.fsum(
            problem.scores[gene][old.choice[gene]] - problem.scores[gene][new.choice[gene]]
            for gene in np.flatnonzero(new.choice != old.choice)
        )
        return round(relief, 10), gain

    def _moved(self, answer: Answer, first: int, score: float) -> tuple[Answer, set[int]]:
        """One move: revise a chain, then each chain that this disturbs."""
        problem, candidate = self.problem, answer.copy()
        typical_score = score / len(problem.genes)
        disturbance = typical_score * 10 ** self._rng.uniform(-3, -0.5)
        queue, settled = [first], set[int]()
        for count, chain in enumerate(queue):
            genes = [gene for gene in problem.budgets[chain].terms if gene not in settled]
            if count >= _LONGEST_WAVE:
                genes = list(self._private[chain])
            if len(genes) > _MOST_GENES_AT_ONCE:
                genes = self._rng.choice(genes, _MOST_GENES_AT_ONCE, replace=False).tolist()
            if genes:
                self._revise(candidate, chain, genes, self._private.__getitem__, disturbance)
            settled.update(problem.budgets[chain].terms)
            for gene in genes:
                before = answer.choice[gene], answer.shift[gene]
                if (candidate.choice[gene], candidate.shift[gene]) != before:
                    queue += [other for other in problem.chains_of[gene] if other not in queue]
        return candidate, set(queue)

    def _revise(
        self,
        answer: Answer,
        chain: int,
        genes: Sequence[int],
        spare: Callable[[int], Sequence[int]],
        disturbance: float,
    ) -> None:
        """Choose `genes` anew for `chain`. Other chains answer with their `spare` genes."""
        problem = self.problem
        shared = [gene for gene in genes if len(problem.chains_of[gene]) > 1]
        charged, consulted = [], {chain}
        for gene in self._rng.permutation(shared).tolist():
            scores = problem.scores[gene].copy()
            for other in problem.chains_of[gene]:
                if other != chain:
                    answering = spare(other)[-_MOST_GENES_AT_ONCE:]
                    scores += self._effect(answer, gene, other, answering, other in consulted)
                    consulted.add(other)
            scores += disturbance * self._rng.uniform(0, 2)
            scores[answer.choice[gene]] -= disturbance
            charged.append((gene, scores - scores.min()))
        private = self._in_order([gene for gene in genes if gene not in shared])
        self._solve(answer, chain, private, charged, _BEAM)

    def _effect(
        self, answer: Answer, gene: int, other: int, spare: Sequence[int], already_counted: bool
    ) -> Floats:
        """What each option of a shared gene would add to the score of another chain."""
        budget = self.problem.budgets[other]
        term = budget.terms[gene]
        spread, middle = budget.totals(answer.choice, answer.shift, without={gene, *spare})
        effect = self._score_bound(other, tuple(spare), _BEAM).at(
            spread + term.spread, middle + term.middle, budget.play([gene, *spare])
        )
        if already_counted:  # the same slack must not be promised to two genes
            return effect + OVERRUN_STEP / 2 * (term.spread > term.spread[answer.choice[gene]])
        return effect

    def _solve(
        self,
        answer: Answer,
        chain: int,
        private: tuple[int, ...],
        charged: Sequence[tuple[int, Floats]],
        beam: int,
        ceiling: float = math.inf,
    ) -> Completion:
        """Write the best options into `answer`. Shared genes go first: the rest is cached."""
        problem, budget = self.problem, self.problem.budgets[chain]
        steps = [
            Step(
                g,
                problem.genes[g],
                problem.scores[g],
                self._score_bound(chain, private[i + 1 :], beam),
            )
            for i, g in enumerate(private)
        ]
        for gene, scores in charged:
            if steps and steps[0].index not in private:
                ahead = steps[0].ahead.with_gene(
                    steps[0].index, steps[0].scores, beam * _POINTS_PER_STATE
                )
            else:
                ahead = self._score_bound(chain, private, beam)
            steps.insert(0, Step(gene, problem.genes[gene], scores, ahead))
        genes = [step.index for step in steps]
        found = complete(steps, budget.totals(answer.choice, answer.shift, genes), beam, ceiling)
        if found.options is not None:
            answer.choice[genes] = found.options
            for gene in genes:
                if problem.genes[gene].compensates:
                    place(problem, answer, gene, [chain, *problem.chains_of[gene]])
        return found

    def _score_bound(self, chain: int, genes: tuple[int, ...], beam: int) -> ScoreBound:
        if len(self._score_bounds) > _MOST_CACHED_SCORE_BOUNDS:
            self._score_bounds.clear()
        score_bound = None
        for first in range(len(genes), -1, -1):
            key = chain, genes[first:], beam
            if key not in self._score_bounds:
                self._score_bounds[key] = (
                    ScoreBound.empty(self.problem.budgets[chain])
                    if score_bound is None
                    else score_bound.with_gene(
                        genes[first], self.problem.scores[genes[first]], beam * _POINTS_PER_STATE
                    )
                )
            score_bound = self._score_bounds[key]
        assert score_bound is not None
        return score_bound

    def _freedom(self, gene: int) -> float:
        """How finely a gene can set a chain's middle, as the logarithm of its choices."""
        if self.problem.genes[gene].compensates:
            return 10.0
        return 0.5 + math.log(self.problem.genes[gene].level_sizes.max())

    def _in_order(self, genes: Collection[int]) -> tuple[int, ...]:
        """Genes with many letters last, where they can still hit the middle."""
        return tuple(sorted(genes, key=lambda gene: (self._freedom(gene), gene)))

    def _peeled(self) -> dict[int, tuple[int, ...]]:
        """The chains in an order that leaves each many genes that no earlier chain holds.

        It is built from the end: the chain with the most freedom of its own goes last, which
        frees the genes it shared for the others.
        """
        problem = self.problem
        holders = [set(chains) for chains in problem.chains_of]
        own = [list(genes) for genes in self._private]
        freedom = [sum(map(self._freedom, genes)) + self._rng.random() / 4 for genes in own]
        heap = [(-value, chain) for chain, value in enumerate(freedom)]
        heapq.heapify(heap)
        peeled: dict[int, tuple[int, ...]] = {}
        while heap:
            _, chain = heapq.heappop(heap)
            if chain in peeled:
                continue
            peeled[chain] = self._in_order(own[chain])
            for gene in problem.budgets[chain].terms:
                holders[gene].remove(chain)
                if len(holders[gene]) == 1:
                    (heir,) = holders[gene]
                    own[heir].append(gene)
                    freedom[heir] += self._freedom(gene)
                    heapq.heappush(heap, (-freedom[heir], heir))
        return dict(reversed(peeled.items()))
