"""The list by part: what the owner of each drawing needs from all the chains."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from DimChainWB.exchange import wording
from DimChainWB.exchange.report.content import ChainSection, Owner
from DimChainWB.exchange.report.markup import banner, table, tag
from DimChainWB.exchange.report.sizes import size_cells
from DimChainWB.i18n import tr

_WIDTHS = 13, 11, 8, 17, 30, 21


def list_by_part(sections: Sequence[ChainSection], unit: str) -> Iterator[str]:
    states = wording.state_names()
    owners: dict[Owner, dict[tuple[str, ...], list[str]]] = {}
    for section in sections:
        chain = section.name + f" ({states[section.state]})" * (section.state != "holds")
        for size in section.sizes:
            cells = size_cells(size.link, unit, size.is_round, size.shims)
            notes = "\n".join(filter(None, [size.where, size.remark]))
            rows = owners.setdefault(size.owner, {})
            rows.setdefault((size.link.name, *cells, notes), []).append(chain)
    if not owners:
        return
    yield tag("h2", tr("Sizes by part"))
    if missing := [section.name for section in sections if section.check is None]:
        text = tr("Without a verdict, and so left out: {chains}.", chains=", ".join(missing))
        yield banner("incomplete", text)
    header = [tr("Name"), tr("Size"), tr("Class"), tr("Deviations"), tr("Where"), tr("Chains")]
    for owner in sorted(owners, key=lambda owner: (not owner.is_part, owner.name.casefold())):
        yield tag("h3", owner.name)
        lines = ([*cells, "\n".join(chains)] for cells, chains in owners[owner].items())
        yield table([header, *lines], widths=_WIDTHS)
