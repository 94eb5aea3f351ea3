import FreeCAD
import Part
import pytest
from models import TILTED, face_at, snapshot, solid, tube

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.core.process import Cut, Size, Surface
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
        (30, "js12"),
        (20, "H11"),
        (80, "js12"),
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


def hub(doc):
    """Ø80 by 30, with a bore of Ø40 whose keyway is 12 wide and 3.6 deep."""
    slot = Part.makeBox(30, 12, 23.6, FreeCAD.Vector(0, -6, 0))
    part = solid(doc, "Hub", tube(80, 40, 0, 30).cut(slot).removeSplitter())
    faces = {f"Face{n}": face for n, face in enumerate(part.Shape.Faces, 1)}
    bore = next(n for n, face in faces.items() if getattr(face.Surface, "Radius", 0) == 20)
    floor = next(n for n, face in faces.items() if abs(face.CenterOfMass.z - 23.6) < 1e-6)
    return (part, bore), (part, floor)


def test_a_keyway_a_case_and_a_coat_are_solved_saved_and_reported(doc, tmp_path):
    bore, floor = hub(doc)
    plan = api.make_plan(doc, "Hub", bore)
    api.add_cut(plan, bore, tolerance=0.1)
    api.add_cut(plan, floor, bore, tolerance=0.265)
    api.add_hardening(plan, bore, 0.6, 1.0, operation="Carburise")
    api.add_cut(plan, bore, tolerance=0.05, min_stock=0.15)
    api.add_plating(plan, "2", 0.01, 0.02)
    assert Size("K1", "D2", 0.3, -0.3) in api.read_plan(plan).drawing  # general, at 43.6
    api.edit_plan(
        plan, drawing=[Size("D2", None, 0.05, 0), Size("K1", "D2", 0.34, 0), Size("1", "2", 1, -1)]
    )
    read, sheet = api.read_plan(plan), api.plan_spreadsheet(plan)
    assert read.surfaces[-1] == Surface("K1", 3.6, "keyway", "D2")
    # Grinding takes 0.15 to 0.225 a side, so the case is made 0.825 to 1.15 deep.
    assert [[sheet.get(f"{column}{row}") for column in "BCEF"] for row in (5, 6, 8)] == [
        ["D2 → K1", pytest.approx(43.45), pytest.approx(0.265), 0],
        ["D2, case depth", pytest.approx(0.825), pytest.approx(0.325), 0],
        ["2, plating", pytest.approx(0.01), pytest.approx(0.01), 0],
    ]
    api.write_report(doc, str(tmp_path / "report.html"))
    report = (tmp_path / "report.html").read_text()
    assert all(text in report for text in ("D2 → K1", "43.45", "0.6…1", "0.01…0.02"))

    doc.Hub.Placement = TILTED
    doc.recompute()
    assert api.read_plan(plan) == read
    doc.saveCopy(str(tmp_path / "hub.FCStd"))
    again = FreeCAD.openDocument(str(tmp_path / "hub.FCStd"))
    assert api.read_plan(api.plans(again)["Hub"]) == read
    before = snapshot(doc)
    with pytest.raises(DimChainError, match="least and then its most"):
        api.add_plating(plan, "2", 0.02, 0.01)
    assert snapshot(doc) == before


def test_a_keyway_in_a_shaft_follows_the_model(doc):
    def shaft(diameter):
        slot = Part.makeBox(20, 8, 10, FreeCAD.Vector(30, -4, 10))
        return tube(40, 0, 0, 20).fuse(tube(diameter, 0, 20, 40)).cut(slot).removeSplitter()

    part = solid(doc, "Shaft", shaft(28))
    axis = next(n for n, f in enumerate(part.Shape.Faces, 1) if hasattr(f.Surface, "Radius"))
    plan = api.make_plan(doc, "Route", (part, f"Face{axis}"))
    api.add_cut(plan, "D2", grade=9)
    api.add_cut(plan, "K1", "D2", tolerance=0.2, as_depth=True)
    api.edit_plan(plan, drawing=[Size("K1", "D2", 0.2, 0, as_depth=True)])
    assert api.read_plan(plan).surfaces[-1] == Surface("K1", 4, "keyway", "D2")
    assert (api.solve_plan(plan).cuts[1].nominal, api.solve_plan(plan).cuts[1].zone) == (
        4,
        (0.2, 0),
    )
    part.Shape = shaft(29)
    doc.recompute()
    assert api.solve_plan(plan).cuts[1].nominal == 4.5


def test_a_seam_stands_for_the_axis_of_its_cylinder(doc):
    pin = doc.addObject("Part::Cylinder", "Pin")
    doc.recompute()
    edges = enumerate(pin.Shape.Edges, start=1)
    (seam,) = (f"Edge{n}" for n, edge in edges if edge.Curve.TypeId == "Part::GeomLine")
    plan = api.make_plan(doc, "Route", (pin, seam))
    api.add_cut(plan, (pin, "Face1"), grade=9)
    assert [cut.surface for cut in api.read_plan(plan).cuts] == ["D1"]
