import pytest
from driver import (
    accept,
    choose,
    click,
    click_cell,
    editor,
    field,
    in_dialog,
    press,
    press_tool,
    screenshot,
    settle,
    type_in_cell,
    type_into,
    wait_until,
)

from DimChainWB import api
from DimChainWB.gui import commands
from DimChainWB.gui.editor.pages.link_table import CLASS, DIRECTION, PART
from DimChainWB.gui.toolkit.qt import QtCore, QtWidgets

pytestmark = pytest.mark.full_run_only


def verdict():
    return editor().bar.verdict.label.text()


def test_when_allocation_fails_the_remedies_are_offered(example):
    type_in_cell(editor().table, 0, CLASS, "492-d30")
    press_tool("Allocate")
    wait_until(editor().preview.remedies.cards["shims"].button.isEnabled)
    assert "A1, A5 alone use 0.24" in verdict()
    assert not editor().apply_button.isEnabled()
    assert all(
        card.button.isVisible() and card.table.rowCount()
        for card in editor().preview.remedies.cards.values()
    )
    screenshot("remedies")
    click(editor().preview.remedies.cards["shims"].button)
    stacked = []

    class Showing(QtCore.QObject):
        def eventFilter(self, _, event):
            if event.type() == QtCore.QEvent.Show:
                stacked.append(editor_now.preview.isVisible())
            return False

    editor_now, showing = editor(), Showing()
    editor_now.table.installEventFilter(showing)
    press_tool("Apply")
    editor_now.table.removeEventFilter(showing)
    assert stacked == [False], "links and proposal at once are too tall for a small screen"
    assert "Choose A9 from a set of 6." in verdict()
    assert api.status(editor().chain).ok


def test_distributions_temperature_and_simulation(example):
    def process(dialog):
        field(dialog, "Distribution").setCurrentIndex(2)
        type_into(field(dialog, "Expansion"), "11,5", enter=False)
        screenshot("link-settings")
        accept(dialog)

    def target(dialog):
        type_into(field(dialog, "Temperatures"), "-10, 40", enter=False)
        accept(dialog)

    api.edit_chain(editor().chain, method="statistical")
    click_cell(editor().table, 7, PART)
    in_dialog(lambda: choose(editor().link_button, "Settings"), process)
    in_dialog(lambda: choose(editor().bar.menu, "Chain settings"), target)
    press_tool("Allocate")
    press_tool("Apply")
    read = api.read(editor().chain)
    assert (read.temperatures, read.links[7].distribution, read.links[7].expansion) == (
        (-10, 40),
        "uniform",
        11.5e-6,
    )
    press_tool("Simulate")
    assert "at 95 % confidence" in editor().statistics.summary.text()
    screenshot("scatter")


def test_a_formula_chain_by_dialogs(doc):
    def formula(dialog):
        type_into(field(dialog, "Formula"), "A1 * sin(A2", enter=False)
        accept(dialog)
        assert "ends too early" in dialog.error.label.text()
        type_into(field(dialog, "Formula"), "A1 * sin(A2)", enter=False)
        accept(dialog)

    def typed(size, angle):
        def fill(dialog):
            type_into(field(dialog, "Size"), size, enter=False)
            if angle:
                box = dialog.findChild(QtWidgets.QCheckBox)
                click(box, QtCore.QPoint(8, box.height() // 2))
            accept(dialog)

        in_dialog(lambda: choose(editor().add_button, "Typed"), fill)

    press_tool("NonlinearChain")
    in_dialog(lambda: press(editor().message, "Formula…"), formula)
    typed("100", angle=False)
    typed("30", angle=True)
    type_into(editor().bar.minimum, "49.8")
    type_into(editor().bar.maximum, "50.2")
    press_tool("Allocate")
    press_tool("Apply")
    assert verdict().startswith("Holds")
    assert [row[DIRECTION] for row in editor().table.texts()] == ["+0.5", "+1.511"]


def test_the_clutch_is_allocated_on_the_model():
    commands.show_editor().open_example("clutch")
    settle(0.3)
    editor().options["time_limit"] = 120  # its recomputes must not race the other tests
    press_tool("Allocate")
    press_tool("Apply")
    assert verdict().startswith("Holds")
    screenshot("clutch")
    type_in_cell(editor().table, 0, CLASS, "js8")
    assert "Press Verify" in verdict()
    press_tool("Verify")
    assert verdict().startswith("Holds")


def test_the_3d_example_opens_from_the_menu():
    press_tool("FramesExample")
    wait_until(lambda: editor().chain is not None)
    assert editor().chain.Verdict == "Holds: 0.3835 to 0.6615 mm on the radius."
    screenshot("frames-example")
