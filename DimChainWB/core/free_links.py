"""Which links may get a new tolerance, and within what range."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286
from DimChainWB.core.standards.steps import SIZE_NOISE
from DimChainWB.groups import connected_groups
from DimChainWB.i18n import tr

_ANGLE_TOLERANCES = (0.01, 6.0)  # degrees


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
