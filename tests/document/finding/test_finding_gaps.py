import json
import shutil

import FreeCAD
import pytest
from models import SHARED_MODELS, TILTED, VERSION, box, channel, snapshot, solid
from turned import case, found, turned

from DimChainWB import api
from DimChainWB.core import DimChainError


@pytest.fixture
def model(doc):
    case(doc, 12, bore=8.04)
    turned(doc, "Gear", (8, 0, -8, 0.3), (16, 0, 0.3, 0.5), (40, 0, 0.5, 10.5), (8, 0, 10.5, 20))
    root = doc.addObject("App::Part", "Root")
    root.addObjects([doc.Case, doc.Gear])
    root.Placement = TILTED
    doc.recompute()
    return doc


def rows(doc, *parts, **options):
    return [(g.kind, g.size, g.count) for g in api.find_gaps(doc, parts or None, **options)]


def test_the_list_changes_nothing_and_each_row_makes_its_chain(model):
    before = snapshot(model)
    assert rows(model) == [("gap", 0.3, 1), ("fit", 0.04, 1), ("gap", 1.5, 1), ("gap", 0.5, 1)]
    assert snapshot(model) == before
    for number, (each, nominal) in enumerate(
        zip(api.find_gaps(model), (1.8, 0.04, 1.8, 2), strict=True)
    ):
        chain = api.make_chain(model, f"G{number}", between=each.picks)
        assert sum(found(chain)) == pytest.approx(nominal)


def test_the_filter_by_size(model):
    assert rows(model, smallest=0.4, largest=1) == [("gap", 0.5, 1)]
    with pytest.raises(DimChainError, match="smallest and the largest"):
        rows(model, smallest=2, largest=1)


def test_alike_ones_are_grouped_and_covered_ones_left_out(doc):
    solid(doc, "Slot", channel(21))
    for y in (0, 3, 6):
        box(doc, "Post", 0, 20, y=y, width=1, z=5)
    box(doc, "Block", 0, 18, z=0, height=2)
    box(doc, "Shim", 18, 2.8, z=0, height=2)
    doc.recompute()
    assert rows(doc, largest=0.99) == [("gap", 0.2, 1)]
    assert ("gap", 1, 3) in rows(doc)
    assert not [g for g in api.find_gaps(doc, [doc.Block, doc.Slot]) if g.size == 3]
    assert rows(doc, doc.Shim, doc.Slot, largest=0.5) == [("gap", 0.2, 1)]


def test_progress_and_cancel(model):
    shares = []
    api.find_gaps(model, progress=shares.append)
    assert shares == sorted(shares) and shares[-1] == 1
    assert api.find_gaps(model, cancel=lambda: True) == []


def test_an_empty_document_has_none(doc):
    assert api.find_gaps(doc) == []


def is_as_listed(doc, one, other, size):
    first, second = (doc.getObject(part).getSubObject(face) for part, face in (one, other))
    normal = first.normalAt(0, 0)
    distance = abs((first.CenterOfMass - second.CenterOfMass).dot(normal))
    return normal.cross(second.normalAt(0, 0)).Length < 1e-3 and abs(distance - size) < 1e-3


@pytest.mark.full_run_only
@pytest.mark.skipif(VERSION < (1, 0), reason="the gaps name faces as FreeCAD 1.0 numbers them")
def test_the_gaps_of_other_peoples_assemblies(tmp_path):
    if not (SHARED_MODELS / "real").exists():
        pytest.skip("the reference models are not beside the checkout")
    folder = shutil.copytree(
        SHARED_MODELS / "real", tmp_path / "real", copy_function=shutil.copyfile
    )
    answered = 0
    for name, gaps in json.loads((folder / "gaps.json").read_text()).items():
        doc = FreeCAD.openDocument(str(folder / name))
        if not all(is_as_listed(doc, *gap) for gap in gaps):
            doc.recompute()  # the list counts faces as 1.0 rebuilds them, and 1.1 may not do so too
        for *picks, size in gaps:
            assert is_as_listed(doc, *picks, size)
            between = [(doc.getObject(part), face) for part, face in picks]
            chain = api.make_chain(doc, "Gap", between=between)
            if message := api.find_loops(chain).message:
                assert "is free to leave" in message
            else:
                assert sum(found(chain)) >= size - 1e-4
                answered += 1
            api.remove(chain)
    assert answered >= 40
