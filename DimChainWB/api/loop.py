"""Finding the loop of a gap through an assembly."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from DimChainWB.api.arguments import (
    open_document,
    require_type,
)
from DimChainWB.core.assembly.model import AUTO, Noise
from DimChainWB.core.errors import DimChainError, about
from DimChainWB.document import Document, DocumentObject, Pick
from DimChainWB.document.editing import (
    hold_editing,
    link_editing,
    loop_adding,
)
from DimChainWB.document.editing.joint_editing import renew_all_joints, renew_joints
from DimChainWB.document.finding import gaps, search
from DimChainWB.document.finding.gaps import Gap
from DimChainWB.document.finding.requests import Parts, as_picks, request_of
from DimChainWB.document.finding.search import LoopSearch
from DimChainWB.document.measuring.picks import split_pick
from DimChainWB.document.storage.registry import (
    CHAIN,
    HOLD,
    main_of,
    objects_of,
    rivals_of,
)
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.i18n import tr


def find_gaps(
    doc: Document,
    parts: Parts | None = None,
    *,
    smallest: float = 0.0,
    largest: float = 5.0,
    touching: float = 0.005,
    parallel: float = 0.01,
    progress: Callable[[float], None] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> list[Gap]:
    """The clearances and the shaft-and-bore fits, alike ones once, the likeliest to matter first.

    It changes nothing. `parts` are objects or picks: it lists what lies between them, or all
    around a single one. `touching` and `parallel` are the model's noise, as in `edit_chain`. Once
    `cancel` returns true, it gives what it has found so far.
    """
    among = None if parts is None else as_picks(parts)
    noise = Noise(touching, parallel)
    return gaps.find_gaps(open_document(doc), among, (smallest, largest), noise, progress, cancel)


def find_loops(
    chain: DocumentObject, *, through: Parts | None = None, avoid: Parts | None = None
) -> LoopSearch:
    """The loop that decides the gap and its rivals, as for `find_links`. Changes nothing."""
    require_type(chain, CHAIN)
    with about(chain.Designation):
        return search.find_loops(chain.Document, request_of(chain, through, avoid))


def find_links(
    chain: DocumentObject,
    choice: int | None = None,
    *,
    through: Parts | None = None,
    avoid: Parts | None = None,
    **options: Any,
) -> list[DocumentObject]:
    """Find the gap's loop and add its links, with `add_link`'s `options`. Returns them in order.

    Rival loops are added too, and are checked and allocated with the chain. If a part is free to
    leave there is no loop, and the error names it.

    through, avoid: parts, as objects or picks, that the loop must pass or must leave out. The chain
        remembers them; an empty list forgets them.
    choice: the number of the candidate of `find_loops` that is to be the chain's own loop. Unless
        the chain has a position, pins then stay centred, and their float is a link.
    """
    require_type(chain, CHAIN)
    chain = main_of(chain)
    with about(chain.Designation):
        request = request_of(chain, through, avoid)
    request = replace(request, centres_pins=choice is not None and chain.Position == AUTO)
    with transaction(chain.Document, tr("Find links")):
        links = loop_adding.add_loop(
            chain, request, choice, options, replacing=bool(through or avoid)
        )
        if chain.Spatial:
            renew_joints(chain)
    return links


def rivals(chain: DocumentObject) -> dict[str, DocumentObject]:
    """The other loops of a chain's gap, by name. Each is a chain that follows this one's limits."""
    require_type(chain, CHAIN)
    return {rival.Designation: rival for rival in rivals_of(chain)}


def hold(
    first: Pick | DocumentObject, second: Pick | DocumentObject, held: bool = True
) -> DocumentObject:
    """Say that two parts are pressed, screwed or glued together; or that they are not, which
    overrules a hold that would be assumed. It is saved, and counts from the next `find_links`."""
    if held not in (True, False):
        raise DimChainError(tr("Give `held` as True or False."))
    doc = open_document(split_pick(first)[0].Document)
    with transaction(doc, tr("Hold")):
        made = hold_editing.hold(split_pick(first), split_pick(second), bool(held))
        renew_all_joints(doc)
    return made


def holds(doc: Document) -> list[DocumentObject]:
    """The document's hold objects; `remove` takes one away."""
    return objects_of(open_document(doc), HOLD)


def mark_bought(part: DocumentObject, bought: bool = True) -> None:
    """A bought part's links are fixed, and a bought sub-assembly counts as one part in a loop."""
    link_editing.mark_bought(split_pick(part)[0], bool(bought))
