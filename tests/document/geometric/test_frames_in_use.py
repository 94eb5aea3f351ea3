"""The example, reports, and chains through frames as users really make them."""

import html
import re

import FreeCAD
import pytest
from framed import EXACT, Model, block, casters, pad, rod
from FreeCAD import Placement, Vector
from models import TILTED

from DimChainWB import api
from DimChainWB.examples import overhung_gear

pytestmark = pytest.mark.full_run_only


def limits(chain):
    check = api.verify(chain)
    return check.minimum, check.maximum


def warnings(chain):
    return "\n".join(api.verify(chain).warnings)


def report(doc, folder):
    api.write_report(doc, folder / "report.html")
    page = (folder / "report.html").read_text(encoding="utf-8")
    return html.unescape(re.sub(r' src="[^"]*"', "", page))


def test_the_example_in_3d_and_its_report(tmp_path):
    doc = overhung_gear.build()
    chain = api.chains(doc)["Tip clearance"]
    assert api.status(chain).ok
    api.edit_chain(chain, spatial=True)
    # The gear's far edge is 42 mm outside two bearings that are 100 mm apart.
    bearing = (0.025 + 0.011) / 2 + 0.01 / 2
    cover = 0.03 / 2 + 0.012 / 2 + (0.062 - 0.006) / 2
    off_centre = 1.42 * bearing + 0.42 * (bearing + cover) + (0.02 + 0.03 + 0.1) / 2
    assert limits(chain) == pytest.approx((0.5 - off_centre, 0.574 + off_centre), abs=1e-5)
    fits = {(f.first.part, f.second.part, f.pivots) for f in api.read(chain).fits}
    assert fits == {
        ("Housing", "Bearing", True),
        ("Cover", "Cover bearing", True),
        *((ring, "Shaft", False) for ring in ("Gear", "Bearing", "Cover bearing")),
        *((part, pin, False) for part in ("Housing", "Cover") for pin in ("Dowel", "Second dowel")),
    }
    page = report(doc, tmp_path)
    assert page.count('<img alt="Position | Ø0.012 (P) 10 | A | B"') == 2  # by part, and its row
    for text in (
        "it pivots",
        "0.3621 mm",
        "do not go together",
        "always assemble",
        "Dowel (bought)",
    ):
        assert text in page


@pytest.mark.parametrize("method", ["worst_case", "statistical"])
def test_a_table_and_a_report_of_a_framed_chain(doc, tmp_path, method):
    chain = casters(doc, TILTED, floating=True)
    api.edit_chain(chain, method=method)
    api.export_table(chain, tmp_path / "table.csv")
    page = report(doc, tmp_path)
    assert all(text in page for text in ("[27.5]", "Bonus", "Fastener float"))
    other = FreeCAD.newDocument()
    assert limits(*api.import_table(other, tmp_path / "table.csv")) == pytest.approx(limits(chain))
    FreeCAD.closeDocument(other.Name)


def test_sizes_may_come_from_another_chain_and_bolts_may_have_none(doc):
    chain = casters(doc, Placement())
    for size in api.sizes(doc).values():
        api.remove(size)
    other, model = api.make_chain(doc, "Holes"), Model.__new__(Model)
    model.root = doc.Model
    for side in "LR":
        link = api.add_link(other, diameter=model.round(f"Bracket{side}", 11), upper=0.5, lower=0)
    assert (chain.ClosingMinimum.Value, chain.ClosingMaximum.Value) == pytest.approx((47, 53))
    assert "taken as modelled: BoltL" in warnings(chain)
    api.edit_link(link, upper=1, lower=0)  # a quarter more of bonus, and of float
    assert chain.ClosingMaximum.Value == pytest.approx(53.5)


def test_a_size_follows_its_link_or_says_that_it_differs(doc):
    model = Model(doc)
    holes = [rod(8, (0, 5), 10), rod(6, (0, 5), 20), rod(6, (0, 5), 30)]
    model.part("Plate", block((0, 40), (-10, 10), (0, 5)), cut=holes)
    single, pattern = model.round("Plate", 8), [model.round("Plate", 6, x) for x in (20, 30)]
    sizes = api.add_size(single, "H7"), api.add_size(pattern, "H7")
    chain = api.make_chain(doc, "Holes")
    for pick in (single, pattern[0]):
        api.edit_link(api.add_link(chain, diameter=pick), fit="H9")
    assert [size.Fit for size in sizes] == ["H9", "H7"]
    assert "the part's size S2 says 6 H7" in warnings(chain) and "S1" not in warnings(chain)


def test_a_mirror_says_that_it_lacks_the_frames_of_its_original(doc):
    pad(doc, Placement())
    mirror = doc.addObject("Part::Mirroring", "Mirror")
    mirror.Source = doc.Base
    doc.recompute()
    chain = api.make_chain(doc, "Edge")
    api.add_link(chain, edge=(mirror, "Edge1"), ratio=1, **EXACT)
    assert "Mirror is made from Base" in warnings(chain)


def test_a_plate_on_four_posts_does_not_overhang(doc):
    model = Model(doc)
    model.part("Base", block((-60, 60), (-60, 60), (-10, 0)))
    model.part("Post", rod(10, (0, 30), -40, -40))
    model.part("Plate", block((-60, 60), (-60, 60), (30, 35)))
    for x, y in ((80, 0), (0, 80), (80, 80)):
        copy = doc.addObject("App::Link", "Copy")
        copy.LinkedObject, copy.Placement.Base = doc.Post, Vector(x, y, 0)
        model.root.addObject(copy)
    doc.recompute()
    ends = model.plane("Base", 2, 0), model.plane("Plate", 2, 35)
    chain = api.make_chain(doc, "Height", between=ends)
    api.find_links(chain, upper=0.1, lower=-0.1)
    assert not warnings(chain)
    api.edit_chain(chain, spatial=True)
    distance = api.make_chain(doc, "Distance", distance=ends, spatial=True)
    assert limits(chain)[1] > 35.2 and limits(distance) == pytest.approx(limits(chain))


def test_a_formula_says_how_it_takes_frames(doc):
    chain, _ = pad(doc, TILTED)
    name = next(name for name, link in api.links(chain).items() if link.Basic)
    double = api.make_chain(doc, "Double", 19.8, 20.2, formula=f"2*{name}")
    api.add_link(double, name)
    assert limits(double) == pytest.approx((19.9, 20.1)) and "(F1) count only" in warnings(double)
    api.edit_chain(chain, minimum=4.9, maximum=5.1)
    with pytest.raises(api.DimChainError, match="Fix F1"):
        api.allocate(chain)
