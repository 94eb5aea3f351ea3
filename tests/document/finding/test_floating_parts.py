"""Positions, holds and steering."""

import FreeCAD
import Part
import pytest
from FreeCAD import Vector
from models import box, cylinder_of, snapshot, solid
from turned import case, found, gap, terms, turned

from DimChainWB import api
from DimChainWB.core import DimChainError


@pytest.fixture
def floating(doc):
    """A gear's hub is 0.3 from the floor, its rim 0.5, and its top 1.5 from the ceiling."""
    return gap(
        case(doc, 12), 0, turned(doc, "Gear", (16, 8, 0.3, 0.5), (40, 8, 0.5, 10.5)), 0.5, 0.1, 3
    )


def test_each_position_has_its_own_loop(floating):
    assert (found(floating), floating.LoopPosition) == ([-10, 12], "open")
    api.edit_chain(floating, position="closed")
    assert terms(floating) == [0.2]
    api.edit_chain(floating, position="modelled")
    assert terms(floating) == [0.2, 0.3] and "set at assembly" in floating.Assumptions[0]
    floating.Document.undo()
    assert (terms(floating), floating.Position) == ([0.2], "closed")


def test_a_flipped_gap_is_still_pushed_open(floating):
    api.edit_chain(floating, flipped=True, minimum=-3, maximum=0)
    assert found(floating) == [-12, 10]


def test_a_gap_that_shuts_on_itself_is_zero(doc):
    chain = gap(case(doc, 12), 0, turned(doc, "Gear", (40, 8, 0.5, 10.5)), 0.5, position="closed")
    api.find_links(chain)
    assert (api.verify(chain).minimum, api.verify(chain).maximum) == (0, 0)


def test_bad_options_change_nothing(floating):
    found(floating)
    before = snapshot(floating.Document)
    for options in ({"position": "ajar"}, {"touching": -1}, {"across": "chord"}):
        with pytest.raises(DimChainError):
            api.edit_chain(floating, **options)
    with pytest.raises(DimChainError, match="cannot avoid"):
        api.find_links(floating, avoid=[floating.Document.Gear])
    assert snapshot(floating.Document) == before


def test_a_gear_leaves_its_spacer_but_a_cover_stays_on(doc):
    pot = turned(doc, "Pot", (60, 0, -5, 0), (60, 50, 0, 20))
    turned(doc, "Cover", (60, 12, 20, 24), (49, 12, 18, 20))
    turned(doc, "Spacer", (16, 10, 0, 2))
    gear = turned(doc, "Gear", (40, 0, 2, 17.6), (10, 0, 17.6, 26), (30, 0, 26, 30))
    assert found(gap(pot, 0, gear, 2)) == [2]
    assert found(gap(pot, 0, gear, 2, position="open")) == [-15.6, -2, 20]
    chain = gap(gear, 17.6, doc.Cover, 18, position="open")
    assert found(chain) == [-15.6, -2, -2, 20]  # although the pulley outside would catch the cover
    assert chain.Assumptions == ["Pot and Cover stay together"]
    api.hold(pot, doc.Cover, held=False)
    assert found(chain) == [-6, 8.4]


def test_a_free_part_is_named_and_can_be_held(doc, tmp_path):
    plate, wheel = (
        turned(doc, "Plate", (60, 0, -5, 0), (7, 0, 0, 10)),
        turned(doc, "Wheel", (20, 8, 1, 10)),
    )
    chain = gap(plate, 0, wheel, 1)
    with pytest.raises(DimChainError, match="Wheel is free to leave"):
        api.find_links(chain)
    api.hold(*api.find_loops(chain).free)
    doc.saveAs(str(tmp_path / "held.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(str(tmp_path / "held.FCStd"))
    chain = api.chains(doc)["Gap0"]
    assert found(chain) == [-9, 10]  # their ends are flush
    api.remove(*api.holds(doc))
    assert not api.find_loops(chain).candidates
    with pytest.raises(DimChainError, match="Pick two parts"):
        api.hold(doc.Wheel, (doc.Wheel, "Face1"))


@pytest.mark.parametrize(
    ("bore", "end", "expected"), [(8, 25, [-19, -3, 25]), (6.8, 24, [-18, -3, -1, 25])]
)
def test_a_press_fit_or_a_thread_is_the_last_resort(doc, bore, end, expected):
    plate = turned(doc, "Plate", (60, 12, 0, 3))
    motor = turned(doc, "Motor", (40, 0, -40, 0), (8, 0, 0, 25))
    chain = gap(plate, 3, turned(doc, "Pinion", (20, bore, 6, end)), 6)
    assert found(chain) == expected
    assert "Motor and Pinion are taken to be pressed" in chain.Assumptions[0]
    assert any("set at assembly" in text for text in chain.Assumptions) == (end != 25)
    api.hold(motor, doc.Pinion, held=False)
    assert "Pinion is free" in api.find_loops(chain).message


def test_a_hold_overrules_play(doc):
    shaft = turned(doc, "Shaft", (16, 0, 0.1, 1), (8, 0, 1, 11.8))
    gear = turned(doc, "Gear", (40, 8, 2, 11))
    chain = gap(case(doc, 12), 0, gear, 2)
    assert sum(found(chain)) == pytest.approx(3)
    assert "Gear and Shaft slide on each other" in chain.Assumptions
    api.hold(gear, shaft)
    assert sum(found(chain)) == pytest.approx(2.2)


def test_an_edit_that_brings_another_contact_first_is_noticed(doc):
    frame = case(doc, 12)
    gear, boss = box(doc, "Gear", 0.5, 10), box(doc, "Boss", 10.5, 0.2, y=30)
    chain = gap(frame, 0, gear, 0.5, 1, 3)
    api.find_links(chain, fit="js10")
    assert api.status(chain).ok
    boss.Placement.Base.y = 0
    doc.recompute()
    assert api.status(chain).state == "stale"
    for call in (api.verify, api.allocate):
        with pytest.raises(DimChainError, match=r"Another loop now decides the gap, at 1\.8 mm"):
            call(chain)
    assert found(chain) == [-10, -0.2, 12]


def test_a_pin_pushed_over_adds_its_two_radii(doc):
    def plate(name, x, length, z, diameter):
        hole = Part.makeCylinder(diameter / 2, 20, Vector(30, 10, 0))
        return solid(doc, name, Part.makeBox(length, 20, 5, Vector(x, 0, z)).cut(hole))

    base, cover = plate("Base", 0, 60, 0, 8), plate("Cover", 12, 30, 5, 9)
    solid(doc, "Bolt", Part.makeCylinder(4, 10, Vector(30, 10, 0)))
    cover.Placement.Base.x = 0.2
    for position, nominal in (("open", 12.5), ("closed", 11.5)):
        chain = gap(base, 0, cover, 12.2, position=position)
        assert sorted(map(abs, found(chain))) == [4, 4.5, 18, 30]
        assert api.read(chain).nominal == pytest.approx(nominal)


def test_a_roller_rests_on_a_plane(doc):
    base = box(doc, "Base", -5, 5, y=-10, width=20)
    solid(doc, "Roller", Part.makeCylinder(4, 10, Vector(4, 0, 0)))
    top = box(doc, "Top", 8, 3, y=-10, width=20)
    assert found(gap(base, -5, top, 11)) == [3, 5, 8]


@pytest.mark.parametrize("has_bush", [False, True])
@pytest.mark.parametrize("across", [None, "diameter", "radius"])
def test_a_radial_chain_keeps_its_measure(doc, has_bush, across):
    body = turned(doc, "Body", (50, 13, 0, 20), (50, 24, 20, 26))
    shaft = turned(doc, "Shaft", (12, 0, 0, 30))
    if has_bush:
        turned(doc, "Bush", (24, 12, 20, 26))
    between = cylinder_of(shaft, "", 12), cylinder_of(body, "", 13)
    chain = api.make_chain(doc, "Clear", 0.2, 1.2, between=between, across=across)
    expected = across or ("radius" if has_bush else "diameter")
    assert expected in api.status(chain).message
    api.find_links(chain)
    assert api.read(chain).nominal == (1 if expected == "diameter" else 0.5)
    api.apply(doc, api.allocate(chain))
    assert f"on the {expected}" in chain.Verdict


def rotor_in(doc, bush, rotor=40):
    housing = turned(doc, "Housing", (60, 16, 0, 10), (60, 40.4, 10, 30))
    turned(doc, "Bush", (16, bush, 0, 10))
    turned(doc, "Shaft", (10, 0, -5, 30))
    turned(doc, "Rotor", (rotor, 10, 12, 28))
    return housing, next(x for x in api.find_gaps(doc) if x.diameter == rotor)


@pytest.mark.parametrize(
    ("position", "expected"), [("auto", 0.2), ("closed", 0.2 - 0.25), ("open", 0.2 + 0.25)]
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_rotor_floats_with_its_shaft(doc, position, expected, order):
    _, air = rotor_in(doc, bush=10.5)
    chain = api.make_chain(
        doc, "Air", between=air.picks[::order], across="radius", position=position
    )
    for link in api.find_links(chain):
        api.edit_link(link, upper=0.01, lower=-0.01)
    check, half = api.verify(chain), 0.01 if position == "auto" else 0.02
    assert (check.minimum, check.maximum) == pytest.approx((expected - half, expected + half))
    assert any("can move 0.25 mm" in text for text in chain.Assumptions) == (position == "auto")


def test_a_shaft_that_is_both_the_gap_and_the_seat(doc):
    turned(doc, "Housing", (60, 10.1, 0, 10), (60, 10.6, 10, 30))
    turned(doc, "Shaft", (10, 0, -5, 35))
    seal = next(x for x in api.find_gaps(doc) if x.size == 0.6)
    chain = api.make_chain(doc, "Seal", between=seal.picks, across="radius", position="open")
    assert found(chain) == [-10, 5.05, 5.3]
    api.edit_chain(chain, across="diameter")
    assert terms(chain) == [-20, 10.1, 10.6]
    api.edit_chain(chain, position="closed")
    assert terms(chain) == [-10.1, 10.6]
    api.edit_chain(chain, position="modelled")
    assert terms(chain) == [-10, 10.6]


def test_a_listed_fit_is_a_clearance_even_off_centre(doc):
    turned(doc, "Bore", (60, 40.4, 0, 10)).Placement.Base.y = 0.1
    turned(doc, "Rotor", (40, 0, 0, 10))
    doc.recompute()
    (fit,) = api.find_gaps(doc)
    chain = api.make_chain(doc, "Air", between=fit.picks)
    assert found(chain) == [-40, 40.4] and "0.1 mm apart" in chain.Assumptions[0]
    with pytest.raises(DimChainError, match="1 mm apart"):
        api.edit_chain(chain, position="closed")


def test_play_that_the_modelled_position_hides_is_named(doc):
    turned(doc, "Housing", (40, 10.04, 0, 22))
    turned(doc, "Shaft", (16, 0, -3, 0), (10, 0, 0, 22.3), (9, 0, 22.3, 23.5), (10, 0, 23.5, 26))
    clip = turned(doc, "Clip", (14, 9, 22.3, 23.3))
    chain = gap(doc.Housing, 22, clip, 22.3)
    assert found(chain) == [-22, 22.3] and "can move 0.2 mm" in chain.Assumptions[0]
    api.edit_chain(chain, position="open")
    assert terms(chain) == [-22, -1, 23.5]
