import shutil

import FreeCAD
import pytest


@pytest.fixture(autouse=True)
def _close_documents():
    yield
    for name in list(FreeCAD.listDocuments()):
        if name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)


@pytest.fixture
def doc():
    made = FreeCAD.newDocument("Test")
    made.UndoMode = 1
    return made


@pytest.fixture(scope="session")
def open_gearbox(tmp_path_factory):
    """Opens a new copy of the example, which is built once because that takes long."""
    from DimChainWB.examples import gearbox

    built, path = gearbox.build(), tmp_path_factory.mktemp("gearbox") / "Gearbox.FCStd"
    built.saveAs(str(path))
    FreeCAD.closeDocument(built.Name)
    return lambda: FreeCAD.openDocument(shutil.copy(path, tmp_path_factory.mktemp("gearbox")))


@pytest.fixture
def gearbox(open_gearbox):
    opened = open_gearbox()
    opened.UndoMode = 1
    return opened
