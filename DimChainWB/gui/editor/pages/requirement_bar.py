"""The top of the editor: which chain, what it must meet, and how it stands."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from DimChainWB.core import Verification
from DimChainWB.core.errors import about
from DimChainWB.core.notation import unit_sign
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.mapping import requirement
from DimChainWB.document.chains.verdicts import FAILS, HOLDS, INCOMPLETE
from DimChainWB.document.measuring.sources import source_of
from DimChainWB.document.storage.registry import CHAIN, main_of, objects_of
from DimChainWB.document.storage.units import unit_of
from DimChainWB.exchange.wording import details, method_names
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.fitted import FittedBox, LengthEdit
from DimChainWB.gui.toolkit.forms import length_text, optional_length
from DimChainWB.gui.toolkit.gauge import Gauge
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets
from DimChainWB.gui.toolkit.widgets import (
    BAD,
    GOOD,
    NOTE,
    WARNING,
    Banner,
    choice_box,
    column,
    row,
    text_label,
    tooltip,
)
from DimChainWB.gui.view3d.picking import Actions
from DimChainWB.i18n import tr

STATE_COLOURS = {HOLDS: GOOD, FAILS: BAD, INCOMPLETE: NOTE, "stale": WARNING, "broken": BAD}


class RequirementBar(QtWidgets.QWidget):
    def __init__(self, editor: Host, menu: Any) -> None:
        super().__init__()
        self._editor, self.menu = editor, menu
        self.chains = FittedBox()
        self.chains.activated.connect(
            lambda *_: editor.show_object(
                editor.chain.Document.getObject(self.chains.currentData())
            )
        )
        self.minimum, self.maximum = self._limit_edit("minimum"), self._limit_edit("maximum")
        self.method = choice_box(method_names(), sample="")
        self.method.activated.connect(lambda *_: self._change("method", self.method.currentData))
        self.closing, self.gauge, self.verdict = text_label(), Gauge(), Banner()
        self.spatial = QtWidgets.QCheckBox(tr("3D"))
        self.spatial.setToolTip(tooltip(tr("Let the parts shift and tilt, held by their joints")))
        self.spatial.clicked.connect(lambda *_: self._change("spatial", self.spatial.isChecked))
        limits = tr("Min"), self.minimum, tr("Max"), self.maximum
        top = row(self.chains, *limits, self.method, self.spatial, menu)
        top.setStretch(0, 1)
        column(self, top, self.closing, self.gauge, self.verdict)

    def show_chain(self, chain: DocumentObject) -> None:
        self.chains.clear()
        for other in objects_of(chain.Document, CHAIN):
            self.chains.addItem(other.Designation, other.Name)
        self.chains.setCurrentIndex(self.chains.findData(chain.Name))
        self._asked, self._unit = requirement(chain), unit_of(chain)
        self.closing.setText(_closing_text(chain))
        self.closing.setVisible(bool(self.closing.text()))
        for edit, limit in ((self.minimum, "minimum"), (self.maximum, "maximum")):
            if not edit.isModified():
                edit.setText(length_text(self._asked[limit], self._unit))
                edit.setCursorPosition(0)  # a long number must show its sign
            edit.setPlaceholderText(unit_sign(self._unit))
        self.spatial.setChecked(chain.Spatial)
        self.spatial.setVisible(chain.Spatial or source_of(chain).is_picked)
        for widget in (self.minimum, self.maximum, self.method, self.spatial):
            widget.setEnabled(main_of(chain) is chain)  # a rival follows its chain
        self.method.setCurrentIndex(self.method.findData(chain.Method))

    def show_verdict(
        self,
        state: str,
        message: str,
        check: Verification | None,
        warnings: Sequence[str],
        actions: Actions,
    ) -> None:
        self.gauge.show_values((self._asked["minimum"], self._asked["maximum"]), check, self._unit)
        message = "\n".join([message, *(details(check, self._unit, warnings) if check else ())])
        self.verdict.say(message, STATE_COLOURS[state], actions)
        self.verdict.setToolTip("".join(map(tooltip, message.split("\n"))))  # if room runs short

    def _limit_edit(self, limit: str) -> Any:
        edit = LengthEdit()
        edit.setToolTip(tooltip(tr("A limit of the closing link; leave it empty for none")))

        def finished() -> None:
            if edit.isModified():
                edit.setModified(False)
                self._change(limit, lambda: optional_length(edit.text(), self._unit))

        edit.editingFinished.connect(finished)
        return edit

    def _change(self, option: str, value: Callable[[], object]) -> None:
        def edit() -> None:
            chain = self._editor.chain
            with about(chain.Designation):
                changes = {option: value()}
            recorder.call("edit_chain", chain, **changes)

        QtWidgets.QApplication.setOverrideCursor(Qt.WaitCursor)  # 3D can take seconds
        try:
            self._editor.attempt(edit)
        finally:
            QtWidgets.QApplication.restoreOverrideCursor()


def _closing_text(chain: DocumentObject) -> str:
    """Whatever sets this chain apart from a plain stack at room temperature."""
    notes = [f"= {chain.Formula}"] * bool(chain.Formula)
    if kind_of(chain).probes_model:
        notes.append(tr("Measured on the model"))
    if chain.Method != "worst_case" and (chain.TargetCpk or chain.TargetPpm):
        notes.append(
            f"Cpk ≥ {chain.TargetCpk:g}" if chain.TargetCpk else f"≤ {chain.TargetPpm:g} ppm"
        )
    if chain.General != "none":
        notes.append(f"ISO 2768-{chain.General}")
    if chain.Temperatures:
        notes.append(", ".join(f"{t:g}" for t in chain.Temperatures) + " °C")
    return " · ".join(notes)
