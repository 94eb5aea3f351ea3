"""Page breaks and footers, read back from the PDF."""

import re
import shutil
import subprocess

import pytest

from DimChainWB.exchange.pdf import pdf_of
from DimChainWB.exchange.report.markup import table

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler-utils")


def pages_of(body, footer=""):
    read = ["pdftotext", "-layout", "-", "-"]
    text = subprocess.run(read, input=pdf_of(body, footer), capture_output=True, check=True).stdout
    return [" ".join(page.split()) for page in text.decode().split("\f")[:-1]]


def test_every_page_has_the_file_and_its_number():
    pages = pages_of("<p>line</p>" * 120, "<b>pump</b>.FCStd")
    assert len(pages) > 2 and sum(page.count("line") for page in pages) == 120
    for number, page in enumerate(pages, 1):
        assert page.endswith(f"<b>pump</b>.FCStd Page {number} of {len(pages)}")


@pytest.mark.parametrize("rows", [2, 30])
def test_a_heading_stays_with_its_table_wherever_it_falls(rows):
    links = table([["Name"], ["start"], *[["more"]] * rows])
    places = set()
    for lines in range(36, 72, 2):
        pages = pages_of(f"<p>{'x<br>' * lines}</p><h2>Parts</h2><h3>Links</h3>{links}")
        (place,) = (n for n, page in enumerate(pages) if "Parts" in page)
        assert "Parts Links Name start" in pages[place]
        places.add(place)
    assert places == {0, 1}


@pytest.mark.parametrize("shift", range(0, 70, 5))
def test_no_row_is_split_between_pages(shift):
    rows = [[f"a{n}", f"b{n}\nc{n}\nd{n}\ne{n}"] for n in range(50)]
    pages = pages_of(
        f'<p style="margin-bottom: {shift}px">x</p>' + table([["Name", "Chains"], *rows])
    )
    found = [[re.findall(rf"\b{letter}(\d+)", page) for letter in "abe"] for page in pages]
    assert all(a and a == b == e for a, b, e in found) and sum(len(a) for a, *_ in found) == 50
    assert all(page.startswith(("Name", "x")) for page in pages)


@pytest.mark.parametrize("shift", range(0, 24, 2))
def test_a_divided_table_leaves_no_blank_page(shift):
    links = table([["Name"], *[[f"a{n}"] for n in range(60)]])
    chain = '<h2 style="page-break-before: always">Gap</h2><p>text</p>'
    pages = pages_of(f'<p style="margin-bottom: {shift}px">x</p>{links}{chain}')
    assert [page.split()[0] for page in pages] == ["x", "Name", "Gap"]
    assert re.findall(r"a(\d+)", " ".join(pages)) == [str(n) for n in range(60)]
