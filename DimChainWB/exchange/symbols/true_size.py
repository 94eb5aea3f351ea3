"""SVG that every version of TechDraw draws at its true size.

TechDraw has two rules for a symbol's size. Up to 1.0, and later with "legacy scaling", it takes
the width and height as whole pixels of 1/96 inch, and draws a size in mm 6 % too small. From 1.1
it takes the units of the view box, which it rounds, as millimetres if the first height that has a
unit is in mm, and otherwise as tenths. So the size is given in pixels without a unit, the view box
is whole millimetres wide, and an element that is never drawn has a height in mm.
"""

from __future__ import annotations

import math
import re

_PIXELS_IN_MM = 96 / 25.4
_IN_MM = '<defs><rect width="1mm" height="1mm"/></defs>'
_SIZE = re.compile(r'<svg[^>]*?\swidth="([\d.]+)(mm)?"[^>]*?\sheight="([\d.]+)[^>]*>')


def at_true_size(elements: str, width: float, height: float) -> str:
    """Return SVG with `elements` in its middle. They fill `width` by `height` mm from (0, 0)."""
    whole_width = math.ceil(width)
    columns = round(whole_width * _PIXELS_IN_MM)
    rows = math.ceil(height * columns / whole_width)
    whole_height = rows * whole_width / columns
    left, top = (width - whole_width) / 2, (height - whole_height) / 2
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{columns}" height="{rows}" '
        f'viewBox="{left:.3f} {top:.3f} {whole_width} {whole_height:.3f}">{_IN_MM}{elements}</svg>'
    )


def size_on_paper(svg: str) -> tuple[float, float] | None:
    """Return the width and the height in mm that any SVG states, or None if it states none."""
    found = _SIZE.search(svg)
    if found is None:
        return None
    unit = 1 if found[2] else 1 / _PIXELS_IN_MM
    return float(found[1]) * unit, float(found[3]) * unit


def upgraded(svg: str) -> str:
    """Return a symbol at its true size. Earlier releases drew in the unit of its width."""
    found, size = _SIZE.match(svg), size_on_paper(svg)
    if _IN_MM in svg or found is None or size is None:
        return svg
    elements = svg[found.end() : svg.rfind("</svg>")]
    if not found[2]:
        elements = f'<g transform="scale({1 / _PIXELS_IN_MM:.6f})">{elements}</g>'
    return at_true_size(elements, *size)
