import pytest

from DimChainWB.core import DimChainError
from DimChainWB.exchange import read_table


def link_of(cells, header="Nominal;Tolerance"):
    (chain,) = read_table(f"Name;Direction;Min gap;{header}\na;+;0;{cells}\n".encode())
    return chain.links[0]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("20;20.1/19.9", (20, 0.1, -0.1)),
        ("0,5;0,6/0,4", (0.5, 0.1, -0.1)),
        ("2,1/1,9;", (2, 0.1, -0.1)),
        ("19.9 to 20.1;", (20, 0.1, -0.1)),
        ("Ø20-0,1;", (20, 0, -0.1)),
        ("20 Н7;", (20, 0.021, 0)),
        ("20;2768-mK", (20, 0.2, -0.2)),
        ("1,125;±0,1", (1.125, 0.1, -0.1)),
        ("1,125 ±0,1;", (1.125, 0.1, -0.1)),
        ("30°15';±30'", (30.25, 0.5, -0.5)),
    ],
)
def test_cells_take_what_drawings_carry(cells, expected):
    link = link_of(cells)
    assert (link.nominal, *link.zone) == expected


def test_a_row_tells_the_kind_and_the_unit():
    assert link_of("20;H7/g6;shaft", "Nominal;Class;Kind").fit == "g6"
    angle = link_of("30;deg;36″;-30′", "Nominal, mm;Unit;Upper;Lower")
    assert (angle.unit, angle.zone) == ("deg", (0.01, -0.5))


@pytest.mark.parametrize("cells", ["20;±1°;", "20;25.1/24.9;", "20;;1°", "30°;;1 mm", "20 MAX;;"])
def test_a_doubt_names_its_cell(cells):
    with pytest.raises(DimChainError, match="Row 2, column"):
        link_of(cells, "Nominal;Tolerance;Max")
