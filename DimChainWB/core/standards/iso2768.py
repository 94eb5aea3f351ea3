"""ISO 2768-1 general tolerances for linear sizes."""

import re

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.standards.steps import SIZE_NOISE, step_index
from DimChainWB.i18n import tr

DESIGNATION = re.compile(r"2768-(?P<grade>[fmcv])")

_SMALLEST = 0.5
_STEP_ENDS = (3, 6, 30, 120, 400, 1000, 2000, 4000)
_PLUS_MINUS = {
    "f": (0.05, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, None),
    "m": (0.1, 0.1, 0.2, 0.3, 0.5, 0.8, 1.2, 2.0),
    "c": (0.2, 0.3, 0.5, 0.8, 1.2, 2.0, 3.0, 4.0),
    "v": (None, 0.5, 1.0, 1.5, 2.5, 4.0, 6.0, 8.0),
}


def limits(size: float, grade: str) -> tuple[float, float]:
    """The upper and lower deviation in mm for class f, m, c or v."""
    step = step_index(_STEP_ENDS, size)
    covered = size + SIZE_NOISE >= _SMALLEST and step < len(_STEP_ENDS)
    deviation = _PLUS_MINUS[grade][step] if covered else None
    if deviation is None:
        raise DimChainError(
            tr(
                "ISO 2768-{grade} has no value for {size:g} mm: the standard covers 0.5 to "
                "4000 mm, class f up to 2000 mm and class v over 3 mm. Give the deviations.",
                grade=grade,
                size=size,
            )
        )
    return deviation, -deviation
