"""The manual's code runs and prints what it says, and its lists are complete."""

import doctest
import re
import runpy

import FreeCAD
import pytest
from run_in_freecad import CHECKOUT

from DimChainWB import api

pytestmark = pytest.mark.slow

PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]
PRINTED = {
    "gearbox": "AD: Holds: 0.2 to 0.45 mm.",
    "scatter": "At 40 °C: ",
    "shims": "Choose A9 from a set of 6.",
    "divider": "Σ 1/t = 0.8314",
    "clutch": "Holds",
    "overhung_gear": "Housing and Cover always assemble",
    "stepped_shaft": "25 h8 (0/−0.033)",
}


def text_of(path):
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize("page", [p for p in PAGES if ">>>" in text_of(p)], ids=lambda p: p.stem)
def test_the_code_on_a_page(page):
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


@pytest.mark.parametrize("macro", sorted(CHECKOUT.glob("examples/*")), ids=lambda path: path.stem)
def test_an_example_macro(macro, capsys):
    runpy.run_path(str(macro))
    assert PRINTED[macro.stem] in capsys.readouterr().out
    assert all(status.ok for status in api.overview(FreeCAD.ActiveDocument))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_function_is_listed():
    listed = set(re.findall(r"`(\w+)`", text_of(CHECKOUT / "docs" / "macros.md")))
    assert {name for name in api.__all__ if name.islower()} <= listed
