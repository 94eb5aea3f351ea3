"""Tables, STEP tolerances and reports. Only the names below are public; they need no FreeCAD."""

from DimChainWB.exchange.step.reading import read_step_tolerances
from DimChainWB.exchange.tables.reading import TableWarning, read_table
from DimChainWB.exchange.tables.writing import write_table

__all__ = ["TableWarning", "read_step_tolerances", "read_table", "write_table"]
