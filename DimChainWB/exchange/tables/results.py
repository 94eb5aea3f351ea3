"""Telling a table's own results from its links, and comparing them with ours."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from DimChainWB.core.notation import format_length
from DimChainWB.exchange.tables.cells import TableRow
from DimChainWB.exchange.tables.links import Figures, figures_in
from DimChainWB.exchange.tables.vocabulary import words_of
from DimChainWB.i18n import tr

_SAME = 1e-6


@dataclass
class _Sums:
    count: int = 0
    signed: float = 0.0
    middle: float = 0.0
    unsigned: float = 0.0
    half: float = 0.0
    squares: float = 0.0
    widest: float = 0.0

    def add(self, link: Figures) -> None:
        ratio, half = link.ratio or math.copysign(1, link.size), link.half or 0.0
        self.count += 1
        self.signed += link.copies * ratio * abs(link.size)
        self.middle += link.copies * ratio * (abs(link.size) + link.middle)
        self.unsigned += abs(link.size)
        self.half += link.copies * abs(ratio) * half
        self.squares += link.copies * (ratio * half) ** 2
        self.widest = max(self.widest, abs(ratio) * half)

    def gives(self, size: float) -> bool:
        return self.count > 1 and min(abs(size - self.signed), abs(size - self.middle)) <= _SAME

    def spreads(self, half: float) -> bool:
        """To the digits that people keep."""
        spreads = self.half, math.sqrt(self.squares)
        return any(abs(half - own) <= 0.02 * own + _SAME for own in spreads)


def required_limits(row: TableRow, unit: str) -> dict[str, float]:
    """What a row such as "Target, 0.5, ±0.3" asks for."""
    own = figures_in(row, unit) if _label(row) == "required" else None
    if own is None or own.half is None:
        return {}
    ends = (round(own.size + own.middle + side * own.half, 10) for side in (-1, 1))
    return dict(zip(("minimum", "maximum"), ends, strict=True))


def results_among(
    rows: Sequence[TableRow], unit: str, kept: frozenset[int]
) -> tuple[dict[int, str], list[str]]:
    """For one chain: the rows that are results, each with what it says; and doubts about others."""
    figures = [figures_in(row, unit) for row in rows]
    has_directions = any(row.has_direction for row in rows)
    last_link = max((n for n, row in enumerate(rows) if not _label(row)), default=0)
    sums, found, doubts = _Sums(), dict[int, str](), []
    for number, (row, own) in enumerate(zip(rows, figures, strict=True)):
        is_bare = has_directions and not row.has_direction
        is_last = number >= last_link
        if row.number not in kept and _is_result(row, own, sums, is_bare, is_last, bool(found)):
            found[row.number] = _compared(own, sums, unit)
            continue
        if own and is_last and row.number not in kept and sums.gives(own.signed):
            text = tr("Row {row} equals the sum of those above, but is taken for a link.")
            doubts.append(text.format(row=row.number))
        if own:
            sums.add(own)
    return found, doubts


def _label(row: TableRow) -> str:
    """Whether its name is "sure" to be a result's, "maybe", or that of what is "required"."""
    meanings, _, has_others = words_of(row.label)
    is_plain = not has_others or "case" in row.label.lower()
    if meanings & {"total", "result"} and is_plain and not meanings & {"part", "name"}:
        return "sure"
    if "required" in meanings:
        return "required"
    return "maybe" if meanings & {"total", "result", "gap", "min", "max", "derived", "cpk"} else ""


def _is_result(
    row: TableRow, own: Figures | None, sums: _Sums, is_bare: bool, is_last: bool, follows: bool
) -> bool:
    label = _label(row)
    if label == "required" and not row.has_direction:
        return is_last
    if own is None:
        return label == "sure" or (is_last and (bool(label) or follows) and not row.has_direction)
    adds_up = sums.gives(own.signed) or (not row.has_direction and sums.gives(-own.signed))
    if label == "sure":
        is_a_sum = adds_up or sums.gives(own.size) or abs(own.size - sums.unsigned) <= _SAME
        return sums.count > 0 and (is_a_sum or not row.has_direction)
    if is_bare:
        return adds_up or (is_last and (bool(label) or follows))
    if label and follows and not row.has_direction:
        return True
    if not sums.gives(own.signed):
        return False
    # A link may equal the sum by chance, but a result is looser than any of its links.
    if own.half is None:
        return is_last and (bool(label) or sums.half > 0 or not row.has_direction)
    return own.half > sums.widest + _SAME and (is_last or (bool(label) and sums.spreads(own.half)))


def _compared(own: Figures | None, sums: _Sums, unit: str) -> str:
    def text(length: float) -> str:
        return format_length(length, unit, decimals=4)

    ours = tr(
        "{middle} ±{half}, or ±{rss} by RSS",
        middle=text(sums.middle),
        half=text(sums.half),
        rss=text(math.sqrt(sums.squares)),
    )
    if own is None:
        return tr("a result; the links give {ours}", ours=ours)
    ends = (
        sums.middle + side * h for side in (1, -1) for h in (sums.half, math.sqrt(sums.squares))
    )
    is_end = own.half is None and any(abs(own.size - end) <= 0.02 * sums.half for end in ends)
    is_size = any(sums.gives(size) for size in (own.size, own.signed, own.size + own.middle))
    if is_end or (is_size and (own.half is None or sums.spreads(own.half))):
        return tr("a result, which agrees with ours: {ours}", ours=ours)
    theirs = text(own.size) + ("" if own.half is None else f" ±{text(own.half)}")
    return tr(
        "a result, {theirs}, which does not agree with ours: {ours}", theirs=theirs, ours=ours
    )
