"""The colours that the 3D view is drawn on."""

from __future__ import annotations

import FreeCAD

Colour = tuple[float, float, float]
WHITE: Colour = (1.0, 1.0, 1.0)
BLACK: Colour = (0.0, 0.0, 0.0)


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


def is_light(colour: Colour) -> bool:
    red, green, blue = colour
    return 0.3 * red + 0.59 * green + 0.11 * blue > 0.62


def mixed(colour: Colour, other: Colour, share: float) -> Colour:
    """`colour` with `share` of the other in it."""
    red, green, blue = (a + (b - a) * share for a, b in zip(colour, other, strict=True))
    return red, green, blue
