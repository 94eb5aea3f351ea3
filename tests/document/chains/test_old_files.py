"""Chains on files whose features must not be rebuilt unasked."""

import random
import re
import zipfile

import FreeCAD
import pytest
from models import VERSION, box, shared_copy

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.document.storage.registry import type_of


def reopened(doc, path):
    doc.saveAs(str(path))
    FreeCAD.closeDocument(doc.Name)
    return FreeCAD.openDocument(str(path))


def mark_for_rebuilding(*objects):
    for obj in objects:
        obj.enforceRecompute()


def users_objects():
    return {
        obj.FullName: (
            obj.State,
            obj.MustExecute,
            obj.Shape.hashCode() if obj.isDerivedFrom("Part::Feature") else None,
        )
        for doc in FreeCAD.listDocuments().values()
        for obj in doc.Objects
        if type_of(obj) is None and not obj.TypeId.startswith("TechDraw")
    }


@pytest.fixture
def old(doc, tmp_path):
    """Marked on opening, as a newer FreeCAD does. `Brittle` fails if it is ever rebuilt."""
    box(doc, "Block", 0, 10)
    doc.addObject("Part::Compound", "Whole").Links = [box(doc, "Other", 20, 5)]
    doc.recompute()
    doc.addObject("Part::Cut", "Brittle")
    doc.Brittle.Shape = doc.Other.Shape
    doc.Brittle.purgeTouched()
    opened = reopened(doc, tmp_path / "old.FCStd")
    mark_for_rebuilding(*opened.Objects)
    return opened


def length_chain(part, **options):
    chain = api.make_chain(part.Document, "Length", 4, 11)
    api.add_link(chain, "A", between=((part, "Face1"), (part, "Face2")), **options)
    return chain


@pytest.mark.parametrize("part", ["Block", "Brittle"])
def test_making_editing_and_applying_rebuild_nothing(old, part):
    before = users_objects()
    chain = length_chain(old.getObject(part), fit="h8")
    api.edit_link(api.links(chain)["A"], fit="h9")
    api.apply(old, chain)
    assert (chain.Status, api.status(chain).state) == ("holds", "holds")
    assert old.DimLabel.LabelText == chain.Caption
    api.remove(chain)
    assert users_objects() == before
    old.recompute()
    assert not old.Brittle.isValid()


def test_an_edit_to_the_chains_part_is_recomputed_but_no_other(old):
    chain = length_chain(old.Block, fit="h8")
    old.Block.Length, old.Other.Length = 9, 6
    assert api.status(chain).message == "Block has changed. Recompute the model."
    api.edit_chain(chain, maximum=12)
    assert (api.verify(chain).nominal, old.Whole.Shape.BoundBox.XLength) == (9, 5)
    old.recompute()
    assert old.Whole.Shape.BoundBox.XLength == 6


def test_links_that_their_chain_writes_to_are_recomputed_too(old):
    chain = api.make_chain(old, "Diagonal", 4, 6, formula="hypot(a, b)")
    first = api.add_link(chain, "a", nominal=3, fit="js9")
    api.add_link(chain, "b", nominal=4, fit="js9")
    assert (first.Ratio, first.State, chain.State) == (0.6, ["Up-to-date"], ["Up-to-date"])


def test_hiding_or_renaming_is_no_edit(old):
    old.Brittle.Visibility, old.Brittle.Label = False, "Renamed"
    assert length_chain(old.Brittle, fit="h8").Status == "holds"
    assert old.Brittle.isValid()


def test_a_mark_left_by_recomputing_only_an_input_counts(doc, tmp_path):
    doc.addObject("Part::Compound", "Whole").Links = [box(doc, "Block", 0, 10)]
    doc.recompute()
    doc = reopened(doc, tmp_path / "a.FCStd")
    chain = length_chain(doc.Whole, fit="h8")
    doc.Block.Length = 9
    doc.recompute([doc.Block])
    assert api.status(chain).message == "Whole has changed. Recompute the model."


def test_an_edit_that_was_saved_without_a_recompute_gives_no_numbers(doc, tmp_path):
    doc.addObject("Part::Compound", "Whole").Links = [box(doc, "Block", 0, 10)]
    doc.recompute()
    doc.Block.Length = 9
    doc = reopened(doc, tmp_path / "a.FCStd")
    chain = length_chain(doc.Whole, fit="h8")
    assert (chain.Status, chain.Verdict) == ("stale", "Block has changed. Recompute the model.")
    with pytest.raises(DimChainError, match="Recompute"):
        api.verify(chain)
    doc.recompute()
    assert api.verify(chain).nominal == 9


@pytest.mark.parametrize("state", ["holds", "stale"])
def test_a_mark_counts_if_a_file_that_it_reads_was_saved_since(doc, tmp_path, state):
    sizes = FreeCAD.newDocument("sizes")
    box(sizes, "Master", 0, 10)
    sizes.recompute()
    sizes.saveAs(str(tmp_path / "sizes.FCStd"))
    doc.saveAs(str(tmp_path / "a.FCStd"))
    box(doc, "Block", 0, 10).setExpression("Length", "sizes#Master.Length")
    doc.recompute()
    doc.save()
    # After 1.1, FreeCAD crashes on recomputing a document whose reader has been closed.
    for name in (doc.Name, sizes.Name):
        FreeCAD.closeDocument(name)
    sizes = FreeCAD.openDocument(str(tmp_path / "sizes.FCStd"))
    if state == "stale":
        sizes.Master.Length = 9
        sizes.recompute()
        sizes.LastModifiedDate = "2040-01-01T00:00:00Z"
    sizes.saveCopy(str(tmp_path / "later.FCStd"))
    FreeCAD.closeDocument(sizes.Name)
    (tmp_path / "later.FCStd").replace(tmp_path / "sizes.FCStd")
    doc = FreeCAD.openDocument(str(tmp_path / "a.FCStd"))
    mark_for_rebuilding(doc.Block)
    assert length_chain(doc.Block, fit="h8").Status == state


def test_the_chain_still_holds_after_saving_and_reopening(old, tmp_path):
    length_chain(old.Brittle, fit="h8")
    doc = reopened(old, tmp_path / "again.FCStd")
    assert "Touched" in doc.Brittle.State
    assert api.status(api.chains(doc)["Length"]).state == "holds"

    # Another date shows that a FreeCAD without the add-on has saved it since.
    with (
        zipfile.ZipFile(doc.FileName) as source,
        zipfile.ZipFile(tmp_path / "b.FCStd", "w") as copy,
    ):
        for name in source.namelist():
            dated = rb'(name="LastModifiedDate".*?value=")\d{4}'
            copy.writestr(name, re.sub(dated, rb"\g<1>2040", source.read(name), flags=re.S))
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(str(tmp_path / "b.FCStd"))
    assert api.status(api.chains(doc)["Length"]).state == "stale"


def test_accepting_a_nominal_rebuilds_only_its_part(old):
    chain = length_chain(old.Block, compensator=True)
    api.edit_chain(chain, minimum=10.4, maximum=10.5)
    api.apply(old, api.allocate(chain))
    api.accept_nominal(api.links(chain)["A"])
    assert (old.Block.Shape.BoundBox.XLength, chain.Status) == (10.5, "holds")
    assert (old.Brittle.State, old.Block.State) == (["Touched"], ["Up-to-date"])


def measured_chain(part):
    chain = api.make_chain(
        part.Document, "Reach", 9, 11, distance=((part, "Face1"), (part, "Face2"))
    )
    api.add_link(chain, "A", parameter=(part.Document.Block, "Length"), upper=0.1, lower=0)
    return chain


def test_probing_rebuilds_only_what_follows_the_links(old):
    chain = measured_chain(old.Block)
    assert api.verify(chain).maximum == pytest.approx(10.1)
    assert (old.Brittle.State, api.status(chain).state) == (["Touched"], "holds")


def test_probing_refuses_a_model_that_rebuilds_differently(doc, tmp_path):
    doc.addObject("Part::Compound", "Whole").Links = [box(doc, "Block", 0, 10)]
    box(doc, "Other", 0, 10.2)
    doc.recompute()
    doc.Whole.Shape = doc.Other.Shape
    doc.Whole.purgeTouched()
    doc = reopened(doc, tmp_path / "a.FCStd")
    mark_for_rebuilding(doc.Whole)
    with pytest.raises(DimChainError, match="does not rebuild the model as it was saved"):
        api.verify(measured_chain(doc.Whole))
    assert doc.Whole.Shape.BoundBox.XLength == pytest.approx(10.2)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "car/motor4",
        "car/steering3",
        "delta_printer/bearing_ujoint",
        "delta_printer/telescoping shaft",
        pytest.param("bike_jig/BB_ISO", marks=pytest.mark.full_run_only),
        "robot_arm/piece2",
    ],
)
def test_real_models_are_left_as_they_are(name, tmp_path):
    folder, _, file = name.partition("/")
    (tmp_path / "real").mkdir()
    doc = FreeCAD.openDocument(str(shared_copy(f"real/{folder}", tmp_path) / f"{file}.FCStd"))
    before = users_objects()
    assert VERSION < (1, 0) or folder == "bike_jig" or any(must for _, must, _ in before.values())
    bores = [
        (part, f"Face{number}")
        for part in doc.findObjects("PartDesign::Body")
        for number, face in enumerate(part.Shape.Faces, 1)
        if face.Surface.TypeId == "Part::GeomCylinder" and face.Surface.Radius > 1
    ]
    chain = api.make_chain(doc, "Size", -1000, 1000)
    api.add_link(chain, "D", diameter=random.Random(1).choice(bores), upper=0.1, lower=0)
    api.apply(doc, chain)
    assert (chain.Status, api.status(chain).state) == ("holds", "holds")
    assert users_objects() == before
