import FreeCAD
import FreeCADGui
import pytest
from driver import (
    accept,
    click,
    click_face,
    editor,
    field,
    in_dialog,
    press,
    press_tool,
    screenshot,
    settle,
    type_in_cell,
    type_into,
)
from models import GEARBOX_TERMS, TILTED, box, shared_copy, signed_sizes, slot_and_blocks

from DimChainWB import api
from DimChainWB.examples import gearbox
from DimChainWB.examples.modelling import end_face
from DimChainWB.gui.editor.pages.link_table import CLASS
from DimChainWB.gui.toolkit.qt import QtWidgets


def prompt():
    return editor().prompt.label.text()


def console_text():
    return (
        FreeCADGui.getMainWindow()
        .findChild(QtWidgets.QPlainTextEdit, "Python console")
        .toPlainText()
    )


def test_a_chain_by_clicks_gives_a_macro_that_runs(doc):
    root, gap, picks = slot_and_blocks(doc)
    root.Placement = TILTED
    doc.recompute()
    already = len(console_text())
    press_tool("NewChain")
    assert "first face of the gap" in prompt()
    click_face(gap[0], root.Group)
    assert "other side" in prompt()
    click_face((root, "Block0.Face3"), root.Group)
    assert "not parallel" in prompt()
    press(editor().prompt, "Use the face opposite, on Slot")
    assert "first face of a link" in prompt()
    for name in ("block1", "block0"):
        for pick in picks[name]:
            click_face(pick, root.Group)
    assert "add up" in editor().bar.verdict.label.text()
    press(editor().prompt, "Done")
    press_tool("FindLinks")
    type_into(editor().bar.minimum, "0.1")
    type_into(editor().bar.maximum, "0.4")
    type_in_cell(editor().table, 0, CLASS, "q7")  # refused, so not recorded
    press_tool("Allocate")
    press_tool("Apply")
    press_tool("Verify")
    made = api.read(editor().chain)
    assert [(link.nominal, ratio) for link, ratio in made.terms] == [(29.8, -1), (20, -1), (50, 1)]

    lines = [
        line[4:]
        for line in console_text()[already - 4 :].splitlines()
        if line[:4] in (">>> ", "... ")
    ]
    macro = "\n".join(line for line in lines if "api" in line)
    fresh = FreeCAD.newDocument("Fresh")
    slot_and_blocks(fresh)
    exec(macro, {"App": FreeCAD})
    assert api.read(api.chains(fresh)["Gap"]) == made


@pytest.mark.full_run_only
def test_the_gearbox_from_two_clicks():
    doc = gearbox.build_model()
    press_tool("FindLinks")
    click_face(end_face(doc.Gearbox, doc.RightBearing, 122, 33), doc.Gearbox.Group)
    click_face(end_face(doc.Gearbox, doc.RightCover, 122.2, 33), doc.Gearbox.Group)
    assert signed_sizes(api.links(editor().chain).values()) == GEARBOX_TERMS
    assert not editor().prompt.isVisible()


def test_candidates_are_shown_and_chosen(doc):
    root, gap, _ = slot_and_blocks(doc)
    doc.Block0.Width = 4
    box(doc, "Twin", 0, 20, root, y=6, width=3)
    doc.recompute()
    api.make_chain(doc, "gap", between=gap)
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    press_tool("FindLinks")
    press(editor().message, "Show")
    assert "Loop 2 of 2: Block1 → Twin → Slot" in editor().message.label.text()
    assert editor().hint_layer.root.getNumChildren()
    screenshot("candidates")
    press(editor().message, "Use this loop")
    assert [row.size.part for row in editor().table.rows] == ["Block1", "Twin", "Slot"]
    assert not editor().hint_layer.root.getNumChildren()


def test_a_broken_link_is_picked_again(doc):
    root, gap, _ = slot_and_blocks(doc)
    api.find_links(api.make_chain(doc, "gap", between=gap))
    doc.removeObject("Block0")
    box(doc, "New", 0, 20, root)
    press_tool("Verify")
    assert editor().table.texts()[1][1] == "broken"
    press(editor().bar.verdict, "Re-pick A2")
    for face in ("New.Face1", "New.Face2"):
        click_face((root, face), root.Group)
    assert editor().table.texts()[1][1:4] == ["New · Length", "20", "−1"]


def test_add_link_offers_the_parameters_of_the_selection(doc):
    block = box(doc, "Block", 0, 33)
    chain = api.make_chain(doc, "size")
    FreeCADGui.Selection.addSelection(block)

    def choose_length(dialog):
        type_into(field(dialog, "Find"), "len", enter=False)
        table = dialog.findChild(QtWidgets.QTableWidget)
        table.selectRow(next(row for row in range(3) if not table.isRowHidden(row)))
        accept(dialog)

    in_dialog(lambda: press_tool("AddLink"), choose_length)
    assert api.read(chain).nominal == 33


@pytest.mark.full_run_only
def test_shaft_bearings_by_clicks(tmp_path):
    doc = FreeCAD.openDocument(str(shared_copy("shaft_bearings", tmp_path) / "asm_tuto1.FCStd"))
    settle(0.5)
    parts = [doc.axis, doc.bearing_1, doc.bearing_2, doc.bearing_3]
    ring = "bearing_{}.Part__Feature015.Face{}".format
    gap = [ring(2, 2), "axis.Face4"]
    press_tool("NewChain")
    for path in [*gap, "axis.Face6", "axis.Face4", ring(1, 6), ring(1, 2), ring(2, 6), ring(2, 2)]:
        click_face((doc.Model, path), parts)
    press(editor().prompt, "Done")
    assert [(link.nominal * r, link.same_as) for link, r in api.read(editor().chain).terms] == [
        (18, None),
        (-9, None),
        (-9, "A2"),
    ]

    press_tool("FindLinks")
    for path in gap:
        click_face((doc.Model, path), parts)
    assert list(api.links(editor().chain)) == ["A3", "A2", "A1"]

    type_into(editor().bar.minimum, "-0.1")
    type_into(editor().bar.maximum, "0.1")
    press_tool("Allocate")
    in_dialog(lambda: click(editor().apply_button), accept)  # without leave for the other files
    assert api.status(editor().chain).ok
    assert not hasattr(doc.axis.LinkedObject, "DimChainFits")
