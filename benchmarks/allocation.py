"""Least-cost allocation of random machines with the default settings, beside other solvers."""

import argparse
import math
import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from statistics import median
from typing import Any

from measuring import peak_megabytes, print_header, print_row, timed
from problems import machine, penalised_cost

from DimChainWB.core import allocate

METHODS = ("worst_case", "statistical")
# By the number of links: chains, the time limit in seconds, and the own gap to reach in it.
CASES = {10: (1, 2, 0.005), 30: (5, 2, 0.005), 100: (20, 5, 0.005), 1000: (200, 10, 0.01)}
FIRST_ANSWER_SECONDS, FIRST_ANSWER_LINKS, FIRST_ANSWER_SEEDS = 0.25, 100, 30

_Problem = tuple[int, int, str, int]


@dataclass(frozen=True)
class Run:
    cost: float  # with the letter penalty, as is the bound
    seconds: float
    bound: float = 0.0
    proven: bool = False
    megabytes: float = 0.0


def ours(problem: _Problem, solver: str, limit: float) -> Run:
    """Watched, as the editor does it."""
    result, seconds = timed(
        allocate, machine(*problem), solver=solver, time_limit=limit, improved=lambda _: None
    )
    if not result.ok:
        return Run(math.inf, seconds)
    cost = penalised_cost(result.links.values())
    return Run(cost, seconds, cost / (1 + result.gap), result.proven, peak_megabytes())


def seconds_to_first_answer(problem: _Problem) -> float:
    chains, times = machine(*problem), list[float]()
    started = time.perf_counter()
    allocate(
        chains, improved=lambda _: times.append(time.perf_counter()), cancel=lambda: bool(times)
    )
    return min(times, default=math.inf) - started


def peer_runs(problem: _Problem, limit: float) -> dict[str, Run]:
    import peers  # here, so that the worker's memory does not include them

    _, _, method, seed = problem
    tables, runs = peers.Tables(machine(*problem)), {}
    (cost, bound), taken = timed(peers.cp_sat, tables, limit, seed)
    runs["CP-SAT"] = Run(cost, taken, bound, cost - bound < 1e-4)
    if method == "worst_case":
        (cost, bound), taken = timed(peers.direct_highs, tables, limit)
        runs["direct HiGHS"] = Run(cost, taken, bound, cost - bound < 1e-6)
    for name, peer in (("pymoo GA", peers.pymoo_ga), ("SciPy DE", peers.differential_evolution)):
        runs[name] = Run(*timed(peer, tables, limit, seed))
    return runs


def own_gap(runs: list[Run]) -> float:
    return max(run.cost / run.bound - 1 if run.bound else math.inf for run in runs)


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
            f"{own_gap(runs) * 100 + 1e-9:.2f}" if own_gap(runs) < math.inf else "",
            sum(run.proven for run in runs) or "",
            f"{median(run.seconds for run in runs):.2f}",
        )
        title = ""


def contests(worker: Any, asked: argparse.Namespace) -> list[str]:
    """Returns the targets that were missed."""
    print_header("Problem, limit", "Solver", "Gap by seed, %", "Own gap, %", "Proven", "Median, s")
    missed, peak = [], 0.0
    for links in asked.links:
        chains, limit, target = CASES[links]
        for method in asked.methods:
            held = []
            for problem in ((links, chains, method, seed) for seed in asked.seeds):
                solvers = ("auto",) if asked.alone else ("auto", "ga")
                runs = {s: worker.submit(ours, problem, s, limit).result() for s in solvers}
                held.append(runs if asked.alone else runs | peer_runs(problem, limit))
                peak = max(peak, runs["auto"].megabytes)
            title = f"{links} / {chains}, {method.replace('_', ' ')}, {limit} s"
            print_summary(title, held)
            if own_gap([runs["auto"] for runs in held]) > target:
                missed.append(f"{title}: more than {target:.1%} is open")
    print(f"\nPeak memory, with the HiGHS process: {peak:.0f} MB")
    return missed


def first_answers(worker: Any, asked: argparse.Namespace) -> list[str]:
    """Returns the targets that were missed."""
    print_header("Problem", "Runs", "First answer, median, s", "Slowest, s")
    missed = []
    for links in asked.links:
        has_target = links <= FIRST_ANSWER_LINKS
        seeds = range(FIRST_ANSWER_SEEDS) if has_target else asked.seeds
        problems = [(links, CASES[links][0], m, seed) for m in asked.methods for seed in seeds]
        times = list(worker.map(seconds_to_first_answer, problems))
        print_row(
            f"{links} / {CASES[links][0]}", len(times), f"{median(times):.2f}", f"{max(times):.2f}"
        )
        if has_target and max(times) > FIRST_ANSWER_SECONDS:
            missed.append(f"{links} links: a first answer took over {FIRST_ANSWER_SECONDS} s")
    return missed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--links", type=int, nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--alone", action="store_true", help="only the default solver")
    asked = parser.parse_args()
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as worker:
        worker.submit(ours, (30, 5, "worst_case", 0), "auto", 2).result()  # loads the libraries
        missed = first_answers(worker, asked) + contests(worker, asked)
    print("\n".join(f"Missed: {text}" for text in missed) or "Every target is met.")


if __name__ == "__main__":
    main()
