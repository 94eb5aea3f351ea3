"""The closing value of a formula chain: on the true function, and on its linear model."""

from __future__ import annotations

import math

import numpy as np

from DimChainWB.core.analysis import linear
from DimChainWB.core.analysis.extremes import extremes
from DimChainWB.core.analysis.linear import ClosingState
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE
from DimChainWB.i18n import tr

_NOTABLE_CURVATURE = 0.05  # of the closing width


def states(chain: FormulaChain) -> dict[float, ClosingState]:
    return {t: _state(chain, t) for t in chain.temperatures or (REFERENCE_TEMPERATURE,)}


def _state(chain: FormulaChain, temperature: float) -> ClosingState:
    """The worst case is that of the true function. Statistical limits are the linear model's."""
    links = chain.links
    sizes = np.array([link.nominal + linear.growth(link, temperature) for link in links])
    high, low = sizes + np.transpose([link.zone for link in links])
    centre = sizes + [linear.centre(chain.method, link) for link in links]
    slopes = np.nan_to_num(chain.slopes(centre[None])[0], posinf=0, neginf=0)
    terms = list(zip(links, slopes.tolist(), strict=True))
    middle = float(chain.values(centre[None])[0])
    mean = middle + slopes @ [
        linear.centre("statistical", x) - linear.centre(chain.method, x) for x in links
    ]
    true = extremes(chain, low, high)

    estimate = linear.closing_limits(chain, terms, middle)
    defined = math.isfinite(true.least - true.greatest)
    warnings = []
    if not defined:
        warnings.append(tr("The closing value is undefined for some sizes within the tolerances."))
    elif not true.monotonic:
        warnings.append(
            tr(
                "The function is not monotonic over the tolerances, so its worst case was "
                "searched for."
            )
        )
    if chain.method == "worst_case" or (defined and not true.monotonic):
        limits = actual = true.least, true.greatest
        points = true.points
    else:
        # The likeliest sizes at which the linear model reaches its limits.
        pull = slopes * [link.shape.variance * link.tolerance**2 for link in links]
        points = centre + np.outer(np.subtract(estimate, middle), pull / (pull @ slopes or 1.0))
        limits, actual = estimate, tuple(chain.values(points))
    if not math.isfinite(actual[0] - actual[1] + middle):
        return ClosingState(
            (-math.inf, math.inf), terms, chain.nominal, None, math.inf, tuple(warnings)
        )
    error = float(np.abs(np.subtract(actual, estimate)).max())
    if limits is estimate and error > _NOTABLE_CURVATURE * (estimate[1] - estimate[0]):
        warnings.append(
            tr(
                "The function is curved: where the linear model reaches its limits, the true "
                "values are {least:.4g} and {greatest:.4g}. Simulate to see the real reject rate.",
                least=actual[0],
                greatest=actual[1],
            )
        )
    return ClosingState(limits, terms, float(mean), points, error, tuple(warnings))
