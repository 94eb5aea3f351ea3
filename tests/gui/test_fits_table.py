from xml.etree import ElementTree

import FreeCAD
import pytest
from driver import accept, field, in_dialog, pick_entry, press_tool
from models import face_at, page_with_view
from turned import turned

from DimChainWB import api
from DimChainWB.core import DimChainError


@pytest.fixture
def parts(doc):
    shaft, ring = turned(doc, "Shaft", (20, 0, 0, 42)), turned(doc, "Ring", (30, 20, 5, 15))
    for name, one, start, other, end in (
        ("S", shaft, 0, shaft, 42),
        ("R", ring, 5, ring, 15),
        ("Offset", shaft, 0, ring, 5),
    ):
        ends = face_at(one, "", start), face_at(other, "", end)
        api.add_link(api.make_chain(doc, f"of {name}", 0, 99), name, between=ends, fit="h7")
    api.apply(doc)
    return shaft, ring


def listed(doc):
    """The deviations by name."""
    (table,) = doc.findObjects("TechDraw::DrawViewSymbol")
    cells = [text.text for text in ElementTree.fromstring(table.Symbol).findall(".//{*}text")]
    return dict(zip(cells[5::5], cells[9::5], strict=True))


def choose_sizes(now, wanted):
    def fill(dialog):
        assert field(dialog, "Sizes").currentText() == now
        pick_entry(field(dialog, "Sizes"), wanted)
        accept(dialog)

    in_dialog(lambda: press_tool("FitsTable"), fill)


def test_the_command_limits_the_table_to_one_part(doc, parts):
    page_with_view(doc, list(parts))
    choose_sizes("All that concern the page", "Only those of Shaft")
    assert listed(doc) == {"S": "0/−0.025"}
    api.edit_link(api.links(api.chains(doc)["of S"])["S"], fit="h9")
    api.apply(doc)
    assert listed(doc) == {"S": "0/−0.062"}
    choose_sizes("Only those of Shaft", "All that concern the page")
    assert list(listed(doc)) == ["S", "R", "Offset"]
    doc.undo()
    assert list(listed(doc)) == ["S"]


def test_the_limit_is_checked_and_saved(doc, parts, tmp_path):
    shaft, ring = parts
    page, _ = page_with_view(doc, [ring])
    with pytest.raises(DimChainError, match="page shows: Ring"):
        api.add_fits_table(page, part=shaft)
    api.add_fits_table(page)
    assert list(listed(doc)) == ["R", "Offset"]
    api.add_fits_table(page, part=True)
    doc.saveCopy(str(tmp_path / "copy.FCStd"))
    again = FreeCAD.openDocument(str(tmp_path / "copy.FCStd"))
    api.add_fits_table(again.Page)
    assert list(listed(again)) == ["R"]


def test_no_other_sizes_take_the_place_of_a_deleted_part(doc, parts):
    page, _ = page_with_view(doc, list(parts))
    api.add_fits_table(page, part=parts[1])
    for name in ("of R", "of Offset"):
        api.remove(api.chains(doc)[name])
    doc.removeObject("Ring")
    api.apply(doc)
    assert listed(doc) == {}
    with pytest.raises(DimChainError, match="part is gone"):
        api.add_fits_table(page)
