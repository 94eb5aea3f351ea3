"""The one parameter that drives a size, found without changing or recomputing anything.

`makers` lists the features that a part is made of, `origins` finds those that made a picked face,
`motions` says how that face moves with a parameter, and `search` keeps the parameter that the size
follows.
"""

from DimChainWB.document.measuring.drivers.formulas import Driver
from DimChainWB.document.measuring.drivers.search import driver_of, live_driver_of

__all__ = ["Driver", "driver_of", "live_driver_of"]
