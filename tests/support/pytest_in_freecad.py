"""Runs pytest inside FreeCAD; see tools/test."""

import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent))
# Qt and FreeCAD write to the real descriptors, which must not be swapped under them.
sys.exit(
    int(
        pytest.main(
            ["--capture=sys", "-p", "freecad_fixtures", "-p", "no:faulthandler", *sys.argv[1:]]
        )
    )
)
