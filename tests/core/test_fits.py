import csv
import json
import math
from pathlib import Path

import pytest
from pytest import approx

from DimChainWB.core import DimChainError, Link, fit_limits
from DimChainWB.core.fits import (
    BearingSeat,
    BoltHole,
    Clearance,
    Joint,
    Material,
    PressLoad,
    grip,
    suggest_fits,
)
from DimChainWB.core.fits.preferred import USES, preferred_names
from DimChainWB.core.standards import iso492

SHARED = Path(__file__).resolve().parents[3] / "shared"
HUB = Joint(100, 100, length=50, hub_outside=150)


def shared(name):
    if not (SHARED / name).exists():
        pytest.skip("the reference figures are not beside the checkout")
    return (SHARED / name).read_text(encoding="utf-8")


def table(name):
    return list(csv.DictReader(shared(f"fits/{name}.csv").splitlines()))


def names(*arguments, **options):
    return [fit.name for fit in suggest_fits(*arguments, **options).candidates]


def test_every_preferred_fit_has_a_use_and_no_other_has():
    for basis in ("hole", "shaft"):
        offered = {name for use in USES for name in names(Joint(25, 25), use, basis=basis)}
        assert offered == {r["fit"] for r in table("iso286_preferred_fits") if r["basis"] == basis}


@pytest.mark.parametrize("basis", ["hole", "shaft"])
@pytest.mark.parametrize("size", [8, 25, 200])
def test_the_limits_of_a_preferred_fit_give_that_fit(basis, size):
    for name in preferred_names(basis):
        hole, shaft = (fit_limits(size, half) for half in name.split("/"))
        limits = Clearance(hole[1] - shaft[0], hole[0] - shaft[1])
        assert suggest_fits(Joint(size, size), limits, basis=basis).chosen().name == name


def test_one_limit_gives_no_absurd_fit_and_impossible_ones_are_refused():
    assert names(Joint(25, 25), Clearance(0.02))[0] == "H8/f7"
    assert names(Joint(25, 25), Clearance(maximum=-0.01))[0] == "H7/s6"
    with pytest.raises(DimChainError, match=r"No fit serves.*too"):
        suggest_fits(Joint(25, 25), Clearance(0.01, 0.012)).chosen()


def test_a_steel_pin_jams_in_cold_aluminium():
    joint = Joint(25, 25, hub_material="aluminium", temperatures=(-20, 80))
    found = suggest_fits(joint, "sliding")
    fit = found.chosen("H7/g6")
    assert fit.clearance(-20) == approx((0.007 - 0.0115, 0.041 - 0.0115))
    assert fit.problem == "It can jam at -20 °C." and found.chosen().name == "H8/f7"
    assert found.limits(fit)[0] == 0


def test_a_light_press_fit_is_not_one_at_small_sizes():
    assert not suggest_fits(Joint(3, 3), "press").chosen("H7/p6").ok


@pytest.mark.parametrize(
    ("shaft", "hole", "nominal"),
    [
        (8, 8.08, 8),
        (7.9, 8, 8),
        (7.95, 8.05, 8),
        (6.35, 6.5, 6.35),
        (8.02, 8, 8),
        (2.5, 2.6, 2.5),
        (46.2, 48.2, 46.2),
    ],
)
def test_the_common_nominal(shaft, hole, nominal):
    assert Joint(shaft, hole).common_nominal == nominal


def test_a_drawn_in_clearance_counts_only_if_asked():
    assert suggest_fits(Joint(8, 8.08), "Ø8 H7/g6").chosen().clearance() == (0.005, 0.029)
    as_modelled = Joint(8, 8.08, nominal="modelled")
    assert suggest_fits(as_modelled, "H7g6").chosen().clearance() == (0.085, 0.109)


def test_a_fixed_size_is_kept():
    assert names(Joint(25, 25, fixed_shaft=Link("A", 25, fit="h6")), "sliding")[0] == "G7/h6"
    joint = Joint(25, 25, fixed_shaft=Link("A", 25, fit="k6"))
    for use in USES:
        assert {name.split("/")[1] for name in names(joint, use)} == {"k6"}
    assert suggest_fits(joint, "sliding").chosen().clearance()[0] >= 0
    with pytest.raises(DimChainError, match="A is fixed at 25 k6"):
        suggest_fits(joint, "H7/g6")


def test_the_published_shrink_fit():
    found = grip(HUB, 0.1, friction=0.15)
    assert (found.pressure, found.hoop_stress) == approx((58.3, 151.7), abs=0.05)
    assert found.torque == approx(6870, abs=5)
    assert grip(HUB, 0.1, roughness=(4, 6)).pressure == approx(56.0, abs=0.05)


def test_the_shared_shrink_fit():
    cases = json.loads(shared("cases/geometric.json"))
    cases = cases["cases"] if isinstance(cases, dict) else cases
    case = next(case for case in cases if case["id"] == "lame-shrink-fit")
    given, steel = case["inputs"], Material(0, case["inputs"]["E"])
    sizes = {"length": given["length"], "hub_outside": given["hub_outer"]}
    joint = Joint(given["d"], given["d"], shaft_material=steel, hub_material=steel, **sizes)
    found = grip(joint, given["interference"], friction=given["friction"])
    figures = found.pressure, found.hoop_stress, found.torque / 1000
    assert figures == approx(tuple(case["expected"].values()), abs=case["abs_tolerance"])


def test_a_hollow_shaft_and_its_hub_give_way_by_the_interference():
    def displacement(inner, outer, inside, outside, radius, modulus, poisson):
        a = (inside * inner**2 - outside * outer**2) / (outer**2 - inner**2)
        b = (inside - outside) * inner**2 * outer**2 / (outer**2 - inner**2)
        return ((1 - poisson) * a * radius + (1 + poisson) * b / radius) / modulus

    joint = Joint(40, 40, length=30, hub_outside=70, shaft_bore=24, hub_material="aluminium")
    pressure = grip(joint, 0.05).pressure
    hub = displacement(20, 35, pressure, 0, 20, 70e3, 0.33)
    assert 2 * (hub - displacement(12, 20, 0, pressure, 20, 210e3, 0.3)) == approx(0.05)


def test_a_press_fit_carries_its_torque_and_does_not_yield():
    found = suggest_fits(HUB, PressLoad(2000, friction=0.15, roughness=(0, 0), safety=1))
    # By the published case: 0.1 mm gives 58.33 MPa and 6872 N·m. The hub bears 83.33 MPa.
    assert found.required == approx((-0.1 * 83.333 / 58.333, -0.1 * 2000 / 6872.2), abs=1e-4)
    fit = found.chosen()
    assert fit.name == "H7/s6" and fit.clearance() == (-0.093, -0.036)
    assert fit.pressing.force == approx(0.15 * 0.93 * 58.333 * math.pi * 100 * 50, rel=1e-4)
    assert fit.pressing.shrink_temperature == approx(20 + 0.193 / 100 / 11.5e-6)
    with pytest.raises(DimChainError, match=r"the hub yields at 83\.3"):
        suggest_fits(HUB, PressLoad(20000))


def test_the_usual_press_fits_are_shown_with_why_they_fail():
    # Equal steels yield at U = d·Re/E = 35.7 µm, and 4 µm are smoothed away.
    found = suggest_fits(Joint(25, 25, length=30, hub_outside=50), PressLoad(40))
    assert found.chosen().name == "H6/r5" and found.required[0] == approx(-0.0397, abs=1e-4)
    assert found.chosen("H7/s6").problem == "The hub can yield."


def test_a_warm_aluminium_hub_needs_more_interference():
    sizes = {"length": 40, "hub_outside": 80, "hub_material": "aluminium"}
    cold, warm = (
        suggest_fits(Joint(40, 40, temperatures=t, **sizes), PressLoad(50)).chosen()
        for t in ((), (100,))
    )
    assert warm.clearance()[1] < cold.clearance()[1] and warm.pressing.loosest.torque >= 75


def test_every_row_of_the_seats_and_rings():
    for row in table("bearing_seats"):
        own, other = ("inner", "outer") if row["seat"] == "shaft" else ("outer", "inner")
        turning = {"rot": own, "sta": other, "ind": "indeterminate"}[row["load_on_ring"][:3]]
        load = row["load"].split()[0].replace("any,", "heavy")
        seat = BearingSeat(
            row["seat"], turning, load, bearing=row["bearing"].replace("any", "ball")
        )
        size = float(row["to_mm"] or 47)
        assert row["class"] in names(Joint(size, size), seat)
    for row in table("iso492_normal"):
        for size in (float(row["over_mm"]) + 0.01, float(row["to_mm"])):
            zone = iso492.diameter_limits(size, outside=row["ring"] == "outside")
            assert zone == (0, int(row["lower_um"]) / 1000)


def test_a_seat_without_a_row_is_not_guessed():
    for size, load in ((25, "heavy"), (18, "light"), (220, "normal")):
        with pytest.raises(DimChainError, match=r"no row.*catalogue"):
            suggest_fits(Joint(size, size), BearingSeat("shaft", load=load))
    fit = suggest_fits(Joint(25, 25), BearingSeat("shaft", load="heavy", catalogue="m6")).chosen()
    assert fit.clearance() == (-0.031, -0.008)


def test_bolt_holes():
    assert names(Joint(8, 8), BoltHole()) == ["9 H13", "8.4 H12", "10 H14"]
    assert names(Joint(8, 8.4), BoltHole())[0] == "8.4 H12"
    assert suggest_fits(Joint(7.2, 9), BoltHole()).chosen().clearance() == (1.0, 1.44)


@pytest.mark.parametrize(
    "ask",
    [
        lambda: suggest_fits(HUB, "snug"),
        lambda: suggest_fits(HUB, "g6/H7"),
        lambda: suggest_fits(HUB, "25 H7/g6"),
        lambda: suggest_fits(HUB, None),
        lambda: suggest_fits(HUB, "press", basis="both"),
        lambda: suggest_fits(Joint(4000, 4000), "sliding"),
        lambda: suggest_fits(Joint(4000, 4000), Clearance(1, 2)),
        lambda: suggest_fits(Joint(25, 25), PressLoad(5)),
        lambda: suggest_fits(HUB, PressLoad(5, roughness=4)),
        lambda: suggest_fits(HUB, PressLoad(5, friction=0)),
        lambda: grip(Joint(25, 25, length=5, hub_outside=20), 0.1),
        lambda: Joint(25, 25, hub_material="cheese"),
        lambda: Joint(25, 25, nominal=250),
        lambda: Clearance(2, 1),
        lambda: PressLoad(),
        lambda: BoltHole(9),
        lambda: BearingSeat("shaft", catalogue="H7"),
    ],
)
def test_bad_input(ask):
    with pytest.raises(DimChainError):
        ask()


@pytest.mark.parametrize("size", [8, 25, 100])
def test_bright_bar_gets_no_finer_bore_than_is_of_use(size):
    h9, h11 = (Joint(size, size, fixed_shaft=Link("A", size, fit=fit)) for fit in ("h9", "h11"))
    assert [names(h9, use)[0] for use in ("running", "sliding")] == ["F8/h9", "G9/h9"]
    assert names(h9, Clearance(minimum=0.001))[0] == "F8/h9"
    assert names(h11, "running")[0] == "F11/h11"
    for use in ("sliding", "transition", "press"):
        with pytest.raises(DimChainError, match="No fit serves"):
            suggest_fits(h11, use).chosen()


def test_a_transition_fit_needs_both_play_and_interference():
    for hole, problem in ((8.08, "always has play"), (7.9, "always tight")):
        found = suggest_fits(Joint(8, hole, nominal="modelled"), "transition")
        assert all(problem in fit.problem for fit in found.candidates)


@pytest.mark.parametrize(
    ("bolt", "hole", "thread"),
    [(2.459, 3.4, 3), (3.242, 4.5, 4), (4.917, 6.6, 6), (6.647, 9, 8), (4.9, 5.5, 5), (5, 6.6, 5)],
)
def test_a_bolt_that_is_modelled_at_its_core(bolt, hole, thread):
    assert suggest_fits(Joint(bolt, hole), BoltHole()).chosen().shaft.nominal == thread


def test_an_inch_bore_is_the_common_nominal():
    assert [Joint(*pair).common_nominal for pair in ((12.6, 12.7), (25, 25.4))] == [12.7, 25]


def test_what_temperatures_leave_unchecked_is_said():
    def notes(purpose, material, *temperatures):
        joint = Joint(47, 47, hub_material=material, temperatures=temperatures)
        return " ".join(suggest_fits(joint, purpose).notes)

    assert "not checked at 20" in notes(Clearance(0.02, 0.1), "aluminium", 100)
    assert not notes(Clearance(0.02, 0.2), "aluminium", 0, 100)
    turning = BearingSeat("housing", "outer")
    assert "At 120 °C the seat is looser" in notes(turning, "aluminium", -20, 120)
    assert "creep" not in notes(turning, "steel", 120)
    assert "creep" not in notes(BearingSeat("housing", "inner"), "aluminium", 120)
