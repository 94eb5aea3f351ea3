"""The list by part: what the owner of each drawing needs from all the chains."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from DimChainWB.core.geometric import Frame
from DimChainWB.exchange import wording
from DimChainWB.exchange.report.content import ChainSection, Owner, PartMark
from DimChainWB.exchange.report.frame_pictures import datum_picture, frame_picture
from DimChainWB.exchange.report.markup import banner, table, tag
from DimChainWB.exchange.report.sizes import basic_cells, size_cells
from DimChainWB.i18n import tr

_WIDTHS, _MARK_WIDTHS = (13, 11, 8, 17, 30, 21), (13, 36, 30, 21)
_Rows = dict[tuple[str, ...], list[str]]  # the chains of each row


def list_by_part(sections: Sequence[ChainSection], unit: str) -> Iterator[str]:
    states = wording.state_names()
    sizes: dict[Owner, _Rows] = {}
    marks: dict[Owner, _Rows] = {}
    for section in sections:
        chain = section.name + f" ({states[section.state]})" * (section.state != "holds")
        for size in section.sizes:
            cells = size_cells(size.link, unit, size.is_round, size.shims)
            cells = basic_cells(size.link, unit) if size.is_basic else cells
            notes = "\n".join(filter(None, [size.where, size.remark]))
            rows = sizes.setdefault(size.owner, {})
            rows.setdefault((size.link.name, *cells, notes), []).append(chain)
        for mark in section.marks:
            marks.setdefault(mark.owner, {}).setdefault(_mark_cells(mark, unit), []).append(chain)
    if not (owners := sizes | marks):
        return
    yield tag("h2", tr("Sizes by part"))
    if missing := [section.name for section in sections if section.check is None]:
        text = tr("Without a verdict, and so left out: {chains}.", chains=", ".join(missing))
        yield banner("incomplete", text)
    header = [tr("Name"), tr("Size"), tr("Class"), tr("Deviations"), tr("Where"), tr("Chains")]
    for owner in sorted(owners, key=lambda owner: (not owner.is_part, owner.name.casefold())):
        yield tag("h3", owner.name)
        if owner in sizes:
            yield table([header, *_lines(sizes[owner])], widths=_WIDTHS)
        if owner in marks:
            heads = [tr("Name"), tr("Datum or frame"), tr("Where"), tr("Chains")]
            yield table([heads, *_lines(marks[owner])], widths=_MARK_WIDTHS)


def _lines(rows: _Rows) -> Iterator[list[str]]:
    return ([*cells, "\n".join(dict.fromkeys(chains))] for cells, chains in rows.items())


def _mark_cells(placed: PartMark, unit: str) -> tuple[str, ...]:
    if isinstance(mark := placed.mark, Frame):
        return mark.name, frame_picture(mark, unit), placed.where
    return mark.letter, datum_picture(mark.letter), placed.where
