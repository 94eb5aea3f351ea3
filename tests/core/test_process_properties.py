"""Random plans and chains with all their options, judged without the solver's equations."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

from DimChainWB.core import (
    Chain,
    DimChainError,
    Link,
    fit_limits,
    fitting,
    selective_assembly,
    shim_set,
    verify,
)
from DimChainWB.core.process import (
    Cut,
    Hardening,
    Plan,
    Plating,
    Size,
    Surface,
    solve_chains,
    solve_plan,
)

pytestmark = pytest.mark.full_run_only

BORDERS = (18, 30, 50, 80, 120)
WAY = {"left": -1, "right": 1, "inward": -1, "outward": 1}


def random_plan(seed):
    rng = random.Random(seed)
    places = [0, *sorted(rng.sample([*BORDERS, 41.3, 63.5, 99.85], rng.randint(1, 4)))]
    sides = ["left", *(rng.choice(["left", "right"]) for _ in places[2:]), "right"]
    faces = [Surface(f"f{n}", *each) for n, each in enumerate(zip(places, sides, strict=True))]
    rounds = [
        Surface(f"d{n}", rng.choice([*BORDERS, 44.45]), rng.choice(["inward", "outward"]))
        for n in range(rng.randint(0, 2))
    ]
    keys = [Surface(f"k{d.name}", 3.3, "keyway", d.name) for d in rounds if rng.random() < 0.6]
    names = [face.name for face in faces]
    blank = [Size(names[0], names[-1], 1, -0.5)]
    blank += [
        Size(rng.choice(blank).second, n, 0.6, -0.6) for n in names[1:-1] if rng.random() < 0.5
    ]
    blank += [Size(d.name, None, 0.4, -0.7) for d in rounds if rng.random() < 0.5]

    routes = {}
    for surface in (*faces, *rounds, *keys):
        route = routes[surface] = [11, 9, 6][rng.randint(0, 2) :]
        if rng.random() < 0.25:
            route.insert(rng.randint(1, len(route)), "harden")
        if rng.random() < 0.25:
            route += ["plate"] if rng.random() < 0.7 else ["chrome", 5]
    exists, steps = {name for size in blank for name in (size.first, size.second)}, []
    while ready := [s for s, route in routes.items() if route and s.cylinder in {None, *exists}]:
        surface = rng.choice(ready)
        name, what = surface.name, routes[surface].pop(0)
        if what == "harden":
            steps.append(Hardening(name, 0.6, 1.4, tolerance=rng.choice([None, 0.2])))
        elif what in ("plate", "chrome"):
            steps.append(Plating(name, *((0.008, 0.0125) if what == "plate" else (0.6, 0.65))))
        else:
            others = [other for other in names if other in exists and other != name]
            steps.append(
                Cut(
                    name,
                    rng.choice(others) if surface.is_face else surface.cylinder,
                    what,
                    rng.choice([0.05, 0.15, 0.3]),
                    tolerance=rng.choice([None, None, None, what * 0.003]),
                    setup_error=rng.choice([0, 0, 0.005]),
                    as_depth=surface.is_keyway and rng.random() < 0.5,
                )
            )
        exists.add(name)

    loose = [Size(rng.choice(names[:n]), names[n], 2, -2) for n in range(1, len(names))]
    loose += [Size(d.name, None, 2, -2) for d in rounds]
    loose += [Size(k.name, k.cylinder, 2, -2, rng.random() < 0.5) for k in keys]
    method = rng.choice(["worst_case", "worst_case", "statistical"])
    endings = rng.choice([0, 0.01, 0.1, 0.5, 1, (0, 0.2, 0.5, 0.8)])
    plan = Plan([*faces, *rounds, *keys], loose, blank, steps, method, endings)
    drawing = []  # as tight as the route, or nearly
    for size, check in zip(loose, solve_plan(plan).drawing, strict=True):
        width = np.ceil(check.width * 1000 - 1e-6) / 1000 + rng.choice([0, 0.002, 0.03, 0.2])
        upper = round(rng.choice([0, width / 2, width, width + 0.002]), 3)
        drawing.append(replace(size, upper=upper, lower=round(upper - width, 3)))
    return replace(plan, drawing=drawing)


def made_parts(plan, solved, draw):
    """Machine parts on paper. Yields what was measured, with the limits that it must keep.

    `draw(low, high)` gives one value for each part. A cylinder is its centre and its radius.
    """
    surfaces = {surface.name: surface for surface in plan.surfaces}
    at, centre, under = {plan.blank[0].first: 0.0}, {}, []

    def made(link):
        return draw(link.nominal + link.lower, link.nominal + link.upper)

    def way(name):
        return WAY[surfaces[surfaces[name].cylinder or name].faces]

    def top(name):
        return at[name] + centre.get(name, 0)

    def onwards(name, datum, link):
        sign = np.sign(surfaces[name].position - surfaces[datum].position)
        return at[datum] + sign * made(link) * (-1 if link.name in solved.crossed else 1)

    for size, link in zip(plan.blank, solved.blank, strict=True):
        if size.second is None:
            at[size.first], centre[size.first] = made(link) / 2, 0.0
        else:
            at[size.second] = onwards(size.second, size.first, link)
    for number, (step, link) in enumerate(zip(plan.cuts, solved.cuts, strict=True)):
        name, before = step.surface, top(step.surface) if step.surface in at else None
        if isinstance(step, Hardening):
            under.append([number, before - way(name) * made(link), None])
        elif isinstance(step, Plating):
            for layer in under:
                if plan.cuts[layer[0]].surface == name and layer[2] is None:
                    layer[2] = before
            under.append([number, before, None])
            at[name] = at[name] + way(name) * draw(step.least, step.most)
        else:
            if surfaces[name].is_round:
                at[name], centre[name] = made(link) / 2, draw(-step.setup_error, step.setup_error)
            elif surfaces[name].is_face:
                at[name] = onwards(name, step.datum, link)
            elif step.as_depth:
                at[name] = top(step.datum) - way(name) * made(link)
            else:
                at[name] = centre[step.datum] - at[step.datum] + made(link)
            if before is not None:
                yield (
                    way(name) * (before - top(name)),
                    (step.min_stock, np.inf),
                    solved.stocks[number],
                )
    for number, bottom, covered in under:
        step = plan.cuts[number]
        kept = way(step.surface) * ((top(step.surface) if covered is None else covered) - bottom)
        wanted = (step.least, step.most) if isinstance(step, Hardening) else (0, np.inf)
        yield kept, wanted, solved.layers[number]
    for size, check in zip(plan.drawing, solved.drawing, strict=True):
        first, second = surfaces[size.first], surfaces.get(size.second)
        if second is None:
            nominal, value = first.position, 2 * at[size.first]
        elif first.is_face:
            nominal, value = second.position - first.position, at[size.second] - at[size.first]
        elif size.as_depth:
            nominal, value = first.position, way(size.first) * (top(size.second) - at[size.first])
        else:
            nominal = second.position - way(size.first) * first.position
            value = at[size.first] - centre[size.second] + at[size.second]
        yield value, (nominal + size.lower, nominal + size.upper), (check.minimum, check.maximum)


def assert_sound(plan, solved):
    """Part 0 has every size at its middle, and each other part one size at its upper limit.

    All that is measured is linear in the sizes, so those parts give its exact extremes.
    """
    parts, count = np.arange(3 * len(plan.cuts) + len(plan.blank) + 1), itertools.count(1)

    def draw(low, high):
        return np.where(parts == next(count), high, (low + high) / 2)

    for value, (low, high), stated in made_parts(plan, solved, draw):
        effects = np.abs(value[1:] - value[0])
        reach = effects.sum() if plan.method == "worst_case" else np.linalg.norm(effects)
        assert low - 1e-8 <= value[0] - reach and value[0] + reach <= high + 1e-8
        assert stated == pytest.approx((value[0] - reach, value[0] + reach), abs=1e-8)
    for step, link in zip(plan.cuts, solved.cuts, strict=True):
        if isinstance(step, Cut):
            own = step.tolerance or -fit_limits(max(link.nominal, 1.1), f"h{step.grade}")[1]
            assert link.tolerance == pytest.approx(own + step.setup_error * bool(step.datum))
    for link in solved.blank + solved.cuts:
        assert round(link.nominal, 3) == link.nominal or link.name in solved.message


@pytest.mark.parametrize("batch", range(10))
def test_every_plan_that_is_ok_makes_good_parts(batch):
    plans = [random_plan(30 * batch + seed) for seed in range(30)]
    solved = [solve_plan(plan, ordered=n % 5 > 0) for n, plan in enumerate(plans)]
    good = [(plan, each) for plan, each in zip(plans, solved, strict=True) if each.ok]
    assert len(good) >= 22
    assert sum("no room to round" in each.message for _, each in good) <= 5
    for plan, each in good:
        assert_sound(plan, each)


def random_chain(rng, name, terms):
    method = rng.choice(["worst_case", "statistical", "modified_rss"])
    target = rng.choice([{}, {"t": 2.5}, {"cpk": 1.67}, {"ppm": 50}])
    temperatures = rng.choice([(), (-40, 20), (20, 150)])
    chain = Chain(name, terms, -1e3, 1e3, method, temperatures=temperatures, **target)
    check, slack = verify(chain), rng.choice([0.004, 0.05])
    low, high = check.minimum - slack, check.maximum + slack
    low, high = rng.choice([(low, high), (low, None), (None, high)])
    return replace(chain, minimum=low, maximum=high)


@pytest.mark.parametrize("seed", range(30))
def test_solve_chains_honours_every_option(seed):
    rng = random.Random(seed)
    links = []
    for number in range(5):
        nominal = rng.randint(100, 2000) / 10
        scatter = rng.choice(
            [
                {"distribution": rng.choice(["uniform", "triangular", "rayleigh"])},
                {"cp": 1.5, "mean_shift": 0.3},
                {"data": [nominal - rng.random() / 10 for _ in range(20)]},
            ]
        )
        expansion = rng.choice([0, 11e-6, 23e-6])
        links.append(
            Link(f"x{number}", nominal, upper=0, lower=-0.1, expansion=expansion, **scatter)
        )
    chains = [
        random_chain(
            rng, f"c{n}", [(links[n], rng.choice([1, -1, 0.5])), (links[n + 1], 1), (links[4], -1)]
        )
        for n in range(3)
    ]
    blind = {x.name: replace(x, nominal=1) for x in links[:3] if x.data is None}
    found = solve_chains([c.with_links(blind) for c in chains], ["x0", "x1", "x2"], endings=0.01)
    for chain, link in zip(chains, links, strict=False):
        check = verify(chain.with_links(found))
        assert check.ok
        assert round(found[link.name].nominal, 3) == found[link.name].nominal
        if None in (chain.minimum, chain.maximum):
            assert check.margin <= 0.0101


@pytest.mark.parametrize("remedy", [shim_set, fitting, selective_assembly])
def test_solve_chains_with_a_remedy(remedy):
    slot, part = Link("slot", 32, upper=0.3, lower=0), Link("part", 30, upper=0, lower=-0.2)
    ring = Link("ring", 2, upper=0, lower=-0.1)
    chain = Chain("gap", [(slot, 1), (part, -1), (ring, -1)], 0.2, 0.4)
    chain = remedy(chain) if remedy is selective_assembly else remedy(chain, "ring")
    assert verify(chain).ok
    found = solve_chains([chain.with_links({"slot": replace(slot, nominal=1)})], ["slot"])
    assert verify(chain.with_links(found)).ok
    assert found["slot"].nominal == pytest.approx(32, abs=0.11)


def test_solve_chains_says_why_nothing_holds():
    x, known = Link("x", 5, upper=0.1, lower=-0.1), Link("k", 10, upper=0, lower=0)
    with pytest.raises(DimChainError, match="too wide"):
        solve_chains([Chain("c", [(x, 1), (known, 1)], 15, 15.1)], ["x"])
    with pytest.raises(DimChainError, match="x: Its nominal would be -5"):
        solve_chains([Chain("c", [(x, 1), (known, 1)], 4.8, 5.2)], ["x"])
