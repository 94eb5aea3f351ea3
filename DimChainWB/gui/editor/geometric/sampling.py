"""What the Scatter page needs for chains in 3D."""

from __future__ import annotations

from collections.abc import Sequence

from DimChainWB.core.analysis.spatial import study_of
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import SpatialChain


def has_play(chains: Sequence[AnyChain]) -> bool:
    samplers = (study_of(chain).sampler for chain in chains if isinstance(chain, SpatialChain))
    return any(sampler.floats or sampler.can_jam for sampler in samplers)
