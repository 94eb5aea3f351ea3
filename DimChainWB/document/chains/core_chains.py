"""From a chain object to the core's chain."""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.core import DimChainError
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.geometric_chains import spatial_chain, with_frames
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import core_link
from DimChainWB.document.chains.survey import Survey, survey
from DimChainWB.document.storage.schema import require_known_format
from DimChainWB.document.storage.sharing import linked_chains


def core_chain(chain: DocumentObject, found: Survey, *, to_allocate: bool = False) -> AnyChain:
    """With `to_allocate`, links that will get a new tolerance come without their old one."""
    if found.broken:
        raise DimChainError("\n".join(found.broken))
    terms = [(core_link(x.link, x.size, to_allocate=to_allocate), x.ratio) for x in found.counted]
    if chain.Spatial:
        return spatial_chain(chain, found, terms, to_allocate=to_allocate)
    sizes = {row.link.Designation: row.size for row in found.rows}
    read = kind_of(chain).read(chain, terms, sizes, to_allocate=to_allocate)
    return with_frames(chain, found, read, to_allocate=to_allocate)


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
