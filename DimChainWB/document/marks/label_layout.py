"""Staggering dimensions in rows beside the model, and listing notes above it.

Dimensions have their size in the model, so what is clear in their plane is clear at any zoom.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from DimChainWB.document import Vector
from DimChainWB.document.marks.figures import ARROW, Figure, Frame

# In heights of the text.
_ROW, _FIRST_ROW, _CLEARANCE = 3.0, 3.0, 0.5
_NOTE_LINE, _NOTE_FRAME, _NOTE_WIDTH = 2.2, 1.8, 20.0
_ROWS_PER_CROSSING = 0.4  # how much further out text goes, to be spared one extension line
_SLACK = 1e-6
TEXTS_IN_SIZE = 32  # how many heights of text fill the diagonal of the parts
ROWS_IN_SIZE = 17  # how many rows of the loop's arrows would fill the diagonal of its parts
_MOST_ROWS = 6  # of those, that room is left for


@dataclass(frozen=True)
class _Box:
    left: float
    right: float
    bottom: float
    top: float

    @classmethod
    def around(cls, points: Sequence[Vector], frame: Frame) -> _Box:
        xs, ys = ([point.dot(way) for point in points] for way in (frame.along, frame.up))
        return cls(min(xs), max(xs), min(ys), max(ys))

    def meets(self, other: _Box) -> bool:
        beside = min(self.right, other.right) - max(self.left, other.left) < _SLACK
        return not beside and min(self.top, other.top) - max(self.bottom, other.bottom) > _SLACK


def loop_height(links: int, size: float) -> float:
    """The room above the parts that is left for the arrows of the loop."""
    return min(links + 2, _MOST_ROWS) * size / ROWS_IN_SIZE


def staggered(
    figures: Sequence[Figure], model: Sequence[Vector], taken: Sequence[Sequence[Vector]]
) -> list[Figure]:
    """The figures moved in their planes, clear of the `model`, of `taken` and of each other.

    As on a drawing, short ones lie nearest, so that few lines cross.
    """
    placed, taken = list(figures), list(taken)
    for index in sorted(range(len(figures)), key=lambda n: _length(figures[n])):
        waiting = [f for n, f in enumerate(figures) if n != index and placed[n] is f]
        placed[index] = _nearest_free(figures[index], model, taken, waiting)
        taken.append(placed[index].corners())
    return placed


def note_places(
    line_counts: Sequence[int],
    frame: Frame,
    below: Sequence[Vector],
    taken: Iterable[tuple[Vector, int]],
    text_height: float,
) -> list[Vector]:
    """The lower left corners of notes, in a column over the points `below` and the `taken` notes.

    A note keeps its size on the screen. From up there it grows away from the model on zooming out.
    """

    def height(lines: int) -> float:
        return (lines * _NOTE_LINE + _NOTE_FRAME) * text_height

    box = _Box.around(below, frame)
    tops = [
        corner.dot(frame.up) + height(lines)
        for corner, lines in taken
        if abs(corner.dot(frame.along) - box.left) < _NOTE_WIDTH * text_height
    ]
    levels = itertools.accumulate(map(height, line_counts[::-1]), initial=max([box.top, *tops]))
    return [_at(below[0], frame, box.left, y) for y in levels][-2::-1]


def _length(figure: Figure) -> float:
    return round(max(figure.ends) - min(figure.ends), 6)


def _nearest_free(
    figure: Figure,
    model: Sequence[Vector],
    taken: Sequence[Sequence[Vector]],
    waiting: Sequence[Figure],
) -> Figure:
    frame, unit = figure.frame, figure.text_height
    around, obstacles = _Box.around(model, frame), [_Box.around(each, frame) for each in taken]
    extensions = {
        round(other.point_at(end, 0).dot(frame.along), 3)
        for other in waiting
        if other.frame.along.dot(frame.along) > 0.99
        for end in other.ends
    }
    options = []
    for x in _text_positions(figure):
        first = figure.moved_to(_at(figure.place, frame, x, around.bottom - _FIRST_ROW * unit))
        box, gap = _Box.around(first.corners(), frame), _CLEARANCE * unit
        for row in itertools.count():
            down = row * _ROW * unit
            room = _Box(box.left - gap, box.right + gap, box.bottom - down, box.top - down)
            if not any(map(room.meets, obstacles)):
                break
        crossings = sum(abs(at - x) < figure.plate[0] * unit for at in extensions)
        options.append((row + crossings * _ROWS_PER_CROSSING, first.place - frame.up * down))
    return figure.moved_to(min(options, key=lambda option: option[0])[1])


def _text_positions(figure: Figure) -> list[float]:
    """Between the extension lines if it fits there, and else beyond either."""
    low, high = sorted(figure.ends)
    half = figure.plate[0] + _CLEARANCE / 2
    beyond = half + (0 if figure.has_room_for_arrows else ARROW / 2)
    offsets = [(low + high) / 2] if high - low > 2 * half else [high + beyond, low - beyond]
    return [figure.point_at(offset, 0).dot(figure.frame.along) for offset in offsets]


def _at(point: Vector, frame: Frame, x: float, y: float) -> Vector:
    """At the depth of `point`."""
    return frame.along * x + frame.up * y + frame.normal * point.dot(frame.normal)
