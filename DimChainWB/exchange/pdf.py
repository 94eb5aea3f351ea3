"""Printing a report to PDF with the Qt that FreeCAD ships, with or without its GUI."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.exchange.report.markup import PAGE_WIDTH
from DimChainWB.exchange.report.page_breaks import mend_page_breaks
from DimChainWB.i18n import tr

_FOOTER = 26  # pixels
_application: list[Any] = []  # Qt needs one for fonts, and it must outlive every use


def pdf_of(page: str, footer: str = "") -> bytes:
    """Every page has `footer` and its number at the foot."""
    import matplotlib
    from PySide import QtCore, QtGui

    running = QtCore.QCoreApplication.instance()
    if running is None:
        _application.append(QtGui.QGuiApplication(["DimChain", "-platform", "offscreen"]))
    elif not running.inherits("QGuiApplication"):
        raise DimChainError(tr("PDF cannot be written here. Write the report as HTML."))

    if not QtGui.QFontInfo(QtGui.QFont()).family():  # offscreen, Windows has no system fonts
        for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"):
            font = Path(matplotlib.get_data_path(), "fonts", "ttf", name)
            QtGui.QFontDatabase.addApplicationFont(str(font))
        QtGui.QFont.insertSubstitution("sans-serif", "DejaVu Sans")

    output = QtCore.QBuffer()
    output.open(QtCore.QIODevice.WriteOnly)
    writer = QtGui.QPdfWriter(output)
    writer.setResolution(96)
    writer.setPageMargins(QtCore.QMarginsF(20, 15, 15, 10), QtGui.QPageLayout.Millimeter)
    document = QtGui.QTextDocument()
    document.documentLayout().setPaintDevice(writer)
    document.setHtml(page)
    width, height = max(writer.width(), PAGE_WIDTH + 8), writer.height() - _FOOTER
    document.setPageSize(QtCore.QSizeF(width, height))
    mend_page_breaks(document)

    painter = QtGui.QPainter(writer)
    try:
        for number in range(count := document.pageCount()):
            if number:
                writer.newPage()
            painter.save()
            painter.translate(0, -number * height)
            document.drawContents(painter, QtCore.QRectF(0, number * height, width, height))
            painter.restore()
            numbering = tr("Page {number} of {count}", number=number + 1, count=count)
            _paint_footer(painter, width, height + 8, footer, numbering)
    finally:
        painter.end()
    return bytes(output.data().data())


def _paint_footer(painter: Any, width: float, top: float, text: str, numbering: str) -> None:
    from PySide import QtCore, QtGui

    painter.setPen(QtGui.QPen(QtGui.QColor("#444444"), 0.5))
    painter.setFont(QtGui.QFont("sans-serif", 8))
    painter.drawLine(QtCore.QLineF(4, top, width - 4, top))
    metrics = painter.fontMetrics()
    start, baseline = width - 4 - metrics.horizontalAdvance(numbering), top + 3 + metrics.ascent()
    shown = metrics.elidedText(" ".join(text.split()), QtCore.Qt.ElideMiddle, int(start) - 30)
    painter.drawText(QtCore.QPointF(4, baseline), shown)
    painter.drawText(QtCore.QPointF(start, baseline), numbering)
