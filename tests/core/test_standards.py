import csv

import pytest
from oracle import DATA

from DimChainWB.core import DimChainError, fit_limits


def test_every_tabulated_limit_at_both_ends_of_its_step():
    with (DATA / "iso286_limits.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 8377
    for row in rows:
        expected = pytest.approx(
            (float(row["upper_um"]) / 1e3, float(row["lower_um"]) / 1e3), abs=1e-12
        )
        for size in (float(row["over_mm"]) + 0.001, float(row["to_mm"])):
            assert fit_limits(size, row["class"]) == expected, (row, size)


@pytest.mark.parametrize(
    ("size", "fit", "micrometres"),
    [
        (260, "M6", (-9, -41)),
        (2, "N9", (-4, -29)),
        (20, "N9", (0, -52)),
        (600, "N9", (-44, -219)),
        (20, "js7", (10.5, -10.5)),
        (20, "Js7", (10.5, -10.5)),
        (2, "K9", (0, -25)),
        (2, "h01", (0, -0.3)),
        (3150, "H18", (33000, 0)),
        (30.0000001, "h7", (0, -21)),
        (30.001, "h7", (0, -25)),
        (0.5, "2768-f", (50, -50)),
        (30, "2768-m", (200, -200)),
        (31, "2768-c", (800, -800)),
        (4000, "2768-v", (8000, -8000)),
        (19, "492-d30", (0, -120)),
        (19, "492-d50.5", (0, -150)),
        (19, "492-d30-matched", (0, -250)),
    ],
)
def test_special_rules_and_ready_tolerances(size, fit, micrometres):
    assert fit_limits(size, fit) == pytest.approx([value / 1000 for value in micrometres])


@pytest.mark.parametrize(
    ("size", "fit", "reason"),
    [
        (20, "t6", "only over 24"),
        (600, "a11", "up to 500"),
        (60, "cd7", "up to 50"),
        (1, "a11", "up to 1 mm"),
        (1, "h14", "up to 1 mm"),
        (0.8, "N9", "up to 1 mm"),
        (20, "j9", "IT5 to IT8"),
        (20, "j8", "up to 3"),
        (20, "J5", "IT6 to IT8"),
        (20, "K9", "only up to 3 mm"),
        (20, "P2", "from IT3"),
        (600, "h01", "up to 500"),
        (3151, "h7", "3150"),
        (0, "h7", "no class"),
        (20, "h19", "no grade"),
        (20, "q7", "no letter"),
        (20, "7h", "not a class"),
        (20, None, "not a class"),
        (float("nan"), "h7", "finite"),
        (2, "2768-v", "class v over 3"),
        (0.4, "2768-m", "0.5 to 4000"),
        (19, "492-d2-matched", "matched sets"),
    ],
)
def test_an_undefined_class_says_why(size, fit, reason):
    with pytest.raises(DimChainError, match=reason):
        fit_limits(size, fit)
