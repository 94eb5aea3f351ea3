"""A curved function's scatter, where it is shown to be that of its linear model, bent.

The function is probed across planes on which the linear model is constant. If it is nearly constant
on each too, it is a rising function of the linear model, whose distribution is known.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.polynomial import Polynomial

from DimChainWB.core.analysis.scatter.base import Scatter
from DimChainWB.core.analysis.scatter.convolution import Distribution
from DimChainWB.core.analysis.worst_case.enclosures import Formula
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.formula_chain import FormulaChain

# In standard deviations of the closing link.
_MOST_SCATTER = 0.02  # on a plane
_MOST_STRAY = 0.3  # with one link far out
_PROBES_PER_PLANE = 64


class Bent(Scatter):
    """`bend` takes the linear model's standard score to how much more the function gives."""

    def __init__(self, linear: Distribution, bend: Polynomial, span: float, error: float) -> None:
        self.linear, self.error = linear, error
        scores = np.linspace(-span - 1, span + 1, 2001)
        extra = bend(scores)
        # Beyond the probes the bend stays as it is.
        scores, extra = np.r_[-1e6, scores, 1e6], np.r_[extra[0], extra, extra[-1]]
        self._straight = linear.mean + linear.std * scores
        self._bent = np.maximum.accumulate(self._straight + extra)
        self.reach = self.of(linear.reach[0]), self.of(linear.reach[1])
        nodes, weights = np.polynomial.hermite_e.hermegauss(7)
        values = np.interp(linear.mean + linear.std * nodes, self._straight, self._bent)
        self.mean = float(np.average(values, weights=weights))
        self.std = math.sqrt(np.average((values - self.mean) ** 2, weights=weights))

    def of(self, straight: float) -> float:
        """The function's value where its linear model has this one."""
        return straight + float(np.interp(straight, self._straight, self._bent - self._straight))

    def tail(self, limit: float, side: int) -> float:
        extra = float(np.interp(limit, self._bent, self._bent - self._straight))
        return self.linear.tail(limit - extra, side)

    def tail_interval(self, limit: float, side: int) -> tuple[float, float]:
        return self.tail(limit - side * self.error, side), self.tail(
            limit + side * self.error, side
        )

    def end(self, share: float, side: int) -> float:
        return self.of(self.linear.end(share, side))

    def safe_end(self, share: float, side: int) -> float:
        return self.end(share, side) - side * self.error


def bent(chain: FormulaChain, means: Floats, slopes: Floats, span: float) -> Bent | None:
    """None unless the probes show it good for `span` standard deviations to either side."""
    sigmas = np.array([math.sqrt(x.shape.variance) * x.tolerance / 2 for x in chain.links])
    middle = float(chain.values(means[None])[0])
    linear = Distribution(zip(chain.links, slopes.tolist(), strict=True), middle)
    if not sigmas.any() and math.isfinite(middle):
        return Bent(linear, Polynomial([0.0]), span, 0.0)
    furthest = _far_sizes(chain, means, span + (0 if chain.is_costly else 2))
    if not (linear.std > 0 and math.isfinite(middle)) or (
        not chain.is_slow and Formula.of(chain).has_kink(*furthest)
    ):
        return None

    span += 0 if chain.is_costly else 1
    ends = np.clip((np.array(linear.reach) - middle) / linear.std, -span, span)
    scores = np.linspace(ends[0], ends[1], 5 if chain.is_costly else 13)
    pull = slopes * sigmas**2 / linear.std  # the likeliest sizes for a score of 1
    across = _spokes(len(means), 1 if chain.is_costly else _PROBES_PER_PLANE) * sigmas
    across -= np.outer(across @ slopes / linear.std, pull)
    moves = (scores[:, None, None] * pull + across).reshape(-1, len(means))
    extra = (chain.values(means + moves) - middle - moves @ slopes).reshape(len(scores), -1)
    if not np.isfinite(extra).all():
        return None
    extra[np.abs(extra) < NOISE / 10] = 0.0
    bend = Polynomial.fit(scores, extra.mean(axis=1), min(len(scores) - 1, 8))
    scatter = float(np.sqrt(((extra - bend(scores)[:, None]) ** 2).mean(axis=1)).max())
    rises = (np.diff(extra.mean(axis=1) + scores * linear.std) > 0).all()
    if scatter > _MOST_SCATTER * linear.std or not rises:
        return None

    error = scatter * (span * scatter / linear.std if linear.is_normal else 1.0)
    found = Bent(linear, bend, span, error if error > NOISE / 10 else 0.0)
    moves = np.vstack([np.diag(sizes - means) for sizes in furthest])
    expected = [found.of(middle + move) for move in (moves @ slopes).tolist()]
    stray = np.abs(chain.values(means + moves) - expected).max()
    return found if stray <= _MOST_STRAY * linear.std else None


def _far_sizes(chain: FormulaChain, means: Floats, score: float) -> Floats:
    """[end, link]: each link as rare as a normal one is at ± `score`."""
    scores = np.array([-score, score])
    offsets = [(x.shape.at(scores) - x.shape.mean) * x.tolerance / 2 for x in chain.links]
    return means + np.transpose(offsets)


def _spokes(links: int, fewest: int) -> Floats:
    """Points with the mean and the covariance of a standard normal: turned axes, both ways."""
    rng = np.random.default_rng(0)
    turns = [np.linalg.qr(rng.normal(size=(links, links)))[0] for _ in range(0, fewest, 2 * links)]
    return math.sqrt(links) * np.vstack([*turns, *np.negative(turns)])
