"""What the Scatter page needs for chains in 3D."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from typing import Any

import numpy as np

from DimChainWB.core import AssemblySimulation, simulate
from DimChainWB.core.analysis.scatter.base import Scatter
from DimChainWB.core.analysis.spatial import study_of
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.geometric import SpatialChain

_PATIENCE = 0.3  # seconds after Cancel


class OneValueEach(Scatter):
    """The values that a simulation's bars count. The chain's own `distribution` has an
    assembly's least gap in its histogram, and so would lie to the left of them."""

    def __init__(self, chain: SpatialChain) -> None:
        scatter = study_of(chain).scatter
        self.mean, self.std, self.reach = scatter.mean, scatter.std, scatter.reach
        self._values = scatter.cases[0]

    def tail(self, limit: float, side: int) -> float:
        return float(np.mean(side * self._values < side * limit))


def has_play(chains: Sequence[AnyChain]) -> bool:
    samplers = (study_of(chain).sampler for chain in chains if isinstance(chain, SpatialChain))
    return any(sampler.floats or sampler.can_jam for sampler in samplers)


def simulate_with_play(
    chains: Sequence[AnyChain], samples: int, *, cancel: Callable[[], bool], **controls: Any
) -> AssemblySimulation | None:
    """None after Cancel, rather than waiting for a block of slow samples to end."""
    future: Future[AssemblySimulation] = Future()

    def run() -> None:
        try:
            future.set_result(simulate(chains, samples, cancel=cancel, **controls))
        except Exception as error:  # raised again below
            future.set_exception(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    while thread.is_alive() and not cancel():
        thread.join(0.05)
    thread.join(_PATIENCE)
    return future.result() if future.done() else None
