"""Ten million assemblies of ten mixed links, beside a plain NumPy script."""

import tracemalloc
from collections.abc import Callable
from statistics import median

import numpy as np
from measuring import print_header, print_row, timed

from DimChainWB.core import Chain, Link, simulate

SHAPES = ("normal", "uniform", "triangular")
LINKS = [
    Link(f"L{n}", 10 + n, upper=0.01 * (n + 1), lower=-0.02, distribution=SHAPES[n % 3])
    for n in range(10)
]
CHAIN = Chain("c", [(link, (-1) ** n) for n, link in enumerate(LINKS)], -5.1, -4.9)
SHARE = 0.99865


def dimchain(samples: int) -> float:
    return simulate(CHAIN, samples).quantile(SHARE)


def plain_numpy(samples: int) -> float:
    rng, total = np.random.default_rng(0), np.zeros(samples)
    for link, ratio in CHAIN.terms:
        high, low = (link.nominal + deviation for deviation in link.zone)
        if link.distribution == "normal":
            total += ratio * rng.normal((low + high) / 2, (high - low) / 6, samples)
        elif link.distribution == "uniform":
            total += ratio * rng.uniform(low, high, samples)
        else:
            total += ratio * rng.triangular(low, (low + high) / 2, high, samples)
    return float(np.quantile(total, SHARE))


def megabytes(work: Callable[[int], float], samples: int) -> float:
    tracemalloc.start()
    work(samples)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


print_header("", "Samples", "Median of 3, s", "Allocated at most, MB", "99.865 % quantile")
for title, work, samples in (
    ("DimChain", dimchain, 10**7),
    ("Plain NumPy", plain_numpy, 10**7),
    ("DimChain", dimchain, 10**8),
):
    runs = [timed(work, samples) for _ in range(3)]
    seconds = median(each for _, each in runs)
    print_row(
        title,
        f"{samples:,}",
        f"{seconds:.2f}",
        round(megabytes(work, samples)),
        f"{runs[0][0]:.4f}",
    )
