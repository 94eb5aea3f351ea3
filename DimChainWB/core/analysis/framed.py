"""The closing link of a chain that counts frames along one direction."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.special import ndtr

from DimChainWB.core.analysis import draws, linear, targets
from DimChainWB.core.analysis.scatter.base import Scatter
from DimChainWB.core.analysis.scatter.sampled import RAREST, Sampled
from DimChainWB.core.arrays import Floats
from DimChainWB.core.geometric import FramedChain
from DimChainWB.core.geometric.drawing.forms import Form
from DimChainWB.core.geometric.line.chain import is_uniform
from DimChainWB.core.link import Link

_SAMPLES = 2**15


def states(chain: FramedChain) -> dict[float, linear.ClosingState]:
    found = linear.states(chain.as_chain())
    shares = _worst_shares(chain) if chain.method == "worst_case" else None
    if targets.has_ppm_target(chain) and chain.bonus_sizes and not chain.remedy:
        scatter = _sampled(chain)
        least, greatest = targets.limits_for(scatter, targets.tail_shares(chain, scatter, scatter))
        low, high = (extreme(x.mean for x in found.values()) for extreme in (min, max))
        found = {
            t: replace(x, limits=(least + x.mean - low, greatest + x.mean - high))
            for t, x in found.items()
        }
    least, greatest = (chain.drawing.greatest(chain.count.side(way), way) for way in (-1, 1))
    lever = chain.lever(greatest - least + linear.spread("worst_case", chain.count.plain))
    warnings = (*filter(None, [lever]), *chain.notes)
    return {t: replace(state, warnings=warnings, shares=shares) for t, state in found.items()}


def scatters(chain: FramedChain) -> tuple[Scatter, Scatter]:
    if chain.bonus_sizes:
        return _sampled(chain), _sampled(chain)
    return linear.scatters(replace(chain, method="statistical").as_chain())


def draw(
    chain: FramedChain, rng: np.random.Generator, count: int, shared: draws.Shared
) -> draws.Drawn:
    waiting = dict(shared)

    def size(link: Link) -> Any:
        return (
            waiting.pop(link.name)[:count]
            if link.name in waiting
            else link.shape.sample(rng, count)
        )

    values = _values(chain, size, lambda: rng.standard_normal(count), count) - draws.origin(chain)
    return draws.Drawn(values[0], values.min(axis=0), values.max(axis=0))


@lru_cache(maxsize=4)
def _sampled(chain: FramedChain) -> Sampled:
    def values(scores: Floats) -> Floats:
        rows = iter(scores)
        return _values(chain, lambda x: x.shape.at(next(rows)), rows.__next__, scores.shape[1])

    count = chain.count
    variables = len(count.plain) + len(count.side(1).features) + len(count.plays)
    return Sampled(values, variables, _SAMPLES, min(targets.allowed_rejects(chain) / 100, RAREST))


def _values(
    chain: FramedChain, size: Callable[[Link], Any], score: Callable[[], Any], samples: int
) -> Floats:
    """As [temperature, sample]. Bonuses, shifts and floats follow the sizes that were drawn."""
    count, drawing = chain.count, chain.drawing

    def deviation(link: Link) -> Floats:
        return link.middle + np.asarray(size(link), float) * (link.tolerance / 2)

    made = {f: deviation(drawing.required_size(f, chain.name)) for f in count.side(1).features}

    def length(form: Form) -> Any:
        return sum((form[f] * made[f] for f in form.features), form.known(drawing.links))

    total = np.full(samples, chain.nominal) + length(count.sizes)
    total += sum(ratio * deviation(link) for link, ratio in count.plain)
    for play in count.plays:
        half = sum((addend.half for addend in play), Form())
        if (fit := chain.floats.get(play[0].name)) and half.features:
            half = drawing.clearance(*fit.features) * 0.5  # the true play, and not its chord
        place = 2 * ndtr(score()) - 1 if is_uniform(play[0]) else score() / 3
        total += play[0].weight * place * np.maximum(length(half), 0)
    shifts = list(linear.thermal_shifts(chain, chain.stack).values())
    return total + np.array(shifts)[:, None]


def _worst_shares(chain: FramedChain) -> dict[str, float]:
    widths = dict.fromkeys((link.name for link, _ in chain.stack), 0.0)
    widths |= {link.name: abs(ratio) * link.tolerance for link, ratio in chain.count.plain}
    widths |= {row.name: row.upper - row.lower for row in chain.rows}
    total = sum(widths.values())
    return {name: width / total if total else 0.0 for name, width in widths.items()}
