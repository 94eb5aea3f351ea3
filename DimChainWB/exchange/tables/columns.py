"""What the columns of a table of links can hold, and the titles that say so beyond doubt."""

from __future__ import annotations

import re
from dataclasses import dataclass

from DimChainWB.exchange.tables.vocabulary import UNITS
from DimChainWB.i18n import tr_later

# The first name of each is the one that is written. Names are compared in lower case.
LINK_COLUMNS = {
    "name": (
        "Name|link|link name|dimension name|dim|label|symbol|звено|обозначение|имя|"
        "название|наименование"
    ),
    "nominal": (
        "Nominal|nominal size|nom|size|dimension|length|value|basic size|номинал|"
        "номинальный размер|номинальное значение|размер"
    ),
    "ratio": ("Ratio|direction|dir|sign|sense|направление|знак|тип звена"),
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
    "id": "id|item",
    "sensitivity": "sensitivity|coefficient|коэффициент|передаточное отношение",
    "tolerance": "tolerance|tol|deviations|deviation|допуск|отклонения|предельные отклонения",
    "plus_minus": "±|± tol|tol ±|tolerance ±|± tolerance|допуск ±",
    "minus": "minus|minus tolerance|minus tol|tol -|- tol|-",  # a magnitude, with or without sign
    "least": "lsl|min|minimum|min size|lower limit|мин|наименьший размер",
    "greatest": "usl|max|maximum|max size|upper limit|макс|наибольший размер",
    "included": "include|included|active",
    "width": "it",
    "description": "description|part|part name|feature|деталь|описание",
}
_BY_NAME = {
    name.lower(): key
    for key, names in {**LINK_COLUMNS, **CHAIN_COLUMNS, **_ONLY_READ}.items()
    for name in names.split("|")
}
KEYS = {
    "name": tr_later("Name"),
    "id": tr_later("ID"),
    "description": tr_later("Description"),
    "nominal": tr_later("Size"),
    "increasing": tr_later("Increasing sizes"),
    "decreasing": tr_later("Decreasing sizes"),
    "ratio": tr_later("Direction"),
    "sensitivity": tr_later("Sensitivity"),
    "quantity": tr_later("Quantity"),
    "tolerance": tr_later("Tolerance, as written"),
    "plus_minus": tr_later("± tolerance"),
    "width": tr_later("Whole tolerance, centred"),
    "upper": tr_later("Upper deviation"),
    "lower": tr_later("Lower deviation, signed"),
    "minus": tr_later("Tolerance below the size"),
    "least": tr_later("Least size"),
    "greatest": tr_later("Greatest size"),
    "fit": tr_later("Class"),
    "unit": tr_later("Unit"),
    "link_cpk": "Cpk",
    "included": tr_later("Whether the row counts"),
}
KEYS |= {
    key: names.partition("|")[0]
    for key, names in {**LINK_COLUMNS, **CHAIN_COLUMNS}.items()
    if key not in KEYS
}
SIZES = (("nominal",), ("least", "greatest"), ("increasing",), ("decreasing",))  # any one will do
LENGTHS = (
    *("nominal", "increasing", "decreasing", "least", "greatest"),
    *("upper", "lower", "minus", "tolerance", "plus_minus", "width", "minimum", "maximum"),
)


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    unit: str | None


def written_name(key: str) -> str:
    return {**LINK_COLUMNS, **CHAIN_COLUMNS}[key].partition("|")[0]


def key_of_name(title: str) -> str:
    """Empty unless the title is one of the names above, with at most a unit after it."""
    plain = title[:80].lower().replace("−", "-").replace("ё", "е")
    plain = re.sub(r"([±+]|-(?!\w*up))", r" \1 ", plain.replace("+/-", "±").replace("+-", "±"))
    words = re.sub(r"[_.,:()\[\]/]", " ", plain).split()
    bare = words[:-1] if words and words[-1] in UNITS else words
    return _BY_NAME.get(" ".join(words)) or _BY_NAME.get(" ".join(bare), "")
