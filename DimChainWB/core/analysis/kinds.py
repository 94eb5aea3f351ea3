"""How each kind of chain is verified and simulated."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from DimChainWB.core.analysis import draws, linear, nonlinear
from DimChainWB.core.chain import Chain
from DimChainWB.core.chain_kinds import AnyChain, require_chain
from DimChainWB.core.formula_chain import FormulaChain


class Analysis(NamedTuple):
    states: Callable[..., dict[float, linear.ClosingState]]
    draw: Callable[..., draws.Drawn]


_ANALYSES = {
    Chain: Analysis(linear.states, draws.of_sum),
    FormulaChain: Analysis(nonlinear.states, draws.of_function),
}


def analysis_of(chain: AnyChain) -> Analysis:
    require_chain(chain)
    return next(own for kind, own in _ANALYSES.items() if isinstance(chain, kind))


def states_of(chain: AnyChain) -> dict[float, linear.ClosingState]:
    """The closing link at each of the chain's temperatures."""
    return analysis_of(chain).states(chain)
