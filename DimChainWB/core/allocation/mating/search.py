"""Allocation on a hole or shaft basis: the best answer that keeps as many rules as can be kept.

A letter only narrows a link's choice. That two grades are in step is no sum, so it is met by
branch and bound over the grades, with the ordinary search at each node. Equal parts tend to get
equal grades anyway, so there are few nodes.
"""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from DimChainWB.core.allocation.discrete import allocate_classes
from DimChainWB.core.allocation.mating.pairs import Pair, grade_of
from DimChainWB.core.allocation.mating.rules import Choices, Grades, Rule, in_step
from DimChainWB.core.allocation.model.problem import make_genes
from DimChainWB.core.allocation.result import Findings, Watcher
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_sets import links_by_name
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.solving.clock import Clock

_FINEST, _COARSEST = -1, 18
_SAME_VALUE = 1e-7


def allocate_on_basis(
    chains: Sequence[Chain],
    groups: Sequence[tuple[Link, ...]],
    rules: Sequence[Rule],
    settings: Settings,
    clock: Clock,
    watcher: Watcher | None,
) -> Findings:
    """The bound and the proof are among the answers that keep the same rules."""

    def attempt(
        kept: Sequence[Rule], clock: Clock, watcher: Watcher | None = None
    ) -> Findings | None:
        return _Branching(chains, groups, kept, settings, watcher).best(clock)

    if found := attempt(rules, clock.part(0, 0.9, time_share=0.9), watcher):
        return found
    found = allocate_classes(chains, groups, settings, clock.part(0.9, 0.9, time_share=0.6))
    kept: list[Rule] = []
    for number, rule in enumerate(rules if found.holds else ()):
        if clock.expired():
            break
        turn = clock.part(0.9, 0.9, time_share=1 / (len(rules) - number))
        if stricter := attempt([*kept, rule], turn):
            found, kept = stricter, [*kept, rule]
    return found


class _Branching:
    """The search under one set of rules."""

    def __init__(
        self,
        chains: Sequence[Chain],
        groups: Sequence[tuple[Link, ...]],
        rules: Sequence[Rule],
        settings: Settings,
        watcher: Watcher | None,
    ) -> None:
        assert settings.basis is not None
        self._chains, self._settings, self._watcher = chains, settings, watcher
        self._links = links_by_name(chains) | {x.name: x for group in groups for x in group}
        self._choices = Choices(groups, self._links, rules, settings.basis)
        self._best: Findings | None = None
        self._bounds: tuple[float, float] | None = None  # of the value and the cost, at the root

    def best(self, clock: Clock) -> Findings | None:
        choices = self._choices
        root = choices.narrowed(choices.grades(), {}) if choices.possible else None
        if root is None:
            return None
        order = itertools.count()
        waiting = [(-math.inf, next(order), root)]
        leaves, proven = math.inf, True  # the least bound of the nodes that are done
        while waiting and not self._beats(waiting[0][0]):
            inherited, number, grades = waiting[0]
            if number and clock.expired():
                break
            heapq.heappop(waiting)
            turn = clock.part(1 - 0.7**number, 1 - 0.7 ** (number + 1), time_share=self._share())
            if (found := self._solved(grades, turn)) is None:
                continue
            if not found.holds:
                if not found.impossible:
                    leaves, proven = min(leaves, max(inherited, found.value_bound)), False
                continue
            bound = max(inherited, found.value_bound)
            astray = self._out_of_step(found)
            if not astray or self._beats(bound):
                leaves, proven = min(leaves, bound), proven and (found.proven or bool(astray))
                continue
            if self._best is None:
                self._dive(grades, astray, clock)
            for limits in _branches(*astray[0]):
                if (child := choices.narrowed(grades, limits)) is not None:
                    heapq.heappush(waiting, (bound, next(order), child))
        if self._best is None:
            return None
        assert self._bounds is not None
        still_open = [bound for bound, _, _ in waiting if not self._beats(bound)]
        bound = min(leaves, self._best.value, *still_open)
        proven = proven and not still_open and self._settings.solver != "ga"
        is_cost = self._settings.objective == "cost" and not self._settings.letter_penalty
        return replace(
            self._best,
            value_bound=bound,
            cost_bound=bound if is_cost else self._bounds[1],
            proven=proven,
        )

    def _share(self) -> float:
        return 0.5 if self._choices.stepped else 1.0

    def _beats(self, bound: float) -> bool:
        """Whether the best answer so far is as good as any with that bound."""
        best = self._best
        return best is not None and best.value <= bound + _SAME_VALUE * abs(best.value)

    def _dive(self, grades: Grades, astray: list[tuple[Pair, int, int]], clock: Clock) -> None:
        """Towards a first answer: pin the finer part of every pair that is out of step."""
        while astray and not clock.expired():
            before = grades
            for pair, bore, shaft in astray:
                pinned = {pair.shaft: (min(bore, shaft),) * 2}
                grades = self._choices.narrowed(grades, pinned) or grades
            turn = clock.part(0, 0, time_share=0.4)
            found = None if grades == before else self._solved(grades, turn)
            astray = self._out_of_step(found) if found and found.holds else []

    def _solved(self, grades: Grades, clock: Clock) -> Findings | None:
        """None if the rules leave some link no class."""
        groups, settings = self._choices.groups(grades), self._settings
        try:
            make_genes(self._chains, groups, compensate=True, preferred=settings.preferred)
        except DimChainError:
            return None
        watcher = self._note if self._watcher else None
        found = allocate_classes(self._chains, groups, settings, clock, watcher, explain=False)
        self._note(found)
        self._bounds = self._bounds or (found.value_bound, found.cost_bound)
        return found

    def _note(self, found: Findings) -> None:
        if not found.holds or self._out_of_step(found):
            return
        links = [
            replace(self._links[x.name], fit=x.fit, upper=x.upper, lower=x.lower)
            for x in found.links
        ]
        if self._best is None or found.value <= self._best.value:
            self._best = replace(found, links=links)
        if self._watcher is not None:
            value_bound, cost_bound = self._bounds or (found.value_bound, found.cost_bound)
            news = replace(self._best, value_bound=value_bound, cost_bound=cost_bound, proven=False)
            self._watcher(news)

    def _out_of_step(self, found: Findings) -> list[tuple[Pair, int, int]]:
        """Those pairs, with the bore's and the shaft's grade."""
        links = self._links | {link.name: link for link in found.links}
        return [
            (pair, bore, shaft)
            for pair in self._choices.stepped
            if (bore := grade_of(links[pair.bore])) is not None
            and (shaft := grade_of(links[pair.shaft])) is not None
            and not in_step(bore, shaft)
        ]


def _branches(pair: Pair, bore: int, shaft: int) -> list[Mapping[str, tuple[int, int]]]:
    """Two ranges of the shaft's grade, neither of which has these two grades in step."""
    cut = min(bore, shaft)
    return [{pair.shaft: (_FINEST, cut)}, {pair.shaft: (cut + 1, _COARSEST)}]
