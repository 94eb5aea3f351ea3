"""What DimChain last wrote to a dimension, kept on the dimension. Light enough for start-up.

Deviations are text, so they stay as they are when the units change. The record tells.
"""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass

from DimChainWB.document import DocumentObject
from DimChainWB.document.storage.transactions import write
from DimChainWB.i18n import tr

_RECORD = "DimChainWritten"
_HIDDEN_OUTPUT = 4 | 8


@dataclass(frozen=True)
class Record:
    """`texts` are the deviations as printed in `unit`; `upper` and `lower` are exact, in mm.

    A `fit` of two classes has no deviations.
    A dimension that was made theoretically exact has no texts.
    """

    unit: str
    texts: list[str]
    fit: str
    upper: float
    lower: float


def keep(dimension: DocumentObject, record: Record) -> None:
    if _RECORD not in dimension.PropertiesList:
        tip = tr("The tolerance that DimChain last wrote here, and its unit")
        dimension.addProperty("App::PropertyString", _RECORD, "DimChain", tip, _HIDDEN_OUTPUT)
    write(dimension, **{_RECORD: json.dumps(asdict(record))})


def written_pair(dimension: DocumentObject) -> str:
    """The two classes that DimChain wrote, while they are still printed."""
    record = record_of(dimension)
    return record.fit if record and "/" in record.fit and record.fit in dimension.FormatSpec else ""


def is_boxed_by_us(dimension: DocumentObject) -> bool:
    """Whether DimChain made it theoretically exact, and so may give it a tolerance again."""
    record = record_of(dimension)
    return bool(dimension.TheoreticalExact and record and not record.texts)


def record_of(dimension: DocumentObject) -> Record | None:
    try:
        return Record(**json.loads(getattr(dimension, _RECORD)))
    except (AttributeError, TypeError, ValueError):
        return None


def stacked_texts(dimension: DocumentObject) -> list[str]:
    """The deviations that are printed after the text, if they are text themselves."""
    if not dimension.ArbitraryTolerances:
        return []
    over, under = dimension.FormatSpecOverTolerance, dimension.FormatSpecUnderTolerance
    return [over] if dimension.EqualTolerance else [over, under]


def written_unit(dimension: DocumentObject) -> str | None:
    """The unit of DimChain's deviations, while any of them is still printed."""
    record = record_of(dimension)
    if record is None:
        return None
    stacked = stacked_texts(dimension)
    kept = (t in stacked or f"({t})" in dimension.FormatSpec for t in record.texts if t != "0")
    return record.unit if any(kept) else None
