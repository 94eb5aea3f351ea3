import sys

import FreeCADGui
import pytest
from driver import editor, prepare_window, press_tool, settle


@pytest.fixture(scope="session", autouse=True)
def _window():
    prepare_window()


@pytest.fixture(autouse=True)
def _no_tracebacks(capsys, monkeypatch):
    """Qt swallows what a slot raises, so look for it afterwards."""
    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda *details: raised.append(details[1]))
    yield
    settle()
    if editor():
        editor().stop_picking()
        editor().options.clear()
    FreeCADGui.Selection.clearSelection()
    window = FreeCADGui.getMainWindow()
    grown = window.size()
    window.resize(1366, 768)
    assert not raised
    assert (grown.width(), grown.height()) == (1366, 768), "it does not fit a small screen"
    assert "Traceback" not in capsys.readouterr().err


@pytest.fixture
def example(open_gearbox, monkeypatch):
    """As Open example shows it. The tutorial's test waits for it to be built."""
    monkeypatch.setattr("DimChainWB.examples.gearbox.build", open_gearbox)
    press_tool("Example")
    settle(0.3)
    return FreeCADGui.ActiveDocument.Document
