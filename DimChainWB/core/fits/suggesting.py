"""From a purpose to its candidates."""

from __future__ import annotations

from DimChainWB.core.errors import DimChainError, one_of
from DimChainWB.core.fits import bearings, bolts, limits, preferred, press
from DimChainWB.core.fits.fit import Suggestions
from DimChainWB.core.fits.joint import SIDES, Joint
from DimChainWB.i18n import tr

Purpose = str | limits.Clearance | bearings.BearingSeat | press.PressLoad | bolts.BoltHole


def suggest_fits(joint: Joint, purpose: Purpose, *, basis: str = "hole") -> Suggestions:
    """The fits that a designer would weigh, on the "hole" or the "shaft" basis.

    `purpose` is "running", "sliding", "locating", "transition" or "press"; a pair such as "H7/g6";
    or a `Clearance`, a `BearingSeat`, a `PressLoad` or a `BoltHole`.

    >>> fit = suggest_fits(Joint(25, 25), "sliding").chosen()
    >>> fit.name, fit.clearance()
    ('H7/g6', (0.007, 0.041))
    """
    one_of(basis, SIDES, tr("basis"))
    if len(fixed := [side for side in SIDES if joint.fixed(side)]) == 1:
        basis = fixed[0]
    match purpose:
        case str() if purpose in preferred.USES:
            return preferred.for_use(joint, purpose, basis)
        case str():
            return preferred.typed(joint, purpose)
        case limits.Clearance():
            return limits.within(joint, purpose, basis)
        case bearings.BearingSeat():
            return bearings.seats(joint, purpose)
        case press.PressLoad():
            return press.carrying(joint, purpose, basis)
        case bolts.BoltHole():
            return bolts.holes(joint, purpose)
    raise DimChainError(
        tr("{purpose} is no purpose of a fit. Give one such as 'sliding'.", purpose=repr(purpose))
    )
