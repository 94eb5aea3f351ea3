"""Every chain of the document in one list."""

from __future__ import annotations

import math

import FreeCAD

from DimChainWB import api
from DimChainWB.core.notation import format_length
from DimChainWB.document.storage.units import unit_of
from DimChainWB.exchange.wording import state_names
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.pages.requirement_bar import STATE_COLOURS
from DimChainWB.gui.toolkit.widgets import Table
from DimChainWB.i18n import tr


class Overview(Table):
    """A double click opens the chain."""

    def __init__(self, editor: Host) -> None:
        super().__init__([tr("Chain"), tr("State"), tr("Margin"), tr("Details")], elastic=3)
        self._statuses: list[api.ChainStatus] = []
        self._editor, self._state = editor, object()
        self.cellDoubleClicked.connect(lambda row, _: editor.show_object(self._statuses[row].chain))

    def hideEvent(self, _: object) -> None:
        self._state = None

    def refresh(self) -> None:
        if self._state == self._editor.state:  # chains in 3D take a while
            return
        self._state = self._editor.state
        self._statuses = api.overview(FreeCAD.ActiveDocument) if FreeCAD.ActiveDocument else []
        self.setRowCount(len(self._statuses))
        for row, status in enumerate(self._statuses):
            known = status.margin is not None and math.isfinite(status.margin)
            self.put(row, 0, status.name)
            self.put(row, 1, state_names()[status.state], colour=STATE_COLOURS[status.state])
            self.put(
                row, 2, format_length(status.margin or 0, unit_of(status.chain), decimals=4) * known
            )
            self.put(row, 3, status.message.replace("\n", " "))
        self.fit_columns()
