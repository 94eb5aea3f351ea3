"""Tables in and out, reports and charts. Only the names below are public; they need no FreeCAD."""

from DimChainWB.exchange.tables.reading import TableWarning, read_table
from DimChainWB.exchange.tables.writing import write_table

__all__ = ["TableWarning", "read_table", "write_table"]
