"""Judges of a closing link that share nothing with the product: plain draws, and a grid."""

import itertools

import numpy as np
from scipy import stats

FUNCTIONS = {
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sqrt", "exp", "abs", "hypot")},
    "min": np.minimum,
    "max": np.maximum,
    "acos": np.arccos,
    "atan2": np.arctan2,
    "log": np.log,
    "asin": np.arcsin,
    "atan": np.arctan,
}


def closing(chain, sizes, temperature=20):
    sizes = {
        x.name: sizes[x.name] + x.nominal * x.expansion * (temperature - 20) for x in chain.links
    }
    if chain.is_linear:
        return sum(ratio * sizes[link.name] for link, ratio in chain.terms)
    sizes |= {x.name: np.radians(sizes[x.name]) for x in chain.links if x.unit == "deg"}
    with np.errstate(all="ignore"):
        return eval(chain.formula.replace("^", "**"), FUNCTIONS | sizes)


def at_each_temperature(chain, sizes):
    return np.array([closing(chain, sizes, t) for t in chain.temperatures or (20,)])


def made(link, rng, count):
    if link.data is not None:
        return rng.choice(link.data, count)
    half = (link.upper - link.lower) / 2
    centre, sigma = link.mean_shift, 1 / 3 / (link.cp or 1)
    if link.distribution == "uniform":
        drawn = centre + rng.uniform(-1, 1, count) * (sigma * 3**0.5 if link.cp else 1)
    elif link.distribution == "triangular":
        drawn = centre + rng.triangular(-1, 0, 1, count) * (sigma * 6**0.5 if link.cp else 1)
    elif link.distribution == "rayleigh":
        scale = sigma / stats.rayleigh.std() if link.cp else 2 / stats.rayleigh.ppf(0.9973)
        drawn = centre - 1 + rng.rayleigh(scale, count)
    else:
        drawn = rng.normal(centre, sigma, 2 * count)
        drawn = (drawn[abs(drawn) <= 1] if link.distribution != "normal" else drawn)[:count]
    return link.nominal + link.lower + half * (1 + drawn)


def simulated(chain, count=400_000):
    """[temperature, assembly]"""
    rng = np.random.default_rng(7)
    return at_each_temperature(chain, {x.name: made(x, rng, count) for x in chain.links})


def rejects(chain, values):
    low, high = chain.limits
    return np.mean(~((values.min(axis=0) >= low - 1e-9) & (values.max(axis=0) <= high + 1e-9)))


def on_a_grid(chain):
    """The least and the greatest value on a grid over the zones."""
    steps = max(int(50_000 ** (1 / len(chain.links))), 2) if not chain.is_linear else 2
    axes = [np.linspace(x.nominal + x.lower, x.nominal + x.upper, steps) for x in chain.links]
    points = np.array(list(itertools.product(*axes))).T
    values = at_each_temperature(
        chain, {x.name: p for x, p in zip(chain.links, points, strict=True)}
    )
    return values.min(), values.max()


def assert_it_holds(chain):
    """By what the chain's method promises, within the error of the simulation."""
    low, high = chain.limits
    if chain.method == "worst_case":
        least, greatest = on_a_grid(chain)
        assert low - 2e-9 <= least <= greatest <= high + 2e-9
        return
    values = simulated(chain)
    rate, count = rejects(chain, values), values.shape[1]
    allowed = stats.norm.sf(chain.t) * (1 + np.isfinite(high - low))
    by_rate = rate <= 1.03 * allowed + 4 * (allowed / count) ** 0.5 + 2 / count
    room = np.minimum(values.mean(axis=1) - low, high - values.mean(axis=1))
    by_sigma = (room >= 0.99 * chain.t * values.std(axis=1)).all()
    if chain.method == "statistical" and chain.ppm:
        assert by_rate, (rate, allowed)
    elif chain.method == "statistical" and chain.cpk:
        assert by_sigma, (room, values.std(axis=1))
    else:
        assert by_rate or by_sigma, (rate, allowed, room, values.std(axis=1))
