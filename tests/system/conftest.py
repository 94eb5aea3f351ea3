import textwrap
from pathlib import Path

import pytest
import run_in_freecad

SUPPORT = Path(__file__).resolve().parents[1] / "support"


@pytest.fixture
def freecad(tmp_path, monkeypatch, capfd):
    """Run code in a new FreeCAD, in a folder outside the checkout. Returns what it printed."""
    monkeypatch.chdir(tmp_path)

    def run(code, **options):
        script = tmp_path / "script.py"
        start = f"import sys, FreeCAD\nsys.path.append({str(SUPPORT)!r})\n"
        script.write_text(start + textwrap.dedent(code), encoding="utf-8")
        status = run_in_freecad.run([str(script)], **options)
        printed = "".join(capfd.readouterr())
        assert status == 0, printed
        assert "Traceback" not in printed or options.get("add_on", True) is None, printed
        return printed

    return run
