"""Sizes and tolerances as engineers write them: reading and printing."""

import re
from dataclasses import dataclass

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr

MILLIMETRES_IN = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "µm": 0.001, "in": 25.4}
_SCALES = {**MILLIMETRES_IN, "deg": 1.0, "": 1.0}  # angles and pure numbers are printed as they are
# Enough for the finest ISO deviation, 0.15 µm, to read back unchanged.
_DECIMALS = {"mm": 9, "cm": 10, "m": 12, "µm": 6, "in": 8, "deg": 9, "": 9}
_LONGEST_TEXT = 100

_SPELLINGS = str.maketrans({"−": "-", "–": "-", "—": "-", ",": ".", "μ": "µ", "″": '"', "°": ""})
_UNIT_ALIASES = {"um": "µm", '"': "in", "inch": "in"}
_NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_SIGNED = rf"[+-] ?{_NUMBER}"
_DEVIATION = rf"(?:[+-] ?)?{_NUMBER}"
_UNIT = r"(?: ?(?P<unit>mm|cm|m|µm|um|inch|in|\"))?"
_NOMINAL = rf"(?:(?P<nominal>{_NUMBER}) ?)?"

_LENGTH = re.compile(rf"(?P<value>{_DEVIATION}){_UNIT}")
_GENERAL = re.compile(rf"(?:(?P<nominal>{_NUMBER}) )?(?i:ISO ?)?2768(?:-1)?[ -]?(?P<grade>[fmcv])")
_BEARING = re.compile(
    rf"(?:(?P<nominal>{_NUMBER}) )?(?i:ISO ?)?492[ -]d ?(?P<bore>[0-9]+(?:\.[0-9]+)?)"
    r"(?P<matched>[ -]matched)?"
)
_CLASS = re.compile(rf"{_NOMINAL}(?P<fit>[A-Za-z]{{1,2}}[0-9]{{1,2}})")
_SYMMETRIC = re.compile(rf"{_NOMINAL}(?:±|\+/?-) ?(?P<half>{_NUMBER}){_UNIT}")
_TWO_DEVIATIONS = re.compile(
    rf"(?:(?P<nominal>{_NUMBER})(?: |(?=[+-])))?(?P<upper>{_DEVIATION})"
    rf"(?P<between> ?/ ?| |(?=[+-]))(?P<lower>{_DEVIATION}){_UNIT}"
)
_ONE_DEVIATION = re.compile(rf"(?P<value>{_SIGNED}){_UNIT}")
_BRACKETED = re.compile(r"(?P<head>[^()]*?) ?\((?P<deviations>[^()]*)\)(?P<tail>[^()]*)")


@dataclass(frozen=True)
class ToleranceText:
    """What a text stated, in mm; the rest is None."""

    nominal: float | None = None
    fit: str | None = None
    upper: float | None = None
    lower: float | None = None


def parse_length(text: str, unit: str = "mm") -> float:
    """A signed length in mm, from text in `unit` or with a unit of its own."""
    match = _LENGTH.fullmatch(_normalised(text))
    if match is None:
        raise DimChainError(
            tr("{text} is not a length. Write one like 0.2 or 0.01 in.", text=repr(text))
        )
    return _millimetres(match["value"], match["unit"] or unit)


def parse_tolerance(text: str, unit: str = "mm", nominal: float | None = None) -> ToleranceText:
    """Read `h7`, `20 H7`, `±0.1`, `+0.2/-0.1`, `0 -0.12`, `2768-m`, `492-d25` and the like.

    Numbers are in `unit`, unless the deviations end in a unit of their own. The link's `nominal`
    tells `20 -0.1` (a size and one deviation) from two deviations.

    >>> parse_tolerance("+-0,1")
    ToleranceText(nominal=None, fit=None, upper=0.1, lower=-0.1)
    """
    plain = _normalised(text)
    if bracketed := _BRACKETED.fullmatch(plain):
        stated = _read_bracketed(bracketed, unit)
    else:
        stated = _read_class(plain, unit) or _read_deviations(plain, unit, nominal)
    if stated is None:
        raise DimChainError(
            tr(
                "{text} is not a tolerance. Write one like h7, ±0.1, +0.2/-0.1, 2768-m or 492-d25.",
                text=repr(text),
            )
        )
    return stated


def format_length(length: float, unit: str = "mm", *, decimals: int | None = None) -> str:
    """A length in `unit`, without trailing zeros, and with every digit unless `decimals` is set.

    `decimals` counts decimals of a millimetre, whatever the unit.
    """
    places = _DECIMALS[unit]
    if decimals is not None:
        places = decimals + {"cm": 1, "m": 3, "µm": -3, "in": 1}.get(unit, 0)
    text = f"{length / _SCALES[unit]:.{max(places, 1)}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def format_deviations(upper: float, lower: float, unit: str = "mm") -> str:
    """`0/−0.021`, `+0.2/+0.1` or `±0.1`."""
    texts = [format_length(deviation, unit) for deviation in (upper, lower)]
    if texts[1] == f"−{texts[0]}":
        return f"±{texts[0]}"
    return "/".join(text if text == "0" or text[0] == "−" else f"+{text}" for text in texts)


def format_size(link: Link, unit: str = "mm") -> str:
    """The size as on a drawing; the unit is named unless it is mm.

    >>> format_size(Link("A2", 20, fit="h7"))
    '20 h7 (0/−0.021)'
    """
    parts = [format_length(link.nominal, unit), link.fit]
    if link.has_tolerance:
        parts.append(f"({format_deviations(*link.zone, unit)})")
    if unit != "mm":
        parts.append(unit_sign(unit))
    return " ".join(filter(None, parts))


def unit_sign(unit: str) -> str:
    return "°" if unit == "deg" else unit


def scale_of(unit: str) -> float:
    """What one `unit` is in the core's own: millimetres, or degrees."""
    return _SCALES[unit]


def _normalised(text: str) -> str:
    if not isinstance(text, str) or len(text) > _LONGEST_TEXT:
        return ""
    return " ".join(text.translate(_SPELLINGS).split()).lstrip("Ø⌀ø∅ ")


def _millimetres(number: str, unit: str) -> float:
    scale = _SCALES[_UNIT_ALIASES.get(unit, unit)]
    return round(float(number.replace(" ", "")) * scale, 9) + 0.0


def _stated_nominal(
    number: str | None, unit: str, deviation_unit: str | None = None
) -> float | None:
    if number is None:
        return None
    # In "20 ±5 µm" only the deviations are in micrometres.
    applies = deviation_unit is not None and deviation_unit not in ("µm", "um")
    return _millimetres(number, deviation_unit if applies and deviation_unit else unit)


def _read_class(text: str, unit: str) -> ToleranceText | None:
    if match := _GENERAL.fullmatch(text):
        fit = f"2768-{match['grade']}"
    elif match := _BEARING.fullmatch(text):
        fit = f"492-d{match['bore']}" + ("-matched" if match["matched"] else "")
    elif match := _CLASS.fullmatch(text):
        letter, grade = iso286.split_class(match["fit"])
        fit = letter + iso286.grade_name(grade)
    else:
        return None
    return ToleranceText(_stated_nominal(match["nominal"], unit), fit)


def _read_deviations(text: str, unit: str, nominal: float | None) -> ToleranceText | None:
    if match := _SYMMETRIC.fullmatch(text):
        half = _millimetres(match["half"], match["unit"] or unit)
        stated = _stated_nominal(match["nominal"], unit, match["unit"])
        return ToleranceText(stated, upper=half, lower=0.0 - half)
    if match := _ONE_DEVIATION.fullmatch(text):
        return _one_sided(None, _millimetres(match["value"], match["unit"] or unit))
    if not (match := _TWO_DEVIATIONS.fullmatch(text)):
        return None

    upper, lower = (_millimetres(match[end], match["unit"] or unit) for end in ("upper", "lower"))
    could_be_size = match["upper"][0] not in "+-" and upper != 0 and "/" not in match["between"]
    if match["nominal"] is None and could_be_size:
        size = _stated_nominal(match["upper"], unit, match["unit"])
        if nominal is None or size is None or abs(size - nominal) > 1e-6:
            raise DimChainError(
                tr(
                    "In {text}, the first number could be a size or a deviation. "
                    "Write both deviations with a slash, like +0.2/-0.1.",
                    text=repr(text),
                )
            )
        return _one_sided(size, lower)
    return ToleranceText(_stated_nominal(match["nominal"], unit, match["unit"]), None, upper, lower)


def _one_sided(nominal: float | None, deviation: float) -> ToleranceText:
    return ToleranceText(nominal, upper=max(deviation, 0.0), lower=min(deviation, 0.0))


def _read_bracketed(match: re.Match[str], unit: str) -> ToleranceText | None:
    """`20 h7 (0/-0.021)`, as `format_size` prints it."""
    tail = match["tail"].strip()
    if tail and _UNIT_ALIASES.get(tail, tail) not in MILLIMETRES_IN:
        return None
    unit = tail or unit
    deviations = _read_deviations(match["deviations"].strip(), unit, None)
    if re.fullmatch(f"{_NUMBER}?", match["head"]):
        head: ToleranceText | None = ToleranceText(_stated_nominal(match["head"] or None, unit))
    else:
        head = _read_class(match["head"], unit)
    if head is None or deviations is None or deviations.nominal is not None:
        return None
    if head.fit is not None and unit == "in":
        return head  # converted deviations are rounded, and the class is exact
    return ToleranceText(head.nominal, head.fit, deviations.upper, deviations.lower)
