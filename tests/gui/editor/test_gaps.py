"""From the list of gaps to a chain, by mouse."""

import shutil

import FreeCAD
import pytest
from driver import (
    choose,
    click,
    click_cell,
    click_model,
    editor,
    pick_entry,
    press,
    press_tool,
    screenshot,
    settle,
    type_into,
)
from models import SHARED_MODELS, snapshot
from turned import case, terms, turned

from DimChainWB import api
from DimChainWB.gui.toolkit.qt import Qt

pytestmark = pytest.mark.full_run_only


def row_where(*words):
    rows = editor().gaps.table.texts()
    return next(n for n, cells in enumerate(rows) if all(word in " ".join(cells) for word in words))


def make_chain(*words):
    press_tool("FindGaps")
    click_cell(editor().gaps.table, row_where(*words), 2)
    click(editor().gaps.make_button)
    return editor().chain


@pytest.fixture
def closed(doc):
    case(doc, 12, bore=8.04)
    turned(doc, "Gear", (8, 0, -8, 0.3), (16, 0, 0.3, 0.5), (40, 0, 0.5, 10.5), (8, 0, 10.5, 20))
    doc.recompute()
    return doc


def test_a_row_is_shown_in_section_and_nothing_changes(closed):
    before = snapshot(closed)
    press_tool("FindGaps")
    assert editor().gaps.table.texts()[:2] == [
        ["Gap", "0.3", "Case – Gear", ""],
        ["Fit Ø8", "0.04", "Gear – Case", ""],
    ]
    click_cell(editor().gaps.table, 0, 2)
    assert editor().inside.section.is_shown
    press_tool("SeeInside")
    assert not editor().inside.section.is_shown and snapshot(closed) == before
    type_into(editor().gaps.smallest, "1")
    assert [cells[1] for cells in editor().gaps.table.texts()] == ["1.5"]
    type_into(editor().gaps.smallest, "0")


def test_the_position_is_shown_and_changed(closed):
    chain, bar = make_chain("Gap", "0.5"), editor().loop_bar
    assert (terms(chain), bar.nominal.text()) == ([-10, 12], "Pushed open: 2 mm")
    screenshot("position")
    pick_entry(bar.position, "Pushed shut")
    assert (terms(chain), bar.nominal.text()) == ([0.2], "Pushed shut: 0.2 mm")
    closed.undo()
    closed.undo()
    assert not api.chains(closed)


def test_several_rows_make_linked_chains(closed):
    press_tool("FindGaps")
    table = editor().gaps.table
    click_cell(table, row_where("0.3"), 2)
    for words in ("1.5", "Fit"):
        click_cell(table, row_where(words), 2, modifiers=Qt.ControlModifier)
    press(editor().gaps, "Make linked chains")
    first, fit, second = api.chains(closed).values()
    assert api.links(first).keys() >= {x.name for x in api.read(second).links}
    assert "On the diameter" in api.status(fit).message


def test_a_free_part_is_held_with_one_click(doc):
    turned(doc, "Plate", (60, 0, -5, 0), (7, 0, 0, 10))
    turned(doc, "Wheel", (20, 8, 0.8, 10))
    chain = make_chain("Gap", "0.8")
    assert "Wheel is free to leave" in editor().message.label.text()
    press(editor().message, "Hold them together")
    assert terms(chain) == [-9.2, 10] and "held together" in editor().loop_bar.assumptions.text()
    choose(editor().loop_bar.menu, "Forget: Wheel held to Plate")
    assert "Wheel is free to leave" in editor().message.label.text()


def test_the_loop_is_steered_by_a_click_in_the_section(doc):
    turned(doc, "Body", (60, 13, -10, -6), (60, 24, -6, 0), (60, 42, 0, 20), (60, 0, 20, 25))
    turned(doc, "Ring", (24, 12, -6, 0))
    turned(doc, "Gear", (40, 0, 0, 19.9))
    chain = make_chain("Gap", "0.1")
    assert "Rival loops" in editor().message.label.text()
    press(editor().message, "Show")
    assert "Gear → Ring → Body (19.9, 6, 26)" in editor().message.label.text()
    screenshot("rival")
    choose(editor().loop_bar.menu, "Go through a part")
    click_model(editor().inside.section.up * 9 + FreeCAD.Vector(-3, 0, 0))
    assert terms(chain) == [-19.9, -6, 26]
    choose(editor().loop_bar.menu, "Forget those parts")
    choose(editor().loop_bar.menu, "Avoid a part")
    click_model(editor().inside.section.up * 9 + FreeCAD.Vector(-3, 0, 0))
    assert terms(chain) == [-19.9, 20] and not api.rivals(chain)


def test_a_closed_real_model_from_opening_to_applied_fits(tmp_path):
    source = SHARED_MODELS / "real" / "delta_printer" / "bearing_ujoint.FCStd"
    if not source.exists():
        pytest.skip("the reference models are not beside the checkout")
    doc = FreeCAD.openDocument(str(shutil.copyfile(source, tmp_path / source.name)))
    settle(0.5)
    shown = {obj.Name: obj.Visibility for obj in doc.Objects}
    chain = make_chain("Gap", "0.1", "Cube")
    assert editor().loop_bar.nominal.text() == "Pushed open: 0.2 mm"
    type_into(editor().bar.minimum, "0.2")
    type_into(editor().bar.maximum, "0.4")
    press_tool("Allocate")
    press_tool("Apply")
    screenshot("real-model")
    assert api.status(chain).ok and all(
        link.Fit for link in api.links(chain).values() if link.Source != "play"
    )
    assert shown == {name: doc.getObject(name).Visibility for name in shown}
