"""Verifying formulas of ten links, beside a plain simulation of the same function."""

from statistics import median

import numpy as np
from measuring import print_header, print_row, timed

from DimChainWB.core import FormulaChain, Link, verify

FORMULAS = {
    "Curved": "hypot(a + b - c, d + e) * cos(f/40) + g*h/i - j",
    "Kinked": "a + b + c - max(d + e, f + g) - abs(h - i) - j/9",
    "Radial": "hypot(a - b + c - d + e - 20, f - g + h - i + j - 20)",
}
ASKED: dict[str, dict[str, object]] = {
    "t = 3": {"method": "statistical"},
    "1 ppm": {"method": "statistical", "ppm": 1},
    "worst case": {},
}
PLAIN_SAMPLES = 10**6


def chain_of(formula: str, shape: str, run: int, asked: dict[str, object]) -> FormulaChain:
    half = 0.05 + run / 1e4  # so that no run is served from an earlier one
    links = [Link(name, 20, upper=half, lower=-half, distribution=shape) for name in "abcdefghij"]
    nominal = FormulaChain("f", links, formula).nominal
    return FormulaChain("f", links, formula, nominal - 0.4, nominal + 0.4, **asked)  # type: ignore[arg-type]


def plain_quantiles(chain: FormulaChain) -> object:
    sizes = np.random.default_rng(0).normal(20, 0.05 / 3, (PLAIN_SAMPLES, 10))
    return np.quantile(chain.values(sizes), [0.00135, 0.99865])


def main() -> None:
    shapes = ("normal", "uniform", "truncated_normal")
    print_header("Formula", "Method", *(f"{shape}, s" for shape in shapes), "Plain NumPy, s")
    for name, formula in FORMULAS.items():
        for method, asked in ASKED.items():
            seconds = [
                median(timed(verify, chain_of(formula, shape, run, asked))[1] for run in range(5))
                for shape in shapes
            ]
            _, plain = timed(plain_quantiles, chain_of(formula, "normal", 0, asked))
            peer = f"{plain:.2f}" * (method == "t = 3")
            print_row(name, method, *(f"{each:.3f}" for each in seconds), peer)


if __name__ == "__main__":
    main()
