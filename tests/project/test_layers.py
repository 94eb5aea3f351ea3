"""Imports point one way: between layers, between folders and between files."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import DimChainWB

PACKAGE = Path(DimChainWB.__file__).parent
BELOW = {
    "core": {"i18n", "groups"},
    "exchange": {"i18n", "text", "core"},
    "document": {"i18n", "groups", "text", "requirements", "core", "exchange"},
    "api": {"i18n", "text", "core", "exchange", "document"},
    "examples": {"i18n", "core", "document", "api"},
    "gui": {"i18n", "requirements", "core", "exchange", "document", "api", "examples"},
}
FOREIGN = {
    "core": {"FreeCAD", "FreeCADGui", "Part", "PySide", "pivy", "matplotlib"},
    "exchange": {"FreeCAD", "FreeCADGui", "Part", "pivy"},
    "document": {"FreeCADGui", "PySide", "pivy"},
}
MODULES = {
    path.relative_to(PACKAGE.parent).with_suffix("").parts: path for path in PACKAGE.rglob("*.py")
}


def imports_of(path):
    """Those inside functions and those for type checking too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (tuple((start + alias.name).split(".")) for alias in node.names)


def own_imports():
    for module, path in MODULES.items():
        for name in imports_of(path):
            if name[0] == "DimChainWB":
                places = (name, (*name, "__init__"), name[:-1], (*name[:-1], "__init__"))
                yield module, next(place for place in places if place in MODULES)


@pytest.mark.parametrize("layer", BELOW)
def test_imports_point_downwards(layer):
    names = [name for path in (PACKAGE / layer).rglob("*.py") for name in imports_of(path)]
    assert {name[1] for name in names if name[0] == "DimChainWB"} <= {layer, *BELOW[layer]}
    assert not {name[0] for name in names} & FOREIGN.get(layer, set())


def test_no_files_or_folders_import_each_other_in_a_circle():
    """An import counts between the two entries of the deepest folder that holds both ends."""
    entries = TopologicalSorter()
    for importer, imported in own_imports():
        depth = next(n for n, (a, b) in enumerate(zip(importer, imported, strict=False)) if a != b)
        entries.add(importer[: depth + 1], imported[: depth + 1])
    assert len(list(entries.static_order())) > 100


def test_the_allocator_keeps_its_genes_to_itself():
    users = {importer[1:3] for importer, imported in own_imports() if imported[-1] == "genes"}
    assert users == {("core", "allocation")}


@pytest.mark.parametrize("top", [PACKAGE, PACKAGE.parent / "tests"], ids=lambda top: top.name)
def test_a_folder_can_be_taken_in_at_a_glance(top):
    counts = {path.parent: len(list(path.parent.glob("*.py"))) for path in top.rglob("*.py")}
    assert not {folder for folder, count in counts.items() if count > 16}
