"""The section in a report, against turned parts whose areas and positions are known."""

import FreeCAD
import numpy as np
import pytest
from framed import pad
from models import box, cylinder_of, face_at
from turned import case, gap, turned

from DimChainWB import api
from DimChainWB.document.chains.survey import survey
from DimChainWB.document.reports.section_view import section_view
from DimChainWB.document.sections.outlines import Outline


def view_of(chain):
    return section_view(chain, survey(chain))


def areas(view):
    found = dict.fromkeys(view.parts, 0.0)
    for region in view.regions:
        if region.part is not None:
            found[view.parts[region.part]] += Outline(region.outline).area
    return found


def drawn(view):
    return {(d.role, d.size, *(round(x, 4) for x in d.ends)) for d in view.dimensions}


def test_a_floating_gear_is_drawn_as_modelled_and_says_so(doc):
    housing, gear = case(doc, 30), turned(doc, "Gear", (40, 10, 0.1, 29.7))
    chain = gap(gear, 29.7, housing, 30, 0.1, 0.8, position="open")
    api.find_links(chain, fit="js9")
    view = view_of(chain)
    assert areas(view) == pytest.approx({"Case": 2 * 60 * 5 + 10 * 30, "Gear": 30 * 29.6}, rel=1e-3)
    assert drawn(view) == {
        ("increasing", "30 js9", 0, 30),
        ("decreasing", "29.6 js9", 0.1, 29.7),
        ("play", "play 0.1", 0, 0.1),
        ("closing", "0.3 as modelled", 29.7, 30),
    }
    assert any("nominal gap is 0.4 mm" in note for note in view.notes)
    for region in view.regions:
        assert len(region.hatch) > 5
        assert all(Outline(region.outline).contains(line.mean(axis=0)) for line in region.hatch)


@pytest.mark.parametrize("axis", [(1, 0, 0), (0, 1, 0), (1, 2, 3)])
@pytest.mark.parametrize(("across", "size"), [("radius", 0.2), ("diameter", 0.4)])
def test_a_radial_chain_shows_its_diameters_about_the_axis(doc, axis, across, size):
    bush, pin = turned(doc, "Bush", (40, 20.4, 0, 15)), turned(doc, "Pin", (20, 0, -5, 25))
    picks = cylinder_of(bush, "", 20.4), cylinder_of(pin, "", 20)
    for part in (bush, pin):
        part.Placement = FreeCAD.Placement(FreeCAD.Vector(7, 80, 9), FreeCAD.Vector(*axis), 70)
    doc.recompute()
    chain = api.make_chain(doc, "Fit", 0, 1, between=picks, across=across)
    api.find_links(chain, fit="js7")
    view = view_of(chain)
    assert areas(view) == pytest.approx({"Bush": 19.6 * 15, "Pin": 20 * 30}, rel=2e-3)
    (centre,) = view.centre_lines
    ends = {d.size: np.array(d.ends) - centre for d in view.dimensions}
    assert ends["Ø20.4 js7"] == pytest.approx([-10.2, 10.2], abs=1e-3)
    assert ends["Ø20 js7"] == pytest.approx([-10, 10], abs=1e-3)
    assert sorted(abs(ends[f"{size} on the {across}"])) == pytest.approx([10, 10.2], abs=1e-3)
    (cut_pin,) = (r for r in view.regions if view.parts[r.part] == "Pin")
    assert Outline(cut_pin.outline).bounds[:, 0] - centre == pytest.approx([-10, 10], abs=1e-2)


def test_without_a_gap_the_closing_link_lies_between_the_open_ends(doc):
    shaft = turned(doc, "Shaft", (20, 0, 0, 30), (24, 0, 30, 50))
    chain = api.make_chain(doc, "Rest", 0, 99)
    for name, start in (("L1", 0), ("L2", 30)):
        ends = face_at(shaft, "", start), face_at(shaft, "", 50)
        api.add_link(chain, name, between=ends, fit="h9")
    assert drawn(view_of(chain)) == {
        ("increasing", "50 h9", 0, 50),
        ("decreasing", "20 h9", 30, 50),
        ("closing", "30", 0, 30),
    }
    api.add_link(chain, "Paint", nominal=0.1, upper=0.02, lower=0)
    view = view_of(chain)
    assert "closing" not in {d.role for d in view.dimensions} and "Not drawn: Paint." in view.notes


def test_a_face_that_the_plane_misses_is_marked(doc):
    places = [(0, 0), (100, 0), (0, 100)]  # no plane passes through all three
    blocks = [box(doc, f"B{n}", 10 * n, 10, y=y, z=z) for n, (y, z) in enumerate(places)]
    chain = api.make_chain(doc, "Stack", 0, 99)
    for n, block in enumerate(blocks):
        ends = face_at(block, "", 10 * n), face_at(block, "", 10 * n + 10)
        api.add_link(chain, block.Name, between=ends, fit="h9", ratio=1)
    view = view_of(chain)
    missed = {d.name for d in view.dimensions if d.role != "closing" and not d.feet[0].is_cut}
    assert missed and {f"{name} (not cut)" for name in missed} == {
        name for name, area in areas(view).items() if not area
    }


def test_typed_and_formula_chains_have_no_section(doc):
    for name, formula in (("Typed", None), ("Formula", "2*Formula1")):
        chain = api.make_chain(doc, name, 0, 99, formula=formula)
        api.add_link(chain, f"{name}1", nominal=5, fit="h9")
        assert view_of(chain) is None


def test_a_bore_with_a_typed_pin_is_cut_through_its_axis(doc, tmp_path):
    bush = turned(doc, "Bush", (40, 20, 0, 30))
    chain = api.make_chain(doc, "Seat", 0, 0.1)
    api.add_link(chain, "Bore", diameter=cylinder_of(bush, "", 20), fit="H7", ratio=1)
    api.add_link(chain, "Pin", nominal=20, fit="g6", ratio=-1)
    view = view_of(chain)
    assert areas(view) == pytest.approx({"Bush": 20 * 30}, rel=1e-2)
    assert drawn(view) == {("increasing", "Ø20 H7", -10, 10)}
    api.write_report(doc, tmp_path / "report.html")
    assert "Not drawn: Pin." in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_basic_link_is_drawn_without_its_old_tolerance(doc):
    chain, top = pad(doc, FreeCAD.Placement(), frames=False)
    api.add_datum(survey(chain).gap.elements[0].pick, "A")
    api.add_frame(top, "surface_profile", 0.1, ["A"])
    assert "[10]" in {each.size for each in view_of(chain).dimensions}
