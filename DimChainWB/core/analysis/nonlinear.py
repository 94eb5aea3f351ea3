"""The closing value of a formula chain, from the true function."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from DimChainWB.core.analysis import linear, targets
from DimChainWB.core.analysis.angles import mixed_angles
from DimChainWB.core.analysis.linear import ClosingState
from DimChainWB.core.analysis.scatter.base import ABOVE, BELOW, Scatter
from DimChainWB.core.analysis.scatter.bent import Bent, bent
from DimChainWB.core.analysis.scatter.sampled import SampledFormula
from DimChainWB.core.analysis.worst_case.extremes import Extremes, extremes
from DimChainWB.core.arrays import NOISE, Floats
from DimChainWB.core.formula_chain import FormulaChain
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE
from DimChainWB.i18n import tr

_NOTABLE_CURVATURE = 0.05  # of the closing width
_NOTABLE_SLACK = 0.001  # likewise
_POINTS_FOR_SLOPES = 64


def states(chain: FormulaChain) -> dict[float, ClosingState]:
    return _study(chain).states


def scatters(chain: FormulaChain) -> tuple[Scatter, Scatter] | None:
    return _study(chain).scatters


def _study(chain: FormulaChain) -> _Study:
    """A formula's also serves equal chains, as the editor and the solvers ask again and again."""
    if _Study not in chain.memo:
        bare = replace(chain, links=[replace(link, cost=None) for link in chain.links])
        chain.memo[_Study] = (_Study if chain.is_slow else _kept_study)(bare)
    return chain.memo[_Study]


class _Study:
    def __init__(self, chain: FormulaChain) -> None:
        self._chain = chain
        self.at = {t: _Case(chain, t) for t in chain.temperatures or (REFERENCE_TEMPERATURE,)}

    @cached_property
    def scatters(self) -> tuple[Scatter, Scatter] | None:
        """Of each assembly's least closing value at any temperature, and of its greatest."""
        cases = sorted(self.at.values(), key=lambda case: case.value_at_means)
        if len(cases) == 1 or all(case.bent for case in cases):
            lowest, highest = cases[0].scatter, cases[-1].scatter
            return (lowest, highest) if lowest and highest else None
        if self._chain.is_costly:
            return None
        both = SampledFormula(self._chain, [case.middles for case in cases], cases[0].rarest)
        return both, both

    @cached_property
    def states(self) -> dict[float, ClosingState]:
        chain = self._chain
        if chain.method == "worst_case" or self.scatters is None:
            return {t: case.worst_state() for t, case in self.at.items()}
        shares = targets.tail_shares(chain, *self.scatters)
        found = {t: case.statistical_state(shares) for t, case in self.at.items()}
        if len(found) > 1 and isinstance(both := self.scatters[0], SampledFormula):
            # Other assemblies may fail when cold than when hot, and so more than at either.
            for end, pick in enumerate((min, max)):
                t = pick(found, key=lambda t: found[t].limits[end])
                limits = list(found[t].limits)
                limits[end] = pick(limits[end], targets.limits_for(both, shares)[end])
                found[t] = replace(found[t], limits=(limits[0], limits[1]))
        return found


_kept_study = lru_cache(maxsize=8)(_Study)


class _Case:
    """The chain at one temperature."""

    def __init__(self, chain: FormulaChain, temperature: float) -> None:
        self._chain = chain
        sizes = np.array([x.nominal + linear.growth(x, temperature) for x in chain.links])
        self._high, self._low = sizes + np.transpose([link.zone for link in chain.links])
        self.middles = (self._low + self._high) / 2
        self._means = sizes + [linear.centre("statistical", link) for link in chain.links]
        self.value_at_means = float(chain.values(self._means[None])[0])
        self._slopes = _finite(chain.slopes(self._means[None])[0])
        self.terms = self._terms(self._slopes)
        self.rarest = max(targets.normal_tail(chain.t) / 100, 1e-16)

    @cached_property
    def bent(self) -> Bent | None:
        chain, sigma = self._chain, math.sqrt(linear.spread("statistical", self.terms)) / 2
        span = max(chain.t, 3.0)
        if chain.method == "modified_rss" and sigma:
            span = max(span, linear.closing_width(chain, self.terms) / 2 / sigma)
        return bent(chain, self._means, self._slopes, span)

    @cached_property
    def scatter(self) -> Bent | SampledFormula | None:
        if self.bent or self._chain.is_costly:
            return self.bent
        return SampledFormula(self._chain, [self.middles], self.rarest)

    def worst_state(self) -> ClosingState:
        chain, worst = self._chain, extremes(self._chain, self._low, self._high)
        middle = float(chain.values(self.middles[None])[0])
        half = linear.spread("worst_case", self.terms) / 2
        warnings = _remarks_on(worst)
        if chain.method != "worst_case":
            warnings.append(
                tr(
                    "The linear model is not good here, and the model is too slow to sample. "
                    "These limits are the worst case; for statistical ones, write a formula."
                )
            )
        estimate = middle - half, middle + half
        state = self._state(worst.limits, self.terms, estimate, warnings)
        return replace(state, points=worst.points if worst.is_defined else None)

    def statistical_state(self, shares: tuple[float, float]) -> ClosingState:
        chain, scatter, terms = self._chain, self.scatter, self.terms
        assert scatter is not None
        half = linear.closing_width(chain, terms) / 2
        estimate = self.value_at_means - half, self.value_at_means + half
        is_blended = chain.method == "modified_rss" and isinstance(scatter, SampledFormula)
        worst = None if chain.is_costly else self._extremes(thorough=is_blended)

        if isinstance(scatter, SampledFormula) or targets.has_ppm_target(chain):
            least, greatest = targets.limits_for(scatter, shares)
            doubt = max(
                scatter.end(shares[0], BELOW) - least, greatest - scatter.end(shares[1], ABOVE)
            )
        else:
            doubt = scatter.error
            least, greatest = scatter.of(estimate[0]) - doubt, scatter.of(estimate[1]) + doubt
        if isinstance(scatter, SampledFormula):
            terms = self._terms(_typical(chain.slopes(scatter.sizes(_POINTS_FOR_SLOPES))))
        elif targets.has_ppm_target(chain):
            estimate = targets.limits_for(scatter.linear, shares)
        if chain.cpk is not None:  # which counts standard deviations, whatever the shape
            least = min(least, scatter.mean - chain.t * scatter.std)
            greatest = max(greatest, scatter.mean + chain.t * scatter.std)
        if is_blended and worst:
            blend = linear.worst_case_share(chain, terms)
            least += blend * min(worst.limits[0] - least, 0.0)
            greatest += blend * max(worst.limits[1] - greatest, 0.0)

        doubt = doubt if math.isfinite(greatest - least) else 0.0
        state = self._state((least, greatest), terms, estimate, [])
        remarks = [] if worst is None or worst.is_defined else _remarks_on(worst)
        if math.isfinite(greatest - least):
            remarks += _remarks_on_curvature(state, scatter, doubt)
        elif not remarks:
            remarks.append(tr("The closing value is undefined for too many assemblies."))
        reach = worst.found if worst else self._linear_reach(scatter)
        return replace(state, warnings=(*state.warnings, *remarks), reach=reach, uncertainty=doubt)

    def _extremes(self, *, thorough: bool) -> Extremes:
        return extremes(self._chain, self._low, self._high, thorough=thorough)

    def _linear_reach(self, scatter: Scatter) -> tuple[float, float]:
        assert isinstance(scatter, Bent)
        down, up = linear.reach(self.terms)
        return scatter.of(self.value_at_means + down), scatter.of(self.value_at_means + up)

    def _terms(self, slopes: Floats) -> linear.Terms:
        return list(zip(self._chain.links, slopes.tolist(), strict=True))

    def _state(
        self,
        limits: tuple[float, float],
        terms: linear.Terms,
        estimate: tuple[float, float],
        warnings: list[str],
    ) -> ClosingState:
        error = float(np.nan_to_num(np.abs(np.subtract(limits, estimate)).max(), nan=math.inf))
        mean = self.value_at_means if math.isfinite(self.value_at_means) else self._chain.nominal
        remarks = (*mixed_angles(self._chain), *warnings)
        return ClosingState(
            limits, terms, mean, None, error if error < 1e300 else math.inf, remarks
        )


def _finite(slopes: Floats) -> Floats:
    return np.nan_to_num(slopes, posinf=0, neginf=0)


def _typical(slopes: Floats) -> Floats:
    """At a kink or a turn the slope at the centre says nothing of how much a link matters."""
    slopes = _finite(slopes)
    size, mean = np.sqrt((slopes**2).mean(axis=0)), slopes.mean(axis=0)
    return np.where(mean < -size / 4, -size, size)


def _remarks_on(worst: Extremes) -> list[str]:
    if not worst.is_defined:
        return [tr("The closing value is undefined for some sizes within the tolerances.")]
    if worst.enclosure is None:
        text = tr("Its worst case is only a search: other sizes may give more.")
        return [text if worst.monotonic else f"{_not_monotonic()} {text}"]
    slack = np.abs(np.subtract(worst.enclosure, worst.found)).max()
    if slack > _NOTABLE_SLACK * np.ptp(worst.found) + NOISE:
        text = tr(
            "These limits are guaranteed, but may be too wide: the worst sizes that were found "
            "give {least:.6g} to {greatest:.6g}.",
            least=worst.found[0],
            greatest=worst.found[1],
        )
        return [text]
    return [] if worst.monotonic else [_not_monotonic()]


def _not_monotonic() -> str:
    return tr("The function is not monotonic over the tolerances.")


def _remarks_on_curvature(state: ClosingState, scatter: Scatter, doubt: float) -> list[str]:
    if isinstance(scatter, SampledFormula):
        text = tr(
            "The function is curved or kinked, so its figures come from seeded samples. The limits "
            "include {doubt:.2g} for their error, at 95 % confidence.",
            doubt=doubt,
        )
        return [text]
    if state.linear_error > _NOTABLE_CURVATURE * (state.limits[1] - state.limits[0]):
        return [tr("The function is curved. The figures are its own, not its linear model's.")]
    return []
