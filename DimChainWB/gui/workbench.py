"""The workbench's entry in FreeCAD."""

from __future__ import annotations

import FreeCADGui

from DimChainWB.document import DocumentObject
from DimChainWB.document.drawings import unit_changes
from DimChainWB.document.storage import registry
from DimChainWB.gui import ADD_ON_ROOT, commands, icon_path, view_providers
from DimChainWB.gui.preferences_page import PreferencesPage
from DimChainWB.gui.toolkit.qt import QtCore
from DimChainWB.i18n import tr


class DimChainWorkbench(FreeCADGui.Workbench):
    MenuText = "DimChain"
    Icon = icon_path("DimChain")

    def __init__(self) -> None:
        self.ToolTip = tr("Dimensional chains: tolerance stack-ups and ISO fits")

    def Initialize(self) -> None:
        commands.register(self)

    def Deactivated(self) -> None:
        commands.close_mark_form()
        if editor := commands.open_editor():
            editor.stop_picking()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    registry.view_attachers.append(view_providers.attach)
    registry.loop_painters.append(_loop_picture)
    unit_changes.deferrers.append(lambda check: QtCore.QTimer.singleShot(0, check))
    FreeCADGui.addLanguagePath(str(ADD_ON_ROOT / "translations"))
    FreeCADGui.updateLocale()
    FreeCADGui.addIconPath(str(ADD_ON_ROOT / "icons"))
    FreeCADGui.addPreferencePage(PreferencesPage, "DimChain")
    FreeCADGui.addWorkbench(DimChainWorkbench())


def _loop_picture(chain: DocumentObject) -> bytes | None:
    from DimChainWB.gui.view3d.loop_picture import loop_picture  # start-up must not load NumPy

    if editor := commands.open_editor():
        editor.loop_layer.clear()
        editor.lit_layer.clear()
    try:
        return loop_picture(chain)
    finally:
        if editor:
            editor.refresh()
