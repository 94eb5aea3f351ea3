"""Allocate and Verify in the editor."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB import api, core
from DimChainWB.document.chains import core_chains
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.pages.preview import AT_ASSEMBLY, Preview
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets
from DimChainWB.i18n import tr


class Solving:
    def __init__(self, editor: Host, preview: Preview, options: dict[str, Any]) -> None:
        self._editor, self._preview, self._options = editor, preview, options

    def allocate(self, *, at_assembly: bool = False) -> None:
        editor = self._editor

        def start() -> None:
            chain, options = editor.chain, dict(self._options)
            asked = core_chains.chains_to_allocate([chain])

            def propose(result: core.Allocation) -> None:
                editor.propose(result, asked)
                recorder.echo(
                    "result = " + recorder.source_of_call("allocate", chain, **options),
                    result=result,
                )
                self._preview.show_result(chain, asked, options, result)
                if (at_assembly or not result.ok) and self._preview.isTabEnabled(AT_ASSEMBLY):
                    self._preview.setCurrentIndex(AT_ASSEMBLY)

            if any(each.is_slow for each in asked):
                propose(_on_the_model(partial(api.allocate, chain, **options)))
            else:
                editor.work(tr("Allocating"), partial(core.allocate, asked, **options), propose)

        editor.prepare()
        editor.attempt(start)

    def verify(self) -> None:
        def check() -> None:
            chain = self._editor.chain
            if kind_of(chain).probes_model:
                _on_the_model(partial(api.verify, chain))
                chain.touch()
                chain.Document.recompute()
            else:
                api.verify(chain)
            recorder.echo(recorder.source_of_call("verify", chain))
            FreeCAD.Console.PrintMessage(f"{chain.Designation}: {api.status(chain).message}\n")

        self._editor.prepare()
        self._editor.attempt(check)


def _on_the_model(work: Callable[..., Any]) -> Any:
    """Probing must stay on the GUI thread. A modal dialog keeps edits out and offers Cancel."""
    dialog = QtWidgets.QProgressDialog(
        tr("Trying sizes on the model…"), tr("Cancel"), 0, 0, FreeCADGui.getMainWindow()
    )
    dialog.setWindowTitle("DimChain")
    dialog.setWindowModality(Qt.ApplicationModal)
    dialog.show()

    def cancel() -> bool:
        QtWidgets.QApplication.processEvents()
        return bool(dialog.wasCanceled())

    try:
        return work(cancel=cancel)
    finally:
        dialog.close()
        dialog.deleteLater()
