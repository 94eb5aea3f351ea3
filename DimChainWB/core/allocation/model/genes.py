"""What the search may choose: one gene per free link, or per group tied by `same_as`."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from DimChainWB.core.arrays import Flags, Floats, Indices
from DimChainWB.core.cost.pricing import link_costs, table_size
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.groups import connected_groups
from DimChainWB.core.link import NOISE, Link
from DimChainWB.core.standards import iso286
from DimChainWB.core.standards.steps import SIZE_NOISE
from DimChainWB.i18n import tr

_MICROMETRE = 0.001
_ODD = 10.0
_ANGLE_TOLERANCES = (0.01, 6.0)  # degrees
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
            (_MICROMETRE - link.nominal if link.takes_classes else -math.inf) for link in self.links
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


def split_free_from_settled(
    links: Mapping[str, Link],
) -> tuple[list[tuple[Link, ...]], dict[str, Link]]:
    """The groups of links to allocate, and the links whose tolerance is already decided."""
    for link in links.values():
        if link.same_as is not None and link.same_as not in links:
            raise DimChainError(
                tr(
                    "{name}: It is marked the same as {other}, which is in none of these chains. "
                    "Name a link that is, or allocate that link's chain too.",
                    name=link.name,
                    other=link.same_as,
                )
            )
    ties = [(link.name, link.same_as) for link in links.values() if link.same_as is not None]
    free, settled = [], {}
    for names in connected_groups(links, ties):
        group = tuple(links[name] for name in names)
        if any(is_settled(link) for link in group):
            settled.update({link.name: link for link in _copy_settled_tolerance(group)})
        else:
            free.append(group)
    return free, settled


def is_settled(link: Link) -> bool:
    """Fixed and measured links keep their tolerance, as do lengths of 0, which have no class."""
    run_out = link.unit == "mm" and not (link.takes_classes or link.compensator or link.tolerances)
    return link.fixed or link.data is not None or run_out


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
    step = _MICROMETRE * math.ceil(reach / _MICROMETRE / _MOST_COMPENSATOR_WIDTHS)
    standard = [iso286.standard_tolerance(table_size(group[0]), grade) for grade in range(1, 19)]
    widths = np.unique(np.round([*np.arange(step, reach + step, step), *standard, least], 9))
    widths = widths[(widths >= least - NOISE) & (widths <= most + NOISE)]
    tolerance = np.tile(widths, (len(group), 1))
    compensates = any(link.compensator for link in group)
    gene = _priced(
        group, [None] * len(widths), tolerance, tolerance / 2 * compensates, 0 * widths, widest
    )
    return replace(gene, compensates=compensates)


def tolerance_range(group: Sequence[Link]) -> tuple[float, float]:
    """The narrowest and the widest tolerance that the grades of all the links allow."""
    least, most = 0.0, math.inf
    for link in group:
        if own := link.tolerances or (_ANGLE_TOLERANCES if link.unit == "deg" else None):
            least, most = max(least, own[0]), min(most, own[1])
            continue
        size = min(link.nominal or 1.0, iso286.LARGEST_SIZE)
        classes = iso286.defined_classes(size, ("h",), link.allowed_grades)
        if not classes:
            raise no_class_error((link,))
        least, most = max(least, -classes[0][3]), min(most, -classes[-1][3])
    if least > most:
        raise no_class_error(group)
    return least, most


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


def _copy_settled_tolerance(group: Sequence[Link]) -> list[Link]:
    source = next(link for link in group if is_settled(link))
    if not source.has_tolerance:
        raise DimChainError(
            tr(
                "{name}: A fixed link, or one of nominal 0, is not allocated, and this one has no "
                "tolerance. Give it one.",
                name=source.name,
            )
        )

    def like_source(link: Link) -> Link:
        if source.fit is not None:
            return link.with_tolerance(source.fit)
        return link.with_tolerance(upper=source.upper, lower=source.lower)

    for link in group:
        if is_settled(link) and link.has_tolerance and link.zone != like_source(link).zone:
            raise DimChainError(
                tr(
                    "{name}: It is marked the same as {other}, but both are fixed with different "
                    "tolerances. Make them equal, or remove the mark.",
                    name=link.name,
                    other=source.name,
                )
            )
    return [
        link if is_settled(link) and link.has_tolerance else like_source(link) for link in group
    ]


def no_class_error(group: Sequence[Link], preferred: bool = False) -> DimChainError:
    link = group[0]
    if any(link.nominal > iso286.LARGEST_SIZE + SIZE_NOISE for link in group):
        text = tr("ISO 286 ends at 3150 mm. Give the deviations and mark the link as fixed.")
    elif preferred:
        text = tr("None of its allowed classes is a preferred one. Allow more letters or grades.")
    elif len(group) > 1:
        text = tr(
            "These links must get the same class, but no class is allowed for them all. "
            "Give them a letter and a grade in common."
        )
    elif link.allowed_grades[0] > link.allowed_grades[1]:
        return unmakeable_error(group)
    else:
        text = tr(
            "ISO 286 defines none of the allowed classes at {nominal:g} mm. "
            "Allow more letters or grades.",
            nominal=link.nominal,
        )
    return DimChainError(f"{', '.join(link.name for link in group)}: {text}")


def unmakeable_error(group: Sequence[Link]) -> DimChainError:
    return DimChainError(
        tr(
            "{names}: By its cost data, none of the allowed grades can be made. "
            "Allow coarser grades, or extend the cost data.",
            names=", ".join(link.name for link in group),
        )
    )
