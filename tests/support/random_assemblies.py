"""Seeded assemblies, each told twice: as a chain in 3D, and by exact rigid motions.

Each function returns the chain and its gap as a function of dice. Only the latter makes parts.
"""

from dataclasses import replace

import numpy as np
from geometry import between, cylinder, disc, face
from rigid import X, Y, Z, axis_in, face_in, motion, moved, slid, through, undone
from scipy.spatial.transform import Rotation

from DimChainWB.core import Link
from DimChainWB.core import geometric as g

STILL = np.eye(4)[None]


def pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def some(rng, least, most):
    return round(rng.uniform(least, most), 3)


def side(part, name, x, out, height=20):
    return g.Plane(part, name, [(x, y, z) for y in (-20, 20) for z in (0, height)], (out, 0, 0))


def bonus(modifier, size, least, most, hollow):
    return {None: 0 * size, "ML"[not hollow]: size - least, "LM"[not hollow]: most - size}[modifier]


def angle_to_z(moves):
    return np.degrees(np.arctan2(np.hypot(moves[:, 0, 2], moves[:, 1, 2]), moves[:, 2, 2]))


def stack(rng, count=None, round_=False):
    """Blocks on each other. A top has a size or a profile, and perhaps a parallelism."""
    datums, frames, sizes, feet, tops, zones, links = [], [], [], [], [], [], []
    warming = pick(rng, 0, 60)
    for n in range(count or rng.integers(1, 5)):
        foot = face(f"p{n}", "foot", 10 * n, -1, (200, 200))
        top = face(f"p{n}", "top", 10 * n + 10, 1, rng.uniform(20, 60, 2), rng.uniform(-20, 20, 2))
        top = disc(f"p{n}", "top", 10 * n + 10, 1, some(rng, 20, 30)) if round_ else top
        width, low, parallel = some(rng, 0.02, 0.06), some(rng, -0.05, 0), pick(rng, np.inf, 0.015)
        link = Link(f"L{n}", 10, upper=round(low + width, 3), lower=low, expansion=2e-5)
        datums.append(g.Datum("A", [foot]))
        sizes.append(g.Size(link, [foot, top]))
        if kind := pick(rng, None, None, "surface_profile", "line_profile", "position"):
            frames.append(g.Frame(f"F{n}", kind, width, [top], ["A"]))
            low = -width / 2
        if parallel < np.inf:
            kind = pick(rng, "parallelism", "angularity")
            frames.append(g.Frame(f"P{n}", kind, parallel, [top], ["A"]))
        low += 10 * 2e-5 * warming
        feet, tops, links = [*feet, foot], [*tops, top], [*links, (link, 1)]
        zones.append((low, low + width, parallel))
    at = pick(rng, None, [(*rng.uniform(-90, 90, 2), 10 * len(tops))])

    def gap(dice):
        place = STILL
        for top, zone in zip(tops, zones, strict=True):
            place = place @ face_in(dice, top.outline, *zone)
        return moved(place, at or tops[-1].outline)[:, :, 2]

    drawing, seats = g.Drawing(datums, frames, sizes), list(map(g.Seat, tops, feet[1:]))
    asked = g.Distance(feet[0], tops[-1], at=at)
    return g.SpatialChain("c", asked, drawing, seats, temperatures=[20 + warming], stack=links), gap


def located_hole(rng):
    """A hole to a face and to an edge that is out of square, in either order."""
    top, edge = face("p", "top", 20, 1, (80, 40), (40, 0)), side("p", "edge", 0, -1)
    hole = cylinder("p", "hole", 8, (0, 20), (some(rng, 20, 60), 0), hollow=True)
    order, modifier, value = pick(rng, "AB", "BA"), pick(rng, None, "M", "L"), some(rng, 0.02, 0.1)
    projected, square, lean = pick(rng, None, 15) if order == "AB" else None, np.inf, 0.04
    options = {"modifier": modifier, "projected": projected}
    frames = [
        g.Frame("F1", "perpendicularity", lean, [edge], ["A"]),
        g.Frame("F2", "position", value, [hole], list(order), **options),
    ]
    if order == "AB" and not projected and (square := pick(rng, np.inf, 0.015)) < np.inf:
        frames.append(g.Frame("F3", "perpendicularity", square, [hole], ["A"]))
    x = hole.ends[0][0]
    ends, at = [(x, 0, 20), (x, 0, 35)] if projected else hole.ends, [(x, 0, some(rng, 0, 60))]

    def gap(dice):
        leaning = face_in(dice, edge.outline, -lean / 2, lean / 2, normal=X)
        if order == "BA":
            datums = leaning
        else:  # square to the top, and against the edge's proudest point
            way = leaning[:, :3, 0]
            turned = motion(np.outer(np.arctan2(way[:, 1], way[:, 0]), Z), np.zeros(3), np.zeros(3))
            proudest = moved(undone(turned) @ leaning, edge.outline)[:, :, 0].min(axis=1)
            datums = turned @ slid(X, proudest)
        zone = value + bonus(modifier, dice.within(8, 8.05), 8, 8.05, True)
        return moved(undone(leaning) @ datums @ axis_in(dice, ends, zone, square), at)[:, :, 0]

    datums, sizes = (
        [g.Datum("A", [top]), g.Datum("B", [edge])],
        [g.Size(between("d", 8, 8.05), hole)],
    )
    return g.SpatialChain("c", g.Distance(edge, hole, at=at), g.Drawing(datums, frames, sizes)), gap


def half_located_hole(rng):
    """Its frame leaves one way to a link. A step is dimensioned from the hole."""
    top, edge = face("p", "top", 20, 1, (80, 40), (40, 0)), side("p", "edge", 0, -1)
    back = g.Plane("p", "back", [(x, 20, z) for x in (0, 80) for z in (0, 20)], (0, 1, 0))
    hole, step = cylinder("p", "hole", 8, (0, 20), (30, 0), True), side("p", "step", 50, 1)
    value, first, second = (some(rng, 0.02, 0.2) for _ in range(3))
    base, measured = pick(rng, back, edge), pick(rng, hole, step)
    sizes = [g.Size(between("on", 20, 20 + second), [hole, step])]
    sizes += [g.Size(between("to", 30, 30 + first), [edge, hole])] * (base is back)
    zone = (0, first) if base is back else (-value / 2, value / 2)

    def gap(dice):
        place = through(hole.ends, *(np.outer(dice.within(*zone), X) for _ in range(2)))
        if measured is step:
            place = place @ face_in(dice, step.outline, 0, second, normal=X)
        return moved(place, [measured.centre])[:, :, 0]

    frames = [g.Frame("F", "position", value, [hole], ["A", "B"])]
    drawing = g.Drawing([g.Datum("A", [top]), g.Datum("B", [base])], frames, sizes)
    return g.SpatialChain("c", g.Distance(edge, measured, at=[measured.centre]), drawing), gap


def shaft(rng):
    """In two bearings, with an overhung seat: its offset, its angle, or its room in a cover."""
    span, reach, play = some(rng, 80, 200), some(rng, 20, 90), pick(rng, *g.joints.PLAYS)
    axis = cylinder("housing", "axis", 80, (0, span))
    bores = [cylinder("housing", f"b{z}", 20, (z - 4, z + 4), hollow=True) for z in (0, span)]
    journals = [cylinder("shaft", f"j{z}", 20, (z - 4, z + 4)) for z in (0, span)]
    ends = span + reach, span + reach + 20
    seat, cover = (
        cylinder("shaft", "seat", 18, ends),
        cylinder("housing", "c", 19, ends, hollow=True),
    )
    off, throw, modifier = some(rng, 0.01, 0.04), some(rng, 0.01, 0.04), pick(rng, None, "M", "L")
    kind = "position" if modifier else pick(rng, "coaxiality", "concentricity")
    frames = [g.Frame("F1", kind, off, bores, ["A"], modifier=modifier)]
    frames.append(g.Frame("F2", pick(rng, "circular_runout", "total_runout"), throw, seat, ["A-B"]))
    datums = [g.Datum("A", axis), g.Datum("A", journals[0]), g.Datum("B", journals[1])]
    sizes = [g.Size(between("bore", 20, 20.02), each) for each in bores]
    sizes += [g.Size(Link("journal", 20, upper=-0.01, lower=-0.02), each) for each in journals]
    sizes.append(g.Size(between("seat", 18, 18.03), seat))
    asked = pick(rng, g.Distance(axis, seat, X), g.Angle(axis, seat), g.Clearance(seat, cover))

    def gap(dice):
        middles, offsets = [bore.centre for bore in bores], []
        for bore in bores:
            size = dice.within(20, 20.02)
            made = axis_in(dice, bore.ends, off + bonus(modifier, size, 20, 20.02, True))
            room = (size - dice.within(19.98, 19.99)) / 2
            taken = {"free": dice.in_disc(room), "pushed": np.outer(room, X)}.get(play, 0)
            offsets.append(moved(made, [bore.centre])[:, 0] - bore.centre + taken)
        place = through(middles, *offsets) @ axis_in(dice, seat.ends, throw)
        if isinstance(asked, g.Angle):
            return angle_to_z(place)
        if isinstance(asked, g.Distance):
            return moved(place, seat.ends)[:, :, 0]
        aside = np.linalg.norm(moved(place, seat.ends)[:, :, :2], axis=2).max(axis=1, keepdims=True)
        return (19 - dice.within(18, 18.03))[:, None] / 2 + aside * [-1, 1]

    fits = [
        g.Fit(*pair, play, towards=X, pivots=True) for pair in zip(bores, journals, strict=True)
    ]
    return g.SpatialChain("c", asked, g.Drawing(datums, frames, sizes), fits), gap


def rings(rng, count=None, play=None):
    """On a shaft that guides them, so that each only touches the face before it."""
    count, play = count or rng.integers(1, 3), play or pick(rng, "free", "pressed")
    journal = cylinder("shaft", "journal", 20, (0, 40 * count))
    foot, last = disc("shaft", "end", -20, -1, 15), disc("shaft", "shoulder", 0, 1, 15)
    wobble, length, tilt = (some(rng, 0.01, 0.05) for _ in range(3))
    datums, frames = [g.Datum("A", journal)], []
    sizes = [g.Size(between("collar", 20, 20 + length), [foot, last])]
    joints, rim = [], np.array(last.outline)
    for n in range(count):
        part, z = f"ring{n}", 40 * n
        bore = cylinder(part, "bore", 20.02, (z, z + 40), hollow=True)
        near, far = disc(part, "near", z, -1, 15), disc(part, "far", z + 40, 1, 15)
        datums += [g.Datum("A", bore), g.Datum("B", near)]
        frames.append(g.Frame(f"F{n}", "circular_runout", wobble, near, ["A"]))
        sizes.append(g.Size(between(f"L{n}", 40, 40 + tilt), [near, far]))
        joints += [g.Fit(bore, journal, play), g.Seat(last, near, "touch")]
        last = far

    def gap(dice):
        before = face_in(dice, rim, 0, length)
        for z in 40 * np.arange(count):
            ring = axis_in(dice, [z * Z, (z + 40) * Z], 0.02 * (play == "free"))
            near = ring @ face_in(dice, rim + z * Z, -wobble / 2, wobble / 2)
            sunk = moved(before, rim + z * Z)[:, :, 2] - moved(near, rim + z * Z)[:, :, 2]
            far = face_in(dice, rim + (z + 40) * Z, 0, tilt)
            before = slid(Z, sunk.max(axis=1)) @ near @ far
        return moved(before, last.outline)[:, :, 2] + 20

    asked = g.Distance(foot, last, at=last.outline)
    return g.SpatialChain("c", asked, g.Drawing(datums, frames, sizes), joints), gap


def pinned_plate(rng):
    """It floats on two pins. Its holes are a pattern, perhaps under a composite frame."""
    span, value, modifier = some(rng, 50, 120), some(rng, 0.05, 0.1), pick(rng, None, "M")
    top, under = face("base", "top", 0, 1, (300, 80)), face("lid", "under", 0, -1, (290, 70))
    back = g.Plane("lid", "back", [(x, 35, z) for x in (0, 99) for z in (0, 5)], (0, 1, 0))
    holes = [cylinder("lid", f"h{x}", 6.1, (2, 2), (x, 0), True) for x in (0, span)]
    pins = [cylinder("base", f"p{x}", 6, (0, 5), (x, 0)) for x in (0, span)]
    datums = [g.Datum("A", under), g.Datum("B", back), g.Datum("C", side("lid", "end", -20, -1))]
    frames = [g.Frame("F1", "position", value, holes, ["A", "B", "C"], modifier=modifier)]
    if inner := pick(rng, 0, 0.02):
        frames.append(g.Frame("F2", "position", inner, holes, ["A"]))
    sizes = [g.Size(between("hole", 6.1, 6.14), each) for each in holes]
    way, at = pick(rng, X, Y), [(some(rng, -50, 200), some(rng, -80, 80), 0)]

    def gap(dice):
        made = [dice.within(6.1, 6.14) for _ in holes]
        off = [dice.in_disc((value + bonus(modifier, d, 6.1, 6.14, True)) / 2) for d in made]
        spots = [hole.centre + own for hole, own in zip(holes, off, strict=True)]
        spacing = np.linalg.norm(spots[1] - spots[0], axis=1)
        first, second = (dice.in_disc((size - 6) / 2) for size in made)
        ends = [hole.centre for hole in holes]
        place = through(ends, first, second) @ undone(through(ends, *off))
        aside = np.einsum("kij,kj->ki", place[:, :3, :3], spots[1]) + place[:, :3, 3] - ends[1]
        fits = np.linalg.norm(aside, axis=1) <= (made[1] - 6) / 2
        fits &= np.abs(spacing - span) <= (inner or np.inf)
        return np.where(fits, (moved(place, at)[:, 0] - at[0]) @ way, np.nan)

    joints = [g.Seat(top, under), *map(g.Fit, holes, pins)]
    drawing = g.Drawing(datums, frames, sizes)
    return g.SpatialChain("c", g.Distance(top, under, way, at), drawing, joints), gap


def slot(rng):
    """In the middle of a bar, with M or L on itself and on the bar's width."""
    bar = g.Width("p", "bar", (side("p", "left", -20, -1), side("p", "right", 20, 1)))
    groove = g.Width("p", "slot", (side("p", "a", -4, 1), side("p", "b", 4, -1)))
    value, own, of_datum = (
        some(rng, 0.02, 0.1),
        pick(rng, None, "M", "L"),
        pick(rng, None, "M", "L"),
    )
    datum, kind = f"A({of_datum})" if of_datum else "A", pick(rng, "symmetry", "position")
    at = [(0, some(rng, -60, 60), some(rng, 0, 40))]

    def gap(dice):
        loose = bonus(of_datum, dice.within(40, 40.06), 40, 40.06, False) / 2
        half = (value + bonus(own, dice.within(8, 8.04), 8, 8.04, True)) / 2
        middle = side("p", "middle", 0, 1).outline
        place = face_in(dice, middle, -loose, loose, normal=X)
        return moved(place @ face_in(dice, middle, -half, half, normal=X), at)[:, :, 0]

    sizes = [g.Size(between("bar", 40, 40.06), bar), g.Size(between("slot", 8, 8.04), groove)]
    frames = [g.Frame("F", kind, value, groove, [datum], modifier=own)]
    drawing = g.Drawing([g.Datum("A", bar)], frames, sizes)
    return g.SpatialChain("c", g.Distance(bar, groove, X, at), drawing), gap


def stepped_pin(rng):
    """Its small step is located to the large one, which may be at M or L."""
    large, small = cylinder("p", "large", 20, (0, 30)), cylinder("p", "small", 10, (30, 50))
    value, own, of_datum = (
        some(rng, 0.02, 0.1),
        pick(rng, None, "M", "L"),
        pick(rng, None, "M", "L"),
    )

    def gap(dice):
        place = axis_in(dice, large.ends, bonus(of_datum, dice.within(20, 20.03), 20, 20.03, False))
        zone = value + bonus(own, dice.within(10, 10.02), 10, 10.02, False)
        return moved(place @ axis_in(dice, small.ends, zone), small.ends)[:, :, 0]

    sizes = [g.Size(between("D", 20, 20.03), large), g.Size(between("d", 10, 10.02), small)]
    datum = f"A({of_datum})" if of_datum else "A"
    frames = [g.Frame("F", "position", value, small, [datum], modifier=own)]
    drawing = g.Drawing([g.Datum("A", large)], frames, sizes)
    return g.SpatialChain("c", g.Distance(large, small, X, small.ends), drawing), gap


def bolted_plates(count, pins, loose=False):
    """A stack whose pins are parts of their own, or else stand on the plate below."""
    places = [(60 * np.cos(a), 60 * np.sin(a)) for a in np.arange(pins) * 2 * np.pi / pins]
    datums, frames, sizes, joints, first, before = [], [], [], [], None, None
    studs = [cylinder(f"pin{k}", "shank", 6, (0, 10 * count), at) for k, at in enumerate(places)]
    for n in range(count):
        part, z = f"plate{n}", 10 * n
        foot, top = (face(part, f"z{h}", z + h, up, (150, 150)) for h, up in ((0, -1), (10, 1)))
        holes = [cylinder(part, f"h{k}", 6.2, (z, z + 10), at, True) for k, at in enumerate(places)]
        joints += [g.Fit(*pair) for pair in zip(holes, studs, strict=True) if loose or n]
        joints += [g.Seat(before, foot)] if before else []
        if not loose:
            studs = [cylinder(part, f"s{k}", 6, (z + 10, z + 15), x) for k, x in enumerate(places)]
        datums.append(g.Datum("A", foot))
        frames.append(g.Frame(f"F{n}", "position", 0.1, holes + studs * (not loose), ["A"]))
        sizes += [g.Size(between("hole", 6.2, 6.3), hole) for hole in holes]
        first, before = first or foot, top
    gap = g.Distance(first, before, X, [(0, 75, 10 * count)])
    return g.SpatialChain("c", gap, g.Drawing(datums, frames, sizes), joints)


KINDS = stack, located_hole, half_located_hole, shaft, rings, pinned_plate, slot, stepped_pin


def elsewhere(chain, rng):
    """The same chain, turned and shifted at random, with everything listed in another order."""
    turn, shift = Rotation.from_quat(rng.normal(size=4)).as_matrix(), rng.uniform(-900, 900, 3)

    def points(own):
        return np.array(own) @ turn.T + shift

    def new(x):
        if isinstance(x, g.Width):
            return replace(x, faces=tuple(map(new, x.faces)))
        if isinstance(x, g.Plane):
            return replace(x, outline=points(x.outline), normal=turn @ x.normal)
        return replace(x, ends=points(x.ends), axis=turn @ x.axis)

    def pair(x):
        more = {"towards": turn @ x.towards} if isinstance(x, g.Fit) and x.towards else {}
        if isinstance(x, g.Distance):
            more = {"direction": turn @ x.direction, "at": points(x.at)}
        return replace(x, first=new(x.first), second=new(x.second), **more)

    def shuffled(items):
        return [items[n] for n in rng.permutation(len(items))]

    marks = chain.drawing.datums, chain.drawing.frames, chain.drawing.sizes
    lists = (
        shuffled([replace(x, features=shuffled([*map(new, x.features)])) for x in own])
        for own in marks
    )
    joints = shuffled([*map(pair, chain.joints)])
    return replace(chain, gap=pair(chain.gap), drawing=g.Drawing(*lists), joints=joints)
