import random

import pytest

from DimChainWB.core import DimChainError, Link
from DimChainWB.core.notation import ToleranceText, format_size, parse_length, parse_tolerance


@pytest.mark.parametrize(
    ("text", "stated"),
    [
        ("h7", (None, "h7", None, None)),
        ("20 H7", (20, "H7", None, None)),
        ("Ø20e8", (20, "e8", None, None)),
        ("2768-m", (None, "2768-m", None, None)),
        ("ISO 2768 c", (None, "2768-c", None, None)),
        ("19 492-d30", (19, "492-d30", None, None)),
        ("±0.1", (None, None, 0.1, -0.1)),
        ("+-0,1", (None, None, 0.1, -0.1)),
        ("20 +/- .1", (20, None, 0.1, -0.1)),
        ("+0.2/-0.1", (None, None, 0.2, -0.1)),
        ("0.2/0.1", (None, None, 0.2, 0.1)),
        ("0 -0.12", (None, None, 0, -0.12)),
        ("-0.02/−0.041", (None, None, -0.02, -0.041)),
        ("+0.2", (None, None, 0.2, 0)),
        ("20 -0.12", (20, None, 0, -0.12)),
        ("20 0 -0.12", (20, None, 0, -0.12)),
        ("20+0.2-0.1", (20, None, 0.2, -0.1)),
        ("20 ±5 µm", (20, None, 0.005, -0.005)),
        ("1 ±0.001 in", (25.4, None, 0.0254, -0.0254)),
        ("20 h7 (0/−0.021)", (20, "h7", 0, -0.021)),
    ],
)
def test_what_engineers_type(text, stated):
    assert parse_tolerance(text, nominal=20) == ToleranceText(*stated)


@pytest.mark.parametrize("text", ["", "0.1", "0.2 -0.1", "nan", "h", "H7/g6", "1e-5", "±", "q7"])
def test_unclear_text_is_refused(text):
    with pytest.raises(DimChainError):
        parse_tolerance(text, nominal=20)


def test_lengths_follow_the_unit():
    assert parse_length("0,5", "in") == 12.7
    assert parse_length("−0.2 mm", "in") == -0.2


@pytest.mark.parametrize(
    ("link", "unit", "text"),
    [
        (Link("A", 20, fit="h7"), "mm", "20 h7 (0/−0.021)"),
        (Link("A", 10, fit="js7"), "mm", "10 js7 (±0.0075)"),
        (Link("A", 2, fit="js01"), "mm", "2 js01 (±0.00015)"),
        (Link("A", 2.2, upper=0.1085, lower=0.0965), "mm", "2.2 (+0.1085/+0.0965)"),
        (Link("A", 25.4, fit="H7"), "in", "1 H7 (+0.00082677/0) in"),
        (Link("A", 100), "mm", "100"),
    ],
)
def test_printing_keeps_every_digit(link, unit, text):
    assert format_size(link, unit) == text


def test_any_text_gives_a_result_or_a_clear_error():
    rng = random.Random(0)
    pieces = [
        *'0123456789.,+-−±/() Øh"\n',
        "H7",
        "js",
        "2768",
        "-m",
        "492-d",
        "µm",
        "in",
        "٣",
        "e9",
    ]
    understood = 0
    for _ in range(20_000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 9)))
        try:
            stated = parse_tolerance(text)
        except DimChainError:
            continue
        understood += 1
        assert stated.fit or stated.upper is not None, text
    assert understood > 100
