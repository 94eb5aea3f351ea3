"""Numbers with their signs and units: decimals, fractions, and degrees, minutes and seconds."""

import math
import re
from dataclasses import dataclass, replace

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.notation.characters import plain_text
from DimChainWB.core.notation.units import MILLIMETRES_IN
from DimChainWB.i18n import tr

_DEGREES_IN = {
    "deg": 1.0,
    "arcmin": 1 / 60,
    "arcsec": 1 / 3600,
    "rad": 180 / math.pi,
    "mrad": 0.18 / math.pi,
}
_SCALES = {**MILLIMETRES_IN, **_DEGREES_IN, "": 1.0}
_UNIT_NAMES = {
    **{unit: unit for unit in (*MILLIMETRES_IN, *_DEGREES_IN, "%")},
    "MM": "mm",
    "мм": "mm",
    "см": "cm",
    "м": "m",
    "um": "µm",
    "мкм": "µm",
    "inch": "in",
    "inches": "in",
    "IN": "in",
    '"': "in",
    "°": "deg",
    "DEG": "deg",
    "град": "deg",
    "'": "arcmin",
    "рад": "rad",
}
_UNIT = "|".join(sorted(_UNIT_NAMES, key=len, reverse=True))
_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)"
# Only grouping that cannot be anything else; "20 100" may be two numbers.
_GROUPED = (
    r"[1-9][0-9]{0,2}(?:,[0-9]{3})+\.[0-9]+|[1-9][0-9]{0,2}(?:\.[0-9]{3})+,[0-9]+"
    r"|(?<![-+±])[1-9] [0-9]{3}(?![0-9])(?:[.,][0-9]+)?"
)
_FRACTION = re.compile(
    r"(?:(?P<whole>[1-9][0-9]*)(?P<joint>[ -]))?"
    r"(?P<above>[1-9][0-9]?)/(?P<below>128|64|32|16|8|4|2)(?![0-9.,])"
)
_SEXAGESIMAL = re.compile(
    rf"(?:(?P<deg>[0-9]+) ?° ?)?(?:(?P<arcmin>{_DECIMAL}) ?' ?)?(?:(?P<arcsec>{_DECIMAL}) ?\")?"
)
_NUMBER = re.compile(rf"(?P<grouped>{_GROUPED})|(?!0[0-9]+(?![0-9.,'\"])){_DECIMAL}")
_LEAD = re.compile(r"(?P<before> ?[/…] ?| ?)(?P<sign>[-+±]?)(?P<gap> ?)")
_OWN_UNIT = re.compile(rf" ?(?P<unit>{_UNIT})(?![^\W\d])")


@dataclass(frozen=True)
class Quantity:
    """One number as it was written."""

    number: float
    digits: str
    unit: str | None = None
    sign: str = ""
    before: str = ""  # what parts it from the previous number: "/", "…", " " or nothing

    def value(self, unit: str) -> float:
        """Signed, in mm or degrees; `unit` counts if the number has none of its own."""
        size = round(self.number * _SCALES[self.unit or unit], 9)
        return 0.0 - size if self.sign == "-" else size


def parse_length(text: str, unit: str = "mm") -> float:
    """A signed length in mm, from text in `unit` or with a unit of its own; or an angle in degrees.

    >>> parse_length("1 1/2 in"), parse_length("30°15'", "deg")
    (38.1, 30.25)
    """
    found = quantities_in(plain_text(text).lstrip("Ø "), unit)
    if len(found) == 1 and found[0].sign != "±" and found[0].unit != "%":
        return found[0].value(unit)
    if unit == "deg":
        raise DimChainError(
            tr("{text} is not an angle. Write one like 30.25 or 30°15'.", text=repr(text))
        )
    raise DimChainError(
        tr("{text} is not a length. Write one like 0.2 or 0.01 in.", text=repr(text))
    )


def quantities_in(text: str, unit: str) -> list[Quantity]:
    """The numbers that make up a plain text; none if it holds anything else."""
    has_fractions = unit in ("in", "deg") or bool(re.search('"|in|IN', text))
    found: list[Quantity] = []
    position = 0
    while position < len(text):
        lead = _LEAD.match(text, position)
        assert lead is not None
        before, sign = lead["before"].strip() or lead["before"], lead["sign"]
        if (not before and not sign) if found else before.strip():
            return []
        if before == " " and sign == "-" and lead["gap"]:
            before = ""  # a dash with a space on each side is no more a minus than one with none
        read = _sexagesimal(text, lead.end()) if unit == "deg" else None
        read = read or _number(text, lead.end(), has_fractions, sign)
        if read is None:
            return []
        quantity, position = read
        found.append(replace(quantity, sign=sign, before=before))
    return [_of_its_kind(quantity, text, unit) for quantity in found]


def _decimal(digits: str) -> float:
    return float(digits.replace(",", "."))


def _sexagesimal(text: str, start: int) -> tuple[Quantity, int] | None:
    match = _SEXAGESIMAL.match(text, start)
    if match is None or not (match["arcmin"] or match["arcsec"]):
        return None
    parts = [(unit, _decimal(digits)) for unit, digits in match.groupdict().items() if digits]
    if any(number >= 60 for _, number in parts[1:]):
        return None
    smallest, written = parts[-1][0], match[0].rstrip()
    number = sum(number * _SCALES[unit] for unit, number in parts) / _SCALES[smallest]
    return Quantity(number, written, smallest), start + len(written)


def _number(text: str, start: int, has_fractions: bool, sign: str) -> tuple[Quantity, int] | None:
    match = _FRACTION.match(text, start) if has_fractions else None
    if match and int(match["above"]) < int(match["below"]):
        if sign and match["joint"] == "-":
            return None  # +1-1/2 is one deviation or two
        number = int(match["whole"] or 0) + int(match["above"]) / int(match["below"])
    elif match := _NUMBER.match(text, start):
        digits = match[0].replace(" ", "")
        if match["grouped"] and "," in digits and "." in digits:
            digits = digits.replace(min(",.", key=digits.index), "")
        number = _decimal(digits)
    else:
        return None
    if own := _OWN_UNIT.match(text, match.end()):
        return Quantity(number, match[0], _UNIT_NAMES[own["unit"]]), own.end()
    return Quantity(number, match[0]), match.end()


def _of_its_kind(quantity: Quantity, text: str, unit: str) -> Quantity:
    if unit == "deg" and quantity.unit in MILLIMETRES_IN:
        raise DimChainError(
            tr(
                "{text} is a length, but this is an angle. Write it like 0.5° or 0°30'.",
                text=repr(text),
            )
        )
    if unit in MILLIMETRES_IN and quantity.unit in _DEGREES_IN:
        raise DimChainError(
            tr(
                "{text} is an angle, but this is a length. Write it like 0.2 or 0.01 in.",
                text=repr(text),
            )
        )
    return quantity
