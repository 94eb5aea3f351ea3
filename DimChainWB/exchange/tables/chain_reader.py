"""Chains from the rows of a table. It is all or nothing: the first fault is an error."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from DimChainWB.core import Chain, DimChainError, FormulaChain, Link
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.chain_sets import checked_chains, links_by_name
from DimChainWB.exchange.remedy_data import remedy_from_text
from DimChainWB.exchange.tables.cells import TableRow
from DimChainWB.exchange.tables.layout import Layout
from DimChainWB.exchange.tables.links import copies_in, link_in
from DimChainWB.exchange.tables.sheets import require_size
from DimChainWB.i18n import tr

_METHODS = {
    **dict.fromkeys(
        ("worst case", "wc", "max min", "максимум минимум", "максимума минимума"), "worst_case"
    ),
    **dict.fromkeys(("statistical", "rss", "вероятностный", "статистический"), "statistical"),
    **dict.fromkeys(("modified rss", "mrss"), "modified_rss"),
}


def chains_of(layout: Layout) -> list[AnyChain]:
    chains = [_chain(name, rows, layout) for name, rows in layout.rows_by_chain.items()]
    links_by_name(checked_chains(chains))
    return chains


def terms_of(layout: Layout, rows: Sequence[TableRow]) -> list[tuple[TableRow, Link, float | None]]:
    """A row with a quantity gives that many copies, which vary independently."""
    terms: list[tuple[TableRow, Link, float | None]] = []
    for row, name in zip(rows, _names(rows, layout.notes), strict=True):
        link, ratio = link_in(row, name, layout.unit)
        terms.append((row, link, ratio))
        for copy in range(2, copies_in(row) + 1):
            twin = replace(link, name=f"{name} ({copy})", same_as=link.same_as or name)
            terms.append((row, twin, ratio))
        require_size(0, len(terms))
    if len(terms) > len(rows):
        text = tr(
            "By {title}, some links stand several times in a row. "
            "Leave that column out if they stand side by side."
        )
        layout.notes.append(text.format(title=layout.header.columns["quantity"].title))
    return terms


def _names(rows: Sequence[TableRow], notes: list[str]) -> list[str]:
    """Only a column of names must have each once; a part may well have several sizes."""
    names = [row.text("name") or row.text("description") or row.text("id") for row in rows]
    uses, seen = Counter(names), set[str]()
    for index, (row, name) in enumerate(zip(rows, names, strict=True)):
        others = [row.text(key) for key in ("id", "description") if row.text(key) not in ("", name)]
        if not name and row.columns.keys() & {"name", "description", "id"}:
            with row.at("name"):
                raise DimChainError(tr("The link has no name. Give it one."))
        if not name:
            names[index] = f"A{row.number}"
            notes.append(tr("No column names the links, so they are named after their rows."))
        elif uses[name] > 1 and (others or not row.text("name")):
            is_apart = others and f"{name} ({others[0]})" not in seen
            names[index] = f"{name} ({others[0] if is_apart else row.number})"
        if names[index] in seen:
            with row.at("name"):
                raise DimChainError(
                    tr("The chain already has a link of this name. Choose another.")
                )
        seen.add(names[index])
    return names


def _chain(name: str, rows: list[TableRow], layout: Layout) -> AnyChain:
    terms = terms_of(layout, rows)

    def setting(key: str, read: Any) -> Any:
        """A chain's setting may stand in any of its rows, but must be the same in all."""
        given = [(row, read(row)) for row in rows if row.has(key)]
        for row, value in given:
            if value != given[0][1]:
                with row.at(key):
                    raise DimChainError(
                        tr(
                            "It differs from row {row} of the same chain. Make them equal.",
                            row=given[0][0].number,
                        )
                    )
        return given[0][1] if given else None

    def own_unit(row: TableRow) -> str:
        return layout.unit if layout.is_own_format else row.stated_unit or layout.unit

    asked = {
        key: setting(key, lambda row, k=key: row.length(k, own_unit(row), any_kind=True))
        for key in ("minimum", "maximum")
    }
    asked |= {key: setting(key, lambda row, k=key: row.number_at(k)) for key in ("t", "cpk", "ppm")}
    asked["method"] = setting("method", lambda row: row.choice("method", _METHODS))
    asked["temperatures"] = setting("temperatures", lambda row: row.numbers("temperatures"))
    asked = {key: value for key, value in asked.items() if value is not None}
    for key, value in layout.limits.items():
        if asked.setdefault(key, value) != value:
            with rows[0].at(key):
                raise DimChainError(
                    tr("It differs from the limit that is stated outside the table.")
                )
    formula = setting("formula", lambda row: row.text("formula"))
    result_unit = setting(
        "result_unit", lambda row: row.choice("result_unit", {"mm": "mm", "deg": "deg", "none": ""})
    )
    remedy = setting("remedy", lambda row: row.text("remedy"))
    ratios = [] if formula else _ratios([row for row, _, _ in terms], [r for _, _, r in terms])
    with rows[0].at("formula" if formula else ""):
        if formula:
            return FormulaChain(
                name,
                [link for _, link, _ in terms],
                formula,
                unit="mm" if result_unit is None else result_unit,
                **asked,
            )
        return Chain(
            name,
            [(link, r) for (_, link, _), r in zip(terms, ratios, strict=True)],
            remedy=remedy_from_text(remedy),
            **asked,
        )


def _ratios(rows: list[TableRow], ratios: list[float | None]) -> list[float]:
    """Without a direction column, negative sizes mark the decreasing links."""
    is_single = rows[0] is rows[-1]
    by_sign = rows[0].columns.keys().isdisjoint({"ratio", "sensitivity"}) and (
        any(ratios) or is_single
    )
    for row, ratio in zip(rows, ratios, strict=True):
        if ratio is None and not by_sign:
            with row.at("ratio"):
                raise DimChainError(
                    tr("The link has no direction. Give + or - in a Direction column.")
                )
    return [ratio or 1.0 for ratio in ratios]
