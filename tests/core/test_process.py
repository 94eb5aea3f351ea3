import itertools
import random
from dataclasses import replace

import numpy as np
import pytest
from problems import process_plan

from DimChainWB.core import Chain, DimChainError, Link, fit_limits
from DimChainWB.core.process import (
    Cut,
    Plan,
    Size,
    Surface,
    cheapest_grades,
    order_equations,
    solve_chains,
    solve_plan,
    solve_system,
)


def machined(plan, solved, draw):
    """Make parts as the shop would. Returns what each drawing size and each stock came to."""
    place, side = (
        {s.name: s.position for s in plan.surfaces},
        {s.name: s.faces for s in plan.surfaces},
    )

    def signed(link):
        return draw(link) * (-1 if link.name in solved.crossed else 1)

    at, sizes = (
        {plan.blank[0].first: 0.0},
        [(size, signed(link)) for size, link in zip(plan.blank, solved.blank, strict=True)],
    )
    for size, made in sizes * len(sizes):
        step = made if place[size.second] > place[size.first] else -made
        if size.first in at:
            at.setdefault(size.second, at[size.first] + step)
        elif size.second in at:
            at[size.first] = at[size.second] - step
    stocks = []
    for cut, link in zip(plan.cuts, solved.cuts, strict=True):
        new = at[cut.datum] + np.sign(place[cut.surface] - place[cut.datum]) * signed(link)
        stocks.append(
            (at[cut.surface] - new) * (1 if side[cut.surface] == "right" else -1)
            if cut.surface in at
            else None
        )
        at[cut.surface] = new
    sign = [np.sign(place[s.second] - place[s.first]) for s in plan.drawing]
    errors = [
        k * (at[s.second] - at[s.first] - place[s.second] + place[s.first])
        for k, s in zip(sign, plan.drawing, strict=True)
    ]
    return errors, stocks


def assert_every_part_is_good(plan, solved, count=3000):
    rng = np.random.default_rng(0)
    errors, stocks = machined(
        plan, solved, lambda x: x.nominal + rng.choice([x.lower, x.upper], count)
    )
    assert solved.ok, solved.message
    for size, error in zip(plan.drawing, errors, strict=True):
        assert size.lower - 1e-8 <= error.min() <= error.max() <= size.upper + 1e-8
    for cut, link, stock, stated in zip(plan.cuts, solved.cuts, stocks, solved.stocks, strict=True):
        assert (stock is None) == (stated is None)
        if stated:
            assert cut.min_stock - 1e-8 <= stated[0] <= cut.min_stock + 0.5 + 1e-8
            assert stated[0] - 1e-8 <= stock.min() <= stock.max() <= stated[1] + 1e-8
        if cut.tolerance is None and link.nominal > 1:
            assert link.tolerance == pytest.approx(
                cut.setup_error - fit_limits(min(link.nominal, 3150), f"h{cut.grade}")[1]
            )


def test_the_papers_order():
    rows = ["110110", "010110", "100101", "011000", "110100", "001110"]
    assert [row + 1 for row in order_equations([[int(c) for c in row] for row in rows]).order] == [
        4,
        2,
        6,
        1,
        5,
        3,
    ]


def test_the_papers_system_5():
    matrix = [
        [1, -1, 0, 0, 0, 0],
        [0, 1, -1, 0, 0, 0],
        [1, 0, 1, 0, 0, 0],
        [0, 1, 1, -1, 0, 0],
        [0, 1, 1, 0, -1, 0],
        [0, 0, 1, 0, 1, -1],
    ]
    right = [1.5, 0.7, 40, 2, 0.3, 1]
    solved = solve_system(matrix, right)
    assert solved.ordering.coupled == ((0, 1, 2),)
    assert solved.sizes == pytest.approx(np.linalg.solve(matrix, right))


def test_the_papers_system_1_is_singular():
    with pytest.raises(DimChainError, match="singular: equation 1, equation 2 follow"):
        solve_system([[1, -1, 1], [-1, 1, -1], [-1, -1, 1]], [1, 1, 1])


def test_the_published_stock_case():
    given = {"A12": (12.2, 0, -0.043), "A11": (20, 0, -0.13), "A9": (47.43, 0.16, 0)}
    sought = {"A10": -0.11, "A8": -0.39, "A7": -0.39, "A6": -0.27, "A4": -0.43}
    links = {n: Link(n, x, upper=u, lower=lo) for n, (x, u, lo) in given.items()} | {
        n: Link(n, 0, upper=0, lower=lo) for n, lo in sought.items()
    }
    stocks = [
        (0.15, {"A10": 1, "A12": -1}),
        (1.2, {"A8": 1, "A9": -1}),
        (0.3, {"A7": 1, "A8": -1, "A9": 1, "A12": -1, "A11": -1}),
        (0.3, {"A6": 1, "A9": 1, "A8": -1, "A10": -1}),
        (1.2, {"A4": 1, "A6": -1}),
    ]
    chains = [
        Chain(f"z{n}", [(links[k], r) for k, r in ratios.items()], least)
        for n, (least, ratios) in enumerate(stocks)
    ]
    solved = solve_chains(chains[::-1], list(sought))
    assert [solved[name].nominal for name in sought] == [12.5, 49.2, 34.7, 14.9, 16.6]


@pytest.mark.full_run_only
@pytest.mark.parametrize("seed", range(150))
def test_random_plans(seed):
    plan = process_plan(random.Random(seed).randint(5, 45), seed, slack=(0, 0.3)[seed % 2])
    plan = replace(plan, endings=[0.1, 0.1, 0.5, (0, 0.2, 0.5, 0.8), 1][seed % 5])
    assert_every_part_is_good(plan, solve_plan(plan, ordered=seed % 7 > 0))


def test_random_plans_are_often_coupled_and_mostly_round():
    solved = [solve_plan(process_plan(20, seed)) for seed in range(30)]
    nominals = [link.nominal for plan in solved for link in plan.cuts + plan.blank]
    assert sum(bool(plan.ordering.coupled) for plan in solved) >= 10
    assert np.mean([round(nominal, 1) == nominal for nominal in nominals]) > 0.9


@pytest.mark.parametrize("seed", range(60))
def test_a_plan_with_an_answer_and_no_slack_at_all_gets_one(seed):
    """Its drawing is exactly what one solution yields; small parts put many sizes near a border."""
    plan = process_plan(random.Random(seed).randint(5, 20), seed)
    nominal = {s.name: s.position for s in plan.surfaces}
    solved = solve_plan(plan)
    exact = [
        replace(
            s,
            upper=c.maximum - abs(nominal[s.first] - nominal[s.second]),
            lower=c.minimum - abs(nominal[s.first] - nominal[s.second]),
        )
        for s, c in zip(plan.drawing, solved.drawing, strict=True)
    ]
    tight = replace(plan, drawing=exact)
    assert_every_part_is_good(tight, solve_plan(tight))


@pytest.mark.parametrize("seed", range(20))
def test_statistical_summing(seed):
    plan = process_plan(15, seed, "statistical")
    solved, rng = solve_plan(plan), np.random.default_rng(0)
    _, stocks = machined(
        plan, solved, lambda x: rng.normal(x.nominal + x.middle, x.tolerance / 6, 50_000)
    )
    assert solved.ok
    assert all(
        s is None or np.mean(s < cut.min_stock) < 0.0022
        for cut, s in zip(plan.cuts, stocks, strict=True)
    )


def bar(length, *cuts, drawing=(0, -0.3), faces="right"):
    surfaces = [Surface("a", 0, "left"), Surface("b", length, faces)]
    return Plan(surfaces, [Size("a", "b", *drawing)], [Size("a", "b", 0.5, -0.5)], cuts)


@pytest.mark.parametrize(
    ("faces", "least_stock"), [*itertools.product(["left", "right"], np.arange(0.05, 1.2, 0.05))]
)
def test_a_nominal_on_the_border_of_two_steps(faces, least_stock):
    plan = bar(
        29.3 if faces == "right" else 30.9,
        Cut("b", "a", 14, 1),
        Cut("b", "a", 11, least_stock),
        faces=faces,
    )
    assert_every_part_is_good(plan, solve_plan(plan))


def test_a_size_that_holds_only_in_the_lower_step():
    # Centred in its limits it would be 30.015, where IT12 is 0.25; at 30 it is 0.21.
    plan = bar(30, Cut("b", "a", 12, 1), drawing=(0.02, -0.21))
    assert (solve_plan(plan).cuts[0].nominal, solve_plan(plan).cuts[0].fit) == (30, "h12")


def test_zones_lie_into_the_material_with_grooves_and_set_up_errors():
    surfaces = [
        Surface("a", 0, "left"),
        Surface("g1", 20, "right"),
        Surface("g2", 25, "left"),
        Surface("b", 60, "right"),
    ]
    drawing = [Size("a", "b", 0, -0.4), Size("a", "g1", 0, -0.3), Size("g1", "g2", 0.12, 0)]
    cuts = [
        Cut("b", "a", 12, 1, setup_error=0.1),
        Cut("g1", "a", tolerance=0.3),
        Cut("g2", "g1", 12),
    ]
    plan = Plan(surfaces, drawing, [Size("a", "b", 1, -1)], cuts)
    solved = solve_plan(plan)
    assert [(x.nominal, x.fit, x.zone) for x in solved.cuts] == [
        (60, None, (0, -0.4)),
        (20, None, (0, -0.3)),
        (5, "H12", (0.12, 0)),
    ]
    assert solved.stocks == [(1, 3.4), None, None]
    assert_every_part_is_good(plan, solved)


def test_diameters_with_stock_per_side():
    surfaces = [Surface("shaft", 40, "outward"), Surface("bore", 20, "inward")]
    drawing = [Size("shaft", upper=0, lower=-0.025), Size("bore", upper=0.021, lower=0)]
    cuts = [
        Cut("shaft", None, 12, 1.0),
        Cut("shaft", None, 7, 0.15, setup_error=0.05),
        Cut("bore", None, 12),
        Cut("bore", None, 7, 0.1),
    ]
    solved = solve_plan(Plan(surfaces, drawing, [Size("shaft", upper=0.4, lower=-0.7)], cuts))
    # Turning: 40 + 2·(0.15 + 0.05) + 0.25 = 40.65. Drilling: 20 − 2·0.1 − 0.21 = 19.59.
    assert [(x.nominal, x.fit) for x in solved.cuts] == [
        (40.7, "h12"),
        (40, "h7"),
        (19.5, "H12"),
        (20, "H7"),
    ]
    assert solved.blank[0].nominal == 43.4
    assert solved.stocks[1] == pytest.approx((0.175, 0.4125))


STEPPED = Plan(
    [Surface("a", 0, "left"), Surface("b", 40, "right"), Surface("c", 100, "right")],
    [Size("a", "c", 0, -0.35), Size("b", "c", 0.15, -0.15)],
    [Size("a", "c", 1, -1)],
    [Cut("c", "a", 12, 1), Cut("b", "a", 12)],
)


def test_a_tolerance_that_the_route_cannot_hold():
    solved = solve_plan(STEPPED)
    assert not solved.ok
    assert (
        "b–c allows 0.3 mm, but the route gives 0.6 mm, through cut 1 (c), cut 2 (b)"
        in solved.message
    )
    assert "to IT10 or finer" in solved.message
    assert "Measuring cut 2 (b) from c" in solved.message
    assert solve_plan(replace(STEPPED, cuts=[STEPPED.cuts[0], Cut("b", "c", 12)])).ok


@pytest.mark.full_run_only
@pytest.mark.parametrize("method", ["worst_case", "statistical"])
@pytest.mark.parametrize("error", [0, 0.03])
def test_the_cheapest_grades_against_enumeration(method, error):
    def with_grades(grades):
        return replace(
            STEPPED,
            method=method,
            cuts=[
                replace(c, grade=g, setup_error=error)
                for c, g in zip(STEPPED.cuts, grades, strict=True)
            ],
        )

    def cost(grades):
        return sum(
            -unit / fit_limits(size, f"h{g}")[1]
            for unit, size, g in zip((2.17, 1.56), (100, 40), grades, strict=True)
        )

    best = min(
        (g for g in itertools.product(range(8, 14), repeat=2) if solve_plan(with_grades(g)).ok),
        key=cost,
    )
    chosen = cheapest_grades(with_grades((12, 12)))
    assert solve_plan(chosen).ok
    assert tuple(cut.grade for cut in chosen.cuts) == best or (error and method == "statistical")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"cuts": [Cut("c", "b", 12), Cut("b", "a", 12)]},
            r"cut 1 \(c\), the datum b does not exist yet. Move this cut after cut 2",
        ),
        ({"cuts": STEPPED.cuts[:1]}, "b is neither on the blank nor cut"),
        ({"drawing": STEPPED.drawing[:1]}, "drawing, surface b has no size"),
        ({"drawing": [*STEPPED.drawing, Size("a", "b", 1, 0)]}, "surface b has two sizes: a–b"),
        ({"blank": STEPPED.blank * 2}, "blank, surface c has two sizes"),
        ({"cuts": [Cut("x", "a", 12)]}, "no surface x"),
        ({"cuts": [Cut("c", None, 12)]}, "datum must be a face"),
        ({"surfaces": STEPPED.surfaces * 2}, "Two surfaces"),
        ({"endings": -1}, "rounding step"),
    ],
)
def test_a_faulty_plan_is_explained(changes, message):
    with pytest.raises(DimChainError, match=message):
        solve_plan(replace(STEPPED, **changes))
