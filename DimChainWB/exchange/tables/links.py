"""One row of a table as a link with its ratio."""

from __future__ import annotations

import re
from typing import Any

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.chain import checked_ratio
from DimChainWB.core.distributions import DISTRIBUTIONS
from DimChainWB.core.notation import parse_size, parse_tolerance
from DimChainWB.core.notation.characters import plain_text
from DimChainWB.core.standards.designations import CLASS_PATTERN
from DimChainWB.exchange.cost_data import cost_from_text
from DimChainWB.exchange.tables.cells import TableRow
from DimChainWB.exchange.tables.columns import UNITS
from DimChainWB.i18n import tr

_KINDS = {
    **dict.fromkeys(("external", "outer", "shaft", "наружный", "охватываемый", "вал"), "external"),
    **dict.fromkeys(
        ("internal", "inner", "hole", "внутренний", "охватывающий", "отверстие"), "internal"
    ),
    **dict.fromkeys(("step", "уступ", "прочий"), "step"),
    **dict.fromkeys(("any", "любой"), "any"),
}
_DISTRIBUTIONS = {name.replace("_", " "): name for name in DISTRIBUTIONS} | {
    "gaussian": "normal",
    "нормальное": "normal",
    "нормальный": "normal",
    "равномерное": "uniform",
    "равномерный": "uniform",
    "треугольное": "triangular",
    "симпсона": "triangular",
    "рэлея": "rayleigh",
}
_DIRECTIONS = ((r"\+|inc\w*|pos\w*|plus|ув\w*", 1.0), (r"[-−–]|dec\w*|neg\w*|minus|ум\w*", -1.0))
_TOLERANCE_AFTER_SIZE = re.compile(
    rf"[0-9°'\"] ?(?:(?:mm|in|мм) ?)?(?:{CLASS_PATTERN}|[±(/…]|[-+] ?[0-9.,]|(?i:max|min))"
    r"|[.,][0-9]+ [0-9]*[.,][0-9]|[0-9] .*(?:2768|30893)"
)
_AGREE = 1e-6  # mm


def link_in(row: TableRow, unit: str, *, own_format: bool) -> tuple[Link, float | None]:
    """The ratio is None if the row gives none. Our `own_format` needs no second-guessing."""
    own_unit = row.choice("unit", UNITS)
    with row.at("name"):
        name = row.text("name") or row.text("description")
        if not name:
            raise DimChainError(tr("The link has no name. Give it one."))
    column_unit = getattr(row.columns.get("nominal"), "unit", None)
    is_angle = own_unit == "deg" or (not own_unit and re.search("[°º]", row.text("nominal")))
    unit = "deg" if is_angle else column_unit or own_unit or unit
    nominal, tolerance = _size_and_tolerance(row, unit)
    ratio = _ratio(row)
    if nominal < 0 and unit != "deg":
        with row.at("nominal"):
            if (ratio or -1) > 0 or tolerance.get("upper", 0) + tolerance.get("lower", 0):
                raise DimChainError(
                    tr(
                        "A negative size leaves its direction or its deviations in doubt. "
                        "Give it as positive, with a direction."
                    )
                )
        nominal, ratio = -nominal, ratio or -1.0
    if not own_format and "upper" in tolerance:
        _require_plausible(row, nominal, tolerance["upper"], tolerance["lower"], unit)

    with row.at("cost"):
        cost = cost_from_text(row.text("cost"))
    grades = [-1 if part == "01" else part for part in re.findall(r"[0-9]+", row.text("grades"))]
    options: dict[str, Any] = {
        "fixed": row.flag("fixed"),
        "kind": row.choice("kind", _KINDS),
        "grades": tuple(int(str(grade)[:3]) for grade in grades),
        "letters": row.text("letters") if row.has("letters") else None,
        "same_as": row.text("same_as") if row.has("same_as") else None,
        "compensator": row.flag("compensator"),
        "distribution": row.choice("distribution", _DISTRIBUTIONS),
        "cp": row.number_at("cp"),
        "mean_shift": row.number_at("mean_shift"),
        "data": row.numbers("data"),
        "expansion": row.number_at("expansion"),
        "tolerances": tuple(row.numbers("tolerances")),
        "cost": cost,
        "unit": "deg" if unit == "deg" else "mm",
    }
    with row.at("fit" if tolerance.get("fit") else ""):
        return Link(name, nominal, **tolerance, **{k: v for k, v in options.items() if v}), ratio


def _ratio(row: TableRow) -> float | None:
    word = row.text("ratio").lower().rstrip(".")
    if not word:
        return None
    ratio = next((sign for words, sign in _DIRECTIONS if re.fullmatch(words, word)), None)
    number = ratio or row.number_at("ratio")
    with row.at("ratio"):
        return checked_ratio(number)


def _size_and_tolerance(row: TableRow, unit: str) -> tuple[float, dict[str, Any]]:
    """Each way of stating a tolerance that the row uses must agree with the others."""
    stated: list[tuple[str, dict[str, Any]]] = []
    least, greatest = row.length("least", unit), row.length("greatest", unit)
    if _holds_a_tolerance(row.text("nominal")):
        nominal, tolerance = _written(row, "nominal", unit, None)  # "Ø20 h7" in one cell
        stated.append(("nominal", tolerance))
    else:
        nominal = row.length("nominal", unit)
    if (
        nominal is None
        and "nominal" not in row.columns
        and least is not None
        and greatest is not None
    ):
        nominal = round((least + greatest) / 2, 10)
    if nominal is None:
        with row.at("nominal"):
            raise DimChainError(tr("The link has no size. Give one, or remove the row."))

    upper, lower, minus = (row.length(key, unit) for key in ("upper", "lower", "minus"))
    lower = -abs(minus) if minus is not None else lower
    if (upper is None) != (lower is None):
        with row.at("upper" if upper is None else "lower"):
            raise DimChainError(tr("Only one deviation is given. Give both, even if one is 0."))
    if upper is not None:
        stated.append(("upper", {"upper": upper, "lower": lower}))
    if least is not None and greatest is not None:
        stated.append(
            ("least", {"upper": round(greatest - nominal, 10), "lower": round(least - nominal, 10)})
        )
    for key in ("fit", "plus_minus", "tolerance"):
        if not row.has(key):
            continue
        if key == "fit" or not re.fullmatch(r"[0-9.,]+", row.text(key)):
            stated.append((key, _written(row, key, unit, nominal)[1]))
        elif key == "plus_minus":
            half = row.length(key, unit) or 0.0
            stated.append((key, {"upper": half, "lower": -half}))
        elif not stated:
            with row.at(key):
                raise DimChainError(
                    tr(
                        "{text} could be ± that, or the whole tolerance. "
                        "Write it with ±, or give both deviations.",
                        text=repr(row.text(key)),
                    )
                )
    return nominal, _agreed(row, stated)


def _holds_a_tolerance(size: str) -> bool:
    if re.fullmatch(r"[-+]?[0-9.,]*[.,][0-9]*[eE][-+]?[0-9]+|[-+]?[0-9]+[eE][-+][0-9]+", size):
        return False
    return bool(_TOLERANCE_AFTER_SIZE.search(plain_text(size)))


def _written(
    row: TableRow, key: str, unit: str, nominal: float | None
) -> tuple[float | None, dict[str, Any]]:
    kind = row.choice("kind", _KINDS) or "any"
    with row.at(key):
        for digits in re.findall(r"[0-9][0-9.,]*", row.text(key)):
            row.require_clear_mark(digits)
        # The whole table has shown that such a comma is a decimal one.
        text = re.sub(r"(?<![0-9.,])([0-9]+),(?=[0-9]+(?![0-9]|[.,][0-9]))", r"\1.", row.text(key))
        unit = row.unit_at(key, unit)
        if key == "nominal":
            read = parse_size(text, unit, kind=kind)
        else:  # the sign of a length is its direction
            size = nominal if unit == "deg" or nominal is None else abs(nominal)
            read = parse_tolerance(text, unit, size, kind=kind)
        if (
            nominal is not None
            and read.nominal is not None
            and abs(abs(read.nominal) - abs(nominal)) > _AGREE
        ):
            raise DimChainError(tr("It states another size than the row does. Correct one."))
    return read.nominal, {
        k: v for k in ("fit", "upper", "lower") if (v := getattr(read, k)) is not None
    }


def _agreed(row: TableRow, stated: list[tuple[str, dict[str, Any]]]) -> dict[str, Any]:
    merged: dict[str, Any] = {}
    for key, tolerance in stated:
        for name, value in tolerance.items():
            known = merged.setdefault(name, value)
            if known != value and (name == "fit" or abs(known - value) > _AGREE):
                with row.at(key):
                    raise DimChainError(
                        tr("It disagrees with the row's other tolerance. Correct or remove one.")
                    )
    return merged


def _require_plausible(
    row: TableRow, nominal: float, upper: float, lower: float, unit: str
) -> None:
    with row.at(
        next(
            key
            for key in ("lower", "minus", "tolerance", "plus_minus", "")
            if not key or row.has(key)
        )
    ):
        if upper == lower != 0:
            raise DimChainError(
                tr("Both deviations are the same. Give the lower one with its sign.")
            )
        if unit != "deg" and nominal and max(abs(upper), abs(lower)) >= max(nominal / 2, 3):
            raise DimChainError(
                tr(
                    "The deviations are too large for the size. "
                    "If they are in µm, say so in the header; if they are limits, name the "
                    "columns Min and Max."
                )
            )
