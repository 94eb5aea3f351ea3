"""The colours that the 3D view is drawn on."""

from __future__ import annotations

from typing import Tuple  # noqa: UP035

import FreeCAD

Colour = Tuple[float, float, float]  # noqa: UP006  (start-up loads this, even on Python 3.8)
WHITE: Colour = (1.0, 1.0, 1.0)
BLACK: Colour = (0.0, 0.0, 0.0)
_DARK_INK: Colour = (0.02, 0.1, 0.38)
_LIGHT_INK: Colour = (0.96, 0.97, 1.0)


def background() -> Colour:
    """The colour in the middle of the view. The defaults are FreeCAD's."""
    view = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")

    def colour(name: str, default: int) -> Colour:
        red, green, blue, _ = view.GetUnsigned(name, default).to_bytes(4, "big")
        return red / 255, green / 255, blue / 255

    if not (view.GetBool("Gradient", True) or view.GetBool("RadialGradient", False)):
        return colour("BackgroundColor", 0xEAE5DCFF)
    if view.GetBool("UseBackgroundColorMid", False):
        return colour("BackgroundColor4", 0x6F6F93FF)
    return mixed(
        colour("BackgroundColor2", 0x333365FF), colour("BackgroundColor3", 0xABABC1FF), 0.5
    )


def ink_and_paper() -> tuple[Colour, Colour]:
    """For text and what lies behind it. The paper is the view's own, unless that is too grey."""
    paper = background()
    if is_light(paper):
        return _DARK_INK, paper if _brightness(paper) > 0.8 else WHITE
    return _LIGHT_INK, paper if _brightness(paper) < 0.3 else mixed(paper, BLACK, 0.5)


def is_light(colour: Colour) -> bool:
    return _brightness(colour) > 0.62


def _brightness(colour: Colour) -> float:
    red, green, blue = colour
    return 0.3 * red + 0.59 * green + 0.11 * blue


def mixed(colour: Colour, other: Colour, share: float) -> Colour:
    """`colour` with `share` of the other in it."""
    red, green, blue = (a + (b - a) * share for a, b in zip(colour, other, strict=True))
    return red, green, blue
