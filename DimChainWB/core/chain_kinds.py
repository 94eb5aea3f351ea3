"""The kinds of chain. Code that serves them all asks a chain, and never tests its type.

A kind has the fields of `Requirement`, and:

links, terms, nominal, with_links: its sizes, their ratios at the nominals, and its own nominal.
is_linear: whether `terms` is the whole truth.
is_geometric: whether it has a `drawing`, with `rows`, `basic` links and `notes`. A kind that is
    neither has `values` and `slopes`.
is_slow: whether its values come one by one, and so must be asked for sparingly.
remedy, without_remedy: what closes it at assembly, if anything.

A new kind joins `AnyChain` here, and the table in `analysis/kinds.py`.
"""

from typing import TypeAlias

from DimChainWB.core.chain import Chain
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.geometric import FramedChain, SpatialChain
from DimChainWB.i18n import tr

GeometricChain: TypeAlias = FramedChain | SpatialChain
AnyChain: TypeAlias = Chain | FormulaChain | GeometricChain


def require_chain(chain: object) -> None:
    if not isinstance(chain, AnyChain):
        raise DimChainError(
            tr("This needs a Chain or a FormulaChain, not {what}.", what=type(chain).__name__)
        )
