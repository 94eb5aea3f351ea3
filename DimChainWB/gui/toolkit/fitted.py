"""Narrow fields that still show their text.

A theme's padding and arrow can take more than 50 pixels of a field, and differ from one FreeCAD to
the next. So these fields ask the current style what it takes, and add the width of their text.
"""

from __future__ import annotations

from typing import Any

from DimChainWB.gui.toolkit.qt import QtCore, QtWidgets

_AMPLE = 1000  # pixels; in a field this wide, no style runs out of room
_MARGIN = 6  # pixels, which Qt keeps for the cursor and beside the text
_ALWAYS_SHOWN = 16  # characters; a longer entry must not widen the window


class FittedBox(QtWidgets.QComboBox):
    """A combo box as wide as its current entry, and at least as wide as the text `sample`."""

    def __init__(self, sample: str = "") -> None:
        super().__init__()
        self._sample = sample
        self.currentTextChanged.connect(self.updateGeometry)

    def sizeHint(self) -> Any:
        return self._size_for(self.currentText())

    def minimumSizeHint(self) -> Any:
        return self._size_for(self.currentText()[:_ALWAYS_SHOWN])

    def showPopup(self) -> None:
        """Open the list wide enough for all entries, which may be longer than the current one."""
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def _size_for(self, text: str) -> Any:
        self.ensurePolished()
        option, style = QtWidgets.QStyleOptionComboBox(), QtWidgets.QStyle
        self.initStyleOption(option)
        option.rect = QtCore.QRect(0, 0, _AMPLE, self.height())
        field = self.style().subControlRect(
            style.CC_ComboBox, option, style.SC_ComboBoxEditField, self
        )
        width = max(map(self.fontMetrics().horizontalAdvance, (text, self._sample)))
        return QtCore.QSize(_AMPLE - field.width() + width + _MARGIN, super().sizeHint().height())


class LengthEdit(QtWidgets.QLineEdit):
    """A line edit just wide enough for a limit or a tolerance."""

    def __init__(self, text: str = "") -> None:
        super().__init__(text)
        self.setSizePolicy(QtWidgets.QSizePolicy.Fixed, QtWidgets.QSizePolicy.Fixed)

    def sizeHint(self) -> Any:
        self.ensurePolished()
        option = QtWidgets.QStyleOptionFrame()
        self.initStyleOption(option)
        option.rect = QtCore.QRect(0, 0, _AMPLE, self.height())
        field = self.style().subElementRect(QtWidgets.QStyle.SE_LineEditContents, option, self)
        width = self.fontMetrics().horizontalAdvance("-0.0000")
        return QtCore.QSize(_AMPLE - field.width() + width + _MARGIN, super().sizeHint().height())
