import FreeCAD
import FreeCADGui
import pytest
from driver import (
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
from FreeCAD import Vector
from models import GEARBOX_TERMS, TILTED, box, cylinder_of, signed_sizes, snapshot, solid, tube
from pivy import coin
from turned import gap_and_loop, gap_between

from DimChainWB import api
from DimChainWB.document.chains.survey import survey
from DimChainWB.examples import gearbox as gearbox_example
from DimChainWB.examples.modelling import end_face
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtGui, QtWidgets
from DimChainWB.gui.view3d.loop_picture import loop_picture
from DimChainWB.gui.view3d.overlay import Layer, lit_nodes, loop_nodes
from DimChainWB.gui.view3d.picking import selected_elements
from DimChainWB.gui.view3d.scene import scene_of
from DimChainWB.gui.view3d.section import Section


@pytest.fixture
def section():
    made = Section()
    yield made
    made.leave()


@pytest.fixture(params=[0xF4F4F4FF, 0x202225FF], ids=["light", "dark"])
def paper(request):
    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    settings.SetBool("Gradient", False)
    settings.SetUnsigned("BackgroundColor", request.param)
    yield QtGui.QColor(request.param >> 8)
    settings.RemUnsigned("BackgroundColor")
    settings.SetBool("Gradient", True)


def view():
    return FreeCADGui.ActiveDocument.ActiveView


def show(section, doc, *gap_and_its_loop, **options):
    settle()  # a new document's view has no size yet
    section.show(doc, *gap_and_its_loop, **options)
    settle()


def blocks(doc):
    """A gap of 0.05, cut at y = 5, with other blocks in front of the cut, behind it and in it."""
    picks = (box(doc, "Left", 0, 20), "Face2"), (box(doc, "Right", 20.05, 20), "Face1")
    box(doc, "Front", 0, 40, y=-20, height=30)
    box(doc, "Behind", 0, 10, y=20, height=15)
    box(doc, "Beside", 30, 10, z=10, height=5)
    doc.recompute()
    return gap_between(*picks)


def selected():
    selections = FreeCADGui.Selection.getSelectionEx("", 0)
    return [(s.ObjectName, path) for s in selections for path in s.SubElementNames or [""]]


def colours_near(picture, point, reach=3):
    at, around = pixel_of(point), range(-reach, reach + 1)
    return [picture.pixelColor(at.x() + x, at.y() + y) for x in around for y in around]


def is_pink(colour):
    return colour.red() > 200 and colour.green() < 70 and 80 < colour.blue() < 170


def test_it_looks_square_at_the_cut_with_the_loop_in_view(gearbox, section):
    gearbox.Gearbox.Placement = TILTED
    gearbox.recompute()
    show(section, gearbox, *gap_and_loop(gearbox))
    assert section.is_shown and view().getViewDirection().isEqual(-section.normal, 1e-5)
    assert view().getCameraOrientation().multVec(Vector(0, 1, 0)).isEqual(section.up, 1e-5)

    nodes = loop_nodes("AD", survey(api.chains(gearbox)["AD"]), cut=section.cut)
    points = [
        Vector(*point.getValue())
        for node in nodes
        for child in node.getChildren()
        if isinstance(child, coin.SoCoordinate3) and child.point.getNum() > 1
        for point in child.point.getValues()
    ]
    assert len(points) > 100
    assert max(abs(section.cut.plane.coordinates_of(point)[2]) for point in points) < 1e-3
    points += [section.cut.plane.point_at(*corner) for corner in section.cut.bounds]
    assert all(viewport().rect().contains(pixel_of(point)) for point in points)


def test_leaving_restores_the_view_and_nothing_has_changed(gearbox, section, tmp_path):
    def state():
        looks = [obj.ViewObject.Content for obj in gearbox.Objects]
        return snapshot(gearbox), looks, FreeCADGui.ActiveDocument.Modified

    gearbox.Gasket.Visibility = False
    gearbox.recompute()
    view().setCameraType("Perspective")
    look_from((1, -2, 1))
    gearbox.saveAs(str(tmp_path / "gearbox.FCStd"))
    FreeCADGui.runCommand("Std_Save")
    assert not FreeCADGui.ActiveDocument.Modified
    before, picture, nodes = state(), view_picture(), scene_of(view()).getNumChildren()
    camera = view().getCamera()

    gap, loop = gap_and_loop(gearbox)
    show(section, gearbox, gap, loop)
    show(section, gearbox, gap_between(*(e.pick for e in loop[:2])), [])
    assert view().getCameraType() == "Orthographic" and view_picture() != picture
    assert state() == before
    section.leave()
    assert (section.is_shown, section.up, section.normal) == (False, None, None)
    assert view_picture() == picture and view().getCamera() == camera
    assert (state(), scene_of(view()).getNumChildren()) == (before, nodes)


def test_closing_the_document_leaves_it(doc, section):
    show(section, doc, blocks(doc), [])
    click_model((10, 5, 10), up=-3)
    FreeCAD.closeDocument(doc.Name)
    settle()
    assert not section.is_shown
    other = FreeCAD.newDocument("Other")
    show(section, other, blocks(other), [])
    click_model((10, 5, 10), up=-3)
    assert selected() == [("Left", "Face6")]


def test_showing_another_document_restores_the_first(doc, section):
    gap, first = blocks(doc), view()
    nodes, direction = scene_of(first).getNumChildren(), first.getViewDirection()
    show(section, doc, gap, [])
    other = FreeCAD.newDocument("Other")
    show(section, other, blocks(other), [])
    assert (scene_of(first).getNumChildren(), first.getViewDirection()) == (nodes, direction)


def test_the_side_that_is_clicked_decides_between_touching_parts(gearbox, section):
    show(section, gearbox, *gap_and_loop(gearbox))
    for pixels, part in ((-2, gearbox.Housing), (2, gearbox.Gasket)):
        click_model((130, 0, -50), right=pixels - (pixels > 0))
        assert [e.pick for e in selected_elements()] == [end_face(gearbox.Gearbox, part, 130, 50)]
    click_model((-20, 0, 0))
    assert selected() == [("Gearbox", "Shaft.")]


@pytest.mark.full_run_only
def test_the_closed_gearbox_from_two_clicks(section):
    doc = gearbox_example.build_model()
    root = doc.Gearbox
    picks = end_face(root, doc.RightBearing, 122, 33), end_face(root, doc.RightCover, 122.2, 33)
    press_tool("FindLinks")
    show(section, doc, gap_between(*picks), [])
    click_model((122, 0, 33.5), right=-2)
    click_model((122.2, 0, 33.5), right=2)
    assert [e.pick for e in survey(editor().chain).gap.elements] == list(picks)
    assert signed_sizes(api.links(editor().chain).values()) == GEARBOX_TERMS


def test_clicks_reach_what_is_behind_but_never_what_is_cut_away(doc, section):
    show(section, doc, blocks(doc), [])
    click_model((5, 5, 13))
    assert selected() == [("Behind", "Face3")]
    click_model((20, 5, 14))
    assert selected() == []
    click_model((30, 5, 12.5), right=3)
    assert selected() == [("Beside", "Face1")]


def test_control_adds_to_the_selection_and_takes_from_it(doc, section):
    show(section, doc, blocks(doc), [])
    click_model((20, 5, 2), right=-3)
    click_model((20, 5, 8), right=4, modifiers=Qt.ControlModifier)
    assert selected() == [("Left", "Face2"), ("Right", "Face1")]
    click_model((20, 5, 2), right=-3, modifiers=Qt.ControlModifier)
    assert selected() == [("Right", "Face1")]


def test_navigating_and_picking_from_aside(doc, section):
    show(section, doc, blocks(doc), [])
    start, by = pixel_of((10, 5, 5)), QtCore.QPoint(40, 20)
    drag(viewport(), start, start + by, Qt.MiddleButton)
    assert (pixel_of((10, 5, 5)) - start - by).manhattanLength() <= 3 and not selected()
    view().setCameraType("Perspective")
    look_from((0.5, -1, 0.3))
    camera = view().getCameraOrientation().Q
    show(
        section, doc, gap_between((doc.Left, "Face2"), (doc.Right, "Face1")), [], move_camera=False
    )
    assert camera == view().getCameraOrientation().Q
    click_model((20, 5, 5), right=4)
    assert selected() == [("Right", "Face1")]


def test_picking_in_a_tall_view(doc, section):
    window = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea).currentSubWindow()
    window.showNormal()
    window.setGeometry(0, 0, 220, 340)
    show(section, doc, blocks(doc), [])
    assert viewport().height() > 1.2 * viewport().width()
    click_model((4, 5, 0), up=2)
    assert selected() == [("Left", "Face5")]
    window.showMaximized()


def test_a_fit_and_a_hidden_part(doc, section):
    shaft, bush = (
        solid(doc, "Shaft", tube(19.98, 0, 0, 50)),
        solid(doc, "Bush", tube(30, 20, 5, 20)),
    )
    picks = cylinder_of(shaft, "", 19.98), cylinder_of(bush, "", 20)
    bush.Visibility = False
    show(section, doc, gap_between(*picks), [])
    screenshot("section-fit")
    for pick, pixels in zip(picks, (-3, 3), strict=True):
        click_model((10, 0, 10), up=pixels)
        assert [element.pick for element in selected_elements()] == [pick]


def test_a_part_that_has_changed_is_not_picked_until_it_is_cut_again(doc, section):
    gap = blocks(doc)
    show(section, doc, gap, [])
    doc.Beside.Length = 5
    doc.recompute()
    click_model((40, 5, 13), right=-3)
    assert selected() == []
    show(section, doc, gap, [], move_camera=False)
    click_model((35, 5, 13), right=-3)
    assert selected() == [("Beside", "Face2")]


def test_the_loop_is_strong_the_rest_faded_and_the_gap_marked(doc, section, paper):
    gap = blocks(doc)
    for part in (doc.Behind, doc.Beside, doc.Front):
        part.ViewObject.ShapeColor = (1.0, 0.0, 0.0)
    show(section, doc, gap, [])
    picture = view_picture()
    for faded in ((5, 5, 13), (35, 5, 12.5), (20, 5, 14)):
        colours = colours_near(picture, faded)
        assert all(abs(colour.red() - colour.green()) < 12 for colour in colours)
        assert all(abs(colour.lightness() - paper.lightness()) < 100 for colour in colours)
    hatched = [colour.lightness() for colour in colours_near(picture, (10, 5, 5), 12)]
    assert max(hatched) - min(hatched) > 80
    assert any(map(is_pink, colours_near(picture, (20, 5, 1))))


@pytest.mark.parametrize("layer_first", [True, False])
def test_overlays_are_neither_cut_nor_faded(doc, section, layer_first):
    gap, layer = blocks(doc), Layer()
    in_front = lit_nodes(
        gap_between((doc.Front, "Face1"), (doc.Front, "Face2")).elements, "#00ff00"
    )
    steps = [lambda: layer.show(doc, in_front), lambda: show(section, doc, gap, [])]
    for step in steps[:: 1 if layer_first else -1]:
        step()
    assert "#00ff00" in [colour.name() for colour in colours_near(view_picture(), (0, -15, 5))]


@pytest.mark.full_run_only
def test_the_example_in_section_and_its_picture_for_a_report(example, section, paper):
    chain = api.chains(example)["AD"]
    show(section, example, *gap_and_loop(example))
    editor().loop_layer.show(example, loop_nodes("AD", survey(chain), cut=section.cut))
    screenshot("section-light" if paper.lightness() > 128 else "section-dark")
    before = view_picture()
    picture = QtGui.QImage.fromData(loop_picture(chain), "PNG")
    pixels = [picture.pixelColor(x, y) for x in range(0, 960, 2) for y in range(255, 510, 2)]
    assert any(map(is_pink, pixels))
    assert view_picture() == before


def test_without_a_section_the_picture_for_a_report_has_the_loop_and_no_cube(example):
    editor().inside.is_on = False
    editor().refresh()
    picture = QtGui.QImage.fromData(loop_picture(api.chains(example)["AD"]), "PNG")
    upper_half = {picture.pixelColor(x, y).name() for x in range(0, 960, 2) for y in range(255)}
    assert {"#2fc4f0", "#ffa726", "#ff6bae"} <= upper_half  # the names of the links and the gap
    corner = {picture.pixelColor(x, y).name() for x in range(830, 960) for y in range(130)}
    assert corner == {"#ffffff"}
