"""What the editor offers for frames and 3D, and how it words the verdict of such a chain."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import FreeCAD
import FreeCADGui

from DimChainWB.core import Verification
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import FramedChain, SpatialChain
from DimChainWB.core.geometric.line.levers import LeverWarning
from DimChainWB.document import Pick
from DimChainWB.document.chains.joints import HELD
from DimChainWB.document.storage.registry import LINK, SIZE, main_of, type_of
from DimChainWB.gui.dialogs import chain_dialogs
from DimChainWB.gui.editor.geometric.reading import Line, Reading
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.tasks.pick_tasks import PickTasks
from DimChainWB.gui.geometric.opening import open_form
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.view3d.picking import Actions
from DimChainWB.i18n import tr


class Remarks(NamedTuple):
    """The warnings and the offers go with the verdict; the notes would swamp it."""

    warnings: list[str]
    offers: Actions
    notes: list[str]


class GeometricTasks:
    def __init__(self, editor: Host, picks: PickTasks, show_joints: Callable[[], object]) -> None:
        self._editor, self._picks, self._show_joints = editor, picks, show_joints

    def switch_to_3d(self) -> None:
        chain = main_of(self._editor.chain)
        if self._editor.attempt(lambda: recorder.call("edit_chain", chain, spatial=True)):
            self._editor.show_object(chain)

    def add_mark(self, kind: str, face: Pick | None = None) -> None:
        self._editor.stop_picking()
        if face is not None:
            FreeCADGui.Selection.clearSelection()
            FreeCADGui.Selection.addSelection(*face)
        open_form(kind)

    def edit(self, line: Line) -> None:
        """Go to wherever this row's value is set."""
        self._editor.stop_picking()
        if line.owner is not None and type_of(line.owner) == LINK:
            self._editor.show_object(line.owner)
        elif line.owner is not None:
            open_form(line.owner.DimChainType, line.owner)
        elif line.kind in ("float", "play"):
            self._show_joints()
        elif line.kind != "size":  # a general tolerance
            chain_dialogs.edit_chain(self._editor.chain)

    def fix(self, line: Line, fixed: bool) -> None:
        assert line.owner is not None
        function = f"edit_{line.owner.DimChainType.lower()}"
        self._editor.attempt(lambda: recorder.call(function, line.owner, fixed=fixed))

    def find_joints(self) -> None:
        if self._editor.attempt(lambda: recorder.call("find_joints", self._editor.chain)):
            self._show_joints()

    def check_bolt_patterns(self) -> None:
        def check() -> None:
            patterns = recorder.call("bolt_patterns", FreeCAD.ActiveDocument)
            none = tr("No two parts have mating holes or pins with a position tolerance on both.")
            tightest_first = sorted(patterns, key=lambda pattern: pattern.spare)
            chain_dialogs.show_notes(tr("Bolt patterns"), [*map(str, tightest_first)] or [none])

        self._editor.attempt(check)

    def remedies(self, reading: Reading) -> Actions:
        """For a chain that has no result."""
        if not reading.problem or reading.problem not in reading.status.message:
            return []
        if _lacks_a_size(reading.problem):
            face = reading.face_named_in(reading.problem)
            return [(tr("Give the size a tolerance…"), partial(self.add_mark, SIZE, face))]
        if not reading.chain.Spatial:
            return []
        return [
            (tr("Add a joint"), self._picks.add_joint),
            (tr("Hold two parts together"), partial(self._picks.add_joint, HELD)),
            (tr("Find joints again"), self.find_joints),
        ]

    def sift(self, read: AnyChain | None, check: Verification | None) -> Remarks:
        warnings, notes = list(check.warnings if check else ()), list[str]()
        if check and isinstance(read, FramedChain | SpatialChain):
            notes, jamming = list(read.notes), [x for x in read.patterns if not x.always_assembles]
            warnings = [text for text in warnings if text not in notes]
            if jamming:
                pairs = ", ".join(" / ".join(pattern.parts) for pattern in jamming)
                warnings.append(
                    tr("These do not always assemble: {parts}. See the notes.", parts=pairs)
                )
            elif read.patterns:
                warnings.append(tr("Its bolt patterns always assemble."))
        has_lever = not self._editor.chain.Spatial and any(
            isinstance(text, LeverWarning) for text in warnings
        )
        return Remarks(warnings, [(tr("Check in 3D"), self.switch_to_3d)] * has_lever, notes)


def _lacks_a_size(problem: str) -> bool:
    text = tr(
        "{name}: It depends on the size of {feature}, which has no tolerance. Give that size one."
    )
    return problem.endswith(text.rpartition("}")[2])
