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


@pytest.fixture
def gearbox():
    from DimChainWB.examples import gearbox

    made = gearbox.build()
    made.UndoMode = 1
    return made
