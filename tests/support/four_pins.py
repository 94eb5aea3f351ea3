"""Two plates on four loose pins, with otaf's variables.

Those are: (α, β, w) of each face; (α, β, u, v) of each pin's two holes; the diameters of the upper
holes, of the lower holes and of the pins.
"""

from pathlib import Path

import numpy as np
from geometry import cylinder, face
from scipy.optimize import linprog

from DimChainWB.core import Link
from DimChainWB.core import geometric as g
from DimChainWB.core.geometric.space.columns import gauge

SIDES, PLACES = 16, ((0, 50), (50, 50), (50, 0), (0, 0))
MEAN = np.array([0] * 38 + [20] * 8 + [19.8] * 4)
SIGMA = 0.035 / np.array([37.5, 37.5, 1] * 2 + [15, 15, 1, 1] * 8 + [1] * 12)
_TABLE = np.loadtxt(Path(__file__).with_suffix(".csv"), delimiter=",")
SLACKS, SAMPLES = _TABLE[:, 0], _TABLE[:, 1:]
_PLATES = ("upper", 1), ("lower", -1)
_FACES = [face(part, "inner", 0, -up, (90, 90), (25, 25)) for part, up in _PLATES]
_HOLES = [
    [cylinder(part, f"h{at}", 20, sorted((0, 30 * up)), at, True) for at in PLACES]
    for part, up in _PLATES
]
_PINS = [cylinder(f"pin{at}", "shank", 19.8, (-30, 30), at) for at in PLACES]
_ROUND = [*_HOLES[0], *_HOLES[1], *_PINS]


def drawn(count):
    return np.random.default_rng(0).normal(MEAN, SIGMA, (count, 50))


def chain(**options):
    datums, frames = [], []
    for (part, up), inner, holes in zip(_PLATES, _FACES, _HOLES, strict=True):
        datums.append(g.Datum("A", face(part, "outer", 30 * up, up, (90, 90), (25, 25))))
        frames.append(g.Frame(f"{part} face", "surface_profile", 0.21, inner, ["A"]))
        frames.append(g.Frame(f"{part} holes", "position", 0.21, holes, ["A"]))
    sizes = [g.Size(Link(x.label, x.diameter, upper=0.105, lower=-0.105), x) for x in _ROUND]
    fits = [g.Fit(*pair) for holes in _HOLES for pair in zip(holes, _PINS, strict=True)]
    gap, drawing = g.Distance(*_FACES, (1, 0, 0), [(25, 25, 0)]), g.Drawing(datums, frames, sizes)
    return g.SpatialChain("plates", gap, drawing, [g.Seat(*_FACES), *fits], **options)


def as_vectors(model, samples):
    """The model's columns that put each feature where the samples say."""
    own = [(x, samples[:, 3 * n : 3 * n + 3], [2]) for n, x in enumerate(_FACES)]
    holes = (hole for pair in zip(*_HOLES, strict=True) for hole in pair)
    own += [(x, samples[:, 6 + 4 * n : 10 + 4 * n], [0, 1]) for n, x in enumerate(holes)]
    rows, wanted = [], []
    for feature, values, ways in own:
        turn, shift = np.pad(values[:, :2], ((0, 0), (0, 1))), values[:, 2:] @ np.eye(3)[ways]
        twists = np.hstack([shift - np.cross(turn, feature.centre), turn])
        gauges = gauge(feature.points, feature.ways).reshape(-1, 6)
        rows.append(model.trimmed(gauges @ model.deviations.of(feature)))
        wanted.append(gauges @ twists.T)
    vectors = np.linalg.pinv(np.vstack(rows)) @ np.vstack(wanted) + model.known({})[:, None]
    vectors[[model.sizes[each] for each in _ROUND]] = (samples - MEAN)[:, 38:].T
    return vectors


def _programme():
    """A·x ≤ B·sample, x being the upper plate's slide and turn, the pins' ends, and the slack."""
    a, b = np.zeros((2, 4, 2, SIDES, 20)), np.zeros((2, 4, 2, SIDES, 50))
    for plate, pin, end, side in np.ndindex(a.shape[:4]):
        angle, (x, y), up = 2 * np.pi * side / SIDES, PLACES[pin], _PLATES[plate][1]
        normal, z = np.array([np.cos(angle), np.sin(angle)]), 30 * up * end
        row, given, hole = (
            a[plate, pin, end, side],
            b[plate, pin, end, side],
            6 + 8 * pin + 4 * plate,
        )
        row[3 + 4 * pin : 7 + 4 * pin], row[19] = [*normal, *normal * z / 30], 1
        lean = np.array([-normal[1], normal[0]])
        given[hole : hole + 4] = [*lean * (z - 15 * up), *normal]
        given[38 + 4 * plate + pin], given[46 + pin] = 0.5, -0.5
        if plate == 0:
            row[:3] = [*-normal, normal @ (y, -x)]
            given[:2], given[3:5] = -lean * z, lean * z
    return a.reshape(-1, 20), b.reshape(-1, 50)


_A, _B = _programme()


def slack_by_scipy(sample):
    return -linprog(-np.eye(20)[19], _A, _B @ sample, bounds=(None, None)).fun
