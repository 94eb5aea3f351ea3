import html
import re

import pytest
import sampler
from models import cylinder_of, face_at
from turned import case, gap, turned

from DimChainWB import api
from DimChainWB.examples import gearbox

pytestmark = pytest.mark.full_run_only


@pytest.fixture
def report(tmp_path):
    def write(subject):
        api.write_report(subject, tmp_path / "report.html")
        return (tmp_path / "report.html").read_text(encoding="utf-8")

    return write


def rows_under(page, heading):
    table = page.partition(f"<h3>{heading}</h3>")[2].partition("</table>")[0]
    rows = (re.findall("<td>(.*?)</td>", row) for row in table.split("<tr>")[2:])
    return [[html.unescape(cell).replace("<br>", "\n") for cell in row] for row in rows]


def test_the_list_by_part_gives_each_drawing_its_sizes(report):
    page = report(sampler.build())

    def sizes(part):
        return [[*row[:4], row[5]] for row in rows_under(page, part)]

    assert sizes("Gear") == [["A3", "42", "h7", "0/−0.025", "AD"]]
    assert sizes("Bearing") == [[name, "19", "h6", "0/−0.013", "AD"] for name in ("A1", "A5")]
    assert sizes("Pin") == [["H", "50", "h11", "0/−0.16", "Reach"]]
    shims = next(row for row in sizes("Typed sizes, on no part of the model") if row[0] == "B3")
    assert shims[1:3] == ["", ""] and shims[3].startswith("shims ")


def test_rival_loops_and_holds_are_stated(doc, report):
    sampler.add_format_2(doc)
    page = report(doc)
    own, rival = rows_under(page, "Rival loops")
    assert own[2:] == ["0.1", "Required: ≥ 0.02, ≤ 0.18 mm.\nHolds: 0.08 to 0.12 mm."]
    assert rival[2:] == ["0.1", "Required: ≥ 0.02 mm.\nHolds: 0.07 to 0.13 mm."]
    terms = sorted(re.findall(r"([+−]) \w+: ([\d.]+) ±0.01", rival[1]))
    assert terms == [("+", "26"), ("−", "19.9"), ("−", "6")]
    assert rows_under(page, "Idler")[0][5] == f"{own[0]}\n{rival[0]}"
    assert "Hold: Wheel and Pot move as one." in page and "governs the minimum" in page


def test_a_rival_is_in_the_position_of_its_chain(doc, report):
    sampler.add_format_2(doc)
    chain = next(iter(api.chains(doc).values()))
    api.edit_chain(chain, position="open")
    api.find_links(chain, fit="js9")
    page = report(chain)
    assert api.rivals(chain) and "Position: as modelled" not in page
    assert page.count("Position: pushed open") == 1 + len(api.rivals(chain))


def test_the_position_and_the_file_are_named(doc, report, tmp_path):
    housing, gear = case(doc, 30), turned(doc, "Gear", (40, 10, 0.1, 29.7))
    api.find_links(gap(gear, 29.7, housing, 30, 0.1, 0.8), fit="js9")
    doc.saveAs(str(tmp_path / "pump & co.FCStd"))
    page = report(doc)
    assert "Position: pushed open." in page and "chosen automatically" in page
    assert "Model: pump &amp; co.FCStd" in page


def test_a_float_puts_its_two_diameters_on_their_parts(doc, report):
    plate, pin = turned(doc, "Plate", (40, 10.5, 0, 5)), turned(doc, "Pin", (10, 0, 0, 20))
    chain = api.make_chain(doc, "Shift", -1, 1)
    picks = cylinder_of(plate, "", 10.5), cylinder_of(pin, "", 10)
    api.add_link(chain, "F", float_of=picks, hole_fit="H11", pin_fit="h9", ratio=1)
    page = report(doc)
    assert rows_under(page, "Plate")[0][:4] == ["F", "Ø10.5", "H11", "+0.11/0"]
    assert rows_under(page, "Pin")[0][:4] == ["F", "Ø10", "h9", "0/−0.036"]


def test_a_chain_without_a_verdict_is_named_as_left_out(report):
    doc = gearbox.build()
    block = turned(doc, "Block", (10, 0, 500, 520))
    ends = face_at(block, "", 500), face_at(block, "", 520)
    api.add_link(api.make_chain(doc, "Other", 0, 19), "L", between=ends, fit="h9")
    page = report(doc)
    assert "Without a verdict, and so left out: AD." in page
    assert rows_under(page, "Block")[0][5] == "Other (fails)" and not rows_under(page, "Gear")
    assert "A8: 130;" in page  # its section is drawn all the same
