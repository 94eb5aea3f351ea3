"""Shims, fitting and selective assembly side by side, to choose one."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from DimChainWB.core import Allocation, Alternative, DimChainError, alternatives
from DimChainWB.core.allocation.mating.pairs import basis_letters
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.free_links import is_settled
from DimChainWB.core.notation import parse_length
from DimChainWB.document import DocumentObject
from DimChainWB.document.storage.units import display_unit
from DimChainWB.exchange.wording import remedy_headline, remedy_table, with_remedy
from DimChainWB.gui.dialogs.link_dialogs import grade_box
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import length_text
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets
from DimChainWB.gui.toolkit.widgets import Table, button, choice_box, column, page, row, text_label
from DimChainWB.i18n import tr


class RemedyChoice(QtWidgets.QWidget):
    def __init__(self, editor: Host, chosen: Callable[[DocumentObject, Allocation], None]) -> None:
        super().__init__()
        self._editor, self._chosen = editor, chosen
        self._offered: dict[str, Alternative] = {}
        self.link, self.grade = choice_box({}, sample="A10"), grade_box(11)
        self.shim_tolerance = QtWidgets.QLineEdit(length_text(0.02))
        self.allowance = QtWidgets.QLineEdit(length_text(0.0))
        self.sort_bought = QtWidgets.QCheckBox(tr("Sort bought parts"))
        for signal in (
            self.allowance.returnPressed,
            self.sort_bought.clicked,
            self.link.activated,
            self.grade.activated,
            self.shim_tolerance.returnPressed,
        ):
            signal.connect(lambda *_: editor.attempt(self._start))
        titles = {
            "shims": tr("Shims"),
            "fitting": tr("Fitting"),
            "selective": tr("Selective assembly"),
        }
        self.cards = {
            kind: _Card(title, partial(self._choose, kind)) for kind, title in titles.items()
        }
        inputs = row(
            tr("Adjust"),
            self.link,
            tr("Parts"),
            self.grade,
            tr("Shim tolerance"),
            self.shim_tolerance,
        )
        side_by_side = QtWidgets.QHBoxLayout()
        for card, share in zip(self.cards.values(), (4, 5, 8), strict=True):
            side_by_side.addWidget(card.widget, share)
        more = row(tr("Least to remove"), self.allowance, self.sort_bought, None)
        column(self, inputs, more, side_by_side, margin=2)

    def prepare(
        self, chain: DocumentObject, asked: list[AnyChain], options: dict[str, Any]
    ) -> None:
        """`options` are those of Allocate."""
        self._chain, self._asked, self._options, self._offered = chain, asked, options, {}
        kept = basis_letters(asked, options.get("basis"))
        free = [link for link in asked[0].links if not is_settled(link)]
        self.link.clear()
        for link in sorted(free, key=lambda x: (x.name in kept, not x.compensator, x.nominal)):
            self.link.addItem(link.name)
        for card in self.cards.values():
            card.show_alternative(Alternative(None))

    def work_out(self) -> None:
        if not self._offered:
            self._start()

    def _start(self) -> None:
        name, link = self._chain.Designation, self.link.currentText() or None
        tolerance = parse_length(self.shim_tolerance.text(), display_unit())
        options = {**self._options, "grade": self.grade.currentData(), "shim_tolerance": tolerance}
        if allowance := parse_length(self.allowance.text() or "0", display_unit()):
            options["allowance"] = allowance
        if self.sort_bought.isChecked():
            options["sort_bought"] = True
        self._line = recorder.source_of_call("alternatives", self._chain, link, **options)

        def work(**controls: Any) -> dict[str, Alternative]:
            try:
                return alternatives(self._asked, name, link, **options, **controls)
            except DimChainError as error:
                return dict.fromkeys(self.cards, Alternative(None)) | {
                    "shims": Alternative(None, str(error))
                }

        self._editor.work(tr("Comparing"), work, self._show)

    def _show(self, offered: dict[str, Alternative]) -> None:
        self._offered = offered
        for kind, card in self.cards.items():
            card.show_alternative(offered[kind])

    def _choose(self, kind: str) -> None:
        editor, result = self._editor, self._offered[kind].result

        def choose() -> None:
            assert result is not None
            editor.propose(result, self._asked)
            recorder.echo(f"result = {self._line}[{kind!r}].result", result=result)
            self._chosen(self._chain, result)

        editor.attempt(choose)


class _Card:
    def __init__(self, title: str, choose: Any) -> None:
        self.headline, self.table = text_label(), Table(["", ""], elastic=None)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.headline.setAlignment(Qt.AlignTop)
        self.headline.setMinimumHeight(2 * self.headline.fontMetrics().height())
        self.button = button(tr("Choose"), choose)
        self.widget = page(text_label(title, bold=True), self.headline, self.table, self.button)
        self.widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Preferred)

    def show_alternative(self, offer: Alternative) -> None:
        chain = with_remedy(offer.result.chains[0]) if offer.result else None
        self.button.setEnabled(chain is not None)
        if chain is None:
            self.headline.setText(offer.problem)
            self.table.setRowCount(0)
            return
        header, *rows = remedy_table(chain, display_unit())
        self.headline.setText(remedy_headline(chain, display_unit()))
        self.table.setColumnCount(len(header))
        self.table.setHorizontalHeaderLabels(header)
        self.table.show_rows(rows)
