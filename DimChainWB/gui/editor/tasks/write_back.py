"""Apply in the editor, and the questions it raises about other files, drawings and nominals."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from DimChainWB import api
from DimChainWB.core import Allocation, DimChainError
from DimChainWB.core.notation import format_size
from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings.account import confirmed
from DimChainWB.document.drawings.dimensions import DIMENSION
from DimChainWB.document.measuring.drivers import live_driver_of
from DimChainWB.document.measuring.sources import (
    measure,
    source_of,
)
from DimChainWB.document.storage.registry import LABEL, all_links, objects_of
from DimChainWB.document.storage.sharing import linked_chains
from DimChainWB.document.storage.units import display_unit
from DimChainWB.document.write_back.applying import files_of_frames, other_files_concerned
from DimChainWB.document.write_back.fits_table import part_matters
from DimChainWB.gui import current
from DimChainWB.gui.dialogs.account_dialog import AccountDialog, summary
from DimChainWB.gui.dialogs.fits_table_dialog import FitsTableForm
from DimChainWB.gui.editor.host import Host
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.forms import Form
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets
from DimChainWB.gui.toolkit.widgets import GOOD, WARNING, Table, text_label
from DimChainWB.gui.view3d.camera import fit_closely
from DimChainWB.i18n import tr

_Pair = tuple[DocumentObject, DocumentObject]  # a link and a dimension


def selected_dimension() -> DocumentObject | None:
    return next(
        (obj for obj in FreeCADGui.Selection.getSelection() if obj.isDerivedFrom(DIMENSION)), None
    )


class WriteBack:
    def __init__(self, editor: Host) -> None:
        self._editor = editor

    def apply(self, what: Allocation | DocumentObject | None) -> None:
        """Without a chain it applies the document's datums and frames."""
        editor, doc = self._editor, FreeCAD.ActiveDocument
        if what is None:
            files = sorted(files_of_frames(doc, None, []))
        else:
            chains = linked_chains([editor.chain]) if isinstance(what, Allocation) else [what]
            files = other_files_concerned(chains)
        leave = _ask_for_other_files(files)
        labels_before = len(objects_of(doc, LABEL))

        def run() -> None:
            applied = recorder.call("apply", doc, what, **(leave or {}))
            editor.discard()
            if len(objects_of(doc, LABEL)) > labels_before and not editor.inside.section.is_shown:
                fit_closely(doc)
            account = applied.account
            if applied.unsure:
                account = confirmed(account, _ask_about_dimensions(applied.unsure))
            self._tell(replace(applied, account=account))

        if leave is not None:
            editor.attempt(run)

    def _tell(self, applied: api.Applied) -> None:
        account, frames, skipped = applied.account, applied.frames, applied.skipped
        message = self._editor.message
        offers = list(self.nominal_offers(all_links(FreeCAD.ActiveDocument)))[:1]
        text = tr("Applied.")
        if frames or any(each.is_part_drawn or not each.is_on_no_drawing for each in account):
            text += " " + summary(account, frames)
            offers.append((tr("Drawings…"), partial(self._show_account, applied)))
        is_left = any(each.left for each in account) or any(each.why_left for each in frames)
        message.say(
            "\n".join([text, *skipped]),
            WARNING if skipped or is_left else GOOD,
            [*offers, (tr("Close"), message.clear)],
        )

    def _show_account(self, applied: api.Applied) -> None:
        def show() -> None:
            dialog = AccountDialog(applied.account, applied.frames)
            dialog.run(lambda: None)
            self._tell(replace(applied, account=dialog.account))

        self._editor.attempt(show)

    def nominal_offers(
        self, links: Iterable[DocumentObject]
    ) -> Iterator[tuple[str, Callable[[], object]]]:
        for link in links:
            moved = None if link.Problem else api.suggested_nominal(link)
            if moved is not None and (
                not source_of(link).on_model or live_driver_of(measure(link))
            ):
                size = format_size(moved, display_unit()).partition(" (")[0]
                text = tr("Change {name} to {size} in the model", name=link.Designation, size=size)
                yield text.replace("&", "&&"), partial(self._accept_nominal, link)

    def bind_selected(self, link: DocumentObject) -> None:
        def bind() -> None:
            if (dimension := selected_dimension()) is None:
                raise DimChainError(tr("Select a dimension on the drawing first."))
            recorder.call("bind_dimension", link, dimension)

        self._editor.attempt(bind)

    def take_tolerance(self, link: DocumentObject) -> None:
        self._editor.attempt(lambda: recorder.call("take_tolerance", link, selected_dimension()))

    def add_fits_table(self) -> None:
        pages = current.drawing_pages()
        pages = [page for page in pages if page in FreeCADGui.Selection.getSelection()] or pages
        if len(pages) == 1 and not part_matters(pages[0]):
            self._editor.attempt(lambda: recorder.call("add_fits_table", pages[0]))
            return
        form = FitsTableForm(pages)
        form.run(lambda: recorder.call("add_fits_table", form.page, part=form.part))

    def _accept_nominal(self, link: DocumentObject) -> None:
        owner = (api.driver(link, open_files=False) or [link])[0]
        leave = _ask_for_other_files([owner.Document.Label] * (owner.Document is not link.Document))
        if leave is not None:
            self._editor.attempt(lambda: recorder.call("accept_nominal", link, **leave))


def _ask_for_other_files(names: Sequence[str]) -> dict[str, bool] | None:
    """The keyword that carries the answer, or None for Cancel."""
    if not names:
        return {}
    form, answer = Form(tr("Change other files?")), dict[str, Any]()
    form.add_wide(text_label(tr("Some parts are in other files: {names}.", names=", ".join(names))))
    allowed = QtWidgets.QCheckBox(tr("Write to those files too"))
    form.add_wide(allowed)
    return answer if form.run(lambda: answer.update(other_files=allowed.isChecked())) else None


def _ask_about_dimensions(pairs: Sequence[_Pair]) -> list[_Pair]:
    """Returns those that the user has bound."""
    bound: list[_Pair] = []
    form = Form(tr("Do these dimensions show these links?"))
    form.fields.addRow(
        text_label(
            tr(
                "Their values agree, but the drawing does not show for certain that they are the "
                "same size. Tick those that are."
            )
        )
    )
    table = form.add_wide(Table([tr("Dimension"), tr("Link")], elastic=1))
    table.show_rows([(dimension.Label, "".join(link.Caption)) for link, dimension in pairs])
    for row in range(len(pairs)):
        table.item(row, 0).setCheckState(Qt.Unchecked)

    def show_on_page(row: int, *_: int) -> None:
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(pairs[row][1])

    def bind_ticked() -> None:
        for row, (link, dimension) in enumerate(pairs):
            if table.item(row, 0).checkState() == Qt.Checked:
                recorder.call("bind_dimension", link, dimension)
                bound.append((link, dimension))

    table.cellClicked.connect(show_on_page)
    form.run(bind_ticked)
    return bound
