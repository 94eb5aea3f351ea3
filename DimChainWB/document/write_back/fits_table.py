"""The table of fits on a drawing page: a native symbol, so it shows without the add-on."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any
from xml.sax.saxutils import escape

from DimChainWB.core import DimChainError, Link
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.mapping import link_options
from DimChainWB.document.drawings.table_cells import cells_of
from DimChainWB.document.drawings.views import instances_in
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.storage.recomputing import users_of
from DimChainWB.document.storage.registry import (
    FITS_TABLE,
    TYPE_IDS,
    all_links,
    chain_of,
    is_basic,
    type_of,
)
from DimChainWB.document.storage.schema import add_properties
from DimChainWB.document.storage.transactions import transaction, write
from DimChainWB.document.storage.units import decimal_sign, display_unit, drawing_unit
from DimChainWB.document.write_back.part_records import owner_of
from DimChainWB.exchange.symbols.true_size import at_true_size
from DimChainWB.i18n import tr
from DimChainWB.text import printable

_ROW, _TEXT, _CHARACTER = 6.0, 3.2, 2.1  # mm on paper


def add_table(page: DocumentObject, part: DocumentObject | bool | None = None) -> DocumentObject:
    """A page has one table; asking again updates it. See `api.add_fits_table` for `part`."""
    if not (hasattr(page, "isDerivedFrom") and page.isDerivedFrom("TechDraw::DrawPage")):
        raise DimChainError(tr("This needs a TechDraw page."))
    table = table_on(page)
    only = _saved_limit(table) if part is None else _asked_limit(page, part)
    rows = _rows(page, only)
    if len(rows) < 2 and only:
        raise DimChainError(
            tr(
                "No size of {part} has a tolerance yet. Allocate and apply first.",
                part=only[0].Label,
            )
        )
    if len(rows) < 2 and only is not None:
        raise DimChainError(tr("The table's part is gone. Choose another."))
    if len(rows) < 2:
        raise DimChainError(
            tr("No link has a tolerance yet. Allocate and apply first.")
            if all_links(page.Document)
            else tr(
                "No open chain gives a size of {file} a tolerance. "
                "Open the assembly that has the chains, and apply them.",
                file=page.Document.Label,
            )
        )
    with transaction(page.Document, tr("Table of fits")):
        if table is None:
            table = page.Document.addObject(TYPE_IDS[FITS_TABLE], "DimFits")
            add_properties(table, FITS_TABLE)
            table.Label, table.Symbol = tr("Table of fits"), _svg(rows)
            page.addView(table)
            table.ScaleType, table.Scale = "Custom", 1.0
            table.X = 25 + sum(_widths(rows)) / 2
            table.Y = (
                page.Template.Height.Value - 15 - _ROW * len(rows) / 2 if page.Template else 100
            )
        add_properties(table, FITS_TABLE)  # an older table lacks some
        write(table, Symbol=_svg(rows), OnePart=only is not None, Part=only[0] if only else None)
        for chain in filter(None, set(map(chain_of, _links_for(page.Document)))):
            chain.touch()  # its status depends on the table
    return table


def table_on(page: DocumentObject) -> DocumentObject | None:
    return next((view for view in page.Views if type_of(view) == FITS_TABLE), None)


def parts_on(page: DocumentObject) -> list[DocumentObject]:
    instances = (instance for view in page.Views for instance in instances_in(view))
    return list(dict.fromkeys(instance.source for instance in instances))


def part_matters(page: DocumentObject) -> bool:
    """Whether there is anything to choose: a limit to lift, or one that would change the table."""
    if _saved_limit(table_on(page)) is not None:
        return True
    parts = parts_on(page)
    return len(parts) > 1 or (bool(parts) and _rows(page, parts) != _rows(page, None))


def tables_for(doc: Document) -> list[tuple[DocumentObject, DocumentObject]]:
    """Each page with its table, in the document and in the files of its parts."""
    objects = (obj for each in {doc, *doc.getDependentDocuments(False)} for obj in each.Objects)
    pages = (obj for obj in objects if obj.isDerivedFrom("TechDraw::DrawPage"))
    return [(page, view) for page in pages for view in page.Views if type_of(view) == FITS_TABLE]


def update_tables(doc: Document, may_change: Callable[[DocumentObject], bool]) -> None:
    for page, table in tables_for(doc):
        svg = _svg(_rows(page, _saved_limit(table)))
        if svg != table.Symbol and may_change(table):
            table.Symbol = svg


def _saved_limit(table: DocumentObject | None) -> list[DocumentObject] | None:
    """Empty once the part is deleted: other parts' sizes must not take its place."""
    if table is None or not getattr(table, "OnePart", False):
        return None
    return [table.Part] if table.Part else []


def _asked_limit(page: DocumentObject, part: Any) -> list[DocumentObject] | None:
    if part is False:
        return None
    shown = parts_on(page)
    if not shown:
        raise DimChainError(tr("The page shows no part. Insert a view first."))
    if part is True and len(shown) == 1:
        return shown
    if hasattr(part, "getLinkedObject") and part.getLinkedObject(True) in shown:
        return [part.getLinkedObject(True)]
    names = ", ".join(each.Label for each in shown)
    raise DimChainError(tr("Give one of the parts that the page shows: {names}.", names=names))


def _is_size_of(size: ModelSize, parts: Sequence[DocumentObject]) -> bool:
    """One between two parts, or two copies of a part, is on neither's drawing."""
    if size.parameter is not None:
        return owner_of(size) in parts
    copies = {element.instance.key for element in size.elements}
    return len(copies) == 1 and size.source.is_dimension and size.owners[0] in parts


def _rows(page: DocumentObject, only: Sequence[DocumentObject] | None) -> list[list[str]]:
    """Unless limited: the sizes of the parts that the page shows, or of all if those have none."""
    unit = drawing_unit(page.Document) or display_unit()
    sign, drawn = decimal_sign(), parts_on(page)
    on_page, everything = {}, {}
    for obj in _links_for(page.Document):
        if (obj.HasTolerance or is_basic(obj)) and not obj.Problem:
            size = measure(obj)
            is_own = obj.Document is page.Document
            if not (is_own or any(owner.Document is page.Document for owner in size.owners)):
                continue
            if only is not None and not _is_size_of(size, only):
                continue
            link = Link(**link_options(obj, size))
            nominal, fit, deviations = cells_of(link, unit, sign, basic=is_basic(obj))
            row = [link.name, size.part, "Ø" * size.is_round + nominal, fit, deviations]
            if obj.ShimSet:
                row[2:] = "", "", obj.ShimSet
            everything[obj.Document, link.name] = row
            touches = any(element.instance.source in drawn for element in size.elements)
            if touches or _is_size_of(size, drawn):
                on_page[obj.Document, link.name] = row
    header = [tr("Name"), tr("Part"), tr("Size, {unit}", unit=unit), tr("Class"), tr("Deviations")]
    return [header, *(on_page or everything).values()]


def _links_for(doc: Document) -> list[DocumentObject]:
    """Its own, and those of the open assemblies that use it."""
    return [link for each in users_of(doc) for link in all_links(each)]


def _widths(rows: list[list[str]]) -> list[float]:
    return [3 + _CHARACTER * max(map(len, column)) for column in zip(*rows, strict=True)]


def _svg(rows: list[list[str]]) -> str:
    widths = _widths(rows)
    width, height = sum(widths) + 1, _ROW * len(rows) + 1
    cells = [
        f'<rect x="{x + 0.5:g}" y="{line * _ROW + 0.5:g}" '
        f'width="{widths[place]:g}" height="{_ROW:g}" '
        f'fill="none" stroke="black" stroke-width="0.25"/>'
        f'<text x="{x + 2:g}" y="{line * _ROW + 4.7:g}">{escape(printable(text))}</text>'
        for line, row in enumerate(rows)
        for place, text in enumerate(row)
        for x in [sum(widths[:place])]
    ]
    group = f'<g font-family="sans-serif" font-size="{_TEXT:g}">' + "\n".join(cells) + "</g>"
    return at_true_size(group, width, height)
