import re
from xml.etree import ElementTree

import FreeCAD
import pytest
import TechDrawGui
from driver import accept, click, click_cell, editor, in_dialog, press_tool, screenshot, settle
from FreeCAD import Vector
from models import (
    await_view,
    cylinder_of,
    dimension,
    face_at,
    page_with_view,
    solid,
    tube,
    upright_at,
)

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.gui import commands
from DimChainWB.gui.toolkit.qt import QtCore, QtWidgets


def printed(page, folder):
    page.ViewObject.doubleClicked()
    settle(0.6)
    TechDrawGui.exportPageAsSvg(page, str(folder / "page.svg"))
    texts = ElementTree.parse(folder / "page.svg").iter("{http://www.w3.org/2000/svg}text")
    return [re.sub(r"\s+", " ", "".join(text.itertext())).strip() for text in texts]


@pytest.fixture
def shaft(doc):
    """Steps at x = 0, 20, 62 and 82: two of the lengths are 20, and only one is a link."""
    shape = tube(30, 0, 0, 20).fuse([tube(40, 0, 20, 42), tube(24, 0, 62, 20)]).removeSplitter()
    part = solid(doc, "Shaft <1>", shape)
    part.Placement.Base = Vector(0, 7, 300)
    chain = api.make_chain(doc, "length", 0, 999)
    api.add_link(
        chain, "A", between=(face_at(part, "", 0), face_at(part, "", 20)), fit="js7", ratio=1
    )
    api.add_link(
        chain, "B", between=(face_at(part, "", 20), face_at(part, "", 62)), fit="h8", ratio=1
    )
    api.add_link(
        api.make_chain(doc, "seat", 0, 99),
        "D",
        diameter=cylinder_of(part, "", 30),
        fit="f7",
        ratio=1,
    )
    return part


def lengths(page, view):
    return [
        dimension(page, view, "DistanceX", upright_at(a), upright_at(b))
        for a, b in ((-41, -21), (-21, 21), (21, 41))
    ]


@pytest.mark.parametrize("scale", [1.0, 2.0])
def test_the_exported_drawing_carries_the_deviations(doc, shaft, tmp_path, scale):
    page, view = page_with_view(doc, [shaft], Scale=scale)
    first, middle, decoy = lengths(page, view)

    def level(y):
        return lambda e: e.BoundBox.YLength < 1e-3 and abs(e.BoundBox.YMin - y) < 0.1

    seat = dimension(page, view, "DistanceY", level(15), level(-15))
    seat.FormatSpec = "⌀%.2w"
    for _ in range(2):
        applied = api.apply(doc)
    assert (set(applied.dimensions), applied.unsure) == ({first, middle, seat}, ())
    assert decoy.OverTolerance.Value == 0
    texts = " | ".join(printed(page, tmp_path))
    assert "20 js7 ± 0.0105" in texts
    assert "42 h8 | 0 | -0.039" in texts
    assert "30 f7 | -0.020 | -0.041" in texts

    api.edit_link(api.links(api.chains(doc)["length"])["B"], upper=0.1085, lower=0.0965)
    assert api.overview(doc)[0].state == "stale"
    api.apply(doc)
    assert "42 | +0.1085 | +0.0965" in " | ".join(printed(page, tmp_path))
    assert api.overview(doc)[0].state == "holds"


def test_a_view_from_behind_is_not_mistaken_for_its_mirror_image(doc, shaft):
    page, view = page_with_view(doc, [shaft], direction=(0, 1, 0), right=(-1, 0, 0))
    _, middle, last = lengths(page, view)
    assert set(api.apply(doc).dimensions) == {middle, last}


def test_a_section_and_a_diameter_seen_end_on(doc, shaft):
    page, end_view = page_with_view(doc, [shaft], direction=(-1, 0, 0), right=(0, -1, 0))
    seat = dimension(
        page, end_view, "Diameter", lambda edge: abs(edge.BoundBox.XLength - 30) < 0.01
    )
    section = doc.addObject("TechDraw::DrawViewSection", "Section")
    page.addView(section)
    section.Source, section.BaseView, section.SectionOrigin = [shaft], end_view, Vector(0, 7, 300)
    section.SectionNormal = section.Direction = Vector(0, -1, 0)
    section.XDirection = Vector(1, 0, 0)
    await_view(section)
    await_view(section)
    first, middle, _ = lengths(page, section)
    assert set(api.apply(doc).dimensions) == {seat, first, middle}


def test_where_unsure_it_asks(doc, shaft):
    sheet = doc.addObject("Part::Box", "Sheet")
    sheet.Length, sheet.Height = 25, 25
    chain = api.make_chain(doc, "sheet", 0, 99)
    api.add_link(chain, "S", parameter=(sheet, "Length"), fit="h9")
    page, view = page_with_view(doc, [sheet])
    length = dimension(page, view, "DistanceX", upright_at(-12.5), upright_at(12.5))

    def tick(dialog):
        assert length.UnderTolerance.Value == 0
        click_cell(dialog.findChild(QtWidgets.QTableWidget), 0, 0)
        accept(dialog)

    commands.show_editor().show_object(chain)
    in_dialog(lambda: click(editor().apply_button), tick)
    assert length.UnderTolerance.Value == -0.052
    assert (api.apply(doc).dimensions, api.apply(doc).unsure) == ((length,), ())
    with pytest.raises(DimChainError, match="shows 25, not 42"):
        api.bind_dimension(api.links(api.chains(doc)["length"])["B"], length)


def test_a_tolerance_on_the_drawing_becomes_a_fixed_link(doc, shaft):
    page, view = page_with_view(doc, [shaft])
    _, middle, last = lengths(page, view)
    middle.EqualTolerance, middle.OverTolerance, middle.UnderTolerance = False, 0.2, -0.05
    last.FormatSpec += " H11"
    chain = api.chains(doc)["length"]
    api.take_tolerance(api.links(chain)["B"])
    api.add_link(chain, "C", dimension=last)
    _, taken, added = api.read(chain).links
    assert (taken.zone, taken.fit, taken.fixed) == ((0.2, -0.05), None, True)
    assert (added.nominal, added.fit, added.fixed) == (20, "H11", True)


def test_the_table_of_fits(doc, shaft, tmp_path):
    shaft.Label = "Shaft <1> & co"
    page, view = page_with_view(doc, [shaft], Scale=1.5)
    lengths(page, view)
    api.apply(doc)
    for _ in range(2):
        press_tool("FitsTable")
    assert len(doc.findObjects("TechDraw::DrawViewSymbol")) == 1
    api.edit_link(api.links(api.chains(doc)["seat"])["D"], fit="k6")
    api.apply(doc)
    texts = printed(page, tmp_path)
    qt = tuple(map(int, QtCore.qVersion().split(".")))
    if qt < (6, 9):  # it exports a symbol's letters as outlines
        (table,) = doc.findObjects("TechDraw::DrawViewSymbol")
        texts = [t for t in ElementTree.fromstring(table.Symbol).itertext() if t.strip()]
    assert texts[texts.index("D") :][:5] == ["D", "Shaft <1> & co", "Ø30", "k6", "+0.015/+0.002"]
    FreeCAD.Gui.SendMsgToActiveView("ViewFit")
    screenshot("drawing")


def test_tolerances_typed_on_the_drawing(doc, shaft):
    page, view = page_with_view(doc, [shaft])
    _, middle, _ = lengths(page, view)
    chain = api.chains(doc)["length"]
    link = api.links(chain)["B"]

    def taken(after):
        middle.FormatSpec = f"%.2f{after}"
        api.edit_link(link, kind="external")
        api.take_tolerance(link, middle)
        return api.read(chain).links[1]

    assert taken(" е8").fit == "e8"
    assert taken(" H7/g6").fit == "g6"
    assert taken(" H7 deep 10±1").fit == "H7"
    assert taken(" -0,1/+0,2").zone == (0.2, -0.1)
    with pytest.raises(DimChainError, match="Write both"):
        taken(" MAX")
    middle.EqualTolerance, middle.ArbitraryTolerances = False, True
    middle.FormatSpecOverTolerance, middle.FormatSpecUnderTolerance = "42.1", "41.8"
    assert taken("").zone == (0.1, -0.2)
    api.edit_link(link, fit="f7")
    for before, after in ((" ±0.3", " f7"), (" Н7/g6", " Н7/f7")):
        middle.FormatSpec = f"%.2f{before}"
        api.bind_dimension(link, middle)
        assert middle.FormatSpec == f"%.2f{after}"
