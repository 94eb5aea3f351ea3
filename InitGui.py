"""Run by FreeCAD at start-up when it has a GUI. It has no __file__, so the work is elsewhere."""

from DimChainWB.gui import workbench

workbench.register()
