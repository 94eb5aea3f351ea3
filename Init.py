"""Run by FreeCAD at start-up, with or without its GUI."""

import FreeCAD

from DimChainWB import i18n
from DimChainWB.document import upkeep

i18n.use_translator(FreeCAD.Qt.translate)
upkeep.install()
