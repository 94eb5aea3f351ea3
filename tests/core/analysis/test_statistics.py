import math
from dataclasses import replace

import numpy as np
import pytest
from problems import gearbox
from scipy import stats

from DimChainWB.core import Chain, DimChainError, Link, allocate, distribution, simulate, verify

SHAPES = ("normal", "uniform", "triangular", "truncated_normal", "rayleigh")
# Each shape on the zone 10.1 to 10.4, in SciPy's terms.
SCIPY = {
    "normal": stats.norm(10.25, 0.05),
    "uniform": stats.uniform(10.1, 0.3),
    "triangular": stats.triang(0.5, 10.1, 0.3),
    "truncated_normal": stats.truncnorm(-3, 3, 10.25, 0.05),
    "rayleigh": stats.rayleigh(10.1, 0.3 / stats.rayleigh.ppf(0.9973)),
}


def alone(ratio=1, minimum=None, maximum=None, **options):
    link = Link("A", 10, upper=0.4, lower=0.1, **options)
    return Chain("c", [(link, ratio)], minimum, maximum, "statistical")


def random_chain(seed):
    rng = np.random.default_rng(seed)
    terms = []
    for number in range(rng.integers(2, 9)):
        lower, width = rng.uniform(-0.3, 0.2), rng.uniform(0.02, 0.3)
        options = {
            "distribution": rng.choice(SHAPES).item(),
            "mean_shift": rng.choice([0, 0.2, -0.3]),
        }
        options["cp"] = rng.choice([None, 0.8, 1.33])
        if rng.random() < 0.15:
            options = {"data": 20 + lower + width * rng.beta(2, 5, 300)}
        terms.append(
            (
                Link(f"L{number}", 20, upper=lower + width, lower=lower, **options),
                rng.choice([1, -1, 0.5]),
            )
        )
    check = verify(Chain("c", terms, method="statistical"))
    return Chain(
        "c", terms, check.middle - 2.2 * check.std, check.middle + 2.8 * check.std, "statistical"
    )


@pytest.mark.parametrize("ratio", [1, -2])
@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_against_scipy(shape, ratio):
    chain, truth = alone(ratio, distribution=shape), SCIPY[shape]
    check, drawn = verify(chain), simulate(chain, 400_000)
    assert (check.middle, check.std) == pytest.approx(
        (ratio * truth.mean(), abs(ratio) * truth.std())
    )
    assert (drawn.mean, drawn.std) == pytest.approx((check.middle, check.std), abs=1e-3)
    for share in (0.01, 0.5, 0.9):
        expected = ratio * truth.ppf(share if ratio > 0 else 1 - share)
        assert distribution(chain).quantile(share) == pytest.approx(expected, abs=2e-4)
        assert drawn.quantile(share) == pytest.approx(expected, abs=3e-3)


def test_cp_and_mean_shift():
    check = verify(alone(1, 10.1, 10.4, cp=2, mean_shift=0.25))
    assert check.cpk == pytest.approx(1.5)
    assert check.reject_rate == pytest.approx(3.4e-6, rel=0.01)  # "six sigma" with its 1.5σ shift


def test_a_few_ppm_without_sampling():
    terms = [(Link(f"L{n}", 1, upper=1, lower=0, distribution="uniform"), 1) for n in range(6)]
    # Irwin and Hall: six uniform sizes sum to less than x < 1 with probability x^6 / 6!.
    assert verify(Chain("c", terms, minimum=6.4)).reject_rate == pytest.approx(
        0.4**6 / 720, rel=1e-3
    )


@pytest.mark.parametrize("seed", range(25))
def test_convolution_and_monte_carlo_agree(seed):
    chain = random_chain(seed)
    check, drawn = verify(chain), simulate(chain, 300_000, seed)

    def within(value, estimate, interval):
        """Twice the 95 % interval, since 75 comparisons are made."""
        return 2 * interval[0] - estimate <= value <= 2 * interval[1] - estimate

    assert within(check.reject_rate, drawn.reject_rate, drawn.reject_interval)
    assert within(check.middle, drawn.mean, drawn.mean_interval)
    assert within(
        distribution(chain).quantile(0.99), drawn.quantile(0.99), drawn.quantile_interval(0.99)
    )


def test_the_interval_covers_the_true_rate_95_times_in_100():
    chain = random_chain(1)
    rate = verify(chain).reject_rate
    intervals = [simulate(chain, 20_000, seed).reject_interval for seed in range(200)]
    assert 183 <= sum(low <= rate <= high for low, high in intervals) <= 199


def test_a_shared_size_is_drawn_once():
    shared, other = (Link(name, 10, upper=1, lower=0, distribution="uniform") for name in "AB")
    first = Chain("first", [(shared, 1)], maximum=10.5)
    nested = simulate([first, Chain("second", [(shared, 1)], maximum=10.8)])
    separate = simulate([first, Chain("second", [(other, 1)], maximum=10.8)])
    assert (nested.yield_rate, separate.yield_rate) == pytest.approx((0.5, 0.4), abs=2e-3)
    assert nested.chains["second"].reject_rate == pytest.approx(0.2, abs=2e-3)


def test_simulation_repeats_and_can_be_cancelled():
    chain = random_chain(2)
    assert simulate(chain, seed=5) == simulate(chain, seed=5) != simulate(chain, seed=6)
    assert simulate(chain, 10**10, cancel=lambda: True).samples < 10**7


def test_modified_rss_of_drakes_motor_gap():
    halves = [0.0155, 0.002, 0.003, 0.0075, 0.005, 0.007, 0.005, 0.0075, 0.007, 0.006, 0.03]
    terms = [(Link(f"L{n}", 1, upper=half, lower=-half), 1) for n, half in enumerate(halves)]
    assert verify(Chain("gap", terms, method="modified_rss")).width / 2 == pytest.approx(
        0.0504696, abs=1e-7
    )


def test_targets():
    assert replace(alone(), cpk=1.5).t == 4.5
    assert replace(alone(1, 0, 99), ppm=2700).t == pytest.approx(3, abs=1e-4)
    assert replace(alone(1, 0), ppm=1350).t == pytest.approx(3, abs=1e-4)


@pytest.mark.full_run_only
@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("target", [{"cpk": 1.33}, {"ppm": 100}, {"method": "modified_rss"}])
def test_allocation_honours_shapes_and_targets(target, shape, continuous):
    chain = replace(gearbox("statistical"), **target)
    chain = chain.with_links(
        {x.name: replace(x, distribution=shape, mean_shift=0.2) for x in chain.links}
    )
    result = allocate([chain], continuous=continuous, time_limit=120)
    drawn = simulate(result.chains[0], 2_000_000)
    assert result.ok
    assert result.checks["AD"].width > 0.24
    if "cpk" in target:
        assert min(drawn.mean - 0.2, 0.45 - drawn.mean) / (3 * drawn.std) >= 1.325
    assert drawn.reject_interval[0] <= target.get("ppm", 2700) * 1e-6


def test_measured_sizes_keep_their_link():
    measured = Link("A", 10, data=[10.01, 10.02, 10.02, 10.07])
    chain = Chain("c", [(measured, 1), (Link("B", 5, kind="step"), 1)], 14.9, 15.2, "statistical")
    result = allocate([chain])
    assert result.links["A"].zone == (0.07, 0.01)
    assert result.checks["c"].middle == pytest.approx(15.03)


def warm_gearbox(temperatures):
    """An aluminium housing round steel parts."""
    chain = replace(gearbox(), temperatures=temperatures)
    return chain.with_links(
        {x.name: replace(x, expansion=23e-6 if x.name == "A8" else 11.5e-6) for x in chain.links}
    )


@pytest.mark.parametrize("continuous", [False, True])
def test_allocation_holds_at_every_temperature(continuous):
    result = allocate([warm_gearbox((0, 20, 60))], continuous=continuous)
    per_kelvin = 130 * 23e-6 - 129.8 * 11.5e-6
    at_rest = verify(replace(result.chains[0], temperatures=()))
    assert (result.ok, result.proven) == (True, True)
    assert at_rest.minimum - 20 * per_kelvin >= 0.2 - 1e-9
    assert at_rest.maximum + 40 * per_kelvin <= 0.45 + 1e-9
    assert result.checks["AD"].at_temperature[60][1] == pytest.approx(
        at_rest.maximum + 40 * per_kelvin
    )


def test_temperature_that_uses_the_whole_budget_is_named():
    assert "Temperature alone" in allocate([warm_gearbox((-40, 150))]).message


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: alone(cp=0), "A: Cp"),
        (lambda: alone(mean_shift=1.5), "A: .*share of half"),
        (lambda: alone(expansion=11.5), "A: .*per kelvin"),
        (lambda: alone(distribution="measured"), "A: .*two different"),
        (lambda: alone(data=[0.2, 0.3]), "A: .*not deviations"),
        (lambda: alone(data=[10.2, math.nan]), "A: .*finite"),
        (lambda: replace(alone(), cpk=1, ppm=1), "c: .*Give one"),
        (lambda: replace(alone(), temperatures=[-300]), "c: .*°C"),
        (lambda: simulate(alone(), samples=0), "whole number of samples"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(DimChainError, match=message):
        make()
