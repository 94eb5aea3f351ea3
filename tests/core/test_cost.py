import json
import math

import numpy as np
import pytest
from oracle import DATA, assert_sound
from problems import gearbox, machine

from DimChainWB.core import (
    Chain,
    CostCurve,
    CostTable,
    DimChainError,
    Link,
    Operation,
    Route,
    allocate,
    baseline,
    fit_cost_curve,
    starting_routes,
    trade_off,
)

FORMS = ("power", "exponential", "logarithmic")


@pytest.mark.parametrize("case", json.loads((DATA / "cost_curves.json").read_text())["links"])
def test_published_points(case):
    for form in FORMS:
        curve = fit_cost_curve(case["tolerances"], case["costs"], form)
        assert (curve.a, curve.b, curve.c, curve.rms) == pytest.approx(
            case[form], rel=1e-4, abs=1e-5
        )
    best = fit_cost_curve(case["tolerances"], case["costs"])
    assert best.form == min(FORMS, key=lambda form: case[form][3])


@pytest.mark.parametrize("scale", [1e-3, 1, 1e3])
@pytest.mark.parametrize(
    "truth",
    [
        CostCurve("power", 2, 0.01, -1.7),
        CostCurve("power", 9, -8, 0.3),
        CostCurve("exponential", 1, 30, -45),
        CostCurve("logarithmic", 0, -2, -0.004),
    ],
)
def test_a_curve_is_recovered_in_any_unit(truth, scale):
    tolerances = np.geomspace(0.005, 0.3, 7)
    curve = fit_cost_curve(tolerances * scale, truth(tolerances))
    assert curve.form == truth.form
    assert curve(tolerances * scale) == pytest.approx(truth(tolerances), rel=1e-4)


@pytest.mark.parametrize("seed", range(20))
def test_every_fit_falls_and_flattens(seed):
    rng = np.random.default_rng(seed)
    tolerances, costs = np.sort(rng.uniform(0.001, 1, 5)), np.sort(rng.uniform(1, 9, 5))[::-1]
    for form in FORMS:
        values = fit_cost_curve(tolerances, costs, form)(np.linspace(*tolerances[[0, -1]], 50))
        assert (np.diff(values) <= 1e-9).all()
        assert (np.diff(values, 2) >= -1e-7).all()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: fit_cost_curve([0.1, 0.2], [2, 1]), "Too few points"),
        (lambda: fit_cost_curve([0.1, 0.1, 0.2], [3, 2, 1]), "Too few points"),
        (lambda: fit_cost_curve([0.1, 0.2, 0.3], [1, 2, 3]), "rises from 1 .* 0.1 to 2"),
        (lambda: fit_cost_curve([0.1, 0.2, 0.3], [1, 1, 1]), "same at every"),
        (lambda: fit_cost_curve([0, 0.2, 0.3], [3, 2, 1]), "not above 0"),
        (lambda: fit_cost_curve([0.1, 0.2, 0.3], [3, math.nan, 1]), "finite"),
        (lambda: fit_cost_curve([0.1, 0.2, 0.3], [3, 1]), "3 tolerances but 2 costs"),
        (lambda: CostCurve("power", 1, 1, 1), "does not fall"),
        (lambda: Route("r", []), "at least one operation"),
        (lambda: Route("r", [Operation("a", 1, 1, 8), Operation("b", 1, 1, 9)]), "rough to fine"),
        (lambda: Operation("a", -1, 1, 8), "a: .*negative"),
    ],
)
def test_bad_cost_data_is_explained(make, message):
    with pytest.raises(DimChainError, match=message):
        make()


def one_link(half, **options):
    return allocate(
        [Chain("c", [(Link("A", 20, kind="step", **options), 1)], 20 - half, 20 + half)]
    )


def test_a_route_prices_and_limits_the_grades():
    route = Route("turning", [Operation("rough", 2, 1, 12), Operation("finish", 3, 2, 9)])
    assert (one_link(5, cost=route).links["A"].fit, one_link(5, cost=route).cost) == ("js12", 2)
    assert one_link(0.03, cost=route).cost == 8
    assert not one_link(0.02, cost=route).ok
    with pytest.raises(DimChainError, match=r"A: .*cost data"):
        one_link(5, cost=route, grades=(6, 8))


def test_of_equally_cheap_grades_the_coarsest_is_taken():
    route = Route("turning", [Operation("rough", 2, 1, 12), Operation("finish", 3, 2, 8)])
    assert one_link(0.07, cost=route).links["A"].fit == "js11"


def test_a_table_offers_nothing_finer_than_its_points():
    table = CostTable([0.05, 0.1, 0.2], [5, 3, 2])
    assert one_link(0.03, cost=table).links["A"].fit == "js9"
    assert not one_link(0.02, cost=table).ok


def test_every_starting_route_gets_dearer_as_it_gets_finer():
    for route in starting_routes().values():
        tolerances, costs = np.array(route.points(30)).T
        assert (np.diff(tolerances) < 0).all()
        assert (np.diff(costs) > 0).all()


@pytest.mark.parametrize(("method", "grade"), [("worst_case", "7"), ("statistical", "9")])
def test_one_grade_on_the_gearbox(method, grade):
    # k = 250/13.2 = 19 units, or statistically 58: just short of IT8's 25 and IT10's 64.
    result = baseline([gearbox(method)], "one_grade")
    assert {link.fit for name, link in result.links.items() if name != "A9"} == {
        f"h{grade}",
        f"js{grade}",
    }


def test_equal_and_proportional_tolerances():
    terms = [
        (Link("big", 100, kind="step"), 1),
        (Link("small", 10, kind="step"), 1),
        (Link("shim", 2), 1),
    ]
    chain = Chain("sum", terms, 112, 112.3)
    equal, proportional = (baseline([chain], rule).links for rule in ("equal", "proportional"))
    assert (equal["big"].tolerance, equal["small"].tolerance) == (0.087, 0.09)
    assert (proportional["big"].tolerance, proportional["small"].tolerance) == (0.22, 0.022)


@pytest.mark.parametrize("rule", ["equal", "one_grade", "proportional"])
def test_no_rule_beats_the_optimum(rule):
    result = baseline([gearbox()], rule)
    assert result.ok
    assert_sound([gearbox()], result)
    assert result.cost >= allocate([gearbox()]).cost
    assert baseline(machine(30, 5, "worst_case", 0), rule).ok


def test_cost_falls_as_the_closing_tolerance_grows():
    hopeless, now, wider = trade_off([gearbox()], "AD", [0.05, -0.2, 0])
    assert hopeless.cost is None
    assert now.cost == allocate([gearbox()]).cost
    assert (wider.minimum, wider.maximum) == (0.175, 0.475)
    assert wider.cost < now.cost
