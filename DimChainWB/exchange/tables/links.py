"""One row of a table as a link with its ratio."""

from __future__ import annotations

import contextlib
import re
from typing import Any, NamedTuple

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.chain import checked_ratio
from DimChainWB.core.distributions import DISTRIBUTIONS
from DimChainWB.core.notation import parse_size, parse_tolerance
from DimChainWB.core.notation.characters import plain_text
from DimChainWB.core.standards.designations import CLASS_PATTERN
from DimChainWB.exchange.cost_data import cost_from_text
from DimChainWB.exchange.tables.cells import FRACTION, TableRow
from DimChainWB.exchange.tables.vocabulary import UNITS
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
    **dict.fromkeys(
        ("gaussian", "gauss", "normale", "normalverteilung", "正态", "正态分布"), "normal"
    ),
    **dict.fromkeys(("uniforme", "gleichverteilung", "rechteck", "均匀", "均匀分布"), "uniform"),
    **dict.fromkeys(("triangulaire", "dreieck", "三角", "三角分布"), "triangular"),
    "нормальное": "normal",
    "нормальный": "normal",
    "равномерное": "uniform",
    "равномерный": "uniform",
    "треугольное": "triangular",
    "симпсона": "triangular",
    "рэлея": "rayleigh",
}
_DIRECTIONS = (
    (r"[+→↑]|up|right|inc\w*|pos\w*|plus|add|ув\w*|vergr\w+|croiss\w+|crec\w+|增环?|正", 1.0),
    (r"[-−–←↓]|down|left|d[eé]c\w*|n[eé]g\w*|minus|sub\w*|ум\w*|verkl\w+|减环?|负", -1.0),
)
_MOST_COPIES = 100
_TOLERANCE_AFTER_SIZE = re.compile(
    rf"[0-9°'\"] ?(?:(?:mm|in|мм) ?)?(?:{CLASS_PATTERN}|[±(/…]|[-+] ?[0-9.,]|(?i:max|min))"
    r"|[.,][0-9]+ [0-9]*[.,][0-9]|[0-9] .*(?:2768|30893)"
)
_AGREE = 1e-6  # mm


class Figures(NamedTuple):
    """What a row says, whether it is a link or a result. `middle` and `half` are of its zone."""

    size: float
    ratio: float | None
    middle: float
    half: float | None
    copies: int

    @property
    def signed(self) -> float:
        return abs(self.size) * self.ratio if self.ratio else self.size


def figures_in(row: TableRow, unit: str) -> Figures | None:
    try:
        size, tolerance = _size_and_tolerance(row, row.stated_unit or unit)
        zone = Link("row", abs(size), **tolerance) if tolerance else None
        copies = copies_in(row)
    except DimChainError:
        return None
    ratio = None
    with contextlib.suppress(DimChainError):
        ratio = _ratio(row, size)
    return Figures(
        size, ratio, zone.middle if zone else 0.0, zone.tolerance / 2 if zone else None, copies
    )


def copies_in(row: TableRow) -> int:
    count = row.number_at("quantity")
    if count is not None and not (count == int(count) and 1 <= count <= _MOST_COPIES):
        with row.at("quantity"):
            raise DimChainError(tr("Give a whole quantity from 1 to {most}.", most=_MOST_COPIES))
    return int(count or 1)


def link_in(row: TableRow, name: str, unit: str) -> tuple[Link, float | None]:
    """The ratio is None if the row gives none."""
    row.choice("unit", UNITS)
    unit = row.stated_unit or unit
    nominal, tolerance = _size_and_tolerance(row, unit)
    ratio = _ratio(row, nominal)
    if nominal < 0 and unit != "deg":
        with row.at(row.size_key):
            if (ratio or -1) > 0 or tolerance.get("upper", 0) + tolerance.get("lower", 0):
                raise DimChainError(
                    tr(
                        "A negative size leaves its direction or its deviations in doubt. "
                        "Give it as positive, with a direction."
                    )
                )
        nominal, ratio = -nominal, ratio or -1.0
    if not row.is_own_format and "upper" in tolerance:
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
        "cp": _capability(row),
        "mean_shift": row.number_at("mean_shift"),
        "data": row.numbers("data"),
        "expansion": row.number_at("expansion"),
        "tolerances": tuple(row.numbers("tolerances")),
        "cost": cost,
        "unit": "deg" if unit == "deg" else "mm",
    }
    with row.at("fit" if tolerance.get("fit") else ""):
        return Link(name, nominal, **tolerance, **{k: v for k, v in options.items() if v}), ratio


def _capability(row: TableRow) -> float | None:
    """Without a mean shift that explains a lower Cpk, the process is taken as that much wider."""
    cp, cpk = row.number_at("cp"), row.number_at("link_cpk")
    if cpk is None:
        return cp
    return cpk / max(1 - abs(row.number_at("mean_shift") or 0.0), 0.01)


def _ratio(row: TableRow, size: float) -> float | None:
    """A direction and a sensitivity together: the sign of the one, and the size of the other."""
    direction, factor = _direction(row, "ratio"), _direction(row, "sensitivity")
    if row.size_key != "nominal":
        side = 1.0 if row.size_key == "increasing" else -1.0
        if direction and direction * side < 0:
            with row.at("ratio"):
                raise DimChainError(
                    tr("It contradicts the column that the size is in. Correct one.")
                )
        direction = direction or side
    if factor is None or direction is None:
        return -abs(factor) if factor and size < 0 else factor or direction
    if factor < 0 < direction:
        with row.at("sensitivity"):
            raise DimChainError(tr("Its sign contradicts the direction. Correct one."))
    return direction * abs(factor)


def _direction(row: TableRow, key: str) -> float | None:
    word = row.text(key).lower().rstrip(".")
    if not word or (key == "sensitivity" and not row.has(key) and "ratio" in row.columns):
        return None
    ratio = next((sign for words, sign in _DIRECTIONS if re.fullmatch(words, word)), None)
    if fraction := re.fullmatch(r"([-+]?[0-9]{1,3})/([1-9][0-9]{0,2})", word):
        ratio = int(fraction[1]) / int(fraction[2])
    number = row.number_at(key) if ratio is None else ratio
    with row.at(key):
        return checked_ratio(number)


def _size_and_tolerance(row: TableRow, unit: str) -> tuple[float, dict[str, Any]]:
    """Each way of stating a tolerance that the row uses must agree with the others."""
    stated: list[tuple[str, dict[str, Any]]] = []
    least, greatest = _pair(row, "least", "greatest", unit)
    key = row.size_key
    if row.has("increasing") and row.has("decreasing") and not row.has_direction:
        with row.at("decreasing"):
            raise DimChainError(tr("The size is both increasing and decreasing. Keep one."))
    if _holds_a_tolerance(row.text(key)):
        nominal, tolerance = _written(row, key, unit, None)  # "Ø20 h7" in one cell
        stated.append((key, tolerance))
    else:
        nominal = row.length(key, unit)
    if nominal is None and key not in row.columns and least is not None and greatest is not None:
        nominal = round((least + greatest) / 2, 10)
    if nominal is None:
        with row.at(key):
            raise DimChainError(tr("The link has no size. Give one, or remove the row."))
    if least is not None and greatest is not None:
        if nominal < 0 and unit != "deg":  # their signs are the direction's, in either order
            least, greatest = sorted((-abs(least), -abs(greatest)))
        elif least > greatest:
            with row.at("least"):
                raise DimChainError(tr("It is above the greatest size. Swap the two."))

    upper, lower = _pair(
        row, "upper", "minus" if row.has("minus") or "lower" not in row.columns else "lower", unit
    )
    if lower is not None and row.has("minus") and not row.text("minus").startswith("+"):
        lower = 0.0 - abs(lower)
    if upper is not None:
        stated.append(("upper", {"upper": upper, "lower": lower}))
    if least is not None and greatest is not None:
        stated.append(
            ("least", {"upper": round(greatest - nominal, 10), "lower": round(least - nominal, 10)})
        )
    for key in ("fit", "plus_minus", "width", "tolerance"):
        if not row.has(key):
            continue
        text = row.text(key)
        is_bare = re.fullmatch(r'[0-9.,]+ ?(?:mm|in|"|µm|мм|мкм)?', text) or (
            FRACTION.fullmatch(text) and text[0].isdigit() and unit == "in"
        )
        if key == "fit" or not is_bare:
            stated.append((key, _written(row, key, unit, nominal)[1]))
        elif (
            key == "plus_minus"
            or (key == "width" and not stated)
            or not (stated or row.length(key, unit))
        ):
            half = (row.length(key, unit) or 0.0) / (2 if key == "width" else 1)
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


def _pair(row: TableRow, first: str, second: str, unit: str) -> tuple[float | None, float | None]:
    """Both or neither. One ± value may stand for both, as when their cells are merged."""
    text = row.text(first)
    if first == "upper" and text.startswith("±") and row.text(second) in ("", text):
        tolerance = _written(row, first, unit, None)[1]
        return tolerance["upper"], tolerance["lower"]
    one, other = row.length(first, unit), row.length(second, unit)
    if (one is None) != (other is None):
        missing, given = (first, second) if one is None else (second, first)
        with row.at(missing if missing in row.columns else given):
            raise DimChainError(
                tr("Only one deviation is given. Give both, even if one is 0.")
                if first == "upper"
                else tr("Only one limit size is given. Give both.")
            )
    return one, other


def _holds_a_tolerance(size: str) -> bool:
    if FRACTION.fullmatch(size):
        return False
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
        if unit == "thou":
            text, unit = (
                re.sub(r"[0-9]*\.?[0-9]+", lambda n: f"{float(n[0]) / 1000:.9f}", text),
                "in",
            )
        if key == row.size_key:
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
        is_off = max(lower, -upper) > nominal / 2 or max(abs(upper), abs(lower)) >= max(
            nominal / 2, 3
        )
        if unit != "deg" and nominal and is_off:
            raise DimChainError(
                tr(
                    "The deviations are too large for the size. "
                    "If they are in µm, say so in the header; if they are limits, name the "
                    "columns Min and Max."
                )
            )
