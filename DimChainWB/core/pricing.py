"""What one link costs at given tolerances."""

import math
from collections.abc import Iterable
from functools import partial

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.cost.routes import Route
from DimChainWB.core.errors import DimChainError
from DimChainWB.core.link import Link
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr


def link_costs(link: Link, tolerances: Iterable[float]) -> Floats:
    """The link's own costs, or by default the relative ones: tolerance unit / tolerance.

    An infinite cost marks a tolerance that cannot be made.
    """
    widths = np.fromiter(tolerances, dtype=float)
    if link.cost is None:
        return tolerance_unit(link) / widths
    cost = partial(link.cost.cost, table_size(link)) if isinstance(link.cost, Route) else link.cost
    costs = []
    for width in widths.tolist():
        try:
            value = float(cost(width))
            if not value > -math.inf:
                raise ValueError(value)
        except (ArithmeticError, LookupError, TypeError, ValueError) as error:
            raise DimChainError(
                tr(
                    "{name}: Its cost function gives no number at a tolerance of {width:g} mm "
                    "({error}). Mend the function, or narrow the allowed grades.",
                    name=link.name,
                    width=width,
                    error=error,
                )
            ) from error
        costs.append(value)
    return np.array(costs)


def total_cost(links: Iterable[Link]) -> float:
    """The cost of links at their own tolerances."""
    return math.fsum(link_costs(link, [round(link.tolerance, 12)])[0] for link in links)


def tolerance_unit(link: Link) -> float:
    """For an angle, a hundredth of a degree stands in."""
    return 0.01 if link.unit == "deg" else iso286.tolerance_unit(table_size(link))


def table_size(link: Link) -> float:
    """The nominal, or the nearest size that ISO 286 tabulates if it is 0 or above 3150 mm."""
    return min(max(link.nominal, 1.0), iso286.LARGEST_SIZE)
