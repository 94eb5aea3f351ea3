"""Importing other people's tables through the preview, by mouse."""

import FreeCAD
import FreeCADGui
import pytest
from driver import (
    accept,
    click,
    editor,
    field,
    in_dialog,
    pick_entry,
    press_tool,
    screenshot,
    type_into,
)

from DimChainWB import api
from DimChainWB.document.storage import preferences
from DimChainWB.gui.toolkit.qt import QtCore

STRANGE = (
    "Pump 7\nWhat,How much,Either way,Way,Old\n{0}case,2.5,.004,+,2.4\n"
    "{0}gear,2.25,.002,-,2\nspare,9,1,+,9\n"
)


@pytest.fixture(autouse=True)
def no_habits():
    yield
    FreeCAD.ParamGet(preferences.PATH).RemGroup("Tables")


def tick(dialog, number):
    place = dialog.grid.visualItemRect(dialog.grid.item(number, 0))
    click(dialog.grid.viewport(), QtCore.QPoint(place.left() + 10, place.center().y()))


def terms():
    return [(x.nominal, ratio, x.upper) for x, ratio in api.read(editor().chain).terms]


def test_a_table_that_is_not_understood_is_mended_and_remembered(doc, tmp_path):
    def mend(dialog):
        type_into(dialog.path, str(tmp_path / "one.csv"))
        assert dialog.isVisible() and "No header row" in dialog.outcome.label.text()
        type_into(dialog.header.lineEdit(), "2")
        for box, meaning in zip(
            dialog.meanings, ("Name", "Size", "± tolerance", "Direction"), strict=False
        ):
            pick_entry(box, meaning)
        assert "not used: E (Old)" in dialog.notes.toPlainText()
        pick_entry(dialog.unit, "in")
        tick(dialog, 5)
        assert "links: 2; closing link: 6.35 mm" in dialog.outcome.label.text()
        screenshot("import")
        accept(dialog)

    (tmp_path / "one.csv").write_text(STRANGE.format(""))
    in_dialog(lambda: press_tool("Import"), mend)
    assert terms() == [(63.5, 1, 0.1016), (57.15, -1, 0.0508)]

    def take(dialog):
        type_into(dialog.path, str(tmp_path / "two.csv"))
        accept(dialog)

    (tmp_path / "two.csv").write_text("Rev. B\n" + STRANGE.format("other "))
    in_dialog(lambda: press_tool("Import"), take)
    assert terms() == [(63.5, 1, 0.1016), (57.15, -1, 0.0508), (228.6, 1, 25.4)]


def test_a_selected_spreadsheet_is_shown_and_a_result_row_can_be_kept(doc):
    sheet = doc.addObject("Spreadsheet::Sheet", "Stack")
    rows = [
        ["Part", "Size (mm)", "Tol ±"],
        ["a", "60", "0.2"],
        ["b", "-35", "0.1"],
        ["c", "25", "0.3"],
    ]
    for number, cells in enumerate(rows, start=1):
        for letter, cell in zip("ABC", cells, strict=True):
            sheet.set(f"{letter}{number}", cell)
    doc.recompute()
    FreeCADGui.Selection.addSelection(sheet)

    def keep(dialog):
        assert "4 (c): a result, which agrees" in dialog.notes.toPlainText()
        tick(dialog, 4)
        accept(dialog)

    in_dialog(lambda: press_tool("Import"), keep)
    assert terms() == [(60, 1, 0.2), (35, -1, 0.1), (25, 1, 0.3)]


@pytest.mark.full_run_only
def test_an_export_for_a_spreadsheet_with_decimal_commas(example, tmp_path):
    def fill(dialog):
        assert field(dialog, "Numbers").currentText() == "1,5 with semicolons"
        type_into(dialog.path, str(tmp_path / "chain.csv"), enter=False)
        accept(dialog)

    dialog_locale = QtCore.QLocale()
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    try:
        in_dialog(lambda: press_tool("Export"), fill)
    finally:
        QtCore.QLocale.setDefault(dialog_locale)
    assert ";2,2;" in (tmp_path / "chain.csv").read_text(encoding="utf-8-sig")
