"""Cost from a machining route: rate × time over the operations that an accuracy needs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from numbers import Integral

from DimChainWB.core.errors import DimChainError, about, finite, require_name
from DimChainWB.core.standards import iso286
from DimChainWB.i18n import tr, tr_later

_NOISE = 1e-9


@dataclass(frozen=True)
class Operation:
    """One operation: its cost per unit of time, its time, and the finest grade it reaches."""

    name: str
    rate: float
    time: float
    grade: int

    def __post_init__(self) -> None:
        require_name(self.name)
        with about(self.name):
            object.__setattr__(self, "rate", finite(self.rate, tr("rate")))
            object.__setattr__(self, "time", finite(self.time, tr("time")))
            if min(self.rate, self.time) < 0:
                raise DimChainError(tr("Its rate and its time cannot be negative."))
            if not isinstance(self.grade, Integral) or not 1 <= int(self.grade) <= 18:
                raise DimChainError(tr("Give the grade that it reaches, from 1 to 18."))
            object.__setattr__(self, "grade", int(self.grade))


@dataclass(frozen=True)
class Route:
    """Operations in machining order, each finer than the one before. Give it as a link's `cost`.

    A tolerance costs the operations up to the first that reaches it. The route allows the grades
    from its last operation's to its first's.

    >>> route = Route("turning", [Operation("rough", 1, 2, 12), Operation("finish", 1.5, 2, 9)])
    >>> route.grades, route.cost(20, 0.21), route.cost(20, 0.1), route.cost(20, 0.02)
    ((9, 12), 2.0, 5.0, inf)
    """

    name: str
    operations: Sequence[Operation]

    def __post_init__(self) -> None:
        require_name(self.name)
        operations = tuple(self.operations) if isinstance(self.operations, Sequence) else ()
        with about(self.name):
            if not operations or not all(isinstance(step, Operation) for step in operations):
                raise DimChainError(tr("A route needs at least one operation."))
            for earlier, later in pairwise(operations):
                if later.grade >= earlier.grade:
                    raise DimChainError(
                        tr(
                            "{later} reaches IT{grade}, no finer than {earlier} before it. "
                            "List the operations from rough to fine.",
                            later=later.name,
                            grade=later.grade,
                            earlier=earlier.name,
                        )
                    )
        object.__setattr__(self, "operations", operations)

    @property
    def grades(self) -> tuple[int, int]:
        """The finest and the coarsest grade of the route."""
        return self.operations[-1].grade, self.operations[0].grade

    def points(self, size: float) -> list[tuple[float, float]]:
        """The tolerance and the total cost after each operation, at a nominal size."""
        points, total = [], 0.0
        for operation in self.operations:
            total += operation.rate * operation.time
            points.append((iso286.standard_tolerance(size, operation.grade), total))
        return points

    def cost(self, size: float, tolerance: float) -> float:
        """The cost of a tolerance at a nominal size; infinite if the route cannot hold it."""
        reaching = (cost for reached, cost in self.points(size) if reached <= tolerance + _NOISE)
        return next(reaching, math.inf)


# Name, rate, time and grade. Rough turning is the unit of cost.
_STARTING_VALUES = {
    tr_later("Turning and grinding"): (
        (tr_later("Rough turning"), 1.0, 1.0, 13),
        (tr_later("Semi-finish turning"), 1.0, 0.6, 11),
        (tr_later("Finish turning"), 1.1, 0.8, 9),
        (tr_later("Rough grinding"), 1.5, 0.9, 8),
        (tr_later("Finish grinding"), 1.5, 1.1, 7),
        (tr_later("Fine grinding"), 1.8, 1.6, 6),
    ),
    tr_later("Milling and grinding"): (
        (tr_later("Rough milling"), 1.3, 1.0, 13),
        (tr_later("Semi-finish milling"), 1.3, 0.6, 11),
        (tr_later("Finish milling"), 1.3, 0.9, 9),
        (tr_later("Surface grinding"), 1.4, 1.5, 7),
        (tr_later("Lapping"), 1.6, 3.0, 5),
    ),
    tr_later("Drilling and reaming"): (
        (tr_later("Drilling"), 0.8, 0.6, 12),
        (tr_later("Core drilling"), 0.8, 0.6, 10),
        (tr_later("Rough reaming"), 0.9, 0.7, 8),
        (tr_later("Finish reaming"), 0.9, 1.0, 7),
    ),
    tr_later("Boring and honing"): (
        (tr_later("Rough boring"), 1.5, 1.0, 12),
        (tr_later("Finish boring"), 1.5, 0.9, 9),
        (tr_later("Fine boring"), 1.8, 1.2, 7),
        (tr_later("Honing"), 2.0, 1.6, 6),
    ),
}


def starting_routes() -> dict[str, Route]:
    """Routes for common processes, by name.

    Their rates and times are relative starting values, not any shop's data: put in your own.
    """
    return {
        name: Route(
            tr(name), [Operation(tr(step), rate, time, grade) for step, rate, time, grade in steps]
        )
        for name, steps in _STARTING_VALUES.items()
    }
