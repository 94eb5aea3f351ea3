"""The entries of the editor's menus."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import FreeCADGui

from DimChainWB.document.chains.joints import HELD
from DimChainWB.document.chains.survey import SurveyedLink
from DimChainWB.document.geometric.saved import named_marks
from DimChainWB.document.marks.showing import all_marks, marks_of
from DimChainWB.document.measuring.bought import is_marked
from DimChainWB.document.measuring.sources import (
    DIAMETER,
    EDGE,
    RADIUS,
    source_of,
)
from DimChainWB.document.storage.registry import DATUM, FRAME, SIZE
from DimChainWB.gui.dialogs import chain_dialogs, link_dialogs
from DimChainWB.gui.dialogs.cost_dialog import CostDialog
from DimChainWB.gui.editor.geometric.joint_table import JointTable
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.pages.link_table import LinkTable
from DimChainWB.gui.editor.tasks.file_tasks import FileTasks
from DimChainWB.gui.editor.tasks.geometric_tasks import GeometricTasks
from DimChainWB.gui.editor.tasks.pick_tasks import PickTasks
from DimChainWB.gui.editor.tasks.solving import Solving
from DimChainWB.gui.editor.tasks.write_back import WriteBack
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.widgets import Entries
from DimChainWB.i18n import tr


@dataclass(frozen=True)
class Menus:
    editor: Host
    table: LinkTable
    picks: PickTasks
    solving: Solving
    files: FileTasks
    write_back: WriteBack
    joints: JointTable
    geometric: GeometricTasks

    def chain_entries(self) -> Entries:
        chain = self.editor.chain
        return [
            (tr("Chain settings…"), partial(chain_dialogs.edit_chain, chain)),
            (tr("Pick the gap again"), self.picks.pick_gap),
            (tr("Flip the gap's sign"), self._call("edit_chain", chain, flipped=not chain.Flipped)),
            *[(tr("Close it at assembly…"), partial(self.solving.allocate, at_assembly=True))]
            * (not (chain.Spatial or chain.Tolerances)),
            *[(tr("Stop closing it at assembly"), self._call("edit_chain", chain, remedy=None))]
            * bool(chain.Remedy),
            None,
            *self._fit_entries(),
            *self._frame_entries(),
            (tr("Remove the chain"), self._call("remove", chain)),
        ]

    def _frame_entries(self) -> Entries:
        doc = self.editor.chain.Document
        if not named_marks(doc):
            return []
        return [
            (tr("Show all datums and frames"), self._call("show_frames", doc)),
            (tr("Hide all datums and frames"), self._call("show_frames", doc, [])),
            (tr("Arrange the datums and frames again"), self._call("arrange_frames", doc)),
            None,
        ]

    def _fit_entries(self) -> Entries:
        chain, doc = self.editor.chain, self.editor.chain.Document
        if not all_marks(doc):
            return []
        selected = [
            each.Object.getSubObjectList(path)[-1]
            for each in FreeCADGui.Selection.getSelectionEx("", 0)
            for path in each.SubElementNames or [""]
        ]
        return [
            (tr("Show only this chain's fits"), self._call("show_fits", doc, chain)),
            *[(tr("Show only the fits of the selection"), self._call("show_fits", doc, selected))]
            * bool(selected),
            (tr("Show all fits"), self._call("show_fits", doc)),
            (tr("Hide all fits"), self._call("show_fits", doc, [])),
            (tr("Arrange the fits again"), self._call("arrange_fits", doc)),
            None,
        ]

    def add_entries(self) -> Entries:
        chain, add = self.editor.chain, self.picks.add_links
        return [
            (tr("Between two faces"), add),
            (tr("Diameter"), partial(add, DIAMETER)),
            (tr("Radius (half a diameter)"), partial(add, RADIUS)),
            (tr("Length of an edge"), partial(add, EDGE)),
            (tr("Float of a pin in its hole"), self.picks.add_float),
            None,
            (tr("Parameter…"), partial(link_dialogs.add_parameter, chain)),
            (tr("Typed size…"), partial(link_dialogs.add_typed, chain)),
            (tr("Link of another chain…"), partial(link_dialogs.add_shared, chain)),
            (tr("Rows from the clipboard"), self.files.paste),
            None,
            (tr("Datum…"), partial(self.geometric.add_mark, DATUM)),
            (tr("Frame…"), partial(self.geometric.add_mark, FRAME)),
            (tr("Size tolerance of a feature…"), partial(self.geometric.add_mark, SIZE)),
        ]

    def joint_entries(self) -> Entries:
        entries: Entries = [
            (tr("Add a joint"), self.picks.add_joint),
            (tr("Hold two parts together"), partial(self.picks.add_joint, HELD)),
            (tr("Find joints again"), self.geometric.find_joints),
        ]
        if row := self.joints.selected:
            entries += [None, (tr("Remove"), self._call("remove", row.joint))]
        return entries

    def link_entries(self) -> Entries:
        row = self.table.selected
        if line := self.table.selected_line:
            return [(tr("Edit…"), partial(self.geometric.edit, line))]
        if row is None:
            return [(tr("Select a link in the table first"), self.table.setFocus)]
        link = row.link
        role = tr("No longer a compensator") if link.Compensator else tr("Make it the compensator")
        settings = (
            link_dialogs.edit_float if source_of(link).from_fits else link_dialogs.edit_settings
        )
        return [
            (tr("Settings…"), partial(settings, link)),
            *[
                (tr("Cost…"), lambda: CostDialog(link).edit()),
                (role, self._call("edit_link", link, compensator=not link.Compensator)),
            ]
            * (not link.Basic),
            (
                tr("Bind to faces") if not source_of(link).on_model else tr("Re-pick"),
                partial(self.picks.repick, link),
            ),
            None,
            *self._part_entries(row),
            (tr("Bind the selected dimension"), partial(self.write_back.bind_selected, link)),
            (
                tr("Take the tolerance from the drawing"),
                partial(self.write_back.take_tolerance, link),
            ),
            None,
            (tr("Remove"), self._call("remove", link)),
        ]

    def _part_entries(self, row: SurveyedLink) -> Entries:
        if row.size is None:
            return []
        entries: Entries = list(self.write_back.nominal_offers([row.link]))
        if row.size.elements:
            # The part itself, and each container or link around it except the whole assembly.
            objects = row.size.elements[0].instance.objects
            for part in objects[1:] or objects:
                marked = is_marked(part)
                text = (
                    tr("{part} is not bought", part=part.Label)
                    if marked
                    else tr("Mark {part} as bought", part=part.Label)
                )
                entries.append(
                    (text.replace("&", "&&"), self._call("mark_bought", part, not marked))
                )
            if marks_of(row.link):
                text = tr("Show only the fits of {part}", part=row.size.elements[0].instance.label)
                show = self._call("show_fits", row.link.Document, objects[-1])
                entries.append((text.replace("&", "&&"), show))
        return entries

    def _call(self, function: str, *arguments: Any, **options: Any) -> Callable[[], object]:
        return partial(self.editor.attempt, partial(recorder.call, function, *arguments, **options))
