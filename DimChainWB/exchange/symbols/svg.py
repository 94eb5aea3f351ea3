"""A sign as SVG."""

from __future__ import annotations

import math
from xml.sax.saxutils import quoteattr

from DimChainWB.exchange.symbols.lettering import Stroke
from DimChainWB.exchange.symbols.signs import Sign

PIXELS_IN_MM = 96 / 25.4
_LINE = 0.085  # of the text's height


def svg_of(sign: Sign, text_height: float = 3.5, ink: str = "black", paper: str = "none") -> str:
    """With capitals `text_height` mm high, and the middle of the sign's box in its own middle.

    Its size is in whole pixels, because TechDraw draws a size that is given in mm 6 % too small.
    """
    box, scale = sign.box, text_height * PIXELS_IN_MM
    width = math.ceil((box.right - box.left + 2 * _LINE) * scale)
    height = math.ceil((box.top - box.bottom + 2 * _LINE) * scale)
    left = width / 2 - scale * (box.left + box.right) / 2
    top = height / 2 + scale * (box.bottom + box.top) / 2

    def path(strokes: list[Stroke], style: str) -> str:
        runs = (
            "L".join(f"{left + x * scale:.2f} {top - y * scale:.2f}" for x, y in stroke)
            for stroke in strokes
        )
        return f'<path d="M{"M".join(runs)}" {style}/>' if strokes else ""

    pen = (
        f'stroke={quoteattr(ink)} stroke-width="{_LINE * scale:.2f}" '
        'stroke-linecap="round" stroke-linejoin="round"'
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}">'
        + path([p.outline for p in sign.plates] * (paper != "none"), f"fill={quoteattr(paper)}")
        + path(sign.strokes, f'fill="none" {pen}')
        + path(sign.solids, f"fill={quoteattr(ink)}")
        + "</svg>"
    )
