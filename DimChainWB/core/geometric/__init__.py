"""Geometric tolerances, along one direction and in 3D. Only the names below are public.

Features, datums, frames and sizes make a `Drawing`. A `FramedChain` counts it along a stack of
links, and a `SpatialChain` through joints. `verify`, `simulate` and `allocate` take both.
"""

from DimChainWB.core.geometric.drawing.drawing import Drawing
from DimChainWB.core.geometric.drawing.features import Cylinder, Feature, Plane, Width
from DimChainWB.core.geometric.drawing.frames import Datum, Frame, Size
from DimChainWB.core.geometric.drawing.general import with_general_tolerances
from DimChainWB.core.geometric.joints import Fit, Hold, Seat
from DimChainWB.core.geometric.line.chain import FramedChain
from DimChainWB.core.geometric.patterns import Pattern, bolt_patterns
from DimChainWB.core.geometric.rows import Row
from DimChainWB.core.geometric.space.chain import SpatialChain
from DimChainWB.core.geometric.space.gaps import Angle, Clearance, Distance
from DimChainWB.core.geometric.space.worst_case import WorstCase

__all__ = [
    "Angle",
    "Clearance",
    "Cylinder",
    "Datum",
    "Distance",
    "Drawing",
    "Feature",
    "Fit",
    "Frame",
    "FramedChain",
    "Hold",
    "Pattern",
    "Plane",
    "Row",
    "Seat",
    "Size",
    "SpatialChain",
    "Width",
    "WorstCase",
    "bolt_patterns",
    "with_general_tolerances",
]
