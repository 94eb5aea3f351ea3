"""Adding a loop that was found to its chain."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.editing.link_editing import LinkAdder
from DimChainWB.document.finding.search import LoopSearch, find_loops
from DimChainWB.document.measuring.shape_index import index_of
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    measure,
)
from DimChainWB.document.storage.registry import links_of
from DimChainWB.i18n import tr


def loops_of(chain: DocumentObject) -> LoopSearch:
    with about(chain.Designation):
        gap = measure(chain).span if kind_of(chain).has_gap else None
        if gap is None:
            raise DimChainError(tr("It has no gap on the model. Pick the gap's two faces first."))
        return find_loops(chain.Document, gap)


def add_loop(
    chain: DocumentObject, choice: int | None, options: dict[str, Any]
) -> list[DocumentObject]:
    """The loop's links in order. Those that the chain already has are kept as they are."""
    search = loops_of(chain)
    if not search.candidates or (choice is None and search.message):
        listing = [
            f"{number}: {'; '.join((candidate.description, *candidate.caveats))}"
            for number, candidate in enumerate(search.candidates)
        ]
        hint = [tr("Pass its number as `choice`.")] if listing else []
        raise DimChainError("\n".join([f"{chain.Designation}: {search.message}", *listing, *hint]))
    if choice not in (None, *range(len(search.candidates))):
        raise DimChainError(tr("There is no loop number {choice}.", choice=repr(choice)))

    adder, names = LinkAdder(chain), []
    by_nominal: dict[float, list[tuple[str, ModelSize]]] = {}
    for link, size in adder.existing:
        by_nominal.setdefault(size.nominal, []).append((link.Designation, size))
    for size in search.candidates[choice or 0].sizes:
        if (name := adder.name_in_chain(size)) is None:
            alike = by_nominal.setdefault(size.nominal, [])
            original = None if adder.is_known(size) else original_of(size, alike)
            name = adder.plan(
                None, size, {**options, **({"same_as": original} if original else {})}
            )
            alike.append((name, size))
        names.append(name)
    adder.add_all(tr("Find links"))
    links = {link.Designation: link for link in links_of(chain)}
    return [links[name] for name in names]


def original_of(size: ModelSize, others: Iterable[tuple[str, ModelSize]]) -> str | None:
    """The name of the link that measures the same size on another copy of the part."""
    for name, other in others:
        alike = (other.nominal, other.kind, other.is_round) == (
            size.nominal,
            size.kind,
            size.is_round,
        )
        if alike and size.is_on_one_part and other.is_on_one_part and other.parts != size.parts:
            ours, theirs = _build(size), _build(other)
            if len(ours) == len(theirs) and all(
                math.isclose(a, b, rel_tol=1e-5) for a, b in zip(ours, theirs, strict=True)
            ):
                return name
    return None


def _build(size: ModelSize) -> list[float]:
    """Figures that agree between copies, also once an export has made them separate solids."""
    figures = []
    for element in sorted(size.elements, key=lambda element: element.shape.Area):
        index = index_of(element.instance)
        solid = index.solids[index.solid_of(element.name)]
        moments = sorted(solid.PrincipalProperties["Moments"])
        figures += [element.shape.Area, solid.Volume, solid.Area, *moments]
    return figures
