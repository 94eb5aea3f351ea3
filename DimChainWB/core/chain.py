"""A linear dimensional chain: links with ratios, and the limits of the closing link."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, ClassVar, Literal, Protocol

from DimChainWB.core.errors import DimChainError, about, finite, require_name
from DimChainWB.core.link import Link
from DimChainWB.core.requirement import Requirement
from DimChainWB.i18n import tr


class Remedy(Protocol):
    """Something done at assembly to close a chain: shims, fitting or sorting."""

    def closing_limits(self, chain: Chain) -> tuple[float, float]:
        """The least and the greatest closing link once it has been done."""


@dataclass(frozen=True)
class Chain(Requirement):
    """The closing link Σ ratio · link, which must lie between `minimum` and `maximum`.

    Either limit may be None. `method` is "worst_case", "statistical" or "modified_rss". The
    statistical target is `t` standard deviations inside each limit, or else a `cpk` or a `ppm`.
    The chain must hold at each of its `temperatures`, in °C.

    >>> Chain("gap", [(Link("slot", 20), 1), (Link("key", 19.5), -1)], minimum=0.4).nominal
    0.5
    """

    name: str
    terms: Sequence[tuple[Link, float]]
    minimum: float | None = None
    maximum: float | None = None
    method: str = "worst_case"
    t: float = 3.0
    _: KW_ONLY
    cpk: float | None = None
    ppm: float | None = None
    temperatures: Sequence[float] = ()
    remedy: Remedy | None = None

    is_linear: ClassVar[Literal[True]] = True
    is_geometric: ClassVar[Literal[False]] = False
    is_slow: ClassVar[bool] = False

    def __post_init__(self) -> None:
        require_name(self.name)
        with about(self.name):
            self._check_requirement()
            object.__setattr__(self, "terms", _checked_terms(self.terms))

    @property
    def links(self) -> tuple[Link, ...]:
        return tuple(link for link, _ in self.terms)

    @property
    def nominal(self) -> float:
        """The closing link's nominal size."""
        return math.fsum(ratio * link.nominal for link, ratio in self.terms)

    def without_remedy(self) -> Chain:
        return replace(self, remedy=None) if self.remedy else self

    def with_links(self, links: Mapping[str, Link]) -> Chain:
        """The same chain, with each link that `links` names replaced."""
        terms = [(links.get(link.name, link), ratio) for link, ratio in self.terms]
        return replace(self, terms=terms)


def checked_ratio(ratio: Any) -> float:
    number = finite(ratio, tr("ratio"))
    if number == 0:
        raise DimChainError(
            tr("The ratio is 0. Use 1 for an increasing link and -1 for a decreasing one.")
        )
    return number


def require_links(links: Sequence[Link]) -> None:
    if not links:
        raise DimChainError(tr("It has no links. Add at least one."))
    if not all(isinstance(link, Link) for link in links):
        raise DimChainError(tr("Give a list of links."))
    ((name, uses),) = Counter(link.name for link in links).most_common(1)
    if uses > 1:
        raise DimChainError(
            tr(
                "{name}: The name is used twice. Rename one; mark copies of a part with same_as.",
                name=name,
            )
        )


def _checked_terms(terms: Any) -> tuple[tuple[Link, float], ...]:
    checked = []
    for term in terms if isinstance(terms, Iterable) else [terms]:
        if not (isinstance(term, tuple | list) and len(term) == 2 and isinstance(term[0], Link)):
            raise DimChainError(tr("Give its terms as (link, ratio) pairs."))
        with about(term[0].name):
            checked.append((term[0], checked_ratio(term[1])))
    require_links([link for link, _ in checked])
    return tuple(checked)
