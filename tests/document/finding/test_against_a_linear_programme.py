"""Random stacks with play, holds and rival loops, judged by where the parts can really be."""

import itertools
import json
import os
import random

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from models import box, face_at, solid
from scipy.optimize import linprog

from DimChainWB import api

pytestmark = pytest.mark.full_run_only

SEEDS = int(os.environ.get("DIMCHAIN_SEEDS", 24))
PLAYS = (0, 0, 0, 0.02, 0.04, 0.3)


class Stack:
    """Blocks in up to three lanes, in a frame that has a floor for each lane and one ceiling."""

    def __init__(self, doc, rng):
        lanes = range(rng.randint(1, 3))
        self.floors = [float(lane) for lane in lanes]
        self.blocks, self.held, fronts = {}, [], [("Frame", floor) for floor in self.floors]
        layers = rng.randint(2, 3)
        for layer in range(layers):
            cuts = [n for n in lanes[1:] if layer < layers - 1 and rng.random() < 0.7]
            for first, last in itertools.pairwise([0, *cuts, len(lanes)]):
                below, front = max(fronts[first:last], key=lambda each: each[1])
                start = round(front + rng.choice(PLAYS), 2)
                end = round(10 * (layer + 1) - rng.choice((0, 0, 0.03, 0.5)), 2)
                name = box(
                    doc,
                    f"Block{len(self.blocks)}",
                    start,
                    end - start,
                    y=10 * first + 1,
                    width=10 * (last - first) - 2,
                    height=10 - len(self.blocks) / 4,  # copies would count once
                ).Name
                self.blocks[name] = start, end, set(range(first, last))
                if start == front and last - first == 1 and rng.random() < 0.3:
                    self.held.append((below, name, start))
                fronts[first:last] = [(name, end)] * (last - first)
        self.top, self.ceiling = name, round(end + rng.choice((0.2, 0.6)), 2)
        frame = Part.makeBox(self.ceiling + 10, 10 * len(lanes), 16, Vector(-5, 0, -6))
        for lane, floor in enumerate(self.floors):
            frame = frame.cut(
                Part.makeBox(self.ceiling - floor, 10, 11, Vector(floor, 10 * lane, -1))
            )
        solid(doc, "Frame", frame.removeSplitter())
        doc.recompute()
        for below, above, _ in self.held:
            api.hold(doc.getObject(below), doc.getObject(above))
        self.gap = (doc.getObject(name), "Face2"), face_at(doc.Frame, "", self.ceiling)

    def extreme_gap(self, sizes, sense):
        """The widest gap, or with sense -1 the narrowest; None if the parts jam."""
        levels = [("Frame", x) for x in (*self.floors, self.ceiling)]
        levels += [(name, x) for name, (*ends, _) in self.blocks.items() for x in ends]

        def between(low, high):
            return np.eye(len(levels))[levels.index(high)] - np.eye(len(levels))[levels.index(low)]

        roof = "Frame", self.ceiling
        lengths = {(("Frame", x), roof): self.ceiling - x for x in self.floors}
        lengths |= {((n, a), (n, b)): b - a for n, (a, b, _) in self.blocks.items()}
        lengths |= {((below, x), (above, x)): 0 for below, above, x in self.held}
        assert sizes.keys() <= lengths.keys()
        lengths |= sizes
        apart = []
        for lane, floor in enumerate(self.floors):
            inside = [((n, a), (n, b)) for n, (a, b, own) in self.blocks.items() if lane in own]
            ends = [("Frame", floor), *itertools.chain(*inside), roof]
            apart += [-between(*pair) for pair in zip(ends[::2], ends[1::2], strict=True)]
        gap = between((self.top, self.blocks[self.top][1]), roof)
        equal = [*(between(*pair) for pair in lengths), np.eye(len(levels))[0]]
        found = linprog(
            -sense * gap, apart, np.zeros(len(apart)), equal, [*lengths.values(), 0], (None, None)
        )
        return -sense * found.fun if found.status == 0 else None


def levels_of(link):
    picks = (link.First[0][0], link.Second[0][0])
    names = [entry["name"] for entry in json.loads(link.Memory)]
    ends = [
        (o.Name, round(o.getSubObject(n).CenterOfMass.x, 6) + 0.0)
        for o, n in zip(picks, names, strict=True)
    ]
    return tuple(sorted(ends, key=lambda end: end[1]))


@pytest.mark.parametrize("position", ["open", "closed"])
@pytest.mark.parametrize("seed", range(SEEDS))
def test_the_limits_are_those_of_the_parts_at_their_extremes(doc, seed, position):
    rng = random.Random(seed)
    stack, sense = Stack(doc, rng), 1 if position == "open" else -1
    chain = api.make_chain(
        doc, "Gap", 0, between=stack.gap[:: rng.choice((1, -1))], position=position
    )
    api.find_links(chain)
    assert api.read(chain).nominal == pytest.approx(stack.extreme_gap({}, sense), abs=1e-7)

    loops = (chain, *api.rivals(chain).values())
    links = {levels_of(o): o for c in loops for o in api.links(c).values() if o.Source == "between"}
    for link in links.values():
        upper, lower = rng.choice(((0.02, -0.02), (0, -0.04), (0.03, 0), (0.01, -0.015)))
        api.edit_link(link, upper=upper, lower=lower)
    zones = {
        levels: [
            link.Nominal.Value + each.Value for each in (link.LowerDeviation, link.UpperDeviation)
        ]
        for levels, link in links.items()
    }
    corners = (dict(zip(zones, sizes, strict=True)) for sizes in itertools.product(*zones.values()))
    gaps = [stack.extreme_gap(corner, sense) for corner in corners]
    check = api.verify(chain)
    assert (check.minimum, check.maximum) == pytest.approx((min(gaps), max(gaps)), abs=1e-7)
