"""Letters that make every chain hold at given grades, or proof that there are none.

With the grades fixed, each chain asks only that a sum of middles falls in a window. Deviations
lie on a grid, so a set of sums is a bit mask, and adding a link is a few shifts. The search is
backtracking with arc consistency; it restarts often, turning first to the chains that failed.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.allocation.model.budget import SLACK
from DimChainWB.core.allocation.model.compensator import compensate
from DimChainWB.core.allocation.model.problem import Answer, Problem
from DimChainWB.core.solving.clock import Clock

_FINEST_GRID = 1e-9
_LONGEST_MASK = 200_000
_MOST_FAILURES = 1500
_FIRST_RESTART = 20

_Domains = dict[int, tuple[int, ...]]  # gene -> the options still possible, plainest first


@dataclass(frozen=True)
class Lettering:
    """An answer at the given grades, in which every chain but the `given_up` ones holds."""

    answer: Answer
    given_up: list[int]
    conflicts: list[list[int]]  # sets of chains that are proven to have no letters


def find_letters(problem: Problem, grades: Answer, clock: Clock) -> Lettering:
    """Search the letters at the grades of an answer."""
    domains = {
        index: tuple(np.flatnonzero(gene.level == gene.level[grades.choice[index]]).tolist())
        for index, gene in enumerate(problem.genes)
    }
    made = (_Rule.of(problem, grades, chain, domains) for chain in range(len(problem.budgets)))
    rules = {chain: rule for chain, rule in enumerate(made) if rule is not None}
    conflicts = []
    while not clock.expired():
        search = _Search(rules, domains, clock)
        if (found := search.run()) is not None:
            for rule in rules.values():
                found.update(rule.private_letters(found))
            domains.update(found)
            break
        if search.exhausted:
            conflicts.append(_smallest_conflict(rules, domains, search.blame, clock))
        suspects = conflicts[-1] if search.exhausted else rules
        del rules[max(suspects, key=search.blame.__getitem__)]

    answer = Answer(np.array([options[0] for options in domains.values()]), grades.shift.copy())
    compensate(problem, answer)
    given_up = [chain for chain in range(len(problem.budgets)) if problem.overrun(answer, [chain])]
    return Lettering(answer, given_up, conflicts)


@dataclass(frozen=True)
class _Rule:
    """One chain. Bit k of a mask stands for a sum that is k grid steps above the least."""

    shared: dict[int, dict[int, int]]  # gene -> option -> grid steps
    private: dict[int, dict[int, int]]
    targets: list[int]  # [i]: the sums that the private genes from the i-th on can complete

    @classmethod
    def of(cls, problem: Problem, grades: Answer, chain: int, domains: _Domains) -> _Rule | None:
        """None if the chain's ratios put its sums on no usable grid."""
        budget = problem.budgets[chain]
        middles = {gene: term.middle[list(domains[gene])] for gene, term in budget.terms.items()}
        fine = {
            g: np.rint((m - m.min()) / _FINEST_GRID).astype(np.int64) for g, m in middles.items()
        }
        grid = int(np.gcd.reduce(np.concatenate(list(fine.values())))) or 1
        length = sum(int(steps.max()) for steps in fine.values()) // grid
        if length > _LONGEST_MASK:
            return None

        half = float(budget.half_width(budget.totals(grades.choice, grades.shift)[0]))
        down, up = budget.play(budget.terms)
        least_sum = sum(float(middle.min()) for middle in middles.values())
        low, high = (
            min(max((end - least_sum) / (grid * _FINEST_GRID), -1), length + 1)
            for end in (budget.low + half - up - SLACK, budget.high - half - down + SLACK)
        )
        low, high = max(math.ceil(low), 0), min(math.floor(high), length)
        targets = [((1 << max(high - low + 1, 0)) - 1) << low]

        steps = {g: dict(zip(domains[g], (fine[g] // grid).tolist(), strict=True)) for g in fine}
        private = {gene: own for gene, own in steps.items() if len(problem.chains_of[gene]) == 1}
        for own in reversed(private.values()):
            targets.insert(0, _union(targets[0] >> step for step in own.values()))
        return cls({g: own for g, own in steps.items() if g not in private}, private, targets)

    def supported(self, domains: _Domains) -> _Domains | None:
        """The options of each shared gene with which the chain can hold; None if it cannot."""
        reached = [1]
        for gene, steps in self.shared.items():
            reached.append(_union(reached[-1] << steps[option] for option in domains[gene]))
        needed = self.targets[0] & reached.pop()
        if not needed:
            return None
        supported = {}
        for gene, steps in reversed(self.shared.items()):
            before = reached.pop()
            sources = {option: (needed >> steps[option]) & before for option in domains[gene]}
            supported[gene] = tuple(option for option, sums in sources.items() if sums)
            needed = _union(sources.values())
        return supported

    def private_letters(self, found: _Domains) -> _Domains:
        """The plainest private options that complete the shared ones."""
        total = sum(steps[found[gene][0]] for gene, steps in self.shared.items())
        chosen: _Domains = {}
        for (gene, steps), target in zip(self.private.items(), self.targets[1:], strict=True):
            option = next(o for o, step in steps.items() if target >> (total + step) & 1)
            chosen[gene], total = (option,), total + steps[option]
        return chosen


def _union(masks: Iterable[int]) -> int:
    union = 0
    for mask in masks:
        union |= mask
    return union


class _Search:
    """One backtracking search over the shared genes of some rules."""

    def __init__(self, rules: dict[int, _Rule], domains: _Domains, clock: Clock) -> None:
        self._rules, self._clock = rules, clock
        self._chains_of: dict[int, list[int]] = {}
        for chain, rule in rules.items():
            for gene in rule.shared:
                self._chains_of.setdefault(gene, []).append(chain)
        self._domains = {gene: domains[gene] for gene in self._chains_of}
        self._weight = {gene: len(chains) for gene, chains in self._chains_of.items()}
        self.blame: Counter[int] = Counter()
        self.exhausted = False  # proven that there are no letters

    def run(self) -> _Domains | None:
        root = self._propagated(dict(self._domains), self._rules)
        if root is None:
            self.exhausted = True
            return None
        stack, restart_at = [root], _FIRST_RESTART
        while stack:
            failures = self.blame.total()
            if failures > _MOST_FAILURES or self._clock.expired():
                return None
            if failures > restart_at:
                stack, restart_at = [root], failures * 2
            domains = stack.pop()
            undecided = [gene for gene, options in domains.items() if len(options) > 1]
            if not undecided:
                return domains
            gene = min(undecided, key=lambda g: len(domains[g]) / self._weight[g])
            for options in (domains[gene][1:], domains[gene][:1]):
                branch = self._propagated({**domains, gene: options}, self._chains_of[gene])
                if branch is not None:
                    stack.append(branch)
        self.exhausted = True
        return None

    def _propagated(self, domains: _Domains, chains: Iterable[int]) -> _Domains | None:
        pending = dict.fromkeys(chains)
        while pending:
            chain, _ = pending.popitem()
            supported = self._rules[chain].supported(domains)
            if supported is None:
                self.blame[chain] += 1
                for gene in self._rules[chain].shared:
                    self._weight[gene] += 1
                return None
            for gene, options in supported.items():
                if len(options) < len(domains[gene]):
                    domains[gene] = options
                    pending.update((c, None) for c in self._chains_of[gene] if c != chain)
        return domains


def _smallest_conflict(
    rules: dict[int, _Rule], domains: _Domains, blame: Counter[int], clock: Clock
) -> list[int]:
    """Few of the chains of an exhausted search that still have no letters."""

    def in_conflict(chains: Collection[int]) -> bool:
        search = _Search({chain: rules[chain] for chain in chains}, domains, clock)
        search.run()
        return search.exhausted

    conflict = set(blame)
    while len(conflict) < len(rules) and not in_conflict(conflict):
        genes = {gene for chain in conflict for gene in rules[chain].shared}
        wider = {chain for chain, rule in rules.items() if not genes.isdisjoint(rule.shared)}
        conflict = wider if wider > conflict else set(rules)
    for chain in sorted(conflict, key=blame.__getitem__):
        if 1 < len(conflict) <= 20 and in_conflict(conflict - {chain}):
            conflict.remove(chain)
    return sorted(conflict)
