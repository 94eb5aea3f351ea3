"""Tables into a document and out of it. Imported links are typed; they can be bound afterwards."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.requirement import DEFAULTS
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import note_shims
from DimChainWB.document.editing.chain_editing import make_chain
from DimChainWB.document.editing.link_editing import LinkAdder
from DimChainWB.document.measuring.sizes import ModelSize
from DimChainWB.document.measuring.sources import (
    TYPED,
)
from DimChainWB.document.storage.registry import CHAIN, all_links, objects_of
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange.tables.reading import pasted_links
from DimChainWB.exchange.tables.sheets import Number, Sheet, column_index, column_letters
from DimChainWB.exchange.tables.writing import table_of, tabular
from DimChainWB.i18n import tr
from DimChainWB.text import printable


def add_chains(doc: Document, chains: Sequence[AnyChain]) -> list[DocumentObject]:
    taken = {obj.Designation for obj in objects_of(doc, CHAIN)} & {chain.name for chain in chains}
    taken |= {obj.Designation for obj in all_links(doc)} & {x.name for c in chains for x in c.links}
    if taken:
        raise DimChainError(
            tr(
                "The document already has {names}. Rename them in the table, or import into a "
                "new document.",
                names=", ".join(sorted(taken)[:10]),
            )
        )
    made = []
    with transaction(doc, tr("Import table")):
        for chain in map(tabular, chains):
            settings = {"name": chain.name, **{name: getattr(chain, name) for name in DEFAULTS}}
            if chain.is_linear:
                made.append(make_chain(doc, {**settings, "remedy": chain.remedy}))
                _add_links(made[-1], chain.terms, tr("Import table"))
                note_shims(made[-1])
            else:
                made.append(
                    make_chain(doc, {**settings, "formula": chain.formula, "unit": chain.unit})
                )
                _add_links(made[-1], [(link, None) for link in chain.links], tr("Import table"))
    return made


def paste_links(chain: DocumentObject, text: str) -> list[DocumentObject]:
    if not isinstance(text, str):
        raise DimChainError(tr("The table has no links."))
    terms = pasted_links(text, display_unit())
    for link, ratio in terms:
        if ratio is None and kind_of(chain).is_linear and not kind_of(chain).has_gap:
            raise DimChainError(
                f"{link.name}: "
                + tr("The link has no direction. Give + or - in a Direction column.")
            )
    return _add_links(chain, terms, tr("Paste links"))


def cells_of(sheet: DocumentObject) -> Sheet:
    if sheet.MustExecute:
        raise DimChainError(tr("{part} has changed. Recompute the model.", part=sheet.Label))
    rows: list[list[str]] = []
    for name in sheet.PropertiesList:
        if address := re.fullmatch(r"([A-Z]{1,2})([0-9]+)", name):
            column = column_index(address[1]) + 1
            rows += ([] for _ in range(int(address[2]) - len(rows)))
            row = rows[int(address[2]) - 1]
            row += [""] * (column - len(row))
            row[column - 1] = _cell_text(sheet.get(name))
    return Sheet(sheet.Label, rows)


def make_sheet(doc: Document, chains: Sequence[AnyChain]) -> DocumentObject:
    table = table_of(chains)
    with transaction(doc, tr("Export table")):
        sheet = doc.addObject("Spreadsheet::Sheet", "Chains")
        for number, row in enumerate(table, start=1):
            for place, cell in enumerate(row):
                if cell != "":  # the apostrophe keeps text from being read as a formula
                    content = f"'{printable(cell)}" if isinstance(cell, str) else repr(float(cell))
                    sheet.set(f"{column_letters(place)}{number}", content)
        sheet.setStyle(f"A1:{column_letters(len(table[0]) - 1)}1", "bold")
    return sheet


def _add_links(
    chain: DocumentObject, terms: Sequence[tuple[Link, float | None]], title: str
) -> list[DocumentObject]:
    adder, blank = LinkAdder(chain), Link("blank", 1)
    for link, ratio in terms:
        names = [field.name for field in fields(Link) if field.name not in ("name", "nominal")]
        options = {n: getattr(link, n) for n in names if getattr(link, n) != getattr(blank, n)}
        adder.plan(link.name, ModelSize(TYPED, link.nominal), {**options, "ratio": ratio})
    return adder.add_all(title)


def _cell_text(value: Any) -> str:
    if isinstance(value, int | float):
        return Number(repr(value))
    if not hasattr(value, "Unit"):
        return str(value)
    unit = {"Length": "mm", "Angle": "°", "": ""}.get(value.Unit.Type, "?")
    return Number(f"{value.Value!r}{unit}")
