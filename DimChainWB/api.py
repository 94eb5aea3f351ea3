"""What macros call. The toolbar commands call the same functions.

A pick is (root object, "Link.Body.Face6"). Lengths are floats in mm. Bad input raises
`DimChainError` and leaves the document as it was. Every change is one undo step.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from DimChainWB import core
from DimChainWB.core import DimChainError
from DimChainWB.document import (
    Document,
    DocumentObject,
    Pick,
    accepting,
    applying,
    chain_editing,
    link_editing,
    reading,
)
from DimChainWB.document.applying import Applied
from DimChainWB.document.drawings import fits_table
from DimChainWB.document.drivers import driver_of
from DimChainWB.document.finding import adding
from DimChainWB.document.finding.search import LoopSearch
from DimChainWB.document.picks import split_pick
from DimChainWB.document.reading import ChainStatus, require_type
from DimChainWB.document.registry import CHAIN, LINK, links_of, objects_of
from DimChainWB.document.sources import measure
from DimChainWB.document.survey import survey
from DimChainWB.document.upkeep import reattach
from DimChainWB.i18n import tr

__all__ = [
    "Applied",
    "ChainStatus",
    "DimChainError",
    "LoopSearch",
    "accept_nominal",
    "add_fits_table",
    "add_link",
    "allocate",
    "apply",
    "bind_dimension",
    "chains",
    "driver",
    "edit_chain",
    "edit_link",
    "find_links",
    "find_loops",
    "links",
    "make_chain",
    "mark_bought",
    "overview",
    "read",
    "remove",
    "status",
    "suggested_nominal",
    "take_tolerance",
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
    return chain_editing.make_chain(_document(doc), {"name": name, **settings, **options})


def edit_chain(chain: DocumentObject, **changes: Any) -> None:
    """Change name, minimum, maximum, method, t, between, flipped or check_loop."""
    require_type(chain, CHAIN)
    chain_editing.edit_chain(chain, changes)


def add_link(chain: DocumentObject, name: str | None = None, **options: Any) -> DocumentObject:
    """Add a link. Its size comes from exactly one of:

    between=(pick, pick): two parallel faces; a face and an edge, vertex, axis or datum; two axes.
    diameter=pick, radius=pick: a cylinder. Both tolerance the diameter; a radius has ratio 1/2.
    edge=pick: an edge's length.
    parameter=(object, path): "Length", "Constraints.Width", "Constraints[3]" or a cell's alias.
    nominal=2.2: a typed size.
    dimension=obj: the size and the tolerance of a TechDraw dimension, as a fixed link.
    float_of=(hole, pin): the float of a pin or bolt; give hole_fit and pin_fit too.
    play=(pick, pick): modelled play that is pushed shut. It completes the loop but is no size.
    nothing: the link of this name in another chain.

    `ratio` and `kind` follow from the model unless given. The other options are `Link`'s.
    """
    require_type(chain, CHAIN)
    return link_editing.add_link(chain, name, options)


def edit_link(link: DocumentObject, **changes: Any) -> None:
    """Change the name, or any option of `add_link`. None for ratio or kind means automatic."""
    require_type(link, LINK)
    link_editing.edit_link(link, changes)


def remove(chain_or_link: DocumentObject) -> None:
    """Remove a chain or a link, with its labels."""
    require_type(chain_or_link, CHAIN, LINK)
    chain_editing.remove(chain_or_link)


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


def apply(
    doc: Document,
    result: core.Allocation | DocumentObject | None = None,
    *,
    other_files: bool = False,
) -> Applied:
    """Write a result's tolerances to the links, the labels, the parts and their drawings.

    Given a chain instead, or nothing for every chain, it writes the tolerances they have.
    Parts and drawings in other documents are changed only with `other_files`.
    """
    return applying.apply(_document(doc), result, other_files=other_files)


def overview(doc: Document) -> list[ChainStatus]:
    """The status of every chain, for a design check: `all(s.ok for s in overview(doc))`."""
    return [reading.status(chain) for chain in objects_of(_document(doc), CHAIN)]


def find_loops(chain: DocumentObject) -> LoopSearch:
    """The shortest loops through the parts from one face of the gap to the other. Changes nothing."""
    require_type(chain, CHAIN)
    return adding.loops_of(chain)


def find_links(
    chain: DocumentObject, choice: int | None = None, **options: Any
) -> list[DocumentObject]:
    """Find the gap's loop and add its links, with `Link`'s `options`. Returns them in order.

    Where loops are equally short or parts float, the error lists the candidates of `find_loops`;
    pass the number of one as `choice`.
    """
    require_type(chain, CHAIN)
    return adding.add_loop(chain, choice, options)


def mark_bought(part: DocumentObject, bought: bool = True) -> None:
    """A bought part's links are fixed, and a bought sub-assembly counts as one part in a loop."""
    link_editing.mark_bought(split_pick(part)[0], bool(bought))


def driver(link: DocumentObject) -> tuple[DocumentObject, str] | None:
    """The one pad length, sketch constraint or spreadsheet cell that drives a link, if any."""
    require_type(link, LINK)
    found = driver_of(measure(link))
    return found and (found.owner, found.path)


def suggested_nominal(link: DocumentObject) -> core.Link | None:
    """For a compensator with non-standard deviations: a plain class on another nominal."""
    require_type(link, LINK)
    return accepting.suggestion(link)


def accept_nominal(link: DocumentObject, *, other_files: bool = False) -> None:
    """Put the suggested nominal into the link's driver, and give the link the plain class.

    This is the only call that changes the user's geometry.
    """
    require_type(link, LINK)
    accepting.accept(link, other_files=other_files)


def bind_dimension(link: DocumentObject, dimension: DocumentObject) -> None:
    """Declare that a TechDraw dimension shows this link, and write the tolerance to it."""
    require_type(link, LINK)
    applying.bind_dimension(link, dimension)


def take_tolerance(link: DocumentObject, dimension: DocumentObject | None = None) -> None:
    """Fix a link at the tolerance on a drawing: that of `dimension`, or of the one that shows it."""
    require_type(link, LINK)
    applying.take_tolerance(link, dimension)


def add_fits_table(page: DocumentObject) -> DocumentObject:
    """Put the table of fits on a TechDraw page. Apply keeps it up to date."""
    return fits_table.add_table(page)


def _document(doc: Document) -> Document:
    try:
        doc.getObject("")
    except (AttributeError, ReferenceError):
        raise DimChainError(tr("This needs an open document.")) from None
    reattach(doc)
    return doc
