import random

import FreeCAD
import Part
import pytest
import Sketcher
from FreeCAD import Vector
from models import box, face_at, find, slot_and_blocks, solid

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.document.storage.registry import type_of


def stairs(steps=(10, 25, 45)):
    """Faces looking along +x at each of `steps`, and one looking back at x = 0."""
    blocks = [Part.makeBox(x, 20, 10 * (len(steps) - n)) for n, x in enumerate(steps)]
    return blocks[0].fuse(blocks[1:]).removeSplitter()


def renumbered(shape, seed):
    faces = shape.Faces
    random.Random(seed).shuffle(faces)
    return Part.Solid(Part.Shell(faces))


def middle_step(doc):
    part = solid(doc, "Stairs", stairs())
    chain = api.make_chain(doc, "size", 0, 99)
    return (
        part,
        chain,
        api.add_link(chain, "A", between=(face_at(part, "", 0), face_at(part, "", 25)), fit="h9"),
    )


@pytest.mark.parametrize("seed", range(12))
def test_renumbered_faces_are_followed(doc, seed):
    part, chain, link = middle_step(doc)
    shape = stairs()
    if seed % 3 == 1:
        shape = shape.cut(Part.makeCylinder(2, 99, Vector(-1, 10, 15), Vector(1, 0, 0)))
    if seed % 3 == 2:
        shape = shape.makeChamfer(
            1, [e for e in shape.Edges if e.BoundBox.ZMin == 20 and e.BoundBox.XMin == 25]
        )
    part.Shape = renumbered(shape, seed)
    doc.recompute()
    assert (link.Nominal.Value, chain.Status) == (25, "holds")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_a_link_never_measures_another_face_unnoticed(doc, seed):
    """Sizes and numbering change at once, and other steps may land where the picked one was."""
    part, chain, link = middle_step(doc)
    rng = random.Random(seed)
    steps = rng.choice([(10, 27, 45), (25, 40, 60), (5, 10, 25), (12, 25, 50), (10, 30, 45)])
    shape = stairs(steps)
    if rng.random() < 0.5:
        shape = shape.cut(
            Part.makeCylinder(2, 99, Vector(-1, 10, rng.choice([5, 15, 25])), Vector(1, 0, 0))
        )
    part.Shape = renumbered(shape, seed)
    doc.recompute()
    assert chain.Status == "broken" or link.Nominal.Value == steps[1]


def test_new_features_in_a_body_then_an_edit(gearbox):
    chain = api.chains(gearbox)["AD"]
    api.apply(gearbox, api.allocate(chain))
    _, edge = find(gearbox.ShaftTurn, "", lambda e: abs(e.Length - 40 * 3.14159265) < 1e-3, "Edge")
    chamfer = gearbox.Shaft.newObject("PartDesign::Chamfer", "Chamfer")
    chamfer.Base, chamfer.Size = (gearbox.ShaftTurn, [edge]), 1
    gearbox.recompute()
    assert chain.Status == "holds"
    gearbox.ShaftProfile.setDatum("Collar", FreeCAD.Units.Quantity("19 mm"))
    gearbox.recompute()
    assert (api.links(chain)["A2"].Nominal.Value, chain.Status) == (19, "fails")


def test_a_lost_face_breaks_the_link_until_it_is_picked_again(doc):
    part, chain, link = middle_step(doc)
    api.apply(doc)
    part.Shape = stairs((10, 45))
    doc.recompute()
    assert chain.Status == "broken"
    assert ["A: broken"] in [label.LabelText for label in doc.findObjects("App::AnnotationLabel")]
    with pytest.raises(DimChainError, match=r"A: Stairs has changed.*Pick again"):
        api.verify(chain)
    api.edit_link(link, between=(face_at(part, "", 0), face_at(part, "", 45)))
    assert (link.Nominal.Value, link.Fit, chain.Status) == (45, "h9", "holds")


def filled_slot(doc):
    _, closing, _ = slot_and_blocks(doc)
    chain = api.make_chain(doc, "gap", 0.1, 0.5, between=closing)
    api.find_links(chain)
    api.apply(doc, api.allocate(chain))
    return chain


def test_renaming_moving_and_deleting_parts(doc):
    chain = filled_slot(doc)
    doc.Block0.Label = "Renamed <b>"
    doc.addObject("App::Part", "Outer").addObject(doc.Stack)
    doc.Outer.Placement.Base = Vector(5, 6, 7)
    doc.recompute()
    assert api.status(chain).ok
    doc.openTransaction("delete")
    doc.removeObject("Block0")
    doc.commitTransaction()
    doc.recompute()
    assert chain.Status == "broken"
    with pytest.raises(DimChainError, match=r"A2: .*Block0.*pick again"):
        api.read(chain)
    doc.undo()
    doc.recompute()
    assert api.status(chain).ok


def test_replacing_the_part_behind_a_link(doc):
    first, longer, other = (
        box(doc, "First", 0, 10),
        box(doc, "Longer", 0, 12),
        solid(doc, "Other", stairs()),
    )
    instance = doc.addObject("App::Link", "Instance")
    instance.LinkedObject = first
    doc.recompute()
    chain = api.make_chain(doc, "size", 0, 99)
    link = api.add_link(chain, "A", between=((instance, "Face1"), (instance, "Face2")), fit="h9")
    instance.LinkedObject = longer
    doc.recompute()
    assert link.Nominal.Value == 12
    instance.LinkedObject = other
    doc.recompute()
    assert chain.Status == "broken"


def test_a_missing_file_breaks_the_link_and_its_return_mends_it(doc, tmp_path):
    library = FreeCAD.newDocument("Library")
    box(library, "Block", 0, 10)
    library.recompute()
    library.saveAs(str(tmp_path / "library.FCStd"))
    doc.saveAs(str(tmp_path / "assembly.FCStd"))
    instance = doc.addObject("App::Link", "Instance")
    instance.LinkedObject = library.Block
    doc.recompute()
    chain = api.make_chain(doc, "size", 9, 11)
    api.add_link(chain, "A", between=((instance, "Face1"), (instance, "Face2")), fit="h9")
    assert api.apply(doc).other_files == ("library",)
    assert not hasattr(library.Block, "DimChainFits")
    api.apply(doc, other_files=True)
    assert library.Block.DimChainFits == ["assembly, A: 10 h9 (0/−0.036) [Face1–Face2]"]
    doc.save()
    for name, state in (("away.FCStd", "broken"), ("library.FCStd", "holds")):
        for open_name in list(FreeCAD.listDocuments()):
            FreeCAD.closeDocument(open_name)
        next(p for p in tmp_path.glob("*.FCStd") if p.stem != "assembly").rename(tmp_path / name)
        (status,) = api.overview(FreeCAD.openDocument(str(tmp_path / "assembly.FCStd")))
        assert status.state == state


def test_a_constraint_is_followed_through_renumbering_and_renaming(doc):
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    for number, length in enumerate((10, 20, 30)):
        sketch.addGeometry(Part.LineSegment(Vector(0, number, 0), Vector(length, number, 0)))
        sketch.addConstraint(Sketcher.Constraint("Distance", number, length))
    doc.recompute()
    chain = api.make_chain(doc, "size", 0, 99)
    link = api.add_link(chain, "A", parameter=(sketch, "Constraints[1]"), fit="h9")
    for edit in (
        lambda: sketch.delGeometry(0),
        lambda: sketch.renameConstraint(0, "Width"),
        lambda: sketch.renameConstraint(0, "Breadth"),
    ):
        edit()
        sketch.touch()
        doc.recompute()
        assert (link.Nominal.Value, chain.Status) == (20, "holds")
    sketch.delGeometry(0)
    doc.recompute()
    assert chain.Status == "broken"


def ours(doc):
    return sorted(obj.Name for obj in doc.Objects if type_of(obj))


@pytest.mark.parametrize(
    "delete", [api.remove, lambda chain: chain.Document.removeObject(chain.Name)]
)
def test_deleting_a_chain_leaves_no_orphans_and_undo_brings_it_back(doc, delete):
    chain = filled_slot(doc)
    before = ours(doc)
    doc.openTransaction("delete")
    delete(chain)
    doc.commitTransaction()
    assert (ours(doc), doc.Block0.DimChainFits) == ([], [])
    doc.undo()
    doc.recompute()
    assert ours(doc) == before
    assert api.overview(doc)[0].ok
    assert all(obj.isValid() for obj in doc.Objects)


def test_undoing_every_step_leaves_nothing(doc):
    filled_slot(doc)
    assert doc.UndoCount == 3
    for _ in range(3):
        doc.undo()
    assert ours(doc) == []


@pytest.mark.parametrize("with_the_parts", [False, True])
def test_a_copied_chain_stands_on_its_own(doc, with_the_parts):
    chain = filled_slot(doc)
    copy = doc.copyObject(chain, with_the_parts)
    doc.recompute()
    assert [(s.name, s.state) for s in api.overview(doc)] == [
        ("gap", "holds"),
        ("gap (2)", "holds"),
    ]
    assert not set(chain.Group) & set(copy.Group)
    # The same sizes are shared; the sizes of copied parts are new ones.
    assert len(api.allocate(chain).chains) == (1 if with_the_parts else 2)
    api.remove(chain)
    assert api.status(copy).ok
