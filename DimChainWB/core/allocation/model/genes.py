"""What the search may choose: one gene per free link, or per group tied by `same_as`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from DimChainWB.core.arrays import MICROMETRE, NOISE, Flags, Floats, Indices
from DimChainWB.core.free_links import no_class_error, tolerance_range, unmakeable_error
from DimChainWB.core.link import Link
from DimChainWB.core.pricing import link_costs, table_size
from DimChainWB.core.standards import iso286
from DimChainWB.core.standards.steps import SIZE_NOISE

_ODD = 10.0
_MOST_COMPENSATOR_WIDTHS = 1000


@dataclass(frozen=True, eq=False)
class Gene:
    """The options of links that get one class. Arrays are [link, option] or [option].

    Options run from the narrowest zone to the widest, and within one width from the plainest
    letter on. A compensator's options are bare widths, 0 to +T: the search adds a shift.
    """

    links: tuple[Link, ...]
    fits: tuple[str | None, ...]
    tolerance: Floats
    middle: Floats
    oddness: (
        Floats  # 0 for the kind's usual letter, 1 for another plain one, 10 and up for the rest
    )
    level: Indices  # options of one level have the same width
    cost: Floats
    compensates: bool = False

    @property
    def odd(self) -> Flags:
        """Which options have a letter other than h, H or js."""
        return self.oddness >= _ODD

    @property
    def reluctance(self) -> Floats:
        """Ranks options that cost the same: the plainer letter, and the wider zone, come first."""
        costs = self.cost[self.level_starts]
        wider_for_no_more = np.triu(costs[:, None] >= costs, k=1).sum(axis=1)
        return self.oddness + wider_for_no_more[self.level]

    @property
    def least_shift(self) -> float:
        """How far down a compensator's zone may move before the part vanishes."""
        return max(
            (MICROMETRE - link.nominal if link.takes_classes else -math.inf) for link in self.links
        )

    @cached_property
    def level_starts(self) -> Indices:
        """The first, and so the plainest, option of each level."""
        return np.flatnonzero(np.diff(self.level, prepend=-1))

    @cached_property
    def level_sizes(self) -> Indices:
        return np.bincount(self.level)

    def toleranced(self, option: int, shift: float) -> list[Link]:
        """The gene's links with one of its options."""
        if self.fits[option] is not None:
            return [link.with_tolerance(self.fits[option]) for link in self.links]
        middle, half = shift + self.middle[0, option], self.tolerance[0, option] / 2
        upper, lower = round(middle + half, 12), round(middle - half, 12)
        return [link.with_tolerance(upper=upper, lower=lower) for link in self.links]


def standard_gene(group: tuple[Link, ...], widest: float, preferred: bool) -> Gene:
    """Every class that all the links allow. Those wider than `widest` cannot hold."""
    tables = [_allowed_classes(link, preferred) for link in group]
    fits = [fit for fit in tables[0] if all(fit in table for table in tables[1:])]
    if not fits:
        raise no_class_error(group, preferred)
    zones = np.array([[table[fit] for fit in fits] for table in tables])
    upper, lower, oddness = zones[..., 0], zones[..., 1], zones[0, :, 2]
    return _priced(group, fits, np.round(upper - lower, 9), (upper + lower) / 2, oddness, widest)


def free_gene(group: tuple[Link, ...], widest: float) -> Gene:
    """Whole thousandths, and the standard widths, in the allowed range: for a compensator, whose
    zone the search shifts, and for a link without classes, whose zone is symmetric."""
    least, most = tolerance_range(group)
    reach = max(least, min(most, widest))
    step = MICROMETRE * math.ceil(reach / MICROMETRE / _MOST_COMPENSATOR_WIDTHS)
    standard = [iso286.standard_tolerance(table_size(group[0]), grade) for grade in range(1, 19)]
    widths = np.unique(np.round([*np.arange(step, reach + step, step), *standard, least], 9))
    widths = np.array(group[0].series) if group[0].series else widths
    widths = widths[(widths >= least - NOISE) & (widths <= most + NOISE)]
    tolerance = np.tile(widths, (len(group), 1))
    compensates = any(link.compensator for link in group)
    gene = _priced(
        group, [None] * len(widths), tolerance, tolerance / 2 * compensates, 0 * widths, widest
    )
    return replace(gene, compensates=compensates)


def _priced(
    group: tuple[Link, ...],
    fits: Sequence[str | None],
    tolerance: Floats,
    middle: Floats,
    oddness: Floats,
    widest: float,
) -> Gene:
    """The gene of the options that can be made and can hold; the finest is kept in any case."""
    _, starts, level = np.unique(tolerance[0], return_index=True, return_inverse=True)
    cost = np.sum(
        [link_costs(link, row[starts]) for link, row in zip(group, tolerance, strict=True)], axis=0
    )[level]
    keep = np.flatnonzero(np.isfinite(cost))
    if not len(keep):
        raise unmakeable_error(group)
    keep = keep[tolerance[0, keep] <= max(widest + NOISE, tolerance[0, keep[0]])]
    return Gene(
        group,
        tuple(fits[option] for option in keep),
        tolerance[:, keep],
        middle[:, keep],
        oddness[keep],
        np.unique(level[keep], return_inverse=True)[1],
        cost[keep],
    )


def _allowed_classes(link: Link, preferred: bool) -> dict[str, tuple[float, float, float]]:
    """Class -> (upper, lower, oddness), in a gene's order."""
    letters = link.allowed_letters
    if preferred and link.kind == "step" and link.letters is None:
        letters = ("js", "JS")  # the symmetric IT7 zone is listed as JS7
    if link.nominal > iso286.LARGEST_SIZE + SIZE_NOISE or link.nominal <= SIZE_NOISE:
        return {}
    size = iso286.step_end(link.nominal)
    classes = _classes_of_step(size, letters, link.allowed_grades, link.usual_letter, preferred)
    return {fit: row for fit, row in classes.items() if link.nominal + row[1] > 0}


@lru_cache(maxsize=1024)
def _classes_of_step(
    size: float, letters: tuple[str, ...], grades: tuple[int, int], usual: str, preferred: bool
) -> dict[str, tuple[float, float, float]]:
    rows = sorted(
        (grade, _oddness(usual, letter, upper, lower), letter.isupper(), letter, upper, lower)
        for letter, grade, upper, lower in iso286.defined_classes(size, letters, grades)
    )
    return {
        fit: (upper, lower, oddness)
        for grade, oddness, _, letter, upper, lower in rows
        if (fit := letter + iso286.grade_name(grade)) in iso286.PREFERRED_CLASSES or not preferred
    }


def _oddness(usual: str, letter: str, upper: float, lower: float) -> float:
    if letter == usual:
        return 0.0
    return 1.0 if letter in iso286.PLAIN_LETTERS else _ODD * (1 + abs(upper + lower) / 2)
