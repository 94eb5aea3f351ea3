"""ISO 492, Normal class: the rings of radial bearings, tapered roller bearings excepted."""

import re

from DimChainWB.core.errors import DimChainError
from DimChainWB.core.standards.steps import SIZE_NOISE, step_index
from DimChainWB.i18n import tr

DESIGNATION = re.compile(r"492-d(?P<bore>[0-9]{1,6}(?:\.[0-9]{1,6})?)(?P<matched>-matched)?")

_SMALLEST_BORE = 0.6
_BORE_ENDS = (2.5, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000)
_SINGLE_UM = (40, 120, 150, 200, 250, 300, 350, 400, 450, 500, 750, 1000, 1250, 1600, 2000)
_MATCHED_UM = (None, 250, 380, 380, 500, 500, 500, 630)
_INSIDE_UM = {18: 8, 30: 10, 50: 12, 80: 15, 120: 20, 180: 25, 250: 30, 315: 35, 400: 40, 500: 45}
_OUTSIDE_UM = {
    18: 8,
    30: 9,
    50: 11,
    80: 13,
    120: 15,
    150: 18,
    180: 25,
    250: 30,
    315: 35,
    400: 40,
    500: 45,
    630: 50,
}
_SMALLEST_OUTSIDE = 6


def diameter_limits(diameter: float, *, outside: bool) -> tuple[float, float]:
    """The upper and lower deviation in mm of a bearing's mean bore or mean outside diameter."""
    table, least = (_OUTSIDE_UM, _SMALLEST_OUTSIDE) if outside else (_INSIDE_UM, _SMALLEST_BORE)
    ends = list(table)
    step = step_index(ends, diameter)
    if diameter + SIZE_NOISE < least or step == len(ends):
        raise DimChainError(
            tr(
                "The ISO 492 table has no ring of Ø{diameter:g} mm: it covers {least:g} to "
                "{most:g} mm. Give the maker's deviations as a link.",
                diameter=diameter,
                least=least,
                most=ends[-1],
            )
        )
    return 0.0, -table[ends[step]] / 1000


def width_limits(bore: float, *, matched: bool = False) -> tuple[float, float]:
    """The upper and lower deviation in mm of a ring's width, which depend on the bore alone."""
    widths = _MATCHED_UM if matched else _SINGLE_UM
    step = step_index(_BORE_ENDS, bore)
    covered = bore + SIZE_NOISE >= _SMALLEST_BORE and step < len(widths)
    tolerance = widths[step] if covered else None
    if tolerance is None:
        raise DimChainError(
            tr(
                "ISO 492 has no ring width for a bore of {bore:g} mm: it covers 0.6 to 2000 mm, "
                "and matched sets over 2.5 up to 400 mm. Give the maker's deviations.",
                bore=bore,
            )
        )
    return 0.0, -tolerance / 1000
