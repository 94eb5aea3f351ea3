"""Limits that are exactly those of a preferred fit name that fit."""

from __future__ import annotations

from collections.abc import Iterable

from DimChainWB.core.allocation.mating.pairs import Pair
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.fits.preferred import preferred_names
from DimChainWB.core.standards import fit_limits
from DimChainWB.core.standards.steps import SIZE_NOISE

_SAME_LIMIT = 1e-7  # mm


def named_fit(pair: Pair, chains: Iterable[AnyChain], basis: str) -> tuple[str, str] | None:
    """The bore's and the shaft's class, if a worst-case chain of the two alone has their limits."""
    for chain in chains:
        if not chain.is_linear or chain.method != "worst_case" or len(chain.links) != 2:
            continue
        ratios = {link.name: ratio for link, ratio in chain.terms}
        drawn_in = abs(chain.links[0].nominal - chain.links[1].nominal)
        if ratios.keys() != {pair.bore, pair.shaft} or drawn_in > SIZE_NOISE:
            continue
        least, most = sorted(limit / ratios[pair.bore] for limit in chain.limits)
        for fit in preferred_names(basis):
            bore, shaft = fit.split("/")
            try:
                hole, pin = (fit_limits(chain.links[0].nominal, each) for each in (bore, shaft))
            except DimChainError:  # not defined at this size
                continue
            if max(abs(hole[1] - pin[0] - least), abs(hole[0] - pin[1] - most)) < _SAME_LIMIT:
                return bore, shaft
    return None
