"""The list of an assembly's clearances and fits, from which chains are made."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import FreeCAD
import FreeCADGui

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.core.notation import format_length, parse_length
from DimChainWB.document import DocumentObject, Pick
from DimChainWB.document.measuring.sources import choose_size
from DimChainWB.document.storage import preferences
from DimChainWB.document.storage.registry import type_of
from DimChainWB.document.storage.transactions import transaction
from DimChainWB.document.storage.units import display_unit
from DimChainWB.gui.dialogs.chain_dialogs import free_chain_name
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.fitted import LengthEdit
from DimChainWB.gui.toolkit.forms import length_text, optional_length
from DimChainWB.gui.toolkit.qt import QtWidgets, Widget
from DimChainWB.gui.toolkit.waiting import with_dialog
from DimChainWB.gui.toolkit.widgets import BAD, Table, button, choice_box, column, row, text_label
from DimChainWB.gui.view3d.overlay import lit_nodes
from DimChainWB.i18n import tr


class GapList(QtWidgets.QWidget):
    """`find_loop` adds the links of the chain on show."""

    def __init__(self, editor: Host, find_loop: Callable[[], object], see_inside: Widget) -> None:
        super().__init__()
        self._editor, self._find_loop = editor, find_loop
        self._gaps: list[api.Gap] = []
        self._among: list[Pick] = []
        self.table = Table([tr("Kind"), tr("Size"), tr("Between"), tr("Alike")], elastic=2)
        self.table.setSelectionMode(QtWidgets.QAbstractItemView.ExtendedSelection)
        self.table.itemSelectionChanged.connect(editor.refresh)
        self.table.cellDoubleClicked.connect(lambda *_: self.make_chains())
        self.kind = choice_box({"": tr("Gaps and fits"), "gap": tr("Gaps"), "fit": tr("Fits")})
        self.kind.activated.connect(lambda *_: self._show_rows())
        self.smallest, self.largest = (LengthEdit(length_text(size)) for size in (0.0, 5.0))
        for edit in (self.smallest, self.largest):
            edit.returnPressed.connect(partial(editor.attempt, self._search))
        self.summary = text_label(tr("Press Find gaps to list the assembly's clearances and fits."))
        self.make_button = button(tr("Make the chain"), self.make_chains, "NewChain")
        self.fit_button = button(tr("Choose fit…"), self._choose_fit, "ChooseFit")
        column(
            self,
            row(self.kind, tr("From"), self.smallest, tr("To"), self.largest, None, see_inside),
            self.table,
            row(self.summary, self.fit_button, self.make_button),
            margin=2,
        )
        self.layout().itemAt(2).layout().setStretch(0, 1)

    @property
    def selected(self) -> list[api.Gap]:
        numbers = sorted(index.row() for index in self.table.selectionModel().selectedRows())
        return [self._gaps[n] for n in numbers if not self.table.isRowHidden(n)]

    def find_gaps(self) -> None:
        """Those of the selected parts, or else of the whole assembly."""
        self._among = [
            (selection.Object, path)
            for selection in FreeCADGui.Selection.getSelectionEx("", 0)
            for path in selection.SubElementNames or [""]
            if type_of(selection.Object) is None
        ]
        FreeCADGui.Selection.clearSelection()
        self._editor.picker.stop()
        self._editor.inside.is_on = True
        self._editor.show_page(self)
        self._editor.attempt(self._search)

    def forget(self) -> None:
        self._gaps, self._among = [], []
        self._show_rows()

    def refresh(self) -> None:
        editor, doc, chosen = self._editor, FreeCAD.ActiveDocument, self.selected
        self.make_button.setEnabled(bool(chosen))
        self.fit_button.setEnabled([gap.kind for gap in chosen] == ["fit"])
        self.make_button.setText(tr("Make linked chains") if chosen[1:] else tr("Make the chain"))
        parallel = {**preferences.USUAL_NOISE, **preferences.noise()}["parallel"]
        try:
            sizes = [choose_size(parallel, between=gap.picks) for gap in chosen]
        except DimChainError as error:
            sizes = []
            self.summary.setText(str(error))
        editor.loop_layer.clear()
        editor.inside.follow(doc, sizes[-1].span if sizes else None)
        editor.lit_layer.show(doc, lit_nodes(e for size in sizes for e in size.elements))

    def make_chains(self) -> None:
        """Chains that pass the same sizes share them, and so are linked."""
        editor, doc = self._editor, FreeCAD.ActiveDocument

        def make() -> None:
            with transaction(doc, tr("New chain")):
                chains = [_make_chain(gap) for gap in self.selected][::-1]
                # A chain without a loop comes last, so that its message stays.
                for chain in sorted(
                    chains, key=lambda c: bool(chains[1:] and api.find_loops(c).message)
                ):
                    editor.show_object(chain)
                    self._find_loop()

        try:
            make()
        except DimChainError as error:
            editor.message.say(str(error), BAD, [(tr("Close"), editor.message.clear)])

    def _choose_fit(self) -> None:
        FreeCADGui.Selection.clearSelection()  # or the command would take that, and not the row
        FreeCADGui.runCommand("DimChain_ChooseFit")

    def _search(self) -> None:
        doc, unit = FreeCAD.ActiveDocument, display_unit()
        if doc is None:
            return
        options = {
            "smallest": optional_length(self.smallest.text(), unit) or 0.0,
            "largest": parse_length(self.largest.text(), unit),
            **preferences.noise(),
        }
        among = self._among or None

        def search(
            progress: Callable[[float], None], cancel: Callable[[], bool]
        ) -> tuple[list[api.Gap], bool]:
            return api.find_gaps(doc, among, **options, progress=progress, cancel=cancel), cancel()

        self.table.clearSelection()
        self._gaps, was_cancelled = with_dialog(tr("Finding gaps…"), search)
        recorder.echo(
            "gaps = " + recorder.source_of_call("find_gaps", doc, among, **options), gaps=self._gaps
        )
        self._show_rows()
        found = tr("Around the selected parts: {count}.") if among else tr("Found: {count}.")
        stopped = tr("The search was stopped early.") * was_cancelled
        self.summary.setText(f"{found.format(count=len(self._gaps))} {stopped}".strip())

    def _show_rows(self) -> None:
        unit = display_unit()
        self.table.show_rows(
            [
                (
                    tr("Gap")
                    if gap.diameter is None
                    else tr("Fit Ø{size}", size=length_text(gap.diameter)),
                    format_length(gap.size, unit, decimals=4),
                    " – ".join(gap.parts),
                    f"{gap.count}×" * (gap.count > 1),
                )
                for gap in self._gaps
            ]
        )
        for number, gap in enumerate(self._gaps):
            self.table.setRowHidden(number, self.kind.currentData() not in ("", gap.kind))


def _make_chain(gap: api.Gap) -> DocumentObject:
    name = free_chain_name(tr("Gap") if gap.diameter is None else tr("Fit"))
    options = {**preferences.noise(), **({} if gap.diameter is None else {"across": "diameter"})}
    doc, method = FreeCAD.ActiveDocument, preferences.default_method()
    return recorder.call("make_chain", doc, name, method=method, between=gap.picks, **options)
