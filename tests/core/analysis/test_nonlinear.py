import itertools
import math
import random
from dataclasses import replace

import numpy as np
import pytest
from judges import rejects, simulated

from DimChainWB.core import (
    Chain,
    CostCurve,
    DimChainError,
    FormulaChain,
    Link,
    Process,
    ProcessChoice,
    allocate,
    simulate,
    verify,
)

# Kopersak et al.: y = 3.75 ± 1 %.
DIVIDER = FormulaChain("y", [Link("R1", 5), Link("R2", 10)], "5*(R2+5)/(R1+R2+5)", 3.7125, 3.7875)
CLUTCH = "acos((X1+(X2+X3)/2)/(X4-(X2+X3)/2))"
# Nominal, then each process as a, b and the range of t, for a cost of a + b/t with t = T/2.
CLUTCH_LINKS = {
    "X1": (55.29, [(10, 0.015, 0.015, 0.08), (5, 0.5, 0.06, 0.15), (3.5, 0.75, 0.12, 0.25)]),
    "X2": (22.86, [(8, 0.25, 0.02, 0.15), (3, 0.65, 0.08, 0.3)]),
    "X3": (22.86, [(2.5, 0.3, 0.04, 0.2), (5, 0.045, 0.12, 0.25)]),
    "X4": (101.6, [(4, 0.56, 0.08, 0.12), (6, 0.16, 0.15, 0.25), (0.5, 0.88, 0.2, 0.4)]),
}


def on_a_grid(function, links, steps=2):
    axes = (np.linspace(x.nominal + x.lower, x.nominal + x.upper, steps) for x in links)
    values = [function(*point) for point in itertools.product(*axes)]
    return min(values), max(values)


def divider(r1, r2):
    return 5 * (r2 + 5) / (r1 + r2 + 5)


def with_percent(t1, t2):
    links = [
        x.with_tolerance(upper=x.nominal * t / 100, lower=-x.nominal * t / 100)
        for x, t in zip(DIVIDER.links, (t1, t2), strict=True)
    ]
    return replace(DIVIDER, links=links)


def test_the_dividers_published_answers():
    assert verify(with_percent(1.98, 2.9125)).ok
    assert verify(with_percent(2.155, 2.626)).ok
    linearised = verify(with_percent(2.2020, 2.6969))
    assert not linearised.ok
    assert linearised.minimum / 3.75 - 1 == pytest.approx(-0.01008, abs=1e-5)
    assert linearised.linear_error == pytest.approx(0.0003, abs=2e-5)


def test_the_dividers_true_optimum():
    result = allocate([DIVIDER], objective="inverse", continuous=True)
    percents = [100 * link.upper / link.nominal for link in result.links.values()]
    assert all(link.middle == pytest.approx(0, abs=1e-9) for link in result.links.values())
    assert percents == pytest.approx([2.2045, 2.6470], abs=2e-3)
    assert result.cost == pytest.approx(sum(1 / t for t in percents))
    assert result.cost <= 0.8315
    least, greatest = on_a_grid(divider, result.links.values())
    assert 3.7125 - 1e-9 <= least < greatest <= 3.7875


def test_the_largest_box():
    def volume(objective):
        return math.prod(
            x.tolerance for x in allocate([DIVIDER], objective, continuous=True).links.values()
        )

    assert volume("box") >= 0.1 * 1.98 * 0.2 * 2.9125  # the paper's
    assert volume("box") > volume("inverse")


def test_the_clutch():
    links = [
        Link(
            name,
            nominal,
            cost=ProcessChoice(
                [Process(CostCurve("power", a, 2 * b, -1), 2 * lo, 2 * hi) for a, b, lo, hi in rows]
            ),
        )
        for name, (nominal, rows) in CLUTCH_LINKS.items()
    ]
    chain = FormulaChain("angle", links, CLUTCH, method="statistical", unit="")
    assert [ratio for _, ratio in chain.terms] == pytest.approx(
        [-0.103938, -0.103549, -0.103549, 0.10316], abs=1e-6
    )
    # The published answer is that of the linear model.
    model = Chain("angle", chain.terms, method="statistical")
    result = allocate(
        [replace(model, minimum=model.nominal - 0.035, maximum=model.nominal + 0.035)],
        continuous=True,
        time_limit=120,
    )
    assert result.ok
    assert result.cost <= 24.4866
    assert [x.cost.cheapest(x.tolerance) + 1 for x in result.links.values()] == [3, 2, 1, 3]
    assert [x.tolerance / 2 for x in result.links.values()] == pytest.approx(
        [0.1738424, 0.16616, 0.1284091, 0.2], abs=5e-4
    )
    limited = replace(chain, minimum=chain.nominal - 0.035, maximum=chain.nominal + 0.035)
    published = limited.with_links(
        {
            n: x.with_tolerance(upper=x.tolerance / 2, lower=-x.tolerance / 2)
            for n, x in result.links.items()
        }
    )
    check = verify(published)
    assert not check.ok and "curved" in check.warnings[-1]
    least, most = check.reject_interval
    assert least <= rejects(published, simulated(published, 2_000_000)) <= most < 1.2 * least


CASES = {
    "a * b / c": lambda a, b, c: a * b / c,
    "hypot(a, b) - c": lambda a, b, c: math.hypot(a, b) - c,
    "a * sin(b / 9) + c^2 / 40": lambda a, b, c: a * math.sin(b / 9) + c**2 / 40,
    "(a - 20)^2 + b - c": lambda a, b, c: (a - 20) ** 2 + b - c,
    "abs(a - b - 8) + c": lambda a, b, c: abs(a - b - 8) + c,
}


@pytest.mark.full_run_only
@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("formula", CASES)
def test_an_answer_holds_on_the_true_function(formula, seed, continuous):
    rng = random.Random(seed)
    links = [
        Link(n, size, kind=rng.choice(["external", "step", "internal"]))
        for n, size in zip("abc", (20, 12, 7), strict=True)
    ]
    value = CASES[formula](20, 12, 7)
    chain = FormulaChain(
        "y", links, formula, value - rng.uniform(0.2, 1), value + rng.uniform(0.2, 1)
    )
    result = allocate([chain], continuous=continuous, time_limit=120)
    least, greatest = on_a_grid(CASES[formula], result.links.values(), steps=21)
    assert (result.ok, result.proven) == (True, False)
    assert chain.minimum - 1e-9 <= least < greatest <= chain.maximum + 1e-9
    assert greatest - least > 0.3 * (chain.maximum - chain.minimum)


def test_outputs_that_share_parameters_and_an_angle():
    arm, angle = Link("arm", 100, kind="step"), Link("angle", -30, unit="deg")
    chains = [
        FormulaChain("x", [arm, angle], "arm * cos(angle)", 86.4, 86.8),
        FormulaChain("y", [arm, angle], "arm * sin(angle)", -50.2, -49.8),
        Chain("length", [(arm, 1)], 99.95, 100.05),
    ]
    result = allocate(chains)
    links = result.links.values()
    assert (result.ok, result.links["arm"].fit, result.links["angle"].fit) == (True, "js9", None)
    assert on_a_grid(lambda r, a: r * math.sin(math.radians(a)), links) == pytest.approx(
        (-50.2, -49.8), abs=3e-3
    )
    assert FormulaChain("twice", [angle], "2 * angle", unit="deg").nominal == pytest.approx(-60)


@pytest.mark.parametrize("formula", ["(x - 10.02)^2", lambda sizes: (sizes["x"] - 10.02) ** 2])
def test_a_function_that_turns_inside_the_zone(formula):
    check = verify(
        FormulaChain("y", [Link("x", 10, upper=0.1, lower=-0.1)], formula, minimum=0.001)
    )
    assert (check.minimum, check.maximum, check.ok) == (
        pytest.approx(0, abs=1e-7),
        pytest.approx(0.0144),
        False,
    )
    assert "not monotonic" in check.warnings[0]


@pytest.mark.parametrize("formula", ["sqrt(x - 9.95)", "1 / (x - 9.95)"])
def test_a_function_that_breaks_down_inside_the_zone_fails(formula):
    chain = FormulaChain(
        "y", [Link("x", 10, upper=0.1, lower=-0.1, kind="step")], formula, -500, 500
    )
    assert not verify(chain).ok
    assert allocate([chain]).links["x"].lower > -0.05


def test_simulation_uses_the_true_function():
    link = Link("x", 0, upper=1, lower=-1, distribution="uniform")
    drawn = simulate(FormulaChain("y", [link], "x^2", maximum=0.25))
    assert (drawn.mean, drawn.reject_rate, drawn.quantile(0.5)) == pytest.approx(
        (1 / 3, 0.5, 0.25), abs=3e-3
    )


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("__import__('os').getcwd()", "no link"),
        ("x.real", "position 2"),
        ("x if x else x", "position 3"),
        ("lambda: x", "no link"),
        ("x + y", "'y', which is no link"),
        ("x +", "ends too early"),
        ("sin(x, x)", "position 6"),
        ("x + 9^9^9", "power"),
        ("(" * 99 + "x" + ")" * 99, "nested"),
        ("-" * 99 + "x", "nested"),
        ("x+" * 1000 + "x", "longer than"),
        ("1 / (x - 2)", "no value at the nominal"),
        ("3", "does not use x"),
        (None, "as text"),
    ],
)
def test_formulas_from_strangers(formula, message):
    with pytest.raises(DimChainError, match=message):
        FormulaChain("y", [Link("x", 2)], formula)


def test_any_formula_gives_pythons_value_or_a_clear_error():
    rng, understood = random.Random(0), 0
    pieces = [
        *[
            "x",
            "x",
            "x",
            "2",
            "0.5",
            "+",
            "-",
            "*",
            "/",
            "**",
            "(",
            ")",
            ",",
            "sqrt(",
            "max(",
            "pi",
            "1e9",
            "[",
            "]",
            ".",
            "'",
            "é",
        ]
    ]
    for _ in range(30_000):
        text = " ".join(rng.choices(pieces, k=rng.randint(1, 8)))
        try:
            value = FormulaChain("y", [Link("x", 3)], text).nominal
        except DimChainError:
            continue
        if "[" not in text and "1e9" not in text:
            understood += 1
            assert value == pytest.approx(
                eval(text, {"x": 3.0, "pi": math.pi, "sqrt": math.sqrt})
            ), text
    assert understood > 500


@pytest.mark.parametrize("root", [math.sqrt, lambda square: square**0.5])
def test_a_function_without_a_real_value_is_undefined(root):
    links = [Link("c", 10, upper=0.1, lower=-0.1), Link("a", 9.95, upper=0.1, lower=-0.1)]
    check = verify(FormulaChain("b", links, lambda x: root(x["c"] ** 2 - x["a"] ** 2), 0, 3))
    assert not check.ok and "undefined" in check.warnings[0]


@pytest.mark.parametrize(
    ("function", "message"), [(lambda x: x["z"], "'z'"), (lambda x: None, "None")]
)
def test_a_faulty_function_is_named(function, message):
    with pytest.raises(DimChainError, match=f"y: .*{message}"):
        verify(FormulaChain("y", [Link("x", 2, fit="h7")], function))


def test_more_arguments_and_a_hot_angle():
    links = [
        Link(name, size, upper=0, lower=0) for name, size in zip("abc", (2, 3, 6), strict=True)
    ]
    assert FormulaChain("y", links, "hypot(a, b, c) + max(a, c, b, 1)").nominal == 13
    angle = Link("a", 30, upper=0, lower=0, unit="deg", expansion=23e-6)
    assert verify(FormulaChain("y", [angle], "sin(a)", temperatures=[220])).maximum == 0.5
