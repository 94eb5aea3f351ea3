"""The applied fits as dimensions in the 3D view."""

import itertools

import FreeCAD
import FreeCADGui
import pytest
from driver import (
    choose,
    click_cell,
    click_model,
    drag,
    editor,
    look_from,
    pixel_of,
    press_tool,
    screenshot,
    settle,
    view_picture,
    viewport,
)
from models import cylinder_of, face_at, solid, tube
from run_in_freecad import CHECKOUT
from themes import THEMES, view_theme

from DimChainWB import api
from DimChainWB.document.marks.dimensions import figure_of
from DimChainWB.document.marks.showing import all_marks, marks_of, outline_of
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtGui
from DimChainWB.gui.view3d.camera import fit_closely


@pytest.fixture(params=THEMES)
def theme(request):
    with view_theme(request.param):
        yield request.param


@pytest.fixture
def applied(example):
    press_tool("Allocate")
    press_tool("Apply")
    return example


def figure(name):
    return figure_of(marks_of(api.links(editor().chain)[name])[0])


def figures(doc):
    return [figure_of(each) for each in doc.findObjects("App::InventorObject")]


def shown(doc):
    return {mark.Label.split()[0] for mark in all_marks(doc) if mark.ViewObject.Visibility}


def luminance(colour):
    red, green, blue = (share**2.2 for share in colour.getRgbF()[:3])
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast_in(picture, corners):
    area = QtGui.QPolygon([pixel_of(corner) for corner in corners]).boundingRect()
    xs, ys = range(area.left() + 1, area.right()), range(area.top() + 1, area.bottom())
    seen = [luminance(picture.pixelColor(x, y)) for x, y in itertools.product(xs, ys)]
    return (max(seen) + 0.05) / (min(seen) + 0.05)


def stack_is_on_the_right(each):
    """Only the upper deviation reaches the top of the text, so this tells if it is mirrored."""
    (half, _, top), picture = each.plate, view_picture()
    ends = [each.point_at(x, top - 0.4) for x in (-half + 0.2, half - 0.2)]
    left, right = sorted(ends, key=lambda end: pixel_of(end).x())

    def is_inked(end):
        points = [end + ((left + right) / 2 - end) * (n / 60) for n in range(60)]
        seen = [luminance(picture.pixelColor(pixel_of(point))) for point in points]
        return max(seen) - min(seen) > 0.3

    return is_inked(right) and not is_inked(left)


def assert_readable(doc):
    picture = view_picture()
    assert all(viewport().rect().contains(pixel_of(p)) for p in outline_of(all_marks(doc)))
    for each in figures(doc):
        assert contrast_in(picture, each.plate_corners()) > 7
        beside_the_tip = [each.point_at(each.ends[0] + by, by / 4) for by in (-0.8, 0.8)]
        assert contrast_in(picture, beside_the_tip) > 2.5


@pytest.mark.full_run_only
def test_they_read_in_the_section_and_outside_it(theme, applied):
    screenshot(f"fits-section-{theme}")
    assert editor().inside.section.is_shown and len(figures(applied)) == 10
    assert_readable(applied)
    press_tool("SeeInside")
    for name, direction in (("front", (0.3, -1, 0.3)), ("behind", (-0.3, 1, 0.3))):
        up = FreeCAD.Vector(0, 0, 1)
        turn = FreeCAD.Rotation(
            up.cross(FreeCAD.Vector(*direction)), up, FreeCAD.Vector(*direction)
        )
        FreeCADGui.ActiveDocument.ActiveView.getCameraNode().orientation.setValue(*turn.Q)
        fit_closely(applied)
        screenshot(f"fits-{name}-{theme}")
        assert stack_is_on_the_right(figure("A8"))


@pytest.mark.full_run_only
def test_they_stay_readable_when_the_theme_changes(applied, theme):
    screenshot(f"fits-carried-to-{theme}")
    assert_readable(applied)


def test_dragging_moves_one_in_one_undo_step_and_a_click_selects_its_link(applied):
    before, steps, by = figure("A3"), applied.UndoCount, QtCore.QPoint(-30, 25)
    start = pixel_of(before.point_at(0, 1))
    drag(viewport(), start, start + by, Qt.LeftButton)
    assert (pixel_of(figure("A3").point_at(0, 1)) - start - by).manhattanLength() <= 3
    assert applied.UndoCount == steps + 1
    assert contrast_in(view_picture(), figure("A3").plate_corners()) > 7
    FreeCADGui.runCommand("Std_Undo")
    assert figure("A3").place.isEqual(before.place, 1e-6)
    click_model(figure("A8").point_at(0, 1))
    assert editor().table.selected.link.Designation == "A8"
    screenshot("fits-selected")
    assert contrast_in(view_picture(), figure("A8").plate_corners()) > 4


@pytest.mark.full_run_only
def test_showing_by_part_and_by_chain(applied):
    click_cell(editor().table, 2, 1)
    choose(editor().link_button, "Show only the fits of Gear")
    assert shown(applied) == {"A3"}
    FreeCADGui.Selection.addSelection(applied.Name, "Gearbox", "Housing.")
    choose(editor().bar.menu, "Show only the fits of the selection")
    assert shown(applied) == {"A8"}
    choose(editor().bar.menu, "Hide all fits")
    assert shown(applied) == set()
    choose(editor().bar.menu, "Show only this chain's fits")
    assert shown(applied) == {"AD", *api.links(editor().chain)}


def test_a_fit_shows_two_diameters(doc):
    shaft, bush = solid(doc, "Shaft", tube(20, 0, 0, 50)), solid(doc, "Bush", tube(30, 20, 5, 20))
    picks = cylinder_of(shaft, "", 20), cylinder_of(bush, "", 20)
    chain = api.make_chain(doc, "Fit", 0, 0.1, between=picks)
    api.add_link(chain, "d", diameter=picks[0], fit="g6")
    api.add_link(chain, "D", diameter=picks[1], fit="H7")
    look_from((0, -1, 0))
    press_tool("SeeInside")
    press_tool("Apply")
    screenshot("fits-diameters")
    assert_readable(doc)


@pytest.mark.full_run_only
def test_on_a_real_model():
    path = CHECKOUT.parent / "shared/models/real/delta_printer/bearing_ujoint.FCStd"
    if not path.exists():
        pytest.skip("needs the shared models")
    doc = FreeCAD.openDocument(str(path))
    doc.recompute()
    gap = face_at(doc.Body, "", -5), face_at(doc.Body003, "", -5.1)
    chain = api.make_chain(doc, "Gap", 0, 1, between=gap)
    api.find_links(chain)
    api.apply(doc, api.allocate(chain))
    settle()
    press_tool("SeeInside")
    screenshot("fits-real")
    assert figures(doc)
    assert_readable(doc)


@pytest.mark.full_run_only
def test_the_example_is_fitted_again_when_a_dock_takes_its_room(example):
    def scale():
        return FreeCADGui.ActiveDocument.ActiveView.getCameraNode().height.getValue()

    before, width = scale(), editor().width()
    FreeCADGui.getMainWindow().resizeDocks(
        [editor()], [width + viewport().width() - 400], Qt.Horizontal
    )
    settle(0.5)
    cut, after = editor().inside.section.cut, scale()
    corners = [pixel_of(cut.plane.point_at(*corner)) for corner in cut.bounds]
    is_whole = all(map(viewport().rect().contains, corners))
    FreeCADGui.getMainWindow().resizeDocks([editor()], [width], Qt.Horizontal)
    assert is_whole and after != before
