"""What DimChain needs of FreeCAD's Python, and how to get it on each kind of installation.

This file, and all that start-up and saved documents import, must run on Python 3.8 to say so.
"""

from __future__ import annotations

import functools
import importlib
import os
import sys
from pathlib import Path

from DimChainWB.i18n import tr

LEAST_PYTHON = (3, 10)


def python_problem() -> str:
    if sys.version_info[:2] >= LEAST_PYTHON:
        return ""
    return tr(
        "DimChain needs Python {least} or later, and this FreeCAD has {own}. "
        "Install FreeCAD 1.0 or later.",
        least=".".join(map(str, LEAST_PYTHON)),
        own=".".join(map(str, sys.version_info[:2])),
    )


@functools.lru_cache(maxsize=None)  # noqa: UP033
def problem(user_folder: str) -> str:
    """Why DimChain cannot calculate, with the remedy; empty if it can. This loads SciPy."""
    if too_old := python_problem():
        return too_old
    try:
        optimize = importlib.import_module("scipy.optimize")
    except Exception as error:  # a SciPy built for another NumPy raises all sorts
        cause = tr("DimChain needs NumPy and SciPy, which cannot be loaded: {error}.", error=error)
        command = install_command(user_folder, upgrade=not isinstance(error, ModuleNotFoundError))
    else:
        if hasattr(optimize, "milp"):
            return ""
        cause = tr("DimChain needs SciPy 1.10 or later; this one has no milp.")
        command = install_command(user_folder, upgrade=True)
    return tr(
        "{cause} In a terminal, run\n\n{command}\n\nThen restart FreeCAD.",
        cause=cause,
        command=command,
    )


def install_command(user_folder: str, *, upgrade: bool) -> str:
    is_flatpak, is_snap = "FLATPAK_ID" in os.environ, "SNAP_NAME" in os.environ
    is_debians = sys.base_prefix == "/usr" and Path("/etc/debian_version").exists()
    if is_debians and not (upgrade or is_flatpak or is_snap):
        return "sudo apt install python3-scipy"
    packages = f'"scipy>=1.10"{_same_numpy()}'
    # Where the Addon Manager puts packages.
    version = "".join(map(str, sys.version_info[:2]))
    folder = Path(user_folder, "AdditionalPythonPackages", f"py{version}")
    pip = f'-m pip install --upgrade --target "{folder}" {packages}'
    if is_flatpak:
        return f"flatpak run --command=python3 {os.environ['FLATPAK_ID']} {pip}"
    if is_snap:
        return f"{os.environ['SNAP_NAME']}.pip install --upgrade {packages}"
    beside = (Path(sys.executable).with_name(name) for name in ("python.exe", "python", "python3"))
    python = next((path for path in beside if path.is_file()), "python3")
    return f'"{python}" {pip}'


def _same_numpy() -> str:
    """The newest SciPy would bring a newer NumPy, with which FreeCAD's Matplotlib cannot load."""
    try:
        return f' "numpy=={importlib.import_module("numpy").__version__}"'
    except Exception:  # there is no working NumPy to keep
        return ""
