"""Finding the size step (over one bound, up to and including the next) of a measured size."""

from bisect import bisect_left
from collections.abc import Sequence

SIZE_NOISE = 1e-6  # mm; a measured 30.0000001 is 30


def step_index(upper_bounds: Sequence[float], size: float) -> int:
    """The index of the step that holds `size`; `len(upper_bounds)` if it is above them all."""
    return bisect_left(upper_bounds, size - SIZE_NOISE)


def up_to(size: float, bound: float) -> bool:
    """Whether `size` is up to and including `bound`."""
    return size - SIZE_NOISE <= bound
