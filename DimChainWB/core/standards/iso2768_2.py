"""ISO 2768-2 general geometric tolerances."""

from DimChainWB.core.standards.steps import step_index

CLASSES = ("H", "K", "L")
_STEP_ENDS = (100, 300, 1000, 3000)
_BY_LENGTH = {
    "perpendicularity": ((0.2, 0.3, 0.4, 0.5), (0.4, 0.6, 0.8, 1.0), (0.6, 1.0, 1.5, 2.0)),
    "symmetry": ((0.5, 0.5, 0.5, 0.5), (0.6, 0.6, 0.8, 1.0), (0.6, 1.0, 1.5, 2.0)),
    "circular_runout": ((0.1,) * 5, (0.2,) * 5, (0.5,) * 5),
}


def general_tolerance(kind: str, grade: str, length: float) -> float | None:
    """For the `length` of the shorter of the two features; None where the table has ended.

    >>> general_tolerance("perpendicularity", "K", 120)
    0.6
    """
    values, step = _BY_LENGTH[kind][CLASSES.index(grade)], step_index(_STEP_ENDS, length)
    return values[step] if step < len(values) else None
