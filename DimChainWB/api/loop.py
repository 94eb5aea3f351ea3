"""Finding the loop of a gap through an assembly."""

from __future__ import annotations

from typing import Any

from DimChainWB.api.arguments import (
    require_type,
)
from DimChainWB.document import DocumentObject
from DimChainWB.document.editing import (
    link_editing,
    loop_adding,
)
from DimChainWB.document.finding.search import LoopSearch
from DimChainWB.document.measuring.picks import split_pick
from DimChainWB.document.storage.registry import CHAIN


def find_loops(chain: DocumentObject) -> LoopSearch:
    """The shortest loops through the parts between the two faces of the gap. Changes nothing."""
    require_type(chain, CHAIN)
    return loop_adding.loops_of(chain)


def find_links(
    chain: DocumentObject, choice: int | None = None, **options: Any
) -> list[DocumentObject]:
    """Find the gap's loop and add its links, with `Link`'s `options`. Returns them in order.

    Where loops are equally short or parts float, the error lists the candidates of `find_loops`;
    pass the number of one as `choice`.
    """
    require_type(chain, CHAIN)
    return loop_adding.add_loop(chain, choice, options)


def mark_bought(part: DocumentObject, bought: bool = True) -> None:
    """A bought part's links are fixed, and a bought sub-assembly counts as one part in a loop."""
    link_editing.mark_bought(split_pick(part)[0], bool(bought))
