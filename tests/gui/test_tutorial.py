"""docs/tutorial.md, step by step."""

from driver import (
    accept,
    choose,
    click_cell,
    editor,
    in_dialog,
    key,
    press,
    press_tool,
    screenshot,
    settle,
    type_in_cell,
    type_into,
    wait_until,
)
from models import GEARBOX_TERMS, signed_sizes
from run_in_freecad import CHECKOUT

from DimChainWB import api
from DimChainWB.gui import commands
from DimChainWB.gui.editor.pages.link_table import CLASS, PART
from DimChainWB.gui.toolkit.qt import Qt, QtWidgets


def row_of(part):
    return next(n for n, row in enumerate(editor().table.texts()) if row[PART].startswith(part))


def state():
    settle(0.3)
    return api.status(editor().chain).state


def test_the_tutorial(tmp_path):
    press_tool("Example")
    choose(editor().bar.menu, "Remove the chain")
    press_tool("FindGaps")
    assert editor().gaps.table.texts()[0][:3] == ["Gap", "0.2", "Right bearing – Right cover"]
    click_cell(editor().gaps.table, 0, 2)
    screenshot("gaps")
    press(editor().gaps, "Make the chain")
    assert editor().inside.section.is_shown
    assert signed_sizes(api.links(editor().chain).values()) == GEARBOX_TERMS
    type_into(editor().bar.minimum, "0.2")
    type_into(editor().bar.maximum, "0.45")
    click_cell(editor().table, row_of("Gasket"), PART)
    screenshot("loop")
    choose(editor().link_button, "Make it the compensator")

    press_tool("Allocate")
    assert "best possible" in editor().preview.summary.text()
    screenshot("proposal")
    press_tool("Apply")
    screenshot("tutorial-applied")
    assert state() == "holds"
    type_in_cell(editor().table, row_of("Housing"), CLASS, "h11")
    assert state() == "fails"
    key(editor().table, Qt.Key_Z, modifiers=Qt.ControlModifier)
    assert state() == "holds"

    def report(dialog):
        type_into(dialog.path, str(tmp_path / "gearbox.pdf"), enter=False)
        accept(dialog)

    in_dialog(lambda: press_tool("Report"), report)
    assert (tmp_path / "gearbox.pdf").exists()

    type_in_cell(editor().table, row_of("Left bearing"), CLASS, "492-d30")
    assert editor().table.texts()[row_of("Left bearing")][CLASS] == "492-d30"
    press_tool("Allocate")
    wait_until(editor().preview.remedies.cards["shims"].button.isEnabled)
    press(editor().preview.remedies, "Choose")
    press_tool("Apply")
    assert state() == "holds" and "from a set of" in editor().bar.verdict.label.text()
    buttons = editor().message.findChildren(QtWidgets.QPushButton)
    assert not any(button.isVisible() and "Change" in button.text() for button in buttons)


def test_every_command_is_in_the_manual():
    manual = (CHECKOUT / "docs" / "commands.md").read_text(encoding="utf-8")
    for command in filter(None, commands.COMMANDS):
        assert f"| {command.text} | `DimChain_{command.name}` |" in manual
