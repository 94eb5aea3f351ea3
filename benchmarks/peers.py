"""Other solvers on the same allocation problems.

Both evolutionary peers get what ours has by design: whole populations are rated at once in NumPy,
grade and letter are separate ordered genes, and half of the first generation has plain letters.
"""

import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from ortools.sat.python import cp_model
from problems import letter_factor
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair
from pymoo.optimize import minimize
from pymoo.termination.max_time import TimeBasedTermination
from scipy import optimize, sparse

from DimChainWB.core import Chain, DimChainError, fit_limits

GRADES = range(6, 15)
POPULATION = 100
CP_SAT_WORKERS = 2


class Tables:
    """Every link's zones as [link, grade, letter], with the letters in order of position."""

    def __init__(self, chains: Sequence[Chain]) -> None:
        links = list({link.name: link for chain in chains for link in chain.links}.values())
        column = {link.name: index for index, link in enumerate(links)}
        self.ratios = np.zeros((len(chains), len(links)))
        for row, chain in enumerate(chains):
            for link, ratio in chain.terms:
                self.ratios[row, column[link.name]] = ratio
        self.low, self.high = np.transpose([np.subtract(c.limits, c.nominal) for c in chains])
        self.power = 1 if chains[0].method == "worst_case" else 2

        self.last_letter = np.array([len(link.allowed_letters) - 1 for link in links])
        self.plain = np.zeros(len(links), int)
        self.zones = np.zeros((len(links), len(GRADES), self.last_letter.max() + 1, 2))
        self.costs = np.zeros(self.zones.shape[:3])  # with the letter penalty
        for index, link in enumerate(links):
            letters = sorted(link.allowed_letters, key=lambda x: _zone(link.nominal, x, 8))
            self.plain[index] = letters.index(link.usual_letter)
            for level, grade in enumerate(GRADES):
                self.zones[index, level] = plain = _zone(link.nominal, link.usual_letter, grade)
                assert callable(link.cost)
                self.costs[index, level] = link.cost(plain[0] - plain[1])
                for place, letter in enumerate(letters):
                    with suppress(DimChainError):
                        self.zones[index, level, place] = _zone(link.nominal, letter, grade)
                        self.costs[index, level, place] *= letter_factor(letter)
        self.highest = np.concatenate([np.full(len(links), len(GRADES) - 1), self.last_letter])
        self.best = np.inf

    def rate(self, genes: Any) -> tuple[Any, Any]:
        """Cost and overrun of each row of genes: every grade, then every letter."""
        grades, letters = np.hsplit(np.rint(genes).astype(int), 2)
        links = np.arange(grades.shape[1])
        upper, lower = np.moveaxis(self.zones[links, grades, letters], -1, 0)
        middle = (upper + lower) / 2 @ self.ratios.T
        half = ((upper - lower) ** self.power @ np.abs(self.ratios.T)) ** (1 / self.power) / 2
        overrun = np.maximum(middle + half - self.high, self.low - middle + half) - 1e-9
        cost, overrun = (
            self.costs[links, grades, letters].sum(axis=1),
            np.maximum(overrun, 0).sum(axis=1),
        )
        self.best = min(self.best, cost[overrun == 0].min(initial=np.inf))
        return cost, overrun

    def first_generation(self, seed: int) -> Any:
        self.best = np.inf
        rng, count = np.random.default_rng(seed), len(self.plain)
        genes = rng.integers(0, self.highest + 1, (POPULATION, 2 * count))
        coarsest = rng.integers(1, len(GRADES), (POPULATION // 2, 1))
        genes[::2, :count] = rng.integers(0, coarsest + 1, (POPULATION // 2, count))
        genes[::2, count:] = self.plain
        return genes


def _zone(size: float, letter: str, grade: int) -> tuple[float, float]:
    return fit_limits(size, f"{letter}{grade}")


def pymoo_ga(tables: Tables, seconds: float, seed: int) -> float:
    class Fits(Problem):
        def _evaluate(self, genes: Any, out: dict[str, Any]) -> None:
            out["F"], out["G"] = tables.rate(genes)

    algorithm = GA(
        pop_size=POPULATION,
        sampling=tables.first_generation(seed),
        crossover=UniformCrossover(),
        mutation=PM(prob=1.0, eta=3.0, vtype=float, repair=RoundingRepair()),
        eliminate_duplicates=True,
    )
    # A link with one letter still needs a range.
    highest = np.maximum(tables.highest, 0.1)
    problem = Fits(n_var=len(highest), n_obj=1, n_ieq_constr=1, xl=0, xu=highest)
    minimize(problem, algorithm, TimeBasedTermination(seconds), seed=seed)
    return float(tables.best)


def differential_evolution(tables: Tables, seconds: float, seed: int) -> float:
    def penalised(genes: Any) -> Any:
        cost, overrun = tables.rate(genes.T)
        return cost + 100 * tables.costs.max() * overrun

    end = time.monotonic() + seconds
    optimize.differential_evolution(
        penalised,
        [(-0.49, most + 0.49) for most in tables.highest],
        strategy="randtobest1bin",
        maxiter=10**9,
        tol=0,
        init=tables.first_generation(seed),
        seed=seed,
        callback=lambda *_, **__: time.monotonic() > end,
        polish=False,
        vectorized=True,
        updating="deferred",
    )
    return float(tables.best)


def direct_highs(tables: Tables, seconds: float) -> tuple[float, float]:
    """The cost and the lower bound of the textbook worst-case model: a binary for each class."""
    offered = np.arange(tables.zones.shape[2]) <= tables.last_letter[:, None, None]
    link, grade, letter = np.nonzero(np.broadcast_to(offered, tables.zones.shape[:3]))
    upper, lower = 1000 * tables.zones[link, grade, letter].T
    owner = sparse.csr_matrix((np.ones(len(link)), (link, np.arange(len(link)))))
    rising, falling = (sparse.csr_matrix(tables.ratios * s > 0) @ owner for s in (1, -1))
    found = optimize.milp(
        tables.costs[link, grade, letter],
        integrality=1,
        bounds=(0, 1),
        constraints=[
            (owner, 1, 1),
            (rising.multiply(upper) - falling.multiply(lower), -np.inf, 1000 * tables.high + 1e-6),
            (rising.multiply(lower) - falling.multiply(upper), 1000 * tables.low - 1e-6, np.inf),
        ],
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    return (np.inf, 0.0) if found.x is None else (found.fun, found.mip_dual_bound)


def cp_sat(tables: Tables, seconds: float, seed: int) -> tuple[float, float]:
    """The cost and the lower bound, with a binary for each class and lengths in whole µm.

    The statistical model is exact too: the square of the room about the middle holds Σ T².
    """
    model, total = cp_model.CpModel(), cp_model.LinearExpr.weighted_sum
    costs, widths, sums = (list[Any]() for _ in range(3))  # by link: cost, T or T², upper + lower
    for link, last in enumerate(tables.last_letter):
        upper, lower = 1000 * tables.zones[link, :, : last + 1].reshape(-1, 2).T
        chosen = [model.new_bool_var("") for _ in upper]
        model.add_exactly_one(chosen)
        costs.append(total(chosen, tables.costs[link, :, : last + 1].ravel().tolist()))
        for made, values in (
            (widths, np.rint(upper - lower) ** tables.power),
            (sums, upper + lower),
        ):
            whole = np.rint(values).astype(int).tolist()
            made.append(model.new_int_var_from_domain(cp_model.Domain.from_values(whole), ""))
            model.add(made[-1] == total(chosen, whole))
    for ratios, least, most in zip(tables.ratios, tables.low, tables.high, strict=True):
        low, high, links = round(1000 * least), round(1000 * most), np.flatnonzero(ratios)
        room = spread = sum(widths[link] for link in links)
        if tables.power == 2:
            room, square = (model.new_int_var(0, (high - low) ** power, "") for power in (1, 2))
            model.add_multiplication_equality(square, [room, room])
            model.add(spread <= square)
        twice_middle = sum(int(ratios[link]) * sums[link] for link in links)
        model.add(twice_middle + room <= 2 * high)
        model.add(twice_middle - room >= 2 * low)
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.cp_model_presolve = False  # which would take most of a short time limit
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers, solver.parameters.random_seed = CP_SAT_WORKERS, seed
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return np.inf, 0.0
    return solver.objective_value, solver.best_objective_bound
