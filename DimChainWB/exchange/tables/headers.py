"""Finding a table's header, and what each of its columns holds."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from DimChainWB.exchange.tables.columns import SIZES, Column, key_of_name
from DimChainWB.exchange.tables.sheets import cell_at
from DimChainWB.exchange.tables.vocabulary import UNITS, plain, words_of

Rows = Sequence[Sequence[str]]
MOST_ROWS_ABOVE = 50
_MOST_COLUMNS = 256
_SAMPLED_ROWS = 30
_BY_NAME, _BY_WORDS, _BY_SOME_WORDS = 3, 2, 1
_NUMBER = re.compile(r"[-−–+±(Ø⌀ø∅\s]*[.,]?[0-9]")
_TEXTS = ("name", "id", "description")

# A title with a word from each group holds that key. The first rule that fits counts.
_RULES = [
    ("ratio", "direction", "gap"),
    ("", "derived result note"),
    ("minimum", "gap required", "min lower"),
    ("maximum", "gap required", "max upper"),
    ("cpk", "gap required", "cpk"),
    ("", "gap"),
    ("link_cpk", "cpk"),
    ("cp", "cp"),
    ("distribution", "distribution"),
    ("quantity", "quantity"),
    ("width", "total", "tolerance"),
    ("", "total"),
    ("ratio", "direction"),
    ("ratio", "increasing", "decreasing"),
    ("sensitivity", "sensitivity sens"),
    ("fit", "class"),
    ("plus_minus", "±"),
    ("plus_minus", "plus", "minus"),
    ("upper", "upper max plus increasing", "tolerance deviation"),
    ("minus", "minus decreasing", "tolerance deviation"),
    ("lower", "lower min", "tolerance deviation"),
    ("increasing", "plus", "size nominal"),
    ("decreasing", "minus", "size nominal"),
    ("increasing", "increasing"),
    ("decreasing", "decreasing"),
    ("greatest", "upper", "limit size"),
    ("least", "lower", "limit size"),
    ("greatest", "max"),
    ("least", "min"),
    ("upper", "upper plus"),
    ("lower", "lower"),
    ("minus", "minus"),
    ("nominal", "nominal"),
    ("tolerance", "tolerance deviation"),
    ("id", "id"),
    ("name", "name"),
    ("description", "part"),
    ("nominal", "size nom"),
    ("unit", "unit"),
    ("included", "included"),
]


class _Guess(NamedTuple):
    key: str
    sureness: float
    column: Column


@dataclass(frozen=True)
class Header:
    """`top` and `first` index its own first row and the one after it.

    doubtful: the keys of columns whose titles have words that are not known.
    twins: columns that seem to hold the same as one that has a key.
    """

    top: int
    first: int
    titles: Sequence[str]
    columns: Mapping[str, Column]
    doubtful: frozenset[str] = frozenset()
    twins: tuple[tuple[str, Column], ...] = ()

    @property
    def has_sizes(self) -> bool:
        return any(self.columns.keys() >= set(keys) for keys in SIZES)


def looks_numeric(cell: str) -> bool:
    return bool(_NUMBER.match(cell))


def find_header(rows: Rows) -> Header | None:
    """The first row that names a size and another column, with sizes under it if any has."""
    found = []
    for top, row in enumerate(rows[:MOST_ROWS_ABOVE]):
        if len({cell.strip() for cell in row[:_MOST_COLUMNS]} - {""}) < 2:
            continue
        header = header_at(rows, top)
        if header.has_sizes and len(header.columns) + len(header.twins) > 1:
            sizes = [header.columns[key] for keys in SIZES for key in keys if key in header.columns]
            is_a_pair = header.columns.keys() == {"least", "greatest"}  # perhaps the gap's limits
            if not is_a_pair and any(
                _holds_numbers(rows[header.first : header.first + 3], c) for c in sizes
            ):
                return header
            found.append(header)
    return max(found, key=lambda header: len(header.columns), default=None)


def header_at(rows: Rows, top: int) -> Header:
    """It takes in the next row too, if that has its second line or its units."""
    titles = [cell.strip() for cell in rows[top][:_MOST_COLUMNS]]
    header = _header(rows, top, top + 1, titles)
    under = (
        [cell.strip("-– ") and cell.strip() for cell in rows[top + 1]]
        if top + 1 < len(rows)
        else []
    )
    under = [cell.strip() for cell in rows[top + 1][:_MOST_COLUMNS]] if any(under) else []
    if under and not any(map(looks_numeric, under)):
        joined = _header(rows, top, top + 2, _joined(titles, under))
        own = _header(rows, top + 1, top + 2, under)
        is_better = len(joined.columns) > max(
            len(header.columns), len(own.columns) - bool(header.has_sizes)
        )
        if is_better and joined.has_sizes:
            header = joined
    return _with_units_from(rows, header)


def _joined(titles: Sequence[str], under: Sequence[str]) -> list[str]:
    """A title that spans columns stands only over the first of them."""
    joined, above = [], ""
    for index in range(max(len(titles), len(under))):
        own, second = cell_at(titles, index), cell_at(under, index)
        above = own or (above if second and cell_at(under, index - 1) else "")
        joined.append(" ".join(dict.fromkeys(filter(None, (above, second)))))
    return joined


def _with_units_from(rows: Rows, header: Header) -> Header:
    row = rows[header.first] if header.first < len(rows) else ()
    words = {i: cell.strip("[]() ").lower() for i, cell in enumerate(row) if cell.strip("-– ")}
    if not words or not all(word in UNITS for word in words.values()):
        return header
    columns = {
        key: replace(column, unit=UNITS[words[column.index]]) if column.index in words else column
        for key, column in header.columns.items()
    }
    if any(old.unit not in (None, columns[key].unit) for key, old in header.columns.items()):
        return header
    return replace(header, first=header.first + 1, columns=columns)


def column_for(titles: Sequence[str], index: int) -> Column:
    units = words_of(cell_at(titles, index)).units
    return Column(index, cell_at(titles, index), units[0] if len(units) == 1 else None)


def _header(rows: Rows, top: int, first: int, titles: Sequence[str]) -> Header:
    body = rows[first : first + _SAMPLED_ROWS]
    guesses = [guess for index in range(len(titles)) if (guess := _guess(titles, index, body))]
    best: dict[str, _Guess] = {}
    twins = []
    for guess in sorted(guesses, key=lambda guess: -guess.sureness):
        if best.setdefault(guess.key, guess) is guess:
            continue
        if guess.key in _TEXTS or (
            guess.key == "nominal" and not _holds_numbers(body, guess.column)
        ):
            spare = next(
                (key for key in _TEXTS if key not in {g.key for g in guesses} | set(best)), ""
            )
            best |= {spare: guess} if spare else {}
        elif guess.key == "sensitivity" and "ratio" not in {g.key for g in guesses}:
            best["ratio"] = guess
        elif guess.sureness == best[guess.key].sureness:
            twins.append((guess.key, guess.column))
    columns = _completed({key: guess.column for key, guess in best.items()}, titles, body)
    if "id" in best and "name" not in best and best["id"].sureness == _BY_NAME:
        columns["name"] = columns.pop("id")
    doubtful = {key for key, g in best.items() if g.sureness < _BY_WORDS and key not in _TEXTS}
    doubtful |= columns.keys() & {"width"} | columns.keys() - best.keys() - {"name"}
    return Header(top, first, titles, columns, frozenset(doubtful), tuple(twins))


def _completed(columns: dict[str, Column], titles: Sequence[str], body: Rows) -> dict[str, Column]:
    """Readings that hold only because of what the other columns are."""
    if columns.keys().isdisjoint({"nominal", "increasing", "decreasing", "least"}):
        means = (
            n for n, title in enumerate(titles) if words_of(title).meanings == {"derived", "size"}
        )
        mean = next((n for n in means if re.search("mean|mid", plain(titles[n]))), None)
        if mean is not None and "plus_minus" in columns:
            columns["nominal"] = column_for(titles, mean)
        elif {"upper", "minus"} <= columns.keys() and columns.keys() & {"tolerance", "plus_minus"}:
            columns["increasing"], columns["decreasing"] = (
                columns.pop("upper"),
                columns.pop("minus"),
            )
    is_beside_a_mean = any(re.match("mean|mid", plain(title)) for title in titles)
    if is_beside_a_mean and "upper" in columns and columns.keys() & {"lower", "minus"}:
        columns.pop("plus_minus", None)  # the same zone once more, about its middle
    if columns.keys().isdisjoint({"ratio", "sensitivity", "increasing"}):
        taken = {column.index for column in columns.values()}
        for index in (n for n in range(len(titles)) if n not in taken):
            cells = [cell for row in body if (cell := cell_at(row, index))]
            if len(set(cells)) == 2 and all(map(_is_a_direction, cells)):
                return columns | {"ratio": column_for(titles, index)}
    return columns


def _guess(titles: Sequence[str], index: int, body: Rows) -> _Guess | None:
    title, column = titles[index], column_for(titles, index)
    meanings, units, has_others = words_of(title)
    key, sureness = key_of_name(title), float(_BY_NAME)
    if not key:
        fits = (key for key, *groups in _RULES if all(meanings & set(g.split()) for g in groups))
        key = next(fits, "")
        is_doubtful = has_others or len(units) > 1
        sureness = (_BY_SOME_WORDS if is_doubtful else _BY_WORDS) + ("nominal" in meanings) / 2
    if not key or looks_numeric(title):
        return None
    if key == "width" and sureness == _BY_NAME and _has_deviations(titles):
        return None  # beside the deviations, IT may as well be a grade
    cells = [cell for row in body if (cell := cell_at(row, index))]
    are_sizes = _holds_numbers(body, column)
    if key == "nominal" and cells and not are_sizes and "nominal" not in meanings:
        others = (t for n, t in enumerate(titles) if n != index)
        if any(words_of(t).meanings & {"nominal", "size", "nom", "min", "lower"} for t in others):
            return _Guess(
                "name", _BY_SOME_WORDS + ("nom" in meanings), column
            )  # "Dimension", "Nom"
    if (
        key in ("name", "description")
        and are_sizes
        and "size" in meanings
        and "name" not in meanings
    ):
        others = (t for n, t in enumerate(titles) if n != index)
        if not any(words_of(t).meanings & {"nominal", "size", "nom"} for t in others):
            return _Guess("nominal", _BY_WORDS, column)  # "Dim", "Part size"
    if key in ("plus_minus", "sensitivity") and cells and all(map(_is_a_direction, cells)):
        return _Guess("ratio", sureness, column)  # "+/-", and the French "Sens"
    return _Guess(key, sureness, column)


def _has_deviations(titles: Sequence[str]) -> bool:
    return any(words_of(title).meanings & {"upper", "class", "±"} for title in titles)


def _is_a_direction(cell: str) -> bool:
    return cell in ("+", "-", "−", "–") or bool(
        words_of(cell).meanings & {"increasing", "decreasing"}
    )


def _holds_numbers(rows: Rows, column: Column) -> bool:
    cells = [cell for row in rows if (cell := cell_at(row, column.index))]
    return 2 * sum(map(looks_numeric, cells)) >= len(cells) > 0
