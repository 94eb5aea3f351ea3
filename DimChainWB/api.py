"""What macros call. The toolbar commands call the same functions.

A pick is (root object, "Link.Body.Face6"). Lengths are floats in mm. Bad input raises
`DimChainError` and leaves the document as it was. Every change is one undo step.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from DimChainWB import core
from DimChainWB.core import DimChainError
from DimChainWB.document import Document, DocumentObject, Pick, applying, editing, reading
from DimChainWB.document.reading import ChainStatus, require_type
from DimChainWB.document.registry import CHAIN, LINK, links_of, objects_of
from DimChainWB.document.survey import survey
from DimChainWB.i18n import tr

__all__ = [
    "ChainStatus",
    "DimChainError",
    "add_link",
    "allocate",
    "apply",
    "chains",
    "edit_chain",
    "edit_link",
    "links",
    "make_chain",
    "read",
    "remove",
    "status",
    "verify",
]


def make_chain(
    doc: Document,
    name: str,
    minimum: float | None = None,
    maximum: float | None = None,
    method: str = "worst_case",
    between: tuple[Pick, Pick] | None = None,
    **options: Any,
) -> DocumentObject:
    """A new chain whose closing link lies `between` two picks. `options` are `edit_chain`'s."""
    settings = {"minimum": minimum, "maximum": maximum, "method": method, "between": between}
    return editing.make_chain(_document(doc), name, {**settings, **options})


def edit_chain(chain: DocumentObject, **changes: Any) -> None:
    """Change name, minimum, maximum, method, t, between, flipped or check_loop."""
    require_type(chain, CHAIN)
    editing.edit_chain(chain, changes)


def add_link(chain: DocumentObject, name: str | None = None, **options: Any) -> DocumentObject:
    """Add a link. Its size comes from exactly one of:

    between=(pick, pick): two parallel faces; a face and an edge, vertex, axis or datum; two axes.
    diameter=pick, radius=pick: a cylinder. Both tolerance the diameter; a radius has ratio 1/2.
    edge=pick: an edge's length.
    parameter=(object, path): "Length", "Constraints.Width", "Constraints[3]" or a cell's alias.
    nominal=2.2: a typed size.
    nothing: the link of this name in another chain.

    `ratio` and `kind` follow from the model unless given. The other options are `Link`'s.
    """
    require_type(chain, CHAIN)
    return editing.add_link(chain, name, options)


def edit_link(link: DocumentObject, **changes: Any) -> None:
    """Change the name, or any option of `add_link`. None for ratio or kind means automatic."""
    require_type(link, LINK)
    editing.edit_link(link, changes)


def remove(chain_or_link: DocumentObject) -> None:
    """Remove a chain or a link, with its labels."""
    require_type(chain_or_link, CHAIN, LINK)
    editing.remove(chain_or_link)


def chains(doc: Document) -> dict[str, DocumentObject]:
    """The document's chain objects, by name."""
    return {chain.Designation: chain for chain in objects_of(_document(doc), CHAIN)}


def links(chain: DocumentObject) -> dict[str, DocumentObject]:
    """A chain's link objects, by name."""
    require_type(chain, CHAIN)
    return {link.Designation: link for link in links_of(chain)}


def read(chain: DocumentObject) -> core.Chain:
    """The core's chain, from the model as it is now, whether or not its loop adds up."""
    require_type(chain, CHAIN)
    return reading.core_chain(chain, survey(chain))


def verify(chain: DocumentObject) -> core.Verification:
    """Check the closing link. An error if the links do not add up to the modelled one."""
    require_type(chain, CHAIN)
    return core.verify(reading.trusted_chain(chain))


def status(chain: DocumentObject) -> ChainStatus:
    """Whether a chain holds, fails, or is incomplete, stale or broken, and why."""
    require_type(chain, CHAIN)
    return reading.status(chain)


def allocate(chain: DocumentObject | Sequence[DocumentObject], **options: Any) -> core.Allocation:
    """Allocate a chain, or several, with every chain linked to them. Changes nothing.

    `options` are those of `DimChainWB.core.allocate`.
    """
    return core.allocate(reading.chains_to_allocate(chain), **options)


def apply(doc: Document, result: core.Allocation | DocumentObject | None = None) -> None:
    """Write a result's tolerances to the links, and label the model.

    Given a chain instead, or nothing for every chain, it labels the tolerances they have.
    """
    applying.apply(_document(doc), result)


def _document(doc: Document) -> Document:
    try:
        doc.getObject("")
    except (AttributeError, ReferenceError):
        raise DimChainError(tr("This needs an open document.")) from None
    return doc
