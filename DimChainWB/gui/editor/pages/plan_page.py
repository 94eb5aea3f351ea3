"""The editor's page for a process plan: the cuts with their sizes, the inputs, and the chart."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import FreeCAD

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.core.notation import format_deviations
from DimChainWB.core.process import Hardening, Plating
from DimChainWB.core.process.plan import finished_size
from DimChainWB.document import DocumentObject, MaybeNone
from DimChainWB.document.chains.verdicts import FAILS
from DimChainWB.document.measuring.geometry import CYLINDER
from DimChainWB.document.measuring.picks import Element
from DimChainWB.document.plans.results import PlanOutcome, outcome
from DimChainWB.document.plans.surfaces import follow
from DimChainWB.document.storage.registry import PLAN, objects_of
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange import process_table
from DimChainWB.gui.dialogs import plan_dialogs
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.editor.pages.requirement_bar import STATE_COLOURS
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import length_text
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.gui.toolkit.widgets import (
    Banner,
    Chart,
    Entries,
    Table,
    button,
    column,
    menu_button,
    page,
    row,
    text_label,
)
from DimChainWB.gui.view3d.overlay import lit_nodes, name_nodes
from DimChainWB.gui.view3d.picking import Request, selected_elements
from DimChainWB.i18n import tr


class PlanPage(QtWidgets.QWidget):
    def __init__(self, editor: Host) -> None:
        super().__init__()
        self._editor = editor
        self._names: dict[str, str] = {}  # the plan last shown, by document
        self._now: PlanOutcome | None = None
        self.verdict, self.chart = Banner(), Chart()
        self.cuts = Table(
            [tr("Operation"), tr("Surface"), tr("Size"), tr("Class"), tr("Deviations"), tr("Stock")]
        )
        self.cuts.itemSelectionChanged.connect(self._light)
        self.cuts.cellDoubleClicked.connect(lambda number, _: self._edit_row(number))
        self.drawing = Table(
            [tr("Surface"), tr("Size"), tr("Deviations"), tr("Taken from")], elastic=3
        )
        self.drawing.cellDoubleClicked.connect(lambda number, _: self._edit_drawing_row(number))
        scroller = QtWidgets.QScrollArea()
        scroller.setWidgetResizable(True)
        scroller.setWidget(self.chart)
        self.tabs = QtWidgets.QTabWidget()
        for widget, title in (
            (self.cuts, tr("Operations")),
            (self.drawing, tr("Drawing")),
            (scroller, tr("Chart")),
        ):
            self.tabs.addTab(widget, title)
        self.more = menu_button(tr("More"), self._entries)
        moves = [(tr("Up"), -1), (tr("Down"), 1), (tr("Delete"), None)]
        buttons = row(
            button(tr("Add cuts"), self.add_cuts),
            *(button(t, partial(self._move, by)) for t, by in moves),
            None,
            self.more,
        )
        self.content = page(self.verdict, self.tabs, buttons)
        self.welcome = text_label(
            tr("Choose DimChain → Process plan, and click a cylinder of the part for its axis.")
        )
        column(self, self.welcome, self.content)

    @property
    def plan(self) -> DocumentObject | MaybeNone:
        doc = FreeCAD.ActiveDocument
        plans = objects_of(doc, PLAN) if doc else []
        return next(
            (p for p in plans if p.Name == self._names.get(doc.Name)), plans[0] if plans else None
        )

    def show_plan(self, plan: DocumentObject) -> None:
        self._names[plan.Document.Name] = plan.Name
        self._editor.show_page(self)
        self._editor.refresh()

    def new_plan(self) -> None:
        def make(picked: list[Element]) -> None:
            doc, name = FreeCAD.ActiveDocument, tr("Plan for {part}", part=picked[0].instance.label)
            self.show_plan(
                api.plans(doc).get(name) or recorder.call("make_plan", doc, name, picked[0].pick)
            )

        self._editor.show_page(self)
        prompt = tr("Click a cylinder of the part, or a face across the axis to machine along.")
        self._editor.picker.start(Request([prompt], make), selected_elements()[:1])

    def add_cuts(self) -> None:
        """A cylinder is a whole cut by itself; a face or a keyway needs its datum too."""
        plan = self.plan

        def cut(picked: list[Element]) -> None:
            picks = [element.pick for element in picked]
            recorder.call("add_cut", plan, *picks, **plan_dialogs.next_cut_options(plan, picked[0]))

        def needs_no_datum(picked: list[Element]) -> bool:
            try:
                part = follow(plan, set())
                return part.elements[part.name_of(picked[0])].geometry.kind == CYLINDER
            except DimChainError:
                return True  # so that `cut` refuses it now, and not after the next click

        prompts = [
            tr("Click the face, the cylinder or the keyway floor that is cut."),
            tr("Click the face that it is measured from; for a keyway, the cylinder."),
        ]
        self._editor.picker.start(Request(prompts, cut, repeat=True, enough=needs_no_datum))

    def refresh(self) -> None:
        plan, unit = self.plan, display_unit()
        self.welcome.setVisible(plan is None)
        self.content.setVisible(plan is not None)
        self._now = now = outcome(plan) if plan else None
        if now is None:
            return
        offer = [(tr("Choose the cheapest grades"), self._call("choose_grades"))] * (
            now.status.state == FAILS
        )
        self.verdict.say(
            f"{now.status.name}: {now.status.message}", STATE_COLOURS[now.status.state], offer
        )
        self.chart.draw(None)
        if now.reading is None:
            self.cuts.setRowCount(0)
            self.drawing.setRowCount(0)
            return
        read, solved = now.reading.plan, now.solved
        rows = [
            [*pair, "", "", "", ""]
            for pair in zip(
                process_table.operation_names(read), process_table.surface_names(read), strict=True
            )
        ]
        layers = []
        if solved is not None:
            figures = process_table.text_rows(read, solved, unit)
            for cells, link, (_, _, size, fit, _, _, least, most) in zip(
                rows, solved.blank + solved.cuts, figures, strict=True
            ):
                upper, lower = link.zone
                cells[2:] = (
                    size,
                    fit,
                    format_deviations(upper, lower, unit),
                    least if least == most else f"{least}…{most}",
                )
            layers = process_table.layers_left(read, solved, unit)
            self.chart.setMinimumHeight(24 * (len(rows) + len(read.drawing) + len(layers) + 2))
            self.chart.draw(process_table.tolerance_chart(read, solved, unit))
        self.cuts.show_rows(rows)
        surfaces = {surface.name: surface for surface in read.surfaces}
        self.drawing.show_rows(
            [
                (
                    process_table.size_name(s),
                    length_text(round(finished_size(surfaces, s), 7)),
                    format_deviations(s.upper, s.lower, unit),
                    origin,
                )
                for s, origin in zip(read.drawing, now.reading.origins, strict=True)
            ]
            + [(layer.name, layer.kept, "", tr("what the route leaves")) for layer in layers]
        )
        self._editor.loop_layer.show(FreeCAD.ActiveDocument, name_nodes(now.reading.part.elements))
        self._light()

    def _entries(self) -> Entries:
        return [
            (tr("Edit the selected row…"), lambda: self._edit_row(self.cuts.currentRow())),
            (tr("Add a blank size…"), partial(self._edit_size, "blank", None)),
            (tr("Add a drawing size…"), partial(self._edit_size, "drawing", None)),
            (tr("Add plating…"), partial(self._add_layer, Plating)),
            (tr("Add case hardening…"), partial(self._add_layer, Hardening)),
            (tr("Plan settings…"), partial(plan_dialogs.edit_settings, self.plan)),
            None,
            (tr("Choose the cheapest grades"), self._call("choose_grades")),
            (tr("Make a spreadsheet"), self._call("plan_spreadsheet")),
            None,
            (tr("Remove the plan"), self._call("remove")),
        ]

    def _call(self, function: str, *arguments: object, **options: object) -> Callable[[], object]:
        return partial(
            self._editor.attempt, partial(recorder.call, function, self.plan, *arguments, **options)
        )

    def _edit_row(self, number: int) -> None:
        if self._now and self._now.reading and number >= 0:
            blank = len(self._now.reading.plan.blank)
            self._edit_size("blank", number) if number < blank else plan_dialogs.edit_cut(
                self.plan, number - blank
            )

    def _add_layer(self, kind: type[Plating] | type[Hardening]) -> None:
        """It starts on the surface of the selected row, or else of the last."""
        if self._now and self._now.reading:
            ends, number = self._now.reading.plan.ends, self.cuts.currentRow()
            plan_dialogs.edit_layer(self.plan, kind, surface=ends[number][0] if ends else None)

    def _edit_drawing_row(self, number: int) -> None:
        if self._now and self._now.reading:
            read, solved = self._now.reading.plan, self._now.solved
            if number < len(read.drawing):
                self._edit_size("drawing", number)
            elif solved is not None:
                layer = process_table.layers_left(read, solved, "mm")[number - len(read.drawing)]
                plan_dialogs.edit_cut(self.plan, layer.step)

    def _edit_size(self, where: str, number: int | None) -> None:
        if self._now and self._now.reading:
            size = None if number is None else getattr(self._now.reading.plan, where)[number]
            plan_dialogs.edit_size(self.plan, self._now.reading.part, where, size)

    def _move(self, by: int | None) -> None:
        number = self.cuts.currentRow()
        if not (self._now and self._now.reading) or number < 0:
            return
        read = self._now.reading.plan
        index = number - len(read.blank)
        if index < 0 and by is None:
            self._call(
                "edit_plan", blank=[size for n, size in enumerate(read.blank) if n != number]
            )()
        elif index >= 0 and (by is None or 0 <= index + by < len(read.cuts)):
            self._call("move_cut", index, None if by is None else index + by)()
            self.cuts.selectRow(number + (by or 0))

    def _light(self) -> None:
        number = self.cuts.currentRow()
        if self._now and self._now.reading and number >= 0:
            read, elements = self._now.reading.plan, self._now.reading.part.elements
            names = read.ends[number] if number < len(read.ends) else ()
            self._editor.lit_layer.show(
                FreeCAD.ActiveDocument, lit_nodes(elements[n] for n in names if n)
            )
