"""A control character in a document's XML loses all that follows it, the user's parts included."""

import os
import re
import zipfile
from xml.etree import ElementTree

import FreeCAD
import pytest
from framed import block
from models import box, face_at, solid

from DimChainWB import api
from DimChainWB.core import DimChainError, Route
from DimChainWB.core.cost.routes import Operation
from DimChainWB.core.process import Cut

UNSAVEABLE = ["\0", "\x01", "\v", "\x1f", "\x7f", "\ufffe", "\uffff", "\ud800"]


def reopened(doc, folder):
    """Python's own parser judges the file, and a part made last shows that FreeCAD read it all."""
    box(doc, "Last", 500, 44)
    doc.recompute()
    doc.saveAs(path := str(folder / "saved.FCStd"))
    with zipfile.ZipFile(path) as archive:
        ElementTree.fromstring(archive.read("Document.xml"))
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(path)
    assert doc.Last.Length.Value == doc.Last.Shape.BoundBox.XLength == 44
    return doc


def length_of(part):
    return (part, "Face1"), (part, "Face2")


@pytest.mark.parametrize(
    ("character", "saved"),
    [*((c, " ") for c in UNSAVEABLE), *((c, c) for c in "\t\n\r\x85")],
    ids=ascii,
)
def test_a_name_stays_one_name_in_every_chain(doc, tmp_path, character, saved):
    name, kept = f"Hub{character}width", f"Hub{saved}width"
    hub = box(doc, "Hub", 0, 20)
    doc.recompute()
    first, second = (api.make_chain(doc, f"{n}{character}gap", 19, 21) for n in ("One", "Other"))
    api.add_link(first, name, between=length_of(hub), ratio=1, fit="h9")
    api.add_link(second, name, ratio=1)
    api.add_link(second, "Copy", nominal=20, ratio=1, same_as=name)
    with pytest.raises(DimChainError, match="Another chain has this name"):
        api.make_chain(doc, f"One{character}gap")
    api.apply(doc)
    api.export_table(doc)

    doc = reopened(doc, tmp_path)
    first, second = (api.chains(doc)[f"{n}{saved}gap"] for n in ("One", "Other"))
    api.edit_link(api.links(first)[kept], fit="h7")
    assert {n: link.Fit for n, link in api.links(second).items()} == {kept: "h7", "Copy": "h7"}
    api.apply(doc)
    assert len(doc.Hub.DimChainFits) == 1


def test_a_name_of_nothing_else_is_refused(doc):
    with pytest.raises(DimChainError, match="is not a name"):
        api.make_chain(doc, "\x01\x02")
    assert not doc.Objects


def test_tables_from_a_file_the_clipboard_and_a_spreadsheet(doc, tmp_path):
    table = tmp_path / "odd\x02name.csv"
    table.write_text("Name,Nominal,Direction,Class\nSlot\x01a,20,+,H9\n\x1bKey,19,-,h9\n")
    (chain,) = api.import_table(doc, table)
    api.paste_links(chain, "Shim\uffffb\t0.5\t-\th11")
    sheet = doc.addObject("Spreadsheet::Sheet", "Sizes")
    for number, row in enumerate([("Name", "Nominal", "Direction"), ("Pin\x03c", "4", "'+")], 1):
        for letter, content in zip("ABC", row, strict=True):
            sheet.set(f"{letter}{number}", content)
    doc.recompute()
    api.import_table(doc, sheet)
    doc.removeObject(sheet.Name)
    chains = api.chains(reopened(doc, tmp_path))
    assert {name: list(api.links(chain)) for name, chain in chains.items()} == {
        "odd name": ["Slot a", "Key", "Shim b"],
        "Sizes": ["Pin c"],
    }


@pytest.mark.skipif(os.name != "posix", reason="only there can a file's name hold a stray byte")
def test_a_stray_byte_in_the_name_of_a_file(doc, tmp_path):
    table = tmp_path / os.fsdecode(b"Geh\xe4use.csv")
    table.write_text("Name,Nominal,Direction\nSlot,20,+\n")
    api.import_table(doc, table)
    step = tmp_path / "Deck\x01el.stp"
    block(*[(0, 9)] * 3).exportStep(str(plain := tmp_path / "plain.stp"))
    step.write_text(re.sub(r"PRODUCT\('[^']*',\s*'[^']*'", "PRODUCT('',''", plain.read_text()))
    api.import_step(doc, step)
    doc = reopened(doc, tmp_path)
    assert (list(api.chains(doc)), len(doc.getObjectsByLabel("Deck el"))) == (["Geh use"], 1)


def test_text_pasted_into_the_property_view(doc, tmp_path):
    chain = api.make_chain(doc, "Gap", 0, 30)
    link = api.add_link(chain, "A", nominal=20, fit="h9")
    frame = api.add_frame(face_at(solid(doc, "Plate", block(*[(0, 9)] * 3)), "", 0), "flatness", 1)
    link.Label, link.Label2, link.Fit, link.Letters = "A\x01a", "\x02note", "h\x039", ["h\x04"]
    chain.Formula, frame.Datums, frame.InList[0].Label = "A\x05*2", ["\x06A"], "Our\x07frames"
    doc = reopened(doc, tmp_path)
    link = doc.DimLink
    assert (link.Label, link.Label2, link.Fit, link.Letters) == ("A a", "note", "h 9", ["h"])
    assert (doc.DimChain.Formula, doc.DimFrame.Datums) == ("A *2", ["A"])


def test_labels_of_the_users_objects_in_our_texts(doc, tmp_path):
    part = box(doc, "Block", 0, 20)
    part.Label = "Old\vblock"
    doc.recompute()
    api.add_datum((part, "Face1"), "A")
    api.add_frame((part, "Face2"), "surface_profile", 0.1, ["A"])
    chain = api.make_chain(doc, "Length", 19, 21, between=length_of(part))
    api.find_links(chain, fit="h9")
    api.apply(doc)
    assert list(api.datums(doc)) == ["Old block.A"]
    part.Length = 0  # so that the verdict names it
    doc.recompute()
    chain.recompute()
    assert "Old block has failed" in chain.Verdict
    api.write_report(doc, tmp_path / "report.html")
    assert "\v" not in (tmp_path / "report.html").read_text("utf-8")
    ours = [obj.Content for obj in doc.Objects if obj is not part]
    assert not any("\v" in content for content in ours)


def test_names_inside_plans_and_costs(doc, tmp_path):
    part = box(doc, "Block", 0, 20)
    doc.recompute()
    plan = api.make_plan(doc, "Mill\x01ing", (part, "Face1"))
    api.edit_plan(plan, cuts=[Cut("1", "2", grade=10, operation="Face\x02off\ud800")])
    api.plan_spreadsheet(plan)
    route = Route("Lathe\x03\ud800", [Operation("Turn\x04\ud800", 1, 1, 9)])
    api.add_link(api.make_chain(doc, "Gap", 0, 30), "A", nominal=20, fit="h9", cost=route)
    api.write_report(doc, tmp_path / "report.html")
    api.export_table(doc, tmp_path / "table.csv")
    doc = reopened(doc, tmp_path)
    assert any("Face off" in cell for cell in api.plans(doc)["Mill ing"].Cells)
