"""Sizes and tolerances as engineers write them: reading and printing."""

from DimChainWB.core.notation.printing import (
    format_deviations,
    format_length,
    format_size,
    unit_name,
    unit_sign,
)
from DimChainWB.core.notation.quantities import parse_length
from DimChainWB.core.notation.stated import ToleranceText
from DimChainWB.core.notation.tolerances import SAME_SIZE, parse_size, parse_tolerance, tolerance_at
from DimChainWB.core.notation.units import MILLIMETRES_IN, scale_of

__all__ = [
    "MILLIMETRES_IN",
    "SAME_SIZE",
    "ToleranceText",
    "format_deviations",
    "format_length",
    "format_size",
    "parse_length",
    "parse_size",
    "parse_tolerance",
    "scale_of",
    "tolerance_at",
    "unit_name",
    "unit_sign",
]
