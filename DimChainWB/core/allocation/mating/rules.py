"""What a basis asks of the pairs, as narrower choices for their links."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from DimChainWB.core.allocation.mating.named_fits import named_fit
from DimChainWB.core.allocation.mating.pairs import Pair, grade_of
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286

Grades = dict[str, tuple[int, int]]  # link -> the finest and the coarsest


@dataclass(frozen=True)
class Rule:
    """One demand on a pair: the basis part's `letter`, its `grades` in step, or a whole `fit`."""

    pair: Pair
    demand: str
    fit: tuple[str, str] | None = None


def rules_for(pairs: Sequence[Pair], chains: Sequence[AnyChain], basis: str) -> list[Rule]:
    """The most important first."""
    named = [Rule(pair, "fit", fit) for pair in pairs if (fit := named_fit(pair, chains, basis))]
    return named + [Rule(pair, demand) for demand in ("letter", "grades") for pair in pairs]


def in_step(bore_grade: int, shaft_grade: int) -> bool:
    return bore_grade - shaft_grade in (0, 1)


class Choices:
    """The free `groups` of one problem under some rules. `possible` is false if they leave none."""

    def __init__(
        self,
        groups: Sequence[tuple[Link, ...]],
        links: Mapping[str, Link],
        rules: Sequence[Rule],
        basis: str,
    ) -> None:
        """`links` has the settled links too."""
        self._groups = list(groups)
        self._number = {link.name: n for n, group in enumerate(groups) for link in group}
        self._links = links
        self.possible = True
        for rule in rules:
            self._keep_roles(rule.pair)
            if rule.fit is not None:
                for name, fit in zip((rule.pair.bore, rule.pair.shaft), rule.fit, strict=True):
                    self._give_class(name, fit)
            elif rule.demand == "letter":
                self._give_letter(*rule.pair.basis_part(basis))
        named = {rule.pair for rule in rules if rule.fit}
        self.stepped = [
            rule.pair
            for rule in rules
            if rule.demand == "grades"
            and rule.pair not in named
            and self._has_grade(rule.pair.bore)
            and self._has_grade(rule.pair.shaft)
        ]

    def grades(self) -> Grades:
        """Those that the links of the `stepped` pairs may have."""
        grades = {}
        for name in (name for pair in self.stepped for name in (pair.bore, pair.shaft)):
            if name in self._number:
                ranges = [link.allowed_grades for link in self._groups[self._number[name]]]
                grades[name] = max(r[0] for r in ranges), min(r[1] for r in ranges)
            elif (grade := grade_of(self._links[name])) is not None:
                grades[name] = grade, grade
        return grades

    def narrowed(self, grades: Grades, limits: Mapping[str, tuple[int, int]]) -> Grades | None:
        """`grades` within `limits`, less those that no mate is in step with; or None."""
        grades = dict(grades)

        def narrow(name: str, finest: int, coarsest: int) -> None:
            for copy in self._copies(name):
                if copy in grades:
                    grades[copy] = max(grades[copy][0], finest), min(grades[copy][1], coarsest)

        for name, (finest, coarsest) in limits.items():
            narrow(name, finest, coarsest)
        while all(finest <= coarsest for finest, coarsest in grades.values()):
            before = dict(grades)
            for pair in self.stepped:
                narrow(pair.bore, grades[pair.shaft][0], grades[pair.shaft][1] + 1)
                narrow(pair.shaft, grades[pair.bore][0] - 1, grades[pair.bore][1])
            if grades == before:
                return grades
        return None

    def groups(self, grades: Grades) -> list[tuple[Link, ...]]:
        return [
            tuple(replace(x, grades=grades[x.name]) if x.name in grades else x for x in group)
            for group in self._groups
        ]

    def _copies(self, name: str) -> Iterable[str]:
        if name not in self._number:
            return [name]
        return [link.name for link in self._groups[self._number[name]]]

    def _has_grade(self, name: str) -> bool:
        if name not in self._number:
            return grade_of(self._links[name]) is not None
        return not any(link.compensator for link in self._groups[self._number[name]])

    def _give_class(self, name: str, fit: str) -> None:
        if name not in self._number:
            self.possible &= self._links[name].fit == fit
            return
        letter, grade = iso286.split_class(fit)
        self._give_letter(name, letter)
        group = self._groups[self._number[name]]
        self.possible &= all(x.allowed_grades[0] <= grade <= x.allowed_grades[1] for x in group)
        self._groups[self._number[name]] = tuple(replace(x, grades=(grade, grade)) for x in group)

    def _give_letter(self, name: str, letter: str) -> None:
        if name in self._number:
            group = self._groups[self._number[name]]
            self.possible &= all(letter in link.allowed_letters for link in group)
            self._groups[self._number[name]] = tuple(
                replace(link, letters=(letter,), compensator=False) for link in group
            )

    def _keep_roles(self, pair: Pair) -> None:
        """A mate of kind "any" takes the letters of the part that it is."""
        for name, kind in ((pair.bore, "internal"), (pair.shaft, "external")):
            if name in self._number:
                self._groups[self._number[name]] = tuple(
                    replace(link, kind=kind) if link.kind == "any" else link
                    for link in self._groups[self._number[name]]
                )
