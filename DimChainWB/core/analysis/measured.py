"""What a sample of measured parts can and cannot show."""

from __future__ import annotations

import math
import statistics
from collections.abc import Iterator
from dataclasses import replace

from scipy.special import chdtri

from DimChainWB.core.analysis import targets
from DimChainWB.core.arrays import NOISE
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.link import Link
from DimChainWB.i18n import tr

_RULE_OF_THREE = 3  # n parts without a reject show a rate under 3/n, at 95 % confidence


def thin_samples(chain: AnyChain) -> list[Link]:
    """The measured links that have too few parts to show a tail as rare as the chain's target."""
    needed = _RULE_OF_THREE / max(targets.allowed_rejects(chain), 1e-300)
    return [link for link in chain.links if link.data is not None and len(link.data) < needed]


def cautious_twin(chain: AnyChain) -> AnyChain | None:
    """For a ppm target: the chain with normal tails on its thin samples, which have none."""
    if not targets.has_ppm_target(chain) or chain.remedy or not thin_samples(chain):
        return None
    return with_normal_tails(chain, confident=False)


def with_normal_tails(chain: AnyChain, *, confident: bool) -> AnyChain:
    """`confident` takes each sigma at its upper 95 % bound, with the doubt about the mean."""

    def normal(link: Link) -> Link:
        assert link.data is not None
        count, sigma = len(link.data), statistics.stdev(link.data)
        if confident:
            sigma *= math.sqrt((1 + 1 / count) * (count - 1) / chdtri(count - 1, 0.95))
        mean = statistics.fmean(link.data) - link.nominal
        zone = {"fit": None, "upper": mean + 3 * sigma, "lower": mean - 3 * sigma}
        return replace(link, data=None, distribution="normal", cp=None, mean_shift=0.0, **zone)  # type: ignore[arg-type]

    return chain.with_links({link.name: normal(link) for link in thin_samples(chain)})


def outside_their_zones(chain: AnyChain) -> Iterator[str]:
    for link in (link for link in chain.links if link.data is not None):
        sizes = link.data or ()
        upper, lower = (link.nominal + end for end in link.zone)
        if count := sum(not lower - NOISE <= size <= upper + NOISE for size in sizes):
            yield tr(
                "{name}: {count} of its {total} measured parts lie outside its tolerance. They run "
                "from {least:g} to {greatest:g}.",
                name=link.name,
                count=count,
                total=len(sizes),
                least=min(sizes),
                greatest=max(sizes),
            )
