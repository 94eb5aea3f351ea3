"""The command Import STEP, by mouse."""

import FreeCAD
import FreeCADGui
import pytest
from driver import accept, click_cell, in_dialog, press, press_tool, screenshot, type_into
from run_in_freecad import CHECKOUT
from step_files import HOLE, RIGHT, TOP, toleranced_plate

from DimChainWB import api
from DimChainWB.gui.toolkit import recorder
from DimChainWB.gui.toolkit.qt import QtWidgets


def choosing(path):
    def choose(dialog):
        type_into(dialog.path, str(path), enter=False)
        accept(dialog)

    return choose


def test_a_bad_file_is_refused_and_a_good_one_is_accounted_for(tmp_path, monkeypatch):
    file = toleranced_plate(tmp_path / "plate.stp")
    file.frame("parallelism", 0.1, "A", RIGHT)
    file.datum("<b>D</b>", TOP)
    (tmp_path / "cut.stp").write_text(file.written().read_text()[:3000])
    recorded, echo = [], recorder.echo
    monkeypatch.setattr(recorder, "echo", lambda x, **more: (recorded.append(x), echo(x, **more)))

    def choose(dialog):
        choosing(tmp_path / "cut.stp")(dialog)
        assert dialog.isVisible() and "cut.stp" in dialog.error.label.text()
        assert not FreeCAD.listDocuments()
        choosing(file.path)(dialog)

    def read(dialog):
        assert "datums 3, frames 1, sizes 2. Left out: 2." in dialog.summary.text()
        rows = dialog.table.texts()
        assert rows[0][1].startswith("Datum <b>D</b>") and "not parallel" in rows[1][3]
        click_cell(dialog.table, len(rows) - 1, 1)
        assert FreeCADGui.Selection.getSelectionEx()[0].SubElementNames == (f"Face{HOLE + 1}",)
        screenshot("import-step")
        press(dialog, "Copy the list")
        assert "not parallel" in QtWidgets.QApplication.clipboard().text()
        accept(dialog)

    in_dialog(lambda: press_tool("ImportStep"), choose, read)
    again = FreeCAD.newDocument()
    exec("\n".join(recorded), {"api": api, "App": FreeCAD})
    assert list(api.frames(again)) == ["F1"]


@pytest.mark.full_run_only
def test_a_real_part_comes_into_the_open_document(doc):
    path = CHECKOUT.parent / "shared" / "pmi" / "nist_ftc_06_asme1_ap242-e2.stp"
    if not path.exists():
        pytest.skip("the shared folder is absent")

    def read(dialog):
        screenshot("import-step-account")
        accept(dialog)

    in_dialog(lambda: press_tool("ImportStep"), choosing(path), read)
    screenshot("import-step-model")
    assert sorted(each.Designation for each in api.datums(doc).values()) == list("ABCDEF")
