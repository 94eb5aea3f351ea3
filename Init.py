"""Run by FreeCAD at start-up, with or without its GUI."""

import FreeCAD

from DimChainWB import i18n
from DimChainWB.document import observer

i18n.use_translator(FreeCAD.Qt.translate)
observer.install()
