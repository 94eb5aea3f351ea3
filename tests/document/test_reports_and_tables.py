import re
from html.parser import HTMLParser

import FreeCAD
import pytest
import sampler
from models import slot_and_blocks, snapshot

from DimChainWB import api
from DimChainWB.core import DimChainError

AWKWARD = ["=1+1", "<script>x</script>", "'quoted", '@a;"b",c', "1.50", "{name}", "$\\frac$"]


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.texts, self.tags, self.sources = [], set(), []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.sources += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data.strip())


@pytest.fixture
def awkward(doc):
    chain = api.make_chain(doc, "<b>gap</b> & co", 0, 99)
    for name in AWKWARD:
        api.add_link(chain, name, nominal=5, fit="h9")
    return chain


@pytest.mark.full_run_only
def test_the_report_holds_every_chain_and_stands_alone(tmp_path):
    doc = sampler.build()
    before = snapshot(doc)[1]
    api.write_report(doc, tmp_path / "all.html")
    page = Page(tmp_path / "all.html")
    assert {"AD", "Зазор <1>", "Slope", "Reach", "Turning", "Approved", "h7"} <= set(page.texts)
    assert any("0.21" in text and "0.392" in text for text in page.texts)
    assert len(page.sources) >= 8 and all(s.startswith("data:image/") for s in page.sources)
    assert snapshot(doc)[1] == before

    api.write_report(doc, tmp_path / "all.pdf")
    content = (tmp_path / "all.pdf").read_bytes()
    assert content.startswith(b"%PDF") and len(re.findall(rb"/Type /Page\b", content)) >= 5


def test_a_report_gives_no_numbers_for_a_broken_chain(doc, tmp_path):
    _, gap, _ = slot_and_blocks(doc)
    chain = api.make_chain(doc, "gap", 0, 1, between=gap)
    api.find_links(chain, fit="js9")
    doc.removeObject("Slot")
    doc.recompute()
    api.write_report(chain, tmp_path / "one.html")
    page = Page(tmp_path / "one.html")
    assert "broken" in [text.lower() for text in page.texts] and "js9" not in page.texts


def test_names_stay_text_in_a_report(awkward, tmp_path):
    api.write_report(awkward, tmp_path / "one.html")
    page = Page(tmp_path / "one.html")
    assert "script" not in page.tags and {*AWKWARD, "<b>gap</b> & co"} <= set(page.texts)


@pytest.mark.parametrize("name", ["missing/report.html", "report.doc", ""])
def test_a_report_that_cannot_be_written_says_why(awkward, tmp_path, name):
    with pytest.raises(DimChainError, match=r"missing|\.html or \.pdf"):
        api.write_report(awkward, tmp_path / name)


def test_names_stay_text_through_a_spreadsheet(doc, awkward):
    sheet = api.export_table(awkward)
    (again,) = api.import_table(FreeCAD.newDocument(), sheet)
    assert api.read(again) == api.read(awkward)


@pytest.mark.full_run_only
@pytest.mark.parametrize("through_csv", [False, True])
def test_a_round_trip_loses_nothing(tmp_path, through_csv):
    doc = sampler.build()
    api.remove(api.chains(doc)["Reach"])  # it is a function of the model, which no table holds
    table = api.export_table(doc, tmp_path / "all.csv" if through_csv else None)
    again = api.import_table(FreeCAD.newDocument(), table or tmp_path / "all.csv")
    assert list(map(api.read, again)) == list(map(api.read, api.chains(doc).values()))


def test_an_imported_link_is_bound_to_faces_afterwards(doc, tmp_path):
    _, _, picks = slot_and_blocks(doc)
    (tmp_path / "gap.csv").write_text("Name;Size;Direction;Class;Min gap\nslot;49;+;H9;0\n")
    (chain,) = api.import_table(doc, tmp_path / "gap.csv")
    api.edit_link(api.links(chain)["slot"], between=picks["slot"])
    ((link, ratio),) = api.read(chain).terms
    assert (link.nominal, link.fit, ratio) == (50, "H9", 1)


def test_nothing_is_half_imported_or_half_pasted(doc, awkward, tmp_path):
    before = snapshot(doc)
    (tmp_path / "bad.csv").write_text("Name;Size;Direction;Min gap\na;1;+;0\nb;x;+\n")
    with pytest.raises(DimChainError, match="Row 3, column B"):
        api.import_table(doc, tmp_path / "bad.csv")
    with pytest.raises(DimChainError, match=r"1\.50"):
        api.paste_links(awkward, "new\t3\t-\th7\n1.50\t4\t+\t±0,1")
    assert snapshot(doc) == before
