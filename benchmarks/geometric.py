"""Chains in 3D: the worst case, simulation, and the largest that is taken.

`--cpu` counts the process's CPU time instead of the clock's, for a busy machine.
"""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from measuring import peak_megabytes, print_header, print_row

from DimChainWB.core import DimChainError, simulate, verify
from DimChainWB.core.geometric import SpatialChain
from DimChainWB.core.geometric.space.model import MOST_PARTS, Model
from DimChainWB.core.geometric.space.sampling import Sampler
from DimChainWB.core.geometric.space.worst_case import worst_cases

sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))
import four_pins
from random_assemblies import bolted_plates, rings, stack

clock = time.process_time if "--cpu" in sys.argv else time.perf_counter
missed: list[str] = []


def seconds(work: Callable[[], Any], runs: int = 1) -> float:
    def once() -> float:
        started = clock()
        work()
        return clock() - started

    return median(once() for _ in range(runs))


def checked(title: str, figure: float, most: float) -> str:
    if figure > most:
        missed.append(title)
    return f"{figure:.2f}"


def worst_case(chain: SpatialChain) -> None:
    """From the drawing, with nothing kept from an earlier run."""
    model = Model(chain.gap, replace(chain.drawing), chain.joints)
    worst_cases(model, model.known({}))


def assemblies(parts: int) -> Iterator[tuple[str, SpatialChain]]:
    rng = partial(np.random.default_rng, 0)
    yield "blocks", stack(rng(), parts)[0]
    yield "discs", stack(rng(), parts, round_=True)[0]
    yield "rings on a shaft, with play", rings(rng(), parts - 1, "free")[0]


def largest() -> Iterator[tuple[str, SpatialChain]]:
    yield from assemblies(MOST_PARTS)
    yield "plates, each on two pins", bolted_plates(MOST_PARTS, 2)
    yield "two plates on loose pins", bolted_plates(2, MOST_PARTS - 2, loose=True)


def longest_wait(chain: SpatialChain, samples: int) -> float:
    """Between two reports of progress, which is also how long Cancel can take."""
    times = [time.perf_counter()]
    simulate(chain, samples, progress=lambda _: times.append(time.perf_counter()))
    return max(later - earlier for earlier, later in pairwise(times))


def refuse(chain: SpatialChain) -> None:
    try:
        replace(chain, joints=[*chain.joints, *stack(np.random.default_rng(0), 2)[0].joints])
    except DimChainError:
        return
    missed.append("the refusal")


print_header("Ten parts", "Worst case, s", "A million samples, s")
for title, chain in assemblies(10):
    worst = seconds(partial(worst_case, chain), 3)
    million = seconds(partial(simulate, chain, 10**6))
    print_row(title, checked(f"{title}, worst case", worst, 0.5), checked(title, million, 2))

pins, samples = four_pins.chain(), four_pins.drawn(5000)
play, vectors = Sampler(pins.model, four_pins.SIDES).play, four_pins.as_vectors(pins.model, samples)
ours = seconds(partial(play.slack, vectors), 3) / len(samples)
theirs = seconds(lambda: [*map(four_pins.slack_by_scipy, samples[:100])], 3) / 100
checked("four pins", ours, theirs / 20)
print_header("Four pins", "DimChain, µs", "SciPy, µs", "Times faster", "Longest wait for Cancel, s")
figures = 1e6 * ours, 1e6 * theirs, theirs / ours
print_row("a sample", *map(round, figures), f"{longest_wait(pins, 3000):.2f}")

print_header(
    f"{MOST_PARTS} parts",
    "Worst case, s",
    "Verify, s",
    "Longest wait for Cancel, s",
    "Peak MB so far",
)
for title, chain in largest():
    count = 64 if "pins" in title else 10**5
    times = [seconds(partial(work, chain)) for work in (worst_case, verify)]
    print_row(
        title,
        *(f"{each:.2f}" for each in (*times, longest_wait(chain, count))),
        round(peak_megabytes()),
    )

too_many = partial(refuse, bolted_plates(MOST_PARTS, 2))
print(f"\nMore parts are refused in {1000 * seconds(too_many):.0f} ms.")
print(f"Peak memory: {checked('memory', peak_megabytes(), 300)} MB.")
print("Missed:", ", ".join(missed) or "none")
