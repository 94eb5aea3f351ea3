"""Names in the 3D view, dark on a patch of their colour, so that they read on every background."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from DimChainWB.gui.toolkit.qt import Qt, QtGui, QtWidgets
from DimChainWB.gui.view3d.scene import parsed

_PIXELS, _INK = 11, "#101010"


def name_tag(words: str, colour: str) -> Any:
    """A node that stands on the current origin, and keeps its size on the screen."""
    return parsed(_image(words, colour, QtWidgets.QApplication.instance().devicePixelRatio()))


@lru_cache(maxsize=500)
def _image(words: str, colour: str, scale: float) -> str:
    font = QtGui.QFont()
    font.setPixelSize(round(_PIXELS * scale))
    font.setBold(True)
    font.setStyleStrategy(QtGui.QFont.NoSubpixelAntialias)
    size = QtGui.QFontMetrics(font).size(Qt.TextSingleLine, words)
    width, height = size.width() + round(2 * scale), round((_PIXELS + 2) * scale)
    image = QtGui.QImage(width, height, QtGui.QImage.Format_RGB32)
    image.fill(QtGui.QColor(colour))
    painter = QtGui.QPainter(image)
    painter.setFont(font)
    painter.setPen(QtGui.QColor(_INK))
    painter.drawText(image.rect(), Qt.AlignCenter, words)
    painter.end()
    rows = reversed(range(height))
    pixels = " ".join(hex(image.pixel(x, y) & 0xFFFFFF) for y in rows for x in range(width))
    return f"Image {{ horAlignment CENTER image {width} {height} 3 {pixels} }}"
