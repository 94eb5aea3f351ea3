"""What needs only Qt, without FreeCAD, so that it also runs where no FreeCAD has PySide6."""

import importlib
import importlib.util
import sys

import pytest

BINDING = "PySide6" if importlib.util.find_spec("PySide6") else "PySide2"
# FreeCAD gives its binding this name.
sys.modules["PySide"] = importlib.import_module(BINDING)
for part in ("QtCore", "QtGui", "QtWidgets"):
    sys.modules[f"PySide.{part}"] = importlib.import_module(f"{BINDING}.{part}")


@pytest.fixture(scope="session", autouse=True)
def application():
    return sys.modules["PySide.QtWidgets"].QApplication(["tests", "-platform", "offscreen"])


@pytest.fixture(autouse=True)
def _no_tracebacks(monkeypatch):
    """Qt swallows what a slot or a paint event raises."""
    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda *details: raised.append(details[1]))
    yield
    assert not raised
