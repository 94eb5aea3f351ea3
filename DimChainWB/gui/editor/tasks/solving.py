"""Allocate and Verify in the editor."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import FreeCAD

from DimChainWB import api, core
from DimChainWB.core.allocation.open_limits import unchecked_coarse_links
from DimChainWB.core.notation import format_deviations, format_length, unit_sign
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains import core_chains
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.finding.requests import require_current
from DimChainWB.document.storage import preferences
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import main_of
from DimChainWB.document.storage.sharing import linked_chains
from DimChainWB.document.storage.units import display_unit, unit_of
from DimChainWB.gui.dialogs.chain_dialogs import ask_for_limit
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.pages.preview import AT_ASSEMBLY, Preview
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.waiting import with_dialog
from DimChainWB.gui.toolkit.widgets import WARNING
from DimChainWB.i18n import tr

_MOST_SIZES_NAMED = 3


class Solving:
    def __init__(self, editor: Host, preview: Preview, options: dict[str, Any]) -> None:
        self._editor, self._preview, self._options = editor, preview, options

    def allocate(self, *, at_assembly: bool = False, coarse_is_fine: bool = False) -> None:
        editor = self._editor

        def start() -> None:
            chain, options = main_of(editor.chain), self._chosen_options()
            asked = core_chains.chains_to_allocate([chain])
            require_current(linked_chains([chain]))
            is_shown = False

            def propose(result: core.Allocation, *, interim: bool = False) -> None:
                nonlocal is_shown
                editor.propose(result, asked, interim=interim)
                if is_shown:
                    recorder.leave_in_console(result=result)
                    self._preview.show_better(chain, result, searching=interim)
                    return
                if not (at_assembly or coarse_is_fine) and self._asks_for_a_limit(chain, result):
                    return
                is_shown = True
                recorder.echo(
                    "result = " + recorder.source_of_call("allocate", chain, **options),
                    result=result,
                )
                self._preview.show_result(chain, asked, options, result, searching=interim)
                if (at_assembly or not result.ok) and self._preview.isTabEnabled(AT_ASSEMBLY):
                    self._preview.setCurrentIndex(AT_ASSEMBLY)

            if any(each.is_slow for each in asked):
                propose(_probing(partial(api.allocate, chain, **options)))
            else:
                search = partial(core.allocate, asked, **options)
                editor.work(tr("Allocating"), search, propose, partial(propose, interim=True))

        editor.show_object(main_of(editor.chain))
        editor.prepare()
        editor.attempt(start)

    def _chosen_options(self) -> dict[str, Any]:
        options = {"basis": preferences.default_basis(), **self._options}
        return {name: value for name, value in options.items() if value is not None}

    def _asks_for_a_limit(self, shown: DocumentObject, result: core.Allocation) -> bool:
        """If the want of a second limit has made tolerances coarse, ask instead of proposing."""
        objects = api.chains(shown.Document)
        for chain in result.chains:
            if chain.name in objects and (coarse := unchecked_coarse_links(result, chain.name)):
                self._editor.discard()
                self._ask(objects[chain.name], chain.maximum is None, coarse, result)
                return True
        return False

    def _ask(
        self,
        chain: DocumentObject,
        lacks_maximum: bool,
        coarse: list[core.Link],
        result: core.Allocation,
    ) -> None:
        check, unit = result.checks[chain.Designation], unit_of(chain)
        if lacks_maximum:
            limit, reached, give = "maximum", check.maximum, tr("Give the maximum…")
            text = tr(
                "{name} has no maximum. The cheapest tolerances, {sizes}, let it reach {size}."
            )
        else:
            limit, reached, give = "minimum", check.minimum, tr("Give the minimum…")
            text = tr(
                "{name} has no minimum. The cheapest tolerances, {sizes}, let it reach {size}."
            )
        sizes = [f"{x.name} {x.fit or format_deviations(*x.zone, display_unit())}" for x in coarse]
        text = text.format(
            name=chain.Designation,
            sizes=", ".join(sizes[:_MOST_SIZES_NAMED]) + "…" * (len(sizes) > _MOST_SIZES_NAMED),
            size=f"{format_length(reached, unit, decimals=4)} {unit_sign(unit)}".strip(),
        )
        name, doc = chain.Designation, chain.Document

        def is_there() -> bool:
            self._editor.message.clear()
            return self._editor.chain is not None and name in api.chains(doc)

        def give_limit() -> None:
            if is_there() and ask_for_limit(api.chains(doc)[name], limit):
                self.allocate()

        def propose_anyway() -> None:
            if is_there():
                self.allocate(coarse_is_fine=True)

        actions = [(give, give_limit), (tr("Propose them anyway"), propose_anyway)]
        self._editor.message.say(text, WARNING, actions)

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
