"""FreeCADs unlike those that are tested: an old Python, no SciPy or an old one, and no fonts."""

import ast
import json
import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from oracle import DATA
from run_in_freecad import CHECKOUT

from DimChainWB import requirements

# The tests run in the Python that FreeCAD uses.
IS_DEBIANS = sys.base_prefix == "/usr" and Path("/etc/debian_version").exists()
INSTALL_SCIPY = "sudo apt install python3-scipy" if IS_DEBIANS else "-m pip install --upgrade"
FAULTS = {
    "no SciPy": ('sys.modules["scipy"] = None', INSTALL_SCIPY),
    "no milp": ("import scipy.optimize; del scipy.optimize.milp", '"scipy>=1.10"'),
    "Flatpak": (
        'import os; os.environ["FLATPAK_ID"] = "org.freecad.FreeCAD"; sys.modules["scipy"] = None',
        "flatpak run --command=python3 org.freecad.FreeCAD -m pip install",
    ),
    "Python 3.8": ("sys.version_info = (3, 8, 10, 'final', 0)", "needs Python 3.10 or later"),
}
OPEN_UNCHECKED = """
    doc = FreeCAD.openDocument("saved.FCStd")
    def claims():
        texts = [" ".join(label.LabelText) for label in doc.findObjects("App::AnnotationLabel")]
        texts += [obj.Status for obj in doc.Objects if hasattr(obj, "Verdict")]
        return [text for text in texts if "holds" in text.lower()]
    assert not claims(), claims()
    for obj in doc.Objects:
        if hasattr(obj, "Designation"):
            obj.touch()
    doc.recompute()
    assert not claims() and all(obj.isValid() for obj in doc.Objects)
    doc.save()
"""


@pytest.mark.full_run_only
@pytest.mark.parametrize(
    ("fault", "gui"), [*((fault, False) for fault in FAULTS), ("no SciPy", True)]
)
def test_a_saved_document_says_once_what_is_missing_and_claims_nothing(freecad, fault, gui):
    line, remedy = FAULTS[fault]
    shutil.copy(DATA / "format-1.FCStd", "saved.FCStd")
    printed = freecad(f"\n    {line}{OPEN_UNCHECKED}", gui=gui)
    assert printed.count(remedy) == 1 or gui  # there it goes to the Report view
    assert "Error" not in printed
    freecad(
        """
        import sampler
        doc = FreeCAD.openDocument("saved.FCStd")
        doc.recompute()
        assert {obj.Status for obj in doc.Objects if hasattr(obj, "Verdict")} == {"holds"}
        sampler.check(doc)
        """
    )


@pytest.mark.full_run_only
def test_edits_and_deletions_without_scipy_are_kept(freecad):
    shutil.copy(DATA / "format-1.FCStd", "saved.FCStd")
    printed = freecad(
        f"""
        sys.modules["scipy"] = None
        import pytest
        with pytest.raises(ImportError, match={INSTALL_SCIPY!r}):
            from DimChainWB import api
        doc = FreeCAD.openDocument("saved.FCStd")
        named = {{obj.Designation: obj for obj in doc.Objects if hasattr(obj, "Designation")}}
        named["A8"].UpperDeviation = 0.5
        doc.removeObject(named["Reach"].Name)
        doc.recompute()
        assert all(obj.isValid() for obj in doc.Objects)
        doc.save()
        """
    )
    assert "failed" not in printed
    freecad(
        """
        from DimChainWB import api
        doc = FreeCAD.openDocument("saved.FCStd")
        doc.recompute()
        chain = api.chains(doc)["AD"]
        assert (api.links(chain)["A8"].UpperDeviation.Value, chain.Status) == (0.5, "fails")
        """
    )


def test_what_runs_before_the_check_is_python_3_8(freecad):
    shutil.copy(DATA / "format-1.FCStd", "saved.FCStd")
    freecad(
        """
        sys.modules["scipy"] = None
        import json
        FreeCAD.openDocument("saved.FCStd")
        FreeCAD.Gui.activateWorkbench("DimChainWorkbench")
        loaded = [m.__file__ for name, m in sys.modules.items() if name.startswith("DimChainWB")]
        with open("loaded.json", "w") as file:
            json.dump([path[path.rindex("DimChainWB") :] for path in loaded], file)
        """,
        gui=True,
    )
    loaded = json.loads(Path("loaded.json").read_text())
    assert 10 < len(loaded) < 30
    for name in loaded:
        text = (CHECKOUT / name).read_text(encoding="utf-8")
        tree = ast.parse(text, feature_version=(3, 8))
        assert "TypeAlias" not in text, name
        if "from __future__ import annotations" not in text:
            assert " | " not in text and not any(f"{t}[" in text for t in ("list", "tuple")), name
        for value in (node.value for node in tree.body if isinstance(node, ast.Assign)):
            assert not ast.unparse(value).startswith(("tuple[", "list[", "dict[", "Callable[")), (
                name
            )


def test_the_least_python_is_declared():
    declared = ElementTree.parse(CHECKOUT / "package.xml").findtext("{*}pythonmin")
    assert tuple(map(int, declared.split(".")[:2])) == requirements.LEAST_PYTHON


def test_a_headless_pdf_has_text_without_system_fonts(freecad, monkeypatch, tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    freecad(
        """
        from DimChainWB import api
        doc = FreeCAD.newDocument()
        api.add_link(api.make_chain(doc, "Gap", 9, 11), nominal=10, fit="h9")
        api.write_report(doc, "report.pdf")
        """
    )
    assert b"DejaVuSans" in Path("report.pdf").read_bytes()


@pytest.mark.parametrize("variable", ["SNAP_NAME", "FLATPAK_ID"])
def test_the_advice_keeps_a_numpy_that_is_not_yet_imported(freecad, variable):
    freecad(
        f"""
        import os
        from DimChainWB import requirements
        os.environ["{variable}"] = "freecad"
        assert "numpy" not in sys.modules
        command = requirements.install_command("folder", upgrade=False)
        import numpy
        assert command.endswith(f' "scipy>=1.10" "numpy=={{numpy.__version__}}"'), command
        """
    )
