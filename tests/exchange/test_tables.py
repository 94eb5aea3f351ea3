import csv
import io
import random
import zipfile
from dataclasses import replace

import pytest
from oracle import DATA
from problems import gearbox

from DimChainWB.core import (
    Chain,
    CostCurve,
    CostTable,
    DimChainError,
    FormulaChain,
    Link,
    allocate,
    alternatives,
    starting_routes,
)
from DimChainWB.exchange import read_table, write_table

ENGLISH = [
    ["Name", "Nominal", "Direction", "Class", "Upper", "Lower"],
    ["slot", "50.5", "+", "H9", "", ""],
    ["key", "50", "-", "", "0", "-0.12"],
]
RUSSIAN = [
    ["Звено", "Номинал, мм", "Тип звена", "Поле допуска", "ES, мкм", "EI, мкм"],
    ["паз", "50,5", "ув.", "H9", "", ""],
    ["шпонка", "50", "уменьшающее", "", "0", "-120"],
]
EXPECTED = [(50.5, 1, "H9", 0.074, 0), (50, -1, None, 0, -0.12)]


def as_csv(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def figures(content, **options):
    (chain,) = read_table(content if isinstance(content, bytes) else content.encode(), **options)
    return [(x.nominal, ratio, x.fit, x.upper, x.lower) for x, ratio in chain.terms]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "windows-1251"]
)
@pytest.mark.parametrize("rows", [ENGLISH, RUSSIAN])
def test_files_as_they_are_really_saved(rows, encoding, separator):
    header, *body = rows
    dressed = [
        ["Stack-up of the key; rev. 2, 2026"],
        [],
        [cell.upper() for cell in header],
        body[0],
        [""] * 6,
        body[1],
        ["Total", "0.5"],
    ]
    content = as_csv(dressed, separator).encode(encoding)
    assert figures(content) == EXPECTED
    assert read_table(content)[0].links[1].name == body[1][0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Dimension;Nominal;Tol ±\nA;20;0,1\nB;-19,5;0,05",
            [(20, 1, None, 0.1, -0.1), (19.5, -1, None, 0.05, -0.05)],
        ),
        (
            "Item,Size,Sign\nA,Ø20 h7,−1\nB,20 ±0.1,1",
            [(20, -1, "h7", 0, -0.021), (20, 1, None, 0.1, -0.1)],
        ),
        (
            "Part,Nominal (in),+Tol,-Tol,Dir\nA,1.250,0.002,0.001,+",
            [(31.75, 1, None, 0.0508, -0.0254)],
        ),
        ("All sizes in inches\nName,Size,Tolerance\nA,2,±0.01", [(50.8, 1, None, 0.254, -0.254)]),
        ("Name,Size,Unit,Upper,Lower\nA,1,in,25.4 µm,0", [(25.4, 1, None, 0.0254, 0)]),
        ("Name,Nominal,Min,Max,Notes\nA,10,9.9,10.2,as cast", [(10, 1, None, 0.2, -0.1)]),
        ("sep=;\nName;Size;Tolerance\nA;1 234,5;+0,2/−0,1", [(1234.5, 1, None, 0.2, -0.1)]),
        (
            "Name,Size,Class\nA,20,h7\nB,-20,H7",
            [(20, 1, "h7", 0, -0.021), (20, -1, "H7", 0.021, 0)],
        ),
    ],
)
def test_usual_layouts(text, expected):
    assert figures(text) == expected


def test_windows_1252():
    (chain,) = read_table("Name;Size;Tolerance\nGehäuse;Ø20;±0,1".encode("windows-1252"))
    assert (chain.links[0].name, chain.links[0].zone) == ("Gehäuse", (0.1, -0.1))
    doubtful = "Name;Size\nА1;20".encode("windows-1251")
    with pytest.raises(DimChainError, match=r"Row 2: .*state its encoding"):
        read_table(doubtful)
    assert read_table(doubtful, encoding="windows-1251")[0].links[0].name == "А1"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,Size,Tolerance\nA,20,0.1", r"Row 2, column C \(Tolerance\): .*± that, or the whole"),
        ('Name,Size,Dir\nA,"1,234",+\nB,2.5,-', r"Row 2, column B .*decimals or for thousands"),
        ("Name;Size;Dir\nA;1.234;+\nB;2,5;-", r"Row 2, column B .*decimals or for thousands"),
        ("Name,Size\nA,20,5", "Row 2, column C: .*more cells"),
        ("Name,Size\nA,20\nB,10", "Row 2: .*no direction"),
        ("Name,Size,Dir\nA,20,+\n\nB,10,", "Row 4, column C .*no direction"),
        ("Name,Size,Upper,Lower\nA,20,0,-21", "Row 2, column D .*µm"),
        ("Name,Size,Upper,Lower\nA,20,0.1,0.1", "Row 2, column D .*with its sign"),
        ("Name,Size,Upper,Lower\nA,20,-0.1,0.1", "Row 2: A: .*below the lower"),
        ("Name,Size,Upper,Lower\nA,20,0.1,", "Row 2, column D .*Only one deviation"),
        ("Name,Size,Upper,Lower\nA,-20,0.2,0", "Row 2, column B .*negative size"),
        ("Name,Size,Class,Upper,Lower\nA,20,H7,0,-0.021", "Row 2, column C .*not those of 20 H7"),
        ("Name,Size,Dir\nA,20,+\nA,10,-", "Row 3, column A .*already has"),
        ("Name,Size\nA,#REF!", "Row 2, column B .*not a number"),
        ("Name,Size,Nominal\nA,1,2", "mean the same"),
        ("Name,Size,Dir,Gap min\nA,2,+,0\nB,1,-,1", "Row 3, column D .*differs from row 2"),
        ("Sizes in mm, deviations in µm\nName,Size,Upper,Lower\nA,200,0,-21", "title names units"),
        ('Name,Size,Dir\n"A,20,+\nB,1,-', "not a table"),
        ("a,b\n1,2", "No header"),
        ("Name,Size", "no links"),
        ("Name,Size\n" + "A,1\n" * 20_001, "limit of 5 MB and 20,000 rows"),
        ("x" * 5_000_001, "limit of 5 MB"),
    ],
    ids=lambda value: value[:40],
)
def test_anything_doubtful_names_its_cell(text, message):
    with pytest.raises(DimChainError, match=message):
        read_table(text.encode())


def everything():
    odd = [
        Link(
            "=1+1",
            1.234,
            upper=0.1,
            lower=0.1,
            cost=CostCurve("power", 0, 1, -0.5),
            letters=["h", "g"],
            grades=("01", 9),
        ),
        Link(
            '\'Ø, "quoted"; звено',
            0,
            upper=0.02,
            lower=0,
            distribution="rayleigh",
            cp=1.33,
            mean_shift=-0.1,
        ),
        Link(
            "@measured",
            5,
            data=[5.001, 4.99],
            expansion=1.15e-5,
            cost=CostTable([0.01, 0.1], [2, 1], "lines"),
        ),
        Link(
            "Total",
            1e-5,
            fit=None,
            tolerances=(0.01, 0.2),
            cost=starting_routes()["Boring and honing"],
        ),
    ]
    angle = Link("angle", -30, upper=0.5, lower=-0.5, unit="deg")
    shimmed = alternatives([gearbox()], "AD")["shims"].result.chains[0]
    return [
        Chain(
            "-odd",
            list(zip(odd, (1, -0.7071067811865476, 2, 1), strict=True)),
            None,
            3,
            "statistical",
            ppm=3.4,
            temperatures=(-20, 80.5),
        ),
        FormulaChain(
            "f", [angle, odd[0]], "-[=1+1] * sin(angle)", 0, None, "modified_rss", 2.5, unit=""
        ),
        replace(shimmed, name="Sum"),
    ]


def test_a_round_trip_loses_nothing_and_runs_nothing(tmp_path):
    for chains in (everything(), list(allocate([gearbox("statistical")], continuous=True).chains)):
        write_table(chains, tmp_path / "chains.csv")
        assert read_table(tmp_path / "chains.csv") == chains
    write_table(everything(), tmp_path / "chains.csv")
    with (tmp_path / "chains.csv").open(encoding="utf-8-sig", newline="") as file:
        for cell in (cell for row in csv.reader(file) for cell in row if cell[:1] in tuple("=+-@")):
            float(cell)


def test_files_that_cannot_be_used(tmp_path):
    with pytest.raises(DimChainError, match="cannot be used"):
        read_table(tmp_path / "missing.csv")
    with pytest.raises(DimChainError, match="cannot be used"):
        write_table(gearbox(), tmp_path / "missing" / "chains.csv")


def test_a_workbook():
    """Written by openpyxl: a title, a formula without its value, a size that became a date."""
    content = (DATA / "stack.xlsx").read_bytes()
    assert figures(content, sheet="Key") == EXPECTED
    for sheet, message in (
        (None, "which sheet to read: Key, Date, Formula"),
        ("Date", "Row 2, column B .*a date"),
        ("Formula", "not computed"),
    ):
        with pytest.raises(DimChainError, match=message):
            read_table(content, sheet=sheet)


@pytest.mark.parametrize(
    "sheet", [b" " * 31_000_000, b'<!DOCTYPE a [<!ENTITY b "c">]><a/>'], ids=["large", "entities"]
)
def test_workbooks_that_would_unpack_without_bound(sheet):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", sheet)
    with pytest.raises(DimChainError):
        read_table(packed.getvalue())


@pytest.mark.full_run_only
def test_any_bytes_give_chains_or_a_clear_error(tmp_path):
    write_table(everything(), tmp_path / "chains.csv")
    samples = [
        (tmp_path / "chains.csv").read_bytes(),
        as_csv(RUSSIAN, ";").encode("windows-1251"),
        as_csv(ENGLISH).encode("utf-16"),
        (DATA / "stack.xlsx").read_bytes(),
    ]
    pieces = [
        b"",
        b",",
        b";",
        b'"',
        b"\n",
        b"\0",
        b"-",
        b"1e999",
        b"nan",
        b"{",
        b"\xff",
        b"9" * 400,
        b"null",
        "±".encode(),
        b" ",
    ]
    rng, read = random.Random(0), 0
    for _ in range(4000):
        content = bytearray(rng.choice(samples))
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(content))
            content[at : at + rng.randint(0, 6)] = rng.choice(pieces)
        try:
            read += bool(read_table(bytes(content)))
        except DimChainError:
            continue
    assert read > 100


def test_units_in_a_row_under_the_header():
    text = "Name,Nominal,Direction,Upper,Lower\n,[mm],,µm,µm\na,5,+,100,0\n"
    assert figures(text) == [(5, 1, None, 0.1, 0)]


def test_a_stray_byte_does_not_turn_utf8_into_a_code_page():
    content = "Name;Size;Direction;Tolerance\nØ1;5;+;±0,1\n".encode() + b"b\xff;2;+;h7"
    with pytest.raises(DimChainError, match="Row 3: a byte"):
        read_table(content)


@pytest.mark.parametrize("character", ["\x01", "\v", "\x1f", "\x7f", "\uffff"], ids=ascii)
def test_a_control_character_in_a_name_becomes_a_space(tmp_path, character):
    rows = [["Chain", *ENGLISH[0]], *([f"End{character}play", *row] for row in ENGLISH[1:])]
    rows[1][1] = f"{character}deep{character}slot"
    (chain,) = read_table(as_csv(rows).encode())
    assert [chain.name, *(link.name for link in chain.links)] == ["End play", "deep slot", "key"]
    write_table([replace(chain, name=f"a{character}b\ud800")], tmp_path / "out.csv")
    assert read_table(tmp_path / "out.csv")[0].name == "a b"


def test_excels_spelling_of_a_control_character():
    content = io.BytesIO()
    with zipfile.ZipFile(DATA / "stack.xlsx") as old, zipfile.ZipFile(content, "w") as new:
        name = read_table(DATA / "stack.xlsx", sheet="Key")[0].links[0].name
        for entry in old.namelist():
            new.writestr(entry, old.read(entry).decode().replace(f">{name}<", ">a_x000B_b<"))
    assert read_table(content.getvalue(), sheet="Key")[0].links[0].name == "a b"
