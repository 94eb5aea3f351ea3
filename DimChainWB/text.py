"""Text that can be saved. It imports nothing of DimChain's, so every layer can use it.

A FreeCAD document is XML, and FreeCAD writes most control characters into it as they are. The file
then opens only as far as the first of them. Half of a surrogate pair, which stands for a stray byte
in a file's name, ends FreeCAD at once. Tabs and line breaks are saved properly.
"""

from __future__ import annotations

import re
from typing import Any

# XML can hold U+007F, but FreeCAD 1.1 saves it as an underscore in some properties and not in all.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    r"""The text with a space for each character that cannot be saved, or nothing at its ends.

    >>> printable("Housing\vdepth\0")
    'Housing depth'
    """
    cleaned, count = _UNPRINTABLE.subn(" ", text)
    return cleaned.strip(" ") if count else text


def with_printable_texts(value: Any) -> Any:
    """Any value, with `printable` applied to it or to the texts in its plain lists and tuples."""
    if isinstance(value, str):
        return printable(value)
    if type(value) in (list, tuple):
        return type(value)(map(with_printable_texts, value))
    return value
