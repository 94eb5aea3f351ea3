"""Choosing the fit of a shaft in a bore from what the joint is for."""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.api.arguments import UNSET, checked_keywords, given, open_document
from DimChainWB.core.fits import Material, Suggestions
from DimChainWB.core.fits.suggesting import Purpose
from DimChainWB.document import DocumentObject, Pick
from DimChainWB.document.editing.fit_choosing import FitChoice
from DimChainWB.document.finding.mates import mating_of


@checked_keywords
def suggest_fits(
    picks: Pick | tuple[Pick, Pick],
    purpose: Purpose,
    *,
    basis: str = "hole",
    nominal: float | str = UNSET,
    temperatures: Sequence[float] = UNSET,
    shaft_material: Material | str = UNSET,
    hub_material: Material | str = UNSET,
    length: float = UNSET,
    hub_outside: float = UNSET,
    shaft_bore: float = UNSET,
    keep_fixed: bool = True,
) -> Suggestions:
    """The candidates for a joint, the recommended one first. It changes nothing.

    picks: a shaft and its bore, such as a gap's `picks`; or one of them, whose tightest mate is
        then found.
    purpose: "running", "sliding", "locating", "transition" or "press"; a pair such as "H7/g6"; or
        a `Clearance`, `BearingSeat`, `PressLoad` or `BoltHole` of `DimChainWB.core.fits`.
    basis: "hole" or "shaft".
    keep_fixed: a size that is fixed already keeps its tolerance, and only its mate is chosen.

    `DimChainWB.core.fits.Joint` explains the rest. Unless given, it comes from the model and from
    the joint's chain.
    """
    options = given(locals(), "picks", "purpose", "basis")
    return _choice(picks).suggest(purpose, basis, options)


@checked_keywords
def choose_fit(
    picks: Pick | tuple[Pick, Pick],
    purpose: Purpose,
    *,
    fit: str | None = None,
    name: str | None = None,
    resize: bool = False,
    other_files: bool = False,
    basis: str = "hole",
    nominal: float | str = UNSET,
    temperatures: Sequence[float] = UNSET,
    shaft_material: Material | str = UNSET,
    hub_material: Material | str = UNSET,
    length: float = UNSET,
    hub_outside: float = UNSET,
    shaft_bore: float = UNSET,
    keep_fixed: bool = True,
) -> DocumentObject:
    """Make the chain of a joint, or change the one it has, and fix both diameters at a fit.

    fit: the name of a candidate of `suggest_fits`, which explains the options; by default the
        first. It is an error if that one does not serve.
    resize: put the fit's nominal into the parameter of a diameter that is modelled otherwise, in
        another document only with `other_files`. Without it the model stays, and that diameter
        gets the deviations that give the same limits.
    """
    options = given(locals(), "picks", "purpose", "basis", "fit", "name", "resize", "other_files")
    choice = _choice(picks)
    found = choice.suggest(purpose, basis, options)
    return choice.make_chain(found, found.chosen(fit), name, resize=resize, other_files=other_files)


def _choice(picks: Pick | tuple[Pick, Pick]) -> FitChoice:
    mating = mating_of(picks)
    open_document(mating.doc)
    return FitChoice(mating)
