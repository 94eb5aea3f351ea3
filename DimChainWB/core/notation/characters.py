"""From the characters of drawings, word processors and keyboards to plain ones."""

# ruff: noqa: RUF001

import re
import unicodedata

_LONGEST_TEXT = 100
_SIGNS = str.maketrans(
    {
        **dict.fromkeys("−–—‒‐‑", "-"),
        **dict.fromkeys("⌀ø∅ØφϕΦ", "Ø"),
        **dict.fromkeys("″”“", '"'),
        **dict.fromkeys("′’‘´", "'"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("…~〜÷", "…"),
        **dict.fromkeys("⁄∕", "/"),
        **dict.fromkeys("\u200b\ufeff"),
        "μ": "µ",
    }
)
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_SCRIPT = re.compile(
    rf"[⁺⁻]?[.,]?[{_RAISED}]+(?:[.,·˙⋅][{_RAISED}]+)?|[₊₋]?[.,]?[{_LOWERED}]+(?:[.,·][{_LOWERED}]+)?"
)
_OTHER_FORMS = ("<wide>", "<super>", "<sub>", "<square>", "<small>", "<fraction>")


def plain_text(text: object) -> str:
    """Empty for what cannot be a size. Decimal marks stay as they are."""
    if not isinstance(text, str) or len(text) > _LONGEST_TEXT:
        return ""
    # The spaces keep a raised deviation from becoming more digits of its size.
    apart = _SCRIPT.sub(lambda run: f" {re.sub('[·˙⋅]', '.', run[0])} ", text.translate(_SIGNS))
    plain = " ".join("".join(map(_plain_character, apart)).translate(_SIGNS).split())
    plain = re.sub(r"\+ ?/? ?-|-/\+", "±", plain.replace("''", '"'))
    return re.sub(r"\.{2,3}|(?<![^\W\d])(?i:to|до)(?![^\W\d])", "…", plain)


def _plain_character(character: str) -> str:
    form = unicodedata.decomposition(character)
    if not form.startswith(_OTHER_FORMS):
        return character
    return " " * form.startswith("<fraction>") + unicodedata.normalize("NFKC", character)
