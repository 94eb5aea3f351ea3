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
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.marks.showing import marks_of
from DimChainWB.document.storage.recomputing import recompute
from DimChainWB.document.storage.registry import (
    CHAIN,
    DIMENSION,
    LABEL,
    LINK,
    PLAN,
    chain_of,
    is_probing,
    objects_of,
    owner_of_mark,
    type_of,
)
from DimChainWB.document.storage.units import unit_of
from DimChainWB.document.write_back.annotations import view_of
from DimChainWB.exchange.wording import describe
from DimChainWB.gui import current
from DimChainWB.gui.dialogs import chain_dialogs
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
from DimChainWB.gui.editor.tasks.looping import Looping
from DimChainWB.gui.editor.tasks.pick_tasks import PickTasks
from DimChainWB.gui.editor.tasks.solving import Solving
from DimChainWB.gui.editor.tasks.write_back import WriteBack
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets, Widget, run_modal
from DimChainWB.gui.toolkit.watcher import Watcher
from DimChainWB.gui.toolkit.widgets import (
    BAD,
    NOTE,
    Banner,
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
        self._menus = Menus(self, self.table, self.picks, self.solving, self.files, self.write_back)
        self.bar = RequirementBar(self, menu_button(tr("More"), self._menus.chain_entries))
        self.loop_bar = LoopBar(self, self.looping.entries, self._toggles[0])
        self.gaps = GapList(self, self.looping.find, self._toggles[1])
        self.table.itemSelectionChanged.connect(self._light_selected_row)
        self.table.setContextMenuPolicy(Qt.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._open_link_menu)
        self.add_button = menu_button(tr("Add"), self._menus.add_entries)
        self.link_button = menu_button(tr("Link"), self._menus.link_entries)
        self.discard_button = button(tr("Back to the links"), self.discard)
        self.options_button = button(
            tr("Options…"), partial(chain_dialogs.edit_allocation_options, self.options)
        )
        self.allocate_button = button(tr("Allocate"), self.solving.allocate, "Allocate")
        self.apply_button = button(tr("Apply"), self.apply, "Apply")
        buttons = row(
            self.add_button,
            self.link_button,
            self.discard_button,
            None,
            self.options_button,
            self.allocate_button,
            self.apply_button,
        )
        self.chain_page = page(self.bar, self.loop_bar, self.table, self.preview, buttons)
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

        self.tabs.currentChanged.connect(self._watcher.touch)

    @property
    def chain(self) -> DocumentObject | MaybeNone:
        return current.current_chain()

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
        chain = chain_of(obj) if type_of(obj) == LINK else obj
        if chain is not None and chain.Document is FreeCAD.ActiveDocument:
            self._show_named(chain.Name)
            self._select_row(lambda row: row.link is obj)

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
            self.table.show_links([], {})
            self.loop_layer.clear()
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
        found = survey(chain)
        now = verdicts.status(chain, found)
        if now.check is not None:
            for link_row in found.counted:
                link_row.ratio = now.check.ratios[link_row.link.Designation]
        self.bar.show_chain(chain)
        self.loop_bar.show_chain(chain, found)
        self.table.show_links(
            found.rows, now.check.contributions if now.check else {}, kind_of(chain).is_linear
        )
        if self.proposal is None:
            self.bar.show_verdict(now.state, now.message, now.check, self.picks.repairs(found))
        else:
            check = proposed_check(chain, self.proposal)
            verdict = self.proposal.message or describe(
                self.proposal.chains[0], check, unit_of(chain), across=found.across
            )
            state = verdicts.HOLDS if self.proposal.ok else verdicts.FAILS
            self.bar.show_verdict(state, tr("Proposal. {verdict}", verdict=verdict), check)
        if self.isVisible() and not self._lists_gaps:
            loop = [e for link in found.counted if link.size for e in link.size.elements]
            self.inside.follow(
                chain.Document, found.gap.span if found.gap else None, loop, marks_of(chain)
            )
            nodes = loop_nodes(chain.Designation, found, cut=self.inside.section.cut)
            self.loop_layer.show(chain.Document, nodes)

    @property
    def _lists_gaps(self) -> bool:
        return self.tabs.currentWidget() is self.gaps

    def _toggle(self) -> Widget:
        made = button(tr("See inside"), self.toggle_inside, "SeeInside")
        made.setCheckable(True)
        return made

    def _enable_buttons(self) -> None:
        previewing = self.proposal is not None
        of_links = self.table, self.add_button, self.link_button
        of_proposal = self.preview, self.discard_button
        # Hide first: both at once, even for a moment, can leave the main window taller.
        for widget in of_links if previewing else of_proposal:
            widget.hide()
        self.loop_bar.assumptions.setMaximumHeight(0 if previewing else 10**4)
        for widget in of_proposal if previewing else of_links:
            widget.show()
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
        self.table.show_links([], {})
        self.loop_layer.clear()
        self.lit_layer.clear()

    def _light_selected_row(self) -> None:
        row = self.table.selected
        elements = row.size.elements if row and row.size and self.isVisible() else ()
        self.lit_layer.show(FreeCAD.ActiveDocument, lit_nodes(elements))

    def _follow_selection(self) -> None:
        if self.picker.request is not None or self.proposal is not None or self.busy:
            return
        for obj in FreeCADGui.Selection.getSelection():
            owner = owner_of_mark(obj) if type_of(obj) in (LABEL, DIMENSION) else obj
            if owner is not None and type_of(owner) in (CHAIN, LINK):
                self.show_object(owner)
        keys = {element.key for element in selected_elements()}
        self._select_row(lambda row: row.size and keys & {e.key for e in row.size.elements})

    def _select_row(self, wanted: Callable[[Any], object]) -> None:
        for number, link_row in enumerate(self.table.rows):
            if wanted(link_row):
                self.table.selectRow(number)
                return

    def _open_link_menu(self, position: Any) -> None:
        menu = fill_menu(QtWidgets.QMenu(self), self._menus.link_entries())
        run_modal(menu, self.table.viewport().mapToGlobal(position))
        menu.deleteLater()
