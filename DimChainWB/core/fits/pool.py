"""The pairs of classes that are worth a search."""

from __future__ import annotations

from collections.abc import Iterable

from DimChainWB.core.arrays import NOISE
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.fits.fit import Fit, paired
from DimChainWB.core.fits.joint import HOLE, SHAFT, SIDES, Joint
from DimChainWB.core.link import Link
from DimChainWB.core.notation import format_size
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

_RARE_LETTERS = ("cd", "ef", "fg", "j")
_GRADES = {HOLE: (6, 12), SHAFT: (5, 12)}


def pairs(joint: Joint, basis: str, also: Iterable[str]) -> list[Fit]:
    """On the basis, with the bore's grade equal to the shaft's or one coarser; and those named."""
    if joint.fixed_hole or joint.fixed_shaft:
        return around_fixed(joint)
    holes, shafts = (_classes(joint, side, is_basis=side == basis) for side in SIDES)
    named = set(also)
    return [
        paired(hole, shaft)
        for hole in holes
        for shaft in shafts
        if grade_of(hole) - grade_of(shaft) in (0, 1) or f"{hole.fit}/{shaft.fit}" in named
    ]


def around_fixed(joint: Joint) -> list[Fit]:
    """Every mate for the size that is fixed."""
    holes, shafts = (
        [kept] if (kept := joint.kept(side)) else _classes(joint, side) for side in SIDES
    )
    return [paired(hole, shaft) for hole in holes for shaft in shafts]


def require_kept(joint: Joint, fit: Fit, sides: Iterable[str] = SIDES) -> None:
    """Refuse a fit that would change a fixed size."""
    for side in sides:
        fixed, new = joint.fixed(side), fit.hole if side == HOLE else fit.shaft
        if fixed is not None and not have_same_limits(fixed, new):
            raise DimChainError(
                tr(
                    "{name} is fixed at {size}, which {fit} would change. "
                    "Choose a fit that keeps it, or do not keep fixed sizes.",
                    name=fixed.name,
                    size=format_size(fixed),
                    fit=fit.name,
                )
            )


def have_same_limits(one: Link, other: Link) -> bool:
    ends = zip(one.zone, other.zone, strict=True)
    return all(abs(one.nominal + a - other.nominal - b) <= NOISE for a, b in ends)


def grade_of(size: Link) -> int:
    """0 for a size without an ISO 286 class."""
    return iso286.split_class(size.fit)[1] if size.fit and size.fit[0].isalpha() else 0


def _classes(joint: Joint, side: str, *, is_basis: bool = False) -> list[Link]:
    letters = ["h"] if is_basis else [x for x in iso286.SHAFT_LETTERS if x not in _RARE_LETTERS]
    cased = tuple(letter.upper() if side == HOLE else letter for letter in letters)
    defined = iso286.defined_classes(joint.nominal_of(side), cased, _GRADES[side])
    return [joint.size(side, f"{letter}{grade}") for letter, grade, *_ in defined]
