import random

import pytest

from DimChainWB.core import fit_limits
from DimChainWB.core.notation import scale_of
from DimChainWB.core.notation.rounding import printed_zone
from DimChainWB.document.drawings.callouts import parse_callout


@pytest.mark.parametrize(
    ("text", "tolerance", "rewritten"),
    [
        ("⌀%.2f", "", "⌀%.2f g6"),
        ("4x ⌀%.2fh9 THRU", "h9", "4x ⌀%.2f g6 THRU"),
        ("⌀%.2f H7/h6", "H7/h6", "⌀%.2f H7/g6"),
        ("⌀%.2f (H7 / h6)", "H7/h6", "⌀%.2f H7/g6"),
        ("⌀%.2f H7h6", "H7/h6", "⌀%.2f H7/g6"),
        ("⌀%.2f [h9] (2x)", "h9", "⌀%.2f g6 (2x)"),
        ("%.2f ±0.1 2 PLACES", "±0.1", "%.2f g6 2 PLACES"),
        ("%.2f +0.1 2x", "+0.1", "%.2f g6 2x"),
        ("%.2f +/-0,1 after plating", "+/-0,1", "%.2f g6 after plating"),
        ("%.2f +0.2 -0.1", "+0.2 -0.1", "%.2f g6"),
        ("%.2f +0.2 0", "+0.2 0", "%.2f g6"),
        ("%.2f h7 (0/−0.021) Ⓔ", "h7 0/−0.021", "%.2f g6 Ⓔ"),
        ("%.2f THRU H8", "H8", "%.2f g6 THRU"),
        ("%.2f (2x) ±.005", "±.005", "%.2f g6 (2x)"),
        ("%.2f mm ±0.1 mm", "±0.1 mm", "%.2f mm g6"),
        ("%.2f⁺⁰·¹ TYP", "⁺⁰·¹", "%.2f g6 TYP"),
        ("%.2f ISO 2768-mK", "ISO 2768-mK", "%.2f g6"),
        ("%.2f H7 deep 10±1", "H7", "%.2f g6 deep 10±1"),
        ("%.2f - 2 PLACES", "", "%.2f g6 - 2 PLACES"),
        ("%.2f h9 - 10 deep", "h9", "%.2f g6 - 10 deep"),
        ("%.2f max depth 10", "", "%.2f g6 max depth 10"),
        ("%.2f in slot", "", "%.2f g6 in slot"),
        ("%.2f - 0.1", "- 0.1", "%.2f g6"),
        ("%.2f x45°", "", "%.2f g6 x45°"),
        ("%.2f x2", "", "%.2f g6 x2"),
        ("⌀%.2f 4 OFF H7", "H7", "⌀%.2f g6 4 OFF"),
        ("%.2f 2 POS. ±0.1", "±0.1", "%.2f g6 2 POS."),
        ("%.2f MIN TYP", "MIN", "%.2f g6 TYP"),
        ("%.2f [1.181]", "", "%.2f g6 [1.181]"),
        ("%.2f for M6 screw", "", "%.2f g6 for M6 screw"),
    ],
)
def test_the_tolerance_is_replaced_and_the_rest_is_kept(text, tolerance, rewritten):
    callout = parse_callout(text)
    assert (callout.tolerance, callout.has_stray_tolerance) == (tolerance, False)
    assert callout.rewritten(2, "g6") == rewritten
    assert parse_callout(rewritten).rewritten(2, "g6") == rewritten


@pytest.mark.parametrize(
    "text",
    [
        *("H7 ⌀%.2f", "%.2f ground h6", "%.2f lapped ±0.01", "%.2f h7 ±1 ±2"),
        *("MAX %.2f", "≥⌀%.2f", "%.2f...30.1", "%.2f to 30.1", "%.2f ±1%", "%.2f H 7"),
        *("%.2f ±IT14/2", "%.2f [1.181 ±.002]", "⌀%.2f Ra 1.6 H7", "%.2f SEE NOTE 3 ±0.1"),
    ],
)
def test_a_tolerance_in_an_odd_place_is_noticed(text):
    assert parse_callout(text).has_stray_tolerance


@pytest.mark.parametrize("text", ["%.3f-20 UNC-2B", "%.3f - 28 UNF", "⌀%.0f-6H", "MJ%.0f"])
def test_a_thread_s_pitch_or_class_is_not_taken_for_a_deviation(text):
    assert parse_callout(text).is_thread
    assert not parse_callout("⌀%.3f -0.002 for 1/4-20 UNC").is_thread


@pytest.mark.parametrize("text", ["⌀%.2f 10 tief", "⌀%.2f depth 10 min", "⌀%.2f 10 deep min."])
def test_a_depth_is_known_by_several_words(text):
    assert parse_callout(text).ends_in_another_size


def test_a_basic_size_is_known_by_its_text():
    assert parse_callout("%.3f BSC").is_basic
    assert not parse_callout("%.3f from basic plane").is_basic


def test_a_thread_is_not_taken_for_a_class():
    callout = parse_callout("⌀%.2f M6")
    assert (callout.may_be_a_note(5), callout.may_be_a_note(30)) == (True, False)


@pytest.mark.parametrize(
    ("nominal", "zone", "unit", "expected"),
    [
        (30, (-0.02, -0.041), "mm", (0, "-0.020", "-0.041")),
        (2, (0.00015, -0.00015), "mm", (0, "+0.00015", "-0.00015")),
        (25.4, (0.254, -0.127), "in", (0, "+0.010", "-0.005")),
        (25.4, (0, -0.033), "in", (0, "0", "-0.0012")),
        (33.5, (0, -0.039), "in", (4, "-0.0001", "-0.0015")),
        (42, (0, -0.039), "m", (3, "0", "-0.000039")),
    ],
)
def test_digits(nominal, zone, unit, expected):
    printed = printed_zone(nominal, zone, unit)
    assert (printed.size_decimals, printed.upper, printed.lower) == expected


@pytest.mark.parametrize("unit", ["mm", "cm", "m", "in"])
def test_rounding_never_leaves_the_zone(unit):
    rng = random.Random(unit)
    for _ in range(2000):
        nominal = round(rng.uniform(2, 500), rng.choice([0, 1, 2, 6]))
        upper, lower = fit_limits(
            nominal, rng.choice(["h", "H", "js", "f", "p"]) + str(rng.randint(3, 13))
        )
        printed = printed_zone(nominal, (upper, lower), unit, rng.randint(0, 5))
        size = float(f"{nominal / scale_of(unit):.{printed.size_decimals}f}")
        greatest, least = (
            (size + float(t)) * scale_of(unit) for t in (printed.upper, printed.lower)
        )
        assert nominal + lower - 1e-8 <= least < greatest <= nominal + upper + 1e-8
        assert greatest - least >= 0.79 * (upper - lower)
