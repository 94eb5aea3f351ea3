"""Run by FreeCAD at start-up, with or without its GUI."""

import FreeCAD

from DimChainWB import i18n

i18n.use_translator(FreeCAD.Qt.translate)
