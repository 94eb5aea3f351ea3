"""The chain editor. It is a dock rather than a task panel, so it stays open beside the Sketcher."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB.core import Allocation, DimChainError
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.document import DocumentObject, MaybeNone
from DimChainWB.document.chains import core_chains, verdicts
from DimChainWB.document.chains.kinds import kind_of
from DimChainWB.document.chains.rival_loops import proposed_check
from DimChainWB.document.marks.showing import marks_of
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import (
    CHAIN,
    DIMENSION,
    JOINT,
    LABEL,
    LINK,
    PLAN,
    chain_of,
    is_probing,
    objects_of,
    owner_of_mark,
    type_of,
)
from DimChainWB.document.storage.units import display_unit, unit_of
from DimChainWB.document.write_back.annotations import view_of
from DimChainWB.exchange.wording import describe
from DimChainWB.gui import current
from DimChainWB.gui.dialogs import chain_dialogs
from DimChainWB.gui.editor.geometric.joint_table import JointTable
from DimChainWB.gui.editor.geometric.reading import Reading
from DimChainWB.gui.editor.geometric.space_bar import JOINTS, LINKS, SpaceBar
from DimChainWB.gui.editor.menus import Menus
from DimChainWB.gui.editor.pages.gap_list import GapList
from DimChainWB.gui.editor.pages.link_table import LinkTable
from DimChainWB.gui.editor.pages.loop_bar import LoopBar
from DimChainWB.gui.editor.pages.overview import Overview
from DimChainWB.gui.editor.pages.plan_page import PlanPage
from DimChainWB.gui.editor.pages.preview import Preview
from DimChainWB.gui.editor.pages.requirement_bar import RequirementBar
from DimChainWB.gui.editor.pages.statistics import Statistics
from DimChainWB.gui.editor.tasks.file_tasks import FileTasks
from DimChainWB.gui.editor.tasks.geometric_tasks import GeometricTasks
from DimChainWB.gui.editor.tasks.looping import Looping
from DimChainWB.gui.editor.tasks.pick_tasks import PickTasks
from DimChainWB.gui.editor.tasks.solving import Solving
from DimChainWB.gui.editor.tasks.write_back import WriteBack
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets, Widget, run_modal
from DimChainWB.gui.toolkit.theme import amend_theme
from DimChainWB.gui.toolkit.watcher import Watcher
from DimChainWB.gui.toolkit.widgets import (
    BAD,
    NOTE,
    Banner,
    Entries,
    button,
    fill_menu,
    menu_button,
    page,
    row,
    text_label,
)
from DimChainWB.gui.toolkit.worker import Work, Worker
from DimChainWB.gui.view3d.camera import fit_closely, while_settling
from DimChainWB.gui.view3d.inside import Inside
from DimChainWB.gui.view3d.overlay import Layer, lit_nodes, loop_nodes
from DimChainWB.gui.view3d.picking import Picker, selected_elements
from DimChainWB.i18n import tr

_WIDTH = 540
_OTHER_JOINTS = "#4dd0e1"

instance: Editor | None = None


def shown() -> Editor:
    """The one editor, made on first use."""
    global instance
    if instance is None:
        window = FreeCADGui.getMainWindow()
        instance = Editor()
        window.addDockWidget(Qt.RightDockWidgetArea, instance)
        instance.show()
        window.resizeDocks([instance], [min(_WIDTH, window.width() // 2)], Qt.Horizontal)
    instance.show()
    instance.raise_()
    instance.refresh()
    return instance


class Editor(QtWidgets.QDockWidget):
    """The `Host` of its pages and tasks."""

    def __init__(self) -> None:
        super().__init__("DimChain")
        self.setObjectName("DimChainEditor")
        self.options: dict[str, Any] = {}
        self.proposal: Allocation | None = None
        self._proposed_for: list[AnyChain] = []
        self._reading: Reading | None = None
        self._read_at: object = None

        self.prompt, self.message, self.worker = Banner(), Banner(), Worker()
        self.second_worker = Worker()  # for comparisons, while the first improves the proposal
        self.picker = Picker(self.prompt)
        self.loop_layer, self.lit_layer, self.hint_layer = Layer(), Layer(), Layer()
        self.message.cleared = self.hint_layer.clear
        self._watcher = Watcher(self.refresh, self._leave_document, self._follow_selection)
        self.inside, self.looping = Inside(lambda: self._watcher.revision), Looping(self)
        self._toggles = [self._toggle() for _ in range(2)]
        self.table, self.preview = LinkTable(self.attempt), Preview(self)
        self.picks, self.solving = (
            PickTasks(self, self.looping.find),
            Solving(self, self.preview, self.options),
        )
        self.files, self.write_back = FileTasks(self), WriteBack(self)
        self.space_bar, self.joints = SpaceBar(self.refresh), JointTable(self.attempt)
        self.geometric = GeometricTasks(
            self, self.picks, partial(self.space_bar.lists.setCurrentIndex, JOINTS)
        )
        self.table.edit_line, self.table.fix_line = self.geometric.edit, self.geometric.fix
        tasks = self.picks, self.solving, self.files, self.write_back
        self._menus = Menus(self, self.table, *tasks, self.joints, self.geometric)
        self.bar = RequirementBar(self, menu_button(tr("More"), self._menus.chain_entries))
        self.loop_bar = LoopBar(self, self.looping.entries, self._toggles[0])
        self.gaps = GapList(self, self.looping.find, self._toggles[1])
        for table, entries in (
            (self.table, self._menus.link_entries),
            (self.joints, self._menus.joint_entries),
        ):
            table.itemSelectionChanged.connect(self._light_selected_row)
            table.setContextMenuPolicy(Qt.CustomContextMenu)
            table.customContextMenuRequested.connect(partial(self._open_menu, table, entries))
        self.joint_button = menu_button(tr("Joint"), self._menus.joint_entries)
        self.add_button = menu_button(tr("Add"), self._menus.add_entries)
        self.link_button = menu_button(tr("Link"), self._menus.link_entries)
        self._notes: list[str] = []
        tip = tr("What is not counted, what is assumed, and whether bolt patterns assemble")
        self.notes_button = button("", self._show_notes, tip=tip)
        self.discard_button = button(tr("Back to the links"), self.discard)
        self.options_button = button(
            tr("Options…"), partial(chain_dialogs.edit_allocation_options, self.options)
        )
        self.allocate_button = button(tr("Allocate"), self.solving.allocate, "Allocate")
        self.apply_button = button(tr("Apply"), self.apply, "Apply")
        buttons = row(
            self.add_button,
            self.link_button,
            self.joint_button,
            self.discard_button,
            self.notes_button,
            None,
            self.options_button,
            self.allocate_button,
            self.apply_button,
        )
        self.chain_page = page(
            self.bar, self.loop_bar, self.space_bar, self.table, self.joints, self.preview, buttons
        )
        for widget in (self.space_bar, self.joints, self.joint_button, self.notes_button):
            widget.hide()  # or the dock would be made large enough for all at once
        self.picker.started = self._watcher.touch
        self.welcome = text_label(
            tr("Press Find gaps and choose one from the list, or open the example.")
        )
        self.welcome.setAlignment(Qt.AlignCenter)
        self.overview = Overview(self)
        self.table.paste = self.files.paste
        self.tabs = QtWidgets.QTabWidget()
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(page(self.welcome, self.chain_page), tr("Chain"))
        self.statistics = Statistics(self)
        self.tabs.addTab(self.statistics, tr("Scatter"))
        self.plan_page = PlanPage(self)
        self.tabs.addTab(self.plan_page, tr("Process plan"))
        self.tabs.addTab(self.overview, tr("All chains"))
        self.tabs.addTab(self.gaps, tr("Gaps"))
        self.setWidget(page(self.prompt, self.tabs, self.message, self.worker, self.second_worker))
        amend_theme(self.widget())  # FreeCAD clears the style sheet of the dock itself

        self.tabs.currentChanged.connect(self._watcher.touch)

    @property
    def chain(self) -> DocumentObject | MaybeNone:
        return current.current_chain()

    @property
    def state(self) -> object:
        return self._watcher.state, display_unit()

    @property
    def busy(self) -> bool:
        return self.worker.busy or self.second_worker.busy

    @property
    def can_apply(self) -> bool:
        """There is an answer waiting, or tolerances that can be labelled as they are."""
        if self.proposal is None:
            return current.has_tolerances() and not self.busy
        return self.proposal.ok

    def showEvent(self, _: Any) -> None:
        self._watcher.start()
        self._watcher.touch()

    def closeEvent(self, _: Any) -> None:
        self._watcher.stop()
        self._leave_document()

    def hideEvent(self, _: Any) -> None:
        self.stop_picking()
        self.inside.leave()
        self.space_bar.leave()
        self.loop_layer.clear()
        self.lit_layer.clear()

    def _show_named(self, chain_name: str) -> None:
        if self.chain is None or chain_name != self.chain.Name:
            self.discard()
        current.chain_names[FreeCAD.ActiveDocument.Name] = chain_name
        self.tabs.setCurrentIndex(0)
        self.refresh()

    def show_object(self, obj: DocumentObject) -> None:
        if type_of(obj) == PLAN:
            self.plan_page.show_plan(obj)
            return
        chain = chain_of(obj) if type_of(obj) in (LINK, JOINT) else obj
        if chain is not None and chain.Document is FreeCAD.ActiveDocument:
            self._show_named(chain.Name)
            if obj is not chain:
                self.space_bar.lists.setCurrentIndex(JOINTS if type_of(obj) == JOINT else LINKS)
            self._select_row(lambda row: row.link is obj)
            self.joints.select(obj)

    def show_page(self, page: Widget) -> None:
        self.tabs.setCurrentWidget(page)

    def stop_picking(self) -> None:
        self.picker.stop()

    def attempt(self, action: Callable[[], object]) -> bool:
        self.message.clear()
        try:
            action()
        except DimChainError as error:
            self.message.say(str(error), BAD, [(tr("Close"), self.message.clear)])
            return False
        finally:
            self.refresh()
        return True

    def work(
        self,
        title: str,
        work: Work,
        deliver: Callable[[Any], object],
        improved: Callable[[Any], object] | None = None,
    ) -> None:
        def done(future: Future[Any]) -> None:
            self.attempt(lambda: deliver(future.result()))

        self.second_worker.abandon()
        if improved is not None:
            self.worker.start(title, work, done, lambda news: self.attempt(partial(improved, news)))
        else:
            (self.second_worker if self.worker.is_improving else self.worker).start(
                title, work, done
            )
        self._enable_buttons()

    def propose(self, result: Allocation, asked: list[AnyChain], *, interim: bool = False) -> None:
        if self._chains_now() != asked:
            self.discard()
            raise DimChainError(tr("The chain changed during the search. Allocate again."))
        if self.worker.is_improving and not interim:
            self.worker.abandon()
        self.proposal, self._proposed_for = result, asked

    def prepare(self) -> None:
        self.stop_picking()
        self.discard()
        self.tabs.setCurrentIndex(0)
        recompute(self.chain.Document)

    def apply(self) -> None:
        self.stop_picking()
        self.write_back.apply(self.proposal or self.chain)

    def toggle_inside(self) -> None:
        self.inside.is_on = not self.inside.is_on
        self.refresh()

    def show_overview(self) -> None:
        self.tabs.setCurrentWidget(self.overview)

    def discard(self) -> None:
        self.worker.abandon()
        self.second_worker.abandon()
        self.proposal = None
        self._watcher.touch()

    def open_example(self, name: str) -> None:
        QtWidgets.QApplication.setOverrideCursor(Qt.WaitCursor)
        try:
            doc = importlib.import_module(f"DimChainWB.examples.{name}").build()
        finally:
            QtWidgets.QApplication.restoreOverrideCursor()
        recorder.echo(
            f"{name}.build()", imports=f"from DimChainWB.examples import {name}", stand_in_for=name
        )
        view_of(doc).setCameraOrientation(
            FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), 18)
            * FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 76)
        )
        for obj in objects_of(doc, PLAN) or objects_of(doc, CHAIN):
            self.show_object(obj)

        fitted = False

        def fit() -> None:
            nonlocal fitted
            if not self.inside.section.is_shown:
                fit_closely(FreeCAD.ActiveDocument)
            if not fitted and self.chain is not None and kind_of(self.chain).has_gap:
                self.inside.is_on = True
            fitted = True
            self.inside.frame_again()
            self.refresh()

        while_settling(doc, fit)

    def refresh(self) -> None:
        chain = self.chain
        if is_probing() or (self.table.is_being_edited and chain is not None):
            self._watcher.touch()  # try again later
            return
        if self.proposal is not None and self._chains_now() != self._proposed_for:
            self.discard()
            self.message.say(tr("The chain has changed, so the proposal was dropped."), NOTE)
        self.welcome.setVisible(chain is None)
        self.chain_page.setVisible(chain is not None)
        if chain is None:
            self._show_no_chain()
            if not self._lists_gaps:
                self.inside.leave()
        else:
            self._show_chain(chain)
        self._light_selected_row()
        for toggle in self._toggles:
            toggle.setChecked(self.inside.is_on)
        if self.tabs.currentIndex():
            self.tabs.currentWidget().refresh()
        self._enable_buttons()

    def _show_chain(self, chain: DocumentObject) -> None:
        reading = self._read(chain)
        found, now = reading.found, reading.status
        if now.check is not None and not kind_of(chain).is_linear:
            for link_row in found.counted:
                link_row.ratio = now.check.ratios.get(link_row.link.Designation, link_row.ratio)
        self.bar.show_chain(chain)
        self.loop_bar.show_chain(chain, found)
        self.table.show_reading(reading)
        self.joints.show_joints(reading if chain.Spatial else None)
        is_in_view = self.isVisible() and not self.tabs.currentIndex() and self.proposal is None
        self.space_bar.show_reading(reading, may_draw=is_in_view and self.picker.request is None)
        self._show_verdict(reading)
        if self.isVisible() and not self._lists_gaps:
            loop = [e for link in found.counted if link.size for e in link.size.elements]
            self.inside.follow(
                chain.Document, found.gap.span if found.gap else None, loop, marks_of(chain)
            )
            nodes = loop_nodes(chain.Designation, found, cut=self.inside.section.cut)
            self.loop_layer.show(chain.Document, [] if self.space_bar.is_drawing else nodes)

    def _show_verdict(self, reading: Reading) -> None:
        chain, found, now = reading.chain, reading.found, reading.status
        read: AnyChain | None = reading.read
        state, verdict, check = now.state, now.message, now.check
        verdict = verdict.replace("\n" + tr("In 3D."), " " + tr("In 3D."))  # room is short
        repairs = self.picks.repairs(found) or self.geometric.remedies(reading)
        if self.proposal is not None:
            read, check, repairs = self.proposal.chains[0], proposed_check(chain, self.proposal), []
            state = verdicts.HOLDS if self.proposal.ok else verdicts.FAILS
            said = self.proposal.message or describe(
                read, check, unit_of(chain), across=found.across
            )
            verdict = tr("Proposal. {verdict}", verdict=said)
            if not self.proposal.ok and now.state == verdicts.HOLDS:
                verdict += "\n" + tr("With its present tolerances this chain holds.")
        warnings, offers, self._notes = self.geometric.sift(read, check)
        self.bar.show_verdict(state, verdict, check, warnings, [*repairs, *offers])
        self.notes_button.setText(tr("Notes ({count})", count=len(self._notes)))
        self.notes_button.setVisible(bool(self._notes))

    def _show_notes(self) -> None:
        chain_dialogs.show_notes(tr("Notes on {name}", name=self.chain.Designation), self._notes)

    def _read(self, chain: DocumentObject) -> Reading:
        """Frames and joints take a while, so they are read again only after a change."""
        last = self._reading
        if last and last.may_count_frames and last.chain is chain and self._read_at == self.state:
            return last
        self._reading, self._read_at = Reading(chain), self.state
        return self._reading

    def _show_no_chain(self) -> None:
        self._reading = None
        self.table.show_reading(None)
        self.joints.show_joints(None)
        self.space_bar.leave()
        self.loop_layer.clear()

    @property
    def _is_spatial(self) -> bool:
        return self.chain is not None and self.chain.Spatial and self.proposal is None

    @property
    def _lists_joints(self) -> bool:
        return self._is_spatial and self.space_bar.lists.currentIndex() == JOINTS

    @property
    def _lists_gaps(self) -> bool:
        return self.tabs.currentWidget() is self.gaps

    def _toggle(self) -> Widget:
        made = button(tr("See inside"), self.toggle_inside, "SeeInside")
        made.setCheckable(True)
        return made

    def _enable_buttons(self) -> None:
        previewing, lists_joints = self.proposal is not None, self._lists_joints
        self.loop_bar.assumptions.setMaximumHeight(0 if previewing else 10**4)
        groups = [
            (previewing, (self.preview, self.discard_button)),
            (not (previewing or lists_joints), (self.table, self.add_button, self.link_button)),
            (lists_joints, (self.joints, self.joint_button)),
            (self._is_spatial, (self.space_bar,)),
        ]
        # Hiding comes first: both at once would make the window grow.
        for is_shown, widgets in sorted(groups, key=lambda group: group[0]):
            for widget in widgets:
                widget.setVisible(is_shown)
        self.allocate_button.setEnabled(current.has_links() and not self.busy)
        self.apply_button.setEnabled(self.can_apply)
        FreeCADGui.Command.update()

    def _chains_now(self) -> list[AnyChain] | None:
        try:
            return core_chains.chains_to_allocate([self.chain]) if self.chain else None
        except DimChainError:
            return None

    def _leave_document(self) -> None:
        self.stop_picking()
        self.discard()
        self.message.clear()
        self.inside.is_on = False
        self.inside.leave()
        self.gaps.forget()
        self._show_no_chain()
        self.lit_layer.clear()

    def _light_selected_row(self) -> None:
        self.lit_layer.show(FreeCAD.ActiveDocument, self._lit_nodes() if self.isVisible() else ())

    def _lit_nodes(self) -> list[Any]:
        """Of the selected row; or of all joints that are on, while none is selected."""
        if self._lists_joints and not self.tabs.currentIndex():
            if joint := self.joints.selected:
                return lit_nodes(joint.ends)
            ends = (end for row in self.joints.rows if row.is_on for end in row.ends)
            return lit_nodes(ends, _OTHER_JOINTS)
        if self._reading and (line := self.table.selected_line):
            return lit_nodes(self._reading.faces(line.features))
        row = self.table.selected
        return lit_nodes(row.size.elements if row and row.size else ())

    def _follow_selection(self) -> None:
        if self.picker.request is not None or self.proposal is not None or self.busy:
            return
        for obj in FreeCADGui.Selection.getSelection():
            owner = owner_of_mark(obj) if type_of(obj) in (LABEL, DIMENSION) else obj
            if owner is not None and type_of(owner) in (CHAIN, LINK, JOINT):
                self.show_object(owner)
        keys = {element.key for element in selected_elements()}
        self._select_row(lambda row: row.size and keys & {e.key for e in row.size.elements})

    def _select_row(self, wanted: Callable[[Any], object]) -> None:
        for number, link_row in enumerate(self.table.rows):
            if wanted(link_row):
                self.table.selectRow(number)
                return

    def _open_menu(self, table: Widget, entries: Callable[[], Entries], position: Any) -> None:
        menu = fill_menu(QtWidgets.QMenu(self), entries())
        run_modal(menu, table.viewport().mapToGlobal(position))
        menu.deleteLater()
