"""The one place that knows how Qt differs between FreeCAD versions."""

from __future__ import annotations

import importlib
from typing import Any

from PySide import QtCore, QtGui

QtWidgets: Any
try:
    QtWidgets = importlib.import_module("PySide.QtWidgets")
except ImportError:  # FreeCAD 0.20 keeps the widgets in QtGui
    QtWidgets = QtGui

Widget = Any  # the binding is known only at run time
Qt = QtCore.Qt
QShortcut = getattr(QtGui, "QShortcut", None) or QtWidgets.QShortcut

__all__ = ["QShortcut", "Qt", "QtCore", "QtGui", "QtWidgets", "Widget", "position_of", "run_modal"]


def position_of(event: Any) -> Any:
    """The pixel of a mouse event in its widget. Qt 6 warns about the older way to ask."""
    return event.position().toPoint() if hasattr(event, "position") else event.pos()


def run_modal(dialog: Any, *arguments: Any) -> Any:
    """Show a dialog or a menu, and wait for it."""
    return (dialog.exec if hasattr(dialog, "exec") else dialog.exec_)(*arguments)
