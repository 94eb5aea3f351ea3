"""Run a Python script inside FreeCAD, with this add-on loaded into a throwaway profile.

    python3 tools/run_in_freecad.py [--gui] SCRIPT [ARGUMENT...]

Set DIMCHAIN_FREECAD and DIMCHAIN_FREECADCMD to choose a FreeCAD that is not on the PATH, as
tools/with-freecad does.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
PROGRESS = re.compile(
    rb"(?:Recompute|Importing project files|Exporting project files|saving|Checking)\.{6,}\n"
    rb"|\t+(?:\(\d+(?:\.\d+)? %\)\t)? *\t*\r"
)
SCREEN = "1366x768x24"
EXECUTABLES = {
    True: ("DIMCHAIN_FREECAD", "freecad", "FreeCAD"),
    False: ("DIMCHAIN_FREECADCMD", "freecadcmd", "FreeCADCmd", "freecad.cmd"),
}

# No Start page (it crashes 0.20 under root), no first-run dialogs, no animated camera,
# and no empty task panel laid over the 3D view.
USER_CONFIG = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="MainWindow"><FCParamGroup Name="DockWindows"><FCParamGroup Name="OverlayRight">
  <FCText Name="Widgets"></FCText></FCParamGroup></FCParamGroup></FCParamGroup>
<FCParamGroup Name="Preferences">
  <FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText>
    <FCBool Name="ShowSplasher" Value="0"/></FCParamGroup>
  <FCParamGroup Name="View"><FCBool Name="UseAutoRotation" Value="0"/>
    <FCBool Name="UseNavigationAnimations" Value="0"/></FCParamGroup>
  <FCParamGroup Name="OutputWindow"><FCBool Name="RedirectPythonOutput" Value="0"/>
    <FCBool Name="checkShowReportViewOnError" Value="0"/></FCParamGroup>
  <FCParamGroup Name="Mod"><FCParamGroup Name="Start">
    <FCBool Name="ShowOnStartup" Value="0"/><FCBool Name="FirstStart2024" Value="0"/>
    <FCBool Name="Migration2024Complete" Value="1"/></FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""

# FreeCAD's own exit status says nothing about a script, so this carries it out.
BOOTSTRAP = """
import json, os, sys, traceback
import FreeCAD

def run_script():
    sys.argv = json.loads(os.environ["DIMCHAIN_ARGV"])
    sys.stdout = open(1, "w", buffering=1, encoding="utf-8", closefd=False)
    sys.stderr = open(2, "w", buffering=1, encoding="utf-8", closefd=False)
    status = 0
    try:
        with open(sys.argv[0], encoding="utf-8") as script:
            code = compile(script.read(), sys.argv[0], "exec")
        exec(code, {"__name__": "__main__", "__file__": sys.argv[0]})
    except SystemExit as stop:
        status = stop.code or 0
    except BaseException:
        traceback.print_exc()
        status = 1
    with open(os.environ["DIMCHAIN_STATUS"], "w") as file:
        file.write(str(int(status)))
    sys.stdout.flush()
    os._exit(0)

if FreeCAD.GuiUp:
    from PySide import QtCore
    QtCore.QTimer.singleShot(300, run_script)
else:
    run_script()
"""


def find_freecad(gui: bool) -> str | None:
    variable, *names = EXECUTABLES[gui]
    return os.environ.get(variable) or next(filter(None, map(shutil.which, names)), None)


def without_progress(line: bytes) -> bytes:
    """Without its GUI, FreeCAD prints a title and a counter for every recompute and file."""
    return PROGRESS.sub(b"", line)


@contextmanager
def virtual_screen() -> Iterator[dict[str, str]]:
    """The environment of a new X server. It picks its own number, so many can start at once."""
    if shutil.which("Xvfb") is None:
        sys.exit("Xvfb was not found. Run tools/setup, or install your system's package of it.")
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", SCREEN, "-dpi", "96"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        try:
            assert server.stdout is not None
            if not (number := server.stdout.readline().strip()):
                sys.exit("Xvfb did not start.")
            yield {"DISPLAY": f":{number}"}
        finally:
            server.terminate()


def run(
    arguments: list[str],
    *,
    gui: bool = False,
    add_on: Path | None = CHECKOUT,
    profile: Path | None = None,
) -> int:
    """The script's exit status; a crash of FreeCAD counts as failure.

    `profile` is a folder to use, and keep, in place of the throwaway one.
    """
    executable = find_freecad(gui)
    if executable is None:
        sys.exit("FreeCAD was not found. Run tools/setup, or set DIMCHAIN_FREECAD(CMD).")
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="dimchain-"))
        screen = stack.enter_context(virtual_screen()) if gui else {}
        home = profile or Path(folder)
        (home / "Mod").mkdir(parents=True, exist_ok=True)
        if add_on is not None:
            (home / "Mod" / "DimChain").symlink_to(add_on)
        (home / "status").unlink(missing_ok=True)
        if not (home / "user.cfg").exists():
            (home / "user.cfg").write_text(USER_CONFIG)
        (home / "bootstrap.py").write_text(BOOTSTRAP)
        command = [executable, "-u", str(home / "user.cfg"), str(home / "bootstrap.py")]
        if shutil.which("stdbuf"):  # or half a progress counter gets between two results
            command = ["stdbuf", "-o0", *command]
        foreign = ("PYTHON", "VIRTUAL_ENV", "WAYLAND_", "QT_", "XDG_", "FREECAD_")
        environment = {k: v for k, v in os.environ.items() if not k.startswith(foreign)} | {
            # FreeCAD must find the system's Python, not one from pyenv, conda or a venv.
            "PATH": os.defpath + os.pathsep + os.environ.get("PATH", ""),
            "HOME": str(home),
            "XDG_RUNTIME_DIR": folder,
            # FreeCAD locks user.cfg by its name here, and drops it if another FreeCAD has the lock.
            "TMPDIR": folder,
            "FREECAD_USER_HOME": str(home),
            "LC_ALL": "C.UTF-8",
            "DIMCHAIN_ARGV": json.dumps(arguments),
            "DIMCHAIN_STATUS": str(home / "status"),
            **screen,
        }
        with subprocess.Popen(
            command, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE
        ) as process:
            assert process.stdout is not None
            for line in process.stdout:
                os.write(1, without_progress(line))
        return int((home / "status").read_text()) if (home / "status").exists() else 70


if __name__ == "__main__":
    with_gui = sys.argv[1:2] == ["--gui"]
    if len(sys.argv) < 2 + with_gui:
        sys.exit(__doc__)
    sys.exit(run(sys.argv[1 + with_gui :], gui=with_gui))
