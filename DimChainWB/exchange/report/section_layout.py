"""Where everything goes in the picture of a section. Paper is in pixels, with y upwards."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from DimChainWB.core.arrays import Floats
from DimChainWB.exchange.report.content import INCREASING, Dimension, SectionView
from DimChainWB.exchange.report.markup import PAGE_WIDTH

ROW = 24.0  # from one dimension line to the next
ARROW = 8.0
_ROOM = np.array([PAGE_WIDTH - 40.0, 460.0])  # for the parts
_LEAST_SCALE = 0.55  # of the largest possible: parts are broken off rather than shrunk further
_LONGEST_NAME = 28


@dataclass(frozen=True, eq=False)
class Window:
    """The piece of the plane that is shown, and where its lower left corner is on the paper."""

    low: Floats
    high: Floats
    scale: float
    origin: Floats

    def to_paper(self, points: Floats) -> Floats:
        return (points - self.low) * self.scale + self.origin

    def x_on_paper(self, x: float) -> float:
        return float((x - self.low[0]) * self.scale + self.origin[0])

    @property
    def corners(self) -> Floats:
        return self.to_paper(np.array([self.low, self.high]))


@dataclass(frozen=True)
class PlacedDimension:
    dimension: Dimension
    text: str
    ends: tuple[float, float]
    text_ends: tuple[float, float]
    row: int  # 1, 2, … above the parts, and -1, -2, … below

    @property
    def has_arrows_inside(self) -> bool:
        return self.ends[1] - self.ends[0] > 2.5 * ARROW

    @property
    def reach(self) -> tuple[float, float]:
        outside = 0.0 if self.has_arrows_inside else 1.5 * ARROW
        return (
            min(self.ends[0] - outside, self.text_ends[0]),
            max(self.ends[1] + outside, self.text_ends[1]),
        )


def window_of(view: SectionView) -> Window:
    """The loop's parts whole if that leaves the loop large enough, and else the piece around it."""
    level = view.focus[1]
    needed = [view.focus]
    for foot in (foot for dimension in view.dimensions for foot in dimension.feet):
        nearest = (min(max(level, low), high) for low, high in foot.stretches)
        needed.append((foot.x, min(nearest, key=lambda y: abs(y - level))))
    least = _box([np.array(needed)])
    whole = _box([least, *view.shadows, *(r.outline for r in view.regions if r.part is not None)])
    whole += np.array([[-0.02], [0.02]]) * np.ptp(whole, axis=0).max()

    fits_whole = (_ROOM / np.ptp(whole, axis=0)).min()
    fits_loop = (_ROOM / np.maximum(1.3 * np.ptp(least, axis=0), 1e-9)).min()
    fits_loop = min(fits_loop, 12 * fits_whole)  # a loop of thin sheets still needs surroundings
    scale = float(fits_whole if fits_whole >= _LEAST_SCALE * fits_loop else fits_loop)
    size = np.minimum(_ROOM / scale, np.ptp(whole, axis=0))
    low = np.minimum(np.maximum(least.mean(axis=0) - size / 2, whole[0]), whole[1] - size)
    return Window(low, low + size, scale, np.array([(PAGE_WIDTH - size[0] * scale) / 2, 0.0]))


def place_dimensions(
    dimensions: Sequence[Dimension], window: Window, width_of: Callable[[str], float]
) -> list[PlacedDimension]:
    """Increasing links above and the rest below; the shortest nearest, as on a drawing."""
    placed: list[PlacedDimension] = []
    all_ends = [(d.role == INCREASING, window.x_on_paper(x)) for d in dimensions for x in d.ends]
    for dimension in sorted(dimensions, key=lambda d: d.ends[1] - d.ends[0]):
        is_above, name = dimension.role == INCREASING, dimension.name
        name = name if len(name) <= _LONGEST_NAME else f"{name[:13]}…{name[-14:]}"
        text = " ".join(f"{name}: {dimension.size}".split())
        ends = window.x_on_paper(dimension.ends[0]), window.x_on_paper(dimension.ends[1])
        lines = [x for above, x in all_ends if above == is_above]
        text_ends = _text_ends(ends, width_of(text), lines)
        step = row = 1 if is_above else -1
        while _collides(new := PlacedDimension(dimension, text, ends, text_ends, row), placed):
            row += step
        placed.append(new)
    return placed


def _text_ends(
    ends: tuple[float, float], width: float, extension_lines: Sequence[float]
) -> tuple[float, float]:
    """Between the arrows if it fits, or else on the side where it hides the fewest lines."""
    left, right = ends
    middle = (left + right - width) / 2
    starts = [right + 2 * ARROW, left - 2 * ARROW - width]
    if width + 8 < right - left:
        starts = sorted(np.linspace(left + 4, right - 4 - width, 9), key=lambda x: abs(x - middle))
    on_page = [x for x in starts if 2 <= x <= PAGE_WIDTH - 2 - width]
    start = min(
        on_page or [max(min(middle, PAGE_WIDTH - 2 - width), 2)],
        key=lambda start: sum(start - 2 < x < start + width + 2 for x in extension_lines),
    )
    return float(start), float(start + width)


def _collides(new: PlacedDimension, placed: Sequence[PlacedDimension]) -> bool:
    """Neighbours may share an extension line, and nothing more."""
    return any(
        other.row == new.row
        and min(other.reach[1], new.reach[1]) - max(other.reach[0], new.reach[0])
        > (0.5 if other.reach == other.ends and new.reach == new.ends else -8)
        for other in placed
    )


def _box(arrays: Sequence[Floats]) -> Floats:
    points = np.concatenate([array.reshape(-1, 2) for array in arrays])
    return np.array([points.min(axis=0), points.max(axis=0)])
