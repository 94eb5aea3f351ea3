"""What is said beside a verdict."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from DimChainWB.core import Chain, FormulaChain, Link, allocate, verify


def plus_minus(name, half, nominal=10, **options):
    return Link(name, nominal, upper=half, lower=-half, **options), 1


def said(chain):
    return " ".join(verify(chain).warnings)


def of_an_arm(formula, **options):
    links = [plus_minus("L", 0.1, 100)[0], plus_minus("a", 0.1, 30, unit="deg")[0]]
    return FormulaChain("f", links, formula, **options)


@pytest.mark.parametrize(
    ("formula", "place"),
    [
        ("L*sin(radians(a))", "radians(a), at position 7"),
        ("L*sin(90 - a)", "90 - a, at position 7"),
        ("L*cos(a/2 + 45)", "a/2 + 45"),
        ("L*sin(a*pi/180)", "a*pi/180"),
        ("L*sin(pi/180*a)", "pi/180*a"),
        ("L*sin(a/57.3)", "a/57.3"),
        ("2*pi*L*a/360", "2*pi*L*a/360"),
        ("L*sin(degrees(a))", "sin(degrees(a))"),
        ("L*sin(30) + L*cos([a])", "sin(30)"),
        ("L*sin(max(a, 20))", "max(a, 20)"),
        ("degrees(a) + atan(L/100)", "degrees(a) + atan(L/100)"),
        ("sin(L)*cos(a)", "sin(L)"),
        ("L*tan(180 - atan(L/50) - a)", "180 - atan(L/50)"),
    ],
)
def test_degrees_taken_for_radians_are_pointed_out(formula, place):
    assert said(of_an_arm(formula)).startswith(place)


@pytest.mark.parametrize(
    "formula",
    [
        *("L*sin(a)", "L*sin(pi/2 - a)", "L*sin(radians(90) - a)", "L*sin(a + 1.5708)"),
        *("L*sin(2*a)", "L*a + 5", "L*sin(a + 30*pi/180)", "90 - degrees(a) + L", "L*a/60"),
        *("L*sin(radians(90 - degrees(a)))", "L*sin(a + 0.1)", "a*L/2 - 20", "L*a/(2*pi)"),
    ],
)
def test_sound_angles_pass(formula):
    assert said(of_an_arm(formula)) == ""


def test_a_result_in_the_wrong_unit_keeps_its_meaning():
    twice = of_an_arm("degrees(atan(L/100) + a)", unit="deg")
    assert twice.nominal == pytest.approx(math.degrees(75)) and "once more" in said(twice)
    assert "limits suit degrees" in said(of_an_arm("atan(L/100) + a", minimum=74, maximum=76))


FIVE = [20.01, 19.99, 20.02, 19.98, 20.0]


def test_five_parts_prove_no_part_per_million():
    terms = [plus_minus("m", 0.1, 20, data=FIVE)]
    chain = Chain("c", terms, 19.979, 20.021, "statistical", ppm=1)
    check, sigma = verify(chain), np.std(FIVE, ddof=1)
    assert not check.ok and check.reject_rate == pytest.approx(2 * stats.norm.sf(0.021 / sigma))
    assert "(m: 5)" in said(replace(chain, minimum=19.9, maximum=20.1))
    assert "(m: 5)" in said(replace(chain, minimum=19.95, maximum=20.05, ppm=None, t=3))


def test_measured_parts_outside_their_zone():
    chain = Chain("c", [plus_minus("m", 0.015, 20, data=FIVE)], 19.9, 20.1)
    assert "2 of its 5 measured parts" in said(chain)


@pytest.mark.parametrize("low", np.linspace(9.66, 9.70, 9))
@pytest.mark.parametrize("high", [10.32, 10.35, 11])
def test_a_ppm_target_counts_both_tails(low, high):
    rate = stats.norm.cdf(low, 10, 0.1) + stats.norm.sf(high, 10, 0.1)
    chain = Chain("c", [plus_minus("a", 0.3)], low, high, "statistical", ppm=1000)
    check = verify(chain)
    assert check.ok == (rate <= 1e-3)
    widened = replace(chain, minimum=min(low, check.minimum), maximum=max(high, check.maximum))
    assert verify(widened).ok


def test_an_allocation_may_spend_its_rejects_on_one_side():
    chain = Chain("c", [(Link("a", 20, kind="step"), 1)], 19.824, 21, "statistical", ppm=1000)
    assert allocate(chain).links["a"].fit == "js13"  # σ = 0.055: 687 ppm, all below


@pytest.mark.parametrize("method", ["statistical", "modified_rss"])
def test_limits_that_no_parts_can_reach(method):
    terms = [plus_minus(name, 0.1, distribution="uniform") for name in "ab"]
    assert "which is 19.8 to 20.2" in said(Chain("c", terms, 19.8, 20.2, method))
    assert "which is 19.8 to 20.2" in said(
        FormulaChain("f", [x for x, _ in terms], "a+b", method=method)
    )
    assert said(Chain("c", [plus_minus(name, 0.1) for name in "abc"], method=method)) == ""


@pytest.mark.parametrize("large", [1, 2, 3, 6])
@pytest.mark.parametrize("tiny", [1e-4, 0.005])
def test_tiny_links_do_not_narrow_a_stack(large, tiny):
    terms = [plus_minus(f"L{n}", 0.1 if n < large else tiny) for n in range(large + 30)]
    widths = [
        verify(Chain("c", terms[:n], method="modified_rss")).width for n in range(large, len(terms))
    ]
    assert np.diff(widths).min() >= -1e-11


@pytest.mark.parametrize("count", [200, 5000])
def test_many_rayleigh_links_against_their_skewed_limit(count):
    """Edgeworth's series, to the order of 1/n."""
    halves = 0.1 + np.arange(count) % 7 / 1e4
    terms = [plus_minus(f"L{n}", half, distribution="rayleigh") for n, half in enumerate(halves)]
    check = verify(Chain("c", terms, method="statistical"))
    skew, excess = stats.rayleigh.stats(moments="sk") / np.array([count**0.5, count])
    exact = stats.norm.sf(3) + stats.norm.pdf(3) * (8 * skew / 6 + 18 * excess / 24 + skew**2 / 4)
    rate = verify(Chain("c", terms, maximum=check.maximum)).reject_rate
    assert rate == pytest.approx(exact, rel=0.003)


def test_thousands_of_tiny_links_beside_a_large_one():
    terms = [
        plus_minus(f"L{n}", 1 if n == 0 else 1e-4, distribution="uniform") for n in range(3001)
    ]
    sigma = 1e-4 * 1000**0.5
    rate = verify(Chain("c", terms, maximum=30011)).reject_rate
    assert rate == pytest.approx(sigma * stats.norm.pdf(0) / 2, rel=0.01)


def test_a_compensator_that_swallows_a_wrong_nominal():
    def warnings(shoulder):
        sizes = {
            "housing": (112, 1),
            "gear": (60, -1),
            "shoulder": (shoulder, -1),
            "spacer": (5, -1),
        }
        terms = [
            (Link(n, x, kind="step", compensator=n == "spacer"), r) for n, (x, r) in sizes.items()
        ]
        return " ".join(allocate(Chain("g", terms, 0.1, 0.6)).checks["g"].warnings)

    assert "wrong nominal" in warnings(4.7) and not warnings(47)


def test_a_chain_for_other_temperatures_says_what_assembly_finds():
    terms = [plus_minus("a", 0.01, 100, expansion=2e-5)]
    hot = Chain("c", terms, 100.1, 100.3, temperatures=(120,))
    assert verify(hot).ok and "outside its limits: 99.99 to 100.01" in said(hot)
    assert "within its limits" in said(replace(hot, minimum=99))
    assert said(replace(hot, temperatures=(20, 120))) == ""
