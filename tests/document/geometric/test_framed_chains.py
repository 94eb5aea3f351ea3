import pytest
from framed import EXACT, Model, block, casters, overhang, pad, rod
from FreeCAD import Placement
from models import TILTED

from DimChainWB import api

anywhere = pytest.mark.parametrize("placement", [Placement(), TILTED], ids=["square", "tilted"])


def limits(chain):
    check = api.verify(chain)
    assert (chain.ClosingMinimum.Value, chain.ClosingMaximum.Value) == pytest.approx(
        (check.minimum, check.maximum)
    ), chain.Verdict
    return check.minimum, check.maximum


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
