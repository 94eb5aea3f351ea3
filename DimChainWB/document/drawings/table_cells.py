"""A link's cells in a table of fits, and whether a table still has the right ones."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Sequence
from functools import lru_cache
from xml.sax.saxutils import unescape

from DimChainWB.core import Link
from DimChainWB.core.notation import format_deviations, format_length
from DimChainWB.core.notation.rounding import UNITS, printed_size
from DimChainWB.document import Document, DocumentObject
from DimChainWB.document.storage.registry import FITS_TABLE, objects_of
from DimChainWB.text import printable

_COLUMNS = 5  # the name, the part, and those of `cells_of`


def cells_of(link: Link, unit: str, sign: str = ".", *, basic: bool = False) -> list[str]:
    """The size, the class and the deviations, with the digits that a dimension would have."""
    if basic:
        exact = cells_of(
            Link(link.name, link.nominal, upper=0, lower=0, unit=link.unit), unit, sign
        )
        return [f"[{exact[0]}]", "", ""]  # brackets stand for the box
    if link.unit == "deg":
        size, zone = format_length(link.nominal, "deg"), format_deviations(*link.zone, "deg")
        return [f"{size.replace('.', sign)}°", "", zone.replace(".", sign)]
    size, zone = printed_size(link.nominal, link.zone, unit, sign)
    return [size, link.fit or "", zone]


def outdated_table(
    docs: Iterable[Document], link: Link, *, basic: bool = False
) -> DocumentObject | None:
    """One that lists the link with other values. A table names its unit, so any will do."""
    if "TechDraw" not in sys.modules:  # then there is none, and looking would load it
        return None
    for table in (table for doc in docs for table in objects_of(doc, FITS_TABLE)):
        cells = _rows_in(table.Symbol).get(printable(link.name))
        right = (_meaning(cells_of(link, unit, basic=basic)) for unit in UNITS)
        if cells and _meaning(cells) not in right:
            return table
    return None


@lru_cache(16)
def _rows_in(svg: str) -> dict[str, list[str]]:
    texts = [unescape(text) for text in re.findall(r"<text[^>]*>([^<]*)</text>", svg)]
    return {texts[n]: texts[n + 2 : n + _COLUMNS] for n in range(_COLUMNS, len(texts), _COLUMNS)}


def _meaning(cells: Sequence[str]) -> list[str]:
    """Without what leaves the values as they are: Ø, the decimal sign and trailing zeros."""
    plain = (cell.lstrip("Ø").replace(",", ".") for cell in cells)
    return [re.sub(r"\d+\.\d+", lambda n: n[0].rstrip("0").rstrip("."), cell) for cell in plain]
