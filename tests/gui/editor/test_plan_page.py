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
    press,
    press_tool,
    screenshot,
    type_into,
)
from FreeCAD import Vector
from models import dimension, face_at, page_with_view, solid, tube, upright_at

from DimChainWB import api
from DimChainWB.core.process import Size


def test_the_example_by_toolbar():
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
