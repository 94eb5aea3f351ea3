"""A sign as SVG."""

from __future__ import annotations

from xml.sax.saxutils import quoteattr

from DimChainWB.exchange.symbols.lettering import Stroke
from DimChainWB.exchange.symbols.signs import Sign
from DimChainWB.exchange.symbols.true_size import at_true_size

_LINE = 0.085  # of the text's height


def svg_of(sign: Sign, text_height: float = 3.5, ink: str = "black", paper: str = "none") -> str:
    """With capitals `text_height` mm high, and the middle of the sign's box in its own middle."""
    box, scale = sign.box, text_height
    width = (box.right - box.left + 2 * _LINE) * scale
    height = (box.top - box.bottom + 2 * _LINE) * scale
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
    elements = (
        path([p.outline for p in sign.plates] * (paper != "none"), f"fill={quoteattr(paper)}")
        + path(sign.strokes, f'fill="none" {pen}')
        + path(sign.solids, f"fill={quoteattr(ink)}")
    )
    return at_true_size(elements, width, height)
