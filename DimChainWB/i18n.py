"""Translation for every layer. It imports nothing, so the core stays free of FreeCAD."""

from __future__ import annotations

from collections.abc import Callable

CONTEXT = "DimChain"

_translate: Callable[[str, str], str] | None = None


def use_translator(translate: Callable[[str, str], str] | None) -> None:
    """Send all text through `translate(context, text)`; Init.py passes FreeCAD's."""
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its {placeholders}."""
    translated = _translate(CONTEXT, text) if _translate else text
    return translated.format(**values) if values else translated


def tr_later(text: str) -> str:
    """Mark `text` for translators where it is declared; it is translated where it is shown."""
    return text
