import FreeCAD
import Part
import pytest
from models import TILTED, face_at, snapshot, solid

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.core.process import Cut, Size
from DimChainWB.examples import stepped_shaft


@pytest.fixture
def plan():
    doc = stepped_shaft.build()
    doc.UndoMode = 1
    return api.plans(doc)["Route"]


def test_the_example_reads_its_surfaces_and_fits_from_the_part(plan):
    read = api.read_plan(plan)
    assert [(s.name, s.position, s.faces) for s in read.surfaces] == [
        ("1", 0, "left"), ("2", 22, "left"), ("3", 35, "left"), ("4", 60, "right"),
        ("5", 102, "right"), ("6", 105, "left"), ("7", 120, "right"), ("D4", 35, "outward"),
    ]  # fmt: skip
    assert Size("3", "4", 0, -0.033) in read.drawing
    assert Size("1", "3", 0.3, -0.3) in read.drawing  # general, ISO 2768-m
    assert (plan.Status, api.solve_plan(plan).cuts[9].fit) == ("holds", "h8")
    plan.Document.Shaft.Placement = TILTED
    plan.Document.recompute()
    assert api.read_plan(plan) == read


def test_the_plan_and_its_spreadsheet_follow_the_model_and_its_fits(plan):
    doc, sheet = plan.Document, api.plan_spreadsheet(plan)
    assert [sheet.get(f"{column}13") for column in "ABCDEF"] == [
        "10 Grind",
        "4 → 3",
        25,
        "h8",
        0,
        -0.033,
    ]
    doc.ShaftProfile.setDatum("Collar", FreeCAD.Units.Quantity("27 mm"))
    doc.recompute()
    assert sheet.C13 == 27
    api.edit_link(api.links(api.chains(doc)["Collar"])["A1"], fit="h6")
    assert (plan.Status, sheet.C13) == ("fails", "")
    assert "cut 10 (3) to IT6" in sheet.A1
    api.choose_grades(plan)
    assert (plan.Status, sheet.D13) == ("holds", "h6")
    api.remove(plan)
    assert not doc.findObjects("Spreadsheet::Sheet")


def test_cuts_are_added_by_picks_moved_and_deleted(doc):
    block = solid(
        doc,
        "Block",
        Part.makeBox(80, 30, 20).cut(Part.makeBox(20, 30, 8, FreeCAD.Vector(30, 0, 12))),
    )
    left, slot_left, slot_right, right = (face_at(block, "", x) for x in (0, 30, 50, 80))
    plan = api.make_plan(doc, "Milling", right)
    assert plan.Status == "incomplete"
    api.add_cut(plan, slot_right, slot_left, grade=11, operation="=1+1")
    api.add_cut(plan, slot_left, left, grade=12)
    api.add_cut(plan, right, left, grade=12, min_stock=1)
    assert "datum 2 does not exist yet" in plan.Verdict
    api.move_cut(plan, 0, 1)
    api.edit_plan(plan, drawing=[Size("2", "3", 0.13, 0)])
    assert [(x.nominal, x.fit) for x in api.solve_plan(plan).cuts] == [
        (30.1, "h12"),
        (20, "H11"),
        (80.2, "h12"),
    ]
    assert api.plan_spreadsheet(plan).A5 == "2 =1+1"
    api.move_cut(plan, 2, None)
    assert api.read_plan(plan).cuts == (Cut("2", "1", 12), Cut("3", "2", 11, operation="=1+1"))

    before = snapshot(doc)
    with pytest.raises(DimChainError, match="no face across the plan's axis"):
        api.add_cut(
            plan,
            (
                block,
                next(
                    f"Face{n}"
                    for n, f in enumerate(block.Shape.Faces, 1)
                    if f.BoundBox.ZLength == 0
                ),
            ),
            left,
            grade=9,
        )
    with pytest.raises(DimChainError, match="no surface 9"):
        api.add_cut(plan, "9", "1", grade=9)
    assert snapshot(doc) == before
    block.Shape = Part.makeBox(80, 30, 20)
    doc.recompute()
    assert [status.state for status in api.overview(doc)] == ["broken"]
