"""Where a gap's parts are put, the nominal that gives, and what its loop assumes."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.survey import Survey
from DimChainWB.document.finding.assumptions import length_text
from DimChainWB.document.storage.registry import main_of
from DimChainWB.exchange.wording import across_names, position_names
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.qt import QtWidgets, Widget
from DimChainWB.gui.toolkit.widgets import (
    Entries,
    choice_box,
    column,
    menu_button,
    row,
    text_label,
    tooltip,
)
from DimChainWB.i18n import tr

_MOST_SHOWN = 2  # assumptions; the tooltip has them all


class LoopBar(QtWidgets.QWidget):
    def __init__(self, editor: Host, entries: Callable[[], Entries], see_inside: Widget) -> None:
        super().__init__()
        self._editor = editor
        self.position = choice_box(position_names(), sample="")
        self.across = choice_box(across_names(), sample="")
        for option, box in (("position", self.position), ("across", self.across)):
            box.activated.connect(partial(self._change, option, box))
        self.nominal, self.assumptions = text_label(), text_label()
        self.menu = menu_button(tr("Loop"), entries)
        top = row(self.position, self.across, self.nominal, self.menu, see_inside)
        top.setStretch(2, 1)
        column(self, top, self.assumptions)

    def show_chain(self, chain: DocumentObject, found: Survey) -> None:
        self.setVisible(kind_of(chain).has_gap)
        main = main_of(chain)
        for box, value, shown in (
            (self.position, main.Position, True),
            (self.across, found.across, bool(found.across)),
        ):
            box.setCurrentIndex(box.findData(value))
            box.setVisible(shown)
        self.nominal.setText(_nominal_text(main, found))
        made = chain.Assumptions
        shown_ones = "; ".join(made[:_MOST_SHOWN]) + f" (+{len(made) - _MOST_SHOWN})" * (
            len(made) > _MOST_SHOWN
        )
        self.assumptions.setText(tr("Assumed: {assumptions}.", assumptions=shown_ones))
        self.assumptions.setToolTip("".join(map(tooltip, chain.Assumptions)))
        self.assumptions.setVisible(bool(made) and not chain.Spatial)  # there its joints tell

    def _change(self, option: str, box: Widget, *_: object) -> None:
        chain, changes = main_of(self._editor.chain), {option: box.currentData()}
        self._editor.attempt(lambda: recorder.call("edit_chain", chain, **changes))


def _nominal_text(main: DocumentObject, found: Survey) -> str:
    if found.broken or found.modelled is None:
        return ""
    if not found.counted or found.loop_problem:
        return tr("Modelled: {size}", size=length_text(found.modelled))
    nominal = math.fsum(link.ratio * link.size.nominal for link in found.counted if link.size)
    where = position_names()[main.LoopPosition] if main.LoopPosition else tr("Nominal")
    return f"{where}: {length_text(nominal)}"
