"""One row's cells as values. Whatever could be read two ways is an error that names the cell."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from DimChainWB.core import DimChainError
from DimChainWB.core.errors import about, finite
from DimChainWB.core.notation import parse_length, scale_of
from DimChainWB.exchange.tables.columns import Column
from DimChainWB.exchange.tables.sheets import Number, column_letters
from DimChainWB.exchange.tables.vocabulary import UNITS
from DimChainWB.i18n import tr
from DimChainWB.text import printable

T = TypeVar("T")
_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}[.,][0-9]{3}"
)  # 1.234 and 1,234 may be a thousand times more
_DIGITS = re.compile(r"[0-9][0-9.,]*")
_SUFFIX = re.compile(r'(?<=[0-9\s])[^\W\d]+$|["°]$')
FRACTION = re.compile(r"[-−+±]? ?(?:[0-9]+[- ])?[0-9]+/(?:2|4|8|16|32|64|128) ?(?:in|inch|\")?")
_YES = dict.fromkeys(
    ("yes", "y", "true", "1", "x", "+", "✓", "да", "истина", "ja", "oui", "sí", "是"), True
)
_NO = dict.fromkeys(("no", "n", "false", "0", "нет", "ложь", "nein", "non", "否"), False)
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


def _inches(fraction: str, unit: str) -> float:
    if unit != "in" and fraction[-1].isdigit():
        raise DimChainError(
            tr("{text} is a fraction, but the unit is not inches. State it.", text=repr(fraction))
        )
    return parse_length(fraction, "in")


@dataclass(frozen=True)
class TableRow:
    number: int
    cells: Sequence[str]
    columns: Mapping[str, Column]
    marks: set[str]
    is_own_format: bool = False

    @cached_property
    def label(self) -> str:
        """What it is called: a total's label may stand in any column."""
        names = [self.text(key) for key in ("name", "description", "id")]
        texts = (cell.strip() for cell in (*names, *self.cells))
        return next((text for text in texts if text[:1].isalpha()), next(filter(None, names), ""))

    @cached_property
    def size_key(self) -> str:
        return next(
            (key for key in ("nominal", "increasing", "decreasing") if self._holds(key)), "nominal"
        )

    @cached_property
    def has_direction(self) -> bool:
        sides = self._holds("increasing") != self._holds("decreasing")
        is_sign = "ratio" not in self.columns and self.text("sensitivity")
        return bool(self.text("ratio") or self.has("sensitivity") or is_sign or sides)

    @cached_property
    def stated_unit(self) -> str | None:
        """Of the size. One that is stated only for its tolerance holds too, unless it is µm."""
        own = UNITS.get(self.text("unit").lower().rstrip("."))
        if own == "deg" or (not own and re.search("[°º]", self.text(self.size_key))):
            return "deg"
        sizes = (self.size_key, "least", "greatest")
        tolerances = ("upper", "lower", "minus", "tolerance", "plus_minus", "width")
        of_tolerance = (self._unit_of(key) for key in tolerances if self.has(key))
        units = (*map(self._unit_of, sizes), own, *(u for u in of_tolerance if u in ("mm", "in")))
        return next(filter(None, units), None)

    def _unit_of(self, key: str) -> str | None:
        suffix = _SUFFIX.search(self.text(key))
        written = UNITS.get(suffix[0].lower()) if suffix else None
        is_the_sizes = written != "µm" or not re.search("[0-9].*[-+±/]", self.text(key))
        return (written if is_the_sizes else None) or getattr(self.columns.get(key), "unit", None)

    def _holds(self, key: str) -> bool:
        """Of two columns for increasing and decreasing sizes, one may have a 0 for nothing."""
        other = {"increasing": "decreasing", "decreasing": "increasing"}.get(key, "")
        is_zero, is_other_zero = (
            bool(re.fullmatch("0[.,]?0*", self.text(k))) for k in (key, other)
        )
        gives_way = is_zero and self.has(other) and (key == "decreasing" or not is_other_zero)
        return self.has(key) and not gives_way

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
        return self._texts.get(key, "")

    @cached_property
    def _texts(self) -> dict[str, str]:
        texts = {
            key: printable(self.raw(key)).strip().strip("\u200b\ufeff") for key in self.columns
        }
        return {k: text[1:] if re.match(r"'[-+=@'\s]", text) else text for k, text in texts.items()}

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
            if FRACTION.fullmatch(text):
                return _inches(text, unit)
        if (suffix := _SUFFIX.search(text)) and suffix[0].lower() in UNITS:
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

    @property
    def is_switched_off(self) -> bool:
        return self.text("included").lower() in _NO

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
        if (
            not self.is_own_format
            and _GROUPED.fullmatch(digits)
            and (self.marks or {"."}) != {digits[-4]}
        ):
            raise DimChainError(
                tr(
                    "In {text} the mark could stand for decimals or for thousands. "
                    "Write the number without grouping, and all decimals one way.",
                    text=repr(digits),
                )
            )
