"""Least-cost allocation on random machines, beside pymoo, differential evolution and HiGHS.

Arguments, if any, are the numbers of links to run.
"""

import math
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from statistics import median
from typing import Any

from measuring import peak_megabytes, print_header, print_row, timed
from problems import machine

from DimChainWB.core import allocate

SEEDS = (1, 2, 3)
METHODS = ("worst_case", "statistical")
# Links, chains, and the time limits in seconds. The peers get the last one, or 5 s if that is more.
CASES = ((10, 1, (2,)), (30, 5, (2,)), (100, 20, (2, 5)), (1000, 200, (10, 30)))
PEER_SECONDS, SPRINT_SECONDS = 5, 0.23


@dataclass(frozen=True)
class Run:
    cost: float
    seconds: float
    bound: float = 0.0
    proven: bool = False
    megabytes: float = 0.0


def ours(problem: tuple[int, int, str, int], solver: str, limit: float) -> Run:
    result, seconds = timed(
        allocate, machine(*problem), solver=solver, time_limit=limit, letter_penalty=0
    )
    cost = result.cost if result.ok else math.inf
    return Run(cost, seconds, result.bound, result.proven, peak_megabytes())


def compete(
    worker: Any, problem: tuple[int, int, str, int], limits: tuple[int, ...]
) -> dict[str, Run]:
    import peers  # here, so that the worker's memory does not include pymoo

    links, _, method, seed = problem
    ours_asked = [("ga", limits[0]), *(("auto", limit) for limit in limits)]
    runs = {}
    for solver, limit in ours_asked + [("auto", SPRINT_SECONDS)] * (links in (30, 100)):
        runs[f"{solver}, {limit} s"] = worker.submit(ours, problem, solver, limit).result()
    tables = peers.Tables(machine(*problem))
    seconds = limits[0] if links == 10 else max(PEER_SECONDS, limits[0])
    for name, peer in (("pymoo GA", peers.pymoo_ga), ("SciPy DE", peers.differential_evolution)):
        runs[f"{name}, {seconds} s"] = Run(*timed(peer, tables, seconds, seed))
    if method == "worst_case":
        (cost, bound), taken = timed(peers.direct_highs, tables, limits[-1])
        runs[f"direct HiGHS, {limits[-1]} s"] = Run(cost, taken, bound, cost - bound < 1e-6)
    return runs


def print_summary(title: str, contests: list[dict[str, Run]]) -> None:
    """Gaps are over the best lower bound that any solver found for the problem."""
    bounds = [max(run.bound for run in contest.values()) for contest in contests]
    for solver in contests[0]:
        runs = [contest[solver] for contest in contests]
        gaps = [run.cost / bound - 1 for run, bound in zip(runs, bounds, strict=True)]
        assert min(gaps) > -1e-6, "a bound lies above an answer"
        print_row(
            title,
            solver,
            " / ".join("none" if math.isinf(gap) else f"{abs(100 * gap):.2f}" for gap in gaps),
            f"{max(run.cost / run.bound - 1 for run in runs) * 100 + 1e-9:.2f}"
            if all(run.bound for run in runs)
            else "",
            sum(run.proven for run in runs) or "",
            f"{median(run.seconds for run in runs):.2f}",
        )
        title = ""


def main(sizes: list[int]) -> None:
    print_header("Problem", "Solver, limit", "Gap by seed, %", "Own gap, %", "Proven", "Median, s")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as worker:
        worker.submit(ours, (30, 5, "worst_case", 0), "exact", 2).result()  # loads the libraries
        for links, chains, limits in (case for case in CASES if case[0] in sizes or not sizes):
            for method in METHODS:
                contests = [compete(worker, (links, chains, method, s), limits) for s in SEEDS]
                print_summary(f"{links} / {chains}, {method.replace('_', ' ')}", contests)
                peak = max(run.megabytes for runs in contests for run in runs.values())
    print(f"\nPeak memory, with the HiGHS process: {peak:.0f} MB")


if __name__ == "__main__":
    main([int(argument) for argument in sys.argv[1:]])
