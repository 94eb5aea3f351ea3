"""What Apply did on the drawings, link by link, with the offer to add what is missing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import FreeCADGui

from DimChainWB.core import DimChainError
from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings.account import LinkAccount, confirmed
from DimChainWB.document.symbols.pages import FrameAccount
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import Form
from DimChainWB.gui.toolkit.qt import QtWidgets
from DimChainWB.gui.toolkit.widgets import BAD, Table, button, choice_box, row
from DimChainWB.i18n import tr


def summary(account: Sequence[LinkAccount], frames: Sequence[FrameAccount] = ()) -> str:
    written = {dimension for each in account for dimension in each.written}
    left = {dimension for each in account for dimension, _ in each.left} - written
    missing = sum(each.is_on_no_drawing for each in account)
    unknown = sum(bool(each.notes) for each in account)
    drawn = sum(each.symbol is not None for each in frames)
    undrawn = sum(each.is_on_no_drawing for each in frames)
    kept = len(frames) - drawn - undrawn
    parts = [
        (written, tr("Dimensions updated on drawings: {count}.", count=len(written))),
        (left, tr("Left as they were: {count}.", count=len(left))),
        (missing, tr("Sizes on no drawing: {count}.", count=missing)),
        (unknown, tr("Sizes with drawings out of reach: {count}.", count=unknown)),
        (drawn, tr("Datums and frames on drawings: {count}.", count=drawn)),
        (undrawn, tr("Datums and frames on no drawing: {count}.", count=undrawn)),
        (kept, tr("Datums and frames not written: {count}.", count=kept)),
    ]
    return " ".join(text for is_said, text in parts if is_said)


class AccountDialog(Form):
    def __init__(self, account: Sequence[LinkAccount], frames: Sequence[FrameAccount] = ()) -> None:
        super().__init__(
            tr("Links and frames on the drawings") if frames else tr("Links on the drawings")
        )
        self._frames = [each for each in frames if _exists(each.mark)]
        self.account = tuple(a for a in account if _exists(a.link))
        self.resize(820, 380)
        self.buttons.setStandardButtons(QtWidgets.QDialogButtonBox.Ok)
        headings = [tr("Link"), tr("Dimension"), tr("Outcome")]
        if frames:
            headings[:2] = tr("Link or frame"), tr("Dimension or view")
        self.table = self.add_wide(Table(headings, elastic=2))
        self.table.setWordWrap(True)
        self.table.itemSelectionChanged.connect(self._show_selected)
        self.views = choice_box({})
        self.views.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToContents)
        self.add_button = button(tr("Add the dimension"), self._add)
        self.body.insertLayout(
            self.body.indexOf(self.error), row(tr("View"), self.views, self.add_button, None)
        )
        self._fill()

    def _fill(self) -> None:
        self._rows = [(each, *line) for each in self.account for line in _lines(each)]
        self.table.show_rows(
            [
                ("".join(each.link.Caption), _name(dimension, each.link), outcome)
                for each, dimension, outcome in self._rows
            ]
            + list(map(_frame_cells, self._frames))
        )
        self.table.verticalHeader().setSectionResizeMode(QtWidgets.QHeaderView.ResizeToContents)
        offered = (number for number, (each, *_) in enumerate(self._rows) if each.views)
        self.table.selectRow(next(offered, 0))
        self._show_selected()

    def _show_selected(self) -> None:
        self.views.clear()
        if 0 <= (number := self.table.currentRow()) < len(self._rows):
            each, dimension, _ = self._rows[number]
            for place, view in enumerate(each.views):
                if _exists(view):
                    self.views.addItem(_name(view, each.link), place)
            FreeCADGui.Selection.clearSelection()
            if dimension is not None and _exists(dimension):
                FreeCADGui.Selection.addSelection(dimension)
        elif number >= 0 and (symbol := self._frames[number - len(self._rows)].symbol):
            FreeCADGui.Selection.clearSelection()
            if _exists(symbol):
                FreeCADGui.Selection.addSelection(symbol)
        for widget in (self.views, self.add_button):
            widget.setEnabled(self.views.count() > 0)

    def _add(self) -> None:
        """Choosing a view that is named with its file is the leave to change that file."""
        each = self._rows[self.table.currentRow()][0]
        view = each.views[self.views.currentData()]
        leave = {} if view.Document is each.link.Document else {"other_files": True}
        try:
            dimension = recorder.call("add_dimension", each.link, view, **leave)
        except DimChainError as error:
            self.error.say(str(error), BAD)
        else:
            self.error.clear()
            self.account = confirmed(self.account, [(each.link, dimension)])
            self._fill()


def _lines(each: LinkAccount) -> Iterator[tuple[DocumentObject | None, str]]:
    yield from ((dimension, tr("Written.")) for dimension in each.written)
    yield from ((dimension, tr("Left. {reason}", reason=why)) for dimension, why in each.left)
    yield from ((None, note) for note in each.notes)
    if each.is_on_no_drawing:
        yield None, tr("On no drawing. It can be added.") if each.views else tr("On no drawing.")


def _frame_cells(each: FrameAccount) -> tuple[str, str, str]:
    if each.symbol is not None:
        outcome = tr("Written.")
    elif each.is_on_no_drawing:
        outcome = f"{tr('On no drawing.')} {each.why_left}".strip()
    else:
        outcome = tr("Left. {reason}", reason=each.why_left)
    part = each.mark.Part
    name = "".join(each.mark.Caption) + (f" ({part.Label})" if part else "")
    return name, _name(each.view, each.mark), outcome


def _name(obj: DocumentObject | None, link: DocumentObject) -> str:
    if obj is None or not _exists(obj):
        return ""
    return obj.Label if obj.Document is link.Document else f"{obj.Label} ({obj.Document.Label})"


def _exists(obj: DocumentObject) -> bool:
    """The account may be opened after an undo, or after a file was closed."""
    try:
        return obj.Document.getObject(obj.Name) is obj
    except (AttributeError, ReferenceError, RuntimeError, TypeError):
        return False
