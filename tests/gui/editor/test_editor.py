import itertools
import re
import threading

import FreeCAD
import FreeCADGui
import pytest
from driver import (
    accept,
    action_of,
    choose,
    click,
    click_cell,
    editor,
    field,
    in_dialog,
    is_enabled,
    open_tab,
    pixel_of,
    press,
    press_tool,
    screenshot,
    settle,
    tool_button,
    type_in_cell,
    type_into,
    wait_until,
)
from problems import machine

from DimChainWB import api
from DimChainWB.core import CostTable, Route
from DimChainWB.document.marks.dimensions import figure_of
from DimChainWB.gui import commands
from DimChainWB.gui.editor.pages.link_table import (
    CLASS,
    DEVIATIONS,
    DIRECTION,
    FIXED,
    NAME,
    PART,
    SHARE,
)
from DimChainWB.gui.toolkit.qt import QtCore, QtGui


def verdict():
    return editor().bar.verdict.label.text()


def links(doc):
    return api.links(api.chains(doc)["AD"])


def test_the_toolbar_has_the_everyday_commands_and_a_menu_of_examples():
    assert tool_button("FindGaps").x() < tool_button("Allocate").x() < tool_button("Apply").x()
    assert tool_button("Import") is None and len(tool_button("Examples").menu().actions()) == 4
    wait_until(tool_button("Examples").isEnabled, 10)
    click(tool_button("Examples"))
    assert editor().chain.Designation == "AD"


def test_commands_have_icons_and_tips_and_know_when_they_apply(doc):
    for command in filter(None, commands.COMMANDS):
        action = action_of(command.name)
        assert not action.icon().pixmap(24).isNull()
        assert command.tip in " ".join(re.sub("<.*?>", " ", action.toolTip()).split())
    names = ("NewChain", "AddLink", "Allocate", "Verify", "Apply", "Example")
    assert [name for name in names if is_enabled(name)] == ["NewChain", "Example"]
    api.add_link(api.make_chain(doc, "c"), "A", nominal=5)
    assert [name for name in names if not is_enabled(name)] == ["Apply"]
    FreeCAD.closeDocument(doc.Name)
    assert [name for name in names if is_enabled(name)] == ["Example"]


@pytest.mark.full_run_only
def test_a_newcomer_gets_fits_in_three_presses(example):
    screenshot("example")
    press_tool("Allocate")
    assert verdict().startswith("Proposal. Holds: 0.2 to 0.45 mm.")
    assert editor().preview.table.texts()[3][:4] == ["A4", "20", "—", "h7 (0/−0.021)"]
    assert "best possible" in editor().preview.summary.text()
    assert not links(example)["A4"].HasTolerance
    screenshot("preview")
    open_tab(editor().preview, 1)
    assert all(row[2].startswith("+") for row in editor().preview.rules.texts()[1:])
    assert editor().preview.rules.rowCount() == 4
    open_tab(editor().preview, 2)
    assert "0.05 mm more would save" in editor().preview.saving.text()
    screenshot("trade-off")

    press_tool("Apply")
    assert (links(example)["A4"].Fit, example.UndoCount) == ("h7", 1)
    assert editor().table.texts()[3][CLASS : SHARE + 1] == ["h7", "0/−0.021", "", "8%"]
    screenshot("applied")
    press(editor().message, "Change A9 to 2.3 h8 in the model")
    assert example.GasketSheet.Length.Value == 2.3
    assert verdict().startswith("Holds")


@pytest.mark.full_run_only
@pytest.mark.parametrize("turn", ["viewFront", "viewIsometric", "viewRight"])
def test_labels_do_not_overlap(example, turn):
    press_tool("Allocate")
    press_tool("Apply")
    view = FreeCADGui.ActiveDocument.ActiveView
    getattr(view, turn)()
    view.fitAll()
    settle(0.3)
    dimensions = example.findObjects("App::InventorObject")
    (verdict_note,) = [o for o in example.findObjects("App::AnnotationLabel") if o.Visibility]
    font = QtGui.QFontMetrics(QtGui.QFont(verdict_note.ViewObject.FontName, 9))
    size = font.size(0, "\n".join(verdict_note.LabelText)).grownBy(QtCore.QMargins(5, 5, 5, 5))
    corner = pixel_of(verdict_note.BasePosition + verdict_note.TextPosition)
    areas = [QtGui.QPolygon(QtCore.QRect(corner - QtCore.QPoint(0, size.height()), size))]
    for dimension in dimensions:
        a, b, c, d = map(pixel_of, figure_of(dimension).plate_corners())
        areas.append(QtGui.QPolygon([a, b, d, c]))
    assert len(areas) == 11
    for one, other in itertools.combinations(map(QtGui.QRegion, areas), 2):
        assert not one.intersects(other)


@pytest.mark.full_run_only
def test_cells_take_what_engineers_type(example):
    table, objects = editor().table, links(example)
    for row, (text, fit, upper, lower) in enumerate(
        [
            ("492-d30", "492-d30", 0, -0.12),
            ("20 h7", "h7", 0, -0.021),
            ("+-0,1", "", 0.1, -0.1),
            ("0 -0.12", "", 0, -0.12),
        ]
    ):
        type_in_cell(table, row, DEVIATIONS, text)
        link = objects[f"A{row + 1}"]
        assert (link.Fit, link.UpperDeviation.Value, link.LowerDeviation.Value) == (
            fit,
            upper,
            lower,
        )
    assert (objects["A1"].Fixed, objects["A5"].Fit) == (True, "492-d30")
    click_cell(table, 1, FIXED)
    assert objects["A2"].Fixed

    for text, complaint in (
        ("25.1/24.9", "far from the size"),
        ("25 h7", "model has 20"),
        ("<b>x", "not a tolerance"),
    ):
        type_in_cell(table, 1, CLASS, text)
        assert editor().message.label.text().startswith("A2: ")
        assert complaint in editor().message.label.text()
        assert table.texts()[1][CLASS] == "h7"
    type_in_cell(table, 1, NAME, "Collar")
    type_in_cell(table, 1, DIRECTION, "1")
    assert "add up to 40.2 mm, but the modelled gap is 0.2" in verdict()
    assert objects["A2"].Designation == "Collar"


@pytest.mark.full_run_only
def test_the_verdict_is_live(example):
    press_tool("Allocate")
    press_tool("Apply")
    type_into(editor().bar.maximum, "0,4")
    assert verdict().startswith("Fails by 0.05 mm")
    screenshot("fails")
    example.undo()
    settle()
    assert (verdict()[:5], editor().bar.maximum.text()) == ("Holds", "0.45")
    type_into(editor().bar.minimum, "1")
    assert "Swap the limits" in editor().message.label.text()
    example.GasketSheet.Length = 2.1
    example.recompute()
    settle()
    assert verdict().startswith("Fails by 0.1 mm")


@pytest.mark.full_run_only
def test_inches(example):
    FreeCAD.Units.setSchema(3)
    try:
        type_in_cell(editor().table, 2, DEVIATIONS, "±0.001")
        assert links(example)["A3"].UpperDeviation.Value == 0.0254
        assert editor().table.texts()[2][2] == "1.65354"
    finally:
        FreeCAD.Units.setSchema(0)


@pytest.mark.full_run_only
def test_a_row_lights_its_faces_and_a_face_selects_its_row(example):
    click_cell(editor().table, 2, PART)
    assert editor().lit_layer.root.getNumChildren() > 2
    assert editor().loop_layer.root.getNumChildren() > 30
    assert editor().table.texts()[2][PART] == "Gear · Hub"
    _, path = editor().table.rows[6].size.elements[1].pick
    FreeCADGui.Selection.addSelection(example.Name, "Gearbox", path)
    settle()
    assert editor().table.selected.link.Designation == "A7"


@pytest.mark.full_run_only
def test_dialogs(example):
    click_cell(editor().table, 2, PART)

    def settings(dialog):
        type_into(field(dialog, "Letters"), "w", enter=False)
        accept(dialog)
        assert "no letter 'w'" in dialog.error.label.text()
        type_into(field(dialog, "Letters"), "h, g", enter=False)
        accept(dialog)

    def table_of_costs(dialog):
        open_tab(dialog.tabs, 2)
        for row, cells in enumerate(
            [("0.1", "0.62"), ("0.04", "2.2"), ("0.016", "4.73"), ("0.002", "5.53")]
        ):
            for column, text in enumerate(cells):
                type_in_cell(dialog.points, row, column, text)
        screenshot("cost")
        accept(dialog)

    def route_for_all(dialog):
        assert dialog.tabs.currentIndex() == 2
        open_tab(dialog.tabs, 3)
        type_in_cell(dialog.operations, 0, 1, "2,5")
        dialog.for_all.setChecked(True)
        accept(dialog)

    def run_out(dialog):
        type_into(field(dialog, "Size"), "0", enter=False)
        type_into(field(dialog, "Tolerance"), "±0.01", enter=False)
        accept(dialog)

    def options(dialog):
        field(dialog, "Choose from").setCurrentIndex(2)
        accept(dialog)

    in_dialog(lambda: choose(editor().link_button, "Settings"), settings)
    assert links(example)["A3"].Letters == ["g", "h"]
    in_dialog(lambda: choose(editor().link_button, "Cost"), table_of_costs)
    assert api.read(editor().chain).links[2].cost == CostTable(
        [0.1, 0.04, 0.016, 0.002], [0.62, 2.2, 4.73, 5.53]
    )
    in_dialog(lambda: choose(editor().add_button, "Typed"), run_out)
    in_dialog(lambda: click(editor().options_button), options)
    press_tool("Allocate")
    assert editor().proposal.ok
    assert not any(link.fit for link in editor().proposal.links.values())
    press(editor(), "Back to the links")
    click_cell(editor().table, 2, PART)
    in_dialog(lambda: choose(editor().link_button, "Cost"), route_for_all)
    costs = {link.cost for link in api.read(editor().chain).links}
    assert [(type(cost), cost.operations[0].rate) for cost in costs] == [(Route, 2.5)]


@pytest.fixture
def long_search(doc):
    for chain in machine(40, 8, "statistical", seed=0):
        made = api.make_chain(doc, chain.name, chain.minimum, chain.maximum, chain.method)
        for link, ratio in chain.terms:
            api.add_link(made, link.name, nominal=link.nominal, kind=link.kind, ratio=ratio)
    commands.show_editor().options["time_limit"] = 600
    click(editor().allocate_button)
    wait_until(lambda: editor().worker.bar.value() > 40)
    assert editor().busy
    assert threading.active_count() > 1
    return doc


@pytest.mark.full_run_only
def test_cancel_shows_the_best_answer_so_far(long_search):
    assert not is_enabled("Allocate")
    click(editor().worker.cancel_button)
    wait_until(lambda: not editor().busy)
    assert (editor().proposal.ok, editor().proposal.stopped) == (True, "cancelled")
    assert "% of the best possible" in editor().preview.summary.text()


@pytest.mark.full_run_only
@pytest.mark.parametrize(
    "disturb",
    [
        lambda doc: doc.undo(),
        lambda doc: api.edit_link(editor().chain.Group[0], nominal=3),
        lambda doc: FreeCAD.closeDocument(doc.Name),
    ],
)
def test_a_change_during_the_search_never_gives_a_stale_proposal(long_search, disturb):
    disturb(long_search)
    editor().worker.cancel()
    wait_until(lambda: not editor().busy)
    assert editor().proposal is None
    assert not editor().apply_button.isEnabled()


@pytest.mark.full_run_only
def test_a_change_after_the_search_drops_the_proposal(example):
    press_tool("Allocate")
    example.GasketSheet.Length = 2.3
    example.recompute()
    settle()
    assert editor().proposal is None
    assert not is_enabled("Apply")


def test_the_overview_and_deleting_in_the_tree(example):
    press_tool("Allocate")
    press_tool("Apply")
    api.add_link(api.make_chain(example, "<b>Hub</b>", 42, 43), "A3")
    press_tool("Overview")
    assert [row[:3] for row in editor().overview.texts()] == [
        ["AD", "holds", "0"],
        ["<b>Hub</b>", "fails", "−0.025"],
    ]
    screenshot("overview")
    click_cell(editor().overview, 1, 0, double=True)
    assert editor().chain.Designation == "<b>Hub</b>"

    FreeCADGui.Selection.clearSelection()
    for obj in (api.chains(example)["AD"], links(example)["A2"]):
        FreeCADGui.Selection.addSelection(obj)
    # FreeCAD asks first, because the labels refer to what is deleted.
    in_dialog(lambda: FreeCADGui.runCommand("Std_Delete"), lambda box: press(box, "Yes"))
    assert len(example.findObjects("App::FeaturePython")) == 1
    assert len(example.findObjects("App::AnnotationLabel")) == 1
