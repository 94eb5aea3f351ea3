"""What drawings carry is read rightly or refused."""

import random

import pytest

from DimChainWB.core import DimChainError, Link, fit_limits
from DimChainWB.core.notation import format_size, parse_length, parse_tolerance, tolerance_at


def zone(text, nominal, unit="mm", **options):
    tolerance = tolerance_at(text, unit, nominal, **options)
    return Link("a", nominal, unit="deg" if unit == "deg" else "mm", **tolerance).zone


READ = {
    ("mm", 20, 0.1, -0.1): "20.1/19.9|19.9/20.1|19,9-20,1|20.1 – 19.9|19.9…20.1|19.9..20.1|"
    "19.9 to 20.1|20.1\n19.9|Ø20.1/Ø19.9|19.9~20.1|20.1 MAX 19.9 MIN|min 19.9 / max 20.1|"
    "20 (20.1/19.9)|-0.1/+0.1|-0.1…+0.1|２０±０．１|4x Ø20 ±0.1|4-φ20±0.1|4×20±0.1|R20 ±0.1|"
    "SR20±0.1|20 ±0.1 Ⓔ|±0.5%|20 mm ±0.1 mm|20±0,1 мм|2.01/1.99 cm|20⁺⁰·¹₋₀.₁|20 ±100 µm",
    ("mm", 20, 0, -0.1): "20-19.9|20/19.9|20-0.1|20⁰₋₀.₁|-0.1/0|0/-0.1|20.000/19.900|20 -0.1 0",
    ("mm", 20, -0.02, -0.041): "R7|R7 -0.020/-0.041|"
    "19.98/19.959|-0.041/-0.02|20 f7 (19.980/19.959)|20f7 -0.02/-0.041",
    ("mm", 20, 0.021, 0): "Н7|Ø20 Н7|Ｈ７|20H7Ⓔ|20 H7 (E)|4X Ø20 H7 THRU|20 H7 +0.021/0",
    ("mm", 20, 0.2, -0.2): "2768-mK|ISO 2768-mK-E|DIN ISO 2768 MK|ГОСТ 30893.2-mК|JIS B 0405-m",
    ("mm", 20, 0.26, -0.26): "±IT14/2|Js14|JS14",
    ("mm", 0.5, 0.1, -0.1): "0.6/0.4|0.4-0.6",
    ("mm", 0, 0.2, 0.1): "0.2/0.1|0.1-0.2|0.1..0.2",
    ("mm", 1250, 0.5, -0.5): "1,250.0 ±0.5|1 250 ±0,5|1.250,5/1.249,5|1,250.5/1,249.5",
    ("in", 12.7, 0.0254, -0.0254): ".501/.499|.499-.501|.500 ±.001|1/2 ±.001|½″ ±.001″",
    ("in", 38.1, 0.396875, 0): "+1/64|1 1/2 +1/64 -0|1-1/2 +1/64/0|1½ +1/64|1 33/64 / 1 1/2",
    ("deg", 30, 0.5, -0.5): "±0°30'|±30′|30°±30'|30 ±0.5|±1/2°|30°30'/29°30'|29.5°-30.5°|"
    "±1800″|±1800''|±0° 30' 00\"|30º ±0,5º|30 (±0.5) °|±0.00872664626 rad",
    ("deg", 30, 1, -0.25): "+1°/-15'|+1° -0°15'|-15'/+1°",
}
REFUSED = {
    ("mm", 20): "20 MAX|19.9 min|≤20|(20)|20 REF|[20]|20 BSC|H7/g6|6H|6g|M20x1.5-6H|M20 ±0.1|"
    "25.1/24.9|8.1/7.9|25 ±0.1|±30'|±0.5°|±0.01 rad|20/-0.1|20 0.1|-0.02/0.04|+0.1/0.1|1/64|"
    "±1/64|.7880/.7868|Ø0.6/0.4|R±0.1|2768-K|2768-mX|н7|т6|А3|Х3|Ш7|IT7|20 h7 (0/-0.1)|1%|"
    "19.9 MAX 20.1 MIN|20 ±0.1 Ⓜ|2x45°|0.1..0.2|20.1/20/19.9|20.1/+19.9|-0.1-0.1",
    ("mm", 100): "20.1/19.9|5.1/4.9",
    ("mm", 1000): "1,001/0,999|1.001/1.000|1,000 ±0.5",
    ("mm", 1): "0.6/0.4",
    ("mm", 0.5): "0.5-0.4",
    ("mm", 0): "0-0.2|±1%",
    ("in", 25.4): "1 H7 (+0.5/0)|+1-1/2",
    ("deg", 30): "±0.1 mm|±0.01 in|h7|2768-m|+1/-30'|30°15' ±10|±0°75'|30°15 ±1°",
    ("deg", -30): "-29/-31",
}


@pytest.mark.parametrize(("case", "text"), [(c, t) for c in READ for t in READ[c].split("|")])
def test_it_is_read(case, text):
    unit, nominal, *expected = case
    assert zone(text, nominal, unit) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(("case", "text"), [(c, t) for c in REFUSED for t in REFUSED[c].split("|")])
def test_it_is_refused(case, text):
    with pytest.raises(DimChainError):
        tolerance_at(text, *case)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("20 MAX", "both"), ("(20)", "reference"), ("6H", "thread"), ("H7/g6", "H7 or g6"),
     ("±1°", "is an angle"), ("А3", "OST"), ("н7", "Latin"), ("25.1/24.9", "far from")],
)  # fmt: skip
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(DimChainError, match=cause):
        zone(text, 20)


def test_without_a_nominal_only_clear_limits_are_read():
    stated = parse_tolerance("25.00-25.05")
    assert (stated.nominal, stated.upper, stated.lower) == (25.025, 0.025, -0.025)
    for text in ("0.6/0.4", "15/16", "1,250/1,248", "1,250 h7", "±1%"):
        with pytest.raises(DimChainError):
            parse_tolerance(text)


def test_the_kind_picks_the_half_of_a_fit():
    assert zone("Ø20 Н7/g6", 20, kind="internal") == (0.021, 0)
    assert zone("H7/g6", 20, kind="external") == (-0.007, -0.02)


@pytest.mark.parametrize(
    ("typed", "held"),
    [("Н7", "H7"), ("К6", "K6"), ("е8", "e8"), ("с11", "c11"), ("р6", "p6"), ("Js7", "JS7"),
     ("2768-mK", "2768-m")],
)  # fmt: skip
def test_a_link_holds_the_latin_class(typed, held):
    assert Link("a", 20, fit=typed) == Link("a", 20, fit=held)
    assert Link("a", 20, fit=typed).fit == parse_tolerance(typed).fit == held
    assert fit_limits(20, typed) == fit_limits(20, held)


def test_seconds_are_not_inches():
    assert (parse_length('36"', "deg"), parse_length('2"')) == (0.01, 50.8)
    for text, unit in (("5 mm", "deg"), ("5°", "mm"), ("20¹", "mm")):
        with pytest.raises(DimChainError):
            parse_length(text, unit)


def written(rng, nominal, upper, lower, suffix):
    """A zone given in thousandths of its unit, in one of the ways that drawings have."""
    mark, bare = rng.choice(".,"), rng.random() < 0.3

    def number(value, signed=False):
        digits = f"{abs(value) / 1000:.4f}".rstrip("0").rstrip(".").replace(".", mark)
        digits = digits[1:] if bare and digits.startswith("0.") else digits
        return (rng.choice("-−") if value < 0 else "+" * (signed and value > 0)) + digits

    ends = rng.sample([upper, lower], 2)
    size = rng.choice(["", f"{number(nominal)} "])
    forms = [
        rng.choice(["/", " / ", "-", " - ", "…", "..", " to ", "\n"]).join(
            number(nominal + end) for end in ends
        ),
        size + rng.choice(["/", " ", "\n"]).join(number(end, True) for end in ends),
    ]
    if upper == -lower:
        forms.append(f"{size}{rng.choice(['±', '+/-', '± '])}{number(upper)}")
    if 0 in ends:
        forms.append(number(nominal) + rng.choice(["", " "]) + number(sum(ends), True))
    return rng.choice(forms) + suffix


@pytest.mark.parametrize(("unit", "scale"), [("mm", 1), ("cm", 10), ("in", 25.4), ("deg", 1)])
def test_a_written_zone_comes_back_or_is_refused(unit, scale):
    rng, read = random.Random(unit), 0
    for _ in range(5000):
        nominal = rng.choice([200, 500, 1000, 1250, 3000, 20_000, 45_500, 120_000])
        reach = min(nominal // 5, rng.choice([20, 200, 2000]))
        upper = rng.choice([0, rng.randint(-reach // 2, reach)])
        lower = rng.choice([-upper, 0, upper - rng.randint(1, reach)])
        if lower >= upper:
            continue
        named = rng.random() < 0.4
        text = written(rng, nominal, upper, lower, f" {unit}" * named)
        shown = rng.choice(["mm", "in"]) if named and unit != "deg" else unit
        try:
            stated = parse_tolerance(text, shown, nominal * scale / 1000)
        except DimChainError:
            continue
        read += 1
        size = nominal * scale / 1000 if stated.nominal is None else stated.nominal
        expected = [value * scale / 1000 for value in (nominal, upper, lower)]
        assert [size, stated.upper, stated.lower] == pytest.approx(expected, abs=1e-7), text
    assert read > 2000


def test_degrees_minutes_and_seconds_come_back():
    rng = random.Random(1)

    def angle(seconds):
        minute, second = rng.choice([("'", '"'), ("′", "″"), ("’", "''")])
        parts = zip(
            (seconds // 3600, seconds // 60 % 60, seconds % 60), ("°", minute, second), strict=True
        )
        return rng.choice(["", " "]).join(f"{n}{sign}" for n, sign in parts if n)

    for _ in range(2000):
        nominal, up, down = rng.randint(36_000, 600_000), rng.randint(1, 7200), rng.randint(1, 7200)
        text = rng.choice(
            [
                f"{angle(nominal)} +{angle(up)}/-{angle(down)}",
                f"-{angle(down)} +{angle(up)}",
                f"{angle(nominal - down)}{rng.choice('/-…')}{angle(nominal + up)}",
            ]
        )
        expected = pytest.approx((up / 3600, -down / 3600), abs=1e-8)
        assert zone(text, nominal / 3600, "deg") == expected, text


@pytest.mark.parametrize("unit", ["mm", "cm", "m", "in"])
def test_what_is_printed_reads_back(unit):
    rng = random.Random(unit)
    for _ in range(500):
        fit = rng.choice(["h", "H", "js", "f", "R", "M", "x"]) + str(rng.randint(5, 8))
        link = Link("a", rng.randint(2, 4000) / 8, fit=fit)
        link = rng.choice([link, link.with_tolerance(upper=link.upper, lower=link.lower)])
        text = format_size(link, unit)
        assert zone(text, link.nominal) == pytest.approx(link.zone, abs=1e-6), text
