"""Each layer imports only from those below it."""

import ast
from pathlib import Path

import pytest

import DimChainWB

PACKAGE = Path(DimChainWB.__file__).parent
BELOW = {
    "core": {"i18n"},
    "exchange": {"i18n", "core"},
    "document": {"i18n", "core", "exchange"},
    "examples": {"i18n", "core", "document", "api"},
    "gui": {"i18n", "core", "exchange", "document", "api", "examples"},
}
FOREIGN = {
    "core": {"FreeCAD", "FreeCADGui", "Part", "PySide", "pivy", "matplotlib"},
    "exchange": {"FreeCAD", "FreeCADGui", "Part", "pivy"},
    "document": {"FreeCADGui", "PySide", "pivy"},
}


def imported_by(layer):
    for path in (PACKAGE / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((start + alias.name).split(".") for alias in node.names)


@pytest.mark.parametrize("layer", BELOW)
def test_imports_point_downwards(layer):
    names = list(imported_by(layer))
    assert {name[1] for name in names if name[0] == "DimChainWB"} <= {layer, *BELOW[layer]}
    assert not {name[0] for name in names} & FOREIGN.get(layer, set())
