import Part
import pytest
from FreeCAD import Vector
from models import cylinder_of, find, snapshot, solid, tube
from pytest import approx
from turned import ball_bearing, turned

from DimChainWB import api
from DimChainWB.core import DimChainError
from DimChainWB.core.fits import BearingSeat, BoltHole, Clearance, PressLoad
from DimChainWB.document.finding.mates import mating_of


def joint(doc, shaft=25, bore=25):
    pin, hub = turned(doc, "Shaft", (shaft, 0, 0, 60)), turned(doc, "Hub", (50, bore, 10, 40))
    return cylinder_of(pin, "", shaft), cylinder_of(hub, "", bore)


def sizes(chain):
    """The bore's, then the shaft's."""
    return [(link.nominal, link.fit or link.zone) for link in api.read(chain).links]


def limits(chain):
    check = api.verify(chain)
    assert api.status(chain).ok, api.status(chain).message
    return approx((check.minimum, check.maximum))


def test_one_pick_makes_a_chain_in_one_undo_step(doc):
    shaft, bore = joint(doc)
    doc.UndoMode, before = 1, snapshot(doc)
    assert api.suggest_fits(bore, "sliding").chosen().name == "H7/g6" and snapshot(doc) == before
    chain = api.choose_fit(shaft, "sliding")
    assert sizes(chain) == [(25, "H7"), (25, "g6")] and limits(chain) == (0.007, 0.041)
    assert api.choose_fit(bore, "press", basis="shaft", fit="S7/h6") is chain
    assert limits(chain) == (-0.048, -0.014)
    doc.undo()
    assert sizes(chain) == [(25, "H7"), (25, "g6")]
    doc.undo()
    assert not api.chains(doc)


def test_the_chain_of_a_row_of_gaps_is_taken_over(doc):
    joint(doc, 8, 8.08)
    (gap,) = api.find_gaps(doc)
    chain = api.make_chain(doc, "Mine", between=gap.picks, across="radius")
    api.find_links(chain)
    assert api.choose_fit(gap.picks, Clearance(0.005, 0.03)) is chain
    assert limits(chain) == (0.005, 0.029)


@pytest.mark.parametrize("bore", [24.95, 25, 25.05])
def test_the_chain_can_be_turned_to_the_radius(doc, bore):
    chain = api.choose_fit(joint(doc, 25, bore)[::-1], "sliding")
    assert limits(chain) == (0.007, 0.041)
    api.edit_chain(chain, across="radius", minimum=0)
    assert limits(chain) == (0.0035, 0.0205)


def test_a_rim_of_a_linked_copy(doc):
    hub, root = turned(doc, "Hub", (50, 25, 10, 20)), doc.addObject("App::Part", "Assembly")
    root.addObject(turned(doc, "Shaft", (25, 0, 0, 60)))
    for name, x in (("One", 0), ("Two", 30)):
        link = root.newObject("App::Link", name)
        link.LinkedObject, link.Placement.Base.x = hub, x
    rims = [
        find(root, path, lambda edge: getattr(edge.Curve, "Radius", 0) == 12.5, "Edge")
        for path in ("One.", "Two.")
    ]
    first, second = (api.choose_fit(rim, "sliding") for rim in rims)
    assert first is not second and limits(first) == (0.007, 0.041) == limits(second)
    with pytest.raises(DimChainError, match="No fit serves"):  # both are kept for the first
        api.choose_fit(rims[1], "press")


def test_allocating_a_linked_chain_keeps_the_fit(doc):
    shaft, _ = joint(doc)
    other = api.make_chain(doc, "Seal", 0.1, 0.9)
    api.add_link(other, "seal", nominal=25.2, kind="internal", ratio=1)
    api.add_link(other, "d", diameter=shaft, ratio=-1)
    chain = api.choose_fit(shaft, "sliding")
    for start in (other, chain):
        api.apply(doc, api.allocate(start))
        assert api.links(other)["d"].Fit == "g6" and limits(chain) == (0.007, 0.041)
    assert sizes(api.choose_fit(shaft, "running"))[1] == (25, "f7")


def test_a_second_part_on_a_shaft_keeps_the_first_fit(doc):
    shaft, bore = joint(doc)
    wheel = cylinder_of(turned(doc, "Wheel", (70, 25, 45, 55)), "", 25)
    first = api.choose_fit(bore, "locating")
    assert sizes(api.choose_fit(wheel, "press")) == [(25, "P7"), (25, "h6")]
    assert limits(first) == (0, 0.034)
    before = snapshot(doc)
    with pytest.raises(DimChainError, match="is fixed at 25 h6"):
        api.choose_fit((shaft, wheel), "H7/s6")
    assert snapshot(doc) == before
    api.choose_fit(wheel, "H7/s6", keep_fixed=False)
    assert api.status(first).state == "fails"


def test_a_drawn_in_clearance(doc):
    shaft, _ = joint(doc, 8, 8.08)
    assert "shaft Ø8 mm, bore Ø8.08 mm" in api.suggest_fits(shaft, "sliding").notes[0]
    chain = api.choose_fit(shaft, "sliding", temperatures=[80], hub_material="aluminium")
    assert sizes(chain) == [(8.08, (-0.065, -0.08)), (8, "g6")] and api.status(chain).ok
    api.choose_fit(shaft, "sliding", nominal="modelled", temperatures=[])
    assert sizes(chain) == [(8.08, "H7"), (8, "g6")] and limits(chain) == (0.085, 0.109)
    with pytest.raises(DimChainError, match="Hub: No single parameter"):
        api.choose_fit(shaft, "sliding", resize=True)
    assert limits(chain) == (0.085, 0.109)


def test_the_model_is_resized(doc):
    turned(doc, "Hub", (50, 8, 10, 40))
    pin = doc.addObject("Part::Cylinder", "Pin")
    pin.Radius, pin.Height, pin.Placement.Rotation.Axis = 3.95, 60, Vector(0, 1, 0)
    pin.Placement.rotate(Vector(), Vector(0, 1, 0), 90)
    chain = api.choose_fit(cylinder_of(pin, "", 7.9), "sliding", resize=True)
    assert pin.Radius.Value == approx(4) and sizes(chain) == [(8, "H7"), (8, "g6")]
    assert limits(chain) == (0.005, 0.029)


def test_both_seats_of_a_bearing(doc):
    ball_bearing(doc)
    shaft = cylinder_of(turned(doc, "Shaft", (20, 0, -5, 30)), "", 20)
    bore = cylinder_of(turned(doc, "Housing", (60, 40, 0, 10)), "", 40)
    inner = api.choose_fit(shaft, BearingSeat("shaft"))
    outer = api.choose_fit(bore, BearingSeat("housing"))
    assert sizes(inner) == [(20, (0, -0.01)), (20, "k5")] and limits(inner) == (-0.021, -0.002)
    assert sizes(outer) == [(40, "H7"), (40, (0, -0.011))] and limits(outer) == (0, 0.036)
    assert api.suggest_fits(shaft, "sliding").chosen().hole.zone == (0, -0.01)
    with pytest.raises(DimChainError, match="is the bearing"):
        api.choose_fit(shaft, BearingSeat("housing"))


def test_a_hole_without_its_bolt(doc):
    bore = cylinder_of(turned(doc, "Plate", (50, 9, 0, 5)), "", 9)
    chain = api.choose_fit(bore, BoltHole())
    assert sizes(chain) == [(9, "H13"), (8, "h13")] and limits(chain) == (1, 1.44)
    assert api.choose_fit(bore, "sliding") is chain and limits(chain) == (0.005, 0.029)


def test_the_seat_is_measured(doc):
    shaft = turned(doc, "Shaft", (25, 10, 0, 60))
    plate = Part.makeBox(30, 80, 44, Vector(10, -30, -22))
    hub = solid(doc, "Hub", plate.cut(tube(25, 0, 0, 60)).cut(tube(28, 0, 20, 4)))
    mating = mating_of(cylinder_of(shaft, "", 25))
    assert (mating.length, mating.shaft_bore) == (26, 10)
    assert mating.hub_outside == approx(44, abs=0.01)
    hub.Shape = hub.Shape.cut(Part.makeBox(60, 60, 1))
    with pytest.raises(DimChainError, match="outside diameter"):
        api.suggest_fits(cylinder_of(shaft, "", 25), PressLoad(10))


@pytest.mark.full_run_only
def test_the_report_gives_the_reasons_while_they_hold(doc, tmp_path):
    shaft, _ = joint(doc)
    chain, path = api.choose_fit(shaft, PressLoad(50)), tmp_path / "report.html"
    assert api.status(chain).ok
    api.apply(doc, chain)
    api.write_report(chain, path)
    assert "heat the hub to" in path.read_text(encoding="utf-8")
    api.edit_link(next(iter(api.links(chain).values())), fit="H8")
    api.write_report(chain, path)
    assert "heat the hub to" not in path.read_text(encoding="utf-8")


def test_bad_picks(doc):
    shaft, _ = joint(doc)
    far = cylinder_of(turned(doc, "Far", (50, 25, 100, 110)), "", 25)
    for picks in ((shaft[0], "Face2"), (shaft, shaft), (shaft, far), None, shaft[0]):
        with pytest.raises(DimChainError):
            api.choose_fit(picks, "sliding")
    assert not api.chains(doc)
