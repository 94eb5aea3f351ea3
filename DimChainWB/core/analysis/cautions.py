"""What a designer must know beside a verdict, because the shop might contradict it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from DimChainWB.core.analysis import measured, targets
from DimChainWB.core.analysis.kinds import rejects_of, states_of
from DimChainWB.core.analysis.linear import ClosingState
from DimChainWB.core.analysis.targets import rate_text
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.requirement import REFERENCE_TEMPERATURE
from DimChainWB.i18n import tr

_FURTHEST_ZONE = 0.25  # of the nominal
_NOTABLE_EXCESS = 1.5  # of the rejects that the target stands for


def cautions(chain: AnyChain, states: Iterable[ClosingState], rate: float | None) -> list[str]:
    """`rate` is the reject rate of a chain that holds."""
    found = [*measured.outside_their_zones(chain), *_far_zones(chain), *_temperatures(chain)]
    if chain.method != "worst_case" and not chain.remedy:
        found += [*islice(_beyond_reach(states), 1), *_samples(chain)]
        if rate is not None and rate > _NOTABLE_EXCESS * targets.allowed_rejects(chain):
            found.append(
                tr(
                    "Its scatter is not normal: it rejects {rate}, where t = {t:.3g} stands for "
                    "{allowed}. A ppm target would count the true tails.",
                    rate=rate_text(rate),
                    t=chain.t,
                    allowed=rate_text(targets.allowed_rejects(chain)),
                )
            )
    return found


def _far_zones(chain: AnyChain) -> Iterator[str]:
    for link in chain.links:
        distance = max(link.zone[1], -link.zone[0])
        is_free = link.takes_classes and not (link.fit or link.fixed or link.data)
        if is_free and distance > _FURTHEST_ZONE * link.nominal:
            yield tr(
                "{name}: Its nominal is {nominal:g}, but its tolerance lies about {size:.4g}. That "
                "is a sign of a wrong nominal somewhere in the chain: check them.",
                name=link.name,
                nominal=link.nominal,
                size=link.nominal + link.middle,
            )


def _temperatures(chain: AnyChain) -> Iterator[str]:
    if not chain.temperatures:
        return
    if not any(link.expansion for link in chain.links):
        yield tr("No link has an expansion coefficient, so temperature changes nothing.")
    elif REFERENCE_TEMPERATURE not in chain.temperatures:
        both = states_of(replace(chain, temperatures=(*chain.temperatures, REFERENCE_TEMPERATURE)))
        (least, greatest), (low, high) = both[REFERENCE_TEMPERATURE].limits, chain.limits
        text = (
            tr(
                "At 20 °C, where it is assembled, it is within its limits: "
                "{least:.6g} to {greatest:.6g}."
            )
            if low - NOISE <= least and greatest <= high + NOISE
            else tr(
                "At 20 °C, where it is assembled, it is outside its limits: {least:.6g} to "
                "{greatest:.6g}. Add that temperature if it must hold there."
            )
        )
        yield text.format(least=least, greatest=greatest)


def _beyond_reach(states: Iterable[ClosingState]) -> Iterator[str]:
    for state in states:
        least, greatest = state.reach or state.limits
        slack = NOISE + state.uncertainty
        if state.limits[0] < least - slack or state.limits[1] > greatest + slack:
            yield tr(
                "These limits go beyond what parts within their tolerances can reach, which is "
                "{least:.6g} to {greatest:.6g}. The worst case may serve better.",
                least=least,
                greatest=greatest,
            )


def _samples(chain: AnyChain) -> Iterator[str]:
    if not chain.has_limits or not (thin := measured.thin_samples(chain)):
        return
    rejects = rejects_of(measured.with_normal_tails(chain, confident=True))
    allowed = targets.allowed_rejects(chain)
    if rejects and (rejects.rate > allowed or targets.has_ppm_target(chain)):
        yield tr(
            "Too few parts were measured to show {allowed} ({counts}). If their process is normal, "
            "they support a reject rate under {rate}, at about 95 % confidence.",
            allowed=rate_text(allowed),
            counts=", ".join(f"{link.name}: {len(link.data or ())}" for link in thin),
            rate=rate_text(rejects.rate),
        )
