"""A chain whose closing value is any function of its links."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Literal

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.chain import require_links
from DimChainWB.core.errors import DimChainError, about, one_of, require_name
from DimChainWB.core.expressions import Expression, parse_formula
from DimChainWB.core.link import UNITS, Link
from DimChainWB.core.requirement import Requirement
from DimChainWB.i18n import tr

_FORMULA_STEP = 1e-6  # relative
_FUNCTION_STEP = 1e-3  # mm or degrees; well above the noise of a geometric solver


@dataclass(frozen=True)
class FormulaChain(Requirement):
    """Goes wherever a `Chain` goes; its `terms` hold the sensitivities at the nominals.

    `formula` is text over the links' names, or a function of a {name: size} mapping. In text,
    angles are in radians: links of unit "deg" are converted on the way in, and so is the result
    on the way out if the chain's `unit` is "deg". A function gets and gives degrees as they are.
    The other options are `Chain`'s.

    >>> links = [Link("R1", 5), Link("R2", 10)]
    >>> divider = FormulaChain("out", links, "5*(R2+5)/(R1+R2+5)", minimum=3.7, maximum=3.8)
    >>> divider.nominal, [round(ratio, 6) for _, ratio in divider.terms]
    (3.75, [-0.1875, 0.0625])
    """

    name: str
    links: Sequence[Link]
    formula: str | Callable[[Mapping[str, float]], float]
    minimum: float | None = None
    maximum: float | None = None
    method: str = "worst_case"
    t: float = 3.0
    _: KW_ONLY
    cpk: float | None = None
    ppm: float | None = None
    temperatures: Sequence[float] = ()
    unit: str = "mm"

    is_linear: ClassVar[Literal[False]] = False
    is_geometric: ClassVar[Literal[False]] = False
    remedy: ClassVar[None] = None

    def __post_init__(self) -> None:
        require_name(self.name)
        with about(self.name):
            self._check_requirement()
            one_of(self.unit, (*UNITS, ""), tr("unit"))
            links = tuple(self.links) if isinstance(self.links, Iterable) else (self.links,)
            require_links(links)
            object.__setattr__(self, "links", links)
            if not (isinstance(self.formula, str) or callable(self.formula)):
                raise DimChainError(tr("Give the formula as text."))
            if self.expression is None:
                return
            if unused := [link.name for link in links if link.name not in self.expression.names]:
                raise DimChainError(
                    tr(
                        "The formula does not use {name}. Use it, or remove the link.",
                        name=unused[0],
                    )
                )
            if not math.isfinite(self.nominal):
                raise DimChainError(
                    tr("The formula has no value at the nominal sizes. Correct it.")
                )

    @cached_property
    def expression(self) -> Expression | None:
        """None for a function."""
        if not isinstance(self.formula, str):
            return self.formula if isinstance(self.formula, Expression) else None
        return parse_formula(self.formula, frozenset(link.name for link in self.links))

    @property
    def is_slow(self) -> bool:
        return self.expression is None

    @property
    def is_costly(self) -> bool:
        """A function says so itself, by an attribute of this name, if it must never be sampled."""
        return bool(getattr(self.formula, "is_costly", False))

    @cached_property
    def memo(self) -> dict[Any, Any]:
        """For analyses to keep their work in."""
        return {}

    @property
    def nominals(self) -> Floats:
        return np.array([link.nominal for link in self.links])

    @cached_property
    def nominal(self) -> float:
        return float(self.values(self.nominals[None])[0])

    @cached_property
    def terms(self) -> tuple[tuple[Link, float], ...]:
        return tuple(zip(self.links, self.slopes(self.nominals[None])[0].tolist(), strict=True))

    def values(self, sizes: Floats) -> Floats:
        """The closing value for each row of [point, link]; not finite where it is undefined."""
        names = [link.name for link in self.links]
        if self.expression is None:
            return np.array(
                [self._called(dict(zip(names, row, strict=True))) for row in sizes.tolist()]
            )
        factors = [math.pi / 180 if link.unit == "deg" else 1.0 for link in self.links]
        values = self.expression(dict(zip(names, (sizes * factors).T, strict=True)))
        return np.degrees(values) if self.unit == "deg" else values

    def _called(self, sizes: Mapping[str, float]) -> float:
        assert not isinstance(self.formula, str)
        try:
            value = self.formula(sizes)
        except DimChainError:
            raise
        except (ArithmeticError, ValueError):
            return math.nan
        except KeyError as error:
            text = tr("{name}: Its function asks for {link}, which is no link of the chain.")
            raise DimChainError(text.format(name=self.name, link=error)) from error
        if isinstance(value, complex):
            return math.nan
        try:
            return float(value)
        except (TypeError, ValueError) as error:
            text = tr("{name}: Its function gives {value}, not a number.")
            raise DimChainError(text.format(name=self.name, value=repr(value))) from error

    def slopes(self, sizes: Floats) -> Floats:
        """Sensitivities as [point, link], by central differences."""
        count = len(self.links)
        steps = np.full(count, _FUNCTION_STEP)
        if self.expression is not None:
            steps = _FORMULA_STEP * np.where(self.nominals, np.abs(self.nominals), 1.0)
        moves = np.stack([np.diag(steps), -np.diag(steps)])
        ahead, behind = np.moveaxis(
            self.values((sizes[:, None, None] + moves).reshape(-1, count)).reshape(-1, 2, count),
            1,
            0,
        )
        with np.errstate(invalid="ignore"):
            return (ahead - behind) / (2 * steps)

    def without_remedy(self) -> FormulaChain:
        return self

    def with_links(self, links: Mapping[str, Link]) -> FormulaChain:
        """The same chain, with each link that `links` names replaced."""
        return replace(self, links=[links.get(link.name, link) for link in self.links])
