"""The columns of a table of links, and the names that people give them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from DimChainWB.core import DimChainError
from DimChainWB.i18n import tr

# The first name of each is the one that is written. Names are compared in lower case.
LINK_COLUMNS = {
    "name": (
        "Name|link|link name|dimension name|dim|id|item|label|symbol|звено|обозначение|имя|"
        "название|наименование"
    ),
    "nominal": (
        "Nominal|nominal size|nom|size|dimension|length|value|basic size|номинал|"
        "номинальный размер|номинальное значение|размер"
    ),
    "ratio": (
        "Ratio|direction|dir|sign|sense|sensitivity|coefficient|коэффициент|"
        "передаточное отношение|направление|знак|тип звена"
    ),
    "fit": "Class|fit|tolerance class|iso class|поле допуска|посадка|класс допуска|квалитет",
    "upper": (
        "Upper|upper deviation|upper dev|upper tolerance|upper tol|plus|plus tolerance|plus tol|"
        "tol +|+ tol|+|es|верхнее|верхнее отклонение|верх откл|во"
    ),
    "lower": (
        "Lower|lower deviation|lower dev|lower tolerance|lower tol|ei|нижнее|нижнее отклонение|"
        "нижн откл|но"
    ),
    "unit": "Unit|units|ед|ед изм|единица|единицы|единица измерения",
    "fixed": "Fixed|bought|purchased|покупное|покупная|фиксировано|задано",
    "kind": "Kind|вид|вид размера",
    "grades": "Grades|квалитеты",
    "letters": "Letters|основные отклонения",
    "same_as": "Same as|как у",
    "compensator": "Compensator|компенсатор",
    "distribution": "Distribution|распределение|закон распределения",
    "cp": "Cp",
    "mean_shift": "Mean shift|смещение среднего",
    "data": "Measured sizes|измеренные размеры",
    "expansion": "Expansion per K|expansion|cte|тклр",
    "tolerances": "Tolerance range",
    "cost": "Cost data",
}
CHAIN_COLUMNS = {
    "chain": "Chain|stack|stack-up|loop|цепь|размерная цепь",
    "minimum": (
        "Closing minimum|closing min|gap minimum|gap min|min gap|required min|"
        "минимум замыкающего звена|мин зазор"
    ),
    "maximum": (
        "Closing maximum|closing max|gap maximum|gap max|max gap|required max|"
        "максимум замыкающего звена|макс зазор"
    ),
    "method": "Method|метод",
    "t": "Risk factor|коэффициент риска",
    "cpk": "Target Cpk",
    "ppm": "Target ppm",
    "temperatures": "Temperatures|температуры",
    "formula": "Formula|формула",
    "result_unit": "Result unit",
    "remedy": "At assembly",
}
_ONLY_READ = {
    "tolerance": "tolerance|tol|deviations|deviation|допуск|отклонения|предельные отклонения",
    "plus_minus": "±|± tol|tol ±|tolerance ±|± tolerance|допуск ±",
    "minus": "minus|minus tolerance|minus tol|tol -|- tol|-",  # a magnitude, with or without sign
    "least": "min|minimum|min size|lower limit|мин|наименьший размер",
    "greatest": "max|maximum|max size|upper limit|макс|наибольший размер",
    "description": "description|part|part name|feature|деталь|описание",
}
UNIT_WORDS = {
    "mm": "mm|millimetres|millimeters|мм",
    "µm": "µm|μm|um|microns|micrometres|micrometers|мкм",
    "in": 'in|inch|inches|"|дюйм|дюймы|дюймах',
    "cm": "cm|см",
    "m": "m|м",
    "deg": "deg|degrees|°|град|градусы",
}
UNITS = {word: unit for unit, words in UNIT_WORDS.items() for word in words.split("|")}
_KEYS = {
    name.lower(): key
    for key, names in {**LINK_COLUMNS, **CHAIN_COLUMNS, **_ONLY_READ}.items()
    for name in names.split("|")
}
_MOST_ROWS_ABOVE_THE_HEADER = 50


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    unit: str | None


def written_name(key: str) -> str:
    return {**LINK_COLUMNS, **CHAIN_COLUMNS}[key].partition("|")[0]


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def find_header(rows: Sequence[Sequence[str]]) -> tuple[int, dict[str, Column]] | None:
    """The first row that names a nominal and another known column, with its columns by key."""
    for number, row in enumerate(rows[:_MOST_ROWS_ABOVE_THE_HEADER]):
        named = [
            (key, Column(i, title, unit))
            for i, title in enumerate(row)
            for key, unit in _meaning(title)
        ]
        keys = [key for key, _ in named]
        if len(set(keys)) < 2 or not ("nominal" in keys or {"least", "greatest"} <= set(keys)):
            continue
        if "name" not in keys and keys.count("nominal") == 2:  # "Dimension, Nominal"
            named[keys.index("nominal")] = "name", named[keys.index("nominal")][1]
        columns: dict[str, Column] = {}
        for key, column in named:
            if columns.setdefault(key, column) is not column and key != "description":
                raise DimChainError(
                    tr(
                        "Row {row}: the columns {one} and {other} mean the same. "
                        "Rename or remove one.",
                        row=number + 1,
                        one=repr(columns[key].title),
                        other=repr(column.title),
                    )
                )
        return number, columns
    return None


def with_units_from(row: Sequence[str], columns: dict[str, Column]) -> dict[str, Column] | None:
    """The columns, if `row` only gives their units, as a second line of the header may."""
    words = {i: cell.strip("[]() ").lower() for i, cell in enumerate(row) if cell.strip("-– ")}
    if not words or not all(word in UNITS for word in words.values()):
        return None
    united = {
        k: replace(c, unit=UNITS[words[c.index]]) for k, c in columns.items() if c.index in words
    }
    return (
        columns | united
        if all(columns[k].unit in (None, c.unit) for k, c in united.items())
        else None
    )


def _meaning(title: str) -> list[tuple[str, str | None]]:
    """The column's key and its unit, as in "Upper deviation, µm"; nothing if it is unknown."""
    plain = (
        title[:80]
        .lower()
        .replace("−", "-")
        .replace("+/-", "±")
        .replace("+-", "±")
        .replace("ё", "е")
    )
    plain = re.sub(r"([±+]|-(?!\w*up))", r" \1 ", plain)
    words = re.sub(r"[_.,:()\[\]/]", " ", plain).split()
    readings: list[tuple[list[str], str | None]] = [(words, None)]
    if words and words[-1] in UNITS:
        readings.append((words[:-1], UNITS[words[-1]]))
    return [(_KEYS[name], unit) for own, unit in readings if (name := " ".join(own)) in _KEYS][:1]
