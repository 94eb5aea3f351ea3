"""A2plus copies a part's shape, and names the file that has its parameters and its drawing."""

import FreeCAD
import Part
import pytest
from FreeCAD import Vector
from models import (
    TILTED,
    box,
    dimension,
    face_at,
    page_with_view,
    shared_copy,
    snapshot,
    upright_at,
)

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.document.measuring.drivers import driver_of
from DimChainWB.document.measuring.sources import measure
from DimChainWB.document.write_back.applying import other_files_concerned


def imported(doc, shapes, file):
    """As A2plus does it: the faces where their file has them, here in another order."""
    copy = doc.addObject("Part::Feature", "Spacer_001")
    copy.addProperty("App::PropertyFile", "sourceFile", "importPart")
    copy.sourceFile = file
    copy.Shape = Part.makeCompound([Part.Solid(Part.Shell(s.copy().Faces[::-1])) for s in shapes])
    return copy


@pytest.fixture
def link(doc, tmp_path):
    source = FreeCAD.newDocument("Spacer")
    spacer = box(source, "Box", 5, 12)
    box(source, "Earlier", 5, 12).Visibility = False
    source.recompute()
    if FreeCAD.GuiUp:
        page, view = page_with_view(source, [spacer])
        dimension(page, view, "DistanceX", upright_at(-6), upright_at(6))
    source.saveAs(str(tmp_path / "Spacer.FCStd"))
    copy = imported(doc, [spacer.Shape], "./Spacer.FCStd")
    FreeCAD.closeDocument(source.Name)
    FreeCAD.setActiveDocument(doc.Name)
    doc.saveAs(str(tmp_path / "Assembly.FCStd"))
    ends = face_at(copy, "", 5), face_at(copy, "", 17)
    copy.Placement = TILTED
    return api.add_link(api.make_chain(doc, "Width", 11, 13), "A1", between=ends, fit="h8")


def open_files():
    return sorted(each.Label for each in FreeCAD.listDocuments().values())


def test_nothing_is_opened_unasked(doc, link):
    chain = api.chains(doc)["Width"]
    assert (driver_of(measure(link)), api.driver(link, open_files=False)) == (None, None)
    assert other_files_concerned([chain]) == ["Spacer"]
    assert api.apply(doc, chain).other_files == ("Spacer",)
    doc.recompute()
    assert (open_files(), chain.Status) == (["Assembly"], "holds")


def test_the_parameter_is_found_in_the_parts_file(doc, link):
    owner, path = api.driver(link)
    assert (owner.FullName, path, FreeCAD.ActiveDocument) == ("Spacer#Box", "Length", doc)
    assert driver_of(measure(link)).label == "Box.Length"
    before = snapshot(owner.Document)
    assert api.apply(doc).other_files == ("Spacer",)
    assert snapshot(owner.Document) == before


def test_apply_writes_the_record_and_the_drawing_there(doc, link):
    done = api.apply(doc, other_files=True)
    source = FreeCAD.getDocument("Spacer")
    assert (done.other_files, done.skipped, FreeCAD.ActiveDocument) == ((), (), doc)
    assert source.Box.DimChainFits == ["Assembly, A1: 12 h8 (0/−0.027) [Face1–Face2]"]
    assert not hasattr(source.Earlier, "DimChainFits")
    if FreeCAD.GuiUp:
        assert done.dimensions == (source.Dimension,)
        assert source.Dimension.FormatSpec.endswith(" h8")
        api.edit_link(link, fit="h9")
        assert api.chains(doc)["Width"].Status == "stale"


def change(path, **values):
    source = FreeCAD.openDocument(str(path))
    for name, value in values.items():
        setattr(source.Box, name, value)
    source.removeObject("Earlier")
    source.recompute()


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda path: path.unlink(), "which is missing"),
        (lambda path: path.write_text("not a model"), "cannot be opened|no longer matches"),
        (lambda path: change(path, Length=13), "no longer matches"),
        (lambda path: change(path, Height=11), "no longer matches"),
    ],
)
def test_a_missing_or_changed_file_is_said(doc, link, tmp_path, spoil, said):
    spoil(tmp_path / "Spacer.FCStd")
    with pytest.raises(DimChainError, match=said) as raised:
        api.driver(link)
    done = api.apply(doc, other_files=True)
    assert (done.skipped, done.dimensions) == ((str(raised.value),), ())
    assert driver_of(measure(link)) is None
    others = [each for each in FreeCAD.listDocuments().values() if each is not doc]
    assert not [obj for each in others for obj in each.Objects if hasattr(obj, "DimChainFits")]


def test_a_hidden_earlier_version_does_not_stand_in_for_a_changed_part(link, tmp_path):
    source = FreeCAD.openDocument(str(tmp_path / "Spacer.FCStd"))
    source.Box.Length = 13
    source.recompute()
    with pytest.raises(DimChainError, match="no longer matches"):
        api.driver(link)


def test_a_sub_assembly_is_followed_to_its_part(doc, link, tmp_path):
    other = box(doc, "Other", 100, 3)
    doc.recompute()
    doc.save()
    top = FreeCAD.newDocument("Top")
    copy = imported(top, [other.Shape, doc.Spacer_001.Shape], ".\\Assembly.FCStd")
    top.saveAs(str(tmp_path / "Top.FCStd"))
    along = TILTED.Rotation.multVec(Vector(1, 0, 0))
    ends = [
        (copy, f"Face{number}")
        for number, face in enumerate(copy.Shape.Faces, 1)
        if abs(face.normalAt(0, 0).dot(along)) > 1 - 1e-9
    ]
    owner, path = api.driver(api.add_link(api.make_chain(top, "Width"), between=ends))
    assert (owner.FullName, path) == ("Spacer#Box", "Length")


def test_a_nominal_is_refused_because_the_copy_would_not_follow(doc, link):
    chain = api.chains(doc)["Width"]
    api.edit_chain(chain, minimum=12.4, maximum=12.5)
    api.edit_link(link, compensator=True)
    api.apply(doc, api.allocate(chain))
    source, before = api.driver(link)[0], snapshot(doc)
    with pytest.raises(DimChainError, match=r"Spacer\.FCStd, set Box\.Length to 12\.5 mm"):
        api.accept_nominal(link, other_files=True)
    assert (source.Length.Value, snapshot(doc)) == (12, before)


def test_the_robot_arm(tmp_path):
    (tmp_path / "real").mkdir()
    folder = shared_copy("real/robot_arm", tmp_path)
    drawings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/TechDraw/General")
    switches = "GlobalUpdateDrawings", "AllowPageOverride"
    for name in switches:  # the assembly's own pages take long, and have no dimensions
        drawings.SetBool(name, False)
    try:
        doc = FreeCAD.openDocument(str(folder / "assembly.FCStd"))
    finally:
        for name in switches:
            drawings.RemBool(name)
    part = doc.getObject("b_piece01_001_")
    faces = enumerate(part.Shape.Faces, 1)
    number = next(n for n, f in faces if abs(getattr(f.Surface, "Radius", 0) - 8.95) < 1e-6)
    chain = api.make_chain(doc, "Seat", 17, 19)
    link = api.add_link(chain, "D", diameter=(part, f"Face{number}"), fit="H8", ratio=1)
    done, found = api.apply(doc, chain, other_files=True), api.driver(link)
    assert (found[0].FullName, found[1], found.factor) == ("piece01#Sketch001", "Constraints[1]", 2)
    assert found[0].Document.Body.DimChainFits[0].startswith("assembly, D: Ø17.9 H8")
    if FreeCAD.GuiUp:
        assert [each.FormatSpec for each in done.dimensions] == ["⌀%.2f H8"]
