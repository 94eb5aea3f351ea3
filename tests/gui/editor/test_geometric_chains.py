"""Chains with frames, and in 3D, by real clicks."""

import FreeCAD
import FreeCADGui
import numpy as np
import pytest
from driver import (
    App,
    accept,
    choose,
    click,
    click_cell,
    click_face,
    editor,
    field,
    in_dialog,
    key,
    look_from,
    open_tab,
    pick_entry,
    press,
    press_tool,
    screenshot,
    settle,
    type_into,
    wait_until,
)
from framed import Model, block, casters, overhang, pad, rod
from FreeCAD import Placement
from models import TILTED, find, solid

from DimChainWB import api
from DimChainWB.core import distribution
from DimChainWB.gui import commands
from DimChainWB.gui.editor.geometric import joint_table
from DimChainWB.gui.editor.pages import link_table as columns
from DimChainWB.gui.editor.pages.preview import AT_ASSEMBLY, RULES_TAB, TRADE_OFF
from DimChainWB.gui.geometric.feature_form import FeatureForm
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtWidgets

pytestmark = pytest.mark.full_run_only


@pytest.fixture(autouse=True)
def _no_form_left():
    yield
    commands.close_mark_form()


def shown(chain, direction=(0.3, -1, 0.35)):
    dock = commands.show_editor()
    dock.show_object(chain)
    dock.space_bar.lists.setCurrentIndex(0)
    look_from(direction)
    return dock


def verdict():
    return editor().bar.verdict.label.text()


def row_of(kind):
    return [row[columns.KIND] for row in editor().table.texts()].index(kind)


def tick_3d():
    box = editor().bar.spatial
    click(box, QtCore.QPoint(8, box.height() // 2))


def text_of_dialog(opener):
    texts = []

    def read(dialog):
        texts.append(dialog.findChild(QtWidgets.QPlainTextEdit).toPlainText())
        accept(dialog)

    in_dialog(opener, read)
    return texts[0]


def cover_on_pins(doc, hole=10.2):
    """Two pins that stand in a base, and a cover on them; the gap is between two ends."""
    model, places = Model(doc), (-30, 30)
    pins = [rod(10, (0, 8), x) for x in places]
    model.part(
        "Base", block((-50, 60), (-20, 20), (-10, 0)), block((55, 60), (-20, 20), (0, 8)), *pins
    )
    model.part(
        "Cover", block((-50, 50), (-15, 15), (0, 8)), cut=[rod(hole, (0, 8), x) for x in places]
    )
    doc.recompute()
    for part, level, diameter, size in (
        ("Base", 55, 10, "0/-0.02"),
        ("Cover", 50, hole, "+0.05/0"),
    ):
        api.add_datum(model.plane(part, 2, 0), "A")
        api.add_datum(model.plane(part, 0, level), "B")
        rounds = [model.round(part, diameter, x) for x in places]
        api.add_frame(rounds, "position", 0.3, ["A", "B"], size=size)
    ends = model.plane("Cover", 0, 50), model.plane("Base", 0, 55)
    chain = api.make_chain(doc, "End", between=ends, position="modelled")
    api.find_links(chain)
    return chain


def test_the_table_has_a_checkers_rows(doc):
    dock = shown(casters(doc, Placement()))
    table, texts = dock.table, dock.table.texts()
    screenshot("frames-table")
    assert "47 to 53" in verdict()
    added = [row[columns.DEVIATIONS] for row in texts if row[columns.KIND] in ("Position", "Bonus")]
    assert added == ["±0.25"] * 6  # Ø0.5 at each of four holes, and a bonus of 0.5 at two
    shares = [int(row[columns.SHARE][:-1]) for row in texts if row[columns.SHARE]]
    assert sum(shares) == pytest.approx(100, abs=4)

    basic = [n for n, row in enumerate(texts) if row[columns.DEVIATIONS] == "basic"]
    assert len(basic) == 3
    assert all(table.item(n, columns.NOMINAL).data(columns.BOXED) for n in basic)
    click_cell(table, basic[0], columns.CLASS, double=True)
    assert not table.is_being_edited
    press_tool("Apply")
    assert (
        dock.message.label.text()
        == "Applied. Sizes on no drawing: 3. Datums and frames on no drawing: 6."
    )

    click_cell(table, row_of("Bonus"), columns.PART)
    assert dock.lit_layer.root.getNumChildren()
    frame = table.selected_line.owner
    click_cell(table, row_of("Bonus"), columns.FIXED)
    assert not frame.Fixed  # a bonus has no box
    click_cell(table, row_of("Bonus"), columns.PART, double=True)
    assert FeatureForm.current.obj is frame
    commands.close_mark_form()
    click_cell(table, row_of("Position"), columns.FIXED)
    assert table.lines[row_of("Position") - len(table.rows)].owner.Fixed


def test_the_lever_warning_leads_to_3d_and_the_worst_case_shows(doc):
    chain, top = pad(doc, Placement())
    api.add_frame(top, "flatness", 0.01)
    api.edit_chain(chain, minimum=4, maximum=6)
    dock = shown(chain)
    dock.options["time_limit"] = 1
    assert "4.95 to 5.05" in verdict() and "not counted" not in verdict()
    screenshot("lever-warning")
    assert "Flatness" in text_of_dialog(lambda: press(dock, "Notes (1)"))
    press(dock, "Check in 3D")
    assert dock.bar.spatial.isChecked() and "4.75 to 5.25" in verdict()
    assert dock.loop_bar.nominal.text().endswith(" 5 mm")

    undos, layer = doc.UndoCount, dock.space_bar.layer.root
    for end, expected in (("Least", -0.25), ("Greatest", 0.25)):
        press(dock, end)
        (arm,) = dock.space_bar.picture.parts
        assert arm.name == "Arm"
        assert arm.displacement(np.array([100, 0, 15]))[2] == pytest.approx(expected, abs=0.005)
        assert f"× {dock.space_bar.picture.factor:g}" in dock.space_bar.caption.text()
    screenshot("worst-case")
    assert doc.UndoCount == undos and not doc.mustExecute()

    other = api.make_chain(doc, "Other")
    ways_out = [
        lambda: press(dock, "Greatest"),
        lambda: open_tab(dock.tabs, 3),
        lambda: dock.show_object(other),
        lambda: choose(dock.add_button, "Diameter"),
        lambda: press_tool("Allocate"),
        dock.close,
        tick_3d,
    ]
    for leave in ways_out:
        if not layer.getNumChildren():
            shown(chain).prepare()
            settle()
            press(dock, "Greatest")
        assert layer.getNumChildren()
        leave()
        settle()
        assert not layer.getNumChildren()
    assert "4.95 to 5.05" in verdict()


def test_joints_are_changed_switched_off_and_found_again(doc):
    chain = overhang(doc, TILTED)
    dock = shown(chain)
    tick_3d()
    screenshot("spatial-table")
    click(dock.space_bar.lists, dock.space_bar.lists.tabRect(1).center())
    assert dock.joints.rowCount() == 2 and dock.lit_layer.root.getNumChildren()

    def set_mode(number, text):
        box = dock.joints.cellWidget(number, joint_table.MODE)
        box.showPopup()
        view = box.view()
        place = view.visualRect(view.model().index(box.findText(text), 0)).center()
        click(view.viewport(), place)
        if App.activePopupWidget():  # not `pick_entry`, for the edit replaces the box
            key(view, Qt.Key_Return)
        settle(0.2)

    for number in (0, 1):
        set_mode(number, "Centred")
        click_cell(dock.joints, number, joint_table.PIVOTS)
    half = 0.01 * (280.5 - 100) / 100 + 0.01
    assert chain.ClosingMaximum.Value == pytest.approx(6 + half, abs=1e-6)
    press(dock, "Least")
    screenshot("joints")

    def push(dialog):
        type_into(field(dialog, "Towards"), "1 0 0", enter=False)
        accept(dialog)

    in_dialog(lambda: set_mode(1, "Pushed aside"), push)
    assert api.joints(chain)[1].Mode == "pushed"
    set_mode(0, "Off")
    assert "Shaft is free to turn" in verdict()
    assert not dock.space_bar.is_drawing
    screenshot("free-motion")
    click_cell(dock.joints, 0, joint_table.JOINT)
    choose(dock.joint_button, "Remove")
    press(dock, "Find joints again")
    assert sorted(joint.Mode for joint in api.joints(chain)) == ["free", "pushed"]
    assert api.status(chain).check


@pytest.mark.parametrize(
    ("remedy", "mode"), [("Add a joint", "auto"), ("Hold two parts together", "held")]
)
def test_a_free_part_is_joined_by_two_clicks(doc, remedy, mode):
    chain, top = pad(doc, Placement())
    underside = find(
        doc.Model, "Arm.", lambda face: abs(face.CenterOfMass.z - 20) < 1e-6 and face.Area > 100
    )
    api.edit_chain(chain, spatial=True)
    api.remove(api.joints(chain)[0])
    press(shown(chain), remedy)
    for face in (top, underside):
        click_face(face, [doc.Base, doc.Arm])
    assert [joint.Mode for joint in api.joints(chain)] == [mode]
    assert "4.75 to 5.25" in verdict()


def test_a_missing_size_is_given_from_the_verdict(doc):
    model = Model(doc)
    model.part("Plate", block((0, 40), (-10, 10), (0, 5)), cut=[rod(7.5, (0, 5), 20)])
    edge, hole = model.plane("Plate", 0, 0), model.round("Plate", 7.5)
    chain = api.make_chain(doc, "Centre")
    api.add_link(chain, between=(edge, hole), ratio=1)
    api.add_datum(edge, "A")
    api.add_frame(hole, "position", 0.1, ["A"], modifier="M", size="+0.2/0")
    api.remove(api.sizes(doc)["S1"])
    dock = shown(chain)
    press(dock, "Give the size a tolerance…")
    type_into(FeatureForm.current.tolerance, "+0.4/0", enter=False)
    accept(FeatureForm.current)
    assert "19.75 to 20.25" in verdict()
    press_tool("Size")
    assert FeatureForm.current.obj is None


def test_the_general_class_is_chosen_in_the_settings(doc):
    chain = overhang(doc, Placement())
    api.remove(api.frames(doc)["F3"])
    dock = shown(chain)
    tick_3d()

    def fill(dialog):
        pick_entry(field(dialog, "Features without"), "ISO 2768-K")
        accept(dialog)

    in_dialog(lambda: choose(dock.bar.menu, "Chain settings"), fill)
    assert chain.General == "K"
    assert "2768-K" in [row[columns.NAME] for row in dock.table.texts()]


def test_an_angle_without_links_is_checked_in_3d(doc):
    chain, _ = pad(doc, Placement())
    faces = [element.pick for element in shown(chain)._reading.found.gap.elements]
    angle = api.make_chain(doc, "Tilt", angle=faces)
    dock = shown(angle)
    tick_3d()
    assert api.status(angle).check.width > 0.1
    press(dock, "Greatest")
    assert not dock.space_bar.picture.parts  # 180°, as modelled
    press(dock, "Least")
    assert [part.name for part in dock.space_bar.picture.parts] == ["Arm"]
    screenshot("angle")
    press_tool("Simulate")
    assert "Simulated" in dock.statistics.summary.text()


def test_patterns_and_the_sets_that_do_not_fit(doc):
    chain = cover_on_pins(doc)
    dock = shown(chain)
    assert "do not always assemble" in verdict()
    assert "do not always assemble" in text_of_dialog(lambda: press_tool("BoltPatterns"))
    tick_3d()
    press(dock, "Greatest")
    screenshot("misfits")
    assert "do not go together" in verdict()
    press_tool("Simulate")
    assert dock.statistics.samples.currentData() == 10_000
    assert "of 10000 sets that did not go together" in dock.statistics.summary.text()
    screenshot("spatial-scatter")
    below, _, above = distribution(api.read(chain)).histogram(np.array([0, 4.98, 5.02, 10]))
    assert 0 < below < 0.5 and 0 < above < 0.5  # the median is 5, by symmetry
    pick_entry(dock.statistics.samples, "100 000")
    press(dock.statistics, "Simulate")
    press(dock.worker, "Cancel")
    wait_until(lambda: not dock.busy)


@pytest.mark.parametrize("spatial", [False, True])
def test_frames_are_proposed_and_applied(doc, spatial):
    chain, _ = pad(doc, Placement())
    api.edit_link(next(x for x in api.links(chain).values() if not x.Basic), fixed=False)
    api.edit_chain(chain, minimum=4.9, maximum=5.1, spatial=spatial)
    dock = shown(chain)
    dock.options["time_limit"] = 2
    press_tool("Allocate")
    rows = {row[0]: row for row in dock.preview.table.texts()}
    screenshot(f"frames-proposal-{spatial}")
    assert rows["F1"][2] == "0.1" and "basic" in [row[3] for row in rows.values()]
    assert not dock.preview.isTabEnabled(RULES_TAB)
    assert dock.preview.isTabEnabled(AT_ASSEMBLY) is not spatial
    if not spatial:
        open_tab(dock.preview, TRADE_OFF)
        assert dock.preview.chart.drawing
    press_tool("Apply")
    assert api.frames(doc)["F1"].ToleranceValue.Value == pytest.approx(float(rows["F1"][3]))
    assert verdict().startswith("Holds")
    press_tool("Overview")
    assert dock.overview.texts()[0][:2] == ["Tip", "holds"]


def test_copies_with_one_label_are_told_apart_in_the_worst_case(doc):
    """A tower of three copies of one sub-assembly: only the upper two can move."""
    unit = doc.addObject("App::Part", "Unit")
    solid(doc, "Block", block((0, 10), (0, 10), (0, 20)), unit)
    copies = [doc.addObject("App::Link", "Copy") for _ in range(3)]
    for number, copy in enumerate(copies):
        copy.LinkedObject, copy.Placement.Base.z = unit, 20 * number
    unit.Visibility = False
    doc.recompute()
    ends = [
        find(copy, "Block.", lambda face, z=z: abs(face.CenterOfMass.z - z) < 1e-6)
        for copy, z in ((copies[0], 0), (copies[2], 60))
    ]
    chain = api.make_chain(doc, "Height", between=ends)
    api.find_links(chain, upper=0.1, lower=-0.1)
    dock = shown(chain)
    tick_3d()
    press(dock, "Greatest")
    lifts = {
        round(part.solid.BoundBox.ZMin): part.displacement(np.array(part.solid.CenterOfMass))[2]
        for part in dock.space_bar.picture.parts
    }
    assert lifts[40] > lifts[20] > 0


def test_a_frame_in_another_file_needs_leave(doc, tmp_path):
    own = FreeCAD.newDocument("Block")
    solid(own, "Block", block((0, 10), (0, 10), (0, 20)))
    own.saveAs(str(tmp_path / "Block.FCStd"))
    doc.saveAs(str(tmp_path / "Assembly.FCStd"))
    FreeCAD.setActiveDocument(doc.Name)
    FreeCADGui.setActiveDocument(doc.Name)
    doc.addObject("App::Link", "Copy").LinkedObject = own.Block
    doc.recompute()
    foot, top = (
        find(doc.Copy, "", lambda f, z=z: abs(f.CenterOfMass.z - z) < 1e-6) for z in (0, 20)
    )
    api.add_datum(foot, "A")
    frame = api.add_frame(top, "surface_profile", 0.5, ["A"])
    chain = api.make_chain(doc, "Height", minimum=19.9, maximum=20.1)
    api.add_link(chain, between=(foot, top), ratio=1)
    dock = shown(chain)
    press_tool("Allocate")
    in_dialog(lambda: click(dock.apply_button), accept)
    assert "Allow other files" in dock.message.label.text() and frame.ToleranceValue == 0.5

    def allow(dialog):
        click(dialog.findChild(QtWidgets.QCheckBox), QtCore.QPoint(8, 8))
        accept(dialog)

    in_dialog(lambda: click(dock.apply_button), allow)
    assert frame.ToleranceValue.Value == pytest.approx(0.2)
