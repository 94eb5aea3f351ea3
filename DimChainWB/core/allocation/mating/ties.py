"""Among fits that cost the same, the one that a designer would write."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from DimChainWB.core.allocation.mating.pairs import Pair, grade_of, letter_of
from DimChainWB.core.allocation.mating.rules import in_step
from DimChainWB.core.allocation.model.budget import SLACK, Budget
from DimChainWB.core.allocation.model.genes import Gene, standard_gene
from DimChainWB.core.allocation.settings import Settings
from DimChainWB.core.arrays import Flags, Floats
from DimChainWB.core.chain import Chain
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286

_SAME = 1e-12


def with_ties_settled(
    chosen: Sequence[Link],
    chains: Sequence[Chain],
    groups: Sequence[tuple[Link, ...]],
    pairs: Sequence[Pair],
    settings: Settings,
) -> list[Link]:
    """The `chosen` links, with each pair's classes changed where the chains hold as cheaply."""
    links = {x.name: x for chain in chains for x in chain.links} | {x.name: x for x in chosen}
    free = {x.name: g for g in groups if not any(y.compensator for y in g) for x in g}
    for pair in pairs:
        own = free.get(pair.bore), free.get(pair.shaft)
        if own[0] is own[1]:  # neither is free, or they must get one class
            continue
        sides = [
            _Side(name, group, links[name], kind, settings)
            for name, group, kind in zip(
                (pair.bore, pair.shaft), own, ("internal", "external"), strict=True
            )
        ]
        others = [p for p in pairs if p != pair] if settings.basis else []
        for side in sides:
            side.keep_rules_of(others, settings)
        links.update(_settled(sides[0], sides[1], chains, links, settings))
    return [links[link.name] for link in chosen]


class _Side:
    """The classes that one part of a pair might have instead of its own."""

    def __init__(
        self, name: str, group: tuple[Link, ...] | None, now: Link, kind: str, settings: Settings
    ) -> None:
        self.gene: Gene | None = None
        self.now, self.fits = 0, [now.fit]
        self.cost, self.odd = np.zeros((2, 1))
        self.letters, self.grades = np.array([letter_of(now) or ""]), np.array([grade_of(now) or 0])
        if group is not None:
            self.gene = standard_gene(group, np.inf, settings.preferred)
            self.fits, self.cost, self.odd = (
                list(self.gene.fits),
                self.gene.cost,
                self.gene.odd.astype(float),
            )
            self.now = self.fits.index(now.fit)
            letters, grades = zip(
                *(iso286.split_class(fit or "") for fit in self.fits), strict=True
            )
            self.letters, self.grades = np.array(letters), np.array(grades)
        self.names = {link.name for link in group or ()} | {name}
        self.has_grade = grade_of(now) is not None
        self.unusual = np.array([fit not in iso286.PREFERRED_CLASSES for fit in self.fits]) * 1
        self.miscast = (np.char.isupper(self.letters) != (kind == "internal")) * 1
        self.allowed = np.ones(len(self.fits), dtype=bool)

    def keep_rules_of(self, others: Sequence[Pair], settings: Settings) -> None:
        """A part that also mates with another keeps its grade, and as the basis its letter."""
        for pair in others:
            if not self.names.isdisjoint((pair.bore, pair.shaft)):
                self.allowed &= self.grades == self.grades[self.now]
            if pair.basis_part(settings.basis or "hole")[0] in self.names:
                self.allowed &= self.letters == self.letters[self.now]


def _settled(
    bore: _Side,
    shaft: _Side,
    chains: Sequence[Chain],
    links: Mapping[str, Link],
    settings: Settings,
) -> dict[str, Link]:
    now = bore.now, shaft.now
    tied = _no_more(bore.cost[:, None] + shaft.cost, now) & bore.allowed[:, None] & shaft.allowed
    if settings.letter_penalty:
        tied &= _no_more(bore.odd[:, None] + shaft.odd, now)
    if settings.basis and bore.has_grade and shaft.has_grade:
        step = bore.grades[:, None] - shaft.grades
        tied &= (step == step[now]) | (np.isin(step, (0, 1)) & in_step(step[now], 0))
    for chain in chains:
        if any(link.name in bore.names or link.name in shaft.names for link in chain.links):
            tied &= _holding(chain.with_links(links), bore, shaft, settings)
    tied[now] = True

    rows, columns = np.nonzero(tied)
    on_shaft = settings.basis == "shaft"
    reluctance = (
        bore.miscast[rows] + shaft.miscast[columns],
        shaft.letters[columns] != "h" if on_shaft else bore.letters[rows] != "H",
        bore.grades[rows] < shaft.grades[columns],
        bore.unusual[rows] + shaft.unusual[columns],
        (rows != now[0]) | (columns != now[1]),
    )
    best = np.lexsort(reluctance[::-1])[0]
    return {
        link.name: link
        for side, option in ((bore, rows[best]), (shaft, columns[best]))
        if side.gene is not None and option != side.now
        for link in side.gene.toleranced(option, 0.0)
    }


def _no_more(values: Floats, now: tuple[int, int]) -> Flags:
    return values <= values[now] + _SAME * abs(values[now])


def _holding(chain: Chain, bore: _Side, shaft: _Side, settings: Settings) -> Flags:
    """For [bore's class, shaft's class]: whether the chain holds, and for "fill" is as full."""
    genes = {axis: side.gene for axis, side in enumerate((bore, shaft)) if side.gene is not None}
    places = {
        link.name: (index, row)
        for index, gene in enumerate(genes.values())
        for row, link in enumerate(gene.links)
    }
    budget = Budget(chain, list(genes.values()), places)
    spread, middle = np.zeros((2, len(bore.fits), len(shaft.fits)))
    for index, term in budget.terms.items():
        other_axis = 1 - list(genes)[index]
        spread += np.expand_dims(term.spread, other_axis)
        middle += np.expand_dims(term.middle, other_axis)
    miss = np.maximum(middle - budget.high, budget.low - middle)
    holds: Flags = miss + budget.half_width(spread + budget.fixed_spread) <= SLACK
    return (
        holds & _no_more(-spread, (bore.now, shaft.now)) if settings.objective == "fill" else holds
    )
