"""The joints that hold a chain's parts together in 3D."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from DimChainWB.core import DimChainError
from DimChainWB.core.geometric import SpatialChain
from DimChainWB.core.geometric.joints import PUSHED
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains.joints import HELD, OFF, ends_of, modes_for
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.storage.registry import joints_of
from DimChainWB.exchange.wording import joint_mode_names
from DimChainWB.gui.dialogs.chain_dialogs import ask_for_push
from DimChainWB.gui.editor.geometric.reading import Reading
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.qt import Qt, QtCore, Widget
from DimChainWB.gui.toolkit.widgets import BAD, Table, choice_box
from DimChainWB.i18n import tr

JOINT, MODE, TAKEN, PIVOTS = range(4)


class JointRow(NamedTuple):
    joint: DocumentObject
    ends: tuple[Element, ...]
    is_on: bool
    problem: str


class JointTable(Table):
    """Edits go to `attempt`, which runs them and shows any error."""

    def __init__(self, attempt: Callable[[Callable[[], object]], object]) -> None:
        super().__init__([tr("Joint"), tr("Holds"), tr("Taken as"), tr("Pivots")], elastic=JOINT)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.rows: list[JointRow] = []
        self._attempt = attempt
        self._shown: Reading | None = None
        self.itemChanged.connect(
            lambda item: self._edit(item.row(), pivots=item.checkState() == Qt.Checked)
        )
        self.cellDoubleClicked.connect(lambda number, _: self._push_elsewhere(number))

    @property
    def selected(self) -> JointRow | None:
        rows = self.selectionModel().selectedRows()
        return self.rows[rows[0].row()] if rows and rows[0].row() < len(self.rows) else None

    def select(self, joint: DocumentObject) -> None:
        for number, row in enumerate(self.rows):
            if row.joint is joint:
                self.selectRow(number)

    def show_joints(self, reading: Reading | None) -> None:
        if reading is self._shown:
            return
        self._shown = reading
        self.rows = [_row(joint) for joint in joints_of(reading.chain)] if reading else []
        taken = _modes_taken(reading, self.rows)
        for number in range(self.rowCount()):
            self.cellWidget(number, MODE).hide()  # Qt deletes it only later
        self.blockSignals(True)
        self.setRowCount(len(self.rows))
        for number, row in enumerate(self.rows):
            self._show_row(number, row, taken.get(row.joint, ""))
        self.blockSignals(False)
        self.fit_columns()

    def _show_row(self, number: int, row: JointRow, taken: str) -> None:
        joint, names = row.joint, joint_mode_names()
        self.put(number, JOINT, joint.Label, tip=row.problem, colour=BAD * bool(row.problem))
        modes = dict.fromkeys([*(modes_for(row.ends) if row.ends else [OFF]), joint.Mode])
        box = choice_box({mode: names[mode] for mode in modes}, joint.Mode)
        box.activated.connect(partial(self._choose, number, box))
        self.put(number, MODE, "").setSizeHint(box.sizeHint())
        self.setCellWidget(number, MODE, box)
        self.put(number, TAKEN, tr("broken") if row.problem else names.get(taken, ""))
        tip = tr("The fit lets its pin tilt, as a ball bearing does")
        pivots = self.put(number, PIVOTS, "", tip=tip)
        if PUSHED in modes and joint.Mode not in (HELD, OFF):
            pivots.setCheckState(Qt.Checked if joint.Pivots else Qt.Unchecked)

    def _choose(self, number: int, box: Widget, *_: object) -> None:
        self.selectRow(number)
        if box.currentData() == PUSHED:
            self._later(partial(ask_for_push, self.rows[number].joint))
        elif box.currentData() != self.rows[number].joint.Mode:
            self._edit(number, mode=box.currentData())

    def _push_elsewhere(self, number: int) -> None:
        if self.rows[number].joint.Mode == PUSHED:
            self._later(partial(ask_for_push, self.rows[number].joint))

    def _edit(self, number: int, **changes: Any) -> None:
        self._later(partial(recorder.call, "edit_joint", self.rows[number].joint, **changes))

    def _later(self, action: Callable[[], object]) -> None:
        """Once the cell is done with the click, for the edit replaces it."""

        def run() -> None:
            self._shown = None  # so that a refused choice is taken back
            action()

        QtCore.QTimer.singleShot(0, lambda: self._attempt(run))


def _row(joint: DocumentObject) -> JointRow:
    try:
        return JointRow(joint, ends_of(joint), joint.Mode != OFF, "")
    except DimChainError as error:
        return JointRow(joint, (), joint.Mode != OFF, str(error))


def _modes_taken(reading: Reading | None, rows: list[JointRow]) -> dict[DocumentObject, str]:
    """The core's joints are in the order of those that are on, unless two are the same."""
    read, used = reading and reading.read, [row.joint for row in rows if row.is_on]
    if not isinstance(read, SpatialChain) or len(read.joints) != len(used):
        return {}
    return {obj: read.modes.get(joint, "") for obj, joint in zip(used, read.joints, strict=True)}
