"""Random process plans with changing datums, with and without ordering the equations."""

from statistics import median

from measuring import print_header, print_row, timed
from problems import process_plan

from DimChainWB.core.process import solve_plan

SEEDS = range(10)

print_header(
    "Cuts", "Equations", "Hold", "Median, s", "Slowest, s", "Iterations", "Solves", "Fell back"
)
for cuts in (50, 500):
    plans = [process_plan(cuts, seed) for seed in SEEDS]
    solve_plan(plans[0])
    for ordered in (True, False):
        runs = [timed(solve_plan, plan, ordered=ordered) for plan in plans]
        results, seconds = zip(*runs, strict=True)
        print_row(
            cuts,
            "ordered" if ordered else "as they come",
            f"{sum(result.ok for result in results)} of {len(plans)}",
            f"{median(seconds):.3f}",
            f"{max(seconds):.3f}",
            f"{median(result.iterations for result in results):g}",
            f"{median(result.solves for result in results):g}",
            sum(result.solver != "iteration" for result in results),
        )
