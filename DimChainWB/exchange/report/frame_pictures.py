"""Frames and datum symbols as pictures, for the cells of a table."""

from __future__ import annotations

import io
from functools import lru_cache

from DimChainWB.core.geometric import Frame
from DimChainWB.exchange.report.markup import Markup, image
from DimChainWB.exchange.symbols.signs import FrameText, datum_sign, frame_sign

_TEXT, _WIDEST = 9, 200  # pixels
_MARGIN, _SHARPNESS = 0.15, 4


def frame_picture(frame: Frame, unit: str) -> Markup:
    return _picture(FrameText.of(frame, unit), str(frame))


def datum_picture(letter: str) -> Markup:
    return _picture(letter, letter)


@lru_cache(maxsize=256)
def _picture(text: FrameText | str, description: str) -> Markup:
    from matplotlib.figure import Figure

    sign = datum_sign(text) if isinstance(text, str) else frame_sign(text)
    left, bottom, right, top = sign.box
    width, height = right - left + 2 * _MARGIN, top - bottom + 2 * _MARGIN
    scale = min(_TEXT, _WIDEST / width)
    figure = Figure(figsize=(width * scale / 96, height * scale / 96))
    axes = figure.add_axes((0, 0, 1, 1))
    for stroke in sign.strokes:
        axes.plot(*zip(*stroke, strict=True), color="black", linewidth=0.08 * scale)
    for solid in sign.solids:
        axes.fill(*zip(*solid, strict=True), color="black", linewidth=0)
    axes.set(xlim=(left - _MARGIN, right + _MARGIN), ylim=(bottom - _MARGIN, top + _MARGIN))
    axes.set_axis_off()
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=96 * _SHARPNESS, metadata={"Software": None})
    return Markup(image(png.getvalue(), round(width * scale), round(height * scale), description))
