"""Choosing tolerances, and simulating them. Nothing here changes a document."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from DimChainWB import core
from DimChainWB.api.arguments import (
    chain_list,
    checked_keywords,
    given,
)
from DimChainWB.document import DocumentObject
from DimChainWB.document.chains import core_chains
from DimChainWB.document.chains.measured_chains import require_effects
from DimChainWB.document.chains.probing import trial
from DimChainWB.document.chains.rival_loops import contested
from DimChainWB.document.finding.requests import require_current
from DimChainWB.document.storage.sharing import linked_chains


@checked_keywords
def allocate(
    chain: DocumentObject | Sequence[DocumentObject],
    *,
    objective: str = "cost",
    solver: str = "auto",
    seed: int = 0,
    time_limit: float = 10,
    letter_penalty: float = 0.25,
    continuous: bool = False,
    resolution: float = 0.0,
    preferred: bool = False,
    joint: bool = True,
    basis: str | None = None,
    progress: Callable[[float], None] | None = None,
    cancel: Callable[[], bool] | None = None,
    improved: Callable[[core.Allocation], None] | None = None,
) -> core.Allocation:
    """Choose the tolerances of a chain, or of several, with every chain linked to them.

    It changes nothing: pass the result to `apply`.
    `DimChainWB.core.allocate` explains the options.
    """
    options = given(locals(), "chain")
    asked = core_chains.chains_to_allocate(chain_list(chain))
    require_current(linked_chains(chain_list(chain)))
    with trial(cancel):
        require_effects(asked)
        return core.allocate(asked, **options)


def simulate(
    chain: DocumentObject | Sequence[DocumentObject], samples: int = 1_000_000, seed: int = 0
) -> core.Simulation | core.AssemblySimulation:
    """A Monte Carlo run of one chain, or of a list of them for the yield of the assembly.

    A chain that is measured on the model is simulated on its linear model.
    """
    asked = [contested(each) for each in chain_list(chain)]
    return core.simulate(asked if isinstance(chain, Sequence) else asked[0], samples, seed)


def alternatives(
    chain: DocumentObject,
    link: str | None = None,
    *,
    grade: int = 11,
    shim_tolerance: float = 0.02,
    allowance: float = 0.0,
    sort_bought: bool = False,
    **options: Any,
) -> dict[str, core.Alternative]:
    """The chain closed by "shims", "fitting" and "selective" assembly; apply any `.result`.

    Its free links get `grade`, and `link` (by default the compensator) is adjusted. Linked chains
    are allocated with `options`, which are those of `allocate`. Fitting removes at least
    `allowance`, and bought parts are sorted only with `sort_bought`.
    """
    asked = core_chains.chains_to_allocate(chain_list(chain))
    options |= {"allowance": allowance, "sort_bought": sort_bought}
    with trial():
        return core.alternatives(
            asked, chain.Designation, link, grade=grade, shim_tolerance=shim_tolerance, **options
        )
