import FreeCAD
import pytest
from models import box, dimension, page_with_view, upright_at
from pages import limits_read_from, preference, set_units, texts_on

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.gui.toolkit.qt import QtCore

INCHES, FEET = 3, (5, 7)


@pytest.fixture(autouse=True)
def _millimetres_afterwards():
    yield
    set_units(0)


def drawn_block(doc, length):
    block = box(doc, "Block", 0, length)
    page, view = page_with_view(doc, [block])
    ends = upright_at(-length / 2), upright_at(length / 2)
    return block, page, dimension(page, view, "DistanceX", *ends)


def width_of(doc, part, **tolerance):
    chain = api.make_chain(doc, "Width", 0, 999)
    return chain, api.add_link(chain, "A", between=((part, "Face1"), (part, "Face2")), **tolerance)


@pytest.mark.parametrize("length", [33.5, 50.8])
def test_in_every_unit_schema_what_is_printed_lies_within_the_zone(doc, length):
    block, page, shown = drawn_block(doc, length)
    chain, link = width_of(doc, block, fit="h8")
    with preference("Mod/TechDraw/Dimensions", "ShowUnits"):
        for schema in range(len(FreeCAD.Units.listSchemas())):
            set_units(schema, doc)
            for fit in ("h8", "js6", "p5"):
                api.edit_link(link, fit=fit)
                (account,) = api.apply(doc).account
                if schema in FEET:
                    assert "decimal inches" in dict(account.left)[shown]
                    assert chain.Status == "stale"
                    continue
                upper, lower = api.read(chain).links[0].zone
                least, greatest = limits_read_from(texts_on(page))
                assert length + lower - 1e-8 <= least < greatest <= length + upper + 1e-8
                assert greatest - least >= 0.79 * (upper - lower)
                assert (account.written, chain.Status) == ((shown,), "holds")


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


def test_deviations_have_the_decimal_sign_of_the_size(doc):
    block, page, shown = drawn_block(doc, 33.5)
    shown.FormatSpec = "%.2w"
    chain, _ = width_of(doc, block, fit="f7")
    before = QtCore.QLocale()
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    try:
        api.apply(doc)
        assert sorted(texts_on(page)) == ["-0,025", "-0,050", "33,5 f7"]
    finally:
        QtCore.QLocale.setDefault(before)
    assert chain.Status == "holds"
