"""Checks that share no code with the solvers: plain sums, and enumeration."""

import itertools
import math
from pathlib import Path

import numpy as np

from DimChainWB.core import Chain, DimChainError, Link, fit_limits

DATA = Path(__file__).parents[1] / "data"
LAMBDA_SQUARED = {"normal": 1 / 9, "triangular": 1 / 6, "uniform": 1 / 3}


def closing_limits(chain, zones):
    """`zones` maps a link's name to its upper and lower deviation, as numbers or arrays."""
    middle = sum(r * (link.nominal + sum(zones[link.name]) / 2) for link, r in chain.terms)
    widths = [(r * (zones[link.name][0] - zones[link.name][1]), link) for link, r in chain.terms]
    if chain.method == "worst_case":
        half = sum(abs(width) for width, _ in widths) / 2
    else:
        half = (
            chain.t / 2 * sum(LAMBDA_SQUARED[link.distribution] * w**2 for w, link in widths) ** 0.5
        )
    return middle - half, middle + half


def overrun(chain, zones):
    least, most = closing_limits(chain, zones)
    low, high = chain.limits
    return np.maximum(np.maximum(low - least, most - high), 0)


def assert_sound(chains, result):
    """Every promise of an answer that is marked ok."""
    zones = {name: (link.upper, link.lower) for name, link in result.links.items()}
    for chain in chains:
        assert overrun(chain, zones) <= 1e-9, chain.name
        for link in chain.links:
            got = result.links[link.name]
            if link.same_as:
                twin = result.links[link.same_as]
                assert got.fit == twin.fit
                assert got.fit or got.zone == twin.zone
            if link.fixed:
                assert got.zone == link.zone
            elif got.fit is None:
                assert link.compensator or link.same_as or not link.nominal
            else:
                assert got.zone == fit_limits(link.nominal, got.fit)
                letter = got.fit.rstrip("0123456789")
                assert letter in link.allowed_letters
                assert link.grades[0] <= int(got.fit[len(letter) :]) <= link.grades[1]


def every_answer(chains):
    """Zones and costs of all combinations of classes, as arrays; and which letters are odd."""
    links = {link.name: link for chain in chains for link in chain.links}
    leaders = [link for link in links.values() if not link.fixed and not link.same_as]
    classes = {link.name: _classes(link) for link in leaders}
    grids = np.meshgrid(*(range(len(classes[link.name])) for link in leaders), indexing="ij")
    picks = {link.name: grid.ravel() for link, grid in zip(leaders, grids, strict=True)}
    zones, costs, odd = {}, {}, {}
    for link in links.values():
        if link.fixed:
            zones[link.name] = link.zone
            continue
        fits, pick = classes[link.same_as or link.name], picks[link.same_as or link.name]
        table = np.array([fit_limits(link.nominal, fit) for fit in fits])
        zones[link.name] = table[pick, 0], table[pick, 1]
        costs[link.name] = np.array([link.cost(upper - lower) for upper, lower in table])[pick]
        odd[link.name] = np.array([f.rstrip("0123456789") not in ("h", "H", "js") for f in fits])[
            pick
        ]
    return zones, costs, odd


def _classes(link):
    fits = []
    for letter, grade in itertools.product(link.letters, range(link.grades[0], link.grades[1] + 1)):
        try:
            fit_limits(link.nominal, f"{letter}{grade}")
        except DimChainError:
            continue
        fits.append(f"{letter}{grade}")
    return fits


def small_problem(seed):
    """Up to three linked chains over five links, with every awkward feature; some unsolvable."""
    rng = np.random.default_rng(seed)
    letter_sets = [("h", "f", "n"), ("H", "E"), ("js",), ("d", "g", "js", "p"), ("h",)]
    links = []
    for number in range(5):
        weight = rng.uniform(0.5, 3)
        links.append(
            Link(
                f"L{number}",
                round(rng.uniform(4, 150), 1),
                letters=letter_sets[rng.integers(5)],
                grades=(7, 10),
                distribution=rng.choice(list(LAMBDA_SQUARED)).item(),
                cost=lambda t, weight=weight: weight / math.sqrt(t),
            )
        )
    if rng.random() < 0.4:
        first = links[0]
        nominal = rng.choice([first.nominal, 33.0])
        links[1] = Link(
            "L1", nominal, letters=first.letters, grades=(7, 10), same_as="L0", cost=first.cost
        )
    if rng.random() < 0.4:
        links[4] = Link("L4", 12, upper=0.03, lower=0.01, fixed=True)

    chains = []
    for number in range(rng.integers(1, 4)):
        members = links if number == 0 else [links[i] for i in rng.permutation(5)[:3]]
        terms = [(link, rng.choice([1, -1, 1, -1, 0.5, -math.sqrt(0.5)])) for link in members]
        centre = sum(ratio * link.nominal for link, ratio in terms) + rng.uniform(-0.06, 0.06)
        half = rng.uniform(0.03, 0.14)
        low, high = round(centre - half, 3), round(centre + half, 3)
        low, high = [(low, high), (low, high), (low, None), (None, high)][rng.integers(4)]
        method = rng.choice(["worst_case", "statistical"]).item()
        chains.append(Chain(f"C{number}", terms, minimum=low, maximum=high, method=method))
    return chains
