"""The problems that the benchmarks and the tests allocate."""

import itertools
import math
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from DimChainWB.core import Chain, Link, fit_limits
from DimChainWB.core.process import Cut, Plan, Size, Surface

PAPER_SHAFTS = ("a", "b", "c", "d", "e", "f", "g", "h", "js", "m", "n", "p", "r", "s", "u", "x")
PAPER_HOLES = ("A", "B", "C", "D", "E", "F", "G", "H")
PAPER_LETTERS = PAPER_SHAFTS + PAPER_HOLES
LETTERS_BY_KIND = {"external": PAPER_SHAFTS, "internal": PAPER_HOLES, "step": ("js",)}

# The gearbox shaft of Frolov 2019, tables 1 to 3: nominal, ratio, kind.
GEARBOX = {
    "A1": (19, -1, "external"),
    "A2": (20, -1, "external"),
    "A3": (42, -1, "external"),
    "A4": (20, -1, "external"),
    "A5": (19, -1, "external"),
    "A6": (10, -1, "step"),
    "A7": (8, 1, "external"),
    "A8": (130, 1, "external"),
    "A9": (2.2, 1, "external"),
    "A10": (10, -1, "step"),
}
TABLE_3_LOWEST_GRADES = (7, 8, 9, 7, 7, 10, 8, 7, 12, 8)


def gearbox(
    method: str = "worst_case",
    *,
    letters: Sequence[str] | None = None,
    lowest_grades: Sequence[int] = (6,) * 10,
    compensator: bool = True,
) -> Chain:
    """The shaft's end play, 0.2 to 0.45 mm, with equal bearings and the gasket to compensate."""
    terms = [
        (
            Link(
                name,
                nominal,
                kind=kind,
                letters=letters,
                grades=(lowest, 16),
                same_as="A1" if name == "A5" else None,
                compensator=compensator and name == "A9",
            ),
            ratio,
        )
        for (name, (nominal, ratio, kind)), lowest in zip(
            GEARBOX.items(), lowest_grades, strict=True
        )
    ]
    return Chain("AD", terms, minimum=0.2, maximum=0.45, method=method)


@dataclass(frozen=True)
class PowerCost:
    weight: float

    def __call__(self, tolerance: float) -> float:
        return float(self.weight * tolerance**-0.7)


def letter_factor(letter: str) -> float:
    """What `allocate` multiplies a cost by, with its default letter penalty."""
    return 1.0 if letter in ("h", "H", "js", "JS") else 1.25


def penalised_cost(links: Iterable[Link]) -> float:
    """What `allocate` minimises by default, for the links of a `machine`."""
    return math.fsum(
        link.cost(link.tolerance) * letter_factor(link.fit.rstrip("0123456789"))
        for link in links
        if callable(link.cost) and link.fit
    )


def machine(link_count: int, chain_count: int, method: str, seed: int) -> list[Chain]:
    """Random linked chains that can be solved: their limits enclose a hidden plain answer.

    Sizes are log-uniform from 2 to 300 mm; half are external. Links are dealt out to the chains,
    and each chain borrows three more. Grades run from 6 to 14, at a cost of weight / T^0.7.
    """
    rng = np.random.default_rng(seed)
    plain = {"external": "h", "internal": "H", "step": "js"}
    sizes = np.exp(rng.uniform(math.log(2), math.log(300), link_count)).round(1)
    kinds = rng.choice(list(plain), link_count, p=[0.5, 0.25, 0.25]).tolist()
    links = [
        Link(
            f"L{number}",
            size,
            kind=kind,
            letters=LETTERS_BY_KIND[kind],
            grades=(6, 14),
            cost=PowerCost(round(rng.uniform(0.5, 3), 2)),
        )
        for number, (size, kind) in enumerate(zip(sizes, kinds, strict=True))
    ]
    hidden = [link.with_tolerance(f"{plain[link.kind]}{rng.integers(7, 12)}") for link in links]

    owner = np.arange(link_count) % chain_count
    chains = []
    for number in range(chain_count):
        borrowed = rng.permutation(np.flatnonzero(owner != number))[:3]
        members = [*np.flatnonzero(owner == number), *borrowed]
        ratios = rng.choice([-1, 1], len(members))
        middle = ratios @ [hidden[i].nominal + hidden[i].middle for i in members]
        width = np.linalg.norm(
            [hidden[i].tolerance for i in members], 1 if method == "worst_case" else 2
        )
        chains.append(
            Chain(
                f"C{number}",
                [(links[i], ratio) for i, ratio in zip(members, ratios, strict=True)],
                minimum=math.floor((middle - width / 2) * 100 - 1e-6) / 100,
                maximum=math.ceil((middle + width / 2) * 100 + 1e-6) / 100,
                method=method,
            )
        )
    return chains


def process_plan(cut_count: int, seed: int, method: str = "worst_case", slack: float = 0.3) -> Plan:
    """A random plan whose datums change, and whose drawing its route can hold.

    Every face is cut two to four times, ever finer, each time from some face that exists by then.
    A third of the faces first appear in a cut. Each drawing size gets the tolerance that the
    route gives it in the worst case, with each size one ISO step up, and up to `slack` mm more.
    """
    rng = random.Random(seed)
    count = max(cut_count // 3, 2)
    spacing = min(40.0, 2800 / count)
    positions = itertools.accumulate(round(rng.uniform(0.4, 1) * spacing, 1) for _ in range(count))
    sides = ["left", *(rng.choice(["left", "right"]) for _ in range(count - 2)), "right"]
    surfaces = [
        Surface(f"s{n}", round(x, 1), side)
        for n, (x, side) in enumerate(zip(positions, sides, strict=True))
    ]
    names, place = [s.name for s in surfaces], {s.name: s.position for s in surfaces}
    on_blank = [names[0], *(n for n in names[1:-1] if rng.random() < 0.67), names[-1]]
    blank = [
        Size(rng.choice(on_blank[:n]), name, 1.0, -0.5) for n, name in enumerate(on_blank) if n
    ]

    order = (names * 2 + rng.sample(names * 2, max(cut_count - 2 * count, 0)))[:cut_count]
    rng.shuffle(order)
    # For each face, the tolerances on the way to it from the first face of the blank.
    paths = {names[0]: dict[int, float]()}
    for number, size in enumerate(blank):
        paths[size.second or ""] = {**paths[size.first], -1 - number: 1.5}
    cuts, passes = [], Counter[str]()
    for number, name in enumerate(order):
        datum = rng.choice([other for other in paths if other != name])
        grade = max(13 - 2 * passes[name], 7)
        cuts.append(Cut(name, datum, grade, min_stock=(1.0, 0.5, 0.2, 0.1)[passes[name]]))
        widest = -fit_limits(min(1.3 * abs(place[name] - place[datum]) + 30, 3150), f"h{grade}")[1]
        paths[name] = {**paths[datum], number: widest}
        passes[name] += 1

    drawing = []
    for number, name in enumerate(names[1:], start=1):
        other = rng.choice(names[max(number - 3, 0) : number])
        both = paths[name] | paths[other]
        width = sum(both[key] for key in paths[name].keys() ^ paths[other].keys())
        width = math.ceil((width + rng.uniform(0, slack)) * 100) / 100
        upper = rng.choice([0, width / 2, width])
        drawing.append(Size(other, name, upper, upper - width))
    return Plan(surfaces, drawing, blank, cuts, method)
