import itertools
import math
import re

import FreeCAD
import FreeCADGui
import pytest
from driver import (
    accept,
    drag,
    editor,
    in_dialog,
    look_from,
    pixel_of,
    press,
    press_tool,
    screenshot,
    settle,
    viewport,
)
from FreeCAD import Vector
from models import await_view, box, dimension, face_at, page_with_view, upright_at
from pages import set_units, texts_on
from symbol_models import face, frame_the_plate, plate
from themes import THEMES, view_theme

from DimChainWB import api
from DimChainWB.core import DimChainError, Link
from DimChainWB.document.drawings.binding import outdated_dimension
from DimChainWB.document.marks.dimensions import figure_of
from DimChainWB.document.marks.showing import marks_of
from DimChainWB.document.storage.registry import PAGE_SYMBOL, objects_of, symbols_of
from DimChainWB.document.symbols.outdated import outdated_frames
from DimChainWB.exchange.symbols.signs import FrameText, frame_sign
from DimChainWB.exchange.symbols.svg import svg_of
from DimChainWB.gui.toolkit.qt import Qt

TOP = (0, 0, 1)


def accounts(applied):
    return {each.mark: each for each in applied.frames}


def paper_box(symbol):
    """From the middle of its view."""
    width, height = (int(n) * 25.4 / 96 for n in re.findall(r'(?:h|t)="(\d+)"', symbol.Symbol)[:2])
    x, y = symbol.X.Value, symbol.Y.Value
    if not getattr(symbol, "Owner", None):
        x, y = x - symbol.OnView.X.Value, y - symbol.OnView.Y.Value
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def leader_of(symbol):
    """In mm of paper from the middle of its view."""
    scale = symbol.OnView.Scale / (1 if hasattr(symbol.Leader, "RotatesWithParent") else 10)
    return [(point.x * scale, -point.y * scale) for point in symbol.Leader.WayPoints]


def is_joined(symbol):
    (x, y), (left, bottom, right, top) = leader_of(symbol)[-1], paper_box(symbol)
    return left <= x <= right and bottom <= y <= top


def test_frames_go_to_a_view_that_shows_their_feature(doc):
    part = plate(doc)
    marks = frame_the_plate(part)
    page, _view = page_with_view(doc, [part], TOP, X=150, Y=110, Scale=1.2)
    found = accounts(api.apply(doc))
    assert [name for name, m in marks.items() if m in found and not found[m].symbol] == [
        "A",
        "flat",
    ]
    assert found[marks["A"]].is_on_no_drawing  # the underside
    tips = {name: leader_of(found[marks[name]].symbol)[0] for name in ("side", "square", "C")}
    assert tips["side"][0] == pytest.approx(60)
    assert math.dist(tips["square"], (0, -2.4)) == pytest.approx(12)
    assert abs(tips["C"][0]) == pytest.approx(6)
    symbols = objects_of(doc, PAGE_SYMBOL)
    assert all(map(is_joined, symbols))
    for a, b in itertools.combinations([(-60, -36, 60, 36), *map(paper_box, symbols)], 2):
        assert min(a[2], b[2]) < max(a[0], b[0]) or min(a[3], b[3]) < max(a[1], b[1])
    before = {obj.Name: obj.Content for obj in doc.Objects}
    api.apply(doc)
    assert {obj.Name: obj.Content for obj in doc.Objects} == before
    page.ViewObject.doubleClicked()
    settle(0.3)
    FreeCADGui.SendMsgToActiveView("ViewFit")
    screenshot("frames-on-a-drawing")


def test_a_hidden_hole_waits_for_a_section(doc):
    part = plate(doc)
    frame = api.add_frame(face(part, (50, 28, 6)), "cylindricity", 0.01)
    page, view = page_with_view(doc, [part], (1, 0, 0), (0, 1, 0))
    assert "No view shows" in api.apply(doc, part).frames[0].why_left
    section = doc.addObject("TechDraw::DrawViewSection", "Section")
    page.addView(section)
    section.BaseView, section.Source, section.X, section.Y = view, [part], 190, 150
    section.Direction = section.SectionNormal = Vector(0, -1, 0)
    section.XDirection, section.SectionOrigin = Vector(1, 0, 0), Vector(50, 28, 6)
    await_view(section)
    (account,) = api.apply(doc, frame).frames
    assert account.view is section
    assert abs(leader_of(account.symbol)[0][0]) == pytest.approx(10)


def test_a_second_apply_updates_keeps_the_place_and_removes(doc):
    part = plate(doc)
    frame = api.add_frame(face(part, (100, 30, 6)), "flatness", 0.1)
    other = api.add_frame(face(part, (0, 30, 6)), "flatness", 0.2)
    _, view = page_with_view(doc, [part], TOP, X=150)
    symbol = accounts(api.apply(doc))[frame].symbol
    symbol.Y = symbol.Y.Value + 33
    place = paper_box(symbol)
    view.X = 120
    assert paper_box(symbol) == pytest.approx(place)
    assert is_joined(symbol)
    assert outdated_frames([frame, other]) == ""
    api.edit_frame(frame, value=0.05)
    assert outdated_frames([frame]) == "Page no longer shows F1 as it is. Apply again."
    assert outdated_frames([other]) == ""
    assert accounts(api.apply(doc))[frame].symbol is symbol
    assert symbol.Symbol == svg_of(frame_sign(FrameText("flatness", "0.05")))
    assert paper_box(symbol)[:2] == pytest.approx(place[:2], abs=0.2)
    api.remove(other)
    assert "F2" in outdated_frames([frame])
    api.remove(frame)
    api.apply(doc)
    assert [obj.Name for obj in doc.Objects if obj.Name.startswith("Dim")] == []


def test_undo_and_deleting_leave_nothing_behind(doc):
    part = plate(doc)
    frame = api.add_frame(face(part, (100, 30, 6)), "flatness", 0.1)
    page, view = page_with_view(doc, [part], TOP)
    page.ViewObject.doubleClicked()
    names = {obj.Name for obj in doc.Objects}
    api.apply(doc)
    doc.undo()
    assert {obj.Name for obj in doc.Objects} == names
    doc.removeObject(api.apply(doc).frames[0].symbol.Name)
    assert {obj.Name for obj in doc.Objects} == names
    api.apply(doc)
    settle()
    doc.removeObject(view.Name)
    settle()
    assert api.apply(doc, frame).frames[0].is_on_no_drawing
    assert {obj.Name for obj in doc.Objects} == names - {"View"}


def test_values_are_in_the_drawings_unit(doc):
    part = plate(doc)
    frame = api.add_frame(face(part, (100, 30, 6)), "flatness", 0.05)
    page_with_view(doc, [part], TOP)
    symbol = api.apply(doc).frames[0].symbol
    try:
        set_units(3, doc)
        assert outdated_frames([part])
        api.apply(doc)
        assert symbol.Symbol == svg_of(frame_sign(FrameText("flatness", "0.0019")))  # of 0.00197
        assert not outdated_frames([frame])
    finally:
        set_units(0, doc)


def test_a_parts_own_file_is_written_only_with_leave(doc, tmp_path):
    own = FreeCAD.newDocument("Part")
    part = box(own, "Block", 0, 40)
    page, _ = page_with_view(own, [part])
    own.saveAs(str(tmp_path / "part.FCStd"))
    with pytest.raises(DimChainError, match="Open the assembly"):
        api.add_fits_table(page)
    doc.saveAs(str(tmp_path / "assembly.FCStd"))
    copy = doc.addObject("App::Link", "Copy")
    copy.LinkedObject = part
    ends = [face_at(copy, "", x) for x in (0, 40)]
    frame = api.add_frame(ends[1], "flatness", 0.1)
    chain = api.make_chain(doc, "Length", 39, 41)
    link = api.add_link(chain, "A1", between=ends, fit="h8", ratio=1)
    table = api.add_fits_table(page)
    assert ">h8<" in table.Symbol
    api.edit_link(link, fit="h9")
    applied = api.apply(doc, chain)
    assert applied.other_files == ("part",)
    assert "Allow changes" in applied.frames[0].why_left
    assert (objects_of(own, PAGE_SYMBOL), chain.Status) == ([], "stale")
    assert accounts(api.apply(doc, chain, other_files=True))[frame].symbol.Document is own
    assert ">h9<" in table.Symbol
    assert chain.Status == "holds"


def test_a_basic_link_is_boxed_and_has_no_tolerance(doc):
    part = box(doc, "Block", 0, 40.125)
    chain = api.make_chain(doc, "Length", 39, 41)
    ends = [face_at(part, "", x) for x in (0, 40.125)]
    link = api.add_link(chain, "A1", between=ends, fit="h8", ratio=1)
    page, view = page_with_view(doc, [part])
    drawn = dimension(page, view, "DistanceX", upright_at(-20.0625), upright_at(20.0625))
    api.apply(doc)
    table = api.add_fits_table(page)
    api.add_datum(ends[0], "A")
    frame = api.add_frame(ends[1], "surface_profile", 0.1, ["A"])
    assert outdated_dimension(link, Link("A1", 40.125)) is drawn
    api.apply(doc)
    assert outdated_dimension(link, Link("A1", 40.125)) is None
    assert (drawn.TheoreticalExact, chain.Status) == (True, "holds")
    assert set(texts_on(page)) - {table.Label, "A", "F1"} == {"40.125"}
    assert re.findall(r">([^<]*)</text>", table.Symbol)[-3:] == ["[40.125]", "", ""]
    wording = figure_of(marks_of(link)[0]).wording
    assert (wording.size, wording.deviations, wording.is_boxed) == ("40.125", (), True)
    api.remove(frame)
    api.apply(doc)
    assert (drawn.TheoreticalExact, drawn.UnderTolerance.Value) == (False, -0.039)


def test_the_toolbar_applies_frames_without_a_chain(doc):
    part = plate(doc)
    frame_the_plate(part)
    page_with_view(doc, [part], TOP, X=150)
    press_tool("Apply")
    rows = []

    def read(dialog):
        rows.extend(dialog.table.item(n, 2).text() for n in range(dialog.table.rowCount()))
        dialog.table.selectRow(4)
        screenshot("frames-account")
        accept(dialog)

    in_dialog(lambda: press(editor().message, "Drawings…"), read)
    assert rows.count("Written.") == 6
    assert rows[:3] == ["On no drawing."] * 3  # its sizes
    assert rows[3].startswith("On no drawing. No view shows")


@pytest.mark.parametrize("theme", THEMES)
def test_a_frame_on_the_model_is_dragged_by_its_text(doc, theme):
    with view_theme(theme):
        marks = frame_the_plate(plate(doc))
        look_from(TOP)
        FreeCADGui.ActiveDocument.ActiveView.getCameraNode().height = 280
        settle()
        (symbol,) = symbols_of(marks["side"])
        before, grip = symbol.Place, Vector(3, 0, 0)
        drag(
            viewport(),
            pixel_of(before + grip),
            pixel_of(before + grip + Vector(5, 25, 0)),
            Qt.LeftButton,
        )
        assert symbol.Place.isEqual(before + Vector(5, 25, 0), 1.5)
        FreeCADGui.ActiveDocument.ActiveView.getCameraNode().height = 190
        screenshot(f"frames-on-the-model-{theme}")


def test_the_sizes_of_a_part_go_to_its_dimensions_or_are_listed(doc):
    part = plate(doc)
    frame_the_plate(part)
    page, view = page_with_view(doc, [part], TOP, X=150, Y=110)
    bore = dimension(page, view, "Diameter", lambda e: abs(e.BoundBox.XLength - 20) < 0.1)
    length = dimension(page, view, "DistanceX", upright_at(-50), upright_at(50))
    found = {each.link.Nominal.Value: each for each in api.apply(doc).account}
    assert found[20].written == (bore,) and "H7" in bore.FormatSpec
    assert found[100].written == (length,) and length.OverTolerance.Value == pytest.approx(0.2)
    assert found[6.6].is_on_no_drawing
    hole = dimension(page, view, "Diameter", lambda e: abs(e.BoundBox.XLength - 6.6) < 0.1)
    api.edit_size(found[20].link, fit="H8")
    api.apply(doc, part)
    assert "H13" in hole.FormatSpec and "H8" in bore.FormatSpec and "H7" not in bore.FormatSpec
