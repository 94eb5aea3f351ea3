"""Importing STEP files that the tests write themselves."""

import re

import FreeCAD
import Part
import pytest
from step_files import (
    BACK,
    BOTTOM,
    FRONT,
    HOLE,
    LEFT,
    RIGHT,
    TOP,
    Annotated,
    add_part,
    plate,
    toleranced_plate,
)

from DimChainWB import api
from DimChainWB.document.geometric.faces import faces_of
from DimChainWB.document.measuring.occurrences import occurrences
from DimChainWB.document.step import importing
from DimChainWB.document.storage.registry import symbols_of


@pytest.fixture
def path(tmp_path):
    return tmp_path / "деталь.stp"


def captions(items):
    return [item.mark.Caption[0] for item in items]


def reasons(items):
    return " ".join(item.reason for item in items)


def centres(roots):
    found = (each.instance.shape().Solids for each in occurrences(roots))
    return sorted(tuple(round(x, 4) for x in s.CenterOfMass) for each in found for s in each)


def test_a_chain_takes_its_tolerances_from_the_file(doc, path):
    imported = api.import_step(doc, toleranced_plate(path).written())
    (part,) = imported.parts
    assert (part.Label, imported.roots, imported.skipped) == ("Plate", (part,), ())
    assert captions(imported.placed)[3:] == [
        "S1: Ø8 (+0.2/0)",
        "S2: 60 (+0.1/−0.3)",
        "F1: Position | Ø0.1 (M) | A | B | C",
    ]
    assert all(symbols_of(item.mark) for item in imported.placed)
    assert all(mark.Fixed for mark in (*api.frames(doc).values(), *api.sizes(doc).values()))

    left, right, hole = ((part, f"Face{face + 1}") for face in (LEFT, RIGHT, HOLE))
    chain = api.make_chain(doc, "Wall")
    length = api.add_link(chain, between=(left, right), ratio=1)
    api.add_link(chain, between=(left, hole), ratio=-1)
    api.add_link(chain, diameter=hole, ratio=-0.5)
    wall = api.verify(chain)
    assert length.Fixed
    # The largest hole may be (0.1 + 0.2) / 2 out of place, and the smallest 0.1 / 2.
    assert (wall.minimum, wall.maximum) == pytest.approx((59.7 - 20.15 - 4.1, 60.1 - 19.95 - 4))


def test_it_is_one_undo_step_and_a_second_import_takes_new_names(doc, path):
    api.import_step(doc, toleranced_plate(path).written())
    count = len(doc.Objects)
    again = api.import_step(doc, path.rename(path.with_suffix(".p21")))
    assert [item.mark.Designation for item in again.placed] == ["A", "B", "C", "S3", "S4", "F2"]
    assert doc.UndoCount == 2
    doc.undo()
    assert len(doc.Objects) == count
    doc.undo()
    assert not doc.Objects
    doc.redo()
    doc.recompute()
    assert len(doc.Objects) == count and not api.frames(doc)["F1"].Problem


@pytest.mark.parametrize(
    ("size", "caption", "remark"),
    [
        (("diameter", 8, "H7", HOLE), "Ø8 H7 (+0.015/0)", ""),
        (("diameter", 8.1, (-0.1, 0.1), HOLE), "Ø8 (+0.2/0)", "limits are kept"),
        (("radius", 4, (-0.1, 0.05), HOLE), "Ø8 (+0.1/−0.2)", "as a diameter"),
        (("thickness", 10, (-0.1, 0), TOP, BOTTOM), "10 (0/−0.1)", ""),
        (("distance", 20, (-0.1, 0.1), LEFT, HOLE), "20 (±0.1)", ""),
    ],
)
def test_sizes_keep_their_limits(doc, path, size, caption, remark):
    file = Annotated(path)
    file.size(*size)
    (item,) = api.import_step(doc, file.written()).items
    assert captions([item]) == [f"S1: {caption}"]
    assert remark in item.reason and bool(remark) == bool(item.reason)


@pytest.mark.parametrize(
    ("add", "reason"),
    [
        (lambda f: f.size("distance", 30, (0, 0.1), FRONT, BACK), "measures 40 mm"),
        (lambda f: f.size("distance", 24, (0, 0.1), FRONT, HOLE), "measures 20 mm"),
        (lambda f: f.size("distance", 5, (0, 0.1), FRONT, TOP), "not parallel"),
        (lambda f: f.size("diameter", 8, (0, 0.5), HOLE), "S1 already"),
        (lambda f: f.size("diameter", 8, (0, 0.5), TOP), "not on cylinders"),
        (lambda f: f.frame("parallelism", 0.1, "A", RIGHT), "not parallel to datum A"),
        (lambda f: f.frame("position", 0.05, "ABC", HOLE), "no Ø"),
        (lambda f: f.frame("position", 0.05, "ABC", HOLE, is_round=True, most=True), "but wider"),
        (lambda f: f.datum("A", TOP), "two datums A"),
        (lambda f: f.datum("<b>", TOP), "not a datum letter"),
    ],
)
def test_what_would_mislead_is_listed_and_the_rest_is_placed(doc, path, add, reason):
    file = toleranced_plate(path)
    add(file)
    imported = api.import_step(doc, file.written())
    assert len(imported.placed) == 6 and not any(item.mark.Problem for item in imported.placed)
    assert len(imported.skipped) == 1 and reason in reasons(imported.skipped)


def test_the_lower_row_of_a_composite_frame_never_locates(doc, path):
    file = toleranced_plate(path)
    rows = [file.frame("surface_profile", value, "A", TOP) for value in (0.5, 0.1)]
    file.add(f"GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',{','.join(rows)})")
    file.frame("flatness", 0.05, "", TOP)
    imported = api.import_step(doc, file.written())
    assert api.frames(doc)["F2"].ToleranceValue.Value == 0.5
    assert "lower row" in reasons(imported.skipped)
    assert captions(imported.remarks) == ["F3: Flatness | 0.05"]


def test_a_face_is_found_by_its_geometry_and_not_by_its_place(doc, path, monkeypatch):
    read = importing.read_shape
    shuffled = lambda path: Part.Solid(Part.Shell(read(path).Faces[::-1]))  # noqa: E731
    monkeypatch.setattr(importing, "read_shape", shuffled)
    (part,) = api.import_step(doc, toleranced_plate(path).written()).parts
    (name,) = faces_of(api.datums(doc)["Plate.C"])
    assert name != f"Face{LEFT + 1}"
    assert tuple(part.Shape.getElement(name).CenterOfMass) == pytest.approx((0, 20, 5))


def test_the_tolerance_of_a_seat_is_not_spread_over_its_whole_shaft(doc, path):
    shaft = Part.makeCylinder(5, 10).fuse(Part.makeCylinder(5, 40, FreeCAD.Vector(0, 0, 10)))
    file = Annotated(path, lambda doc: add_part(doc, "Shaft", shaft.Solids[0]))
    file.size("diameter", 10, "k6", 0)
    imported = api.import_step(doc, file.written())
    assert not imported.placed and "only a piece" in reasons(imported.skipped)


def test_a_pattern_in_inches_survives_saving(doc, path):
    holes = plate().cut(Part.makeCylinder(4, 10, FreeCAD.Vector(40, 20, 0)))
    file = Annotated(path, lambda doc: add_part(doc, "<i>Plate</i>", holes))
    file.size("diameter", 8 * 25.4, (0, 0.1), HOLE, HOLE + 1)
    inch = f"CONVERSION_BASED_UNIT('INCH',{file.length(25.4)}) LENGTH_UNIT() NAMED_UNIT(*)"
    file.text = re.sub(r"LENGTH_UNIT\(\) NAMED_UNIT\(\*\) SI_UNIT\(.*?\)", inch, file.text)
    api.import_step(doc, file.written())
    doc.saveAs(saved := str(path.with_suffix(".FCStd")))
    FreeCAD.closeDocument(doc.Name)
    size = api.sizes(FreeCAD.openDocument(saved))["S1"]
    size.recompute()
    assert (size.Part.Label, size.Caption) == ("<i>Plate</i>", ["S1: 2× Ø203.2 (+0.1/0)"])


def stack(doc):
    """Two parts of one shape, the second used twice, in a sub-assembly that is used twice."""
    top, pair = doc.addObject("App::Part", "Stack"), doc.addObject("App::Part", "Pair")
    fine = add_part(doc, "Fine", at=(0, 0, 10), turn=30)
    pair.addObjects([add_part(doc, "Rough"), fine])
    pair.Placement.Base = FreeCAD.Vector(5, 0, 0)
    top.addObject(pair)
    for height, linked in ((50, pair), (100, fine)):
        link = top.newObject("App::Link", "Link")
        link.LinkedObject = linked
        link.Placement = FreeCAD.Placement(FreeCAD.Vector(0, 0, height), FreeCAD.Rotation(9, 8, 7))
    return top


def test_an_assembly_keeps_its_tree_and_twins_keep_their_own_tolerances(doc, path):
    file = Annotated(path, stack)
    file.size("diameter", 8, "H11", HOLE)
    file.size("diameter", 8, "H7", 7 + HOLE)
    file.size("distance", 10, (0, 0.1), BOTTOM, 7 + BOTTOM)
    imported = api.import_step(doc, file.written())
    assert [root.Label for root in imported.roots] == ["Stack"]
    assert {x.mark.Part.Label: x.mark.Fit for x in imported.placed} == {
        "Rough": "H11",
        "Fine": "H7",
    }
    assert "different parts" in reasons(imported.skipped)
    assert centres(imported.roots) == centres([stack(FreeCAD.newDocument())])
    copies = [x.instance for x in occurrences(imported.roots) if x.instance.source.Label == "Fine"]
    assert len(copies) == 3
    pick = copies[-1].root, f"{copies[-1].path}Face{HOLE + 1}"
    assert api.add_link(api.make_chain(doc, "Bore"), diameter=pick, ratio=1).Fit == "H7"


def test_solids_keep_their_places_when_the_tree_is_not_understood(doc, path, monkeypatch):
    monkeypatch.setattr(importing, "read_products", lambda path: [])
    imported = api.import_step(doc, Annotated(path, stack).written())
    assert "in one list" in reasons(imported.skipped)
    assert centres(imported.roots) == centres([stack(FreeCAD.newDocument())])


def test_surfaces_alone_are_imported_and_a_file_without_tolerances_says_so(doc, path):
    plate().Faces[TOP].exportStep(str(path))
    imported = api.import_step(doc, path)
    assert imported.roots[0].Shape.Area == pytest.approx(plate().Faces[TOP].Area)
    assert "carries no tolerances" in reasons(imported.skipped)


def in_itself(text):
    whole = re.search(r"NEXT_ASSEMBLY_USAGE_OCCURRENCE\([^#]*(#\d+),", text)[1]
    use = f"#80000=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{whole},{whole},$);\n"
    return text.replace("DATA;\n", f"DATA;\n{use}")


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[: len(text) // 2],
        lambda text: "",
        lambda text: text.replace("ADVANCED_FACE(", "ADVANCED_FACE((", 1),
        lambda text: re.sub(r"DATA;.*ENDSEC;", "DATA;\nENDSEC;", text, flags=re.DOTALL),
        in_itself,
        lambda text: re.sub(r"#\d+ = LINE[^;]*;", "", text, count=1),
        lambda text: re.sub(r"(FACE_BOUND\('',)#\d+", r"\1#1", text, count=1),
    ],
)
def test_a_bad_file_leaves_the_document_as_it_was(doc, path, damage):
    path.write_text(damage(Annotated(path, stack).text))
    with pytest.raises(api.DimChainError, match=path.name):
        api.import_step(doc, path)
    assert not doc.Objects and not doc.UndoCount


def test_deviations_of_zero_do_not_make_an_exact_size(doc, path):
    file = Annotated(path)
    file.size("distance", 60, (0, 0), LEFT, RIGHT)
    file.size("diameter", 8, "H7", HOLE)
    hole = re.search(r"(#\d+)=DIMENSIONAL_SIZE", file.written().read_text())[1]
    zeros = file.add(f"TOLERANCE_VALUE({file.length(0)},{file.length(0)})")
    file.add(f"PLUS_MINUS_TOLERANCE({zeros},{hole})")
    imported = api.import_step(doc, file.written())
    assert captions(imported.placed) == ["S1: Ø8 H7 (+0.015/0)"]
    assert reasons(imported.skipped) == "The file gives it no tolerance."


@pytest.mark.parametrize("limit", ["upper limit", "lower limit"])
def test_a_single_limit_is_not_called_untoleranced(doc, path, limit):
    file = Annotated(path)
    file.size("diameter", 8, "H7", HOLE)
    text = re.sub(r"#\d+=PLUS_MINUS_TOLERANCE.*", "", file.written().read_text())
    path.write_text(text.replace("nominal value", limit))
    assert "only one limit" in reasons(api.import_step(doc, path).skipped)
