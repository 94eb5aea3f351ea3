"""Exact rigid motions within zones, and a search for their extremes. It knows nothing of DimChain.

A motion is a stack of 4 × 4 matrices, one for each trial. Faces lie across z unless told otherwise.
"""

import numpy as np
from scipy.spatial.transform import Rotation

X, Y, Z = np.eye(3)


class Dice:
    """Hands out numbers from -1 to 1, one for each trial."""

    def __init__(self, rows):
        self._rows, self.used = rows, 0

    def __call__(self):
        self.used += 1
        return self._rows[self.used - 1]

    def within(self, least, most):
        return least + (most - least) * (self() + 1) / 2

    def in_disc(self, radius):
        """Across z."""
        spot = np.outer(self(), X) + np.outer(self(), Y)
        return shortened(1.5 * spot, 1) * np.reshape(radius, (-1, 1))


def shortened(vectors, most):
    lengths = np.linalg.norm(vectors, axis=1)
    return vectors * np.minimum(1, most / (lengths + 1e-15))[:, None]


def motion(turn, about, shift):
    """Turns by a rotation vector about a point, and then shifts."""
    turn, shift = np.broadcast_arrays(np.atleast_2d(turn), np.atleast_2d(shift))
    moves = np.tile(np.eye(4), (len(turn), 1, 1))
    moves[:, :3, :3] = Rotation.from_rotvec(np.array(turn, float)).as_matrix()
    about = np.broadcast_to(about, turn.shape)
    moves[:, :3, 3] = about + shift - np.einsum("kij,kj->ki", moves[:, :3, :3], about)
    return moves


def slid(way, lengths):
    return motion(np.zeros(3), np.zeros(3), np.outer(lengths, way))


def moved(moves, points):
    """As [trial, point, 3]."""
    return np.asarray(points, float) @ moves[:, :3, :3].transpose(0, 2, 1) + moves[:, None, :3, 3]


def undone(moves):
    return np.linalg.inv(moves)


def face_in(dice, corners, least, most, parallel=np.inf, normal=Z):
    """A face between two planes, and no more than `parallel` out of parallel with them."""
    corners = np.array(corners)
    centre, (one, other) = corners.mean(axis=0), np.linalg.svd([normal])[2][1:]
    spans = np.ptp(corners @ np.transpose([other, one]), axis=0)
    widest = np.minimum(most - least, parallel)
    turn = np.outer(dice() * widest / spans[0], one) + np.outer(dice() * widest / spans[1], other)
    heights = np.cross(turn[:, None], corners - centre) @ normal
    scale = np.minimum(1, widest / (np.ptp(heights, axis=1) + 1e-15))[:, None]
    heights = heights * scale
    shift = dice.within(least - heights.min(axis=1), most - heights.max(axis=1))
    return motion(turn * scale, centre, np.outer(shift, normal))


def through(ends, first, second):
    """Lays the line through two ends onto that through the displaced ones."""
    ends = np.array(ends, float)
    old = ends[1] - ends[0]
    new = old + second - first
    normal = np.cross(old, new)
    sine = np.linalg.norm(normal, axis=1, keepdims=True)
    angle = np.arctan2(sine, (new @ old)[:, None])
    return motion(normal * angle / (sine + 1e-30), ends[0], first)


def axis_in(dice, ends, diameter, square=np.inf):
    """An axis along z within a cylinder, and no more than `square` out of line with it."""
    first, second = dice.in_disc(diameter / 2), dice.in_disc(diameter / 2)
    return through(ends, first, first + shortened(second - first, square))


def extremes(gap, seed=0, trials=300, rounds=70):
    """The least and the greatest that a search finds. `gap` gives NaN for parts that jam."""
    gap(counter := Dice(np.zeros((200, 1))))
    rng, found = np.random.default_rng(seed), []
    for sign in (-1, 1):
        rows, best = rng.uniform(-1, 1, (counter.used, trials)), -np.inf
        for _ in range(rounds):
            values = np.nan_to_num(sign * gap(Dice(rows)), nan=-np.inf)
            values = values.reshape(trials, -1).max(axis=1)
            best, elite = max(best, values.max()), rows[:, np.argsort(-values)[:20]]
            parents = elite[:, rng.integers(20, size=(3, trials))]
            steps = rng.normal(size=rows.shape) * 10 ** rng.uniform(-2, 0.5, trials)
            steps *= rng.random(rows.shape) < 0.2
            rows = np.clip(parents[:, 0] + 0.6 * (parents[:, 1] - parents[:, 2]) + steps, -1, 1)
            rows[:, :20] = elite
        found.append(sign * best)
    return tuple(found)
