"""Lengths that are linear in the limits of links and in the sizes of made features."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from DimChainWB.core.geometric.drawing.features import Feature
from DimChainWB.core.link import Link

UPPER, LOWER = 0, 1  # as in `Link.zone`


class Limit(NamedTuple):
    link: str
    end: int


class Form(dict[Limit | Feature | None, float]):
    """Weights by what they multiply: a limit, a feature's deviation in size, or with None, 1."""

    def __add__(self, other: Form) -> Form:
        return Form({key: self.get(key, 0.0) + other.get(key, 0.0) for key in {**self, **other}})

    def __mul__(self, factor: float) -> Form:
        return Form({key: weight * factor for key, weight in self.items()})

    def __sub__(self, other: Form) -> Form:
        return self + other * -1

    @property
    def features(self) -> list[Feature]:
        return [key for key in self if isinstance(key, Feature)]

    @property
    def limits(self) -> list[Limit]:
        return [key for key in self if isinstance(key, Limit)]

    def known(self, links: Mapping[str, Link]) -> float:
        """The part that does not depend on made sizes."""
        return self.get(None, 0.0) + sum(
            self[limit] * links[limit.link].zone[limit.end] for limit in self.limits
        )

    def at(self, limits: Mapping[Feature, Limit]) -> Form:
        """With each feature made to one of its limits."""
        form = Form({key: w for key, w in self.items() if not isinstance(key, Feature)})
        return sum((Form({limits[each]: self[each]}) for each in self.features), form)


def half_of(link: str) -> Form:
    """Half of a link's tolerance."""
    return Form({Limit(link, UPPER): 0.5, Limit(link, LOWER): -0.5})


def middle_of(link: str) -> Form:
    return Form({Limit(link, UPPER): 0.5, Limit(link, LOWER): 0.5})
