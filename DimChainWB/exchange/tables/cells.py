"""One row's cells as values. Whatever could be read two ways is an error that names the cell."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about, finite
from DimChainWB.core.notation import parse_length, scale_of
from DimChainWB.exchange.tables.columns import UNITS, Column, column_letters
from DimChainWB.exchange.tables.xlsx import Number
from DimChainWB.i18n import tr

T = TypeVar("T")
_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}[.,][0-9]{3}"
)  # 1.234 and 1,234 may be a thousand times more
_DIGITS = re.compile(r"[0-9][0-9.,]*")
_YES = dict.fromkeys(("yes", "y", "true", "1", "x", "+", "✓", "да", "истина"), True)
_NO = dict.fromkeys(("no", "n", "false", "0", "нет", "ложь"), False)
_NOTHING = ("-", "–", "—", "n/a")


def decimal_marks(cells: Sequence[str]) -> set[str]:
    """The marks that some cell uses, beyond doubt, for its decimals."""
    numbers = (n for cell in cells if not isinstance(cell, Number) for n in _DIGITS.findall(cell))
    return {
        marks[-1] for n in numbers if (marks := re.findall("[.,]", n)) and not _GROUPED.fullmatch(n)
    }


def _require_same_kind(written: str, expected: str) -> None:
    if expected and (written == "deg") != (expected == "deg"):
        raise DimChainError(
            tr("A length cannot stand for an angle, nor the reverse. Correct the unit.")
        )


@dataclass(frozen=True)
class TableRow:
    number: int
    cells: Sequence[str]
    columns: Mapping[str, Column]
    marks: set[str]

    @contextmanager
    def at(self, key: str) -> Iterator[None]:
        """Errors raised inside get this cell's place."""
        place = tr("Row {row}", row=self.number)
        if column := self.columns.get(key):
            place = tr(
                "Row {row}, column {letter} ({title})",
                row=self.number,
                letter=column_letters(column.index),
                title=column.title,
            )
        with about(place):
            yield

    def raw(self, key: str) -> str:
        column = self.columns.get(key)
        return self.cells[column.index] if column and column.index < len(self.cells) else ""

    def text(self, key: str) -> str:
        """Without the apostrophe that keeps a spreadsheet from running it as a formula."""
        text = self.raw(key).strip().strip("\u200b\ufeff")
        return text[1:] if re.match(r"'[-+=@'\s]", text) else text

    def has(self, key: str) -> bool:
        return self.text(key).lower() not in ("", *_NOTHING)

    def number_at(self, key: str) -> float | None:
        with self.at(key):
            return (
                self.number_in(self.text(key), isinstance(self.raw(key), Number))
                if self.has(key)
                else None
            )

    def numbers(self, key: str) -> list[float]:
        with self.at(key):
            return [
                self.number_in(part)
                for part in self.text(key).replace(";", " ").split()
                if self.has(key)
            ]

    def length(self, key: str, unit: str, *, any_kind: bool = False) -> float | None:
        """In the cell's own unit if it has one, else in the column's, else in `unit`.

        A length for an angle is refused, and the reverse, unless the cell may hold `any_kind`.
        """
        if not self.has(key):
            return None
        if any_kind:
            unit = "deg" if "°" in self.text(key) else self.columns[key].unit or unit
        text = self.text(key).lstrip("Ø⌀ø∅ ")
        with self.at(key):
            unit = unit if any_kind else self.unit_at(key, unit)
            if unit == "deg" and re.search("['′’\"″º]|rad|рад", text):
                return parse_length(text, unit)
        if (suffix := re.search(r'(?<=[0-9\s])[^\W\d]+$|["°]$', text)) and suffix[
            0
        ].lower() in UNITS:
            with self.at(key):
                _require_same_kind(UNITS[suffix[0].lower()], "" if any_kind else unit)
            text, unit = text[: suffix.start()], UNITS[suffix[0].lower()]
        with self.at(key):
            value = self.number_in(text, isinstance(self.raw(key), Number))
            return (
                value
                if scale_of(unit) == 1
                else finite(round(value * scale_of(unit), 10), tr("size"))
            )

    def unit_at(self, key: str, unit: str) -> str:
        """The column's unit, else `unit`. An angle stays one in a column of lengths."""
        own = self.columns[key].unit
        if not own or unit == "deg":
            return unit
        _require_same_kind(own, unit)
        return own

    def flag(self, key: str) -> bool:
        return bool(self.choice(key, {**_YES, **_NO}))

    def choice(self, key: str, meanings: Mapping[str, T]) -> T | None:
        if not self.has(key):
            return None
        word = " ".join(self.text(key).lower().replace("_", " ").replace("-", " ").split()).rstrip(
            "."
        )
        if word not in meanings:
            with self.at(key):
                known = ", ".join(list(meanings)[:12])
                raise DimChainError(
                    tr(
                        "{text} is not understood. Use one of: {choices}.",
                        text=repr(self.text(key)),
                        choices=known,
                    )
                )
        return meanings[word]

    def number_in(self, text: str, certain: bool = False) -> float:
        plain = re.sub("[−–‒—]", "-", text.strip())
        plain = re.sub(
            r"^\((.*)\)$|^([0-9.,]+)-$", lambda m: f"-{m[1] or m[2]}", plain
        )  # as accountants write
        plain = re.sub(r"(?<=[0-9])[\s'’](?=[0-9]{3}(?![0-9]))|(?<=^[-+])\s", "", plain)
        digits = plain.lstrip("+-")
        if re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+\.[0-9]+|[0-9]{1,3}(\.[0-9]{3})+,[0-9]+", digits):
            plain = plain.replace("," if digits.rfind(".") > digits.rfind(",") else ".", "")
        elif not certain:
            self.require_clear_mark(digits)
        if not re.fullmatch(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?", plain):
            raise DimChainError(tr("{text} is not a number.", text=repr(text)))
        return finite(float(plain.replace(",", ".")), tr("size"))

    def require_clear_mark(self, digits: str) -> None:
        if _GROUPED.fullmatch(digits) and (self.marks or {"."}) != {digits[-4]}:
            raise DimChainError(
                tr(
                    "In {text} the mark could stand for decimals or for thousands. "
                    "Write the number without grouping, and all decimals one way.",
                    text=repr(digits),
                )
            )
