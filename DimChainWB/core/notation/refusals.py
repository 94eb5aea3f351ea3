"""Why a text that drawings do carry is no tolerance of a size."""

# ruff: noqa: RUF001

import re

from DimChainWB.core.errors import DimChainError
from DimChainWB.i18n import tr

_ONE_LIMIT = re.compile(
    r"max|min|макс|мин|наиб|наим|не более|не менее|[<>≤≥] ?[0-9.,]", re.IGNORECASE
)
_UNTOLERANCED = re.compile(r"^\([^-+±]*\)$|^\[.*\]$|\*$|\b(?:ref|bsc|basic|ted)\b", re.IGNORECASE)
_THREAD = re.compile(r"^[MМ] ?[0-9]|(?:^|[- /])(?:[3-9][e-hGHНе]){1,2}$|\b[1-3][AB]$|UN[CFE]")
_GEOMETRIC = re.compile(r"[ⓂⓁⓅ⌖⌭⏥⟂∥◎]|(?:2768|30893)[-.12 ]*[HKL]$")


def refusal(text: object, plain: str, unit: str) -> DimChainError:
    if _ONE_LIMIT.search(plain):
        message = tr(
            "{text} does not give a least and a greatest size. Write both, like 20.1/19.9.",
            text=repr(text),
        )
    elif _UNTOLERANCED.search(plain):
        message = tr(
            "{text} is a reference or basic size, which has no tolerance of its own. "
            "Give the deviations that follow for it, like ±0.1.",
            text=repr(text),
        )
    elif _THREAD.search(plain):
        message = tr(
            "{text} is for a thread, which ISO 286 does not cover. "
            "Give the deviations of the size, like 0/-0.2.",
            text=repr(text),
        )
    elif _GEOMETRIC.search(plain):
        message = tr(
            "{text} is a tolerance of form or position. Give that of the size, like ±0.1.",
            text=repr(text),
        )
    elif unit == "deg":
        message = tr(
            "{text} is not the tolerance of an angle. Write one like ±0.5°, ±0°30' or +1°/-30'.",
            text=repr(text),
        )
    else:
        message = tr(
            "{text} is not a tolerance. Write one like h7, ±0.1, +0.2/-0.1, 2768-m or 492-d25.",
            text=repr(text),
        )
    return DimChainError(message)
