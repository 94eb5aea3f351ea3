"""Allocate and Verify in the editor."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import FreeCAD

from DimChainWB import api, core
from DimChainWB.document.chains import core_chains
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.finding.requests import require_current
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import main_of
from DimChainWB.document.storage.sharing import linked_chains
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.pages.preview import AT_ASSEMBLY, Preview
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.waiting import with_dialog
from DimChainWB.i18n import tr


class Solving:
    def __init__(self, editor: Host, preview: Preview, options: dict[str, Any]) -> None:
        self._editor, self._preview, self._options = editor, preview, options

    def allocate(self, *, at_assembly: bool = False) -> None:
        editor = self._editor

        def start() -> None:
            chain, options = main_of(editor.chain), dict(self._options)
            asked = core_chains.chains_to_allocate([chain])
            require_current(linked_chains([chain]))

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
                propose(_probing(partial(api.allocate, chain, **options)))
            else:
                editor.work(tr("Allocating"), partial(core.allocate, asked, **options), propose)

        editor.show_object(main_of(editor.chain))
        editor.prepare()
        editor.attempt(start)

    def verify(self) -> None:
        def check() -> None:
            chain = self._editor.chain
            if kind_of(chain).probes_model:
                _probing(partial(api.verify, chain))
                chain.touch()
                recompute(chain.Document)
            else:
                api.verify(chain)
            recorder.echo(recorder.source_of_call("verify", chain))
            FreeCAD.Console.PrintMessage(f"{chain.Designation}: {api.status(chain).message}\n")

        self._editor.prepare()
        self._editor.attempt(check)


def _probing(work: Callable[..., Any]) -> Any:
    return with_dialog(
        tr("Trying sizes on the model…"), lambda progress, cancel: work(cancel=cancel)
    )
