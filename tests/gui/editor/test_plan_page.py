import Part
from driver import (
    accept,
    choose,
    click_cell,
    click_face,
    click_model,
    editor,
    field,
    in_dialog,
    look_from,
    open_tab,
    pick_entry,
    press,
    press_tool,
    screenshot,
    type_into,
)
from FreeCAD import Vector
from models import dimension, face_at, page_with_view, solid, tube, upright_at

from DimChainWB import api
from DimChainWB.core.process import Size


def test_the_example_from_the_menu():
    press_tool("ShaftExample")
    page = editor().plan_page
    assert "Holds" in page.verdict.label.text()
    assert page.cuts.texts()[10][:5] == ["10 Grind", "4 → 3", "25", "h8", "0/−0.033"]
    click_cell(page.cuts, 10, 0)
    screenshot("plan")
    open_tab(page.tabs, 2)
    screenshot("plan-chart")
    open_tab(page.tabs, 0)
    choose(page.more, "Make a spreadsheet")
    assert page.plan.Document.findObjects("Spreadsheet::Sheet")


def test_a_plan_by_clicks(doc):
    part = solid(doc, "Pin", tube(30, 0, 0, 20).fuse(tube(20, 0, 20, 40)).removeSplitter())
    left, shoulder, right = (face_at(part, "", x) for x in (0, 20, 60))
    press_tool("ProcessPlan")
    look_from((0, -1, 0))
    click_model(Vector(10, -15, 2))
    page = editor().plan_page
    press(page, "Add cuts")
    for pick in (shoulder, right, right, left):
        click_face(pick, [])
    look_from((0, -1, 0))
    click_model(Vector(40, -10, 2))
    press(editor().prompt, "Done")
    assert [row[1] for row in page.cuts.texts()] == ["1–3", "3 → 2", "1 → 3", "D2"]
    assert "Measuring cut 1 (2) from 1" in page.verdict.label.text()

    click_cell(page.cuts, 2, 0)
    press(page, "Up")
    assert [row[1] for row in page.cuts.texts()][1:3] == ["1 → 3", "3 → 2"]
    press(page.verdict, "Choose the cheapest grades")
    assert api.solve_plan(page.plan).ok

    def name_it(dialog):
        type_into(field(dialog, "Operation"), "Face", enter=False)
        accept(dialog)

    in_dialog(lambda: click_cell(page.cuts, 1, 0, double=True), name_it)
    click_cell(page.cuts, 3, 0)
    press(page, "Delete")
    assert [row[0] for row in page.cuts.texts()] == ["Blank", "1 Face", "2"]


def test_drawing_tolerances_come_from_techdraw(doc):
    part = solid(doc, "Pin", tube(30, 0, 0, 20).fuse(tube(20, 0, 20, 40)).removeSplitter())
    page, view = page_with_view(doc, [part])
    length = dimension(page, view, "DistanceX", upright_at(-10), upright_at(30))
    length.FormatSpec += " h11"
    plan = api.make_plan(doc, "Route", face_at(part, "", 0))
    assert Size("2", "3", 0, -0.16) in api.read_plan(plan).drawing


def test_a_keyway_a_case_and_a_coat_by_clicks(doc):
    slot = Part.makeBox(20, 8, 10, Vector(20, -4, 10))
    solid(doc, "Shaft", tube(28, 0, 0, 60).cut(slot).removeSplitter())
    side, floor = Vector(8, 2, 13.85), Vector(30, 1, 10)
    press_tool("ProcessPlan")
    look_from((0, 0, 1))
    click_model(side)
    page = editor().plan_page

    def cut(*points):
        press(page, "Add cuts")
        for point in points:
            click_model(point)
        press(editor().prompt, "Done")

    def filled(**entries):
        def fill(dialog):
            for label, text in entries.items():
                widget = field(dialog, label)
                if hasattr(widget, "findText"):
                    pick_entry(widget, text)
                else:
                    type_into(widget, text, enter=False)
            screenshot("plan-form")
            accept(dialog)

        return fill

    def more(entry, **entries):
        in_dialog(lambda: choose(page.more, entry), filled(**entries))

    cut(side, floor, side)
    more("Add case hardening", Surface="D1", Least="0.5", Most="0.9")
    cut(side)
    more("Add plating", Surface="D1", Least="0.01", Most="0.02")
    more("Add a drawing size", Surface="1", To="4", Tolerance="±1")
    more("Add a drawing size", Surface="K1", To="D1", Keyway="As a depth", Tolerance="+0.5/0")
    in_dialog(lambda: click_cell(page.cuts, 2, 0, double=True), filled(Keyway="As a depth"))
    in_dialog(lambda: click_cell(page.cuts, 5, 0, double=True), filled(Most="0.015"))
    assert "Holds" in page.verdict.label.text()
    assert [row[1] for row in page.cuts.texts()][1:] == [
        "D1",
        "D1 → K1, depth",
        "D1, case depth",
        "D1",
        "D1, plating",
    ]
    assert [row[:2] for row in page.drawing.texts()][-2:] == [
        ["D1, case depth", "0.5…0.9"],
        ["D1, plating", "0.01…0.015"],
    ]
    screenshot("plan-layers")
    open_tab(page.tabs, 2)
    screenshot("plan-layers-chart")
    open_tab(page.tabs, 1)
    last = page.drawing.rowCount() - 1
    in_dialog(lambda: click_cell(page.drawing, last, 0, double=True), filled(Least="0.012"))
    assert api.read_plan(page.plan).cuts[-1].least == 0.012
    open_tab(page.tabs, 0)


def test_a_rim_stands_for_its_shoulder_and_a_bad_pick_is_refused_at_once(doc):
    shape = tube(30, 0, 0, 20).fuse(tube(20, 0, 20, 40)).removeSplitter()
    part = solid(doc, "Pin", shape)
    solid(doc, "Other", tube(10, 0, 70, 10))
    api.make_plan(doc, "Route", face_at(part, "", 0))
    page = editor().plan_page
    page.show_plan(page.plan)
    look_from((0, -1, 0))  # from the side, a shoulder shows only as its rim
    left, shoulder, right = Vector(0, -14, 5.39), Vector(20, -9, 12), Vector(60, -8, 6)
    press(page, "Add cuts")
    click_model(Vector(80, -4, 3))
    assert "Other.Edge" in editor().prompt.label.text()
    for rim in (right, left, shoulder, right):
        click_model(rim)
    press(editor().prompt, "Done")
    assert [row[1] for row in page.cuts.texts()] == ["1–3", "1 → 3", "3 → 2"]
