"""Choose fit in the editor: from a click or a row of gaps, through the dialog, to the chain."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from DimChainWB import api
from DimChainWB.document.chains.fit_chains import reasons_for_fit
from DimChainWB.document.chains.verdicts import FAILS
from DimChainWB.document.finding.mates import Mating, mating_of, matings_of
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.storage import preferences
from DimChainWB.document.storage.sharing import linked_chains
from DimChainWB.gui.dialogs.fit_dialog import FitDialog
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit.qt import QtCore
from DimChainWB.gui.toolkit.widgets import GOOD, WARNING
from DimChainWB.gui.view3d.overlay import lit_nodes
from DimChainWB.gui.view3d.picking import Request, selected_elements
from DimChainWB.i18n import tr


def choose_fit(editor: Host, gaps: Sequence[api.Gap] = ()) -> None:
    """For what is selected on the model, else for a fit among `gaps`, else for the next click."""

    def take(picked: list[Element]) -> None:
        QtCore.QTimer.singleShot(0, partial(_ask, editor, matings_of(picked[0])))

    selected, fits = selected_elements(), [gap.picks for gap in gaps if gap.kind == "fit"]
    editor.message.clear()
    if len(selected) == 2 or (fits and not selected):
        picks = tuple(element.pick for element in selected) or fits[0]
        found: list[Mating] = []
        editor.picker.stop()
        if editor.attempt(lambda: found.append(mating_of(picks))):
            _ask(editor, found)
        return
    prompt = tr("Click a shaft or a bore. If it lies inside, choose the fit from Find gaps.")
    editor.picker.start(Request([prompt], take), selected[:1])


def _ask(editor: Host, matings: Sequence[Mating]) -> None:
    basis = preferences.default_basis() or "hole"

    def light(mating: Mating) -> None:
        editor.hint_layer.show(mating.doc, lit_nodes(mating.faces.values()))

    def run() -> None:
        chain = FitDialog(matings, basis, light).ask()
        editor.hint_layer.clear()
        if chain is None:
            return
        editor.discard()
        editor.show_object(chain)
        failing = [c.Designation for c in linked_chains([chain]) if c.Status == FAILS]
        lines = [*reasons_for_fit(chain)[:1], tr("Both sizes are fixed. Apply writes them.")]
        if failing:
            lines.append(tr("With this fit, these chains fail: {names}.", names=", ".join(failing)))
        close = tr("Close"), editor.message.clear
        editor.message.say("\n".join(lines), WARNING if failing else GOOD, [close])

    editor.attempt(run)
