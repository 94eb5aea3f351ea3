import json
import math

import numpy as np
import pytest
from oracle import DATA
from problems import gearbox

from DimChainWB.core import Chain, DimChainError, Link, fit_limits, verify
from DimChainWB.core.allocation.result import variety

ANSWERS = json.loads((DATA / "gearbox_answers.json").read_text())["answers"]


def published_gearbox(answer):
    chain = gearbox(answer["method"])
    zones = zip(chain.links, answer["deviations_um"], strict=True)
    return chain.with_links(
        {link.name: link.with_tolerance(upper=u / 1e3, lower=lo / 1e3) for link, (u, lo) in zones}
    )


def chain_of(rows, **requirement):
    terms = [(Link(f"L{i}", n, upper=u, lower=lo), r) for i, (n, u, lo, r) in enumerate(rows)]
    return Chain("gap", terms, **requirement)


@pytest.mark.parametrize("answer", ANSWERS)
def test_published_gearbox_answers(answer):
    chain = published_gearbox(answer)
    check = verify(chain)
    assert check.width * 1000 == pytest.approx(answer["width_um"], abs=5e-4)
    assert (check.middle - 0.2) * 1000 == pytest.approx(answer["middle_um"], abs=1e-6)
    assert check.ok == (answer["width_um"] <= 250)
    if "reject_percent" in answer:
        assert check.reject_rate * 100 == pytest.approx(answer["reject_percent"], abs=5e-5)
    for link, fit in zip(chain.links, answer["fits"], strict=True):
        assert fit == "-" or fit_limits(link.nominal, fit) == pytest.approx(link.zone)


@pytest.mark.parametrize(("index", "expected"), [(0, 4.15), (2, 31.04), (4, 56.03)])
def test_variety_of_published_answers(index, expected):
    assert variety(published_gearbox(ANSWERS[index]).links) == pytest.approx(expected, abs=0.005)


def test_motor_gap_of_drakes_handbook():
    rows = [
        (0.375, 0, -0.031, -1),
        (0.032, 0.002, -0.002, 1),
        (0.06, 0.003, -0.003, 1),
        (0.438, 0, -0.015, 1),
        (0.12, 0.005, -0.005, 1),
        (1.5, 0.01, -0.004, 1),
        (0.12, 0.005, -0.005, 1),
        (0.438, 0, -0.015, 1),
        (0.45, 0.007, -0.007, 1),
        (3.019, 0.012, 0, -1),
        (0.3, 0.03, -0.03, 1),
    ]
    worst, rss = verify(chain_of(rows)), verify(chain_of(rows, method="statistical"))
    assert (worst.minimum, worst.maximum) == pytest.approx((-0.034, 0.157))
    assert (rss.minimum, rss.maximum) == pytest.approx((0.0234244, 0.0995756), abs=1e-7)


@pytest.mark.parametrize(
    ("d", "limits", "ok"), [(0.875, (-0.005, 0.015), False), (0.867, (0.003, 0.023), True)]
)
def test_one_sided_gap_of_shigley_1_3(d, limits, ok):
    rows = [(1.75, 0.003, -0.003, 1), (0.75, 0.001, -0.001, -1), (0.12, 0.005, -0.005, -1)]
    check = verify(chain_of([*rows, (d, 0.001, -0.001, -1)], minimum=0.003))
    assert ((check.minimum, check.maximum), check.ok) == (limits, ok)


def test_interference_of_50_H7_s6():
    check = verify(
        Chain(
            "fit", [(Link("shaft", 50, fit="s6"), 1), (Link("hub", 50, fit="H7"), -1)], 0.03, 0.05
        )
    )
    assert (check.minimum, check.maximum, check.margin) == (0.018, 0.059, -0.012)


def test_real_ratios_and_a_link_of_nominal_0():
    check = verify(chain_of([(40, 0.1, 0.04, 0.5), (0, 0.02, -0.02, -2)], maximum=20.1))
    assert (check.nominal, check.minimum, check.maximum) == (20, 19.98, 20.09)
    assert check.contributions == pytest.approx({"L0": 3 / 11, "L1": 8 / 11})
    assert check.margin == pytest.approx(0.01)


def test_statistical_figures_agree_with_a_simulation():
    chain = chain_of(
        [(30, 0.1, -0.2, 1), (20, 0, -0.4, -0.5)], minimum=19.98, maximum=20.2, method="statistical"
    )
    rng = np.random.default_rng(0)
    gap = rng.normal(29.95, 0.05, 10**6) - 0.5 * rng.normal(19.8, 0.4 / 6, 10**6)
    check = verify(chain)
    assert check.reject_rate == pytest.approx(np.mean((gap < 19.98) | (gap > 20.2)), rel=0.01)
    assert check.cpk == pytest.approx((gap.mean() - 19.98) / (3 * gap.std()), rel=0.01)
    assert check.contributions["L0"] == pytest.approx(0.05**2 / gap.var(), rel=0.01)


def test_copies_vary_independently():
    one, two = (
        Link("one", 10, upper=0.1, lower=-0.1),
        Link("two", 10, upper=0.1, lower=-0.1, same_as="one"),
    )
    assert verify(Chain("c", [(one, 1), (two, -1)])).width == pytest.approx(0.4)
    statistical = Chain("c", [(one, 1), (two, -1)], method="statistical")
    assert verify(statistical).width == pytest.approx(0.2 * math.sqrt(2))


def test_bounded_links_inside_the_limits_give_no_rejects():
    link = Link("A", 10, upper=0.1, lower=-0.1, distribution="uniform")
    assert verify(Chain("c", [(link, 1)], 9.9, 10.1)).reject_rate == 0


@pytest.mark.parametrize(("minimum", "rate"), [(10, 0), (10.001, 1)])
def test_a_chain_without_any_tolerance(minimum, rate):
    check = verify(chain_of([(10, 0, 0, 1)], minimum=minimum))
    assert (check.ok, check.reject_rate) == (not rate, rate)


A = Link("A", 10, fit="h7")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Link("A1", 10, upper=-0.1, lower=0.1), "A1: .*below the lower.*Swap"),
        (lambda: Link("A1", math.nan), "A1: .*nan.*finite"),
        (lambda: Link("A1", "ten"), "A1: .*finite"),
        (lambda: Link("A1", -3), "A1: .*positive"),
        (lambda: Link("A1", 10, upper=0.1), "A1: .*both"),
        (lambda: Link("A1", 10, upper=math.inf, lower=0), "A1: .*upper deviation"),
        (lambda: Link("A1", 10, fit="h7", upper=0.1, lower=0), "A1: .*not those of 10 h7"),
        (lambda: Link("A1", 0, fit="h7"), "A1: .*no class. Give the deviations"),
        (lambda: Link("A1", 10, letters=[]), "A1: No letter"),
        (lambda: Link("A1", 10, letters=["w"]), "A1: .*no letter 'w'"),
        (lambda: Link("A1", 10, grades=(9, 6)), "A1: No grade"),
        (lambda: Link("A1", 10, grades=(6, 19)), "A1: .*IT18"),
        (lambda: Link("A1", 10, kind="outer"), "A1: .*external"),
        (lambda: Link("A1", 10, same_as="A1"), "A1: .*itself"),
        (lambda: Link("A1", 10, cost=3), "A1: .*function"),
        (lambda: Link(" ", 10), "not a name"),
        (lambda: Chain("AD", [(A, 1), (A, -1)]), "AD: A: .*twice"),
        (lambda: Chain("AD", [(A, 1)], minimum=2, maximum=1), "AD: .*Swap the limits"),
        (lambda: Chain("AD", [(A, 0)]), "AD: A: The ratio is 0"),
        (lambda: Chain("AD", [(A, math.nan)]), "AD: A: .*finite"),
        (lambda: Chain("AD", [A]), "pairs"),
        (lambda: Chain("AD", []), "no links"),
        (lambda: Chain("AD", [(A, 1)], method="rss"), "statistical"),
        (lambda: Chain("AD", [(A, 1)], t=0), "above 0"),
        (lambda: verify(Chain("AD", [(Link("A1", 10), 1)])), "A1: .*no tolerance"),
    ],
)
def test_bad_input_names_the_link_the_cause_and_the_remedy(make, message):
    with pytest.raises(DimChainError, match=message):
        make()
