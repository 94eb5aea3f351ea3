"""Tables in the layouts that people keep: read rightly, or with a word that names the cause."""

import csv
import io
import os
import random
import warnings
import zipfile
from xml.sax.saxutils import escape

import pytest

from DimChainWB.core import Chain, DimChainError, Link
from DimChainWB.exchange import read_table, write_table

# Name, size, direction, ±, upper, lower, least, greatest, increasing, decreasing, quantity, total.
LANGUAGES = {
    "ascii": "Part name|Nominal value|Direction|Tolerance ±|"
    "Upper deviation|Lower deviation|Min size|Max size|"
    "+ Dims|- Dims|Qty|Total",
    "windows-1251": "Наименование звена|Номинальный размер|Направление|Допуск ±|"
    "Верхнее отклонение|Нижнее отклонение|Наименьший размер|Наибольший размер|"
    "Увеличивающие|Уменьшающие|Количество|Итого",
    "windows-1250": "Bezeichnung|Nennmaß|Richtung|Toleranz ±|"
    "oberes Abmaß|unteres Abmaß|Mindestmaß|Höchstmaß|"
    "Maß positiv|Maß negativ|Anzahl|Summe",
    "windows-1252": "Désignation|Cote nominale|Sens|Tolérance ±|"
    "Écart supérieur|Écart inférieur|Cote mini|Cote maxi|"
    "Cotes positives|Cotes négatives|Qté|Résultat",
    "latin-1": "Nombre|Medida nominal|Sentido|Tolerancia ±|"
    "Desviación superior|Desviación inferior|Cota mínima|Cota máxima|"
    "Cotas crecientes|Cotas decrecientes|Cantidad|Suma",
    "gbk": "名称|基本尺寸|方向|公差 ±|上偏差|下偏差|最小极限尺寸|最大极限尺寸|增环|减环|数量|合计",
}
KEYS = [
    "name",
    "size",
    "way",
    "half",
    "upper",
    "lower",
    "least",
    "greatest",
    "inc",
    "dec",
    "count",
    "total",
]


def read(content, **options):
    """The chain, and all that was said."""
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        (chain,) = read_table(
            content if isinstance(content, bytes) else content.encode(), **options
        )
    return chain, "\n".join(str(warning.message) for warning in said)


def limits_of(chain):
    return [
        (ratio, round(x.nominal + x.lower, 7), round(x.nominal + x.upper, 7))
        for x, ratio in chain.terms
    ]


def workbook(sheets, merges=(), hidden=()):
    def cell(value):
        if isinstance(value, str):
            return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return f"<c><v>{value}</v></c>"

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        names = "".join(f'<sheet name="{n}" r:id="r{i}"/>' for i, n in enumerate(sheets))
        archive.writestr("xl/workbook.xml", f'<w xmlns:r="r"><sheets>{names}</sheets></w>')
        ties = "".join(f'<r Id="r{i}" Target="s{i}.xml"/>' for i in range(len(sheets)))
        archive.writestr("xl/_rels/workbook.xml.rels", f"<all>{ties}</all>")
        for i, rows in enumerate(sheets.values()):
            body = "".join(
                f'<row hidden="{int(n in hidden)}">{"".join(map(cell, row))}</row>'
                for n, row in enumerate(rows or (), start=1)
            )
            merged = "".join(f'<mergeCell ref="{ref}"/>' for ref in merges)
            sheet = f"<s><sheetData>{body}</sheetData><mergeCells>{merged}</mergeCells></s>"
            archive.writestr(f"xl/s{i}.xml", sheet if rows else "<s><broken")
    return packed.getvalue()


def random_table(rng):
    """A chain, and a file that a person might have made of it."""
    encoding = rng.choice([*LANGUAGES])
    titles = dict(zip(KEYS, LANGUAGES[encoding].split("|"), strict=True))
    if rng.random() < 0.3:
        english = dict(zip(KEYS, LANGUAGES["ascii"].split("|"), strict=True))
        titles = {key: f"{title} / {english[key]}" for key, title in titles.items()}
    unit, scale = rng.choice([("mm", 1), ("mm", 1), ("in", 25.4)])
    form = rng.choice(["half", "deviations", "limits", "only limits", "one cell"])
    way = rng.choice(["way", "way", "columns"] + ["sign"] * (form == "half"))
    way = "way" if form == "only limits" else way
    place = rng.choice(["header", "title", "row", "tolerance"] + ["cells"] * (form != "one cell"))
    as_workbook, mark = rng.random() < 0.3, rng.choice(".,")

    def number(value, sign="-"):
        text = f"{round(value, 4) + 0.0:{sign}g}".replace(".", mark)
        return round(value, 4) if as_workbook and sign == "-" else text

    truth, rows = [], []
    for n in range(rng.randint(2, 6)):
        size, ratio = (
            rng.choice([0.8, 2, 12.5, 40, 130.25]) + n / 10,
            1 if n == 0 else -1 if n == 1 else rng.choice([1, -1]),
        )
        half = rng.choice([0.002, 0.05, 0.12])
        upper, lower = (
            (half, -half)
            if form == "half"
            else rng.choice([(half, -half), (0, -half), (half, 0), (2 * half, half)])
        )
        truth.append((ratio, round((size + lower) * scale, 7), round((size + upper) * scale, 7)))
        cell = number(size * (ratio if way == "sign" else 1))
        if form == "one cell":
            cell = f"{number(size)} {number(upper, '+')}/{number(lower, '+')}"
        row = {"name": f"part {n}"}
        if form != "only limits":
            cell = f"{cell} {unit}" if place == "cells" else cell
            row |= (
                {"inc": cell if ratio > 0 else "", "dec": cell if ratio < 0 else ""}
                if way == "columns"
                else {"size": cell}
            )
        row |= (
            {"way": rng.choice(["+", 1]) if ratio > 0 else rng.choice(["-", -1])}
            if way == "way"
            else {}
        )
        row |= {
            "half": {"half": number(half)},
            "deviations": {"upper": number(upper, "+"), "lower": number(lower, "+")},
            "one cell": {},
        }.get(form, {"least": number(size + lower), "greatest": number(size + upper)})
        rows.append(row)
    keys = rng.sample([*rows[0]], len(rows[0]))
    sizes = [k for k in keys if k in ("size", "inc", "dec")]
    tolerances = [k for k in keys if k not in ("name", "way", *sizes)]
    united = {"tolerance": tolerances or sizes, "header": sizes or tolerances}.get(place, [])
    united = tolerances if place == "cells" and not sizes else united
    table = [[titles[k] + f" ({unit})" * (k in united) for k in keys]]
    table += [[unit * (k in sizes + tolerances) for k in keys]] * (place == "row")
    table += [[row[k] for k in keys] for row in rows]
    if rng.random() < 0.4:
        table.append([titles["total"] if k == "name" else 7 if k in sizes else "" for k in keys])
    if rng.random() < 0.4:
        numbers = ["No.", *[""] * (place == "row"), *range(1, 99)]
        table = [[n, *row] for n, row in zip(numbers, [*table, [], []], strict=False)]
    table = [
        ["Cover of the 3 inch pump"],
        [f"All dimensions in {unit}"] * (place == "title"),
        *table,
    ]
    if as_workbook:
        return truth, workbook({"Stack": table})
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(";\t" + "," * (mark == "."))).writerows(table)
    return truth, text.getvalue().encode(
        rng.choice(["utf-8", "utf-16", encoding.replace("ascii", "cp1252")])
    )


@pytest.mark.full_run_only
def test_a_chain_in_any_layout_comes_back_the_same():
    count, refused = int(os.environ.get("DIMCHAIN_SEEDS", 1500)), []
    for seed in range(count):
        truth, content = random_table(random.Random(seed))
        try:
            chain, said = read(content)
        except DimChainError as error:
            refused.append((seed, str(error)))
            continue
        if len(chain.links) < len(truth):  # the last equals the sum of the others, by chance
            *truth, last = truth
            sums = [sum(r * (a + b) / 2 for r, a, b in own) for own in (truth, [last])]
            assert "a result" in said and abs(sums[0] - sums[1]) < 10
        assert limits_of(chain) == truth, (seed, said)
    assert all("decimals or for thousands" in error for _, error in refused), refused[:5]
    assert len(refused) < 0.05 * count


HEAD = "Name,Nominal (mm),±,Direction"
TWO = "case,60,0.2,+\ngear,35,0.1,-"
PLAIN = [(1, 59.8, 60.2), (-1, 34.9, 35.1)]


@pytest.mark.parametrize(
    ("text", "expected", "word"),
    [
        (f"{HEAD},Weight\ncase,60,0.2,+,3\ngear,35,0.1,-,1", PLAIN, "E (Weight)"),
        (
            f"{HEAD},Include\ncase,60,0.2,+,yes\ngear,35,0.1,-,yes\nshim,1,0.1,-,No",
            PLAIN,
            "switched off",
        ),
        (f"{HEAD},Dia/Rad\ncase,60,0.2,+,Length\ngear,35,0.1,-,Half", PLAIN, "E (Dia/Rad)"),
        ("Name,Size (in),Tol ± (mils)\nbore,10,5", [(1, 253.873, 254.127)], ""),
        ("Name,Size (in),Tolerance (thou)\nbore,10,+5/-0", [(1, 254, 254.127)], ""),
        (
            "Name,Size,±\nbore,10,0.005\nAll dimensions in inches",
            [(1, 253.873, 254.127)],
            "no size",
        ),
        (
            "Name,Size (mm),±\na,5,0.1\nb,5,0.1\nc,10,0.2\nslot,-21,0.1",
            [(1, 4.9, 5.1), (1, 4.9, 5.1), (1, 9.8, 10.2), (-1, 20.9, 21.1)],
            "",
        ),
        ("Pièce;Cote (mm);Sens;IT\na;60;+;0,4\nb;35;-;0,2", PLAIN, "Whole tolerance"),
        ("Part,Sensitivity,Mean dimension (mm),± Tol\na,1,60,0.2\nb,-1,35,0.1", PLAIN, "Mean"),
        ("Feature,LSL (mm),USL,Effect on gap\na,59.8,60.2,Add\nb,34.9,35.1,Subtract", PLAIN, ""),
        ("Part,+,-,Tol (mm)\na,60,,±0.2\nb,,35,±0.1", PLAIN, "Increasing sizes"),
        ("Part,Size (mm),Upper,Lower,Mean,±\na,50,0.2,0,50.1,0.1", [(1, 50, 50.2)], "F (±)"),
        (f"{HEAD}\nHousing side\n{TWO}", PLAIN, "2 (Housing side)"),
        (f"{HEAD}\n{TWO}\nTotal,95,0.3,", PLAIN, "does not agree"),
        (f"{HEAD}\n{TWO}\nWhat is left,25,0.3,+", PLAIN, "which agrees"),
        (f"{HEAD}\n{TWO}\nGap,25,0.224,\nMax gap,25.3,,", PLAIN, "which agrees"),
        (f"{HEAD}\n{TWO}\nX,25,0.5,+", PLAIN, "25 ±0.5, which does not agree"),
        (f"{HEAD}\n{TWO}\nspacer,25,0.05,+", [*PLAIN, (1, 24.95, 25.05)], "Row 4 equals the sum"),
        (f"{HEAD}\n{TWO}\nspacer,25,0.3,-", [*PLAIN, (-1, 24.7, 25.3)], ""),
        (f"{HEAD}\n{TWO}\nTotal length of shaft,20,0.1,-", [*PLAIN, (-1, 19.9, 20.1)], ""),
        (
            f"{HEAD},Qty\ncase,60,0.2,+,1\ndisc,9,0.1,-,2\nx,1,0,-,0",
            [PLAIN[0], *[(-1, 8.9, 9.1)] * 2],
            "Qty",
        ),
        (
            f"{HEAD},Sensitivity\ncase,60,0.2,+,1\npin,10,0.1,-,1/2",
            [PLAIN[0], (-0.5, 9.9, 10.1)],
            "",
        ),
        ("Name,Size (mm),Upper,Lower\nclip,0.5,0.52,0.48", [(1, 0.48, 0.52)], "limit sizes"),
        ("Name,Size (mm),Min,Max\nshaft,20,-0.1,0.05", [(1, 19.9, 20.05)], "hold deviations"),
        ("Name,Size (mm),+Tol,-Tol\npin,30,+0.035,+0.022", [(1, 30.022, 30.035)], ""),
        ("Name,Size (mm),Upper tol,Lower tol\npin,30,0.2,0.1", [(1, 29.9, 30.2)], "Lower tol"),
        ("Name,Size,Tol ± (in)\nslot,1 1/2,1/64", [(1, 37.703125, 38.496875)], ""),
        ("Name,Size (mm),Total tolerance\nslot,10,0.2", [(1, 9.9, 10.1)], "centred"),
        ("Name,Size (mm),Tolerance,\n,,Upper,Lower\nslot,10,0.2,-0.1", [(1, 9.9, 10.2)], ""),
        ("Nom;Nominal (mm);IT ±;Sens\na;60;0,2;+\nb;35;0,1;-", PLAIN, "IT ±"),
        ("Size (mm),+/-,Tol ±\n60,+,0.2\n35,-,0.1", PLAIN, "named after their rows"),
        ("Part,Feature,Size (mm),±\ncase,bore,60,0.2\ncase,wall,-35,0.1", PLAIN, ""),
        (f"2 inch valve\nName,Nominal,±,Direction\n{TWO}", PLAIN, "No unit is stated"),
        (
            'Name,Nominal,±,Direction\na,1",.01,+\nb,2,0.1,-',
            [(1, 25.146, 25.654), (-1, 1.9, 2.1)],
            "Row 3 states no unit",
        ),
    ],
)
def test_what_is_read_and_what_is_said(text, expected, word):
    chain, said = read(text)
    assert limits_of(chain) == expected
    assert word in said if word else not said


@pytest.mark.parametrize(
    "above",
    [
        "Min gap,24.5\nMax gap,25.5",
        "Gap min: 24.5 mm,Gap max: 25.5 mm",
        "Required gap,25 ±0.5",
        "Gap requirement: 24.5 to 25.5 mm",
        "LSL,USL\n24.5,25.5",
        "Зазор мин,24.5\nЗазор макс,25.5",
    ],
)
def test_limits_above_the_header(above):
    chain, said = read(f"{above}\n{HEAD}\n{TWO}")
    assert chain.limits == (24.5, 25.5) and "taken as a limit" in said


def test_a_process_capability():
    chain, _ = read(f"{HEAD},Cpk,Mean shift\ncase,60,0.2,+,1.5,0.25\ngear,35,0.1,-,0.67,")
    assert [link.cp for link in chain.links] == [2, 0.67]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Name,Min,Max\na,60.2,59.8", {}, r"\(Min\): It is above"),
        ("Name,Size,Upper,Lower,Dir\na,2,2.05,1.95,+\nb,2,0.1,-0.1,-", {}, "Row 2.*Min and Max"),
        ("Name,Size,±\na,3/8,0.01", {}, "not inches"),
        (f"{HEAD},Sensitivity\na,6,0.2,+,-1", {}, "contradicts"),
        (f"{HEAD},Qty\na,6,0.2,+,2.5", {}, "whole quantity"),
        (f"{HEAD}\n{TWO}", {"columns": {"B": None}}, "No column was taken"),
        (f"{HEAD}\n{TWO}", {"columns": {"Mass": "nominal"}}, "no column 'Mass'"),
        (f"{HEAD}\n{TWO}", {"columns": {"B": "size"}}, "nominal"),
        (f"{HEAD}\n{TWO}", {"header_row": 9}, "no row 9"),
        (f"{HEAD}\n{TWO}", {"skip_rows": "2"}, "by their numbers"),
        (f"{HEAD}\n{TWO}", {"unit": "ft"}, "mm"),
    ],
)
def test_refusals_name_their_cause(text, options, message):
    with pytest.raises(DimChainError, match=message):
        read(text, **options)


def test_every_guess_can_be_overruled():
    columns = {"A": "name", "B": "nominal", "C": "plus_minus", "D": "ratio", "E": None}
    text = "case,60,0.2,+,7\nold,9,1,+,7\ngear,35,0.1,-,7\nleft,25,0.3,+,7"
    chain, said = read(text, header_row=0, columns=columns, unit="mm", skip_rows=[2], keep_rows=[4])
    assert (limits_of(chain), said) == ([*PLAIN, (1, 24.7, 25.3)], "")


def test_merged_and_hidden_cells_and_a_damaged_sheet():
    rows = [
        ["Part", "Size", "Unit", "Deviation", "", "Dir"],
        ["", "", "", "upper", "lower", ""],
        ["case", 2, "in", "±0.01", "", 1],
        ["", 1, "", 0, -0.02, -1],
    ]
    merges = ["A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:F2", "A3:A4", "C3:C4", "D3:E3"]
    content = workbook({"Old": None, "Stack": rows}, merges, hidden=[4])
    chain, said = read(content)
    assert limits_of(chain) == [(1, 50.546, 51.054), (-1, 24.892, 25.4)]
    assert "Row 4 is hidden" in said and "and not Old" in said
    with pytest.raises(DimChainError, match="Sheet Old: It is damaged"):
        read(content, sheet="Old")


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Łożysko", "windows-1250"),
        ("Skříň převodů", "windows-1250"),
        ("Крышка", "windows-1251"),
        ("Carter intérieur", "windows-1252"),
        ("轴承端盖", "gbk"),
    ],
)
def test_a_code_page_is_a_guess_that_is_named(name, page):
    content = f"{HEAD}\n{name},5,0.1,+".encode(page)
    chain, said = read(content)
    assert "encoding" in said and read(content, encoding=page)[0].links[0].name == name
    assert chain.links[0].name == name or name.startswith("Sk")  # which has no telling letter


def test_an_export_with_decimal_commas_reads_back(tmp_path):
    chains = [Chain("v1.2", [(Link("a.b", 1.125, upper=1.005, lower=1.001), -1.001)], -1.234)]
    write_table(chains, tmp_path / "de.csv", decimal=",")
    assert "v1.2;a.b;1,125;" in (tmp_path / "de.csv").read_text(encoding="utf-8-sig")
    assert read_table(tmp_path / "de.csv") == chains


@pytest.mark.parametrize("name", ["Target", "Customer spec", "Design goal"])
def test_a_last_row_that_is_the_requirement(name):
    chain, _ = read(f"Name,Size (mm),±\ncase,60,0.2\ngear,-35,0.1\n{name},24.8,0.3")
    assert (limits_of(chain), chain.limits) == (PLAIN, (24.5, 25.1))


def test_columns_alone_rescue_an_unknown_header():
    columns = {"Wie lang": "nominal", "C": "plus_minus"}
    chain, _ = read("Pump\nWas;Wie lang;Genau\na;60;0,2\nb;-35;0,1", columns=columns)
    assert limits_of(chain) == PLAIN
