"""A formula's worst case encloses every value, and is tight."""

import random
import re

import numpy as np
import pytest
from judges import on_a_grid
from scipy.optimize import linprog

from DimChainWB.core import DimChainError, FormulaChain, Link, verify

UNARY = ("sin", "cos", "tan", "sqrt", "abs", "atan", "asin", "acos", "log", "exp", "-")
BINARY = ("({}+{})", "({}-{})", "({}*{})", "({}/{})", "min({},{})", "max({},{})", "hypot({},{})")


def random_formula(rng, depth):
    if depth == 0:
        return rng.choice(["a", "b", "c", "a", "b", "c", "0.7"])
    inner = [random_formula(rng, depth - rng.choice([1, 1, depth])) for _ in range(2)]
    if rng.random() < 0.3:
        return f"{rng.choice(UNARY)}({inner[0]})"
    powers = ("({0})^2", "({0})^3", "({0})^-2", "({0})^1.5", "2^({0})", "atan2({},{})")
    return rng.choice(BINARY * 2 + powers).format(*inner)


@pytest.mark.full_run_only
@pytest.mark.parametrize("seed", range(150))
def test_no_value_of_a_random_formula_escapes(seed):
    rng = random.Random(seed)
    while True:
        text = random_formula(rng, 3)
        links = [
            Link(name, rng.choice([0, 0.5, 0.5, 1.5]), upper=rng.choice([0.1, 0.4]), lower=-0.1)
            for name in "abc"
            if re.search(rf"\b{name}\b", text)
        ]
        try:
            chain = FormulaChain("f", links, text)
            break
        except DimChainError:
            continue
    check, (least, greatest) = verify(chain), on_a_grid(chain)
    if not np.isfinite(least + greatest):
        assert check.width == np.inf
    elif not any("only a search" in text for text in check.warnings):
        assert check.minimum - 1e-9 <= least <= greatest <= check.maximum + 1e-9


@pytest.mark.parametrize("count", [3, 5, 8, 12])
def test_the_least_of_many_gaps_against_a_linear_programme(count):
    rng = np.random.default_rng(count)
    zones = [(-rng.choice([0.05, 0.1]), rng.choice([0, 0.1])) for _ in range(count + 1)]
    links = [Link(f"x{n}", 10 * n + 10, lower=lo, upper=up) for n, (lo, up) in enumerate(zones)]
    text = "x1-x0"
    for n in range(1, count):
        text = f"min({text},x{n + 1}-x{n})"
    steps = np.eye(count, count + 1) - np.eye(count, count + 1, 1)
    best = linprog(
        [0] * (count + 1) + [-1],
        np.c_[steps, np.ones(count)],
        np.zeros(count),
        bounds=[*((x.nominal + x.lower, x.nominal + x.upper) for x in links), (None, None)],
    )
    check = verify(FormulaChain("f", links, text))
    assert check.maximum == pytest.approx(-best.fun, abs=1e-8)


def test_a_narrow_dip_that_no_sample_meets():
    links = [Link(name, 10, upper=0.1, lower=-0.1) for name in "xyz"]
    dip = "-exp(-1e6*((x-10.031)^2 + (y-9.947)^2 + (z-10.012)^2))"
    assert verify(FormulaChain("f", links, dip)).minimum == pytest.approx(-1, abs=1e-6)


def test_a_hole_in_the_domain_that_no_sample_meets():
    links = [Link(name, 10, upper=0.1, lower=-0.1) for name in "xy"]
    check = verify(FormulaChain("f", links, "sqrt((x-10.03)^2 + (y-9.95)^2 - 1e-8)", maximum=1))
    assert not check.ok and "undefined" in check.warnings[0]


def test_touching_a_limit_at_a_kink_holds():
    links = [Link(name, 0, upper=0.3, lower=-0.1) for name in "xy"]
    assert verify(FormulaChain("f", links, "hypot(x, y) + abs(x - y)", minimum=0)).ok


def test_a_python_function_says_that_it_was_searched():
    check = verify(FormulaChain("f", [Link("x", 2, fit="h7")], lambda sizes: sizes["x"] ** 2))
    assert check.minimum == pytest.approx(1.99**2) and "only a search" in check.warnings[0]
