"""A tolerance given as a class, with or without its size before it."""

import re

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.notation.pairs import Context
from DimChainWB.core.notation.quantities import quantities_in
from DimChainWB.core.notation.stated import ToleranceText
from DimChainWB.core.notation.zones import size_of
from DimChainWB.core.standards.designations import CLASS_PATTERN, ready_spelling, standard_spelling
from DimChainWB.i18n import tr

_CLASS = re.compile(
    rf"(?P<size>|.*?[0-9.\"° ])(?P<fit>{CLASS_PATTERN})(?: ?[-/ ] ?(?P<mate>{CLASS_PATTERN}))?"
)
_HALF_GRADE = re.compile(r"± ?IT ?([0-9]{1,2})/2$")


def read_class(text: str, context: Context, kind: str) -> ToleranceText | None:
    """None if the text is no class."""
    text = _HALF_GRADE.sub(r"js\1", text)
    mate = None
    for start in (0, *(space.end() for space in re.finditer(" ", text))):
        if fit := ready_spelling(text[start:].replace(",", ".")):
            size_text = text[:start]
            break
    else:
        if not (match := _CLASS.fullmatch(text)):
            return None
        size_text, fit, mate = match["size"], match["fit"], match["mate"]
    sizes = quantities_in(size_text.strip(), context.unit)
    if size_text and (len(sizes) != 1 or sizes[0].sign or sizes[0].unit == "%"):
        return None
    if context.unit == "deg":
        raise DimChainError(tr("An angle has no ISO class. Give its deviations."))
    fit = standard_spelling(fit)
    if mate is not None:
        fit = _own_half(fit, standard_spelling(mate), kind, context)
    return ToleranceText(size_of(sizes[0], context) if sizes else None, fit)


def _own_half(hole: str, shaft: str, kind: str, context: Context) -> str:
    if hole[0].isupper() and shaft[0].islower() and kind in ("internal", "external"):
        return hole if kind == "internal" else shaft
    raise DimChainError(
        tr(
            "{text} holds two classes. Write the one of this size: {one} or {other}.",
            text=repr(context.text),
            one=hole,
            other=shaft,
        )
    )
