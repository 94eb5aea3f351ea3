"""The batched simplex beside SciPy's HiGHS."""

import numpy as np
import pytest
from scipy.optimize import linprog

from DimChainWB.core.geometric.space.simplex import Constraints, maximise

SIDES = 12


def programme(rng, is_degenerate):
    """Its columns are the unknowns, 1, and a known value that differs between programmes."""
    size = rng.integers(1, 9)

    def numbers(*shape):
        return rng.integers(-1, 2, shape).astype(float) if is_degenerate else rng.normal(size=shape)

    rows, discs = numbers(rng.integers(12), size + 2), numbers(rng.integers(4), 3, size + 2)
    rows[:, size], discs[:, 2] = -np.abs(rows[:, size]), np.eye(size + 2)[size]
    box = np.hstack([np.vstack([np.eye(size), -np.eye(size)]), [[-3, 0]] * 2 * size])
    known = np.hstack([np.zeros((5, size)), np.ones((5, 1)), numbers(5, 1)])
    rows = np.vstack([rows, rows[: 3 * is_degenerate], box])
    return Constraints(rows, discs, SIDES), known, numbers(5, size)


def by_highs(constraints, known, goal):
    angles = np.arange(SIDES) * 2 * np.pi / SIDES
    sides = np.column_stack([np.cos(angles), np.sin(angles), -np.ones(SIDES)])
    rows = np.vstack([constraints.rows, *(sides @ disc for disc in constraints.discs)])
    return linprog(-goal, rows[:, : len(goal)], -rows @ known, bounds=(None, None))


@pytest.mark.parametrize("has_one_goal", [False, True])
@pytest.mark.parametrize("is_degenerate", [False, True])
def test_values_prices_and_feasibility(is_degenerate, has_one_goal):
    rng, outcomes = np.random.default_rng(0), set()
    for _ in range(30):
        constraints, known, goals = programme(rng, is_degenerate)
        goals, size = goals[:1] if has_one_goal else goals, goals.shape[1]
        optima = maximise(constraints, np.arange(size), known, goals)
        for n, goal in enumerate(np.broadcast_to(goals, (5, size))):
            theirs = by_highs(constraints, known[n], goal)
            outcomes.add(theirs.success)
            assert optima.feasible[n] == theirs.success
            if theirs.success:
                dual = optima.binding(constraints, n).sum(axis=0)
                assert optima.values[n] @ goal == pytest.approx(-theirs.fun, abs=1e-6)
                assert dual[:size] == pytest.approx(goal, abs=1e-6)
                assert -dual @ known[n] == pytest.approx(-theirs.fun, abs=1e-6)
    assert outcomes == {True, False}
