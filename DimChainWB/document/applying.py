"""Writing an allocation back to the document it was made for."""

from __future__ import annotations

from dataclasses import replace

from DimChainWB.core import Allocation, Chain, DimChainError, verify
from DimChainWB.core.allocation.genes import is_settled
from DimChainWB.core.link import NOISE
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.annotations import annotate
from DimChainWB.document.mapping import tolerance_properties
from DimChainWB.document.reading import trusted_chain
from DimChainWB.document.registry import CHAIN, all_links, objects_of, type_of
from DimChainWB.document.sharing import linked_chains
from DimChainWB.document.transactions import transaction, write
from DimChainWB.i18n import tr


def apply(doc: Document, what: Allocation | DocumentObject | None) -> list[DocumentObject]:
    """Apply a result; or label one chain, or all, as they are. Returns the chains."""
    result = what if isinstance(what, Allocation) else None
    if result is not None:
        chains = chains_awaiting(doc, result)
    else:
        chains = objects_of(doc, CHAIN) if what is None else [what]
        if not chains or not all(type_of(c) == CHAIN and c.Document is doc for c in chains):
            raise DimChainError(tr("Give the result of allocate, or a chain of this document."))
        for chain in chains:
            verify(trusted_chain(chain))
    with transaction(doc, tr("Apply fits")):
        for link in all_links(doc):
            if result is not None and link.Designation in result.links:
                write(link, **tolerance_properties(result.links[link.Designation]))
        doc.recompute()  # the layout needs the labels' final text
        annotate(chains)
    return chains


def chains_awaiting(doc: Document, result: Allocation) -> list[DocumentObject]:
    """The chain objects of a result; an error unless it holds, and still fits them."""
    if not result.ok:
        raise DimChainError(
            tr("This answer does not hold, so it is not applied.") + f"\n{result.message}"
        )
    by_name = {chain.Designation: chain for chain in objects_of(doc, CHAIN)}
    for solved in result.chains:
        chain = by_name.get(solved.name)
        if chain is None or not _still_fits(solved, trusted_chain(chain, to_allocate=True)):
            raise _stale(solved.name)
    chains = [by_name[solved.name] for solved in result.chains]
    for chain in linked_chains(chains):
        if chain not in chains:
            raise DimChainError(
                tr(
                    "{name}: It shares links with this result but was not part of it. "
                    "Allocate again.",
                    name=chain.Designation,
                )
            )
    return chains


def _still_fits(solved: Chain, now: Chain) -> bool:
    """Whether the chain is as it was, but for tolerances that the result replaces."""
    terms = {link.name: (link, ratio) for link, ratio in solved.terms}
    if terms.keys() != {link.name for link in now.links}:
        return False
    for link, ratio in now.terms:
        old, old_ratio = terms[link.name]
        if abs(old.nominal - link.nominal) > NOISE or abs(old_ratio - ratio) > NOISE:
            return False
        if is_settled(link) and link.has_tolerance and old.zone != link.zone:
            return False
        bare = {"nominal": 1.0, "fit": None, "upper": None, "lower": None, "cost": None}
        if replace(old, **bare) != replace(link, **bare):
            return False
    return replace(solved, terms=now.terms) == now


def _stale(name: str) -> DimChainError:
    return DimChainError(
        tr("{name}: It has changed since this result was found. Allocate again.", name=name)
    )
