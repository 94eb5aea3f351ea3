"""Gives the running FreeCAD one of its own themes, as choosing it in the preferences does.

A new user gets FreeCAD Light from the Start page, or FreeCAD Dark on a dark desktop.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD
import FreeCADGui

from DimChainWB.gui.toolkit.qt import QtWidgets

LIGHT, DARK = "Light", "Dark"
THEMES = (LIGHT, DARK)
_BACKGROUNDS = {LIGHT: 0xF7F7F7FF, DARK: 0x3B3B3BFF}  # for a FreeCAD without the packs
_VIEW = "BaseApp/Preferences/View"
_KINDS = {
    "FCBool": ("Bool", lambda entry: entry.get("Value") == "1"),
    "FCInt": ("Int", lambda entry: int(entry.get("Value"))),
    "FCUInt": ("Unsigned", lambda entry: int(entry.get("Value"))),
    "FCFloat": ("Float", lambda entry: float(entry.get("Value"))),
    "FCText": ("String", lambda entry: entry.text or ""),
}

# Values by their group, kind and name. None stands for a value that is not set.
Settings = dict[tuple[str, str, str], object]


def apply_theme(name: str) -> Settings:
    """Switch to the theme, and return the settings that it replaced."""
    return _apply(_settings_of(name))


@contextmanager
def theme(name: str) -> Iterator[None]:
    """Use the theme for a while, and then put the former one back."""
    former = apply_theme(name)
    try:
        yield
    finally:
        _apply(former)


@contextmanager
def view_theme(name: str) -> Iterator[None]:
    """Give only the 3D view the theme for a while, as restyling the widgets takes seconds."""
    former = _apply({key: value for key, value in _settings_of(name).items() if key[0] == _VIEW})
    try:
        yield
    finally:
        _apply(former)


def _settings_of(name: str) -> Settings:
    title = f"FreeCAD {name}"
    pack = Path(FreeCAD.getResourceDir(), "Gui", "PreferencePacks", title, f"{title}.cfg")
    if pack.exists():
        return dict(_entries(ElementTree.parse(pack).find("*/*[@Name='BaseApp']"), "BaseApp"))
    return {
        (_VIEW, "Bool", "Gradient"): False,
        (_VIEW, "Unsigned", "BackgroundColor"): _BACKGROUNDS[name],
    }


def _entries(group: ElementTree.Element, path: str) -> Iterator[tuple]:
    for entry in group:
        if entry.tag == "FCParamGroup":
            yield from _entries(entry, f"{path}/{entry.get('Name')}")
        else:
            kind, read = _KINDS[entry.tag]
            yield (path, kind, entry.get("Name")), read(entry)


def _apply(settings: Settings) -> Settings:
    replaced = {}
    # The style sheets look their colours up under the theme's name, so that is set first.
    for (path, kind, name), value in sorted(settings.items(), key=lambda s: s[0][2] != "Theme"):
        group = FreeCAD.ParamGet(f"User parameter:{path}")
        is_set = name in (getattr(group, f"Get{kind}s")() or ())
        former = getattr(group, f"Get{kind}")(name) if is_set else None
        if former == value:
            continue
        replaced[path, kind, name] = former
        if value is None:
            getattr(group, f"Rem{kind}")(name)
        else:
            getattr(group, f"Set{kind}")(name, value)
    if any(path.endswith("/MainWindow") for path, _, _ in replaced):
        FreeCADGui.runCommand("Std_ReloadStyleSheet")
    QtWidgets.QApplication.processEvents()
    return replaced
