"""A table's cells as text, from whatever kind of file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from DimChainWB.core import DimChainError
from DimChainWB.i18n import tr

MOST_BYTES, MOST_ROWS = 5_000_000, 20_000


class Number(str):
    """A cell that held a number, so its point is a decimal point whatever the other cells use."""


@dataclass(frozen=True)
class Sheet:
    """`name` is empty for a text file, whose cells may have slipped into the wrong column.

    problem: why it has no rows, if it could not be read.
    notes: what was guessed in reading it.
    """

    name: str
    rows: Sequence[Sequence[str]]
    hidden_rows: frozenset[int] = frozenset()  # by their numbers, from 1
    is_hidden: bool = False
    problem: str = ""
    notes: tuple[str, ...] = ()


def require_size(size: int, rows: int) -> None:
    if size > MOST_BYTES or rows > MOST_ROWS:
        raise DimChainError(tr("The table is over the limit of 5 MB and 20,000 rows. Split it."))


def cell_at(row: Sequence[str], index: int) -> str:
    return row[index].strip() if index < len(row) else ""


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_index(letters: str) -> int:
    return sum((ord(c) - 64) * 26**n for n, c in enumerate(reversed(letters))) - 1
