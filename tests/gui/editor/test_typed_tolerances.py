"""Tolerances as drawings carry them, wherever they are typed."""

import FreeCAD
import Part
import pytest
from driver import accept, editor, in_dialog, press_tool, settle, type_in_cell, type_into
from models import cylinder_of, solid, tube

from DimChainWB import api
from DimChainWB.gui.dialogs.link_dialogs import edit_float
from DimChainWB.gui.editor.pages.link_table import CLASS, DEVIATIONS
from DimChainWB.gui.toolkit.qt import QtWidgets


def zone(link):
    return link.UpperDeviation.Value, link.LowerDeviation.Value


def test_the_cells_take_limit_sizes_and_look_alikes(doc):
    chain = api.make_chain(doc, "play", 0, 30)
    link = api.add_link(chain, "A", nominal=20, kind="external")
    press_tool("Overview")
    editor().show_object(chain)
    settle()
    type_in_cell(editor().table, 0, DEVIATIONS, "20.1/19.9")
    assert editor().table.item(0, DEVIATIONS).text() == "±0.1"
    type_in_cell(editor().table, 0, DEVIATIONS, "25.1/24.9")
    assert (link.Nominal.Value, *zone(link)) == (20, 0.1, -0.1)
    assert any("far from" in label.text() for label in editor().findChildren(QtWidgets.QLabel))
    for text, held in (("Н7/е8", "e8"), ("2768-mK", "2768-m")):
        type_in_cell(editor().table, 0, CLASS, text)
        assert link.Fit == held


def test_the_fit_property_takes_them_too(doc):
    link = api.add_link(api.make_chain(doc, "play", 0, 30), "A", nominal=20, fit="Н7")
    assert link.Fit == "H7"
    for text, held, expected in (("20.2/19.9", "", (0.2, -0.1)), ("р6", "p6", (0.035, 0.022))):
        link.Fit = text
        doc.recompute()
        assert (link.Fit, zone(link), link.Problem) == (held, expected, "")
    link.Fit = "20 MAX"
    doc.recompute()
    assert "Write both" in link.Problem
    api.edit_link(link, fit="h7")
    assert link.Problem == ""


def test_a_float_is_typed_in_the_unit_shown(doc):
    ring = solid(doc, "Ring", tube(40, 25.4, 0, 10))
    pin = solid(doc, "Pin", Part.makeCylinder(12, 10, FreeCAD.Vector(), FreeCAD.Vector(1, 0, 0)))
    picks = cylinder_of(ring, "", 25.4), cylinder_of(pin, "", 24)
    chain = api.make_chain(doc, "play", -5, 5)
    link = api.add_link(
        chain, "F", float_of=picks, hole_fit="25.6/25.4", pin_fit="24-23.8", ratio=1
    )
    assert zone(link) == (0.9, -0.9)

    def fill(dialog):
        type_into(dialog.findChildren(QtWidgets.QLineEdit)[0], "1.010/1.000", enter=False)
        accept(dialog)

    schema = FreeCAD.Units.getSchema()
    FreeCAD.Units.setSchema(3)  # decimal inches
    try:
        in_dialog(lambda: edit_float(link), fill)
    finally:
        FreeCAD.Units.setSchema(schema)
    assert zone(link) == pytest.approx((0.927, -0.927))
