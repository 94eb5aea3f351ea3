"""What a chain asks of the search, as it is saved; and whether its loop is still the answer."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Sequence
from dataclasses import replace

from DimChainWB.core import DimChainError
from DimChainWB.core.assembly.model import CLOSED, OPEN, Noise
from DimChainWB.document import DocumentObject, Pick
from DimChainWB.document.chains import verdicts
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.finding.assumptions import length_text
from DimChainWB.document.finding.search import Request, find_loops
from DimChainWB.document.measuring.picks import instance_at, split_pick
from DimChainWB.document.measuring.sources import measure, source_of
from DimChainWB.document.storage.registry import links_of, rivals_of
from DimChainWB.i18n import tr

Parts = Sequence[DocumentObject | Pick]


def request_of(
    chain: DocumentObject, through: Parts | None = None, avoid: Parts | None = None
) -> Request:
    """None for `through` or `avoid` stands for what the chain has saved."""
    gap = measure(chain).span if kind_of(chain).has_gap else None
    if gap is None:
        raise DimChainError(tr("It has no gap on the model. Pick the gap's two faces first."))
    return Request(
        gap,
        chain.Sense,
        Noise(chain.Touching, chain.Parallel),
        chain.Position,
        gap.is_fit and survey(chain).across == "diameter",
        saved_steering(chain, "through") if through is None else as_picks(through),
        saved_steering(chain, "avoid") if avoid is None else as_picks(avoid),
    )


def as_picks(parts: Parts) -> list[Pick]:
    """A list of objects or picks; a single one will do too."""
    is_one = not isinstance(parts, list | tuple) or (len(parts) == 2 and isinstance(parts[1], str))
    picks = [split_pick(part) for part in ([parts] if is_one else parts)]
    for pick in picks:
        instance_at(pick)
    return picks


def steering_text(request: Request) -> str:
    parts = {"through": request.through, "avoid": request.avoid}
    return json.dumps(
        {key: [(root.Name, path) for root, path in own] for key, own in parts.items()}
    )


def saved_steering(chain: DocumentObject, key: str) -> list[Pick]:
    """Parts that have been deleted since no longer steer anything."""
    picks = []
    for name, path in json.loads(chain.Steering).get(key, ()):
        with contextlib.suppress(DimChainError):
            picks += as_picks([(chain.Document.getObject(name), path)])
    return picks


def overtaken(chain: DocumentObject) -> str:
    """Why a loop that shuts play no longer decides its gap; empty if it still does.

    Its links add up whatever is edited, because the play takes up the change. Only a new search
    shows that another contact now comes first, and that is too slow for every recompute.
    """
    if chain.LoopPosition not in (OPEN, CLOSED) or not all(
        link.Travel for link in links_of(chain) if source_of(link).on_model
    ):
        return ""
    request = replace(request_of(chain), position=chain.LoopPosition)
    search = find_loops(chain.Document, request)
    totals = [
        sum(
            row.ratio * row.size.nominal
            for row in survey(loop).counted
            if row.size and row.link.Travel
        )
        for loop in (chain, *rivals_of(chain))
    ]
    if not search.candidates or any(source_of(link).from_fits for link in links_of(chain)):
        return ""
    now = search.candidates[0].nominal * (-1 if chain.Flipped else 1)
    if any(abs(now - total) <= 2 * chain.Touching + chain.Parallel + 1e-4 for total in totals):
        return ""
    return tr(
        "Another loop now decides the gap, at {size}: {route}. Find the links again.",
        size=length_text(now),
        route=search.candidates[0].description,
    )


def require_current(chains: Sequence[DocumentObject]) -> None:
    for chain in chains:
        if problem := overtaken(chain):
            raise DimChainError(f"{chain.Designation}: {problem}")


def searched_status(chain: DocumentObject) -> verdicts.ChainStatus:
    """The status, which here includes whether the loop is still the one that decides."""
    now = verdicts.status(chain)
    if now.check is not None and (problem := overtaken(chain)):
        return replace(now, state=verdicts.STALE, message=problem, check=None)
    return now
