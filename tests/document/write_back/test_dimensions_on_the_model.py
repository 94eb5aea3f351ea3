import itertools
import re

import FreeCAD
import Part
import pytest
from FreeCAD import Vector
from models import TILTED, box, cylinder_of, slot_and_blocks, solid, tube

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.core.standards import iso286
from DimChainWB.document.marks.dimensions import figure_of
from DimChainWB.document.marks.showing import marks_of
from DimChainWB.document.write_back.annotations import annotate
from DimChainWB.exchange.symbols.lettering import Wording, letter


@pytest.fixture
def links(gearbox):
    chain = api.chains(gearbox)["AD"]
    api.apply(gearbox, api.allocate(chain))
    return api.links(chain)


def dimension(link):
    (found,) = marks_of(link)
    return found


def figure(link):
    return figure_of(dimension(link))


def drawn_lines(link):
    """The dimension line and the extension lines, from what FreeCAD is given to show."""
    points = re.search(r"point \[(.*?)\]", dimension(link).Buffer)[1].split(",")
    points = [Vector(*map(float, point.split())) for point in points]
    return list(zip(points[::2], points[1::2], strict=True))


def block_link(doc, **options):
    block = box(doc, "Block", 0, 25.4)
    picks = (block, "Face1"), (block, "Face2")
    link = api.add_link(api.make_chain(doc, "size", 20, 30), "A", between=picks, **options)
    api.apply(doc)
    return link


def assert_clear_of_each_other(links):
    figures = [figure(link) for link in links]
    frame = figures[0].frame
    rooms = [
        [sorted(p.dot(way) for p in each.corners())[::3] for way in (frame.along, frame.up)]
        for each in figures
    ]
    for one, other in itertools.combinations(rooms, 2):
        assert any(a[1] <= b[0] or b[1] <= a[0] for a, b in zip(one, other, strict=True))


@pytest.mark.parametrize("placement", [FreeCAD.Placement(), TILTED])
def test_extension_lines_start_on_the_faces_and_nothing_overlaps(gearbox, placement):
    gearbox.Gearbox.Placement = placement
    gearbox.recompute()
    chain = api.chains(gearbox)["AD"]
    api.apply(gearbox, api.allocate(chain))
    axis = placement.Rotation.multVec(Vector(1, 0, 0))
    for link in api.links(chain).values():
        (start, end), *extensions = drawn_lines(link)
        assert (end - start).normalize().cross(axis).Length < 1e-5
        (_, first), (_, second) = extensions
        assert abs((second - first).dot(axis)) == pytest.approx(link.Nominal.Value, abs=1e-3)
        for (foot, tip), element in zip(extensions, figure(link).size.elements, strict=True):
            assert element.shape.distToShape(Part.Vertex(foot))[0] < 0.1
            assert abs((tip - foot).dot(axis)) < 1e-3
    assert_clear_of_each_other(api.links(chain).values())


@pytest.mark.parametrize(
    ("options", "wording"),
    [
        ({"fit": "h7"}, Wording("25.4 h7", ("0", "−0.021"))),
        ({"fit": "g6"}, Wording("25.4 g6", ("−0.007", "−0.020"))),
        ({"upper": 1, "lower": 0.25}, Wording("25.4", ("+1.00", "+0.25"))),
        ({"fit": "2768-m"}, Wording("25.4", ("±0.2",))),
    ],
)
def test_what_it_says(doc, options, wording):
    assert figure(block_link(doc, **options)).wording == wording


def test_inches_are_named(doc):
    FreeCAD.Units.setSchema(3)
    try:
        wording = figure(block_link(doc, upper=0.0254, lower=0)).wording
    finally:
        FreeCAD.Units.setSchema(0)
    assert wording == Wording("1", ("+0.001", "0"), "in")


def test_every_character_of_a_fit_has_a_shape_of_its_own():
    letters = "".join(iso286.SHAFT_LETTERS)
    characters = set(letters + letters.upper() + "0123456789Ø+−±.()in?")
    assert len({repr(letter(Wording(each)).strokes) for each in characters}) == len(characters)


def test_a_diameter_is_measured_across_its_cylinder(doc):
    shaft = solid(doc, "Shaft", tube(20, 0, 0, 50))
    chain = api.make_chain(doc, "size", 19, 21)
    link = api.add_link(chain, "d", diameter=cylinder_of(shaft, "", 20), fit="h6")
    api.apply(doc)
    (start, end), (one, _), (other, _) = drawn_lines(link)
    assert figure(link).wording.size == "Ø20 h6" and start.x == end.x > 50
    assert one.isEqual(Vector(50, 0, -10), 1e-4) and other.isEqual(Vector(50, 0, 10), 1e-4)


def test_play_gets_nothing(doc):
    _, closing, picks = slot_and_blocks(doc)
    chain = api.make_chain(doc, "gap", between=closing)
    play = api.add_link(chain, "P", play=closing)
    size = api.add_link(chain, "S", between=picks["block0"], fit="h7")
    annotate([chain])
    assert marks_of(play) == [] and len(marks_of(size)) == 1


def test_it_follows_the_model_and_never_shows_a_lost_size(doc):
    link = block_link(doc, fit="h7")
    doc.Block.Length, doc.Block.Placement.Base = 28, Vector(5, 0, 7)
    doc.recompute()
    _, (one, _), (other, _) = drawn_lines(link)
    assert (one.x, other.x, one.z) == pytest.approx((5, 33, 7))
    before = dimension(link).Buffer
    link.Fit = "h8"
    doc.recompute()
    assert dimension(link).Buffer != before
    doc.removeObject("Block")
    doc.recompute()
    assert figure(link).wording == Wording("?")
    assert len(dimension(link).Buffer) < len(before) / 2


def test_a_moved_one_keeps_its_place_until_they_are_arranged(gearbox, links):
    laid_out = drawn_lines(links["A3"])
    api.move_fit(links["A3"], (60, 0, 150))
    assert drawn_lines(links["A3"])[0][0].z == pytest.approx(150)
    api.apply(gearbox)
    assert figure(links["A3"]).place.isEqual(Vector(60, 0, 150), 1e-6)
    dimension(links["A3"]).TextLabel.TextPosition.z += 10  # as a macro moves a label
    gearbox.recompute()
    assert drawn_lines(links["A3"])[0][0].z == pytest.approx(160)
    api.arrange_fits(gearbox)
    assert drawn_lines(links["A3"]) == laid_out


def test_another_chain_keeps_clear_and_shares_dimensions(gearbox, links):
    other = api.make_chain(gearbox, "Other", 0, 200)
    api.add_link(other, "A3", ratio=1)
    picks = [figure(links[name]).size.elements[0].pick for name in ("A1", "A5")]
    own = api.add_link(other, "B", between=picks, fit="h9", ratio=1)
    api.apply(gearbox, other)
    assert len(gearbox.findObjects("App::InventorObject")) == 11
    assert_clear_of_each_other([*links.values(), own])
    assert {mark.Label for mark in api.show_fits(gearbox, other)} == {
        "Other label", "A3 dimension", "B dimension",
    }  # fmt: skip
    api.remove(api.chains(gearbox)["AD"])
    assert len(drawn_lines(api.links(other)["A3"])) == 3
    api.remove(other)
    assert not [obj for obj in gearbox.Objects if hasattr(obj, "DimChainType")]


def test_showing_by_part(gearbox, links):
    def shown():
        return {name for name, link in links.items() if dimension(link).Visibility}

    api.show_fits(gearbox, [gearbox.Gear, gearbox.Bearing])
    assert shown() == {"A1", "A3", "A5"}
    api.show_fits(gearbox, gearbox.LeftBearing)
    assert shown() == {"A1"}
    api.show_fits(gearbox)
    assert shown() == set(links)
    with pytest.raises(DimChainError, match="Give chains"):
        api.show_fits(gearbox, "Gear")


def test_a_deleted_one_takes_its_label_along_and_comes_back_on_apply(gearbox, links):
    gearbox.removeObject(dimension(links["A3"]).Name)
    assert marks_of(links["A3"]) == []
    with pytest.raises(DimChainError, match="Apply first"):
        api.move_fit(links["A3"], (0, 0, 0))
    api.apply(gearbox)
    assert len(drawn_lines(links["A3"])) == 3


def test_a_pasted_one_follows_the_pasted_part(doc):
    link = block_link(doc, fit="h7")
    pasted = doc.copyObject(dimension(link), True)
    doc.Block001.Length = 27
    doc.recompute()
    assert figure_of(pasted).wording.size == "27 h7" and pasted.Buffer != dimension(link).Buffer
    assert figure(link).wording.size == "25.4 h7"
