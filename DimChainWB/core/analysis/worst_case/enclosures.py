"""A formula over boxes of sizes: its values and its slopes, enclosed in intervals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from DimChainWB.core.analysis.worst_case.intervals import (
    KINKS,
    RULES,
    Interval,
    exactly,
    plus,
    times,
)
from DimChainWB.core.arrays import Floats
from DimChainWB.core.expressions import Expression
from DimChainWB.core.formula_chain import FormulaChain


class Node(NamedTuple):
    """One step of a formula over some boxes. Arrays are [box, 1], and `slopes` [box, link]."""

    step: Any
    value: Interval
    slopes: Interval | None  # None for a number
    steps: slice  # those that make it
    arguments: tuple[Node, ...] = ()
    partials: tuple[Interval, ...] = ()  # its slope by each argument


@dataclass(frozen=True)
class Formula:
    """An expression of the columns of [point, link], with its units converted."""

    steps: tuple[Any, ...]
    names: Sequence[str]

    @classmethod
    def of(cls, chain: FormulaChain) -> Formula:
        assert chain.expression is not None
        angles = {link.name for link in chain.links if link.unit == "deg"}
        steps = [
            own
            for step in chain.expression.steps
            for own in ((step, np.radians) if step in angles else (step,))
        ]
        steps += [np.degrees] * (chain.unit == "deg")
        return cls(tuple(steps), [link.name for link in chain.links])

    def negated(self) -> Formula:
        return replace(self, steps=(*self.steps, np.negative))

    def part(self, node: Node) -> Formula:
        return replace(self, steps=self.steps[node.steps])

    def values(self, points: Floats) -> Floats:
        return Expression(self.steps)(dict(zip(self.names, points.T, strict=True)))

    def nodes(self, low: Floats, high: Floats) -> list[Node]:
        """Every step over the boxes [box, link]; the last is the whole formula."""
        with np.errstate(all="ignore"):
            return list(self._nodes(low, high))

    def has_kink(self, low: Floats, high: Floats) -> bool:
        """Whether a slope may jump, or be unbounded, within one box."""
        nodes = self.nodes(low[None], high[None])
        return any(
            not np.isfinite(partial).all() or (node.step in KINKS and np.any(partial.radius > 0))
            for node in nodes
            for partial in node.partials
        )

    def _nodes(self, low: Floats, high: Floats) -> Iterator[Node]:
        stack: list[Node] = []
        columns, unit_slopes = {n: i for i, n in enumerate(self.names)}, np.eye(len(self.names))
        for at, step in enumerate(self.steps):
            if isinstance(step, str):
                own = [columns[step]]
                value = Interval(low[:, own], high[:, own])
                stack.append(Node(step, value, exactly(unit_slopes[own]), slice(at, at + 1)))
            elif isinstance(step, np.ufunc):
                stack[-step.nin :] = [_applied(step, tuple(stack[-step.nin :]), at)]
            else:
                stack.append(Node(step, exactly(np.float64(step)), None, slice(at, at + 1)))
            yield stack[-1]


def _applied(function: Any, arguments: tuple[Node, ...], at: int) -> Node:
    steps = slice(arguments[0].steps.start, at + 1)
    if all(argument.slopes is None for argument in arguments):
        number = function(*(argument.value.low for argument in arguments))
        return Node(number, exactly(number), None, steps)
    value, partials = RULES[function](*(argument.value for argument in arguments))
    partials = partials[: len(arguments)]
    chained = [
        times(partial, argument.slopes)
        for partial, argument in zip(partials, arguments, strict=True)
        if argument.slopes is not None
    ]
    return Node(function, _sound(value), _sound(reduce(plus, chained)), steps, arguments, partials)


def _sound(a: Interval) -> Interval:
    """∞ − ∞ could be anything."""
    return Interval(np.fmax(a.low, -np.inf), np.fmin(a.high, np.inf))
