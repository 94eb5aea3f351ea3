import pytest
from framed import EXACT, Model, block, casters, overhang, pad, rod
from FreeCAD import Placement
from models import TILTED

from DimChainWB import api
from DimChainWB.core import DimChainError

anywhere = pytest.mark.parametrize("placement", [Placement(), TILTED], ids=["square", "tilted"])


def limits(chain):
    check = api.verify(chain)
    assert (chain.ClosingMinimum.Value, chain.ClosingMaximum.Value) == pytest.approx(
        (check.minimum, check.maximum)
    ), chain.Verdict
    return check.minimum, check.maximum


@pytest.mark.slow
@anywhere
@pytest.mark.parametrize(("floating", "expected"), [(False, (47, 53)), (True, (46, 54))])
def test_the_casters(doc, placement, floating, expected):
    chain = casters(doc, placement, floating=floating)
    assert limits(chain) == pytest.approx(expected)
    assert {row.kind for row in api.read(chain).rows} == {"position", "bonus", "float"}
    assert sum(link.Basic for link in api.links(chain).values()) == 3
    for position, end in (("closed", 0), ("open", 1)):
        api.edit_chain(chain, position=position)
        assert limits(chain)[end] == pytest.approx(expected[end])


@anywhere
@pytest.mark.parametrize(
    ("modifier", "value", "expected"),
    [("L", 0.5, (6.4, 8.2)), ("M", 0.1, (7.2, 8.2)), (None, 0.5, (6.8, 8.2))],
)
def test_the_boundaries_of_a_hole(doc, placement, modifier, value, expected):
    model = Model(doc)
    model.part("Plate", block((0, 40), (-10, 10), (0, 5)), cut=[rod(7.5, (0, 5), 20)])
    edge, hole = model.plane("Plate", 0, 0), model.round("Plate", 7.5)
    model.turn(placement)
    chain = api.make_chain(doc, "Far")
    api.add_link(chain, between=(edge, hole), ratio=1)
    api.add_link(chain, radius=hole, ratio=0.5, upper=0.2, lower=-0.2)
    api.add_datum(edge, "A")
    api.add_frame(hole, "position", value, ["A"], modifier=modifier)
    assert [2 * (end - 20) for end in limits(chain)] == pytest.approx(expected)


@anywhere
def test_the_pad_warns_of_its_lever_and_tilts_in_3d(doc, placement):
    chain, top = pad(doc, placement)
    assert limits(chain) == pytest.approx((4.95, 5.05))
    assert any("3D" in warning for warning in api.verify(chain).warnings)
    api.edit_chain(chain, spatial=True)
    assert limits(chain) == pytest.approx((4.75, 5.25))
    api.add_frame(top, "parallelism", 0.02, ["A"])
    assert limits(chain) == pytest.approx((4.91, 5.09))
    api.edit_chain(chain, spatial=False)
    assert limits(chain) == pytest.approx((4.95, 5.05))


def test_a_face_with_only_a_size_tolerance_tilts_within_it(doc):
    chain, _ = pad(doc, TILTED, frames=False)
    assert api.read(chain).is_linear
    assert any("3D" in warning for warning in api.verify(chain).warnings)
    api.edit_chain(chain, spatial=True)
    assert limits(chain) == pytest.approx((4.75, 5.25))


@anywhere
def test_the_overhung_shaft(doc, placement):
    chain = overhang(doc, placement)
    api.edit_chain(chain, spatial=True)
    assert [joint.Mode for joint in api.joints(chain)] == ["free", "free"]
    half = 0.015 * (280.5 - 100) / 100.5 + 0.01  # at the outer ends of the bores
    assert limits(chain) == pytest.approx((6 - half, 6 + half), abs=1e-6)
    for joint in api.joints(chain):
        api.edit_joint(joint, "centred", pivots=True)
    half = 0.01 * (280.5 - 100) / 100 + 0.01
    assert limits(chain) == pytest.approx((6 - half, 6 + half), abs=1e-6)
    api.edit_joint(api.joints(chain)[0], "off")
    with pytest.raises(api.DimChainError, match="Shaft is free to turn on Housing"):
        api.verify(chain)


def test_a_bracket_on_one_bolt_is_free_to_turn(doc):
    chain = casters(doc, TILTED)
    api.edit_chain(chain, spatial=True)
    assert "free to turn" in api.status(chain).message


@pytest.mark.parametrize("spatial", [False, True])
@pytest.mark.parametrize("method", ["worst_case", "statistical"])
def test_frames_are_allocated_and_applied(doc, spatial, method):
    chain, _ = pad(doc, TILTED)
    arm = next(link for link in api.links(chain).values() if not link.Basic)
    api.edit_link(arm, fixed=False)
    api.edit_chain(chain, minimum=4.9, maximum=5.1, spatial=spatial, method=method)
    result = api.allocate(chain, time_limit=4)
    assert result.ok
    assert result.proven is (not spatial and method == "worst_case")
    api.apply(doc, result)
    assert api.frames(doc)["F1"].ToleranceValue.Value == pytest.approx(result.links["F1"].tolerance)
    assert api.status(chain).ok
    assert api.simulate(chain, 20_000).reject_rate < 0.005


def test_a_new_frame_on_one_of_two_level_pads_joins_the_loop(doc):
    model = Model(doc)
    pads = [block((x, x + 10), (0, 10), (10, 20)) for x in (0, 30)]
    model.part("Base", block((0, 40), (0, 10), (0, 10)), *pads)
    model.part("Lid", block((0, 10), (0, 10), (20, 25)))
    left, right = (model.plane("Base", 2, 20, near) for near in (5, 35))
    chain = api.make_chain(doc, "Step", between=(right, model.plane("Lid", 2, 25)))
    api.find_links(chain, **EXACT)
    api.add_datum(left, "A")
    api.add_frame(right, "surface_profile", 0.2, ["A"])
    assert limits(chain) == pytest.approx((4.9, 5.1))


def bracket_on_a_plate(doc, size, *, bolt=True):
    """Both holes are modelled as wide as the bolt. Also the picks along the loop."""
    model = Model(doc)
    model.part("Plate", block((0, 80), (-20, 20), (-10, 0)), cut=[rod(10, (-10, 0), 50)])
    model.part("Bracket", block((30, 70), (-9, 9), (0, 8)), cut=[rod(10, (0, 8), 50)])
    if bolt:
        model.part("Bolt", rod(10, (-10, 8), 50), rod(16, (8, 14), 50))
    ends = model.plane("Plate", 0, 0), model.plane("Bracket", 0, 30)
    holes = model.round("Plate", 10), model.round("Bracket", 10)
    model.turn(TILTED)
    for end, hole in zip(ends, holes, strict=True):
        api.add_datum(end, "A")
        api.add_frame(hole, "position", 0.2, ["A"], size=size)
    return api.make_chain(doc, "Gap", between=ends), list(zip(ends, holes, strict=True))


@pytest.mark.parametrize(("size", "half"), [("+1/0", 0.2 + 1), ("-0.01/-0.03", 0.2)])
def test_a_bolt_floats_as_the_sizes_allow_though_it_is_modelled_tight(doc, size, half):
    chain, _ = bracket_on_a_plate(doc, size)
    api.find_links(chain)
    assert limits(chain) == pytest.approx((30 - half, 30 + half))
    assert not any("one axis" in each for each in api.verify(chain).warnings)


def test_links_from_hole_to_hole_warn_of_the_float_and_of_joints_that_skip_them(doc):
    chain, pairs = bracket_on_a_plate(doc, "+1/0", bolt=False)
    for pair in pairs:
        api.add_link(chain, between=pair)
    assert limits(chain) == pytest.approx((29.8, 30.2))
    assert any("count as one axis" in each for each in api.verify(chain).warnings)
    api.edit_chain(chain, spatial=True)
    assert any("take up some of F" in each for each in api.verify(chain).warnings)


def test_a_bracket_on_one_bolt_is_said_to_turn_on_the_plate(doc):
    chain = casters(doc, TILTED)
    api.edit_chain(chain, spatial=True)
    with pytest.raises(DimChainError, match=r"Bracket. is free to turn on Plate"):
        api.verify(chain)
