"""The workbench: commands, the chain editor and view providers. No mathematics.

Start-up imports `workbench` and `commands`, so those must stay free of NumPy and SciPy.
"""

from pathlib import Path

ADD_ON_ROOT = Path(__file__).resolve().parents[2]


def icon_path(name: str) -> str:
    return str(ADD_ON_ROOT / "icons" / f"{name}.svg")
