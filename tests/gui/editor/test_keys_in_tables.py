"""FreeCAD has shortcuts on plain keys. What is typed at a table must not reach them."""

import FreeCADGui
import pytest
from driver import App, click_cell, editor, focus, key, settle, type_in_cell, type_on, wait_until
from models import box

from DimChainWB import api
from DimChainWB.gui import commands
from DimChainWB.gui.editor.pages.link_table import (
    CLASS,
    DEVIATIONS,
    DIRECTION,
    FIXED,
    NAME,
    NOMINAL,
    PART,
)
from DimChainWB.gui.toolkit.qt import Qt


@pytest.fixture
def washer(doc):
    box(doc, "Block", 0, 10)
    chain = api.make_chain(doc, "Stack", 1, 2)
    link = api.add_link(chain, "Washer", nominal=1.5, fit="h11", ratio=1)
    commands.show_editor().show_object(chain)
    FreeCADGui.ActiveDocument.ActiveView.viewLeft()
    settle()
    return link


def view_direction():
    return tuple(round(part, 3) for part in FreeCADGui.ActiveDocument.ActiveView.getViewDirection())


def test_no_digit_is_lost_to_the_view(washer):
    before = view_direction()
    for size in (0.5, 1.6, 2, 3.1, 45, 50, 6.25, 7, 8, 9):
        type_in_cell(editor().table, 0, NOMINAL, str(size))
        assert washer.Nominal.Value == size
    assert view_direction() == before


@pytest.mark.full_run_only
@pytest.mark.parametrize(
    ("column", "text", "name", "expected"),
    [
        (CLASS, "492-d30", "LowerDeviation", -0.12),
        (CLASS, "2768-m", "UpperDeviation", 0.1),
        (CLASS, "v7", "Fit", "v7"),  # V starts a dozen shortcuts of two keys
        (CLASS, "S7", "Fit", "S7"),
        (DEVIATIONS, "0/-0.25", "LowerDeviation", -0.25),
        (NAME, "1st washer", "Designation", "1st washer"),
        (DIRECTION, "2", "Ratio", 2),
        (DIRECTION, "-0.5", "Ratio", -0.5),
    ],
)
def test_typing_replaces_the_text_of_a_selected_cell(washer, column, text, name, expected):
    api.edit_link(washer, nominal=20 if text != "2768-m" else 5)
    settle(0.3)
    type_in_cell(editor().table, 0, column, text)
    found = getattr(washer, name)
    assert getattr(found, "Value", found) == expected


def test_delete_and_space_leave_the_selected_part_alone(doc, washer):
    table = editor().table
    FreeCADGui.Selection.addSelection(doc.Block, "Face1")
    focus(table)
    for column in (PART, NOMINAL, NAME, CLASS):
        click_cell(table, 0, column)
        key(table, Qt.Key_Delete)
        settle()
    assert doc.getObject("Block") is not None
    assert (washer.Designation, washer.Nominal.Value, washer.Fit) == ("Washer", 1.5, "")
    table.setCurrentCell(0, FIXED)
    key(table, Qt.Key_Space, " ")
    settle()
    assert washer.Fixed and doc.Block.Visibility


def test_f2_edits_the_cell_and_not_the_tree(doc, washer):
    FreeCADGui.Selection.addSelection(doc.Block)
    focus(editor().table)
    click_cell(editor().table, 0, NOMINAL)
    key(editor().table, Qt.Key_F2)
    type_on("3")
    assert (washer.Nominal.Value, doc.Block.Label) == (3, "Block")


def test_digits_still_turn_the_view_where_nothing_can_be_typed(washer):
    focus(editor().table)
    click_cell(editor().table, 0, PART)
    key(editor().table, Qt.Key_2, "2")
    settle(0.5)
    assert view_direction() == (0, 0, -1)


def test_tab_takes_the_entry_and_shows_its_result(washer):
    table = editor().table
    focus(table)
    click_cell(table, 0, NOMINAL)
    key(table, Qt.Key_3, "3")
    key(App.focusWidget(), Qt.Key_Tab)
    wait_until(lambda: editor().bar.verdict.label.text().startswith("Fails"), 10)
    assert (washer.Nominal.Value, table.currentColumn()) == (3, NOMINAL + 1)
