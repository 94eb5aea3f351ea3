"""Chains as a table that reads back without loss."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Iterable
from typing import Any

from DimChainWB.core import Chain, DimChainError, FormulaChain, Link
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import checked_chains
from DimChainWB.core.errors import about
from DimChainWB.core.geometric import SpatialChain
from DimChainWB.core.requirement import DEFAULTS
from DimChainWB.core.standards.iso286 import grade_name
from DimChainWB.exchange.cost_data import cost_to_text
from DimChainWB.exchange.files import write_bytes
from DimChainWB.exchange.remedy_data import remedy_to_text
from DimChainWB.exchange.tables.columns import CHAIN_COLUMNS, LINK_COLUMNS, written_name
from DimChainWB.i18n import tr
from DimChainWB.text import printable

Cell = str | float


def write_table(
    chains: AnyChain | Iterable[AnyChain], path: str | os.PathLike[str], *, decimal: str = "."
) -> None:
    """Write CSV in UTF-8, with the mark that makes spreadsheets read it so.

    With "," as the `decimal` sign, cells are separated by semicolons, as spreadsheets then expect.
    """
    if decimal not in (".", ","):
        raise DimChainError(tr("The decimal sign is a point or a comma."))
    text, (header, *rows) = io.StringIO(), table_of(chains)
    writer = csv.writer(text, delimiter=";" if decimal == "," else ",")
    for row in (header, *rows):
        writer.writerow(
            _as_text(cell) if isinstance(cell, str) else _number(cell).replace(".", decimal)
            for cell in row
        )
    write_bytes(path, text.getvalue().encode("utf-8-sig"))


def table_of(chains: AnyChain | Iterable[AnyChain]) -> list[list[Cell]]:
    """A header, then a row for each link of each chain. Columns that nothing uses are left out."""
    rows = []
    for asked in checked_chains(chains):
        with about(asked.name):
            chain = tabular(asked)
            shared = _chain_cells(chain)
            ratios = (
                [ratio for _, ratio in chain.terms]
                if chain.is_linear
                else [None] * len(chain.links)
            )
            for link, ratio in zip(chain.links, ratios, strict=True):
                rows.append({**shared, **_link_cells(link), "ratio": ratio})
    keys = [
        key
        for key in dict.fromkeys(["chain", *LINK_COLUMNS, *CHAIN_COLUMNS])
        if any(r[key] not in (None, "") for r in rows)
    ]
    return [
        list(map(written_name, keys)),
        *(["" if row[k] is None else row[k] for k in keys] for row in rows),
    ]


def tabular(chain: AnyChain) -> Chain | FormulaChain:
    """Frames become fixed links, one a row."""
    if isinstance(chain, SpatialChain):
        raise DimChainError(tr("It is in 3D, which a table cannot hold. Write a report instead."))
    return chain.as_chain() if chain.is_geometric else chain


def _chain_cells(chain: Chain | FormulaChain) -> dict[str, Any]:
    cells = {name: getattr(chain, name) for name in DEFAULTS}
    cells.update(
        chain=chain.name, temperatures=_numbers(chain.temperatures), formula=None, result_unit=None
    )
    cells["remedy"] = remedy_to_text(chain.remedy)
    if not chain.is_linear:
        if not isinstance(chain.formula, str):
            raise DimChainError(tr("It is measured on the model, which a table cannot hold."))
        cells.update(formula=chain.formula, result_unit=chain.unit or "none")
    return cells


def _link_cells(link: Link) -> dict[str, Any]:
    plain = (
        "name",
        "nominal",
        "fit",
        "upper",
        "lower",
        "unit",
        "kind",
        "same_as",
        "distribution",
        "cp",
    )
    return {
        **{name: getattr(link, name) for name in plain},
        "fixed": "yes" if link.fixed else "no",
        "compensator": "yes" if link.compensator else "no",
        "grades": " to ".join(f"IT{grade_name(grade)}" for grade in link.grades),
        "letters": " ".join(link.letters or ()),
        "mean_shift": link.mean_shift or None,
        "data": _numbers(link.data or ()),
        "expansion": link.expansion or None,
        "tolerances": _numbers(link.tolerances or ()),
        "cost": cost_to_text(link),
    }


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _numbers(values: Iterable[float]) -> str:
    return " ".join(map(_number, values))


def _as_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name such as =A1 as a formula."""
    text = printable(text)
    return f"'{text}" if re.match(r"[-+=@'\s]", text) else text
