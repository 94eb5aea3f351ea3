"""What keeps DimChain's windows readable under FreeCAD's themes."""

from __future__ import annotations

from functools import cache
from typing import Any

from DimChainWB.gui.toolkit.qt import QtGui, QtWidgets

_LEAST_CONTRAST = 4.5  # what WCAG 2 asks of text
_LIGHT_GROUND, _DARK_GROUND = "#e6e6e6", "#3b3b3b"  # the least favourable of either kind of theme

# The themes give every button one least width, which wastes the dock on short captions and lets a
# layout cut long ones; -1 withdraws it. They leave room for a combo box's arrow twice. Their
# padding of headings takes width from the names in a table, and cuts the tails off a row's letters.
# FreeCAD Dark draws an empty check box black on black.
_AMENDMENTS = """
QPushButton {min-width: -1px}
QDialogButtonBox QPushButton {min-width: 80px}
FittedBox {padding-right: 0}
QHeaderView::section:horizontal {padding-left: 1px; padding-right: 1px}
QHeaderView::section:vertical {padding-top: 0; padding-bottom: 0}
QCheckBox::indicator:unchecked:enabled:!focus, QTableView::indicator:unchecked {
    border: 1px solid #8a8a8a
}
"""


def amend_theme(window: Any) -> None:
    """Correct the theme's style sheet within a window. The system's own style is left alone."""
    if QtWidgets.QApplication.instance().styleSheet():
        window.setStyleSheet(_AMENDMENTS)


def ink_of(widget: Any) -> Any:
    """The colour of the text of a label or a table under the current theme."""
    widget.ensurePolished()
    return widget.palette().color(widget.foregroundRole())


def legible(colour: str, widget: Any) -> Any:
    """The colour, made darker or lighter until text in it can be read on the widget."""
    return QtGui.QColor(_legible(colour, on_dark=ink_of(widget).lightness() > 127))


@cache
def _legible(colour: str, *, on_dark: bool) -> str:
    shade, ground = QtGui.QColor(colour), QtGui.QColor(_DARK_GROUND if on_dark else _LIGHT_GROUND)
    hue, saturation, lightness, _ = shade.getHsl()
    while _contrast(shade, ground) < _LEAST_CONTRAST:
        lightness += 1 if on_dark else -1
        shade.setHsl(hue, saturation, lightness)
    return str(shade.name())


def _contrast(one: Any, other: Any) -> float:
    """The contrast ratio of WCAG 2: 1 for equal colours, and 21 for black and white."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: Any) -> float:
    red, green, blue = (
        share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4
        for share in colour.getRgbF()[:3]
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
