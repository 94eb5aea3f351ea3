"""Writing fits to the model and its drawings."""

from __future__ import annotations

from DimChainWB import core
from DimChainWB.api.arguments import (
    open_document,
    require_type,
)
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.editing import (
    dimension_links,
)
from DimChainWB.document.storage.registry import LINK
from DimChainWB.document.write_back import applying, fits_table
from DimChainWB.document.write_back.applying import Applied


def apply(
    doc: Document,
    result: core.Allocation | DocumentObject | None = None,
    *,
    other_files: bool = False,
) -> Applied:
    """Write a result's tolerances to the links, the labels, the parts and their drawings.

    Given a chain instead, or nothing for every chain, it writes the tolerances they have.
    The datums and frames of the chains' parts go to the drawings too; given nothing, those of
    every part; and given a part, only its own.
    Parts and drawings in other documents are changed only with `other_files`. That also opens
    the files of parts that A2plus has copied. No file is saved.
    """
    return applying.apply(open_document(doc), result, other_files=other_files)


def bind_dimension(link: DocumentObject, dimension: DocumentObject) -> None:
    """Declare that a TechDraw dimension shows this link, and write the tolerance to it."""
    require_type(link, LINK)
    dimension_links.bind_dimension(link, dimension)


def add_dimension(
    link: DocumentObject, view: DocumentObject | None = None, *, other_files: bool = False
) -> DocumentObject:
    """Dimension a link, with its tolerance, on `view` or on the first TechDraw view that shows it.

    A view in another document is used only with `other_files`. Returns the new dimension.
    """
    require_type(link, LINK)
    return dimension_links.add_dimension(link, view, other_files=other_files)


def take_tolerance(link: DocumentObject, dimension: DocumentObject | None = None) -> None:
    """Fix a link at a drawing's tolerance: that of `dimension`, or of the one that shows it."""
    require_type(link, LINK)
    dimension_links.take_tolerance(link, dimension)


def add_fits_table(
    page: DocumentObject, *, part: DocumentObject | bool | None = None
) -> DocumentObject:
    """Put the table of fits on a TechDraw page. Apply keeps it up to date.

    `part` limits it to the sizes of one of the page's parts; True stands for its only one.
    The table keeps its limit until another is given, or False.
    """
    return fits_table.add_table(page, part)
