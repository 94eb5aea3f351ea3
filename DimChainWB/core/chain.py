"""A linear dimensional chain: links with ratios, and the limits of the closing link."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from DimChainWB.core.errors import DimChainError, about, finite, one_of, require_name
from DimChainWB.core.link import NOISE, Link
from DimChainWB.i18n import tr

METHODS = ("worst_case", "statistical")


@dataclass(frozen=True)
class Chain:
    """The closing link Σ ratio · link, which must lie between `minimum` and `maximum`.

    Either limit may be None. `method` is "worst_case" or "statistical"; `t` is the number of
    standard deviations that the statistical method keeps inside each limit.

    >>> Chain("gap", [(Link("slot", 20), 1), (Link("key", 19.5), -1)], minimum=0.4).nominal
    0.5
    """

    name: str
    terms: Sequence[tuple[Link, float]]
    minimum: float | None = None
    maximum: float | None = None
    method: str = "worst_case"
    t: float = 3.0

    def __post_init__(self) -> None:
        require_name(self.name)
        with about(self.name):
            minimum, maximum, t = checked_requirement(
                self.minimum, self.maximum, self.method, self.t
            )
            terms = _checked_terms(self.terms)
        for field, value in {
            "terms": terms,
            "minimum": minimum,
            "maximum": maximum,
            "t": t,
        }.items():
            object.__setattr__(self, field, value)

    @property
    def links(self) -> tuple[Link, ...]:
        return tuple(link for link, _ in self.terms)

    @property
    def nominal(self) -> float:
        """The closing link's nominal size."""
        return math.fsum(ratio * link.nominal for link, ratio in self.terms)

    @property
    def limits(self) -> tuple[float, float]:
        """The minimum and the maximum, with infinity for an absent one."""
        return (
            -math.inf if self.minimum is None else self.minimum,
            math.inf if self.maximum is None else self.maximum,
        )

    @property
    def has_limits(self) -> bool:
        return self.minimum is not None or self.maximum is not None

    def with_links(self, links: Mapping[str, Link]) -> Chain:
        """The same chain, with each link that `links` names replaced."""
        terms = [(links.get(link.name, link), ratio) for link, ratio in self.terms]
        return replace(self, terms=terms)


def checked_requirement(
    minimum: Any, maximum: Any, method: Any, t: Any
) -> tuple[float | None, float | None, float]:
    """Validate what a chain asks of its closing link; returns the limits and t as floats."""
    one_of(method, METHODS, tr("method"))
    minimum = None if minimum is None else finite(minimum, tr("minimum"))
    maximum = None if maximum is None else finite(maximum, tr("maximum"))
    if minimum is not None and maximum is not None and minimum > maximum:
        raise DimChainError(
            tr(
                "The minimum {minimum:g} is above the maximum {maximum:g}. Swap the limits.",
                minimum=minimum,
                maximum=maximum,
            )
        )
    t = finite(t, tr("risk factor t"))
    if t <= 0:
        raise DimChainError(tr("The risk factor t must be above 0. The usual value is 3."))
    return minimum, maximum, t


def checked_ratio(ratio: Any) -> float:
    number = finite(ratio, tr("ratio"))
    if number == 0:
        raise DimChainError(
            tr("The ratio is 0. Use 1 for an increasing link and -1 for a decreasing one.")
        )
    return number


def links_by_name(chains: Iterable[Chain]) -> dict[str, Link]:
    """Every link once: a name shared between chains is one link, so it must agree with itself."""
    links: dict[str, Link] = {}
    for chain in chains:
        for link in chain.links:
            first = links.setdefault(link.name, link)
            if first is not link and (field := _first_difference(first, link)):
                raise DimChainError(
                    tr(
                        "{name}: Its {field} in chain {chain} differs from that in another chain, "
                        "but one name is one size. Make them equal, or rename one.",
                        name=link.name,
                        field=field,
                        chain=chain.name,
                    )
                )
    return links


def _first_difference(one: Link, other: Link) -> str | None:
    for field in fields(Link):
        a, b = getattr(one, field.name), getattr(other, field.name)
        if a != b and not (isinstance(a, float) and isinstance(b, float) and abs(a - b) <= NOISE):
            return field.name
    return None


def _checked_terms(terms: Any) -> tuple[tuple[Link, float], ...]:
    checked: dict[str, tuple[Link, float]] = {}
    for term in terms if isinstance(terms, Iterable) else [terms]:
        if not (isinstance(term, tuple | list) and len(term) == 2 and isinstance(term[0], Link)):
            raise DimChainError(tr("Give its terms as (link, ratio) pairs."))
        link, ratio = term
        with about(link.name):
            if link.name in checked:
                raise DimChainError(
                    tr("The name is used twice. Rename one; mark copies of a part with same_as.")
                )
            checked[link.name] = link, checked_ratio(ratio)
    if not checked:
        raise DimChainError(tr("It has no links. Add at least one."))
    return tuple(checked.values())
