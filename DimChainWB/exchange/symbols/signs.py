"""Whole frames and datum symbols, alone or stacked on one feature.

Lengths are in heights of a capital, with y up. The origin is where a leader joins on the left.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from DimChainWB.core.geometric.drawing.frames import CENTRING, ORIENTATIONS, Frame, Reference
from DimChainWB.core.notation.rounding import printed_limit
from DimChainWB.exchange.symbols.glyphs import MODIFIER_RADIUS, circled, moved, symbol_of
from DimChainWB.exchange.symbols.lettering import Stroke, Wording, letter

ROW = 2.0  # the height of a frame
TRIANGLE = 1.0  # the base and the height of a datum's
_PADDING, _GAP, _STEM = 0.5, 0.25, 1.8


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, boxes: Iterable[Box]) -> Box:
        left, bottom, right, top = zip(*boxes, strict=True)
        return cls(min(left), min(bottom), max(right), max(top))

    @property
    def outline(self) -> Stroke:
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]

    def moved(self, right: float, up: float) -> Box:
        return Box(self.left + right, self.bottom + up, self.right + right, self.top + up)


@dataclass(frozen=True)
class FrameText:
    """What a frame says. `value` and `projected` are as printed."""

    kind: str
    value: str
    datums: tuple[str, ...] = ()
    is_round: bool = False
    modifier: str | None = None
    projected: str = ""

    @classmethod
    def of(cls, frame: Frame, unit: str = "mm", sign: str = ".") -> FrameText:
        """Rounding never widens the zone, and never shortens its projection."""
        return cls(
            frame.kind,
            printed_limit(frame.value, unit, sign),
            tuple(frame.datums),
            frame.features[0].is_round and is_of_middle(frame),
            frame.modifier,
            printed_limit(frame.projected, unit, sign, upwards=True) if frame.projected else "",
        )


Entry = Wording | FrameText | str  # a size, a frame, or a datum's letter


@dataclass(frozen=True)
class Sign:
    """`solids` are filled. `plates` are the room that it takes, and hide what lies behind."""

    strokes: list[Stroke]
    solids: list[Stroke]
    plates: list[Box]

    @property
    def box(self) -> Box:
        return Box.around(self.plates)

    def __add__(self, other: Sign) -> Sign:
        return Sign(
            self.strokes + other.strokes, self.solids + other.solids, self.plates + other.plates
        )

    def moved(self, right: float, up: float) -> Sign:
        plates = [plate.moved(right, up) for plate in self.plates]
        return Sign(moved(self.strokes, right, up), moved(self.solids, right, up), plates)


class Extent(NamedTuple):
    """The box that a leader joins, and the one around the whole."""

    port: Box
    whole: Box


@dataclass(frozen=True)
class Stack:
    """`pieces` has a sign for each entry."""

    pieces: list[Sign]
    extent: Extent
    ends_in_triangle: bool

    @property
    def sign(self) -> Sign:
        return sum(self.pieces[1:], self.pieces[0])


def is_of_middle(frame: Frame) -> bool:
    """Whether it bounds an axis or a middle plane, and not the surface."""
    feature = frame.features[0]
    if not feature.has_size:
        return False
    of_middle = ("position", "symmetry", *CENTRING, *ORIENTATIONS)
    return frame.kind in of_middle or bool(frame.modifier) or not feature.is_round


@lru_cache(maxsize=1000)
def stacked(entries: tuple[Entry, ...], count: int = 1) -> Stack:
    """The sizes and the `count` of a pattern, under them the frames, and under those the datums."""
    sizes = [(n, e) for n, e in enumerate(entries) if isinstance(e, Wording)]
    frames = [(n, frame_sign(e)) for n, e in enumerate(entries) if isinstance(e, FrameText)]
    letters = [(n, _boxed([_text(e)])) for n, e in enumerate(entries) if isinstance(e, str)]
    times = f"{count}×" * (count > 1)
    headings = [(n, _heading(w, times)) for n, w in sizes]
    rows = frames or (headings[:1] if sizes else letters[:1])
    pieces = {n: sign.moved(0, -ROW * row) for row, (n, sign) in enumerate(rows)}
    port, below = rows[0][1].box, pieces[rows[-1][0]].box
    above = port.top
    for n, sign in headings or [(rows[0][0], _heading(Wording(""), times))] * bool(times):
        if not (sizes and n in pieces):
            raised = sign.moved(0, above - sign.box.bottom)
            pieces[n], above = pieces[n] + raised if n in pieces else raised, raised.box.top
    left = 0.0
    for n, sign in letters:
        if n not in pieces:
            pieces[n] = _hung(sign).moved(left, below.bottom)
            left += sign.box.right + _GAP
    extent = Extent(port, Box.around(piece.box for piece in pieces.values()))
    return Stack([pieces[n] for n in range(len(entries))], extent, not (frames or sizes))


def frame_sign(text: FrameText) -> Sign:
    zone = [_text("Ø" * text.is_round + text.value), *_modifiers(text.modifier)]
    if text.projected:
        zone += [*_modifiers("P"), _text(text.projected)]
    references = map(Reference.read, text.datums)
    return _boxed(
        [(moved(symbol_of(text.kind), 0.65, 0), 1.3)],
        zone,
        *([_text("-".join(r.letters)), *_modifiers(r.modifier)] for r in references),
    )


def datum_sign(name: str) -> Sign:
    """The boxed letter, hanging from its triangle."""
    return _hung(_boxed([_text(name)]))


_Word = tuple[list[Stroke], float]  # from x = 0 and about y = 0; and its width


def _text(text: str) -> _Word:
    lettering = letter(Wording(text))
    return moved(lettering.strokes, 0, -0.5), lettering.width


def _modifiers(name: str | None) -> list[_Word]:
    return [(moved(circled(name), MODIFIER_RADIUS, 0), 2 * MODIFIER_RADIUS)] if name else []


def _boxed(*compartments: Sequence[_Word]) -> Sign:
    strokes: list[Stroke] = []
    left = 0.0
    for words in compartments:
        filled = sum(width + _GAP for _, width in words) - _GAP
        room = max(ROW, filled + 2 * _PADDING)
        x = left + (room - filled) / 2
        for own, width in words:
            strokes += moved(own, x, 0)
            x += width + _GAP
        strokes += [[(left, -ROW / 2), (left, ROW / 2)]] if left else []
        left += room
    box = Box(0, -ROW / 2, left, ROW / 2)
    return Sign([box.outline, *strokes], [], [box])


def _heading(wording: Wording, times: str) -> Sign:
    text = letter(Wording(f"{times} {wording.size}".strip(), wording.deviations, wording.unit))
    half = text.height / 2 + 0.4
    box = Box(0, -half, text.width + 2 * _GAP, half)
    return Sign(moved(text.strokes, _GAP, -text.height / 2), [], [box])


def _hung(boxed: Sign) -> Sign:
    """From y = 0 downwards."""
    x, half = boxed.box.right / 2, TRIANGLE / 2
    triangle = [(x - half, 0.0), (x + half, 0.0), (x, -TRIANGLE)]
    stem = Sign([[(x, 0), (x, -_STEM)]], [triangle], [Box(x - half, -_STEM, x + half, 0)])
    return stem + boxed.moved(0, -_STEM - ROW / 2)
