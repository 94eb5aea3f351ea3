"""Reports, tables, preferences and the translation, by mouse."""

import base64
import re

import FreeCAD
import FreeCADGui
import pytest
from driver import (
    App,
    accept,
    click,
    editor,
    field,
    in_dialog,
    key,
    press_tool,
    screenshot,
    settle,
    type_into,
)

from DimChainWB import api
from DimChainWB.document.storage import preferences
from DimChainWB.gui.toolkit.qt import Qt, QtGui, QtWidgets


def with_file(command, path):
    def fill(dialog):
        type_into(dialog.path, str(path), enter=False)
        accept(dialog)

    in_dialog(lambda: press_tool(command), fill)


@pytest.mark.full_run_only
def test_report_export_and_import(example, tmp_path):
    press_tool("Allocate")
    press_tool("Apply")
    camera = FreeCADGui.ActiveDocument.ActiveView.getCameraOrientation().Q
    with_file("Report", tmp_path / "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().count(b"/Subtype /Image") >= 3
    assert pytest.approx(camera) == FreeCADGui.ActiveDocument.ActiveView.getCameraOrientation().Q

    api.write_report(example, tmp_path / "report.html")
    first = re.search('base64,(.*?)"', (tmp_path / "report.html").read_text())[1]
    picture = QtGui.QImage.fromData(base64.b64decode(first), "PNG").scaled(40, 20)
    assert len({picture.pixel(x, y) for x in range(40) for y in range(20)}) > 30

    with_file("Export", tmp_path / "chain.csv")
    exported = api.read(editor().chain)
    FreeCAD.newDocument("Empty")
    with_file("Import", tmp_path / "chain.csv")
    assert editor().chain.Document.Name == "Empty" and api.read(editor().chain) == exported


def test_rows_are_pasted_into_the_editor(doc):
    chain = api.make_chain(doc, "play", 0, 1)
    press_tool("Overview")
    editor().show_object(chain)
    settle()
    App.clipboard().setText("slot\t20,5\t+\tH9\r\nkey\t20\t−\t0/−0,1\r\n")
    click(editor().table.viewport())
    key(editor().table, Qt.Key_V, modifiers=Qt.ControlModifier)
    settle()
    assert (api.verify(chain).minimum, api.verify(chain).maximum) == (0.5, 0.652)


@pytest.fixture
def _forget_preferences():
    yield
    FreeCAD.ParamGet(preferences.PATH).Clear()


@pytest.mark.full_run_only
@pytest.mark.usefixtures("_forget_preferences")
def test_preferences_reach_new_links_and_labels(example):
    def fill(dialog):
        (page,) = [
            label.parent()
            for label in dialog.findChildren(QtWidgets.QLabel)
            if label.text() == "Method of new chains"
        ]
        assert page.isVisible()
        page.fields = page.layout()
        type_into(field(page, "Finest grade"), "8", enter=False)
        type_into(field(page, "Letters for outer"), "h f", enter=False)
        type_into(field(page, "Font size"), "14", enter=False)
        screenshot("preferences")
        box = dialog.findChild(QtWidgets.QDialogButtonBox)
        click(box.button(QtWidgets.QDialogButtonBox.Ok))

    in_dialog(lambda: FreeCADGui.showPreferences("DimChain"), fill)
    for link in api.links(editor().chain).values():
        api.remove(link)
    press_tool("FindLinks")
    outer = [link for link in api.read(editor().chain).links if link.kind == "external"]
    assert {(link.grades, link.letters) for link in outer} == {((8, 16), ("f", "h"))}
    api.edit_chain(editor().chain, minimum=-1, maximum=1)
    press_tool("Allocate")
    press_tool("Apply")
    assert {o.ViewObject.FontSize for o in example.findObjects("App::AnnotationLabel")} == {14}
