"""From a click on a shaft to its fit on the drawing."""

import re

import FreeCAD
import FreeCADGui
import pytest
from driver import (
    accept,
    click,
    click_cell,
    click_model,
    editor,
    in_dialog,
    look_from,
    pick_entry,
    press,
    press_tool,
    screenshot,
    settle,
    type_into,
    wait_until,
)
from FreeCAD import Vector
from models import await_view, cylinder_of, page_with_view
from pages import texts_on
from turned import ball_bearing, turned

from DimChainWB import api
from DimChainWB.core.fits import BearingSeat
from DimChainWB.document.storage import preferences
from DimChainWB.gui.toolkit.qt import QtCore


def joint(doc, shaft=25, bore=25):
    parts = turned(doc, "Shaft", (shaft, 0, 0, 60)), turned(doc, "Hub", (50, bore, 10, 40))
    doc.recompute()
    return parts


def click_shaft(radius, x=50):
    look_from((0, -1, 0))
    press_tool("ChooseFit")
    click_model(Vector(x, -radius * 0.8, radius * 0.6))


def enter(dialog, **values):
    for name, text in values.items():
        widget = dialog.purpose.inputs[name]
        if hasattr(widget, "showPopup"):
            pick_entry(widget, text)
        else:
            type_into(widget, text, enter=False)
        settle(0.15)


def classes(chain):
    return [link.Fit for link in api.links(chain).values()]


def test_a_click_on_a_shaft_gives_a_chain_and_a_macro(doc, monkeypatch):
    joint(doc)
    lines, run = [], FreeCADGui.doCommand
    monkeypatch.setattr(FreeCADGui, "doCommand", lambda line: (lines.append(line), run(line)))

    def fill(dialog):
        table, chart = dialog.candidates.table, dialog.candidates.chart
        assert dialog.mate.currentText() == "Shaft Ø25 in Hub Ø25"
        assert [cells[0] for cells in table.texts()] == ["+7", "+41"]
        enter(dialog, hub_material="Aluminium alloy", temperatures="-20 60")
        click(chart, QtCore.QPoint(chart.width() // 2, 50))
        assert "H7/g6: Slides" in dialog.notes.toPlainText()
        assert [cells[1] for cells in table.texts()][2:] == ["−4.5 … +29.5", "+18.5 … +52.5", "No"]
        screenshot("fit-sliding")
        enter(dialog, purpose="Running", temperatures="60")
        assert [cells[0] for cells in table.texts()] == ["+20", "+74", "+31.5", "+85.5"]
        enter(dialog, purpose="Press, to carry a load", temperatures="60", hub_material="Steel")
        enter(dialog, hole_yield="650")
        assert "Give the torque" in dialog.error.label.text()
        enter(dialog, torque="40")
        assert dialog.purpose.inputs["hub_outside"].placeholderText() == "50, as modelled"
        assert dialog.width() <= 1366 and dialog.height() <= 730
        screenshot("fit-press")
        accept(dialog)

    in_dialog(lambda: click_shaft(12.5), fill)
    chosen = classes(editor().chain)
    assert chosen == ["H7", "s6"] and api.status(editor().chain).ok
    screenshot("fit-chain")
    doc.undo()
    assert not api.chains(doc)
    exec("\n".join(line for line in lines if "api" in line), {"App": FreeCAD})
    assert classes(api.chains(doc)["Fit"]) == chosen


@pytest.mark.full_run_only
def test_a_row_of_gaps_with_its_clearance_drawn_in(doc):
    joint(doc, 8, 8.08)
    press_tool("FindGaps")
    click_cell(editor().gaps.table, 0, 2)

    def fill(dialog):
        assert "drawn in: shaft Ø8 mm, bore Ø8.08 mm" in dialog.notes.toPlainText()
        enter(dialog, purpose="Running")
        screenshot("fit-drawn-in")
        click(dialog.resize_model, QtCore.QPoint(8, dialog.resize_model.height() // 2))
        accept(dialog)
        assert "No single parameter" in dialog.error.label.text() and not api.chains(doc)
        enter(dialog, nominal="Each as modelled", purpose="A typed fit", pair="H8/h7")
        accept(dialog)

    in_dialog(lambda: press(editor().gaps, "Choose fit…"), fill)
    assert classes(editor().chain) == ["H8", "h7"]
    assert api.verify(editor().chain).minimum == pytest.approx(0.08)


def test_notes_in_inches_have_the_digits_of_a_drawing(doc):
    joint(doc, 8, 8.08)
    schema, said = FreeCAD.Units.getSchema(), []
    if hasattr(doc, "UnitSystem"):
        doc.UnitSystem = 3
    FreeCAD.Units.setSchema(3)

    def read(dialog):
        labels = dialog.mate.currentText(), dialog.candidates.caption.text()
        said.extend([*labels, dialog.resize_model.text(), dialog.notes.toPlainText()])
        screenshot("fit-inches")
        dialog.reject()

    try:
        in_dialog(lambda: click_shaft(4), read)
    finally:
        FreeCAD.Units.setSchema(schema)
    # 8 H7 is 0.31496 to 0.31555 in.
    assert "Ø0.3181 in and gets −0.0026/−0.0031" in said[-1]
    assert not re.search(r"\d\.\d{6}|\bin in\b", " ".join(said))


@pytest.mark.full_run_only
def test_a_bearing_is_recognised_and_a_missing_row_is_said(doc):
    ball_bearing(doc)
    turned(doc, "Shaft", (20, 0, -5, 60))
    doc.recompute()

    def fill(dialog):
        assert dialog.candidates.fit.name == "k5" and "overrules" in dialog.notes.toPlainText()
        screenshot("fit-bearing")
        enter(dialog, load="Heavy, or shocks")
        assert "no row" in dialog.error.label.text() and dialog.candidates.fit is None
        enter(dialog, catalogue="m6")
        accept(dialog)

    in_dialog(lambda: click_shaft(10), fill)
    assert classes(editor().chain) == ["", "m6"]


@pytest.mark.parametrize("bore", [25, 25.08])
def test_an_assembly_drawing_gets_both_classes(doc, bore):
    shaft, hub = joint(doc, 25, bore)
    pick = cylinder_of(shaft, "", 25)
    page, view = page_with_view(doc, [shaft, hub], (1, 0, 0), (0, 1, 0))
    _, own_view = page_with_view(doc, [shaft], (1, 0, 0), (0, 1, 0))
    chain = api.choose_fit(pick, "sliding")
    link = list(api.links(chain).values())[1]
    both, own = api.add_dimension(link, view), api.add_dimension(link, own_view)
    assert both.FormatSpec.endswith(" H7/g6") and own.FormatSpec.endswith(" g6")
    api.choose_fit(pick, "running")
    assert api.status(chain).state == "stale"
    applied = api.apply(doc, chain)
    assert api.status(chain).ok and set(applied.dimensions) == {both, own} and not applied.unsure
    assert [text.lstrip("⌀Ø") for text in texts_on(page)] == ["25 H8/f7"]
    api.apply(doc, api.choose_fit(pick, "H8/h7"))
    api.choose_fit(pick, "F8/h7")
    assert api.status(chain).state == "stale"
    api.apply(doc, chain)
    assert both.FormatSpec.endswith(" F8/h7") and api.status(chain).ok
    if bore == 25:
        api.apply(doc, api.choose_fit(pick, BearingSeat("shaft")))
        assert both.FormatSpec.endswith(" k5") and api.status(chain).ok


def test_a_section_of_the_assembly_gets_both_classes(doc):
    shaft, hub = joint(doc)
    page, base = page_with_view(doc, [shaft, hub], (0, 0, 1), (1, 0, 0))
    section = doc.addObject("TechDraw::DrawViewSection", "Section")
    page.addView(section)
    section.BaseView, section.Source, section.SectionOrigin = base, base.Source, Vector(30, 0, 0)
    section.SectionNormal = section.Direction = Vector(0, -1, 0)
    section.XDirection = Vector(1, 0, 0)
    await_view(section)
    chain = api.choose_fit(cylinder_of(hub, "", 25), "sliding")
    dimension = api.add_dimension(next(iter(api.links(chain).values())), section)
    dimension.FormatSpec = "⌀%.2f"
    assert api.apply(doc, chain).dimensions == (dimension,)
    assert dimension.FormatSpec == "⌀%.2f H7/g6" and api.status(chain).ok


def test_another_mate_and_a_bolt_hole(doc):
    joint(doc, 8, 8)
    turned(doc, "Plate", (40, 9, 0, 8))
    doc.recompute()

    def fill(dialog):
        pick_entry(dialog.mate, "Shaft Ø8 in Plate Ø9")
        enter(dialog, purpose="Bolt's clearance hole")
        screenshot("fit-bolt")
        accept(dialog)

    in_dialog(lambda: click_shaft(4), fill)
    assert classes(editor().chain) == ["H13", "h13"]


@pytest.mark.full_run_only
def test_the_preferred_basis_reaches_the_dialog_and_the_remedies(doc, monkeypatch):
    joint(doc)
    monkeypatch.setattr(preferences, "default_basis", lambda: "shaft")
    in_dialog(lambda: click_shaft(12.5), accept)
    chain = editor().chain
    assert classes(chain) == ["G7", "h6"]
    bore, shaft = api.links(chain).values()
    for link in (bore, shaft):
        api.edit_link(link, fixed=False)
    api.edit_chain(chain, minimum=0.01, maximum=0.02)
    monkeypatch.setattr(preferences, "default_basis", lambda: "hole")
    press_tool("Allocate")
    remedies = editor().preview.remedies
    wait_until(remedies.cards["fitting"].button.isEnabled)
    assert remedies.link.currentText() == shaft.Designation
    screenshot("remedies-on-basis")
    click(remedies.cards["fitting"].button)
    assert editor().proposal.links[bore.Designation].fit == "H11"
