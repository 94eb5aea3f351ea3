"""Adding, changing and removing datums, frames and sizes, and editing the part under them."""

import FreeCAD
import Part
import pytest
from FreeCAD import Vector
from models import TILTED, box, shared_copy
from plates import BLIND, CONE, HOLES, Plate, X, Y, Z, plate_shape

from DimChainWB import api
from DimChainWB.document.geometric.faces import faces_of
from DimChainWB.document.geometric.reading import PartReader
from DimChainWB.document.measuring.occurrences import occurrences, top_level_objects
from DimChainWB.document.measuring.picks import element_at
from DimChainWB.document.measuring.shape_index import index_of


@pytest.fixture
def plate(doc):
    made = Plate.made(doc)
    made.add_datums()
    return made


def state(doc):
    return [(obj.Name, getattr(obj, "Caption", None)) for obj in doc.Objects], doc.UndoCount


@pytest.fixture
def recomputed():
    names = []

    class Observer:
        def slotRecomputedObject(self, obj):
            names.append(obj.Name)

    FreeCAD.addDocumentObserver(observer := Observer())
    yield names
    FreeCAD.removeDocumentObserver(observer)


def test_a_frame_and_its_size_are_one_undo_step(doc, plate):
    before = state(doc)
    frame = api.add_frame(plate.holes, "position", 0.2, "A | b | C", "M", 15, size="+0.5/0")
    assert frame.Caption == ["F1: 2× Position | Ø0.2 (M) (P) 15 | A | B | C"]
    assert (frame.ToleranceType, frame.MaterialConditionRequirement) == ("position", "MMC")
    assert api.sizes(doc)["S1"].Caption == ["S1: 2× Ø8 (+0.5/0)"]
    assert list(api.datums(doc)) == ["Plate.A", "Plate.B", "Plate.C"]
    doc.undo()
    assert state(doc) == before
    doc.redo()
    frame = api.frames(doc)["F1"]
    api.edit_frame(frame, value=0, projected=None, size="H7", name="Bolts")
    assert frame.Caption == ["Bolts: 2× Position | Ø0 (M) | A | B | C"]
    assert [size.Caption for size in api.sizes(doc).values()] == [["S1: 2× Ø8 H7 (+0.015/0)"]]
    doc.undo()
    assert (frame.Designation, frame.ToleranceValue.Value) == ("F1", 0.2)


REFUSED = {
    "has no datum D": lambda p: api.add_frame(p.holes, "position", 0.2, ["D"]),
    "no size, so": lambda p: api.add_frame(p.flat(Z, 10), "parallelism", 0.2, ["A"], "M"),
    "depends on": lambda p: api.add_frame(p.flat(Z, 0), "parallelism", 0.2, ["A"]),
    "not square": lambda p: api.add_frame(p.flat(Z, 10), "perpendicularity", 0.2, ["A"]),
    "kind of frame": lambda p: api.add_frame(p.holes, "place", 0.2, ["A"]),
    "negative": lambda p: api.add_frame(p.holes, "position", -1, ["A"]),
    "Only a hole": lambda p: api.add_frame(p.flat(Z, 10), "flatness", 0.1, size="h7"),
    "differ in size": lambda p: api.add_size([*p.holes, *p.round(*BLIND)], "H7"),
    "S1: ": lambda p: api.add_frame(p.holes, "position", 0.2, ["A"], size="wide"),
    "needs a class": lambda p: api.add_size(p.holes),
    "between two faces": lambda p: api.add_size(p.flat(Z, 0), "h7"),
    "not parallel": lambda p: api.add_size([p.flat(Z, 0), p.flat(X, 0)], "js7"),
    "already has a datum A": lambda p: api.add_datum(p.holes, "a"),
    "not a datum letter": lambda p: api.add_datum(p.holes, "1"),
    "at least one": lambda p: api.add_datum([], "D"),
    "A pick is": lambda p: api.add_datum(None, "D"),
    "nor the rim": lambda p: api.add_datum((p.part, "Vertex1"), "D"),
    "Face99": lambda p: api.add_datum((p.part, "Face99"), "D"),
    "no option": lambda p: api.add_frame(p.holes, "position", 0.2, datum="A"),
}


def test_nonsense_is_refused_and_changes_nothing(doc, plate):
    before = state(doc)
    for reason, attempt in REFUSED.items():
        with pytest.raises(api.DimChainError, match=reason):
            attempt(plate)
        assert state(doc) == before


def test_frames_follow_their_datum(doc, plate):
    a, b, c = api.datums(doc).values()
    frame = api.add_frame(plate.holes, "position", 0.2, ["A", "B"])
    upright = api.add_frame(plate.holes, "perpendicularity", 0.1, ["A"])
    api.edit_datum(a, letter="K")
    b.DatumLabel = "n"
    doc.recompute()
    assert (frame.Datums, frame.Problem, b.Label) == (["K", "N"], "", "N (Plate)")
    with pytest.raises(api.DimChainError, match=r"F2: .* not square"):
        api.edit_datum(a, picks=plate.flat(X, 80))
    api.edit_datum(a, picks=plate.flat(Z, 10))
    with pytest.raises(api.DimChainError, match="K is used by F1, F2"):
        api.remove(a)
    api.remove(c)

    doc.openTransaction("Delete")
    doc.removeObject(b.Name)
    doc.recompute()
    doc.commitTransaction()
    assert "has no datum N" in frame.Problem and not upright.Problem
    marks = PartReader().marks(element_at(plate.holes[0]))
    assert [each.name for each in marks.frames] == ["F2"] and "F1: " in marks.problems[0]
    doc.undo()
    doc.recompute()
    assert not frame.Problem
    for obj in (frame, upright, *api.datums(doc).values()):
        api.remove(obj)
    assert doc.Objects == [plate.part]


def test_nonsense_from_the_property_view_is_shown_and_not_counted(doc, plate):
    frame = api.add_frame(plate.flat(Z, 10), "parallelism", 0.1, ["A"])
    frame.MaterialConditionRequirement = "MMC"
    api.datums(doc)["Plate.C"].DatumLabel = "B"
    doc.recompute()
    marks = PartReader().marks(element_at(plate.holes[0]))
    assert "no size" in frame.Problem and not marks.frames
    assert "two datums B" in api.datums(doc)["Plate.C"].Problem and len(marks.problems) == 2


def test_marks_survive_edits_or_say_that_they_did_not(doc, plate):
    places = HOLES[1], BLIND, CONE
    frames = [api.add_frame(plate.round(*at), "surface_profile", 0.1, ["A"]) for at in places]
    extra = Part.makeCylinder(1, 90, Vector(-1, 20, 5), X).fuse(Part.makeBox(3, 3, 30))
    for shape in (plate_shape(90, 12), plate_shape(90, 12).cut(extra)):
        plate.part.Shape = shape
        doc.recompute()
        assert [obj.Problem for obj in doc.DimFrames.Group] == [""] * 6
        for frame, at in zip(frames, places, strict=True):
            assert (plate.part, *faces_of(frame)) in plate.round(*at)
        assert (plate.part, *faces_of(api.datums(doc)["Plate.B"])) == plate.flat(Y, 0)
    plate.part.Shape = Part.makeBox(90, 40, 12).cut(Part.makeCone(1, 2, 3, Vector(40, 20, 9)))
    doc.recompute()
    assert all("Pick again" in frame.Problem for frame in frames)
    api.edit_frame(frames[0], picks=plate.flat(Z, 12))
    assert not frames[0].Problem
    doc.removeObject("Plate")
    doc.recompute()
    assert "deleted" in frames[0].Problem
    api.remove(frames[0])


def test_a_frame_says_that_its_datum_is_broken(doc, plate):
    api.add_datum(plate.round(*BLIND), "D")
    frame = api.add_frame(plate.holes[0], "position", 0.1, ["A", "D"])
    plate.part.Shape = plate.part.Shape.fuse(
        Part.makeCylinder(3, 6, Vector(*BLIND, 0))
    ).removeSplitter()
    doc.recompute()
    assert frame.Problem == "Its datum D is broken. Mend that first."


def test_a_body_keeps_its_marks_under_new_features(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    doc.addObject("App::Part", "Unit").addObject(body)
    body.newObject("PartDesign::AdditiveBox", "Box")
    doc.recompute()
    datum = api.add_datum((doc.Unit, "Body.Box.Face6"), "A")
    body.newObject("PartDesign::SubtractiveCylinder", "Notch").Radius = 2
    doc.recompute()
    assert datum.Part is body and datum.State == ["Up-to-date"]
    assert body.Shape.getElement(*faces_of(datum)).CenterOfMass.z == pytest.approx(10)
    with pytest.raises(api.DimChainError, match="earlier step"):
        api.add_datum((doc.Box, "Face1"), "B")


def test_links_take_and_follow_the_size_of_their_part(doc, plate):
    bores = api.add_size(plate.holes, "H7")
    api.add_size([plate.flat(Z, 0), plate.flat(Z, 10)], upper=0, lower=-0.2, fixed=False)
    api.add_size(plate.holes, "±0.05", between=True)
    with pytest.raises(api.DimChainError, match="S1 already"):
        api.add_size(plate.holes[0], "H8")
    chain = api.make_chain(doc, "Sizes")
    bore = api.add_link(chain, diameter=plate.round(*HOLES[1])[0])
    thick = api.add_link(chain, between=(plate.flat(Z, 10), plate.flat(Z, 0)))
    pitch = api.add_link(chain, between=plate.holes, ratio=1)
    other = api.add_link(chain, diameter=plate.round(*BLIND)[0])
    assert (bore.Fit, bore.Fixed, other.HasTolerance) == ("H7", True, False)
    assert (thick.LowerDeviation.Value, thick.Fixed) == (-0.2, False)
    assert (pitch.Nominal.Value, pitch.UpperDeviation.Value) == (50, 0.05)
    api.edit_size(bores, fit="H8")
    assert bore.UpperDeviation.Value == 0.022
    bores.Fit = "+0.3/0"
    doc.recompute()
    assert (bore.Fit, bore.UpperDeviation.Value, bores.Problem) == ("", 0.3, "")


def test_a_frame_on_a_bought_part_is_fixed(doc, plate):
    earlier = api.add_frame(plate.holes, "position", 0.2, ["A"])
    api.mark_bought(plate.part)
    assert api.add_frame(plate.flat(Z, 10), "flatness", 0.2).Fixed and not earlier.Fixed
    assert all(frame.fixed for frame in PartReader().marks(element_at(plate.holes[0])).frames)


def assembly_of_files(folder, *names):
    doc = FreeCAD.newDocument("Assembly")
    doc.saveAs(str(folder / "assembly.FCStd"))
    for name in names:
        own = FreeCAD.newDocument(name)
        own.UndoMode = 1
        plate = Plate.made(own)
        box(own, "Unused", 0, 1)
        plate.add_datums()
        api.add_frame(plate.holes, "position", 0.2, ["A"])
        own.saveAs(str(folder / f"{name}.FCStd"))
        doc.addObject("App::Link", name).LinkedObject = plate.part
    doc.recompute()
    copy = Plate(plate.part, doc.getObject(name))
    api.add_link(api.make_chain(doc, "Bore", 8, 8.1), diameter=copy.holes[0], fit="H7")
    return doc, copy


def test_every_change_reaches_the_chains_of_an_assembly(tmp_path, recomputed):
    doc, copy = assembly_of_files(tmp_path, "Left", "Right")
    own, chain = copy.part.Document, api.chains(doc)["Bore"]
    assert list(api.frames(doc)) == ["F1", "F1@Right"]
    assert PartReader().marks(element_at(copy.holes[0])).frames[0].name == "F1@Right"
    frame = api.add_frame(copy.flat(Z, 10), "flatness", 0.1)
    assert (frame.Document, frame.Designation) == (own, "F2")
    for change in (
        lambda: api.edit_frame(frame, value=0.3),
        lambda: (own.undo(), own.recompute()),
        lambda: (setattr(frame, "ToleranceValue", 0.4), own.recompute()),
        lambda: (own.removeObject(frame.Name), own.recompute()),
    ):
        recomputed.clear()
        change()
        assert chain.Name in recomputed and chain.State == ["Up-to-date"]


@pytest.mark.parametrize("has_chain", [True, False])
def test_frames_are_not_lost_when_freecad_loads_a_file_in_part(tmp_path, has_chain):
    doc, copy = assembly_of_files(tmp_path, "Left")
    path, face = doc.FileName, copy.holes[0][1]
    if not has_chain:
        api.remove(doc.DimChain)
    doc.save()
    for name in ("Assembly", "Left"):
        FreeCAD.closeDocument(name)
    doc = FreeCAD.openDocument(path)
    assert doc.Left.LinkedObject.Document.Partial != has_chain
    if has_chain:
        assert doc.DimChain.Status == api.status(doc.DimChain).state == "holds"
    else:
        assert "only in part" in PartReader().marks(element_at((doc.Left, face))).problems[0]
        assert list(api.frames(doc)) == ["F1"]
    marks = PartReader().marks(element_at((doc.Left, face)))
    assert (len(marks.datums), len(marks.frames), marks.problems) == (3, 1, [])


def test_a_real_part_gets_its_marks_through_an_assembly(tmp_path):
    (tmp_path / "real" / "bike_jig").mkdir(parents=True)
    own = FreeCAD.openDocument(str(shared_copy("real/bike_jig/BoostAxle.FCStd", tmp_path)))
    part = next(o for o in occurrences(top_level_objects(own)) if not o.hidden).instance
    table = index_of(part).face_table
    bore = table.names[table.faces.radii.argmin()]
    seat = table.names[table.faces.radii.argmax()]
    doc = FreeCAD.newDocument("Assembly")
    doc.saveAs(path := str(tmp_path / "assembly.FCStd"))
    doc.addObject("App::Link", "Axle").LinkedObject = part.source
    doc.Axle.Placement = TILTED

    def reopened():
        doc.save()
        for name in list(FreeCAD.listDocuments()):
            if name in FreeCAD.listDocuments():
                FreeCAD.closeDocument(name)
        return FreeCAD.openDocument(path)

    doc = reopened()
    api.add_datum((doc.Axle, seat), "A")
    api.add_frame((doc.Axle, bore), "position", 0.2, ["A"], size="H9").Document.save()
    doc = reopened()
    assert list(api.frames(doc)) == ["F1"]
    picked = element_at((doc.Axle, bore))
    (hole,) = PartReader().marks(picked).frames[0].features
    assert hole.diameter == pytest.approx(2 * picked.shape.Surface.Radius)
    offset = Vector(*hole.centre) - picked.shape.Surface.Center
    assert offset.cross(picked.shape.Surface.Axis).Length < 1e-6
