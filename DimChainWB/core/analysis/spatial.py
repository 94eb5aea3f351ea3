"""The gap of a chain in 3D, by each method.

An assembly has a least and a greatest gap, over the gap's points and over what its play allows.
It is rejected if either is beyond its limit. Its one value is taken at random between the two.
"""

from __future__ import annotations

import math
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr

from DimChainWB.core.analysis import draws, linear, targets
from DimChainWB.core.analysis.scatter.base import ABOVE, BELOW, Scatter
from DimChainWB.core.analysis.scatter.sampled import RAREST, Sampled, standard_scores
from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric import SpatialChain
from DimChainWB.core.geometric.space.sampling import Sampler, Scores
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE
from DimChainWB.i18n import tr

_SAMPLES, _SAMPLES_WITH_PLAY, _FEW_SAMPLES = 2**15, 2**12, 2**9
_MOST_NUMBERS = 2**20  # in the vectors of one block of samples
_EFFORT_OF_A_BLOCK = 2**22  # about a tenth of a second of programmes
_JAMMED = -1e-7  # mm of slack


class Misfits(NamedTuple):
    rate: float
    interval: tuple[float, float]

    @property
    def warnings(self) -> list[str]:
        text = tr(
            "An estimated {rate} of the sets of parts do not go together ({least} to {most}). "
            "The worst case covers only those that do."
        )
        rate, least, most = map(targets.rate_text, (self.rate, *self.interval))
        return [text.format(rate=rate, least=least, most=most)] * bool(self.rate)


class Study:
    """The samples of one chain. Where each is a linear programme, there are fewer."""

    def __init__(self, chain: SpatialChain) -> None:
        self._chain, self.sampler = chain, Sampler(chain.model)
        self._variables = self.sampler.dimensions + len(chain.loose) + 1
        self._play = play = self.sampler.play
        width = chain.model.columns.count + 2 * len(chain.model.readings) * play.floats
        self._most = max(_MOST_NUMBERS // width, _FEW_SAMPLES)
        self._affordable = max(_EFFORT_OF_A_BLOCK // max(play.effort, 1), 6)
        self.block = min(self._most, self._affordable // (3 if play.needs_programmes else 1))

    @cached_property
    def scatter(self) -> Sampled:
        rarest = targets.allowed_rejects(self._chain) / 100
        samples, rarest_followed = (
            min(_SAMPLES, max(4 * self._most, _SAMPLES_WITH_PLAY)),
            min(rarest, RAREST),
        )
        if self._play.needs_programmes and self._chain.method == "worst_case":
            samples, rarest_followed = min(_FEW_SAMPLES, max(self._affordable, 64)), 1.0
        elif self._play.needs_programmes:
            samples = min(_SAMPLES_WITH_PLAY, max(64 * self._affordable, _FEW_SAMPLES))
            rarest_followed = rarest
        return Sampled(self._of_scores, self._variables, samples, rarest_followed)

    @cached_property
    def misfits(self) -> Misfits:
        if not self._play.can_jam:
            return Misfits(0.0, (0.0, 0.0))
        slack = self._play.slack(self._parts[:, : 16 * self._affordable])
        count, samples = int(np.count_nonzero(slack < _JAMMED)), len(slack)
        return Misfits(count / samples, targets.rate_interval(count, samples))

    def slopes(self, sign: int) -> Floats:
        return self.sampler.slopes(self._parts, sign)

    def variances(self, sign: int) -> dict[str, float]:
        """What each link adds to the variance of the greatest gap, or with -1 of the least."""
        found = self.sampler.variances(self._parts, self.slopes(sign))
        found |= {x.name: linear.spread("statistical", [(x, r)]) / 4 for x, r in self._chain.loose}
        return {link.name: found.get(link.name, 0.0) for link in self._chain.links}

    def assemblies(self, scores: Scores, count: int, *, whether_they_fit: bool) -> Floats:
        """Rows: the value, the slack, and at each temperature the least and the greatest gap."""
        chain, drawn = self._chain, list[Any]()

        def remembered() -> Any:
            drawn.append(scores())
            return drawn[-1]

        first = remembered if len(chain.temperatures) > 1 else scores
        place = ndtr(scores())
        loose = sum(r * (x.middle + x.shape.at(scores()) * x.tolerance / 2) for x, r in chain.loose)
        kind = float if self._play.can_jam else np.float32
        ends, slack = [], np.zeros(count)
        for number, temperature in enumerate(chain.temperatures or (REFERENCE_TEMPERATURE,)):
            growth, shift = chain.growth(temperature)
            own = iter(drawn).__next__ if number else first
            parts = self.sampler.parts(chain.model.known(growth), own, count, kind)
            *gaps, room = self.sampler.gaps(parts, whether_they_fit=whether_they_fit)
            if chain.gap.opens and not self._play.floats:  # an angle has one value, its widest
                gaps = [gaps[chain.gap.opens > 0]] * 2
            ends += [np.clip(each + loose + shift, *chain.gap.stop) for each in gaps]
            slack = np.minimum(slack, room)
        return np.array([ends[0] + place * (ends[1] - ends[0]), slack, *ends])

    def _of_scores(self, scores: Floats) -> Floats:
        blocks = np.array_split(scores, math.ceil(scores.shape[1] / self._most), axis=1)
        found = [
            self.assemblies(iter(x).__next__, x.shape[1], whether_they_fit=False) for x in blocks
        ]
        return np.delete(np.hstack(found), 1, axis=0)

    @cached_property
    def _parts(self) -> Floats:
        count = _SAMPLES_WITH_PLAY // (4 if self._chain.method == "worst_case" else 1)
        scores = iter(standard_scores(self._variables, count)).__next__
        return self.sampler.parts(self._chain.model.known({}), scores, count)


study_of = lru_cache(maxsize=2)(Study)


def states(chain: SpatialChain) -> dict[float, linear.ClosingState]:
    worst = {
        temperature: (least.value, greatest.value)
        for temperature, (least, greatest) in chain.worst_cases_by_temperature.items()
    }
    if chain.method == "worst_case":
        shares = _shares({row.name: row.upper - row.lower for row in chain.rows})
        return {
            t: linear.ClosingState(
                own, chain.terms, sum(own) / 2, None, 0.0, chain.notes, shares=shares
            )
            for t, own in worst.items()
        }
    study = study_of(chain)
    scatter, cases = study.scatter, study.scatter.cases[1:]
    tails = targets.tail_shares(chain, scatter, scatter)
    least, greatest = targets.limits_for(scatter, tails)
    doubt = max(scatter.end(tails[0], BELOW) - least, greatest - scatter.end(tails[1], ABOVE))
    if chain.cpk is not None:  # which counts standard deviations, whatever the shape
        least = min(least, scatter.mean - chain.t * scatter.std)
        greatest = max(greatest, scatter.mean + chain.t * scatter.std)
    lows, highs = cases[::2].mean(axis=1), cases[1::2].mean(axis=1)
    below, above = study.variances(-1), study.variances(1)
    shares = _shares({name: below[name] + above[name] for name in above})
    blend = 0.0
    if chain.method == "modified_rss":
        count = sum(share > 1 / 256 * max(shares.values()) for share in shares.values())
        blend = 1 / max(2 * (math.sqrt(count) - 1), 1.0)
    found = {}
    for (temperature, reach), low, high in zip(worst.items(), lows, highs, strict=True):
        own = least + low - lows.min(), greatest + high - highs.max()
        limits = (
            max(own[0] + blend * min(reach[0] - own[0], 0.0), chain.gap.stop[0]),
            min(own[1] + blend * max(reach[1] - own[1], 0.0), chain.gap.stop[1]),
        )
        found[temperature] = linear.ClosingState(
            limits, chain.terms, (low + high) / 2, None, 0.0, chain.notes, reach, doubt, shares
        )
    return found


def scatters(chain: SpatialChain) -> tuple[Scatter, Scatter]:
    return study_of(chain).scatter, study_of(chain).scatter


def block(chain: SpatialChain) -> int:
    return study_of(chain).block


def misfits(chain: SpatialChain) -> Misfits:
    return study_of(chain).misfits


def draw(
    chain: SpatialChain, rng: np.random.Generator, count: int, shared: draws.Shared
) -> draws.Drawn:
    """Its parts are drawn apart from those of other chains. Those that jam have no value."""
    found = study_of(chain).assemblies(
        lambda: rng.standard_normal(count, np.float32), count, whether_they_fit=True
    )
    values, ends = np.where(found[1] < _JAMMED, np.nan, found[0]), found[2:]
    origin = draws.origin(chain)
    return draws.Drawn(values - origin, ends.min(axis=0) - origin, ends.max(axis=0) - origin)


def _shares(amounts: dict[str, float]) -> dict[str, float]:
    total = sum(amounts.values())
    return {name: float(each / total) if total else 0.0 for name, each in amounts.items()}
