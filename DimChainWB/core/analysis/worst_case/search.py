"""Sizes at which a function is extreme, by probing its zones and descending from the best."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.formula_chain import FormulaChain

_SAMPLES = 2048
_MOST_LINKS_FOR_ALL_CORNERS = 12
_STARTS = 4
_MOST_SLOPES = 10**6


@dataclass(frozen=True)
class Probes:
    """The first two `points` are the corners that the slopes point to."""

    points: Floats
    values: Floats
    monotonic: bool

    def best(self, side: int) -> tuple[float, Floats]:
        """The least value, or with side -1 the greatest, and where it is."""
        at = (side * self.values).argmin()
        return float(self.values[at]), self.points[at]

    def starts(self, side: int) -> Floats:
        return self.points[np.argsort(side * self.values)[:_STARTS]]


def probed(chain: FormulaChain, low: Floats, high: Floats) -> Probes:
    """The extremes lie in the corners that the slopes point to, unless a slope changes its sign.

    The zones are probed all over for that, but a costly function only there and at the centre.
    """
    centre = (low + high) / 2
    rising = chain.slopes(centre[None])[0] >= 0
    corners = np.array([np.where(rising, low, high), np.where(rising, high, low)])
    points = probes = np.vstack([corners, centre])
    if not chain.is_costly:
        shares = np.random.default_rng(0).random((_SAMPLES, len(low)))
        every_corner = np.rint(shares)
        if len(low) <= _MOST_LINKS_FOR_ALL_CORNERS:
            every_corner = np.array(list(itertools.product((0.0, 1.0), repeat=len(low))))
        probes = np.vstack(
            [points, low + shares[: max(_MOST_SLOPES // len(low) ** 2, 1)][:64] * (high - low)]
        )
        points = np.vstack([points, low + np.vstack([every_corner, shares]) * (high - low)])

    values = chain.values(points)
    if not np.isfinite(values).all():
        return Probes(points, values, monotonic=False)
    noise = 1e-6 * np.ptp(values) + 1e-12
    effects = np.nan_to_num(chain.slopes(probes)) * (high - low)
    turns = ((effects.min(axis=0) < -noise) & (effects.max(axis=0) > noise)).any()
    in_corners = values[0] <= values.min() + noise and values[1] >= values.max() - noise
    return Probes(points, values, bool(in_corners and not turns))


def descended(
    chain: FormulaChain, low: Floats, high: Floats, starts: Floats, side: int
) -> tuple[float, Floats]:
    """The least value (or with side -1 the greatest) that a local search reaches from `starts`."""
    from scipy.optimize import minimize  # slow to import, and seldom needed

    best, place = math.inf, starts[0]
    scale = float(np.abs(np.nan_to_num(chain.slopes(starts))).max(axis=0) @ (high - low)) or 1.0

    def rated(shares: Floats) -> tuple[float, Floats]:
        nonlocal best, place
        point = low + shares * (high - low)
        value = side * float(chain.values(point[None])[0])
        if not value >= best:
            best, place = (value if math.isfinite(value) else -math.inf), point
        slopes = side * chain.slopes(point[None])[0] * (high - low)
        return float(np.nan_to_num(value / scale)), np.nan_to_num(slopes / scale)

    for start in starts:
        minimize(
            rated,
            (start - low) / np.where(high > low, high - low, 1.0),
            jac=True,
            method="L-BFGS-B",
            bounds=[(0, 1)] * len(low),
            options={"ftol": 1e-15, "gtol": 1e-9, "maxfun": 12 if chain.is_costly else 60},
        )
    return side * best, place
