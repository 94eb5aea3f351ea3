"""Datums and frames by real clicks."""

import FreeCAD
import FreeCADGui
import pytest
from driver import (
    accept,
    click,
    click_model,
    key,
    look_from,
    pick_entry,
    press,
    press_tool,
    screenshot,
    settle,
    type_into,
)
from FreeCAD import Vector
from plates import HOLES, Plate, X, Z

from DimChainWB import api
from DimChainWB.gui import commands
from DimChainWB.gui.geometric.feature_form import FeatureForm
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets


@pytest.fixture
def plate(doc):
    made = Plate.made(doc)
    look_from((0, -1, 1.5))
    yield made
    commands.close_mark_form()


@pytest.fixture
def tree():
    docks = FreeCADGui.getMainWindow().findChildren(QtWidgets.QDockWidget)
    dock = next(dock for dock in docks if dock.objectName() in ("Combo View", "Model"))
    was_shown = dock.isVisible()
    dock.show()
    settle()
    yield
    dock.setVisible(was_shown)


def opened(tool):
    press_tool(tool)
    return FeatureForm.current


def can_accept(form):
    return form.buttons.button(QtWidgets.QDialogButtonBox.Ok).isEnabled()


def click_hole(x, y):
    """On its far wall, which faces the camera."""
    click_model(Vector(x + 1, y + 15**0.5, 7))


def double_click_in_tree(obj):
    FreeCADGui.Selection.clearSelection()
    settle(0.3)
    for tree in FreeCADGui.getMainWindow().findChildren(QtWidgets.QTreeWidget):
        if tree.isVisible() and tree.findItems(obj.Document.Label, Qt.MatchRecursive):
            tree.expandAll()
            settle(0.3)
            (item,) = tree.findItems(obj.Label, Qt.MatchRecursive)
            tree.scrollToItem(item)
            click(tree.viewport(), tree.visualItemRect(item).center(), double=True)
    settle(0.2)
    return FeatureForm.current


def console_text():
    console = FreeCADGui.getMainWindow().findChild(QtWidgets.QPlainTextEdit, "Python console")
    return console.toPlainText()


def test_datums_and_a_frame_are_clicked_edited_and_recorded(doc, tree, plate):
    start = len(console_text())
    form = opened("Datum")
    assert not can_accept(form)
    click_model(Vector(40, 15, 10))
    screenshot("datum-dialog")
    accept(form)
    click_model(Vector(40, 0, 5))  # selected beforehand
    form = opened("Datum")
    assert form.letter.text() == "B" and not form.size_field.isEnabled()
    accept(form)

    form = opened("Frame")
    for place in HOLES:
        click_hole(*place)
    click_model(Vector(40, 15, 10))
    click_model(Vector(25, 20, 10))  # the same face again drops it
    type_into(form.value, "0.2", enter=False)
    pick_entry(form.cells[0].letters, "A")
    type_into(form.cells[1].letters.lineEdit(), "B", enter=False)
    pick_entry(form.cells[1].modifier, "M")
    assert "Datum B is a plane" in form.error.label.text() and not can_accept(form)
    screenshot("frame-refused")
    pick_entry(form.cells[1].modifier, "")
    pick_entry(form.modifier, "M")
    type_into(form.size_field, "H11", enter=False)
    screenshot("frame-dialog")
    accept(form)
    frame, size = api.frames(doc)["F1"], api.sizes(doc)["S1"]
    assert frame.Caption == ["F1: 2× Position | Ø0.2 (M) | A | B"]

    form = double_click_in_tree(frame)
    assert (form.value.text(), form.size_field.text(), len(form.picks)) == ("0.2", "H11", 2)
    pick_entry(form.kind, "Perpendicularity")
    type_into(form.value, "0.05")
    assert frame.Caption == ["F1: 2× Perpendicularity | Ø0.05 (M) | A | B"]
    type_into(double_click_in_tree(size).tolerance, "+0.2/0")
    type_into(double_click_in_tree(api.datums(doc)["Plate.A"]).letter, "K")
    assert (frame.Datums, size.UpperDeviation.Value) == (["K", "B"], 0.2)
    assert frame.ViewObject.isVisible()  # or the tree would grey its icon
    screenshot("frames-in-the-tree")

    lines = [line[4:] for line in console_text()[start - 4 :].splitlines() if ">>> api." in line]
    made = [obj.Caption for obj in doc.DimFrames.Group]
    again = FreeCAD.newDocument("Again")
    Plate.made(again)
    exec("\n".join(lines), {"api": api, "App": FreeCAD})
    assert len(lines) == 6 and [obj.Caption for obj in again.DimFrames.Group] == made


def test_a_broken_frame_is_mended_by_picking_again(doc, tree, plate):
    datum = api.add_datum(plate.flat(Z, 0), "A")
    frame = api.add_frame(plate.flat(X, 0), "perpendicularity", 0.1, ["A"])
    FreeCADGui.Selection.addSelection(datum)
    FreeCADGui.runCommand("Std_Delete")
    settle()
    doc.recompute()
    form = double_click_in_tree(frame)
    assert "has no datum A" in form.error.label.text()
    press(form, "Clear")
    click_model(Vector(40, 15, 10))
    pick_entry(form.kind, "Flatness")
    accept(form)
    assert frame.Caption == ["F1: Flatness | 0.1"]


def test_inches_are_typed_as_inches(doc, plate):
    schema = FreeCAD.Units.getSchema()
    if hasattr(doc, "UnitSystem"):
        doc.UnitSystem = 3
    FreeCAD.Units.setSchema(3)
    try:
        form = opened("Frame")
        for place in HOLES:
            click_hole(*place)
        type_into(form.size_field, "+0.01/-0.002", enter=False)
        type_into(form.value, "0.01")
    finally:
        FreeCAD.Units.setSchema(schema)
    size = api.sizes(doc)["S1"]
    values = api.frames(doc)["F1"].ToleranceValue, size.UpperDeviation, size.LowerDeviation
    assert [value.Value for value in values] == pytest.approx([0.254, 0.254, -0.0508])


def test_the_dialog_goes_with_escape_another_command_or_its_document(doc, plate):
    key(opened("Frame"), Qt.Key_Escape)
    assert FeatureForm.current is None
    opened("Frame")
    assert opened("NewChain") is None
    opened("Datum")
    click_model(Vector(40, 15, 10))
    FreeCAD.closeDocument(doc.Name)
    settle()
    assert FeatureForm.current is None


def test_a_linked_file_is_given_a_datum_and_reopens_with_it(doc, tmp_path):
    own = FreeCAD.newDocument("Own")
    plate = Plate.made(own)
    own.addObject("Part::Box", "Unused")
    own.saveAs(str(tmp_path / "own.FCStd"))
    doc.saveAs(path := str(tmp_path / "assembly.FCStd"))
    doc.addObject("App::Link", "Copy").LinkedObject = plate.part
    api.add_link(
        api.make_chain(doc, "Bore", 8, 9), diameter=(doc.Copy, plate.holes[0][1]), fit="H7"
    )

    def reopened():
        doc.save()
        for name in (doc.Name, doc.Copy.LinkedObject.Document.Name):
            FreeCAD.closeDocument(name)
        again = FreeCAD.openDocument(path)
        settle(0.5)
        return again

    doc = reopened()
    assert doc.Copy.LinkedObject.Document.Partial
    look_from((0, -1, 1.5))
    form = opened("Datum")
    click_hole(*HOLES[0])
    type_into(form.size_field, "H8")
    own = doc.Copy.LinkedObject.Document
    assert (api.datums(doc)["Plate.A"].Document, doc.DimLink.Fit) == (own, "H8")
    FreeCADGui.runCommand("Std_Undo")
    assert (api.datums(doc), doc.DimLink.Fit) == ({}, "H7")
    FreeCADGui.runCommand("Std_Redo")
    own.save()
    doc = reopened()
    assert doc.Copy.LinkedObject.Document.DimDatum.Designation == "A"
    assert FreeCAD.ActiveDocument is doc and doc.DimChain.Status == "holds"
