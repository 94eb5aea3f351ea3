"""What `allocate` returns."""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from DimChainWB.core.analysis.verification import Verification
from DimChainWB.core.chain_kinds import AnyChain
from DimChainWB.core.link import Link
from DimChainWB.core.pricing import tolerance_unit


@dataclass(frozen=True)
class Findings:
    """What a solver found for one set of linked chains."""

    links: list[Link]
    finest: Callable[[], list[Link]]  # the same links at their narrowest, to explain a failure
    solver: str
    cost_bound: float
    value: float  # of the objective
    value_bound: float
    proven: bool = False
    impossible: bool = False
    conflicts: list[tuple[str, ...]] = field(default_factory=list)
    nearest_proven: bool = False
    holds: bool = True


Watcher = Callable[[Findings], None]  # told of answers that hold, while the search goes on


@dataclass(frozen=True)
class Allocation:
    """The chosen tolerances, and how good they are.

    links: every link by name, with its tolerance; `fit` is None where it is not standard.
    chains, checks: the chains with those links, and each one's verification by chain name.
    ok: whether every chain holds. If not, this is the nearest answer and `message` says why.
    cost: the sum over the links that were allocated, without the letter penalty.
    bound: no answer that holds costs less. With a basis or with frames, this and the next two
        speak of the answers that keep the same rules.
    proven: whether it is proven that no answer is better by the objective, penalty included.
        A compensator may then give up a micrometre or two, so that its deviations are whole ones.
    gap: how much better one could be at most: a share of the penalised cost, or for "fill" of
        the budgets.
    impossible: whether it is proven that no answer holds.
    conflicts: sets of chains, by name, that are proven unable to hold together.
    solver: whose answer it is, "ga" or "exact".
    moved_nominals: for each non-standard compensator, a link with another nominal and a plain
        class that may replace it, where one is verified to hold.
    stopped: "time_limit", "cancelled" or "solver_failed" if the search was cut short, else None.
    warnings: what to know even if the answer holds, such as why the exact solver failed.
    """

    links: dict[str, Link]
    chains: tuple[AnyChain, ...]
    checks: dict[str, Verification]
    ok: bool
    message: str
    cost: float
    bound: float
    proven: bool
    gap: float
    impossible: bool
    conflicts: tuple[tuple[str, ...], ...]
    solver: str
    moved_nominals: dict[str, Link]
    stopped: str | None
    warnings: tuple[str, ...] = ()

    @classmethod
    def without_proof(
        cls,
        links: dict[str, Link],
        chains: tuple[AnyChain, ...],
        checks: dict[str, Verification],
        cost: float,
        solver: str,
    ) -> Allocation:
        """An answer that holds, found by a rule rather than a search."""
        return cls(
            links,
            chains,
            checks,
            True,
            "",
            cost,
            min(cost, 0.0),
            False,
            math.inf,
            False,
            (),
            solver,
            {},
            None,
        )

    def unproven(self, stopped: str | None) -> Allocation:
        """The same answer, without claims that hold only for the problem that was searched."""
        return replace(
            self,
            bound=min(self.cost, 0.0),
            proven=False,
            gap=math.inf,
            impossible=False,
            conflicts=(),
            stopped=stopped,
        )

    def with_links_like(
        self, originals: Mapping[str, Link], chains: Iterable[AnyChain]
    ) -> Allocation:
        """The chosen tolerances on the user's own links, where the search ran on altered ones."""

        def restored(link: Link) -> Link:
            original = originals[link.name]
            return replace(
                original, nominal=link.nominal, fit=link.fit, upper=link.upper, lower=link.lower
            )

        links = {name: restored(link) for name, link in self.links.items()}
        moved = {name: restored(link) for name, link in self.moved_nominals.items()}
        return replace(
            self,
            links=links,
            chains=tuple(c.with_links(links) for c in chains),
            moved_nominals=moved,
        )

    @property
    def variety(self) -> float:
        """How unevenly precise the links are: the standard deviation of T / i, i being ISO 286's
        tolerance unit of each size. It is 0 if all have one grade."""
        return variety(self.links.values())


def variety(links: Iterable[Link]) -> float:
    """The sample standard deviation of the number of tolerance units, T / i."""
    units = [link.tolerance / tolerance_unit(link) for link in links if link.takes_classes]
    return statistics.stdev(units) if len(units) > 1 else 0.0
