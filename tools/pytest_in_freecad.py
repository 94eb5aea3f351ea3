"""Run pytest, with this script's arguments, in the FreeCAD that runs the script."""

import sys
from pathlib import Path

import pytest

# Qt and FreeCAD write to the real descriptors, which must not be swapped under them.
OPTIONS = ["--capture=sys", "-p", "no:faulthandler", "-p", "freecad_fixtures"]

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "support"))
sys.exit(int(pytest.main([*OPTIONS, *sys.argv[1:]])))
