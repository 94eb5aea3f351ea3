"""Long work that reads or recomputes the model, and so must stay on the GUI thread."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import TypeVar

import FreeCADGui

from DimChainWB.gui.toolkit.qt import Qt, QtWidgets
from DimChainWB.i18n import tr

_Result = TypeVar("_Result")
_SECONDS_BETWEEN_LOOKS = 0.05


def with_dialog(title: str, work: Callable[..., _Result]) -> _Result:
    """`work` takes `progress` and `cancel`. A modal dialog keeps edits out and offers Cancel."""
    dialog = QtWidgets.QProgressDialog(title, tr("Cancel"), 0, 0, FreeCADGui.getMainWindow())
    dialog.setWindowTitle("DimChain")
    dialog.setWindowModality(Qt.ApplicationModal)
    dialog.setAutoReset(False)
    dialog.show()
    looked = 0.0

    def progress(share: float) -> None:
        if not dialog.wasCanceled() and round(100 * share) != dialog.value():
            dialog.setMaximum(100)
            dialog.setValue(round(100 * share))

    def cancel() -> bool:
        nonlocal looked
        if time.monotonic() > looked + _SECONDS_BETWEEN_LOOKS:
            QtWidgets.QApplication.processEvents()
            looked = time.monotonic()
        return bool(dialog.wasCanceled())

    try:
        return work(progress=progress, cancel=cancel)
    finally:
        dialog.close()
        dialog.deleteLater()
