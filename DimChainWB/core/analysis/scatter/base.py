"""What every way of finding a closing link's scatter can tell."""

from __future__ import annotations

from abc import ABC, abstractmethod

import numpy as np

from DimChainWB.core.arrays import Floats

BELOW, ABOVE = 1, -1


class Scatter(ABC):
    mean: float
    std: float
    reach: tuple[float, float]

    @abstractmethod
    def tail(self, limit: float, side: int) -> float:
        """The share of assemblies BELOW or ABOVE `limit`; those that touch it do not count."""

    def tail_interval(self, limit: float, side: int) -> tuple[float, float]:
        """Where the true share lies, if `tail` is an estimate."""
        share = self.tail(limit, side)
        return share, share

    def end(self, share: float, side: int) -> float:
        """The size that `share` of the assemblies lie beyond."""
        outer, inner = self.reach[::side]
        for _ in range(50):
            middle = (outer + inner) / 2
            outer, inner = (middle, inner) if self.tail(middle, side) < share else (outer, middle)
        return (outer + inner) / 2

    def safe_end(self, share: float, side: int) -> float:
        """`end`, moved outwards by its own uncertainty."""
        return self.end(share, side)

    def below(self, limit: float) -> float:
        """The share of assemblies under `limit`; those that touch it do not count."""
        return self.tail(limit, BELOW)

    def above(self, limit: float) -> float:
        return self.tail(limit, ABOVE)

    def quantile(self, share: float) -> float:
        """The size that `share` of the assemblies stay under."""
        # Each tail is summed on its own, which keeps tiny shares exact.
        return self.end(share, BELOW) if share <= 0.5 else self.end(1 - share, ABOVE)

    def histogram(self, edges: Floats) -> Floats:
        """The share of assemblies between each pair of `edges`."""
        return np.diff([self.below(edge) for edge in edges.tolist()])
