"""The workbench's entry in FreeCAD."""

import FreeCADGui

from DimChainWB.document import registry
from DimChainWB.gui import commands, icon_path, view_providers
from DimChainWB.i18n import tr


class DimChainWorkbench(FreeCADGui.Workbench):
    MenuText = "DimChain"
    Icon = icon_path("DimChain")

    def __init__(self) -> None:
        self.ToolTip = tr("Dimensional chains: tolerance stack-ups and ISO fits")

    def Initialize(self) -> None:
        names = commands.register()
        self.appendToolbar("DimChain", names)
        self.appendMenu("&DimChain", names)

    def Deactivated(self) -> None:
        if editor := commands.open_editor():
            editor.stop_picking()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    registry.view_attachers.append(view_providers.attach)
    FreeCADGui.addWorkbench(DimChainWorkbench())
