"""A tolerance in numbers, with or without its size before it."""

import re
from dataclasses import replace

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.notation.pairs import Context, read_limits, read_pair
from DimChainWB.core.notation.quantities import Quantity, quantities_in
from DimChainWB.core.notation.stated import ToleranceText, between
from DimChainWB.core.standards.steps import SIZE_NOISE
from DimChainWB.i18n import tr

# A size is not written in these, so in "20 ±5 µm" it keeps its own unit.
_FINE_UNITS = ("µm", "arcmin", "arcsec", "mrad", "%")
_MAY_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_MAX, _MIN = r"(?:max|макс)\.?", r"(?:min|мин)\.?"
_LIMIT = r"[0-9.,][^/;]*?"
_NAMED_LIMITS = [
    re.compile(" ?[/;]? ?".join(order), re.IGNORECASE)
    for ends in (
        (rf"(?P<greatest>{_LIMIT}) ?{_MAX},?", rf"(?P<least>{_LIMIT}) ?{_MIN},?"),
        (rf"{_MAX} ?(?P<greatest>{_LIMIT}),?", rf"{_MIN} ?(?P<least>{_LIMIT}),?"),
    )
    for order in (ends, ends[::-1])
]


def read_zone(text: str, context: Context) -> ToleranceText | None:
    """None if the text is no such tolerance."""
    if named := next(filter(None, (form.fullmatch(text) for form in _NAMED_LIMITS)), None):
        return _named_limits(named["least"], named["greatest"], context)
    found = quantities_in(text, context.unit)
    if not 1 <= len(found) <= 3 or any(quantity.sign == "±" for quantity in found[:-1]):
        return None
    has_size = len(found) == 3 or (len(found) == 2 and found[1].sign == "±")
    if has_size and (found[0].sign == "+" or found[1].before in ("/", "…")):
        return None
    if has_size and found[0].sign and (context.unit != "deg" or len(found) == 3):
        return None
    if len(found) == 3 and found[2].sign == "±":
        return None
    # In "20 -0.1" and "20 -5 µm" the first number may be a size too.
    leads = has_size or (len(found) == 2 and not found[0].sign and _is_appended(found[1]))
    found = _with_units(found, leads, context)
    if not found:
        return None
    size = None
    if has_size:
        size = size_of(found.pop(0), context)
        context = replace(context, nominal=size, starts_with_size=False)
    found = [_without_percent(quantity, context) for quantity in found]

    if len(found) == 2:
        zone = read_pair(found[0], found[1], context)
        if zone.nominal is not None:
            size_of(found[0], context)  # refuses 1,250/1,248
        return zone if size is None else _at_size(zone, size)
    if not found[0].sign:
        return None
    deviation = found[0].value(context.unit)
    return between(deviation, -deviation if found[0].sign == "±" else 0.0, size)


def size_of(quantity: Quantity, context: Context) -> float:
    """A stated size, unless its mark may as well group thousands."""
    size, nominal = quantity.value(context.unit), context.nominal
    if not _MAY_BE_THOUSANDS.fullmatch(quantity.digits) or _agree(size, nominal):
        return size
    marks = set(re.findall("[.,](?=[0-9])", _MAY_BE_THOUSANDS.sub("", context.text)))
    if (marks or {"."}) != {quantity.digits[-4]} or _agree(1000 * size, nominal):
        raise DimChainError(
            tr(
                "In {text} the mark could stand for decimals or for thousands. "
                "Write the number without grouping, and all decimals one way.",
                text=repr(quantity.digits),
            )
        )
    return size


def _agree(size: float, nominal: float | None) -> bool:
    return nominal is not None and abs(size - nominal) <= SIZE_NOISE


def _at_size(zone: ToleranceText, size: float) -> ToleranceText | None:
    return replace(zone, nominal=size) if zone.nominal is None else None


def _is_appended(quantity: Quantity) -> bool:
    return bool(quantity.sign) and quantity.before not in ("/", "…")


def _with_units(found: list[Quantity], leads: bool, context: Context) -> list[Quantity]:
    """A unit that is written once counts for the other numbers. Empty if that is in doubt."""
    size, rest = (found[:1], found[1:]) if leads else ([], found)
    shared = next((quantity.unit for quantity in reversed(rest) if quantity.unit), None)
    if size and size[0].unit == "%":
        return []
    if size and size[0].unit is None and shared not in _FINE_UNITS:
        size = [replace(size[0], unit=shared)]
        if shared == "rad" and size[0].value("rad") > 360:
            return []
    elif size and shared is None and context.unit != "µm":
        shared = size[0].unit
    # +1/-30' may start with a degree or a minute.
    if shared in ("arcmin", "arcsec") and any(q.unit is None and q.number for q in rest):
        return []
    return size + [replace(quantity, unit=quantity.unit or shared) for quantity in rest]


def _without_percent(quantity: Quantity, context: Context) -> Quantity:
    if quantity.unit != "%":
        return quantity
    if not context.nominal or (quantity.number and not quantity.sign):
        raise DimChainError(
            tr(
                "A percentage needs a sign and a size other than 0. Write {text} like 20 ±1%.",
                text=repr(context.text),
            )
        )
    return replace(quantity, number=quantity.number * abs(context.nominal) / 100, unit="mm")


def _named_limits(least: str, greatest: str, context: Context) -> ToleranceText | None:
    found = quantities_in(f"{least}…{greatest}", context.unit)
    if len(found) != 2 or any(quantity.sign or quantity.unit == "%" for quantity in found):
        return None
    limits = [quantity.value(context.unit) for quantity in _with_units(found, False, context)]
    if not limits or limits[0] > limits[1]:
        return None
    return read_limits(limits[0], limits[1], replace(context, starts_with_size=True))
