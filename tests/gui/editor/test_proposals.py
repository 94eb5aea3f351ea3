import sys
import threading

import FreeCAD
import pytest
from driver import (
    accept,
    click,
    click_cell,
    editor,
    field,
    in_dialog,
    is_enabled,
    pick_entry,
    press,
    press_tool,
    screenshot,
    settle,
    type_into,
    wait_until,
)
from problems import machine

from DimChainWB import api, core
from DimChainWB.document.storage import preferences
from DimChainWB.gui import commands
from DimChainWB.gui.preferences_page import PreferencesPage

pytestmark = pytest.mark.full_run_only


def joint(doc, minimum, maximum):
    chain = api.make_chain(doc, "Play", minimum, maximum)
    api.add_link(chain, "D", nominal=25, kind="internal")
    api.add_link(chain, "d", nominal=25, kind="external", ratio=-1)
    commands.show_editor()
    return chain


def proposed():
    return "/".join(row[3].split()[0] for row in editor().preview.table.texts())


def test_the_editor_follows_the_preferred_basis_and_macros_do_not(doc):
    chain = joint(doc, 0.02, 0.074)
    press_tool("Allocate")
    assert proposed() == "H8/f7"
    page = PreferencesPage()
    page.loadSettings()
    assert page.basis.currentText() == "Hole basis (H)"
    page.form.show()
    pick_entry(page.basis, "Shaft basis (h)")
    page.form.close()
    page.saveSettings()
    try:
        press_tool("Allocate")
        assert proposed() == "F8/h7"
        assert api.allocate(chain).links["D"].fit == "H8"

        def options(dialog):
            assert field(dialog, "Basis").currentText() == "Shaft basis (h)"
            pick_entry(field(dialog, "Basis"), "Hole basis (H)")
            accept(dialog)

        in_dialog(lambda: click(editor().options_button), options)
        press_tool("Allocate")
        assert proposed() == "H8/f7"
    finally:
        FreeCAD.ParamGet(preferences.PATH).RemString("Basis")


def test_a_long_verdict_is_whole_above_a_proposal(doc):
    joint(doc, 0.02, 0.074)
    press_tool("Allocate")
    verdict = editor().bar.verdict
    settle(0.3)
    verdict.say("\n".join(["A warning."] * 10))
    settle()
    assert verdict.label.text().count("\n") == 9 and editor().preview.isVisible()
    assert verdict.label.height() >= verdict.label.heightForWidth(verdict.label.width())


def test_a_failed_search_says_that_the_present_tolerances_hold(doc):
    chain = api.make_chain(doc, "Fine", 24.9998, 25.0002)
    api.add_link(chain, "A", nominal=25, upper=0.0001, lower=-0.0001)
    press_tool("Allocate")
    assert not editor().proposal.ok
    assert "present tolerances this chain holds" in editor().bar.verdict.label.text()


def test_one_limit_asks_for_the_other_before_coarse_grades(doc):
    joint(doc, 0.02, None)
    press_tool("Allocate")
    assert editor().proposal is None and not is_enabled("Apply")
    assert "D H16, d f16, let it reach 2.62 mm" in editor().message.label.text()
    screenshot("one-limit")
    press(editor().message, "Propose them anyway")
    wait_until(lambda: not editor().busy)
    assert proposed() == "H16/f16"
    assert "comes to 2.62" in editor().preview.summary.text()

    def give(dialog):
        type_into(field(dialog, "Maximum"), "0,074", enter=False)
        accept(dialog)

    press_tool("Allocate")
    in_dialog(lambda: press(editor().message, "Give the maximum…"), give)
    wait_until(lambda: not editor().busy)
    assert proposed() == "H8/f7"


@pytest.fixture
def held_search(doc, monkeypatch):
    """The real search, held after each answer until the test lets it go on."""
    for chain in machine(40, 8, "worst_case", seed=1):
        made = api.make_chain(doc, chain.name, chain.minimum, chain.maximum, chain.method)
        for link, ratio in chain.terms:
            api.add_link(made, link.name, nominal=link.nominal, kind=link.kind, ratio=ratio)
    go_on, allocate = threading.Event(), core.allocate

    def held(*arguments, improved, **options):
        return allocate(*arguments, improved=lambda r: (improved(r), go_on.wait(60)), **options)

    monkeypatch.setattr(core, "allocate", held)
    commands.show_editor().options["time_limit"] = 600
    click(editor().allocate_button)
    wait_until(lambda: editor().proposal is not None)
    yield go_on
    go_on.set()


def test_the_proposal_improves_while_it_is_read(held_search):
    preview, first = editor().preview, editor().proposal
    assert editor().busy and "The search goes on" in preview.summary.text()
    click_cell(preview.table, 30, 0)
    scrolled = preview.table.verticalScrollBar().value()
    assert scrolled > 0
    screenshot("improving")
    click(preview.tabBar(), preview.tabBar().tabRect(1).center())
    wait_until(preview.rules.rowCount)
    assert editor().worker.busy
    held_search.set()
    wait_until(lambda: editor().proposal.links != first.links)
    editor().worker.cancel()
    wait_until(lambda: not editor().busy)
    assert preview.currentIndex() == 1
    assert preview.rules.texts()[0][1] == f"{editor().proposal.cost:.4g}"
    assert (preview.table.verticalScrollBar().value(), preview.table.currentRow()) == (scrolled, 30)
    assert "goes on" not in preview.summary.text()
    assert sys.modules["__main__"].result is editor().proposal


def test_the_proposal_can_be_applied_during_the_search(held_search, doc):
    shown = {name: link.fit for name, link in editor().proposal.links.items()}
    assert editor().busy and is_enabled("Apply")
    click(editor().apply_button)
    held_search.set()
    settle(0.4)
    assert not editor().busy and editor().proposal is None
    for chain in api.chains(doc).values():
        assert api.verify(chain).ok
        assert all(link.fit == shown[link.name] for link in api.read(chain).links)
