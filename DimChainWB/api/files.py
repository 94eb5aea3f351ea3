"""Reports, tables in and out, and STEP files in."""

from __future__ import annotations

import os
from typing import Any

from DimChainWB.api.arguments import (
    open_document,
    require_type,
)
from DimChainWB.api.chain import read
from DimChainWB.core import DimChainError
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.editing import (
    importing,
)
from DimChainWB.document.reports import writing
from DimChainWB.document.step import importing as step
from DimChainWB.document.step.account import ImportedStep
from DimChainWB.document.storage.registry import CHAIN, PLAN, objects_of, rivals_of, type_of
from DimChainWB.exchange import read_table, write_table
from DimChainWB.i18n import tr


def write_report(subject: Document | DocumentObject, path: str | os.PathLike[str]) -> None:
    """Write a report on one chain or plan, or on all of a document's, as .html or .pdf."""
    writing.write_report(_subjects(subject, CHAIN, PLAN), path)


def export_table(
    subject: Document | DocumentObject,
    path: str | os.PathLike[str] | None = None,
    *,
    decimal: str = ".",
) -> DocumentObject | None:
    """Write one chain, or all of a document's, as CSV; without a `path`, into a new spreadsheet.

    With "," as the `decimal` sign, the CSV has semicolons between its cells.
    """
    objects = _subjects(subject, CHAIN)
    if path is None:
        return importing.make_sheet(objects[0].Document, [read(chain) for chain in objects])
    write_table([read(chain) for chain in objects], path, decimal=decimal)
    return None


def import_table(doc: Document, source: Any, **options: Any) -> list[DocumentObject]:
    """Add the chains of a CSV or .xlsx file, or of a spreadsheet object. Their links are typed.

    `options` are those of `DimChainWB.exchange.read_table`.
    """
    is_sheet = getattr(source, "TypeId", None) == "Spreadsheet::Sheet"
    found = read_table(importing.cells_of(source) if is_sheet else source, **options)
    return importing.add_chains(open_document(doc), found)


def import_step(doc: Document, path: str | os.PathLike[str]) -> ImportedStep:
    """Add the parts of a STEP file, with its datums, frames and sizes on their faces, all fixed.

    The result lists what was placed, and what was skipped and why.
    """
    return step.import_step(open_document(doc), path)


def paste_links(chain: DocumentObject, text: str) -> list[DocumentObject]:
    """Add rows copied from a spreadsheet: with a header, or as name, size, direction, tolerance."""
    require_type(chain, CHAIN)
    return importing.paste_links(chain, text)


def _subjects(subject: Any, *kinds: str) -> list[DocumentObject]:
    if hasattr(subject, "Document"):
        require_type(subject, *kinds)
        return [subject, *(rivals_of(subject) if type_of(subject) == CHAIN else ())]
    if found := [obj for kind in kinds for obj in objects_of(open_document(subject), kind)]:
        return found
    raise DimChainError(tr("The document has no chain. Make one first."))
