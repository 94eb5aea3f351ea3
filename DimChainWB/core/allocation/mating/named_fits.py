"""Limits that are exactly those of a preferred fit name that fit."""

from __future__ import annotations

from collections.abc import Iterable

from DimChainWB.core.allocation.mating.pairs import Pair
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.standards import fit_limits

# The first choices of ISO 286-1:2010.
_PREFERRED_FITS = {
    "hole": "H7/g6 H7/h6 H7/js6 H7/k6 H7/n6 H7/p6 H7/r6 H7/s6 H8/f7 H8/h7 H8/e8 H9/e8 H10/d9 "
    "H10/h9 H11/b11 H11/c11",
    "shaft": "G7/h6 H7/h6 JS7/h6 K7/h6 N7/h6 P7/h6 R7/h6 S7/h6 F8/h7 H8/h7 E9/h8 F8/h9 H8/h9 "
    "E9/h9 H9/h9 B11/h9 D10/h9",
}
_SAME_LIMIT = 1e-7  # mm


def named_fit(pair: Pair, chains: Iterable[AnyChain], basis: str) -> tuple[str, str] | None:
    """The bore's and the shaft's class, if a worst-case chain of the two alone has their limits."""
    for chain in chains:
        if not chain.is_linear or chain.method != "worst_case" or len(chain.links) != 2:
            continue
        ratios = {link.name: ratio for link, ratio in chain.terms}
        if ratios.keys() != {pair.bore, pair.shaft}:
            continue
        least, most = sorted(limit / ratios[pair.bore] for limit in chain.limits)
        for fit in _PREFERRED_FITS[basis].split():
            bore, shaft = fit.split("/")
            try:
                hole, pin = (fit_limits(chain.links[0].nominal, each) for each in (bore, shaft))
            except DimChainError:  # not defined at this size
                continue
            if max(abs(hole[1] - pin[0] - least), abs(hole[0] - pin[1] - most)) < _SAME_LIMIT:
                return bore, shaft
    return None
