"""From a chain object to the core's chain."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.free_links import is_settled
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import link_options
from DimChainWB.document.chains.survey import Survey, survey
from DimChainWB.document.storage.schema import require_known_format
from DimChainWB.document.storage.sharing import linked_chains


def core_chain(chain: DocumentObject, found: Survey, *, to_allocate: bool = False) -> AnyChain:
    """With `to_allocate`, links that will get a new tolerance come without their old one."""
    if found.broken:
        raise DimChainError("\n".join(found.broken))
    terms = []
    for row in found.counted:
        options = link_options(row.link, row.size)
        bare: dict[str, Any] = {**options, "fit": None, "upper": None, "lower": None}
        if to_allocate and options["data"] is None and not is_settled(Link(**bare)):
            options = bare
        terms.append((Link(**options), row.ratio))
    sizes = {row.link.Designation: row.size for row in found.rows}
    return kind_of(chain).read(chain, terms, sizes, to_allocate=to_allocate)


def trusted_chain(chain: DocumentObject, *, to_allocate: bool = False) -> AnyChain:
    """The core's chain, but only if its loop matches the model."""
    require_known_format(chain)
    found = survey(chain)
    read = core_chain(chain, found, to_allocate=to_allocate)
    if problem := found.mismatch:
        raise DimChainError(f"{chain.Designation}: {problem}")
    return read


def chains_to_allocate(chains: Sequence[DocumentObject]) -> list[AnyChain]:
    """These, with all that are linked to them."""
    return [trusted_chain(chain, to_allocate=True) for chain in linked_chains(list(chains))]


def chains_to_simulate(chains: Sequence[DocumentObject]) -> list[AnyChain]:
    return [kind_of(chain).to_simulate(chain, trusted_chain(chain)) for chain in chains]
