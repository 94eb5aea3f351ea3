"""Statistics of curved and kinked functions, against closed forms."""

import math

import numpy as np
import pytest
from scipy import stats

from DimChainWB.core import FormulaChain, Link, allocate, distribution, verify


def normal(name, nominal, sigma):
    return Link(name, nominal, upper=3 * sigma, lower=-3 * sigma)


def radius(count, **options):
    text = f"sqrt({'+'.join(f'x{n}^2' for n in range(count))})"
    links = [normal(f"x{n}", 0, 0.01) for n in range(count)]
    return FormulaChain("r", links, text, method="statistical", **options)


@pytest.mark.parametrize("count", [2, 3, 10])
@pytest.mark.parametrize("ppm", [2700, 10, 0.01])
def test_a_radius_is_a_chi(count, ppm):
    exact = stats.chi(count, scale=0.01).isf(ppm * 1e-6)
    check = verify(radius(count, maximum=exact, ppm=ppm))
    assert check.reject_interval[0] * 0.9 <= ppm * 1e-6 <= check.reject_interval[1] * 1.1
    assert check.reject_rate == pytest.approx(ppm * 1e-6, rel=0.3)
    assert exact * 0.999 <= check.maximum <= exact * 1.02
    assert 0 < check.uncertainty < 0.02 * exact and "95 %" in check.warnings[0]


@pytest.mark.full_run_only
def test_the_stated_interval_covers_the_true_rate():
    cases = [(count, rate) for count in range(2, 12) for rate in (1e-2, 1e-3, 1e-4, 1e-5, 1e-6)]
    covered = 0
    for count, rate in cases:
        low, high = verify(
            radius(count, maximum=stats.chi(count, scale=0.01).isf(rate))
        ).reject_interval
        covered += low <= rate <= high
    assert covered >= 0.88 * len(cases)


@pytest.mark.parametrize("formula", ["max(a, b)", lambda sizes: max(sizes["a"], sizes["b"])])
def test_a_part_that_comes_first_only_in_its_tail(formula):
    links = [normal("a", 20, 0.01), normal("b", 19.9, 0.04)]
    check = verify(FormulaChain("top", links, formula, None, 20.05, "statistical"))
    exact = 1 - stats.norm.cdf(5) * stats.norm.cdf(3.75)
    assert check.reject_rate == pytest.approx(exact, rel=0.25)


def test_a_linear_formula_is_exact():
    links = [normal("a", 30, 0.03), normal("b", 20, 0.04)]
    check = verify(FormulaChain("gap", links, "a - b", 9.85, 10.15, "statistical"))
    assert (check.minimum, check.maximum, check.ok) == pytest.approx((9.85, 10.15, True), abs=1e-10)
    assert (check.reject_interval, check.uncertainty, check.warnings) == (None, 0, ())


def test_a_rising_function_of_a_sum_needs_no_samples():
    links = [normal("a", 1, 0.12), normal("b", 0, 0.05)]
    chain = FormulaChain("f", links, "exp(a + b)", None, 4, "statistical")
    check, exact = verify(chain), stats.lognorm(0.13, scale=math.e)
    assert (check.minimum, check.maximum) == pytest.approx(np.exp([0.61, 1.39]), rel=1e-5)
    assert (check.reject_rate, check.std) == pytest.approx((exact.sf(4), exact.std()), rel=1e-3)
    assert distribution(chain).quantile(0.2) == pytest.approx(exact.ppf(0.2), rel=1e-5)


def test_assemblies_that_fail_cold_and_others_that_fail_hot_add_up():
    links = [Link("a", 100, upper=0.03, lower=-0.03, expansion=1e-5), normal("b", 100, 1e-9)]
    chain = FormulaChain("f", links, "abs(a - b)", None, 0.04, "statistical", temperatures=(0, 40))
    assert verify(chain).reject_rate == pytest.approx(2 * stats.norm.sf(2), rel=0.05)


def test_undefined_assemblies_are_rejects():
    chain = FormulaChain("f", [normal("x", 1, 0.5)], "sqrt(x)", None, 9, "statistical")
    assert not verify(chain).ok


@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize(
    ("method", "half"), [("worst_case", 0.1 / 2**0.5), ("statistical", 0.0825)]
)
def test_a_position_tolerance_is_allocated(method, half, continuous):
    """Statistically 3σ = 0.1 · 3 / 3.635, where a Rayleigh leaves 0.135 % out."""
    links = [Link(name, 0, tolerances=(0.01, 1)) for name in "xy"]
    chain = FormulaChain("position", links, "2*hypot(x, y)", 0, 0.2, method)
    result = allocate(chain, continuous=continuous, time_limit=120)
    assert result.ok
    for link in result.links.values():
        assert (
            link.middle == pytest.approx(0, abs=1e-6) and 0.93 * half <= link.upper <= 1.05 * half
        )
