"""Placing labels in columns beside the model, so that they do not overlap.

A label keeps its size on screen, so the room it needs in the model depends on the zoom. The rows
are spaced for the whole scene fitted into its window, in the isometric view.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from DimChainWB.core.arrays import Floats

_FORESHORTENING = math.sqrt(2 / 3)  # of a vertical column in the isometric view
_MOST_ROWS = 12
_CHARACTER, _LINE, _FRAME = 0.6, 1.25, 10.0  # two in font sizes, the frame in pixels


def column_positions(
    anchors: Floats,
    captions: Sequence[Sequence[str]],
    taken: Sequence[Sequence[float]],
    corners: Floats,
    frame: tuple[Floats, Floats],
    font_pixels: float,
    window: float,
) -> Floats:
    """A position for each label, clear of the model's box `corners` and of the `taken` places.

    `frame` is the view's rightward and upward direction, and `window` its shorter side in pixels.
    A label with several lines takes as many
    rows, at the top.
    """
    from scipy.optimize import linear_sum_assignment  # slow to import, and seldom needed

    right, up = frame
    centre, extent = corners.mean(axis=0), np.ptp(corners, axis=0)
    row_pixels = (_LINE * font_pixels + _FRAME) / _FORESHORTENING
    width_pixels = (
        _CHARACTER * font_pixels * max(len(line) for c in captions for line in c) + _FRAME
    )
    rows = min(len(captions) + len(taken) + 1, _MOST_ROWS)
    model_width = float(np.abs(right) @ extent)
    pixel = _pixel_size(extent, model_width, min(width_pixels, 220), rows * row_pixels, window)
    row, column = row_pixels * pixel, width_pixels * pixel

    def free_slots() -> Iterator[Floats]:
        for across, down in (divmod(number, rows) for number in itertools.count()):
            sideways = model_width / 2 + row / 2 + across * column
            slot = centre + right * sideways + up * row * (rows / 2 - 1 - down)
            offsets = np.reshape(taken, (-1, 3)) - slot
            if not ((abs(offsets @ up) < 0.9 * row) & (abs(offsets @ right) < 0.9 * column)).any():
                yield slot

    slots, positions = free_slots(), np.empty((len(captions), 3))
    single = [index for index, caption in enumerate(captions) if len(caption) == 1]
    for index in sorted(set(range(len(captions))) - set(single)):
        *_, positions[index] = itertools.islice(slots, len(captions[index]))
    places = np.reshape(list(itertools.islice(slots, len(single))), (-1, 3))
    # The leaders that are shortest in total never cross.
    offsets = (places[None] - anchors[single, None]) @ np.transpose(frame)
    positions[single] = places[linear_sum_assignment(np.linalg.norm(offsets, axis=2))[1]]
    return positions


def _pixel_size(
    extent: Floats, model_width: float, label_pixels: float, column_pixels: float, window: float
) -> float:
    """Fitting the view shows the sphere around model and labels, which itself depends on zoom."""
    diagonal = max(float(np.linalg.norm(extent)), 1.0)
    pixel = diagonal / window
    for _ in range(30):
        width = model_width + label_pixels * pixel
        others = max(diagonal**2 - model_width**2, (column_pixels * pixel) ** 2 + extent.min() ** 2)
        pixel = min(math.sqrt(width**2 + others), 4 * diagonal) / window
    return pixel
