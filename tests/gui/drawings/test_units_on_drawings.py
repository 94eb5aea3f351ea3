import re

import FreeCAD
import pytest
from models import VERSION, await_view
from pages import drawn_block, limits_read_from, set_units, texts_on

from DimChainWB import api
from DimChainWB.core import DimChainError

US_CUSTOMARY, INCHES, FEET = 2, 3, (5, 7)
# What a reader of the drawing takes 1 for, in each unit system.
MKS = 1 if VERSION >= (1, 0) else 1000
MILLIMETRES = {0: 1, 1: MKS, 2: 25.4, 3: 25.4, 4: 10, 6: 1, 8: 1, 9: 1000}
MORE_LENGTHS = [pytest.param(n, marks=pytest.mark.full_run_only) for n in (2, 50.8, 304.8, 1200)]


@pytest.fixture(autouse=True)
def _millimetres_afterwards():
    yield
    set_units(0)


def width_of(doc, part, **tolerance):
    chain = api.make_chain(doc, "Width", 0, 99999)
    return chain, api.add_link(chain, "A", between=((part, "Face1"), (part, "Face2")), **tolerance)


@pytest.mark.parametrize("length", [0.08, 33.5, 400, 12000, *MORE_LENGTHS])
def test_in_every_unit_system_what_is_printed_lies_within_the_zone(doc, length):
    block, page, shown = drawn_block(doc, length)
    chain, link = width_of(doc, block, upper=0, lower=-0.01)
    fits = ("h8", "js6", "p5") if 30 < length < 60 else ("h8",)
    for schema in range(len(FreeCAD.Units.listSchemas())):
        set_units(schema, doc)
        for fit in fits:
            if length < 3150:  # where ISO 286 ends
                api.edit_link(link, fit=fit)
            else:
                shown.FormatSpec = "%.2f long"
            (account,) = api.apply(doc).account
            if schema in FEET:
                assert "decimal inches" in dict(account.left)[shown]
                assert chain.Status == "stale"
                continue
            texts = texts_on(page)
            if account.left:
                # Only where the page itself shows the size in some other unit.
                size = max(float(re.match(r"[-+\d.]+", text)[0]) for text in texts)
                assert size * MILLIMETRES[schema] != pytest.approx(length, rel=0.5), texts
                assert "FreeCAD prints this size in" in dict(account.left)[shown]
                assert chain.Status == ("stale" if link.Dimensions else "holds")
                continue
            upper, lower = api.read(chain).links[0].zone
            least, greatest = limits_read_from(texts, MILLIMETRES[schema])
            assert length + lower - 1e-8 <= least < greatest <= length + upper + 1e-8, texts
            assert greatest - least >= 0.79 * (upper - lower)
            assert (account.written, chain.Status) == ((shown,), "holds")


@pytest.mark.skipif(VERSION < (1, 1), reason="the unit depends on the size from FreeCAD 1.1")
def test_a_size_that_grows_into_feet_is_named_and_the_remedy_works(doc):
    set_units(US_CUSTOMARY, doc)
    block, page, shown = drawn_block(doc, 254)
    chain, link = width_of(doc, block, upper=0.254, lower=-0.127)
    api.apply(doc)
    assert sorted(map(float, texts_on(page))) == [-0.005, 0.01, 10]
    block.Length = 381
    await_view(shown.References2D[0][0])
    doc.recompute()
    assert 1.25 in map(float, texts_on(page)) and api.status(chain).state == "stale"
    with pytest.raises(DimChainError, match="in ft, not in inches"):
        api.take_tolerance(link, shown)
    assert "Imperial decimal" in dict(api.apply(doc).account[0].left)[shown]
    set_units(INCHES, doc)
    api.apply(doc)
    assert (sorted(map(float, texts_on(page))), chain.Status) == ([-0.005, 0.01, 15], "holds")


def test_a_saved_deviation_that_has_lost_its_sign_is_stale(doc):
    set_units(INCHES, doc)
    block, page, shown = drawn_block(doc, 33.5)
    chain, _ = width_of(doc, block, upper=0, lower=-0.039)
    api.apply(doc)
    shown.OverTolerance = 0  # as format 2 was first written
    doc.recompute()
    assert api.status(chain).state == ("holds" if "-0.0001" in texts_on(page) else "stale")
    api.apply(doc)
    assert (sorted(texts_on(page)), chain.Status) == (["-0.0001", "-0.0015", "1.3189"], "holds")


def test_a_change_of_units_is_noticed_at_once_and_mended_by_apply(doc):
    block, page, shown = drawn_block(doc, 42)
    chain, link = width_of(doc, block, upper=0.1, lower=-0.25)
    api.apply(doc)
    assert sorted(texts_on(page)) == ["+0.10", "-0.25", "42" + ".00" * ("f" in shown.FormatSpec)]
    set_units(INCHES, doc)
    assert chain.Status == "stale"
    with pytest.raises(DimChainError, match="written in mm"):
        api.take_tolerance(link, shown)
    set_units(0, doc)
    assert chain.Status == "holds"
    set_units(INCHES, doc)
    api.apply(doc)
    assert (sorted(texts_on(page)), chain.Status) == (["+0.0039", "-0.0097", "1.6535"], "holds")
    api.take_tolerance(link, shown)
    assert api.read(chain).links[0].zone == (0.1, -0.25)
    shown.FormatSpec = "%.2f"  # 1.65 +0.0039/-0.0097 is another zone
    assert api.status(chain).state == "stale"


def test_deviations_of_format_1_are_not_taken_for_inches(doc):
    block, _, shown = drawn_block(doc, 42)
    chain, link = width_of(doc, block, upper=0.1, lower=-0.2)
    shown.EqualTolerance, shown.ArbitraryTolerances = False, True
    shown.OverTolerance, shown.UnderTolerance = 0.1, -0.2
    shown.FormatSpecOverTolerance, shown.FormatSpecUnderTolerance = "+0.1", "-0.2"
    link.Dimensions = [shown.Name]
    assert api.status(chain).state == "holds"
    set_units(INCHES, doc)
    assert api.status(chain).state == "stale"


def test_a_part_keeps_its_own_units_in_an_inch_assembly(doc, tmp_path):
    if not hasattr(doc, "UnitSystem"):
        pytest.skip("documents have their own units from FreeCAD 1.0")
    block, page, shown = drawn_block(doc, 42)
    texts_on(page)  # an open page is redrawn while the assembly is active
    doc.saveAs(str(tmp_path / "part.FCStd"))
    assembly = FreeCAD.newDocument("Assembly")
    assembly.saveAs(str(tmp_path / "assembly.FCStd"))
    part = assembly.addObject("App::Link", "Part")
    part.LinkedObject = block
    assembly.recompute()
    set_units(INCHES, assembly)
    chain, _ = width_of(assembly, part, fit="h8")
    assert api.apply(assembly, other_files=True).dimensions == (shown,)
    assert (chain.Status, FreeCAD.Units.getSchema()) == ("holds", INCHES)
    assert assembly.UnitSystem.startswith("Imperial") and doc.UnitSystem.startswith("Standard")
    assert sorted(texts_on(page)) == ["-0.039", "0", "42 h8"]


def test_a_refused_dimension_does_not_stay_in_the_callers_transaction(doc):
    set_units(FEET[0], doc)
    block, _, shown = drawn_block(doc, 400)
    _, link = width_of(doc, block, fit="h8")
    doc.openTransaction("Macro")
    doc.removeObject(shown.Name)
    with pytest.raises(DimChainError, match="decimal inches"):
        api.add_dimension(link)
    doc.commitTransaction()
    assert not doc.findObjects("TechDraw::DrawViewDimension") and not link.Dimensions
