"""Falling, convex cost curves, and fitting them to points (Sokolovsky et al.)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.core.errors import DimChainError, finite, one_of
from DimChainWB.i18n import tr

FORMS = ("power", "exponential", "logarithmic")
_SCAN_POINTS = 241


@dataclass(frozen=True)
class CostCurve:
    """Cost as a function of the tolerance T in mm.

    power: a + b·T^c, with c < 0 < b, or b < 0 < c < 1
    exponential: a + b·exp(c·T), with c < 0 < b
    logarithmic: a + b·ln(T + c), with b < 0; infinite where T + c <= 0

    `rms` is the root mean square error of a fitted curve.

    >>> CostCurve("power", 1, 0.5, -1)(0.25)
    3.0
    """

    form: str
    a: float
    b: float
    c: float
    rms: float = field(default=0.0, compare=False)

    def __post_init__(self) -> None:
        one_of(self.form, FORMS, tr("curve form"))
        for name in "abc":
            value = finite(getattr(self, name), tr("parameter {name}", name=name.upper()))
            object.__setattr__(self, name, value)
        if not _admissible(self.form, self.b, self.c):
            rule = {
                "power": "C < 0 < B; B < 0 < C < 1",
                "exponential": "C < 0 < B",
                "logarithmic": "B < 0",
            }[self.form]
            raise DimChainError(
                tr(
                    "This curve does not fall and flatten as the tolerance grows. Keep to: {rule}.",
                    rule=rule,
                )
            )

    def __call__(self, tolerance: Any) -> Any:
        """The cost at one tolerance, or at an array of them."""
        with np.errstate(divide="ignore", over="ignore"):
            cost = self.a + self.b * _basis(self.form, np.asarray(tolerance, dtype=float), self.c)
        return cost if cost.ndim else float(cost)


def fit_cost_curve(
    tolerances: Iterable[float], costs: Iterable[float], form: str = "best"
) -> CostCurve:
    """The least-squares curve of one form, or of the form that fits best.

    For any c, a and b follow from a linear fit. So c alone is scanned over its whole admissible
    range and then refined, and no starting guess is needed.

    >>> curve = fit_cost_curve([0.01, 0.02, 0.05, 0.1], [12, 7, 4, 3])
    >>> curve.form, round(curve.a, 4), round(curve.b, 4), round(curve.c, 4)
    ('power', 2.0, 0.1, -1.0)
    """
    one_of(form, ("best", *FORMS), tr("curve form"))
    x, y = checked_points(tolerances, costs, least=3)
    if y[0] <= y[-1]:
        raise DimChainError(tr("The cost is the same at every tolerance, so no curve fits it."))
    curves = [
        _fit_branch(name, x, y, parameter)
        for name, parameter in _branches(x)
        if form in ("best", name)
    ]
    return min(curves, key=lambda curve: curve.rms)


def checked_points(tolerances: Any, costs: Any, *, least: int) -> tuple[Floats, Floats]:
    """The points in order of tolerance; an error unless cost falls or stays along them."""
    if not (isinstance(tolerances, Iterable) and isinstance(costs, Iterable)):
        raise DimChainError(tr("Give the tolerances and the costs as two lists."))
    x = np.array([finite(value, tr("tolerance")) for value in tolerances])
    y = np.array([finite(value, tr("cost")) for value in costs])
    if len(x) != len(y):
        raise DimChainError(
            tr("There are {x} tolerances but {y} costs. Give one for each.", x=len(x), y=len(y))
        )
    if len(set(x)) < least:
        raise DimChainError(
            tr(
                "Too few points: {count} different tolerances. Give at least {least}.",
                count=len(set(x)),
                least=least,
            )
        )
    if x.min() <= 0:
        raise DimChainError(tr("A tolerance of {value:g} is not above 0.", value=x.min()))
    order = np.lexsort((-y, x))
    x, y = x[order], y[order]
    # Repeated measurements of one tolerance may scatter; their means must not rise.
    widths, group = np.unique(x, return_inverse=True)
    means = np.bincount(group, y) / np.bincount(group)
    if len(rises := np.flatnonzero(np.diff(means) > 1e-12 * np.abs(means).max())):
        raise DimChainError(
            tr(
                "The cost rises from {low:g} at a tolerance of {tight:g} to {high:g} at {loose:g}. "
                "A wider tolerance cannot cost more: correct or remove one of the points.",
                low=means[rises[0]],
                tight=widths[rises[0]],
                high=means[rises[0] + 1],
                loose=widths[rises[0] + 1],
            )
        )
    return x, y


def _basis(form: str, tolerance: Floats, c: float) -> Floats:
    if form == "power":
        return tolerance**c
    if form == "exponential":
        return np.exp(c * tolerance)
    return np.log(np.maximum(tolerance + c, 0.0))


def _admissible(form: str, b: float, c: float) -> bool:
    if form == "logarithmic":
        return b < 0
    return c < 0 < b or (form == "power" and b < 0 < c < 1)


def _branches(x: Floats) -> list[tuple[str, Callable[[float], float]]]:
    """For each form, a map from 0…1 onto the values of c that are admissible and computable."""
    least, most = float(x[0]), float(x[-1])

    def between(start: float, end: float, share: float) -> float:
        return start * math.pow(end / start, share)

    steepest_power = min(30.0, 250 / max(abs(math.log(least)), abs(math.log(most))))
    return [
        ("power", lambda share: -between(1e-5, steepest_power, share)),
        ("power", lambda share: 1 / (1 + between(1e5, 1e-5, share))),
        ("exponential", lambda share: -between(1e-5 / most, 250 / least, share)),
        ("logarithmic", lambda share: between(1e-9 * least, 1e5 * most, share) - least),
    ]


def _fit_branch(form: str, x: Floats, y: Floats, c_at: Callable[[float], float]) -> CostCurve:
    from scipy.optimize import minimize_scalar  # slow to import, and seldom needed

    def linear_fit(share: float) -> tuple[float, float, float]:
        basis = _basis(form, x, c_at(share))
        centred = basis - basis.mean()
        b = float(centred @ (y - y.mean()) / (centred @ centred))
        residual = y - y.mean() - b * centred
        return float(y.mean() - b * basis.mean()), b, float(residual @ residual)

    shares = np.linspace(0, 1, _SCAN_POINTS)
    nearest = int(np.argmin([linear_fit(share)[2] for share in shares]))
    share = minimize_scalar(
        lambda share: linear_fit(share)[2],
        bounds=(shares[max(nearest - 1, 0)], shares[min(nearest + 1, _SCAN_POINTS - 1)]),
        method="bounded",
        options={"xatol": 1e-13},
    ).x
    a, b, squares = linear_fit(share)
    return CostCurve(form, a, b, c_at(share), rms=math.sqrt(squares / len(x)))
