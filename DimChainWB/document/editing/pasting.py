"""Making a pasted chain a chain of its own."""

from __future__ import annotations

import contextlib
import itertools

from DimChainWB.core import DimChainError
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.joints import ends_of, relabel
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.storage.registry import (
    CHAIN,
    all_links,
    joints_of,
    links_of,
    objects_of,
    type_of,
)
from DimChainWB.document.storage.transactions import write


def untangle(chain: DocumentObject) -> None:
    """Give it a free name and its own link objects; rename links that now measure other parts."""
    doc = chain.Document
    others = [other for other in objects_of(doc, CHAIN) if other is not chain]
    name = _free_name(chain.Designation, {other.Designation for other in others})
    write(chain, Designation=name, Label=name)

    def is_borrowed(link: DocumentObject) -> bool:
        return any(type_of(owner) == CHAIN and owner is not chain for owner in link.InList)

    if any(map(is_borrowed, chain.Group)):
        chain.Group = [doc.copyObject(link) if is_borrowed(link) else link for link in chain.Group]

    for joint in joints_of(chain):
        with contextlib.suppress(DimChainError):
            relabel(joint, chain, ends_of(joint))

    own = links_of(chain)
    established = {link.Designation: link for link in all_links(doc) if link not in own}
    renamed: dict[str, str] = {}
    for link in own:
        twin = established.get(link.Designation)
        with contextlib.suppress(DimChainError):
            if twin is None or measure(twin).identity == measure(link).identity:
                continue
        taken = {*established, *renamed.values(), *(other.Designation for other in own)}
        renamed[link.Designation] = name = _free_name(link.Designation, taken)
        write(link, Designation=name, Label=name, Dimensions=[])
    for link in own:
        write(link, SameAs=renamed.get(link.SameAs, link.SameAs))


def _free_name(name: str, taken: set[str]) -> str:
    numbered = (f"{name} ({number})" for number in itertools.count(2))
    return next(
        candidate for candidate in itertools.chain([name], numbered) if candidate not in taken
    )
