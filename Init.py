"""Run by FreeCAD at start-up, with or without its GUI."""

import FreeCAD

from DimChainWB import i18n, requirements
from DimChainWB.document import observer, unchecked

i18n.use_translator(FreeCAD.Qt.translate)
unchecked.say_once(requirements.python_problem())
observer.install()
