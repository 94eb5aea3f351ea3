"""Printing a report to PDF with the Qt that FreeCAD ships, with or without its GUI."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from DimChainWB.core import DimChainError
from DimChainWB.exchange.report import PAGE_WIDTH
from DimChainWB.i18n import tr

_application: list[Any] = []  # Qt needs one for fonts, and it must outlive every use


def pdf_of(page: str) -> bytes:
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
    writer.setPageMargins(QtCore.QMarginsF(20, 15, 15, 15), QtGui.QPageLayout.Millimeter)
    document = QtGui.QTextDocument()
    document.documentLayout().setPaintDevice(writer)
    document.setHtml(page)
    document.setPageSize(QtCore.QSizeF(max(writer.width(), PAGE_WIDTH + 8), writer.height()))
    document.print_(writer)
    return bytes(output.data().data())
