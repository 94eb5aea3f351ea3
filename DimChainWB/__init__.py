"""DimChain: dimensional chains (tolerance stack-ups) for FreeCAD.

The public modules are `DimChainWB.core` (plain Python) and `DimChainWB.api` (inside FreeCAD).
"""
