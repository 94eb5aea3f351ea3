"""The published geometric cases as core chains, and features to build others from."""

import numpy as np

from DimChainWB.core import Link
from DimChainWB.core import geometric as g


def face(part, name, z, up, size=(40, 20), at=(0, 0)):
    corners = [
        (at[0] + x * size[0] / 2, at[1] + y * size[1] / 2, z) for x in (-1, 1) for y in (-1, 1)
    ]
    return g.Plane(part, name, corners, (0, 0, up))


def disc(part, name, z, up, radius):
    angles = np.linspace(0, 2 * np.pi, 64, endpoint=False)
    rim = [(radius * np.cos(a), radius * np.sin(a), z) for a in angles]
    return g.Plane(part, name, rim, (0, 0, up))


def wall(part, name, x, out):
    return g.Plane(part, name, [(x, y, z) for y in (-20, 20) for z in (0, 10)], (out, 0, 0))


def cylinder(part, name, diameter, z, at=(0, 0), hollow=False):
    return g.Cylinder(part, name, [(*at, z[0]), (*at, z[1])], diameter, hollow, (0, 0, 1))


def between(name, least, most, **options):
    return Link(name, least, upper=round(most - least, 9), lower=0, **options)


def casters(*, floating, with_float, **options):
    """Two brackets bolted to a plate, and the distance between their inner faces."""
    top = face("plate", "top", 0, 1, (200, 40))
    size = between("hole", 10, 11) if floating else between("hole", 11, 11.5)
    value, places = 0 if floating else 0.5, (-52.5, 52.5)
    holes = [cylinder("plate", f"hole{x}", 10, (-10, 0), (x, 0), True) for x in places]
    spacing, shank = Link("spacing", 105), Link("bolt", 10, upper=0, lower=0, fixed=True)
    datums, sizes = [g.Datum("A", [top])], [g.Size(spacing, holes)]
    frames = [g.Frame("F1", "position", value, holes, ["A"], modifier="M" if floating else None)]
    stack, floats = [(spacing, 1)], {}
    for x, under in zip(places, holes, strict=True):
        part, side = f"bracket{x}", np.sign(x)
        inner = wall(part, "inner", x - side * 27.5, -side)
        hole = cylinder(part, "hole", size.nominal, (0, 10), (x, 0), True)
        bolt = cylinder(f"bolt{x}", "shank", 10, (-10, 10), (x, 0))
        arm = Link(f"arm{x}", 27.5)
        datums.append(g.Datum("A", [inner]))
        frames.append(g.Frame("F2", "position", value, [hole], ["A"], modifier="M"))
        sizes += [g.Size(arm, [inner, hole]), g.Size(size, [hole]), g.Size(shank, [bolt])]
        sizes += [g.Size(size, [under])] * floating
        stack.append((arm, -1))
        for clear in [hole, under][: with_float * (1 + floating)]:
            floats[f"float {clear.label}"] = g.Fit(clear, bolt)
    stack += [(Link(name, 0), 1) for name in floats]
    return g.FramedChain("gap", stack, g.Drawing(datums, frames, sizes), floats=floats, **options)


def pad(x, parallelism=None, **options):
    foot, top, arm = (
        face("base", "foot", 0, -1),
        face("base", "pad", 10, 1),
        face("arm", "a", 10, -1),
    )
    frames = [g.Frame("F1", "surface_profile", 0.1, [top], ["A"])]
    frames += [g.Frame("F2", "parallelism", parallelism, [top], ["A"])] if parallelism else []
    drawing = g.Drawing([g.Datum("A", [foot])], frames)
    gap = g.Distance(foot, arm, at=[(x, 0, 10)])
    return g.SpatialChain("tip", gap, drawing, [g.Seat(top, arm)], **options)


def overhang(width=0, **options):
    def round_(part, name, diameter, z, hollow=False):
        return cylinder(part, name, diameter, (z - width / 2, z + width / 2), hollow=hollow)

    axis = cylinder("housing", "axis", 80, (0, 200))
    bores = [round_("housing", f"bore{z}", 20.01, z, True) for z in (0, 200)]
    journals = [round_("shaft", f"journal{z}", 20, z) for z in (0, 200)]
    seat = round_("shaft", "seat", 18, 280)
    datums = [g.Datum("A", [axis]), g.Datum("A", journals[:1]), g.Datum("B", journals[1:])]
    frames = [g.Frame(f"F{n}", "coaxiality", 0.02, [bore], ["A"]) for n, bore in enumerate(bores)]
    frames.append(g.Frame("F2", "circular_runout", 0.02, [seat], ["A-B"]))
    gap = g.Distance(axis, seat, (1, 0, 0), [(0, 0, 280)])
    joints = [g.Fit(*pair) for pair in zip(bores, journals, strict=True)]
    return g.SpatialChain("offset", gap, g.Drawing(datums, frames), joints, **options)


def two_pins(point, direction, angle=False):
    top, under = face("base", "top", 0, 1, (150, 50)), face("plate", "under", 0, -1, (150, 50))
    holes = [cylinder("plate", f"hole{x}", 6.03, (0, 5), (x, 0), True) for x in (0, 100)]
    pins = [cylinder("base", f"pin{x}", 6, (0, 5), (x, 0)) for x in (0, 100)]
    sizes = [g.Size(between("hole", 6.03, 6.05), [each]) for each in holes]
    sizes += [g.Size(Link("pin", 6, upper=0, lower=-0.008), [each]) for each in pins]
    joints = [g.Seat(top, under), *map(g.Fit, holes, pins)]
    gap = g.Distance(top, under, direction, [point])
    if angle:
        side = g.Plane("plate", "side", [(x, 9, z) for x in (0, 9) for z in (0, 5)], (0, 1, 0))
        gap = g.Angle(wall("base", "end", 0, 1), side)
    return g.SpatialChain("play", gap, g.Drawing(sizes=sizes), joints)
