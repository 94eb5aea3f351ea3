"""The closing link drawn against its limits."""

from __future__ import annotations

import math
from typing import Any

from DimChainWB.core import Verification
from DimChainWB.core.notation import format_length
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtGui, QtWidgets
from DimChainWB.gui.toolkit.theme import ink_of
from DimChainWB.gui.toolkit.widgets import BAD, GOOD, text_label


class Gauge(QtWidgets.QWidget):
    """The limits are posts, with figures above. The closing link is a bar, with figures below."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(2 * self.fontMetrics().height() + 18)
        self.limits: tuple[float | None, float | None] = (None, None)
        self.check: Verification | None = None
        self._unit = "mm"
        self._ink = text_label()
        self._ink.setParent(self)
        self._ink.hide()

    def show_values(
        self, limits: tuple[float | None, float | None], check: Verification | None, unit: str
    ) -> None:
        self.limits, self._unit = limits, unit
        self.check = check if check and math.isfinite(check.width) else None
        self.update()

    def paintEvent(self, _: Any) -> None:
        low, high = self.limits
        ends = [self.check.minimum, self.check.maximum] if self.check else []
        values = [value for value in (low, high, *ends) if value is not None] or [0.0]
        margin = (max(values) - min(values)) * 0.2 or 0.1
        least, span = min(values) - margin, max(values) - min(values) + 2 * margin
        line, ink = self.fontMetrics().height(), ink_of(self._ink)

        def x(value: float) -> float:
            return (value - least) / span * self.width()

        def bar(start: float, end: float, inset: float, brush: Any) -> None:
            painter.fillRect(
                QtCore.QRectF(start, line + inset, max(end - start, 2), 18 - 2 * inset), brush
            )

        def figure(value: float, top: float, side: int, prefix: str = "") -> None:
            """Figures face outwards, so that two close ones do not collide."""
            box = QtCore.QRectF(x(value) + (-203 if side < 0 else 3), top, 200, line)
            text = prefix + format_length(value, self._unit, decimals=4)
            painter.drawText(box, Qt.AlignRight if side < 0 else Qt.AlignLeft, text)

        painter = QtGui.QPainter(self)
        painter.setPen(ink)
        allowed = (0.0 if low is None else x(low)), (self.width() if high is None else x(high))
        bar(0, self.width(), 7, QtGui.QColor(128, 128, 128, 60))
        bar(*allowed, 1, QtGui.QColor(128, 128, 128, 60))
        if ends:
            start, end = map(x, ends)
            inside = max(start, allowed[0]), min(end, allowed[1])
            if self.check and not self.check.ok:
                bar(start, end, 4, QtGui.QColor(BAD))
                bar(start, end, 4, QtGui.QBrush(QtGui.QColor("white"), Qt.BDiagPattern))
            if inside[0] <= inside[1] + 0.5:
                bar(*inside, 4, QtGui.QColor(GOOD))
            figure(ends[0], line + 18, -1)
            figure(ends[1], line + 18, 1)
        for limit, side, sign in ((low, -1, "≥ "), (high, 1, "≤ ")):
            if limit is not None:
                bar(x(limit) - 1, x(limit) + 1, -1, ink)
                figure(limit, 0, side, sign)
        painter.end()
