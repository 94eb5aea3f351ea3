"""The state of a search: its best answer, and its best bound."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from DimChainWB.core.allocation.model.problem import PROOF_GAP, TIE_BREAK, Answer, Problem


@dataclass
class Solution:
    """An answer, whose it is, and a bound on the score; an infinite bound means none holds."""

    problem: Problem
    answer: Answer
    solver: str
    bound: float = 0.0
    any_will_do: bool = False
    watcher: Callable[[Solution], None] | None = None  # told whenever the search has news

    @property
    def holds(self) -> bool:
        return not self.problem.overrun(self.answer)

    @property
    def score(self) -> float:
        return self.problem.score(self.answer) if self.holds else math.inf

    @property
    def impossible(self) -> bool:
        return self.bound == math.inf

    @property
    def proven(self) -> bool:
        return self.problem.score(self.answer) <= self.bound + PROOF_GAP and self.holds

    @property
    def final(self) -> bool:
        return self.proven or self.impossible or (self.any_will_do and self.holds)

    def offer(self, answer: Answer, solver: str = "exact") -> None:
        """Keep `answer` if it is better. One that is merely plainer does not change the credit."""
        new, old = self.problem.rank(answer), self.problem.rank(self.answer)
        if new < old:
            self.answer = answer
            if new[0] < old[0] or new[1] < old[1] - 1e4 * TIE_BREAK:
                self.solver = solver
        self.tell()

    def accept_bound(self, bound: float) -> None:
        """A bound above an answer in hand would be a numerical failure, so it is ignored."""
        if bound <= self.score + PROOF_GAP:
            self.bound = max(self.bound, bound)
        self.tell()

    def tell(self) -> None:
        if self.watcher is not None and self.holds:
            self.watcher(self)
