"""Single-stroke lettering, as on a drawing.

Coin's own text depends on the fonts of whoever opens the file, and often lacks Ø and the minus.
"""

# ruff: noqa: RUF001

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

Point = tuple[float, float]
Stroke = list[Point]

# A stroke is a run of hexadecimal x and y. The baseline is at y = 2, and capitals reach y = b.
_BASELINE, _CAPITAL, _SPACING = 2, 9, 2.4
_GLYPHS = {
    "0": "221305081a2b3b4a5855433222", "1": "083b32", "2": "091a2b3b4a59580252",
    "3": "0a1b4b5a584727 475653421203", "4": "3b0454 4742", "5": "5b1b07475653421203",
    "6": "4b3b1906031242535647170605", "7": "0b5b22", "8": "17080a1b4b5a58471706031242535647",
    "9": "122244575a4b1b0a07164657", "A": "023b62 1555", "B": "020b4b5a584707 4756534202",
    "C": "5b2b1a0805132252", "D": "020b3b4a5855433202", "E": "5b0b0252 0747", "F": "5b0b02 0747",
    "G": "5b2b1a08051322525636", "H": "020b 525b 0757", "J": "4b4443221203", "K": "020b 5b05 2752",
    "M": "020b356b62", "N": "020b525b", "P": "020b4b5a574606", "R": "020b4b5a574606 3652",
    "S": "5a4b1b0a0817465553421203", "T": "0b6b 3b32", "U": "0b041322324354 545b", "V": "0b326b",
    "X": "025b 0b52", "Y": "0b376b 3732", "Z": "0b5b0252", "a": "183847421203041545",
    "b": "0b023243473808", "c": "481807031242", "d": "4b421203071848", "e": "421203071838474505",
    "f": "121a2b3b 0838", "g": "103041481807031242", "h": "020b 08384742", "i": "0208 0a0b",
    "j": "00102128 2a2b", "k": "020b 4804 2642", "m": "0208586762 3832", "n": "0208384742",
    "p": "00083847433202", "r": "02083837", "s": "4738180706154443321203", "t": "1b132232 0838",
    "u": "0803124248", "v": "082248", "x": "0248 0842", "y": "0822 48211000", "z": "08480242",
    "+": "0666 3339", "−": "0656", "±": "0767 343a 0262", ".": "0212130302", "(": "2c1a07051220",
    ")": "0c1a27251200", "?": "091a2b3b4a59583635 3233", "Ø": "321305081a3b4b6a7875634232 017c",
    "I": "0b2b 1b12 0222", "L": "0b0252", "O": "221305081a2b4b5a6865534222", "W": "0b1238526b",
    "Q": "221305081a2b4b5a6865534222 4461", "×": "0448 0844", ",": "12130301", "-": "0636",
    "Б": "5b0b024253564707", "Г": "5b0b02", "Д": "01026261 122b5b52", "Ж": "0b4782 8b4702 4b42",
    "З": "0a1b4b5a584727 475653421203 0304", "И": "0b025b52", "Л": "02132b5b52", "П": "020b5b52",
    "У": "0b35 6b2212", "Ф": "3b32 1a5a686554140508 081a", "Ц": "0b026260 5b52",
    "Ч": "0b071656 5b52", "Ш": "0b02626b 3b32", "Щ": "0b027270 3b32 6b62",
    "Э": "0b3b4a5855433202 2757", "Ю": "020b 0727 32232a3b5b6a635232", "Я": "525b1b0a071656 2602",
}  # fmt: skip
_GLYPHS |= {a: _GLYPHS[b] for a, b in zip("АВЕКМНОРСТХ", "ABEKMHOPCTX", strict=True)}
_IN_BOX = 0.35
_SMALL = 0.78  # of stacked deviations


@dataclass(frozen=True)
class Wording:
    """`size` is such as "Ø42 h7". One deviation stands in line with it, and two are stacked."""

    size: str
    deviations: tuple[str, ...] = ()
    unit: str = ""
    is_boxed: bool = False  # theoretically exact


@dataclass(frozen=True)
class Lettering:
    """In heights of a capital, from the lower left corner."""

    strokes: list[Stroke]
    width: float
    height: float


def letter(wording: Wording) -> Lettering:
    if len(wording.deviations) < 2:
        words = " ".join(filter(None, (wording.size, *wording.deviations, wording.unit)))
        if not wording.is_boxed:
            return Lettering(*_line(words, 0, 0, 1), 1)
        strokes, end = _line(words, _IN_BOX, _IN_BOX, 1)
        right, top = end + _IN_BOX, 1 + 2 * _IN_BOX
        box: Stroke = [(0, 0), (right, 0), (right, top), (0, top), (0, 0)]
        return Lettering([*strokes, box], right, top)
    height = 2 * _SMALL + 0.3
    strokes, end = _line(wording.size, 0, (height - 1) / 2, 1)
    start = end + 0.4
    for deviation, y in zip(wording.deviations, (height - _SMALL, 0), strict=True):
        indent = _glyph("−")[1] * _SMALL if deviation == "0" else 0  # digits under digits
        more, right = _line(deviation, start + indent, y, _SMALL)
        strokes, end = strokes + more, max(end, right)
    if wording.unit:
        more, end = _line(wording.unit, end + 0.4, (height - 1) / 2, 1)
        strokes += more
    return Lettering(strokes, end, height)


def _line(text: str, x: float, y: float, scale: float) -> tuple[list[Stroke], float]:
    """The strokes, and where they end."""
    strokes = []
    for character in text:
        own, advance = _glyph(character)
        strokes += [[(x + u * scale, y + v * scale) for u, v in stroke] for stroke in own]
        x += advance * scale
    return strokes, x - scale * _SPACING / _CAPITAL


@cache
def _glyph(character: str) -> tuple[list[Stroke], float]:
    if character == " ":
        return [], 0.35
    strokes = [
        [
            (int(x, 16) / _CAPITAL, (int(y, 16) - _BASELINE) / _CAPITAL)
            for x, y in zip(run[::2], run[1::2], strict=True)
        ]
        for run in _GLYPHS.get(character, _GLYPHS["?"]).split()
    ]
    return strokes, max(x for stroke in strokes for x, _ in stroke) + _SPACING / _CAPITAL
